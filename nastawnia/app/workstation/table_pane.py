"""A titled, read-only table of plain text."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
    QTimer,
    SignalInstance,
)
from PySide6.QtGui import QColor, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QHBoxLayout, QTableView, QVBoxLayout, QWidget

from nastawnia.app.workstation.theme import plain_label
from nastawnia.training.words import clock

Index = QModelIndex | QPersistentModelIndex

NORMAL, FADED, NOTABLE, ALERT = "#d8dadd", "#7c8188", "#ffd166", "#ff8f85"

_ROOT = QModelIndex()
# Looked up once, since each repaint asks seven things of every cell.
_TEXT, _TIP = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole
_INK, _GROUND = Qt.ItemDataRole.ForegroundRole, Qt.ItemDataRole.BackgroundRole


class Row(NamedTuple):
    cells: tuple[str, ...]
    colour: str = NORMAL
    ground: str = ""


def clock_text(time: int | None, *, seconds: bool = False) -> str:
    return "" if time is None else clock(time, seconds=seconds)


class HeadedModel(QAbstractTableModel):
    """A table whose columns never change."""

    def __init__(self, headings: Sequence[str], parent: QObject) -> None:
        super().__init__(parent)
        self._headings = headings

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._headings)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> object:
        wanted = role == _TEXT and orientation == Qt.Orientation.Horizontal
        return self._headings[section] if wanted else None


class Rows(HeadedModel):
    def __init__(self, headings: Sequence[str], parent: QWidget) -> None:
        super().__init__(headings, parent)
        self.rows: list[Row] = []

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if role not in (_TEXT, _INK, _GROUND, _TIP):
            return None
        row = self.rows[index.row()]
        if role == _TEXT:
            return row.cells[index.column()]
        if role == _TIP:
            return f"<p>{escape(row.cells[-1])}</p>" if index.column() == len(row.cells) - 1 else None
        colour = row.colour if role == _INK else row.ground
        return QColor(colour) if colour else None

    def append(self, rows: Sequence[Row]) -> None:
        if rows:
            self.beginInsertRows(_ROOT, len(self.rows), len(self.rows) + len(rows) - 1)
            self.rows += rows
            self.endInsertRows()

    def replace(self, rows: Sequence[Row]) -> None:
        self.beginResetModel()
        self.rows = list(rows)
        self.endResetModel()

    def drop_first(self, count: int) -> None:
        self.beginRemoveRows(_ROOT, 0, count - 1)
        del self.rows[:count]
        self.endRemoveRows()

    def update(self, rows: Sequence[Row]) -> None:
        """The same rows as before, perhaps changed, and perhaps more. A host that resumes may have fewer."""
        if len(rows) < len(self.rows):
            self.replace(list(rows))
        for index, row in enumerate(rows[: len(self.rows)]):
            self.put(index, row)
        self.append(rows[len(self.rows) :])

    def put(self, index: int, row: Row) -> None:
        if row != self.rows[index]:
            self.rows[index] = row
            self.dataChanged.emit(self.index(index, 0), self.index(index, len(row.cells) - 1))


class _Table(QTableView):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text().isalnum():
            # Typing belongs to the window's command line.
            event.ignore()
        else:
            super().keyPressEvent(event)


class TablePane(QWidget):
    def __init__(self, title: str, columns: dict[str, str], *, wraps: bool = False) -> None:
        """`columns` gives each heading a sample of its widest text."""
        super().__init__()
        self.model = Rows(list(columns), self)
        self.table = table = _Table()
        table.setModel(self.model)
        table.setAccessibleName(title)
        table.setAlternatingRowColors(True)
        table.setShowGrid(False)
        table.setWordWrap(wraps)
        # A click leaves the typing with the command line.
        table.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        table.setTabKeyNavigation(False)
        table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        table.horizontalHeader().setHighlightSections(False)
        self.setFocusProxy(table)
        table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(21)
        table.horizontalHeader().setStretchLastSection(True)
        table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        if wraps:
            # Once for a burst of changes: Qt's own fitting would measure every row at each.
            fitting = QTimer(self, singleShot=True, interval=0)
            fitting.timeout.connect(table.resizeRowsToContents)
            table.horizontalHeader().sectionResized.connect(lambda: fitting.start())
            for change in self._changes_to_fit():
                change.connect(lambda: fitting.start())
        self._samples = list(columns.items())
        self.heading = heading = plain_label("heading")
        heading.setText(title)
        self.title_row = QHBoxLayout()
        self.title_row.addWidget(heading)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 0, 6, 6)
        column.setSpacing(3)
        column.addLayout(self.title_row)
        column.addWidget(table)

    def showEvent(self, event: QShowEvent) -> None:
        """The font is final only now."""
        samples, self._samples = self._samples, []
        for index, texts in enumerate(samples):
            self.table.setColumnWidth(index, max(map(self.table.fontMetrics().horizontalAdvance, texts)) + 14)

    def _changes_to_fit(self) -> Sequence[SignalInstance]:
        return self.model.modelReset, self.model.rowsInserted, self.model.dataChanged
