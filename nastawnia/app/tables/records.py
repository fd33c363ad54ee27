"""The three records of a station's routes, or of a selection of them."""

from collections.abc import Iterator, Sequence
from copy import copy
from enum import StrEnum
from functools import partial
from itertools import groupby

from nastawnia.app.elsewhere import elsewhere
from nastawnia.app.tables.cards import Card, card_of
from nastawnia.app.tables.dependencies import dependency_table, marks_of
from nastawnia.app.tables.grid import Grid, Mark
from nastawnia.app.tables.matrix import Conflicts, conflict_matrix, marked_conflicts
from nastawnia.interlocking.routes.conflicts import conflict_table
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.station import Station
from nastawnia.language import N_, Message, _, fold
from nastawnia.steps import Steps

_FEW_ROUTES = 100
"""The tables of so many are worked out within a few frames."""


class Table(StrEnum):
    DEPENDENCIES = "dependencies"
    CARDS = "cards"
    CONFLICTS = "conflicts"


TITLES = {
    Table.DEPENDENCIES: N_("Dependency table"),
    Table.CARDS: N_("Route cards"),
    Table.CONFLICTS: N_("Conflicting routes"),
}


class Records:
    def __init__(self, station: Station) -> None:
        self.station = station
        layout, posts = station.layout, list(station.layout.posts.values())
        self.every_route = sorted(
            station.routes,
            key=lambda route: (posts.index(layout.post_of(route.start)), route.kind is RouteKind.SHUNT),
        )
        self.routes: Sequence[Route] = self.every_route
        self.numbers = {route.id: number for number, route in enumerate(self.every_route, 1)}
        """A route keeps its number in every table and selection."""
        # Every selection shares these.
        self._marks: dict[str, dict[str, Mark]] = {}
        self._conflicts: dict[str, dict[str, Mark]] = {}

    def selected(self, words: str, kind: RouteKind | None = None) -> "Records":
        """The routes that match every word: by the start of their id, or by an element that they claim."""
        layout = self.station.layout

        def matches(route: Route, word: str) -> bool:
            names = (route.end, *(claim.name for claim in (*route.claims, *route.overlaps[0].claims)))
            by_id = any(fold(each).startswith(word) for each in (route.id, layout.local(route.id)))
            # A lone "A" is signal A, and not the start of A1-E.
            return (by_id and ("-" in word or word.endswith(":"))) or any(
                word in (fold(name), fold(layout.local(name))) for name in names
            )

        wanted = fold(words).split()
        return self._of(
            [
                route
                for route in self.every_route
                if kind in (None, route.kind) and all(matches(route, word) for word in wanted)
            ]
        )

    def _of(self, routes: Sequence[Route]) -> "Records":
        part = copy(self)
        part.routes = routes
        return part

    def by_post(self) -> Iterator[tuple[str, "Records"]]:
        """On paper each post of an area has tables of its own. A lone station's title is empty."""
        layout = self.station.layout
        for post, routes in groupby(self.routes, key=lambda route: layout.post_of(route.start)):
            yield (f"{post.title} ({post.name})" if layout.is_area else ""), self._of(list(routes))

    @property
    def summary(self) -> str:
        if len(self.routes) < len(self.every_route):
            return _("Selected routes: {count} of {total}.").format(
                count=len(self.routes), total=len(self.every_route)
            )
        trains = sum(route.kind is RouteKind.TRAIN for route in self.routes)
        return _("Train routes: {trains}, shunting routes: {shunts}.").format(
            trains=trains, shunts=len(self.routes) - trains
        )

    @property
    def conflicts(self) -> Conflicts:
        if not self._conflicts:
            self._conflicts.update(marked_conflicts(self.every_route, conflict_table(self.every_route)))
        return self._conflicts

    @property
    def is_large(self) -> bool:
        return len(self.every_route) > _FEW_ROUTES

    def preparing(self, table: Table) -> Steps[None]:
        """Works out beforehand what takes seconds on a large station."""
        routes = self.every_route
        if not self.is_large:
            return
        if table is Table.DEPENDENCIES:
            for route in self.routes:
                self._marks_of(route)
                yield None
        elif not self._conflicts:
            yield Message("Finding the conflicting routes…")
            found = {}
            for name, marks in marked_conflicts(
                routes, (yield from elsewhere(partial(conflict_table, routes)))
            ):
                found[name] = marks
                yield None
            self._conflicts.update(found)

    def _marks_of(self, route: Route) -> dict[str, Mark]:
        if route.id not in self._marks:
            self._marks[route.id] = marks_of(self.station.layout, route)
        return self._marks[route.id]

    def card(self, route: Route) -> Card:
        return card_of(self.station.layout, route, self.numbers, self.conflicts[route.id])

    def grid(self, table: Table) -> Grid:
        if table is Table.DEPENDENCIES:
            return dependency_table(self.station.layout, self.routes, self.numbers, self._marks_of)
        return conflict_matrix(self.routes, self.every_route, self.numbers, self.conflicts)


def legend(grid: Grid) -> list[tuple[str, str]]:
    """Signs with their meanings. Plus and minus share theirs."""
    return [
        (" ".join(mark.sign for mark in marks), _(meaning))
        for meaning, marks in groupby(grid.legend, key=lambda mark: mark.meaning)
    ]


def omission_note() -> str:
    return _("A table too wide for the page is divided, and each part leaves out its empty columns.")
