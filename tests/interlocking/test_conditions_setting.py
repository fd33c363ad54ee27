"""What a route needs before it is set and while its signal is clear, one condition at a time."""

import pytest

from rig import BRZEZINA, DISTRICT, EQUIPMENT, JUNCTION, YARD
from variants import TWO_ROADS, beside, block, inserted, overridden, shunting, undetected

GIVE_W = "W Wbl; !neighbour W Pzk"
GIVE_X = "X Wbl; !neighbour X Pzk"
ENTER_TRACK_1 = "!occupy itW; !occupy iz1; !clear itW; !occupy it1; !clear iz1"
LOCKED_2 = ["point 2 is locked in route A-E"]
PLUS_WAY_ONLY = overridden("from: A, to: E, overlap: [iz2, izK1]")
SHORT_OF_H = (
    ("to: H, section: iz2, length: 120", "to: H, section: iz2, length: 20"),
    overridden("from: E, to: H, overlap: []"),
)
"""The overlap of A-E reaches track 7, which E-H does not need."""


def coupled(point, partner):
    return f"\n  {point}:   {{type: point,", f"\n  {point}:   {{type: point, coupled: {partner},"


def test_no_route_leads_onto_a_track_that_is_handed_over(rig_on):
    """Ie-4 §44.7.1"""
    rig = rig_on(EQUIPMENT, ("sections: [iz5, it5, it6]", "sections: [it5]"))
    rig.run("R1 Lok")
    assert rig.refusal("E 5k Manewr") == ["shunting area R1 is handed over"]


def test_no_route_starts_at_a_signal_that_is_handed_over(equipment):
    equipment.run("Tm5 Lok")
    assert equipment.refusal("Tm5 Tm4 Manewr") == ["signal Tm5 is worked locally (Lok)"]


def test_what_is_closed_bars_only_a_route_that_may_run_over_it(rig_on):
    rig_on(BRZEZINA).run("Wk3 Zmk; B C Pociąg; !expect B.aspect S5")
    rig_on(JUNCTION, *TWO_ROADS).run("izK2 Zmk; E G Pociąg; !expect E.aspect S5")
    rig_on(JUNCTION).run("A E Pociąg; 2 Zmk; !expect A.aspect S1")


def test_a_vehicle_on_the_other_road_of_a_diamond_fouls_an_overlap(rig_on):
    """Ie-4 §39.2.1"""
    rig = rig_on(JUNCTION, *TWO_ROADS)
    rig.run("A E Pociąg; !expect A.aspect S5; !occupy izK2; !expect A.aspect S1; !special A ZDP")
    rig.run("A E Pociąg; !wait 3; !expect 2.position minus; !expect A.aspect S5")


def test_an_overlap_locks_its_diamond(rig_on):
    """Ie-4 §43.2.4"""
    rig = rig_on(JUNCTION, *TWO_ROADS)
    rig.run("A E Pociąg")
    assert "diamond K1 is locked in route A-E" in rig.refusal("F Y Pociąg")


def test_an_overlap_needs_the_partner_of_its_point(rig_on):
    """Ie-4 §25.1"""
    rig = rig_on(JUNCTION, *inserted("D", "F", "it2", "Wk7", "type: derailer, coupled: 2, at: [26, 4]"))
    rig.run("A E Pociąg; !expect A.aspect S5; !fault Wk7 no-detection; !expect A.aspect S1")


def test_a_point_that_only_shares_the_section_needs_no_detection(yard):
    yard.run("!fault 3 no-detection; Tm1 Tm4 Manewr; !expect Tm1.aspect Ms2")


def test_nor_does_the_signal_wait_for_it_to_move(yard):
    yard.run("3 Minus; Tm1 Tm4 Manewr; !expect Tm1.aspect Ms2")


def test_no_route_throws_a_point_that_is_locked_with_its_section(rig_on):
    """Ie-104 §8.8.2c"""
    rig = rig_on(YARD, coupled(3, 4))
    rig.run("Tm1 Tm4 Manewr")
    assert rig.refusal("Tm6 Tm3 Manewr") == ["point 3 is locked in route Tm1-Tm4/m"]
    rig.run("Tm6 Tm2 Manewr; Tm1 ZDM; Tm1 Tm4 Manewr; !expect Tm1.aspect Ms2; !expect Tm6.aspect Ms2")


def test_a_partner_in_the_same_section_is_thrown_too(rig_on):
    """Ie-4 §25.1"""
    rig_on(YARD, coupled(1, 3)).run("Tm1 Tm5 Manewr; !wait 3; !expect 3.position minus")


def test_a_partner_on_the_path_is_released_with_its_own_section(equipment):
    equipment.run("F 5k Manewr; !wait 3; F ZDSM; !expect 3 grey; !refused 3 Plus")


def test_a_key_that_is_out_is_the_cause_and_not_the_motor(equipment):
    equipment.run("1 Minus; 2 ZwKl; !ground 2 take-key; !ground 2 minus; !wait 20; oNN")
    assert equipment.refusal("A F Pociąg") == ["the key of point 2 is not locked in"]


