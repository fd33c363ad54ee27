"""One table per symbol, highest priority first (Ie-104 §8). The first rule that holds gives the colour."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from attrs import frozen

from nastawnia.interlocking.statuses import (
    Aspect,
    Booms,
    Control,
    CrossingStatus,
    CrossingTrack,
    Key,
    Locking,
    Occupancy,
    PointStatus,
    PostStatus,
    Sensors,
    SignalStatus,
    Supply,
    SwitchStatus,
    Trip,
    WarrantState,
    WarrantStatus,
)
from nastawnia.language import N_
from nastawnia.symbology.colours import (
    DARK_RED,
    FAILED,
    GREEN,
    GREY,
    PALE_TURQUOISE,
    PINK,
    RED,
    TURQUOISE,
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


Table = Sequence[Rule[State]]


class TrackState(NamedTuple):
    """One track's share of its section's status."""

    occupancy: Occupancy
    locking: frozenset[Locking]
    in_area: bool = False
    unguarded: bool = False


NO_DATA: Rule[Any] = Rule(WHITE, N_("no current data"), lambda _: True)
_NORMAL: Rule[Any] = Rule(GREY, N_("normal state"), lambda _: True)
_IN_AREA: Rule[Any] = Rule(PALE_TURQUOISE, N_("in a shunting area"), lambda each: each.in_area)
_LOCAL: Rule[Any] = Rule(TURQUOISE, N_("worked locally"), lambda each: each.local)
_STOPPED: Rule[Any] = Rule(PINK, N_("stopped (Stop)"), lambda each: each.stopped)

# §8.1.2, §8.8.2b, §8.16.2e
TRACK: Table[TrackState] = (
    Rule(FAILED, N_("detection failed"), lambda track: track.occupancy is Occupancy.FAULTY),
    Rule(
        Look(Colour.RED, Colour.GREY),
        N_("reset to be confirmed"),
        lambda track: track.occupancy is Occupancy.UNCONFIRMED,
    ),
    Rule(DARK_RED, N_("awaiting the first vehicle"), lambda track: track.occupancy is Occupancy.RESET),
    Rule(RED, N_("occupied"), lambda track: track.occupancy is Occupancy.OCCUPIED),
    Rule(PINK, N_("in a route under timed release"), lambda track: Locking.TIMED_RELEASE in track.locking),
    Rule(GREEN, N_("locked in a train route"), lambda track: Locking.TRAIN in track.locking),
    Rule(YELLOW, N_("locked in a shunting route"), lambda track: Locking.SHUNT in track.locking),
    Rule(YELLOW, N_("locked in an overlap"), lambda track: Locking.OVERLAP in track.locking),
    _IN_AREA,
    Rule(flashing(Colour.GREY), N_("clear, with its block signals dark"), lambda track: track.unguarded),
    _NORMAL,
)

# §8.3.2; route end markers too (§8.6.2)
SIGNAL: Table[SignalStatus] = (
    Rule(flashing(Colour.WHITE), N_("substitute signal"), lambda signal: signal.aspect is Aspect.SZ),
    Rule(GREEN, N_("proceed for a train"), lambda signal: signal.aspect.is_train_proceed),
    Rule(YELLOW, N_("proceed for shunting"), lambda signal: signal.aspect is Aspect.MS2),
    Rule(RED, N_("start or end of a locked route"), lambda signal: signal.locked),
    Rule(DARK_RED, N_("locked for flank protection"), lambda signal: signal.flank),
    Rule(flashing(Colour.RED), N_("Stop lamp failed"), lambda signal: signal.lamp_failed),
    _STOPPED,
    _IN_AREA,
    _LOCAL,
    _NORMAL,
)

_UNSETTLED: Table[PointStatus] = (
    Rule(flashing(Colour.RED), N_("trailed"), lambda point: point.trailed),
    Rule(flashing(Colour.WHITE), N_("no detection"), lambda point: not point.position and not point.moving),
    Rule(UNLIT, N_("moving"), lambda point: point.moving),
)
_AT_REST: Table[PointStatus] = (
    Rule(YELLOW, N_("locked for flank protection"), lambda point: Locking.FLANK in point.locking),
    _STOPPED,
    _IN_AREA,
    _LOCAL,
    _NORMAL,
)

_IN_ROUTE: Table[PointStatus] = (
    Rule(PINK, N_("in a route under timed release"), lambda point: Locking.TIMED_RELEASE in point.locking),
    Rule(GREEN, N_("locked in a train route"), lambda point: Locking.TRAIN in point.locking),
    Rule(YELLOW, N_("locked in a shunting route"), lambda point: Locking.SHUNT in point.locking),
    Rule(YELLOW, N_("locked in an overlap"), lambda point: Locking.OVERLAP in point.locking),
)

# §8.8.2a
POINT: Table[PointStatus] = (
    *_UNSETTLED,
    Rule(RED, N_("occupied"), lambda point: point.occupied),
    *_IN_ROUTE,
    *_AT_REST,
)

# §8.10.2a: occupancy and routes colour only the track on either side of a derailer.
DERAILER: Table[PointStatus] = (*_UNSETTLED, *_AT_REST)


# §8.4.2
DISTANT: Table[SignalStatus] = (
    Rule(GREEN, N_("announces proceed"), lambda signal: not signal.aspect.is_stop),
    Rule(GREY, N_("announces Stop"), lambda _: True),
)

# §8.7.2
MARKER: Table[SignalStatus] = (Rule(RED, N_("its section is locked"), lambda marker: marker.locked), _NORMAL)

# §8.11.2, §8.12.2
KEY_POINT: Table[PointStatus] = (*_IN_ROUTE, *_AT_REST)
SIDING_LOCK: Table[PointStatus] = (_STOPPED, _NORMAL)
KEY: Table[PointStatus] = (
    Rule(RED, N_("the key is out"), lambda point: point.key is Key.OUT),
    Rule(GREEN, N_("the key can be taken"), lambda point: point.key is Key.RELEASED),
    Rule(GREY, N_("the key is locked in"), lambda _: True),
)
SIDING_TRACK: Table[PointStatus] = (
    Rule(GREEN, N_("a trip to the siding is enabled"), lambda point: point.trip is Trip.ENABLED),
    Rule(RED, N_("a train has left for the siding"), lambda point: point.trip is Trip.LEFT),
    _NORMAL,
)

# §8.13.2
ATTENDED: Table[CrossingStatus] = (
    Rule(PINK, N_("open to the road"), lambda crossing: crossing.booms is Booms.OPEN),
    Rule(
        flashing(Colour.PINK),
        N_("booms between their ends"),
        lambda crossing: crossing.booms is Booms.BETWEEN,
    ),
    Rule(GREY, N_("closed to the road"), lambda _: True),
)

# §8.14.2
AUTOMATIC: Table[CrossingStatus] = (
    Rule(FAILED, N_("not ready"), lambda crossing: crossing.is_unfit),
    _NORMAL,
)
MANUAL_WARNING: Table[CrossingStatus] = (
    Rule(RED, N_("warning switched on by hand"), lambda crossing: crossing.manual),
    _NORMAL,
)
CROSSING_TRACK: Table[CrossingTrack] = (
    Rule(RED, N_("activated by hand"), lambda track: track.activated),
    Rule(WHITE, N_("sensors off"), lambda track: track.sensors in (Sensors.OFF, Sensors.PROVING)),
    _NORMAL,
)

# §8.15, §8.24
SWITCH: Table[SwitchStatus] = (Rule(GREEN, N_("switched on"), lambda switch: switch.on), _NORMAL)
AREA: Table[SwitchStatus] = (Rule(PALE_TURQUOISE, N_("handed over"), lambda area: area.on), _NORMAL)


def _when(attribute: str, *rows: tuple[object, Look, str]) -> Table[Any]:
    def rule(value: object, look: Look, words: str) -> Rule[Any]:
        return Rule(look, words, lambda status: getattr(status, attribute) is value)

    return (*(rule(*row) for row in rows), _NORMAL)


# §8.20.2
WARRANT: Table[WarrantStatus] = _when(
    "state",
    (WarrantState.REQUESTED, flashing(Colour.GREEN), N_("consent requested")),
    (WarrantState.CHANGING, flashing(Colour.YELLOW), N_("changing over")),
    (WarrantState.GIVEN, GREEN, N_("given")),
    (WarrantState.USED, RED, N_("used")),
    (WarrantState.REVOKED, flashing(Colour.RED), N_("revoked in an emergency")),
)

# §8.22.1
POST: Table[PostStatus] = _when(
    "control",
    (Control.NOBODY, flashing(Colour.RED), N_("controlled by nobody")),
    (Control.OTHER, GREY, N_("controlled from another seat")),
    (Control.WE_ASK, flashing(Colour.GREY), N_("control requested")),
    (Control.OURS, YELLOW, N_("controlled from this seat")),
    (Control.OTHER_ASKS, flashing(Colour.YELLOW), N_("another seat asks for control")),
    (Control.HANDING_OVER, Look(Colour.YELLOW, Colour.GREY), N_("control is being handed over")),
)

# §8.23
VOLTAGE: Table[PostStatus] = _when("voltage", (True, GREEN, N_("the point power is on")))
CURRENT: Table[PostStatus] = (
    Rule(flashing(Colour.RED), N_("a point motor is overloaded"), lambda post: post.straining),
    *_when("current", (True, RED, N_("a point motor is running"))),
)

# §8.24: each lamp's text, and its table. Only a fault flashes.
POST_LAMPS: dict[str, tuple[str, Table[PostStatus]]] = {
    "mains": (
        "Sieć",
        (
            Rule(
                flashing(Colour.RED),
                N_("the mains have failed"),
                lambda post: post.supply is not Supply.MAINS,
            ),
            _NORMAL,
        ),
    ),
    "ups": ("UPS", _when("supply", (Supply.UPS, YELLOW, N_("running on the UPS")))),
    "generator": ("Agr", _when("generator", (True, YELLOW, N_("the generator is running")))),
    "earth": ("Doz", _when("earth_fault", (True, flashing(Colour.RED), N_("there is an earth fault")))),
    "heating": ("GR", _when("heating", (True, GREEN, N_("the point heating is on")))),
    "automatic-heating": (
        "AOR",
        _when("automatic_heating", (True, GREEN, N_("the automatic point heating is on"))),
    ),
    "anp": (
        "ANP",
        (
            Rule(
                GREEN,
                N_("ANP works every signal"),
                lambda post: post.automatic_signals > 0 and not post.manual_signals,
            ),
            Rule(YELLOW, N_("ANP works some signals"), lambda post: post.automatic_signals > 0),
            _NORMAL,
        ),
    ),
}


def winner(table: Table[State], state: State | None) -> Rule[State]:
    return NO_DATA if state is None else next(rule for rule in table if rule.holds(state))
