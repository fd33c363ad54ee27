"""A page of a book, written on in place. A cell that holds something can only be struck through."""

# ruff: noqa: N802

from collections.abc import Iterable
from itertools import takewhile
from operator import eq

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QEvent, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QPainter, QResizeEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from nastawnia.app.job import Job
from nastawnia.app.office.documents import PEN, new_document, shares, write_cell
from nastawnia.app.workstation.table_pane import Index
from nastawnia.simulation.cloning import clone
from nastawnia.steps import Steps
from nastawnia.training.office import Row, Writing
from nastawnia.training.paper import books
from nastawnia.training.paper.pages import SHEAF, Page
from nastawnia.training.rulebook.model import Ruling

_ROOT = QModelIndex()
_CHOSEN = "#dde3ee"
_LINE = 26


class PageModel(QAbstractTableModel):
    """The rows that are written, and a fresh one after them."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.rows: list[Row] = []
        self.columns: dict[str, str] = {}
        self._sheaves: list[str] = []

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows) + 1

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> object:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1) if section < len(self.rows) else "\N{LOWER RIGHT PENCIL}"
        return f"{section + 1}\n{list(self.columns.values())[section]}"

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        return self.standing(index) if role == Qt.ItemDataRole.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        usual = super().flags(index)
        return usual | Qt.ItemFlag.ItemIsEditable if index.isValid() and not self.standing(index) else usual

    def is_across(self, row: int) -> bool:
        return row < len(self.rows) and books.ACROSS in self.rows[row].cells

    def column_at(self, index: Index) -> str:
        return books.ACROSS if self.is_across(index.row()) else list(self.columns)[index.column()]

    def writings(self, index: Index) -> list[Writing]:
        is_written = index.row() < len(self.rows)
        return self.rows[index.row()].cells.get(self.column_at(index), []) if is_written else []

    def standing(self, index: Index) -> str:
        return next((each.text for each in self.writings(index) if each.struck_by is None), "")

    def rule(self, ruling: Ruling) -> None:
        self.beginResetModel()
        self.rows, self.columns = [], {name: str(title) for name, title in ruling.columns.items()}
        self._sheaves = []
        self.endResetModel()

    def catch_up(self, rows: Page) -> list[int]:
        """Returns the rows that have changed. A book only ever grows."""
        known = len(self.rows)
        alike = sum(takewhile(bool, map(eq, self._sheaves, rows.sheaves)))
        self._sheaves = list(rows.sheaves)
        changed = [index for index in range(SHEAF * alike, known) if self.rows[index] != rows[index]]
        for index in changed:
            self.rows[index] = clone(rows[index])
            self.dataChanged.emit(self.index(index, 0), self.index(index, len(self.columns) - 1))
        if len(rows) > known:
            self.beginInsertRows(_ROOT, known, len(rows) - 1)
            self.rows += map(clone, rows[known:])
            self.endInsertRows()
        return [*changed, *range(known, len(rows))]


class _Handwriting(QStyledItemDelegate):
    def __init__(self, page: "RuledPage") -> None:
        super().__init__(page)
        self._page = page

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(_CHOSEN))
            painter.setPen(QColor(PEN))
            painter.drawRect(option.rect.adjusted(0, 0, -1, -1))
        if self._page.cells.writings(index):
            painter.translate(option.rect.topLeft())
            self._page.text_of(index, option.rect.width()).drawContents(painter)
        painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        return QLineEdit(parent, maxLength=books.LONGEST_ENTRY)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """A cell is always begun empty, and an automatic entry must not wipe what is being typed."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit) and (text := editor.text().strip()):
            editor.clear()
            self._page.write(text, index)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Ink stays, so a glance at another window must not write half a word."""
        if isinstance(event, QFocusEvent) and event.reason() is Qt.FocusReason.ActiveWindowFocusReason:
            return False
        return super().eventFilter(watched, event)


class RuledPage(QTableView):
    written = Signal(int, str, str)
    """The row from 1, or 0 for a fresh one; the column; the text."""
    struck = Signal()
    blocked = Signal()
    """Something was typed over an entry."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("page")
        self.cells = PageModel(self)
        self._unfitted: set[int] = set()
        self._fitting = Job(self)
        self.setModel(self.cells)
        self.setItemDelegate(_Handwriting(self))
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setCornerButtonEnabled(False)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setSectionsClickable(False)
        wrapped = Qt.AlignmentFlag(Qt.TextFlag.TextWordWrap.value)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignHCenter | wrapped)
        self.horizontalHeader().setFixedHeight(52)
        self.verticalHeader().setFixedWidth(34)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.verticalHeader().setDefaultSectionSize(_LINE)

    def open_at(self, ruling: Ruling, rows: Page) -> None:
        self.clearSpans()
        self._unfitted.clear()
        self.cells.rule(ruling)
        self._share_width()
        self.catch_up(rows)
        self.setCurrentIndex(self.cells.index(len(rows), 0))
        self.scrollToBottom()

    def catch_up(self, rows: Page) -> None:
        bar = self.verticalScrollBar()
        was_at_end = bar.value() == bar.maximum()
        for row in (changed := self.cells.catch_up(rows)):
            if self.cells.is_across(row) and self.columnSpan(row, 0) == 1:
                self.setSpan(row, 0, 1, self.cells.columnCount())
        self._fit_all(changed)
        if changed and was_at_end:
            self.scrollToBottom()

    def write(self, text: str, index: Index) -> None:
        """The pen stays in the row that it has begun."""
        row, column, count = index.row(), index.column(), len(self.cells.rows)
        self.written.emit(row + 1 if row < count else 0, self.cells.column_at(index), text)
        if row == count < len(self.cells.rows) and self.currentIndex().row() == len(self.cells.rows):
            self.setCurrentIndex(self.cells.index(len(self.cells.rows) - 1, column))

    def finish(self, editor: QWidget) -> None:
        self.commitData(editor)
        self.closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def text_of(self, index: Index, width: int) -> QTextDocument:
        document = new_document(self.font())
        write_cell(QTextCursor(document), self.cells.writings(index))
        document.setTextWidth(width)
        return document

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index, is_free = self.currentIndex(), self.state() is not QAbstractItemView.State.EditingState
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier and not event.text().isalnum():
            event.ignore()
        elif event.key() == Qt.Key.Key_Delete:
            self.struck.emit()
        elif is_free and event.text().isalnum() and index.isValid() and self.cells.standing(index):
            self.blocked.emit()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._share_width()
            self._fit_all(range(len(self.cells.rows)))
            self.scrollTo(self.currentIndex())

    def _share_width(self) -> None:
        for column, share in enumerate(shares(self.cells.columns)):
            self.setColumnWidth(column, int(self.viewport().width() * share))

    def _fit_all(self, rows: Iterable[int]) -> None:
        """From the newest, and in steps, since a day fills hundreds."""

        def steps() -> Steps[None]:
            bar = self.verticalScrollBar()
            while self._unfitted:
                self._unfitted.remove(row := max(self._unfitted))
                height, is_above = self.rowHeight(row), row < self.rowAt(0)
                place, was_at_end = bar.value(), bar.value() == bar.maximum()
                self._fit(row)
                if growth := self.rowHeight(row) - height:
                    # What is being read must not move.
                    self.updateGeometries()
                    bar.setValue(bar.maximum() if was_at_end else place + growth * is_above)
                yield None

        self._unfitted.update(rows)
        if not self._fitting.is_running:
            self._fitting.start(steps())

    def _fit(self, row: int) -> None:
        widths = [self.columnWidth(each) for each in range(self.cells.columnCount())]
        cells = enumerate([sum(widths)] if self.cells.is_across(row) else widths)
        indexes = ((self.cells.index(row, column), width - 1) for column, width in cells)
        heights = (self.text_of(*each).size().height() for each in indexes if self.cells.writings(each[0]))
        self.setRowHeight(row, max(_LINE, int(max(heights, default=0)) + 1))
