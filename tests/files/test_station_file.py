import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nastawnia.app.route_report import as_json
from nastawnia.stations.finder import read_station
from nastawnia.stations.problems import BadFileError
from rig import BRZEZINA

TEXT = BRZEZINA.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("format: 1", "format: 2", 2, "this release reads format 1, not 2"),
        ("format: 1", "", 3, "the key format is missing"),
        ("speed: 120", "sped: 120", 4, "unknown key sped (did you mean speed?)"),
        ("speed: 120", "speed: fast", 4, "speed: fast is not a number"),
        ("speed: 120", "speed: 120\nSpeed: 100", 5, "Speed is given twice"),
        ("type: derailer", "type: derailler", 16, "(did you mean derailer?)"),
        ("type: derailer", "typ: derailer", 16, "unknown key typ (did you mean type?)"),
        ("kind: entry, facing: right,", "kind: entry,", 8, "the key facing is missing"),
        ("at: [14, 0]", "at: [14]", 9, "a place is written [x, y]"),
        ("at: [14, 0]", "at: [14, .nan]", 9, "is not a number"),
        ("at: [14, 0]}", "at: [14, 0]", 9, "is not valid YAML"),
        ("at: [14, 0]", "at: [10, 0]", 27, "both ends of this track are drawn at one place"),
        ("  j1: ", "  wk3: ", 18, "the name wk3 is already used on line 16"),
        ("  j1: ", "  j 1: ", 18, "must not hold a space"),
        ("  j1: ", "  Screen: ", 18, "reserved"),
        ("section: itW", "section: a", 26, "the name a is already used on line 8"),
        ("to: Tm1,", "to: Tm11,", 32, "there is no element Tm11 (did you mean Tm1?)"),
        ("to: 1.tip", "to: 1", 27, "write one of 1.tip, 1.plus, 1.minus"),
        ("to: A,", "to: A.tip,", 26, "A has no named ends"),
        ("from: 1.minus", "from: 1.plus", 9, "no track ends at 1.minus"),
        ("from: 1.minus", "from: 1.plus", 29, "tracks ending at 1.plus: 1 needed, 2 found (lines: 28, 29)"),
        ("length: 4000", "length: -4", 26, "-4 is not between"),
        ("length: 4000", "length: '4,000'", 26, "4,000 is ambiguous"),
        ("length: 5000}", "length: 5000}\nroutes: [{from: A, to: B}]", 43, "no such route leads from A to B"),
        (
            "length: 5000}",
            "length: 5000}\nroutes: [{from: A, to: E, flank: {1: minus}}]",
            43,
            "itself uses 1",
        ),
        ("length: 5000}", "length: 5000}\ntimes: {point: 9}", 43, "point_failure must be longer"),
    ],
)
def test_an_error_gives_file_line_and_cause(station_from, old, new, line, cause):
    with pytest.raises(BadFileError) as raised:
        station_from(BRZEZINA, (old, new))
    found = [text for text in str(raised.value).splitlines() if cause in text]
    assert f"station.yaml:{line}: " in found[0]


def test_independent_errors_are_reported_together(station_from):
    with pytest.raises(BadFileError) as raised:
        station_from(
            BRZEZINA, ("speed: 120", "speed: x"), ("type: joint", "type: x"), ("length: 700", "length: x")
        )
    assert [problem.line for problem in raised.value.problems] == [4, 18, 30]


@pytest.mark.parametrize("name", ["01", "010", "NO", "12:30", "1e3", "null", "12.5", "Ł"])
def test_names_stay_as_typed(station_from, name):
    station = station_from(
        BRZEZINA, ("  E:  ", f"  {name}: "), ("to: E,", f"to: {name},"), ("from: E,", f"from: {name},")
    )
    assert [route.end for route in station.routes.starting_at("A")].count(name) == 1


