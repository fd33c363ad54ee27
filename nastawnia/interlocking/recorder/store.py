"""Writes a shift to a recording, whatever happens to the file meanwhile (Ie-104 §13.3-8)."""

import os
import sqlite3
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path

from nastawnia.interlocking.events import Event, EventKind, Shot
from nastawnia.interlocking.recorder import retention
from nastawnia.interlocking.recorder.backlog import Backlog
from nastawnia.interlocking.recorder.errors import ForeignFileError, RecorderError
from nastawnia.interlocking.recorder.schema import (
    FORMAT,
    NotOursError,
    beside,
    identity,
    stated_format,
    upgrade,
)
from nastawnia.interlocking.recorder.seal import Key, Seal, SealRow, public_key
from nastawnia.interlocking.recorder.spans import stamp
from nastawnia.interlocking.recorder.wording import storable, to_json
from nastawnia.interlocking.station import Station
from nastawnia.language import Message

__all__ = ["Recorder", "RecorderError"]

# Milliseconds to wait for another writer: at the two ends of a shift, and while the station is worked.
_PATIENT, _BRIEF = 1_000, 50
_FLUSHES_BETWEEN_VAIN_BITES = 200
_SMALLEST_DATABASE = 512


class Recorder:
    """Adds one shift to a recording, which is created if need be. Any other file is left untouched."""

    def __init__(
        self, path: Path, station: Station, midnight: datetime, key: Key, capacity: int = retention.CAPACITY
    ) -> None:
        self.path = path
        self.failure: RecorderError | None = None
        self.shift: int | None = None
        self._station, self._midnight, self._key, self._capacity = station, midnight, key, capacity
        self._backlog = Backlog()
        self._store: sqlite3.Connection | None = None
        self._files: dict[Path, tuple[int, int] | None] = {}
        self._sealed: SealRow = ()
        self._last_written: tuple[str, int, bytes] | None = None
        self._notes: list[tuple[EventKind, Message]] = []
        self._rest = 0
        self._closed = False
        self._flush(_PATIENT)
        if isinstance(self.failure, ForeignFileError):
            raise self.failure

    @property
    def unwritten(self) -> int:
        return len(self._backlog.events)

    def record(self, events: Iterable[Event], shots: Iterable[Shot] = ()) -> None:
        """Never raises (§13.8): after a failure, the records wait here until the file takes them."""
        self._backlog.add(events, shots)
        if not self._closed:
            self._flush(0 if self.failure else _BRIEF)
        self._backlog.trim()

    def rescue(self, path: Path) -> bool:
        """Writes what still waits to another recording, and says whether all of it is there."""
        try:
            other = Recorder(path, self._station, self._midnight, self._key)
        except RecorderError:
            return False
        other._backlog = self._backlog
        other.close()
        return other.failure is None

    def close(self) -> None:
        # Twice, because the first may only discover that the file has gone.
        for _attempt in range(2):
            if self._backlog and not self._closed:
                self._flush(_PATIENT // 2)
        self._closed = True
        self._disconnect()

    def _flush(self, patience: int) -> None:
        try:
            if self._store and identity(self.path) != self._files[self.path]:
                raise ValueError(Message("the file has been deleted or replaced"))
            store = self._store or self._connect(patience)
            if self._backlog:
                store.execute(f"PRAGMA busy_timeout = {patience}")
            while self._backlog:
                self._write_batch(store)
        except NotOursError as error:
            self.failure = ForeignFileError(self.path, error)
        except (sqlite3.Error, OSError, ValueError, OverflowError) as error:
            self.failure = RecorderError(self.path, error)
            if getattr(error, "sqlite_errorcode", None) != sqlite3.SQLITE_BUSY:
                # A connection that was opened read-only, or on a file now gone, never recovers.
                self._disconnect()
        else:
            self.failure = None

    def _connect(self, patience: int) -> sqlite3.Connection:
        if self.path.exists():
            if not self.path.is_file():
                raise ValueError(Message("it is not a file"))
            # SQLite would take a file of one byte for an empty one.
            if 0 < self.path.stat().st_size < _SMALLEST_DATABASE:
                raise NotOursError(Message("it is not a database"))
            # SQLite would leave read-only working files, which go on failing once the file is writable.
            if not os.access(self.path, os.W_OK):
                raise ValueError(Message("it is read-only"))
        store = sqlite3.connect(self.path.absolute(), timeout=patience / 1000, isolation_level=None)
        try:
            stated_format(store)
            # Write-ahead logging lets others read the file while we record (§13.13).
            store.execute("PRAGMA journal_mode = WAL")
            store.execute("PRAGMA synchronous = NORMAL")
            self._join(store)
        except BaseException:
            store.close()
            raise
        files = (self.path, beside(self.path, "-wal"), beside(self.path, "-shm"))
        self._store, self._files = store, {file: identity(file) for file in files}
        return store

    def _join(self, store: sqlite3.Connection) -> None:
        """Begins the shift, unless this is still the file that holds all that we have written."""
        notes = []
        with store:
            store.execute("BEGIN IMMEDIATE")
            found, public = stated_format(store), public_key(self._key)
            seal = self._seal(store) if found == FORMAT else upgrade(store, found, public)
            if found == 1:
                words = Message("the earlier records had no seal, and have been sealed as they stood")
                notes.append((EventKind.DUTY, words))
            if self._last_written:
                table, number, head = self._last_written
                if store.execute(
                    f"SELECT 1 FROM {table} WHERE id = ? AND hash = ?", (number, head)
                ).fetchall():
                    return
                words = Message(
                    "the recording was deleted or replaced; earlier records of this shift are lost"
                )
                notes.append((EventKind.FAULT, words))
            station = storable(self._station.name), storable(self._station.source)
            seal.append(store, "shifts", [(*station, self._midnight.date().isoformat(), public)])
            sealed = seal.write(store, self._key)
        chain = seal.chains["shifts"]
        self.shift, self._last_written = chain.head_id, ("shifts", chain.head_id, chain.head)
        self._sealed = sealed
        self._notes += notes

    def _seal(self, store: sqlite3.Connection) -> Seal:
        """Read anew in every transaction, because another process may have added to the file."""
        seal = Seal.read(store, self._sealed)
        if seal is None:
            raise ValueError(Message("its seal is missing or false"))
        return seal

    def _write_batch(self, store: sqlite3.Connection) -> None:
        events, shots = self._backlog.batch()
        # The recorder has no clock, so its own notes take the time of the records that follow them.
        now = events[0].time if events else shots[0].time
        notes = [Event(now, kind, "", words) for kind, words in self._notes]
        with store:
            store.execute("BEGIN IMMEDIATE")
            seal = self._seal(store)
            seal.append(store, "events", map(self._row, (*notes, *events)))
            seal.append(
                store, "film", ((self.shift, each.time, each.kind.value, each.data) for each in shots)
            )
            before = Seal(dict(seal.chains))
            bitten = self._make_room(store, seal)
            sealed = seal.write(store, self._key)
            if bitten:
                retention.sweep(store, seal, before)
        table = "events" if events else "film"
        self._last_written = table, seal.chains[table].head_id, seal.chains[table].head
        self._sealed, self._notes = sealed, []
        self._backlog.written(events, shots)

    def _make_room(self, store: sqlite3.Connection, seal: Seal) -> bool:
        if self._rest:
            self._rest -= 1
            return False
        if not retention.is_full(store, self._capacity):
            return False
        before = dict(seal.chains)
        # Old rows that make no sense must not stop new ones from being recorded.
        with suppress(ValueError, TypeError, OverflowError):
            retention.bite(store, seal, self.shift or 0)
        self._rest = _FLUSHES_BETWEEN_VAIN_BITES if seal.chains == before else 0
        return not self._rest

    def _row(self, event: Event) -> tuple[object, ...]:
        time = stamp(self._midnight + timedelta(milliseconds=event.time))
        try:
            text = str(event.message)
        except (LookupError, ValueError):
            text = event.message.template
        subject = storable(event.subject)
        return self.shift, time, event.kind.value, subject, storable(text), to_json(event.message)

    def _disconnect(self) -> None:
        store, self._store = self._store, None
        if store is None:
            return
        with suppress(sqlite3.Error):
            # Leaves the one file complete, even if it has been moved or a reader outlives us.
            store.execute("PRAGMA busy_timeout = 0")
            store.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        store.close()
        if identity(self.path) != self._files.pop(self.path):
            # The old file's log must never be applied to a new file of the same name.
            for file, known in self._files.items():
                if identity(file) == known:
                    with suppress(OSError):
                        file.unlink()
