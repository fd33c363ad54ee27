"""At an error that nobody foresaw, the shift is saved, a log is written, and the user is told."""

import platform
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import TracebackType

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from nastawnia.app import folders, saved_shift
from nastawnia.app.saved_shift import SavedShift
from nastawnia.app.workstation.window import Workstation
from nastawnia.language import _


class LastResort:
    def __init__(self, window: Callable[[], Workstation | None]) -> None:
        self._window = window
        self._seen: set[str] = set()
        self.dialog: QMessageBox | None = None

    @contextmanager
    def standing_by(self) -> Iterator[None]:
        before, sys.excepthook = sys.excepthook, self.catch
        try:
            yield
        finally:
            sys.excepthook = before

    def catch(self, _kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        # One in the clock's tick comes again with every tick.
        if (place := "".join(traceback.format_tb(trace))) in self._seen:
            return
        self._seen.add(place)
        details = "".join(traceback.format_exception(error))
        print(details, file=sys.stderr)
        lines = (_("Nastawnia has met an error of its own."), self._save_shift(), _write_log(details))
        if self.dialog is not None:
            self.dialog.deleteLater()
        self.dialog = QMessageBox(QMessageBox.Icon.NoIcon, "Nastawnia", "\n\n".join(filter(None, lines)))
        self.dialog.setTextFormat(Qt.TextFormat.PlainText)
        self.dialog.setDetailedText(details)
        self.dialog.addButton(QMessageBox.StandardButton.Ok)
        self.dialog.show()

    def _save_shift(self) -> str:
        """In a file of its own: the last autosave may be sounder than what the error has left."""
        window = self._window()
        if window is None or window.desk.role is not None:
            return ""
        window.clock_bar.pause_button.setChecked(True)
        desk = window.desk
        path = folders.new_file(folders.autosaves(), f"{desk.shift.station.name} error", saved_shift.SUFFIX)
        try:
            saved_shift.save(SavedShift(desk.shift, desk.day), path)
        except Exception:
            return _("The shift is paused, but could not be saved. The Station menu has its autosaves.")
        words = _("The shift is paused, and saved in {file}. If the picture looks wrong, do not trust it.")
        return words.format(file=path)


def tell_of_failed_start(error: Exception) -> None:
    resort = LastResort(lambda: None)
    resort.catch(type(error), error, error.__traceback__)
    assert resort.dialog is not None
    resort.dialog.exec()


def _write_log(details: str) -> str:
    from importlib.metadata import version

    path = folders.new_file(folders.logs(), "error", ".txt")
    heading = f"nastawnia {version('nastawnia')}, Python {platform.python_version()}, {platform.platform()}"
    try:
        path.write_text(f"{heading}\n\n{details}", encoding="utf-8", errors="backslashreplace")
    except OSError:
        return ""
    return _("To report it, attach {file}.").format(file=path)
