"""The conditions of level crossings, one at a time. The equipment station's are named in test_crossings."""

import pytest

from nastawnia.interlocking.statuses import CrossingStatus
from rig import BRZEZINA, EQUIPMENT
from variants import beside

CLOSED = "P1 Zamk; !wait 33"
OURS = "X Wbl; !neighbour X Pzk"
LOCKED = "crossing P1 is locked in route A-E"


def road(category, sections, x):
    return beside(f"P: {{type: crossing, category: {category}, sections: [{sections}], at: [{x}, 0]}}")


def findings(rig, signal):
    """What the analysis of an Sz says of crossings."""
    rig.run(f"{signal} SZ")
    return [words for words in map(str, rig.screen.pending.obstacles) if "crossing" in words]


@pytest.fixture
def two_tracks(rig_on):
    return rig_on(BRZEZINA, road("B", "it1, it3", 39))


@pytest.mark.parametrize(
    ("before", "command", "cause"),
    [
        ("P1 Zamk; !wait 15", "P1 ZamkAw", "crossing P1 is closing"),
        ("P1 Zamk; !wait 15; P1 Przerwa", "P1 Przerwa", "the booms of crossing P1 are not moving"),
        ("!wait 0", "P1 Otw", "crossing P1 is open"),
        (f"{CLOSED}; P1 Otw", "P1 Otw", "crossing P1 is opening"),
        ("A E Pociąg; A Stój; P1 Zamk; !wait 20", "P1 Otw", LOCKED),
        ("A E Pociąg; P1 Zamk; !wait 20; !fault P1 boom", "P1 Otw", LOCKED),
        (f"{CLOSED}; B C Pociąg; !expect B.aspect S1", "P1 Otw", "crossing P1 is locked in route B-C"),
        ("!special P2 ZamkAw", "P2 ZamkAw", "the warning of crossing P2 is switched on by hand"),
        ("B C Pociąg", "P2 OtwAw", "crossing P2 is locked in route B-C"),
        ("!fault P2 critical", "P2 OtwAw", "crossing P2, critical fault: the two channels disagree"),
        ("!special P2 Akt", "P2 Akt", "crossing P2 is activated for itB"),
        ("!special P2 Akt; !occupy itB", "P2 deAkt", "a train on itB is near crossing P2"),
        ("!special P2 WyłCz", "P2 WyłCz", "the sensors of crossing P2 on itB are off"),
        ("!wait 0", "P2 ZałCz", "the sensors of crossing P2 on itB are on"),
    ],
)
def test_refusals(equipment, before, command, cause):
    """Ie-119 §16-18, Ie-4 §61.3-4"""
    equipment.run(before)
    assert equipment.refusal(command) == [cause]


def test_zamkaw_cuts_the_prewarning_short(equipment):
    """Ie-4 §59.6"""
    equipment.run("P1 Zamk; !special P1 ZamkAw; !wait 20; !expect P1.road closed")


def test_the_warning_starts_once_the_route_is_locked(equipment):
    """Ie-4 §61.11.1"""
    equipment.run(f"{OURS}; F X Pociąg; !expect P2.road open; !wait 3; !expect P2.road warning")


def test_the_run_up_to_the_road_counts_towards_its_30_s(equipment):
    """Ie-4 §61.11.2. The road is 475 m behind E, which takes 14.25 s at line speed."""
    equipment.run(f"!wait 60; {OURS}; E X Pociąg; !wait 15.7; !expect E.aspect S1")
    equipment.run("!wait 0.1; !expect E.aspect S2")


def test_shunting_into_the_section_of_a_road_starts_its_warning(equipment):
    equipment.run("E Ek Manewr; !expect P2.road warning; !expect E.aspect S1; !until E.aspect Ms2 30")


def test_a_crossing_may_be_free_of_shunting_routes_but_not_of_trains(rig_on):
    """Ie-4 §61.17"""
    rig = rig_on(EQUIPMENT, ("category: C,", "category: C, shunting: false,"))
    rig.run("E Ek Manewr; !expect E.aspect Ms2; !expect P2.road open; E ZDM")
    rig.run(f"{OURS}; E X Pociąg; !expect E.aspect S1; !expect P2.road warning")


