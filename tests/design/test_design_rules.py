"""Each rule of Ie-4 is met at its limit, and broken one metre or one second beyond it."""

import pytest
from plans import beside, found, loop, loop_text, read, row

from nastawnia.stations.design.rules import broken_rules
from nastawnia.stations.finder import read_station

BRAKING = [(60, 400), (61, 700), (100, 700), (101, 1000), (140, 1000), (141, 1300), (160, 1300)]
WEST, EAST = "W: line, neighbour: West", "X: line, neighbour: East"
ENTRY, DISTANT = "A: signal, kind: entry, facing: right", "ToA: distant, facing: right"
EXIT, ROUTE = "E: signal, kind: exit, facing: right", "E: signal, kind: route, facing: right"


def through(*middle, speed=100):
    return row(WEST, 3000, DISTANT, 1300, ENTRY, *middle, EAST, speed=speed)


def test_the_plan_that_the_tests_vary_breaks_no_rule():
    assert found(loop()) == []


@pytest.mark.parametrize(("speed", "metres"), BRAKING)
def test_signals_stand_a_braking_distance_apart(speed, metres):
    """§6.1, §6.5"""
    assert found(read(through(metres, EXIT, 500, speed=speed)), "6.1") == []
    assert found(read(through(metres - 1, EXIT, 500, speed=speed)), "6.1") == ["6.1 A"]


@pytest.mark.parametrize(("speed", "metres"), BRAKING)
def test_a_distant_stands_a_braking_distance_before_its_signal(speed, metres):
    assert "6.1 ToA" not in found(loop(speed=speed, distant=metres))
    assert "6.1 ToA" in found(loop(speed=speed, distant=metres - 1))


@pytest.mark.parametrize(("turnout", "metres"), [(60, 400), (80, 400), (100, 700)])
def test_a_lower_signalled_speed_allows_a_shorter_distance(turnout, metres):
    """§6.6"""
    figures = {"speed": 120, "main": 900, "turnout": turnout}
    assert found(loop(loop=metres - 200, **figures)) == []
    assert found(loop(loop=metres - 201, **figures)) == ["6.1 A"]


def test_at_40_kmh_signals_need_only_250_m():
    """§6.6.4, §6.10"""
    assert found(loop(loop=50)) == []
    assert found(loop(loop=49)) == ["6.10 A"]


def test_a_signal_that_divides_a_platform_may_be_nearer():
    """§6.10.3"""
    text = through(100, ROUTE, 500, speed=40)
    assert found(read(text), "6.10") == ["6.10 A"]
    assert found(read(text, beside("P: {type: platform, sections: [it1], at: [25, 2]}")), "6.10") == []


def test_over_twice_the_braking_distance_needs_a_distant():
    """§6.2"""
    assert found(read(through(1400, EXIT, 500)), "6.2") == []
    assert found(read(through(1401, EXIT, 500)), "6.2") == ["6.2 E"]
    assert found(read(through(701, "ToE: distant, facing: right", 700, EXIT, 500)), "6.2") == []
    assert found(read(through(701, "SpE: repeater, facing: right", 700, EXIT, 500)), "6.2") == ["6.2 E"]


def test_decimal_lengths_that_add_up_to_the_limit_meet_it():
    assert found(loop(toe=100.1, leg=100.2, loop=49.7)) == []


def test_a_line_needs_an_entry_signal_that_shows_no_ms2():
    """§10.1, §18.2.2"""
    assert found(read(through(700, EXIT, 500))) == ["10.1 X"]
    assert found(loop(("entry, facing: right", "entry, shunt: true, facing: right"))) == ["18.2 A"]


def test_an_entry_signal_needs_a_distant_unless_the_block_is_automatic():
    """§16.2, §16.6"""
    joint = "ToA: {type: distant, facing: right,", "ToA: {type: joint,"
    assert found(loop(joint)) == ["16.2 A"]
    assert found(loop(joint, block="Eac")) == []
    assert found(loop(("ToA", "SpA"), ("distant, facing: right", "repeater, facing: right"))) == ["16.2 A"]


def test_the_signals_of_a_block_post_need_distants():
    """§48.12.1"""
    assert found(loop(block="APO", line=3000)) == ["16.2 W/1in", "16.2 W/1out"]


