"""One route, and every other that is near it, at each stage of a vehicle's run through the first."""

from random import Random

from nastawnia.interlocking.routes.model import Route
from nastawnia.interlocking.station import Station
from nastawnia.memo import station_memo
from nastawnia.simulation.inputs import Executed
from nastawnia.verification import working
from nastawnia.verification.trial import Prober, Step, Tally, Trial

_TRIED_AGAIN = 1 / 3
"""The share that keeps a station of a hundred points within ten minutes on two cores."""


@station_memo(4)
def _routes_over(station: Station) -> dict[str, set[str]]:
    users: dict[str, set[str]] = {}
    for route in station.routes:
        for name in working.footprint(route):
            users.setdefault(name, set()).add(route.id)
    return users


def _holdings(lit: Trial, route: Route) -> list[set[str]]:
    """With the vehicle's tail in each part: what the route should hold, by its claims or the monitor."""
    ways = [each.way for each in lit.monitor.authorities if each.way.signal.name == route.start]
    overlap = {claim.name for each in route.overlaps for claim in each.claims}
    overlap |= {name for way in ways for step in way.overlap for name in (step.section, step.target.element)}
    overlap |= {guard.name for way in ways for guard in way.overlap_guards}
    return [
        overlap
        | {guard.name for way in ways for guard in way.guards if guard.section in route.sections[part:]}
        | {claim.name for claim in route.claims if claim.part >= part}
        for part in range(len(route.parts))
    ]


@station_memo(4)
def estimated_stages(station: Station) -> int:
    users = _routes_over(station)
    return sum(
        len(set().union(*(users[name] for name in working.footprint(route)))) * (len(route.parts) + 2)
        for route in station.routes
    )


def check_pairs(station: Station, route: Route, *, every_stage: bool = True) -> Tally:
    """Otherwise each other route is tried at the first stage, and some at one more, drawn by lot."""
    tally, trial = Tally(), working.cleared(station, route)
    if trial.monitor.breaches or not working.is_cleared(trial, route):
        return tally
    users = _routes_over(station)
    near = [set[str]().union(*(users.get(name, ()) for name in held)) for held in _holdings(trial, route)]
    (waiting, _part), *running = working.passage(route)
    # The signal is clear; it has been put back in a driver's face; then the vehicle is in each part.
    stages: list[tuple[list[Step], int]] = [(waiting, 0), ([Executed(f"{route.start} Stój")], 0), *running]
    chance, tried = Random(route.id), [set[str]() for _stage in stages]
    for other in sorted(near[0]):
        indices = [index for index, (_moves, part) in enumerate(stages) if other in near[part]]
        tally.counts["pairs"] += 1
        tally.counts["possible stages"] += len(indices)
        drawn = (0, chance.choice(indices[1:])) if chance.random() < _TRIED_AGAIN else (0,)
        for index in indices if every_stage else drawn:
            tried[index].add(other)
    for index, (moves, _part) in enumerate(stages):
        stage = trial.fork() if index == 1 else trial
        stage.do_all(moves)
        _try_others(tally, stage, [station.routes[each] for each in sorted(tried[index])])
    return tally


def _try_others(tally: Tally, stage: Trial, others: list[Route]) -> None:
    station, prober = stage.station, Prober(stage)
    for other in others:
        tally.counts["stages"] += 1
        if needed := working.preparation(station, other):
            # A refused command changes nothing, but asking for a line does.
            asking = stage.fork()
            asking.do_all(needed)
            trial = asking if asking.do(working.command(station, other)) else None
        else:
            trial = prober.after(working.command(station, other))
        if trial:
            trial.do(working.time_to_clear(station, other))
            tally.counts["together"] += 1
            tally.judge(trial)
