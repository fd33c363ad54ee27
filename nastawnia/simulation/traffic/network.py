"""The posts and their neighbours, and the stretches of line between them."""

from collections import deque
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.station import Station


class Place(NamedTuple):
    post: str
    neighbour: str | None = None
    """If it is not the post itself, but one of its neighbours outside."""


class Network:
    def __init__(self, station: Station) -> None:
        self._station = station
        self.lines: dict[tuple[Place, Place], list[Line]] = {}
        """The tracks between two places, under both orders."""
        for line in station.layout.all(Line):
            ends = self.post_of(line.name), self.beyond(line.name)
            self.lines.setdefault(ends, []).append(line)
            if line.far is None:
                self.lines.setdefault(ends[::-1], []).append(line)

    def post_of(self, name: str) -> Place:
        return Place(self._station.layout.post_of(name).name)

    def beyond(self, name: str) -> Place:
        line = self._station.layout.get(name, Line)
        return self.post_of(line.far) if line.far else Place(self.post_of(name).post, line.neighbour)

    def title(self, place: Place) -> str:
        return place.neighbour or self._station.layout.posts[place.post].title

    def metres(self, one: Place, other: Place) -> float:
        """From where trains stop to where they stop."""
        line = self.lines[one, other][0]
        inside = sum(map(self._way_in, filter(None, (line.name, line.far))))
        return sum(step.length for step in self._station.layout.approaches[line.name].steps) + inside

    def distances(self, places: Sequence[Place]) -> list[float]:
        return list(accumulate((self.metres(*each) for each in pairwise(places)), initial=0.0))

    def between(self, start: Place, end: Place) -> list[Place]:
        """By the fewest posts, both ends included; empty if no line joins them."""
        ways = deque([[start]])
        while ways:
            if (way := ways.popleft())[-1] == end:
                return way
            ways += ([*way, other] for one, other in self.lines if one == way[-1] and other not in way)
        return []

    def _way_in(self, line: str) -> float:
        routes = self._station.routes.starting_at(self._station.layout.approaches[line].entry_signal or "")
        return min((sum(step.length for step in route.steps) for route in routes), default=0)
