"""The rest of Ie-104 §8: shapes, parts of symbols, and lists whose states exclude one another."""

import pytest
from stages import (
    DISTRICT,
    EAC,
    EAP,
    EQUIPMENT,
    JUNCTION,
    NO_DATA,
    OURS,
    SYMBOLS,
    YARD,
    expect,
)

from nastawnia.symbology.paints import COLUMN, INFO, NOTE, TRAIN
from nastawnia.symbology.scene import Scene

CLOSED = "P1 Zamk; !until P1.road closed 60"
ENTRY = f"{CLOSED}; A E Pociąg"
TRIP = "W Wbl; !neighbour W Pzk; 101 ZwKl"
TRIP_LEFT = f"{TRIP}; !ground 101 take-key; {CLOSED}; C W Pociąg; !occupy iz1; !occupy itW; !clear iz1"
CONSENT = "V NP; Oz ZZ"
OTHERS = "OPO; !ground station ZPO"
TWO_TRACKS = (
    *DISTRICT,
    ("  SM1:", "  P9: {type: crossing, category: B, sections: [itW, itV], at: [6, 0]}\n  SM1:"),
)
THROUGH = "!neighbour W Wbl; W Pzk; X Wbl; !neighbour X Pzk; A X Pociąg"

# By station: the clause and the state; a script; what is then shown.
CASES = {
    SYMBOLS: [
        ("1.1-detected", "!wait 0", "it1.line single, it1.stroke solid"),
        ("1.1-undetected", "!occupy it5", "it5.line single, it5.stroke dashed, it5 grey"),
        ("1.1-closed", "it1 Zmk", "it1.line double, it1.stroke solid, it1 grey"),
        ("1.1-closed-undetected", "it5 Zmk", "it5.line double, it5.stroke dashed"),
        ("1.1-closed-occupied", "it1 Zmk; !occupy it1", "it1.line double, it1 red"),
        (
            "1.2-occupied-over-timed",
            "A F Pociąg; !wait 3; A ZCZ; !expect 2 pink; !occupy iz2",
            "iz2 red, 2 red, it2 pink",
        ),
        ("3.2-start-of-route", "A E Pociąg; A Stój", "A red, E red"),
        ("3.2-start-of-shunting-route", "Tm1 E Manewr; Tm1 Stój", "Tm1 red, E red"),
        ("3.2-end-of-exit", "E X Pociąg", "B red"),
        ("3.2-stop-lamp-fails-behind-proceed", "A E Pociąg; !fault A red-lamp", "A green"),
        ("3.2-shunt-signal-no-data", NO_DATA, "Tm1 white"),
        ("3.2-shunt-signal-ms2", "Tm1 E Manewr", "Tm1 yellow"),
        ("3.2-shunt-signal-ms2-over-local", "Tm1 Lok; !ground Tm1 clear", "Tm1 yellow"),
        ("3.2-shunt-signal-lamp", "Tm1 Stop; !fault Tm1 red-lamp", "Tm1 red/black"),
        ("3.2-shunt-signal-stopped", "Tm1 Stop", "Tm1 pink"),
        ("3.2-shunt-signal-area", "R1 Lok; !wait 3", "Tm1 pale-turquoise"),
        ("3.2-shunt-signal-local", "Tm1 Lok", "Tm1 turquoise"),
        ("6.2-shunt-end-basic", "!wait 0", "Ek grey, 4k grey"),
        ("6.2-shunt-end-locked", "E Ek Manewr; F 4k Manewr; !wait 3", "Ek red, 4k red"),
        ("6.2-shunt-end-passed-by-a-train-route", "E X Pociąg", "Ek grey"),
        ("6.2-shunt-end-no-data", f"E Ek Manewr; {NO_DATA}", "Ek white, 4k white"),
        ("7.2-basic", "!wait 0", "s1 grey"),
        ("7.2-locked", "E X Pociąg", "s1 red"),
        ("7.2-locked-for-shunting", "E Ek Manewr", "s1 red"),
        ("7.2-released", "E X Pociąg; !expect s1 red; !special E ZDP", "s1 grey"),
        ("7.2-locked-when-the-link-returns", f"E X Pociąg; {NO_DATA}; !repair link; !wait 1", "s1 red"),
        ("7.2-other-way", "B C Pociąg", "s1 grey"),
        ("7.2-no-data", f"E X Pociąg; {NO_DATA}", "s1 white"),
        ("8.1e-end-positions", "2 Minus; !wait 3", "1.position plus, 2.position minus"),
        ("8.1e-unknown", "!fault 1 no-detection; !fault 2 trailed", "1.position none, 2.position none"),
        ("8.1e-no-data", NO_DATA, "1.position none, Wk4.position none"),
        ("8.2a-trailed-in-end-position", "!fault 2 trailed; !repair 2", "2.position plus, 2 red/black"),
        ("8.2a-too-long-moving", "!fault 2 jammed; 2 Minus; !expect 2 black; !wait 10", "2 white/black"),
        ("8.2a-moving-over-occupied", "!occupy iz2; !special 2 MinBZ", "2 black, iz2 red"),
        ("10.1b-on-and-off", "!expect Wk4.position plus; Wk4 Minus; !wait 3", "Wk4.position minus"),
        ("10.1b-unknown", "!fault Wk4 no-detection", "Wk4.position none"),
        ("10.2b-route", "F 4k Manewr; !wait 3", "izW yellow"),
        ("10.2b-occupied", "!occupy izW", "izW red, Wk4 grey"),
        ("11.2a-not-red-when-occupied", "!occupy it2", "it2 red, 5 grey"),
        ("11.2a-exit-from-its-track", "F X Pociąg; !wait 3", "5 yellow"),
        ("11.2a-exit-the-other-way", "D W Pociąg; !wait 3", "5 yellow"),
        ("11.2b-locked-in", "!wait 0", "5.key grey, 5.position plus"),
        ("11.2b-free", "5 ZwKl", "5.key green, 5.position none"),
        ("11.2b-out", "5 ZwKl; !ground 5 take-key", "5.key red, 5.position none"),
        ("11.2b-back", "5 ZwKl; !ground 5 take-key; !ground 5 return-key", "5.key green"),
        ("21.2-off", "!wait 0", "X.no black, X.np black"),
        ("21.2-on", "X NO; W NP", "X.no turquoise, X.np black, W.no black, W.np turquoise"),
        ("22.1a-no-data", NO_DATA, "station white"),
        ("22.1b-nobody", "OPO", "station red/black"),
        ("22.1c-another", OTHERS, "station grey"),
        ("22.1d-we-ask", f"{OTHERS}; ZPO", "station grey/black"),
        ("22.1e-ours", "!wait 0", "station yellow"),
        ("22.1f-another-asks", "!ground station ZPO", "station yellow/black"),
        ("22.1g-agreed", "!ground station ZPO; OPO", "station yellow/grey"),
        ("22.2a-we-ask-for-a-free-post", "OPO; ZPO; !until station grey/black 1; !wait 5", "station yellow"),
        ("22.2b-taken-over", f"{OTHERS}; ZPO; !ground station OPO; !wait 5", "station yellow"),
        ("22.2b-handed-over", "!ground station ZPO; OPO; !wait 5", "station grey"),
        ("23-basic", "oNN", "station.v grey, station.a grey"),
        ("23-voltage", "!wait 0", "station.v green, station.a grey"),
        ("23-current", "1 Minus", "station.v green, station.a red"),
        ("23-overcurrent", "!fault 1 jammed; 1 Minus; !wait 4", "station.a red/black"),
        ("26.1-six-characters", "!occupy it1; it1 Nr AB1234", "it1.train AB1234"),
        ("26.2-none", "!occupy it1", "it1.train none, it1 red"),
        ("26.3-occupied", "!occupy it1; it1 Nr 1", "it1.train-colour white-on-red"),
        ("26.4-awaited", "it1 Nr 1", "it1.train-colour red"),
        ("26.4-left-behind", "!occupy it1; it1 Nr 1; !clear it1; !wait 5", "it1.train-colour grey/black"),
        ("26.4-as-its-track", "!occupy it1; it1 Nr 1; !fault it1 detector", "it1.train-colour white/red"),
        ("26.5-note", "!occupy it1; it1 Nr 1; !expect it1.info black; it1 Info late", "it1.info yellow"),
    ],
    JUNCTION: [
        ("6.2-train-end-basic", "!wait 0", "Hk grey"),
        ("6.2-train-end-locked", "H Hk Pociąg", "Hk red"),
        ("6.2-train-end-no-data", f"H Hk Pociąg; {NO_DATA}", "Hk white"),
    ],
    YARD: [
        ("8.2c-others-as-flank", "Tm1 Tm5 Manewr; !wait 3; !occupy iz1", "1 red, 2 red, 3 yellow"),
        ("8.2c-occupied-with-no-route", "!occupy iz1", "1 red, 2 red, 3 red"),
    ],
    EQUIPMENT: [
        ("4.2a-no-data", NO_DATA, "ToA white, SpE white"),
        ("4.2b-distant-proceed", ENTRY, "ToA green, SpE grey"),
        ("4.2b-repeater-proceed", f"{OURS}; E X Pociąg; !until E green 90", "SpE green, ToA grey"),
        ("4.2c-warning", "!wait 0", "ToA grey, SpE grey"),
        ("4.2c-warning-at-sz", "!special A SZ; !special E SZ", "ToA grey, SpE grey"),
        ("4.2c-warning-at-ms2", "E Ek Manewr; !until E yellow 90", "SpE grey"),
        ("4.2c-warning-in-a-locked-route", f"{ENTRY}; A Stój", "ToA grey, SpE grey"),
        ("9-basic", "!wait 0", "4ab grey, 4cd grey"),
        ("9-route", f"{OURS}; E X Pociąg", "4ab green, 4cd green"),
        ("9-occupied", "!occupy iz4", "4ab red, 4cd red"),
        ("9-each-half-by-itself", "4ab Stop; 4cd Minus", "4ab pink, 4cd black"),
        ("12.2-basic", "!wait 0", "101 grey, 101.position plus, 101.key grey, 101.siding grey"),
        ("12.2a-stopped", "101 Stop", "101 pink"),
        ("12.2a-no-data-over-stopped", f"101 Stop; {NO_DATA}", "101 white"),
        ("12.2a-not-red-when-occupied", "!occupy itW", "101 grey"),
        ("12.2-trip", TRIP, "101 grey, 101.position minus, 101.key green, 101.siding green"),
        ("12.2-key-out", f"{TRIP}; !ground 101 take-key", "101.key red, 101.siding green"),
        ("12.2-train-left", TRIP_LEFT, "101.key red, 101.siding red"),
        ("13.2-open", "!wait 0", "P1 pink, P1.lock black"),
        ("13.2-open-in-the-pre-warning", "P1 Zamk; !wait 5", "P1 pink"),
        ("13.2-falling", "P1 Zamk; !wait 18", "P1 pink/black"),
        ("13.2-half-closed", "P1 Zamk; !wait 28", "P1 pink/black"),
        ("13.2-rising", f"{CLOSED}; P1 Otw; !wait 2", "P1 pink/black"),
        ("13.2-closed", CLOSED, "P1 grey, P1.lock black"),
        ("13.2-locked", ENTRY, "P1 grey, P1.lock yellow"),
        ("13.2-no-data-over-open", NO_DATA, "P1 white"),
        ("13.2-no-data-over-locked", f"{ENTRY}; !fault P1 transmission", "P1 white"),
        ("24-off", "!wait 0", "Ośw grey"),
        ("24-on", "Ośw Włącz", "Ośw green"),
    ],
    TWO_TRACKS: [
        ("14.2-basic", "!wait 0", "P9 grey, P9.track1 grey, P9.track2 grey, P9.manual grey"),
        ("14.2-critical", "!fault P9 critical", "P9 white/red, P9.track1 grey, P9.manual grey"),
        ("14.2-not-ready", "!fault P9 lights", "P9 white/red"),
        ("14.2-activated", "!special P9 Akt itV", "P9 grey, P9.track1 grey, P9.track2 red, P9.manual grey"),
        ("14.2-by-hand", "!special P9 ZamkAw", "P9 grey, P9.track1 grey, P9.track2 grey, P9.manual red"),
        ("14.2-sensors-off", "!special P9 WyłCz itV", "P9.track1 grey, P9.track2 white, P9.manual grey"),
        ("14.2-no-data", NO_DATA, "P9 white, P9.track1 white, P9.track2 white, P9.manual white"),
        (
            "14.2-no-data-over-activated",
            "!special P9 Akt itV; !fault P9 transmission",
            "P9 white, P9.track2 white",
        ),
    ],
    DISTRICT: [
        ("15-off", THROUGH, "SM1 grey"),
        ("15-on", f"{THROUGH}; SM1 Włącz", "SM1 green"),
        ("20.2a-none", "!wait 0", "DnH1 grey, DnSzH grey, Oz grey"),
        ("20.2b-asked", CONSENT, "Oz green/black"),
        ("20.2c-consent-changing", f"{CONSENT}; !until Oz yellow/black 15; !wait 5", "Oz green"),
        ("20.2c-order-changing", "DnH1 Dn", "DnH1 yellow/black"),
        ("20.2d-order", "!occupy it1; DnH1 Dn; !wait 15", "DnH1 green"),
        ("20.2d-order-for-sz", "!special DnSzH DnSz; !until DnSzH green 15", "H.aspect S1"),
        ("20.2e-consent-used", f"{CONSENT}; !wait 15; B F Pociąg", "Oz red"),
        ("20.2e-order-used", "DnH1 Dn; !until H green 15", "DnH1 red"),
        ("20.2e-order-for-sz-used", "!special DnSzH DnSz; !until H.aspect Sz 15", "DnSzH red"),
        ("20.2f-consent-revoked", f"{CONSENT}; !wait 15; B F Pociąg; !ground Oz revoke", "Oz red/black"),
        ("20.2f-order-revoked", "DnH1 Dn; !until H green 15; H Stój", "DnH1 red/black"),
    ],
    EAC: [
        (
            "26.6-on-a-block-section",
            "!occupy itX/2; itX/2 Nr 7",
            "itX/2.train 7, itX/2.train-colour white-on-red",
        )
    ],
}


