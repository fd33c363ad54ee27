"""Runs a script in virtual time, in which the wall clock and the simulated one keep step."""

from contextlib import ExitStack, closing
from os import PathLike, fspath
from pathlib import Path
from typing import Protocol

from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.display import application
from nastawnia.app.script import steps
from nastawnia.app.script.failure import ScriptFailedError
from nastawnia.app.script.reader import read_script
from nastawnia.app.script.targets import UNSAFE, Observer
from nastawnia.interlocking.alarms.listing import Alarm
from nastawnia.interlocking.commands.entry import (
    Acknowledge,
    ClearAlarms,
    Reply,
    Request,
    Withdraw,
)
from nastawnia.interlocking.core import HEARTBEAT_INTERVAL
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import Message
from nastawnia.simulation import inputs
from nastawnia.simulation.performing import perform
from nastawnia.stations.bundle import find_station
from nastawnia.stations.finder import read_station
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.timetable_file import read_timetable


class StepError(Exception):
    """Its one argument is a Message."""


class Operator(Observer, Protocol):
    """Whoever sits at the desk."""

    def give(self, request: Request) -> Reply: ...

    def look_again(self) -> None: ...


class DirectOperator:
    def __init__(self, desk: Desk) -> None:
        self.picture = desk.seat.screen
        self._seat = desk.seat
        self._replies: list[Reply] = []
        desk.seat.reply_listeners.append(self._replies.append)

    def give(self, request: Request) -> Reply:
        self._seat.send(request)
        return self._replies.pop() if self._replies else Reply("")

    def unacknowledged(self) -> list[Alarm]:
        return self._seat.alarms.unacknowledged()

    def look_again(self) -> None:
        """The screen model is always up to date."""


def run_script(
    station: str | PathLike[str],
    script: str | PathLike[str],
    *,
    gui: bool = False,
    record: str | PathLike[str] | None = None,
    timetable: str | PathLike[str] | None = None,
) -> int:
    """Run a script on a station, and return the number of its steps.

    Raises ScriptFailedError at the first step that fails, and BadFileError for a file that cannot be read.
    """
    plan, _warnings = read_station(find_station(fspath(station)))
    trains = read_timetable(Path(timetable), plan) if timetable else None
    return run_on(plan, trains, Path(script), gui=gui, record=Path(record) if record else None)


def run_on(plan: Station, trains: Timetable | None, script: Path, *, gui: bool, record: Path | None) -> int:
    lines = read_script(script, plan)
    clock = VirtualClock()
    with ExitStack() as stack:
        desk = stack.enter_context(closing(Desk(plan, trains, clock, record)))
        operator: Operator
        if gui:
            application(on_screen=False)
            from nastawnia.app.script.window_operator import WindowOperator

            operator = stack.enter_context(closing(WindowOperator(desk)))
        else:
            operator = DirectOperator(desk)
        Runner(desk, clock, operator).run(script, lines)
        if desk.recorder and desk.recorder.failure:
            raise desk.recorder.failure
    return len(lines)


class Runner:
    def __init__(self, desk: Desk, clock: VirtualClock, operator: Operator) -> None:
        self._desk, self._clock, self._operator = desk, clock, operator
        self._shift = desk.shift
        if desk.staff.office.facts is None:
            desk.staff.office.facts = {}
        self._pass(0)

    def run(self, path: Path, lines: list[steps.ScriptLine]) -> None:
        if any(isinstance(line.step, steps.Expect) and line.step.target is UNSAFE for line in lines):
            self._shift.watch()
        for line in lines:
            try:
                self.perform(line.step)
            except StepError as error:
                raise ScriptFailedError(f"{path}:{line.number}: {line.text}\n  {error}") from None
            except OSError as error:
                cause = Message("{file} cannot be written", file=error.filename)
                raise BadFileError(Problem(path, line.number, cause)) from None

    def perform(self, step: steps.Step) -> None:
        match step:
            case Withdraw() | ClearAlarms():
                self._give(step)
            case steps.AcknowledgeAlarm():
                self._acknowledge()
            case steps.Refused():
                if self._give(step.step).accepted:
                    raise StepError(Message("it was accepted, but had to be refused"))
            case steps.Wait():
                self._pass(step.duration)
            case steps.Pause():
                self._pause(step.duration)
            case steps.Expect() | steps.Await():
                self._expect(step)
            case steps.Screenshot():
                self._save_screenshot(step.file)
            case _:
                self._do(step)
        self._pass(0)

    def _acknowledge(self) -> None:
        if not (waiting := self._operator.unacknowledged()):
            raise StepError(Message("no alarm awaits acknowledgement"))
        self._give(Acknowledge(waiting[0].key, waiting[0].serial))

    def _do(self, step: steps.Refusable | inputs.Input) -> None:
        if isinstance(step, inputs.AddTrain) and self._shift.is_running(step.service.number):
            raise StepError(Message("train {number} is already running", number=step.service.number))
        if not (reply := self._give(step)).accepted:
            raise StepError(Message("refused, because {causes}", causes=reply.causes))

    def _give(self, step: Request | inputs.Input) -> Reply:
        return self._operator.give(step) if isinstance(step, Request) else perform(self._shift, step)

    def _pause(self, duration: int) -> None:
        self._clock.now += duration

    def _pass(self, duration: int) -> None:
        self._clock.now += duration
        self._desk.advance(duration)
        self._operator.look_again()

    def _unmet(self, step: steps.Expect | steps.Await) -> Message | None:
        if isinstance(step, steps.Await):
            return None if step.condition(self._desk.staff.duty) else Message("the condition does not hold")
        found = step.target.read(self._operator, self._shift)
        return (
            None
            if found == step.value
            else Message("expected {expected}, found {found}", expected=step.value, found=found)
        )

    def _expect(self, step: steps.Expect | steps.Await) -> None:
        shift = self._shift
        deadline = shift.now + step.within
        while unmet := self._unmet(step):
            if shift.now >= deadline:
                raise StepError(unmet)
            # Stop at every event, so that no state, however short, goes unseen.
            self._pass(
                min(deadline, shift.now + HEARTBEAT_INTERVAL, shift.next_due() or deadline) - shift.now
            )

    def _save_screenshot(self, file: Path) -> None:
        application(on_screen=False)
        from nastawnia.symbology.snapshot import snapshot

        file.parent.mkdir(parents=True, exist_ok=True)
        if not snapshot(self._desk.seat.screen, self._shift.station.name).save(str(file)):
            raise OSError(None, None, str(file))
