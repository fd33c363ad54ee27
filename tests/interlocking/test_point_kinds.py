"""Coupled points, slips, the kinds of detection, distants, Poc and Man, runs of routes, and SM."""

import pytest

from rig import BRZEZINA, DISTRICT, EQUIPMENT

CLOSED = "P1 Zamk; !wait 33"
OURS = "X Wbl; !neighbour X Pzk"
SM = f"{OURS}; A X Pociąg; SM1 Włącz"


def test_coupled_points_move_together_and_each_needs_the_other_free(equipment):
    """Ie-4 §25.1, §25.6"""
    equipment.run("3 Minus; !wait 3; !expect 4ab.position minus; 4ab Stop; !refused 3 Plus; 4ab oStop")
    equipment.run("!occupy iz4; !refused 3 Plus; !refused F 3k Manewr; !clear iz4; F 3k Manewr; !wait 3")
    equipment.run("!expect 4ab.position plus")
    assert "point 4ab is locked in route F-3k/m" in equipment.refusal("4ab Minus")


def test_a_route_needs_the_detection_of_a_coupled_partner(equipment):
    """Ie-4 §25.1"""
    equipment.run("F 3k Manewr; !expect F.aspect Ms2; !fault 4ab no-detection; !expect F.aspect S1")


def test_a_route_throws_home_a_partner_that_was_cranked_alone(equipment):
    equipment.run("oNN; !ground 4ab crank-minus; !wait 60; !refused F 3k Manewr; !special NN; F 3k Manewr")
    equipment.run("!expect F.aspect S1; !wait 3; !expect 4ab.position plus; !expect F.aspect Ms2")


@pytest.mark.parametrize(
    ("route", "near", "far"),
    [
        ("E Ek", "plus", "plus"),
        ("E 5k", "plus", "minus"),
        ("F Ek", "minus", "plus"),
        ("F 5k", "minus", "minus"),
    ],
)
def test_the_four_ways_through_a_slip(equipment, route, near, far):
    equipment.run(f"{route} Manewr; !wait 3; !expect 4ab.position {near}; !expect 4cd.position {far}")
    equipment.run("!refused 4ab Minus; !refused 4cd Minus")


def test_a_single_slip_lacks_one_curve(rig_on):
    rig = rig_on(EQUIPMENT, ("type: slip,", "type: slip, single: true,"))
    assert {"E-X", "E-5k/m", "F-5k/m", "F-X"} - {route.id for route in rig.station.routes} == {"F-X"}


def test_an_undetected_track_counts_as_clear_and_is_released_with_the_section_before(equipment):
    equipment.run("!occupy it6; !occupy it1; E 6k Manewr; !wait 3; !expect E.aspect Ms2")
    equipment.run("!occupy iz4; !clear it1; !occupy iz5; !clear iz4; !expect it6 yellow; !clear iz5; 5 Plus")


def test_a_signal_goes_back_behind_a_train_on_an_undetected_section(rig_on):
    """Ie-4 §40"""
    rig = rig_on(BRZEZINA, "detection: {iz1: none}\n")
    rig.run("A E Pociąg; !occupy itW; !occupy iz1; !clear itW; !expect A.aspect S1; !refused 1 Minus")


def test_a_track_circuit_has_no_reset_and_can_fail_either_way(equipment):
    """Ie-4 §33.2.2 is for axle counters alone."""
    equipment.run("!fault it1 broken-rail; !refused A E Pociąg")
    assert equipment.refusal("it1 ZeroLO") == ["section it1 has no axle counter"]
    equipment.run("!repair it1; !fault it1 no-shunt; !occupy it1; !expect it1 grey; A E Pociąg")


def test_a_reset_under_a_vehicle_is_not_proved_by_its_leaving(rig):
    """Ie-4 §33.2.3"""
    rig.run("!occupy it1; !special it1 ZeroLO; !clear it1; !refused A E Pociąg; !occupy it1; !clear it1")
    rig.run("A E Pociąg")


def test_a_confirmed_counter_takes_a_second_zerolo_after_the_vehicle(equipment):
    """Ie-4 §33.2.3"""
    equipment.run("!fault it5 miscount; !special it5 ZeroLO")
    assert equipment.refusal("it5 ZeroLO") == ["section it5 awaits its first vehicle after ZeroLO"]
    equipment.run("!occupy it5; !clear it5; !expect it5 red/grey; !special it5 ZeroLO; !expect it5 grey")


