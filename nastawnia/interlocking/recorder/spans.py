"""The stretch of simulated time that each shift of a recording covers."""

import sqlite3
from datetime import datetime, timedelta
from typing import NamedTuple

_MILLISECOND = timedelta(milliseconds=1)


class Span(NamedTuple):
    midnight: datetime
    begins: int
    ends: int


def stamp(time: datetime) -> str:
    """As `events.time` has it. Such texts sort as the times do."""
    return time.isoformat(" ", "milliseconds")


def span(store: sqlite3.Connection, shift: int, midnight: str | None, *, filmed: bool = True) -> Span:
    events = _first_and_last(store, "events", shift)
    # Format 1 does not store the day, but a shift's first event lies in it.
    day = datetime.fromisoformat(midnight or (str(events[0])[:10] if events else "1970-01-01"))
    times = [(datetime.fromisoformat(str(each)) - day) // _MILLISECOND for each in events]
    if filmed:
        times += (int(each) for each in _first_and_last(store, "film", shift))
    return Span(day, min(times, default=0), max(times, default=0))


def _first_and_last(store: sqlite3.Connection, table: str, shift: int) -> list[str | int]:
    query = f"SELECT time FROM {table} WHERE shift = ? ORDER BY id {{}} LIMIT 1"
    return [time for order in ("ASC", "DESC") for (time,) in store.execute(query.format(order), (shift,))]
