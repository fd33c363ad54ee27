"""What a station, area or timetable file can say wrongly about the equipment, and what it is then told."""

import re

import pytest

from nastawnia.interlocking.layout.elements import Signal
from nastawnia.stations.finder import load
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.timetable_file import read_timetable
from rig import AREA, BRZEZINA, DISTRICT, EQUIPMENT


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        (EQUIPMENT, "sections: [iz1]", "sections: [iz9]", "there is no element or section iz9"),
        (EQUIPMENT, "sections: [iz1]", "sections: [A]", "A is not a section"),
        (EQUIPMENT, "sections: [iz1]", "sections: []", "sections: the value is missing"),
        (EQUIPMENT, "category: C", "category: D", "D is not one of A, B, C"),
        (EQUIPMENT, "category: C", "category: C, booms: 2", "category C has no booms"),
        (EQUIPMENT, "[itB]", "[itB, it1, it2, it5]", "at most 3 tracks"),
        (EQUIPMENT, "coupled: 4ab", "coupled: E", "E is not a point or derailer"),
        (EQUIPMENT, "coupled: 4ab", "coupled: 3", "just one other"),
        (EQUIPMENT, "coupled: 4ab", "coupled: 2", "must both have a key, or neither"),
        (EQUIPMENT, "TE:  ", "4cd:", "4 needs the name 4cd for one of its parts"),
        (EQUIPMENT, "distant, facing: right", "distant, facing: left", "ToA must face a train signal"),
        (EQUIPMENT, "signal: B,", "signal: X,", "X is not a signal"),
        (EQUIPMENT, "[iz5, it5, it6]", "[iz5, it5]", "vehicles could leave area R1 for it6"),
        (EQUIPMENT, "it4: none", "it9: none", "there is no section it9"),
        (EQUIPMENT, "it4: none", "it4: laser", "laser is not one of counter"),
        (EQUIPMENT, "West, block: Eap", "West, block: Eap, aspects: 4", "aspects does not apply"),
        (EQUIPMENT, "West, block: Eap", "West, block: Eac, skp: true", "an SKP post needs a block of type"),
        (EQUIPMENT, "kind: shunt, facing: left, at: [63", "kind: block, facing: left, at: [63", "on a line"),
        (DISTRICT, "order, from: F,", "order, from: E,", "an order is for a subordinate box's signal"),
        (DISTRICT, "from: B, to: F", "from: B, to: E", "Oz covers no train route"),
        (DISTRICT, "works: [F, H, 11]", "works: [F, H, X]", "X is not a signal, point or derailer"),
        (DISTRICT, "block: Eac95", "block: Eap", "SM1 must lead onto a line with block signals"),
        (DISTRICT, "from: A, to: X", "from: A, to: V", "there is no train route from A to V"),
    ],
)
def test_a_station_error_names_its_cause(station_from, name, old, new, cause):
    with pytest.raises(BadFileError, match=rf"station\.yaml:\d+: .*{re.escape(cause)}"):
        station_from(name, (old, new))


def test_an_automatic_block_divides_its_line_into_three_equal_sections(station_from):
    layout = station_from(BRZEZINA, ("block: Eap", "block: Eac")).layout
    lengths = {
        name: sum(track.length for track in layout.sections[name]) for name in layout.approaches["W"].whole
    }
    assert lengths == pytest.approx(dict.fromkeys(["itW/3", "itW/2", "itW"], 4000 / 3), abs=1)
    facings = {name: layout.get(name, Signal).facing for name in ("W/1in", "W/1out", "X/2in", "X/2out")}
    assert list(facings.values()) == ["right", "left", "left", "right"]


def test_a_line_that_is_drawn_in_sections_gets_signals_at_their_boundary(rig_on):
    rig = rig_on(
        BRZEZINA,
        ("Jesionka, block: Eap}", "Jesionka, block: Eac}\n  j9: {type: joint, at: [64, 0]}"),
        ("{from: B, to: X, section: itX, length: 5000}", "{from: B, to: j9, section: itX, length: 1500}"),
        "  - {from: j9, to: X, section: itY, length: 1500}\n",
    )
    rig.run("X Wbl; !neighbour X Pzk; !occupy itY; !expect X/1out.aspect S1; E X Pociąg; !expect E.aspect S5")


