"""A route that is being chosen: its start, any intermediate elements, and the ends left open."""

from attrs import evolve, frozen

from nastawnia.interlocking.commands.parser import RouteCommand
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.routes.table import RouteTable, Via
from nastawnia.symbology.screen import Selection


@frozen
class RouteChoice:
    table: RouteTable
    start: str
    via: tuple[Via, ...] = ()

    def commands_to(self, end: str) -> list[RouteCommand]:
        """For a train, for shunting, both or neither: one route, or a run of them."""
        single = (self.table.between(self.start, end, kind, self.via) for kind in RouteKind)
        runs: list[tuple[Route, ...]] = [(route,) for route in single if route]
        # A name that a single route passes narrows the choice, rather than ends a run.
        if not runs and not self.table.starting_at(self.start, (*self.via, (end, None))):
            last = next((route.end for route in self.table if route.line and route.end_marker == end), end)
            runs = [self.table.run_between(self.start, last, kind, self.via) for kind in RouteKind]
        return [RouteCommand(run, self.via) for run in runs if run]

    def through(self, name: str) -> "RouteChoice | None":
        """Narrow the choice. A point chosen again means its minus leg, and once more its plus leg."""
        chosen = dict(self.via)
        turns = [None, Position.MINUS, Position.PLUS]
        first = turns.index(chosen[name]) + 1 if name in chosen else 0
        for position in (*turns[first:], *turns[:first]):
            via = tuple((chosen | {name: position}).items())
            if self.table.starting_at(self.start, via):
                return evolve(self, via=via)
        return None

    def selection(self, pointed_at: str | None = None) -> Selection:
        routes = self.table.starting_at(self.start, self.via)
        ends = dict.fromkeys(name for route in routes for name in (route.end_marker, route.end))
        shown = self.commands_to(pointed_at) if pointed_at else []
        path = tuple(step.track for command in shown[:1] for route in command.routes for step in route.steps)
        return Selection((self.start, *(name for name, _ in self.via)), tuple(ends), path)
