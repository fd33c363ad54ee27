"""The event recorder: an SQLite file that is only ever added to (Ie-104 §13)."""

import json
import sqlite3
from collections.abc import Iterable
from datetime import datetime, timedelta
from pathlib import Path

from nastawnia.interlocking.events import Event
from nastawnia.interlocking.station import Station
from nastawnia.language import Message

FORMAT = 1
APPLICATION_ID = 0x4E535457

_SCHEMA = f"""
BEGIN;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT};
CREATE TABLE shifts (id INTEGER PRIMARY KEY, station TEXT NOT NULL, station_file TEXT NOT NULL);
CREATE TABLE events (
    id INTEGER PRIMARY KEY,
    shift INTEGER NOT NULL REFERENCES shifts,
    time TEXT NOT NULL,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    text TEXT NOT NULL,
    message TEXT NOT NULL
);
"""
_GUARD = "CREATE TRIGGER {table}_no_{verb} BEFORE {verb} ON {table} {when} BEGIN {refusal}; END;"


class RecorderError(Exception):
    def __init__(self, path: Path, cause: object) -> None:
        super().__init__(Message("{file}: cannot record here: {cause}", file=path, cause=cause))


class Recorder:
    """Adds one shift to a recording, which is created if need be. Any other file is left untouched."""

    def __init__(self, path: Path, station: Station, midnight: datetime) -> None:
        self.path = path
        self.failure: RecorderError | None = None
        self._midnight = midnight
        self._unwritten: list[tuple[object, ...]] = []
        try:
            self._store = sqlite3.connect(path, timeout=0.05)
        except sqlite3.Error as error:
            raise RecorderError(path, error) from None
        try:
            self._shift = self._begin_shift(station)
        except (sqlite3.Error, ValueError) as error:
            self._store.close()
            raise RecorderError(path, error) from None

    def record(self, events: Iterable[Event]) -> None:
        """Never raises (§13.8): after a failure, the events wait here until the file takes them."""
        for event in events:
            time = (self._midnight + timedelta(milliseconds=event.time)).isoformat(" ", "milliseconds")
            message = json.dumps(_as_data(event.message))
            text = str(event.message).encode(errors="replace").decode()
            self._unwritten.append((self._shift, time, event.kind.value, event.subject, text, message))
        try:
            with self._store:
                self._store.executemany("INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?)", self._unwritten)
        except sqlite3.Error as error:
            self.failure = RecorderError(self.path, error)
        else:
            self._unwritten, self.failure = [], None

    def close(self) -> None:
        if self._unwritten:
            self.record(())
        self._store.close()

    def _begin_shift(self, station: Station) -> int | None:
        store = self._store
        if not store.execute("SELECT 1 FROM sqlite_master").fetchone():
            store.executescript(_SCHEMA + _guards() + "COMMIT;")
        if store.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
            raise ValueError(Message("it is another program's database"))
        if store.execute("PRAGMA user_version").fetchone()[0] != FORMAT:
            raise ValueError(Message("it was written by a newer release"))
        # Write-ahead logging lets others read the file while we record (§13.13).
        store.execute("PRAGMA journal_mode = WAL")
        store.execute("PRAGMA synchronous = NORMAL")
        with store:
            return store.execute(
                "INSERT INTO shifts VALUES (NULL, ?, ?)", (station.name, station.source)
            ).lastrowid


def _guards() -> str:
    refusal = "SELECT RAISE(ABORT, 'a recording is append-only')"
    return "".join(
        _GUARD.format(table=table, verb=verb, when=when, refusal=refusal)
        for table in ("shifts", "events")
        for verb, when in (
            ("update", ""),
            ("delete", ""),
            # REPLACE would otherwise delete a row without firing the trigger above.
            ("insert", f"WHEN EXISTS (SELECT 1 FROM {table} WHERE id = NEW.id)"),
        )
    )


def _as_data(value: object) -> object:
    if isinstance(value, Message):
        return {"template": value.template, "values": {key: _as_data(each) for key, each in value.values}}
    return [_as_data(each) for each in value] if isinstance(value, tuple) else str(value)
