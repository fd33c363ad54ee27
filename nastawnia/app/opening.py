"""The way to the first picture. It imports nothing that the picture does not need, not even typer."""

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from nastawnia.app.display import application, has_display
from nastawnia.app.terminal import warn
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.commands.table import DUTY_CODE
from nastawnia.stations.bundle import DEFAULT_STATION
from nastawnia.stations.finder import load

if TYPE_CHECKING:
    from nastawnia.app.workstation.launcher import Launcher
    from nastawnia.app.workstation.window import Workstation


@cache
def _set_modules_aside() -> None:
    from nastawnia.app.collector import set_aside

    import_module("nastawnia.app.workstation.launcher")
    set_aside()


def prepare_qt() -> None:
    """For use before a shift is read: what exists when Qt starts is never searched for garbage.

    With no display it does nothing, so that a bad file is named even there.
    """
    if has_display():
        application(on_screen=True)
        _set_modules_aside()


def start_qt() -> "Launcher":
    qt = application(on_screen=True)
    _set_modules_aside()
    from nastawnia.app.workstation.launcher import Launcher

    return Launcher(qt)


def take_duty(window: "Workstation", dispatcher: str) -> None:
    if dispatcher.strip():
        window.desk.seat.send(Submit(f"{DUTY_CODE} {dispatcher}"))


def open_station(
    station: str | None = None,
    timetable: Path | None = None,
    record: Path | None = None,
    dispatcher: str = "",
) -> "Launcher":
    """The caller runs it, so that nothing here holds the first shift once it is left."""
    plan, trains, warnings = load(DEFAULT_STATION if station is None else station, timetable)
    warn(warnings if timetable else [])
    launcher = start_qt()
    window = launcher.open(plan, trains, record)
    # Whoever has said what to work needs no choice of it.
    if station is None and not (timetable or record or dispatcher) and launcher.usher.shows_at_start:
        launcher.usher.show_start_screen()
    take_duty(window, dispatcher)
    return launcher
