"""Keeps what has been said."""

from collections.abc import Iterator

from attrs import evolve

from nastawnia.interlocking.events import EventKind
from nastawnia.language import Message
from nastawnia.training.duty import Duty
from nastawnia.training.office import Party, Utterance
from nastawnia.training.rulebook.terms import Role
from nastawnia.training.telephone import (
    parties,
)
from nastawnia.training.words import MINUTE

LOG_KEPT = 400
"""The recorder keeps them all."""
_HOUR = 60 * MINUTE


def note(duty: Duty, utterance: Utterance) -> Utterance:
    office = duty.office
    office.spoken += 1
    utterance = evolve(utterance, serial=office.spoken, seat=_seat(duty, utterance.party))
    office.log = [*_worth_keeping(duty), utterance]
    name, text = parties.title(duty, utterance.party), utterance.text
    if utterance.ours:
        words = Message("to {party}: {text}", party=name, text=text)
    else:
        words = Message("from {party}: {text}", party=name, text=text)
    duty.world.record(EventKind.CALL, utterance.party.name, words)
    return utterance


def pass_on(duty: Duty, said: Utterance) -> bool:
    """Words that change nothing. Returns whether there is a classmate to hear them."""
    far = duty.classmate(said.party.name) if said.party.role is Role.NEIGHBOUR else None
    if far:
        note(duty, evolve(said, party=parties.at_line(duty, far), ours=False))
    return far is not None


def _worth_keeping(duty: Duty) -> Iterator[Utterance]:
    """Nobody can turn to a driver whose train has gone."""
    # By whole hours, since each gap in the log has a class's host send the rest of it again.
    recent = (duty.now // _HOUR - 1) * _HOUR
    for each in duty.office.log[1 - LOG_KEPT * max(1, len(duty.state.seats)) :]:
        if each.time >= recent or each.party.role is not Role.DRIVER or duty.world.numbered(each.party.name):
            yield each


def _seat(duty: Duty, party: Party) -> str:
    if party.role in (Role.NEIGHBOUR, Role.KEEPERS):
        return duty.seat_at(party.name)
    return duty.seat_at(train=party.name)
