"""What must hold for as long as a signal shows proceed."""

from collections.abc import Collection, Iterable, Iterator
from itertools import dropwhile, takewhile
from math import inf

from nastawnia.interlocking.layout.elements import Derailer, Diamond, Distant, Movable, Position, SignalKind
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.statuses import Aspect, Sensors
from nastawnia.language import Message
from nastawnia.simulation.safety import field
from nastawnia.simulation.safety.rules import Rule
from nastawnia.simulation.safety.ways import Guard, Way
from nastawnia.simulation.trackside import aspect
from nastawnia.simulation.world import Fault, Phase, World

Findings = Iterator[tuple[Rule, Message]]

_UNFIT = (Fault.CRITICAL, Fault.BOOM, Fault.LIGHTS, Fault.TRANSMISSION)


def check(world: World, way: Way, barred: Collection[str], *, is_new: bool, swinging: bool) -> Findings:
    """While its overlap swings, the overlap's points may be open."""
    yield from ((Rule.PATH, cause) for cause in _path(world, way, is_new=is_new))
    yield from ((Rule.CROSSING, cause) for cause in _roads(world, way))
    yield from ((Rule.BARRED, cause) for cause in _barred(way, barred))
    if way.for_train:
        yield from ((Rule.FLANK, cause) for cause in _flank(world, way.guards))
        yield from ((Rule.ASPECT, cause) for cause in _speeds(world, way))
        yield from ((Rule.OVERLAP, cause) for cause in _not_clear(world, _overlap_sections(world, way)))
    if way.for_train and not swinging:
        facing = (step for step in way.overlap if step.target.end == "tip")
        yield from (
            (Rule.OVERLAP, cause) for step in facing for cause in _unsound(world, step.target.element)
        )
        yield from ((Rule.FLANK, cause) for cause in _flank(world, way.overlap_guards))


def _overlap_sections(world: World, way: Way) -> Iterator[str]:
    """With the other road of each diamond in it."""
    yield from (step.section for step in way.overlap)
    for step in way.overlap[:-1]:
        if isinstance(world.layout.reached(step), Diamond):
            yield from world.layout.sections_at(step.target.element)


def _not_clear(world: World, sections: Iterable[str]) -> Iterator[Message]:
    for section in sections:
        if not field.is_clear(world, section):
            yield Message("section {name} is not clear", name=section)


def _unsound(world: World, point: str) -> Iterator[Message]:
    if not field.is_detected(world, point):
        yield Message("{name} is not detected in an end position", name=point)


def _path(world: World, way: Way, *, is_new: bool) -> Iterator[Message]:
    layout, sections = world.layout, way.sections
    if way.signal.kind is SignalKind.BLOCK:
        # Where two stand back to back, the section behind reaches just past one of them.
        sections = [each for each in sections if each != layout.before(way.signal).section] or sections
    elif not way.for_train:
        # Ie-4 §42: shunting may end on an occupied track, and its signal stays clear over its own vehicles.
        sections = list(dropwhile(layout.is_plain, reversed(sections)))[::-1]
        detected = filter(layout.is_detected, way.sections)
        own = () if is_new else list(takewhile(lambda each: not field.is_clear(world, each), detected))
        sections = [each for each in sections if each not in own]
    yield from _not_clear(world, sections)
    for index, step in enumerate(way.steps):
        met = layout.reached(step)
        if isinstance(met, Diamond):
            yield from _not_clear(
                world, (each for each in layout.sections_at(met.name) if each not in way.sections)
            )
        if isinstance(met, Movable):
            yield from _unsound(world, met.name)
            wanted = Position.MINUS if isinstance(met, Derailer) else step.target.end
            if wanted not in ("tip", world.lie(met.name)):
                yield Message("{name} lies against the movement", name=met.name)
            # A line siding's key goes out with the one train that serves it.
            if met.key and index < way.inside and world.key_lock(met.name).released:
                yield Message("the key of {name} is free", name=met.name)


