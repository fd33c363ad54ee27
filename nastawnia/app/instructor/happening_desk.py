"""Causes what is no fault of the equipment: a broken rail, a runaway, dead telephones."""

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSpinBox, QVBoxLayout, QWidget

from nastawnia.app.instructor.desk import button
from nastawnia.app.office.fields import ChoiceBox
from nastawnia.app.office.telephone_pane import Do
from nastawnia.app.workstation.table_pane import Row, TablePane
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.simulation import inputs
from nastawnia.training.duty import Duty
from nastawnia.training.happenings import HAPPENINGS, Subject, subjects
from nastawnia.training.words import clock


class HappeningDesk(QWidget):
    def __init__(self, duty: Duty, do: Do) -> None:
        super().__init__()
        self.setObjectName("office")
        self._duty, self._do = duty, do
        self.kind_box = QComboBox(maxVisibleItems=len(HAPPENINGS))
        self.kind_box.setAccessibleName(_("Happenings"))
        for kind, each in HAPPENINGS.items():
            self.kind_box.addItem(_(each.words), kind)
        self.subject_box = ChoiceBox(_("Place or train"))
        self.subject_box.setFixedWidth(160)
        self.value_box, self.unit = QSpinBox(maximum=300), plain_label()
        self.cause_button = button(_("Cause it"), self._cause)
        self.caused = TablePane(_("Caused so far"), {_("Time"): "00:00:00", _("Happenings"): ""})
        row = QHBoxLayout()
        row.setContentsMargins(6, 0, 6, 4)
        for widget in (self.kind_box, self.subject_box, self.value_box, self.unit, self.cause_button):
            row.addWidget(widget)
        row.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 8, 0, 0)
        column.addLayout(row)
        column.addWidget(self.caused)
        self.kind_box.currentIndexChanged.connect(self._take_kind)
        self.subject_box.entered.connect(self._cause)
        self._take_kind()

    def refresh(self) -> None:
        self.subject_box.offer(self._subjects())

    def _subjects(self) -> dict[str, str]:
        duty, kind = self._duty, HAPPENINGS[self.kind_box.currentData()].subject
        lines = {name: each.neighbour for name, each in duty.geography.lines.items()}
        keepers = {name: _("keeper") for line in lines for name in duty.geography.keepers(line)}
        remarks = keepers if kind is Subject.CALLED else {} if kind is Subject.TRAIN else lines
        return {each: remarks.get(each, "") for each in subjects(duty, kind)}

    def _take_kind(self) -> None:
        happening, known = HAPPENINGS[self.kind_box.currentData()], self._subjects()
        self.subject_box.offer(known)
        if self.subject_box.text not in known:
            self.subject_box.put(next(iter(known), ""))
        self.unit.setText(_(happening.value) if happening.value else "")
        self.value_box.setAccessibleName(self.unit.text())
        self.value_box.setVisible(bool(happening.value))
        # Nought leaves it to the usual figure.
        self.value_box.setSpecialValueText("" if happening.needs_value else "—")
        self.value_box.setMinimum(5 * happening.needs_value)
        self.value_box.setValue(30 * happening.needs_value)

    def _cause(self) -> None:
        subject, value = self.subject_box.text, str(self.value_box.value() or "")
        if self._do(inputs.Happen(self.kind_box.currentData(), subject, value)).accepted:
            words = f"{self.kind_box.currentText()}: {subject}" + f", {value} {self.unit.text()}" * bool(
                value
            )
            self.caused.model.append([Row((clock(self._duty.now, seconds=True), words))])
            self.caused.table.scrollToBottom()
