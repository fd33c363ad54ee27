"""The true state of everything outside the signal box, as plain data."""

from enum import Enum, StrEnum, auto
from typing import NamedTuple

from attrs import define, field, frozen

from nastawnia.interlocking.blocks.end import BlockEnd
from nastawnia.interlocking.enums import KeyEnum
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.field import PowerOrder, PowerReport, Report
from nastawnia.interlocking.layout.elements import Facing, Position
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Aspect, CrossingStatus, Occupancy, Sensors, Supply, WarrantState
from nastawnia.interlocking.timers import Timers
from nastawnia.interlocking.timetable import Call, Service
from nastawnia.language import Message
from nastawnia.simulation import motion


class Fault(StrEnum):
    DETECTOR = "detector"
    MISCOUNT = "miscount"
    BROKEN_RAIL = "broken-rail"
    NO_SHUNT = "no-shunt"
    TRAILED = "trailed"
    NO_DETECTION = "no-detection"
    JAMMED = "jammed"
    MOTOR = "motor"
    RED_LAMP = "red-lamp"
    NO_CLEAR = "no-clear"
    STUCK = "stuck"
    BLOCK = "block"
    CRITICAL = "critical"
    BOOM = "boom"
    LIGHTS = "lights"
    SENSOR = "sensor"
    SENSOR_2 = "sensor-2"
    SENSOR_3 = "sensor-3"
    FIRE = "fire"
    TOP_LAMP = "top-lamp"
    OFF_SENSOR = "off-sensor"
    BELL = "bell"
    BATTERY = "battery"
    DOOR = "door"
    TRANSMISSION = "transmission"
    MAINS = "mains"
    GENERATOR = "generator"
    UPS = "ups"
    EARTH = "earth"
    SNOW = "snow"
    DOWN = "down"


class Work(KeyEnum):
    POINT = auto()
    TRAIN = auto()
    NEIGHBOUR = auto()
    OFFER = auto()
    CROSSING = auto()
    GENERATOR = auto()
    UPS = auto()
    SIGNALLER = auto()


@define
class Detector:
    train_tracks: int = 0
    loose_vehicle: bool = False
    """One that a script has placed: it is detected, but has no exact place for a train to meet."""
    reset: bool = False
    entered_since_reset: bool = False
    unconfirmed: bool = False
    asked_to_confirm: bool = False
    """It has reported that, so the next ZeroLO is the confirming one."""
    reported: Occupancy = Occupancy.CLEAR

    @property
    def has_vehicle(self) -> bool:
        return self.train_tracks > 0 or self.loose_vehicle


@define
class Blades:
    lie: Position | None = Position.PLUS
    last_lie: Position = Position.PLUS
    wanted: Position = Position.PLUS
    clamped: bool = False


@define
class KeyLock:
    released: bool = False
    taken: bool = False


class Phase(Enum):
    OPEN = auto()
    WARNING = auto()
    ENTRY_BOOMS = auto()
    EXIT_BOOMS = auto()
    CLOSED = auto()
    RAISING = auto()


@define
class CrossingGear:
    sensors: dict[str, Sensors]
    reported: CrossingStatus | None
    phase: Phase = Phase.OPEN
    ends_at: int = 0
    halted_with: int | None = None
    """The milliseconds that the booms had left to move."""
    clearing: bool = False
    warning_since: int = 0
    by_hand: bool = False
    armed: bool = False
    latched: bool = False
    """The warning has failed to end by itself."""
    local: bool | None = None
    """Whether the local panel has it closed; None while it is not in use."""
    activated: dict[str, None] = field(factory=dict)
    trains: dict[str, tuple[str, Facing]] = field(factory=dict)
    """Those between its sensors, with their track and heading."""
    entered: dict[str, int] = field(factory=dict)
    """When each vehicle that its sensors see came into the approach."""
    overdue: bool = False
    """One of them has been there for too long."""


@define
class PowerPlant:
    switches: PowerOrder
    reported: PowerReport
    generator_runs: bool = False
    ups_flat: bool = False


@define
class Visit:
    arrived: int | None = None
    departed: int | None = None
    track: str | None = None


