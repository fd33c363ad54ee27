"""One table per symbol, highest priority first (Ie-104 §8). The first rule that holds gives the colour."""

from functools import cache
from typing import Any, NamedTuple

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
    SectionStatus,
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
from nastawnia.symbology.rules import NORMAL, NOT_SHOWN, Rule, Table, otherwise
from nastawnia.symbology.rules import winner as winner


class TrackState(NamedTuple):
    """One track's share of its section's status."""

    occupancy: Occupancy
    locking: frozenset[Locking]
    in_area: bool = False
    unguarded: bool = False


IN_AREA: Rule[Any] = Rule(PALE_TURQUOISE, N_("in a shunting area"), lambda each: each.in_area)
TIMED: Rule[Any] = Rule(
    PINK, N_("in a route under timed release"), lambda each: Locking.TIMED_RELEASE in each.locking
)
TRAIN_ROUTE: Rule[Any] = Rule(
    GREEN, N_("locked in a train route"), lambda each: Locking.TRAIN in each.locking
)
_SHUNT: Rule[Any] = Rule(YELLOW, N_("locked in a shunting route"), lambda each: Locking.SHUNT in each.locking)
_OVERLAP: Rule[Any] = Rule(YELLOW, N_("locked in an overlap"), lambda each: Locking.OVERLAP in each.locking)
_LOCAL: Rule[Any] = Rule(TURQUOISE, N_("worked locally"), lambda each: each.local)
_STOPPED: Rule[Any] = Rule(PINK, N_("stopped (Stop)"), lambda each: each.stopped)

# The arms of points too (§8.8.2b).
TRACK: Table[TrackState] = Table(
    "§8.1.2",
    N_("Track"),
    Rule(FAILED, N_("detection failed"), lambda track: track.occupancy is Occupancy.FAULTY, "b"),
    Rule(
        Look(Colour.RED, Colour.GREY),
        N_("reset to be confirmed"),
        lambda track: track.occupancy is Occupancy.UNCONFIRMED,
        "c",
    ),
    Rule(DARK_RED, N_("awaiting the first vehicle"), lambda track: track.occupancy is Occupancy.RESET, "d"),
    Rule(RED, N_("occupied"), lambda track: track.occupancy is Occupancy.OCCUPIED, "e"),
    TIMED.at("f"),
    TRAIN_ROUTE.at("g"),
    _SHUNT.at("h"),
    _OVERLAP.at("h"),
    IN_AREA.at("i"),
    Rule(
        flashing(Colour.GREY),
        N_("clear, with its block signals dark"),
        lambda track: track.unguarded,
        "§8.16.2e",
    ),
    NORMAL.at("j"),
)

SUBSTITUTE: Rule[SignalStatus] = Rule(
    flashing(Colour.WHITE), N_("substitute signal"), lambda signal: signal.aspect is Aspect.SZ
)
PROCEED: Rule[SignalStatus] = Rule(
    GREEN, N_("proceed for a train"), lambda signal: signal.aspect.is_train_proceed
)

# Route end markers too (§8.6.2). The standard letters this list a-f, then a-e again, so we give none.
SIGNAL: Table[SignalStatus] = Table(
    "§8.3.2",
    N_("Signal or route end"),
    SUBSTITUTE,
    PROCEED,
    Rule(YELLOW, N_("proceed for shunting"), lambda signal: signal.aspect is Aspect.MS2),
    Rule(RED, N_("start or end of a locked route"), lambda signal: signal.locked),
    Rule(DARK_RED, N_("locked for flank protection"), lambda signal: signal.flank),
    Rule(flashing(Colour.RED), N_("Stop lamp failed"), lambda signal: signal.lamp_failed),
    _STOPPED,
    IN_AREA,
    _LOCAL,
    NORMAL,
)

_UNSETTLED: tuple[Rule[PointStatus], ...] = (
    Rule(flashing(Colour.RED), N_("trailed"), lambda point: point.trailed),
    Rule(flashing(Colour.WHITE), N_("no detection"), lambda point: not point.position and not point.moving),
    Rule(UNLIT, N_("moving"), lambda point: point.moving),
)
_IN_ROUTE = (TIMED, TRAIN_ROUTE, _SHUNT, _OVERLAP)
_HELD: tuple[Rule[PointStatus], ...] = (
    Rule(YELLOW, N_("locked for flank protection"), lambda point: Locking.FLANK in point.locking),
    _STOPPED,
    IN_AREA,
)
_FIELD_Z = N_("Field Z")

