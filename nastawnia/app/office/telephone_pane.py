"""The telephone and the radio."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QVBoxLayout, QWidget

from nastawnia.app.office.attention import Want
from nastawnia.app.office.composer import Composer
from nastawnia.app.office.conversation import Conversation
from nastawnia.app.office.fields import button
from nastawnia.app.office.party_list import PartyList
from nastawnia.app.office.situation import Situation
from nastawnia.app.workstation.theme import mark, plain_label
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.language import _
from nastawnia.simulation import inputs
from nastawnia.training.duty import Duty
from nastawnia.training.office import Party
from nastawnia.training.rulebook.terms import Role
from nastawnia.training.telephone.notices import identity_table

Do = Callable[[inputs.Input], Reply]


def reasons(reply: Reply) -> str:
    """Why it was refused, as a sentence."""
    words = "; ".join(map(str, reply.causes))
    return words[:1].upper() + words[1:]


class TelephonePane(QWidget):
    turned = Signal()
    """To another party."""

    def __init__(self, duty: Duty, do: Do) -> None:
        super().__init__()
        self.setObjectName("office")
        self._duty, self._do = duty, do
        self.party: Party | None = None
        self._on_radio: set[Party] = set()
        self._complaint, self._complained_at = "", 0
        self.party_list = PartyList(duty)
        self.conversation = Conversation(duty, own_name=_("You"))
        self.identity = plain_label("identity")
        self.identity.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.identity.setToolTip(_("Say two adjacent digits of the first row. The answer is the two below."))
        self.identity.hide()
        self.radio_box = QCheckBox(_("By radio"))
        self.radio_box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.read_back_button = button(_("Read back"), self.read_back)
        self.composer = Composer(self.radio_box, self.read_back_button)
        talk = QHBoxLayout()
        talk.addWidget(self.conversation, 1)
        talk.addWidget(self.identity)
        right = QVBoxLayout()
        right.setSpacing(3)
        right.addLayout(talk, 1)
        right.addWidget(self.composer)
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 0, 6, 3)
        row.setSpacing(4)
        row.addWidget(self.party_list)
        row.addLayout(right, 1)
        # Fixed, so that the blanks of a formula never push the other panes or the picture aside.
        self.setMinimumSize(520, 110)
        self.setFocusProxy(self.composer)
        self.party_list.chosen.connect(self._turn_to)
        self.party_list.clicked.connect(lambda: self.composer.setFocus())
        self.party_list.activated.connect(lambda: self.composer.setFocus())
        self.radio_box.clicked.connect(self._switch)
        self.composer.said.connect(self._say)
        self.composer.advised.connect(self._complain)

    def refresh(self, wants: Mapping[Party, Want]) -> None:
        self.party_list.show_parties(wants, self.party)
        if self.party is None:
            self.party_list.choose(next(iter(wants), self.party_list.parties[0]))
            return
        self._show_talk()
        self.composer.refresh()
        is_awaited = wants.get(self.party) is Want.READ_BACK
        if self.read_back_button.hasFocus() and not is_awaited:
            self.composer.setFocus()
        self.read_back_button.setEnabled(is_awaited)
        mark(self.read_back_button, "ringing", is_awaited)

    def step(self, by: int) -> None:
        listed = self.party_list
        listed.setCurrentRow((listed.currentRow() + by) % listed.count())

    def read_back(self) -> None:
        if self.party is not None:
            self._perform(inputs.ReadBack(self.party.address))

    def _turn_to(self, party: Party) -> None:
        self.party, self._complaint = party, ""
        self.composer.turn_to(Situation(self._duty, party))
        self._show_radio()
        self.turned.emit()

    def _switch(self) -> None:
        self._on_radio ^= set(filter(None, [self.party]))
        self._show_radio()

    def _show_radio(self) -> None:
        """Only a neighbour has both."""
        assert self.party is not None
        is_chosen = self.party in self._on_radio
        self.radio_box.setEnabled(self.party.role is Role.NEIGHBOUR)
        self.radio_box.setChecked(is_chosen or self.party.role in (Role.DRIVER, Role.ALL))
        rows = (" ".join(each) for each in identity_table(self._duty.shift.station.name))
        self.identity.setText("\n".join((_("Identity table"), *rows)))
        self.identity.setVisible(is_chosen)
        self.composer.end_with(self._duty.rulebook.radio_endings[0] if is_chosen else "")

    def _say(self, text: str) -> None:
        """What is not accepted stays, to be put right."""
        if self.party and self._perform(inputs.Say(self.party.address, text, self.party in self._on_radio)):
            self.composer.clear()
            self.composer.setFocus()

    def _perform(self, work: inputs.Input) -> bool:
        office = self._duty.office
        before, reply = office.spoken, self._do(work)
        was_objected_to = office.spoken > before and office.log[-1].objection is not None
        self._complain("" if was_objected_to else reasons(reply))
        return reply.accepted

    def _complain(self, words: str) -> None:
        self._complaint, self._complained_at = words, self._duty.office.spoken
        self._show_talk()

    def _show_talk(self) -> None:
        if self.party is not None:
            is_fresh = self._complained_at == self._duty.office.spoken
            self.conversation.show_talk(self.party, self._complaint if is_fresh else "")
