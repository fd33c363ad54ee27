"""The context that every rule works in: the station, its state, and what is waiting to go out."""

from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from nastawnia.interlocking.alarms.listing import AlarmKind
from nastawnia.interlocking.aspects import stop_aspect
from nastawnia.interlocking.blocks.end import BlockEnd
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.field import Order, PowerOrder, PowerReport
from nastawnia.interlocking.layout.elements import BlockType, Derailer, Distant, Line, Movable, Point, Signal
from nastawnia.interlocking.layout.fittings import Crossing, ShuntingArea, Warrant
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import Times
from nastawnia.interlocking.routes.model import Claim, Role, Route
from nastawnia.interlocking.state import (
    Block,
    CrossingState,
    LineState,
    PointState,
    PostState,
    SectionState,
    SetRoute,
    SignalState,
    State,
    Timer,
)
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import CrossingStatus, CrossingTrack, Key, Occupancy
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import N_, Message

Causes = tuple[Message, ...]


class RefusalError(Exception):
    """Raised before a command has changed anything."""

    def __init__(self, *causes: Message) -> None:
        self.causes = tuple(dict.fromkeys(causes))


def refuse_for(causes: Iterable[Message]) -> None:
    if found := list(causes):
        raise RefusalError(*found)


class Notice(NamedTuple):
    """An alarm that a happening raises, where the state afterwards would not tell of it."""

    subject: str
    code: str
    kind: AlarmKind
    words: Message
    depends_on: tuple[str, ...] = ()
    """An alarm of one of these says it all."""


class Wait(NamedTuple):
    """ANP can do nothing for a train until one of these changes, or the first of these times comes."""

    names: set[str]
    times: list[int]


_LABELS = {
    Point: N_("point {name}"),
    Derailer: N_("derailer {name}"),
    Signal: N_("signal {name}"),
    Line: N_("line {name}"),
    Crossing: N_("crossing {name}"),
    ShuntingArea: N_("shunting area {name}"),
}


def _first_state(layout: Layout, now: int) -> State:
    signals: list[Signal | Distant] = [*layout.all(Signal), *layout.all(Distant)]
    return State(
        sections={name: SectionState() for name in layout.sections},
        points={each.name: PointState(key=Key.LOCKED if each.key else None) for each in layout.all(Movable)},
        signals={each.name: SignalState(stop_aspect(each), stop_aspect(each)) for each in signals},
        lines={name: LineState() for name in layout.approaches},
        blocks={
            line.name: BlockEnd.of(line) for line in layout.all(Line) if line.block is not BlockType.NONE
        },
        crossings={
            each.name: CrossingState(CrossingStatus(each.name, tuple(map(CrossingTrack, each.sections))))
            for each in layout.all(Crossing)
        },
        warrants={each.name: Block() for each in layout.all(Warrant)},
        posts={name: PostState(PowerOrder(name), PowerReport(name)) for name in layout.posts},
        now=now,
    )


class Box:
    def __init__(self, station: Station, now: int, state: State | None = None) -> None:
        self.station = station
        self.layout = station.layout
        self.state = state or _first_state(station.layout, now)
        self.orders: list[Order] = []
        self.events: list[Event] = []
        # Dicts, not sets: the order of work must not depend on hashing.
        self.unsettled: dict[str, None] = {}
        self.unreported: dict[str, None] = {}
        self.unreviewed: dict[str, None] = {}
        self.notices: list[Notice] = []
        self.unseen: set[str] = set()
        """What has changed since ANP last looked."""
        self.waits: dict[str, Wait] = {}
        """By train. They only spare ANP work that would change nothing, so they need not be saved."""
        self.diversions: dict[str, dict[Hashable, dict[str, tuple[Route, ...] | None]]] = {}
        """Nor need these: by train, by what it needs, and by track, the ways that ANP has found."""
        self.seat: str | None = None
        """Whose command is being carried out, where there are several seats."""

    def changed(self, *names: str) -> None:
        """Have whatever depends on these evaluated again, and their statuses sent."""
        for name in names:
            self.unsettled[name] = self.unreported[name] = self.unreviewed[name] = None
        self.unseen.update(names)

    def reconsider(self, *names: str) -> None:
        """The same, where their own statuses and alarms stay as they are."""
        for name in names:
            self.unsettled[name] = None

    def record(self, kind: EventKind, subject: str, message: Message) -> None:
        self.events.append(Event(self.state.now, kind, subject, message))

    def report_fault(self, notice: Notice) -> None:
        self.record(EventKind.FAULT, notice.subject, notice.words)
        self.notices.append(notice)

    def acknowledge(self, key: str, serial: int) -> None:
        if alarm := self.state.alarms.acknowledge(key, serial):
            self.record(
                EventKind.ALARM, alarm.subject, Message("alarm acknowledged: {words}", words=alarm.words)
            )
            self.unreported[alarm.subject] = None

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

    def post(self, name: str) -> PostState:
        """That of an element or section."""
        return self.state.posts[self.layout.post_of(name).name]

    def times(self, name: str) -> Times:
        return self.layout.post_of(name).times

    def in_area(self, name: str) -> bool:
        """Whether it lies in a shunting area that has been handed over."""
        return name in self.layout.areas and self.layout.areas[name].name in self.state.switched_on

    def label(self, name: str) -> Message:
        """An element, section or post as the dispatcher calls it."""
        if name in self.layout.sections:
            return Message("section {name}", name=name)
        if name in self.layout.elements:
            return Message(_LABELS.get(type(self.layout.elements[name]), N_("element {name}")), name=name)
        return Message("{name}", name=self.layout.posts[name].title if name else self.station.name)
