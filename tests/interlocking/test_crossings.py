"""P1 is attended and P2 has lights alone, both inside the station. P3 has booms, out on line X."""

import pytest

from nastawnia.interlocking.statuses import CrossingStatus
from nastawnia.simulation.world import Phase
from rig import BRZEZINA, EQUIPMENT
from variants import beside

CLOSED = "P1 Zamk; !wait 33"
OURS = "X Wbl; !neighbour X Pzk"
COMES = "!train 1 from X; !wait 5; X Pzk"


def over_road(rig, name):
    """Waits until a train's head is on the road. Returns its km/h, and the seconds of warning so far."""
    world = rig.shift.world
    for _ in range(6000):
        rig.shift.advance(100)
        for train in world.trains.values():
            if train.crossings.get(name):
                gear = world.crossings[name]
                warned = 0 if gear.phase is Phase.OPEN else (world.now - gear.warning_since) / 1000
                return round(train.speed * 3.6), warned
    raise AssertionError(f"no train has reached {name}")


@pytest.fixture
def attended_on_line(rig_on):
    """The road is 500 m beyond signal B."""
    return rig_on(BRZEZINA, beside("P: {type: crossing, category: A, sections: [itX], at: [60, 0]}"))


@pytest.fixture
def two_tracks(rig_on):
    return rig_on(BRZEZINA, beside("P: {type: crossing, category: B, sections: [it1, it3], at: [39, 0]}"))


def test_closing_takes_the_prewarning_and_two_pairs_of_booms(equipment):
    """Ie-4 §58.4, Ie-119 §16.10"""
    equipment.run("P1 Zamk; !refused P1 Zamk; !wait 12.9; !refused P1 Przerwa; !wait 20")
    equipment.run("!expect P1.road warning; !wait 0.1; !expect P1.road closed")
    equipment.run("P1 Otw; !wait 9.9; !expect P1.road warning; !wait 0.1; !expect P1.road open")


def test_zamkaw_leaves_out_the_prewarning(equipment):
    """Ie-4 §59.6"""
    equipment.run("!special P1 ZamkAw; !wait 20; !expect P1.road closed")


def test_halted_booms_go_on_from_where_they_stopped_or_back(equipment):
    """Ie-119 §16.4.2"""
    equipment.run("P1 Zamk; !wait 28; P1 Przerwa; !wait 60; !expect P1.road warning; P1 Zamk; !wait 5")
    equipment.run(
        "!expect P1.road closed; P1 Otw; !wait 4; P1 Przerwa; P1 Otw; !wait 6; !expect P1.road open"
    )


def test_the_signal_waits_for_the_booms_which_are_then_locked(equipment):
    """Ie-4 §61.7.3-4"""
    equipment.run("A E Pociąg; !expect iz1 green; P1 Zamk; !wait 32.9; !expect A.aspect S1; !wait 0.1")
    equipment.run("!expect A.aspect S5")
    assert equipment.refusal("P1 Otw") == ["crossing P1 is locked in route A-E"]


def test_a_crossing_in_the_overlap_is_held_until_that_is_released(equipment):
    """Ie-4 §61.4"""
    equipment.run(f"B C Pociąg; !wait 60; !expect B.aspect S1; {CLOSED}; !expect B.aspect S5; {COMES}")
    equipment.run("!until it1 red 400; !until iz4 grey 60; !refused P1 Otw; !wait 30; P1 Otw")


@pytest.mark.parametrize(
    "trouble",
    ["!special P1 OtwAw", *(f"!fault P1 {kind}" for kind in ("boom", "lights", "fire", "transmission"))],
)
def test_emergency_opening_and_faults_put_the_signal_back_for_good(equipment, trouble):
    """Ie-4 §61.5, §61.7"""
    equipment.run(f"{CLOSED}; A E Pociąg; !expect A.aspect S5; {trouble}; !expect A.aspect S1")
    equipment.run("!repair P1; !wait 60; !expect A.aspect S1")


