"""Point 2 is key-locked in the station and 101 on line W. R1 is the shunting area behind Tm4."""

import pytest

from rig import EQUIPMENT

CLOSED = "P1 Zamk; !wait 33"
OURS = "W Wbl; !neighbour W Pzk"
KEY_TAKEN = f"{CLOSED}; {OURS}; 101 ZwKl; !ground 101 take-key"
RUNS_OUT = "!occupy it1; !occupy iz1; !clear it1; !occupy itW; !clear iz1"


@pytest.fixture
def protected(rig_on):
    """The slip's far half must lie in minus while R1 is handed over."""
    return rig_on(EQUIPMENT, ("it5, it6], at", "it5, it6], protection: {4cd: minus}, at"))


def test_a_key_and_a_route_exclude_each_other(equipment):
    """Ie-4 §70.4"""
    equipment.run("!refused !ground 2 take-key; 2 ZwKl; !refused A F Pociąg; 2 oZwKl; A F Pociąg")
    assert equipment.refusal("2 ZwKl") == ["point 2 is locked in route A-F"]


def test_the_key_comes_back_only_with_the_point_in_plus(equipment):
    """Ie-4 §70.3"""
    equipment.run("2 ZwKl; !refused !ground 2 minus; !ground 2 take-key; !ground 2 minus; !wait 20")
    equipment.run("!expect 2.key red; !refused !ground 2 return-key; !refused 2 oZwKl")
    equipment.run("!ground 2 plus; !wait 20; !ground 2 return-key; 2 oZwKl; A F Pociąg")


def test_stop_keeps_the_key_in(equipment):
    equipment.run("2 Stop; !refused 2 ZwKl; 2 oStop; 2 ZwKl")


def test_a_key_can_be_locked_in_once_lost_detection_is_back(equipment):
    equipment.run("2 ZwKl; !ground 2 take-key; !ground 2 minus; !wait 20; !fault 2 no-detection")
    equipment.run("!ground 2 plus; !wait 20; !ground 2 return-key; !refused 2 oZwKl; !repair 2; 2 oZwKl")


def test_a_key_locked_point_that_loses_detection_drops_the_signal(equipment):
    equipment.run(f"{CLOSED}; A F Pociąg; !until A.aspect S13 3; !fault 2 no-detection; !expect A.aspect S1")


@pytest.mark.parametrize(
    "before", ["!wait 0", "!neighbour W Wbl; W Pzk", f"{OURS}; !occupy itW", f"{OURS}; C W Pociąg"]
)
def test_a_line_sidings_key_needs_a_clear_line_set_for_departure(equipment, before):
    """Ie-4 §71.4.1"""
    equipment.run(f"{before}; !refused 101 ZwKl")


def test_only_the_train_with_the_key_leaves_until_the_key_is_locked_in_again(equipment):
    """Ie-4 §71.4.2, §71.4.4"""
    equipment.run(f"{CLOSED}; {OURS}; 101 ZwKl; !refused C W Pociąg; !ground 101 take-key; C W Pociąg")
    equipment.run(f"!expect C.aspect S2; {RUNS_OUT}; !clear itW; !refused C W Pociąg; !refused 101 oZwKl")
    equipment.run("!ground 101 return-key; !refused C W Pociąg; 101 oZwKl; C W Pociąg; !expect C.aspect S2")


@pytest.mark.parametrize(
    ("block", "steps"),
    [("Eap", "!refused W oWbl"), ("Eac", "!refused W Zwbl; !refused !neighbour W Zwbl")],
)
def test_the_direction_cannot_change_while_the_key_is_away(rig_on, block, steps):
    """Ie-4 §71.4.3"""
    rig_on(EQUIPMENT, ("West, block: Eap", f"West, block: {block}")).run(f"{KEY_TAKEN}; {steps}")


@pytest.mark.parametrize("name", ["101", "Wk101"])
def test_no_exit_is_signalled_over_a_line_siding_with_no_detection(equipment, name):
    """Ie-4 §71.5, §71.8"""
    equipment.run(f"{CLOSED}; {OURS}; !fault {name} no-detection; !refused C W Pociąg; !repair {name}")
    equipment.run(f"C W Pociąg; !expect C.aspect S2; !fault {name} no-detection; !expect C.aspect S1")


def test_the_siding_train_is_not_signalled_towards_its_point_in_minus(equipment):
    equipment.run(f"{KEY_TAKEN}; C W Pociąg; !ground 101 minus; !expect C.aspect S1")
    equipment.run("!wait 20; !expect Wk101.position minus; !refused C W Pociąg")


def test_a_point_is_worked_from_one_place_at_a_time(equipment):
    """Ie-4 §44.7.2"""
    equipment.run("!refused !ground 5 minus; 5 Lok; !refused 5 Minus; !refused Tm5 Tm4 Manewr")
    equipment.run("!ground 5 minus; !wait 3; 5 oLok; !refused !ground 5 plus; Tm6 Tm4 Manewr; !refused 5 Lok")


