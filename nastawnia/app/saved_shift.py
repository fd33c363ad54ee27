"""A shift in a file of its own, with its station: saving, resuming and the autosave."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from nastawnia.app import folders
from nastawnia.app.background import meanwhile
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.simulation.shift import Shift
from nastawnia.stations.finder import read_copy
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import read_text, write_pieces
from nastawnia.steps import Steps, finish

FORMAT = 1
SUFFIX = ".shift"
AUTOSAVE_INTERVAL = 30_000
"""Milliseconds by the wall clock."""
AUTOSAVES_KEPT = 30

_KIND = "nastawnia saved shift"
_LARGEST = 256 * 2**20


class SavedShift(NamedTuple):
    shift: Shift
    day: date
    """On which it began."""


def _checksum(contents: object) -> str:
    from nastawnia.simulation.stored_state import as_json

    return hashlib.sha256(as_json(contents).encode()).hexdigest()


def save(saved: SavedShift, path: Path) -> None:
    """The file appears whole or not at all. Raises OSError."""
    finish(saving(saved, path))


def saving(saved: SavedShift, path: Path) -> Steps[None]:
    """It saves the shift as it is at the first step."""
    from nastawnia.simulation.stored_state import in_pieces, state_to_write

    contents = {"day": saved.day.isoformat(), "station_file": saved.shift.station.source}
    contents |= state_to_write(saved.shift, as_copy=True)
    yield from meanwhile(lambda: write_pieces(path, _with_checksum(in_pieces(contents))))


def _with_checksum(contents: Iterable[str]) -> Iterator[bytes]:
    """It comes last, so that the file is never all in memory."""
    checksum = hashlib.sha256()
    yield f'{{"kind": "{_KIND}", "format": {FORMAT}, "contents": '.encode()
    for piece in map(str.encode, contents):
        checksum.update(piece)
        yield piece
    yield f', "checksum": "{checksum.hexdigest()}"}}'.encode()


def resume(path: Path, known: Station | None = None) -> SavedShift:
    """A `known` station is not read again. Raises BadFileError."""
    from nastawnia.simulation.codec import UNREADABLE
    from nastawnia.training.staff import restore

    damaged = BadFileError(Problem(path, None, Message("the saved shift is damaged, or has been edited")))
    text = read_text(path, _LARGEST)
    try:
        data: Any = json.loads(text)
    except (ValueError, RecursionError):
        if _KIND in text[:100]:
            raise damaged from None
        data = None
    if not isinstance(data, dict) or data.get("kind") != _KIND:
        raise BadFileError(Problem(path, None, Message("it is not a saved shift")))
    if isinstance(data.get("format"), int) and data["format"] > FORMAT:
        raise BadFileError(Problem(path, None, Message("it was written by a newer release")))
    try:
        contents = data["contents"]
        if data["format"] != FORMAT or data["checksum"] != _checksum(contents):
            raise damaged
        source = contents["station_file"]
        station = known if known and known.source == source else read_copy(path, source)
        return SavedShift(restore(station, contents), date.fromisoformat(contents["day"]))
    except UNREADABLE:
        raise damaged from None


def autosaves() -> list[Path]:
    """The newest first."""
    with suppress(OSError):
        files = folders.autosaves().glob(f"*{SUFFIX}")
        return sorted(files, key=lambda each: (each.stat().st_mtime_ns, each.name), reverse=True)
    return []


class Autosave:
    """Each shift has a file of its own, so starting another overwrites nothing."""

    def __init__(self, saved: SavedShift, wall: int) -> None:
        self.path: Path | None = None
        self.failure: Message | None = None
        self._saved, self._due = saved, wall + AUTOSAVE_INTERVAL

    def is_due(self, wall: int) -> bool:
        """Once in each interval."""
        if is_due := wall >= self._due:
            self._due = wall + AUTOSAVE_INTERVAL
        return is_due

    def saving(self) -> Steps[None]:
        self.path = self.path or folders.new_file(folders.autosaves(), self._saved.shift.station.name, SUFFIX)
        try:
            yield from saving(self._saved, self.path)
        except OSError as error:
            self.failure = unsaved(self.path, error)
            return
        self.failure = None
        for old in autosaves()[AUTOSAVES_KEPT:]:
            with suppress(OSError):
                old.unlink()


def unsaved(path: Path, error: OSError) -> Message:
    return Message("{file}: the shift cannot be saved: {cause}", file=path, cause=error.strerror)
