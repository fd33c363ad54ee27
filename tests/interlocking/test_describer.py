"""Ie-104 §8.26."""

import pytest

from rig import BRZEZINA

STANDS = "!occupy it1; it1 Nr 44101"


def test_a_number_entered_on_clear_track_awaits_its_train(rig):
    rig.run("it1 Nr 44101; !expect it1.train 44101; !expect it1.train-colour red")
    rig.run("!occupy it1; !expect it1.train-colour white-on-red")


def test_an_awaited_number_gives_way_to_the_train_that_brings_it(rig):
    rig.run("it1 Nr 1; !train 1 from W; !wait 5; W Pzk; A E Pociąg; !wait 400; !expect it1.train 1")


@pytest.mark.parametrize(
    ("route", "way"),
    [
        ("X Wbl; !neighbour X Pzk; E X Pociąg", ["iz4", "itB", "itX"]),
        ("W Wbl; !neighbour W Pzk; C W Pociąg", ["iz1", "itW"]),
    ],
)
def test_a_number_entered_by_hand_leaves_by_either_end(rig, route, way):
    rig.run(f"{STANDS}; {route}")
    for behind, ahead in zip(["it1", *way], way, strict=False):
        rig.run(f"!occupy {ahead}; !clear {behind}")
    rig.run(f"!expect it1.train none; !expect {way[-1]}.train 44101")


def test_of_two_trains_that_face_the_same_points_the_signalled_one_leaves(rig):
    rig.run(f"{STANDS}; !occupy it3; it3 Nr 2; W Wbl; !neighbour W Pzk; D W Pociąg; !wait 3")
    rig.run("!occupy iz1; !clear it3; !occupy itW; !clear iz1; !expect itW.train 2; !expect it1.train 44101")


def test_a_number_that_cannot_follow_its_train_flashes_until_it_is_moved(rig):
    rig.run(f"{STANDS}; !clear it1; !expect it1.train 44101; !expect it1.train-colour grey/black")
    rig.run("!occupy it3; it3 Nr 44101; !expect it1.train none; !expect it3.train-colour white-on-red")


def test_over_undetected_track_a_number_has_the_tracks_colour(rig_on):
    rig = rig_on(BRZEZINA, "detection: {it3: none}\n")
    rig.run("it3 Nr 7; !expect it3.train-colour grey; A F Pociąg; !wait 3; !expect it3.train-colour green")


def test_two_numbers_take_turns_and_are_named_to_be_deleted(rig):
    rig.run(f"{STANDS}; it1 Nr 2; !expect it1.train 2*/*44101")
    assert rig.refusal("it1 oNr") == ["name one of the numbers on section it1: 2, 44101"]
    rig.run("it1 oNr 2; !expect it1.train 44101; it1 oNr; !expect it1.train none")


def test_a_note_shows_as_an_exclamation_mark_and_goes_with_the_train(rig):
    rig.run(f"{STANDS}; !expect it1.info black; it1 Info dangerous goods; !expect it1.info yellow")
    rig.run("it3 Nr 44101; !expect it1.info black; !expect it3.info yellow; it3 Info; !expect it3.info black")


def test_a_column_shows_the_first_and_the_last_of_more_than_three(district):
    district.run("!expect W.column none; itW Nr 1; itW/2 Nr 2; itW/3 Nr 3; !expect W.column 1/2/3")
    district.run("itW/4 Nr 4; !expect W.column 1/2*/4; !expect itW.train none")


def test_numbers_move_from_block_section_to_block_section(district):
    district.run("!train 1 from X; !train 2 from X; !until X.arrow in 30; X Pzk; !until itX/3.train 1 60")
    district.run("!until itX/2.train 1 200; !until itX.train 1 200; !until itX/2.train 2 200; !wait 600")
    district.run("!expect itX.train 1; !expect itX/2.train 2; !expect itX/3.train none")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("it3 Nr 1234567", "a train number is up to 6 digits and letters"),
        ("it3 Nr", "Nr is followed by a train number"),
        ("iz1 Nr 1", "section iz1 has points, and so no display for a number"),
        ("it1 Nr 44101", "number 44101 is on section it1 already"),
        ("it3 oNr", "section it3 shows no train number"),
    ],
)
def test_refusals(rig, command, cause):
    rig.run(STANDS)
    assert rig.refusal(command) == [cause]
