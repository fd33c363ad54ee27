"""Distances along the track, and the places that a station file does not give."""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush

from nastawnia.interlocking.layout.elements import Diamond, Point
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.station import Station

# Metres to the fouling point, where tracks that part at 1:9 (1:4.5 in a diamond) are 3.5 m apart: from the
# toe of a point, and from the middle of the other two.
POINT_FOULING = 45
SLIP_FOULING = 30
DIAMOND_FOULING = 15


def length(steps: Iterable[Step]) -> float:
    return sum(step.length for step in steps)


def fouling(layout: Layout, step: Step) -> int:
    """How far before the end of the step a vehicle comes foul of another track."""
    met = layout.reached(step)
    if isinstance(met, Point) and step.target.end != "tip":
        return SLIP_FOULING if met.slip else POINT_FOULING
    return DIAMOND_FOULING if isinstance(met, Diamond) else 0


def within(layout: Layout, first: Step, reach: float) -> Iterator[tuple[float, Step]]:
    """Every step that begins within reach by some way, nearest first, with the metres to its origin."""
    waiting, seen = [(0.0, first)], set()
    while waiting:
        begins, step = heappop(waiting)
        if step not in seen:
            seen.add(step)
            yield begins, step
            for following in layout.onward(step) if begins + step.length < reach else ():
                heappush(waiting, (begins + step.length, following))


def signalled(layout: Layout, route: Route) -> int:
    """The speed that counts is the aspect's, and below line speed there are only three (§6.6, §38.2)."""
    if route.speed >= layout.post_of(route.start).speed:
        return route.speed
    return next((speed for speed in (100, 60) if route.speed >= speed), min(route.speed, 40))


def train_routes(station: Station) -> list[Route]:
    return [route for route in station.routes if route.kind is RouteKind.TRAIN]


def passed_by_trains(station: Station) -> set[str]:
    """The elements in main tracks: those of the train routes and of the lines."""
    ways = (
        *(route.steps for route in train_routes(station)),
        *(approach.steps for approach in station.layout.approaches.values()),
    )
    return {step.target.element for way in ways for step in way[:-1]}
