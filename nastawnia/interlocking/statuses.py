"""All that a screen is ever told: the states of the equipment, and a heartbeat."""

from enum import Enum, StrEnum, auto

from attrs import frozen

from nastawnia.interlocking.layout.elements import Position
from nastawnia.language import Message


class Occupancy(Enum):
    CLEAR = auto()
    OCCUPIED = auto()
    FAULTY = auto()
    RESET = auto()  # after ZeroLO, until one vehicle has entered and left


class Locking(Enum):
    TIMED_RELEASE = auto()
    TRAIN = auto()
    SHUNT = auto()
    OVERLAP = auto()
    FLANK = auto()


class Aspect(StrEnum):
    """The aspects of Ie-1."""

    S1 = "S1"
    S2 = "S2"
    S3 = "S3"
    S4 = "S4"
    S5 = "S5"
    S6 = "S6"
    S7 = "S7"
    S8 = "S8"
    S9 = "S9"
    S10 = "S10"
    S10A = "S10a"
    S11 = "S11"
    S11A = "S11a"
    S12 = "S12"
    S12A = "S12a"
    S13 = "S13"
    S13A = "S13a"
    SZ = "Sz"
    MS1 = "Ms1"
    MS2 = "Ms2"
    DARK = "dark"

    @property
    def is_stop(self) -> bool:
        return self in (Aspect.S1, Aspect.MS1, Aspect.DARK)

    @property
    def is_train_proceed(self) -> bool:
        return not self.is_stop and self not in (Aspect.SZ, Aspect.MS2)


class Direction(StrEnum):
    NEUTRAL = "neutral"
    IN = "in"
    OUT = "out"


class BlockStage(Enum):
    NEUTRAL = auto()
    REQUESTED = auto()
    SET = auto()
    SIGNALLED = auto()  # the direction's one proceed aspect has been shown
    USED = auto()
    RETURNING = auto()  # the sender has given an unused direction back, and awaits the receiver's oWbl
    RELEASING = auto()


class Proof(Enum):
    """How a train's arrival, or its tail, has been established."""

    NONE = auto()
    EMERGENCY = auto()  # dKo or dSKP
    PROVED = auto()


@frozen
class SectionStatus:
    name: str
    occupancy: Occupancy = Occupancy.CLEAR
    locked_tracks: frozenset[tuple[int, Locking]] = frozenset()
    closed: bool = False
    note: str = ""
    trains: tuple[str, ...] = ()


@frozen
class PointStatus:
    """A point or a derailer. With no position and not moving, it has lost its detection."""

    name: str
    position: Position | None = Position.PLUS
    moving: bool = False
    trailed: bool = False
    occupied: bool = False
    locking: frozenset[Locking] = frozenset()
    stopped: bool = False
    closed: bool = False


@frozen
class SignalStatus:
    """A signal, or a marker at which routes end."""

    name: str
    aspect: Aspect = Aspect.S1
    locked: bool = False
    flank: bool = False
    lamp_failed: bool = False
    stopped: bool = False


@frozen
class BlockStatus:
    name: str
    direction: Direction = Direction.NEUTRAL
    stage: BlockStage = BlockStage.NEUTRAL
    faulty: bool = False
    arrival: Proof = Proof.NONE
    tail: Proof = Proof.NONE


STATION = ""
"""The address of the station itself. No element can have this name."""


@frozen
class PowerStatus:
    name: str = STATION
    voltage: bool = True
    current: bool = False


Status = SectionStatus | PointStatus | SignalStatus | BlockStatus | PowerStatus


@frozen
class PendingCommand:
    """A special command between its two phases. Its times count down by the wall clock, in milliseconds."""

    text: str
    words: Message
    marks: tuple[str, ...]
    details: tuple[Message, ...]
    obstacles: tuple[Message, ...]
    confirmable_in: int
    lapses_in: int


@frozen
class Update:
    """What has changed. One is sent at least twice a second, so it is the heartbeat too."""

    beat: int
    statuses: tuple[Status, ...] = ()
    pending: PendingCommand | None = None
