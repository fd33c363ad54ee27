import json
from itertools import combinations

import pytest

from nastawnia.app.route_report import as_json
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.commands.parser import RouteCommand
from nastawnia.interlocking.routes.conflicts import conflict_table
from nastawnia.simulation.shift import Shift
from nastawnia.stations.finder import read_station
from nastawnia.stations.problems import BadFileError
from pace import slow_cases
from rig import ACCEPTANCE, BRZEZINA, JUNCTION, YARD


def table(station):
    return {route["id"]: route for route in json.loads(as_json(station))["routes"]}


def test_brzezina_equals_its_published_table(station_from):
    published = json.loads((ACCEPTANCE / "brzezina.routes.json").read_text(encoding="utf-8"))
    ours = ("id", "conflicts", "overlap_points", "overlap_flank")
    derived = [
        {k: v for k, v in route.items() if k not in ours} for route in table(station_from(BRZEZINA)).values()
    ]
    assert sorted(json.dumps(route, sort_keys=True) for route in derived) == sorted(
        json.dumps(route, sort_keys=True) for route in published
    )


def test_liverpool_street_contains_its_published_routes(liverpool_street, large_layouts):
    published = json.loads((large_layouts / "liverpool-street.routes.json").read_text(encoding="utf-8"))
    derived = [
        {"from": route.start, "to": route.end, "points": route.points} for route in liverpool_street.routes
    ]
    assert (len(published), len(derived)) == (119, 668)
    assert [route for route in published if route not in derived] == []


def test_overlap_covers_100_m_above_60_kmh_and_50_m_otherwise(station_from):
    assert table(station_from(JUNCTION))["A-E"]["overlap"] == ["iz2", "izK1"]
    assert table(station_from(JUNCTION, ("speed: 160", "speed: 61")))["A-E"]["overlap"] == ["iz2", "izK1"]
    assert table(station_from(JUNCTION, ("speed: 160", "speed: 60")))["A-E"]["overlap"] == ["iz2"]


def test_overlap_lists_its_facing_points_and_its_own_flank(station_from):
    route = table(station_from(JUNCTION))["A-E"]
    assert (route["flank"], route["overlap_points"]) == ({"D": "stop"}, {"2": "plus"})
    assert route["overlap_flank"] == {"F": "stop"}


def test_route_ends(station_from):
    routes = table(station_from(JUNCTION))
    assert (routes["H-Hk"]["sections"], routes["H-Hk"]["overlap"]) == (["it7"], [])
    assert routes["G-X"]["sections"] == ["itB"]
    assert routes["F-Y"]["sections"] == ["izK1", "itY"]


def test_flank_of_a_diamond_is_found_on_its_other_road(station_from):
    assert table(station_from(JUNCTION))["F-Y"]["flank"] == {"2": "minus", "B": "stop"}


def test_every_path_is_a_route_and_the_straight_one_comes_first(station_from):
    routes = table(station_from("wierzbno"))
    assert routes["A-L"]["points"] == {"1": "plus", "4": "plus", "5": "plus"}
    assert routes["A-L/2"]["points"] == {"1": "minus", "2": "minus", "3": "minus", "4": "minus", "5": "plus"}
    assert (routes["A-L"]["speed"], routes["A-L/2"]["speed"]) == (120, 40)
    assert routes["A-L"]["flank"] == {"2": "plus", "3": "plus", "E": "stop"}


@pytest.mark.parametrize(
    ("station", "first", "second", "conflict"),
    [
        (JUNCTION, "E-G", "F-Y", True),  # §43.2.1: they cross
        (BRZEZINA, "A-E", "B-C", True),  # §43.2.2: they share track
        (BRZEZINA, "A-E", "F-X", True),  # §43.2.4: an overlap meets a path
        (BRZEZINA, "A-E", "E-X", False),  # ... but for a non-stop run
        (BRZEZINA, "A-E", "E-2k/m", True),  # ... which shunting is not
        (JUNCTION, "A-E", "E-H", False),  # the overlap can lie towards H
        (JUNCTION, "A-E", "F-Y", False),  # ... and so keep off the diamond
        ("wierzbno", "A-L", "R-E", True),
        ("wierzbno", "A-K", "B-M", False),
        (BRZEZINA, "Tm2-C/m", "C-W", False),  # §43.4.1
        (YARD, "Tm1-Tm4/m", "Tm6-Tm2/m", False),  # §43.5: onto a station track
        (YARD, "Tm1-Tm5/m", "Tm6-Tm3/m", True),  # §43.5: onto a link between points
    ],
)
def test_conflicts_follow_ie4(station_from, station, first, second, conflict):
    routes = table(station_from(station))
    assert (second in routes[first]["conflicts"]) is conflict
    assert (first in routes[second]["conflicts"]) is conflict


