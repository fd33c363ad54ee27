"""Keeps Python's garbage collector in the window's thread.

It runs in whichever thread happens to allocate, and the sound device has a thread of its own. A widget that
is destroyed there crashes the program.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QTimer

_INTERVAL = 250


def collect_if_due() -> None:
    """The oldest generation is left until long after its count, as Python itself leaves it."""
    counts, limits = gc.get_count(), gc.get_threshold()
    if counts[0] > limits[0]:
        gc.collect(2 if counts[2] > 10 * limits[2] else 1 if counts[1] > limits[1] else 0)


@contextmanager
def collecting_here() -> Iterator[None]:
    timer = QTimer()
    timer.timeout.connect(collect_if_due)
    timer.start(_INTERVAL)
    gc.disable()
    try:
        yield
    finally:
        timer.stop()
        gc.enable()
