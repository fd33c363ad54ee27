"""What a driver sees ahead, and so where the train must be how slow."""

from math import inf

from attrs import define, field

from nastawnia.interlocking.aspects import speed_past
from nastawnia.interlocking.layout.elements import (
    Buffer,
    Diamond,
    Line,
    Movable,
    Point,
    Position,
    ShuntEnd,
    Signal,
)
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.layout.ways import ends_section, positions_along, way_to
from nastawnia.interlocking.routes.journeys import has_room_beyond, must_draw_on, serves
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.interlocking.statuses import Aspect, Top
from nastawnia.interlocking.timetable import Call
from nastawnia.simulation import crossings, trackside
from nastawnia.simulation.motion import Target, from_kmh
from nastawnia.simulation.world import Train, World

# Metres.
STOP_SHORT = 10
"""Left before a signal, a buffer or another train."""
BUFFERS_TOUCH = 0.3
CLEAR_OF_POINTS = 15
SIGHT = 150
# km/h.
SUBSTITUTE_KMH = 40
CLAMPED_KMH = 40
SHUNTING_KMH = 25
ON_SIGHT_KMH = 20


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
    couples: bool = False
    hand_points: dict[str, Position] = field(factory=dict)
    """Those ahead that the crew works itself, and how it needs them."""
    hand_stop: str | None = None
    stop_distance: float = inf


def top_speed(world: World, train: Train) -> float:
    return from_kmh(min(train.service.speed, world.layout.post_of(train.steps[-1].section).speed))


def ceiling(world: World, train: Train) -> float:
    speeds = [from_kmh(SHUNTING_KMH) if train.shunting else None, train.caution]
    if train.cautions:
        speeds += (from_kmh(train.cautions.get(step.section, 0)) for step in train.steps)
    return min([top_speed(world, train), *filter(None, speeds), *(speed for _, speed in train.limits)])


def speed_allowed_by(aspect: Aspect) -> float | None:
    """None for line speed. Ms2 permits shunting only, so it stops a train."""
    kmh: int | None = SUBSTITUTE_KMH if aspect is Aspect.SZ else speed_past(aspect).value
    return None if kmh is None else from_kmh(kmh)


def signal_at(world: World, train: Train, step: Step) -> Signal | None:
    """The one that this movement must obey. In a shunting area, the shunter's hand signals rule."""
    element = world.layout.reached(step)
    if train.runaway:
        return None
    if not train.shunting:
        return world.layout.train_signal_at(step)
    in_area = element.name in world.handed_over and element.name in world.layout.areas
    return element if isinstance(element, Signal) and world.layout.faces(step) and not in_area else None


def aspect_for(world: World, train: Train, signal: str) -> Aspect:
    """A stop board, or a warning that the signal is void, outranks its lamps."""
    aspect = trackside.lamps(world, signal)
    is_void = signal in world.boards or (signal in train.distrusts and aspect.is_train_proceed)
    return Aspect.S1 if is_void else aspect


def speed_at(world: World, train: Train, signal: Signal) -> float | None:
    aspect = aspect_for(world, train, signal.name)
    speed = (None if aspect is Aspect.MS2 else 0) if train.shunting else speed_allowed_by(aspect)
    if speed == 0 and signal.name in train.passes:
        return from_kmh(train.passes[signal.name])
    return from_kmh(ON_SIGHT_KMH) if speed == 0 and train.may_pass == signal.name else speed


def is_shunting_limit(layout: Layout, step: Step) -> bool:
    return bool(at_boundary(layout, step)) or (
        layout.faces(step) and isinstance(layout.reached(step), ShuntEnd)
    )


def turnout_speed(world: World, step: Step) -> float | None:
    """The limit of the point at the end of a step, as the train will take it."""
    name, end = step.target
    if not isinstance(world.layout.reached(step), Point):
        return None
    kmh = world.layout.turnout_speed(
        name, lambda each: Position(end) if each == name and end != "tip" else world.lie(each)
    )
    limits = filter(None, (kmh, CLAMPED_KMH if world.blades[name].clamped else None))
    return min(map(from_kmh, limits), default=None)


def calling_place(step: Step, train_length: float) -> float:
    """Where the head stops on a platform track, so that the train stands in its middle."""
    return max(min((step.length + train_length) / 2, step.length - STOP_SHORT), step.length / 2)


def next_stop(world: World, train: Train) -> Call | None:
    call = world.run_of(train).next_call
    return call if call and call.stops else None


def way_to_stop(world: World, train: Train) -> tuple[Step, ...]:
    call = next_stop(world, train)
    return way_to(world.layout, train.steps[-1], call.section) if call and call.section else ()


