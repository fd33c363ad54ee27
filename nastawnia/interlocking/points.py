"""Points and derailers."""

from collections.abc import Iterator

from nastawnia.interlocking import power, sections
from nastawnia.interlocking.box import Box, Causes, RefusalError, refuse_for
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import CutPointMotor, HandOver, PointReport, ThrowPoint
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.layout.fittings import ShuntingArea
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.state import Timer
from nastawnia.interlocking.statuses import Key, Supply
from nastawnia.language import Message


def position(box: Box, name: str) -> Position | None:
    """The end position, if it is the ordered one and is detected."""
    point = box.state.points[name]
    in_place = point.detected is point.ordered and name not in box.state.moving
    return point.ordered if in_place else None


def failures(box: Box, name: str) -> Causes:
    point = box.state.points[name]
    if point.trailed:
        return (Message("{point} has been trailed", point=box.label(name)),)
    if point.detected is not point.ordered and name not in box.state.moving:
        return (Message("{point} has no detection", point=box.label(name)),)
    return ()


def not_open(box: Box, name: str) -> Causes:
    if box.state.points[name].closed:
        return (Message("{point} is closed to traffic", point=box.label(name)),)
    return ()


def must_move(box: Box, name: str, to: Position | None) -> bool:
    return to is not None and box.state.points[name].ordered is not to


def handed_over(box: Box, name: str) -> Causes:
    """Why a point, signal or section is not the dispatcher's to use now."""
    if name in box.state.local:
        return (Message("{what} is worked locally (Lok)", what=box.label(name)),)
    if box.in_area(name):
        return (Message("{what} is handed over", what=box.label(box.layout.areas[name].name)),)
    return ()


def _guarded_areas(box: Box, name: str) -> list[ShuntingArea]:
    if not box.state.switched_on:
        return []
    elements = (box.layout.elements[each] for each in box.state.switched_on)
    return [each for each in elements if isinstance(each, ShuntingArea) and name in dict(each.protection)]


def guarding(box: Box, name: str) -> Iterator[Message]:
    for area in _guarded_areas(box, name):
        yield Message("{point} protects {area}", point=box.label(name), area=box.label(area.name))


def unprotected(box: Box, area: ShuntingArea) -> Iterator[Message]:
    """Why an area that is handed over is not cut off from the train routes."""
    for name, _ in area.protection:
        yield from failures(box, name)
        if name in box.state.moving:
            yield Message("{point} is moving", point=box.label(name))


def tell_shunters(box: Box, area: ShuntingArea) -> None:
    """Ie-4 §44.7.1: they may work only while the area's protection is detected."""
    inside = (name for name, each in box.layout.areas.items() if each is area)
    on = area.name in box.state.switched_on and not any(unprotected(box, area))
    box.orders.append(HandOver(tuple(name for name in inside if name not in box.state.local), on))


def line_siding_obstacles(box: Box, name: str) -> Iterator[Message]:
    """What keeps a signal from leading over a key-locked point out on the line (Ie-4 §71.5, §71.8)."""
    for each in box.layout.together(name):
        yield from failures(box, each)
        if position(box, each) is Position.MINUS:
            yield Message("{point} lies in {position}", point=box.label(each), position=Position.MINUS)


def hindrances(box: Box, name: str, *, despite_occupancy: bool = False) -> Iterator[Message]:
    """What, route locks aside, keeps the point from moving."""
    yield from power.lacking(box, name)
    yield from guarding(box, name)
    if box.state.points[name].stopped:
        yield Message("{point} is stopped (Stop)", point=box.label(name))
    if not despite_occupancy:
        for section in box.layout.sections_at(name):
            yield from sections.not_clear(box, section)


def throw_obstacles(box: Box, name: str, *, despite_occupancy: bool = False) -> Iterator[Message]:
    for each in box.layout.together(name):
        yield from (held_by(box, holder.route, claim) for holder, claim in box.holders(each))
        yield from hindrances(box, each, despite_occupancy=despite_occupancy)


