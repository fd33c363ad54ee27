"""Flank protection, overlaps and keys, as they are derived for unusual track."""

import pytest

from nastawnia.stations.finder import read_station
from rig import BRZEZINA, DISTRICT, EQUIPMENT, JUNCTION, Rig
from variants import KEY_AT_2, inserted, overridden

GIVE_X = "X Wbl; !neighbour X Pzk"

LOOP = """
elements:
  Rk: {type: buffer, at: [0, 0]}
  R: {type: signal, kind: route, facing: right, at: [4, 0]}
  S: {type: signal, kind: route, facing: right, at: [10, 0]}
  1: {type: point, at: [16, 0]}
  2: {type: point, at: [22, 0]}
  T: {type: signal, kind: route, facing: right, at: [30, 0]}
  Tk: {type: buffer, train_end: true, at: [36, 0]}
tracks:
  - {from: Rk, to: R, section: it0, length: 300}
  - {from: R, to: S, section: it1, length: 300}
  - {from: S, to: 1.plus, section: iz1, length: 10}
  - {from: 1.tip, to: 2.tip, section: iz1, length: 10}
  - {from: 2.minus, to: 1.minus, section: iz1, length: 10, via: [[26, 4], [12, 4]]}
  - {from: 2.plus, to: T, section: iz1, length: 100}
  - {from: T, to: Tk, section: it2, length: 300}
"""
"""Point 2 leads back to point 1, past no signal."""

OVAL = """
elements:
  S: {type: signal, kind: route, facing: right, at: [10, 0]}
  1: {type: point, at: [16, 0]}
  T: {type: signal, kind: route, facing: right, at: [24, 0]}
  U: {type: signal, kind: route, facing: left, at: [30, 0]}
  Uk: {type: buffer, at: [36, 0]}
  j: {type: joint, at: [12, 4]}
tracks:
  - {from: S, to: 1.tip, section: iz1, length: 100}
  - {from: 1.minus, to: j, section: iz1, length: 100, via: [[20, 4]]}
  - {from: j, to: S, section: it1, length: 300, via: [[4, 4], [4, 0]]}
  - {from: 1.plus, to: T, section: iz1, length: 100}
  - {from: T, to: U, section: it2, length: 300}
  - {from: U, to: Uk, section: it3, length: 300}
"""
"""The minus leg of point 1 leads round to signal S."""

RING = """
elements:
  Sk: {type: buffer, at: [0, 0]}
  S: {type: signal, kind: route, facing: right, at: [4, 0]}
  K: {type: diamond, at: [16, 0]}
  Tk: {type: buffer, train_end: true, at: [24, 0]}
  j: {type: joint, at: [24, 4]}
tracks:
  - {from: Sk, to: S, section: it1, length: 300}
  - {from: S, to: K.a1, section: izK, length: 100}
  - {from: K.a2, to: Tk, section: izK, length: 100}
  - {from: K.b2, to: j, section: izK, length: 100, via: [[20, 4]]}
  - {from: j, to: K.b1, section: izK, length: 300, via: [[30, 4], [30, -4], [12, -4]]}
"""
"""The other road of the diamond is a closed ring."""


@pytest.fixture
def drawn(tmp_path):
    def read(text):
        path = tmp_path / "drawn.yaml"
        path.write_text(f"format: 1\nname: Drawn\nspeed: 120{text}", encoding="utf-8")
        return read_station(path)[0]

    return read


def test_a_key_locked_point_gives_no_route_overlap_or_protection_in_minus(station_from):
    """Ie-4 §38.5, §70.4"""
    routes = station_from(JUNCTION, *KEY_AT_2).routes
    assert "E-H" not in {route.id for route in routes}
    assert [way.points for way in routes["A-E"].overlaps] == [{"2": "plus"}]
    assert routes["F-Y"].flank == {"E": None, "B": None}


def test_an_overlap_of_exactly_100_m_is_enough(station_from):
    """Ie-4 §38.3.1"""
    station = station_from(JUNCTION, ("to: j2, section: iz2, length: 40", "to: j2, section: iz2, length: 70"))
    assert station.routes["A-E"].overlaps[0].sections == ("iz2",)


@pytest.mark.parametrize(
    ("sections", "ways"), [("iz2", ["plus", "minus"]), ("iz2, izK1", ["plus"]), ("iz2, it7", ["minus"])]
)
def test_a_given_overlap_takes_the_ways_that_lead_over_its_sections(station_from, sections, ways):
    station = station_from(JUNCTION, overridden(f"from: A, to: E, overlap: [{sections}]"))
    assert [way.points["2"] for way in station.routes["A-E"].overlaps] == ways


def test_a_given_overlap_is_protected_only_as_far_as_it_reaches(station_from):
    station = station_from(JUNCTION, overridden("from: A, to: E, overlap: [iz2]"))
    assert station.routes["A-E"].overlaps[0].flank == {}


def test_an_overlap_goes_round_a_loop_once(drawn):
    assert [len(way.tracks) for way in drawn(LOOP).routes["R-S"].overlaps] == [3, 3]


def test_sz_round_a_loop_with_no_detection_bars_its_way_and_ends(drawn):
    rig = Rig(drawn(LOOP))
    rig.run("!fault 2 no-detection; !special S SZ; T Tk Pociąg; !expect T.aspect S5")
    assert "signal S shows Sz" in rig.refusal("S T Pociąg")


def test_the_search_for_protection_ends_at_the_route_itself(drawn):
    assert drawn(OVAL).routes["S-T"].flank == {}


def test_the_search_for_protection_goes_round_a_ring_once(drawn):
    assert drawn(RING).routes["S-Tk"].flank == {}


def test_a_subordinate_box_has_no_route_that_no_order_covers(station_from):
    """Ie-4 §45.3.1"""
    station = station_from(DISTRICT, ("  DnH2: {type: order, from: H, to: D, at: [56, -10]}\n", ""))
    assert [route.id for route in station.routes.starting_at("H")] == ["H-C"]


@pytest.mark.parametrize(("kind", "step"), [("shunt", "!refused 2 ZwKl"), ("route", "2 ZwKl")])
def test_an_exit_holds_the_keys_as_far_back_as_the_next_train_signal(rig_on, kind, step):
    """Ie-104 §8.11.2a"""
    signal = f"type: signal, kind: {kind}, facing: left, at: [46, -4]"
    rig_on(EQUIPMENT, *inserted("2.plus", "F", "it2", "Z", signal)).run(f"{GIVE_X}; F X Pociąg; {step}")


@pytest.mark.parametrize("route", ["G X", "H Hk"])
def test_it_holds_none_beyond_a_diamond_or_at_the_end_of_its_siding(rig_on, route):
    rig_on(JUNCTION, *KEY_AT_2).run(f"{route} Pociąg; 2 ZwKl; !ground 2 take-key")


def test_an_entry_holds_no_key_on_the_line(equipment):
    equipment.run("W Wbl; !neighbour W Pzk; A E Pociąg; 101 ZwKl; !ground 101 take-key")


def test_a_route_holds_no_ordinary_point_behind_its_signal(rig_on):
    rig = rig_on(BRZEZINA, ("kind: shunt, facing: left", "kind: route, facing: right"))
    rig.run(f"{GIVE_X}; Tm2 X Pociąg; 4 Minus; !wait 3; !expect Tm2.aspect S2")
