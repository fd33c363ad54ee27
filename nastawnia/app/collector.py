"""Keeps Python's garbage collector in the window's thread, its pauses short, and the memory level.

It runs in whichever thread happens to allocate, and the sound device has a thread of its own. A widget that
is destroyed there crashes the program.
"""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from time import monotonic

from PySide6.QtCore import Qt, QTimer

from nastawnia.memo import forget_stations

_INTERVAL = 250
_NEW_OBJECTS = 700
"""Python's own threshold. The start raises that, which would make each pause longer."""
_YOUNG_ROUNDS = 1_000
"""Between two searches of the oldest generation: four minutes at least."""
_TRIAL, _LATE = 2, 20
"""Milliseconds. A timer set for the first that takes the second shows that the window is busy."""
_MOST_PUT_OFF = 8

_TRIMMED_EVERY, _SEARCHED_EVERY = 60_000, 6 * 3_600_000
"""Simulated milliseconds."""

_holds = 0
_is_review_due = _is_trim_due = False


def collect_if_due() -> None:
    """The two young generations go together, since many short pauses are better than one longer."""
    global _is_review_due, _is_trim_due
    new_objects, _middle, rounds = gc.get_count()
    if _is_review_due or (new_objects > _NEW_OBJECTS and rounds > _YOUNG_ROUNDS):
        _is_review_due, _is_trim_due = False, True
        gc.collect()
        return
    if new_objects > _NEW_OBJECTS:
        gc.collect(1)
    if _is_trim_due:
        _is_trim_due = False
        _trim()


@cache
def _c_library() -> object:
    from ctypes import CDLL

    return CDLL(None) if sys.platform == "linux" else None


def _trim() -> None:
    """Glibc would keep for ever whatever room is not at the end of its heap."""
    if trim := getattr(_c_library(), "malloc_trim", None):
        trim(0)


class Upkeep:
    """Keeps memory level while a shift runs steadily, which sets off no search by itself.

    Each key of the film and each save leaves spare room. Only a full search empties Python's lists of spare
    tuples, which would grow to some 4 MB.
    """

    def __init__(self, now: int) -> None:
        self._trimmed_at = self._searched_at = now

    def keep_up_with(self, now: int) -> None:
        global _is_review_due, _is_trim_due
        if abs(now - self._searched_at) >= _SEARCHED_EVERY:
            self._searched_at, _is_review_due = now, True
        if abs(now - self._trimmed_at) >= _TRIMMED_EVERY:
            self._trimmed_at, _is_trim_due = now, True


def set_aside() -> None:
    """What exists now is never searched again. It is for the modules, which are half of all there is."""
    gc.freeze()


def review_all() -> None:
    """A station's window has been destroyed, so much that was old is now garbage."""
    global _is_review_due
    forget_stations()
    _is_review_due = True


@contextmanager
def held_off() -> Iterator[None]:
    """It does not start by itself until the last of these has ended."""
    global _holds
    _holds += 1
    gc.disable()
    try:
        yield
    finally:
        _holds -= 1
        if not _holds:
            gc.enable()


class _Rounds:
    """A pause that came straight after other long work, or a repaint, would make one freeze with it."""

    def __init__(self) -> None:
        self.timer = QTimer(interval=_INTERVAL)
        self.trial = QTimer(interval=_TRIAL, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._tried_at, self._put_off = 0.0, 0
        self.timer.timeout.connect(self._try)
        self.trial.timeout.connect(self._collect_unless_busy)

    def _try(self) -> None:
        self._tried_at = monotonic()
        self.trial.start()

    def _collect_unless_busy(self) -> None:
        self._put_off += 1
        if monotonic() - self._tried_at < _LATE / 1000 or self._put_off > _MOST_PUT_OFF:
            self._put_off = 0
            collect_if_due()


@contextmanager
def collecting_here() -> Iterator[None]:
    global _is_review_due
    rounds = _Rounds()
    rounds.timer.start()
    _is_review_due = False
    try:
        with held_off():
            yield
    finally:
        rounds.timer.stop()
        rounds.trial.stop()
