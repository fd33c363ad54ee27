"""The faults that the dispatcher can know of, and what each obliges them to do (WKD A-5 §26)."""

from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.statuses import Severity
from nastawnia.language import _
from nastawnia.simulation import crossings, driver, faults
from nastawnia.simulation.world import Fault
from nastawnia.training import hazards, working
from nastawnia.training.duty import Duty
from nastawnia.training.office import Trouble
from nastawnia.training.paper import clerk
from nastawnia.training.rulebook.terms import Rule

_NEVER_SHOWN = (Fault.NO_SHUNT, Fault.SNOW, Fault.GENERATOR, Fault.UPS, Fault.DOWN)


def _shows(duty: Duty, name: str, fault: Fault) -> bool:
    """Some faults lie hidden until the equipment is next used."""
    if fault in (Fault.JAMMED, Fault.MOTOR):
        point = duty.state.points[name]
        return point.detected is not point.ordered and name not in duty.state.moving
    if fault is Fault.NO_CLEAR:
        return duty.state.signals[name].stuck
    if fault is Fault.STUCK:
        return duty.state.signals[name].stays_clear
    if fault in (Fault.MISCOUNT, Fault.BROKEN_RAIL):
        return not duty.world.detectors[name].has_vehicle
    return fault not in _NEVER_SHOWN


def notice(duty: Duty, name: str) -> Trouble:
    present = sorted(duty.world.faults[name])
    if name not in duty.office.troubles:
        duty.office.troubles[name] = Trouble(duty.now)
        clerk.fault(duty, name, "; ".join(_(faults.FAULT_WORDS[each]) for each in present))
        if duty.office.calls_by_hand:
            duty.owe(Rule.TECHNICIAN_UNCALLED, "notify", name)
        _restrict(duty, name, present)
    trouble = duty.office.troubles[name]
    trouble.trailed |= Fault.TRAILED in present
    return trouble


def _restrict(duty: Duty, name: str, present: list[Fault]) -> None:
    line = duty.layout.line_behind.get(name) or duty.geography.line_of.get(name, name)
    if Fault.STUCK in present:
        duty.owe(Rule.STUCK_SIGNAL, "report", name)
    if duty.has_telephone(line) and (
        Fault.STUCK in present or (line in duty.state.blocks and working.block_is_down(duty, line))
    ):
        duty.owe(Rule.ANNOUNCING_MISSING, "notify" if Fault.STUCK in present else "report", line)
    crossing = duty.layout.elements.get(name)
    is_grave = any(
        each in crossings.FAULTS and crossings.FAULTS[each].severity is not Severity.SECOND
        for each in present
    )
    if not isinstance(crossing, Crossing) or not is_grave:
        return
    # R1-88.c: a Top signal warns the driver itself.
    if crossing.is_attended or not crossing.top:
        hazards.restrict(duty, name, driver.ON_SIGHT_KMH, "", Rule.CROSSING_UNWARNED)
    elif duty.office.calls_by_hand and hazards.lines_of(duty, name):
        duty.owe(Rule.CROSSING_UNTOLD, "notify", name)


def watch(duty: Duty) -> None:
    for name, present in duty.world.faults.items():
        if any(_shows(duty, name, each) for each in present):
            notice(duty, name)
    for name, trouble in list(duty.office.troubles.items()):
        # A trailed point stays suspect until the technician has passed it (§32.2).
        if not duty.world.faults.get(name) and not trouble.trailed:
            end(duty, name)


def end(duty: Duty, name: str) -> None:
    """What was owed for it stays owed: a fault that has gone is booked and reported all the same."""
    duty.office.troubles.pop(name, None)
    if name in duty.state.crossings:
        hazards.lift(duty, name)
    for each in duty.lines.values():
        each.void_signals = [signal for signal in each.void_signals if signal != name]
    for train in duty.world.trains.values():
        if name in train.distrusts:
            train.distrusts = [signal for signal in train.distrusts if signal != name]
            duty.world.alert_drivers(name)