def case(station, state, script, shown):
    return pytest.param(station, script, shown, id=f"8.{state}")


@pytest.mark.parametrize(
    ("station", "script", "shown"), [case(station, *row) for station, rows in CASES.items() for row in rows]
)
def test_a_state_of_a_symbol(rig_on, station, script, shown):
    rig_on(*station).run(f"{script}; {expect(shown)}")


def tracks(rig, section):
    """The paint of each track of a section, in the order of the station's file."""
    paints = rig.screen.paints(section)
    return [paints[track.index] for track in rig.station.layout.sections[section]]


@pytest.mark.parametrize(
    ("script", "first_road", "second_road"),
    [
        ("!wait 0", "grey", "grey"),
        ("E G Pociąg", "green", "grey"),
        ("F Y Pociąg; !wait 3", "grey", "green"),
        ("A F Pociąg; !wait 3", "grey", "yellow"),
        ("E G Pociąg; E ZCZ", "pink", "grey"),
        ("E G Pociąg; !occupy izK1", "red", "grey"),
        ("F Y Pociąg; !wait 3; !occupy izK1", "grey", "red"),
        ("!occupy izK1", "red", "red"),
        ("!fault izK1 miscount; !special izK1 ZeroLO", "dark-red", "dark-red"),
        ("!fault izK1 detector", "white/red", "white/red"),
        (f"E G Pociąg; {NO_DATA}", "white", "white"),
    ],
)
def test_the_roads_of_a_diamond(junction, script, first_road, second_road):
    """§8.2.2"""
    junction.run(script)
    assert [str(each.look) for each in tracks(junction, "izK1")] == [first_road] * 2 + [second_road] * 2


