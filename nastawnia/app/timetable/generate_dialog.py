"""Asks how much traffic to generate."""

from PySide6.QtCore import QTime
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QTimeEdit, QWidget

from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.stations.generator.traffic import MOST_HOURS, MOST_PER_HOUR


class GenerateDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Generate traffic"))
        self.per_hour = QSpinBox(minimum=1, maximum=MOST_PER_HOUR, value=6)
        self.start = QTimeEdit(QTime(6, 0))
        self.start.setDisplayFormat("HH:mm")
        self.hours = QSpinBox(minimum=1, maximum=MOST_HOURS, value=2)
        self.seed = QSpinBox(minimum=0, maximum=999_999_999)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        words = plain_label("small")
        words.setText(_("The same seed gives the same trains. They replace the table; Undo brings it back."))
        form = QFormLayout(self)
        form.addRow(_("Trains an hour"), self.per_hour)
        form.addRow(_("Start of the shift"), self.start)
        form.addRow(_("Hours"), self.hours)
        form.addRow(_("Seed"), self.seed)
        form.addRow(words)
        form.addRow(buttons)
        self.per_hour.selectAll()
