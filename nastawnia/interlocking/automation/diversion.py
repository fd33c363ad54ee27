"""Chooses another track for a train whose own is unusable (Ie-4 §39.13)."""

from collections.abc import Iterator, Sequence
from math import inf

from attrs import evolve

from nastawnia.interlocking import describer
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Direction, Facing, Line, Position, Signal
from nastawnia.interlocking.layout.ways import is_stopping_place, stopping_sections
from nastawnia.interlocking.routes.itinerary import NoWayError, follow
from nastawnia.interlocking.routes.journeys import first_signal, journey, leg, next_signal
from nastawnia.interlocking.routes.model import Role, Route, RouteKind
from nastawnia.interlocking.routes.room import longest_train
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Occupancy
from nastawnia.interlocking.timetable import Call, Service
from nastawnia.memo import station_memo


def journeys(
    box: Box, number: str, service: Service, signal: Signal, calls: Sequence[Call], call: Call | None
) -> Iterator[tuple[str, tuple[Route, ...]]]:
    """Each track that could stand in for the call's, the best first, with the routes from the signal."""
    if call and (call.couple or call.detach):
        # Another train's timetable depends on this very track.
        return
    known = box.diversions.setdefault(number, {}).setdefault((service, signal.name, *calls, call), {})
    for section in _other_tracks(box, signal, service.length, needs_platform=bool(call and call.stops)):
        if section not in known:
            known[section] = _journey_over(box.station, service, signal, calls, call, section)
        if routes := known[section]:
            yield section, routes


def _journey_over(
    station: Station,
    service: Service,
    signal: Signal,
    calls: Sequence[Call],
    call: Call | None,
    section: str,
) -> tuple[Route, ...] | None:
    layout = station.layout
    moved = [evolve(each, section=section) if each == call else each for each in calls]
    changed = tuple(moved if call else [Call(layout.post_of(signal.name).name, section), *calls])
    routes = journey(station, signal.name, changed, service.destination)
    steps = (step for route in routes or () for step in route.steps if step.section == section)
    if not routes or (call and call.stops and not any(is_stopping_place(layout, each) for each in steps)):
        return None
    try:
        # The journey ends where the train reverses or begins to shunt, and its later calls count too.
        if not leg(changed)[1]:
            follow(station, evolve(service, calls=changed), layout.reversed(layout.before(signal)))
    except NoWayError:
        return None
    ways = (routes, _way_back(station, service, changed, routes[-1]))
    return routes if min(map(longest_train, ways)) > service.length else None


def _way_back(station: Station, service: Service, calls: tuple[Call, ...], last: Route) -> tuple[Route, ...]:
    made, layout = leg(calls)[0], station.layout
    signal = next_signal(layout, layout.reversed(last.steps[-1]), RouteKind.TRAIN)
    if signal is None or not made or not made[-1].reverse:
        return ()
    return journey(station, signal.name, calls[len(made) :], service.destination) or ()


def _is_free(box: Box, section: str) -> bool:
    state = box.state.sections[section]
    return state.occupancy is Occupancy.CLEAR and not state.closed


def _other_tracks(box: Box, signal: Signal, length: float, *, needs_platform: bool) -> list[str]:
    """Those that are free and long enough: on the train's own side first, and then those with a platform."""
    layout, post = box.layout, box.layout.post_of(signal.name).name
    theirs = _side(box.station, post, signal.facing.other)
    free = [
        section
        for section, room in tracks_of(box.station, post).items()
        if room >= length
        and _is_free(box, section)
        and (
            section in _side(box.station, post, signal.facing)
            or _can_spare(box, section, signal.facing.other)
        )
    ]

    def lacks_platform(section: str) -> bool:
        return needs_platform and not any(
            track.index in layout.platform_tracks for track in layout.sections[section]
        )

    return sorted(free, key=lambda section: (section in theirs, lacks_platform(section)))


@station_memo(256)
def tracks_of(station: Station, post: str) -> dict[str, float]:
    """Those on which a train can stop, with their lengths."""
    layout = station.layout
    own = (each for each in stopping_sections(layout) if layout.post_of(each).name == post)
    return {each: sum(track.length for track in layout.sections[each]) for each in own}


def _can_spare(box: Box, section: str, heading: Facing) -> bool:
    """Whether the trains that run this way on a double line would still have a track."""
    tracks = _through_tracks(box.station, box.layout.post_of(section).name, heading)
    return section not in tracks or any(_serves(box, each, heading) for each in tracks if each != section)


def _serves(box: Box, section: str, heading: Facing) -> bool:
    """Whether it is free, or has only trains that will leave this way."""
    trains, plans = describer.on_section(box, section), box.state.automation.plans
    steps = [box.route_of(holder).steps[-1] for holder, _ in box.holders(section, Role.PATH)]
    steps += (each.steps[-1] for each in trains)
    leaving = bool(trains) and all(
        each.number in plans and plans[each.number].service.destination for each in trains
    )
    return (
        not box.state.sections[section].closed
        and (leaving or _is_free(box, section))
        and all(box.layout.heading(step) is heading for step in steps)
    )


def _entries(station: Station, post: str, heading: Facing) -> list[str]:
    """The signals at which a double line brings in the trains that run this way."""
    layout = station.layout
    lines = (each for each in layout.all(Line) if each.normal is Direction.IN)
    signals = (first_signal(layout, each.name) for each in lines if layout.post_of(each.name).name == post)
    return [name for name in signals if name and layout.get(name, Signal).facing is heading]


@station_memo(256)
def _side(station: Station, post: str, heading: Facing) -> frozenset[str]:
    """The tracks that these trains reach over fewer turnouts than the opposing ones do."""

    def turnouts(section: str, way: Facing) -> float:
        ways = (
            journey(station, entry, [Call(post, section)], None) for entry in _entries(station, post, way)
        )
        lies = ([each for route in routes for each in route.points.values()] for routes in ways if routes)
        return min((each.count(Position.MINUS) for each in lies), default=inf)

    tracks = tracks_of(station, post)
    return frozenset(each for each in tracks if turnouts(each, heading) < turnouts(each, heading.other))


@station_memo(256)
def _through_tracks(station: Station, post: str, heading: Facing) -> tuple[str, ...]:
    """Those that these trains can both enter and leave on signals."""
    layout = station.layout
    lines = [name for name in layout.approaches if layout.post_of(name).name == post]
    return tuple(
        section
        for section in tracks_of(station, post)
        if any(
            journey(station, entry, [Call(post, section)], line)
            for entry in _entries(station, post, heading)
            for line in lines
        )
    )
