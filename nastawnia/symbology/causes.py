"""What holds an element in its state, as far as the screen has been told."""

from collections.abc import Iterator

from nastawnia.interlocking.layout.elements import Diamond, Distant, Line, Movable
from nastawnia.interlocking.layout.fittings import Indicator
from nastawnia.interlocking.statuses import (
    BlockStatus,
    CrossingStatus,
    Hold,
    Occupancy,
    PointStatus,
    SectionStatus,
    SignalStatus,
    WarrantStatus,
)
from nastawnia.language import N_, Message
from nastawnia.symbology.screen import Screen

_ROLES = {
    "start": N_("Route {route} starts here"),
    "end": N_("Route {route} ends here"),
    "path": N_("In the path of route {route}"),
    "overlap": N_("In the overlap of route {route}"),
    "flank": N_("Protects the flank of route {route}"),
    "group": N_("Shares a section with the path of route {route}"),
    "fouling": N_("Must stay clear for route {route}"),
    "line": N_("Route {route} leads onto this line"),
    "origin": N_("Route {route} comes from this line"),
    "coupled": N_("Coupled to a point of route {route}"),
    "key": N_("Its key is held for the exit route {route}"),
}
_ANY_ROLE = N_("Held by route {route}")


def causes_of(screen: Screen, name: str) -> Iterator[Message]:
    if not screen.is_live:
        yield Message("Nothing has come from the interlocking for two seconds")
        return
    if screen.lacks_data(name):
        yield Message("The interlocking has no data on it")
    if screen.pending and name in screen.pending.marks:
        yield Message("The special command {command} awaits confirmation", command=screen.pending.text)
    yield from _holds(screen, name)
    if section := screen.status(name, SectionStatus):
        yield from _section(screen, section)
    if signal := screen.status(name, SignalStatus):
        yield from _signal(screen, signal)
    if point := screen.status(name, PointStatus):
        yield from _point(screen, point)
    if line := screen.status(name, BlockStatus):
        yield from _line(screen, line)
    if crossing := screen.status(name, CrossingStatus):
        yield from _crossing(crossing)
    yield from _borrowed(screen, name)


def _holds(screen: Screen, name: str) -> Iterator[Message]:
    kinds = (SectionStatus, PointStatus, SignalStatus, BlockStatus, CrossingStatus, WarrantStatus)
    for kind in kinds:
        holds: tuple[Hold, ...] = getattr(screen.status(name, kind), "holds", ())
        for hold in holds:
            yield Message(_ROLES.get(hold.role, _ANY_ROLE), route=hold.route)


def _borrowed(screen: Screen, name: str) -> Iterator[Message]:
    """What it owes to another element."""
    layout = screen.layout
    match element := layout.elements.get(name):
        case Indicator():
            yield Message("Repeats signal {name}", name=element.signal)
            yield from causes_of(screen, element.signal)
        case Distant() if layout.announced[name]:
            yield Message("Announces signal {name}", name=layout.announced[name])
        case Diamond():
            yield from causes_of(screen, layout.sections_at(name)[0])
        case Movable():
            section = screen.status(layout.sections_at(name)[0], SectionStatus)
            if section and section.occupancy is not Occupancy.CLEAR:
                yield Message("Section {name} is not clear", name=section.name)


def _in_area(screen: Screen, status: SectionStatus | SignalStatus | PointStatus) -> Iterator[Message]:
    if status.in_area and (area := screen.layout.areas.get(status.name)):
        yield Message("Shunting area {name} is handed over", name=area.name)


def _restrictions(screen: Screen, status: SignalStatus | PointStatus) -> Iterator[Message]:
    if status.stopped:
        yield Message("Stopped with Stop; oStop lifts it")
    if status.local:
        yield Message("Handed over to be worked locally")
    yield from _in_area(screen, status)


def _section(screen: Screen, section: SectionStatus) -> Iterator[Message]:
    if section.closed:
        yield Message("Closed with Zmk, so drawn as a double line")
    if section.note:
        yield Message("Note: {note}", note=section.note)
    if not screen.layout.is_detected(section.name):
        yield Message("Has no detection, so drawn dashed")
    if section.occupancy is Occupancy.RESET:
        yield Message("Reset with ZeroLO; one vehicle must enter and leave")
    if section.occupancy is Occupancy.UNCONFIRMED:
        yield Message("Awaits a second ZeroLO")
    for train in section.trains:
        yield Message("Train {number}", number=train.text)
        if train.note:
            yield Message("Note: {note}", note=train.note)
    yield from _in_area(screen, section)


def _signal(screen: Screen, signal: SignalStatus) -> Iterator[Message]:
    if not signal.aspect.is_stop:
        yield Message("Shows {aspect}", aspect=f"{signal.aspect}{' + W24' * signal.w24}")
    if signal.flank and not screen.shows_flank_signals:
        yield Message("Flank protection is not coloured unless the View menu asks for it")
    yield from _restrictions(screen, signal)


def _point(screen: Screen, point: PointStatus) -> Iterator[Message]:
    if point.trailed:
        yield Message("Trailed; KSR clears the indication")
    if point.closed:
        yield Message("Closed with Zmk, so drawn as a double line")
    yield from _restrictions(screen, point)
    if partner := screen.layout.get(point.name, Movable).coupled:
        yield Message("Coupled to {name}", name=partner)


def _line(screen: Screen, line: BlockStatus) -> Iterator[Message]:
    yield Message("The line to {neighbour}", neighbour=screen.layout.get(line.name, Line).neighbour)
    for name in screen.layout.approaches[line.name].whole:
        if (section := screen.status(name, SectionStatus)) and section.occupancy is not Occupancy.CLEAR:
            yield Message("Section {name} is not clear", name=name)


def _crossing(crossing: CrossingStatus) -> Iterator[Message]:
    yield from (Message("Fault: {fault}", fault=Message(fault.words)) for fault in crossing.faults)
    if crossing.local:
        yield Message("Handed over to be worked locally")
