"""Reads a recording of any format, also while it is being written (Ie-104 §13.11, §13.13)."""

import os
import sqlite3
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import datetime
from functools import lru_cache
from pathlib import Path
from typing import Any

from attrs import field, frozen

from nastawnia.interlocking.events import EventKind, Shot, ShotKind
from nastawnia.interlocking.recorder.errors import DamagedError, UnreadableError
from nastawnia.interlocking.recorder.schema import NotOursError, beside, identity, stated_format
from nastawnia.interlocking.recorder.spans import span, stamp
from nastawnia.interlocking.recorder.wording import from_json
from nastawnia.language import Message, fold

_COLUMNS = "id, shift, time, kind, subject, text, message"
_KINDS = {kind.value: kind for kind in EventKind}
_NOT_DAMAGE = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_READONLY,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_FULL,
)


@frozen
class RecordedShift:
    id: int
    station: str
    station_file: str = field(repr=False)
    midnight: datetime
    begins: int
    ends: int


@frozen
class Record:
    id: int
    shift: int
    time: datetime
    kind: str
    """An `EventKind`, unless a later release has added the kind."""
    subject: str
    text: str
    _stored: str = field(default="", repr=False)

    @property
    def message(self) -> Message:
        return from_json(self._stored, self.text)


@frozen(kw_only=True)
class Query:
    shift: int | None = None
    kinds: frozenset[str] | None = None
    since: datetime | None = None
    until: datetime | None = None
    element: str = ""
    search: str = ""
    """Words that must all occur. Here and in `element`, case and Polish letters are ignored."""


EVERYTHING = Query()


