"""The steps of a script."""

from pathlib import Path

from attrs import frozen

from nastawnia.app.script.targets import Target
from nastawnia.interlocking.blocks.moves import BlockCode
from nastawnia.interlocking.commands.entry import Confirm, Submit, Withdraw
from nastawnia.simulation.instructions import Instruction
from nastawnia.simulation.world import Fault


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


Refusable = Submit | Confirm | FarEnd | Ground | Radio


@frozen
class Refused:
    step: Refusable


@frozen
class Wait:
    duration: int


@frozen
class Expect:
    target: Target
    value: str
    within: int = 0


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
class SendTrain:
    number: str
    line: str
    destination: str | None = None


@frozen
class Screenshot:
    file: Path


Step = (
    Refusable
    | Withdraw
    | Refused
    | Wait
    | Expect
    | Vehicle
    | Fail
    | Repair
    | NeighboursAnswer
    | SendTrain
    | Screenshot
)


@frozen
class ScriptLine:
    number: int
    text: str
    step: Step
