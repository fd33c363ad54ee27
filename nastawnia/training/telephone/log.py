"""Keeps what has been said."""

from attrs import evolve

from nastawnia.interlocking.events import EventKind
from nastawnia.language import Message
from nastawnia.training.duty import Duty
from nastawnia.training.office import Utterance
from nastawnia.training.telephone import (
    parties,
)

LOG_KEPT = 400
"""The recorder keeps them all."""


def note(duty: Duty, utterance: Utterance) -> Utterance:
    office = duty.office
    office.spoken += 1
    utterance = evolve(utterance, serial=office.spoken)
    office.log = [*office.log[1 - LOG_KEPT :], utterance]
    name, text = parties.title(duty, utterance.party), utterance.text
    if utterance.ours:
        words = Message("to {party}: {text}", party=name, text=text)
    else:
        words = Message("from {party}: {text}", party=name, text=text)
    duty.world.record(EventKind.CALL, utterance.party.name, words)
    return utterance
