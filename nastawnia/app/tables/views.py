"""The tables on the screen. Only the cells in sight are asked for, so their number does not matter."""

from html import escape
from math import ceil
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QListWidget,
    QSplitter,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app.tables.grid import Grid
from nastawnia.app.tables.matrix import ITSELF
from nastawnia.app.tables.records import Records, Table, legend
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.recorder.signed_text import printable
from nastawnia.language import _
from nastawnia.steps import Steps

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_DISPLAY, _BACKGROUND = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.BackgroundRole
_ALIGNMENT, _CENTRED = Qt.ItemDataRole.TextAlignmentRole, Qt.AlignmentFlag.AlignCenter
"""Looked up once, since each repaint asks seven things of every cell."""
_MARKED = QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus
_ROW, _LONGEST_NAME, _INDENT = 22, 150, 4
_HEADINGS = QColor("#262a30"), QColor("#2e3a47")
_INK, _RULE, _CHOSEN = QColor("#d8dadd"), QColor("#4a5058"), QColor("#33506b")


class GridModel(QAbstractTableModel):
    """A route's number and id are the row's heading, and so stay in sight."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.grid = Grid("", ("", ""), (), (), ())

    def show(self, grid: Grid) -> None:
        self.beginResetModel()
        self.grid = grid
        self.endResetModel()

    @property
    def leading(self) -> int:
        return len(self.grid.headings) - 2

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.grid.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.leading + len(self.grid.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        if orientation is Qt.Orientation.Vertical:
            return ". ".join(self.grid.rows[section].lead[:2])
        at = section - self.leading
        return self.grid.columns[at].name if at >= 0 else self.grid.headings[section + 2]

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != _DISPLAY and role != _BACKGROUND:
            return _CENTRED if role == _ALIGNMENT else None
        row, at = self.grid.rows[index.row()], index.column() - self.leading
        mark = row.marks.get(self.grid.columns[at].name) if at >= 0 else None
        if role == _BACKGROUND:
            return _RULE if mark is ITSELF else None
        return row.lead[index.column() + 2] if at < 0 else mark and mark.sign

    def explanation(self, index: _Index) -> str:
        at = index.column() - self.leading
        if not index.isValid() or at < 0:
            return ""
        row, name = self.grid.rows[index.row()], self.grid.columns[at].name
        mark = row.marks.get(name)
        words = f"{mark.sign}  {_(mark.meaning)}" if mark else "\N{EM DASH}"
        overlap = f" ({_('overlap')})" if mark and mark.sign.startswith("(") else ""
        return f"{row.lead[1]}, {name}: {words}{overlap}"


class _Cells(QStyledItemDelegate):
    """Draws the plain cells itself, since Qt would ask the model seven things about each."""

    def __init__(self, model: GridModel, parent: QTableView) -> None:
        super().__init__(parent)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        text = self._model.data(index)
        if option.state & _MARKED or (text and self._model.data(index, _BACKGROUND)):
            super().paint(painter, option, index)
        elif text:
            painter.setPen(option.palette.text().color())
            painter.drawText(option.rect, _CENTRED, text)


class _Headings(QHeaderView):
    """Names stand upright over their narrow columns, under the titles of their groups."""

    def __init__(self, model: GridModel, parent: QTableView) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._model, self._view = model, parent
        self._height = _ROW
        self._groups: list[tuple[int, int, int]] = []
        """For each column of marks: its group's place in the row, and that group's first and last columns."""

    def measure(self) -> None:
        grid, first = self._model.grid, self._model.leading
        longest = max((self.fontMetrics().horizontalAdvance(each.name) for each in grid.columns), default=0)
        self._height, self._groups = _ROW + min(longest, _LONGEST_NAME) + 10, []
        for place, (_title, count) in enumerate(grid.groups()):
            self._groups += [(place, first, first + count - 1)] * count
            first += count

    def set_widths(self, widths: list[int]) -> None:
        """The columns of a small group are widened, until its title fits over them."""
        first = self._model.leading
        for title, count in self._model.grid.groups():
            group = widths[first : first + count]
            lacking = self.fontMetrics().horizontalAdvance(title) + 2 * _INDENT - sum(group)
            widths[first : first + count] = [each + max(ceil(lacking / count), 0) for each in group]
            first += count
        for section, width in enumerate(widths):
            self.resizeSection(section, width)

    def sizeHint(self) -> QSize:
        return QSize(0, self._height)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:  # noqa: N802
        at, name = section - self._model.leading, self._model.headerData(section, self.orientation())
        painter.save()
        painter.setClipRect(rect)
        painter.setFont(self.font())
        place, first, last = self._groups[at] if at >= 0 else (1, section, section)
        painter.fillRect(rect, _HEADINGS[1 - place % 2])
        below = rect.adjusted(0, _ROW, 0, 0)
        if section == self._view.currentIndex().column():
            painter.fillRect(below, _CHOSEN)
        painter.setPen(_RULE)
        painter.drawLine(below.topRight(), below.bottomRight())
        painter.setPen(_INK)
        if at < 0:
            painter.drawText(
                rect.adjusted(0, 0, 0, -4), Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom, name
            )
        else:
            # The title slides along its group, to stay in sight.
            left = max(self.sectionViewportPosition(first), 0) + _INDENT
            room = self.sectionViewportPosition(last) + self.sectionSize(last) - left
            title = self._elided(self._model.grid.columns[at].group, room)
            painter.drawText(QRect(left, 0, room, _ROW), Qt.AlignmentFlag.AlignVCenter, title)
            painter.translate(below.bottomLeft())
            painter.rotate(-90)
            box = QRect(4, 0, below.height(), below.width())
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, self._elided(name, _LONGEST_NAME))
        painter.restore()

    def _elided(self, text: str, room: int) -> str:
        return self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room)


class GridView(QWidget):
    def __init__(self, table: Table) -> None:
        super().__init__()
        self._table = table
        self.model, self.view = GridModel(self), QTableView()
        self._headings = _Headings(self.model, self.view)
        self._headings.setMinimumSectionSize(_ROW)
        self.view.setHorizontalHeader(self._headings)
        self.view.setModel(self.model)
        self.view.setItemDelegate(_Cells(self.model, self.view))
        self.view.setAlternatingRowColors(True)
        self.view.setCornerButtonEnabled(False)
        self.view.setTabKeyNavigation(False)
        self.view.setWordWrap(False)
        self.view.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.view.verticalHeader().setDefaultSectionSize(_ROW)
        self.view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.view.selectionModel().currentChanged.connect(self._explain)
        self.view.horizontalScrollBar().valueChanged.connect(self._repaint_headings)
        self.explanation, self.legend = plain_label("heading", wrap=True), plain_label("small", wrap=True)
        column = QVBoxLayout(self)
        for widget in (self.view, self.explanation, self.legend):
            column.addWidget(widget, stretch=widget is self.view)

    def showing(self, records: Records) -> Steps[None]:
        yield from records.preparing(self._table)
        grid = records.grid(self._table)
        widths = (*grid.lead_widths()[2:], *grid.widths())
        if records.is_large:
            # The repaint that follows takes as long again.
            yield None
        self.model.show(grid)
        self._headings.measure()
        scale = self.view.fontMetrics().horizontalAdvance("0") * 0.72
        self._headings.set_widths([round(width * scale) + 2 for width in widths])
        self.view.updateGeometries()
        entries = (f"{sign}  {meaning}".replace(" ", "\N{NO-BREAK SPACE}") for sign, meaning in legend(grid))
        self.legend.setText(";    ".join(entries))
        self.explanation.clear()

    def _explain(self, index: QModelIndex) -> None:
        self.explanation.setText(self.model.explanation(index))
        self._repaint_headings()

    def _repaint_headings(self) -> None:
        self._headings.viewport().update()


class CardView(QSplitter):
    def __init__(self) -> None:
        super().__init__()
        self._records: Records | None = None
        self.routes, self.card = QListWidget(), QTextBrowser()
        self.routes.setUniformItemSizes(True)
        self.routes.currentRowChanged.connect(self._show_card)
        self.addWidget(self.routes)
        self.addWidget(self.card)
        self.setSizes([220, 900])

    def showing(self, records: Records) -> Steps[None]:
        yield from records.preparing(Table.CARDS)
        self.routes.clear()
        self._records = records
        self.routes.addItems([f"{records.numbers[route.id]}. {route.id}" for route in records.routes])
        self.routes.setCurrentRow(0)

    def _show_card(self, row: int) -> None:
        if self._records is None or row < 0:
            self.card.clear()
            return
        card = self._records.card(self._records.routes[row])
        rows = "".join(
            f'<tr><td width="200" style="color: #aab0b8">{escape(heading)}</td>'
            f"<td>{escape(printable(text))}</td></tr>"
            for heading, text in card.rows
        )
        self.card.setHtml(f'<h3>{escape(printable(card.title))}</h3><table cellpadding="4">{rows}</table>')
