"""A train's stop: the work that its timetable has for it there, and when it may go."""

from math import inf

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.ways import behind_key
from nastawnia.interlocking.timetable import Call
from nastawnia.language import Message
from nastawnia.simulation import formation, progress
from nastawnia.simulation.world import Stay, Train, World

# Milliseconds.
SHORTEST_DWELL = 30_000
READY_AHEAD = 60_000
"""The crew reports ready this long before its time, so that the route can be set."""

COUPLE, DETACH, REVERSE, RENUMBER = "couple", "detach", "reverse", "renumber"
_TASK_TIMES = {COUPLE: 45_000, DETACH: 45_000, REVERSE: 20_000, RENUMBER: 0}


def arrive(world: World, train: Train, *, coupled: bool = False) -> None:
    run = world.run_of(train)
    call, visit = run.service.calls[run.call], run.visits[run.call]
    visit.arrived, visit.track = world.now, progress.track_under(world, train)
    wanted = ((DETACH, call.detach), (REVERSE, call.reverse), (RENUMBER, call.number))
    tasks = [(COUPLE, "")] * coupled + [(task, str(value)) for task, value in wanted if value]
    train.stay = Stay(run.call, tasks, world.now + (_TASK_TIMES[tasks[0][0]] if tasks else 0))
    if not call.shunt and call.arrival is not None:
        world.record(
            EventKind.TRAIN, run.number, _stop_words(world.layout, train.steps[-1].section, run.number)
        )


def _stop_words(layout: Layout, section: str, number: str) -> Message:
    for line, approach in layout.approaches.items():
        if section in approach.sections and approach.entry_signal:
            return Message("train {number} has stopped on line {line}", number=number, line=line)
        for siding in approach.sidings:
            if section not in approach.whole and section in behind_key(layout, siding):
                return Message("train {number} has stopped in siding {name}", number=number, name=siding)
    return Message("train {number} has stopped at the station", number=number)


def attend(world: World, train: Train, stay: Stay) -> float | None:
    """How many more seconds the train stands; None once it may go."""
    while stay.tasks and world.now >= stay.until:
        _do(world, train, *stay.tasks.pop(0))
        stay.until = world.now + (_TASK_TIMES[stay.tasks[0][0]] if stay.tasks else 0)
    if stay.tasks:
        return (stay.until - world.now) / 1000
    if stay.parked or stay.visit is None:
        return inf if stay.parked else None
    run = world.run_of(train)
    leaves = earliest_departure(run.service.calls[stay.visit], run.visits[stay.visit].arrived or 0)
    leaves = max(leaves, run.not_before)
    if not stay.ready and world.now < leaves - READY_AHEAD:
        return (leaves - READY_AHEAD - world.now) / 1000
    if not stay.ready:
        run.call, stay.ready = stay.visit + 1, True
        stay.parked = run.next_call is None and run.service.destination is None
        train.shunting = run.next_call is not None and run.next_call.shunt
        formation.report(world, train, ready_for=run.call)
    if stay.parked:
        return inf
    return (leaves - world.now) / 1000 if world.now < leaves else None


def earliest_departure(call: Call, arrived: int) -> int:
    return max(call.departure or 0, arrived + (0 if call.shunt else SHORTEST_DWELL))


def move_off(world: World, train: Train, stay: Stay) -> None:
    if stay.visit is not None:
        world.run_of(train).visits[stay.visit].departed = world.now
    train.stay = None


def _do(world: World, train: Train, task: str, value: str) -> None:
    if task == REVERSE:
        formation.reverse(world, train)
    elif task == RENUMBER:
        formation.renumber(world, train, value)
    elif task == DETACH and world.runs[value].started is None:
        arrive(world, formation.divide(world, train, value))
