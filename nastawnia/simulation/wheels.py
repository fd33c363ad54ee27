"""Rolls a train's head and tail over the tracks, and what they pass on the way."""

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import TailReport
from nastawnia.interlocking.layout.elements import (
    LEGS,
    Buffer,
    Derailer,
    Diamond,
    Line,
    Point,
    Position,
    Signal,
)
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.interlocking.statuses import Aspect
from nastawnia.language import Message
from nastawnia.simulation import driver, progress, trackside
from nastawnia.simulation.world import Seen, Train, World

_CHECK_THE_WAY = Message(
    "Sz and the special commands lock nothing: check and secure every point of the way first."
)

_SHORTEST_DRAW = 80
"""Metres: what a short movement needs to stop, once past the shunting limit."""


def watch(world: World, train: Train, seen: list[str | int]) -> None:
    for each in train.watching:
        world.watchers[each].pop(train.service.number, None)
    train.watching = seen
    for each in seen:
        world.watchers.setdefault(each, {})[train.service.number] = None


def enter(world: World, train: Train, step: Step, at: float) -> None:
    train.steps.append(step)
    train.starts.append(at)
    watch(world, train, [])
    world.alert_drivers(step.track)
    world.alert_drivers(step.origin.element)
    world.trains_on.setdefault(step.track, []).append(train.service.number)
    trackside.count_vehicles(world, step.section, train_tracks=1)
    world.sight(Seen.ENTERED, step.section, train)


def leave(world: World, train: Train, index: int = 0) -> Step:
    step = train.steps.pop(index)
    train.starts.pop(index)
    world.trains_on[step.track].remove(train.service.number)
    trackside.count_vehicles(world, step.section, train_tracks=-1)
    world.sight(Seen.LEFT, step.section, train)
    return step


def move_head(world: World, train: Train) -> None:
    while not train.wrecked and train.head >= (end := train.starts[-1] + train.steps[-1].length):
        step = train.steps[-1]
        element = world.layout.reached(step)
        if isinstance(element, Line) and not element.far:
            return
        following = world.layout.follow(step, world.lie)
        if _crashes(world, train, step, following) or following is None:
            train.head = end
            return
        _pass_element(world, train, step, end)
        enter(world, train, following, end)


def move_tail(world: World, train: Train) -> None:
    while train.steps and train.head - train.length >= train.starts[0] + train.steps[0].length:
        step = leave(world, train)
        element = world.layout.reached(step)
        if isinstance(element, Line) and not element.far:
            run = world.run_of(train)
            run.left_by, run.ended = element.name, world.now
            number = world.number(train)
            words = Message(
                "train {number} has reached {neighbour}", number=number, neighbour=element.neighbour
            )
            world.record(EventKind.TRAIN, number, words)
        line = world.layout.line_behind.get(element.name)
        if line and world.layout.faces(step) and world.layout.get(line, Line).skp:
            world.reports.append(TailReport(line))


def collide(world: World, train: Train, other: Train) -> None:
    world.wreck(
        Message(
            "trains {first} and {second} have collided", first=world.number(train), second=world.number(other)
        ),
        Message("A driver sees another train only 150 m ahead: never give Sz towards one that is moving."),
        train,
        other,
    )


def _crashes(world: World, train: Train, step: Step, following: Step | None) -> bool:
    element = world.layout.reached(step)
    number, name = world.number(train), element.name
    derails = isinstance(element, Derailer) and world.lie(name) is not Position.MINUS
    if train.runaway and (derails or isinstance(element, Buffer)):
        # That is what they are for, so it is no accident of the dispatcher's.
        words = Message("the runaway wagons have been stopped by {name}", name=name)
        world.record(EventKind.TRAIN, number, words)
        world.stop_dead(train)
    elif isinstance(element, Buffer):
        world.wreck(
            Message("train {number} has hit buffer {name}", number=number, name=name), _CHECK_THE_WAY, train
        )
    elif following is None:
        what = Message("train {number} has derailed: point {name} lay open", number=number, name=name)
        world.wreck(what, _CHECK_THE_WAY, train)
    elif derails:
        world.wreck(
            Message("train {number} has been derailed by {name}", number=number, name=name),
            _CHECK_THE_WAY,
            train,
        )
    elif (
        isinstance(element, Point)
        and world.blades[name].clamped
        and step.target.end not in ("tip", world.lie(name))
    ):
        what = Message(
            "train {number} has derailed: point {name} was clamped against it", number=number, name=name
        )
        world.wreck(what, _CHECK_THE_WAY, train)
    elif isinstance(element, Point | Diamond) and (other := world.train_across(name, other_than=train)):
        collide(world, train, other)
    return train.wrecked


def _pass_element(world: World, train: Train, step: Step, at: float) -> None:
    layout = world.layout
    name, end = step.target
    progress.pass_place(world, train, step)
    if signal := driver.signal_at(world, train, step):
        _pass_signal(world, train, signal, at)
    elif train.shunting and driver.is_shunting_limit(layout, step) and name in train.passes:
        del train.passes[name]
        train.stops_at = train.stops_at or at + max(train.length, _SHORTEST_DRAW)
    elif (line := at_boundary(layout, step)) and not layout.get(line, Line).block.has_signals:
        train.caution = None
    if speed := driver.turnout_speed(world, step):
        train.limits.append((at + train.length, speed))
    if end in LEGS and world.lie(name) != end:
        what = Message("train {number} has trailed point {name}", number=world.number(train), name=name)
        world.report_incident(what, _CHECK_THE_WAY, train)
        trackside.trail(world, name, Position(end))


def _pass_signal(world: World, train: Train, signal: Signal, at: float) -> None:
    aspect, speed = driver.aspect_for(world, train, signal.name), driver.speed_at(world, train, signal)
    number = world.number(train)
    train.caution = speed if aspect is Aspect.SZ or (speed and aspect.is_stop) else None
    train.may_pass = None
    train.passes.pop(signal.name, None)
    world.sight(Seen.PASSED_SIGNAL, signal.name, train)
    if speed == 0:
        train.overran = signal.name
        what = Message("train {number} could not stop at signal {name}", number=number, name=signal.name)
        rule = Message(
            "A train needs its braking distance: put a signal back before it only to avert a danger."
        )
        world.report_incident(what, rule, train)
    elif speed is not None:
        train.limits.append((at + _points_area(world, signal) + train.length, speed))
    train.authority = Message(
        "Train {number} last passed signal {name}, at {aspect}.",
        number=number,
        name=signal.name,
        aspect=aspect,
    )


def _points_area(world: World, signal: Signal) -> float:
    """How far a signal's speed holds: to the last point before the next signal or the line."""
    distance = last_point = 0.0
    for step in world.layout.walk(world.layout.beyond(signal), world.lie):
        distance += step.length
        if isinstance(world.layout.reached(step), Point):
            last_point = distance
        if world.layout.train_signal_at(step) or at_boundary(world.layout, step):
            break
    return last_point
