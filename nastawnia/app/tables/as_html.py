"""The tables as one HTML page, which needs no other file and prints on A4."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from nastawnia.app.tables.cards import Card
from nastawnia.app.tables.grid import Grid
from nastawnia.app.tables.matrix import ITSELF
from nastawnia.app.tables.records import TITLES, Records, Table, legend, omission_note
from nastawnia.interlocking.recorder.signed_text import printable
from nastawnia.language import _, current_language

_ROWS = 36
_STYLE = """
@page { size: A4 landscape; margin: 12mm; }
body { font: 13px/1.35 "DejaVu Sans", Verdana, sans-serif; color: #000; background: #fff; margin: 1.5em; }
h2, h3 { break-after: avoid; }
nav a { margin-right: 1.5em; }
table { border-collapse: collapse; margin: 0 0 1.2em; break-inside: avoid; }
th, td { border: 1px solid #999; padding: 1px 4px; }
thead th, .card th { background: #eee; }
.grid { font-size: 12px; white-space: nowrap; }
.grid thead { position: sticky; top: 0; }
.grid th { font-weight: normal; }
.grid td { text-align: center; padding: 1px 2px; min-width: 1.1em; }
.grid tbody th { text-align: left; }
.grid tbody th:nth-child(2) { font-weight: bold; }
.grid tbody tr:nth-child(even) { background: #f5f5f5; }
.grid tbody tr:hover { background: #ffefb0; }
.grid .first { border-left: 2px solid #000; }
.grid .same { background: #bbb; }
.up { vertical-align: bottom; padding: 3px 0; }
.up span { display: inline-block; writing-mode: vertical-rl; transform: rotate(180deg); }
.legend span { display: inline-block; margin-right: 1.6em; }
.card { width: 100%; max-width: 70em; table-layout: fixed; overflow-wrap: anywhere; }
caption { text-align: left; font-weight: bold; padding: 2px 0; }
.card th { width: 14em; text-align: left; vertical-align: top; font-weight: normal; }
@media print {
  body { margin: 0; font-size: 8pt; } nav { display: none; } section + section { break-before: page; }
  .grid { font-size: 6pt; } .grid th, .grid td { padding: 0 1px; }
}
"""


def _plain(text: str) -> str:
    return escape(printable(text))


def as_html(records: Records, tables: Sequence[Table] = tuple(Table)) -> str:
    return "".join(html_lines(records, tables))


def html_lines(records: Records, tables: Sequence[Table]) -> Iterator[str]:
    return (f"{line}\n" for line in _page(records, tables))


def _page(records: Records, tables: Sequence[Table]) -> Iterator[str]:
    title = _plain(f"{records.station.name}: {_('Route tables')}")
    links = " ".join(f'<a href="#{table}">{_plain(_(TITLES[table]))}</a>' for table in tables)
    yield from [
        f'<!DOCTYPE html>\n<html lang="{current_language()}">\n<head>\n<meta charset="utf-8">',
        f"<title>{title}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n<h1>{title}</h1>",
        f"<p>Ie-4 §81. {_plain(records.summary)}</p>",
        *([f"<nav>{links}</nav>"] if len(tables) > 1 else []),
    ]
    for table in tables:
        yield f'<section id="{table}">\n<h2>{_plain(_(TITLES[table]))}</h2>'
        for post, part in records.by_post():
            if post:
                yield f"<h3>{_plain(post)}</h3>"
            if table is Table.CARDS:
                yield from (_card(part.card(route)) for route in part.routes)
            else:
                yield from _grid(part.grid(table), whole_rows=table is Table.DEPENDENCIES)
        yield "</section>"
    yield "</body>\n</html>"


def _card(card: Card) -> str:
    rows = "".join(
        f"<tr><th>{_plain(heading)}</th><td>{_plain(text)}</td></tr>" for heading, text in card.rows
    )
    return f'<table class="card"><caption>{_plain(card.title)}</caption>{rows}</table>'


def _grid(grid: Grid, *, whole_rows: bool) -> Iterator[str]:
    entries = (f"<span><b>{_plain(sign)}</b> {_plain(meaning)}</span>" for sign, meaning in legend(grid))
    yield f'<p class="legend">{" ".join(entries)}</p>'
    if not grid.fits():
        yield f"<p>{_plain(omission_note())}</p>"
    for piece in grid.pieces(_ROWS, whole_rows=whole_rows):
        yield from _piece(piece)


def _piece(grid: Grid) -> Iterator[str]:
    columns = grid.columns
    firsts = [index == 0 or column.group != columns[index - 1].group for index, column in enumerate(columns)]
    caption = f"<caption>{_plain(grid.part)}</caption>" if grid.part else ""
    yield f'<table class="grid">{caption}<thead>'
    yield _row(
        (f'<th rowspan="2">{_plain(heading)}</th>' for heading in grid.headings),
        (f'<th class="first" colspan="{count}">{_plain(title)}</th>' for title, count in grid.groups()),
    )
    yield _row(
        f'<th class="up{" first" * first}"><span>{_plain(column.name)}</span></th>'
        for column, first in zip(columns, firsts, strict=True)
    )
    yield "</thead><tbody>"
    for row in grid.rows:
        cells = []
        for column, first in zip(columns, firsts, strict=True):
            mark = row.marks.get(column.name)
            style = ("first " * first + "same" * (mark is ITSELF)).strip()
            cells.append((f'<td class="{style}">' if style else "<td>") + f"{mark.sign if mark else ''}</td>")
        yield _row((f"<th>{_plain(text)}</th>" for text in row.lead), cells)
    yield "</tbody></table>"


def _row(*cells: Iterable[str]) -> str:
    return f"<tr>{''.join(cell for run in cells for cell in run)}</tr>"