def test_sz_at_a_flank_signal_drops_the_route_wherever_it_leads(rig_on):
    """Ie-4 §38.5.3"""
    rig = rig_on(BRZEZINA, overridden("from: C, to: W, flank: {D: stop, F: stop}"))
    rig.run(f"{GIVE_W}; C W Pociąg; !expect C.aspect S2; !special F SZ; !expect C.aspect S1")


def test_sz_across_the_overlap_alone_drops_the_signal(rig):
    """Ie-4 §43.2.4"""
    rig.run("4 Minus; !wait 3; A E Pociąg; !special B SZ; !expect A.aspect S1")


def test_sz_up_to_a_flank_signal_is_no_bar(rig):
    rig.run(f"4 Minus; !wait 3; !special B SZ; {GIVE_W}; C W Pociąg; !expect C.aspect S2")


def test_no_route_throws_a_point_under_sz(equipment):
    equipment.run("3 Minus; !wait 3; !special E SZ")
    assert equipment.refusal("F 3k Manewr") == ["signal E shows Sz"]


def test_an_exit_does_not_rely_on_the_entry_signal_that_it_passes(rig):
    rig.run(f"!fault B red-lamp; {GIVE_X}; E X Pociąg; !expect E.aspect S2")


def test_one_consent_serves_one_route_at_a_time(rig_on):
    """Ie-4 §45.3.3"""
    rig = rig_on(DISTRICT, ("from: B, to: F", "from: [A, B]"), ("  SM1:", "  # SM1:"))
    rig.run("V NP; Oz ZZ; !wait 10; A E Pociąg")
    assert "element Oz is locked in route A-E" in rig.refusal("B F Pociąg")


def test_shunting_routes_to_station_tracks_do_not_meet_on_the_points(rig_on):
    """Ie-4 §43.5"""
    rig = rig_on(YARD, ("section: itA, length: 100", "section: itA, length: 100, number: 9"))
    rig.run("Tm1 Tm4 Manewr")
    assert "section iz1 is locked in route Tm1-Tm4/m" in rig.refusal("Tm2 1k Manewr")


def test_a_station_track_takes_a_second_shunting_route_only_from_its_other_end(rig):
    """Ie-4 §43.5"""
    rig.run("Tm2 C Manewr; Tm2 ZDSM")
    assert rig.refusal("Tm2 C Manewr") == ["section it1 is locked in route Tm2-C/m"]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("A F Pociąg", "section iz1 is locked in route A-E"),
        ("E Lok", "signal E ends route A-E"),
        ("F 2k Manewr", "signal F protects the flank of route A-E"),
        ("A E Pociąg", "route A-E is already set"),
    ],
)
def test_a_refusal_tells_how_the_set_route_holds_each_thing(rig, command, cause):
    rig.run("A E Pociąg")
    assert cause in rig.refusal(command)


def test_a_route_is_not_commanded_again_before_it_is_locked(rig):
    rig.run("A F Pociąg; A Stój")
    assert rig.refusal("A F Pociąg") == ["route A-F is already set"]


def test_an_added_conflict_names_one_route_and_not_its_end(rig_on):
    rig = rig_on(BRZEZINA, overridden("from: C, to: W, conflicts: [F-2k/m]"))
    rig.run(f"E 2k Manewr; {GIVE_W}; C W Pociąg; !expect C.aspect S2")


def test_shunting_from_an_entry_signal_needs_no_np(rig_on):
    """Ie-104 §12.9"""
    rig = rig_on(BRZEZINA, block("Eap, normal: out"), shunting([10, 0]))
    rig.run("!refused A E Pociąg; A E Manewr; !expect A.aspect Ms2")


def test_poc_and_man_each_set_their_own_kind(rig_on):
    """Ie-104 §12.1"""
    rig = rig_on(BRZEZINA, "relay: true\n")
    rig.run(f"{GIVE_X}; E Man; !expect E.aspect Ms2; E ZDM; E Poc; !expect E.aspect S2")


def test_poc_throws_nothing_for_the_overlap(rig_on):
    """Ie-104 §12.1 note 1"""
    rig = rig_on(BRZEZINA, "relay: true\n")
    rig.run("Wk3 Minus; !wait 3")
    assert rig.refusal("A Poc") == ["derailer Wk3 must first be put in plus"]
    rig.run("Wk3 Plus; !wait 3; A Poc; !fault Wk3 no-detection")
    assert rig.refusal("A Poc") == ["derailer Wk3 has no detection"]


def test_a_run_lays_the_overlap_along_its_next_route(junction):
    junction.run("A H Pociąg; !wait 3; !expect 2.position minus; !expect A.aspect S4")


@pytest.mark.parametrize(
    "override", ["conflicts: [E-H]", "overlap: [iz2, izK1]", "flank: {D: stop, E: stop}"]
)
def test_a_run_is_refused_if_its_routes_conflict(rig_on, override):
    """Ie-4 §39.2.1"""
    rig = rig_on(JUNCTION, overridden(f"from: A, to: E, {override}"))
    assert rig.refusal("A H Pociąg") == ["the station's tables exclude it together with route E-H"]


