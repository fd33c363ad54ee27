"""What passes from seat to seat on a shared railway."""

from functools import partial

from nastawnia.interlocking.automation import switches
from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands.parser import ElementCommand, parse
from nastawnia.interlocking.layout.elements import Direction, Signal, SignalKind
from nastawnia.interlocking.seats import SIMULATION
from nastawnia.language import Message
from nastawnia.simulation.world import Train
from nastawnia.training.duty import Duty
from nastawnia.training.office import Working


def _line_of(duty: Duty, train: Train, direction: Direction) -> str | None:
    """The end of a line at which it is on its way in, or out."""
    key = train.service.number
    for line, state in duty.lines.items():
        for each in state.movements:
            if (each.key, each.direction) == (key, direction) and each.left and not each.arrived:
                return line
    return None


def seat_answering(duty: Duty, signal: str, train: Train | None) -> str:
    """A block signal clears by itself, so whoever sent the train answers for its passing one."""
    if not duty.state.seats:
        return ""
    element = duty.layout.elements.get(signal)
    is_block = isinstance(element, Signal) and element.kind is SignalKind.BLOCK
    return duty.seat_at((train and is_block and _line_of(duty, train, Direction.OUT)) or signal)


def _seat_routing(duty: Duty, number: str) -> str:
    """Who is to set its next route."""
    if train := duty.train(number):
        return duty.seat_at(_line_of(duty, train, Direction.IN) or train.steps[-1].section)
    run = duty.run(number)
    places = (run.service.origin, *(each.section for each in run.service.calls)) if run else ()
    return duty.seat_at(next(filter(None, places), ""))


def bars(duty: Duty, text: str) -> tuple[Message, ...]:
    """A train is taken from ANP at every post at once, so only the seat that has it may do that."""
    try:
        command = parse(duty.shift.station, text)
    except RefusalError:
        return ()
    if (
        isinstance(command, ElementCommand)
        and command.type.code in ("ANP", "oANP")
        and command.parameter in duty.state.automation.plans
        and _seat_routing(duty, command.parameter) != duty.world.actor
    ):
        return (Message("train {number} is not here", number=command.parameter),)
    return ()


def return_to_anp(duty: Duty, number: str) -> None:
    if number in duty.state.automation.excluded:
        duty.shift.interlocking.work_elsewhere(partial(switches.switch_post, post="", word=number, on=True))


def review(duty: Duty) -> None:
    """The simulation needs ANP for every train, and keeps to nothing that was agreed by telephone."""
    for number in list(duty.state.automation.excluded):
        if _seat_routing(duty, number) == SIMULATION:
            return_to_anp(duty, number)
    for name, line in duty.geography.lines.items():
        state = duty.lines[name]
        # A post that nobody has is only between two dispatchers.
        is_silent = line.far and not duty.classmate(name) and all(map(duty.seat_at, (name, line.far)))
        if is_silent and (state.is_restricted or state.closing or state.shunting):
            duty.lines[name] = Working(state.movements, state.last)
        for each in list(state.movements) if is_silent else ():
            each.by_word = False
            if each.left is None:
                state.movements.remove(each)
