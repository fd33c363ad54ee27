"""What releases each part of a route, and what does not (Ie-4 §41)."""

import pytest

from rig import BRZEZINA, DISTRICT, EQUIPMENT, JUNCTION
from variants import beside, inserted, overridden, shunting, undetected

GIVE_W = "W Wbl; !neighbour W Pzk"
GIVE_X = "X Wbl; !neighbour X Pzk"
ENTER_TRACK_1 = "!occupy itW; !occupy iz1; !clear itW; !occupy it1; !clear iz1"
ENTER_IT1A = "!occupy itW; !occupy iz1; !clear itW; !occupy it1a; !clear iz1"
UP_TO_H = "E H Pociąg; !wait 3; !occupy it1b; !occupy iz2; !clear it1b"
SM = f"{GIVE_X}; A X Pociąg; SM1 Włącz"


def held_at_stop(rig):
    return [words for words in rig.recorded("fault") if "held at Stop" in words]


@pytest.mark.parametrize("changes", [(), (undetected("it1"),)])
def test_failed_detection_is_not_a_train_that_has_left(rig_on, changes):
    rig = rig_on(BRZEZINA, *changes)
    rig.run("A E Pociąg; !occupy iz1; !occupy it1; !fault iz1 detector")
    assert rig.refusal("1 MinBZ") == ["point 1 is locked in route A-E"]


def test_an_undetected_end_of_an_exit_is_released_once_the_train_is_on_the_line(rig_on):
    rig = rig_on(BRZEZINA, undetected("itB"))
    rig.run(f"{GIVE_X}; E X Pociąg; !occupy iz4; !clear iz4; !expect iz4 grey; !expect itB green")
    rig.run("!occupy itX; !expect itB grey")


def test_but_not_while_the_train_has_yet_to_leave_the_track_before(rig_on):
    rig = rig_on(BRZEZINA, undetected("iz1"))
    rig.run(f"{GIVE_W}; !occupy it1; C W Pociąg; !occupy itW; !expect iz1 green")
    rig.run("!clear it1; !expect iz1 grey")


def test_an_exit_with_no_detection_at_all_is_released_by_the_line(rig_on):
    rig = rig_on(BRZEZINA, undetected("it1", "iz1"))
    rig.run(f"{GIVE_W}; C W Pociąg; !expect iz1 green; !occupy itW; !expect iz1 grey")


def test_a_vehicle_in_the_overlap_releases_no_undetected_route(rig_on):
    rig = rig_on(JUNCTION, undetected("it1b", "iz2", "izK1"))
    rig.run("E G Pociąg; !occupy itB; !expect iz2 green; !expect izK1 green")


def test_a_track_of_two_undetected_sections_is_released_with_the_one_before(rig_on):
    rig = rig_on(JUNCTION, undetected("it1a", "it1b"))
    rig.run("A E Pociąg; !occupy iz1; !expect it1b green; !clear iz1; !expect it1a grey; !expect it1b grey")


def test_an_undetected_section_is_released_with_the_next_detected_one(rig_on):
    rig = rig_on(BRZEZINA, undetected("iz4"))
    rig.run("B D Pociąg; !wait 3; !occupy itB; !clear itB; !occupy iz3; !expect itB grey; !expect iz4 green")
    rig.run("!occupy it3; !expect iz4 green; !clear iz3; !expect iz4 grey")


def test_or_once_the_train_is_on_the_last_track(rig_on):
    rig = rig_on(BRZEZINA, undetected("iz4"))
    rig.run("B C Pociąg; !occupy itB; !clear itB; !expect iz4 green; !occupy it1; !expect iz4 grey")


def test_a_shunt_signal_on_undetected_track_stays_clear_while_it_is_passed(rig_on):
    """Ie-4 §42.2"""
    rig = rig_on(BRZEZINA, undetected("it5"))
    rig.run("Tm1 2k Manewr; !wait 3; !occupy iz3; !occupy iz4; !expect Tm1.aspect Ms2")
    rig.run("!clear iz3; !expect Tm1.aspect Ms1")


def test_wagons_on_the_track_are_not_the_movement_that_has_yet_to_come(rig_on):
    rig_on(JUNCTION, shunting([48, -8])).run("!occupy it7; H Hk Manewr; !expect H.aspect Ms2; !expect Hk red")


def test_a_station_track_just_behind_the_signal_waits_for_the_last_axle(rig_on):
    """Ie-4 §42.2"""
    rig = rig_on(JUNCTION, shunting([48, -8]))
    rig.run("!occupy iz2; H Hk Manewr; !occupy it7; !expect H.aspect Ms2; !clear iz2; !expect Hk grey")


def test_a_locomotive_that_leaves_its_wagons_releases_a_route_of_plain_track(rig_on):
    rig = rig_on(BRZEZINA, shunting([59, 0]))
    rig.run("!occupy itX; B Tm2 Manewr; !occupy itB; !occupy iz4; !expect B.aspect Ms2")
    rig.run("!clear itB; !expect B.aspect S1; !expect itB grey")


