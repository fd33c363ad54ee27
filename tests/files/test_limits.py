"""What is too large is refused at once, and every error of a file is told together."""

import zipfile

import pytest
from feeds import workbook, zipped

from nastawnia.stations import station_file
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.timetable_file import read_timetable
from nastawnia.stations.timetables.gtfs import feed
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.rulebook.reader import rulebook_from
from rig import BRZEZINA
from shelf import loaded

HEAD = "format: 1\nstart: 06:00\ntrains:\n"
LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))


def refusal(path):
    with pytest.raises(BadFileError) as raised:
        read_timetable(path, loaded("olszyny")[0])
    return str(raised.value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LAUGHS, "more than 1000000 values, counting what aliases repeat"),
        ("a: &a [*a]", "*a is not defined"),
        ("[" * 100_000, "nests deeper than 20"),
        ("#" * (8 * 2**20 + 1), "is larger than 8 MB"),
        (HEAD + "- 1\n" * 20_001, "there are 20001, and the limit is 20000"),
        (HEAD + "- 1\n" * 5000, "reading stopped after 200 errors"),
        ("a" + "\u0301\u0316" * 200_000, "keys and values are expected"),
    ],
    ids=range(7),
)
def test_yaml(tmp_path, text, cause):
    (tmp_path / "a.yaml").write_text(text, "utf-8")
    assert cause in refusal(tmp_path / "a.yaml")


def test_archives(tmp_path, monkeypatch):
    bomb = {"[Content_Types].xml": bytes(33 * 2**20)}
    assert "unpacks to more than 32 MB" in refusal(zipped(tmp_path / "a.xlsx", bomb))
    monkeypatch.setattr(feed, "MAX_BYTES", 2**20)
    assert "unpacks to more than 1 MB" in refusal(
        zipped(tmp_path / "a.zip", {"stop_times.txt": bytes(2**21)})
    )
    assert "unusual method" in refusal(zipped(tmp_path / "a.zip", {"stops.txt": "a"}, zipfile.ZIP_BZIP2))
    assert "save it as .xlsx" in refusal(zipped(tmp_path / "a.ods", {"mimetype": "a"}))


def test_a_workbook_with_xml_entities_is_refused(tmp_path):
    path = workbook(tmp_path / "a.xlsx", [["number", "from", "to", "pass"], [1, "L", "S", "7:05"]])
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/worksheets/sheet1.xml"] = b'<!DOCTYPE a [<!ENTITY a "a">]>' + parts["xl/worksheets/sheet1.xml"]
    assert "is damaged" in refusal(zipped(path, parts))


def test_elements_and_routes(station_from, monkeypatch):
    joints = "".join(f"  j{index}: {{}}\n" for index in range(10_000))
    with pytest.raises(BadFileError, match="the limit is 10000"):
        station_from(BRZEZINA, ("elements:\n", f"elements:\n{joints}"))
    monkeypatch.setattr(station_file, "MAX_ROUTES", 5)
    with pytest.raises(BadFileError, match="more than 5 route variants"):
        station_from(BRZEZINA)


def test_a_decimal_comma_within_braces(tmp_path):
    (tmp_path / "a.yaml").write_text(
        HEAD + "- {note: żółć, number: 1, from: L, to: S, length: 120,5, pass: 7.05}", "utf-8"
    )
    assert read_timetable(tmp_path / "a.yaml", loaded("olszyny")[0]).services[0].length == 120.5


def test_one_line_indented_with_a_tab_stays_under_its_key():
    own = rulebook_from("format: 1\nname: Own\nrules:\n  request-early:\n\tclause: X-1\n")
    assert "X-1" in repr(own.rules["request-early"])


def test_a_formula_of_nested_brackets():
    formula = f"{{means: request, text: '{'(' * 5000}a{')' * 5000}'}}"
    with pytest.raises(BadFileError, match="the limit is 100"):
        rulebook_from(f"format: 1\nname: Own\nformulae: {{F1a: {formula}}}")


def causes(raised):
    return [str(each.cause) for each in raised.value.problems]


def test_a_stations_errors_come_together_and_once_each(station_from):
    with pytest.raises(BadFileError) as raised:
        station_from(
            BRZEZINA,
            ("name:", "nmae:"),
            (
                "elements:\n",
                "relay: maybe\nelements:\n  Q: {type: signal, knd: entry, facing: up, at: [0]}\n",
            ),
        )
    assert [each.split()[:3] for each in causes(raised)] == [
        ["unknown", "key", "nmae"],
        ["relay:", "maybe", "is"],
        ["unknown", "key", "knd"],
        ["facing:", "up", "is"],
        ["at:", "a", "place"],
    ]


def test_an_exercises_errors_come_together(tmp_path):
    (tmp_path / "a.csv").write_text("number,from,to,pass\n1,Q,S,7:05\n")
    (tmp_path / "a.yaml").write_text(
        "format: 1\ntitel: A\nstation: olszyny\ntimetable: a.csv\nminutes: 9\n"
        "sign: maybe\npass: 200\ngoals: []"
    )
    with pytest.raises(BadFileError) as raised:
        read_exercise(tmp_path / "a.yaml")
    assert len(causes(raised)) == 5
    for words in ("did you mean title", "a.csv:2: from: there is no line Q", "needs a goal"):
        raised.match(words)


def test_a_rulebooks_entry_replaces_its_namesake_in_any_case():
    plate = next(iter(rulebook_from().plates))
    own = rulebook_from(f"FORMAT: 1\nName: Own\nPlates: {{{plate.swapcase()}: Stój}}")
    assert (own.plates.keys(), str(own.plates[plate])) == (rulebook_from().plates.keys(), "Stój")
