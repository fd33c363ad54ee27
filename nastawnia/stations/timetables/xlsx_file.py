"""A table in an Excel workbook. Each cell becomes the text that its author saw."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import date, datetime, time, timedelta
from itertools import islice
from typing import Any

from attrs import frozen

from nastawnia.language import Message
from nastawnia.stations.archive import check_unpacked, damaged, unpack
from nastawnia.stations.fields import Findings, time_text
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import cell_text
from nastawnia.stations.timetables.headings import START, key_of
from nastawnia.stations.timetables.sheet import TIMES
from nastawnia.stations.timetables.table import MAX_ROWS, Grid, heading_row

MAX_UNPACKED = 32 * 2**20
MAX_CELLS = 3_000_000

_LAST_ROW = 2**20
_TIME_KEYS = (*TIMES, "every", "until", START)
_MERGED = re.compile(rb'<(?:\w{1,9}:)?mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >/]")


@frozen
class _Cell:
    value: object
    form: str = "General"


_Rows = dict[int, dict[int, _Cell]]
"""By line and column, with nothing for an empty cell."""


def grid_of(archive: zipfile.ZipFile, findings: Findings) -> Grid:
    """From the first visible sheet that has the headings. Raises BadFileError."""
    path = findings.path
    check_unpacked(path, archive.infolist(), MAX_UNPACKED)
    # openpyxl unpacks without a bound, so each stated size is first put to the test.
    parts = {each.filename: unpack(path, archive, each) for each in archive.infolist()}
    try:
        with warnings.catch_warnings():
            # Of styles and extensions that it does not know.
            warnings.simplefilter("ignore")
            tables = list(_tables(_stored(parts), parts, findings))
    except BadFileError:
        raise
    except Exception:  # openpyxl lets out whatever its parsers raise.
        raise damaged(path) from None
    if len(tables) > 1:
        others = tuple(title for title, _ in tables[1:])
        findings.warn(0, Message("sheet {name} is read; skipped: {others}", name=tables[0][0], others=others))
    return tables[0][1] if tables else []


def _stored(parts: dict[str, bytes]) -> io.BytesIO:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return packed


def _tables(file: io.BytesIO, parts: dict[str, bytes], findings: Findings) -> Iterator[tuple[str, Grid]]:
    # With defusedxml installed, openpyxl refuses XML entities.
    from openpyxl import load_workbook

    budget, is_first = [MAX_CELLS], True
    with closing(load_workbook(file, read_only=True, data_only=True, keep_links=False)) as book:
        sheets: list[Any] = [each for each in book.worksheets if each.sheet_state == "visible"]
        for sheet in sheets:
            rows = _filled(sheet, budget, findings)
            known, top = heading_row(_texts(rows, {}))
            if not known:
                continue
            if is_first:
                # Only a sheet that is loaded whole tells of its merged cells, and that has no bound either.
                source = parts.get(sheet._worksheet_path, b"")
                _fill_merged(rows, source, list(rows)[top])
                if _FORMULA.search(source):
                    with closing(load_workbook(file, read_only=True, keep_links=False)) as typed:
                        _check_formulae(_filled(typed[sheet.title], [MAX_CELLS], findings), rows, findings)
            headings = list(rows.values())[top]
            yield sheet.title, _texts(rows, {at: key_of(str(each.value)) for at, each in headings.items()})
            is_first = False


def _filled(sheet: Any, budget: list[int], findings: Findings) -> _Rows:
    rows: _Rows = {}
    # Some programs state the wrong extent.
    sheet.reset_dimensions()
    for line, cells in enumerate(islice(sheet.iter_rows(), _LAST_ROW), 1):
        budget[0] -= len(cells) + 1
        if budget[0] < 0 or len(rows) > MAX_ROWS:
            cause = Message("has more than {rows} rows or {cells} cells", rows=MAX_ROWS, cells=MAX_CELLS)
            raise BadFileError(Problem(findings.path, None, cause))
        filled = {
            index: _Cell(cell.value, cell.number_format or "")
            for index, cell in enumerate(cells)
            # "str" is a formula whose result is an empty text.
            if cell.value is not None or cell.data_type == "str"
        }
        if filled:
            rows[line] = filled
    return rows


def _fill_merged(rows: _Rows, source: bytes, heading_line: int) -> None:
    """A cell that is merged downwards belongs to each of its rows."""
    from openpyxl.utils import column_index_from_string

    left = MAX_CELLS
    for letters, first, last in _MERGED.findall(source):
        column, lines = column_index_from_string(letters.decode()) - 1, range(int(first) + 1, int(last) + 1)
        if (left := left - len(lines)) < 0:
            raise ValueError("merged cells overlap")
        if int(first) > heading_line and (cell := rows.get(int(first), {}).get(column)):
            for line in filter(rows.__contains__, lines):
                rows[line][column] = cell


def _check_formulae(typed: _Rows, rows: _Rows, findings: Findings) -> None:
    for line, cells in typed.items():
        if any(column not in rows.get(line, {}) for column in cells):
            findings.error(
                line, Message("a formula has no stored result; open the workbook and save it again")
            )


def _texts(rows: _Rows, keys: dict[int, str | None]) -> Grid:
    timed = (
        cell.value for cells in rows.values() for at, cell in cells.items() if keys.get(at) in _TIME_KEYS
    )
    dated = [each for each in timed if isinstance(each, datetime) and each.year > 1904]
    # Dates with no time are what Excel makes of 07.05.
    first_day = min(dated).date() if any(each.time() != time() for each in dated) else None
    return [
        (
            line,
            [
                _text(cells[at], keys.get(at) in _TIME_KEYS, first_day) if at in cells else ""
                for at in range(max(cells) + 1)
            ],
        )
        for line, cells in rows.items()
    ]


def _text(cell: _Cell, is_time: bool, first_day: date | None) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return _clock_number(value, cell.form) if is_time else _number(value, cell.form)
    if isinstance(value, datetime):
        # A time past 24:00 in a cell of hours and minutes comes as a moment early in Excel's calendar.
        day = {1899: date(1899, 12, 30), 1900: date(1899, 12, 31), 1904: date(1904, 1, 1)}.get(
            value.year, first_day
        )
        if day is None or not 0 <= (value.date() - day).days < 2:
            return value.isoformat(" ").removesuffix(" 00:00:00")
        value = value - datetime.combine(day, time())
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        return time_text(round(value.total_seconds()) * 1000)
    return "" if value is None else cell_text(str(value))


def _number(value: float, form: str) -> str:
    # The leading zeros of a train's number may be only in the cell's format.
    typed = f"{value:.12g}"
    return typed.zfill(len(form)) if re.fullmatch("0+", form) and typed.isdigit() else typed


def _clock_number(value: float, form: str) -> str:
    """7.05 was typed for 07:05, and 0.2951 is a part of a day. 7.1 and 0.25 could be either of two times."""
    if 0 <= value < 2 and round(value, 2) != value:
        return time_text(round(value * 86_400) * 1000)
    if re.fullmatch(r"0+\.00", form):
        return f"{value:.2f}"
    return f"{value:.3f}" if value < 2 else f"{value:.12g}"
