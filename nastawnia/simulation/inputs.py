"""All that anybody can do to a shift. Done again at the same times, they give the same shift."""

from attrs import frozen

from nastawnia.interlocking.blocks.moves import BlockCode
from nastawnia.interlocking.commands.entry import Acknowledge, ClearAlarms
from nastawnia.interlocking.timetable import Service
from nastawnia.simulation.instructions import Instruction
from nastawnia.simulation.world import Fault


@frozen
class Executed:
    """A command that was carried out; a special one, after both of its phases."""

    text: str


@frozen
class HoldAutomation:
    """ANP rests while a special command waits. The command is not named: it may be withdrawn."""

    held: bool


@frozen
class FarEnd:
    line: str
    code: BlockCode


@frozen
class Ground:
    name: str
    action: str


@frozen
class Radio:
    number: str
    instruction: Instruction
    new_number: str = ""
    length: float = 0


@frozen
class Vehicle:
    section: str
    present: bool


@frozen
class Fail:
    name: str
    fault: Fault


@frozen
class Repair:
    name: str


@frozen
class NeighboursAnswer:
    pass


@frozen
class AddTrain:
    service: Service
    stands: bool = False


@frozen
class Delay:
    number: str
    duration: int


@frozen
class PlayNeighbour:
    line: str
    by_hand: bool


Input = (
    Executed
    | HoldAutomation
    | Acknowledge
    | ClearAlarms
    | FarEnd
    | Ground
    | Radio
    | Vehicle
    | Fail
    | Repair
    | NeighboursAnswer
    | AddTrain
    | Delay
    | PlayNeighbour
)
"""Recordings store each under its class's name: never change one."""