def _flank(world: World, guards: Iterable[Guard]) -> Iterator[Message]:
    for name, position, _section in guards:
        if position is None:
            if aspect(world, name) not in (Aspect.S1, Aspect.MS1, Aspect.DARK) or field.is_out(world, name):
                yield Message("signal {name} does not show Stop", name=name)
        elif world.lie(name) is not position:
            yield Message("{name} does not lie in {position}", name=name, position=position)
        else:
            yield from _unsound(world, name)


def _barred(way: Way, barred: Collection[str]) -> Iterator[Message]:
    """`barred` holds the closed sections and points, and the stopped signals."""
    if way.signal.name in barred:
        yield Message("signal {name} is stopped (Stop)", name=way.signal.name)
    station = way.steps[: way.inside]
    points = (step.target.element for step in station if step.target.end in ("tip", *Position))
    for name in (*(step.section for step in (*station, *way.overlap)), *points):
        if name in barred:
            yield Message("{point} is closed to traffic", point=name)


def _speeds(world: World, way: Way) -> Iterator[Message]:
    shown = aspect(world, way.signal.name)
    here, at_next = field.SPEEDS[shown]
    line_speed = world.layout.post_of(way.signal.name).speed
    # No aspect shows less than 40 km/h.
    if min(here, line_speed) > max(way.limit, 40):
        yield Message("{aspect} leads over points that allow {speed} km/h", aspect=shown, speed=way.limit)
    if way.line and not (way.line.block.is_automatic and way.end):
        return
    allowed = field.speed_past(world, way.end.name) if way.end else 0
    if way.end and way.line and way.line.aspects == 4 and way.end.kind is SignalKind.BLOCK:
        # Ie-4 §49.5: steady green needs three clear sections.
        warns = field.SPEEDS.get(aspect(world, way.end.name), (0, inf))[1] < 100
        allowed = min(allowed, 100) if warns else allowed
    if at_next > allowed:
        yield Message("{aspect} promises more than the next signal allows", aspect=shown)
    if way.end and field.is_out(world, way.end.name) and not (way.line and way.inside):
        yield Message("the next signal, {name}, is dark", name=way.end.name)


def announces_too_much(world: World, distant: Distant) -> bool:
    layout = world.layout
    signals = map(layout.train_signal_at, layout.walk(layout.beyond(distant), layout.locked_lie))
    signal = next(filter(None, signals), None)
    return field.ANNOUNCED.get(aspect(world, distant.name), 0) > (
        field.speed_past(world, signal.name) if signal else 0
    )


def _roads(world: World, way: Way) -> Iterator[Message]:
    if way.signal.kind is SignalKind.BLOCK:
        return
    layout, begins = world.layout, 0.0
    post = layout.post_of(way.signal.name)
    for index, step in enumerate((*way.steps, *way.overlap)):
        for name, distance in layout.roads.get(step.origin, ()):
            crossing, seconds = layout.get(name, Crossing), (begins + distance) / (post.speed / 3.6)
            if index >= len(way.steps):
                depends = crossing.is_attended
            else:
                # Further out on the line, the crossing's own sensors or its keeper have time to close it.
                closing = post.times.prewarning + 2 * post.times.boom if crossing.is_attended else 0
                depends = index < way.inside or seconds < max(crossing.warning_time, closing)
            if (
                depends
                and (way.for_train or crossing.shunting)
                and not _is_closed(world, crossing, step, seconds)
            ):
                yield Message("crossing {name} does not protect the road", name=name)
        begins += step.length


def _is_closed(world: World, crossing: Crossing, step: Step, seconds_away: float) -> bool:
    gear = world.crossings[crossing.name]
    if any(world.has_fault(crossing.name, each) for each in _UNFIT) or gear.local is not None:
        return False
    if crossing.is_attended:
        return gear.phase is Phase.CLOSED
    warned = (world.now + 1 - gear.warning_since) / 1000 + seconds_away
    in_time = gear.phase not in (Phase.OPEN, Phase.RAISING) and warned >= crossing.warning_time
    return in_time and gear.sensors[step.section] is Sensors.ON
