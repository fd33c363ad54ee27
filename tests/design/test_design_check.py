"""`check` and `design_warnings`: the report, the picture, and the stations that come with the program."""

import subprocess
import sys
from importlib.resources import files

import pytest
from plans import beside, loop, loop_text

from nastawnia.app.cli import main
from nastawnia.app.design import design_warnings
from nastawnia.interlocking.layout.elements import Signal
from nastawnia.stations.bundle import bundled_stations
from nastawnia.stations.design.places import Places
from nastawnia.symbology import collisions, items
from rig import Rig
from shelf import loaded

COURSE = sorted(map(str, (files("nastawnia.training.exercises") / "bundled" / "stations").glob("*.yaml")))


@pytest.fixture
def check(capsys):
    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["check", *map(str, arguments)])
        assert stop.value.code == 0
        return capsys.readouterr().out.splitlines()

    return call


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize("name", [*bundled_stations(), *COURSE], ids=lambda name: name[-12:])
def test_the_bundled_stations_follow_the_rules(name):
    assert [str(each) for each in design_warnings(loaded(name)[0])] == []


def test_the_distants_of_a_block_post_follow_its_signals():
    """Ie-4 §16.7, §48.12.1"""
    rig = Rig(loaded("dolina")[0])
    rig.run("!expect Bz:To93A.aspect Os1; Bz:Ci Wbl; Cs:Br Pzk; !expect Bz:93A.aspect S2")
    rig.run("!expect Bz:To93A.aspect Os2; !expect Bz:To93B.aspect Os1")


def test_a_warning_gives_file_line_clause_and_element_in_either_language(check, tmp_path):
    path = written(tmp_path / "loop.yaml", loop_text(toe=80))
    warning, summary = check(path)
    assert (
        warning == f"warning: {path}:7: Ie-4 §7.4: signal A is 80 m before the toe of point 1; it needs 100 m"
    )
    assert summary.startswith("Loop is valid.")
    assert "Ie-4 §7.4: semafor A stoi 80 m przed początkiem rozjazdu 1" in check(path, "--lang", "pl")[0]


def test_in_an_area_it_gives_the_posts_own_file(check, tmp_path):
    post = written(tmp_path / "loop.yaml", loop_text(toe=80))
    area = written(
        tmp_path / "area.yaml",
        "format: 1\nname: Two\nposts: {Ol: {station: olszyny}, Lp: {station: loop.yaml}}",
    )
    warning, _summary = check(area)
    assert warning.startswith(f"warning: {post}:7: Ie-4 §7.4: signal Lp:A is")


def test_what_the_reader_adds_is_found_at_its_source(tmp_path):
    text = loop_text().replace("  3:   {type: point", "  3:   {type: slip")
    places = Places(written(tmp_path / "loop.yaml", text))
    assert [places.of(name)[1] for name in ("W/1in", "3cd", "itW", "itW/2", "absent")] == [
        5,
        14,
        22,
        22,
        None,
    ]


def test_repeats_are_folded_unless_all_are_asked_for(check, tmp_path):
    posts = ", ".join(f"P{number}: {{station: loop.yaml}}" for number in range(7))
    written(tmp_path / "loop.yaml", loop_text(toe=80))
    area = written(tmp_path / "area.yaml", f"format: 1\nname: Many\nposts: {{{posts}}}")
    folded, whole = check(area), check(area, "--all")
    assert folded[:6] == [*whole[:5], "More of the same, which --all lists: Ie-4 §7.4 (2)."]
    assert len(whole) == 7 + 1


def test_the_rules_need_no_qt_and_are_not_loaded_to_open_a_station():
    program = """
import sys
from nastawnia.app import station_commands as cli
cli.load("olszyny")
assert "nastawnia.stations.design.rules" not in sys.modules
cli.check("olszyny")
assert "nastawnia.stations.design.rules" in sys.modules and "PySide6" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], check=True, capture_output=True, timeout=60)


def test_a_large_foreign_station_gets_few_warnings_for_its_size(liverpool_street):
    warnings = design_warnings(liverpool_street)
    assert len({(each.clause, each.elements[0]) for each in warnings}) == len(warnings)
    assert len(warnings) < len(liverpool_street.layout.all(Signal))
    assert [len(each.elements) for each in warnings if each.clause == "Ie-4 §21.4"] == [20]


def picture(*changes):
    return [str(each.words) for each in design_warnings(loop(*changes)) if each.clause == "Ie-104 §4.15"]


@pytest.mark.parametrize(
    ("old", "clear", "colliding", "words"),
    [
        ("[5, 0]", "[8.5, 0]", "[9.6, 0]", "the symbols of A and ToA overlap"),
        ("[55, 4]", "[57.5, 4]", "[58.8, 4]", "the symbols of Tm1 and Wk3 overlap"),
    ],
)
def test_symbols_in_a_track_may_not_overlap(old, clear, colliding, words):
    assert picture((old, clear)) == []
    assert picture((old, colliding)) == [words]


def test_a_symbol_may_not_lie_over_a_track_or_its_number():
    assert picture(beside("N: {type: building, at: [42, -6]}")) == []
    assert picture(beside("N: {type: building, at: [42, -4]}")) == ["the symbol of N lies over track it2"]
    road = "P: {type: crossing, category: A, sections: it2, at: [%s, -4]}"
    assert picture(beside(road % 46)) == []
    assert picture(beside(road % 34)) == ["the symbol of P covers the number of track it2"]


def test_a_label_needs_room_beside_its_symbol():
    name = "Tm" + "1" * 30
    hemmed_in = [
        beside(f"N{x}{y}: {{type: building, at: [{x}, {y}]}}")
        for x in range(48, 64, 3)
        for y in (1.3, 2.7, 5.4, 7, 8.6)
    ]
    assert picture(("Tm1", name)) == []
    assert f"the label of {name} has no room beside its symbol" in picture(("Tm1", name), *hemmed_in)


def test_the_widths_without_qt_are_near_the_fonts(qapp):
    if items.QFontMetricsF(items.panel_font()).horizontalAdvance("0") != pytest.approx(30.5, abs=0.5):
        pytest.skip("DejaVu Sans is not installed")
    for text in ("Wk101", "Nowy Grąd", "ToA", "Łęgi", "DnSzM5"):
        assert collisions.text_width(text) == pytest.approx(items.text_width(text), rel=0.15)
