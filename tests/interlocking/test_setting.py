import pytest

from nastawnia.interlocking.aspects import Speed, proceed_aspect, signalled_speed
from rig import JUNCTION

GIVE_X = "X Wbl; !neighbour X Pzk"


def test_a_route_locks_and_clears_only_once_its_points_are_in_place(rig):
    rig.run("A F Pociąg; !wait 2.9; !expect A.aspect S1; !expect it3 grey; !expect 1 black; !refused 1 Plus")
    rig.run("!wait 0.1; !expect A.aspect S13; !expect it3 green; !expect 1 green; !expect F red")


def test_a_refusal_names_every_obstacle_and_moves_nothing(rig):
    rig.run("B C Pociąg; !occupy it3; 3 Zmk; A Stop")
    assert set(rig.refusal("A F Pociąg")) == {
        "signal A is stopped (Stop)",
        "section iz1 is in the overlap of route B-C",
        "section it3 is occupied",
    }
    assert rig.refusal("4 Minus") == ["point 4 is locked in route B-C"]
    rig.run("!expect 1.position plus; !clear it3; A oStop; !special B ZDP; !wait 10; !expect A grey")


@pytest.mark.parametrize(
    ("before", "cause"),
    [
        ("!occupy iz1", "section iz1 is occupied"),
        ("!occupy iz3", "section iz3 is occupied"),
        ("!fault it3 detector", "the detection of section it3 has failed"),
        ("it3 Zmk broken rail", "section it3 is closed (broken rail)"),
        ("1 Zmk", "point 1 is closed to traffic"),
        ("1 Stop", "point 1 is stopped (Stop)"),
        ("!fault 1 no-detection", "point 1 has no detection"),
        ("!fault 1 trailed", "point 1 has been trailed"),
        ("!fault Wk3 no-detection", "derailer Wk3 has no detection"),
        ("oNN", "the point power is off"),
        ("!special C SZ", "signal C shows Sz"),
        ("!special D SZ", "signal D shows Sz"),
        ("W Wbl; !neighbour W Pzk; C W Pociąg", "signal C starts route C-W"),
        ("A F Pociąg", "route A-F is already set"),
    ],
)
def test_each_obstacle_refuses_the_route(rig, before, cause):
    rig.run(before)
    assert cause in rig.refusal("A F Pociąg")


def test_a_stopped_point_or_no_power_does_not_bar_a_route_that_needs_no_throw(rig):
    rig.run("1 Stop; oNN; A E Pociąg; !expect A green")


@pytest.mark.parametrize(
    ("loss", "restored"),
    [
        ("!occupy itB", "!clear itB"),
        ("!occupy iz4", "!clear iz4"),
        ("!occupy it1", "!clear it1"),
        ("!occupy iz1", "!clear iz1"),
        ("!fault it1 detector", "!repair it1"),
        ("!fault it1 miscount", "!repair it1"),
        ("!fault 4 no-detection", "!repair 4"),
        ("!fault Wk3 no-detection", "!repair Wk3"),
        ("!fault 4 trailed", "!repair 4; !special 4 KSR"),
        ("!fault C red-lamp", "!repair C"),
        ("!fault F red-lamp", "!repair F"),
        ("!fault B no-clear", "!repair B"),
        ("it1 Zmk", "it1 oZmk"),
        ("4 Zmk", "4 oZmk"),
        ("B Stop", "B oStop"),
        ("B Stój", "!wait 1"),
        ("!special F SZ", "F oSZ"),
        ("!special E SZ", "E oSZ"),
        ("!special A SZ", "A oSZ"),
    ],
)
def test_any_lost_condition_drops_the_signal_until_it_is_set_again(rig, loss, restored):
    rig.run(f"B C Pociąg; !expect B.aspect S5; {loss}; !expect B.aspect S1")
    rig.run(f"{restored}; !wait 60; !expect B.aspect S1; !expect B red; !expect it1 green")
    rig.run("B C Pociąg; !expect B.aspect S5")


def test_a_jammed_point_abandons_the_route(rig):
    rig.run("!fault 1 jammed; A F Pociąg; !wait 8; !expect 1 white/black; !expect A grey; !expect it3 grey")
    assert "route A-F could not be set: point 1 has no detection" in rig.recorded()
    rig.run("1 Plus; !wait 3; A E Pociąg; !expect A green")


def test_a_vehicle_that_appears_while_the_points_move_keeps_the_signal_at_stop(rig):
    rig.run("A F Pociąg; !occupy it3; !wait 5; !expect A.aspect S1; !clear it3; !expect A.aspect S1")


def test_flank_points_are_thrown_and_locked(rig):
    rig.run(f"Wk3 Minus; !wait 3; {GIVE_X}; E X Pociąg; !expect E.aspect S1; !wait 3")
    rig.run("!expect Wk3.position plus; !expect Wk3 yellow; !expect E green; !refused Wk3 Minus")


def test_trailing_points_in_an_overlap_stay_free(rig):
    rig.run("A E Pociąg; 4 Minus; !wait 3; !expect 4.position minus; !expect A green")


def test_facing_points_in_an_overlap_are_locked_as_they_lie(junction):
    junction.run("2 Minus; !wait 3; A E Pociąg; !expect A green; !expect 2 yellow; !expect 2.position minus")
    junction.run("!expect izK1 grey; !refused 2 Plus; !fault 2 no-detection; !expect A.aspect S1")


def test_facing_points_in_an_overlap_move_if_only_the_other_way_is_free(junction):
    junction.run("!occupy izK1; A E Pociąg; !wait 3; !expect 2.position minus; !expect A green")


