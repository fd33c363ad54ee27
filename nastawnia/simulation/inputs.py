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


@frozen
class Attempted:
    """A command that was refused. Only the marking cares."""

    text: str


@frozen
class Actor:
    """In a class: the inputs that follow come from this seat, or with no name, from the instructor."""

    seat: str


@frozen
class Assign:
    post: str
    to: str


@frozen
class Leave:
    seat: str


Values = tuple[tuple[str, str], ...]


@frozen
class Say:
    party: str
    text: str
    """As it is spoken, or a formula's name with `key=value` pairs."""
    radio: bool = False


@frozen
class ReadBack:
    party: str


@frozen
class Prompt:
    """The instructor speaks for a party."""

    party: str
    text: str


@frozen
class Issue:
    form: str
    train: str
    values: Values


@frozen
class Write:
    book: str
    page: str
    values: Values
    row: int | None = None
    """From 1; 0 begins a row. With none, a train's entry goes on in that train's row."""


@frozen
class Strike:
    book: str
    page: str
    row: int
    column: str = ""


@frozen
class Plate:
    name: str
    plate: str
    on: bool = True


@frozen
class Note:
    name: str
    text: str


@frozen
class SetLevel:
    work: str
    by_hand: bool


@frozen
class Happen:
    kind: str
    subject: str
    value: str = ""


@frozen
class HandIn:
    """The trainee ends the exercise as it stands."""


OfficeWork = (
    HandIn | Attempted | Say | ReadBack | Prompt | Issue | Write | Strike | Plate | Note | SetLevel | Happen
)
"""What a shift hands on to its staff."""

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
    | OfficeWork
    | Actor
    | Assign
    | Leave
)
"""Recordings store each under its class's name: never change one."""
