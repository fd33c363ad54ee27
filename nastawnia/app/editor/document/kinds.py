"""Every kind of element: what it is called, its key in the editor, and what can be set on it."""

from enum import Enum, auto

from attrs import frozen

from nastawnia.interlocking.layout.elements import BlockType
from nastawnia.language import N_


class Form(Enum):
    TEXT = auto()
    NUMBER = auto()
    FLAG = auto()
    CHOICE = auto()
    NAMES = auto()
    PAIRS = auto()
    PLACES = auto()


@frozen
class Setting:
    key: str
    title: str
    form: Form = Form.TEXT
    default: str = ""
    """What holds when the file leaves the key out."""
    options: tuple[tuple[str, str], ...] = ()


@frozen
class Kind:
    id: str
    """A type, or for a signal `signal:` and its kind."""
    title: str
    key: str = ""


def _choice(key: str, title: str, default: str, *options: tuple[str, str] | str) -> Setting:
    pairs = tuple((each, each) if isinstance(each, str) else each for each in options)
    return Setting(key, title, Form.CHOICE, default, pairs)


def _flag(key: str, title: str, default: str = "false") -> Setting:
    return Setting(key, title, Form.FLAG, default)


SELECT, TRACK = Kind("select", N_("Select and move"), "V"), Kind("track", N_("Draw track"), "T")
_SIGNALS = (
    Kind("signal:entry", N_("Entry signal"), "A"),
    Kind("signal:exit", N_("Exit signal"), "E"),
    Kind("signal:route", N_("Route signal"), "I"),
    Kind("signal:shunt", N_("Shunt signal"), "M"),
    Kind("signal:block", N_("Block signal"), "Shift+B"),
)
GROUPS: dict[str, tuple[Kind, ...]] = {
    N_("Track"): (
        SELECT,
        TRACK,
        Kind("line", N_("Line to a neighbour"), "L"),
        Kind("buffer", N_("Buffer"), "B"),
        Kind("joint", N_("Section joint"), "J"),
        Kind("derailer", N_("Derailer"), "W"),
        Kind("slip", N_("Slip"), "K"),
        Kind("diamond", N_("Diamond"), "Shift+K"),
    ),
    N_("Signals"): (
        *_SIGNALS,
        Kind("distant", N_("Distant signal"), "D"),
        Kind("repeater", N_("Repeater"), "Shift+D"),
        Kind("shunt_end", N_("End of shunting"), "Shift+M"),
        Kind("section_marker", N_("Section marker"), "Shift+J"),
    ),
    N_("Beside the track"): (
        Kind("platform", N_("Platform"), "P"),
        Kind("crossing", N_("Level crossing"), "X"),
        Kind("building", N_("Signal box building"), "H"),
        Kind("flyover", N_("Flyover"), "Shift+X"),
        Kind("indicator", N_("Signal indicator"), "Shift+I"),
        Kind("device", N_("Switched device"), "U"),
        Kind("automatic_working", N_("Automatic working (SM)"), "Shift+A"),
        Kind("shunting_area", N_("Shunting area"), "Shift+R"),
        Kind("subordinate_box", N_("Subordinate box"), "Shift+H"),
        Kind("order", N_("Order (Dn)"), "O"),
        Kind("substitute_order", N_("Order for Sz (DnSz)"), "Shift+O"),
        Kind("consent", N_("Consent (Oz)"), "Z"),
    ),
}
KINDS = {kind.id: kind for group in GROUPS.values() for kind in group}
TITLES = {"point": N_("Point")} | {kind.id: kind.title for kind in KINDS.values()}

_SIDES = (("left", N_("to the left")), ("right", N_("to the right")))
_WAYS = (("in", N_("towards the station")), ("out", N_("away from the station")))
_FACING = _choice("facing", N_("For trains going"), "", *_SIDES)
_MINUS_SPEED = Setting("minus_speed", N_("Turnout speed, km/h"), Form.NUMBER, "40")
_MOVABLE = (Setting("coupled", N_("Coupled to")), _flag("key", N_("Locked with a key")))
_SECTIONS = Setting("sections", N_("Sections"), Form.NAMES)
_WARRANT = (Setting("from", N_("From signals"), Form.NAMES), Setting("to", N_("To the ends"), Form.NAMES))
_FROM = Setting("from", N_("From signal"))

