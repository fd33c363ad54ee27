"""Starts Qt, or says why it cannot. Nothing imports Qt's windows before this has been asked."""

import builtins
import os
import sys
from enum import Enum
from typing import TYPE_CHECKING

from nastawnia.language import Message, _

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

_is_on_screen = False


class NoDisplayError(Exception):
    pass


def has_display() -> bool:
    named = any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    return named or sys.platform in ("win32", "darwin")


def is_on_screen() -> bool:
    """Whether Qt has been started for a person, who may have no terminal to read."""
    return _is_on_screen


def application(*, on_screen: bool) -> "QApplication":
    """Unless a person is to see it, a machine with no display draws off screen."""
    global _is_on_screen
    if on_screen and not has_display():
        raise NoDisplayError(
            Message(
                "There is no display for the workstation. The commands check, routes, timetable, run, "
                "verify, bench, exercises, serve and log work without one."
            )
        )
    try:
        from PySide6.QtCore import qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        cause = Message(
            "Qt cannot start: {cause}. Install that system library, or run start.py.", cause=error
        )
        raise NoDisplayError(cause) from None
    running = QApplication.instance()
    if isinstance(running, QApplication):
        return running
    # For `from __feature__ import`, which is not used, PySide would read the source of every later import.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
    qInstallMessageHandler(_explain_failed_start)
    qt = QApplication(["nastawnia", *([] if has_display() else ["-platform", "offscreen"])])
    qInstallMessageHandler(_print_unless_expected if qt.platformName() == "offscreen" else None)
    _is_on_screen = on_screen and qt.platformName() != "offscreen"
    return qt


def _explain_failed_start(kind: Enum, _context: object, _message: str) -> None:
    """Qt would abort the process here, and blame libxcb-cursor0 whichever library is missing."""
    if kind.name == "QtFatalMsg":
        words = _(
            "Qt cannot open a window: the display does not answer, or a system library is missing. "
            "start.py finds and names missing libraries."
        )
        print(words, file=sys.stderr, flush=True)
        os._exit(2)


def _print_unless_expected(_kind: object, _context: object, message: str) -> None:
    """The off-screen platform has no window manager, and says so of every menu."""
    if not message.startswith("This plugin does not support"):
        print(message, file=sys.stderr)
