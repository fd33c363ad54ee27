"""The steps of a script."""

from pathlib import Path

from attrs import frozen

from nastawnia.app.script.targets import Target
from nastawnia.interlocking.commands.entry import ClearAlarms, Confirm, Submit, Withdraw
from nastawnia.simulation.inputs import Delay, Fail, FarEnd, Ground, NeighboursAnswer, Radio, Repair, Vehicle

Refusable = Submit | Confirm | FarEnd | Ground | Radio | Delay


@frozen
class Refused:
    step: Refusable


@frozen
class Wait:
    duration: int


@frozen
class Pause:
    """The wall clock runs, and the simulation stands."""

    duration: int


@frozen
class Expect:
    target: Target
    value: str
    within: int = 0


@frozen
class AcknowledgeAlarm:
    """The first on the list."""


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
    | AcknowledgeAlarm
    | ClearAlarms
    | Refused
    | Wait
    | Pause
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
