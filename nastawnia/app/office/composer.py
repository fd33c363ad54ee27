"""Puts a message together: from a formula and its blanks, or word by word."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QMenu, QPlainTextEdit, QPushButton, QVBoxLayout, QWidget

from nastawnia.app.office.conversation import gloss
from nastawnia.app.office.fields import ChoiceBox, ListBox, button
from nastawnia.app.office.situation import Situation
from nastawnia.app.workstation.actions import add_switch, literal
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import N_, _
from nastawnia.training.rulebook.model import Formula
from nastawnia.training.rulebook.pattern import SUFFIXES
from nastawnia.training.telephone import calls

# Each with its share of the row.
_SLOTS = {
    "train": (N_("Train"), 4),
    "trains": (N_("Trains"), 6),
    "arrived": (N_("Last train"), 4),
    "after": (N_("After train"), 4),
    "time": (N_("Time"), 4),
    "track": (N_("Track"), 3),
    "speed": (N_("km/h"), 3),
    "minutes": (N_("Minutes"), 3),
    "km": (N_("Kilometre"), 3),
    "digits": (N_("Digits"), 3),
    "from": (N_("From"), 5),
    "to": (N_("To"), 5),
    "post": (N_("Post"), 5),
    "name": (N_("Place"), 4),
    "element": (N_("Element"), 5),
    "reason": (N_("Reason"), 8),
    "text": (N_("Message"), 9),
}
_IN_A_ROW = 4
_BLANK = "…"


class SpeechLine(QPlainTextEdit):
    """It grows to three lines, so that the longest formula can be read before it is said."""

    entered = Signal()

    def __init__(self) -> None:
        super().__init__(tabChangesFocus=True)
        self.setObjectName("speech")
        self.setAccessibleName(_("Message"))
        self.setPlaceholderText(_("Or type the words, or F13 44101; then Enter"))
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document().setDocumentMargin(3)
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        self._fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
        else:
            super().keyPressEvent(event)

    def _fit(self) -> None:
        lines = min(max(round(self.document().size().height()), 1), 3)
        self.setFixedHeight(max(lines * self.fontMetrics().lineSpacing() + 12, 26))


class Composer(QWidget):
    said = Signal(str)
    advised = Signal(str)

    def __init__(self, *beside: QWidget) -> None:
        super().__init__()
        self.situation: Situation | None = None
        self.formula: Formula | None = None
        self.fields: dict[str, ChoiceBox] = {}
        self._ending = self._composed = ""
        self._typed: dict[str, str] = {}
        self._additions: list[str] = []
        self._due: list[Formula] | None = None
        self.formula_box = ListBox(_("Formula"))
        self.additions_button = QPushButton(_("Additions"))
        self.additions_button.setToolTip(_("Words after the train's number"))
        self.additions_menu = QMenu(self)
        self.additions_button.setMenu(self.additions_menu)
        self.line = SpeechLine()
        self.say_button = button(_("Say it"), self._say)
        self._blanks = QWidget()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(3)
        for widgets in ((self.formula_box, self.additions_button, *beside), (self.line, self.say_button)):
            row = QHBoxLayout()
            for index, widget in enumerate(widgets):
                row.addWidget(widget, int(index == 0))
            self._column.addLayout(row)
        self._column.insertWidget(1, self._blanks)
        self._blanks.hide()
        self.additions_button.hide()
        self.setFocusProxy(self.line)
        self.formula_box.currentIndexChanged.connect(self._take_formula)
        self.formula_box.entered.connect(self._say)
        self.additions_menu.aboutToShow.connect(self._list_additions)
        self.line.textChanged.connect(self._take_words)
        self.line.entered.connect(self._say)

    @property
    def text(self) -> str:
        return " ".join(self.line.toPlainText().split())

    def turn_to(self, situation: Situation) -> None:
        """Words that were typed freely stay: they may have been meant for this party."""
        if self.formula is not None:
            self.clear()
        self.situation, self._due = situation, None
        self.refresh()

    def end_with(self, ending: str) -> None:
        self._ending = ending
        self._compose()

    def clear(self) -> None:
        self.formula_box.setCurrentIndex(0)
        self.line.clear()

    def offer_formulae(self) -> None:
        self.formula_box.setFocus()
        self.formula_box.showPopup()

    def refresh(self) -> None:
        if self.situation is None or self.formula_box.view().isVisible():
            return
        due, others = self.situation.formulae()
        if due != self._due:
            self._due = due
            self._list_formulae(due, others)
        self._compose()

    def _list_formulae(self, due: list[Formula], others: list[Formula]) -> None:
        box = self.formula_box
        box.blockSignals(True)
        box.clear()
        box.add(_("Choose a formula") + "…")
        for formula in (*due, *others):
            number = f"{formula.id}  " if any(map(str.isdigit, formula.id)) else ""
            words, meaning = formula.pattern.compose({}), gloss(formula.gloss)
            box.add(number + (meaning or words), words if meaning else "", formula.id)
        font = box.font()
        font.setBold(True)
        for index in range(len(due)):
            box.setItemData(index + 1, font, Qt.ItemDataRole.FontRole)
        box.setCurrentIndex(box.findData(self.formula.id) if self.formula else 0)
        box.blockSignals(False)
        box.setEnabled(box.count() > 1)

    def _take_formula(self) -> None:
        assert self.situation is not None
        self.formula = self.situation.duty.rulebook.formulae.get(self.formula_box.currentData())
        self._typed, self._additions = {}, []
        self._lay_out_blanks()
        if self.formula is None and self.line.toPlainText() == self._composed:
            self.line.clear()

    def _take_words(self) -> None:
        """Once the sentence is changed by hand, the blanks no longer describe it."""
        if self.formula is not None and self.line.toPlainText() != self._composed:
            self.formula_box.setCurrentIndex(0)

    def _list_additions(self) -> None:
        assert self.situation is not None
        self.additions_menu.clear()
        for name, each in self.situation.duty.rulebook.additions.items():
            title = literal("\t".join(filter(None, (each.pattern.compose({}), gloss(each.gloss)))))
            add_switch(self.additions_menu, title, partial(self._add, name), on=name in self._additions)

    def _add(self, name: str, on: bool) -> None:
        self._additions = [each for each in self._additions if each != name] + [name] * on
        self._lay_out_blanks()

    def _lay_out_blanks(self) -> None:
        situation, formula, old = self.situation, self.formula, self._blanks
        assert situation is not None
        added = (situation.duty.rulebook.additions[each].pattern.slots for each in self._additions)
        slots = situation.blanks(formula, sum(added, formula.pattern.slots)) if formula else []
        self._blanks, self.fields = QWidget(), {}
        rows = QVBoxLayout(self._blanks)
        rows.setContentsMargins(0, 0, 0, 0)
        rows.setSpacing(3)
        in_a_row = _IN_A_ROW if len(slots) <= _IN_A_ROW else _IN_A_ROW - 1
        for start in range(0, len(slots), in_a_row):
            rows.addLayout(self._row_of(slots[start : start + in_a_row]))
        if old.isAncestorOf(self.window().focusWidget() or self):
            self.line.setFocus()
        self._column.replaceWidget(old, self._blanks)
        old.hide()
        old.deleteLater()
        self._blanks.setVisible(bool(slots))
        self.additions_button.setVisible(formula is not None and SUFFIXES in formula.pattern.slots)
        before: QWidget = self.formula_box
        for widget in (*self.fields.values(), self.additions_button, self.line, self.say_button):
            self.setTabOrder(before, before := widget)
        self._compose()

    def _row_of(self, slots: list[str]) -> QHBoxLayout:
        row = QHBoxLayout()
        row.setSpacing(4)
        for slot in slots:
            title, share = _SLOTS.get(slot, (slot, 4))
            label, field = plain_label(), ChoiceBox(_(title))
            label.setText(_(title))
            field.edited.connect(partial(self._take_blank, slot))
            field.entered.connect(self._say)
            self.fields[slot] = field
            row.addWidget(label)
            row.addWidget(field, share)
        return row

    def _take_blank(self, slot: str) -> None:
        self._typed[slot] = self.fields[slot].text
        self._compose()

    def _compose(self) -> None:
        situation, formula = self.situation, self.formula
        if situation is None or formula is None:
            return
        values = situation.values(formula, self._typed)
        for slot, field in self.fields.items():
            field.offer(situation.choices(formula, slot))
            field.put(values.get(slot, ""))
        values[calls.ADDITIONS] = " ".join(self._additions)
        text = calls.compose(situation.duty.rulebook, formula, values)
        self._composed = f"{text}. {self._ending}" if self._ending else text
        if self.line.toPlainText() != self._composed:
            self.line.setPlainText(self._composed)

    def _say(self) -> None:
        if self.formula is not None and _BLANK in self.text:
            empty = [each for each in self.fields.values() if not each.text]
            next(reversed(empty), self.line).setFocus()
            self.advised.emit(_("Fill in what the dots stand for."))
        elif self.text:
            self.said.emit(self.text)