@pytest.mark.parametrize(
    ("script", "tip_plus_minus"),
    [
        ("F X Pociąg; !wait 3", "green grey green"),
        ("F X Pociąg; !wait 3; F ZCZ", "pink grey pink"),
        ("F 4k Manewr; !wait 3", "yellow yellow grey"),
        ("A F Pociąg; !wait 3", "yellow yellow grey"),
        ("E X Pociąg", "grey grey grey"),
        ("2 Stop", "grey grey grey"),
        ("2 Lok", "grey grey grey"),
        ("!occupy iz2", "red red grey"),
        ("!occupy iz2; !fault 2 no-detection", "red red red"),
        ("!occupy iz2; !special 2 MinBZ", "red red red"),
        ("!fault iz2 miscount; !special 2 ZeroLO", "dark-red dark-red grey"),
        ("!fault iz2 detector", "white/red white/red grey"),
        # The list of §8.8.2b says turquoise here, but its own heading and §8.1.2i say pale turquoise.
        ("R1 Lok; !wait 3", "pale-turquoise pale-turquoise pale-turquoise"),
        ("R1 Lok; !wait 3; !occupy iz2", "red red pale-turquoise"),
        (NO_DATA, "white white white"),
    ],
)
def test_the_arms_of_a_point(rig_on, script, tip_plus_minus):
    """§8.8.2b"""
    rig = rig_on(*SYMBOLS)
    rig.run(script)
    assert [str(each.look) for each in tracks(rig, "iz2")] == tip_plus_minus.split()