SETTINGS: dict[str, tuple[Setting, ...]] = {
    "signal": (
        _choice("kind", N_("Kind"), "", *((each.id.partition(":")[2], each.title) for each in _SIGNALS)),
        _FACING,
        _choice(
            "shows",
            N_("Shows a train"),
            "all",
            ("all", N_("every aspect")),
            ("stop", N_("only Stop")),
            ("substitute", N_("only Sz")),
        ),
        _flag("shunt", N_("Also for shunting (Ms2)")),
    ),
    "distant": (_FACING,),
    "repeater": (_FACING,),
    "indicator": (Setting("signal", N_("Signal")), _choice("facing", _FACING.title, "right", *_SIDES)),
    "point": (_MINUS_SPEED, *_MOVABLE),
    "slip": (_MINUS_SPEED, _flag("single", N_("Single slip"))),
    "derailer": _MOVABLE,
    "section_marker": (_choice("facing", _FACING.title, "", ("", N_("both ways")), *_SIDES),),
    "buffer": (_flag("train_end", N_("Train routes may end here")),),
    "shunt_end": (_FACING,),
    "line": (
        Setting("neighbour", N_("Neighbour")),
        _choice(
            "block",
            N_("Line block"),
            "none",
            ("none", N_("none: by telephone")),
            *(each.value for each in BlockType if each not in (BlockType.NONE, BlockType.ELECTRONIC)),
            ("electronic", N_("electronic")),
        ),
        _choice("normal", N_("Normal direction"), "", ("", N_("both ways")), *_WAYS),
        _choice("direction", N_("Direction at the start"), "in", *_WAYS),
        _choice("aspects", N_("Aspects"), "3", "3", "4"),
        Setting("sections", N_("Block sections"), Form.NUMBER),
        Setting("keepers", N_("Crossing keepers"), Form.NAMES),
        _flag("skp", N_("An SKP post reports the tail")),
        _flag("column", N_("Train numbers in a column")),
    ),
    "crossing": (
        _choice("category", N_("Category"), "", "A", "B", "C"),
        _SECTIONS,
        _choice("booms", N_("Booms"), "", ("", N_("as usual")), "2", "4"),
        Setting("km", N_("Kilometre"), Form.NUMBER),
        _flag("top", N_("With Top signals"), "true"),
        _flag("shunting", N_("Shunting depends on it"), "true"),
    ),
    "platform": (_SECTIONS, Setting("width", N_("Width, cells"), Form.NUMBER, "10")),
    "device": (_flag("special", N_("Switching on is dangerous")),),
    "automatic_working": (
        _FROM,
        Setting("to", N_("To the end")),
        Setting("via", N_("By way of"), Form.NAMES),
    ),
    "shunting_area": (_SECTIONS, Setting("protection", N_("Protection"), Form.PAIRS)),
    "subordinate_box": (Setting("works", N_("Works these"), Form.NAMES),),
    "order": _WARRANT,
    "substitute_order": (_FROM,),
    "consent": _WARRANT,
}

NAME = Setting("name", N_("Name"))
PLACE = Setting("at", N_("Place: x y"), Form.PLACES)
SECTION = Setting("section", N_("Section"))
DETECTION = _choice(
    "detection",
    N_("Detection"),
    "counter",
    ("counter", N_("axle counter")),
    ("confirmed-counter", N_("counter, reset twice")),
    ("circuit", N_("track circuit")),
    ("none", N_("no detection")),
)
BENDS = Setting("via", N_("Bends: x y; x y"), Form.PLACES)
OF_TRACK = (
    Setting("length", N_("Length, m"), Form.NUMBER),
    Setting("number", N_("Track number")),
    SECTION,
    DETECTION,
)
OF_STATION = (
    NAME,
    Setting("speed", N_("Speed, km/h"), Form.NUMBER),
    _flag("relay", N_("Relay installation")),
)
TIMES = (
    Setting("point", N_("Point moves, s"), Form.NUMBER, "3"),
    Setting("point_failure", N_("Point fails after, s"), Form.NUMBER, "8"),
    Setting("timed_release", N_("Timed release, s"), Form.NUMBER, "90"),
    Setting("substitute", N_("Sz shows for, s"), Form.NUMBER, "90"),
    Setting("overlap", N_("Overlap is held, s"), Form.NUMBER, "30"),
    Setting("prewarning", N_("Crossing warns, s"), Form.NUMBER, "13"),
    Setting("boom", N_("Boom moves, s"), Form.NUMBER, "10"),
)
