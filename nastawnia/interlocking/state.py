"""The interlocking's whole memory, as plain data that can be copied and compared."""

from enum import Enum, auto
from typing import NamedTuple

from attrs import define, field

from nastawnia.interlocking.alarms.listing import AlarmList
from nastawnia.interlocking.blocks.end import BlockEnd
from nastawnia.interlocking.enums import KeyEnum
from nastawnia.interlocking.field import PowerOrder, PowerReport
from nastawnia.interlocking.layout.elements import Direction, Position
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.passage import Passage
from nastawnia.interlocking.routes.model import Claim
from nastawnia.interlocking.statuses import (
    Aspect,
    Control,
    CrossingStatus,
    Key,
    Occupancy,
    Trip,
    WarrantState,
)
from nastawnia.interlocking.timers import Timers
from nastawnia.interlocking.timetable import Service


class Timer(KeyEnum):
    POINT_FAILURE = auto()
    SUBSTITUTE = auto()
    TIMED_RELEASE = auto()
    OVERLAP = auto()
    BLOCK = auto()
    CROSSING = auto()
    WARRANT = auto()
    HANDOVER = auto()
    AUTOMATION = auto()
    ALARM = auto()


@define
class SectionState:
    occupancy: Occupancy = Occupancy.CLEAR
    closed: bool = False
    note: str = ""
    unconfirmed: bool = False
    """Its reset awaits the second ZeroLO, whatever has entered since."""


@define
class PointState:
    ordered: Position = Position.PLUS
    detected: Position | None = Position.PLUS
    trailed: bool = False
    stopped: bool = False
    closed: bool = False
    straining: bool = False
    key: Key | None = None
    trip: Trip = Trip.NONE
    thrown_blind: bool = False
    """It had lost its detection before the present throw began."""


@define
class SignalState:
    ordered: Aspect
    shown: Aspect
    lamp_failed: bool = False
    stuck: bool = False
    """It failed to clear when it was last ordered to."""
    stopped: bool = False
    w24: bool = False

    @property
    def stays_clear(self) -> bool:
        """Its lamps show proceed, though it has been put back."""
        return self.shown.is_train_proceed and not self.ordered.is_train_proceed


@define
class LineState:
    wrong_way: frozenset[Direction] = frozenset()
    claimed: bool = False
    running_in: bool = False
    """A train has yet to clear the danger point behind the entry signal."""
    offer: str | None = None
    asked: bool = False
    held: bool = False


@define
class CrossingState:
    status: CrossingStatus | None
    warning_since: int = 0
    armed: bool = False


@define
class Block:
    """One block of the station block."""

    state: WarrantState = WarrantState.NONE
    becoming: WarrantState = WarrantState.NONE


@define
class PostState:
    switches: PowerOrder
    power: PowerReport
    control: Control = Control.OURS
    counters: dict[str, int] = field(factory=dict)
    """Of special commands, by code."""


@define
class Seating:
    """Who works a post, where several seats share the interlocking."""

    holder: str = ""
    asker: str = ""
    kept_for: str = ""
    taken_from: str = ""


class Authority(Enum):
    """What a route's start signal may do."""

    PENDING = auto()  # clears once the route is locked
    GIVEN = auto()
    WITHDRAWN = auto()  # stays at Stop until the dispatcher sets the route again


@define
class SetRoute:
    key: str
    """Tells two settings of one route apart: its remains may stay locked while it is set again."""
    route: str
    overlap: int | None
    """Which way the overlap takes; None once it is released."""
    held: list[bool]
    passages: list[Passage] = field(factory=list)
    approach: Passage = Passage.AWAITED
    locked: bool = False
    authority: Authority = Authority.PENDING
    signalled: bool = False
    """Its signal has been clear, so a train may be coming whatever it shows now."""
    swinging: bool = False
    """The onward route is moving the overlap's points."""
    automatic: str | None = None
    """The automatic working that keeps it set."""


class Lock(NamedTuple):
    holder: str
    claim: Claim


@define
class Description:
    """A train number, and the sections that detection says it stands on, rearmost first."""

    number: str
    steps: list[Step]
    awaited: bool = False
    stranded: bool = False
    note: str = ""
    entered_at: int | None = None
    """When its head entered the foremost section, if that was seen."""


@define
class Plan:
    """How far automatic route setting has got with a train of the timetable."""

    service: Service
    call: int = 0
    standing: bool = False
    """It has yet to report ready to leave."""
    held_since: int | None = None
    reported_at: str | None = None
    """The signal at which the dispatcher has been told that it is held."""
    throat_turn: int = 0
    """Trains pass the route signals of a throat in the order of these. 0 if it has no turn."""


@define
class Automation:
    signals: dict[str, None] = field(factory=dict)
    """Those under ANP."""
    excluded: dict[str, None] = field(factory=dict)
    """The trains that are not."""
    plans: dict[str, Plan] = field(factory=dict)
    """By the train's present number."""
    closed: dict[str, None] = field(factory=dict)
    """The crossings that it has closed, and so may open."""
    keys: dict[str, None] = field(factory=dict)
    """The keys that it has released."""


@define
class State:
    sections: dict[str, SectionState]
    points: dict[str, PointState]
    signals: dict[str, SignalState]
    lines: dict[str, LineState]
    blocks: dict[str, BlockEnd]
    crossings: dict[str, CrossingState]
    warrants: dict[str, Block]
    posts: dict[str, PostState]
    now: int = 0
    moving: dict[str, None] = field(factory=dict)
    unrouted: dict[str, None] = field(factory=dict)
    """The signals that show Sz, or Ms2 under local working: they lock nothing."""
    substitute_lines: dict[str, None] = field(factory=dict)
    """The lines that an Sz leads onto."""
    switched_on: dict[str, None] = field(factory=dict)
    """Devices, automatic workings and shunting areas."""
    local: dict[str, None] = field(factory=dict)
    """The points and signals that are handed over one by one."""
    routes: dict[str, SetRoute] = field(factory=dict)
    routes_set: int = 0
    locks: dict[str, list[Lock]] = field(factory=dict)
    trains: dict[str, Description] = field(factory=dict)
    descriptions: dict[str, list[str]] = field(factory=dict)
    """The numbers on each section, from left to right."""
    automation: Automation = field(factory=Automation)
    alarms: AlarmList = field(factory=AlarmList)
    awaited_alarms: dict[str, int] = field(factory=dict)
    """When each cause that is no alarm at first becomes one."""
    dispatcher: str = ""
    seats: dict[str, Seating] = field(factory=dict)
    """By post. Empty where there is one desk."""
    timers: Timers[tuple[Timer, str]] = field(factory=Timers)
