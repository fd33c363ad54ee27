"""The interlocking's whole memory, as plain data that can be copied and compared."""

from enum import Enum, auto
from typing import NamedTuple

from attrs import define, field

from nastawnia.interlocking.blocks.eap import EapEnd
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.passage import Passage
from nastawnia.interlocking.routes.model import Claim
from nastawnia.interlocking.statuses import Aspect, Occupancy
from nastawnia.interlocking.timers import Timers


class Timer(Enum):
    POINT_FAILURE = auto()
    SUBSTITUTE = auto()
    TIMED_RELEASE = auto()
    OVERLAP = auto()
    BLOCK_RELEASE = auto()


@define
class SectionState:
    occupancy: Occupancy = Occupancy.CLEAR
    closed: bool = False
    note: str = ""


@define
class PointState:
    ordered: Position = Position.PLUS
    detected: Position | None = Position.PLUS
    trailed: bool = False
    stopped: bool = False
    closed: bool = False


@define
class SignalState:
    ordered: Aspect
    shown: Aspect
    lamp_failed: bool = False
    stopped: bool = False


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
    swinging: bool = False
    """The onward route is moving the overlap's points."""


class Lock(NamedTuple):
    holder: str
    claim: Claim


@define
class Description:
    """A train number, and the sections that detection says it stands on, rearmost first."""

    number: str
    steps: list[Step]


@define
class State:
    sections: dict[str, SectionState]
    points: dict[str, PointState]
    signals: dict[str, SignalState]
    blocks: dict[str, EapEnd]
    now: int = 0
    point_power: bool = True
    moving: dict[str, None] = field(factory=dict)
    substitutes: dict[str, None] = field(factory=dict)
    """The signals that show Sz."""
    routes: dict[str, SetRoute] = field(factory=dict)
    routes_set: int = 0
    locks: dict[str, list[Lock]] = field(factory=dict)
    claimed_lines: dict[str, bool] = field(factory=dict)
    descriptions: dict[str, list[Description]] = field(factory=dict)
    """By section."""
    timers: Timers[tuple[Timer, str]] = field(factory=Timers)
