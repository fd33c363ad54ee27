"""Timetables as CSV and XLSX, and their way back to YAML."""

import unicodedata
from datetime import datetime, time, timedelta
from pathlib import Path

import pytest
from feeds import workbook
from hypothesis import given, settings
from hypothesis import strategies as st

from nastawnia.language import set_language
from nastawnia.stations.bundle import BUNDLED, bundled_stations
from nastawnia.stations.finder import load
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.text import cell_text
from nastawnia.stations.timetable_file import open_sheet, open_timetable, read_timetable, write_sheet
from nastawnia.stations.timetables.sheet import Row, Sheet
from shelf import loaded

CLEAN = """format: 1
start: 07:00
trains:
  - {number: 007, from: L, to: S, track: 1, arrival: 07:05, departure: 07:10, length: 120.5, note: Żółć ąśź}
  - {number: 8, from: S, to: L, pass: 25:10}
"""
ENGLISH = """number,from,to,track,arrival,departure,pass,length,note
007,L,S,1,07:05,07:10,,120.5,Żółć ąśź
8,S,L,,,,25:10,,
"""
POLISH = """Rozkład jazdy, stacja Olszyny;;;
Początek:;7.00

Lp.;NR POCIĄGU;Skąd;Dokąd;Tor;Przyj.;Odj.;Przelot;Długość [m];Uwagi;
1;="007";l;s;1;7:05;07.10;-;120,5 m;Żółć ąśź;
;;;;;;;;;;
2;8.0;S;L;;;;1:10;;;
Razem:;2
"""
HEADINGS = ["Numer", "Z", "Do", "Tor", "Przyjazd", "Odjazd", "Przelot", "Długość", "Uwagi"]


@pytest.fixture
def read(tmp_path):
    def read_file(contents, name="trains.csv"):
        path = contents if isinstance(contents, Path) else tmp_path / name
        if path is not contents:
            path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return open_timetable(path, loaded("olszyny")[0])

    return read_file


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1250", "iso8859-2"])
@pytest.mark.parametrize(
    "text", [ENGLISH, POLISH, "sep=;\n" + POLISH, POLISH.replace(";", "\t")], ids=range(4)
)
def test_csv_as_people_save_it(read, text, encoding):
    assert read(text.replace("\n", "\r\n").encode(encoding))[0] == read(CLEAN, "clean.yaml")[0]


def test_decomposed_letters_and_a_neighbours_name(read):
    neighbour = loaded("olszyny")[0].layout.elements["L"].neighbour
    typed = unicodedata.normalize("NFD", POLISH.replace(";l;", f";{neighbour.upper()};"))
    assert read(typed, "trains.txt")[0] == read(CLEAN, "clean.yaml")[0]


@pytest.mark.parametrize(
    ("arrival", "departure", "passing"),
    [
        (time(7, 5), time(7, 10), timedelta(hours=25, minutes=10)),
        (425 / 1440, (430 / 1440, "h:mm"), (1510 / 1440, "h:mm")),
        (7.05, (7.1, "0.00"), "25:10"),
        (datetime(2026, 5, 7, 7, 5), datetime(2026, 5, 7, 7, 9, 59, 900_000), datetime(2026, 5, 8, 1, 10)),
    ],
)
def test_excel_cells(read, tmp_path, arrival, departure, passing):
    first = [(7, "000"), "L", "S", 1.0, arrival, departure, None, 120.5, "Żółć ąśź"]
    path = workbook(
        tmp_path / "a.xlsx", [["Rozkład"], [], HEADINGS, first, [], [8, "S", "L", *[None] * 3, passing]]
    )
    assert read(path)[0] == read(CLEAN, "clean.yaml")[0]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (datetime(2026, 5, 7), "2026-05-07 is a date"),
        (7.1, "7.1 is not a time"),
        (0.25, "0.250 is not a time"),
        ("=A1", "a formula has no stored result"),
    ],
)
def test_an_ambiguous_excel_cell_is_refused(read, tmp_path, cell, cause):
    with pytest.raises(BadFileError, match=f"a.xlsx:2: .*{cause}"):
        read(workbook(tmp_path / "a.xlsx", [HEADINGS, [1, "L", "S", None, None, None, cell]]))


def test_a_merged_cell_belongs_to_each_of_its_rows(read, tmp_path):
    rows = [HEADINGS, [1, "L", "S", 1, "7:05", "7:06"], [3, None, "S", 1, "8:05", "8:06"]]
    timetable, _ = read(workbook(tmp_path / "a.xlsx", rows, lambda sheet: sheet.merge_cells("B2:B3")))
    assert [each.origin for each in timetable.services] == ["L", "L"]


