import json
import sqlite3
from contextlib import closing

import pytest

from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.recorder.store import RecorderError
from nastawnia.testing import run_script
from rig import ACCEPTANCE, BRZEZINA


@pytest.fixture
def recording(tmp_path):
    path = tmp_path / "shift.sqlite"
    run_script(BRZEZINA, ACCEPTANCE / "release-and-faults.txt", record=path)
    return path


def query(path, statement):
    with closing(sqlite3.connect(path)) as store, store:
        return store.execute(statement).fetchall()


def test_events_are_stored_in_order_with_their_time(recording):
    rows = query(recording, "SELECT substr(time, 12), kind, subject, text FROM events ORDER BY id")
    assert rows[:5] == [
        ("00:00:00.000", "duty", "", "duty begins at Brzezina"),
        ("00:00:00.000", "command", "A", "A F Pociąg: accepted"),
        ("00:00:03.000", "point", "1", "point 1 lies in minus"),
        ("00:00:03.000", "route", "A-F", "route A-F is locked"),
        ("00:00:03.000", "signal", "A", "signal A shows S13"),
    ]
    assert ("00:01:53.000", "special", "A", "A ZDP: accepted") in rows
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
    query(tmp_path / "other", "CREATE TABLE mine (x)")
    query(recording, "PRAGMA user_version = 3")
    for name, cause in (
        ("notes", "not a database"),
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
