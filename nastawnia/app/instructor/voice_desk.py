"""Speaks on the telephone for a neighbour, or for anybody else."""

from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QVBoxLayout, QWidget

from nastawnia.app.office.composer import Composer
from nastawnia.app.office.conversation import Conversation
from nastawnia.app.office.party_list import PartyList
from nastawnia.app.office.situation import Situation
from nastawnia.app.office.telephone_pane import Do
from nastawnia.language import _
from nastawnia.simulation import inputs
from nastawnia.training.duty import Duty
from nastawnia.training.office import Party
from nastawnia.training.rulebook.terms import Role


class VoiceDesk(QWidget):
    def __init__(self, duty: Duty, do: Do) -> None:
        super().__init__()
        self.setObjectName("office")
        self._duty, self._do = duty, do
        self.party: Party | None = None
        self.party_list = PartyList(duty)
        self.conversation = Conversation(duty, own_name=_("Dispatcher on duty"))
        self.by_hand = QCheckBox(_("Played by hand"))
        self.by_hand.setToolTip(_("A neighbour that is played by hand says nothing by itself."))
        self.composer = Composer(self.by_hand)
        right = QVBoxLayout()
        right.setSpacing(3)
        right.addWidget(self.conversation, 1)
        right.addWidget(self.composer)
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 6, 6, 3)
        row.addWidget(self.party_list)
        row.addLayout(right, 1)
        self.party_list.chosen.connect(self._turn_to)
        self.by_hand.clicked.connect(self._play)
        self.composer.said.connect(self._say)

    def refresh(self) -> None:
        self.party_list.show_parties({}, self.party)
        if self.party is None:
            self.party_list.setCurrentRow(0)
            return
        self.conversation.show_talk(self.party)
        self.composer.refresh()
        self.by_hand.setEnabled(bool(lines := self._lines()))
        self.by_hand.setChecked(any(self._duty.world.neighbours[each].by_hand for each in lines))

    def _lines(self) -> tuple[str, ...]:
        party = self.party
        is_simulated = party and party.role is Role.NEIGHBOUR and party.name in self._duty.world.neighbours
        return self._duty.geography.tracks[party.name] if party and is_simulated else ()

    def _turn_to(self, party: Party) -> None:
        self.party = party
        self.composer.turn_to(Situation(self._duty, party, theirs=True))
        self.refresh()

    def _play(self, by_hand: bool) -> None:
        for line in self._lines():
            self._do(inputs.PlayNeighbour(line, by_hand))

    def _say(self, text: str) -> None:
        if self.party and self._do(inputs.Prompt(self.party.address, text)).accepted:
            self.composer.clear()