def connect(path: Path) -> sqlite3.Connection:
    """A connection that can change no record."""
    try:
        if not path.is_file():
            path.stat()
            raise UnreadableError(path, Message("it is not a file"))
        # Only a connection that may write removes SQLite's working files when it closes. On read-only
        # media it could not even create them, and is told that nobody is writing.
        writable = os.access(path, os.W_OK) and os.access(path.resolve().parent, os.W_OK)
        mode = "mode=rw" if writable else "mode=ro" if beside(path, "-wal").exists() else "immutable=1"
        store = sqlite3.connect(
            f"{path.resolve().as_uri()}?{mode}", uri=True, timeout=1, isolation_level=None
        )
    except (OSError, sqlite3.Error) as error:
        raise UnreadableError(path, error) from None
    store.execute("PRAGMA query_only = ON")
    store.text_factory = lambda data: data.decode(errors="replace")
    return store


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Whatever a damaged file makes SQLite or a conversion raise becomes a RecorderError."""
    try:
        yield
    except NotOursError as error:
        raise UnreadableError(path, error) from None
    except (sqlite3.Error, ValueError, TypeError, OverflowError) as error:
        if getattr(error, "sqlite_errorcode", 0) & 0xFF in _NOT_DAMAGE:
            raise UnreadableError(path, error) from None
        raise DamagedError(path, Message("it is damaged ({cause})", cause=error)) from None


class Recording:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._identity = identity(path)
        self.store = connect(path)
        try:
            with explained(path):
                self.format = stated_format(self.store)
            if not self.format:
                raise UnreadableError(path, Message("it is empty"))
        except BaseException:
            self.store.close()
            raise

    def close(self) -> None:
        self.store.close()

    def is_replaced(self) -> bool:
        return identity(self.path) != self._identity

    def shifts(self, after_id: int = 0) -> list[RecordedShift]:
        sealed = self.format > 1
        query = (
            f"SELECT id, station, station_file, {'midnight' if sealed else 'NULL'} FROM shifts WHERE id > ?"
        )
        with explained(self.path):
            return [
                RecordedShift(shift, str(name), str(file), *span(self.store, shift, midnight, filmed=sealed))
                for shift, name, file, midnight in self._rows(f"{query} ORDER BY id", after_id)
            ]

    def records(self, query: Query = EVERYTHING, after_id: int = 0, limit: int | None = None) -> list[Record]:
        condition, values = self._condition(query)
        statement = f"SELECT {_COLUMNS} FROM events WHERE id > ? {condition} ORDER BY id LIMIT ?"
        return self._records(statement, after_id, *values, -1 if limit is None else limit)

    def records_numbered(self, ids: Sequence[int]) -> list[Record]:
        places = ", ".join("?" * len(ids))
        return self._records(f"SELECT {_COLUMNS} FROM events WHERE id IN ({places}) ORDER BY id", *ids)

    def ids(self, query: Query, after_id: int, most_read: int) -> tuple[list[int], int]:
        """Searches a bounded slice: the matching ids, and the id to go on from (`after_id` at the end)."""
        condition, values = self._condition(query)
        ((last,),) = self._rows(
            "SELECT max(id) FROM (SELECT id FROM events WHERE id > ? ORDER BY id LIMIT ?)",
            after_id,
            most_read,
        )
        if last is None:
            return [], after_id
        # No seal covers an index, so an export must not rely on one.
        statement = f"SELECT id FROM events NOT INDEXED WHERE id > ? AND id <= ? {condition} ORDER BY id"
        return [number for (number,) in self._rows(statement, after_id, last, *values)], last

    def first_id(self) -> int:
        """Rises as the oldest records are overwritten."""
        return self._rows("SELECT min(id) FROM events")[0][0] or 0

    def last_id(self) -> int:
        return self._rows("SELECT max(id) FROM events")[0][0] or 0

    def times_around(self, shift: int, moment: datetime) -> tuple[datetime | None, datetime | None]:
        """Of the shift's last record before that moment, and its first after. No index has the times."""

        def nearest(number: int, side: str) -> str | None:
            order = "DESC" if side == "<" else "ASC"
            query = f"SELECT time FROM events WHERE shift = ? AND id {side} ? ORDER BY id {order} LIMIT 1"
            return next((str(time) for (time,) in self._rows(query, shift, number)), None)

        def time_from(number: int) -> str:
            return nearest(number, ">=") or stamp(datetime.max)

        with explained(self.path):
            ids = range(self.last_id() + 1)
            before = nearest(bisect_left(ids, stamp(moment), key=time_from), "<")
            after = nearest(bisect_right(ids, stamp(moment), key=time_from), ">=")
            return _time(before) if before else None, _time(after) if after else None

    def key_shot(self, shift: int, at: int) -> tuple[int, Shot] | None:
        """The last key at or before that time."""
        if self.format < 2:
            return None
        rows = self._rows(
            "SELECT id, time, data FROM film WHERE shift = ? AND kind = 'key' AND time <= ?"
            " ORDER BY time DESC, id DESC LIMIT 1",
            shift,
            at,
        )
        return next(((number, Shot(time, ShotKind.KEY, data)) for number, time, data in rows), None)

    def shots(self, shift: int, after_id: int, until: int) -> list[tuple[int, Shot]]:
        """The frames and inputs after that shot, up to and including that time."""
        found: list[tuple[int, Shot]] = []
        if self.format < 2:
            return found
        query = (
            "SELECT id, time, kind, iif(kind = 'key', NULL, data) FROM film"
            " WHERE shift = ? AND id > ? ORDER BY id"
        )
        with explained(self.path), closing(self.store.execute(query, (shift, after_id))) as rows:
            for number, time, kind, data in rows:
                if time > until:
                    break
                if kind in (ShotKind.FRAME, ShotKind.INPUT):
                    found.append((number, Shot(time, ShotKind(kind), data)))
        return found

    def _rows(self, statement: str, *values: object) -> list[Any]:
        with explained(self.path):
            return self.store.execute(statement, values).fetchall()

    def _records(self, statement: str, *values: object) -> list[Record]:
        with explained(self.path):
            return [
                Record(number, shift, _time(time), _KINDS.get(kind, str(kind)), str(subject), str(text), data)
                for number, shift, time, kind, subject, text, data in self._rows(statement, *values)
            ]

    def _condition(self, query: Query) -> tuple[str, list[object]]:
        terms: dict[str, Sequence[object]] = {}
        if query.shift is not None:
            terms["shift = ?"] = [query.shift]
        if query.kinds is not None:
            terms[f"kind IN ({', '.join('?' * len(query.kinds))})"] = [str(each) for each in query.kinds]
        if query.since:
            terms["time >= ?"] = [stamp(query.since)]
        if query.until:
            terms["time <= ?"] = [stamp(query.until)]
        if element := fold(query.element.strip()):
            self.store.create_function("concerns", 1, lambda subject: _folded(subject) == element)
            terms["concerns(subject)"] = []
        if words := fold(query.search).split():

            def mentions(subject: str, text: str, stored: str) -> bool:
                found = f"{_folded(subject)} {_folded(text)} {_folded(str(from_json(stored, text)))}"
                return all(word in found for word in words)

            self.store.create_function("mentions", 3, lru_cache(maxsize=None)(mentions))
            terms["mentions(subject, text, message)"] = []
        return "".join(f" AND {term}" for term in terms), [each for some in terms.values() for each in some]


def _time(text: str) -> datetime:
    return datetime.fromisoformat(text).replace(tzinfo=None)


@lru_cache(maxsize=20_000)
def _folded(text: str) -> str:
    return fold(str(text))
