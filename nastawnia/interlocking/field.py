"""What passes between the interlocking and the equipment outside: orders out, reports in."""

from attrs import frozen

from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.statuses import Aspect, BlockStage, Occupancy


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


@frozen
class ResetCounter:
    name: str


@frozen
class ClaimLine:
    """Stands for the telephone: the station needs this line, or has closed it."""

    name: str
    claimed: bool


@frozen
class BlockTelegram:
    """Sent by either end of a block when it moves the block to a new stage."""

    name: str
    stage: BlockStage


@frozen
class SectionReport:
    name: str
    occupancy: Occupancy


@frozen
class PointReport:
    name: str
    position: Position | None
    trailed: bool = False


@frozen
class SignalReport:
    """What the lamps show in answer to an order."""

    name: str
    ordered: Aspect
    aspect: Aspect
    lamp_failed: bool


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


Order = ThrowPoint | CutPointMotor | ShowAspect | ResetCounter | ClaimLine | BlockTelegram
Report = (
    SectionReport | PointReport | SignalReport | BlockFaultReport | TailReport | TrainReport | BlockTelegram
)