def test_a_signal_has_at_most_three_repeaters_and_none_after_an_automatic_block():
    """§14"""

    def with_repeaters(*names, west=WEST):
        repeaters = (each for name in names for each in (f"{name}: repeater, facing: right", 100))
        return found(read(row(west, 3000, DISTANT, 700, *repeaters, ENTRY, 700, EAST)), "14.1", "14.2", "8.6")

    assert with_repeaters("IIISpA", "IISpA", "ISpA") == []
    assert with_repeaters("IVSpA", "IIISpA", "IISpA", "ISpA") == ["14.2 IVSpA"]
    assert with_repeaters("ISpA", west=f"{WEST}, block: Eac") == ["14.1 ISpA"]
    assert with_repeaters("ISpA", "IISpA") == ["8.6 ISpA", "8.6 IISpA"]


def test_an_entry_signal_stands_100_m_before_the_toe_of_a_point():
    """§7.4, §7.5.4"""
    assert found(loop(toe=99)) == ["7.4 A"]


def test_before_a_trailing_point_the_100_m_end_at_the_fouling_point():
    """The docs put it 45 m from the toe."""
    line = ("3k:  {type: buffer,", "3k:  {type: line, neighbour: South,")
    entry = ("Tm1: {type: signal, kind: shunt", "Tm1: {type: signal, kind: entry")
    changes = line, entry, ("Wk3: {type: derailer", "Wk3: {type: joint")
    assert found(loop(*changes, shunt=95), "7.4") == []
    assert found(loop(*changes, shunt=94), "7.4") == ["7.4 Tm1"]


@pytest.mark.parametrize("danger", ["1k: shunt_end, facing: left", "Wk1: derailer"])
def test_the_shunting_limit_and_a_derailer_are_danger_points(danger):
    """§7.5.5, §7.5.7"""
    assert found(read(through(100, danger, 700)), "7.4") == []
    assert found(read(through(99, danger, 700)), "7.4") == ["7.4 A"]


def test_a_road_is_a_danger_point():
    """§7.5.9. It is drawn half way to point 1."""
    road = beside("P: {type: crossing, category: B, sections: iz1, at: [15, 0]}")
    assert found(loop(road, toe=200)) == []
    assert found(loop(road, toe=198)) == ["7.4 A"]


def test_a_block_post_stands_100_m_before_a_danger_point():
    """§13.3"""
    road = beside("P: {type: crossing, category: C, sections: it1, at: [15, 0]}")
    post = f"{WEST}, block: APO", 3000, "93: signal, kind: block, facing: right"
    assert found(read(row(*post, 200, DISTANT, 1300, ENTRY, 700, EAST), road), "13.3") == []
    assert found(read(row(*post, 198, DISTANT, 1300, ENTRY, 700, EAST), road), "13.3") == ["13.3 93"]


@pytest.mark.parametrize(("speed", "metres"), [(61, 100), (60, 50)])
def test_an_overlap_is_100_m_or_50_m(speed, metres):
    """§38.3"""
    given = "routes: [{from: A, to: E, overlap: [it2]}]"
    for room, expected in ((metres, []), (metres - 1, ["38.3 E"])):
        assert found(read(through(700, EXIT, room, "Wk1: derailer", 500, speed=speed)), "38.3") == expected
        assert found(read(through(700, EXIT, room, "j: joint", 500, speed=speed), given), "38.3") == expected


def test_an_overlap_may_run_over_points_but_not_be_left_out():
    """§11.9"""
    assert found(loop(leg=46)) == []
    assert found(loop("routes: [{from: A, to: F, overlap: []}]")) == ["38.3 F"]


def test_a_track_that_ends_at_a_buffer_needs_no_overlap():
    assert found(read(row(WEST, 3000, DISTANT, 700, ENTRY, 700, ROUTE, 10, "1k: buffer"))) == []


@pytest.mark.parametrize(
    ("category", "metres", "expected"), [("B", 200, []), ("B", 198, ["38.3 E"]), ("A", 20, [])]
)
def test_an_overlap_ends_at_an_automatic_crossing_but_runs_over_an_attended_one(category, metres, expected):
    """§7.5.9"""
    road = beside(f"P: {{type: crossing, category: {category}, sections: it2, at: [35, 0]}}")
    assert found(read(through(700, EXIT, metres, "j: joint", 500), road), "38.3") == expected


