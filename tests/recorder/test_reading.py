from contextlib import closing
from datetime import timedelta

import pytest
from recordings import MIDNIGHT, format_1, made, numbered, recorder, shot, tamper, typed

from nastawnia.interlocking.events import EventKind, ShotKind
from nastawnia.interlocking.recorder.reading import Query, Recording
from nastawnia.language import set_language


def test_shifts_and_pages(tmp_path):
    with closing(Recording(made(made(tmp_path / "r"), []))) as recording:
        first, empty = recording.shifts()
        assert (first.station, first.midnight, first.begins, first.ends) == ("Łęg", MIDNIGHT, 1000, 20_000)
        assert (empty.id, empty.midnight, empty.begins, empty.ends) == (2, MIDNIGHT, 0, 0)
        page = recording.records(after_id=4, limit=2)
        assert [(each.id, each.time.second, each.kind) for each in page] == [
            (5, 5, "command"),
            (6, 6, "command"),
        ]


@pytest.mark.parametrize(
    ("query", "ids"),
    [
        (Query(search="POCIAG a"), [1]),
        (Query(search="złamana SZYNA"), [2]),
        (Query(search="przyjete"), [1, 2, 3]),
        (Query(search="%"), []),
        (Query(element="IT1"), [2]),
        (Query(kinds=frozenset({EventKind.SPECIAL})), [3]),
        (Query(since=MIDNIGHT + timedelta(seconds=2), until=MIDNIGHT + timedelta(seconds=2)), [2]),
        (Query(shift=2), []),
    ],
)
def test_queries(tmp_path, query, ids):
    events = [
        typed("A E Pociąg", 1000),
        typed("it1 Zmk zlamana szyna", 2000, subject="it1"),
        typed("it11 ZeroLO", 3000, EventKind.SPECIAL, "it11"),
    ]
    path = made(tmp_path / "r", events)
    set_language("pl")
    with closing(Recording(path)) as recording:
        assert [each.id for each in recording.records(query)] == ids


def test_the_film_is_found_by_time(tmp_path):
    kinds = [ShotKind.KEY, ShotKind.FRAME, ShotKind.INPUT, ShotKind.KEY, ShotKind.FRAME, ShotKind.FRAME]
    film = [shot(10 * number, kind) for number, kind in enumerate(kinds, 1)]
    with closing(recorder(tmp_path / "r")) as writer, closing(Recording(tmp_path / "r")) as recording:
        writer.record((), film)
        assert [recording.key_shot(1, at) for at in (9, 39, 40)] == [None, (1, film[0]), (4, film[3])]
        assert recording.shots(1, 1, 50) == [(2, film[1]), (3, film[2]), (5, film[4])]
        assert (recording.key_shot(2, 99), recording.shots(2, 0, 99)) == (None, [])


def test_format_1_is_read_in_the_readers_language_and_left_as_it_is(tmp_path):
    path = format_1(tmp_path / "r")
    before = path.read_bytes()
    with closing(Recording(path)) as recording:
        (shift,) = recording.shifts()
        assert (recording.format, shift.station, shift.begins, shift.ends) == (1, "Brzezina", 0, 3000)
        point = recording.records(Query(kinds=frozenset({"point"})))[0]
        assert "zwrotnica" in point.text
        assert str(point.message) == "point 1 lies in minus"
        assert (recording.key_shot(1, 0), recording.shots(1, 0, 9)) == (None, [])
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    "stored",
    [
        "{",
        "[]",
        '{"template": "of a later release", "values": {}}',
        '{"template": "{command.__class__}", "values": {"command": ""}}',
        '{"template": "{command}: accepted", "values": {}}',
        '{"template": "{command}: accepted", "values": []}',
        '{"template": ["x"], "values": {}}',
    ],
)
def test_an_unknown_or_malformed_message_gives_way_to_its_text(tmp_path, stored):
    path = made(tmp_path / "r", [typed("{braces}")])
    tamper(path, f"UPDATE events SET message = '{stored}'")
    with closing(Recording(path)) as recording:
        assert str(recording.records()[0].message) == "{braces}: accepted"


@pytest.mark.parametrize(
    ("second", "around"), [(0, (None, 1)), (1, (None, 5)), (3, (1, 5)), (5, (1, 9)), (9, (5, None))]
)
def test_the_times_around_a_moment_are_of_one_shift(tmp_path, second, around):
    path = tmp_path / "shared.sqlite"
    with closing(recorder(path)) as ours, closing(recorder(path)) as theirs:
        for own, other in ((1, 2), (5, 3), (5, 4), (9, 20)):
            ours.record(numbered([own]))
            theirs.record(numbered([other]))
    with closing(Recording(path)) as recording:
        found = recording.times_around(1, MIDNIGHT + timedelta(seconds=second))
    assert tuple(each and each.second for each in found) == around
