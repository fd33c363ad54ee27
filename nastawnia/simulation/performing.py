"""Does to a shift what an input says."""

from nastawnia.interlocking.commands.entry import (
    CONFIRMABLE_AFTER,
    Acknowledge,
    ClearAlarms,
    Confirm,
    Reply,
    Submit,
    Withdraw,
)
from nastawnia.simulation import inputs
from nastawnia.simulation.shift import Shift


def perform(shift: Shift, what: inputs.Input) -> Reply:
    if shift.remote:
        return shift.remote(what)
    match what:
        case inputs.Executed():
            return _execute(shift, what.text)
        case inputs.FarEnd():
            return shift.work_far_end(what.line, what.code)
        case inputs.Ground():
            return shift.work_on_ground(what.name, what.action)
        case inputs.Radio():
            return shift.tell_driver(what.number, what.instruction, what.new_number, what.length)
        case inputs.Delay():
            return shift.delay_train(what.number, what.duration)
        case Acknowledge() | ClearAlarms():
            return shift.request(what, 0)
    if isinstance(what, inputs.OfficeWork):
        return shift.hand_to_staff(what)
    _arrange(shift, what)
    return Reply("")


def _arrange(shift: Shift, what: inputs.Input) -> None:
    """None of these can be refused."""
    match what:
        case inputs.PlayNeighbour():
            shift.play_neighbour(what.line, what.by_hand)
        case inputs.Actor() | inputs.Assign() | inputs.Leave():
            shift.change_seats(what)
        case inputs.HoldAutomation():
            shift.interlocking.holds_automation = what.held
        case inputs.Vehicle():
            shift.place_vehicle(what.section, what.present)
        case inputs.Fail():
            shift.cause_fault(what.name, what.fault)
        case inputs.Repair():
            shift.repair(what.name)
        case inputs.NeighboursAnswer():
            shift.let_neighbours_answer()
        case inputs.AddTrain():
            shift.add_train(what.service, stands=what.stands)


def _execute(shift: Shift, text: str) -> Reply:
    shift.interlocking.holds_automation = False
    reply = shift.request(Submit(text), 0)
    if shift.interlocking.is_waiting(shift.world.actor):
        reply = shift.request(Confirm(), CONFIRMABLE_AFTER)
        if not reply.accepted:
            shift.request(Withdraw(), CONFIRMABLE_AFTER)
    return reply
