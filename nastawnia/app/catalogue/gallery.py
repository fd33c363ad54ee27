"""The states of one symbol, detailed beside overview."""

from collections.abc import Sequence

from PySide6.QtCore import QSize
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from nastawnia.app.catalogue.bench import Bench
from nastawnia.app.catalogue.specimen import PICTURES, Specimen, State
from nastawnia.language import _

THUMBNAIL = QSize(196, 70)


class Gallery(QTableWidget):
    def __init__(self) -> None:
        super().__init__(0, 3)
        self.states: Sequence[State] = ()
        self._bench: Bench | None = None
        self._icons: dict[tuple[int, bool, int], QIcon] = {}
        self._phase = 0
        self.setAccessibleName(_("States"))
        self.setHorizontalHeaderLabels([_("State"), *map(_, PICTURES.values())])
        self.setIconSize(THUMBNAIL)
        self.setStyleSheet("QTableView { gridline-color: #30353c; }")
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(THUMBNAIL.height() + 6)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        columns = self.horizontalHeader()
        columns.setDefaultSectionSize(THUMBNAIL.width() + 8)
        columns.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        columns.sectionResized.connect(self.resizeRowsToContents)

    def show_states(self, specimen: Specimen | None, states: Sequence[State]) -> None:
        self.setRowCount(0)
        self.states, self._icons = states, {}
        if specimen and not (self._bench and self._bench.specimen is specimen):
            self._bench = Bench(specimen)
        self.setRowCount(len(states))
        for row, state in enumerate(states):
            words = str(state.words)
            self.setItem(
                row,
                0,
                QTableWidgetItem("\n".join((words[:1].upper() + words[1:], *map(str, state.captions)))),
            )
            for overview in PICTURES:
                self.setItem(row, 1 + overview, QTableWidgetItem(self._icon(row, overview), ""))

    def refresh(self, phase: int) -> None:
        self._phase = phase
        for row, state in enumerate(self.states):
            for overview in PICTURES:
                if state.captions[overview].second_phase and (item := self.item(row, 1 + overview)):
                    item.setIcon(self._icon(row, overview))

    def _icon(self, row: int, overview: bool) -> QIcon:
        key = row, overview, self._phase
        if key not in self._icons and self._bench:
            self._bench.put(self.states[row].conditions)
            pixmap = self._bench.pixmap(
                THUMBNAIL, self._phase, overview=overview, ratio=self.devicePixelRatioF()
            )
            self._icons[key] = QIcon(pixmap)
            # Qt would tint the picture of the chosen row.
            self._icons[key].addPixmap(pixmap, QIcon.Mode.Selected)
        return self._icons[key]
