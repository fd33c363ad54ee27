"""The crossing keepers along a line, who share one telephone (R1-88)."""

from nastawnia.interlocking.layout.elements import Direction
from nastawnia.language import Message
from nastawnia.training import sightlines, working
from nastawnia.training.duty import ANSWERS_IN, Duty, malformed
from nastawnia.training.marking.records import is_near
from nastawnia.training.office import Party
from nastawnia.training.rulebook.terms import Act, Rule
from nastawnia.training.telephone.calls import Call, check_subject
from nastawnia.training.words import MINUTE, SECOND


def _key(duty: Duty, line: str, train: str) -> str:
    return f"{duty.geography.tracks[line][0]} {train}"


def unreachable(duty: Duty, line: str) -> list[str]:
    is_dead = duty.lines[line].phone_dead
    return [each for each in duty.geography.keepers(line) if is_dead or each in duty.office.silent]


def take_notice_of(duty: Duty, line: str, train: str) -> int | None:
    """When they were told of a train that leaves now, if that still holds."""
    duty.settle(Rule.KEEPERS_UNCANCELLED, train=train)
    told = duty.office.keepers_told.pop(_key(duty, line, train), None)
    return (
        told
        if told is not None and duty.now - told <= duty.rulebook.times["keepers_valid"] + 2 * MINUTE
        else None
    )


def owe_notice(duty: Duty, line: str) -> None:
    if duty.office.calls_by_hand and duty.geography.keepers(line) and not duty.lines[line].phone_dead:
        duty.owe(Rule.KEEPERS_UNINFORMED, "report", duty.geography.tracks[line][0])


def owe_cancelling(duty: Duty, line: str, train: str) -> None:
    if _key(duty, line, train) in duty.office.keepers_told:
        duty.settle(Rule.KEEPERS_UNCANCELLED, train=train)
        duty.owe(Rule.KEEPERS_UNCANCELLED, "answer", duty.geography.tracks[line][0], train)


def hear(duty: Duty, call: Call) -> None:
    line, act = call.party.name, call.formula.acts[0]
    if act is Act.WILL_DEPART:
        _expect(duty, call, call.trains[0])
    elif act is Act.CANCEL_TRAIN:
        duty.office.keepers_told.pop(_key(duty, line, call.trains[0]), None)
        duty.settle(Rule.KEEPERS_UNCANCELLED, train=call.trains[0])
    elif act is not Act.ROLL_CALL:
        check_subject(duty, call)
        duty.settle(Rule.KEEPERS_UNINFORMED, line)
    duty.settle(Rule.KEEPERS_UNCHECKED, line)
    answer(duty, call.party, line)


def answer(duty: Duty, party: Party, line: str) -> None:
    silent = unreachable(duty, line)
    for index, name in enumerate(duty.geography.keepers(line)):
        act = Act.NO_ANSWER if name in silent else Act.UNDERSTOOD
        duty.later(ANSWERS_IN + index * SECOND, party, act, line, name=f"Dróżnik {name}")


def _expect(duty: Duty, call: Call, train: str) -> None:
    line, stated = call.party.name, call.time(duty.now)
    if duty.run(train) is None:
        raise malformed(Message("the timetable has no train {number}", number=train))
    lines = duty.geography.tracks[line]
    found = [working.movement_of(duty, each, train, Direction.OUT) for each in lines]
    usual = next((each for each in lines if duty.lines[each].two_way), None) or next(
        (each for each in lines if duty.geography.normal(each) is not Direction.IN), line
    )
    if any(each and each.left for each in found):
        return
    if working.needs_permission(duty, usual, Direction.OUT) and not any(
        each and each.permitted for each in found
    ):
        duty.find(Rule.KEEPERS_EARLY, line, train)
    is_lit = any(sightlines.line_beyond(duty.world, each) in lines for each in duty.office.lit)
    if is_lit and _key(duty, line, train) not in duty.office.keepers_told and duty.office.calls_by_hand:
        duty.find(Rule.KEEPERS_LATE, line, train)
    if not is_near(stated, duty.now, duty.now + duty.rulebook.times["keepers_valid"]):
        duty.find(Rule.WRONG_TIME, line, train)
    duty.office.keepers_told[_key(duty, line, train)] = duty.now
    duty.settle(Rule.KEEPERS_UNCANCELLED, train=train)
    duty.owe(Rule.KEEPERS_UNCANCELLED, duty.rulebook.times["keepers_valid"] + 2 * MINUTE, line, train)
