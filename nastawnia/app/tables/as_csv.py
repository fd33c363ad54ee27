"""One table as CSV. Its headings and keywords are the same in any language, as those of the JSON are."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from nastawnia.app.tables.cards import claimed
from nastawnia.app.tables.records import Records, Table
from nastawnia.interlocking.recorder.signed_text import inert
from nastawnia.interlocking.routes.model import Flank, Role, Route, RouteKind

_LEAD = ("id", "kind", "from", "to", "speed")
_CARD = (
    *("length", "sections", "points", "flank", "overlap", "overlap_points", "overlap_flank"),
    *("other_points", "other_sections", "crossings", "station_block", "conflicts"),
)


def as_csv(records: Records, table: Table) -> str:
    return "".join(csv_lines(records, table))


def csv_lines(records: Records, table: Table) -> Iterator[str]:
    for row in _cards(records) if table is Table.CARDS else _grid(records, table):
        line = io.StringIO()
        csv.writer(line, lineterminator="\n").writerow([cell and inert(cell) for cell in row])
        yield line.getvalue()


def _lead(route: Route) -> tuple[str, ...]:
    return (
        route.id,
        route.kind,
        route.start,
        route.end,
        str(route.speed) if route.kind is RouteKind.TRAIN else "",
    )


def _grid(records: Records, table: Table) -> Iterator[Sequence[str]]:
    grid, leading = records.grid(table), len(_LEAD) if table is Table.DEPENDENCIES else 1
    names = [column.name for column in grid.columns]
    yield (*_LEAD[:leading], *names)
    for route, row in zip(records.routes, grid.rows, strict=True):
        yield (
            *_lead(route)[:leading],
            *(row.marks[name].word if name in row.marks else "" for name in names),
        )


def _cards(records: Records) -> Iterator[Sequence[str]]:
    yield (*_LEAD, *_CARD)
    for route in records.routes:
        claims, overlap = route.claims, route.overlaps[0]
        every = (*overlap.claims, *claims)
        lists: tuple[Iterable[str], ...] = (
            route.sections,
            _settings(route.points),
            _settings(route.flank),
            overlap.sections,
            _settings(overlap.points),
            _settings(overlap.flank),
            _settings(claimed(every, Role.GROUP, Role.COUPLED, Role.KEY), "held"),
            (
                name
                for name in claimed(claims, Role.FOULING, Role.LINE)
                if name in records.station.layout.sections
            ),
            claimed(every, Role.CROSSING),
            route.warrants,
            records.conflicts[route.id],
        )
        # A name has no spaces, so they can divide a list.
        yield (*_lead(route), f"{sum(step.length for step in route.steps):.0f}", *map(" ".join, lists))


def _settings(held: Flank, unset: str = "stop") -> Iterator[str]:
    return (f"{name}={position or unset}" for name, position in held.items())
