"""What a driver sees ahead, and so where the train must be how slow."""

from math import inf

from attrs import define, field

from nastawnia.interlocking.aspects import speed_past
from nastawnia.interlocking.layout.elements import (
    Buffer,
    Diamond,
    Platform,
    Point,
    Position,
    SignalKind,
)
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.statuses import Aspect
from nastawnia.simulation import trackside
from nastawnia.simulation.motion import Target, from_kmh
from nastawnia.simulation.world import Train, World

STOP_SHORT = 10
"""Metres left before a signal, a buffer or another train."""
SIGHT = 150
SUBSTITUTE_KMH = 40
SHORTEST_DWELL = 30_000


@define
class Outlook:
    targets: list[Target] = field(factory=list)
    watching: list[str | int] = field(factory=list)
    stop_signal: str | None = None
    signals_seen: int = 0
    calling_distance: float = inf
    """How far off the place is where the timetable has the train stop."""
    gap: float = inf
    obstacle: Train | None = None


def top_speed(world: World, train: Train) -> float:
    return from_kmh(min(train.service.speed, world.station.speed))


def ceiling(world: World, train: Train) -> float:
    substitute = [from_kmh(SUBSTITUTE_KMH)] if train.on_substitute else []
    return min([top_speed(world, train), *substitute, *(speed for _, speed in train.limits)])


def speed_allowed_by(aspect: Aspect) -> float | None:
    """None for line speed. Ms2 permits shunting only, so it stops a train."""
    kmh: int | None = SUBSTITUTE_KMH if aspect is Aspect.SZ else speed_past(aspect).value
    return None if kmh is None else from_kmh(kmh)


def turnout_speed(world: World, step: Step) -> float | None:
    """The limit of the point at the end of a step, if the train takes its minus leg."""
    point = world.layout.reached(step)
    if not isinstance(point, Point):
        return None
    leg = world.lie(point.name) if step.target.end == "tip" else step.target.end
    return from_kmh(point.minus_speed) if leg == Position.MINUS else None


def platform_tracks(layout: Layout) -> set[int]:
    """The longest track of each section that has a platform."""
    sections = (section for platform in layout.all(Platform) for section in platform.sections)
    return {max(layout.sections[section], key=lambda track: track.length).index for section in sections}


def calling_place(step: Step, train_length: float) -> float:
    """Where the head stops on a platform track, so that the train stands in its middle."""
    return max(min((step.length + train_length) / 2, step.length - STOP_SHORT), step.length / 2)


def look_ahead(world: World, train: Train) -> Outlook:
    """The driver looks again on each new track, so a braking distance past this one is enough."""
    outlook = Outlook()
    must_call = train.service.arrival is not None and world.runs[train.service.number].arrived is None
    begins = train.starts[-1] - train.head
    horizon = (
        begins + train.steps[-1].length + top_speed(world, train) ** 2 / (2 * train.service.braking) + SIGHT
    )
    for step in world.layout.walk(train.steps[-1], world.lie):
        ends = begins + step.length
        outlook.watching += (step.track, step.target.element)
        _look_for_trains(world, train, step, begins, outlook)
        if must_call and (distance := _calling_distance(world, train, step, begins)) is not None:
            outlook.calling_distance, must_call = distance, False
            outlook.targets.append(Target(distance, 0))
        if _stops_at_end(world, step, ends, outlook) or ends > horizon:
            break
        begins = ends
    if outlook.gap < SIGHT:
        outlook.targets.append(Target(outlook.gap - STOP_SHORT, 0))
    return outlook


def _calling_distance(world: World, train: Train, step: Step, begins: float) -> float | None:
    if step.track in world.platform_tracks:
        return begins + calling_place(step, train.service.length)
    # On a track with no platform, the train waits for its time at the exit signal.
    signal = world.layout.train_signal_at(step)
    return begins + step.length - STOP_SHORT if signal and signal.kind is SignalKind.EXIT else None


def _stops_at_end(world: World, step: Step, distance: float, outlook: Outlook) -> bool:
    """Add the limit at the end of a step, and say whether the way ends there."""
    speed = turnout_speed(world, step)
    if signal := world.layout.train_signal_at(step):
        speed = speed_allowed_by(trackside.aspect(world, signal.name))
        outlook.signals_seen += 1
        outlook.stop_signal = signal.name if speed == 0 else None
    elif isinstance(world.layout.reached(step), Buffer):
        speed = 0
    if speed is not None:
        outlook.targets.append(Target(distance if speed else distance - STOP_SHORT, speed))
    return speed == 0


def _look_for_trains(world: World, train: Train, step: Step, begins: float, outlook: Outlook) -> None:
    found = []
    for number in world.trains_on.get(step.track, ()):
        other = world.trains[number]
        if other is not train:
            near, far = _stretch_on(step, other, world.now)
            if begins + far >= 0:
                found.append((begins + near, other))
    if isinstance(world.layout.reached(step), Point | Diamond) and (
        across := world.train_across(step.target.element, other_than=train)
    ):
        found.append((begins + step.length, across))
    for gap, other in found:
        if gap < outlook.gap:
            outlook.gap, outlook.obstacle = gap, other


def _stretch_on(step: Step, other: Train, now: int) -> tuple[float, float]:
    """What another train covers of a track, measured from the step's origin."""
    index = next(index for index, each in enumerate(other.steps) if each.track == step.track)
    head = other.head_at(now) - other.starts[index]
    rear, front = max(head - other.service.length, 0), min(head, step.length)
    return (rear, front) if other.steps[index] == step else (step.length - front, step.length - rear)
