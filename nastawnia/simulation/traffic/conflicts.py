"""Where the forecast has two trains in one place."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from nastawnia.interlocking.layout.elements import Direction, Line
from nastawnia.language import Message
from nastawnia.simulation.traffic.courses import Course
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.traffic.occupation import Holding
from nastawnia.simulation.traffic.plan import Stay
from nastawnia.simulation.world import Run, World

CLEARING = 60_000
"""Milliseconds from one train's departure until another can have come onto its track."""


class Conflict(NamedTuple):
    time: float
    until: float
    """On a line, when the first of them leaves it."""
    words: Message
    places: tuple[Place, ...]
    """The two ends of a line, or one post."""
    track: str | None = None


class _Trip(NamedTuple):
    run: Run
    number: str
    line: Line
    start: Place
    end: Place
    begins: float
    ends: float


def on_lines(world: World, network: Network, courses: Sequence[Course]) -> Iterator[Conflict]:
    """Each train is named with only the first that is in its way, or a queue would list every pair."""
    trips = [trip for each in courses for trip in _trips(world, network, each) if trip.ends > world.now]
    trips.sort(key=lambda each: each.begins)
    for index, trip in enumerate(trips):
        if first := next((each for each in trips[:index] if _is_in_the_way(each, trip)), None):
            places = network.post_of(trip.line.name), network.beyond(trip.line.name)
            words = Message(
                "trains {one} and {other} both need the line {start} — {end}",
                one=first.number,
                other=trip.number,
                start=network.title(places[0]),
                end=network.title(places[1]),
            )
            yield Conflict(max(trip.begins, world.now), min(first.ends, trip.ends), words, places)


def on_tracks(world: World, network: Network, holdings: Sequence[Holding]) -> Iterator[Conflict]:
    coming = sorted((each for each in holdings if each.ends >= world.now), key=lambda each: each.begins)
    for index, holding in enumerate(coming):
        # Two that stand there already have found room.
        if holding.begins < world.now and holding.run.service.number in world.trains:
            continue
        there = (each for each in coming[:index] if (each.post, each.track) == (holding.post, holding.track))
        rivals = (each for each in there if not _belong_together(each.run, holding.run))
        if first := next((each for each in rivals if each.ends + CLEARING > holding.begins), None):
            words = Message(
                "trains {one} and {other} both need track {track} at {post}",
                one=first.numbers[1],
                other=holding.numbers[0],
                track=holding.track,
                post=network.title(Place(holding.post)),
            )
            time = max(holding.begins, world.now)
            yield Conflict(time, time, words, (Place(holding.post),), holding.track)


def _is_in_the_way(first: _Trip, second: _Trip) -> bool:
    if (
        first.line is not second.line
        or first.ends <= second.begins
        or _belong_together(first.run, second.run)
    ):
        return False
    follows = first.start == second.start != first.end == second.end
    return not (follows and first.line.block.has_signals and first.ends <= second.ends)


def _trips(world: World, network: Network, course: Course) -> Iterator[_Trip]:
    """A train holds the line through its halts, and while it serves a siding there."""
    stays = course.expected
    ends = [index for index, each in enumerate(stays) if not each.place.line or index in (0, len(stays) - 1)]
    for first, last in pairwise(ends):
        start, end = stays[first], stays[last]
        if line := _line_taken(world, network, course.run, stays[first : last + 1]):
            # Both posts of an area have a name for it.
            line = world.layout.get(min(line.name, line.far or line.name), Line)
            begins = start.arrival if start.place.line else start.departure
            frees = end.departure if end.place.line else end.arrival
            yield _Trip(course.run, start.numbers[1], line, start.place, end.place, begins, frees)


def _line_taken(world: World, network: Network, run: Run, stays: Sequence[Stay]) -> Line | None:
    start, end = stays[0].place, stays[-1].place
    outer = run.service.origin if start.neighbour else run.service.destination if end.neighbour else None
    if name := next((each.place.line for each in stays if each.place.line), outer):
        return world.layout.get(name, Line)
    lines = sorted(network.lines.get((start, end), ()), key=lambda each: min(each.name, each.far or ""))
    # Where no track has a normal direction, each direction is taken to keep to a track of its own.
    lines = lines if start.post < end.post else lines[::-1]
    return next((each for each in lines if each.normal is Direction.OUT), lines[0] if lines else None)


def _belong_together(one: Run, other: Run) -> bool:
    def joins(run: Run, part: Run) -> bool:
        numbers = (part.service.number, *(call.number for call in part.service.calls if call.number))
        return any(call.couple in numbers or call.detach in numbers for call in run.service.calls)

    return one is other or joins(one, other) or joins(other, one)