@define
class Run:
    """How a train has kept to its timetable."""

    service: Service
    planned_start: int
    """When it should leave the neighbour."""
    number: str
    visits: list[Visit]
    """One for each call."""
    call: int = 0
    started: int | None = None
    left_by: str | None = None
    joined: str | None = None
    """The train that it has been coupled into."""
    ended: int | None = None
    delayed: int = 0
    not_before: int = 0
    """The instructor has delayed it: it leaves the neighbour, or its stop, no earlier."""

    @property
    def setting_off(self) -> int:
        return max(self.planned_start, self.not_before)

    @property
    def next_call(self) -> Call | None:
        return self.service.calls[self.call] if self.call < len(self.service.calls) else None

    @property
    def is_over(self) -> bool:
        return self.left_by is not None or self.joined is not None


@define
class Stay:
    """A train's stop, until it moves off again."""

    visit: int | None
    tasks: list[tuple[str, str]]
    until: int
    """When the task in hand is done; with none left, when the train may leave."""
    ready: bool = False
    parked: bool = False


@define
class Train:
    service: Service
    steps: list[Step]
    """The tracks under it, from tail to head."""
    starts: list[float]
    """Where each of them begins, in metres along its way."""
    since: int
    length: float
    head: float = 0
    speed: float = 0
    acceleration: float = 0
    limits: list[tuple[float, float]] = field(factory=list)
    """Speeds that hold until the head reaches a place."""
    shunting: bool = False
    coupling: bool = False
    """It has been told to couple to the next vehicles that it meets."""
    caution: float | None = None
    """The speed that holds up to the next signal, after Sz or a block signal at Stop."""
    authority: Message | None = None
    overran: str | None = None
    """A signal passed at Stop: the train stands until that signal gives it Sz."""
    wrecked: bool = False
    held_at: str | None = None
    held_since: int = 0
    may_pass: str | None = None
    stay: Stay | None = None
    keys: list[str] = field(factory=list)
    crossings: dict[str, bool] = field(factory=dict)
    """Those whose sensors it is between, and whether its head has reached the road."""
    watching: list[str | int] = field(factory=list)
    passes: dict[str, int] = field(factory=dict)
    """The signals and shunting limits that a written order lets it pass, with the km/h beyond them."""
    cautions: dict[str, int] = field(factory=dict)
    """The km/h that written orders allow on sections and at crossings."""
    distrusts: list[str] = field(factory=list)
    """Signals whose proceed aspect it has been told is void."""
    stops_at: float | None = None
    """Where its head stops, after shunting past the limit."""
    halted: bool = False
    """By radio."""
    broken: bool = False
    runaway: bool = False

    def head_at(self, now: int) -> float:
        return self.head + motion.after(self.speed, self.acceleration, (now - self.since) / 1000)[0]

    @property
    def is_standing(self) -> bool:
        return self.speed == 0 and self.acceleration == 0

    @property
    def must_stand(self) -> bool:
        return self.halted or self.broken or self.overran is not None


@define
class Neighbour:
    block: BlockEnd | None
    waiting: list[str] = field(factory=list)
    """The numbers of the trains that it has yet to send."""
    offered: str | None = None
    claimed: bool = False
    held: bool = False
    asked: bool = False
    train_seen: bool = False
    intention: str | None = None
    quiet_until: int = 0
    by_hand: bool = False
    """The instructor gives its commands. It still sends its trains once it has the line."""
    # What has been agreed by telephone:
    may_send: bool = True
    may_give: bool = True
    may_free: bool = True
    sends_unblocked: bool = False


class Seen(Enum):
    CHANGE = auto()
    ASPECT = auto()
    SET_OFF = auto()
    ENTERED = auto()
    LEFT = auto()
    PASSED_SIGNAL = auto()


class Sighting(NamedTuple):
    what: Seen
    place: str = ""
    train: str = ""


@frozen
class Incident:
    time: int
    what: Message
    why: tuple[Message, ...]
    place: str = ""


