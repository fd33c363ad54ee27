import pytest

from rig import BRZEZINA

ENTER_TRACK_1 = "!occupy itW; !occupy iz1; !clear itW; !occupy it1; !clear iz1"


def test_sections_release_one_by_one_behind_the_train(rig):
    rig.run("B D Pociąg; !wait 3; !occupy itB; !expect B.aspect S1; !occupy iz4; !expect B red; !clear itB")
    rig.run("!expect itB grey; !expect B grey; !expect iz3 green; !occupy iz3; !clear iz4")
    rig.run("!expect iz4 grey; 4 Plus; !expect Wk3 yellow; !occupy it3; !clear iz3; !expect Wk3 grey")
    rig.run("!clear it3; !expect it3 grey")


@pytest.mark.parametrize(
    "sequence",
    [
        "!occupy iz1; !clear iz1",
        "!occupy it1; !occupy iz1; !clear iz1; !clear it1",
        "!occupy iz1; !occupy it1; !clear it1; !clear iz1",
        "!occupy iz1; !clear iz1; !occupy it1; !clear it1",
        "!occupy iz1; !fault it1 detector; !clear iz1; !repair it1",
        "!fault iz1 detector; !occupy it1; !repair iz1; !clear it1",
    ],
)
def test_no_other_sequence_releases(rig, sequence):
    rig.run(f"A E Pociąg; {sequence}; !wait 200; !expect iz1 green; !expect it1 green; !expect iz4 yellow")


def test_a_later_section_waits_for_the_one_before(rig):
    rig.run("B C Pociąg; !occupy iz4; !occupy it1; !clear iz4; !expect iz4 green")


def test_the_last_section_of_an_exit_waits_for_the_train_to_reach_the_line(rig):
    rig.run("W Wbl; !neighbour W Pzk; C W Pociąg; !occupy it1; !occupy iz1; !clear it1; !clear iz1")
    rig.run("!expect iz1 green; !occupy iz1; !occupy itW; !clear iz1; !expect iz1 grey")


def test_a_route_of_one_section_needs_the_section_before_it(junction):
    junction.run("H Hk Pociąg; !occupy it7; !clear it7; !expect it7 green")
    junction.run("!occupy iz2; !occupy it7; !clear iz2; !expect Hk grey")


def test_the_overlap_goes_30_s_after_the_train_is_wholly_on_its_track(rig):
    rig.run("A E Pociąg; !occupy iz1; !occupy it1; !wait 100; !expect iz4 yellow; !clear iz1")
    rig.run("!wait 29.9; !expect iz4 yellow; !expect E red; !wait 0.1; !expect iz4 grey; !expect E grey")


def test_the_overlap_goes_when_the_train_stands_over_both_sections_of_its_track(junction):
    junction.run("A E Pociąg; !occupy iz1; !occupy it1a; !clear iz1; !wait 60; !expect iz2 yellow")
    junction.run("!occupy it1b; !wait 30; !expect iz2 grey")


def test_the_next_route_takes_the_overlap_over(rig):
    rig.run(f"A E Pociąg; !refused E 2k Manewr; {ENTER_TRACK_1}; !refused F 2k Manewr; E 2k Manewr; E ZDM")
    rig.run("!expect iz4 grey")


def test_cancelling_the_onward_route_leaves_the_overlap_locked(rig):
    rig.run("X Wbl; !neighbour X Pzk; A E Pociąg; E X Pociąg; !expect iz4 green; !special E ZDP")
    rig.run("!expect iz4 yellow; !expect A.aspect S5; !refused F 2k Manewr")


def test_zcz_takes_90_s(rig):
    rig.run("A E Pociąg; A ZCZ; !expect 1 pink; !refused A ZCZ; !refused A E Pociąg; !wait 89.9")
    rig.run("!expect it1 pink; !wait 0.1; !expect it1 grey; !expect iz4 grey; !expect A grey; !refused A ZCZ")


def test_ozcz_keeps_the_route_and_the_signal_at_stop(rig):
    rig.run(
        "A E Pociąg; !refused A oZCZ; A ZCZ; !wait 80; A oZCZ; !wait 100; !expect it1 green; !expect A red"
    )


def test_a_vehicle_entering_stops_the_count(rig):
    rig.run("A E Pociąg; A ZCZ; !occupy itW; !expect it1 pink; !occupy iz1; !expect it1 green")
    assert rig.refusal("A ZCZ") == ["section iz1 is occupied"]
    rig.run("!wait 100; !expect it1 green; !occupy it1; !clear iz1; !expect iz1 grey")


def test_zdp_releases_whatever_is_left(rig):
    rig.run("B D Pociąg; !wait 3; !occupy itB; !occupy iz4; !clear itB; !clear iz4; B ZDP")
    rig.run("!expect B.mark orange; !expect 4.mark orange; !expect it3.mark orange; !expect itB.mark none")
    rig.run("!wait 5; !confirm; !expect iz4 grey; !expect it3 grey; !expect iz1 grey")
    assert rig.refusal("B ZDP") == ["no train route is set from signal B"]


