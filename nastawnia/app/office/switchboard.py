"""Makes a call noticed, without ever taking the keyboard or covering anything."""

from typing import TYPE_CHECKING

from nastawnia.app.office.attention import WANT_WORDS, Attention, Want, is_pressing
from nastawnia.app.office.party_list import BELL
from nastawnia.app.office.telephone_pane import TelephonePane
from nastawnia.app.workstation.tools import bring_up
from nastawnia.language import _
from nastawnia.training.office import Party, Utterance
from nastawnia.training.telephone import parties

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation

ANSWER_KEYS = "Ctrl+T"


class Switchboard:
    def __init__(self, main: "Workstation", pane: TelephonePane) -> None:
        self._main, self._pane, self._duty = main, pane, main.desk.staff.duty
        self._attention = Attention(self._duty)
        self.wants: dict[Party, Want] = {}
        self._told = ""

    @property
    def is_in_view(self) -> bool:
        """A pane behind another tab counts as visible to Qt."""
        return not self._pane.visibleRegion().isEmpty()

    def review(self) -> None:
        main, pane, attention = self._main, self._pane, self._attention
        news, is_in_view = attention.take_news(), self.is_in_view
        if is_in_view and pane.party:
            attention.read(pane.party)
        before, self.wants = self.wants, attention.wants()
        if news:
            self._ring(news)
        elif self.wants != before and self._told and main.message.text() == self._told:
            self._tell(next(iter(self.wants), None))
        count = len(self.wants)
        main.panes.docks[pane].setWindowTitle(
            f"{BELL} {_('Telephone')} ({count})" if count else _("Telephone")
        )
        main.status_corner.show_calls(count)
        if is_in_view:
            pane.refresh(self.wants)

    def pick_up(self, party: Party | None = None, *, stay: bool = False) -> bool:
        """At the party given, or else at one that waits, unless a message is half written.

        False if a special command has the panes' place.
        """
        main, pane = self._main, self._pane
        if not main.panes.docks[pane].isFloating():
            if main.desk.seat.screen.pending:
                main.say(_("Confirm or cancel the special command first."))
                return False
            bring_up(main)
        stay = stay and self.is_in_view
        main.panes.bring_up(pane, focus=True)
        pane.refresh(self.wants)
        if not (party or stay or pane.composer.text):
            party = next(iter(self.wants), None)
        if party:
            pane.party_list.choose(party)
        self.review()
        return True

    def read_back(self) -> None:
        """Only what can be read: the first press may just bring it into view."""
        awaited = [party for party, want in self.wants.items() if want is Want.READ_BACK]
        if not awaited or (self.is_in_view and self._pane.party in awaited):
            self._pane.read_back()
        else:
            self.pick_up(awaited[0])

    def _ring(self, news: list[Utterance]) -> None:
        main, duty = self._main, self._duty
        pressing = [
            each for each in news if is_pressing(duty, each) or self.wants.get(each.party, 0) > Want.CALLED
        ]
        is_slowed = bool(pressing) and main.desk.speed > 1 and main.desk.role is None
        if is_slowed:
            main.clock_bar.speed_box.setCurrentIndex(0)
        # The message line may hold advice on a command under way, or the cause of an accident.
        screen = main.desk.seat.screen
        is_entering = main.command_line.text() or screen.pending or screen.selection.offered
        if not is_entering and not (main.desk.paused and main.message.property("alert")):
            self._tell((pressing or news)[-1].party, is_slowed=is_slowed)

    def _tell(self, party: Party | None, *, is_slowed: bool = False) -> None:
        self._told = ""
        if party is not None:
            want = _(WANT_WORDS[self.wants.get(party, Want.CALLED)])
            self._told = f"{BELL} {parties.title(self._duty, party)} {want} ({ANSWER_KEYS})."
            self._told += " " + _("The clock is back at normal speed.") if is_slowed else ""
        self._main.say(self._told)