POINT: Table[PointStatus] = Table(
    "§8.8.2a",
    _FIELD_Z,
    *_UNSETTLED,
    Rule(RED, N_("occupied"), lambda point: point.occupied),
    *_IN_ROUTE,
    *_HELD,
    _LOCAL,
    NORMAL,
)

# Occupancy and routes colour only the track on either side of a derailer.
DERAILER: Table[PointStatus] = Table("§8.10.2a", _FIELD_Z, *_UNSETTLED, *_HELD, _LOCAL, NORMAL)

DISTANT: Table[SignalStatus] = Table(
    "§8.4.2",
    N_("Distant or repeater"),
    Rule(GREEN, N_("announces proceed"), lambda signal: not signal.aspect.is_stop, "b"),
    otherwise(GREY, N_("announces Stop")).at("c"),
)
MARKER: Table[SignalStatus] = Table(
    "§8.7.2",
    N_("Section marker"),
    Rule(RED, N_("its section is locked"), lambda marker: marker.locked),
    NORMAL,
)

KEY_POINT: Table[PointStatus] = Table("§8.11.2a", _FIELD_Z, *_IN_ROUTE, *_HELD, NORMAL)
SIDING_LOCK: Table[PointStatus] = Table("§8.12.2a", _FIELD_Z, _STOPPED, NORMAL)
KEY: Table[PointStatus] = Table(
    "§8.11.2b",
    N_("Key symbol"),
    Rule(RED, N_("the key is out"), lambda point: point.key is Key.OUT),
    Rule(GREEN, N_("the key can be taken"), lambda point: point.key is Key.RELEASED),
    otherwise(GREY, N_("the key is locked in")),
)
SIDING_TRACK: Table[PointStatus] = Table(
    "§8.12.2c",
    N_("Siding track"),
    Rule(GREEN, N_("a trip to the siding is enabled"), lambda point: point.trip is Trip.ENABLED),
    Rule(RED, N_("a train has left for the siding"), lambda point: point.trip is Trip.LEFT),
    NORMAL,
)

ATTENDED: Table[CrossingStatus] = Table(
    "§8.13.2a",
    N_("Road edges"),
    Rule(PINK, N_("open to the road"), lambda crossing: crossing.booms is Booms.OPEN),
    Rule(
        flashing(Colour.PINK),
        N_("booms between their ends"),
        lambda crossing: crossing.booms is Booms.BETWEEN,
    ),
    otherwise(GREY, N_("closed to the road")),
)
CROSSING_LOCK: Table[CrossingStatus] = Table(
    "§8.13.2b",
    N_("End bars"),
    Rule(YELLOW, N_("locked in a route"), lambda crossing: crossing.locked),
    NOT_SHOWN,
)
AUTOMATIC: Table[CrossingStatus] = Table(
    "§8.14.2", N_("Road edges"), Rule(FAILED, N_("not ready"), lambda crossing: crossing.is_unfit), NORMAL
)
MANUAL_WARNING: Table[CrossingStatus] = Table(
    "§8.14.2",
    N_("End bars"),
    Rule(RED, N_("warning switched on by hand"), lambda crossing: crossing.manual),
    NORMAL,
)
CROSSING_TRACK: Table[CrossingTrack] = Table(
    "§8.14.2",
    N_("Bars at a track"),
    Rule(RED, N_("activated by hand"), lambda track: track.activated),
    Rule(WHITE, N_("sensors off"), lambda track: track.sensors in (Sensors.OFF, Sensors.PROVING)),
    NORMAL,
)

_ON: Rule[SwitchStatus] = Rule(GREEN, N_("switched on"), lambda switch: switch.on)
AUTOMATIC_WORKING: Table[SwitchStatus] = Table("§8.15", N_("Automatic working (SM)"), _ON, NORMAL)
DEVICE: Table[SwitchStatus] = Table("§8.24", N_("Device lamp"), _ON, NORMAL)
AREA: Table[SwitchStatus] = Table(
    "§4.13.13", N_("Shunting area"), Rule(PALE_TURQUOISE, N_("handed over"), lambda area: area.on), NORMAL
)


def when(attribute: str, value: object, look: Look, words: str, item: str = "") -> Rule[Any]:
    return Rule(look, words, lambda status: getattr(status, attribute) is value, item)


