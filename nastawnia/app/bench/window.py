"""The process in which `bench` opens its window. It imports what a real start does, in the same order."""

from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from time import monotonic

from nastawnia.app.bench.figures import HEIGHT, WIDTH
from nastawnia.language import set_language
from nastawnia.tuning import tune_python

_LONGEST_WAIT = 5
"""Seconds, for a display to show the window."""


def measure(station: Path, timetable: Path | None, folder: Path, language: str, out: Connection) -> None:
    """It sends one message at the first picture, one when the recorder is on, and then the figures."""
    import_module("nastawnia.app.cli")
    tune_python(opens_window=True)
    set_language(language)
    from nastawnia.app.desk import NO_TRAINS, Desk, real_clock
    from nastawnia.app.display import application
    from nastawnia.stations.finder import load
    from nastawnia.steps import finish

    plan, trains, _warnings = load(str(station), timetable)
    qt = application(on_screen=False)
    # It would keep the user's settings, so it is not used.
    import_module("nastawnia.app.workstation.launcher")
    from nastawnia.app.collector import set_aside
    from nastawnia.app.workstation import readying
    from nastawnia.app.workstation.window import Workstation

    qt.setStyle("Fusion")
    set_aside()
    window = Workstation(Desk(plan, trains or NO_TRAINS, real_clock, lambda: folder / "window.sqlite"))
    window.resize(WIDTH, HEIGHT)
    window.show()
    # Qt paints a window as soon as it is exposed.
    deadline = monotonic() + _LONGEST_WAIT
    while not window.windowHandle().isExposed() and monotonic() < deadline:
        qt.processEvents()
    qt.processEvents()
    out.send(None)
    finish(readying.recording(window.desk))
    window.desk.advance(0)
    out.send(None)
    finish(readying.looking_ahead(window))
    from nastawnia.app.bench.timings import figures_of

    out.send(figures_of(qt, window))
