"""The form of the selection's settings, or of the station's."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QScrollArea, QWidget

from nastawnia.app.editor.document import form, kinds
from nastawnia.app.editor.document.kinds import Form, Setting
from nastawnia.app.editor.document.plan import Plan
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _, fold


class Properties(QScrollArea):
    change_wanted = Signal(object)
    left = Signal()
    """The keyboard should go back to the drawing."""

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setFixedWidth(290)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.fields: dict[str, QLineEdit | QComboBox | QCheckBox] = {}
        self.heading = plain_label("heading", wrap=True)
        self._settings: list[Setting] | None = None

    def show_plan(self, plan: Plan) -> None:
        if (settings := form.settings_of(plan)) != self._settings:
            self._build(settings)
        parts = form.subjects(plan)
        many = _("Selected: {count}").format(count=len(parts))
        self.heading.setText(many if len(parts) > 1 else form.title_of(parts[0]) if parts else _("Station"))
        for setting in settings:
            self._fill(setting, form.read(plan, setting))

    def enter(self) -> None:
        if field := next(iter(self.fields.values()), None):
            field.setFocus(Qt.FocusReason.TabFocusReason)

    def commit(self) -> None:
        """Takes what is still being typed."""
        for setting in self._settings or ():
            if isinstance(self.fields.get(setting.key), QLineEdit):
                self._take_text(setting)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            for field in self.findChildren(QLineEdit):
                field.setModified(False)
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def _build(self, settings: list[Setting]) -> None:
        focused = next((key for key, field in self.fields.items() if field.hasFocus()), None)
        self._settings, self.fields = settings, {}
        sheet = QWidget()
        rows = QFormLayout(sheet)
        rows.setContentsMargins(8, 4, 8, 4)
        rows.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        rows.addRow(self.heading)
        for setting in settings:
            if setting is kinds.TIMES[0]:
                rows.addRow(times := plain_label("heading"))
                times.setText(_("Times"))
            self.fields[setting.key] = field = self._field(setting)
            field.setAccessibleName(_(setting.title))
            rows.addRow(field) if setting.form is Form.FLAG else rows.addRow(_(setting.title), field)
        # The old form may be in the middle of the signal that led here.
        if old := self.takeWidget():
            old.deleteLater()
        self.setWidget(sheet)
        if focused in self.fields:
            self.fields[focused].setFocus()
        elif focused:
            self.left.emit()

    def _field(self, setting: Setting) -> QLineEdit | QComboBox | QCheckBox:
        if setting.form is Form.FLAG:
            box = QCheckBox(_(setting.title))
            box.clicked.connect(lambda on: self._take(setting, str(on).lower()))
            return box
        if setting.form is Form.CHOICE:
            choice = QComboBox()
            for value, title in setting.options:
                choice.addItem(title if title == value != "electronic" else _(title), value)
            choice.activated.connect(lambda index: self._take(setting, choice.itemData(index)))
            return choice
        line = QLineEdit()
        line.editingFinished.connect(partial(self._take_text, setting))
        return line

    def _fill(self, setting: Setting, text: str | None) -> None:
        field = self.fields[setting.key]
        if isinstance(field, QCheckBox):
            field.setChecked(text == "true")
        elif isinstance(field, QComboBox):
            values = [fold(value) for value, _title in setting.options]
            shown = None if text is None else fold(text or setting.default)
            field.setCurrentIndex(values.index(shown) if shown in values else -1)
        else:
            field.setPlaceholderText(_("various") if text is None else setting.default)
            field.setText(text or "")
            field.setCursorPosition(0)

    def _take_text(self, setting: Setting) -> None:
        field = self.fields.get(setting.key)
        if isinstance(field, QLineEdit) and field.isModified():
            field.setModified(False)
            self._take(setting, field.text())

    def _take(self, setting: Setting, typed: str) -> None:
        self.change_wanted.emit(lambda plan: form.write(plan, setting, typed))
