"""Lets a test speak the script language, and look behind the screen between its lines."""

from pathlib import Path

from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.script.reader import lines_of
from nastawnia.app.script.runner import DirectOperator, Runner, StepError
from nastawnia.interlocking.commands.entry import Confirm, Submit
from nastawnia.training.exercises.model import Script

TESTS = Path(__file__).parent
ACCEPTANCE = TESTS / "acceptance"
BRZEZINA = ACCEPTANCE / "brzezina.yaml"
JUNCTION = TESTS / "stations" / "junction.yaml"
YARD = TESTS / "stations" / "yard.yaml"
EQUIPMENT = TESTS / "stations" / "equipment.yaml"
DISTRICT = TESTS / "stations" / "district.yaml"
AREA = TESTS / "stations" / "area.yaml"


class Rig:
    def __init__(self, station, timetable=None, make_operator=DirectOperator, **desk_options):
        self.clock = VirtualClock()
        self.desk = Desk(station, timetable, self.clock, **desk_options)
        self.station, self.shift, self.screen = station, self.desk.shift, self.desk.seat.screen
        self.events = []
        self.desk.event_listeners.append(self.events.extend)
        self.operator = make_operator(self.desk)
        self._runner = Runner(self.desk, self.clock, self.operator)

    def run(self, script):
        """Steps are separated by new lines or semicolons. `!special X` stands for both phases of X."""
        __tracebackhide__ = True
        steps = [step.strip() for step in script.replace(";", "\n").splitlines()]
        phases = (f"{s[9:]}\n!wait 5\n!confirm" if s.startswith("!special ") else s for s in steps)
        lines = lines_of(Path("inline-script"), Script("\n".join(phases), 0), self.station)
        assert lines
        for line in lines:
            try:
                self._runner.perform(line.step)
            except StepError as error:
                raise AssertionError(f"step {line.number}, {line.text}: {error}") from None

    def refusal(self, command):
        """The causes, in words. A special command is refused in its second phase, and then withdrawn."""
        reply = self.operator.give(Submit(command))
        if reply.accepted and self.screen.pending:
            self.run("!wait 5")
            reply = self.operator.give(Confirm())
            self.run("!cancel")
        assert not reply.accepted, f"{command} was accepted"
        return [str(cause) for cause in reply.causes]

    def recorded(self, *kinds):
        return [str(event.message) for event in self.events if not kinds or event.kind in kinds]
