"""What is asked before a class is hosted or joined."""

from collections.abc import Callable

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from nastawnia.app.classroom.defaults import DEFAULT_PORT
from nastawnia.app.classroom.protocol import LONGEST_NAME, Form
from nastawnia.app.workstation.theme import mark, plain_label
from nastawnia.language import _


class _Question(QDialog):
    """It stays open, with the cause, if what it asks for cannot be done."""

    def __init__(self, title: str, verb: str, go: Callable[[], object], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(560)
        self.form = QFormLayout(self)
        self.message = plain_label("message", wrap=True)
        self._buttons = QDialogButtonBox()
        self.go_button = self._buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self._buttons.addButton(_("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self._buttons.accepted.connect(go)
        self._buttons.rejected.connect(self.reject)

    def end_form(self) -> None:
        self.form.addRow(self.message)
        self.form.addRow(self._buttons)

    def say(self, text: str) -> None:
        self.message.setText(text)
        mark(self.message, "alert", True)
        self.adjustSize()


class JoinDialog(_Question):
    def __init__(self, address: str, name: str, go: Callable[[], object], parent: QWidget) -> None:
        super().__init__(_("Join a class"), _("Join"), go, parent)
        self.name = QLineEdit(name, maxLength=LONGEST_NAME)
        self.address = QLineEdit(address, placeholderText=_("as on the instructor's screen"))
        self.code = QLineEdit()
        self.fingerprint = QLineEdit(placeholderText=_("if the instructor has given one"))
        self.form.addRow(_("Your name"), self.name)
        self.form.addRow(_("Address"), self.address)
        self.form.addRow(_("Code"), self.code)
        self.form.addRow(_("Fingerprint"), self.fingerprint)
        self.end_form()
        needed = (self.name, self.address, self.code)
        next(each for each in needed if not each.text()).setFocus()
        self.go_button.setEnabled(False)
        for each in needed:
            each.textChanged.connect(
                lambda: self.go_button.setEnabled(all(it.text().strip() for it in needed))
            )


class HostDialog(_Question):
    def __init__(
        self, choices: dict[Form | None, dict[str, object]], go: Callable[[], object], parent: QWidget
    ) -> None:
        """`choices` are stations, exercises, and under None, earlier classes; each by its title."""
        super().__init__(_("Host a class"), _("Host it"), go, parent)
        self._choices = {form: each for form, each in choices.items() if each}
        titles = {
            Form.SHARED: _("One railway, with a post for each trainee"),
            Form.PRIVATE: _("One exercise, with a copy for each trainee"),
            None: _("Go on with an earlier class"),
        }
        self.kind_box, self.choice_box = QComboBox(), QComboBox()
        self.kind_box.addItems([titles[each] for each in self._choices])
        self.calls_box = QCheckBox(_("Every train is offered and accepted by telephone"))
        self.open_box = QCheckBox(_("Other computers may join"))
        self.tls_box = QCheckBox(_("Encrypt the link (TLS)"))
        self.port = QSpinBox(minimum=0, maximum=65535, value=DEFAULT_PORT)
        self.port.setSpecialValueText(_("any free one"))
        self.form.addRow(_("Kind"), self.kind_box)
        self._choice_label = QLabel()
        self._choice_label.setBuddy(self.choice_box)
        self.form.addRow(self._choice_label, self.choice_box)
        self.form.addRow("", self.calls_box)
        self.form.addRow(_("Network"), self.open_box)
        self.form.addRow("", self.tls_box)
        self.form.addRow(_("Port"), self.port)
        self.end_form()
        self.kind_box.currentIndexChanged.connect(self._list)
        self._list()

    @property
    def kind(self) -> Form | None:
        return list(self._choices)[self.kind_box.currentIndex()]

    @property
    def choice(self) -> object:
        return list(self._choices[self.kind].values())[self.choice_box.currentIndex()]

    def _list(self) -> None:
        labels = {Form.SHARED: _("Station"), Form.PRIVATE: _("Exercise"), None: _("Class")}
        self._choice_label.setText(labels[self.kind])
        self.choice_box.clear()
        self.choice_box.addItems(list(self._choices[self.kind]))
        self.calls_box.setEnabled(self.kind is Form.SHARED)
