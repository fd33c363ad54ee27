"""Overwrites the oldest records of a full file (Ie-104 §13.7), but keeps 30 days (Ie-119 §18.20)."""

import sqlite3
from collections.abc import Callable
from contextlib import closing
from datetime import timedelta
from typing import Any

from nastawnia.interlocking.recorder.seal import CHAINED, Seal, link
from nastawnia.interlocking.recorder.spans import span, stamp

CAPACITY = 512 * 2**20
KEPT = 30 * 24 * 3_600_000

_BITE = 1_000

Moment = tuple[int, int]
"""A shift and a time in it."""


def is_full(store: sqlite3.Connection, capacity: int) -> bool:
    pages, free, size = (
        store.execute(f"PRAGMA {name}").fetchone()[0]
        for name in ("page_count", "freelist_count", "page_size")
    )
    return bool((pages - free) * size > capacity)


def bite(store: sqlite3.Connection, seal: Seal, own_shift: int) -> None:
    """Moves the seal's anchors on a little, if anything is old enough. `sweep` then deletes the rows."""
    floor = _oldest_to_keep(store)
    if floor is None:
        return
    key = store.execute(
        "SELECT id, shift, time FROM film WHERE id > ? AND kind = 'key' ORDER BY id LIMIT 1",
        (seal.chains["film"].anchor_id + 1,),
    ).fetchone()
    key_id, cut = (key[0], min(floor, key[1:])) if key else (seal.chains["film"].head_id + 1, floor)
    (day,) = store.execute("SELECT midnight FROM shifts WHERE id = ?", cut[:1]).fetchone()
    cut_stamp = cut[0], stamp(span(store, cut[0], day).midnight + timedelta(milliseconds=cut[1]))
    if _pass(store, seal, "events", lambda row: row[1:3] < cut_stamp, _BITE) < _BITE:
        # The film goes from one key to the next in one piece, so that what is left always replays.
        _pass(store, seal, "film", lambda row: row[0] < key_id and _precedes(row, floor))
    _pass(store, seal, "shifts", lambda row: row[0] < min(floor[0], own_shift) and _is_empty(store, row[0]))


def sweep(store: sqlite3.Connection, seal: Seal, passed: Seal) -> None:
    """Deletes what lies between the anchors of two seals. The triggers allow that once `seal` is written."""
    for table, chain in seal.chains.items():
        bounds = passed.chains[table].anchor_id, chain.anchor_id
        store.execute(f"DELETE FROM {table} WHERE id > ? AND id <= ?", bounds)


def _precedes(shot: Any, floor: Moment) -> bool:
    return bool(shot[1:3] < floor or (shot[1:3] == floor and shot[3] != "key"))


def _oldest_to_keep(store: sqlite3.Connection) -> Moment | None:
    wanted = KEPT
    for shift, midnight in store.execute("SELECT id, midnight FROM shifts ORDER BY id DESC").fetchall():
        _midnight, begins, ends = span(store, shift, midnight)
        if ends - begins >= wanted:
            time = ends - wanted
            (key,) = store.execute(
                "SELECT max(time) FROM film WHERE shift = ? AND kind = 'key' AND time <= ?", (shift, time)
            ).fetchone()
            return shift, time if key is None else key
        wanted -= max(0, ends - begins)
    return None


def _pass(
    store: sqlite3.Connection, seal: Seal, table: str, is_old: Callable[[Any], bool], most: int = -1
) -> int:
    """Stops at an altered row: overwriting it would destroy the evidence."""
    chain, count = seal.chains[table], 0
    query = f"SELECT {CHAINED[table]}, hash FROM {table} WHERE id > ? AND id <= ? ORDER BY id LIMIT ?"
    with closing(store.execute(query, (chain.anchor_id, chain.head_id, most))) as rows:
        for row in rows:
            if link(chain.anchor, row[:-1]) != row[-1] or not is_old(row):
                break
            chain, count = chain._replace(anchor_id=row[0], anchor=row[-1]), count + 1
    seal.chains[table] = chain
    return count


def _is_empty(store: sqlite3.Connection, shift: int) -> bool:
    query = "SELECT 1 FROM events WHERE shift = :id UNION ALL SELECT 1 FROM film WHERE shift = :id LIMIT 1"
    return not store.execute(query, {"id": shift}).fetchall()
