"""What the dispatcher can tell a standing train's driver by radio, and how the instructor delays one."""

from enum import StrEnum

from nastawnia.interlocking.timetable import Service
from nastawnia.language import N_, Message
from nastawnia.simulation import calls, formation, neighbours
from nastawnia.simulation.world import Run, Stay, Train, Work, World


class Instruction(StrEnum):
    SHUNT = "shunt"
    RUN = "run"
    WAIT = "wait"
    REVERSE = "reverse"
    COUPLE = "couple"
    DIVIDE = "divide"
    NUMBER = "number"


WORDS = {
    Instruction.SHUNT: N_("Shunt, as the signals allow"),
    Instruction.RUN: N_("Run as a train"),
    Instruction.WAIT: N_("Stay where you are"),
    Instruction.REVERSE: N_("Change direction"),
    Instruction.COUPLE: N_("Shunt up to the next vehicles, and couple"),
    Instruction.DIVIDE: N_("Leave the rear behind"),
    Instruction.NUMBER: N_("Take a new number"),
}


def tell(
    world: World, number: str, instruction: Instruction, new_number: str = "", length: float = 0
) -> tuple[Message, ...]:
    """Returns why it is refused, if it is."""
    train = world.numbered(number)
    if train is None or train.wrecked:
        return (Message("train {number} is not here", number=number),)
    if not train.is_standing and not (train.shunting and instruction is Instruction.COUPLE):
        return (Message("train {number} is moving", number=number),)
    if new_number and any(
        new_number in (key, run.number) and not run.is_over for key, run in world.runs.items()
    ):
        return (Message("train {number} is already running", number=new_number),)
    if instruction is Instruction.DIVIDE and not 0 < length < train.length:
        return (Message("train {number} is only {length} m long", number=number, length=round(train.length)),)
    _obey(world, train, instruction, new_number, length)
    world.start_timer(Work.TRAIN, train.service.number)
    return ()


def delay(world: World, number: str, duration: int) -> tuple[Message, ...]:
    """Holds a train where it stands, for this much longer than it would have. Returns why it is refused."""
    run = next((each for each in world.runs.values() if each.number == number and not each.is_over), None)
    train = world.numbered(number)
    if run and run.started is None and run.service.origin:
        run.not_before = max(run.setting_off, world.now) + duration
        neighbours.queue(world, run.service.origin, run.service.number)
    elif run and train and train.stay and (visit := train.stay.visit) is not None:
        due = calls.earliest_departure(run.service.calls[visit], run.visits[visit].arrived or 0)
        run.not_before = max(due, run.not_before, world.now) + duration
        world.start_timer(Work.TRAIN, run.service.number)
    else:
        return (Message("train {number} is neither at a neighbour nor at one of its stops", number=number),)
    run.delayed += duration
    return ()


def _obey(world: World, train: Train, instruction: Instruction, new_number: str, length: float) -> None:
    if instruction is Instruction.REVERSE:
        formation.reverse(world, train)
    elif instruction is Instruction.NUMBER:
        formation.renumber(world, train, new_number)
    elif instruction is Instruction.DIVIDE:
        world.runs[new_number] = Run(Service(new_number, None, length=length), world.now, new_number, [])
        formation.divide(world, train, new_number)
    elif instruction is Instruction.WAIT:
        train.stay = train.stay or Stay(None, [], world.now)
        train.stay.parked = True
        return
    else:
        train.shunting, train.coupling = instruction is not Instruction.RUN, instruction is Instruction.COUPLE
        if stay := train.stay:
            # It goes at once, whatever its timetable says.
            run = world.run_of(train)
            run.call = run.call if stay.visit is None else stay.visit + 1
            calls.move_off(world, train, stay)
    if train.stay is None or train.stay.ready or train.stay.visit is None:
        formation.report(world, train, ready_for=world.run_of(train).call)