def test_overlaps_may_share_track(station_from):
    """Ie-4 §43.3."""
    routes = table(station_from(JUNCTION, "routes: [{from: E, to: H, overlap: [izK1]}]"))
    assert routes["E-H"]["overlap"] == ["izK1"] == routes["A-F"]["overlap"]
    assert "A-F" not in routes["E-H"]["conflicts"]


@pytest.mark.parametrize("name", [BRZEZINA, JUNCTION, YARD, "olszyny", *slow_cases("wierzbno")])
def test_the_interlocking_refuses_exactly_the_conflicts_of_the_table(station_from, name):
    station = station_from(name)
    conflicts = conflict_table(list(station.routes))

    def settable(*routes):
        shift = Shift(station)
        shift.let_neighbours_answer()
        for line in {route.line for route in routes} & set(shift.interlocking.state.blocks):
            shift.request(Submit(f"{line} Wbl"), 0)
        for route in routes:
            shift.advance(10_000)
            if not shift.request(
                Submit(RouteCommand((route,), tuple(route.points.items())).text), 0
            ).accepted:
                return False
        shift.advance(10_000)
        assert not any(shift.aspect(route.start).is_stop for route in routes)
        return True

    for first, second in combinations(station.routes, 2):
        together = settable(first, second) or settable(second, first)
        assert together is (second.id not in conflicts[first.id]), (first.id, second.id)


def test_overrides(station_from, rig_on):
    overrides = """
routes:
  - {from: E, to: 2k, disabled: true}
  - {from: A, to: E, overlap: [], flank: {Wk3: plus}}
  - {from: C, to: W, kind: train, conflicts: [{from: F, to: 2k}, Tm1-2k/m]}
"""
    routes = table(station_from(BRZEZINA, overrides))
    assert "E-2k/m" not in routes
    assert (routes["A-E"]["overlap"], routes["A-E"]["flank"]) == ([], {"Wk3": "plus"})
    assert "F-X" not in routes["A-E"]["conflicts"]
    assert "C-W" in routes["F-2k/m"]["conflicts"]
    assert "C-W" in routes["Tm1-2k/m"]["conflicts"]
    rig = rig_on(BRZEZINA, overrides)
    rig.run("W Wbl; !neighbour W Pzk; F 2k Manewr")
    assert rig.refusal("C W Pociąg") == ["the station's tables exclude it together with route F-2k/m"]


def loops_beyond_a_signal(tmp_path, count, length, routes=""):
    """A route from A to B, and beyond B a row of places where the track parts and meets again."""
    elements = ["W: {type: buffer, at: [0, 0]}", "X: {type: buffer, at: [200, 0]}"]
    elements += (
        f"{name}: {{type: signal, kind: route, facing: right, at: [{x}, 0]}}" for name, x in ("A1", "B2")
    )
    tracks, last = [("W", "A", "tw", 100), ("A", "B", "ab", 100)], "B"
    for index in range(1, count + 1):
        elements += (
            f"{side}{index}: {{type: point, at: [{index * 4 + shift}, 0]}}"
            for side, shift in (("p", 0), ("q", 2))
        )
        tracks.append((last, f"p{index}.tip", f"s{index}", length))
        tracks += ((f"p{index}.{leg}", f"q{index}.{leg}", f"s{index}", length) for leg in ("plus", "minus"))
        last = f"q{index}.tip"
    tracks.append((last, "X", "tx", 100))
    rows = ", ".join(f"{{from: {a}, to: {b}, section: {name}, length: {m}}}" for a, b, name, m in tracks)
    (path := tmp_path / "s.yaml").write_text(
        f"format: 1\nname: n\nspeed: 120\nelements: {{{', '.join(elements)}}}\ntracks: [{rows}]\n{routes}"
    )
    return read_station(path)[0]


@pytest.mark.parametrize(
    ("length", "routes"),
    [(1, ""), (100, "routes: [{from: A, to: B, overlap: [s1, s2, s3, s4, s5, s6]}]")],
)
def test_an_overlap_with_too_many_ways_is_refused_with_its_file(tmp_path, monkeypatch, length, routes):
    monkeypatch.setattr("nastawnia.interlocking.routes.overlap.MAX_FORKS", 20)
    with pytest.raises(BadFileError, match="beyond signal B branches more than"):
        loops_beyond_a_signal(tmp_path, 6, length, routes)


def test_reading_a_station_works_out_no_claims(tmp_path, monkeypatch):
    searched = []
    monkeypatch.setattr("nastawnia.interlocking.routes.locking.overlaps", lambda *_: searched.append(1))
    route = loops_beyond_a_signal(tmp_path, 2, 30).routes["A-B"]
    assert searched == []
    assert (route.claims[0].name, route.roads, searched) == ("A", {}, [1])