def test_an_automatic_crossing_in_the_overlap_stays_open(rig_on):
    """Ie-4 §61.4 is for attended ones."""
    rig_on(BRZEZINA, road("C", "iz4", 48)).run("A E Pociąg; !expect A.aspect S5; !expect P.road open")


def test_a_crossing_far_out_holds_neither_the_exit_nor_its_sz(rig_on):
    """Ie-4 §61.1.1. The road is 1877 m behind C, and a train covers 1600 m while it closes."""
    rig = rig_on(EQUIPMENT, road("A", "itW", 8))
    rig.run(f"{CLOSED}; W Wbl; !neighbour W Pzk; C W Pociąg; !expect C.aspect S2; C Stój")
    assert findings(rig, "C") == []


def test_sz_keeps_a_crossing_just_outside_closed(rig_on):
    rig = rig_on(BRZEZINA, road("A", "itX", 60))
    rig.run("P Zamk; !wait 33; !special E SZ")
    assert rig.refusal("P Otw") == ["signal E shows Sz"]


@pytest.mark.parametrize(
    ("before", "signal", "found"),
    [
        (CLOSED, "A", []),
        ("!fault P1 transmission", "A", ["there is no transmission from crossing P1"]),
        ("!wait 0", "B", ["crossing P2 is open: give Akt"]),
        ("!special P2 Akt", "B", []),
        ("!special P2 Akt; !fault P2 lights", "B", ["crossing P2 has failed"]),
    ],
)
def test_the_analysis_of_sz_names_each_road_that_is_not_protected(equipment, before, signal, found):
    """Ie-104 §13.10.10f"""
    equipment.run(before)
    assert findings(equipment, signal) == found


def test_sensors_that_are_off_bar_their_own_track(two_tracks):
    """Ie-4 §61.8.4"""
    two_tracks.run("!special P WyłCz 3; A F Pociąg; !wait 60; !expect A.aspect S1")


def test_akt_is_ended_for_one_track_whatever_is_on_the_other(two_tracks):
    two_tracks.run("!special P Akt it3; !special P Akt it1; !special A SZ; !occupy it1; !special P deAkt it3")
    two_tracks.run("!refused P Akt")
    assert [each.activated for each in two_tracks.screen.status("P", CrossingStatus).tracks] == [True, False]


@pytest.mark.parametrize(
    ("before", "locked"), [("A E Pociąg", False), (CLOSED, False), (f"{CLOSED}; A E Pociąg", True)]
)
def test_a_crossing_shows_as_locked_when_it_is_closed_for_a_route(equipment, before, locked):
    equipment.run(before)
    assert equipment.screen.status("P1", CrossingStatus).locked is locked


def test_each_state_of_a_crossing_is_recorded_once(equipment):
    """Ie-119 §18.14"""
    equipment.run("P1 Zamk; !fault P1 battery; !wait 33")
    assert equipment.recorded("crossing") == [
        "crossing P1 is warning the road",
        "the booms of crossing P1 are between their ends",
        "crossing P1 is closed",
    ]
    assert equipment.recorded("fault") == ["crossing P1, category 2 fault: the batteries are not charging"]


def test_local_working_and_lost_transmission_are_recorded(equipment):
    """Ie-119 §18.2, §18.14"""
    local = "crossing P2 is worked on the spot"
    equipment.run("!ground P2 local-open; !ground P2 local-close")
    assert [str(each.words) for each in equipment.shift.interlocking.state.alarms.alarms.values()] == [local]
    equipment.run("!fault P2 transmission; !repair P2")
    assert equipment.recorded("fault") == [local, "there is no transmission from crossing P2", local]


def test_a_fault_that_arose_with_no_transmission_is_recorded_afterwards(equipment):
    """Ie-119 §17.17, §18.14"""
    equipment.run("!fault P2 transmission; !occupy itB; !wait 400; !repair P2")
    words = "crossing P2, category 1 fault: the approach has been occupied for too long"
    assert equipment.recorded("fault")[-1] == words


def test_the_only_track_of_a_crossing_need_not_be_named(rig_on):
    rig_on(BRZEZINA, road("C", "it1", 39)).run("!special P Akt; !expect P.road warning")
