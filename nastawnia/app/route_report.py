"""The route table as `routes` prints it. CSV and HTML are those of `tables`."""

import json
from collections.abc import Iterable
from enum import StrEnum

from nastawnia.app.tables.as_csv import as_csv
from nastawnia.app.tables.as_html import as_html
from nastawnia.app.tables.records import Records, Table
from nastawnia.interlocking.routes.conflicts import conflict_table
from nastawnia.interlocking.routes.model import Flank, Route, RouteKind
from nastawnia.interlocking.station import Station
from nastawnia.language import _


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    HTML = "html"

    @property
    def has_tables(self) -> bool:
        return self in (Format.CSV, Format.HTML)


def report(station: Station, form: Format, table: Table | None = None) -> str:
    """With no table named, CSV gives the cards, which hold everything, and HTML gives all three."""
    if form is Format.CSV:
        return as_csv(Records(station), table or Table.CARDS)
    if form is Format.HTML:
        return as_html(Records(station), [table] if table else list(Table))
    return (as_json(station) if form is Format.JSON else as_text(station)) + "\n"


def as_json(station: Station) -> str:
    conflicts = conflict_table(list(station.routes))
    rows = (json.dumps(_fields(route) | {"conflicts": conflicts[route.id]}) for route in station.routes)
    return '{"routes": [\n' + ",\n".join(rows) + "\n]}"


def as_text(station: Station) -> str:
    conflicts = conflict_table(list(station.routes))
    cards = []
    for route in station.routes:
        rows: dict[str, Iterable[str]] = {_("sections"): route.sections, _("points"): _settings(route.points)}
        title = _("{id}: shunting route from {start} to {end}")
        if route.kind is RouteKind.TRAIN:
            title = _("{id}: train route from {start} to {end}, {speed} km/h")
            overlap = route.overlaps[0]
            rows[_("flank")] = _settings(route.flank)
            rows[_("overlap")] = (*overlap.sections, *_settings(overlap.points))
            rows[_("overlap flank")] = _settings(overlap.flank)
        rows[_("conflicts")] = conflicts[route.id]
        width = max(map(len, rows))
        lines = (f"  {heading:{width}}  {', '.join(values) or '-'}" for heading, values in rows.items())
        cards.append(
            "\n".join(
                (title.format(id=route.id, start=route.start, end=route.end, speed=route.speed), *lines)
            )
        )
    return "\n\n".join(cards)


def _held(flank: Flank) -> dict[str, str]:
    return {name: position or "stop" for name, position in flank.items()}


def _settings(flank: Flank) -> list[str]:
    return [f"{name} {held}" for name, held in _held(flank).items()]


def _fields(route: Route) -> dict[str, object]:
    fields: dict[str, object] = {
        "id": route.id,
        "kind": route.kind,
        "from": route.start,
        "to": route.end,
        "points": route.points,
        "sections": route.sections,
    }
    if route.kind is RouteKind.TRAIN:
        overlap = route.overlaps[0]
        fields |= {
            "speed": route.speed,
            "overlap": overlap.sections,
            "flank": _held(route.flank),
            "overlap_points": overlap.points,
            "overlap_flank": _held(overlap.flank),
        }
    return fields