@pytest.mark.parametrize("before", ["!occupy iz1", "!special A ZDSP"])
def test_no_overlap_swings_once_the_first_section_is_entered_or_released(junction, before):
    junction.run(f"A E Pociąg; {before}")
    assert junction.refusal("E H Pociąg") == LOCKED_2


def test_no_overlap_swings_before_a_train_on_undetected_track(rig_on):
    rig = rig_on(JUNCTION, undetected("iz1"))
    rig.run("!occupy itW; A E Pociąg; !occupy iz1; !clear itW; !expect A.aspect S1")
    assert rig.refusal("E H Pociąg") == LOCKED_2


def test_an_undetected_track_is_not_taken_for_a_train_running_in(rig_on):
    rig_on(JUNCTION, undetected("it1b")).run("A E Pociąg; E H Pociąg; !wait 3; !expect A.aspect S4")


def test_an_overlap_with_one_way_does_not_swing(rig_on):
    rig = rig_on(JUNCTION, PLUS_WAY_ONLY)
    rig.run("A E Pociąg")
    assert rig.refusal("E H Pociąg") == LOCKED_2


def test_only_the_overlap_gives_way_to_the_onward_route(rig_on):
    rig = rig_on(JUNCTION, overridden("from: A, to: E, flank: {D: stop, E: stop}"))
    rig.run("A E Pociąg")
    assert rig.refusal("E H Pociąg") == ["signal E protects the flank of route A-E"]


def test_an_overlap_swings_only_onto_a_free_way(rig_on):
    """Ie-4 §39.2.1"""
    rig = rig_on(JUNCTION, *SHORT_OF_H)
    rig.run("A E Pociąg; !occupy it7")
    assert rig.refusal("E H Pociąg") == ["section it7 is occupied"]


def test_the_onward_routes_own_overlap_must_leave_a_way(rig_on):
    """Ie-4 §43.2.3"""
    fork = (
        "{from: H, to: 7.tip, section: it7, length: 20}\n"
        "  - {from: 7.minus, to: Jk, section: it7b, length: 400, via: [[56, -12]]}\n"
        "  - {from: 7.plus, to: Hk, section: it7a,"
    )
    rig = rig_on(
        JUNCTION,
        beside("7: {type: point, at: [52, -8]}", "Jk: {type: buffer, at: [58, -12]}"),
        ("{from: H, to: Hk, section: it7,", fork),
        overridden(
            "from: A, to: E, overlap: [iz2, izK1, itB, it7, it7a]", "from: E, to: H, overlap: [it7, it7b]"
        ),
    )
    rig.run("A E Pociąg")
    assert rig.refusal("E H Pociąg") == ["route A-E would be left with no overlap"]


def test_a_swing_starts_no_motor_in_the_path(junction):
    junction.run("A E Pociąg; !fault 1 no-detection; E H Pociąg")
    assert (junction.shift.world.lie("1"), junction.shift.world.lie("2")) == ("plus", None)


def test_no_signal_clears_anew_while_its_overlap_swings(junction):
    """Ie-4 §39.6.1"""
    junction.run("A E Pociąg; A Stój; E H Pociąg")
    assert junction.refusal("A E Pociąg") == ["point 2 is moving"]


def test_the_onward_route_does_not_bring_a_released_overlap_back(junction):
    junction.run("A E Pociąg; !special E ZDSP; E H Pociąg; !wait 3; !special E ZDP; !expect iz2 grey")


@pytest.mark.parametrize("trouble", ["iz3 Zmk", "!occupy iz5"])
def test_a_shunt_signal_that_is_being_passed_still_watches_its_route(equipment, trouble):
    """Ie-4 §42.2 covers only the vehicles that are passing."""
    equipment.run("!occupy it2; F 5k Manewr; !wait 3; !occupy iz3; !expect F.aspect Ms2")
    equipment.run(f"{trouble}; !expect F.aspect S1")


def test_it_watches_the_other_road_of_a_diamond_too(rig_on):
    rig = rig_on(JUNCTION, *TWO_ROADS, shunting([34, 0]))
    rig.run("!occupy it1b; E G Manewr; !occupy iz2; !occupy izK1; !expect E.aspect Ms2")
    rig.run("!occupy izK2; !expect E.aspect S1")


def test_a_shunt_signal_does_not_clear_anew_over_vehicles(rig):
    rig.run("!occupy itB; Tm2 C Manewr; Tm2 Stój; !occupy iz4")
    assert rig.refusal("Tm2 C Manewr") == ["section iz4 is occupied"]


@pytest.mark.parametrize("cause", ["!occupy itW; !occupy iz1", "A ZCZ", "A Stop"])
def test_it_is_no_fault_when_the_train_or_the_dispatcher_puts_a_signal_back(rig, cause):
    """Ie-4 §40"""
    rig.run(f"A E Pociąg; {cause}; !expect A.aspect S1")
    assert rig.recorded("fault") == []


def test_only_a_route_that_was_locked_is_recorded_as_released(rig):
    rig.run(f"!fault 4 jammed; Tm2 D Manewr; !wait 8; A E Pociąg; {ENTER_TRACK_1}; !wait 30")
    assert rig.recorded("route") == ["route A-E is locked", "route A-E is released"]
