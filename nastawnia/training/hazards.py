"""Dangers and speed limits on the track, from the first report to the last (R1-64, R1-73 to R1-82)."""

from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.training import sightlines, working
from nastawnia.training.duty import Duty
from nastawnia.training.office import Danger, Hazard, Job, Party, Restriction
from nastawnia.training.paper import clerk
from nastawnia.training.rulebook.terms import Act, Role, Rule, Suffix
from nastawnia.training.words import MINUTE

UNDER_A_FALLEN_WIRE = 40
"""km/h. The rules ask for an order O, and leave its speed to those on the spot."""

_MAINTENANCE = Party(Role.MAINTENANCE)


def _place_of(duty: Duty, place: str) -> str:
    """A line's section stands for the line."""
    return duty.geography.line_of.get(place, place)


def begin(duty: Duty, danger: Danger, place: str, *, speed: int | None = None, lasts: int = 0) -> None:
    place = _place_of(duty, place)
    duty.office.hazards.append(Hazard(danger, place, duty.now, speed, lasts or duty.office.repair_time))
    if danger is Danger.WORKS:
        begin_works(duty, place)
        return
    duty.owe(Rule.NOT_CLOSED, "answer", place)
    duty.owe(Rule.CONTROLLER_UNTOLD, "notify", place)
    duty.owe(Rule.NOT_ISOLATED if danger is Danger.WIRE_DOWN else Rule.MAINTENANCE_UNCALLED, "notify", place)


def attend(duty: Duty, hazard: Hazard) -> None:
    if not hazard.attended:
        hazard.attended = True
        duty.later(hazard.lasts, _MAINTENANCE, Act.CALL_OUT, element=hazard.place)


def begin_works(duty: Duty, place: str) -> None:
    for hazard in working.hazards_at(duty, place) if working.is_closed(duty, place) else ():
        if hazard.danger is Danger.WORKS:
            attend(duty, hazard)


def isolate(duty: Duty, place: str) -> None:
    for hazard in working.hazards_at(duty, place):
        if hazard.danger is Danger.WIRE_DOWN and not hazard.isolated:
            hazard.isolated = True
            restrict(duty, hazard.place, UNDER_A_FALLEN_WIRE, "zerwana sieć trakcyjna")
            attend(duty, hazard)


def finish(duty: Duty, job: Job) -> None:
    """The track is not reported fit with a works train still on it."""
    place = job.values["element"]
    hazard = next((each for each in duty.office.hazards if each.place == place and each.attended), None)
    if hazard is None:
        return
    if hazard.danger is Danger.WORKS and sightlines.trains_on(duty.world, duty.geography.sections(place)):
        duty.later(MINUTE, job.party, job.act, element=place)
        return
    duty.office.hazards.remove(hazard)
    duty.remember("repaired", place)
    if place in duty.lines:
        duty.lines[place].reported_fit = duty.now
    if hazard.danger is Danger.WIRE_DOWN:
        lift(duty, place)
        duty.later(0, job.party, Act.WIRE_MENDED, element=place)
        return
    duty.later(0, job.party, Act.WORKS_DONE, element=place, speed=str(hazard.speed or ""))
    if hazard.speed:
        restrict(duty, place, hazard.speed, "stan toru")


def sections_under(duty: Duty, place: str) -> tuple[str, ...]:
    crossing = duty.layout.elements.get(place)
    return crossing.sections if isinstance(crossing, Crossing) else duty.geography.sections(place)


def lines_of(duty: Duty, place: str) -> list[str]:
    return list(dict.fromkeys(filter(None, map(duty.geography.line_of.get, sections_under(duty, place)))))


def restrict(
    duty: Duty, place: str, speed: int, reason: str, rule: Rule = Rule.TRAIN_UNWARNED
) -> Restriction:
    lift(duty, place)
    restriction = Restriction(place, speed, duty.now, rule)
    duty.office.restrictions.append(restriction)
    if not duty.office.calls_by_hand:
        restriction.told = lines_of(duty, place)
    elif lines_of(duty, place):
        duty.owe(Rule.WARNING_UNTOLD, "report", place)
    # R1-64.c: a one-off warning is not entered.
    if rule is Rule.TRAIN_UNWARNED:
        clerk.warning(duty, restriction, reason)
    return restriction


def lift(duty: Duty, place: str) -> None:
    if any(each.place == place for each in duty.office.restrictions):
        duty.office.restrictions = [each for each in duty.office.restrictions if each.place != place]
        duty.settle(Rule.WARNING_UNTOLD, place)
        clerk.end_warning(duty, place)


def watch(duty: Duty) -> None:
    for hazard in duty.office.hazards:
        if hazard.danger is Danger.WORKS:
            begin_works(duty, hazard.place)
        elif not hazard.isolated:
            _stop_trains(duty, hazard)


def _stop_trains(duty: Duty, hazard: Hazard) -> None:
    for train in sightlines.trains_on(duty.world, duty.geography.sections(hazard.place)):
        number = duty.world.number(train)
        movement = working.movement_of(duty, hazard.place, number) if hazard.place in duty.lines else None
        is_sent_there = movement is not None and Suffix.CLOSED_TRACK in movement.suffixes
        if not (train.is_standing or train.runaway or is_sent_there or number in hazard.trains):
            hazard.trains.append(number)
            duty.owe(Rule.TRAIN_NOT_STOPPED, MINUTE, hazard.place, number)
