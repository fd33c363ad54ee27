"""Times one train over a run, and finds when it needs each section to itself."""

from collections.abc import Iterator, Sequence
from math import ceil, inf, sqrt

from attrs import evolve, frozen

from nastawnia.interlocking.automation.routing import LOOKS_AHEAD
from nastawnia.interlocking.layout.elements import Line, Position
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.layout.ways import is_stopping_place
from nastawnia.interlocking.routes.model import OVERLAP, Role, Route
from nastawnia.interlocking.timetable import Call, Service
from nastawnia.stations.generator.runs import Piece, Run
from nastawnia.stations.tracks import label_of

MINUTE = 60_000

_SLICE = 50
"""Metres over which the acceleration is taken as constant."""
_SET_AHEAD = 60
"""Seconds for which a route is set before the train needs it, or a line is asked for."""
_MARGIN = 15
_SLACK = 1.07


@frozen
class Hold:
    """Seconds are counted from the train's first call."""

    name: str
    start: float
    end: float
    position: Position | None = None
    """For a point that may serve other trains as long as it lies this way."""
    is_stay: bool = False
    """Of a train that turns round or ends its run."""


@frozen
class Timing:
    calls: tuple[Call, ...]
    """With times counted from the first."""
    holds: tuple[Hold, ...]


def calling_places(layout: Layout, run: Run) -> list[tuple[str, Step | None, int]]:
    """Each post on the way, the track to stop on if it has one, and which step of the run that is."""
    found: dict[str, tuple[str, Step | None, int]] = {}
    steps = [(piece, step) for piece in run.inwards for step in piece.steps]
    for index, (piece, step) in enumerate(steps):
        if piece.route:
            post = layout.post_of(step.section).name
            best = found.setdefault(post, (post, None, index))[1]
            has_platform = best is not None and best.track in layout.platform_tracks
            if step == run.turn or (is_stopping_place(layout, step) and not has_platform):
                found[post] = post, step, index
            if step == run.turn:
                break
    return list(found.values())


def timing(layout: Layout, run: Run, train: Service, dwell: int, turnround: int) -> Timing:
    """`dwell` is the minutes that it stands at each post, with 0 for a train that passes."""
    places = calling_places(layout, run)
    stands = {
        index: turnround if step == run.turn else dwell
        for _, step, index in places
        if step and (dwell or step == run.turn)
    }
    pieces = (*run.inwards, *run.outwards)
    steps = [(piece, step) for piece in pieces for step in piece.steps]
    durations, speeds = _running(steps, train, set(stands))
    # The clock is nought at the first call, and each later stop is put off to a whole minute.
    now = -sum(durations[: places[0][2] + 1])
    entered, reached, left = [], [], []
    for index, seconds in enumerate(durations):
        entered.append(now)
        now += seconds
        reached.append(now)
        if index in stands:
            now = (_minutes(now) + stands[index]) * 60
        left.append(now)
    calls = []
    for post, step, index in places:
        call = Call(post, step.section, label_of(layout, step.section)) if step else Call(post)
        due = _minutes(reached[index]) * MINUTE
        if index not in stands:
            calls.append(evolve(call, departure=due, stops=False))
        elif step == run.turn and run.destination is None:
            calls.append(evolve(call, arrival=due))
        else:
            leaves = due + stands[index] * MINUTE
            calls.append(evolve(call, arrival=due, departure=leaves, reverse=step == run.turn))
    way = [
        _Passage(step, entered[index], left[index], speeds[index], index in stands)
        for index, (_, step) in enumerate(steps)
    ]
    holds = list(_holds(layout, pieces, train, way))
    if run.turn:
        index = places[-1][2]
        until = left[index] + sqrt(2 * run.turn.length / train.acceleration) + _SET_AHEAD
        holds.append(Hold(run.turn.section, entered[index], until if run.destination else inf, is_stay=True))
    return Timing(tuple(calls), tuple(holds))


