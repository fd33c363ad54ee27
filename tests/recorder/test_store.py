import json
import sqlite3
from contextlib import closing

import pytest
from recordings import KEY, OTHER_KEY, format_1, made, numbered, query, recorder, texts, typed

from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.recorder.seal import public_key
from nastawnia.interlocking.recorder.store import RecorderError
from nastawnia.interlocking.recorder.verify import verify
from nastawnia.testing import run_script
from rig import ACCEPTANCE, BRZEZINA


@pytest.fixture
def recording(tmp_path):
    path = tmp_path / "shift.sqlite"
    run_script(BRZEZINA, ACCEPTANCE / "release-and-faults.txt", record=path)
    return path


def test_events_are_stored_in_order_with_their_time(recording):
    rows = query(recording, "SELECT substr(time, 12), kind, subject, text FROM events ORDER BY id")
    assert rows[:5] == [
        ("00:00:00.000", "duty", "", "duty begins at Brzezina"),
        ("00:00:00.000", "command", "A", "A F Pociąg: accepted"),
        ("00:00:03.000", "point", "1", "point 1 lies in minus"),
        ("00:00:03.000", "route", "A-F", "route A-F is locked"),
        ("00:00:03.000", "signal", "A", "signal A shows S13"),
    ]
    assert any(row[:3] == ("00:01:53.000", "special", "A") and "A ZDP: accepted" in row[3] for row in rows)
    assert ("00:01:53.000", "fault", "4", "point 4 has been trailed") in rows
    (message,) = query(recording, "SELECT message FROM events WHERE id = 5")[0]
    assert json.loads(message)["values"] == {"name": "A", "aspect": "S13"}


def test_a_recording_carries_its_version_and_its_station(recording):
    assert query(recording, "PRAGMA user_version") == [(2,)]
    assert query(recording, "SELECT station_file FROM shifts") == [(BRZEZINA.read_text(encoding="utf-8"),)]


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE events SET text = ''",
        "DELETE FROM events",
        "DELETE FROM shifts",
        "DELETE FROM seal",
        "REPLACE INTO events SELECT * FROM events",
    ],
)
def test_the_store_refuses_changes(recording, statement):
    with pytest.raises(sqlite3.IntegrityError, match="append-only"):
        query(recording, statement)


def test_a_second_shift_is_appended(recording):
    before = query(recording, "SELECT * FROM events")
    run_script(BRZEZINA, ACCEPTANCE / "shunting.txt", record=recording)
    assert query(recording, "SELECT * FROM events WHERE shift = 1") == before
    assert query(recording, "SELECT count(*) > 5 FROM events WHERE shift = 2") == [(1,)]


def test_other_files_are_left_untouched(tmp_path, recording):
    (tmp_path / "notes").write_text("My notes, long enough to be mistaken for a database header.")
    (tmp_path / "long").write_text("My notes. " * 500)
    (tmp_path / "byte").write_text("x")
    query(tmp_path / "other", "CREATE TABLE mine (x)")
    query(recording, "PRAGMA user_version = 3")
    for name, cause in (
        ("notes", "not a database"),
        ("long", "not a database"),
        ("byte", "not a database"),
        ("other", "another program's"),
        (recording, "newer release"),
    ):
        before = (tmp_path / name).read_bytes()
        with pytest.raises(RecorderError, match=cause):
            run_script(BRZEZINA, ACCEPTANCE / "shunting.txt", record=tmp_path / name)
        assert (tmp_path / name).read_bytes() == before


def test_a_failing_store_neither_stops_the_interlocking_nor_loses_events(tmp_path, station_from):
    """Ie-104 §13.8"""
    path = tmp_path / "shift.sqlite"
    with closing(Desk(station_from(BRZEZINA), None, VirtualClock(), path)) as desk:
        with closing(sqlite3.connect(path)) as other:
            other.execute("BEGIN IMMEDIATE")
            desk.seat.send(Submit("A E Pociąg"))
            desk.advance(0)
            assert desk.shift.aspect("A") == "S5"
            assert "locked" in str(desk.recorder.failure)
        desk.seat.send(Submit("A Stój"))
        desk.advance(0)
        assert desk.recorder.failure is None
        commands = query(path, "SELECT text FROM events WHERE kind = 'command'")
        assert commands == [("A E Pociąg: accepted",), ("A Stój: accepted",)]


def test_two_writers_share_a_file_and_each_shift_names_its_key(tmp_path):
    path = tmp_path / "r"
    with closing(recorder(path)) as first, closing(recorder(path, OTHER_KEY)) as second:
        for number in range(10):
            (second if number % 2 else first).record(numbered([number]))
        assert (first.shift, second.shift) == (1, 2)
    keys = public_key(KEY), public_key(OTHER_KEY)
    assert verify(path)[:2] == (10, keys)
    assert query(path, "SELECT key FROM shifts") == [keys[:1], keys[1:]]


def test_text_with_no_utf_8_is_recorded(tmp_path):
    path = made(tmp_path / "r", [typed("a\udcffb\0c", subject="\udcff")])
    assert (texts(path), verify(path).records) == (["a?b\0c"], 1)


def test_format_1_is_sealed_as_it_stands_when_a_shift_is_added(tmp_path):
    path = format_1(tmp_path / "r")
    old = "SELECT id, shift, time, kind, subject, text, message FROM events WHERE shift = 1"
    before = query(path, old)
    made(path, numbered([1]))
    assert query(path, old) == before
    assert texts(path)[-2:] == ["the earlier records had no seal, and have been sealed as they stood", "n1"]
    assert verify(path).records == len(before) + 2
    with pytest.raises(sqlite3.IntegrityError, match="append-only"):
        query(path, "UPDATE events SET text = ''")
