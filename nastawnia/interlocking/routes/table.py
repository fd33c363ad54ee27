"""A station's routes, indexed for look-up."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.routes.model import Route, RouteKind

Via = tuple[str, Position | None]
"""An element or section that a route must pass; for a point, perhaps in a given position."""


class RouteTable:
    def __init__(self, routes: Iterable[Route]) -> None:
        self._by_id = {route.id: route for route in routes}
        self._by_start: dict[str, list[Route]] = defaultdict(list)
        for route in self:
            self._by_start[route.start].append(route)

    def __iter__(self) -> Iterator[Route]:
        return iter(self._by_id.values())

    def __len__(self) -> int:
        return len(self._by_id)

    def __getitem__(self, route_id: str) -> Route:
        return self._by_id[route_id]

    def starting_at(self, signal: str, via: Sequence[Via] = ()) -> Sequence[Route]:
        routes = self._by_start.get(signal, [])
        return [route for route in routes if all(route.passes(*each) for each in via)] if via else routes

    def between(self, start: str, end: str, kind: RouteKind, via: Sequence[Via] = ()) -> Route | None:
        """The basic route, or the best variant that passes all of `via`."""
        for route in self.starting_at(start, via):
            if route.kind is kind and end in (route.end, route.end_marker):
                return route
        return None

    def run_between(
        self, start: str, end: str, kind: RouteKind, via: Sequence[Via] = ()
    ) -> tuple[Route, ...]:
        """One route, or else the fastest run of the fewest routes that passes all of `via`; empty if none."""
        if route := self.between(start, end, kind, via):
            return (route,)
        runs: list[tuple[tuple[Route, ...], frozenset[Via]]] = [((), frozenset(via))]
        searched = {(start, runs[0][1])}
        while runs:
            longer = [
                ((*run, route), frozenset(each for each in missing if not route.passes(*each)))
                for run, missing in runs
                for route in self.starting_at(run[-1].end if run else start)
                if route.kind is kind
            ]
            runs = []
            for run, missing in sorted(longer, key=lambda each: _slowness(each[0])):
                if not missing and end == run[-1].end:
                    return run
                if (run[-1].end, missing) not in searched:
                    searched.add((run[-1].end, missing))
                    runs.append((run, missing))
        return ()


def _slowness(run: Sequence[Route]) -> tuple[int, int]:
    turns = sum(position is Position.MINUS for route in run for position in route.points.values())
    return -min(route.speed for route in run), turns
