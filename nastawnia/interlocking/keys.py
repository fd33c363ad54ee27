"""Key-locked points, in a station and at a line siding (Ie-104 §8.11-12, Ie-4 §71.4-5)."""

from collections.abc import Iterator

from nastawnia.interlocking import points, sections, unrouted
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box, RefusalError, refuse_for
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import KeyReport, ReleaseKey
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.statuses import Key, Trip
from nastawnia.language import N_, Message

_WORDS = {
    Key.LOCKED: N_("the key of {point} is locked in"),
    Key.RELEASED: N_("the key of {point} is free in its lock"),
    Key.OUT: N_("the key of {point} is out of its lock"),
}


def _words(box: Box, name: str) -> Message:
    return Message(_WORDS[box.state.points[name].key or Key.LOCKED], point=box.label(name))


def _set(box: Box, name: str, key: Key, trip: Trip | None = None) -> None:
    for each in box.layout.together(name):
        point = box.state.points[each]
        point.key = key
        if trip is not None and (line := lines.siding_line(box, each)):
            point.trip = trip
            box.changed(line)
        box.changed(each)
    box.record(EventKind.POINT, name, _words(box, name))


def release_obstacles(box: Box, name: str) -> Iterator[Message]:
    if box.state.points[name].key is not Key.LOCKED:
        yield _words(box, name)
        return
    for each in box.layout.together(name):
        yield from (held_by(box, holder.route, claim) for holder, claim in box.holders(each))
        yield from unrouted.leading_over(box, each)
        if box.state.points[each].stopped:
            yield Message("{point} is stopped (Stop)", point=box.label(each))
        if line := lines.siding_line(box, each):
            yield from lines.exit_obstacles(box, line, signal_given=False)
            yield from unrouted.leading_over(box, line)
            for section in box.layout.approaches[line].whole:
                yield from sections.not_clear(box, section)
            for holder, _ in box.holders(line, Role.LINE):
                yield Message("route {route} leads onto line {line}", route=holder.route, line=line)


def release(box: Box, name: str) -> None:
    refuse_for(release_obstacles(box, name))
    _set(box, name, Key.RELEASED, Trip.ENABLED)
    box.orders.append(ReleaseKey(name, released=True))


def lock(box: Box, name: str) -> None:
    if box.state.points[name].key is not Key.RELEASED:
        raise RefusalError(_words(box, name))
    refuse_for(cause for each in box.layout.together(name) for cause in points.failures(box, each))
    _set(box, name, Key.LOCKED, Trip.NONE)
    box.orders.append(ReleaseKey(name, released=False))


def receive(box: Box, report: KeyReport) -> None:
    _set(box, report.name, Key.OUT if report.taken else Key.RELEASED)
