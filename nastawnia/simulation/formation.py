"""What is done with a standing train: it reverses, couples, divides or takes a new number."""

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import CrewReport
from nastawnia.language import Message
from nastawnia.simulation import road_watch, wheels
from nastawnia.simulation.world import Stay, Train, Work, World


def report(world: World, train: Train, *replaces: str, ready_for: int | None = None) -> None:
    world.reports.append(
        CrewReport(train.service.number, world.number(train), tuple(train.steps), replaces, ready_for)
    )


def _record(world: World, train: Train, words: Message) -> None:
    world.record(EventKind.TRAIN, world.number(train), words)


def _turn(world: World, train: Train) -> None:
    train.head = train.length - train.head
    train.starts = [-start - step.length for start, step in zip(train.starts, train.steps, strict=True)][::-1]
    train.steps = [world.layout.reversed(step) for step in reversed(train.steps)]
    train.limits, train.overran, train.may_pass, train.stops_at = [], None, None, None


def reverse(world: World, train: Train) -> None:
    _turn(world, train)
    _record(world, train, Message("train {number} has changed its direction", number=world.number(train)))
    report(world, train)


def renumber(world: World, train: Train, number: str) -> None:
    run = world.run_of(train)
    old, run.number = run.number, number
    _record(world, train, Message("train {old} is now train {number}", old=old, number=number))
    report(world, train, old)


def couple(world: World, train: Train, other: Train) -> None:
    """The other stands just ahead, and becomes part of this train."""
    covered = {step.track for step in other.steps}
    way = list(world.layout.walk(train.steps[-1], world.lie))
    if not set(other.steps) & set(way):
        _turn(world, other)
    for step in way[1:] if other.steps[-1] != way[0] else ():
        wheels.enter(world, train, step, train.starts[-1] + train.steps[-1].length)
        if step == other.steps[-1] or (
            step.track not in covered and covered & {each.track for each in train.steps}
        ):
            break
    train.head = train.starts[-1] + other.head - other.starts[-1]
    train.length += other.length
    train.keys += other.keys
    train.coupling = False
    gone = world.number(other)
    remove(world, other)
    world.run_of(other).joined, world.run_of(other).ended = world.number(train), world.now
    wheels.move_tail(world, train)
    _record(
        world,
        train,
        Message("train {number} has been coupled to {other}", number=world.number(train), other=gone),
    )
    report(world, train, gone)


def divide(world: World, train: Train, key: str) -> Train:
    """The rear of the train stays behind, as the service with this number."""
    run = world.runs[key]
    run.started = world.now
    length = min(run.service.length, train.length - 1)
    train.length -= length
    rear = Train(
        run.service, [], [], world.now, length, head=train.head - train.length - 1e-6, shunting=train.shunting
    )
    rear.stay = Stay(None, [], world.now, parked=True)
    world.trains[key] = rear
    for step, start in zip(train.steps, train.starts, strict=True):
        if start < rear.head:
            wheels.enter(world, rear, step, start)
    wheels.move_tail(world, train)
    _record(
        world,
        train,
        Message(
            "train {number} has left its rear behind as {other}", number=world.number(train), other=run.number
        ),
    )
    report(world, train)
    report(world, rear)
    world.start_timer(Work.TRAIN, key)
    return rear


def remove(world: World, train: Train) -> None:
    while train.steps:
        wheels.leave(world, train)
    road_watch.forget(world, train)
    wheels.watch(world, train, [])
    world.timers.cancel((Work.TRAIN, train.service.number))
    del world.trains[train.service.number]