def test_a_protecting_shunt_signal_stands_15_m_before_the_fouling_point():
    """§7.3, §38.4, §43.4.2. Behind a derailer it protects nothing."""
    no_derailer = "Wk3: {type: derailer", "Wk3: {type: joint"
    assert found(loop(no_derailer, shunt=10)) == []
    assert found(loop(no_derailer, shunt=9)) == ["38.4 Tm1"]
    assert found(loop(shunt=1)) == []


def test_a_train_signal_with_ms2_needs_the_15_m_too():
    shunting = "left, at: [30, -4]", "left, shunt: true, at: [30, -4]"
    assert found(loop(shunting, leg=60)) == []
    assert found(loop(shunting, leg=59)) == ["38.4 D"]


def test_a_derailer_lies_4_to_6_m_before_the_fouling_point_or_farther_over_detected_track():
    """§24.2"""
    undetected = ("3.minus, section: iz2", "3.minus, section: it3"), "detection: {it3: none}"
    assert (
        found(loop(derailer=49)) == found(loop(derailer=300)) == found(loop(*undetected, derailer=51)) == []
    )
    assert found(loop(derailer=48)) == found(loop(*undetected, derailer=52)) == ["24.2 Wk3"]


def test_no_derailer_lies_in_a_main_track():
    """§24.4"""
    assert found(read(through(300, "Wk1: derailer", 400, EXIT, 500)), "24.4") == ["24.4 Wk1"]


def test_a_key_locked_siding_needs_a_derailer():
    """§69.2"""
    keyed = ("at: [66, 0]", "key: true, at: [66, 0]"), ("3.minus, section: iz2", "3.minus, section: it3")
    assert found(loop(*keyed), "69.2") == []
    assert found(loop(*keyed, ("Wk3: {type: derailer", "Wk3: {type: joint")), "69.2") == ["69.2 3"]


def test_train_routes_need_detection():
    """§30.2"""
    assert found(loop("detection: {it3: none}")) == []
    assert found(loop("detection: {it2: none}")) == ["30.2 it2"]


def automatic(first, second, third, aspects=3):
    """The exit signal is 100 m from the boundary. The line's far part ends at an unknown signal."""
    return read(
        row(
            *(f"{WEST}, block: Eac, aspects: {aspects}", 10),
            *(
                "10: signal, kind: block, facing: left",
                1,
                "11: signal, kind: block, facing: right",
                second - 1,
            ),
            *("20: signal, kind: block, facing: left", 1, "21: signal, kind: block, facing: right", third),
            *(ENTRY, first - third - 1, "C: signal, kind: exit, facing: left", 500, "1k: buffer"),
        )
    )


@pytest.mark.parametrize(
    ("lengths", "expected"),
    [
        ((800, 700, 700), []),
        ((800, 699, 700), ["49.4 W"]),
        ((800, 700, 699), ["49.4 W"]),
        ((1400, 1400, 700), []),
        ((1401, 700, 700), ["49.6 W"]),
        ((800, 1401, 700), ["49.6 W"]),
        ((800, 350, 700, 4), []),
        ((800, 349, 700, 4), ["49.5 W"]),
        ((800, 350, 699, 4), ["49.5 W"]),
    ],
)
def test_block_sections_lie_between_one_and_two_braking_distances(lengths, expected):
    """§6.3, §49.2, §49.4-6. With four aspects half is enough, but for the last."""
    assert found(automatic(*lengths), "49.4", "49.5", "49.6") == expected


def test_block_posts_are_for_sections_over_twice_the_braking_distance():
    """§48.12.1"""
    post = f"{WEST}, block: APO", 3000, "93: signal, kind: block, facing: right"
    assert found(read(row(*post, 1401, ENTRY, 700, EAST)), "48.12.1") == []
    assert found(read(row(*post, 1400, ENTRY, 700, EAST)), "48.12.1") == ["48.12.1 W"]


