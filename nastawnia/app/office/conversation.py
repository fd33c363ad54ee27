"""All that has passed between the dispatcher and one party."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QResizeEvent, QTextBlockFormat, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QTextEdit

from nastawnia.app.workstation.table_pane import ALERT, NORMAL, NOTABLE
from nastawnia.language import _, current_language
from nastawnia.training.duty import Duty
from nastawnia.training.marking.marks import words_of
from nastawnia.training.office import Party, Utterance
from nastawnia.training.telephone import parties
from nastawnia.training.words import clock

QUIET, OURS = "#9aa0a8", "#9cc7ee"

_SHOWN = 60
"""The recorder has the earlier ones."""


def gloss(meaning: str) -> str:
    """A rulebook explains its Polish in English only."""
    return "" if current_language() == "pl" else meaning


class Conversation(QTextEdit):
    """Its text is inserted as it is, and never read as markup."""

    def __init__(self, duty: Duty, *, own_name: str) -> None:
        super().__init__(readOnly=True, undoRedoEnabled=False)
        self._duty, self._own_name = duty, own_name
        self._shown: object = None
        self._follows = True
        self.setAccessibleName(_("Conversation"))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setMinimumHeight(22)
        self.document().setDocumentMargin(3)
        bar = self.verticalScrollBar()
        bar.rangeChanged.connect(self._keep_to_the_end)
        bar.actionTriggered.connect(self._note_scrolling)

    def show_talk(self, party: Party, complaint: str = "") -> None:
        """A complaint is about something that never reached the party."""
        office = self._duty.office
        talk = [each for each in office.log if each.party == party][-_SHOWN:]
        if (shown := (party, talk, list(office.unrepeated), complaint)) == self._shown:
            return
        self._shown, self._follows = shown, True
        self.clear()
        cursor = QTextCursor(self.document())
        cursor.beginEditBlock()
        if not talk:
            self._paragraph(cursor, (str(self._duty.rulebook.title), QUIET), hanging=False)
        for each in talk:
            self._utterance(cursor, each)
        if complaint:
            self._paragraph(cursor, (complaint, ALERT))
        cursor.endEditBlock()
        self._keep_to_the_end()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._keep_to_the_end()

    def _note_scrolling(self) -> None:
        bar = self.verticalScrollBar()
        self._follows = bar.sliderPosition() >= bar.maximum()

    def _keep_to_the_end(self) -> None:
        if self._follows:
            self.verticalScrollBar().setValue(self.verticalScrollBar().maximum())

    def _utterance(self, cursor: QTextCursor, said: Utterance) -> None:
        duty, rulebook = self._duty, self._duty.rulebook
        name = self._own_name if said.ours else str(parties.title(duty, said.party))
        colour = NOTABLE if said in duty.office.unrepeated else OURS if said.ours else NORMAL
        remark, formula = "", rulebook.formulae.get(said.formula)
        if said.objection:
            what, should = words_of(rulebook, said.objection)
            remark = f"{what} {should} ({rulebook.rules[said.objection.rule].clause})"
        elif said.is_read_back:
            colour = QUIET
        elif formula:
            remark = gloss(formula.gloss)
        self._paragraph(
            cursor,
            (f"{clock(said.time)} {name}{' (radio)' * said.radio}: ", QUIET),
            (said.text, colour),
            (f" — {remark}" if remark else "", ALERT if said.objection else QUIET),
        )

    def _paragraph(self, cursor: QTextCursor, *pieces: tuple[str, str], hanging: bool = True) -> None:
        block = QTextBlockFormat()
        block.setLeftMargin(14 * hanging)
        block.setTextIndent(-14 * hanging)
        if cursor.atStart():
            cursor.setBlockFormat(block)
        else:
            cursor.insertBlock(block)
        for text, colour in pieces:
            letters = QTextCharFormat()
            letters.setForeground(QColor(colour))
            cursor.insertText(text, letters)
