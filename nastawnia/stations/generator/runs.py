"""The ways in which a train can cross a station, or turn round in it."""

from collections.abc import Iterator, Sequence

from attrs import frozen

from nastawnia.interlocking.layout.elements import Direction, Line, Position
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.layout.ways import is_stopping_place, stopping_sections
from nastawnia.interlocking.routes.journeys import first_signal, journey, next_signal
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.routes.room import longest_train
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Call

SHORTEST_TRAIN = 20
CLEARANCE = 20
"""Metres of a track that a train leaves free."""


@frozen
class Piece:
    """Track that a train is given all at once: a route, or a line."""

    steps: tuple[Step, ...]
    speed: int
    route: Route | None = None
    line: str | None = None


@frozen
class Run:
    origin: str
    destination: str | None
    inwards: tuple[Piece, ...]
    turn: Step | None = None
    """Where it reverses or ends its run; None if it runs through."""
    outwards: tuple[Piece, ...] = ()

    @property
    def turnouts(self) -> int:
        routes = (each.route for each in (*self.inwards, *self.outwards) if each.route)
        return sum(lie is Position.MINUS for route in routes for lie in route.points.values())

    @property
    def longest_train(self) -> float:
        ways = ([each.route for each in way if each.route] for way in (self.inwards, self.outwards))
        return min(map(longest_train, ways))


def runs_of(station: Station) -> dict[str, list[Run]]:
    """By the line that they come from. Trains keep to the right, and leave again if the track lets them."""
    outer = [line for line in station.layout.all(Line) if not line.far]
    ins = [line.name for line in outer if line.normal is not Direction.OUT]
    outs = [line.name for line in outer if line.normal is not Direction.IN]
    # Where some lines can only be left by, the others are for coming in, though the file does not say so.
    one_way = [name for name in outs if first_signal(station.layout, name) is None]
    if len(one_way) >= len(outer) / 2:
        outs = one_way
    for origins, destinations in ((ins, outs), (ins, [])):
        found = {origin: _from(station, origin, destinations) for origin in origins}
        if any(found.values()):
            return {origin: runs for origin, runs in found.items() if runs}
    return {}


def _from(station: Station, origin: str, destinations: list[str]) -> list[Run]:
    layout = station.layout
    signal = first_signal(layout, origin)
    if signal is None:
        return []
    steps = []
    for step in layout.walk(layout.leave(origin, "end"), layout.locked_lie):
        steps.append(step)
        if step.target.element == signal:
            break
    approach = Piece(tuple(steps), layout.post_of(origin).speed, line=origin)
    stops = [
        (step, routes)
        for section in stopping_sections(layout)
        if (routes := journey(station, signal, [Call(section=section)], None))
        for step in _stop_on(layout, routes[-1], section)
    ]
    if not destinations:
        return [Run(origin, None, (approach, *_pieces(layout, routes)), step) for step, routes in stops]
    through: dict[tuple[Route, ...], Run] = {}
    for destination in destinations:
        if destination != origin and journey(station, signal, [], destination):
            for calls in ([], *([Call(section=step.section)] for step, _ in stops)):
                if routes := journey(station, signal, calls, destination):
                    through[routes] = Run(origin, destination, (approach, *_pieces(layout, routes)))
    passed = {step.section for routes in through for route in routes for step in route.steps}
    turning = [
        Run(origin, destination, (approach, *_pieces(layout, routes)), step, _pieces(layout, back))
        for step, routes in stops
        if step.section not in passed and not routes[-1].line
        if (start := next_signal(layout, layout.reversed(step), RouteKind.TRAIN))
        for destination in destinations
        if (back := journey(station, start.name, [], destination))
    ]
    return [run for run in (*through.values(), *turning) if run.longest_train >= SHORTEST_TRAIN + CLEARANCE]


def _stop_on(layout: Layout, route: Route, section: str) -> list[Step]:
    return [step for step in route.steps if step.section == section and is_stopping_place(layout, step)][-1:]


def _pieces(layout: Layout, routes: Sequence[Route]) -> tuple[Piece, ...]:
    def of(route: Route) -> Iterator[Piece]:
        yield Piece(route.steps, route.speed, route, route.line)
        if route.line and route.end_marker != route.line:
            steps = tuple(map(layout.reversed, reversed(layout.approaches[route.line].steps)))
            yield Piece(steps, layout.post_of(route.line).speed, line=route.line)

    return tuple(piece for route in routes for piece in of(route))
