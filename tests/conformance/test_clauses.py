"""The clauses in docs/conformance.md that no test of a single subject shows."""

from contextlib import closing

import pytest

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.recorder.reading import Recording
from rig import BRZEZINA, EQUIPMENT

OURS = "X Wbl; !neighbour X Pzk"


def test_the_picture_is_black_and_keeps_the_order_of_the_ground(person):
    """Ie-104 §4.3"""
    spots = {name: person.view.spot_of(name) for name in ("W", "A", "1", "it1", "4", "B", "X", "it3")}
    *along, beside = spots.values()
    assert [each.x() for each in along] == sorted({each.x() for each in along})
    assert beside.y() < spots["it1"].y()
    assert person.view.viewport().grab().toImage().pixelColor(1, 1).name() == "#000000"


def test_the_detailed_picture_draws_what_takes_no_commands(person_at):
    """Ie-104 §4.4.2, §8.28-29"""
    view = person_at(EQUIPMENT).view
    platform, building, buffer, continuation = (34, -2), (36.9, 6), (84, 4.3), (-2.95, 0)
    view.zoom(4)
    for x, y in (platform, building, buffer, continuation):
        view.centerOn(x, y)
        image, spot = view.viewport().grab().toImage(), view.mapFromScene(x, y)
        near = range(-2, 3)
        assert "#bfbfbf" in {image.pixelColor(spot.x() + i, spot.y() + j).name() for i in near for j in near}


def test_marking_outranks_selection(person):
    """Ie-104 §5.3.2"""
    person.run("A SZ")
    person.type("A B")
    person.run("!expect B.mark azure; !expect A.mark orange")


@pytest.mark.parametrize(
    ("script", "words"),
    [
        pytest.param("Dyżur Anna Nowak", "Anna Nowak takes duty", id="1"),
        pytest.param("OPO", "nobody controls", id="2-given-up"),
        pytest.param("OPO; ZPO; !wait 5", "this seat controls", id="2-taken"),
        pytest.param("E Ek Manewr; E ZDM", "E ZDM: accepted", id="3-ordinary"),
        pytest.param("!occupy it5; !special it5 ZeroLO", "it5 ZeroLO: accepted", id="3-reset"),
        pytest.param(f"{OURS}; !special X dPo", "X dPo: accepted", id="3-block"),
        pytest.param("!special P1 ZamkAw", "P1 ZamkAw: accepted", id="3-crossing"),
        pytest.param("P1 Zamk; !wait 33; A E Pociąg", "signal A shows S5", id="4-train"),
        pytest.param("Tm5 Tm4 Manewr; !wait 5", "signal Tm5 shows Ms2", id="4-shunt"),
        pytest.param("!special A SZ", "signal A shows Sz", id="5"),
        pytest.param("!occupy it2", "section it2 is occupied", id="6"),
        pytest.param("!fault 1 trailed", "point 1 has been trailed", id="7"),
        pytest.param("!fault 1 no-detection", "point 1 has no detection", id="8"),
        pytest.param("P1 Zamk; !wait 33", "crossing P1 is closed", id="9"),
        pytest.param("!special A SZ", "crossing P1 is open", id="10f"),
        pytest.param("!fault A red-lamp", "the Stop lamp of signal A has failed", id="lamp"),
        pytest.param("!fault station mains", "the mains have failed", id="mains"),
    ],
)
def test_a_mandatory_event_reaches_the_file(rig_on, tmp_path, script, words):
    """Ie-104 §13.3, §13.10; Ie-4 §51.1.3"""
    rig = rig_on(EQUIPMENT, record=tmp_path / "r.sqlite")
    rig.run(f"{script}; !wait 1")
    with closing(rig.desk), closing(Recording(tmp_path / "r.sqlite")) as recording:
        assert any(words in each.text for each in recording.records() if each.kind != EventKind.ALARM)


