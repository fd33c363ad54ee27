"""The priority tables of the overview picture (Ie-104 §9)."""

from typing import Any, NamedTuple

from nastawnia.interlocking.statuses import CrossingStatus, Key, Occupancy, PointStatus, SignalStatus
from nastawnia.language import N_
from nastawnia.symbology import priorities
from nastawnia.symbology.colours import GREY, RED, YELLOW
from nastawnia.symbology.priorities import IN_AREA, PROCEED, SUBSTITUTE, TIMED, TRAIN_ROUTE, TrackState
from nastawnia.symbology.rules import NORMAL, NOT_SHOWN, Rule, Table, otherwise

# The arms of points too (§9.8.2b). A failed or reset section is occupied to the interlocking, so never grey.
TRACK: Table[TrackState] = Table(
    "§9.1.2",
    N_("Track"),
    Rule(RED, N_("occupied"), lambda track: track.occupancy is not Occupancy.CLEAR, "b"),
    TIMED.at("c"),
    TRAIN_ROUTE.at("d"),
    IN_AREA.at("e"),
    NORMAL.at("f"),
)

# Indicators and route end markers too (§9.5.2, §9.6.2).
SIGNAL: Table[SignalStatus] = Table(
    "§9.3.2", N_("Signal or route end"), SUBSTITUTE.at("b"), PROCEED.at("c"), IN_AREA.at("d"), NORMAL.at("e")
)

_FRAME = N_("Frame")
_STOPPED: Rule[Any] = Rule(YELLOW, N_("stopped (Stop)"), lambda each: each.stopped)
_LOCAL: Rule[Any] = Rule(YELLOW, N_("worked locally"), lambda each: each.local)
_KEY_FREE: Rule[PointStatus] = Rule(
    RED, N_("the key is not locked in"), lambda point: point.key is not Key.LOCKED
)

SIGNAL_FRAME: Table[SignalStatus] = Table(
    "§9.3.1b",
    _FRAME,
    Rule(RED, N_("Stop lamp failed"), lambda signal: signal.lamp_failed),
    Rule(RED, N_("failed to clear"), lambda signal: signal.stuck),
    _STOPPED,
    _LOCAL,
    NOT_SHOWN,
)
POINT_FRAME: Table[PointStatus] = Table(
    "§9.8.2",
    _FRAME,
    Rule(RED, N_("trailed"), lambda point: point.trailed, "d"),
    Rule(RED, N_("no detection"), lambda point: not point.position and not point.moving, "d"),
    _STOPPED.at("e"),
    _LOCAL.at("e"),
    NOT_SHOWN,
)

KEY_BRANCH: Table[PointStatus] = Table("§9.11.1c", N_("Branch"), NORMAL)
KEY_POINT: Table[PointStatus] = Table(
    "§9.11.2a", N_("Key lock"), _KEY_FREE, otherwise(GREY, N_("the key is locked in"))
)
KEY_FRAME: Table[PointStatus] = Table(
    "§9.11.2b",
    _FRAME,
    _KEY_FREE,
    Rule(RED, N_("no detection"), lambda point: not point.position and not point.moving),
    NOT_SHOWN,
)
SIDING_KEY: Table[PointStatus] = Table("§9.12.2a", priorities.KEY.title, *priorities.KEY.rules)
SIDING_TRACK: Table[PointStatus] = Table(
    "§9.12.2b", priorities.SIDING_TRACK.title, *priorities.SIDING_TRACK.rules
)
SIDING_FRAME: Table[PointStatus] = Table("§9.12.2c", _FRAME, *KEY_FRAME.rules)

AUTOMATIC: Table[CrossingStatus] = Table("§9.14.2", priorities.AUTOMATIC.title, *priorities.AUTOMATIC.rules)


class LineState(NamedTuple):
    is_set: bool
    is_occupied: bool
    """Only ever of a line that takes one train at a time."""


BLOCK: Table[LineState] = Table(
    "§9.16.2a",
    N_("Arrow"),
    Rule(RED, N_("direction set, line occupied"), lambda line: line.is_set and line.is_occupied),
    Rule(YELLOW, N_("direction set"), lambda line: line.is_set),
    otherwise(GREY, N_("neutral")),
)
