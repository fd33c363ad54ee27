"""Short forms that are read, and slips that must not pass in silence."""

import pytest
from feeds import feed_files, zipped

from nastawnia.app.cli import main
from nastawnia.stations import station_file
from nastawnia.stations.finder import read_station
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.timetable_file import read_timetable
from nastawnia.training.exercises.exercise_file import read_exercise
from rig import BRZEZINA
from shelf import loaded

TABLE = "Numer;Z;Do;Przelot\n1;L;S;7:05\n"
TRAINS = "format: 1\nstart: 06:00\ntrains:\n"
EXERCISE = """format: 1
title: A
brief: B
station: olszyny
minutes: 5
goals: [{text: C, when: signal A clear}]
answer: A F Pociąg
"""


@pytest.fixture
def trains(tmp_path):
    def read(text, name="trains.csv"):
        (tmp_path / name).write_text(text, "utf-8")
        return read_timetable(tmp_path / name, loaded("olszyny")[0])

    return read


@pytest.fixture
def warnings_of(station_from, tmp_path):
    def read(name, *changes):
        station_from(name, *changes)
        return "\n".join(str(each.cause) for each in read_station(tmp_path / "station.yaml")[1])

    return read


def test_a_platform_takes_one_section_with_no_list(station_from):
    platform = "elements:\n  Pe1: {type: platform, at: [30, 2], sections: it1}\n"
    assert station_from(BRZEZINA, ("elements:\n", platform)).layout.elements["Pe1"].sections == ("it1",)


@pytest.mark.parametrize("value", ["overlap: iz1", "conflicts: A-F", "conflicts: {from: A, to: F}"])
def test_an_override_takes_one_name_with_no_list(station_from, value):
    def routes(setting):
        return repr(list(station_from(BRZEZINA, f"\nroutes:\n  - {{from: A, to: E, {setting}}}\n").routes))

    key, _, one = value.partition(": ")
    assert routes(value) == routes(f"{key}: [{one}]")


def test_a_name_given_twice_in_a_flank_or_protection_is_told(warnings_of):
    override = "\nroutes:\n  - {from: A, to: E, flank: {D: stop, d: stop}}\n"
    assert "d is given twice" in warnings_of(BRZEZINA, override)
    assert "wk41 is given twice" in warnings_of("debina", ("{Wk41: plus}", "{Wk41: plus, wk41: plus}"))


def test_a_length_with_a_point_for_thousands_is_told(warnings_of):
    assert "1.700 is read as 1.7 m" in warnings_of(BRZEZINA, ("length: 700", "length: 1.700"))


def test_a_long_plain_route_is_refused_with_no_search(tmp_path, monkeypatch):
    joints = [f"j{index}" for index in range(station_file.MAX_ROUTE_TRACKS)]
    lines = [
        "format: 1\nname: Chain\nspeed: 80\nelements:",
        "  W: {type: line, at: [-2, 0]}",
        "  A: {type: signal, kind: entry, facing: right, at: [-1, 0]}",
        *(f"  {name}: {{type: joint, at: [{x}, 0]}}" for x, name in enumerate(joints)),
        "  Z: {type: buffer, train_end: true, at: [5000, 0]}\ntracks:",
        *(
            f"  - {{from: {start}, to: {end}, section: it{end}, length: 50}}"
            for start, end in zip(["W", "A", *joints], ["A", *joints, "Z"], strict=True)
        ),
    ]
    (tmp_path / "chain.yaml").write_text("\n".join(lines))
    monkeypatch.delattr(station_file, "paths_from")
    with pytest.raises(BadFileError, match="from signal A runs over more than 1000 tracks"):
        read_station(tmp_path / "chain.yaml")


@pytest.mark.parametrize("cell", ["#N/A", "#N/D!", "#REF!", "#ADR!", "#NAZWA?", "#WARTOŚĆ!"])
def test_a_failed_formula_does_not_turn_its_train_into_a_comment(trains, cell):
    with pytest.raises(BadFileError, match=r"trains\.csv:3: number"):
        trains(f"{TABLE}{cell};L;S;8:05\n")
    assert len(trains(f"{TABLE}#2;L;S;8:05\n#UWAGA!\n").services) == 1


@pytest.mark.parametrize("row", ["Start;6:00 AM", "Początek dyżuru: godz. 6.00", "Początek o godzinie 6:00"])
def test_a_start_above_the_headings(trains, row):
    assert trains(f"{row}\n{TABLE}").start == 6 * 3_600_000


def test_a_start_that_is_no_time_is_not_taken_for_a_title(trains):
    with pytest.raises(BadFileError, match="6 is not a time"):
        trains(f"Start;6\n{TABLE}")


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("- {number:1, from: L, to: S, pass: 7:05}", "number:1 needs a space after its colon$"),
        ("- number: 1\n  note: uwaga: wolno", ":5: a colon is out of place"),
    ],
)
def test_slips_with_colons(trains, entry, cause):
    with pytest.raises(BadFileError, match=cause):
        trains(TRAINS + entry, "trains.yaml")


def test_a_leading_exclamation_mark_is_text(trains, tmp_path, station_from):
    train = "- {number: !!str 1, from: L, to: S, pass: 7:05, note: !pilne dla LCS}"
    assert trains(TRAINS + train, "trains.yaml").services[0].note == "!pilne dla LCS"

    def events(do):
        (tmp_path / "a.yaml").write_text(
            f"{EXERCISE}start: 06:00\ntrains: []\nevents:\n- do: {do}\n", "utf-8"
        )
        return read_exercise(tmp_path / "a.yaml").plot.events

    assert events("!fault A no-clear") == events('"!fault A no-clear"')
    assert station_from(BRZEZINA, ("format: 1", "format: !version 1"))


@pytest.mark.parametrize(
    "command", ["run olszyny script.txt --timetable feed.zip", "exercise a.yaml --model-answer"]
)
def test_what_a_feed_skips_is_told(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    zipped(tmp_path / "feed.zip", feed_files(loaded("olszyny")[0]))
    (tmp_path / "script.txt").write_text("!wait 1")
    (tmp_path / "a.yaml").write_text(f"{EXERCISE}timetable: feed.zip\n", "utf-8")
    with pytest.raises(SystemExit):
        main(command.split())
    assert "skipped" in capsys.readouterr().err
