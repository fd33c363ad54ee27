"""Finds a finding in the recordings of a shift, and brings the shift back to just before it."""

from contextlib import closing
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from nastawnia.app.desk import Desk
from nastawnia.app.replay.player import Player
from nastawnia.app.saved_shift import SavedShift
from nastawnia.interlocking.recorder.errors import UnreadableError
from nastawnia.interlocking.recorder.reading import RecordedShift, Recording
from nastawnia.language import Message
from nastawnia.training.marking.marks import Remark

RUN_UP = 30_000
"""Time to see what is coming."""


class Reel(NamedTuple):
    """A part of a shift in a recording. Each retry or take-over begins another."""

    path: Path
    shift: int


class NotRecordedError(Exception):
    pass


def reels_of(desk: Desk) -> list[Reel]:
    """With all that has happened written out."""
    desk.advance(0)
    recorder = desk.recorder
    return [Reel(recorder.path, recorder.shift)] if recorder and recorder.shift is not None else []


def moment_of(reels: list[Reel], remark: Remark) -> tuple[Reel, datetime]:
    """Raises NotRecordedError and RecorderError."""
    reel, recorded = _holding(reels, remark, remark.time)
    return reel, recorded.midnight + timedelta(milliseconds=remark.time)


def just_before(reels: list[Reel], remark: Remark) -> tuple[SavedShift, list[Reel]]:
    """With the reels that lead up to it. Raises NotRecordedError, RecorderError and BadFileError."""
    time = min(remark.since, remark.time) - RUN_UP
    reel, recorded = _holding(reels, remark, time)
    with closing(Recording(reel.path)) as recording:
        player = Player(recording, recorded)
        player.seek(time)
        # A mistake can be made in the first instant, while the clock stands.
        saved = player.take_over(with_inputs=time >= recorded.begins)
    return saved, reels[: reels.index(reel) + 1]


def _holding(reels: list[Reel], remark: Remark, time: int) -> tuple[Reel, RecordedShift]:
    """The last that had begun by then. Failing that the first, if the finding is in it."""
    for reel in reversed(reels):
        with closing(Recording(reel.path)) as recording:
            recorded = next(
                (each for each in recording.shifts(reel.shift - 1) if each.id == reel.shift), None
            )
        if recorded is None:
            raise UnreadableError(reel.path, Message("it holds no shift"))
        if recorded.begins < time or (reel is reels[0] and recorded.begins <= remark.time):
            return reel, recorded
    raise NotRecordedError(
        Message("That happened before this shift was resumed, so it is not in its recording.")
        if reels
        else Message("This shift is not being recorded.")
    )