@define
class World:
    station: Station = field(eq=False)
    now: int
    detectors: dict[str, Detector]
    blades: dict[str, Blades]
    ordered_aspects: dict[str, Aspect]
    neighbours: dict[str, Neighbour]
    """Of the lines that lead out of the station or area."""
    crossings: dict[str, CrossingGear]
    plants: dict[str, PowerPlant]
    neighbours_answer: bool = False
    w24: dict[str, bool] = field(factory=dict)
    key_locks: dict[str, KeyLock] = field(factory=dict)
    handed_over: set[str] = field(factory=set)
    warrants: dict[str, WarrantState] = field(factory=dict)
    faults: dict[str, set[Fault]] = field(factory=dict)
    runs: dict[str, Run] = field(factory=dict)
    """By the number that each began with, as are the trains."""
    trains: dict[str, Train] = field(factory=dict)
    trains_on: dict[int, list[str]] = field(factory=dict)
    watchers: dict[str | int, dict[str, None]] = field(factory=dict)
    """The trains whose drivers have an element or a track in view."""
    timers: Timers[tuple[Work, str]] = field(factory=Timers)
    reports: list[Report] = field(factory=list)
    events: list[Event] = field(factory=list)
    incidents: list[Incident] = field(factory=list)
    stirred_lines: dict[str, None] = field(factory=dict)
    actor: str = ""
    stuck_aspects: dict[str, Aspect] = field(factory=dict)
    boards: set[str] = field(factory=set)
    """The signals that are covered by a portable stop board, D1."""
    sightings: list[Sighting] | None = None
    """What the staff have yet to see. None if the shift has no staff."""

    @property
    def layout(self) -> Layout:
        return self.station.layout

    def has_fault(self, name: str, fault: Fault) -> bool:
        return fault in self.faults.get(name, ())

    def lie(self, point: str) -> Position | None:
        return self.blades[point].lie

    def is_moving(self, point: str) -> bool:
        """By its motor or by hand. Jammed blades lie open, but do not move."""
        return (Work.POINT, point) in self.timers

    def plant(self, name: str) -> PowerPlant:
        return self.plants[self.layout.post_of(name).name]

    def is_dead(self, name: str) -> bool:
        return self.plant(name).reported.supply is Supply.NONE

    def key_lock(self, point: str) -> KeyLock:
        """Coupled points share one."""
        return self.key_locks[min(self.layout.together(point))]

    def run_of(self, train: Train) -> Run:
        return self.runs[train.service.number]

    def number(self, train: Train) -> str:
        return self.run_of(train).number

    def numbered(self, number: str) -> Train | None:
        return next((train for train in self.trains.values() if self.number(train) == number), None)

    def record(self, kind: EventKind, subject: str, message: Message) -> None:
        self.events.append(Event(self.now, kind, subject, message))

    def sight(self, what: Seen, place: str = "", train: Train | None = None) -> None:
        if self.sightings is not None:
            self.sightings.append(Sighting(what, place, train.service.number if train else ""))

    def start_timer(self, work: Work, name: str, duration: int = 0) -> None:
        self.timers.start((work, name), self.now + duration)

    def alert_drivers(self, seen: str | int, other_than: Train | None = None) -> None:
        for number in self.watchers.get(seen, ()):
            if self.trains[number] is not other_than:
                self.start_timer(Work.TRAIN, number)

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

    def report_incident(self, what: Message, rule: Message, *trains: Train) -> None:
        self.record(EventKind.INCIDENT, self.number(trains[0]), what)
        self.incidents.append(
            Incident(
                self.now,
                what,
                (*filter(None, (each.authority for each in trains)), rule),
                trains[0].steps[-1].section,
            )
        )

    def wreck(self, what: Message, rule: Message, *trains: Train) -> None:
        """They stay where they are until they are cleared away."""
        if not all(train.wrecked for train in trains):
            self.report_incident(what, rule, *trains)
        for train in trains:
            self.stop_dead(train)

    def stop_dead(self, train: Train) -> None:
        train.head, train.since = train.head_at(self.now), self.now
        train.speed, train.acceleration, train.wrecked = 0, 0, True
        self.timers.cancel((Work.TRAIN, train.service.number))