def test_and_an_occupied_track_that_it_runs_onto(rig):
    rig.run("!occupy it1; !occupy itB; Tm2 C Manewr; !occupy iz4; !expect C red; !clear iz4; !expect C grey")


def test_shunting_that_stops_on_a_station_track_releases_all_of_it(rig_on):
    rig_on(JUNCTION, shunting([8, 0])).run(f"A E Manewr; {ENTER_IT1A}; !expect it1b grey; !expect E grey")


@pytest.mark.parametrize(
    "divider",
    [
        [("j1: {type: joint,", "j1: {type: signal, kind: route, facing: left,")],
        inserted("j1", "E", "it1b", "Wk1", "type: derailer, at: [30, 0]"),
        [beside("P: {type: crossing, category: C, sections: [it1b], at: [30, 0]}")],
    ],
    ids=["signal", "derailer", "crossing"],
)
def test_but_not_what_lies_beyond_a_signal_a_derailer_or_a_road(rig_on, divider):
    rig = rig_on(JUNCTION, shunting([8, 0]), *divider)
    rig.run(f"A E Manewr; !wait 30; {ENTER_IT1A}; !expect it1b yellow")
    rig.run("!occupy it1b; !clear it1a; !expect E grey")


def test_shunting_on_any_other_track_must_reach_its_last_section(rig_on):
    rig = rig_on(EQUIPMENT, ("category: C,", "category: C, shunting: false,"))
    rig.run("!occupy it1; E Ek Manewr; !occupy iz4; !clear it1; !occupy itS; !clear iz4; !expect itB yellow")


def test_shunting_may_end_on_points(equipment):
    equipment.run("!occupy it5; Tm5 Tm4 Manewr; !occupy iz5; !expect Tm4 red; !clear it5; !expect Tm4 grey")


def test_points_at_the_end_of_a_train_route_stay_locked_under_the_train(junction):
    """Ie-4 §39.4"""
    junction.run(f"{UP_TO_H}; !wait 29; !expect it7 yellow; !wait 1; !expect it7 grey")
    assert junction.refusal("2 PlusBZ") == ["point 2 is locked in route E-H"]


def test_the_track_before_the_boundary_stays_locked_under_the_train(rig):
    rig.run(f"{GIVE_X}; E X Pociąg; !occupy iz4; !occupy itB; !clear iz4; !clear itB; !expect itB green")


def test_an_exit_that_ends_on_the_line_itself_is_released_there(junction):
    junction.run("F Y Pociąg; !wait 3; !occupy izK1; !occupy itY; !clear izK1; !clear itY; !expect itY grey")


def test_the_overlap_waits_while_the_train_is_on_the_points(rig):
    rig.run("A E Pociąg; !occupy itW; !occupy iz1; !clear itW; !occupy it1; !wait 60; !expect iz4 yellow")


def test_the_overlap_waits_while_the_train_is_passing_the_signal(junction):
    junction.run("E H Pociąg; !wait 3; !occupy it1b; !occupy iz2; !wait 60; !expect it7 yellow")


def test_the_overlaps_time_stops_if_the_train_is_no_longer_seen(junction):
    junction.run(f"{UP_TO_H}; !wait 10; !fault iz2 detector; !wait 60; !expect it7 yellow")


def test_nothing_else_starts_the_overlaps_time_anew(junction):
    junction.run(f"{UP_TO_H}; !wait 20; !special 2 ZDSP; !expect it7 yellow; !wait 5; !expect it7 grey")


def test_a_train_with_its_onward_route_needs_no_overlap_once_it_is_in(rig):
    rig.run(f"{GIVE_X}; A X Pociąg; {ENTER_TRACK_1}; !special E ZDP; !expect iz4 grey")


def test_the_time_of_an_overlap_that_was_taken_over_releases_nothing(rig):
    rig.run(f"A E Pociąg; {ENTER_TRACK_1}; E 2k Manewr; !wait 60; !expect E.aspect Ms2")


def test_an_entry_does_not_take_over_the_overlap_of_an_exit(rig_on):
    rig = rig_on(BRZEZINA, overridden("from: C, to: W, overlap: [itW]"))
    rig.run(f"{GIVE_W}; C W Pociąg; !occupy iz1; !occupy itW; !clear iz1; !clear itW; A E Pociąg")
    rig.run("!expect itW yellow; !wait 30; !expect itW grey")


def test_sections_that_the_train_has_left_follow_one_released_by_command(rig):
    rig.run("B C Pociąg; !occupy iz4; !occupy it1; !clear iz4; !special B ZDSP; !expect iz4 grey")


def test_a_route_that_is_commanded_again_forgets_earlier_movements(equipment):
    equipment.run("B C Pociąg; !occupy iz4; !occupy it1; !clear iz4; !clear it1; B C Pociąg")
    equipment.run("!special B ZDSP; !special itS ZDSP; !expect iz4 green")


