"""Keeps Python's garbage collector in the window's thread, and its pauses short.

It runs in whichever thread happens to allocate, and the sound device has a thread of its own. A widget that
is destroyed there crashes the program.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QTimer

_INTERVAL = 250

_holds = 0
_is_review_due = False


def collect_if_due() -> None:
    """The oldest generation is left until long after its count, as Python itself leaves it."""
    global _is_review_due
    counts, limits = gc.get_count(), gc.get_threshold()
    if _is_review_due:
        _is_review_due = False
        gc.unfreeze()
        gc.collect()
        gc.freeze()
    elif counts[0] > limits[0]:
        gc.collect(2 if counts[2] > 10 * limits[2] else 1 if counts[1] > limits[1] else 0)


def review_all() -> None:
    """A station has been left, so some of what was set aside as lasting is now garbage."""
    global _is_review_due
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


@contextmanager
def collecting_here() -> Iterator[None]:
    global _is_review_due
    timer = QTimer()
    timer.timeout.connect(collect_if_due)
    timer.start(_INTERVAL)
    # The modules, the station and its picture last, and searching them takes over 100 ms on a large one.
    gc.freeze()
    _is_review_due = False
    try:
        with held_off():
            yield
    finally:
        timer.stop()
        gc.unfreeze()
