"""The room between a signal and what it protects (Ie-4 §7, §13.3, §38)."""

from collections import defaultdict
from collections.abc import Iterator

from nastawnia.interlocking.layout.elements import (
    BlockType,
    Buffer,
    Derailer,
    Diamond,
    Line,
    Movable,
    Point,
    ShuntEnd,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout, Port, Step
from nastawnia.interlocking.routes.model import Overlap
from nastawnia.interlocking.routes.overlap import overlap_length
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.stations.design.measures import POINT_FOULING, fouling, signalled, train_routes, within
from nastawnia.stations.design.warning import DesignWarning, down, ie4, worst

_BEFORE_DANGER = 100
_BEFORE_FOULING = 15


def danger_points(station: Station) -> Iterator[DesignWarning]:
    """An exit signal is left to `overlaps`, since §11.9 lets its overlap run over points."""
    layout = station.layout
    guards = {each.name: "7.4" for each in layout.all(Signal) if each.kind is SignalKind.ENTRY}
    for line in layout.all(Line):
        if line.block is BlockType.APO:
            guards |= {each.name: "13.3" for each in layout.approaches[line.name].signals}
    for name, clause in guards.items():
        dangers = _dangers(layout, layout.get(name, Signal))
        metres, danger, place = min(dangers, key=lambda each: each[0], default=(_BEFORE_DANGER, "", None))
        if down(metres) < _BEFORE_DANGER:
            words = Message(
                "signal {name} is {metres} m before {place}; it needs {needed} m",
                name=name,
                metres=max(down(metres), 0),
                place=place,
                needed=_BEFORE_DANGER,
            )
            yield ie4(clause, (name, danger), words)


def _dangers(layout: Layout, signal: Signal) -> Iterator[tuple[float, str, Message]]:
    """§7.5."""
    for begins, step in within(layout, layout.beyond(signal), _BEFORE_DANGER + POINT_FOULING):
        for road in layout.roads.get(step.origin, ()):
            yield begins + road.distance, road.crossing, Message("the road at {name}", name=road.crossing)
        met, ends = layout.reached(step), begins + step.length
        if foul := fouling(layout, step):
            yield ends - foul, met.name, Message("the fouling point of {name}", name=met.name)
        elif isinstance(met, Point):
            yield ends, met.name, Message("the toe of point {name}", name=met.name)
        elif isinstance(met, Derailer | Buffer) or (isinstance(met, ShuntEnd) and not layout.faces(step)):
            yield ends, met.name, Message("its danger point, {name}", name=met.name)


def overlaps(station: Station) -> Iterator[DesignWarning]:
    return worst(_short_overlaps(station))


def _short_overlaps(station: Station) -> Iterator[tuple[float, DesignWarning]]:
    layout = station.layout
    dead_ends: dict[Port, bool] = {}
    for route in train_routes(station):
        signal, speed = layout.train_signal_at(route.steps[-1]), signalled(layout, route)
        needed = overlap_length(speed)
        if signal is None or _ends_at_buffer(layout, signal, dead_ends):
            continue
        for way in route.overlaps:
            metres, obstacle = _overlap_room(layout, signal, way)
            if down(metres) >= needed:
                continue
            words = Message(
                "the overlap beyond {name} is {metres} m{obstacle}; route {route}, at {speed} km/h, "
                "needs {needed} m",
                name=signal.name,
                metres=down(metres),
                obstacle=Message(", up to {name}", name=obstacle) if obstacle else "",
                route=route.id,
                speed=speed,
                needed=needed,
            )
            yield needed - metres, ie4("38.3", filter(None, (signal.name, obstacle)), words)


def _ends_at_buffer(layout: Layout, signal: Signal, known: dict[Port, bool]) -> bool:
    """§38.3: a track that ends at a buffer needs no overlap. `known` spares walking a long one again."""
    walked = []
    for step in layout.walk(layout.beyond(signal), layout.locked_lie):
        walked.append(step.origin)
        if step.origin in known or isinstance(layout.reached(step), Movable | Diamond):
            break
    found = known.get(step.origin, isinstance(layout.reached(step), Buffer))
    known.update(dict.fromkeys(walked, found))
    return found


def _overlap_room(layout: Layout, signal: Signal, way: Overlap) -> tuple[float, str | None]:
    """Its metres, and what cuts it short. An attended crossing does not, as it stays closed (§7.5.9a)."""
    metres = 0.0
    ways: tuple[Step, ...] = (layout.beyond(signal),)
    for track in way.tracks:
        step = next(each for each in ways if each.track == track)
        if step.section not in way.sections:
            break
        for road in sorted(layout.roads.get(step.origin, ()), key=lambda each: each.distance):
            if not layout.get(road.crossing, Crossing).is_attended:
                return metres + road.distance, road.crossing
        metres, met, ways = metres + step.length, layout.reached(step), layout.onward(step)
        if isinstance(met, Derailer | Buffer):
            return metres, met.name
        if isinstance(met, Line) and not met.far:
            # The track goes on, though the file does not.
            return float(overlap_length(layout.post_of(signal.name).speed)), None
    return metres, None


def protecting_signals(station: Station) -> Iterator[DesignWarning]:
    layout = station.layout
    protected: dict[str, set[int]] = defaultdict(set)
    for route in train_routes(station):
        path = [step.track for step in route.steps]
        for flank, tracks in ((route.flank, path), *((way.flank, way.tracks) for way in route.overlaps)):
            for name in flank:
                protected[name].update(tracks)
    for signal in (each for each in layout.all(Signal) if each.for_shunting and each.name in protected):
        steps = within(layout, layout.beyond(signal), _BEFORE_FOULING + POINT_FOULING)
        fouled = (
            (begins + step.length - fouling(layout, step), step.target.element)
            for begins, step in steps
            if fouling(layout, step) and _joins(layout, step, protected[signal.name])
        )
        metres, point = min(fouled, default=(_BEFORE_FOULING, ""))
        if down(metres) < _BEFORE_FOULING:
            words = Message(
                "signal {name} guards train routes from shunting, and so must stand {needed} m before "
                "the fouling point of {point}; move it back {missing} m",
                name=signal.name,
                point=point,
                needed=_BEFORE_FOULING,
                missing=_BEFORE_FOULING - down(metres),
            )
            yield ie4("38.4", (signal.name, point), words)


def _joins(layout: Layout, step: Step, tracks: set[int]) -> bool:
    """Whether the step comes from the side upon a point or diamond that lies in these tracks."""
    own = {step, *layout.onward(step)}
    others = (each for each in layout.steps_from(step.target.element) if each.origin != step.target)
    return any(each.track in tracks for each in others if each not in own)
