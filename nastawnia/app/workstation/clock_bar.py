"""The simulated time, with its pause and its speed."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QDialog, QHBoxLayout, QPushButton, QWidget

from nastawnia.app.desk import SPEEDS, Desk, SeatRole
from nastawnia.app.workstation.table_pane import clock_text
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _


class ClockBar(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._dialogs: list[QDialog] = []
        self._runs_after_dialogs = False
        self.time = plain_label("clock")
        self.pause_button = QPushButton(_("Pause"))
        self.pause_button.setCheckable(True)
        self.pause_button.toggled.connect(self._pause)
        self.pause_button.setChecked(desk.paused)
        self.speed_box = QComboBox()
        self.speed_box.setAccessibleName(_("Speed"))
        self.speed_box.addItems([f"{speed}\N{MULTIPLICATION SIGN}" for speed in SPEEDS])
        self.speed_box.currentIndexChanged.connect(self._set_speed)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.pause_button, self.speed_box, self.time):
            # Typing must always reach the command line; the Simulation menu has keys for these.
            widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            row.addWidget(widget)
        for widget in (self.pause_button, self.speed_box):
            widget.setEnabled(desk.role is not SeatRole.TRAINEE)

    def refresh(self) -> None:
        if self._desk.role is not None:
            self._follow_host()
        self.time.setText(clock_text(self._desk.shift.now, seconds=True))

    def change_speed(self, steps: int) -> None:
        self.speed_box.setCurrentIndex(min(max(self.speed_box.currentIndex() + steps, 0), len(SPEEDS) - 1))

    def pause_for(self, dialog: QDialog) -> None:
        """Until it is closed, when it is deleted too. Starting the clock closes it."""
        if self._desk.role is not None:
            # One seat's dialog does not stop a class.
            dialog.finished.connect(dialog.deleteLater)
            return
        if not self._dialogs:
            self._runs_after_dialogs = not self._desk.paused
        self._dialogs.append(dialog)
        dialog.finished.connect(lambda: self._release(dialog))
        self.pause_button.setChecked(True)

    def stop(self) -> None:
        """For good."""
        self.pause_button.setChecked(True)
        self.setEnabled(False)

    def _follow_host(self) -> None:
        paused, index = self._desk.paused, SPEEDS.index(self._desk.speed)
        with QSignalBlocker(self.pause_button), QSignalBlocker(self.speed_box):
            self.pause_button.setChecked(paused)
            self.speed_box.setCurrentIndex(index)
        resume = _("Paused") if self._desk.role is SeatRole.TRAINEE else _("Resume")
        self.pause_button.setText(resume if paused else _("Pause"))

    def _release(self, dialog: QDialog) -> None:
        if dialog in self._dialogs:
            self._dialogs.remove(dialog)
            dialog.deleteLater()
            if not self._dialogs and self._runs_after_dialogs and self.isEnabled():
                self.pause_button.setChecked(False)

    def _pause(self, paused: bool) -> None:
        if not paused and not self.isEnabled():
            self.pause_button.setChecked(True)
            return
        if self._desk.paused and not paused and self._desk.role is None:
            # Or else the end of the pause would count as running time. An accident may pause it again.
            self._desk.tick()
            paused = self.pause_button.isChecked()
        self._desk.paused = paused
        self.pause_button.setText(_("Resume") if paused else _("Pause"))
        for dialog in () if paused else tuple(self._dialogs):
            dialog.reject()

    def _set_speed(self, index: int) -> None:
        self._desk.speed = SPEEDS[index]