@pytest.mark.parametrize(
    ("address", "freed"), [("B", "itB"), ("4", "iz4"), ("Tm2", "iz4"), ("it1", "it1"), ("C", "iz1")]
)
def test_zdsp_releases_one_section_and_drops_the_signal(rig, address, freed):
    rig.run(f"B C Pociąg; !special {address} ZDSP; !expect B.aspect S1; !refused B C Pociąg")
    for section, colour in {
        "itB": "green",
        "iz4": "green",
        "it1": "green",
        "iz1": "yellow",
        freed: "grey",
    }.items():
        rig.run(f"!expect {section} {colour}")


def test_each_release_acts_only_on_its_own_kind_of_route(rig):
    rig.run("E 2k Manewr")
    assert rig.refusal("E ZDP") == rig.refusal("E ZCZ") == ["no train route is set from signal E"]
    assert rig.refusal("4 ZDSP") == ["no train route locks 4"]
    rig.run("E ZDM; X Wbl; !neighbour X Pzk; E X Pociąg; !refused E ZDM; !refused E ZDSM; !expect E green")


def test_zdsm_is_ordinary_at_a_signal_and_special_at_a_point(rig):
    rig.run("Tm2 D Manewr; !wait 3; Tm2 ZDSM; !expect iz4 grey; !expect iz3 yellow; !expect Tm2.aspect Ms1")
    rig.run("3 ZDSM; !expect iz3 yellow; !wait 5; !confirm; !expect iz3 grey; !expect it3 yellow")


def test_a_shunt_signal_stays_clear_until_the_last_axle_has_passed(rig):
    """Ie-4 §42.2"""
    rig.run("!occupy itB; Tm2 D Manewr; !wait 3; !occupy iz4; !occupy iz3; !expect Tm2.aspect Ms2")
    rig.run("!clear itB; !expect Tm2.aspect Ms1")


def test_a_shunt_signal_drops_behind_a_locomotive_that_leaves_its_wagons(rig):
    rig.run("!occupy it1; E 2k Manewr; !occupy iz4; !occupy itB; !expect E.aspect Ms2; !clear iz4")
    rig.run("!expect E.aspect S1; !expect iz4 grey; !expect 2k grey")


def test_a_shunt_signal_drops_for_a_vehicle_that_is_not_its_own(rig):
    rig.run("!occupy itB; Tm2 D Manewr; !wait 3; !occupy iz3; !expect Tm2.aspect Ms1")


def test_shunting_onto_an_occupied_track_releases(rig):
    rig.run("!occupy it1; !occupy itB; Tm2 C Manewr; !expect C red; !occupy iz4; !clear itB; !clear iz4")
    rig.run("!expect iz4 grey; !expect C grey")


SHUNTING_FROM_B = ("kind: entry, facing: left,", "kind: entry, shunt: true, facing: left,")


@pytest.mark.parametrize("before", ["!clear itX", "!occupy itX"])
def test_vehicles_that_stood_behind_a_shunt_signal_release_nothing_by_moving_on(rig_on, before):
    """Ie-4 §41.1, §42.2"""
    rig = rig_on(BRZEZINA, SHUNTING_FROM_B)
    rig.run(f"{before}; !occupy itB; B Tm2 Manewr; !occupy iz4; !clear itB; !clear iz4")
    rig.run("!expect B.aspect Ms2; !expect itB yellow")
    rig.run("!occupy itX; !occupy itB; !clear itX; !expect B.aspect S1; !clear itB; !expect itB grey")


def test_shunting_up_to_vehicles_just_behind_the_signal_releases(rig_on):
    rig = rig_on(BRZEZINA, SHUNTING_FROM_B)
    rig.run("!occupy itB; B Tm2 Manewr; !occupy itX; !clear itX; !expect B.aspect S1; !expect Tm2 grey")


def test_standing_vehicles_are_not_taken_for_a_movement_from_undetected_track(rig_on):
    rig = rig_on(BRZEZINA, SHUNTING_FROM_B, "detection: {itX: none}")
    rig.run("!occupy itB; B Tm2 Manewr; !expect B.aspect Ms2")


def test_vehicles_that_have_left_the_end_track_do_not_release_it_ahead_of_the_shunting(rig_on):
    rig = rig_on(BRZEZINA, "detection: {iz4: none}")
    rig.run("!occupy it1; !occupy itB; Tm2 C Manewr; !occupy iz1; !clear it1; !clear iz1; !clear itB")
    rig.run("!refused 4 Minus; !expect it1 yellow; !occupy it1; 4 Minus")


def test_the_times_are_the_stations_own(rig_on):
    rig = rig_on("olszyny", "times: {point: 5, timed_release: 120}")
    rig.run("A E Pociąg; !wait 4.9; !expect A grey; !wait 0.1; !expect A green")
    rig.run("A ZCZ; !wait 119; !expect it2 pink; !wait 1; !expect it2 grey")


def test_a_train_that_stands_over_both_sections_of_its_track_releases_both(junction):
    junction.run("A E Pociąg; !occupy iz1; !occupy it1a; !clear iz1; !expect it1b green; !occupy it1b")
    junction.run("!clear it1b; !clear it1a; !expect it1a grey; !expect it1b grey")


def test_zcz_releases_a_route_whose_track_has_become_occupied(rig):
    rig.run("A E Pociąg; !fault it1 detector; A ZCZ; !wait 90; !expect iz1 grey")