def test_zcz_goes_on_when_a_section_becomes_clear(rig):
    """Ie-4 §41.3.3"""
    rig.run("A E Pociąg; !occupy it1; A ZCZ; !clear it1; !wait 90; !expect iz1 grey")


def test_zcz_ignores_a_section_that_the_route_has_released(rig):
    rig.run("B C Pociąg; !special B ZDSP; !occupy itB; B ZCZ; !wait 90; !expect iz4 grey")


def test_zcz_is_refused_with_a_vehicle_on_the_only_section_or_short_of_the_end(rig_on):
    """Ie-4 §41.3.3"""
    rig = rig_on(JUNCTION)
    rig.run("E H Pociąg; !wait 3; !occupy iz2")
    assert rig.refusal("E ZCZ") == ["section iz2 is occupied"]
    rig = rig_on(BRZEZINA)
    rig.run("B C Pociąg; !special it1 ZDSP; !occupy iz4")
    assert rig.refusal("B ZCZ") == ["section iz4 is occupied"]


def test_the_count_of_zcz_ends_with_its_route(rig):
    rig.run("A E Pociąg; A ZCZ; !special A ZDP; A E Pociąg; !wait 100; !expect A.aspect S5")


def test_zdm_releases_a_route_that_has_lost_its_end(rig):
    rig.run("Tm2 C Manewr; !special it1 ZDSM; Tm2 ZDM; !expect iz4 grey")


@pytest.mark.parametrize(
    ("route", "command", "cause"),
    [
        ("B C", "A ZDP", "no train route is set from signal A"),
        ("B C", "E ZDSP", "no train route locks E"),
        ("A E", "Tm2 ZDSP", "no train route locks Tm2"),
    ],
)
def test_a_signal_releases_only_what_begins_at_it(rig, route, command, cause):
    rig.run(f"{route} Pociąg")
    assert rig.refusal(command) == [cause]


def test_zdsp_takes_a_path_and_leaves_the_overlap_under_it(rig):
    rig.run(f"{GIVE_X}; A X Pociąg; !special iz4 ZDSP; !expect iz4 yellow; !expect A.aspect S5")


@pytest.mark.parametrize("route", ["B C Pociąg", "E Ek Manewr"])
def test_a_marker_releases_only_its_own_way_and_kind(equipment, route):
    equipment.run(route)
    assert equipment.refusal("s4 ZDSP") == ["no train route locks s4"]


def test_a_marker_that_faces_no_way_serves_both(rig_on):
    rig = rig_on(EQUIPMENT, ("section_marker, facing: right", "section_marker"))
    rig.run("B C Pociąg; !special s4 ZDSP; !expect iz4 grey; !expect itS green")


@pytest.mark.parametrize(
    ("command", "marked", "unmarked"),
    [("B ZDP", "iz4", "Wk3"), ("4 ZDSP", "iz4", "Wk3 it1"), ("C ZDSP", "iz1", "iz4")],
)
def test_a_special_release_marks_the_track_that_it_frees(rig, command, marked, unmarked):
    rig.run(f"B C Pociąg; {command}; !expect {marked}.mark orange")
    for name in unmarked.split():
        rig.run(f"!expect {name}.mark none")


def test_zdp_ends_sm(district):
    district.run(f"{SM}; !expect SM1 green; !special E ZDP; !expect SM1 grey; !refused SM1 Wyłącz")


def test_ending_one_sm_leaves_another(rig_on):
    rig = rig_on(
        DISTRICT,
        ("from: A, to: X", "from: A, to: E"),
        beside("SM2: {type: automatic_working, from: E, to: X, at: [44, 3]}"),
    )
    rig.run(f"{SM}; SM2 Włącz; SM1 Wyłącz; !occupy itX; !clear itX; !expect E.aspect S2")


def test_a_signal_that_waits_under_sm_is_reported_once(district):
    district.run(f"{SM}; !occupy it1; !occupy itA")
    assert held_at_stop(district) == ["signal A is held at Stop: section it1 is occupied"]


def test_ending_sm_behind_a_train_releases_what_it_has_left(district):
    """Ie-4 §39.8.2"""
    district.run(f"{SM}; !occupy itW; !occupy itA; !clear itW; !occupy it1; !clear itA; !expect itA green")
    district.run("SM1 Wyłącz; !expect itA grey; !expect A.aspect S1")
    assert held_at_stop(district) == []


def test_ending_sm_before_a_train_leaves_its_signal_waiting_for_the_road(rig_on):
    """Ie-4 §39.8.2"""
    rig = rig_on(DISTRICT, beside("P: {type: crossing, category: A, sections: [itA], at: [19, 0]}"))
    rig.run(f"P Zamk; !wait 33; {SM}; !special P OtwAw; !occupy itW; SM1 Wyłącz; !expect A.aspect S1")
    rig.run("P Zamk; !wait 33; !expect A.aspect S2")
