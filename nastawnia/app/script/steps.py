"""The steps of a script."""

from pathlib import Path

from attrs import frozen

from nastawnia.app.script.targets import Target
from nastawnia.interlocking.commands.entry import Confirm, Submit, Withdraw
from nastawnia.simulation.inputs import Delay, FarEnd, Ground, Input, OfficeWork, Radio
from nastawnia.training.exercises.conditions import Condition

Refusable = Submit | Confirm | FarEnd | Ground | Radio | Delay | OfficeWork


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
class Await:
    condition: Condition
    within: int = 0


@frozen
class Screenshot:
    file: Path


Step = Refusable | Input | Withdraw | AcknowledgeAlarm | Refused | Wait | Pause | Expect | Await | Screenshot


@frozen
class ScriptLine:
    number: int
    text: str
    step: Step
