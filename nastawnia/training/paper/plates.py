"""Reminder plates and notes. They bar no command: that is what Stop and Zmk are for (R1-54.10)."""

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.language import Message
from nastawnia.simulation import inputs
from nastawnia.training.duty import Duty
from nastawnia.training.paper.books import not_one_of

LONGEST_NOTE = 120


def _check_name(duty: Duty, name: str) -> None:
    if name not in duty.layout.elements and name not in duty.layout.sections:
        raise RefusalError(Message("there is no element or section {name}{hint}", name=name, hint=""))


def hang(duty: Duty, work: inputs.Plate) -> None:
    _check_name(duty, work.name)
    if work.plate not in duty.rulebook.plates:
        raise not_one_of(work.plate, list(duty.rulebook.plates))
    hung, text = duty.office.plates.get(work.name, []), duty.rulebook.plates[work.plate].pl
    if not work.on and work.plate not in hung:
        raise RefusalError(Message("{name} has no such plate", name=work.name))
    duty.office.plates[work.name] = [each for each in hung if each != work.plate] + [work.plate] * work.on
    if not duty.office.plates[work.name]:
        del duty.office.plates[work.name]
    if work.on:
        words = Message("plate on {name}: {text}", name=work.name, text=text)
    else:
        words = Message("plate taken off {name}: {text}", name=work.name, text=text)
    duty.world.record(EventKind.PAPER, work.name, words)


def pin(duty: Duty, work: inputs.Note) -> None:
    """An empty note takes the old one down."""
    _check_name(duty, work.name)
    if len(text := " ".join(work.text.split())) > LONGEST_NOTE:
        raise RefusalError(Message("the text is longer than {limit} characters", limit=LONGEST_NOTE))
    duty.office.notes.pop(work.name, None)
    if text:
        duty.office.notes[work.name] = text
    duty.world.record(
        EventKind.PAPER, work.name, Message("note on {name}: {text}", name=work.name, text=text or "—")
    )