def test_the_onward_route_swings_the_overlap_and_hands_it_back(junction):
    junction.run(
        "A E Pociąg; E H Pociąg; !expect A.aspect S5; !wait 3; !expect A.aspect S4; !expect E.aspect S13a"
    )
    junction.run(
        "!special E ZDP; !expect A.aspect S5; !expect 2 yellow; !expect iz2 yellow; !expect izK1 grey"
    )


def test_a_swing_that_fails_drops_the_signal(junction):
    junction.run("A E Pociąg; !fault 2 jammed; E H Pociąg; !wait 8; !expect A.aspect S1; !expect E.aspect S1")


def test_an_intermediate_element_picks_the_variant(rig_on):
    for via in ("2", "iz3", "1.minus"):
        rig_on("wierzbno").run(f"A {via} L Pociąg; !wait 3; !expect 1.position minus; !expect A.aspect S13")
    rig = rig_on("wierzbno")
    assert rig.refusal("A 6 L Pociąg") == ["no route from A to L passes 6"]
    rig.run("A L Pociąg; !expect A.aspect S5")


def test_points_that_share_a_section_with_the_path_cannot_move(yard):
    yard.run("Tm1 Tm4 Manewr; !expect 2 yellow; !expect 3 yellow; !refused 3 Minus; Tm1 ZDM; 3 Minus")


def test_shunting_needs_its_points_free_but_not_its_track(rig):
    rig.run(
        "!occupy iz4; !refused Tm2 C Manewr; !clear iz4; !occupy it1; Tm2 C Manewr; !expect Tm2.aspect Ms2"
    )


IE1 = """
    S2   S3   S4   S4   S5
    S6   S7   S8   S8   S9
    S10a S11a S12a S12a S13a
    S10  S11  S12  S12  S13
"""


def test_ie1_aspects():
    speeds = [Speed.LINE, Speed.V100, Speed.V60, Speed.V40, Speed.STOP]
    assert [proceed_aspect(here, ahead) for here in speeds[:4] for ahead in speeds] == IE1.split()


@pytest.mark.parametrize(
    ("route", "shown"), [(160, None), (130, 100), (100, 100), (80, 60), (60, 60), (50, 40)]
)
def test_a_signal_never_shows_more_than_the_route_allows(route, shown):
    assert signalled_speed(route, 160).value == shown


def test_an_aspect_follows_the_next_signal_both_ways(junction):
    junction.run("A F Pociąg; !wait 3; !expect A.aspect S9; F Y Pociąg; !wait 3; !expect A.aspect S6")
    junction.run("F Stój; !expect A.aspect S9; !special F SZ; !expect A.aspect S9")


def test_an_aspect_follows_what_the_next_signal_really_shows(rig_on):
    rig_on(JUNCTION).run(
        "!fault E no-clear; E G Pociąg; A E Pociąg; !expect E.aspect S1; !expect A.aspect S5"
    )


def test_a_route_to_a_buffer_announces_stop(junction):
    junction.run("H Hk Pociąg; !expect H.aspect S5; !expect Hk red")


def test_an_overlap_does_not_swing_while_the_train_runs_in(junction):
    junction.run("A E Pociąg; !occupy iz1; !occupy it1a; !clear iz1")
    assert junction.refusal("E H Pociąg") == ["point 2 is locked in route A-E"]
    junction.run("!occupy it1b; E H Pociąg")


@pytest.mark.parametrize("command", ["A E Pociąg", "Tm1 2k Manewr", "Tm2 D Manewr"])
def test_no_route_is_set_across_the_way_that_sz_gives(rig, command):
    rig.run("!special B SZ")
    assert rig.refusal(command) == ["signal B shows Sz"]
    rig.run(f"B oSZ; {command}")


def test_sz_drops_a_signal_that_leads_towards_it_but_not_the_one_before_it(rig):
    rig.run("A E Pociąg; !special E SZ; !expect A.aspect S5; !special B SZ; !expect A.aspect S1")


def test_routes_over_a_diamond_exclude_each_other_though_its_roads_are_two_sections(rig_on):
    other_road = [(f"{end}, section: izK1", f"{end}, section: izK2") for end in ("to: K1.b1", "to: j3")]
    rig = rig_on(JUNCTION, *other_road, "routes: [{from: F, to: Y, flank: {}}, {from: E, to: G, flank: {}}]")
    rig.run("!occupy izK2; !refused E G Pociąg; !clear izK2; E G Pociąg")
    assert rig.refusal("F Y Pociąg") == ["diamond K1 is locked in route E-G"]
    rig.run("!occupy izK2; !expect E.aspect S1")


def test_much_that_one_route_holds_is_named_in_one_cause(rig_on):
    rig = rig_on("wierzbno")
    rig.run("B M Pociąg")
    assert rig.refusal("A N Pociąg")[0] == "iz2, iz3, iz6, 1, 2, 6, 4, B are locked in route B-M"


@pytest.mark.parametrize("route", ["B C Pociąg", "B D Pociąg", "Tm2 C Manewr"])
def test_sz_over_a_point_with_no_detection_bars_routes_onto_both_of_its_tracks(rig, route):
    rig.run("!fault 1 no-detection; !special A SZ")
    assert "signal A shows Sz" in rig.refusal(route)


def test_such_an_sz_puts_back_a_signal_that_leads_onto_either(rig):
    rig.run(
        "Tm2 D Manewr; !wait 4; !fault 1 no-detection; !expect Tm2 yellow; !special A SZ; !expect Tm2 red"
    )