def test_an_areas_routes_are_those_of_its_posts():
    area, alone = load(str(AREA))[0], load(str(BRZEZINA))[0]
    assert [route.id for route in area.routes] == [
        f"{post}:{each.id}" for post in "PQR" for each in alone.routes
    ]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("[P:X, Q:W]", "[P:X, Q:Z]", "there is no line Q:Z"),
        ("[P:X, Q:W]", "[P:X]", "a link is two lines"),
        ("[P:X, Q:W]", "[P:X, P:W]", "two different posts"),
        ("[Q:X, R:W]", "[Q:W, R:W]", "line Q:W is joined twice"),
        ("  R: ", "  q: ", "q is given twice"),
        ("  R: ", "  R.1: ", "cannot be a post's name"),
        ("R: {station: post.yaml", "R: {station: absent.yaml", "there is no such file"),
        ("R: {station: post.yaml", "R: {station: area.yaml", "a post must be a station"),
        ("R: {station: post.yaml", "R: {station: other.yaml", "must have the same block"),
    ],
)
def test_an_area_error_names_its_cause(tmp_path, old, new, cause):
    post = BRZEZINA.read_text("utf-8")
    area = AREA.read_text("utf-8").replace("../acceptance/brzezina.yaml", "post.yaml")
    for name, text in (("post", post), ("other", post.replace("Eap", "C")), ("area", area.replace(old, new))):
        (tmp_path / f"{name}.yaml").write_text(text, "utf-8")
    with pytest.raises(BadFileError, match=rf"area\.yaml:\d+: .*{re.escape(cause)}"):
        load(str(tmp_path / "area.yaml"))


@pytest.fixture
def trains(tmp_path):
    def read(*entries, name=EQUIPMENT):
        path = tmp_path / "trains.yaml"
        path.write_text(
            "format: 1\nstart: 06:00\ntrains:\n" + "".join(f"  - {{{each}}}\n" for each in entries)
        )
        return read_timetable(path, load(str(name))[0]).services

    return read


def test_a_repeated_train_counts_its_numbers_on(trains):
    services = trains(
        "number: 008, from: X, to: X, track: 1, arrival: 06:20, departure: 06:25, reverse: true, becomes: R9,"
        " every: 00:30, until: 07:20"
    )
    assert [(each.number, each.calls[0].number, each.due // 60_000) for each in services] == [
        ("008", "R9", 380),
        ("010", "R11", 410),
        ("012", "R13", 440),
    ]


STOPS = "number: 1, from: W, track: 1, arrival: 06:10"


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ([f"{STOPS}, to: X"], "the key departure is missing"),
        ([f"{STOPS}, calls: []"], "go into each call"),
        ([f"{STOPS}, to: W, departure: 06:12"], "no train routes lead from W to W over track 1"),
        (["number: 1, track: 1, couple: 9"], "the timetable has no train 9"),
        ([f"{STOPS}, couple: 9", "number: 9, track: 1"], "couple in a call with shunt: true"),
        ([f"{STOPS}, detach: 9", "number: 9, track: 2"], "begin where it is detached"),
        ([f"{STOPS}, becomes: 2", "number: 2, track: 2"], "train 2 is given twice"),
        ([f"{STOPS}, every: 01:00"], "the key until is missing"),
        (["number: X, from: W, to: X, pass: 06:10, every: 01:00, until: 09:00"], "must end in digits"),
        (["number: 1, from: W, to: X, pass: 06:10, reverse: true"], "a train that passes"),
        (["number: 1, track: 5, length: 400"], "does not fit on track 5"),
        (["number: 1, track: 1, length: 550"], "one that stands there from the start may be 498 m long"),
        (["number: 1, track: 5", "number: 2, track: 5"], "train 1 stands on track 5 already"),
        (
            ["number: 1, calls: [{track: 5, departure: 06:10}, {track: 6, shunt: true}]"],
            "no shunting movement",
        ),
        (
            ["number: 1, calls: [{track: 1, departure: 07:01}, {track: 5, arrival: 06:30}]"],
            "its times go backwards",
        ),
    ],
)
def test_a_timetable_error_names_its_cause(trains, entries, cause):
    with pytest.raises(BadFileError, match=rf"trains\.yaml:\d+: .*{re.escape(cause)}"):
        trains(*entries)


def test_a_train_of_an_area_comes_from_outside_it(trains):
    assert (
        trains("number: 1, from: P:W, to: R:X, track: Q:3, pass: 06:10", name=AREA)[0].calls[0].section
        == "Q:it3"
    )
    with pytest.raises(BadFileError, match="line Q:W leads to P:X, within the area"):
        trains("number: 1, from: Q:W, to: R:X, post: Q, pass: 06:10", name=AREA)
