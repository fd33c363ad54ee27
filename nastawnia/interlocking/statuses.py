"""All that a screen is ever told: the states of the equipment, and a heartbeat."""

from enum import Enum, StrEnum, auto
from functools import cached_property

from attrs import frozen

from nastawnia.interlocking.alarms.listing import Alarm
from nastawnia.interlocking.enums import KeyEnum
from nastawnia.interlocking.layout.elements import Direction, Position
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.language import Message


class Occupancy(KeyEnum):
    CLEAR = auto()
    OCCUPIED = auto()
    FAULTY = auto()
    RESET = auto()  # after ZeroLO, until one vehicle has entered and left
    UNCONFIRMED = auto()  # that vehicle has left, and the reset awaits a second ZeroLO


class Locking(KeyEnum):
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
    OS1 = "Os1"
    OS2 = "Os2"
    OS3 = "Os3"
    OS4 = "Os4"
    SP1 = "Sp1"
    SP2 = "Sp2"
    SP3 = "Sp3"
    SP4 = "Sp4"
    DARK = "dark"

    @cached_property
    def is_stop(self) -> bool:
        return self in (Aspect.S1, Aspect.MS1, Aspect.OS1, Aspect.SP1, Aspect.DARK)

    @cached_property
    def is_train_proceed(self) -> bool:
        return not self.is_stop and self not in (Aspect.SZ, Aspect.MS2)


class BlockStage(Enum):
    NEUTRAL = auto()
    REQUESTED = auto()
    PERMITTED = auto()  # Ea: permission has been given before it was asked for
    SET = auto()
    SIGNALLED = auto()  # an exit signal has cleared; on a line with block signals, an exit is set
    DEPARTED = auto()  # type C: the train has left, and Po is due
    USED = auto()
    RETURNING = auto()  # the sender has given an unused direction back, and awaits the receiver's oWbl
    RELEASING = auto()
    REVERSAL_ASKED = auto()
    REVERSING = auto()
    CLOSURE_ASKED = auto()
    CLOSED = auto()
    OPENING_ASKED = auto()


class Proof(Enum):
    """How a train's arrival, or its tail, has been established."""

    NONE = auto()
    EMERGENCY = auto()  # dKo or dSKP
    PROVED = auto()


class Key(Enum):
    LOCKED = auto()
    RELEASED = auto()
    OUT = auto()


class Trip(Enum):
    """A train's trip to a line siding (Ie-104 §8.12)."""

    NONE = auto()
    ENABLED = auto()
    LEFT = auto()


class WarrantState(Enum):
    """Ie-104 §8.20.1d-e."""

    NONE = auto()
    REQUESTED = auto()
    CHANGING = auto()
    GIVEN = auto()
    USED = auto()
    REVOKED = auto()


class Control(Enum):
    """Who works a post, as this seat sees it (Ie-104 §8.22.1)."""

    NOBODY = auto()
    OTHER = auto()
    WE_ASK = auto()
    OURS = auto()
    OTHER_ASKS = auto()
    HANDING_OVER = auto()
    TAKING = auto()  # asked for while nobody has it; a screen is told WE_ASK


class Supply(Enum):
    MAINS = auto()
    GENERATOR = auto()
    UPS = auto()
    NONE = auto()


class Booms(Enum):
    OPEN = auto()
    BETWEEN = auto()
    CLOSED = auto()


class Top(StrEnum):
    """What a crossing's warning signal shows a driver."""

    DARK = "dark"
    OSP2 = "Osp2"
    OSP1 = "Osp1"  # the crossing is not protected: 20 km/h


class Sensors(Enum):
    ON = auto()
    OFF = auto()
    PROVING = auto()  # on again, but idle until one train has passed (Ie-119 §18.21.2)
    FAILED = auto()


class Severity(Enum):
    """Ie-119 §18.5."""

    CRITICAL = auto()
    FIRST = auto()
    SECOND = auto()


@frozen
class Hold:
    """A locked route's claim on an element or section."""

    route: str
    role: str
    """start, end, path, overlap, flank, group, fouling, line, origin, coupled, key, crossing or warrant."""


