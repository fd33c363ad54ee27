"""The table's rows for Qt, and the editors of its cells."""

from collections import defaultdict
from collections.abc import Callable
from html import escape
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCompleter, QLineEdit, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from nastawnia.app.timetable.draft import Draft, Remark
from nastawnia.app.workstation.theme import STYLE
from nastawnia.interlocking.layout.elements import Facing, Line
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.ways import stopping_sections
from nastawnia.language import N_, _, fold
from nastawnia.stations.timetables.headings import heading_of
from nastawnia.stations.timetables.sheet import COLUMNS, COMMENT, TRUTHS
from nastawnia.stations.tracks import label_of

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

ERROR_MARK, WARNING_MARK = "✕", "!"

_ROOT = QModelIndex()
# Worked out once, since each repaint asks eight things of every cell.
_ANSWERED = {Role.DisplayRole, Role.EditRole, Role.CheckStateRole, Role.BackgroundRole, Role.ToolTipRole}
_CELL = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemNeverHasChildren
_BOX, _FIELD = _CELL | Qt.ItemFlag.ItemIsUserCheckable, _CELL | Qt.ItemFlag.ItemIsEditable
_GROUNDS = {True: ("#3f2022", "#8c2f2a"), False: ("#3a3218", "#3a3218")}
"""Of a row with an error or a warning, and of the cell that is named."""
_HELP = {
    "number": N_("Up to six characters. A row with no number is a further call of the train above."),
    "from": N_("The line that it comes from. With none, it stands on its track from the start."),
    "to": N_("The line that it leaves by. With none, it stays on its track."),
    "arrival": N_("7:05 or 07:05:30. After midnight, go on counting: 24:10."),
    "pass": N_("The time of a train that does not stop, instead of an arrival and a departure."),
    "length": N_("In metres; 200 if empty."),
    "speed": N_("In km/h; 120 if empty."),
    "becomes": N_("Its new number."),
    "shunt": N_("It gets there by a shunting movement."),
    "couple": N_("The train that stands there, and becomes part of this one."),
    "detach": N_("The train that its rear becomes."),
    "every": N_("Repeats the train at this interval, such as 01:00, up to the time in the next column."),
    "step": N_("By how much a repeated train's number grows; 2 if empty."),
    COMMENT: N_("Kept in the file, and not shown during a shift."),
}


class SheetModel(QAbstractTableModel):
    def __init__(self, draft: Draft, on_edit: Callable[[], None], parent: QWidget) -> None:
        super().__init__(parent)
        self.draft, self._on_edit = draft, on_edit
        self._rows = draft.sheet.rows
        self._remarks: dict[int | None, list[Remark]] = defaultdict(list)

    def refresh(self) -> None:
        """Rows are told to come and go at the end, so that the cursor and the view stay where they are."""
        rows, before = self.draft.sheet.rows, len(self._rows)
        self._remarks.clear()
        for remark in self.draft.remarks:
            self._remarks[remark.row].append(remark)
        if len(rows) > before:
            self.beginInsertRows(_ROOT, before, len(rows) - 1)
            self._rows = rows
            self.endInsertRows()
        elif len(rows) < before:
            self.beginRemoveRows(_ROOT, len(rows), before - 1)
            self._rows = rows
            self.endRemoveRows()
        self._rows = rows
        if rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(COLUMNS) - 1))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(rows) - 1)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Horizontal:
            key = COLUMNS[section]
            if role == Role.ToolTipRole and key in _HELP:
                return _(_HELP[key])
            return heading_of(key) if role == Role.DisplayRole else None
        remarks = self._remarks.get(section)
        mark = "" if not remarks else ERROR_MARK if remarks[0].is_error else WARNING_MARK
        return f"{section + 1} {mark}" if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid():
            return Qt.ItemFlag.NoItemFlags
        return _BOX if COLUMNS[index.column()] in TRUTHS else _FIELD

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ANSWERED:
            return None
        key = COLUMNS[index.column()]
        typed, remarks = self._rows[index.row()][key], self._remarks.get(index.row(), [])
        is_on = fold(typed) in ("true", "yes", "tak")
        if role in (Role.DisplayRole, Role.EditRole):
            return "" if key in TRUTHS and is_on else typed
        if role == Role.CheckStateRole and key in TRUTHS:
            return Qt.CheckState.Checked if is_on else Qt.CheckState.Unchecked
        if role == Role.BackgroundRole and remarks:
            return QColor(_GROUNDS[remarks[0].is_error][any(each.column == key for each in remarks)])
        if role == Role.ToolTipRole:
            lines = [str(each.problem.cause) for each in remarks] or typed.splitlines() * (len(typed) > 20)
            return "".join(f"<p>{escape(each)}</p>" for each in lines) or None
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:  # noqa: N802
        if role == Role.CheckStateRole:
            value = "true" if Qt.CheckState(value) is Qt.CheckState.Checked else ""
        self.draft.fill([(index.row(), COLUMNS[index.column()], value)])
        self._on_edit()
        return True


class CellEditors(QStyledItemDelegate):
    """Lines and tracks are offered from a list."""

    def __init__(self, layout: Layout, parent: QWidget) -> None:
        super().__init__(parent)
        lines = [line.name for line in layout.all(Line) if not line.far]
        self._choices = {
            "from": lines,
            "to": lines,
            "track": sorted(label_of(layout, each) for each in stopping_sections(layout)),
            "post": list(filter(None, layout.posts)),
            "facing": list(map(str, Facing)),
        }

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:  # noqa: N802
        editor = QLineEdit(parent)
        editor.setMaxLength(2**24)
        if choices := self._choices.get(COLUMNS[index.column()]):
            completer = QCompleter(choices, editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
            editor.setCompleter(completer)
            if popup := completer.popup():
                popup.setStyleSheet(STYLE)
        return editor