WARRANT: Table[WarrantStatus] = Table(
    "§8.20.2",
    N_("Order or consent"),
    when("state", WarrantState.REQUESTED, flashing(Colour.GREEN), N_("consent requested"), "b"),
    when("state", WarrantState.CHANGING, flashing(Colour.YELLOW), N_("changing over"), "c"),
    when("state", WarrantState.GIVEN, GREEN, N_("given"), "d"),
    when("state", WarrantState.USED, RED, N_("used"), "e"),
    when("state", WarrantState.REVOKED, flashing(Colour.RED), N_("revoked in an emergency"), "f"),
    NORMAL,
)

POST: Table[PostStatus] = Table(
    "§8.22.1",
    N_("Name of the post"),
    when("control", Control.NOBODY, flashing(Colour.RED), N_("controlled by nobody"), "b"),
    when("control", Control.WE_ASK, flashing(Colour.GREY), N_("control requested"), "d"),
    when("control", Control.OURS, YELLOW, N_("controlled from this seat"), "e"),
    when("control", Control.OTHER_ASKS, flashing(Colour.YELLOW), N_("another seat asks for control"), "f"),
    when(
        "control",
        Control.HANDING_OVER,
        Look(Colour.YELLOW, Colour.GREY),
        N_("control is being handed over"),
        "g",
    ),
    otherwise(GREY, N_("controlled from another seat")).at("c"),
)

VOLTAGE: Table[PostStatus] = Table(
    "§8.23.1", "V", when("voltage", True, GREEN, N_("the point power is on")), NORMAL
)
CURRENT: Table[PostStatus] = Table(
    "§8.23.2",
    "A",
    when("straining", True, flashing(Colour.RED), N_("a point motor is overloaded")),
    when("current", True, RED, N_("a point motor is running")),
    NORMAL,
)


def _lamp(text: str, *rules: Rule[PostStatus]) -> Table[PostStatus]:
    return Table("§8.24", text, *rules, NORMAL)


# A table's title is its lamp's text. Only a fault flashes.
POST_LAMPS = {
    "mains": _lamp(
        "Sieć",
        Rule(flashing(Colour.RED), N_("the mains have failed"), lambda post: post.supply is not Supply.MAINS),
    ),
    "ups": _lamp("UPS", when("supply", Supply.UPS, YELLOW, N_("running on the UPS"))),
    "generator": _lamp("Agr", when("generator", True, YELLOW, N_("the generator is running"))),
    "earth": _lamp("Doz", when("earth_fault", True, flashing(Colour.RED), N_("there is an earth fault"))),
    "heating": _lamp("GR", when("heating", True, GREEN, N_("the point heating is on"))),
    "automatic-heating": _lamp(
        "AOR", when("automatic_heating", True, GREEN, N_("the automatic point heating is on"))
    ),
    "anp": _lamp(
        "ANP",
        Rule(
            GREEN,
            N_("ANP works every signal"),
            lambda post: post.automatic_signals > 0 and not post.manual_signals,
        ),
        Rule(YELLOW, N_("ANP works some signals"), lambda post: post.automatic_signals > 0),
    ),
}

CLOSURE_NOTE: Table[SectionStatus] = Table(
    "§8.1.3",
    N_("Ground of the name"),
    Rule(YELLOW, N_("the closure has a note"), lambda section: bool(section.note)),
    NOT_SHOWN,
)
TRAIN_NOTE: Table[SectionStatus] = Table(
    "§8.26.5",
    N_("Exclamation mark"),
    Rule(YELLOW, N_("the train has a note"), lambda section: any(each.note for each in section.trains)),
    NOT_SHOWN,
)
COLUMN_ROW: Table[str] = Table(
    "§8.26.7", N_("Column of train numbers"), Rule(RED, N_("a train is on the line"), bool), NOT_SHOWN
)


@cache
def train_number(track: Look) -> Table[SectionStatus]:
    """The first rule colours the number's ground, and the others its figures."""
    return Table(
        "§8.26.4",
        N_("Train number"),
        when("occupancy", Occupancy.OCCUPIED, RED, N_("on an occupied track"), "§8.26.3"),
        Rule(
            flashing(track.first),
            N_("left behind by its train"),
            lambda section: any(each.stranded for each in section.trains),
        ),
        Rule(RED, N_("awaits its train"), lambda section: all(each.awaited for each in section.trains)),
        otherwise(track, N_("in the colour of its track")),
    )


class Attention(NamedTuple):
    marked: bool
    selected: bool


MARKING: Table[Attention] = Table(
    "§5.3",
    N_("Marking"),
    when("marked", True, Look(Colour.ORANGE), N_("marked for a special command"), ".2"),
    when("selected", True, Look(Colour.AZURE), N_("selected for a command"), ".1"),
    NOT_SHOWN,
)