def test_a_broken_boom_does_not_unlock_the_crossing(equipment):
    """Ie-4 §61.3: a train may be unable to stop at the signal."""
    equipment.run(f"{CLOSED}; A E Pociąg; !fault P1 boom")
    assert equipment.refusal("P1 Otw") == ["crossing P1 is locked in route A-E"]


def test_closing_can_be_given_up_while_the_route_still_waits(equipment):
    equipment.run(
        "A E Pociąg; P1 Zamk; !wait 20; P1 Otw; !wait 60; !expect A.aspect S1; !expect P1.road open"
    )


@pytest.mark.parametrize("closing", [25, 33])
def test_otw_is_refused_while_a_train_is_near(attended_on_line, closing):
    """Ie-119 §16.5"""
    attended_on_line.run(f"{COMES}; !wait 140; P Zamk; !wait {closing}")
    assert attended_on_line.refusal("P Otw") == ["a train on itX is near crossing P"]
    attended_on_line.run("!wait 100; P Otw; !expect screen.incidents 0")


def test_an_attended_crossing_just_outside_holds_the_exit_signal(attended_on_line):
    """Ie-4 §61.1.2"""
    attended_on_line.run(f"{OURS}; E X Pociąg; !expect E.aspect S1; P Zamk; !wait 33; !expect E.aspect S2")


def test_the_analysis_of_an_exit_sz_names_an_open_crossing_just_outside(attended_on_line):
    """Ie-104 §13.10.10f"""
    attended_on_line.run("E SZ")
    assert "crossing P is open" in map(str, attended_on_line.screen.pending.obstacles)


def test_a_train_over_an_open_attended_crossing_is_an_accident(attended_on_line):
    attended_on_line.run(f"{COMES}; !wait 300; !expect screen.incidents 1")


@pytest.mark.parametrize("speed", [60, 120])
@pytest.mark.parametrize(("kind", "seconds"), [("C", 30), ("B", 30), ("B, booms: 4", 46)])
@pytest.mark.parametrize("top", ["true", "false"])
def test_the_warning_time_before_a_train_at_line_speed(rig_on, speed, kind, seconds, top):
    """Ie-4 §60.3"""
    rig = rig_on(
        EQUIPMENT, ("category: B", f"top: {top}, category: {kind}"), ("speed: 120", f"speed: {speed}")
    )
    rig.run(COMES)
    kmh, warned = over_road(rig, "P3")
    assert kmh == speed
    assert seconds - 0.01 <= warned < 90


def test_the_warning_ends_6_s_after_the_last_axle(equipment):
    """Ie-119 §17.15.3. The train takes 6 s to pass, and the booms 10 s to rise."""
    equipment.run(COMES)
    over_road(equipment, "P3")
    equipment.run("!wait 11.8; !expect P3.road closed; !wait 0.3; !expect P3.road warning")
    equipment.run("!wait 10; !expect P3.road open")


def test_rising_booms_go_down_again_for_a_second_train(equipment):
    """Ie-119 §17.14"""
    equipment.run("!occupy itX; !wait 23; !expect P3.road closed; !clear itX; !wait 10; !occupy itX")
    equipment.run("!expect P3.road warning; !wait 10; !expect P3.road closed")


def test_the_road_stays_closed_until_both_tracks_are_clear(two_tracks):
    """Ie-4 §60.5"""
    two_tracks.run("!occupy it1; !wait 23; !occupy it3; !clear it1; !wait 60; !expect P.road closed")
    two_tracks.run("!clear it3; !wait 16; !expect P.road open")


def test_a_top_lights_only_for_the_train_that_started_the_warning(equipment):
    """Ie-119 §15.3, §15.5"""
    equipment.run(f"!expect P3.top dark; {COMES}; !until P3.top1-left Osp2 200; !expect P3.top1-right dark")


