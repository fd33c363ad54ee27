"""The context that every rule works in: the station, its state, and what is waiting to go out."""

from collections.abc import Iterable, Iterator

from nastawnia.interlocking.blocks.eap import EapEnd
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.field import Order
from nastawnia.interlocking.layout.elements import BlockType, Derailer, Line, Point, Signal
from nastawnia.interlocking.routes.model import Claim, Role, Route
from nastawnia.interlocking.state import PointState, SectionState, SetRoute, SignalState, State, Timer
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Aspect, Occupancy
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import Message


class RefusalError(Exception):
    """Raised before a command has changed anything."""

    def __init__(self, *causes: Message) -> None:
        self.causes = tuple(dict.fromkeys(causes))


def refuse_for(causes: Iterable[Message]) -> None:
    if found := list(causes):
        raise RefusalError(*found)


def stop_aspect(signal: Signal) -> Aspect:
    return Aspect.S1 if signal.for_trains else Aspect.MS1


class Box:
    def __init__(self, station: Station, now: int) -> None:
        self.station = station
        self.layout = layout = station.layout
        self.state = State(
            sections={name: SectionState() for name in layout.sections},
            points={each.name: PointState() for each in (*layout.all(Point), *layout.all(Derailer))},
            signals={
                each.name: SignalState(stop_aspect(each), stop_aspect(each)) for each in layout.all(Signal)
            },
            blocks={line.name: EapEnd(line.skp) for line in layout.all(Line) if line.block is BlockType.EAP},
            now=now,
        )
        self.orders: list[Order] = []
        self.events: list[Event] = []
        # Dicts, not sets: the order of work must not depend on hashing.
        self.unsettled: dict[str, None] = {}
        self.unreported: dict[str, None] = {}

    def changed(self, *names: str) -> None:
        """Have whatever depends on these evaluated again, and their statuses sent."""
        for name in names:
            self.unsettled[name] = self.unreported[name] = None

    def record(self, kind: EventKind, subject: str, message: Message) -> None:
        self.events.append(Event(self.state.now, kind, subject, message))

    def start_timer(self, timer: Timer, name: str, seconds: float) -> None:
        self.state.timers.start((timer, name), self.state.now + milliseconds(seconds))

    def route_of(self, set_route: SetRoute) -> Route:
        return self.station.routes[set_route.route]

    def holders(self, name: str, *roles: Role) -> Iterator[tuple[SetRoute, Claim]]:
        """The set routes that claim an element or section in one of the roles, or in any."""
        for lock in self.state.locks.get(name, ()):
            if not roles or lock.claim.role in roles:
                yield self.state.routes[lock.holder], lock.claim

    def occupancy(self, section: str) -> Occupancy:
        return self.state.sections[section].occupancy

    def label(self, name: str) -> Message:
        """An element or section as the dispatcher calls it."""
        match self.layout.elements.get(name):
            case None:
                return Message("section {name}", name=name)
            case Point():
                return Message("point {name}", name=name)
            case Derailer():
                return Message("derailer {name}", name=name)
            case Signal():
                return Message("signal {name}", name=name)
            case Line():
                return Message("line {name}", name=name)
        return Message("element {name}", name=name)
