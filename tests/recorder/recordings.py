"""Recordings made to order, and the means to tamper with them."""

import sqlite3
from contextlib import closing
from datetime import datetime
from pathlib import Path
from types import SimpleNamespace

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from nastawnia.interlocking.events import Event, EventKind, Shot, ShotKind
from nastawnia.interlocking.recorder.store import Recorder
from nastawnia.language import Message

MIDNIGHT = datetime(2026, 3, 2)
HOUR = 3_600_000
DAY = 24 * HOUR
KEY, OTHER_KEY = (Ed25519PrivateKey.from_private_bytes(bytes([each]) * 32) for each in (1, 2))
STATION = SimpleNamespace(name="Łęg", source="name: Łęg\n")


def recorder(path, key=KEY, **options):
    return Recorder(path, STATION, MIDNIGHT, key, **options)


def typed(text, time=0, kind=EventKind.COMMAND, subject="A"):
    return Event(time, kind, subject, Message("{command}: accepted", command=text))


def numbered(numbers):
    return [typed(f"n{number}", number * 1000) for number in numbers]


def shot(time, kind=ShotKind.FRAME, size=8):
    return Shot(time, kind, str(time).encode().ljust(size))


def made(path, events=None, key=KEY):
    """By default 20 records, n1 to n20, and three shots."""
    with closing(recorder(path, key)) as writer:
        film = [shot(1000, ShotKind.KEY), shot(2000), shot(3000)] if events is None else []
        writer.record(numbered(range(1, 21)) if events is None else events, film)
        assert writer.failure is None
    return path


def format_1(path):
    with closing(sqlite3.connect(path)) as store:
        store.executescript((Path(__file__).parent / "format-1.sql").read_text(encoding="utf-8"))
    return path


def query(path, statement):
    with closing(sqlite3.connect(path)) as store, store:
        return store.execute(statement).fetchall()


def texts(path):
    return [text.removesuffix(": accepted") for (text,) in query(path, "SELECT text FROM events ORDER BY id")]


def tamper(path, script):
    with closing(sqlite3.connect(path)) as store:
        for (name,) in store.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            store.execute(f"DROP TRIGGER {name}")
        store.executescript(script)