def look_ahead(world: World, train: Train) -> Outlook:
    """The driver looks again on each new track, so a braking distance past this one is enough."""
    outlook, layout = Outlook(), world.layout
    call = next_stop(world, train)
    begins = train.starts[-1] - train.head
    braking = top_speed(world, train) ** 2 / (2 * train.service.braking)
    horizon = begins + train.steps[-1].length + braking + SIGHT
    by_hand = world.key_locks or world.handed_over
    needed = positions_along(layout, way_to_stop(world, train)) if by_hand else {}
    for step in layout.walk(train.steps[-1], world.lie):
        ends = begins + step.length
        outlook.watching += (step.track, step.target.element)
        _look_for_trains(world, train, step, begins, outlook)
        _look_for_cautions(world, train, step, begins, outlook)
        if call and not call.couple and (place := _stopping_place(world, train, call, step)) is not None:
            outlook.calling_distance, call = begins + place, None
        if by_hand and _stops_for_hand_point(world, train, step, needed, outlook):
            outlook.stop_distance = ends - STOP_SHORT
            break
        if _stops_at_end(world, train, step, ends, outlook) or ends > horizon:
            break
        begins = ends
    _approach_train(world, train, outlook)
    if train.stops_at is not None:
        outlook.stop_distance = min(outlook.stop_distance, train.stops_at - train.head)
    if outlook.calling_distance < inf and not outlook.hand_stop:
        outlook.calling_distance = min(outlook.calling_distance, outlook.stop_distance)
    outlook.targets += (
        Target(each, 0) for each in (outlook.calling_distance, outlook.stop_distance) if each < inf
    )
    return outlook


def _approach_train(world: World, train: Train, outlook: Outlook) -> None:
    if outlook.obstacle is None:
        return
    call = next_stop(world, train)
    wanted = call is not None and call.couple == world.number(outlook.obstacle)
    outlook.couples = (
        (wanted or train.coupling) and outlook.obstacle.is_standing and not outlook.obstacle.wrecked
    )
    if outlook.couples:
        outlook.targets.append(Target(outlook.gap - BUFFERS_TOUCH, 0))
    elif outlook.gap < SIGHT:
        outlook.targets.append(Target(outlook.gap - STOP_SHORT, 0))
        # It calls behind a train that already stands on its track.
        on_its_track = call is not None and train.steps[-1].section == call.section
        if on_its_track and outlook.calling_distance < inf and outlook.obstacle.stay is not None:
            outlook.calling_distance = min(outlook.calling_distance, outlook.gap - STOP_SHORT)


def _stopping_place(world: World, train: Train, call: Call, step: Step) -> float | None:
    layout = world.layout
    run = world.run_of(train)
    if not serves(layout, call, step) or must_draw_on(layout, run.service.calls[run.call :], step):
        return None
    if step.track in layout.platform_tracks:
        overhangs = train.length > step.length - STOP_SHORT
        return (
            None if overhangs and has_room_beyond(layout, call, step) else calling_place(step, train.length)
        )
    if not call.shunt and (layout.train_signal_at(step) or not layout.onward(step)):
        # With no platform, a train waits for its time at the signal.
        return step.length - STOP_SHORT
    room = train.length + CLEAR_OF_POINTS
    if room <= step.length - STOP_SHORT:
        return room
    return step.length - STOP_SHORT if ends_section(layout, step) else None


def _stops_for_hand_point(
    world: World, train: Train, step: Step, needed: dict[str, Position], outlook: Outlook
) -> bool:
    element = world.layout.reached(step)
    if not isinstance(element, Movable) or not (
        element.key or (train.shunting and element.name in world.handed_over)
    ):
        return False
    wanted = needed.get(element.name)
    if wanted is None and step.target.end != "tip":
        wanted = world.layout.position_for(step, world.layout.onward(step)[0])
    # A train on the main line does not expect to work any point.
    if wanted is None or (wanted is Position.PLUS and not train.shunting):
        return False
    outlook.hand_points[element.name] = wanted
    outlook.hand_stop = element.name if world.lie(element.name) is not wanted else None
    return outlook.hand_stop is not None


def _stops_at_end(world: World, train: Train, step: Step, distance: float, outlook: Outlook) -> bool:
    """Add the limit at the end of a step, and say whether the way ends there."""
    layout = world.layout
    element, speed = layout.reached(step), turnout_speed(world, step)
    if signal := signal_at(world, train, step):
        speed = speed_at(world, train, signal)
        outlook.signals_seen += 1
        outlook.stop_signal = signal.name if speed == 0 else None
    elif isinstance(element, Buffer) or (
        train.shunting and is_shunting_limit(layout, step) and element.name not in train.passes
    ):
        speed = 0
    elif isinstance(element, Line) and element.far:
        speed = from_kmh(layout.post_of(element.far).speed)
    if speed == 0:
        outlook.stop_distance = distance - STOP_SHORT
    elif speed is not None:
        outlook.targets.append(Target(distance, speed))
    return speed == 0


def crossing_speed(world: World, train: Train, crossing: str, step: Step) -> int | None:
    """The km/h to which a Top signal or a written order slows the train's head."""
    if crossings.top(world, crossing, step.section, world.layout.heading(step)) is Top.OSP1:
        return min(ON_SIGHT_KMH, train.cautions.get(crossing, ON_SIGHT_KMH))
    return train.cautions.get(crossing)


def _look_for_cautions(world: World, train: Train, step: Step, begins: float, outlook: Outlook) -> None:
    if begins > 0 and step.section in train.cautions:
        outlook.targets.append(Target(begins, from_kmh(train.cautions[step.section])))
    for road in world.layout.roads.get(step.origin, ()):
        outlook.watching.append(road.crossing)
        if begins + road.distance > 0 and (kmh := crossing_speed(world, train, road.crossing, step)):
            outlook.targets.append(Target(begins + road.distance, from_kmh(kmh)))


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
    rear, front = max(head - other.length, 0), min(head, step.length)
    return (rear, front) if other.steps[index] == step else (step.length - front, step.length - rear)
