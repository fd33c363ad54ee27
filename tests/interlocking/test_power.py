"""Power supply, points worked by hand, and the control of a post."""

import pytest

DEAD = "!fault station ups; !fault station generator; !fault station mains"
ARRIVES = "!train 1 from W; !wait 5; W Pzk"


def test_the_ups_keeps_the_signals_lit_until_the_generator_feeds_the_points_too(rig):
    """Ie-4 §73.1, §73.9"""
    rig.run("B C Pociąg; !fault station mains; !expect B.aspect S5; !wait 19.9; !refused 3 Minus")
    rig.run("!wait 0.1; 3 Minus; !wait 3; !expect 3.position minus; !expect B.aspect S5")


def test_on_the_ups_a_route_that_throws_nothing_can_be_set(rig):
    rig.run("!fault station mains; !refused A F Pociąg; A E Pociąg; !expect A.aspect S5")


def test_a_point_stops_when_the_mains_fail_and_does_not_start_by_itself(rig):
    rig.run("A F Pociąg; !wait 1; !fault station mains; !wait 60; !expect 1.position none")
    rig.run("!expect A.aspect S1; 1 Minus; !wait 3; !expect 1.position minus; !expect A.aspect S1")


def test_the_ups_lasts_two_hours(rig):
    """Ie-4 §73.5"""
    rig.run("!fault station generator; !fault station mains; !wait 7199; !expect A.aspect S1; !wait 1")
    rig.run("!expect A.aspect dark; !expect it1 white")
    assert rig.refusal("A E Pociąg") == ["the equipment has no power at all"]


def test_the_generator_can_be_started_by_hand(rig):
    """Ie-4 §73.4"""
    rig.run("!fault station generator; !fault station mains; !wait 60; !refused 1 Minus; AGR; !wait 20")
    rig.run("1 Minus; !wait 8000; !expect A.aspect S1; oAGR; !refused 1 Plus")


@pytest.mark.parametrize(
    ("before", "signal", "stop"),
    [
        ("A E Pociąg", "A", "S1"),
        ("!special A SZ", "A", "S1"),
        ("Tm2 C Manewr", "Tm2", "Ms1"),
        ("Tm2 Lok; !ground Tm2 clear", "Tm2", "Ms1"),
    ],
)
def test_no_signal_clears_by_itself_when_the_power_returns(rig, before, signal, stop):
    rig.run(f"{before}; {DEAD}; !expect {signal}.aspect dark; !wait 10; !repair station")
    rig.run(f"!expect {signal}.aspect {stop}; !expect it5 grey")


def test_locks_outlast_a_loss_of_power(rig):
    rig.run(f"A E Pociąg; {DEAD}; !repair station; !expect iz1 green; !refused 1 Minus")


def test_a_driver_stops_at_a_dark_signal(rig):
    rig.run(f"{ARRIVES}; A E Pociąg; {DEAD}; !wait 400; !repair station; !expect iz1 green; !expect itW red")


@pytest.mark.parametrize(
    ("heating", "position"),
    [
        ("!wait 0", "none"),
        ("!special GR", "minus"),
        ("!special AOR", "minus"),
        ("!special GR; !fault station mains; !wait 20", "none"),
    ],
)
def test_snow_jams_a_point_that_is_not_heated(rig, heating, position):
    rig.run(f"{heating}; !fault station snow; 1 Minus; !wait 8; !expect 1.position {position}")


def test_an_earth_fault_is_recorded_and_stops_nothing(rig):
    rig.run("!fault station earth; A F Pociąg; !until A.aspect S13 3")
    assert "there is an earth fault" in rig.recorded()


def test_a_point_is_cranked_with_the_power_off_and_then_serves_a_route(rig):
    """WKD A-5 §29.1, §29.3"""
    rig.run("!fault 1 motor; 1 Minus; !wait 8; !refused !ground 1 crank-minus; oNN; !ground 1 crank-minus")
    rig.run("!wait 59; !refused A F Pociąg; !wait 1; A F Pociąg; !expect A.aspect S13")


def test_cranking_a_locked_point_drops_the_signal_and_is_not_accepted(rig):
    rig.run("A E Pociąg; oNN; !ground 1 crank-minus; !expect A.aspect S1; !wait 60; !expect 1.position none")
    rig.run("!refused A E Pociąg; !ground 1 crank-plus; !wait 60; !expect A.aspect S1; A E Pociąg")


def test_a_trailed_point_is_cranked_home_but_needs_ksr(rig):
    """WKD A-5 §27.1-2"""
    rig.run("A E Pociąg; !fault 1 trailed; !expect A.aspect S1; oNN; !ground 1 crank-plus; !wait 60")
    rig.run("!refused A E Pociąg; !special 1 KSR; A E Pociąg; !expect A.aspect S5")


def test_a_clamped_point_does_not_move(rig):
    """WKD A-5 §29.2"""
    rig.run("!ground 1 clamp; A F Pociąg; !wait 10; !expect A.aspect S1; 1 Plus; !expect 1.position plus")
    rig.run("oNN; !refused !ground 1 crank-minus; !ground 1 unclamp; !ground 1 crank-minus")
    rig.run("!refused !ground 1 clamp")


def test_a_train_takes_a_clamped_point_at_40(rig):
    rig.run(f"!ground 1 clamp; X Wbl; !neighbour X Pzk; {ARRIVES}; A X Pociąg; !until it1 red 300")
    assert rig.shift.world.trains["1"].speed * 3.6 == pytest.approx(40, abs=0.5)


def test_a_post_that_is_given_up_takes_no_commands_and_keeps_its_routes(rig):
    """Ie-104 §8.22"""
    rig.run("A E Pociąg; OPO; !expect A.aspect S5")
    assert rig.refusal("A Stój") == ["nobody controls Brzezina"]
    rig.run("ZPO; !refused A Stój; oZPO; !wait 5; !expect station red/black; ZPO; !wait 2; A Stój")


def test_control_passes_only_when_its_holder_gives_it_up(rig):
    """Ie-104 §8.22.2"""
    rig.run("!ground station ZPO; 1 Minus; OPO; !refused 1 Plus; !wait 2; ZPO; !wait 60; !refused 1 Plus")
    rig.run("oZPO; ZPO; !ground station OPO; 1 Plus")


def test_either_seat_can_take_control_in_an_emergency(rig):
    """Ie-104 §12.14"""
    rig.run("A SZ; !wait 5; !ground station APO; !refused !confirm; !cancel; !expect A.aspect S1")
    rig.run("!special APO; A E Pociąg")


def test_the_generator_is_started_on_the_spot_once_the_ups_is_flat(rig):
    rig.run("!fault station generator; !fault station mains; !wait 7201; !refused AGR")
    rig.run("!ground station start-generator; !wait 20; !expect A.aspect S1; 1 Minus; oAGR")


def test_the_local_panel_can_seize_a_post_that_is_being_taken(rig):
    rig.run("OPO; ZPO; !ground station APO; !wait 5; !expect station grey; !refused A Stop")
