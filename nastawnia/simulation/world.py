"""The true state of everything outside the signal box, as plain data."""

from enum import Enum, StrEnum, auto

from attrs import define, field

from nastawnia.interlocking.blocks.eap import EapEnd
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.field import Report
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Aspect, Occupancy
from nastawnia.interlocking.timers import Timers
from nastawnia.interlocking.timetable import Service
from nastawnia.language import Message
from nastawnia.simulation import motion


class Fault(StrEnum):
    DETECTOR = "detector"
    MISCOUNT = "miscount"
    TRAILED = "trailed"
    NO_DETECTION = "no-detection"
    JAMMED = "jammed"
    RED_LAMP = "red-lamp"
    NO_CLEAR = "no-clear"
    BLOCK = "block"
    DOWN = "down"


class Work(Enum):
    POINT = auto()
    TRAIN = auto()
    NEIGHBOUR = auto()


@define
class Detector:
    train_tracks: int = 0
    loose_vehicle: bool = False
    """One that a script has placed: it is detected, but has no exact place for a train to meet."""
    reset: bool = False
    entered_since_reset: bool = False
    reported: Occupancy = Occupancy.CLEAR

    @property
    def has_vehicle(self) -> bool:
        return self.train_tracks > 0 or self.loose_vehicle


@define
class Blades:
    lie: Position | None = Position.PLUS
    last_lie: Position = Position.PLUS
    wanted: Position = Position.PLUS


@define
class Run:
    """How a train has kept to its timetable."""

    service: Service
    planned_start: int
    """When it should leave the neighbour."""
    started: int | None = None
    arrived: int | None = None
    departed: int | None = None
    track: str | None = None
    left_by: str | None = None


@define
class Train:
    service: Service
    steps: list[Step]
    """The tracks under it, from tail to head."""
    starts: list[float]
    """Where each of them begins. Places count the metres from where the head set off."""
    since: int
    head: float = 0
    speed: float = 0
    acceleration: float = 0
    limits: list[tuple[float, float]] = field(factory=list)
    """Speeds that hold until the head reaches a place."""
    on_substitute: bool = False
    overran: str | None = None
    """A signal passed at Stop: the train stands until that signal gives it Sz."""
    wrecked: bool = False
    held_at: str | None = None
    watching: list[str | int] = field(factory=list)

    def head_at(self, now: int) -> float:
        return self.head + motion.after(self.speed, self.acceleration, (now - self.since) / 1000)[0]


@define
class Neighbour:
    block: EapEnd | None
    waiting: list[str] = field(factory=list)
    """The numbers of the trains that it has yet to send."""
    claimed: bool = False
    train_seen: bool = False
    intention: str | None = None
    quiet_until: int = 0


@define
class World:
    station: Station = field(eq=False)
    now: int
    detectors: dict[str, Detector]
    blades: dict[str, Blades]
    ordered_aspects: dict[str, Aspect]
    neighbours: dict[str, Neighbour]
    platform_tracks: set[int]
    neighbours_answer: bool = False
    faults: dict[str, set[Fault]] = field(factory=dict)
    runs: dict[str, Run] = field(factory=dict)
    trains: dict[str, Train] = field(factory=dict)
    trains_on: dict[int, list[str]] = field(factory=dict)
    watchers: dict[str | int, dict[str, None]] = field(factory=dict)
    """The trains whose drivers have an element or a track in view."""
    timers: Timers[tuple[Work, str]] = field(factory=Timers)
    reports: list[Report] = field(factory=list)
    events: list[Event] = field(factory=list)
    stirred_lines: dict[str, None] = field(factory=dict)

    @property
    def layout(self) -> Layout:
        return self.station.layout

    def has_fault(self, name: str, fault: Fault) -> bool:
        return fault in self.faults.get(name, ())

    def lie(self, point: str) -> Position | None:
        return self.blades[point].lie

    def record(self, kind: EventKind, subject: str, message: Message) -> None:
        self.events.append(Event(self.now, kind, subject, message))

    def alert_drivers(self, seen: str | int) -> None:
        for number in self.watchers.get(seen, ()):
            self.timers.start((Work.TRAIN, number), self.now)

    def train_across(self, element: str, other_than: Train | None = None) -> Train | None:
        """The train that stands over a point, derailer or diamond."""
        for step in self.layout.steps_from(element):
            for number in self.trains_on.get(step.track, ()):
                train = self.trains[number]
                if train is not other_than and any(
                    each.target.element == element for each in train.steps[:-1]
                ):
                    return train
        return None

    def wreck(self, message: Message, *trains: Train) -> None:
        """Stop trains dead, for the rest of the shift."""
        if not all(train.wrecked for train in trains):
            self.record(EventKind.INCIDENT, trains[0].service.number, message)
        for train in trains:
            train.head, train.since = train.head_at(self.now), self.now
            train.speed, train.acceleration, train.wrecked = 0, 0, True
            self.timers.cancel((Work.TRAIN, train.service.number))
