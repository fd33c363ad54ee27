"""The steps of a script."""

from pathlib import Path

from attrs import frozen

from nastawnia.app.script.targets import Target
from nastawnia.interlocking.blocks.eap import EapCode
from nastawnia.interlocking.commands.entry import Confirm, Submit, Withdraw
from nastawnia.simulation.world import Fault


@frozen
class FarEnd:
    line: str
    code: EapCode


@frozen
class Refused:
    step: Submit | Confirm | FarEnd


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


@frozen
class Screenshot:
    file: Path


Step = (
    Submit
    | Confirm
    | Withdraw
    | FarEnd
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
