"""When each train holds each station track: as planned, and as it has or will."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.timetable import Call
from nastawnia.simulation.calls import earliest_departure
from nastawnia.simulation.traffic.courses import Course
from nastawnia.simulation.world import Run, World

PASSING = 30_000
"""Milliseconds for which a train that does not stop is taken to hold its track."""


class Holding(NamedTuple):
    run: Run
    post: str
    track: str
    begins: float
    ends: float
    """Infinite for a train that is stabled."""


def track_of(layout: Layout, call: Call) -> str | None:
    if call.section is None or any(call.section in each.whole for each in layout.approaches.values()):
        return None
    return next(
        (each.number for each in layout.sections[call.section] if each.number), layout.local(call.section)
    )


def _times(world: World, run: Run, index: int) -> tuple[float, float] | None:
    """Where the timetable leaves one out, it follows from the train that this one is part of."""
    call, number = run.service.calls[index], run.service.number
    others = (
        [each for other in world.runs.values() for each in other.service.calls]
        if call.due is None or call.departure is None
        else []
    )
    begins = call.due
    if index == 0 and run.service.origin is None:
        parent = next(
            (each for other in world.runs.values() for each in other.service.calls if each.detach == number),
            None,
        )
        begins = parent.due if parent else run.planned_start
    if begins is None:
        return None
    if call.departure is not None:
        return begins, max(call.departure, begins + PASSING)
    if index + 1 < len(run.service.calls) or run.service.destination:
        return begins, begins + PASSING
    numbers = (number, *(each.number for each in run.service.calls if each.number))
    return begins, next(
        (each.arrival or each.departure or inf for each in others if each.couple in numbers), inf
    )


def planned_holdings(world: World, run: Run) -> Iterator[Holding]:
    for index, call in enumerate(run.service.calls):
        if (track := track_of(world.layout, call)) and (times := _times(world, run, index)):
            yield Holding(run, call.post, track, *times)


def expected_holdings(world: World, run: Run, course: Course | None) -> Iterator[Holding]:
    """What lies before the present has happened, and the rest is the forecast."""
    stays = zip(course.planned, course.expected, strict=True) if course else ()
    lateness = [(plan, stay.arrival - plan.arrival) for plan, stay in stays]
    for index, (call, visit) in enumerate(zip(run.service.calls, run.visits, strict=True)):
        times, track = _times(world, run, index), visit.track or track_of(world.layout, call)
        if track is None or (run.is_over and visit.track is None):
            continue
        begins: float
        if visit.arrived is not None:
            begins = visit.arrived
        elif visit.departed is not None:
            begins = visit.departed - PASSING
        elif times:
            at_post = (
                late
                for plan, late in lateness
                if plan.place.post == call.post and not plan.place.neighbour and plan.departure >= times[0]
            )
            begins = max(times[0] + max(next(at_post, 0), 0), world.now)
        else:
            continue
        if visit.departed is not None or run.is_over:
            ends: float = visit.departed or run.ended or world.now
        else:
            leaves = earliest_departure(call, round(begins)) if call.stops else begins + PASSING
            ends = max(leaves, times[1] if times else 0, world.now, run.not_before)
        yield Holding(run, call.post, track, begins, ends)
