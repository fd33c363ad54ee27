"""Moves trains over the points as they lie. A train is woken only when something about its run changes."""

from math import ceil, inf

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import TailReport, TrainReport
from nastawnia.interlocking.layout.elements import (
    Buffer,
    Derailer,
    Diamond,
    Line,
    Point,
    Position,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.interlocking.statuses import Aspect
from nastawnia.language import Message
from nastawnia.simulation import driver, motion, trackside
from nastawnia.simulation.world import Train, Work, World

_AT_THE_PLACE = 1.0
_WATCH_INTERVAL = 0.25
"""Seconds between looks at another train on the way ahead."""


def start(world: World, number: str) -> None:
    run = world.runs[number]
    run.started = world.now
    line = world.layout.get(run.service.origin, Line)
    train = world.trains[number] = Train(run.service, [], [], world.now)
    world.reports.append(TrainReport(line.name, number))
    _record(
        world, train, Message("train {number} has left {neighbour}", number=number, neighbour=line.neighbour)
    )
    _enter(world, train, world.layout.leave(line.name, "end"), 0)
    wake(world, number)


def wake(world: World, number: str) -> None:
    train = world.trains[number]
    if train.wrecked:
        return
    distance, train.speed = motion.after(train.speed, train.acceleration, (world.now - train.since) / 1000)
    train.head, train.since = train.head + distance, world.now
    _move_head(world, train)
    _move_tail(world, train)
    if not train.steps:
        _watch(world, train, [])
        del world.trains[number]
    elif not train.wrecked:
        _plan(world, train)


def _record(world: World, train: Train, message: Message) -> None:
    world.record(EventKind.TRAIN, train.service.number, message)


def _enter(world: World, train: Train, step: Step, at: float) -> None:
    train.steps.append(step)
    train.starts.append(at)
    _watch(world, train, [])
    world.alert_drivers(step.track)
    world.alert_drivers(step.origin.element)
    world.trains_on.setdefault(step.track, []).append(train.service.number)
    trackside.count_vehicles(world, step.section, train_tracks=1)


def _move_head(world: World, train: Train) -> None:
    while not train.wrecked and train.head >= (end := train.starts[-1] + train.steps[-1].length):
        step = train.steps[-1]
        if isinstance(world.layout.reached(step), Line):
            return
        following = world.layout.follow(step, world.lie)
        if _crashes(world, train, step, following) or following is None:
            train.head = end
            return
        _pass_element(world, train, step, end)
        _enter(world, train, following, end)


def _crashes(world: World, train: Train, step: Step, following: Step | None) -> bool:
    element = world.layout.reached(step)
    number, name = train.service.number, element.name
    if isinstance(element, Buffer):
        world.wreck(Message("train {number} has hit buffer {name}", number=number, name=name), train)
    elif following is None:
        world.wreck(
            Message("train {number} has derailed: point {name} lay open", number=number, name=name), train
        )
    elif isinstance(element, Derailer) and world.lie(name) is not Position.MINUS:
        world.wreck(Message("train {number} has been derailed by {name}", number=number, name=name), train)
    elif isinstance(element, Point | Diamond) and (other := world.train_across(name, other_than=train)):
        _collide(world, train, other)
    return train.wrecked


def _collide(world: World, train: Train, other: Train) -> None:
    numbers = train.service.number, other.service.number
    world.wreck(
        Message("trains {first} and {second} have collided", first=numbers[0], second=numbers[1]),
        train,
        other,
    )


def _pass_element(world: World, train: Train, step: Step, at: float) -> None:
    name, end = step.target
    if signal := world.layout.train_signal_at(step):
        _pass_signal(world, train, signal, at)
    elif at_boundary(world.layout, step):
        train.on_substitute = False
    if speed := driver.turnout_speed(world, step):
        train.limits.append((at + train.service.length, speed))
    if end in tuple(Position) and world.lie(name) != end:
        words = Message("train {number} has trailed point {name}", number=train.service.number, name=name)
        world.record(EventKind.INCIDENT, train.service.number, words)
        trackside.trail(world, name, Position(end))


def _pass_signal(world: World, train: Train, signal: Signal, at: float) -> None:
    aspect = trackside.aspect(world, signal.name)
    speed = driver.speed_allowed_by(aspect)
    train.on_substitute = aspect is Aspect.SZ
    if speed == 0:
        train.overran = signal.name
        words = Message(
            "train {number} could not stop at signal {name}", number=train.service.number, name=signal.name
        )
        world.record(EventKind.INCIDENT, train.service.number, words)
    elif speed is not None:
        train.limits.append((at + _points_area(world, signal) + train.service.length, speed))
    if signal.kind is SignalKind.EXIT:
        _note_departure(world, train)


def _points_area(world: World, signal: Signal) -> float:
    """How far a signal's speed holds: to the last point before the next signal or the line."""
    distance = last_point = 0.0
    for step in world.layout.walk(world.layout.beyond(signal), world.lie):
        distance += step.length
        if isinstance(world.layout.reached(step), Point):
            last_point = distance
        if world.layout.train_signal_at(step):
            break
    return last_point


def _note_track(world: World, train: Train) -> None:
    run = world.runs[train.service.number]
    numbers = (world.layout.tracks[step.track].number for step in reversed(train.steps))
    run.track = run.track or next(filter(None, numbers), None)


def _note_departure(world: World, train: Train) -> None:
    run = world.runs[train.service.number]
    if run.departed is None:
        run.departed = world.now
        _note_track(world, train)


def _move_tail(world: World, train: Train) -> None:
    number = train.service.number
    while train.steps and train.head - train.service.length >= train.starts[0] + train.steps[0].length:
        step = train.steps.pop(0)
        train.starts.pop(0)
        world.trains_on[step.track].remove(number)
        trackside.count_vehicles(world, step.section, train_tracks=-1)
        element = world.layout.reached(step)
        if isinstance(element, Line):
            _note_departure(world, train)
            world.runs[number].left_by = element.name
            words = Message(
                "train {number} has reached {neighbour}", number=number, neighbour=element.neighbour
            )
            _record(world, train, words)
        line = world.layout.line_behind.get(element.name)
        if line and world.layout.faces(step) and world.layout.get(line, Line).skp:
            world.reports.append(TailReport(line))


def _watch(world: World, train: Train, seen: list[str | int]) -> None:
    for each in train.watching:
        world.watchers[each].pop(train.service.number, None)
    train.watching = seen
    for each in seen:
        world.watchers.setdefault(each, {})[train.service.number] = None


def _plan(world: World, train: Train) -> None:
    service = train.service
    train.limits = [(until, speed) for until, speed in train.limits if until > train.head]
    if train.overran and train.speed == 0 and trackside.aspect(world, train.overran) is Aspect.SZ:
        train.overran, train.on_substitute = None, True
    outlook = driver.look_ahead(world, train)
    if outlook.obstacle and outlook.gap <= 0:
        _collide(world, train, outlook.obstacle)
        return
    _watch(world, train, [*outlook.watching, *filter(None, [train.overran])])
    if train.overran:
        outlook.targets.append(motion.Target(0, 0))
    if (seconds := _dwell(world, train, outlook)) is not None:
        train.acceleration = 0
    else:
        ceiling = driver.ceiling(world, train)
        train.acceleration, seconds = motion.drive(
            train.speed, ceiling, outlook.targets, service.acceleration, service.braking
        )
        if train.acceleration > 0 and world.runs[service.number].arrived is not None:
            _note_departure(world, train)
    standing = train.speed == 0 and train.acceleration == 0
    train.held_at = outlook.stop_signal if standing and seconds == inf and not train.overran else None
    if not standing:
        seconds = min(seconds, _seconds_to_next_place(train))
    if outlook.obstacle and not (standing and outlook.obstacle.wrecked):
        seconds = min(seconds, _WATCH_INTERVAL)
    if seconds < inf:
        world.timers.start((Work.TRAIN, service.number), world.now + max(1, ceil(seconds * 1000)))


def _dwell(world: World, train: Train, outlook: driver.Outlook) -> float | None:
    """How many more seconds the train stands at its timetabled stop; None if it is not standing there."""
    run = world.runs[train.service.number]
    if train.speed > 0 or run.departed is not None:
        return None
    if outlook.calling_distance < _AT_THE_PLACE:
        run.arrived = world.now
        _note_track(world, train)
        _record(
            world, train, Message("train {number} has stopped at the station", number=train.service.number)
        )
    if run.arrived is None:
        return None
    ready = max(run.service.departure or 0, run.arrived + driver.SHORTEST_DWELL)
    if world.now < ready:
        return (ready - world.now) / 1000
    return inf if outlook.stop_signal and outlook.signals_seen == 1 else None


def _seconds_to_next_place(train: Train) -> float:
    """Until the head or the tail changes track, or a speed limit ends."""
    places = (
        train.starts[-1] + train.steps[-1].length,
        train.starts[0] + train.steps[0].length + train.service.length,
        *(until for until, _ in train.limits),
    )
    distance = min((place - train.head for place in places if place > train.head), default=0)
    return motion.seconds_to_cover(distance, train.speed, train.acceleration)
