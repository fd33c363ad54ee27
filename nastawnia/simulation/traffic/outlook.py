"""The traffic of a stretch of time, with the conflicts that are coming."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

from attrs import frozen

from nastawnia.interlocking.layout.elements import Direction, Line
from nastawnia.language import Message
from nastawnia.simulation.traffic.courses import Course, Stay, course_of
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.traffic.occupation import Holding, expected_holdings, planned_holdings
from nastawnia.simulation.world import Run, World


class Conflict(NamedTuple):
    time: float
    words: Message
    stretch: tuple[Place, Place] | None = None
    track: tuple[str, str] | None = None
    """A post, and its track."""


@frozen
class Outlook:
    courses: tuple[Course, ...]
    planned: tuple[Holding, ...]
    expected: tuple[Holding, ...]
    conflicts: tuple[Conflict, ...]


class _Trip(NamedTuple):
    run: Run
    start: Stay
    end: Stay
    line: Line


def outlook(world: World, network: Network, since: int, until: int) -> Outlook:
    runs = [
        run for run in world.runs.values() if run.planned_start <= until and (run.ended or since) >= since
    ]
    courses = [course_of(world, network, run) for run in runs]
    expected = [
        each
        for run, course in zip(runs, courses, strict=True)
        for each in expected_holdings(world, run, course)
    ]
    trips = [
        trip
        for course in courses
        if course
        for trip in _trips(network, course)
        if trip.end.arrival > world.now
    ]
    conflicts = (*_on_lines(world.now, trips), *_on_tracks(world.now, expected))
    return Outlook(
        tuple(filter(None, courses)),
        tuple(each for run in runs for each in planned_holdings(world, run)),
        tuple(expected),
        tuple(sorted((each for each in conflicts if each.time <= until), key=lambda each: each.time)),
    )


def _trips(network: Network, course: Course) -> Iterator[_Trip]:
    service = course.run.service
    for start, end in pairwise(course.expected):
        # Between posts both directions go by the first post's lines, and a train keeps to its normal track.
        ends = min((start.place, end.place), (end.place, start.place), key=lambda each: each[0].post)
        lines = network.lines[ends]
        named = (
            service.origin if start.place.neighbour else service.destination if end.place.neighbour else None
        )
        way = Direction.OUT if ends[0] == start.place else Direction.IN
        fitting = (each for each in lines if (each.name == named if named else each.normal is way))
        yield _Trip(course.run, start, end, next(fitting, lines[0]))


def _on_lines(now: int, trips: list[_Trip]) -> Iterator[Conflict]:
    for one, other in combinations(trips, 2):
        begins = max(one.start.departure, other.start.departure)
        if one.line is not other.line or one.run is other.run or begins < now:
            continue
        opposing = one.start.place != other.start.place
        if begins < min(one.end.arrival, other.end.arrival) and (opposing or not one.line.block.has_signals):
            words = Message(
                "trains {one} and {other} both need line {line}",
                one=one.run.number,
                other=other.run.number,
                line=one.line.name,
            )
            yield Conflict(begins, words, stretch=(one.start.place, one.end.place))


def _on_tracks(now: int, holdings: list[Holding]) -> Iterator[Conflict]:
    for one, other in combinations([each for each in holdings if each.ends >= now], 2):
        begins = max(one.begins, other.begins)
        shared = (one.post, one.track) == (other.post, other.track) and now <= begins < min(
            one.ends, other.ends
        )
        if shared and not _belong_together(one.run, other.run):
            track = f"{one.post}:{one.track}".lstrip(":")
            words = Message(
                "trains {one} and {other} both need track {track}",
                one=one.run.number,
                other=other.run.number,
                track=track,
            )
            yield Conflict(begins, words, track=(one.post, one.track))


def _belong_together(one: Run, other: Run) -> bool:
    def joins(run: Run, part: Run) -> bool:
        numbers = (part.service.number, *(call.number for call in part.service.calls if call.number))
        return any(call.couple in numbers or call.detach in numbers for call in run.service.calls)

    return one is other or joins(one, other) or joins(other, one)