@pytest.mark.parametrize(
    ("script", "colours"),
    [
        ("Tm1 Tm5 Manewr; !wait 3", "yellow grey yellow yellow grey grey grey"),
        ("Tm1 Tm5 Manewr; !wait 3; !occupy iz1", "red grey red red grey grey grey"),
        ("!occupy iz1", "red red red red red red red"),
    ],
)
def test_the_arms_of_a_group_of_points(yard, script, colours):
    """§8.8.2c"""
    yard.run(script)
    assert [str(each.look) for each in tracks(yard, "iz1")] == colours.split()


def test_only_the_three_arms_of_a_closed_point_are_double(yard):
    """§8.8.2c"""
    yard.run("3 Zmk")
    assert [each.form for each in tracks(yard, "iz1")] == ["single"] * 4 + ["double"] * 3


def test_a_closure_with_a_note_puts_the_name_on_yellow(rig):
    """§8.1.3"""
    rig.run("it1 Zmk broken rail; it3 Zmk")
    assert [str(rig.screen.paints(name)[NOTE].look) for name in ("it1", "it3")] == ["yellow", "black"]


def test_only_a_line_with_an_skp_post_lights_that_lamp(rig):
    """§8.18.2e"""
    rig.run("!train 1 from W; !wait 5; W Pzk; A E Pociąg; !until W.ko green 400; !wait 60")
    assert "skp" not in {
        piece for piece, paint in rig.screen.paints("W").items() if str(paint.look) != "black"
    }


