"""Each train's course from place to place: as planned, and as run so far and forecast."""

from collections.abc import Sequence
from math import inf

from attrs import evolve, frozen

from nastawnia.simulation.traffic.forecast import expected_stays
from nastawnia.simulation.traffic.network import Network
from nastawnia.simulation.traffic.plan import Stay, planned_stays
from nastawnia.simulation.world import Run, World


@frozen
class Course:
    run: Run
    planned: tuple[Stay, ...]
    expected: tuple[Stay, ...]
    """What lies before the present has happened, and the rest is the forecast."""


def courses_of(world: World, network: Network, runs: Sequence[Run]) -> list[Course]:
    """A part begins when its train detaches it, and ends when another couples to it."""
    parts = {call.detach for run in world.runs.values() for call in run.service.calls}
    waiting = {run.service.number: run for run in runs if run.service.number in parts}
    due: list[tuple[Run, float, float]] = [
        (run, run.planned_start, run.planned_start) for run in runs if run.service.number not in parts
    ]
    courses = []
    while due or waiting:
        if not due:
            # Its train has gone, with or without leaving it behind.
            part = waiting.popitem()[1]
            due += [(part, part.started, part.started)] if part.started is not None else []
            continue
        run, planned_start, start = due.pop(0)
        planned = planned_stays(world, network, run, planned_start)
        expected = expected_stays(world, network, run, planned, start)
        courses.append(Course(run, tuple(planned), tuple(expected)))
        for plan in planned:
            stay = next((each for each in expected if each.call is plan.call), None)
            if stay and plan.call and plan.call.detach in waiting:
                due.append((waiting.pop(plan.call.detach or ""), plan.arrival, stay.arrival))
    planned_couplings = _couplings([each.planned for each in courses], -inf)
    couplings = _couplings([each.expected for each in courses], world.now)
    return [
        evolve(
            each, planned=_ended(each.planned, planned_couplings), expected=_ended(each.expected, couplings)
        )
        for each in courses
    ]


def _couplings(courses: Sequence[Sequence[Stay]], since: float) -> dict[str, float]:
    stays = (stay for each in courses for stay in each if stay.arrival >= since)
    return {each.call.couple: each.arrival for each in stays if each.call and each.call.couple}


def _ended(stays: tuple[Stay, ...], couplings: dict[str, float]) -> tuple[Stay, ...]:
    if not stays or (last := stays[-1]).departure < inf:
        return stays
    return *stays[:-1], last._replace(departure=max(last.arrival, couplings.get(last.numbers[1], inf)))
