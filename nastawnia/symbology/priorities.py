"""One table per symbol, highest priority first (Ie-104 §8). The first rule that holds gives the colour."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from attrs import frozen

from nastawnia.interlocking.statuses import (
    Aspect,
    BlockStage,
    BlockStatus,
    Direction,
    Locking,
    Occupancy,
    PointStatus,
    Proof,
    SignalStatus,
)
from nastawnia.language import N_
from nastawnia.symbology.colours import (
    DARK_RED,
    FAILED,
    GREEN,
    GREY,
    PINK,
    RED,
    UNLIT,
    WHITE,
    YELLOW,
    Colour,
    Look,
    flashing,
)

State = TypeVar("State")


@frozen
class Rule(Generic[State]):
    look: Look
    words: str
    holds: Callable[[State], bool]


class TrackState(NamedTuple):
    """One track's share of its section's status."""

    occupancy: Occupancy
    locking: frozenset[Locking]


NO_DATA: Rule[Any] = Rule(WHITE, N_("no current data"), lambda _: True)
_NORMAL = N_("normal state")

# §8.1.2, §8.8.2b
TRACK: Sequence[Rule[TrackState]] = (
    Rule(FAILED, N_("detection failed"), lambda track: track.occupancy is Occupancy.FAULTY),
    Rule(DARK_RED, N_("awaiting the first vehicle"), lambda track: track.occupancy is Occupancy.RESET),
    Rule(RED, N_("occupied"), lambda track: track.occupancy is Occupancy.OCCUPIED),
    Rule(PINK, N_("in a route under timed release"), lambda track: Locking.TIMED_RELEASE in track.locking),
    Rule(GREEN, N_("locked in a train route"), lambda track: Locking.TRAIN in track.locking),
    Rule(YELLOW, N_("locked in a shunting route"), lambda track: Locking.SHUNT in track.locking),
    Rule(YELLOW, N_("locked in an overlap"), lambda track: Locking.OVERLAP in track.locking),
    Rule(GREY, _NORMAL, lambda _: True),
)

# §8.3.2; route end markers too (§8.6.2)
SIGNAL: Sequence[Rule[SignalStatus]] = (
    Rule(flashing(Colour.WHITE), N_("substitute signal"), lambda signal: signal.aspect is Aspect.SZ),
    Rule(GREEN, N_("proceed for a train"), lambda signal: signal.aspect.is_train_proceed),
    Rule(YELLOW, N_("proceed for shunting"), lambda signal: signal.aspect is Aspect.MS2),
    Rule(RED, N_("start or end of a locked route"), lambda signal: signal.locked),
    Rule(DARK_RED, N_("locked for flank protection"), lambda signal: signal.flank),
    Rule(flashing(Colour.RED), N_("Stop lamp failed"), lambda signal: signal.lamp_failed),
    Rule(PINK, N_("stopped (Stop)"), lambda signal: signal.stopped),
    Rule(GREY, _NORMAL, lambda _: True),
)

_UNSETTLED: Sequence[Rule[PointStatus]] = (
    Rule(flashing(Colour.RED), N_("trailed"), lambda point: point.trailed),
    Rule(flashing(Colour.WHITE), N_("no detection"), lambda point: not point.position and not point.moving),
    Rule(UNLIT, N_("moving"), lambda point: point.moving),
)
_AT_REST: Sequence[Rule[PointStatus]] = (
    Rule(YELLOW, N_("locked for flank protection"), lambda point: Locking.FLANK in point.locking),
    Rule(PINK, N_("stopped (Stop)"), lambda point: point.stopped),
    Rule(GREY, _NORMAL, lambda _: True),
)

# §8.8.2a
POINT: Sequence[Rule[PointStatus]] = (
    *_UNSETTLED,
    Rule(RED, N_("occupied"), lambda point: point.occupied),
    Rule(PINK, N_("in a route under timed release"), lambda point: Locking.TIMED_RELEASE in point.locking),
    Rule(GREEN, N_("locked in a train route"), lambda point: Locking.TRAIN in point.locking),
    Rule(YELLOW, N_("locked in a shunting route"), lambda point: Locking.SHUNT in point.locking),
    Rule(YELLOW, N_("locked in an overlap"), lambda point: Locking.OVERLAP in point.locking),
    *_AT_REST,
)

# §8.10.2a: occupancy and routes colour only the track on either side of a derailer.
DERAILER: Sequence[Rule[PointStatus]] = (*_UNSETTLED, *_AT_REST)


def winner(table: Sequence[Rule[State]], state: State | None) -> Rule[State]:
    return NO_DATA if state is None else next(rule for rule in table if rule.holds(state))


class Arrow(NamedTuple):
    direction: Direction
    a: Look
    b: Look
    words: str


_BLINKING = flashing(Colour.YELLOW)

# §8.18.2b-c: segments a and b by stage, the same in both directions.
_EAP = {
    BlockStage.NEUTRAL: (GREY, GREY, N_("neutral")),
    BlockStage.REQUESTED: (_BLINKING, YELLOW, N_("direction requested")),
    BlockStage.SET: (YELLOW, YELLOW, N_("direction set")),
    BlockStage.SIGNALLED: (YELLOW, RED, N_("exit signal cleared")),
    BlockStage.USED: (RED, RED, N_("direction used")),
    BlockStage.RELEASING: (YELLOW, _BLINKING, N_("direction being released")),
    BlockStage.RETURNING: (_BLINKING, _BLINKING, N_("oWbl requested for an unused direction")),
}

# §8.18.2d, f
KO_LAMP = {Proof.NONE: UNLIT, Proof.EMERGENCY: _BLINKING, Proof.PROVED: GREEN}
SKP_LAMP = {Proof.NONE: UNLIT, Proof.EMERGENCY: flashing(Colour.GREEN), Proof.PROVED: GREEN}


def eap_arrow(block: BlockStatus | None) -> Arrow:
    if block is None:
        return Arrow(Direction.NEUTRAL, WHITE, WHITE, NO_DATA.words)
    if block.faulty:
        return Arrow(Direction.NEUTRAL, FAILED, FAILED, N_("block failed"))
    # Only the receiving end has a row for the oWbl request; the sender sees its direction releasing.
    returned = block.stage is BlockStage.RETURNING and block.direction is Direction.OUT
    return Arrow(block.direction, *_EAP[BlockStage.RELEASING if returned else block.stage])
