"""Each train's course from place to place: as planned, as run so far, and as forecast."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from attrs import frozen

from nastawnia.interlocking.timers import milliseconds
from nastawnia.simulation.calls import SHORTEST_DWELL
from nastawnia.simulation.motion import from_kmh, running_time
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.world import Run, World


class Stay(NamedTuple):
    """A train that passes arrives and departs at once."""

    place: Place
    arrival: int
    departure: int


@frozen
class Course:
    run: Run
    planned: tuple[Stay, ...]
    expected: tuple[Stay, ...]
    """The same places. What lies before the present has happened, and the rest is the forecast."""


class _Known(NamedTuple):
    place: Place
    due: tuple[int | None, int | None] = (None, None)
    seen: tuple[int | None, int | None] = (None, None)


def course_of(world: World, network: Network, run: Run) -> Course | None:
    """None for a train with no times, or one that stays where it is."""
    known = list(_with_posts_between(network, list(_known(network, run))))
    if len(known) < 2 or not (planned := _planned(world, network, run, known)):
        return None
    return Course(run, tuple(planned), tuple(_expected(world.now, run, known, planned)))


def _known(network: Network, run: Run) -> Iterator[_Known]:
    service = run.service
    if service.origin:
        yield _Known(network.beyond(service.origin), (run.planned_start,) * 2, (run.started,) * 2)
    for post, group in groupby(zip(service.calls, run.visits, strict=True), lambda each: each[0].post):
        calls, visits = zip(*group, strict=True)
        due = [time for call in calls for time in (call.arrival, call.departure) if time is not None]
        came = visits[0].departed if visits[0].arrived is None else visits[0].arrived
        yield _Known(
            Place(post), (min(due, default=None), max(due, default=None)), (came, visits[-1].departed)
        )
    if end := run.left_by or service.destination:
        yield _Known(network.beyond(end), seen=(run.ended,) * 2)


def _with_posts_between(network: Network, known: list[_Known]) -> Iterator[_Known]:
    yield from known[:1]
    for one, other in pairwise(known):
        way = (
            network.between(one.place, other.place)
            if one.place != other.place
            else [one.place, Place(one.place.post), one.place]
        )
        if not way:
            return
        yield from map(_Known, way[1:-1])
        yield other


def _planned(world: World, network: Network, run: Run, known: list[_Known]) -> list[Stay]:
    """A place with no time lies in proportion between two that have, or a run at full speed away."""
    service, metres = run.service, network.distances([each.place for each in known])
    timed = [index for index, each in enumerate(known) if each.due[0] is not None]
    if not timed:
        return []

    def running(start: int, end: int) -> int:
        top = from_kmh(min(service.speed, world.layout.posts[known[end].place.post].speed))
        return milliseconds(
            running_time(metres[end] - metres[start], 0, top, top, service.acceleration, service.braking)
        )

    stays = []
    for index, (place, (arrival, departure), _seen) in enumerate(known):
        if arrival is None or departure is None:
            before = max((each for each in timed if each < index), default=None)
            after = min((each for each in timed if each > index), default=None)
            if before is None:
                arrival = (known[timed[0]].due[0] or 0) - running(index, timed[0])
            elif after is None:
                arrival = (known[before].due[1] or 0) + running(before, index)
            else:
                left, comes = known[before].due[1] or 0, known[after].due[0] or 0
                arrival = left + round(
                    (comes - left) * (metres[index] - metres[before]) / (metres[after] - metres[before])
                )
            departure = arrival
        stays.append(Stay(place, arrival, departure))
    return stays


def _expected(now: int, run: Run, known: list[_Known], planned: list[Stay]) -> Iterator[Stay]:
    """A late train keeps its running times, and makes up what it can at its stops."""
    late = 0
    for index, (plan, (_place, _due, (came, left))) in enumerate(zip(planned, known, strict=True)):
        next_seen = next((each.seen[0] for each in known[index + 1 :] if each.seen[0] is not None), None)
        # A post where it has no call is behind it once it has been seen further on.
        earliest, latest = (now, None) if next_seen is None and not run.is_over else (0, next_seen)
        arrival = came if came is not None else max(plan.arrival + late, earliest)
        dwell = min(plan.departure - plan.arrival, SHORTEST_DWELL)
        departure = (
            left
            if left is not None
            else max(plan.departure, arrival + dwell, earliest, run.not_before * bool(earliest))
        )
        if latest is not None:
            arrival, departure = min(arrival, latest), min(departure, latest)
        if left is None and index == 0 and plan.place.neighbour:
            arrival = departure
        late = departure - plan.departure
        yield Stay(plan.place, arrival, departure)