def test_v_and_a_are_white_letters_when_on(rig):
    """§8.23"""
    rig.run("1 Minus")
    assert [(rig.screen.paints("")[each].form, str(rig.screen.paints("")[each].ink)) for each in "va"] == [
        ("V", "white"),
        ("A", "white"),
    ]


@pytest.mark.parametrize(
    ("lamp", "script"),
    [
        ("heating", "!special GR"),
        ("automatic-heating", "!special AOR"),
        ("generator", "AGR; !wait 30"),
        ("ups", "!fault station mains"),
        ("earth", "!fault station earth"),
        ("anp", "ANP"),
    ],
)
def test_a_lamp_is_grey_or_unlit_when_off_and_coloured_when_on(rig, lamp, script):
    """§8.24"""
    assert str(rig.screen.paints("")[lamp].look) in ("grey", "black")
    rig.run(script)
    assert str(rig.screen.paints("")[lamp].look.first) not in ("grey", "black", "white")


def test_two_numbers_take_turns_by_the_second_with_a_star_on_the_hidden_side(rig_on):
    """§8.26.5. Train 1 stands on the right."""
    rig = rig_on(*SYMBOLS)
    rig.run("!train 1 from W; A E Pociąg; !until it1 red 400; !wait 120; !train 2 from W; !wait 400")
    rig.run("!special A SZ; !until it1.train 2*/*1 200; it1 Info 1 late")
    paints = rig.screen.paints("it1")
    assert [paints[TRAIN].form_in(half_second) for half_second in range(4)] == ["2*", "2*", "*1", "*1"]
    assert (paints[INFO].form, str(paints[INFO].ink), str(paints[INFO].look)) == ("!", "black", "yellow")


