"""Releases a route, or one section of it, on the dispatcher's command (Ie-4 §41.3, Ie-104 §12.1-2)."""

from nastawnia.interlocking import sections, signals
from nastawnia.interlocking.box import Box, RefusalError, refuse_for
from nastawnia.interlocking.layout.elements import SectionMarker, Signal
from nastawnia.interlocking.routes import locks, release
from nastawnia.interlocking.routes.model import OVERLAP, Role, RouteKind
from nastawnia.interlocking.state import SetRoute, Timer
from nastawnia.language import Message

_LOCKED = (Role.START, Role.END, Role.PATH, Role.OVERLAP)


def _routes_from(box: Box, signal: str, kind: RouteKind) -> list[SetRoute]:
    """Oldest first. A route's remains count, though they no longer hold its signal."""
    routes = ((set_route, box.route_of(set_route)) for set_route in box.state.routes.values())
    return [set_route for set_route, route in routes if route.start == signal and route.kind is kind]


def _route_from(box: Box, signal: str, kind: RouteKind) -> SetRoute:
    if found := _routes_from(box, signal, kind):
        return found[-1]
    if kind is RouteKind.TRAIN:
        raise RefusalError(Message("no train route is set from signal {name}", name=signal))
    raise RefusalError(Message("no shunting route is set from signal {name}", name=signal))


def start_timed_release(box: Box, signal: str) -> None:
    set_route = _route_from(box, signal, RouteKind.TRAIN)
    if (Timer.TIMED_RELEASE, set_route.key) in box.state.timers:
        raise RefusalError(Message("route {route} is being released (ZCZ)", route=set_route.route))
    # Ie-4 §41.3.3: not with a train running in the route. One that stands on its last track is no bar.
    held = release.held_sections(box, set_route)
    way_in = held[:-1] if len(held) > 1 and set_route.held[-1] else held
    refuse_for(cause for name in way_in for cause in sections.not_clear(box, name))
    signals.withdraw(box, set_route)
    release.end_automatic_working(box, set_route)
    box.start_timer(Timer.TIMED_RELEASE, set_route.key, box.times(signal).timed_release)
    locks.touch(box, set_route)


def stop_timed_release(box: Box, signal: str) -> None:
    for set_route in _routes_from(box, signal, RouteKind.TRAIN):
        if (Timer.TIMED_RELEASE, set_route.key) in box.state.timers:
            release.stop_timed_release(box, set_route)
            return
    raise RefusalError(Message("no route from signal {name} is being released", name=signal))


def release_route(box: Box, signal: str, kind: RouteKind) -> None:
    release.release_whole(box, _route_from(box, signal, kind))


def route_marks(box: Box, signal: str, kind: RouteKind) -> list[str]:
    claims = [
        claim for each in _routes_from(box, signal, kind)[-1:] for claim in locks.held_claims(box, each)
    ]
    return [signal, *(claim.name for claim in claims if claim.role in _LOCKED)]


def marked_parts(box: Box, marker: SectionMarker) -> list[tuple[SetRoute, int]]:
    """The locked parts that begin at a marker."""
    steps = (step for step in box.layout.steps_from(marker.name) if marker.facing in (None, step.origin.end))
    return [
        (set_route, claim.part)
        for step in steps
        for set_route, claim in box.holders(step.section, Role.PATH)
        if step in box.route_of(set_route).steps
    ]


def _parts_at(box: Box, name: str, kind: RouteKind) -> list[tuple[SetRoute, int]]:
    """The part that locks a point or section; for a signal, the one that begins behind it."""
    element = box.layout.elements.get(name)
    if isinstance(element, SectionMarker):
        return [part for part in marked_parts(box, element) if box.route_of(part[0]).kind is kind]
    place = box.layout.beyond(element).section if isinstance(element, Signal) else name
    found = []
    for role in (Role.PATH, Role.OVERLAP, Role.FLANK, Role.GROUP):
        for set_route, claim in box.holders(place, role):
            route = box.route_of(set_route)
            own = not isinstance(element, Signal) or (
                route.end == name if claim.part == OVERLAP else box.layout.beyond(element) in route.steps
            )
            if route.kind is kind and own and (set_route, claim.part) not in found:
                found.append((set_route, claim.part))
        if found:
            break
    return found


def release_section(box: Box, name: str, kind: RouteKind) -> None:
    parts = _parts_at(box, name, kind)
    if not parts and kind is RouteKind.TRAIN:
        raise RefusalError(Message("no train route locks {what}", what=name))
    if not parts:
        raise RefusalError(Message("no shunting route locks {what}", what=name))
    for set_route, part in parts:
        release.release_part(box, set_route, part)


def section_marks(box: Box, name: str, kind: RouteKind) -> list[str]:
    marks = [name]
    for set_route, part in _parts_at(box, name, kind):
        claims = locks.held_claims(box, set_route)
        marks += [
            claim.name for claim in claims if claim.part == part and claim.role in (Role.PATH, Role.OVERLAP)
        ]
    return marks
