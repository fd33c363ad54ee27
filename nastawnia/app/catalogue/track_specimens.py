"""The specimens of track, points and signals (Ie-104 §8.1-12, §8.26)."""

from attrs import evolve

from nastawnia.app.catalogue import layouts
from nastawnia.app.catalogue.layouts import SECTION
from nastawnia.app.catalogue.specimen import NO_DATA, Condition, Specimen, condition
from nastawnia.interlocking.layout.elements import (
    Buffer,
    Derailer,
    Distant,
    Facing,
    Lights,
    Point,
    Position,
    SectionMarker,
    ShuntEnd,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.fittings import Indicator
from nastawnia.interlocking.statuses import Aspect, Key, Locking, Occupancy, TrainNumber, Trip
from nastawnia.language import N_, Message
from nastawnia.symbology.paints import INFO, MARK, TRAIN


def _locking(words: str, kind: Locking) -> Condition:
    return condition(words, locking=frozenset({kind}))


OCCUPIED = condition(N_("occupied"), occupancy=Occupancy.OCCUPIED)
FAULTY = condition(N_("detection failed"), occupancy=Occupancy.FAULTY)
RESET = condition(N_("awaiting the first vehicle"), occupancy=Occupancy.RESET)
_DETECTION = (
    FAULTY,
    condition(N_("reset to be confirmed"), occupancy=Occupancy.UNCONFIRMED),
    RESET,
    OCCUPIED,
)
_TRAIN_ROUTE = _locking(N_("locked in a train route"), Locking.TRAIN)
_ROUTES = (
    _locking(N_("in a route under timed release"), Locking.TIMED_RELEASE),
    _TRAIN_ROUTE,
    _locking(N_("locked in a shunting route"), Locking.SHUNT),
    _locking(N_("locked in an overlap"), Locking.OVERLAP),
)
_IN_AREA = condition(N_("in a shunting area"), in_area=True)
_STOPPED = condition(N_("stopped (Stop)"), stopped=True)
_LOCAL = condition(N_("worked locally"), local=True)
_CLOSED = condition(N_("closed to traffic (Zmk)"), "§8.1.1", closed=True)
_FLANK = _locking(N_("locked for flank protection"), Locking.FLANK)
_NO_DETECTION = condition(N_("no detection"), position=None, moving=False)
_UNSETTLED = (
    condition(N_("trailed"), trailed=True),
    _NO_DETECTION,
    condition(N_("moving"), position=None, moving=True),
)
_MINUS = condition(N_("lying in minus"), "§8.8.1e", position=Position.MINUS, moving=False)
_KEY_FREE = condition(N_("the key can be taken"), key=Key.RELEASED)
_KEY_OUT = condition(N_("the key is out"), key=Key.OUT)

_SZ = condition(N_("substitute signal"), aspect=Aspect.SZ)
_PROCEED = condition(N_("proceed for a train"), aspect=Aspect.S2)
_MS2 = condition(N_("proceed for shunting"), aspect=Aspect.MS2)
_LOCKED = condition(N_("start or end of a locked route"), locked=True)
_AT_STOP = (
    _LOCKED,
    condition(N_("locked for flank protection"), flank=True),
    condition(N_("Stop lamp failed"), lamp_failed=True),
    condition(N_("failed to clear"), stuck=True),
    _STOPPED,
    _IN_AREA,
    _LOCAL,
)


def _signal(title: str, signal: Signal, *aspects: Condition) -> Specimen:
    conditions = (NO_DATA, *aspects, *_AT_STOP)
    layout = layouts.in_track(signal)
    return Specimen(title, ("§8.3", "§9.3"), layout, signal.name, conditions, on_overview=signal.for_trains)


_EXIT = Signal("E", (0, 0), SignalKind.EXIT, Facing.RIGHT)
_TRAIN = TrainNumber("44101")

TRACKS = (
    Specimen(
        N_("Track section"),
        ("§8.1", "§9.1"),
        layouts.track(),
        SECTION,
        (
            NO_DATA,
            *_DETECTION,
            *_ROUTES,
            _IN_AREA,
            _CLOSED,
            condition(N_("the closure has a note"), note="!").given(_CLOSED),
        ),
    ),
    Specimen(
        N_("Track with no detection"),
        ("§8.1", "§9.1"),
        layouts.track(detected=False),
        SECTION,
        (NO_DATA, _ROUTES[2], _IN_AREA, _CLOSED),
    ),
    Specimen(
        N_("Diamond"),
        ("§8.2", "§9.2"),
        layouts.diamond(),
        "K1",
        (
            NO_DATA,
            OCCUPIED,
            *_ROUTES,
            evolve(OCCUPIED, words=Message("occupied on a locked path"), context=(_TRAIN_ROUTE,)),
        ),
    ),
)

SIGNALS = (
    _signal(N_("Train and shunt signal"), evolve(_EXIT, shunt=True), _SZ, _PROCEED, _MS2),
    _signal(N_("Train signal"), _EXIT, _SZ, _PROCEED),
    _signal(N_("Entry signal"), evolve(_EXIT, name="A", kind=SignalKind.ENTRY), _SZ, _PROCEED),
    _signal(N_("Shunt signal"), evolve(_EXIT, name="Tm1", kind=SignalKind.SHUNT), _MS2),
    _signal(N_("Signal with only a red light"), evolve(_EXIT, shows=Lights.STOP)),
    _signal(N_("Red light and shunt signal"), evolve(_EXIT, shows=Lights.STOP, shunt=True), _MS2),
    Specimen(
        N_("Distant or repeater"),
        ("§8.4", "§9.4"),
        layouts.in_track(Distant("ToA", (0, 0), Facing.RIGHT), layouts.far_signal("A"), divides=False),
        "ToA",
        (NO_DATA, condition(N_("announces proceed"), aspect=Aspect.OS2)),
        Message("announces Stop"),
        on_overview=False,
    ),
    Specimen(
        N_("Signal indicator"),
        ("§8.5", "§9.5"),
        layouts.in_track(layouts.far_signal("B"), beside=(Indicator("iB", (0, -3), "B"),)),
        "iB",
        (NO_DATA, _SZ, _PROCEED, _LOCKED),
        centre=-2.8j,
    ),
    Specimen(
        N_("End of a train route"),
        ("§8.6", "§9.6"),
        layouts.track_end(Buffer("Ek", (1, 0), train_end=True)),
        "Ek",
        (NO_DATA, _LOCKED),
    ),
    Specimen(
        N_("End of a shunting route"),
        ("§8.6", "§9.6.1b"),
        layouts.in_track(ShuntEnd("10k", (0, 0), Facing.RIGHT), divides=False),
        "10k",
        (NO_DATA, _LOCKED),
        on_overview=False,
    ),
    Specimen(
        N_("Section marker"),
        ("§8.7", "§9.7"),
        layouts.in_track(SectionMarker("s1", (0, 0), Facing.RIGHT)),
        "s1",
        (NO_DATA, condition(N_("its section is locked"), locked=True)),
        on_overview=False,
    ),
)

_POINT_NAMES = N_("switch, turnout")

POINTS = (
    Specimen(
        N_("Point"),
        ("§8.8", "§9.8"),
        layouts.point(Point("1", (0, 0))),
        "1",
        (
            NO_DATA,
            *_UNSETTLED,
            *_DETECTION,
            *_ROUTES,
            _FLANK,
            _STOPPED,
            _IN_AREA,
            _LOCAL,
            _MINUS,
            evolve(_CLOSED, clause="§8.8.2c"),
        ),
        centre=-0.5j,
        other_names=_POINT_NAMES,
    ),
    Specimen(
        N_("Slip"),
        ("§8.9", "§9.9"),
        layouts.slip(),
        "7ab",
        (NO_DATA, *_UNSETTLED, OCCUPIED, _TRAIN_ROUTE, _STOPPED, _MINUS),
        other_names=_POINT_NAMES,
    ),
    Specimen(
        N_("Derailer"),
        ("§8.10", "§9.10"),
        layouts.in_track(Derailer("Wk1", (0, 0)), divides=False),
        "Wk1",
        (
            NO_DATA,
            *_UNSETTLED,
            _FLANK,
            _STOPPED,
            _IN_AREA,
            _LOCAL,
            evolve(_MINUS, words=Message("off the rail"), clause="§8.10.1b"),
        ),
        Message("on the rail"),
        on_overview=False,
    ),
    Specimen(
        N_("Key-locked point"),
        ("§8.11", "§9.11"),
        layouts.point(Point("5", (0, 0), key=True)),
        "5",
        (NO_DATA, *_ROUTES, _FLANK, _STOPPED, _IN_AREA, _KEY_FREE, _KEY_OUT, _NO_DETECTION),
        Message("the key is locked in"),
        {"key": Key.LOCKED},
        centre=-0.3j,
    ),
    Specimen(
        N_("Line siding"),
        ("§8.12", "§9.12"),
        layouts.point(Point("101", (0, 0), key=True), on_line=True),
        "101",
        (
            NO_DATA,
            _STOPPED,
            _KEY_FREE,
            _KEY_OUT,
            condition(N_("a trip to the siding is enabled"), trip=Trip.ENABLED).given(_KEY_FREE),
            condition(N_("a train has left for the siding"), trip=Trip.LEFT).given(_KEY_OUT),
            _NO_DETECTION,
        ),
        Message("the key is locked in"),
        {"key": Key.LOCKED},
        centre=-0.3j,
    ),
)

TRAIN_NUMBER = Specimen(
    N_("Train number"),
    ("§8.26", "§9.23"),
    layouts.track(),
    SECTION,
    (
        evolve(OCCUPIED, words=Message("on an occupied track")),
        condition(N_("left behind by its train"), trains=(evolve(_TRAIN, stranded=True),)),
        condition(N_("awaits its train"), trains=(evolve(_TRAIN, awaited=True),)),
        _TRAIN_ROUTE,
        condition(N_("two trains on one track"), "§8.26.5", trains=(_TRAIN, TrainNumber("5302"))).given(
            OCCUPIED
        ),
        condition(N_("the train has a note"), trains=(evolve(_TRAIN, note="!"),)).given(OCCUPIED),
    ),
    Message("in the colour of its track"),
    {"trains": (_TRAIN,)},
    pieces=(TRAIN, INFO),
)

MARKING = Specimen(
    N_("Selection and marking"),
    ("§5.3", "§4.10"),
    layouts.in_track(_EXIT),
    "E",
    (
        condition(N_("marked for a special command"), marked=True),
        condition(N_("selected for a command"), selected=True),
    ),
    on_overview=False,
    pieces=(MARK,),
)
