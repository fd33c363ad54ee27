"""Sees that what the others say is read back (R1-28.9)."""

from attrs import evolve

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.seats import SIMULATION
from nastawnia.language import Message
from nastawnia.simulation import inputs
from nastawnia.training.duty import Duty, ObjectionError
from nastawnia.training.office import Party, Utterance
from nastawnia.training.rulebook.pattern import Speech
from nastawnia.training.rulebook.terms import Rule
from nastawnia.training.telephone import (
    calls,
    log,
    parties,
)


def _plain(duty: Duty, text: str) -> list[str]:
    return [each.lstrip("0") for each in Speech(text, duty.rulebook.fillers).plain.split()]


def _is_from(duty: Duty, party: Party, utterance: Utterance) -> bool:
    return utterance.party == party and duty.acting in ("", utterance.seat)


def is_typed(duty: Duty, party: Party, text: str) -> bool:
    """Whether the text is one, right or wrong."""
    rulebook, words = duty.rulebook, _plain(duty, text)
    is_marked = words[:1] == _plain(duty, rulebook.read_back)
    theirs = [
        each
        for each in duty.office.log
        if _is_from(duty, party, each) and not each.ours and not each.is_read_back
    ]
    awaited = [each for each in duty.office.unrepeated if _is_from(duty, party, each)]
    for each in awaited + theirs[-3:] * is_marked:
        # It may be signed with a name.
        said, repeated = _plain(duty, each.text), words[is_marked:]
        signature = repeated[len(said) :]
        if (
            repeated[: len(said)] == said
            and len(signature) <= 2
            and all(map(str.isalpha, signature))
            and "nie" not in signature
        ):
            _repeated(duty, each)
            return True
    found = calls.understand(rulebook, text, rulebook.formulae.values())
    for each in awaited:
        heard = calls.understand(rulebook, each.text, rulebook.formulae.values())
        if found and heard and found[0] is heard[0] and found[1].get("train") == heard[1].get("train"):
            is_marked = True
    if is_marked:
        raise ObjectionError(Rule.WRONG_READ_BACK, str(parties.title(duty, party)))
    return False


def _repeated(duty: Duty, utterance: Utterance) -> None:
    duty.office.log[-1] = evolve(duty.office.log[-1], formula=utterance.formula, is_read_back=True)
    duty.office.unrepeated = [each for each in duty.office.unrepeated if each != utterance]
    duty.remember("repeated", utterance.formula)
    log.pass_on(duty, duty.office.log[-1])


def read_back(duty: Duty, work: inputs.ReadBack) -> None:
    """All that a party has said and that awaits it."""
    party, _line = parties.find(duty, work.party)
    if not (awaited := [each for each in duty.office.unrepeated if _is_from(duty, party, each)]):
        raise RefusalError(Message("nothing awaits a read-back"))
    for each in awaited:
        log.note(
            duty,
            Utterance(0, duty.now, party, True, f"{duty.rulebook.read_back}: {each.text}", radio=each.radio),
        )
        _repeated(duty, each)


def review(duty: Duty) -> None:
    for each in list(duty.office.unrepeated):
        if each.seat in ("", SIMULATION) and duty.state.seats:
            duty.office.unrepeated.remove(each)
        elif duty.is_due(each.time + duty.rulebook.times["answer"]):
            duty.office.unrepeated.remove(each)
            with duty.at_seat(each.seat):
                duty.find(
                    Rule.NO_READ_BACK,
                    str(parties.title(duty, each.party)),
                    detail=Message("{name}", name=each.text),
                    since=each.time,
                )
