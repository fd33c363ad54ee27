"""The other messages to a neighbour: warnings, enquiries, and the identity check on the radio."""

from hashlib import sha256

from nastawnia.interlocking.layout.elements import Signal
from nastawnia.language import Message
from nastawnia.training import hazards, sightlines
from nastawnia.training.duty import ANSWERS_IN, Duty, ObjectionError, malformed
from nastawnia.training.office import Job
from nastawnia.training.rulebook.terms import Act, Rule
from nastawnia.training.telephone import keepers
from nastawnia.training.telephone.calls import Call, element_in

_SLOWEST = 5


def identity_table(station: str) -> tuple[str, str]:
    """Two rows of ten digits, which both posts hold (R1-36.a). They follow from the station's name."""

    def row(number: int) -> str:
        return "".join(
            sorted("0123456789", key=lambda digit: sha256(f"{station} {number} {digit}".encode()).digest())
        )

    return row(1), row(2)


def identify(duty: Duty, call: Call) -> None:
    first, second = identity_table(duty.shift.station.name)
    digits = "".join(filter(str.isdigit, call.values["digits"]))
    if digits not in first:
        raise ObjectionError(Rule.NO_IDENTITY, call.party.name)
    for line in duty.geography.both_ends(call.line):
        duty.lines[line].identified = True
    duty.later(ANSWERS_IN, call.party, Act.IDENTITY, call.line, digits=second[first.index(digits) :][:2])


def warning(duty: Duty, call: Call) -> None:
    """One that nobody has imposed is the dispatcher's own: suspicion is enough (R1-73.6)."""
    if not call.ours and duty.classmate(call.line):
        # The speaker's end has dealt with it, and its names would mean other places here.
        return
    known = {each.place: each for each in duty.office.restrictions}
    place = element_in(duty, call, (*known, *duty.lines, *duty.layout.sections, *duty.state.crossings))
    place = place if place in known else duty.geography.line_of.get(place, place)
    speed = int(call.values["speed"])
    if speed < _SLOWEST or (place in known and speed > known[place].speed):
        raise malformed(Message("that is not the speed limit at {place}", place=place))
    is_failed_crossing = place in duty.state.crossings and place in duty.office.troubles
    if place not in known and not is_failed_crossing:
        hazards.restrict(duty, place, speed, call.values.get("reason", ""))
    _tell(duty, call, place)


def crossing_failed(duty: Duty, call: Call) -> None:
    _tell(duty, call, element_in(duty, call, duty.state.crossings))


def _tell(duty: Duty, call: Call, place: str) -> None:
    lines = duty.geography.tracks[call.line]
    lines += tuple(filter(None, map(duty.classmate, lines)))
    for restriction in (each for each in duty.office.restrictions if each.place == place):
        restriction.told += lines
    if set(hazards.lines_of(duty, place)) <= set(lines):
        duty.settle(Rule.WARNING_UNTOLD, place)
        duty.settle(Rule.CROSSING_UNTOLD, place)


def signal_void(duty: Duty, call: Call) -> None:
    signal = element_in(duty, call, (each.name for each in duty.layout.all(Signal)))
    for line in duty.geography.tracks[call.line]:
        duty.lines[line].void_signals.append(signal)


def ask_clear(duty: Duty, call: Call) -> None:
    if call.ours and duty.classmate(call.line):
        # A classmate answers in free words, so asking has to count.
        _look_along(duty, call.line)
    elif call.ours:
        duty.later(ANSWERS_IN, call.party, Act.ASK_CLEAR, call.line)


def _look_along(duty: Duty, line: str) -> bool:
    sections = duty.geography.sections(line)
    is_clear = not sightlines.trains_on(duty.world, sections) and not any(
        duty.world.detectors[each].loose_vehicle for each in sections
    )
    if is_clear:
        duty.office.checked |= dict.fromkeys(sections, duty.now)
    return is_clear


def finish_ask_clear(duty: Duty, job: Job) -> None:
    """The neighbour answers from the register: every train that has gone in has come out."""
    is_clear = _look_along(duty, job.line)
    if "quietly" not in job.values:
        duty.later(0, job.party, Act.IS_CLEAR if is_clear else Act.IS_OCCUPIED, job.line, element=job.line)


def ask_keepers(duty: Duty, call: Call) -> None:
    if not duty.geography.keepers(call.line):
        raise malformed(Message("line {line} has no keepers", line=call.line))
    keepers.answer(duty, call.party, call.line)