def test_a_route_starts_the_warning_and_its_signal_leaves_the_road_its_30_s(equipment):
    """Ie-4 §61.11. The road is 50 m behind B, which takes 1.5 s at line speed."""
    equipment.run(f"{CLOSED}; B C Pociąg; !expect P2.road warning; !wait 28; !expect B.aspect S1")
    equipment.run("!wait 2; !expect B.aspect S5; !special B ZDP; !wait 6; !expect P2.road open")


def test_the_warning_counts_only_from_when_the_lights_work(equipment):
    """Ie-4 §61.11.2"""
    equipment.run(f"{CLOSED}; !fault P2 lights; B C Pociąg; !wait 60; !repair P2; !wait 28")
    equipment.run("!expect B.aspect S1; !wait 2; !expect B.aspect S5")


@pytest.mark.parametrize(("first", "accidents"), [("!wait 0", 1), ("!special P2 Akt; !wait 30", 0)])
def test_a_train_on_sz_needs_akt_first(equipment, first, accidents):
    """Ie-4 §61.16"""
    equipment.run(f"{COMES}; !wait 300; {first}; !special B SZ; !until it1 red 200; !wait 60")
    equipment.run(f"!expect screen.incidents {accidents}; !expect P2.road open")


def test_a_warning_switched_on_by_hand_outlasts_a_train(equipment):
    """Ie-119 §17.9-10"""
    equipment.run(f"!special P3 ZamkAw; {COMES}; !until P3.top Osp2 200")
    assert equipment.refusal("P3 OtwAw") == ["a train on itX is near crossing P3"]
    equipment.run("!wait 200; !expect P3.road closed; !special P3 OtwAw; !wait 16; !expect P3.road open")


def test_sensors_that_are_switched_on_again_need_one_slow_train(equipment):
    """Ie-119 §18.21.1-2"""
    equipment.run(f"!special P3 WyłCz; !expect P3.top Osp1; !special P3 ZałCz; !expect P3.top Osp1; {COMES}")
    assert over_road(equipment, "P3") == (20, 0)
    equipment.run("!wait 60; !expect P3.top dark; !expect screen.incidents 0")


def test_a_driver_slows_for_sensors_switched_off_in_time(equipment):
    """Ie-119 §18.21.1"""
    equipment.run(f"{COMES}; !until P3.top Osp2 200; !special P3 WyłCz")
    assert over_road(equipment, "P3") == (20, 0)
    equipment.run("!expect screen.incidents 0")


def test_opening_the_road_too_late_for_a_driver_to_slow_is_an_accident(rig_on):
    rig = rig_on(EQUIPMENT, ("category: B", "category: C"))
    rig.run(f"{COMES}; !until P3.top Osp2 200; !wait 30; !ground P3 local-open; !wait 30")
    rig.run("!expect screen.incidents 1")


@pytest.mark.parametrize(
    ("trouble", "road", "top", "aspect"),
    [
        ("!fault P2 critical", "warning", "Osp1", "S1"),
        ("!fault P2 sensor", "warning", "Osp1", "S1"),
        ("!fault P2 lights", "open", "dark", "S1"),
        ("!fault P2 fire", "open", "dark", "S1"),
        *((f"!fault P2 {kind}", "open", "dark", "S2") for kind in ("top-lamp", "bell", "battery", "door")),
        ("!ground P2 local-open", "open", "Osp1", "S1"),
        ("!ground P2 local-close", "warning", "Osp1", "S1"),
    ],
)
def test_faults_and_local_control(equipment, trouble, road, top, aspect):
    """Ie-119 §17.4-6, §19.3-4"""
    equipment.run(f"{trouble}; !expect P2.road {road}; !expect P2.top {top}")
    equipment.run(f"{OURS}; E X Pociąg; !wait 60; !expect E.aspect {aspect}")


def test_a_category_1_fault_slows_the_train_that_comes(equipment):
    """Ie-119 §17.4"""
    equipment.run(f"!fault P3 boom; {COMES}; !until P3.top1-left Osp1 200")
    assert over_road(equipment, "P3")[0] == 20


