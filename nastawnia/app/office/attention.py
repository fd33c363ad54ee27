"""What each party wants of the dispatcher, and how each line is being worked."""

from collections.abc import Iterator
from enum import IntEnum

from nastawnia.interlocking.layout.elements import BlockType
from nastawnia.language import N_, _
from nastawnia.training import working
from nastawnia.training.duty import Duty
from nastawnia.training.office import Party, Side, Utterance
from nastawnia.training.rulebook.terms import Act, Role, Rule
from nastawnia.training.telephone import parties


class Want(IntEnum):
    """The most pressing is the greatest."""

    CALLED = 1
    ANSWER = 2
    READ_BACK = 3


WANT_WORDS = {
    Want.CALLED: N_("has called"),
    Want.ANSWER: N_("awaits an answer"),
    Want.READ_BACK: N_("awaits a read-back"),
}

_QUESTIONS = (Rule.REQUEST_UNANSWERED, Rule.RECALL_UNANSWERED)
_PRESSING = frozenset(
    (
        *(Act.ASK_ARRIVED, Act.ASK_DEPARTED, Act.ASK_SINGLE_LINE, Act.ASK_TWO_WAY, Act.ASK_CLOSURE),
        *(Act.OBSTRUCTION, Act.WIRE_DOWN, Act.RUNAWAY, Act.BROKEN_DOWN, Act.TAIL_MISSING, Act.NO_TAIL),
        *(Act.WARNING, Act.NO_ANSWER),
    )
)


def acts_of(duty: Duty, said: Utterance) -> tuple[Act, ...]:
    formula = duty.rulebook.formulae.get(said.formula)
    return formula.acts if formula else ()


def is_news(duty: Duty, said: Utterance) -> bool:
    """A mere acknowledgement rings no bell."""
    return not (said.ours or said.is_read_back or said.objection or Act.UNDERSTOOD in acts_of(duty, said))


def is_pressing(duty: Duty, said: Utterance) -> bool:
    """It calls for something to be done, though not always for words. So may an instructor's own text."""
    return not said.formula or not _PRESSING.isdisjoint(acts_of(duty, said))


class Attention:
    """What has been read belongs to the screen, so it is neither saved nor replayed."""

    def __init__(self, duty: Duty) -> None:
        self._duty = duty
        self._heard = max((each.serial for each in duty.office.log if each.time < duty.now), default=0)
        self._unread: dict[Party, None] = {}

    def take_news(self) -> list[Utterance]:
        duty = self._duty
        news = [
            each
            for each in duty.office.log
            if each.serial > self._heard and duty.acting in ("", each.seat) and is_news(duty, each)
        ]
        self._heard = duty.office.spoken
        if news:
            in_log = {each.party for each in duty.office.log}
            callers = (*self._unread, *(each.party for each in news))
            self._unread = dict.fromkeys(each for each in callers if each in in_log)
        return news

    def read(self, party: Party) -> None:
        self._unread.pop(party, None)

    def wants(self) -> dict[Party, Want]:
        """The most pressing first."""
        duty = self._duty
        found = dict.fromkeys(self._unread, Want.CALLED)
        found |= dict.fromkeys(_asking(duty), Want.ANSWER)
        found |= dict.fromkeys((each.party for each in duty.office.unrepeated), Want.READ_BACK)
        present = parties.everyone(duty) if found else ()
        return {each: found[each] for each in sorted(found, key=lambda each: -found[each]) if each in present}


def _asking(duty: Duty) -> Iterator[Party]:
    office = duty.office
    yield from (parties.at_line(duty, each.place) for each in office.owed if each.rule in _QUESTIONS)
    for line, state in duty.lines.items():
        if state.shunting and state.shunting.by is Side.THEM and state.shunting.granted is None:
            yield parties.at_line(duty, line)
    for number in office.held_calls:
        driver = Party(Role.DRIVER, number)
        last = next((each for each in reversed(office.log) if each.party == driver), None)
        if last and Act.STANDS_AT in acts_of(duty, last):
            yield driver


def working_of(duty: Duty, line: str) -> tuple[str, bool]:
    """In words, and whether that is out of the ordinary."""
    state, block = duty.lines[line], duty.state.blocks.get(line)
    unusual = (
        (block and block.faulty and not state.announcing, _("the block has failed")),
        (state.closed, _("track closed")),
        (state.announcing and not state.by_radio, _("announced by telephone")),
        (state.announcing and state.by_radio, _("announced by radio")),
        (state.two_way, _("worked both ways")),
        (state.holds, _("trains held")),
        (state.no_electric, _("no electric trains")),
        (state.shunting and state.shunting.granted, _("shunting on the line")),
        (state.phone_dead, _("telephone dead")),
    )
    if found := [words for holds, words in unusual if holds]:
        return ", ".join(found), True
    return _("no line block") if working.block_type(duty, line) is BlockType.NONE else _(
        "on the block"
    ), False
