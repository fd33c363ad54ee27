"""Points, shunt signals and whole areas that are handed over to the shunters (Ie-4 §44.6-8)."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from nastawnia.interlocking import points, power, sections, signals, substitute, unrouted
from nastawnia.interlocking.box import Box, RefusalError, refuse_for
from nastawnia.interlocking.field import HandOver, ShunterReport
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.layout.fittings import ShuntingArea
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.derive import is_station_track
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.statuses import Aspect
from nastawnia.language import Message


def group_of(box: Box, name: str) -> tuple[str, ...]:
    return box.layout.together(name) if name in box.state.points else (name,)


def _in_use(box: Box, name: str) -> Iterator[Message]:
    yield from (held_by(box, holder.route, claim) for holder, claim in box.holders(name))
    if name in box.state.unrouted:
        yield Message("signal {name} shows {aspect}", name=name, aspect=box.state.signals[name].ordered)


def hand_over(box: Box, name: str) -> None:
    group = group_of(box, name)
    refuse_for(
        cause
        for each in group
        for cause in (*points.handed_over(box, each), *points.guarding(box, each), *_in_use(box, each))
    )
    box.state.local.update(dict.fromkeys(group))
    box.orders.append(HandOver(group, on=True))
    box.changed(*group)


def take_back(box: Box, name: str) -> None:
    if name not in box.state.local:
        raise RefusalError(Message("{what} is not worked locally", what=box.label(name)))
    # §44.7.4
    refuse_for(_in_use(box, name) if name in box.state.unrouted else ())
    box.orders.append(HandOver(group_of(box, name), on=False))
    for each in group_of(box, name):
        del box.state.local[each]
        box.changed(each)
    if box.in_area(name):
        points.tell_shunters(box, box.layout.areas[name])


def members(box: Box, name: str) -> list[str]:
    return [each for each, area in box.layout.areas.items() if area.name == name]


def hand_over_area(box: Box, name: str) -> None:
    """Its protecting points are thrown, and then held."""
    power.refuse_if_already(box, name, on=True)
    area, inside = box.layout.get(name, ShuntingArea), members(box, name)
    causes = [cause for each in inside for cause in _in_use(box, each)]
    for signal in box.state.unrouted:
        if any(step.section in inside for step in unrouted.reach_of(box, signal)):
            causes += _in_use(box, signal)
    for point, position in area.protection:
        causes += (*points.failures(box, point), *points.handed_over(box, point))
        if points.must_move(box, point, position):
            causes += points.throw_obstacles(box, point)
    refuse_for(causes)
    for point, position in area.protection:
        points.move_together(box, point, position)
    power.switch_device(box, name, on=True)
    points.tell_shunters(box, area)
    box.changed(*inside, *dict(area.protection))


def take_back_area(box: Box, name: str, *, in_emergency: bool = False) -> None:
    """§44.7.3-4: only in an emergency while the shunters are still at work."""
    power.refuse_if_already(box, name, on=False)
    area, inside = box.layout.get(name, ShuntingArea), members(box, name)
    if not in_emergency:
        refuse_for(
            cause
            for each in inside
            if each in box.state.points
            for cause in (
                *([Message("{point} is moving", point=box.label(each))] if each in box.state.moving else []),
                *sections.not_clear(box, box.layout.sections_at(each)[0]),
            )
        )
    power.switch_device(box, name, on=False)
    points.tell_shunters(box, area)
    box.changed(*inside, *dict(area.protection))


def throw(box: Box, name: str, to: Position) -> None:
    """From the ground. The signaller of a subordinate box throws his points on request too."""
    if name in box.layout.worked_by and not any(points.handed_over(box, name)):
        points.throw(box, name, to)
        return
    if not any(points.handed_over(box, name)):
        raise RefusalError(Message("{what} is not worked locally", what=box.label(name)))
    if name not in box.state.local:
        refuse_for(points.unprotected(box, box.layout.areas[name]))
    # §44.8: the shunter sees the point, so its occupancy is no bar.
    refuse_for(points.throw_obstacles(box, name, despite_occupancy=True))
    points.move_together(box, name, to)


def hear_shunter(box: Box, report: ShunterReport) -> None:
    with suppress(RefusalError):
        throw(box, report.name, report.position)


def show_signal(box: Box, name: str, clear: bool) -> None:
    """From the ground. It locks nothing, but may not lead into a route."""
    if name not in box.state.local:
        raise RefusalError(Message("{what} is not worked locally", what=box.label(name)))
    if not clear:
        signals.end_substitute(box, name)
        return
    if box.state.signals[name].stopped:
        raise RefusalError(Message("signal {name} is stopped (Stop)", name=name))
    if signals.shows_substitute(box, name):
        raise RefusalError(*_in_use(box, name))
    refuse_for(way_obstacles(box, name))
    box.state.unrouted[name] = None
    signals.show(box, name, Aspect.MS2)


def way_obstacles(box: Box, signal: str) -> Iterator[Message]:
    path = unrouted.path_of(box, signal, shunting=True)
    for step in path:
        yield from sections.not_open(box, step.section)
        for holder, claim in box.holders(step.section, Role.PATH, Role.OVERLAP):
            yield held_by(box, holder.route, claim)
        if step.target.element in box.state.points:
            yield from substitute.wrongly_set(box, step)
    for other in box.state.unrouted:
        if other != signal and _meets(box, path, other):
            yield from _in_use(box, other)


def _meets(box: Box, path: Sequence[Step], other: str) -> bool:
    """§43.5: two shunting movements may share only a station track."""
    shared = {step.section for step in path} & {step.section for step in unrouted.reach_of(box, other)}
    if signals.shows_substitute(box, other):
        return bool(shared)
    stretches = ([step for step in path if step.section == section] for section in shared)
    return not all(is_station_track(box.layout, tuple(steps)) for steps in stretches)


def supervise(box: Box) -> None:
    """A local Ms2 goes out if a point under it moves or fails."""
    for signal in [name for name in box.state.unrouted if name in box.state.local]:
        state = box.state.signals[signal]
        if state.ordered is Aspect.MS2 and (state.stopped or any(way_obstacles(box, signal))):
            signals.end_substitute(box, signal)