def test_a_failed_sensor_bars_only_its_own_track_even_when_switched_off(two_tracks):
    """Ie-119 §17.5"""
    two_tracks.run("!fault P sensor-2; A E Pociąg; !until A.aspect S5 30; !special P WyłCz it3")
    two_tracks.run("!expect A.aspect S5; !fault P lights; !expect A.aspect S1")


def test_a_failed_sensor_warns_until_it_is_switched_off(equipment):
    equipment.run("!fault P3 sensor; !wait 23")
    assert equipment.refusal("P3 OtwAw") == ["the sensors of crossing P3 on itX have failed"]
    equipment.run("!special P3 WyłCz; !wait 16; !expect P3.road open")


@pytest.mark.parametrize("cause", ["!fault P3 critical; !repair P3", f"!fault P3 off-sensor; {COMES}"])
def test_a_warning_that_cannot_end_by_itself_takes_otwaw(equipment, cause):
    """Ie-119 §17.19, §18.5.3b"""
    equipment.run(f"{cause}; !wait 400; !expect P3.road closed; !special P3 OtwAw; !until P3.road open 17")


def test_a_fault_is_recorded_and_stays_listed_after_it_is_acknowledged(equipment):
    """Ie-119 §18.6-8, §18.14"""
    equipment.run("!refused P3 Potw; !fault P3 door")
    assert "crossing P3, category 2 fault: the container's door is open" in equipment.recorded()
    assert equipment.screen.status("P3", CrossingStatus).unacknowledged
    equipment.run("P3 Potw")
    status = equipment.screen.status("P3", CrossingStatus)
    assert (len(status.faults), status.unacknowledged) == (1, False)


def test_with_no_transmission_a_crossing_still_warns_but_takes_no_command(equipment):
    """Ie-119 §18.2"""
    equipment.run(f"!fault P3 transmission; {COMES}")
    assert equipment.refusal("P3 ZamkAw") == ["there is no transmission from crossing P3"]
    assert over_road(equipment, "P3")[1] >= 30


def test_an_approach_that_stays_occupied_is_a_category_1_fault(rig_on):
    """Ie-119 §17.4-5, §17.17, §18.5.2e, §18.16.2. Sensors 1300 m out and a 750 m train give 373 s."""
    road = "P: {type: crossing, category: B, km: 12.34, sections: [it1, it3], at: [39, 0]}"
    rig = rig_on(BRZEZINA, beside(road))
    rig.run("!occupy it3; !wait 372; !expect P grey; !wait 1; !expect P white/red; !expect P.road closed")
    words = "crossing P, category 1 fault: the approach has been occupied for too long (km 12.340)"
    assert rig.recorded("fault") == [words]
    assert [str(each.words) for each in rig.shift.interlocking.state.alarms.alarms.values()] == [words]
    assert all(each.endswith("(km 12.340)") for each in rig.recorded("crossing"))
    tracks = rig.screen.status("P", CrossingStatus).tracks
    assert {top for each in tracks for top in (each.top_left, each.top_right)} == {"Osp1"}
    rig.run("A E Pociąg; !wait 60; !expect A.aspect S1; !clear it3; !expect P grey")


def test_a_road_stays_shut_for_a_route_whose_signal_has_once_been_clear(equipment):
    equipment.run("P1 Zamk; A E Pociąg; !wait 40; !special P1 OtwAw; !wait 1; P1 Zamk; A E Pociąg")
    assert equipment.refusal("P1 Otw") == ["crossing P1 is locked in route A-E"]


def test_quick_booms_do_not_shorten_the_warning_that_an_exit_waits_for(rig_on):
    """The road lies 1,410 m, or 42 s, beyond the signal."""
    road = "  P: {type: crossing, category: A, sections: itX, at: [61, 0]}\ntracks:"
    rig = rig_on(BRZEZINA, ("tracks:", road), "times: {prewarning: 5, boom: 5}")
    rig.run("X Wbl; !neighbour X Pzk; E X Pociąg; !expect E.aspect S1; P Zamk; !wait 15; !expect E.aspect S2")
