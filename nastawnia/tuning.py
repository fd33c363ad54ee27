"""Settings of Python itself. Only our own processes take them, never one that merely imports us."""

import gc
from enum import EnumType


def tune_python(*, opens_window: bool = False) -> None:
    """At Python's own rate, a fifth of the start is spent in searching for garbage where there is none.

    A window chooses its own moments, in `app.collector`.
    """
    gc.set_threshold(0 if opens_window else 20_000)
    # Python 3.12 dropped this fallback. In 3.11 it costs a tenth of a shift, by slowing every `Aspect.S1`.
    if "__getattr__" in vars(EnumType):
        del EnumType.__getattr__  # type: ignore[attr-defined]