@frozen
class TrainNumber:
    text: str
    awaited: bool = False
    """Entered by hand on a clear track."""
    stranded: bool = False
    """Its train has gone, and the describer could not tell where."""
    note: str = ""


@frozen
class SectionStatus:
    name: str
    occupancy: Occupancy = Occupancy.CLEAR
    locked_tracks: frozenset[tuple[int, Locking]] = frozenset()
    closed: bool = False
    note: str = ""
    trains: tuple[TrainNumber, ...] = ()
    in_area: bool = False
    unguarded: bool = False
    """A block section whose signals are dark, for want of a direction."""
    holds: tuple[Hold, ...] = ()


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
    in_area: bool = False
    local: bool = False
    key: Key | None = None
    trip: Trip = Trip.NONE
    holds: tuple[Hold, ...] = ()


@frozen
class SignalStatus:
    """A signal of any kind, or a marker at which routes or their sections end."""

    name: str
    aspect: Aspect = Aspect.S1
    locked: bool = False
    flank: bool = False
    lamp_failed: bool = False
    stopped: bool = False
    in_area: bool = False
    local: bool = False
    w24: bool = False
    stuck: bool = False
    holds: tuple[Hold, ...] = ()


@frozen
class BlockStatus:
    """A line, with or without a block."""

    name: str
    direction: Direction = Direction.NEUTRAL
    stage: BlockStage = BlockStage.NEUTRAL
    faulty: bool = False
    arrival: Proof = Proof.NONE
    tail: Proof = Proof.NONE
    stopped: bool = False
    stopped_there: bool = False
    free: bool = False
    wrong_way: frozenset[Direction] = frozenset()
    """Out for NO, in for NP."""
    locked: bool = False
    trains: tuple[str, ...] = ()
    """Nearest first."""
    holds: tuple[Hold, ...] = ()


@frozen
class CrossingTrack:
    section: str
    sensors: Sensors = Sensors.ON
    activated: bool = False
    approached: bool = False
    top_left: Top = Top.DARK
    """For trains that run leftwards."""
    top_right: Top = Top.DARK


@frozen
class CrossingFault:
    severity: Severity
    words: str


@frozen
class CrossingStatus:
    name: str
    tracks: tuple[CrossingTrack, ...]
    booms: Booms = Booms.OPEN
    lowering: bool = False
    halted: bool = False
    warning: bool = False
    """Whether the road signals are on."""
    manual: bool = False
    local: bool = False
    faults: tuple[CrossingFault, ...] = ()
    locked: bool = False
    unacknowledged: bool = False
    holds: tuple[Hold, ...] = ()

    @property
    def is_unfit(self) -> bool:
        return self.local or any(fault.severity is not Severity.SECOND for fault in self.faults)


@frozen
class WarrantStatus:
    name: str
    state: WarrantState = WarrantState.NONE
    holds: tuple[Hold, ...] = ()


@frozen
class SwitchStatus:
    """A device, automatic working, or a shunting area."""

    name: str
    on: bool = False


@frozen
class PostStatus:
    name: str = STATION
    voltage: bool = True
    current: bool = False
    straining: bool = False
    supply: Supply = Supply.MAINS
    generator: bool = False
    earth_fault: bool = False
    heating: bool = False
    automatic_heating: bool = False
    automatic_signals: int = 0
    manual_signals: int = 0
    control: Control = Control.OURS
    counters: tuple[tuple[str, int], ...] = ()
    dispatcher: str = ""
    holder: str = ""
    """With several seats: the one that controls the post, and the one that asks for it."""
    asker: str = ""


@frozen
class NoData:
    """The interlocking answers, but knows nothing of this element."""

    name: str


Status = (
    SectionStatus
    | PointStatus
    | SignalStatus
    | BlockStatus
    | CrossingStatus
    | WarrantStatus
    | SwitchStatus
    | PostStatus
    | NoData
)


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
    alarms: tuple[Alarm, ...] | None = None
    """The whole list, if it has changed."""
    time: int = 0
