"""The buttons of a replay, its timeline and its clock."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QWidget

from nastawnia.app.replay.timeline import Timeline
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _

SPEEDS = (0.5, 1, 2, 5, 10, 30, 60, 300)


class Transport(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.back_button, self.next_button = QPushButton("|◀"), QPushButton("▶|")
        self.back_button.setToolTip(_("Previous event"))
        self.next_button.setToolTip(_("Next event"))
        self.play_button = QPushButton(_("Play"))
        self.play_button.setCheckable(True)
        self.play_button.setMinimumWidth(90)
        self.play_button.toggled.connect(self._name_play_button)
        self.speed_box = QComboBox()
        self.speed_box.setAccessibleName(_("Speed"))
        self.speed_box.addItems([f"{speed}\N{MULTIPLICATION SIGN}".replace("0.5", "½") for speed in SPEEDS])
        self.speed_box.setCurrentIndex(SPEEDS.index(1))
        self.timeline = Timeline()
        self.time = plain_label("clock")
        self.take_over_button = QPushButton(_("Take over from here"))
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 2, 6, 0)
        buttons = (self.back_button, self.play_button, self.next_button, self.speed_box)
        for widget in (*buttons, self.timeline, self.time, self.take_over_button):
            row.addWidget(widget)
        for button in buttons:
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    @property
    def speed(self) -> float:
        """Zero while it stands."""
        return SPEEDS[self.speed_box.currentIndex()] if self.play_button.isChecked() else 0

    def change_speed(self, steps: int) -> None:
        self.speed_box.setCurrentIndex(min(max(self.speed_box.currentIndex() + steps, 0), len(SPEEDS) - 1))

    def _name_play_button(self, playing: bool) -> None:
        self.play_button.setText(_("Pause") if playing else _("Play"))
