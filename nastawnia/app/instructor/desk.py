"""What the instructor's sets of controls share."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QAbstractItemView, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from nastawnia.app.workstation.table_pane import Row, TablePane
from nastawnia.interlocking.layout.elements import Line
from nastawnia.simulation.inputs import Input

Do = Callable[[Input], None]


def line_title(line: Line) -> str:
    return f"{line.neighbour} ({line.name})"


def button(title: str, run: Callable[[], object]) -> QPushButton:
    made = QPushButton(title)
    made.clicked.connect(lambda: run())
    return made


class ListDesk(QWidget):
    """A row of controls over a list, one row of which can be chosen."""

    def __init__(self, pane: TablePane, controls: Sequence[QWidget], for_chosen: Sequence[QWidget]) -> None:
        super().__init__()
        self.pane = pane
        self._keys: list[str] = []
        self._for_chosen = for_chosen
        pane.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        pane.table.selectionModel().selectionChanged.connect(self._enable)
        row = QHBoxLayout()
        row.setContentsMargins(6, 0, 6, 4)
        for control in controls:
            row.addWidget(control)
        row.addStretch()
        pane.title_row.addSpacing(12)
        for control in for_chosen:
            pane.title_row.addWidget(control)
        pane.title_row.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 8, 0, 0)
        column.addLayout(row)
        column.addWidget(pane)
        self._enable()

    def chosen(self) -> str | None:
        rows = self.pane.table.selectionModel().selectedRows()
        return self._keys[rows[0].row()] if rows else None

    def _select(self, key: str | None) -> None:
        if key in self._keys:
            self.pane.table.selectRow(self._keys.index(key))

    def _list(self, rows: dict[str, Row]) -> None:
        """The choice never passes to another row by itself: a click meant for one must not hit the next."""
        if list(rows) == self._keys:
            self.pane.model.update(list(rows.values()))
            return
        bar = self.pane.table.verticalScrollBar()
        chosen, scrolled, self._keys = self.chosen(), bar.value(), list(rows)
        self.pane.model.replace(list(rows.values()))
        self._select(chosen)
        bar.setValue(scrolled)
        self._enable()

    def _enable(self) -> None:
        for control in self._for_chosen:
            control.setEnabled(self.chosen() is not None)
