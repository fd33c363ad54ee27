"""Points and derailers, and the power that moves them."""

from collections.abc import Iterator

from nastawnia.interlocking import sections
from nastawnia.interlocking.box import Box, RefusalError, refuse_for
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import CutPointMotor, PointReport, ThrowPoint
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.state import Timer
from nastawnia.interlocking.statuses import STATION
from nastawnia.language import Message


def position(box: Box, name: str) -> Position | None:
    """The end position, if it is the ordered one and is detected."""
    point = box.state.points[name]
    in_place = point.detected is point.ordered and name not in box.state.moving
    return point.ordered if in_place else None


def failures(box: Box, name: str) -> Iterator[Message]:
    if box.state.points[name].trailed:
        yield Message("{point} has been trailed", point=box.label(name))
    elif position(box, name) is None and name not in box.state.moving:
        yield Message("{point} has no detection", point=box.label(name))


def not_open(box: Box, name: str) -> Iterator[Message]:
    if box.state.points[name].closed:
        yield Message("{point} is closed to traffic", point=box.label(name))


def must_move(box: Box, name: str, to: Position | None) -> bool:
    return to is not None and box.state.points[name].ordered is not to


def power_words(on: bool) -> Message:
    return Message("the point power is on") if on else Message("the point power is off")


def hindrances(box: Box, name: str, *, despite_occupancy: bool = False) -> Iterator[Message]:
    """What, locks aside, keeps the point from moving."""
    if not box.state.point_power:
        yield power_words(on=False)
    if box.state.points[name].stopped:
        yield Message("{point} is stopped (Stop)", point=box.label(name))
    if not despite_occupancy:
        for section in box.layout.sections_at(name):
            yield from sections.not_clear(box, section)


def throw(box: Box, name: str, to: Position, *, despite_occupancy: bool = False) -> None:
    locks = [held_by(box, holder.route, claim) for holder, claim in box.holders(name)]
    refuse_for([*locks, *hindrances(box, name, despite_occupancy=despite_occupancy)])
    move(box, name, to)


def move(box: Box, name: str, to: Position) -> None:
    point = box.state.points[name]
    if point.ordered is to and (name in box.state.moving or point.detected is to):
        return
    point.ordered = to
    box.state.moving[name] = None
    box.start_timer(Timer.POINT_FAILURE, name, box.station.times.point_failure)
    box.orders.append(ThrowPoint(name, to))
    box.changed(name, STATION)


def receive(box: Box, report: PointReport) -> None:
    name = report.name
    point = box.state.points[name]
    was_in_place = position(box, name) is not None
    point.detected = report.position
    if report.trailed:
        point.trailed = True
        _end_movement(box, name)
    elif report.position is point.ordered:
        _end_movement(box, name)
        words = Message("{point} lies in {position}", point=box.label(name), position=point.ordered)
        box.record(EventKind.POINT, name, words)
    if report.trailed or (was_in_place and position(box, name) is None):
        box.record(EventKind.FAULT, name, next(failures(box, name)))
    box.changed(name)


def give_up(box: Box, name: str) -> None:
    _end_movement(box, name)
    box.orders.append(CutPointMotor(name))
    box.record(
        EventKind.FAULT, name, Message("{point} has not reached its end position", point=box.label(name))
    )


def _end_movement(box: Box, name: str) -> None:
    box.state.moving.pop(name, None)
    box.state.timers.cancel((Timer.POINT_FAILURE, name))
    box.changed(name, STATION)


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


def set_power(box: Box, on: bool) -> None:
    words = power_words(on)
    if box.state.point_power is on:
        raise RefusalError(words)
    box.state.point_power = on
    box.record(EventKind.POWER, STATION, words)
    for name in list(box.state.moving):
        give_up(box, name)
    box.changed(STATION)
