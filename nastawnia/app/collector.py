"""Keeps Python's garbage collector in the window's thread, and its pauses short.

It runs in whichever thread happens to allocate, and the sound device has a thread of its own. A widget that
is destroyed there crashes the program.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QTimer

_INTERVAL = 250
_NEW_OBJECTS = 700
"""Python's own threshold. The start raises that, which would make each pause longer."""
_YOUNG_ROUNDS = 1_000
"""Between two searches of the oldest generation: four minutes at least."""

_holds = 0
_is_review_due = False


def collect_if_due() -> None:
    """The two young generations go together, since many short pauses are better than one longer."""
    global _is_review_due
    new_objects, _middle, rounds = gc.get_count()
    if _is_review_due:
        _is_review_due = False
        gc.collect()
    elif new_objects > _NEW_OBJECTS:
        gc.collect(2 if rounds > _YOUNG_ROUNDS else 1)


def set_aside() -> None:
    """What exists now is never searched again. It is for the modules, which are half of all there is."""
    gc.freeze()


def review_all() -> None:
    """A station has been left, so much that was old is now garbage."""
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
    _is_review_due = False
    try:
        with held_off():
            yield
    finally:
        timer.stop()