@pytest.mark.parametrize(("each", "expected"), [(600, []), (601, ["49.6 P:W", "49.6 Q:W"])])
def test_a_linked_line_is_measured_across_both_posts(tmp_path, each, expected):
    """From exit signal to entry signal: 200 m in the station, and both posts' parts of the line."""
    text = loop_text(block="Eac, sections: 1", line=each - 300, distant=300)
    (tmp_path / "post.yaml").write_text(text, encoding="utf-8")
    area = (
        "format: 1\nname: Two\nposts: {P: {station: post.yaml}, Q: {station: post.yaml}}\nlinks: [[P:W, Q:W]]"
    )
    (tmp_path / "area.yaml").write_text(area, encoding="utf-8")
    assert found(read_station(tmp_path / "area.yaml")[0], "49.4", "49.6") == expected


def road(keys):
    """Half way from the end of the line to the distant."""
    return beside(f"P: {{type: crossing, sections: itW, at: [-2.5, 0], {keys}}}")


@pytest.mark.parametrize(
    ("keys", "seconds"), [("category: C", 30), ("category: B", 30), ("category: B, booms: 4", 46)]
)
def test_a_line_leaves_room_for_30_s_of_warning_or_46_s(keys, seconds):
    """§60.3. 90 km/h is 25 m/s."""
    assert found(loop(road(keys), speed=90, line=2 * 25 * seconds)) == []
    assert found(loop(road(keys), speed=90, line=2 * 25 * seconds - 2)) == ["60.3 P"]


def test_a_line_leaves_room_for_the_top_signal():
    """Ie-119 §15.4. At 72 km/h, 30 s take only 600 m."""
    assert found(loop(road("category: C"), speed=72, line=1400)) == []
    assert found(loop(road("category: C"), speed=72, line=1398)) == ["Ie-119 §15.4 P"]
    assert found(loop(road("category: C, top: false"), speed=72, line=1398)) == []


@pytest.mark.parametrize(("booms", "boom", "prewarning"), [(2, 10, 20), (4, 16, 14)])
def test_booms_are_down_within_the_warning_time(booms, boom, prewarning):
    for extra, expected in ((0, []), (1, ["60.3 P"])):
        times = f"times: {{boom: {boom}, prewarning: {prewarning + extra}}}"
        assert found(loop(road(f"category: B, booms: {booms}"), times, line=3000)) == expected


def test_an_attended_crossing_warns_for_13_s():
    """§58.4"""
    assert found(loop(road("category: A"), "times: {prewarning: 13}")) == []
    assert found(loop(road("category: A"), "times: {prewarning: 12.9}")) == ["58.4 P"]


def renamed(old, new):
    return (f"  {old}: ", f"  {new}: "), (f"from: {old},", f"from: {new},"), (f"to: {old},", f"to: {new},")


@pytest.mark.parametrize(
    ("old", "right", "wrong", "clause"),
    [
        ("E", "G", "g", "8.1"),
        ("E", "Ł", "EE", "8.1"),
        ("E", "E2", "E1", "8.2"),
        ("E", "E2m", "E22", "8.2"),
        ("ToA", "ToA", "ToB", "8.6"),
        ("Tm1", "Tm21", "M1", "8.7"),
        ("Wk3", "Wk11", "W3", "21.3"),
    ],
)
def test_names_have_their_forms(old, right, wrong, clause):
    """§8, §21"""
    assert found(loop(*renamed(old, right))) == []
    assert found(loop(*renamed(old, wrong))) == [f"{clause} {wrong}"]


def test_points_diamonds_and_special_signals_have_their_forms_too(station_from):
    assert found(loop(("  1: ", "  R1: "), (": 1.", ": R1."))) == ["21.1 R1"]
    assert found(station_from("debina", ("K1", "X1a"))) == ["21.4 X1a"]
    substitute = "right, at: [50, -4]", "right, shows: substitute, at: [50, -4]"
    assert found(loop(substitute)) == ["8.4 E"]
    assert found(loop(substitute, *renamed("E", "Sz2"))) == []
    for name, expected in (("222PN", []), ("B1", ["8.5 B1"])):
        text = row(
            f"{WEST}, block: Eac", 900, f"{name}: signal, kind: block, facing: right", 900, ENTRY, 9, EAST
        )
        assert found(read(text), "8.5") == expected


def test_a_signal_is_reported_once_with_its_worst_route():
    (warning,) = broken_rules(loop(turnout=100, main=450, loop=400, east=300))
    assert warning.elements == ("A", "E")
    assert str(warning) == "Ie-4 §6.1: signal E is 600 m after A, but braking from 100 km/h takes 700 m"
