"""The records that match a query, found in slices and read only when they come into view."""

from array import array
from bisect import bisect_left, bisect_right
from datetime import datetime
from html import escape

from PySide6.QtCore import QModelIndex, QObject, Qt
from PySide6.QtGui import QColor

from nastawnia.app.job import time_slice
from nastawnia.app.workstation.table_pane import ALERT, FADED, NORMAL, NOTABLE, HeadedModel, Index
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.recorder.columns import headings, readable_cells
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.interlocking.recorder.reading import EVERYTHING, Query, Record, Recording
from nastawnia.interlocking.recorder.signed_text import printable
from nastawnia.language import _

_COLOURS: dict[str, str] = {
    EventKind.SPECIAL: NOTABLE,
    EventKind.ALARM: NOTABLE,
    EventKind.REFUSED: ALERT,
    EventKind.FAULT: ALERT,
    EventKind.INCIDENT: ALERT,
    EventKind.SECTION: FADED,
    EventKind.POINT: FADED,
}
_MARK = "#4d4318"
_PAGE, _PAGES_KEPT = 64, 40
_ROOT = QModelIndex()


class LogRows(HeadedModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(headings(), parent)
        self.marked: int | None = None
        self._recording: Recording | None = None
        self._query = EVERYTHING
        self._ids = array("q")
        self._position = 0
        self._read: dict[int, Record | None] = {}

    def start(self, recording: Recording | None, query: Query) -> None:
        self.beginResetModel()
        self._recording, self._query = recording, query
        self._ids, self._position, self._read, self.marked = array("q"), 0, {}, None
        self.endResetModel()

    def search_on(self) -> bool:
        """Works for one slice, and says whether the end of the file has been reached."""
        if self._recording is None:
            return True
        if gone := bisect_left(self._ids, self._recording.first_id()):
            self.beginRemoveRows(_ROOT, 0, gone - 1)
            del self._ids[:gone]
            self.marked = None
            self.endRemoveRows()
        found, position = [], self._position
        with time_slice() as is_over:
            while True:
                ids, last = self._recording.ids(self._query, position, 200 if self._query.search else 2_000)
                found += ids
                position, is_done = last, last == position
                if is_done or is_over():
                    break
        self._position = position
        if found:
            self.beginInsertRows(_ROOT, len(self._ids), len(self._ids) + len(found) - 1)
            self._ids.extend(found)
            self.endInsertRows()
        return is_done

    def record(self, row: int) -> Record | None:
        """None if it has been overwritten since it was found, or cannot be read."""
        if self._ids[row] not in self._read:
            if len(self._read) > _PAGE * _PAGES_KEPT:
                self._read.clear()
            start = row - row % _PAGE
            page = list(self._ids[start : start + _PAGE])
            self._read |= dict.fromkeys(page)
            if not self._fetch(page):
                for number in page:
                    self._fetch([number])
        return self._read[self._ids[row]]

    def _fetch(self, ids: list[int]) -> bool:
        try:
            records = self._recording.records_numbered(ids) if self._recording else []
        except RecorderError:
            return False
        self._read |= {each.id: each for each in records}
        return True

    def mark(self, shift: int, time: datetime) -> None:
        def moment(number: int) -> tuple[int, datetime]:
            if number not in self._read:
                self._fetch([number])
            record = self._read.get(number)
            return (record.shift, record.time) if record else (0, datetime.min)

        row = bisect_right(self._ids, (shift, time), key=moment) - 1
        before, self.marked = self.marked, row if row >= 0 else None
        if before != self.marked:
            for each in (before, self.marked):
                if each is not None:
                    self.dataChanged.emit(self.index(each, 0), self.index(each, self.columnCount() - 1))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._ids)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if role == Qt.ItemDataRole.DisplayRole:
            return self._cells(index.row())[index.column()]
        if role == Qt.ItemDataRole.ToolTipRole:
            return f"<p>{escape(self._cells(index.row())[-1])}</p>"
        if role == Qt.ItemDataRole.ForegroundRole:
            record = self.record(index.row())
            return QColor(_COLOURS.get(record.kind, NORMAL) if record else ALERT)
        if role == Qt.ItemDataRole.BackgroundRole and index.row() == self.marked:
            return QColor(_MARK)
        return None

    def _cells(self, row: int) -> tuple[str, ...]:
        record = self.record(row)
        if record is None:
            return str(self._ids[row]), "", "", "", "", _("This record cannot be read.")
        return tuple(map(printable, readable_cells(record)))
