"""ANP takes trains through a throat with route signals in turn, so that none locks another in."""

import pytest

from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.events import EventKind
from nastawnia.simulation.shift import Shift
from nastawnia.stations.generator import generate
from rig import TESTS

MINUTE = 60_000
TERMINUS = TESTS / "stations" / "terminus.yaml"


def turning(number, track, arrival, departure):
    call = f"track: {track}, arrival: '{arrival}', departure: '{departure}', reverse: true"
    return f"number: {number}, from: I, to: O, length: 100, calls: [{{{call}}}]"


@pytest.fixture
def work(station_from, rig_with_trains):
    def begin(*trains, changes=()):
        rig = rig_with_trains(station_from(TERMINUS, *changes), *trains)
        rig.run("ANP")
        return rig

    return begin


def ways_out(rig):
    return [run.left_by for run in rig.shift.world.runs.values()]


def test_a_train_waits_outside_while_its_track_is_taken(work):
    rig = work(turning(1, 1, "06:04", "06:20"), turning(2, 1, "06:08", "06:30"))
    rig.run("it2 Zmk")
    rig.desk.advance(15 * MINUTE)
    assert rig.shift.world.trains["2"].held_at == "A"
    assert any(
        "train 2 at signal A: section it1 is occupied" in each for each in rig.recorded(EventKind.FAULT)
    )
    rig.desk.advance(30 * MINUTE)
    assert ways_out(rig) == ["O", "O"]


def test_a_diverted_train_does_not_wait_again_at_the_next_signal(work):
    rig = work(turning(1, 1, "06:04", "06:40"), turning(2, 1, "06:08", "06:30"))
    rig.desk.advance(20 * MINUTE)
    assert rig.shift.world.runs["2"].visits[0].track == "2"
    assert [each for each in rig.recorded(EventKind.FAULT) if "signal R" in each] == []


def test_the_dispatcher_can_take_a_train_out_of_the_turn(work):
    rig = work(turning(1, 1, "06:04", "06:06"), turning(2, 2, "06:12", "06:30"))
    rig.run("R oANP; !wait 900")
    assert rig.shift.world.trains["1"].held_at == "R"
    rig.run("R K1 Pociąg; R ANP; !wait 2400")
    assert ways_out(rig) == ["O", "O"]


THROUGH = (
    (
        "K1: {type: buffer, train_end: true,",
        "E: {type: line, neighbour: East, block: none, at: [68, 4]}\n"
        "  F: {type: signal, kind: exit, facing: right,",
    ),
    (
        "to: K1, section: it1, length: 300, number: 1}",
        "to: F, section: it1, length: 300, number: 1}\n  - {from: F, to: E, section: itE, length: 1200}",
    ),
)
TWO_IN_A_ROW = (
    (
        "  R:  {type",
        "  Q: {type: signal, kind: route, facing: right, at: [24, 4]}\n"
        "  jQ: {type: joint, at: [27, 4]}\n"
        "  R:  {type",
    ),
    (
        "{from: S, to: R, section: itT, length: 400}",
        "{from: S, to: Q, section: itQ, length: 400}\n"
        "  - {from: Q, to: jQ, section: itP, length: 150}\n"
        "  - {from: jQ, to: R, section: itT, length: 400}",
    ),
)


def through(number, arrival, departure):
    times = f"arrival: '{arrival}', departure: '{departure}'"
    return f"number: {number}, from: I, to: E, track: 1, length: 100, {times}"


def standing(to, facing, departure):
    return f"number: 1, to: {to}, track: 1, facing: {facing}, length: 100, departure: '{departure}'"


def test_a_through_train_lets_an_opposing_one_out_of_its_track_first(work):
    rig = work(standing("O", "left", "06:12"), through(2, "06:06", "06:08"), changes=THROUGH)
    rig.desk.advance(40 * MINUTE)
    assert sorted(ways_out(rig)) == ["E", "O"]


def test_a_train_that_is_let_in_by_hand_follows_the_one_before_it(work):
    trains = standing("E", "right", "06:15"), through(2, "06:05", "06:18"), through(4, "06:12", "06:22")
    rig = work(*trains, changes=(*THROUGH, *TWO_IN_A_ROW))
    rig.run("!wait 240; A oANP; !wait 240; A Q Pociąg; A ANP")
    rig.desk.advance(40 * MINUTE)
    assert ways_out(rig) == ["E", "E", "E"]


def left_behind(station, seed, per_hour, hours):
    timetable = generate(station, seed=seed, per_hour=per_hour, hours=1, crowded=True)
    shift = Shift(station, timetable)
    shift.request(Submit("ANP"), 0)
    shift.advance(hours * 60 * MINUTE)
    assert len(timetable.services) > 10
    return [run.number for run in shift.world.runs.values() if not run.is_over], shift.world.incidents


@pytest.mark.parametrize("seed", range(3))
def test_more_trains_than_a_terminus_holds_all_get_through(station_from, seed):
    assert left_behind(station_from(TERMINUS), seed, 30, 4) == ([], [])


@pytest.mark.slow
def test_and_so_do_they_at_a_large_one(liverpool_street):
    assert left_behind(liverpool_street, 0, 24, 3) == ([], [])