@pytest.mark.parametrize(
    "saved",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1250", "iso8859-2")),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n  ", "\n\t").encode(),
        TEXT.replace("type: signal", "Type: SIGNAL")
        .replace("1.tip", "1.Tip")
        .replace("to: Wk3", "to: wk3")
        .encode(),
        unicodedata.normalize("NFD", TEXT).encode(),
    ],
    ids=range(9),
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, saved):
    (tmp_path / "saved.yaml").write_bytes(saved)
    station, _ = read_station(tmp_path / "saved.yaml")
    assert station.layout.elements["W"].neighbour == "Dąbrowa"
    assert as_json(station) == as_json(read_station(BRZEZINA)[0])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"- a list", "keys and values are expected"),
        (b"PK\x03\x04", "is not plain text"),
        (b"name: \xff\xfe\xfd", "encoding is not recognised"),
        (b"a: " + b"[" * 100_000, "nest"),
        (b"a: " + b"[" * 30 + b"]" * 30, "nests deeper"),
        (b"a: *missing", "is not defined"),
        (b"#" * 9_000_000, "is larger than 8 MB"),
    ],
    ids=range(8),
)
def test_a_file_that_is_no_station_is_refused_clearly(tmp_path, content, cause):
    (tmp_path / "odd.yaml").write_bytes(content)
    with pytest.raises(BadFileError, match=cause):
        read_station(tmp_path / "odd.yaml")


def test_doubtful_sections_are_warned_of(tmp_path):
    (tmp_path / "s.yaml").write_text(
        TEXT.replace("section: it1", "section: iz1").replace("itX", "it5"), encoding="utf-8"
    )
    assert {str(warning.cause) for warning in read_station(tmp_path / "s.yaml")[1]} == {
        "signal C should divide two sections, but stands inside one",
        "the tracks of section it5 do not all join up",
    }


def test_an_entry_signal_that_faces_its_line_is_warned_of(tmp_path):
    (tmp_path / "s.yaml").write_text(
        TEXT.replace("entry, facing: right", "entry, facing: left"), encoding="utf-8"
    )
    (warning,) = read_station(tmp_path / "s.yaml")[1]
    assert "s.yaml:8: entry signal A has no line behind it" in str(warning)


def test_a_line_need_not_name_its_neighbour(station_from):
    assert station_from(BRZEZINA, ("neighbour: Dąbrowa, ", "")).layout.elements["W"].neighbour == "W"


def test_a_layout_with_endless_variants_is_refused(tmp_path):
    elements = ["W: {type: buffer, at: [0, 0]}", "p0: {type: signal, kind: route, facing: right, at: [1, 0]}"]
    tracks, last = [("W", "p0")], "p0"
    for index in range(1, 41):
        elements += [
            f"{side}{index}: {{type: point, at: [{index * 4 + shift}, 0]}}"
            for side, shift in (("a", 0), ("b", 2))
        ]
        tracks += [
            (last, f"a{index}.tip"),
            *((f"a{index}.{leg}", f"b{index}.{leg}") for leg in ("plus", "minus")),
        ]
        last = f"b{index}.tip"
    elements.append("X: {type: buffer, at: [200, 0]}")
    rows = ", ".join(f"{{from: {a}, to: {b}, section: s, length: 9}}" for a, b in (*tracks, (last, "X")))
    (tmp_path / "s.yaml").write_text(
        f"format: 1\nname: n\nspeed: 40\nelements: {{{', '.join(elements)}}}\ntracks: [{rows}]"
    )
    with pytest.raises(BadFileError, match="branches more than"):
        read_station(tmp_path / "s.yaml")


WORDS = TEXT.replace("\n", " \n ").split(" ")


@settings(max_examples=300)
@given(
    st.lists(
        st.tuples(st.integers(0, len(WORDS) - 1), st.sampled_from([*WORDS, "[]", "{}", "&a", "*a"])),
        max_size=3,
    )
)
def test_a_mistyped_file_gives_a_station_or_an_error_with_its_line(tmp_path_factory, changes):
    words = list(WORDS)
    for index, word in changes:
        words[index] = word
    path = tmp_path_factory.getbasetemp() / "mistyped.yaml"
    path.write_text(" ".join(words).replace(" \n ", "\n"), encoding="utf-8")
    try:
        lines = [len(read_station(path)[0].layout.tracks)]
    except BadFileError as error:
        lines = [problem.line for problem in error.problems]
    assert all(lines)