def throw(box: Box, name: str, to: Position, *, despite_occupancy: bool = False) -> None:
    local = [cause for each in box.layout.together(name) for cause in handed_over(box, each)]
    refuse_for([*local, *throw_obstacles(box, name, despite_occupancy=despite_occupancy)])
    move_together(box, name, to)


def move_together(box: Box, name: str, to: Position) -> None:
    for each in box.layout.together(name):
        move(box, each, to)


def move(box: Box, name: str, to: Position) -> None:
    point = box.state.points[name]
    if point.ordered is to and (name in box.state.moving or point.detected is to):
        return
    if name not in box.state.moving:
        point.thrown_blind = position(box, name) is None and not point.trailed
    point.ordered = to
    box.state.moving[name] = None
    box.start_timer(Timer.POINT_FAILURE, name, box.times(name).point_failure)
    box.orders.append(ThrowPoint(name, to))
    box.changed(name, box.layout.post_of(name).name)


def receive(box: Box, report: PointReport) -> None:
    name = report.name
    point = box.state.points[name]
    was_in_place = position(box, name) is not None
    point.detected, point.straining = report.position, report.straining
    # Detection may come back only after the key has.
    if report.position and (point.key is Key.RELEASED or _may_be_moved_by_hand(box, name)):
        point.ordered = report.position
    if report.trailed:
        point.trailed = True
        _end_movement(box, name)
    elif report.position is point.ordered:
        _end_movement(box, name)
        words = Message("{point} lies in {position}", point=box.label(name), position=point.ordered)
        box.record(EventKind.POINT, name, words)
    lost = was_in_place and position(box, name) is None and not _may_be_moved_by_hand(box, name)
    if report.trailed or lost:
        box.record(EventKind.FAULT, name, failures(box, name)[0])
    box.changed(name, box.layout.post_of(name).name)
    for each in box.layout.together(name):
        box.changed(*box.layout.lines_near.get(each, ()))
    for area in _guarded_areas(box, name):
        tell_shunters(box, area)


def _may_be_moved_by_hand(box: Box, name: str) -> bool:
    """With its key out, or with a crank while the power is off (WKD A-5 §29.3)."""
    key = box.state.points[name].key
    if key is not None:
        return key is Key.OUT
    return any(power.lacking(box, name)) and not any(box.holders(name)) and not _guarded_areas(box, name)


def give_up(box: Box, name: str) -> None:
    _end_movement(box, name)
    box.orders.append(CutPointMotor(name))
    box.record(
        EventKind.FAULT, name, Message("{point} has not reached its end position", point=box.label(name))
    )


def _end_movement(box: Box, name: str) -> None:
    box.state.moving.pop(name, None)
    box.state.points[name].thrown_blind = False
    box.state.timers.cancel((Timer.POINT_FAILURE, name))
    box.changed(name, box.layout.post_of(name).name)


def cancel_trailed(box: Box, name: str) -> None:
    point = box.state.points[name]
    if not point.trailed:
        raise RefusalError(Message("{point} has not been trailed", point=box.label(name)))
    point.trailed = False
    box.changed(name)


def set_stopped(box: Box, name: str, stopped: bool) -> None:
    point = box.state.points[name]
    if stopped and point.stopped:
        raise RefusalError(Message("{point} is stopped (Stop)", point=box.label(name)))
    if not stopped and not point.stopped:
        raise RefusalError(Message("{point} is not stopped", point=box.label(name)))
    if name in box.state.moving:
        raise RefusalError(Message("{point} is moving", point=box.label(name)))
    point.stopped = stopped
    box.changed(name)


def set_closed(box: Box, name: str, _note: str = "", *, closed: bool) -> None:
    """A note is kept by the recorder, with the command."""
    point = box.state.points[name]
    if closed:
        refuse_for(not_open(box, name))
    elif not point.closed:
        raise RefusalError(Message("{point} is not closed", point=box.label(name)))
    point.closed = closed
    box.changed(name)


def stop_unpowered(box: Box) -> None:
    posts = box.state.posts.values() if box.state.moving else ()
    if all(each.switches.voltage and each.power.supply is Supply.MAINS for each in posts):
        return
    for name in list(box.state.moving):
        if any(power.lacking(box, name)):
            give_up(box, name)