def test_a_shift_begins_with_points_in_plus_and_derailers_on_the_rail(rig):
    """Ie-4 §22.1, §22.2.8"""
    rig.run("!expect 1.position plus; !expect 3.position plus; !expect 4.position plus")
    rig.run("4 Minus; 3 Minus; !wait 3; B SZ")
    assert "derailer Wk3 is on the rail" in map(str, rig.screen.pending.obstacles)


@pytest.mark.parametrize(("position", "second"), [("plus", "E X Pociąg"), ("minus", "!refused E X Pociąg")])
def test_routes_that_need_one_flank_point_both_ways_exclude_each_other(rig_on, position, second):
    """Ie-4 §38.6.1"""
    routes = f"routes: [{{from: C, to: W, flank: {{3: {position}}}}}, {{from: E, to: X, flank: {{3: plus}}}}]"
    rig_on(BRZEZINA, routes).run(f"{OURS}; W Wbl; !neighbour W Pzk; C W Pociąg; !wait 3; {second}")


def test_a_point_in_the_middle_of_a_track_is_held_for_the_entry(equipment):
    """Ie-4 §39.4"""
    equipment.run("A F Pociąg; !wait 3; !refused 2 ZwKl; !occupy iz1; !refused 2 ZwKl")


def test_the_first_axle_puts_the_exit_signal_back(rig):
    """Ie-4 §40, §48.5.3"""
    rig.run(f"{OURS}; !occupy it1; E X Pociąg; !expect E.aspect S2; !occupy iz4; !expect E.aspect S1")


def test_a_neutral_block_lets_no_exit_signal_clear(rig):
    """Ie-4 §48.7.1"""
    assert rig.refusal("E X Pociąg") == ["the block of line X is neutral"]


def test_without_its_link_the_interlocking_finishes_what_was_set(rig):
    """Ie-4 §51.1.4"""
    rig.run("!train 1 from W; !wait 5; W Pzk; A E Pociąg; !special E SZ; !fault link down; !wait 2")
    rig.run("!expect A white; !refused 3 Minus; !wait 88")
    assert [rig.shift.aspect(name) for name in "AEB"] == ["S5", "S1", "S1"]
    rig.run("!wait 400; !repair link; !wait 1; !expect it1.train 1; !expect iz1 grey; !expect A.aspect S1")
    rig.run("!expect 3.position plus; !expect screen.incidents 0")


def test_a_shunt_signal_waits_for_an_attended_crossing(rig_on):
    """Ie-4 §61.17.1"""
    road = "  P: {type: crossing, category: A, sections: [iz4], at: [49, 0]}\n"
    rig = rig_on(BRZEZINA, ("\ntracks:", f"{road}\ntracks:"))
    rig.run("E 2k Manewr; P Zamk; !wait 32; !expect E.aspect S1; !wait 1; !expect E.aspect Ms2")
    rig.run("!refused P Otw")


def test_lights_alone_go_out_6_s_after_the_track_clears(rig_on):
    """Ie-119 §17.8, §17.13"""
    road = "  P: {type: crossing, category: C, sections: [it1], at: [39, 0]}\n"
    rig = rig_on(BRZEZINA, ("\ntracks:", f"{road}\ntracks:"))
    rig.run("!expect P.road open; !occupy it1; !expect P.road warning; !wait 30; !clear it1")
    rig.run("!wait 5.9; !expect P.road warning; !wait 0.1; !expect P.road open")


def test_the_exit_booms_of_an_automatic_crossing_follow_the_entry_booms(rig_on):
    """Ie-119 §17.15.1-2. The pre-warning takes 13 s, and each pair 10 s."""
    rig = rig_on(EQUIPMENT, ("category: B", "category: B, booms: 4"))
    rig.run("!occupy itX; !wait 32.9; !expect P3.road warning; !wait 0.1; !expect P3.road closed")


def test_the_uzk_has_no_reset(person_at):
    """Ie-119 §18.22"""
    codes = {text.split()[0] for text in person_at(EQUIPMENT).window.tools.uzk.rows["P3"].buttons}
    assert codes == {"Akt", "deAkt", "ZamkAw", "OtwAw", "WyłCz", "ZałCz", "Potw"}
