"""Trains that shunt, reverse, couple, divide, change number and serve sidings."""

import pytest

from nastawnia.interlocking.events import EventKind
from nastawnia.simulation.punctuality import delay
from nastawnia.stations.timetable_file import read_timetable
from rig import BRZEZINA, EQUIPMENT, Rig

ON_TRACK_3 = "!neighbours auto; !train 1 from W; !wait 5; W Pzk; A F Pociąg; !wait 400; W Ko"
IN_THE_NECK = f"{ON_TRACK_3}; !driver 1 divide 901 100; !driver 1 shunt; F 2k Manewr; !wait 120"


def train(rig, number):
    return rig.shift.world.numbered(number)


def test_a_shunting_movement_needs_ms2_keeps_to_25_kmh_and_stops_at_the_limit(rig):
    rig.run(f"{ON_TRACK_3}; !driver 1 shunt; X Wbl; !wait 5; F X Pociąg; !wait 60; !expect iz3 green")
    rig.run("!special F ZDP; F 2k Manewr; !until itB red 90")
    assert train(rig, "1").speed * 3.6 == pytest.approx(25, abs=0.1)
    rig.run("!wait 120; !expect itB red; !expect itX grey; !expect F.aspect S1; !expect it3 grey")
    assert train(rig, "1").steps[-1].target.element == "2k"


def test_a_train_reverses_and_its_number_follows_it_back(rig):
    rig.run(f"{ON_TRACK_3}; !driver 1 reverse; !wait 200; W Wbl; !wait 5; D W Pociąg")
    rig.run("!until itW.train 1 120; !until it3.train none 60; !until W.arrow neutral 400")
    assert rig.shift.world.runs["1"].left_by == "W"


def test_a_divided_train_leaves_wagons_that_it_can_fetch_again(rig):
    rig.run(f"{ON_TRACK_3}; !driver 1 divide 901 150; !expect it3.train 901*/*1")
    rig.run("!driver 1 shunt; F 2k Manewr; !wait 120; !expect F.aspect S1; !expect iz4 grey")
    rig.run("!expect it3 red; !expect it3.train 901; !expect itB.train 1")
    assert (train(rig, "1").length, train(rig, "901").length) == (50, 150)
    rig.run("!driver 1 reverse; !driver 1 couple; Tm2 D Manewr; !wait 200")
    rig.run("!expect it3.train 1; !expect iz3 grey; !expect screen.incidents 0")
    assert (list(rig.shift.world.trains), train(rig, "1").length) == (["1"], 200)
    assert rig.shift.interlocking.state.routes == {}
    assert rig.recorded(EventKind.FAULT) == []


def test_without_the_order_to_couple_a_movement_stops_short_of_wagons(rig):
    rig.run(f"{ON_TRACK_3}; !driver 1 divide 901 150; !driver 1 shunt; F 2k Manewr; !wait 120")
    rig.run("!driver 1 reverse; Tm2 D Manewr; !wait 200; !expect screen.incidents 0")
    assert len(rig.shift.world.trains) == 2
    assert rig.shift.world.timers.next_due() is None


def test_a_train_takes_a_new_number(rig):
    rig.run(f"{ON_TRACK_3}; !driver 1 number 22; !expect it3.train 22; !refused !driver 1 reverse")
    rig.run("X Wbl; !wait 5; F X Pociąg; !until itX.train 22 200")


def test_a_train_that_is_told_to_wait_ignores_its_signal(rig):
    rig.run(f"{ON_TRACK_3}; !driver 1 wait; X Wbl; !wait 5; F X Pociąg; !wait 200; !expect iz3 green")
    rig.run("!driver 1 run; !until itX red 200")


@pytest.mark.parametrize(
    ("before", "instruction"),
    [
        ("!wait 0", "1 reverse"),
        ("!train 1 from W; !wait 5; W Pzk; !wait 60", "1 reverse"),
        (ON_TRACK_3, "1 divide 2 200"),
        (f"{ON_TRACK_3}; !train 2 from X", "1 number 2"),
    ],
)
def test_an_instruction_that_cannot_be_followed_is_refused(rig, before, instruction):
    rig.run(f"{before}; !refused !driver {instruction}")


def test_a_movement_reverses_in_the_neck_onto_another_track(rig):
    rig.run(f"{IN_THE_NECK}; !driver 1 reverse; Tm2 C Manewr; !wait 8")
    rig.run("!until iz4 red 60; !wait 200; !expect screen.incidents 0; !expect it1.train 1")


def test_a_timetable_makes_trains_do_all_of_it(station_from):
    station = station_from(EQUIPMENT)
    rig = Rig(station, read_timetable(EQUIPMENT.with_suffix(".timetable.yaml"), station))
    rig.run("!expect it6.train 7; ANP; !until it1.train 3 1300; !until it1.train 4 120")
    rig.run("!until 101.key red 1800; !until 101.siding red 300; !expect it2.train 905")
    rig.run("!until it101.train 5 400; !expect itW grey; !until 101.key grey 1500")
    rig.run("!until it2.train 6 900; !until it4.train 7 1800; !wait 120; !expect 2.key grey")
    world = rig.shift.world
    assert {key: run.left_by or run.joined for key, run in world.runs.items()} == {
        "1": "X",
        "3": "X",
        "5": "X",
        "905": "5",
        "7": None,
    }
    assert rig.recorded(EventKind.INCIDENT, EventKind.FAULT) == []
    assert rig.shift.world.timers.next_due() is None


def test_an_accident_stops_the_clock_at_its_moment_and_is_explained(rig):
    rig.run("!train 1 from X; !wait 5; X Pzk; !wait 400; 4 Minus; 3 Minus; !special B SZ")
    rig.shift.advance(600_000, stop_at_incident=True)
    (incident,) = rig.shift.world.incidents
    assert incident.time == rig.shift.now
    assert str(incident.why[0]) == "Train 1 last passed signal B, at Sz."
    assert "check and secure every point" in str(incident.why[1])


