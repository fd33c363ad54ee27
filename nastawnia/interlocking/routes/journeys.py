"""Chains of routes that take a train from call to call."""

from collections import deque
from collections.abc import Iterator, Sequence

from nastawnia.interlocking.layout.elements import Diamond, Direction, Line, Point, Signal, SignalKind
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.layout.ways import (
    behind_key,
    ends_section,
    is_stopping_place,
    stopping_places,
    way_to,
)
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Call
from nastawnia.memo import station_memo


def serves(layout: Layout, call: Call, step: Step) -> bool:
    """Whether a train makes this call on this track. Sent elsewhere, it stops at the post's next place."""
    stopping = step.origin in stopping_places(layout)
    if step.section == call.section:
        return (
            call.shunt
            or stopping
            or not any(is_stopping_place(layout, each) for each in _along(layout, step))
        )
    if call.shunt or not stopping or layout.post_of(step.section).name != call.post:
        return False
    # One track may be made of several sections, and have its platform in another than the numbered one.
    if own := [each for each in _along(layout, step) if each.section == call.section]:
        return not any(each.track in layout.platform_tracks for each in own)
    return call.section is None or not way_to(layout, step, call.section)


def _along(layout: Layout, step: Step) -> Iterator[Step]:
    """As far as the next train signal or facing point."""
    for each in layout.walk(step, layout.locked_lie):
        yield each
        if layout.train_signal_at(each) or at_boundary(layout, each):
            return


def has_room_beyond(layout: Layout, call: Call, step: Step) -> bool:
    """Whether the track goes on past this piece of it to another place where the call can be made."""
    if call.shunt:
        return not ends_section(layout, step)
    beyond = (each for each in _along(layout, step) if each != step)
    return any(is_stopping_place(layout, each) and serves(layout, call, each) for each in beyond)


def must_draw_on(layout: Layout, calls: Sequence[Call], step: Step) -> bool:
    """Whether a movement that is to reverse in this section has yet to pass the points for its next call."""
    onward = calls[1].section if len(calls) > 1 and calls[0].reverse else None
    return bool(
        onward and not ends_section(layout, step) and not way_to(layout, layout.reversed(step), onward)
    )


def first_stop(calls: Sequence[Call]) -> Call | None:
    return next((call for call in calls if call.stops), None)


def leg(calls: Sequence[Call]) -> tuple[tuple[Call, ...], bool]:
    """The calls that one movement makes in one direction, and whether it goes on beyond the last."""
    for index, call in enumerate(calls):
        if call.shunt or call.reverse or any(each.shunt for each in calls[index + 1 : index + 2]):
            return tuple(calls[: index + 1]), False
    return tuple(calls), True


def journey(
    station: Station,
    start: str,
    calls: Sequence[Call],
    destination: str | None,
    avoid: frozenset[str] = frozenset(),
) -> tuple[Route, ...] | None:
    """The fewest routes from a signal through the next leg's calls, and on to the end if it gets so far."""
    own, goes_on = leg(calls)
    kind = RouteKind.SHUNT if own and own[0].shunt else RouteKind.TRAIN
    sections = tuple(call.section for call in own if call.section)
    return _search(station, start, kind, sections, destination if goes_on else None, avoid)


@station_memo(16_384)
def _search(
    station: Station,
    start: str,
    kind: RouteKind,
    sections: tuple[str, ...],
    destination: str | None,
    avoid: frozenset[str],
) -> tuple[Route, ...] | None:
    unsearched: deque[tuple[str | None, int, tuple[Route, ...]]] = deque([(start, 0, ())])
    searched = set()
    while unsearched:
        place, passed, routes = unsearched.popleft()
        if passed == len(sections) and (destination is None or (routes and routes[-1].line == destination)):
            return routes
        if place is None or (place, passed) in searched:
            continue
        searched.add((place, passed))
        for route, reached, onward in _choices(station, place, kind):
            if not avoid or avoid.isdisjoint(route.sections):
                count = passed
                while count < len(sections) and sections[count] in reached:
                    count += 1
                unsearched.append((onward, count, (*routes, route)))
    return None


@station_memo(4096)
def _choices(station: Station, signal: str, kind: RouteKind) -> list[tuple[Route, set[str], str | None]]:
    """The routes from a signal, best first, each with what it reaches and where the next would start."""
    layout = station.layout
    routes = sorted(
        (route for route in station.routes.starting_at(signal) if route.kind is kind),
        key=lambda route: (_takes_left_track(layout, route), -route.speed),
    )
    return [(route, reach(layout, route), _next_start(layout, route)) for route in routes]


def _takes_left_track(layout: Layout, route: Route) -> bool:
    return route.line is not None and layout.get(route.line, Line).normal is Direction.IN


def reach(layout: Layout, route: Route) -> set[str]:
    """Its sections, its line's, and those of the key-locked sidings that it faces."""
    outwards = map(layout.reversed, layout.approaches[route.line].steps) if route.line else ()
    sections = set()
    for step in (*route.steps, *outwards):
        sections.add(step.section)
        if step.target.end == "tip" and layout.locked_lie(step.target.element):
            sections |= behind_key(layout, step.target.element)
    return sections


def _next_start(layout: Layout, route: Route) -> str | None:
    if route.line is None:
        return route.end
    far = layout.get(route.line, Line).far
    return first_signal(layout, far) if far else None


@station_memo(4096)
def first_signal(layout: Layout, line: str) -> str | None:
    """The station's signal that a train from this line meets first, unless points come before it."""
    signal = next_signal(layout, layout.leave(line, "end"), RouteKind.TRAIN)
    return signal.name if signal else None


def governing(layout: Layout, step: Step, kind: RouteKind) -> Signal | None:
    """The signal at the end of a step at which a movement of this kind needs a route."""
    signal = layout.reached(step) if layout.faces(step) else None
    if isinstance(signal, Signal) and signal.kind is not SignalKind.BLOCK:
        return signal if signal.for_trains or kind is RouteKind.SHUNT else None
    return None


def next_signal(layout: Layout, start: Step, kind: RouteKind) -> Signal | None:
    for step in layout.walk(start, layout.locked_lie):
        if signal := governing(layout, step, kind):
            return signal
        met = layout.reached(step)
        if isinstance(met, Diamond) or (isinstance(met, Point) and not met.key):
            break
    return None
