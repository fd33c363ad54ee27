"""Detection sections: occupancy, closing, and resetting an axle counter."""

from nastawnia.interlocking.box import Box, Causes, RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import ResetCounter, SectionReport
from nastawnia.interlocking.layout.elements import Point
from nastawnia.interlocking.layout.posts import Detection
from nastawnia.interlocking.statuses import Occupancy
from nastawnia.language import N_, Message

_OCCUPANCY_WORDS = {
    Occupancy.CLEAR: N_("section {name} is clear"),
    Occupancy.OCCUPIED: N_("section {name} is occupied"),
    Occupancy.FAULTY: N_("the detection of section {name} has failed"),
    Occupancy.RESET: N_("section {name} awaits its first vehicle after ZeroLO"),
    Occupancy.UNCONFIRMED: N_("the reset of section {name} awaits its confirming ZeroLO"),
}


def receive(box: Box, report: SectionReport) -> None:
    section = box.state.sections[report.name]
    section.occupancy = report.occupancy
    section.unconfirmed |= report.occupancy is Occupancy.UNCONFIRMED
    kind = EventKind.FAULT if report.occupancy is Occupancy.FAULTY else EventKind.SECTION
    box.record(kind, report.name, Message(_OCCUPANCY_WORDS[report.occupancy], name=report.name))
    box.changed(report.name)
    for track in box.layout.sections[report.name]:
        box.changed(*(port.element for port in track.ends if port.element in box.state.points))


def not_clear(box: Box, name: str) -> Causes:
    if (occupancy := box.state.sections[name].occupancy) is not Occupancy.CLEAR:
        return (Message(_OCCUPANCY_WORDS[occupancy], name=name),)
    return ()


def not_open(box: Box, name: str) -> Causes:
    section = box.state.sections[name]
    if not section.closed:
        return ()
    if section.note:
        return (Message("section {name} is closed ({note})", name=name, note=section.note),)
    return (Message("section {name} is closed", name=name),)


def close(box: Box, name: str, note: str) -> None:
    section = box.state.sections[name]
    if section.closed and not note:
        raise RefusalError(*not_open(box, name))
    section.closed, section.note = True, note
    box.changed(name)


def reopen(box: Box, name: str) -> None:
    section = box.state.sections[name]
    if not section.closed:
        raise RefusalError(Message("section {name} is not closed", name=name))
    section.closed, section.note = False, ""
    box.changed(name)


def counted_section(box: Box, name: str) -> str:
    """ZeroLO is addressed to a section, or to a point in it."""
    return name if name in box.state.sections else box.layout.sections_at(name)[0]


def counter_marks(box: Box, name: str) -> list[str]:
    section = counted_section(box, name)
    return [name, section, *(point.name for point in box.layout.inside(section, Point))]


def reset_counter(box: Box, name: str) -> None:
    section = counted_section(box, name)
    if box.layout.detection[section] in (Detection.CIRCUIT, Detection.NONE):
        raise RefusalError(Message("section {name} has no axle counter", name=section))
    if box.occupancy(section) not in (Occupancy.OCCUPIED, Occupancy.UNCONFIRMED):
        raise RefusalError(Message(_OCCUPANCY_WORDS[box.occupancy(section)], name=section))
    box.orders.append(ResetCounter(section))
    box.state.sections[section].unconfirmed = False
    box.changed(section)


def close_line(box: Box, line: str, note: str) -> None:
    names = box.layout.approaches[line].sections
    if not note and all(box.state.sections[name].closed for name in names):
        raise RefusalError(Message("line {line} is closed", line=line))
    for name in names:
        if note or not box.state.sections[name].closed:
            close(box, name, note)


def reopen_line(box: Box, line: str) -> None:
    if not (
        closed := [name for name in box.layout.approaches[line].sections if box.state.sections[name].closed]
    ):
        raise RefusalError(Message("line {line} is not closed", line=line))
    for name in closed:
        reopen(box, name)
