"""Does in a thread what takes a moment and cannot be divided, so that the window goes on answering."""

import sys
from collections.abc import Callable
from importlib import import_module
from threading import Event

from nastawnia.steps import Result, Steps, waiting_for

_USUAL_INTERVAL = sys.getswitchinterval()
_SWITCH_INTERVAL = 0.0002
"""Seconds. Each call from Qt into Python waits so long for the GIL, and a repaint makes hundreds."""

_threads = 0


def meanwhile(work: Callable[[], Result], interrupt: Callable[[], None] | None = None) -> Steps[Result]:
    """It must touch neither Qt nor a running shift. Cancelling waits for it: see `elsewhere`."""
    global _threads
    _threads += 1
    sys.setswitchinterval(_SWITCH_INTERVAL)
    try:
        return (yield from waiting_for(work, interrupt))
    finally:
        _threads -= 1
        if not _threads:
            sys.setswitchinterval(_USUAL_INTERVAL)


def abandonable(work: Callable[[], Result], discard: Callable[[Result], object]) -> Steps[Result]:
    """For a wait on the network. Cancelling does not wait for it, and what comes of it is discarded."""
    from concurrent.futures import ThreadPoolExecutor

    pool, over = ThreadPoolExecutor(1), Event()
    outcome = pool.submit(work)
    pool.shutdown(wait=False)
    outcome.add_done_callback(lambda _done: over.set())
    try:
        yield from meanwhile(over.wait, over.set)
    except GeneratorExit:
        outcome.add_done_callback(lambda done: done.exception() or discard(done.result()))
        raise
    return outcome.result()


def importing(module: str) -> Steps[None]:
    """The module must make no QObject as it is imported, since that would belong to the thread."""
    if module not in sys.modules:
        yield from meanwhile(lambda: import_module(module))
