"""Keys under an exit route, resets that await confirmation, and lines that must not be given away."""

import pytest

from rig import BRZEZINA, TESTS

UNCONFIRMED = "!fault itF miscount; !special itF ZeroLO; !occupy itF; !clear itF"


@pytest.fixture
def symbols(rig_on):
    return rig_on(TESTS / "stations" / "symbols.yaml")


def test_an_exit_locks_the_key_in_its_track_until_the_train_has_left(symbols):
    """Ie-104 §8.11.2a"""
    symbols.run("!occupy it2; F X Pociąg; !wait 3; !expect 5 yellow")
    assert symbols.refusal("5 ZwKl") == ["point 5 is locked in route F-X"]
    symbols.run("!occupy itF; !refused 5 ZwKl; !clear it2; !occupy iz2; !clear itF; !expect 5 grey; 5 ZwKl")


def test_an_exit_names_the_key_that_it_waits_for(symbols):
    symbols.run("5 ZwKl")
    assert symbols.refusal("F X Pociąg") == ["the key of point 5 is not locked in"]
    symbols.run("!ground 5 take-key; !ground 5 minus; !wait 20")
    (cause,) = symbols.refusal("F X Pociąg")
    assert "the key of point 5" in cause
    assert "returned" in cause
    symbols.run("F 4k Manewr")


def test_confirming_a_reset_under_a_vehicle_shows_the_vehicle(symbols):
    """Ie-104 §8.1.2c, e"""
    symbols.run(f"{UNCONFIRMED}; !occupy itF; !expect itF red/grey; !special itF ZeroLO; !expect itF red")
    symbols.run("!refused F X Pociąg; !clear itF; !expect itF grey")


def test_a_vehicle_that_passes_does_not_confirm_a_reset(symbols):
    symbols.run(f"{UNCONFIRMED}; !occupy itF; !clear itF; !expect itF red/grey; !refused F X Pociąg")


def test_a_point_thrown_with_no_detection_flashes_until_it_is_detected(symbols):
    """Ie-104 §8.8.2a"""
    symbols.run("!fault 2 no-detection; 2 Minus; !repair 2; !wait 1; !expect 2 white/black")
    symbols.run("!wait 2; !expect 2 grey; 2 Plus; !expect 2 black")


@pytest.mark.parametrize("name", ["101", "Wk101"])
def test_a_line_is_not_given_while_its_siding_has_no_detection(equipment, name):
    """Ie-4 §71.5"""
    equipment.run(f"!neighbour W Wbl; !fault {name} no-detection")
    assert f"{name} has no detection" in equipment.refusal("W Pzk")[0]
    equipment.run(f"!repair {name}; W Pzk")


def test_po_says_that_the_train_has_not_left(rig_on):
    rig = rig_on(BRZEZINA, ("block: Eap", "block: C, direction: out"))
    rig.run("E X Pociąg")
    assert rig.refusal("X Po")[0].startswith("no train has left onto line X")
