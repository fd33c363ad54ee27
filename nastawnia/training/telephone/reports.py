"""What follows when somebody reports on a train's tail (R1-81)."""

from nastawnia.simulation import driver
from nastawnia.training import hazards
from nastawnia.training.duty import ANSWERS_IN, Duty
from nastawnia.training.rulebook.terms import Act, Rule
from nastawnia.training.telephone import keepers
from nastawnia.training.telephone.calls import Call


def tail_missing(duty: Duty, call: Call) -> None:
    line = call.line
    duty.owe(Rule.NO_TAIL_IGNORED, "answer", line, call.trains[0])
    duty.owe(Rule.NO_GUARDS, "report", line)
    keepers.owe_notice(duty, line)
    if other := duty.geography.other_track(line):
        hazards.restrict(duty, other, driver.ON_SIGHT_KMH, "", Rule.NO_TAIL_ALONGSIDE)
        # Formula 30 stops the neighbour's trains, so it needs no warning.
        duty.settle(Rule.WARNING_UNTOLD, other)


def is_complete(duty: Duty, call: Call) -> None:
    run = duty.run(call.trains[0])
    duty.office.no_tail = [each for each in duty.office.no_tail if run is None or each != run.service.number]
    for restriction in list(duty.office.restrictions):
        if restriction.rule is Rule.NO_TAIL_ALONGSIDE and not duty.office.no_tail:
            hazards.lift(duty, restriction.place)


def ask_neighbour(duty: Duty, call: Call) -> None:
    """It checks a train with no tail signal unasked, once that has arrived."""
    run = duty.run(call.trains[0])
    if run is not None and run.is_over and run.service.number not in duty.office.no_tail:
        duty.later(ANSWERS_IN, call.party, Act.IS_COMPLETE, call.line, train=call.trains[0])
    else:
        duty.later(ANSWERS_IN, call.party, Act.WAIT, call.line)
