"""The start screen's stations, and the shifts that can be resumed."""

import re
from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QGridLayout, QListWidget, QWidget

from nastawnia.app.course import looks
from nastawnia.app.workstation.theme import plain_label
from nastawnia.app.workstation.window import Workstation
from nastawnia.language import N_, _
from nastawnia.stations.bundle import bundled_titles

_ABOUT = {
    "olszyny": N_("A passing place on a single line"),
    "wierzbno": N_("A station on a double line"),
    "zalesie": N_("A terminus with a relay installation and shunting"),
    "debina": N_("A junction with automatic blocks and a subordinate box"),
    "dolina": N_("A control area of five posts and twelve level crossings"),
}
"""The easiest first."""


class _Choices(QListWidget):
    chosen = Signal(object)

    def __init__(self, name: str, choices: Iterable[tuple[str, object]]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._values = []
        for title, value in choices:
            self.addItem(title)
            self._values.append(value)
        self.setCurrentRow(0)
        self.doubleClicked.connect(self.choose)

    def choose(self) -> None:
        if self._values:
            self.chosen.emit(self._values[self.currentRow()])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.choose()
        else:
            super().keyPressEvent(event)


class FreePage(QWidget):
    station_file_wanted = Signal()
    shift_file_wanted = Signal()

    def __init__(self, autosaves: list[Path]) -> None:
        super().__init__()
        titles = bundled_titles()
        names = [
            *(each for each in _ABOUT if each in titles),
            *(each for each in titles if each not in _ABOUT),
        ]
        self.stations = _Choices(
            _("Stations"),
            ((f"{titles[it]}\n{_(_ABOUT[it])}" if it in _ABOUT else titles[it], it) for it in names),
        )
        self.shifts = _Choices(_("Resume an autosave"), ((_title_of(each), each) for each in autosaves))
        if not autosaves:
            self.shifts.addItem(_("None yet. A shift is saved by itself as you work."))
            self.shifts.setEnabled(False)
        self.work_button = looks.button(_("&Work this station"), self.stations.choose, leads=True)
        self.resume_button = looks.button(_("&Resume this shift"), self.shifts.choose)
        self.resume_button.setEnabled(bool(autosaves))
        self.editor_button = looks.button(_("Draw a station") + "…", self._go_to_editor)
        about = plain_label(wrap=True)
        about.setText(
            _(
                "A whole day's timetable, with no goals and no time limit. The same rules mark it: "
                "the Duty menu has the debrief at any time."
            )
        )
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 8, 0, 0)
        grid.setHorizontalSpacing(18)
        grid.addWidget(about, 0, 0, 1, 2)
        columns = (
            (self.stations, self.work_button, _("Open a station"), self.station_file_wanted),
            (self.shifts, self.resume_button, _("Open a saved shift"), self.shift_file_wanted),
        )
        for column, (choices, go, other, wanted) in enumerate(columns):
            heading = plain_label("heading")
            heading.setText(choices.accessibleName())
            grid.addWidget(heading, 1, column)
            grid.addWidget(choices, 2, column)
            own = [self.editor_button] if choices is self.stations else []
            buttons = looks.row(go, None, *own, looks.button(other + "…", wanted.emit))
            buttons.setSpacing(6)
            grid.addLayout(buttons, 3, column)
            grid.setColumnStretch(column, 1)

    def _go_to_editor(self) -> None:
        screen = self.window()
        if isinstance(screen, QDialog) and isinstance(workstation := screen.parent(), Workstation):
            screen.reject()
            workstation.editor_chosen.emit(None)


def _title_of(autosave: Path) -> str:
    """`2026-05-07-143005-olszyny` becomes `2026-05-07 14:30   olszyny`."""
    return re.sub(r"^(\d{4}-\d\d-\d\d)-(\d\d)(\d\d)\d\d-", r"\1 \2:\3   ", autosave.stem)
