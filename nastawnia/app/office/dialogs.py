"""The radio Alarm, the handover of duty, and an element's plates and note."""

from collections.abc import Callable

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QWidget,
)

from nastawnia.app.office.plates import plate_title
from nastawnia.app.office.telephone_pane import Do, reasons
from nastawnia.app.workstation.actions import literal
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.language import _
from nastawnia.simulation import inputs
from nastawnia.training.duty import Duty
from nastawnia.training.office import Party
from nastawnia.training.paper.handover import open_matters
from nastawnia.training.paper.plates import LONGEST_NOTE
from nastawnia.training.rulebook.terms import Act, Role
from nastawnia.training.telephone.calls import compose


def paragraph(text: str, name: str = "") -> QLabel:
    label = plain_label(name, wrap=True)
    label.setText(text)
    return label


class _Dialog(QDialog):
    """It never blocks: the trains run on, and the picture can still be worked."""

    def __init__(self, title: str, deed: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(480)
        self.form = QFormLayout(self)
        self.failure = plain_label("failure", wrap=True)
        self._buttons = QDialogButtonBox()
        self.do_button: QPushButton = self._buttons.addButton(deed, QDialogButtonBox.ButtonRole.AcceptRole)
        self._buttons.addButton(_("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self._buttons.rejected.connect(self.reject)

    def _end_with(self, deed: Callable[[], Reply]) -> None:
        def attempt() -> None:
            reply = deed()
            self.failure.setText(reasons(reply))
            if reply.accepted:
                self.accept()

        self.form.addRow(self.failure)
        self.form.addRow(self._buttons)
        self.do_button.setDefault(True)
        self._buttons.accepted.connect(attempt)


class AlarmDialog(_Dialog):
    def __init__(self, duty: Duty, do: Do, parent: QWidget) -> None:
        ends = duty.office.alarm
        super().__init__(_("Radio Alarm"), _("End the Alarm") if ends else _("Stop all trains"), parent)
        formula = duty.rulebook.saying(Act.END_ALARM if ends else Act.ALARM)
        self.reason = QLineEdit(maxLength=200, placeholderText=_("may be left out"))
        if ends:
            self.form.addRow(paragraph(_("Every train will go on, as its signals allow."), "words"))
        else:
            words = _("Every train will brake to a stand, and stay there until you end the Alarm.")
            self.form.addRow(paragraph(words, "words"))
            self.form.addRow(_("Reason"), self.reason)
            self.do_button.setObjectName("danger")

        def give() -> Reply:
            text = compose(duty.rulebook, formula, {"reason": self.reason.text().strip()})
            return do(inputs.Say(Party(Role.ALL).address, text))

        self._end_with(give)


class HandoverDialog(_Dialog):
    def __init__(self, duty: Duty, sign: Callable[[str], Reply], parent: QWidget) -> None:
        super().__init__(_("Duty handover"), _("Sign and take duty"), parent)
        self._duty = duty
        self.intro = paragraph("", "words")
        self.matters = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.matters.setAccessibleName(_("Open matters"))
        self.name = QLineEdit(maxLength=60, placeholderText=_("Type your name, then Enter."))
        if (sitting := duty.office.sitting) and not duty.office.on_duty:
            self.name.setText(sitting.trainee)
        for widget in (self.intro, self.matters):
            self.form.addRow(widget)
        self.form.addRow(_("Your name"), self.name)
        self.form.addRow(paragraph(str(duty.rulebook.title), "small"))
        self._end_with(lambda: sign(self.name.text().strip()))
        self.name.textChanged.connect(self.refresh)
        self.name.setFocus()
        self.resize(600, 400)
        self.refresh()

    def refresh(self) -> None:
        before = self._duty.office.on_duty
        who = _("{name} hands over.").format(name=before) if before else _("Nobody is on duty.")
        self.intro.setText(f"{who} {_('Read the open matters: control passes with your signature.')}")
        lines = (f"•  {text[:1].upper()}{text[1:]}" for text in map(str, open_matters(self._duty)))
        if (text := "\n".join(lines) or _("Nothing is out of the ordinary.")) != self.matters.toPlainText():
            self.matters.setPlainText(text)
        self.do_button.setEnabled(bool(self.name.text().strip()))


class PlatesDialog(_Dialog):
    def __init__(self, duty: Duty, do: Do, names: list[str], name: str, parent: QWidget) -> None:
        super().__init__(_("Plates and notes"), _("Put on the picture"), parent)
        self._duty, self._do = duty, do
        self.element_box = QComboBox()
        self.element_box.addItems(names)
        self.note = QLineEdit(maxLength=LONGEST_NOTE)
        self.boxes = {each: QCheckBox(literal(plate_title(duty, each))) for each in duty.rulebook.plates}
        self.form.addRow(_("Element"), self.element_box)
        self.form.addRow(_("Note"), self.note)
        for box in self.boxes.values():
            self.form.addRow("", box)
        self.form.addRow(paragraph(_("They only remind you. To bar a command, use Stop or Zmk."), "small"))
        self._end_with(self._hang)
        self.element_box.setCurrentText(name)
        self.element_box.currentIndexChanged.connect(self._show)
        self._show()
        (self.note if name in names else self.element_box).setFocus()

    def _show(self) -> None:
        name, office = self.element_box.currentText(), self._duty.office
        self.note.setText(office.notes.get(name, ""))
        for plate, box in self.boxes.items():
            box.setChecked(plate in office.plates.get(name, ()))

    def _hang(self) -> Reply:
        name, office = self.element_box.currentText(), self._duty.office
        changes: list[inputs.Input] = [
            inputs.Plate(name, plate, box.isChecked())
            for plate, box in self.boxes.items()
            if box.isChecked() is not (plate in office.plates.get(name, ()))
        ]
        if self.note.text().strip() != office.notes.get(name, ""):
            changes.append(inputs.Note(name, self.note.text()))
        return next((reply for reply in map(self._do, changes) if not reply.accepted), Reply(""))
