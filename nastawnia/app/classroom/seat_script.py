"""Runs a script at a seat of a class. Its waits are real: the host keeps the time."""

from pathlib import Path
from time import sleep

from nastawnia.app.classroom.protocol import MESSAGES_A_SECOND
from nastawnia.app.classroom.remote_desk import RemoteDesk
from nastawnia.app.desk import VirtualClock
from nastawnia.app.script import steps
from nastawnia.app.script.reader import read_script
from nastawnia.app.script.runner import DirectOperator, Runner, StepError
from nastawnia.app.script.targets import UNSAFE
from nastawnia.interlocking.commands.entry import Reply, Request
from nastawnia.language import Message
from nastawnia.simulation import inputs
from nastawnia.stations.problems import BadFileError, Problem

_LOOK_EVERY = 0.02
"""Seconds."""


class SeatRunner(Runner):
    """A script's seconds are the shift's. While there is no link they are the wall clock's."""

    def __init__(self, desk: RemoteDesk) -> None:
        self._elapsed, self._seen = 0, (desk.shift.now, desk.seat.clock())
        super().__init__(desk, VirtualClock(), DirectOperator(desk))

    def _give(self, step: Request | inputs.Input) -> Reply:
        sleep(1 / MESSAGES_A_SECOND)
        self._look()
        return super()._give(step)

    def _look(self) -> None:
        self._desk.tick()
        (time, wall), self._seen = self._seen, (self._shift.now, self._desk.seat.clock())
        is_live = self._desk.seat.screen.is_live
        self._elapsed += max(0, self._seen[0] - time) if is_live else self._seen[1] - wall

    def _pass(self, duration: int) -> None:
        self._look()
        end = self._elapsed + duration
        while self._elapsed < end:
            sleep(_LOOK_EVERY)
            self._look()

    def _pause(self, duration: int) -> None:
        end = self._desk.seat.clock() + duration
        while self._desk.seat.clock() < end:
            sleep(_LOOK_EVERY)
            self._look()

    def _expect(self, step: steps.Expect | steps.Await) -> None:
        deadline = self._elapsed + step.within
        while unmet := self._unmet(step):
            if self._elapsed >= deadline:
                raise StepError(unmet)
            sleep(_LOOK_EVERY)
            self._look()


def run_at(desk: RemoteDesk, script: Path) -> int:
    """Returns the number of its steps. Raises ScriptFailedError and BadFileError."""
    lines = read_script(script, desk.shift.station)
    for line in lines:
        if isinstance(line.step, steps.Expect) and line.step.target is UNSAFE:
            raise BadFileError(Problem(script, line.number, Message("a seat has no safety monitor")))
    SeatRunner(desk).run(script, lines)
    return len(lines)
