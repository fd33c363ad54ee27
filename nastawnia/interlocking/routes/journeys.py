"""Chains of train routes that take a train through the station."""

from collections import deque

from nastawnia.interlocking.layout.elements import Diamond, Point
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.station import Station


def journey(station: Station, origin: str, destination: str, track: str | None = None) -> list[Route] | None:
    """The fewest routes from a line or a signal to a line, over the numbered track if one is given."""
    layout = station.layout
    start = first_signal(layout, origin) if origin in layout.approaches else origin
    if start is None:
        return None
    unsearched: deque[tuple[str, bool, list[Route]]] = deque([(start, track is None, [])])
    searched = set()
    while unsearched:
        place, on_track, routes = unsearched.popleft()
        if place == destination and on_track:
            return routes
        if (place, on_track) not in searched:
            searched.add((place, on_track))
            for route in sorted(station.routes.starting_at(place), key=lambda route: -route.speed):
                if route.kind is RouteKind.TRAIN:
                    passed = any(layout.tracks[step.track].number == track for step in route.steps)
                    unsearched.append((route.end, on_track or passed, [*routes, route]))
    return None


def first_signal(layout: Layout, line: str) -> str | None:
    """The signal that a train from this line meets first, unless points come before it."""
    for step in layout.walk(layout.leave(line, "end"), lambda _: None):
        if signal := layout.train_signal_at(step):
            return signal.name
        if isinstance(layout.reached(step), Point | Diamond):
            break
    return None
