"""Reads a station file's `routes`, and applies them to the derived table."""

from collections import defaultdict
from itertools import product

from attrs import evolve

from nastawnia.interlocking.layout.elements import Derailer, Point, Position, Signal
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.derive import Override, derive_routes
from nastawnia.interlocking.routes.model import Flank, Route, RouteKind
from nastawnia.interlocking.routes.table import RouteTable
from nastawnia.language import Message, suggestion
from nastawnia.stations.fields import Fields, Findings, choice, fail, one_or_list, pairs, text, truth
from nastawnia.stations.names import element_name, section_name
from nastawnia.stations.yaml_nodes import Node

_CHOOSING_KEYS = ["from", "to", "kind"]


def _conflicts(node: Node) -> list[Node]:
    return [node] if node.is_mapping and node.children else one_or_list(node)


class RouteReader:
    def __init__(self, findings: Findings, layout: Layout) -> None:
        self._findings = findings
        self._layout = layout
        self.overrides: list[Override] = []
        self._element, self._section = element_name(layout), section_name(layout)

    def read(self, entries: list[Node]) -> RouteTable:
        findings = self._findings
        overrides = []
        with findings.stage():
            for node in entries:
                with findings.carrying_on():
                    fields = Fields(node, [*_CHOOSING_KEYS, "disabled", "overlap", "flank", "conflicts"])
                    overrides.append((fields, self._override(fields)))
        self.overrides = [override for _, override in overrides]
        routes = derive_routes(self._layout, self.overrides)
        disabled: set[str] = set()
        conflicts: dict[str, dict[str, None]] = defaultdict(dict)
        with findings.stage():
            for fields, override in overrides:
                with findings.carrying_on():
                    chosen = self._chosen(fields, routes)
                    disabled.update(route.id for route in chosen if override.disabled)
                    self._add_conflicts(fields, chosen, routes, conflicts)
                    if ("overlap" in fields or "flank" in fields) and chosen[0].kind is RouteKind.SHUNT:
                        fail(fields.node, Message("a shunting route has no overlap or flank protection"))
        return RouteTable(
            evolve(
                route, extra_conflicts=tuple(other for other in conflicts[route.id] if other not in disabled)
            )
            if route.id in conflicts
            else route
            for route in routes
            if route.id not in disabled
        )

    def _selector(self, fields: Fields) -> Override:
        start, end = fields.need("from", self._element), fields.need("to", self._element)
        return Override(start, end, fields.get("kind", choice(RouteKind), None))

    def _override(self, fields: Fields) -> Override:
        return evolve(
            self._selector(fields),
            disabled=fields.get("disabled", truth, False),
            overlap=fields.get(
                "overlap", lambda node: tuple(dict.fromkeys(map(self._section, one_or_list(node)))), None
            ),
            flank=fields.get("flank", self._flank, None),
        )

    def _flank(self, node: Node) -> Flank:
        flank: dict[str, Position | None] = {}
        self._findings.warn_of_repeats(node)
        for key, value in pairs(node):
            element = self._layout.elements[self._element(key)]
            if isinstance(element, Signal):
                choice(["stop"])(value)
                flank[element.name] = None
            elif isinstance(element, Point | Derailer):
                flank[element.name] = choice(Position)(value)
            else:
                fail(
                    key,
                    Message("{name} cannot protect a flank: name a signal, point or derailer", name=key.text),
                )
        return flank

    def _chosen(self, fields: Fields, routes: list[Route]) -> list[Route]:
        selector = self._selector(fields)
        chosen = [route for route in routes if selector.applies_to(route.start, route.end, route.kind)]
        if not chosen:
            fail(
                fields.node,
                Message("no such route leads from {start} to {end}", start=selector.start, end=selector.end),
            )
        for route in chosen:
            for name, position in route.flank.items():
                if name == route.start or route.points.get(name, position) is not position:
                    fail(fields.node, Message("route {route} itself uses {name}", route=route.id, name=name))
        return chosen

    def _add_conflicts(
        self, fields: Fields, chosen: list[Route], routes: list[Route], conflicts: dict[str, dict[str, None]]
    ) -> None:
        for node in fields.need("conflicts", _conflicts) if "conflicts" in fields else ():
            if node.is_mapping:
                others = self._chosen(Fields(node, _CHOOSING_KEYS), routes)
            else:
                others = [route for route in routes if route.id.casefold() == text(node).casefold()]
            if not others:
                hint = suggestion(text(node), [route.id for route in routes])
                fail(node, Message("there is no route {name}{hint}", name=node.text, hint=hint))
            for route, other in product(chosen, others):
                if route is not other:
                    conflicts[route.id][other.id] = conflicts[other.id][route.id] = None
