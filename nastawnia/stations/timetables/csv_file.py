"""A table as CSV, with commas, semicolons or tabs."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from nastawnia.language import Message, current_language
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.timetables.headings import START, heading_of
from nastawnia.stations.timetables.sheet import COLUMNS, Sheet
from nastawnia.stations.timetables.table import MAX_ROWS, MAX_TITLE_ROWS, Grid, heading_row

MAX_COLUMNS = 16_384
"""As many as Excel has."""

_SEPARATORS = ";,\t|"
_ACTIVE = ("=", "+", "-", "@", "'")
"""A spreadsheet runs a cell that begins so as a formula, unless an apostrophe comes first."""
_ALWAYS = ("number", "from", "to", "track", "arrival", "departure", "pass")
_END = "\ufffe"


def separator_of(text: str) -> str | None:
    """The one that makes a row of headings; None if the text is no table."""
    lines = text.lstrip().split("\n", MAX_TITLE_ROWS)[:MAX_TITLE_ROWS]

    def headings(separator: str) -> int:
        with suppress(csv.Error):
            # Line by line, so that a quote in a title hides nothing.
            rows = (
                next(csv.reader([each[:5000]], delimiter=separator, skipinitialspace=True), [])
                for each in lines
            )
            return next(filter(None, (heading_row([(0, row)])[0] for row in rows)), 0)
        return 0

    best = max(_SEPARATORS, key=headings)
    return best if headings(best) else None


def grid_of(path: Path, text: str, separator: str) -> Grid:
    """Raises BadFileError."""
    return list(islice(_rows(path, text, separator), MAX_ROWS + 1))


def _rows(path: Path, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=separator, skipinitialspace=True)
    line = 1
    with suppress(csv.Error):
        for typed in reader:
            if typed == [_END]:
                return
            if not any(typed):
                line = reader.line_num + 1
                continue
            if len(typed) > MAX_COLUMNS:
                cause = Message(
                    "there are {count}, and the limit is {limit}", count=len(typed), limit=MAX_COLUMNS
                )
                raise BadFileError(Problem(path, line, Message("columns: {cause}", cause=cause)))
            # An unclosed quote swallows the rows below, as far as the next quote or the end.
            if any(
                _END in each or each.partition("\n")[2].count(separator) >= max(4, len(typed))
                for each in typed
            ):
                break
            cells = [plain(each) for each in typed]
            if any(cells) and not (line == 1 and re.fullmatch("sep=.?", cells[0], re.IGNORECASE)):
                yield line, cells
            line = reader.line_num + 1
    raise BadFileError(Problem(path, line, Message("a quote is opened here and not closed")))


def plain(cell: str) -> str:
    """Without the marks that keep a spreadsheet from reading it as a number or a formula."""
    cell = cell.strip()
    if kept := re.fullmatch(r'="([^"]*)"', cell):
        return kept[1].strip()
    return cell[1:] if cell[:1] == "'" and (cell[1:2] in _ACTIVE or cell[1:].isdigit()) else cell


def inert(cell: str) -> str:
    return f"'{cell}" if cell.startswith(_ACTIVE) else cell


def as_csv(sheet: Sheet) -> str:
    """With the separator that a spreadsheet in the same language expects, and a mark that says UTF-8."""
    keys = [key for key in COLUMNS if key in _ALWAYS or any(row[key] for row in sheet.rows)]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if current_language() == "pl" else ",")
    # In quotes, so that no title can be taken for the headings.
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([inert(each)] for each in sheet.title.splitlines())
    writer.writerow(map(heading_of, (*keys, START)))
    rows = [[row[key] for key in keys] for row in sheet.rows] or [[""] * len(keys)]
    writer.writerows(map(inert, (*row, "" if index else sheet.start)) for index, row in enumerate(rows))
    return "\ufeff" + text.getvalue()
