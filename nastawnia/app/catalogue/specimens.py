"""The specimens of crossings, posts and the rest; and all of them in the order of Ie-104 §8."""

from nastawnia.app.catalogue import layouts
from nastawnia.app.catalogue.layouts import POST, SECTION
from nastawnia.app.catalogue.line_specimens import BLOCKS, TRAIN_COLUMN, WRONG_WAY
from nastawnia.app.catalogue.specimen import NO_DATA, Specimen, condition
from nastawnia.app.catalogue.track_specimens import MARKING, POINTS, SIGNALS, TRACKS, TRAIN_NUMBER
from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.statuses import (
    Booms,
    Control,
    CrossingFault,
    CrossingTrack,
    Sensors,
    Severity,
    Supply,
    WarrantState,
)
from nastawnia.language import N_, Message
from nastawnia.symbology.paints import SYMBOL
from nastawnia.symbology.priorities import POST_LAMPS

_ON = condition(N_("switched on"), on=True)


def _beside(element: fittings.Fitting) -> Layout:
    return layouts.in_track(layouts.far_signal("A"), beside=(element,))


_CROSSINGS = (
    Specimen(
        N_("Attended crossing"),
        ("§8.13", "§9.13"),
        layouts.track(fittings.Crossing("133", (0, 0), fittings.Category.A, (SECTION,))),
        "133",
        (
            NO_DATA,
            condition(N_("open to the road"), booms=Booms.OPEN),
            condition(N_("booms between their ends"), booms=Booms.BETWEEN),
            condition(N_("locked in a route"), locked=True),
        ),
        Message("closed to the road"),
        {"booms": Booms.CLOSED},
        centre=-0.6j,
        width=13,
    ),
    Specimen(
        N_("Automatic crossing (ssp)"),
        ("§8.14", "§9.14"),
        layouts.track(fittings.Crossing("435", (0, 0), fittings.Category.B, (SECTION,))),
        "435",
        (
            NO_DATA,
            condition(N_("not ready"), faults=(CrossingFault(Severity.FIRST, N_("not ready")),)),
            condition(N_("warning switched on by hand"), manual=True),
            condition(N_("activated by hand"), tracks=(CrossingTrack(SECTION, activated=True),)),
            condition(N_("sensors off"), tracks=(CrossingTrack(SECTION, Sensors.OFF),)),
        ),
        centre=-0.6j,
        width=13,
    ),
    Specimen(
        N_("Automatic working (SM)"),
        ("§8.15", "§9.15"),
        _beside(fittings.AutomaticWorking("SM1", (0, -1.3), "A", "e")),
        "SM1",
        (NO_DATA, _ON),
        centre=-1j,
    ),
)

_WARRANT = Specimen(
    N_("Order or consent"),
    ("§8.20", "§9.17"),
    _beside(fittings.Consent("Oz1", (0, -1.6), ("A",))),
    "Oz1",
    (
        NO_DATA,
        condition(N_("consent requested"), state=WarrantState.REQUESTED),
        condition(N_("changing over"), state=WarrantState.CHANGING),
        condition(N_("given"), state=WarrantState.GIVEN),
        condition(N_("used"), state=WarrantState.USED),
        condition(N_("revoked in an emergency"), state=WarrantState.REVOKED),
    ),
    centre=-1j,
    on_overview=False,
)

_POSTS = (
    Specimen(
        N_("Name of the post"),
        ("§8.22", "§9.19"),
        layouts.post(),
        POST,
        (
            NO_DATA,
            condition(N_("controlled by nobody"), control=Control.NOBODY),
            condition(N_("controlled from another seat"), control=Control.OTHER),
            condition(N_("control requested"), control=Control.WE_ASK),
            condition(N_("another seat asks for control"), control=Control.OTHER_ASKS),
            condition(N_("control is being handed over"), control=Control.HANDING_OVER),
        ),
        Message("controlled from this seat"),
        centre=-0.7,
        width=8,
        pieces=(SYMBOL,),
    ),
    Specimen(
        N_("Point power (V, A)"),
        ("§8.23", "§9.20"),
        layouts.post(),
        POST,
        (
            NO_DATA,
            condition(N_("the point power is on"), voltage=True),
            condition(N_("a point motor is running"), current=True),
            condition(N_("a point motor is overloaded"), straining=True),
        ),
        centre=1.7,
        width=9.4,
        on_overview=False,
        pieces=("v", "a"),
    ),
    Specimen(
        N_("Lamps of the post"),
        ("§8.24", "§9.21"),
        layouts.post(),
        POST,
        (
            NO_DATA,
            condition(N_("the mains have failed"), supply=Supply.GENERATOR),
            condition(N_("running on the UPS"), supply=Supply.UPS),
            condition(N_("the generator is running"), generator=True),
            condition(N_("there is an earth fault"), earth_fault=True),
            condition(N_("the point heating is on"), heating=True),
            condition(N_("the automatic point heating is on"), automatic_heating=True),
            condition(N_("ANP works every signal"), automatic_signals=2, manual_signals=0),
            condition(N_("ANP works some signals"), automatic_signals=1, manual_signals=1),
        ),
        centre=14.1,
        width=15.3,
        on_overview=False,
        pieces=tuple(POST_LAMPS),
    ),
    Specimen(
        N_("Device lamp"),
        ("§8.24", "§9.21"),
        _beside(fittings.Device("Ośw", (0, -1.6))),
        "Ośw",
        (NO_DATA, _ON),
        centre=-1j,
        on_overview=False,
    ),
    Specimen(
        N_("Shunting area"),
        ("§4.13.13", "§9.22"),
        _beside(fittings.ShuntingArea("Rm1", (0, -1.6), (SECTION,))),
        "Rm1",
        (NO_DATA, condition(N_("handed over"), on=True)),
        centre=-1j,
        on_overview=False,
    ),
)

_FIXTURES = Specimen(
    N_("Buildings, platforms, buffers"),
    ("§8.28-29", "§9.26-27"),
    layouts.fixtures(),
    "Lp",
    (),
    Message("signal box, platform, flyover, buffer, and track that goes on"),
    centre=-0.5j,
    width=18,
)

SPECIMENS = (
    *TRACKS,
    *SIGNALS,
    *POINTS,
    *_CROSSINGS,
    *BLOCKS,
    _WARRANT,
    WRONG_WAY,
    *_POSTS,
    TRAIN_NUMBER,
    TRAIN_COLUMN,
    _FIXTURES,
    MARKING,
)
