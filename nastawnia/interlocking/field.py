"""What passes between the interlocking and the equipment outside: orders out, reports in."""

from enum import Enum, auto

from attrs import frozen

from nastawnia.interlocking.layout.elements import Direction, Position
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.statuses import (
    Aspect,
    BlockStage,
    CrossingStatus,
    Occupancy,
    Supply,
    WarrantState,
)
from nastawnia.interlocking.timetable import Service


@frozen
class ThrowPoint:
    name: str
    position: Position


@frozen
class CutPointMotor:
    name: str


@frozen
class ShowAspect:
    name: str
    aspect: Aspect
    w24: bool = False


@frozen
class ResetCounter:
    name: str


@frozen
class ReleaseKey:
    name: str
    released: bool


@frozen
class PowerOrder:
    """A post's switches, as they now stand."""

    name: str
    voltage: bool = True
    heating: bool = False
    automatic_heating: bool = False
    generator: bool = False


class CrossingAction(Enum):
    CLOSE = auto()
    CLOSE_AT_ONCE = auto()
    HALT = auto()
    OPEN = auto()
    ARM = auto()  # for a route
    DISARM = auto()
    ACTIVATE = auto()
    DEACTIVATE = auto()
    SENSORS_OFF = auto()
    SENSORS_ON = auto()


@frozen
class CrossingOrder:
    name: str
    action: CrossingAction
    section: str = ""


@frozen
class WarrantOrder:
    """What the subordinate box sees of a block."""

    name: str
    state: WarrantState


@frozen
class HandOver:
    """The shunters may work these points and pass these signals, or may no longer."""

    names: tuple[str, ...]
    on: bool


@frozen
class HoldTrains:
    """Stands for the telephone: the neighbour is to send nothing until further notice."""

    name: str
    held: bool


@frozen
class AskForLine:
    """Stands for the telephone, where the block has no command to ask with."""

    name: str


@frozen
class ClaimLine:
    """Stands for the telephone: the station needs this line, or has closed it."""

    name: str
    claimed: bool


@frozen
class BlockTelegram:
    """Sent by either end of a block when it changes the block. It gives the sender's view."""

    name: str
    direction: Direction
    stage: BlockStage
    stopped: bool = False
    stopped_there: bool = False


@frozen
class SectionReport:
    name: str
    occupancy: Occupancy


@frozen
class PointReport:
    name: str
    position: Position | None
    trailed: bool = False
    straining: bool = False


@frozen
class KeyReport:
    name: str
    taken: bool


@frozen
class PowerReport:
    name: str
    supply: Supply = Supply.MAINS
    generator: bool = False
    heating: bool = False
    earth_fault: bool = False


@frozen
class CrossingReport:
    """With no status, the transmission is lost."""

    name: str
    status: CrossingStatus | None


@frozen
class SignallerReport:
    """The signaller of the subordinate box attends to one of its blocks."""

    name: str


@frozen
class SignalReport:
    """What the lamps show in answer to an order."""

    name: str
    ordered: Aspect
    aspect: Aspect
    lamp_failed: bool


@frozen
class ShunterReport:
    """A shunter works a point from its local panel."""

    name: str
    position: Position


@frozen
class BlockFaultReport:
    name: str
    faulty: bool


@frozen
class TailReport:
    """The SKP post has seen the tail of the train from this line."""

    name: str


@frozen
class TrainReport:
    """The neighbour names the train that it is sending onto this line."""

    name: str
    number: str


@frozen
class OfferReport:
    """The neighbour has this train to send next."""

    name: str
    number: str


@frozen
class PlanReport:
    service: Service


@frozen
class CrewReport:
    """A standing train's crew gives its number and its place by radio."""

    service: str
    number: str
    steps: tuple[Step, ...]
    replaces: tuple[str, ...] = ()
    ready_for: int | None = None
    """The call that it is ready to leave for."""


Order = (
    ThrowPoint
    | CutPointMotor
    | ShowAspect
    | ResetCounter
    | ReleaseKey
    | PowerOrder
    | CrossingOrder
    | WarrantOrder
    | ClaimLine
    | AskForLine
    | HoldTrains
    | HandOver
    | BlockTelegram
)
Report = (
    SectionReport
    | PointReport
    | KeyReport
    | SignalReport
    | PowerReport
    | CrossingReport
    | SignallerReport
    | ShunterReport
    | BlockFaultReport
    | BlockTelegram
    | TailReport
    | TrainReport
    | OfferReport
    | PlanReport
    | CrewReport
)
