"""Keeps Python's garbage collector in the window's thread, and its pauses short.

It runs in whichever thread happens to allocate, and the sound device has a thread of its own. A widget that
is destroyed there crashes the program.
"""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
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

_holds = 0
_is_review_due = False


def collect_if_due() -> None:
    """The two young generations go together, since many short pauses are better than one longer."""
    global _is_review_due
    new_objects, _middle, rounds = gc.get_count()
    if _is_review_due or (new_objects > _NEW_OBJECTS and rounds > _YOUNG_ROUNDS):
        _is_review_due = False
        _collect_all()
    elif new_objects > _NEW_OBJECTS:
        gc.collect(1)


def _collect_all() -> None:
    """And hand the room back, since glibc keeps for ever whatever is not at the end of its heap."""
    gc.collect()
    if sys.platform == "linux":
        from ctypes import CDLL

        if trim := getattr(CDLL(None), "malloc_trim", None):
            trim(0)


def set_aside() -> None:
    """What exists now is never searched again. It is for the modules, which are half of all there is."""
    gc.freeze()


def search_soon() -> None:
    """Through all the generations, at the next quiet moment."""
    global _is_review_due
    _is_review_due = True


def review_all() -> None:
    """A station's window has been destroyed, so much that was old is now garbage."""
    forget_stations()
    search_soon()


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