def _minutes(seconds: float) -> int:
    return ceil(round(seconds, 3) / 60)


def _running(
    steps: Sequence[tuple[Piece, Step]], train: Service, stops: set[int]
) -> tuple[list[float], list[float]]:
    """The seconds spent on each step, and the speed on entering it."""
    slices: list[tuple[int, float]] = []
    limits = [0.0]
    for index, (piece, step) in enumerate(steps):
        count, limit = max(2, ceil(step.length / _SLICE)), min(piece.speed, train.speed) / 3.6
        limits[-1] = min(limits[-1], limit)
        slices += [(index, step.length / count)] * count
        limits += [limit] * (count - 1) + [0 if index in stops else limit]
    for at, (_, length) in enumerate(slices):
        limits[at + 1] = min(limits[at + 1], sqrt(limits[at] * limits[at] + 2 * train.acceleration * length))
    for at, (_, length) in reversed(list(enumerate(slices))):
        limits[at] = min(limits[at], sqrt(limits[at + 1] * limits[at + 1] + 2 * train.braking * length))
    durations, speeds = [0.0] * len(steps), [0.0] * len(steps)
    for at, (index, length) in reversed(list(enumerate(slices))):
        durations[index] += _SLACK * 2 * length / (limits[at] + limits[at + 1])
        speeds[index] = limits[at]
    return durations, speeds


@frozen
class _Passage:
    """The train on one step: when its head enters, when it moves on from the end, and how fast it enters."""

    step: Step
    entered: float
    left: float
    speed: float
    stops: bool


def _holds(layout: Layout, pieces: Sequence[Piece], train: Service, way: list[_Passage]) -> Iterator[Hold]:
    first = 0
    for piece in pieces:
        start = way[first].entered - _SET_AHEAD - way[first].speed / train.braking
        if piece.route:
            start = min(start, _setting_time(layout, way, first) - _MARGIN)
        freed = {}
        for index, step in enumerate(piece.steps, first):
            speed = way[min(index + 1, len(way) - 1)].speed
            clearing = min(train.length / max(speed, 1), sqrt(2 * train.length / train.acceleration))
            freed[step.section] = way[index].left + clearing + _MARGIN
        yield from (Hold(section, start, end) for section, end in freed.items())
        first += len(piece.steps)
        if piece.route:
            arrived = min(way[first - 1].entered + 2 * _SET_AHEAD, max(freed.values()))
            yield from _locks(piece.route, start, freed, arrived)
        if piece.line:
            line = layout.get(piece.line, Line)
            # Trains follow one another through an automatic block; any other line takes one at a time.
            if not (line.block.is_automatic and line.normal):
                whole = layout.approaches[piece.line].whole
                yield from (Hold(each, start, max(freed.values())) for each in whole)


def _setting_time(layout: Layout, way: list[_Passage], first: int) -> float:
    """When ANP would set the route that begins with this step."""
    ahead = LOOKS_AHEAD * layout.post_of(way[first].step.section).braking_distance
    for index in reversed(range(first)):
        if way[index].stops:
            return way[index].left - _SET_AHEAD + _MARGIN
        if (ahead := ahead - way[index].step.length) < 0:
            return max(way[index].entered, way[index].left - _SET_AHEAD)
    return way[0].entered


def _locks(route: Route, start: float, freed: dict[str, float], arrived: float) -> Iterator[Hold]:
    for claim in (*route.claims, *route.overlaps[0].claims):
        end = arrived if claim.part == OVERLAP else freed[route.parts[claim.part].section]
        if claim.position or claim.role is Role.OVERLAP:
            yield Hold(claim.name, start, end, claim.position)
        elif claim.role in (Role.START, Role.FLANK):
            # A signal is like a point: it either protects flanks or lets its own train go.
            yield Hold(claim.name, start, end, Position.PLUS if claim.role is Role.FLANK else Position.MINUS)
