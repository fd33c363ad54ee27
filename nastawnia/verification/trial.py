"""A shift under the safety monitor, which remembers what was done to it and can be forked."""

from collections import Counter
from collections.abc import Iterable
from typing import Self

from attrs import define, field, frozen

from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.simulation.cloning import clone
from nastawnia.simulation.inputs import Input
from nastawnia.simulation.performing import perform
from nastawnia.simulation.safety.monitor import Monitor
from nastawnia.simulation.safety.rules import Breach
from nastawnia.simulation.shift import Shift


@frozen
class Wait:
    duration: int


Step = Input | Wait


@frozen
class Finding:
    breach: Breach
    steps: tuple[Step, ...]
    sample: str = ""
    """The file of the sample station that it was found on, if it was."""


@define
class Tally:
    """What a piece of the search has done, and has found."""

    counts: Counter[str] = field(factory=Counter)
    findings: dict[tuple[str, str], Finding] = field(factory=dict)
    """The shortest for each rule and subject."""
    notes: list[Message] = field(factory=list)

    def judge(self, trial: "Trial", sample: str = "") -> bool:
        """Whether the trial is safe so far."""
        for breach in trial.monitor.breaches[:1]:
            self._keep(Finding(breach, tuple(trial.steps), sample))
        return not trial.monitor.breaches

    def add(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        self.notes += other.notes
        for finding in other.findings.values():
            self._keep(finding)

    def _keep(self, finding: Finding) -> None:
        key = finding.breach.rule, finding.breach.subject
        if key not in self.findings or len(finding.steps) < len(self.findings[key].steps):
            self.findings[key] = finding


class Trial:
    def __init__(self, station: Station, origin: "Trial | None" = None) -> None:
        self.station = station
        saved = (clone(origin.shift.interlocking.state), clone(origin.shift.world)) if origin else None
        self.shift: Shift = Shift(station, saved=saved)
        self.monitor: Monitor = self.shift.watch(
            origin.monitor.copy_for(self.shift.world) if origin else None
        )
        self.steps: list[Step] = list(origin.steps) if origin else []
        """Those that were not refused."""

    def fork(self) -> Self:
        return type(self)(self.station, self)

    def do(self, step: Step) -> bool:
        """False if it was refused, which changes nothing. A special command is confirmed at once."""
        if isinstance(step, Wait):
            self.shift.advance(step.duration)
        elif not perform(self.shift, step).accepted:
            return False
        self.shift.take_events()
        self.steps.append(step)
        return True

    def do_all(self, steps: Iterable[Step]) -> None:
        for step in steps:
            self.do(step)


class Prober:
    """Tries one thing after another on the same state. It forks only after a step has been accepted."""

    def __init__(self, base: Trial) -> None:
        self._base = base
        self._spare: Trial | None = None

    def after(self, step: Step, *, is_last: bool = False) -> Trial | None:
        """None if the step is refused. The last one may use the base up."""
        trial = self._spare = self._spare or (self._base if is_last else self._base.fork())
        if not trial.do(step):
            return None
        self._spare = None
        return trial
