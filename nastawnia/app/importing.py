"""Imports large libraries in a thread, so that the window goes on answering meanwhile."""

import sys
from importlib import import_module

from nastawnia.steps import Steps, waiting_for

_USUAL_INTERVAL = sys.getswitchinterval()
_SWITCH_INTERVAL = 0.0002
"""Seconds. Each call from Qt into Python waits so long for the GIL, and a repaint makes hundreds."""


def importing(module: str) -> Steps[None]:
    """The module must make no QObject as it is imported, since that would belong to the thread."""
    if module in sys.modules:
        return
    sys.setswitchinterval(_SWITCH_INTERVAL)
    try:
        yield from waiting_for(lambda: import_module(module))
    finally:
        sys.setswitchinterval(_USUAL_INTERVAL)
