"""The window's side of saving a shift: the dialogs, and the autosave that makes leaving safe."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QDir, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from nastawnia.app import folders, saved_shift
from nastawnia.app.job import Job
from nastawnia.app.saved_shift import SUFFIX, Autosave, SavedShift
from nastawnia.language import Message, _
from nastawnia.steps import Steps, finish

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation


class ShiftFiles:
    def __init__(self, window: "Workstation") -> None:
        self._window = window
        self._saved = SavedShift(window.desk.shift, window.desk.day)
        self.autosave: Autosave | None = None
        self.objection: Callable[[], Message | None] = lambda: None
        """To leaving."""
        self._worked = False
        """A shift that was only looked at is not worth an autosave."""
        self._job = Job(window)
        """One for both kinds of saving, which may be to the same file."""
        window.desk.shift.input_listeners.append(self._note_work)

    def start_autosave(self) -> None:
        self.autosave = Autosave(self._saved, self._window.desk.seat.clock())

    def other_autosaves(self) -> list[Path]:
        return [each for each in saved_shift.autosaves() if not self.autosave or each != self.autosave.path]

    def refresh(self) -> None:
        autosave, wall = self.autosave, self._window.desk.seat.clock()
        if autosave and self._worked and not self._job.is_running and autosave.is_due(wall):
            self._job.start(self._autosaving(autosave))

    def save_last(self) -> None:
        self._job.finish()
        if self.autosave and self._worked:
            finish(self.autosave.saving())

    def before_leaving(self, then: Callable[[], object]) -> None:
        """It asks only if work would be lost."""
        self.save_last()
        cause = (self.autosave.failure if self.autosave else None) or self.objection()
        if not cause and self._window.tools.is_exporting:
            cause = Message("An export is not finished yet")
        if not cause:
            then()
            return
        words = _("{cause}. End it all the same?").format(cause=cause)
        question = QMessageBox(QMessageBox.Icon.NoIcon, "Nastawnia", words, parent=self._window)
        question.setTextFormat(Qt.TextFormat.PlainText)
        end = question.addButton(_("End the shift"), QMessageBox.ButtonRole.AcceptRole)
        question.setDefaultButton(question.addButton(_("Carry on"), QMessageBox.ButtonRole.RejectRole))
        end.clicked.connect(lambda: then())
        question.finished.connect(question.deleteLater)
        question.open()

    def save_to(self, path: Path) -> None:
        self._job.finish()
        self._job.start(self._saving_to(path))

    def ask_where_to_save(self) -> None:
        dialog = self._dialog(_("Save the shift"), Path(QDir.homePath()), f"*{SUFFIX}", self.save_to)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setFileMode(QFileDialog.FileMode.AnyFile)
        dialog.setDefaultSuffix(SUFFIX[1:])
        dialog.selectFile(folders.slug(self._saved.shift.station.name) + SUFFIX)
        dialog.open()

    def ask_for(
        self, title: str, folder: Path, patterns: str, take: Callable[[Path], object], over: QWidget
    ) -> None:
        self._dialog(title, folder, patterns, take, over).open()

    def ask_what_to_resume(self) -> None:
        self._dialog(_("Resume a shift"), Path(QDir.homePath()), f"*{SUFFIX}", self.resume).open()

    def ask_what_to_replay(self) -> None:
        replay = self._window.replay_chosen.emit
        self._dialog(_("Replay a recording"), folders.recordings(), "*.sqlite *.db", replay).open()

    def ask_for_station(self) -> None:
        self._dialog(
            _("Open a station"), Path(), "*.yaml *.yml", lambda path: self.change_station(str(path))
        ).open()

    def change_station(self, name: str) -> None:
        self.before_leaving(lambda: self._window.station_chosen.emit(name))

    def resume(self, path: Path) -> None:
        self.before_leaving(lambda: self._window.shift_chosen.emit(path))

    def replay_own(self) -> None:
        window = self._window
        if recorder := window.desk.recorder:
            window.clock_bar.pause_button.setChecked(True)
            window.replay_chosen.emit(recorder.path)
        else:
            window.say(window.desk.why_unrecorded)

    def _autosaving(self, autosave: Autosave) -> Steps[None]:
        had_failed = autosave.failure is not None
        yield from autosave.saving()
        if autosave.failure and not had_failed:
            self._window.say(str(autosave.failure), alert=True)

    def _saving_to(self, path: Path) -> Steps[None]:
        try:
            yield from saved_shift.saving(self._saved, path)
        except OSError as error:
            self._window.say(str(saved_shift.unsaved(path, error)), alert=True)
        else:
            self._window.say(_("The shift is saved in {file}.").format(file=path))

    def _note_work(self, _done: object) -> None:
        self._worked = True

    def _dialog(
        self,
        title: str,
        folder: Path,
        patterns: str,
        take: Callable[[Path], object],
        over: QWidget | None = None,
    ) -> QFileDialog:
        dialog = QFileDialog(over or self._window, title, str(folder), f"Nastawnia ({patterns});;* (*)")
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.fileSelected.connect(lambda name: take(Path(name)))
        dialog.finished.connect(dialog.deleteLater)
        return dialog
