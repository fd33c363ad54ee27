"""Which way ANP sends a train, and when."""

import pytest

from nastawnia.interlocking.events import EventKind
from rig import EQUIPMENT
from shelf import loaded

MINUTE = 60_000


@pytest.fixture
def run(rig_with_trains):
    def run_trains(name, minutes, *trains, first="!wait 0"):
        rig = rig_with_trains(loaded(str(name))[0], *trains)
        rig.run(f"{first}; ANP")
        rig.desk.advance(minutes * MINUTE)
        assert rig.recorded(EventKind.INCIDENT) == []
        return rig

    return run_trains


def tracks(rig, number):
    return [visit.track for visit in rig.shift.world.runs[number].visits]


OUT_OF_SIDING = "number: 1, to: W, track: 4, facing: left, length: 60, departure: 06:05"


def test_a_train_comes_out_of_a_key_locked_siding_and_leaves(run):
    rig = run(EQUIPMENT, 20, OUT_OF_SIDING)
    assert rig.shift.world.runs["1"].left_by == "W"
    given = rig.recorded(EventKind.AUTOMATION)
    assert given.index("ANP: 2 oZwKl") < given.index("ANP: D W Pociąg")


def test_no_exit_locks_a_train_into_its_siding(run):
    rig = run(EQUIPMENT, 10, OUT_OF_SIDING, first="2 Stop")
    assert "point 2 is stopped (Stop)" in rig.recorded(EventKind.FAULT)[0]
    rig.run("2 oStop; !until itW red 600")


def test_a_train_outside_the_siding_leaves_before_the_key_is_freed(run):
    rig = run(EQUIPMENT, 40, OUT_OF_SIDING, "number: 2, to: W, track: 2, facing: left, departure: 06:10")
    assert [each.left_by for each in rig.shift.world.runs.values()] == ["W", "W"]


def test_a_locomotive_runs_round_over_the_free_track(run):
    rig = run(
        "zalesie",
        40,
        "number: 1, from: B, to: B, length: 170, calls: [{track: 3, arrival: 06:08, detach: 91}, "
        "{track: 3a, shunt: true, reverse: true}, {track: itA, shunt: true, reverse: true}, "
        "{track: 3, shunt: true, couple: 91, reverse: true, departure: 06:30}]",
        "number: 91, track: 3, length: 150",
    )
    assert "ANP: Tm11 C5 Manewr" in rig.recorded(EventKind.AUTOMATION)
    assert rig.shift.world.runs["1"].left_by == "B"


def test_a_train_is_diverted_only_where_its_next_call_can_be_reached(run):
    rig = run(
        "zalesie",
        30,
        "number: 91, track: 3, length: 60",
        "number: 1, from: B, length: 60, calls: [{track: 3, arrival: 06:10, departure: 06:12}, "
        "{track: 3a, shunt: true}]",
    )
    assert tracks(rig, "1") == ["5", "3a"]


@pytest.mark.parametrize("station_and_track", [("zalesie", 8), (EQUIPMENT, 6)])
def test_a_stabled_unit_closes_no_road(run, station_and_track):
    name, track = station_and_track
    rig = run(name, 5, f"number: 1, track: {track}, length: 60, facing: left")
    assert rig.recorded(EventKind.CROSSING) == []


def test_a_road_is_closed_no_earlier_than_the_train_needs(run):
    rig = run("zalesie", 15, "number: 1, from: B, track: 1, arrival: 06:10, length: 60")
    times = {str(each.message): each.time for each in rig.events}
    assert times["ANP: P23 Otw"] - times["ANP: P23 Zamk"] < 2.5 * MINUTE
    assert times["train 1 has stopped at the station"] <= 370 * MINUTE


def test_a_stop_in_a_line_siding_is_recorded_as_that(run):
    rig = run(
        "zalesie",
        20,
        "number: 1, facing: left, length: 60, "
        "calls: [{track: 1, departure: 06:02}, {track: 101, arrival: 06:15}]",
    )
    assert rig.recorded(EventKind.TRAIN)[-1] == "train 1 has stopped in siding 101"


def test_a_train_keeps_to_the_right_track_of_a_linked_double_line(run):
    rig = run(
        "dolina", 20, "number: 1, from: Dl:Ja1, to: Rz:W1, track: Dl:2, arrival: 06:05, departure: 06:06"
    )
    assert "ANP: Dl:K2 Dl:R1 Pociąg" in rig.recorded(EventKind.AUTOMATION)


def test_diverted_trains_keep_to_their_side_and_leave_the_other_direction_a_track(run):
    waiting = [
        f"number: {n}, from: Dl:Ja1, to: Rz:W1, track: Dl:1, arrival: 06:{2 + 3 * n:02}, departure: 06:5{n}"
        for n in (1, 2, 3, 4)
    ]
    rig = run("dolina", 35, *waiting, "number: 9, from: Rz:W2, to: Dl:Ja2, track: Dl:2, pass: 06:25")
    assert [tracks(rig, number) for number in "1234"] == [["1"], ["3"], ["4"], [None]]
    assert rig.shift.world.runs["9"].left_by == "Dl:Ja2"
