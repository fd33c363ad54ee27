"""Changes to the test stations, for `station_from` and `rig_on`."""


def beside(*elements):
    return "\ntracks:", "".join(f"  {each}\n" for each in elements) + "\ntracks:"


def inserted(origin, target, section, name, element):
    """An element on a track, 10 m beyond its origin."""
    first = f"{{from: {origin}, to: {name}, section: {section}, length: 10}}"
    return (
        beside(f"{name}: {{{element}}}"),
        (f"{{from: {origin}, to: {target},", f"{first}\n  - {{from: {name}, to: {target},"),
    )


def shunting(place):
    """The signal at this place on the picture shows Ms2 too."""
    return f"at: {place}}}", f"shunt: true, at: {place}}}"


def block(kind):
    return "block: Eap", f"block: {kind}"


def undetected(*sections):
    return f"detection: {{{', '.join(f'{each}: none' for each in sections)}}}\n"


def overridden(*routes):
    return f"routes: [{', '.join(f'{{{each}}}' for each in routes)}]\n"


# Of the junction:
TWO_ROADS = [(f"{end}, section: izK1", f"{end}, section: izK2") for end in ("to: K1.b1", "to: j3")]
"""The road from F over the diamond is section izK2."""
KEY_AT_2 = [("minus_speed: 60", "key: true"), ("to: H, section: iz2", "to: H, section: it6")]
