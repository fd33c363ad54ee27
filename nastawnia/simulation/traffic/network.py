"""The posts and their neighbours, and the stretches of line between them."""

from collections import deque
from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise, product
from typing import NamedTuple

from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.layout.ways import behind_key
from nastawnia.interlocking.station import Station


class Place(NamedTuple):
    post: str
    neighbour: str | None = None
    """If it is not the post itself, but one of its neighbours outside."""
    line: str | None = None
    """If it lies out on this line of the post, as a halt does."""
    metres: float = 0
    """How far out."""


class Network:
    def __init__(self, station: Station) -> None:
        self._station, self._layout = station, station.layout
        self.lines: dict[tuple[Place, Place], list[Line]] = {}
        """The tracks between two places, under both orders."""
        self._ways_in = {line.name: self._way_in(line.name) for line in self._layout.all(Line)}
        self._inner_ends: dict[int, tuple[Step, Place]] = {}
        """Each track of a line: the step towards its post, and where that ends."""
        self._wayside: dict[str, Place] = {}
        for line in self._layout.all(Line):
            ends = self.post_of(line.name), self.beyond(line.name)
            self.lines.setdefault(ends, []).append(line)
            if line.far is None:
                self.lines.setdefault(ends[::-1], []).append(line)
            self._measure(line.name)

    def post_of(self, name: str) -> Place:
        return Place(self._layout.post_of(name).name)

    def beyond(self, name: str) -> Place:
        line = self._layout.get(name, Line)
        return self.post_of(line.far) if line.far else Place(self.post_of(name).post, line.neighbour)

    def place_of(self, section: str) -> Place:
        return self._wayside.get(section) or self.post_of(section)

    def place_along(self, step: Step, metres: float) -> Place:
        if step.track not in self._inner_ends:
            return self.place_of(step.section)
        inwards, end = self._inner_ends[step.track]
        metres = min(metres, step.length)
        return end._replace(metres=end.metres + (step.length - metres if step == inwards else metres))

    def title(self, place: Place) -> str:
        return place.neighbour or self._layout.posts[place.post].title

    def ends(self, place: Place) -> tuple[Place, ...]:
        """The two places that it lies between, its own post first; or else itself."""
        return (Place(place.post), self.beyond(place.line)) if place.line else (place,)

    def metres(self, one: Place, other: Place) -> float:
        """Along one stretch, from where trains stop to where they stop."""
        ends = tuple(dict.fromkeys((*self.ends(one), *self.ends(other))))
        if len(ends) == 1:
            return 0
        line = self.lines[ends[0], ends[1]][0]
        whole = sum(step.length for step in self._layout.approaches[line.name].steps)
        whole += sum(self._ways_in[name] for name in (line.name, line.far) if name)
        first, second = (
            each.metres if self.ends(each)[0] == ends[0] else whole - each.metres for each in (one, other)
        )
        return abs(first - second)

    def distances(self, places: Sequence[Place]) -> list[float]:
        return list(accumulate((self.metres(*each) for each in pairwise(places)), initial=0.0))

    def between(self, start: Place, end: Place) -> list[Place]:
        """By the fewest posts, both ends included; empty if no line joins them."""
        if {*self.ends(start)} == {*self.ends(end)}:
            return [start, end]
        ways = filter(None, (self._search(*each) for each in product(self.ends(start), self.ends(end))))
        way = min(ways, key=len, default=[])
        return way and [start, *(each for each in way if each not in (start, end)), end]

    def corridors(self) -> list[tuple[Place, ...]]:
        """Every way from a neighbour or a terminus to another, and the stretches that those leave out."""
        starts = [one for one, _other in self.lines]
        ends = sorted(
            (each for each in starts if starts.count(each) == 1), key=lambda each: not each.neighbour
        )
        ways = [tuple(way) for each in combinations(ends, 2) if (way := self._search(*each))]
        for one, other in self.lines:
            if one != other and not any({one, other} == {*each} for way in ways for each in pairwise(way)):
                ways.append((one, other))
        return ways

    def _search(self, start: Place, end: Place) -> list[Place]:
        ways, seen = deque([[start]]), {start}
        while ways:
            if (way := ways.popleft())[-1] == end:
                return way
            onward = [other for one, other in self.lines if one == way[-1] and other not in seen]
            seen.update(onward)
            ways += ([*way, each] for each in onward)
        return []

    def _way_in(self, line: str) -> float:
        """From the entry signal to the nearest end of a route."""
        routes = self._station.routes.starting_at(self._layout.approaches[line].entry_signal or "")
        return min((sum(step.length for step in route.steps) for route in routes), default=0)

    def _measure(self, line: str) -> None:
        layout, approach = self._layout, self._layout.approaches[line]
        place = self.post_of(line)._replace(line=line, metres=self._ways_in[line])
        for step in (each for each in reversed(approach.steps) if each.section in approach.sections):
            self._inner_ends[step.track] = step, place
            if step.section not in self._wayside or step.track in layout.platform_tracks:
                self._wayside[step.section] = place._replace(metres=place.metres + step.length / 2)
            if step.target.element in approach.sidings:
                for section in behind_key(layout, step.target.element).difference(approach.whole):
                    self._wayside[section] = place
            place = place._replace(metres=place.metres + step.length)
