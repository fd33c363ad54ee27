"""The table of conflicting routes (Ie-4 §81.3)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from nastawnia.app.tables.grid import Column, Grid, Mark, Row
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.language import N_, _

# The standard's table of symbols tells these two exclusions apart.
BY_POINTS = Mark("\N{MULTIPLICATION SIGN}", "points", N_("excluded by the position of a point or derailer"))
SPECIAL = Mark(
    "\N{BLACK CIRCLE}", "special", N_("special exclusion: shared track, an overlap, a signal or an order")
)
ITSELF = Mark("\\", "same", N_("the same route"))

Conflicts = Mapping[str, Mapping[str, Mark]]


def marked_conflicts(
    routes: Sequence[Route], table: Mapping[str, Sequence[str]]
) -> Iterator[tuple[str, dict[str, Mark]]]:
    """Each row of the routes' conflict table, with the kind of each exclusion."""
    needing: dict[tuple[str, Position], set[str]] = defaultdict(set)
    positions = {route.id: _positions(route) for route in routes}
    for name, needed in positions.items():
        for each in needed:
            needing[each].add(name)
    for name, others in table.items():
        opposed = set[str]().union(*(needing[point, position.other] for point, position in positions[name]))
        yield name, {other: BY_POINTS if other in opposed else SPECIAL for other in others}


def _positions(route: Route) -> set[tuple[str, Position]]:
    """Those that it needs whichever way its overlap takes."""
    ways = (
        {(claim.name, claim.position) for claim in (*route.claims, *way.claims) if claim.position}
        for way in route.overlaps
    )
    return set.intersection(*ways)


def conflict_matrix(
    routes: Sequence[Route], every_route: Sequence[Route], numbers: Mapping[str, int], conflicts: Conflicts
) -> Grid:
    titles = {RouteKind.TRAIN: _("Train routes"), RouteKind.SHUNT: _("Shunting routes")}
    columns = [Column(titles[route.kind], route.id) for route in every_route]
    rows = [
        Row((str(numbers[route.id]), route.id), {**conflicts[route.id], route.id: ITSELF}) for route in routes
    ]
    return Grid(
        _("Conflicting routes"), (_("No."), _("Route")), columns, rows, (BY_POINTS, SPECIAL, ITSELF)
    ).trimmed()