def test_midnight_is_counted_on_only_where_the_order_shows_it(read):
    def hours(*times):
        rows = "".join(f"{index},L,S,{each}\n" for index, each in enumerate(times))
        timetable, warnings = read("number,from,to,pass\n" + rows)
        return {each.number: each.due // 3_600_000 for each in timetable.services}, len(warnings)

    assert hours("22:00", "23:50", "0:10") == ({"0": 22, "1": 23, "2": 24}, 1)
    assert hours("5:00", "22:00", "6:00") == ({"0": 5, "1": 22, "2": 6}, 0)
    (train,) = read("number,from,to,arrival,departure\n1,L,S,23:58,0:02")[0].services
    assert train.calls[0].departure - train.calls[0].arrival == 240_000


@pytest.mark.parametrize(
    ("text", "causes"),
    [
        (
            "number,from,to,arival,tor,track\n",
            [r":1: unknown column arival \(did you mean arrival", "mean the same"],
        ),
        ("1,L,S,7:05\n", ["no row holds the headings"]),
        ("number,from,to,pass,length\n1,L,S,7:05,120,5\n", [":2: 5 is under no heading"]),
        ('number,from,to,pass,note\n1,L,S,7:05,"a\n3,L,S,8:05,\n', [":2: a quote is opened"]),
        ("number,from,to,pass\n1,L,S,7:05\n1,L,S,8:05\n", [":3: train 1 is given twice"]),
        ("number,from,to,pass\n1,L,S,7:05\n,L,S,8:05\n", [":3: a row with no number"]),
        ("number,from,to,pass\n1,Q,S,7:65\n2,L,L,8:00\n", [":2: from", ":2: pass", ":3: no train routes"]),
    ],
)
def test_errors(read, text, causes):
    with pytest.raises(BadFileError) as raised:
        read(text)
    assert len(raised.value.problems) == len(causes)
    for cause in causes:
        raised.match(cause)


def test_a_train_too_long_for_its_track_is_a_warning(read):
    timetable, (warning,) = read(CLEAN.replace("120.5", "1500, every: 01:00, until: 09:30"), "long.yaml")
    assert (len(timetable.services), warning.line) == (4, 4)
    assert "train 007 is 1500 m long, and track 1 holds" in str(warning)


def test_a_table_beside_the_station_is_read_with_it(tmp_path):
    (tmp_path / "a.yaml").write_bytes((BUNDLED / "olszyny.yaml").read_bytes())
    workbook(tmp_path / "a.timetable.xlsx", [HEADINGS, [1, "L", "S", 1, "7:05", "7:06"]])
    assert len(load(str(tmp_path / "a.yaml"))[1].services) == 1
    (tmp_path / "a.timetable.csv").write_text(ENGLISH, encoding="utf-8")
    _, timetable, (warning,) = load(str(tmp_path / "a.yaml"))
    assert (len(timetable.services), warning.file.suffix) == (2, ".xlsx")


@pytest.mark.parametrize("name", bundled_stations())
def test_yaml_to_csv_and_back_loses_nothing(name, tmp_path):
    station, timetable, _ = loaded(name)
    source = BUNDLED / f"{name}.timetable.yaml"
    set_language("pl")
    write_sheet(open_sheet(source, station)[0], tmp_path / "a.csv")
    write_sheet(open_sheet(tmp_path / "a.csv", station)[0], tmp_path / "a.yaml")
    assert read_timetable(tmp_path / "a.yaml", station) == timetable

    def comments(path):
        return [
            line.partition("#")[2].strip() for line in path.read_text("utf-8").splitlines() if "#" in line
        ]

    assert comments(tmp_path / "a.yaml") == comments(source)


@pytest.mark.parametrize("suffix", [".csv", ".yaml"])
@settings(max_examples=60)
@given(
    note=st.text(st.sampled_from("=+-@'\"#:,;{}[]&*!|>%\\ a1ż~😀"), min_size=1).map(cell_text).filter(bool)
)
def test_any_note_comes_back_as_typed(tmp_path_factory, suffix, note):
    path = tmp_path_factory.getbasetemp() / f"note{suffix}"
    note = " ".join(note.split())
    sheet = Sheet(rows=(Row({"number": "01", "pass": "07:00", "note": note, "comment": note}),), title=note)
    write_sheet(sheet, path)
    assert open_sheet(path, loaded("olszyny")[0])[0] == sheet


def test_csv_holds_no_formula_and_a_failed_save_keeps_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "a.csv"
    write_sheet(Sheet(rows=(Row({"number": "1", "note": "=1+1"}),)), path)
    assert ",'=1+1," in path.read_text("utf-8")

    def full(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(BadFileError, match="No space left"):
        write_sheet(Sheet(), path)
    assert "=1+1" in path.read_text("utf-8")
    assert list(tmp_path.iterdir()) == [path]
