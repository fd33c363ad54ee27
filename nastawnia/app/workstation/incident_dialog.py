"""Explains an accident, while the shift stands still."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from nastawnia.app.workstation.table_pane import clock_text
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.events import Event
from nastawnia.language import _
from nastawnia.simulation.world import Incident

RECENT = 10 * 60_000


class IncidentDialog(QDialog):
    def __init__(self, incident: Incident, special_commands: Sequence[Event], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("The shift has stopped"))
        self.setMinimumWidth(620)
        what = str(incident.what)
        self.title, self.explanation = plain_label("title", wrap=True), plain_label("words", wrap=True)
        self.title.setText(f"{clock_text(incident.time, seconds=True)}  {what[:1].upper()}{what[1:]}")
        lines = [str(each) for each in incident.why]
        if recent := [each for each in special_commands if incident.time - each.time <= RECENT]:
            lines += ["", _("Special commands of the last ten minutes:")]
            lines += (f"{clock_text(each.time, seconds=True)}  {each.message}" for each in recent)
        self.explanation.setText("\n".join(lines))
        buttons = QDialogButtonBox()
        buttons.addButton(_("Look at the picture"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        column = QVBoxLayout(self)
        column.setSpacing(12)
        for widget in (self.title, self.explanation, buttons):
            column.addWidget(widget)
        self.finished.connect(self.deleteLater)
