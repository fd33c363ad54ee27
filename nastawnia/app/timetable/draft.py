"""The timetable that is being edited: its history, and what is wrong with it. No Qt."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from attrs import evolve, frozen

from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import cell_text
from nastawnia.stations.timetables.sheet import COLUMNS, Row, Sheet, check
from nastawnia.stations.timetables.table import MAX_ROWS, tidied

_UNDONE = 500


@frozen
class Remark:
    problem: Problem
    is_error: bool
    row: int | None = None

    @property
    def column(self) -> str | None:
        """The cell that it is about, if it names one."""
        key = dict(self.problem.cause.values).get("key")
        return str(key) if key in COLUMNS else None


class Draft:
    def __init__(self, station: Station, sheet: Sheet) -> None:
        self.station = station
        self._history, self._at = [sheet], 0
        self.saved = sheet
        self.timetable: Timetable | None = None
        """None while there are errors."""
        self.remarks: list[Remark] = []
        self._check()

    @property
    def sheet(self) -> Sheet:
        return self._history[self._at]

    @property
    def is_changed(self) -> bool:
        return self.sheet != self.saved

    def can_step(self, by: int) -> bool:
        return 0 <= self._at + by < len(self._history)

    def step(self, by: int) -> None:
        """Back to undo, and forwards to redo."""
        if self.can_step(by):
            self._at += by
            self._check()

    def change(self, sheet: Sheet) -> None:
        if sheet != self.sheet:
            self._history = [*self._history[: self._at + 1][-_UNDONE:], sheet]
            self._at = len(self._history) - 1
            self._check()

    def fill(self, cells: Iterable[tuple[int, str, str]]) -> None:
        """Rows are added as far as the cells reach."""
        rows = list(self.sheet.rows)
        for index, key, typed in cells:
            if index < MAX_ROWS:
                rows += [Row()] * (index + 1 - len(rows))
                rows[index] = rows[index].changed(key, tidied(key, cell_text(typed)))
        self.replace_rows(rows)

    def replace_rows(self, rows: Sequence[Row]) -> None:
        self.change(evolve(self.sheet, rows=tuple(rows)))

    def insert(self, index: int, rows: Sequence[Row]) -> None:
        self.replace_rows([*self.sheet.rows[:index], *rows, *self.sheet.rows[index:]])

    def train_at(self, index: int) -> range:
        """The rows of the train that this one belongs to."""
        first = 0
        for rows in self.sheet.trains():
            if index < first + len(rows):
                return range(first, first + len(rows))
            first += len(rows)
        return range(first, first)

    def remove(self, indexes: set[int]) -> None:
        """A train's first row takes its further calls with it, or they would join the train above."""
        rows, going = list[Row](), False
        for index, row in enumerate(self.sheet.rows):
            going = index in indexes if row["number"] else going
            rows += [] if going or index in indexes else [row]
        self.replace_rows(rows)

    def free_number(self, like: str) -> str:
        """The next of the same parity, since that tells a train's direction."""
        taken = {row[key] for row in self.sheet.rows for key in ("number", "becomes")}
        taken.update(each.number for each in (self.timetable or Timetable()).services)
        number, width = (int(like), len(like)) if like.isdecimal() and len(like) < 7 else (101, 0)
        while str(number).zfill(width) in taken:
            number += 2
        return str(number).zfill(width)

    def _check(self) -> None:
        try:
            self.timetable, problems = check(self.sheet.numbered(), Path(), self.station)
        except BadFileError as error:
            self.timetable, problems = None, error.problems
        self.remarks = [
            Remark(each, self.timetable is None, each.line - 1 if each.line else None) for each in problems
        ]