def test_a_number_on_undetected_track_takes_its_colour(equipment):
    """§8.26.4"""
    equipment.run(f"{CLOSED}; !train 1 from W; !wait 5; W Pzk; A E Pociąg; !until it1 red 600; !wait 120")
    equipment.run("!driver 1 shunt; E 6k Manewr; !until it6.train 1 200; !wait 120")
    equipment.run("!expect it6 grey; !expect it6.train-colour grey")


@pytest.mark.parametrize(("count", "shown"), [(1, "1"), (2, "1/2"), (3, "1/2/3"), (4, "1/2*/4")])
def test_a_column_of_numbers(district, count, shown):
    """§8.26.7"""
    for number, section in enumerate(["itW", "itW/2", "itW/3", "itW/4"][:count], start=1):
        district.run(f"!occupy {section}; {section} Nr {number}")
    district.run(f"!expect W.column {shown}")
    paints = [district.screen.paints("W")[row] for row in COLUMN[:count]]
    assert {(str(each.ink), str(each.look)) for each in paints} == {("white", "red")}


TWO_REPEATERS = (
    *EQUIPMENT,
    ("  SpE:", "  Sp2E: {type: repeater, facing: right, at: [35, 0]}\n  SpE:"),
    ("{from: C, to: SpE,", "{from: C, to: Sp2E, section: it1, length: 50}\n  - {from: Sp2E, to: SpE,"),
    ("SpE", "Sp1E"),
)


@pytest.mark.parametrize(
    ("station", "name", "text", "colour"),
    [
        pytest.param(SYMBOLS, "itF", "itF", "grey", id="8.1.3"),
        pytest.param(SYMBOLS, "D", "D", "yellow", id="8.3.3-train"),
        pytest.param(SYMBOLS, "Tm4", "4", "turquoise", id="8.3.3-shunt"),
        pytest.param(TWO_REPEATERS, "Sp2E", "2", "yellow", id="8.4.3"),
        pytest.param(SYMBOLS, "iD", "D", "yellow", id="8.5.3"),
        pytest.param(JUNCTION, "Hk", "Hk", "yellow", id="8.6.3-train"),
        pytest.param(SYMBOLS, "4k", "4k", "turquoise", id="8.6.3-shunt"),
        pytest.param(SYMBOLS, "2", "2", "grey", id="8.8.3"),
        pytest.param(SYMBOLS, "5", "5", "grey", id="8.11.3"),
        pytest.param(EQUIPMENT, "P1", "1", "grey", id="8.13.3"),
        pytest.param(EQUIPMENT, "P3", "3", "grey", id="8.14.3"),
        pytest.param(DISTRICT, "SM1", "SM1", "pink", id="8.15"),
        pytest.param(EAC, "X", "X", "yellow", id="8.16.3"),
        pytest.param(EAP, "X", "X", "yellow", id="8.18.3"),
        pytest.param(SYMBOLS, "it1", "1", "grey", id="8.25.1"),
        pytest.param(SYMBOLS, "X", "East", "grey", id="8.25.2"),
    ],
)
@pytest.mark.usefixtures("qtbot")
def test_the_colour_of_a_label(rig_on, station, name, text, colour):
    labels = Scene(rig_on(*station).screen).sheet.labels
    assert colour in {str(each.colour) for each in labels if each.name == name and text in each.text}