def test_a_shunting_movement_at_a_block_signal_waits_without_waking(rig_on):
    rig = rig_on(BRZEZINA, ("block: Eap", "block: Eac"))
    rig.run("!train 1 from W; !wait 5; W Pzk; !occupy itW/2; !wait 300; !driver 1 shunt; !clear itW/2")
    assert train(rig, "1").held_at is not None
    rig.run("!wait 121")
    assert rig.shift.world.timers.next_due() is None


@pytest.fixture
def in_the_area(station_from, rig_with_trains):
    """A railcar stands on track 6 of shunting area R1, and point 5 lies against it."""
    calls = "{track: 6, departure: 06:02}, {track: 1, shunt: true}"
    return rig_with_trains(station_from(EQUIPMENT), f"number: 7, length: 40, facing: left, calls: [{calls}]")


def test_in_an_area_a_crew_passes_its_signals_and_throws_its_points(in_the_area):
    in_the_area.run("!wait 300; !expect iz5 grey; R1 Lok; !until 5.position minus 120; !wait 120")
    in_the_area.run("!expect Tm6.aspect Ms1; !expect screen.incidents 0")
    assert train(in_the_area, "7").held_at == "Tm4"


@pytest.mark.parametrize(
    ("bar", "lifted"),
    [
        ("5 Stop", "5 oStop"),
        ("oNN", "!special NN"),
        ("!fault 5 motor", "!repair 5"),
        ("!fault 5 jammed", "!repair 5"),
        ("!fault station snow", "!special GR"),
        ("!ground 5 clamp", "!ground 5 unclamp"),
    ],
)
def test_a_crew_waits_at_a_point_that_will_not_move_and_throws_it_once_it_can(in_the_area, bar, lifted):
    in_the_area.run(f"{bar}; R1 Lok; !wait 600; !expect screen.incidents 0")
    assert train(in_the_area, "7").steps[-1].target.element == "5"
    assert in_the_area.recorded(EventKind.FAULT).count("point 5 has not reached its end position") <= 1
    in_the_area.run(f"{lifted}; !until 5.position minus 60; !wait 120; !expect screen.incidents 0")
    assert train(in_the_area, "7").held_at == "Tm4"


@pytest.fixture
def working(station_from, rig_with_trains):
    """Track 1 has 700 m between C and E. A repeater divides it into the platform's 500 m, and 200 m more."""

    def start(*trains, change=""):
        rig = rig_with_trains(station_from(EQUIPMENT, change), *trains)
        rig.run("!neighbours auto; ANP")
        return rig

    return start


def tracks_under(rig, number):
    return [(step.origin.element, step.target.element) for step in train(rig, number).steps]


@pytest.mark.parametrize(
    ("origin", "length", "tracks"),
    [
        ("W", 490, [("C", "SpE")]),
        ("W", 491, [("C", "SpE"), ("SpE", "E")]),
        ("W", 680, [("C", "SpE"), ("SpE", "E")]),
        ("X", 680, [("E", "SpE"), ("SpE", "C")]),
    ],
)
def test_a_long_train_draws_past_the_platform_to_clear_the_points(working, origin, length, tracks):
    rig = working(f"number: 1, from: {origin}, track: 1, length: {length}, arrival: 06:06")
    rig.run("!wait 600; !expect iz1 grey; !expect iz4 grey; !expect it1 red")
    assert tracks_under(rig, "1") == tracks
    assert rig.shift.world.runs["1"].visits[0].arrived is not None


def test_a_long_train_clears_a_key_locked_point_that_divides_its_track(working):
    rig = working("number: 1, from: W, track: 2, length: 600, arrival: 06:06")
    rig.run("!wait 600; !expect iz1 grey")
    assert tracks_under(rig, "1") == [("D", "2"), ("2", "F")]


@pytest.mark.parametrize(("line", "turns"), [("X", "false"), ("W", "true")])
def test_a_long_train_leaves_on_time_from_beyond_the_platform(working, line, turns):
    call = f"track: 1, arrival: 06:06, departure: 06:10, reverse: {turns}"
    rig = working(f"number: 1, from: W, to: {line}, length: 600, {call}")
    rig.run("!wait 1100; !expect screen.incidents 0")
    run = rig.shift.world.runs["1"]
    assert run.left_by == line
    assert delay(run, 0, rig.shift.world.now) < 5000


def test_a_long_shunting_movement_draws_past_the_platform_too(working):
    rig = working(
        "number: 1, length: 250, facing: left, "
        "calls: [{track: 5, departure: 06:02}, {track: 1, shunt: true}]",
        change=("section: it1, length: 500", "section: it1, length: 150"),
    )
    rig.run("!wait 600; !expect iz4 grey; !expect screen.incidents 0")
    assert tracks_under(rig, "1") == [("E", "SpE"), ("SpE", "C")]


@pytest.mark.parametrize("origin", ["W", "X"])
def test_a_train_couples_to_wagons_that_stand_on_several_tracks(working, origin):
    rig = working(
        f"number: 905, from: {origin}, track: 1, length: 550, arrival: 06:06",
        "number: 7, length: 40, facing: left, "
        "calls: [{track: 5, departure: 06:12}, {track: 1, shunt: true, couple: 905}]",
    )
    rig.run("!wait 1200; !expect screen.incidents 0")
    (whole,) = rig.shift.world.trains.values()
    assert whole.length == 590
    assert tracks_under(rig, "7")[-2:] == [("E", "SpE"), ("SpE", "C")]
