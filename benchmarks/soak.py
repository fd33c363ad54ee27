"""Works the control area for days under ANP, with faults, the window, the recorder and the safety monitor.

python benchmarks/soak.py [HOURS]
"""

import os
import sys
import tempfile
from pathlib import Path
from random import Random
from statistics import fmean

from attrs import evolve

from nastawnia.app import log_commands
from nastawnia.app.collector import collect_if_due, collecting_here
from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.display import application
from nastawnia.interlocking.commands.entry import Acknowledge, ClearAlarms, Submit
from nastawnia.interlocking.layout.elements import Direction, Line, Position
from nastawnia.interlocking.state import Authority
from nastawnia.interlocking.statuses import BlockStage
from nastawnia.interlocking.timetable import Timetable
from nastawnia.simulation.faults import faults_of
from nastawnia.simulation.inputs import Executed
from nastawnia.simulation.performing import perform
from nastawnia.simulation.world import Fault
from nastawnia.stations.finder import load
from nastawnia.stations.generator import generate
from nastawnia.tuning import tune_python
from nastawnia.verification import working

MINUTE, HOUR = 60_000, 3_600_000
LEFT_OUT = (Fault.STUCK, Fault.NO_SHUNT, Fault.MISCOUNT)
"""The first two lead to accidents unless somebody watches the trains, and the third needs a train on Sz."""
MOST_GROWTH = 0.005
"""Over 72 hours. It leaves room for the trains' actual times and the books, and for nothing else."""


def megabytes():
    return int(Path("/proc/self/status").read_text().partition("VmRSS:")[2].split()[0]) / 1024


def traffic(station, hours):
    """As dense as fits. The generator plans a day at most, so an hour's lull parts the days."""

    def later(time):
        return None if time is None else time + begins * HOUR

    for day, begins in enumerate(range(0, hours, 24)):
        for each in generate(station, seed=day, per_hour=60, hours=min(23, hours - begins)).services:
            calls = tuple(
                evolve(it, arrival=later(it.arrival), departure=later(it.departure)) for it in each.calls
            )
            yield evolve(each, number=f"{chr(ord('A') + day)}{each.number[-5:]}", calls=calls)


def is_in_use(shift, name):
    """A fault in a driver's face can be an accident, whatever the interlocking does."""
    gear = shift.world.crossings.get(name)
    return name in shift.interlocking.state.locks or bool(gear and gear.trains)


def mend(shift, name):
    """The technician's part, and the dispatcher's commands that follow a repair."""
    shift.repair(name)
    if name in shift.world.blades:
        perform(shift, Executed(f"{name} KSR"))
    elif name in shift.world.crossings and shift.world.crossings[name].latched:
        perform(shift, Executed(f"{name} OtwAw"))
    elif isinstance(line := shift.station.layout.elements.get(name), Line):
        for end in filter(None, (name, line.far)):
            if shift.interlocking.state.blocks[end].stopped:
                perform(shift, Executed(f"{end} Wbl"))


def help_anp(shift):
    """ANP never clears a signal again that a fault has put back, nor gives Sz."""
    state = shift.interlocking.state
    for name, point in state.points.items():
        if point.detected is not point.ordered and name not in state.moving:
            perform(shift, Executed(f"{name} {'Minus' if point.ordered is Position.MINUS else 'Plus'}"))
    for line, block in state.blocks.items():
        sections = shift.station.layout.approaches[line].watched
        is_empty = not any(each in state.descriptions for each in sections)
        if is_empty and block.standing == (Direction.IN, BlockStage.USED):
            # The detection has missed the arrival.
            perform(shift, Executed(f"{line} dKo"))
            perform(shift, Executed(f"{line} Ko"))
    for train in list(shift.world.trains.values()):
        if train.overran and train.is_standing:
            perform(shift, Executed(f"{train.overran} SZ"))
        for each in list(state.routes.values()):
            route = shift.station.routes[each.route]
            if (
                route.start != train.held_at
                or each.authority is not Authority.WITHDRAWN
                or not all(each.held)
            ):
                continue
            if not perform(shift, working.command(shift.station, route)).accepted:
                perform(shift, Executed(f"{route.start} SZ"))


tune_python(opens_window=True)
qt = application(on_screen=False)
from nastawnia.app.workstation.window import Workstation  # noqa: E402 - Qt must be running first

hours, station, chance = int(sys.argv[1]) if sys.argv[1:] else 72, load("dolina")[0], Random(0)
layout, trains = station.layout, Timetable(6 * HOUR, tuple(traffic(station, hours)))
faults = [
    (name, fault) for name in layout.names() for fault in faults_of(layout, name) if fault not in LEFT_OUT
]
with tempfile.TemporaryDirectory() as folder, collecting_here():
    os.environ.update(XDG_DATA_HOME=folder, XDG_CONFIG_HOME=folder)
    clock, recording = VirtualClock(), Path(folder) / "soak.sqlite"
    desk = Desk(station, trains, clock, recording)
    shift, window = desk.shift, Workstation(desk)
    monitor = shift.watch()
    window.resize(1920, 1080)
    window.show()
    window.files.start_autosave()
    desk.seat.send(Submit("ANP"))
    readings, means = [], []
    # The two hours more let the last trains finish.
    for hour in range(1, hours + 3):
        begins = chance.randrange(50)
        for minute in range(60):
            if minute == begins:
                name, fault = chance.choice([each for each in faults if not is_in_use(shift, each[0])])
                shift.cause_fault(name, fault)
            elif minute == begins + 5:
                mend(shift, name)
            elif not any(shift.world.faults.values()):
                help_anp(shift)
            clock.now += 1000
            desk.advance(MINUTE)
            window.refresh()
            qt.processEvents()
            # Its timer follows the wall clock, and at 60x would come four times in this minute.
            collect_if_due()
            readings.append(megabytes())
        for alarm in desk.seat.alarms.unacknowledged():
            desk.seat.send(Acknowledge(alarm.key, alarm.serial))
        desk.seat.send(ClearAlarms())
        if hour % 6 == 0:
            done = sum(run.is_over for run in shift.world.runs.values())
            mean, peak = fmean(readings), max(readings)
            print(f"hour {hour}: {done} trains through, mean {mean:.2f} MB, peak {peak:.2f} MB", flush=True)
            means.append(mean)
            readings.clear()
    # The first six hours fill the caches.
    growth = max(means[1:]) / means[1] - 1 if means[1:] else 0
    print(f"growth after the first hours: {growth:.2%}")
    stuck = [run.number for run in shift.world.runs.values() if not run.is_over]
    print(f"trains: {len(trains.services)}, stuck: {len(stuck)} {' '.join(stuck[:5])}")
    print(f"breaches: {len(monitor.breaches)}, accidents: {len(shift.world.incidents)}")
    for breach in monitor.breaches[:5]:
        print(breach.words)
    window.close()
    log_commands.verify(recording)
sys.exit(
    bool(stuck or monitor.breaches or shift.world.incidents or growth > MOST_GROWTH * max(hours / 72, 1))
)
