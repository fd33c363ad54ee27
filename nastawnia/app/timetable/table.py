"""The table itself, and what can be done to its rows and cells."""

import csv
import io
from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import QItemSelectionModel, Qt
from PySide6.QtWidgets import QAbstractItemView, QApplication, QTableView

from nastawnia.app.timetable.draft import Draft
from nastawnia.app.timetable.model import CellEditors, SheetModel
from nastawnia.stations.timetables.csv_file import inert, plain
from nastawnia.stations.timetables.sheet import COLUMNS, Row

_WIDEST = 260


class SheetTable(QTableView):
    def __init__(self, draft: Draft, on_edit: Callable[[], None]) -> None:
        super().__init__()
        self._on_edit = on_edit
        self.cells = SheetModel(draft, on_edit, self)
        self.setModel(self.cells)
        self.setItemDelegate(CellEditors(draft.station.layout, self))
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(24)
        self.verticalHeader().setMinimumWidth(48)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setResizeContentsPrecision(100)
        self.setColumnHidden(COLUMNS.index("post"), not draft.station.layout.is_area)

    @property
    def _draft(self) -> Draft:
        return self.cells.draft

    def fit_columns(self) -> None:
        self.resizeColumnsToContents()
        for column in range(len(COLUMNS)):
            self.setColumnWidth(column, min(max(self.columnWidth(column) + 6, 62), _WIDEST))

    def go_to(self, row: int, key: str | None = None) -> None:
        column = COLUMNS.index(key) if key else max(self.currentIndex().column(), 0)
        index = self.cells.index(min(row, self.cells.rowCount() - 1), column)
        # setCurrentIndex would add to the selection while a shortcut's Ctrl is held.
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.setFocus()

    def finish_typing(self) -> None:
        """What is in an open cell counts, though Enter was not pressed."""
        if self.state() is QAbstractItemView.State.EditingState and (
            editor := self.indexWidget(self.currentIndex())
        ):
            self.commitData(editor)
            self.closeEditor(editor, CellEditors.EndEditHint.NoHint)

    def add_train(self) -> None:
        train, rows = self._current_train(), self._draft.sheet.rows
        self._insert(
            train.stop,
            [Row({"number": self._draft.free_number(rows[train.start]["number"] if train else "")})],
            "from",
        )

    def add_call(self) -> None:
        if train := self._current_train():
            row = self.currentIndex().row()
            self._insert(row + 1 if row in train else train.stop, [Row()], "track")

    def copy_train(self) -> None:
        if train := self._current_train():
            first, *rest = self._draft.sheet.rows[train.start : train.stop]
            self._insert(
                train.stop,
                [first.changed("number", self._draft.free_number(first["number"])), *rest],
                "number",
            )

    def remove_rows(self) -> None:
        if rows := {each.row() for each in self.selectedIndexes()}:
            key = COLUMNS[max(self.currentIndex().column(), 0)]
            self._draft.remove(rows)
            self._on_edit()
            self.go_to(min(rows), key)

    def clear_cells(self) -> None:
        self._draft.fill((each.row(), COLUMNS[each.column()], "") for each in self.selectedIndexes())
        self._on_edit()

    def copy_cells(self) -> None:
        if not (chosen := {(each.row(), each.column()) for each in self.selectedIndexes()}):
            return
        rows, columns = (sorted({each[axis] for each in chosen}) for axis in (0, 1))
        text, sheet = io.StringIO(), self._draft.sheet
        csv.writer(text, "excel-tab").writerows(
            [inert(sheet.rows[row][COLUMNS[at]]) for at in columns] for row in rows
        )
        QApplication.clipboard().setText(text.getvalue())

    def paste_cells(self) -> None:
        """As a spreadsheet copies them, from the current cell on."""
        corner = min(
            self.selectedIndexes(), key=lambda each: (each.row(), each.column()), default=self.currentIndex()
        )
        keys = [
            key for at, key in enumerate(COLUMNS) if at >= corner.column() and not self.isColumnHidden(at)
        ]
        with suppress(csv.Error):
            rows = list(csv.reader(io.StringIO(QApplication.clipboard().text(), newline=None), "excel-tab"))
            self._draft.fill(
                (index, key, plain(typed))
                for index, row in enumerate(rows, max(corner.row(), 0))
                for key, typed in zip(keys, row, strict=False)
            )
            self._on_edit()

    def _current_train(self) -> range:
        row = self.currentIndex().row()
        return self._draft.train_at(row if row >= 0 else max(self.cells.rowCount() - 1, 0))

    def _insert(self, index: int, rows: list[Row], key: str) -> None:
        self._draft.insert(index, rows)
        self._on_edit()
        self.go_to(index, key)