@pytest.mark.parametrize(
    ("steps", "aspect"),
    [
        ("A E Pociąg", "Os2"),
        ("A F Pociąg; !wait 3", "Os4"),
        ("A F Pociąg", "Os1"),
        ("!special A SZ", "Os1"),
        ("A E Pociąg; !occupy iz1", "Os1"),
        ("!fault A no-clear; A E Pociąg", "Os1"),
        ("!fault A red-lamp", "Os1"),
    ],
)
def test_a_distant_promises_no_more_than_its_signal_shows(equipment, steps, aspect):
    """Ie-4 §16.7.1-2"""
    equipment.run(f"{CLOSED}; {steps}; !expect ToA.aspect {aspect}")


def test_a_repeater_follows_its_signal(equipment):
    equipment.run(
        f"{OURS}; E X Pociąg; !expect SpE.aspect Sp1; !until E.aspect S2 30; !expect SpE.aspect Sp2"
    )
    equipment.run("E Stój; !expect SpE.aspect Sp1")


def test_poc_and_man_set_the_route_as_the_points_lie(equipment):
    """Ie-104 §12.1 note 1"""
    equipment.run(f"{CLOSED}; 1 Minus; !refused A Poc; !wait 3; A Poc; !expect A.aspect S13; !refused 1 Plus")
    equipment.run("!refused Tm6 Man; Tm5 Man; !expect Tm5.aspect Ms2")


def test_poc_does_not_throw_flank_protection(rig_on):
    """Ie-104 §12.1 note 1"""
    rig = rig_on(BRZEZINA, "relay: true\n")
    rig.run(f"{OURS}; Wk3 Minus; 4 Minus; !wait 3")
    assert rig.refusal("F Poc") == ["derailer Wk3 must first be put in plus"]


def test_only_a_relay_installation_takes_poc(rig):
    rig.run("!refused A Poc; !refused Tm2 Man")


def test_a_run_of_routes_is_set_whole_or_not_at_all(rig):
    rig.run("!refused A 1.minus X Pociąg; !wait 5; !expect 1.position plus; !expect iz1 grey")
    rig.run(f"{OURS}; A 1.minus X Pociąg; !wait 3; !expect A.aspect S12; !expect F.aspect S10")


def test_a_run_keeps_the_routes_that_are_set_already(rig):
    rig.run(f"{OURS}; A E Pociąg; A X Pociąg; !expect A.aspect S2; !refused A X Pociąg")


def test_sm_needs_its_routes_set_first(district):
    """Ie-4 §39.7.1"""
    district.run(f"{OURS}; A E Pociąg; !refused SM1 Włącz; E X Pociąg; SM1 Włącz")


def test_sm_is_refused_where_it_could_not_see_a_train(rig_on):
    """Ie-4 §39.2.1: nobody looks at the track before each train."""
    rig = rig_on(DISTRICT, "detection: {it1: none}\n")
    rig.run(f"{OURS}; A X Pociąg")
    assert rig.refusal("SM1 Włącz") == ["section it1 has no detection"]


def test_sm_passes_one_train_after_another(district):
    """Ie-4 §39.7.1"""
    district.run(f"{SM}; !train 1 from W; !train 2 from W; !wait 5; W Pzk; !until it1.train 1 300")
    district.run("!expect A.aspect S1; !until it1.train 2 300; !wait 300; !expect A.aspect S2")
    district.run("!expect screen.incidents 0; !expect iz11 green")


def test_stoj_holds_a_signal_under_sm_until_its_route_is_commanded(district):
    district.run(f"{SM}; E Stój; !occupy itX; !clear itX; !expect E.aspect S1; E X Pociąg")
    district.run("!occupy itX; !expect E.aspect S1; !clear itX; !expect E.aspect S2")


def test_releasing_a_route_ends_sm(district):
    district.run(f"{SM}; E ZCZ; !occupy it1; !clear it1; !expect A.aspect S1; !refused SM1 Wyłącz")


@pytest.mark.parametrize(
    ("aspects", "section", "aspect"),
    [(3, "itW/3", "S1"), (3, "itW/2", "S2"), (4, "itW/4", "S1"), (4, "itW/3", "S2")],
)
def test_ending_sm_changes_nothing_before_a_near_train(rig_on, aspects, section, aspect):
    """Ie-4 §39.8"""
    rig = rig_on(DISTRICT, ("sections: 4", f"sections: 4, aspects: {aspects}"))
    rig.run(f"{SM}; !occupy {section}; SM1 Wyłącz; !expect A.aspect {aspect}; !expect E.aspect {aspect}")


def test_the_train_that_was_near_releases_the_routes(district):
    """Ie-4 §39.8.2"""
    district.run(f"{SM}; !train 1 from W; !wait 5; W Pzk; !until itW red 300; SM1 Wyłącz; !wait 300")
    district.run("!expect screen.incidents 0; !expect A.aspect S1; !expect it1 grey; !expect iz11 grey")
