"""The tables of a recording, and the step from format 1 to format 2."""

import sqlite3
from pathlib import Path

from nastawnia.interlocking.recorder.seal import CHAINED, SEAL_COLUMNS, Chain, Seal, link
from nastawnia.language import Message

FORMAT = 2
APPLICATION_ID = 0x4E535457

_FORMAT_1 = (
    "CREATE TABLE shifts (id INTEGER PRIMARY KEY, station TEXT NOT NULL, station_file TEXT NOT NULL)",
    "CREATE TABLE events (id INTEGER PRIMARY KEY, shift INTEGER NOT NULL REFERENCES shifts,"
    " time TEXT NOT NULL, kind TEXT NOT NULL, subject TEXT NOT NULL, text TEXT NOT NULL,"
    " message TEXT NOT NULL)",
)
_ADDED_IN_FORMAT_2 = (
    "ALTER TABLE shifts ADD COLUMN midnight TEXT",
    "ALTER TABLE shifts ADD COLUMN key TEXT",
    "ALTER TABLE shifts ADD COLUMN hash BLOB",
    "ALTER TABLE events ADD COLUMN hash BLOB",
    "CREATE TABLE film (id INTEGER PRIMARY KEY, shift INTEGER NOT NULL REFERENCES shifts,"
    " time INTEGER NOT NULL, kind TEXT NOT NULL, data BLOB NOT NULL, hash BLOB)",
    f"CREATE TABLE seal (id INTEGER PRIMARY KEY, {', '.join(SEAL_COLUMNS)})",
    "CREATE INDEX events_by_shift ON events (shift)",
    "CREATE INDEX film_by_shift ON film (shift)",
    "CREATE INDEX film_keys ON film (shift, time) WHERE kind = 'key'",
)
_REFUSAL = "BEGIN SELECT RAISE(ABORT, 'a recording is append-only'); END"


class NotOursError(ValueError):
    pass


def identity(path: Path) -> tuple[int, int] | None:
    """Tells one file from its replacement. Never opens it: closing would drop SQLite's POSIX locks."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def beside(path: Path, suffix: str) -> Path:
    """One of SQLite's working files."""
    real = path.resolve()
    return real.with_name(real.name + suffix)


def stated_format(store: sqlite3.Connection) -> int:
    """What the header says; 0 for a database with nothing in it."""
    try:
        # One statement, so that another process cannot create the tables between the questions.
        application, version, filled = store.execute(
            "SELECT application_id, user_version, EXISTS (SELECT 1 FROM sqlite_master)"
            " FROM pragma_application_id, pragma_user_version"
        ).fetchone()
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_NOTADB:
            raise NotOursError(Message("it is not a database")) from None
        raise
    if not (application or version or filled):
        return 0
    if application != APPLICATION_ID:
        raise NotOursError(Message("it is another program's database"))
    if version > FORMAT:
        raise NotOursError(Message("it was written by a newer release"))
    if version < 1 or (version == 1 and has_marks_of_sealing(store)):
        raise sqlite3.DatabaseError(Message("its format number has been changed"))
    return int(version)


def has_marks_of_sealing(store: sqlite3.Connection) -> bool:
    marks = store.execute(
        "SELECT 1 FROM sqlite_master WHERE name IN ('seal', 'film')"
        " UNION ALL SELECT 1 FROM pragma_table_info('events') WHERE name = 'hash'"
        " UNION ALL SELECT 1 FROM pragma_table_info('shifts') WHERE name = 'hash'"
    )
    return bool(marks.fetchall())


def upgrade(store: sqlite3.Connection, found: int, public: str) -> Seal:
    """Makes format 2 of an empty or format 1 file, within the caller's transaction."""
    for statement in (*(() if found else _FORMAT_1), *_ADDED_IN_FORMAT_2):
        store.execute(statement)
    store.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    store.execute(f"PRAGMA user_version = {FORMAT}")
    for table in CHAINED:
        for verb in ("update", "delete", "insert"):
            store.execute(f"DROP TRIGGER IF EXISTS {table}_no_{verb}")
    store.execute(
        "UPDATE shifts SET key = ?,"
        " midnight = (SELECT substr(time, 1, 10) FROM events WHERE shift = shifts.id ORDER BY id LIMIT 1)",
        (public,),
    )
    seal = Seal.blank()
    for table, columns in CHAINED.items():
        anchor_id, anchor, number, head = seal.chains[table]
        hashes = []
        for row in store.execute(f"SELECT {columns} FROM {table} ORDER BY id"):
            number, head = row[0], link(head, row)
            hashes.append((head, number))
        store.executemany(f"UPDATE {table} SET hash = ? WHERE id = ?", hashes)
        seal.chains[table] = Chain(anchor_id, anchor, number, head)
        _guard(store, table)
    store.execute(f"CREATE TRIGGER seal_no_delete BEFORE DELETE ON seal {_REFUSAL}")
    return seal


def _guard(store: sqlite3.Connection, table: str) -> None:
    for verb, when in (
        ("update", ""),
        ("delete", f"WHEN OLD.id > (SELECT {table}_anchor_id FROM seal)"),
        # REPLACE would otherwise delete a row without firing the trigger above.
        ("insert", f"WHEN EXISTS (SELECT 1 FROM {table} WHERE id = NEW.id)"),
    ):
        store.execute(f"CREATE TRIGGER {table}_no_{verb} BEFORE {verb} ON {table} {when} {_REFUSAL}")