def test_a_shunter_may_throw_a_point_that_shows_occupied(equipment):
    """Ie-4 §44.8"""
    equipment.run("5 Lok; !fault iz5 detector; !ground 5 minus; !wait 3; !expect 5.position minus")


def test_coupled_points_are_handed_over_together(equipment):
    equipment.run("3 Lok; !refused 4ab Minus; !ground 4ab minus; !wait 3; !expect 3.position minus")


def test_a_signal_that_protects_a_flank_is_not_handed_over_nor_the_reverse(equipment):
    """Ie-4 §44.7.1"""
    equipment.run("Tm4 Lok; !refused B C Pociąg; Tm4 oLok; B C Pociąg; !refused Tm4 Lok")


def test_a_local_ms2_needs_its_way_and_is_put_back_before_olok(equipment):
    """Ie-4 §44.7.4"""
    equipment.run("Tm5 Lok; Tm6 Lok; !refused !ground Tm6 clear; !ground Tm5 clear; !expect Tm5.aspect Ms2")
    equipment.run("!refused Tm5 oLok; 5 Minus; !expect Tm5.aspect Ms1; Tm5 oLok")


def test_a_local_ms2_does_not_lead_onto_a_closed_track(equipment):
    equipment.run("Tm2 Lok; !ground Tm2 clear; it1 Zmk; !expect Tm2.aspect Ms1; !refused !ground Tm2 clear")


def test_a_local_ms2_and_an_overlap_exclude_each_other(equipment):
    """Ie-4 §43.2.4"""
    equipment.run("E Lok; !ground E clear")
    assert "signal E shows Ms2" in equipment.refusal("A E Pociąg")
    equipment.run("!ground E stop; A E Pociąg; !refused !ground E clear")


def test_a_local_ms2_does_not_lead_towards_a_train_on_sz(equipment):
    equipment.run("E Lok; !ground E clear; !special B SZ; !expect E.aspect S1; !refused !ground E clear")


def test_a_local_ms2_does_not_replace_sz(equipment):
    equipment.run("E Lok; !special E SZ; !refused !ground E clear; !expect E.aspect Sz")


def test_two_local_ms2_do_not_lead_towards_each_other(equipment):
    """Ie-4 §43.5 exempts only a station track."""
    equipment.run("E Lok; Tm2 Lok; !ground E clear; !refused !ground Tm2 clear")


def test_two_local_ms2_may_lead_onto_one_station_track(rig_on):
    """Ie-4 §43.5"""
    rig = rig_on(EQUIPMENT, ("kind: entry, facing: right,", "kind: entry, facing: right, shunt: true,"))
    rig.run("A Lok; Tm2 Lok; !ground A clear; !ground Tm2 clear; !expect A.aspect Ms2")


def test_a_shunting_area_and_a_route_into_it_exclude_each_other(equipment):
    """Ie-4 §44.7.1"""
    equipment.run("R1 Lok; !refused E 5k Manewr; !refused 5 Minus; !ground 5 minus; !wait 3; R1 oLok")
    equipment.run("E 5k Manewr; !refused R1 Lok")


def test_trains_run_past_an_area_whose_signal_stays_at_stop(equipment):
    """Ie-4 §44.7.1"""
    equipment.run(f"R1 Lok; {CLOSED}; B C Pociąg; !until B.aspect S5 30; !refused !ground Tm4 clear")


def test_an_area_is_taken_back_from_shunters_at_work_only_in_an_emergency(equipment):
    """Ie-4 §44.7.3-4"""
    equipment.run("R1 Lok; !occupy iz5; !refused R1 oLok; !special R1 oLokAw; !refused !ground 5 minus")
    assert any("R1 oLokAw" in words for words in equipment.recorded())


def test_an_areas_protection_is_thrown_and_held(protected):
    """Ie-4 §44.7.1"""
    protected.run("R1 Lok; !wait 3; !expect 4cd.position minus; !refused 4cd Lok; !refused B C Pociąg")
    assert protected.refusal("4cd PlusBZ") == ["point 4cd protects shunting area R1"]


def test_the_shunters_work_only_while_the_protection_is_detected(protected):
    """Ie-4 §44.7.1"""
    handed_over = protected.shift.world.handed_over
    protected.run("R1 Lok; !refused !ground 5 minus")
    assert not handed_over
    protected.run("!wait 3; !ground 5 minus")
    assert "5" in handed_over
    protected.run("!fault 4cd no-detection; !refused !ground 5 plus")
    assert not handed_over


def test_cranking_does_not_free_an_areas_protection_for_a_route(protected):
    protected.run("R1 Lok; !wait 3; oNN; !ground 4cd crank-plus; !wait 60; !refused B C Pociąg")
