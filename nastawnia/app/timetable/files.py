"""Opens and saves the window's timetable, and asks before work is lost."""

import os
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QDir, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from nastawnia.app import folders
from nastawnia.app.timetable.draft import Draft, Remark
from nastawnia.language import _
from nastawnia.stations.bundle import BUNDLED, TIMETABLE_SUFFIX
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.timetable_file import WRITTEN, is_feed, open_sheet, write_sheet

if TYPE_CHECKING:
    from nastawnia.app.timetable.window import TimetableWindow


class Files:
    def __init__(self, window: "TimetableWindow") -> None:
        self._window = window
        self.source: Path | None = None
        self.target: Path | None = None
        """Where Save writes without asking: never a workbook, a feed or a bundled file."""

    def open(self, path: Path, day: date | None = None) -> None:
        """A file that cannot be shown as a table leaves the window as it was, and lists the causes."""
        window = self._window
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            sheet, notes = open_sheet(path, window.station, day)
        except BadFileError as error:
            window.show_notes([Remark(each, is_error=True) for each in error.problems])
            window.say(_("{file} cannot be opened.").format(file=path.name), alert=True)
            return
        finally:
            QApplication.restoreOverrideCursor()
        is_own = path.suffix.lower() in WRITTEN and not path.absolute().is_relative_to(BUNDLED)
        self.source, self.target = path, path if is_own else None
        window.begin(
            Draft(window.station, sheet),
            [Remark(each, is_error=False) for each in notes],
            is_feed=is_feed(path),
        )

    def save_to(self, path: Path) -> bool:
        window = self._window
        window.finish_typing()
        try:
            write_sheet(window.draft.sheet, path)
        except BadFileError as error:
            problem = error.problems[0]
            where = _("Row {row}").format(row=problem.line) if problem.line else path.name
            window.say(_("Not saved. {place}: {cause}.").format(place=where, cause=problem.cause), alert=True)
            return False
        self.target, window.draft.saved = path, window.draft.sheet
        window.show_title()
        window.say(_("The timetable is saved in {file}.").format(file=path))
        return True

    def save(self, then: Callable[[], object] = lambda: None) -> None:
        if self.target is None:
            self.ask_where_to_save(then)
        elif self.save_to(self.target):
            then()

    def ask_where_to_save(self, then: Callable[[], object] = lambda: None) -> None:
        dialog = self._dialog(_("Save the timetable"), "YAML (*.yaml *.yml);;CSV (*.csv)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("yaml")
        dialog.selectFile(
            self.target.name if self.target else folders.slug(self._window.station.name) + TIMETABLE_SUFFIX
        )
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(chosen.split()[0].lower()))
        dialog.fileSelected.connect(lambda name: self.save_to(Path(name)) and then())
        dialog.open()

    def ask_what_to_open(self) -> None:
        def ask() -> None:
            patterns = "*.yaml *.yml *.csv *.tsv *.xlsx *.zip stops.txt"
            dialog = self._dialog(_("Open a timetable"), f"YAML, CSV, XLSX, GTFS ({patterns});;* (*)")
            dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
            dialog.fileSelected.connect(lambda name: self.open(Path(name)))
            dialog.open()

        self.before_leaving(ask)

    def before_leaving(self, then: Callable[[], object]) -> None:
        self._window.finish_typing()
        if not self._window.draft.is_changed:
            then()
            return
        words = _("The timetable has changes that are not saved.")
        question = QMessageBox(QMessageBox.Icon.NoIcon, "Nastawnia", words, parent=self._window)
        save = question.addButton(_("Save"), QMessageBox.ButtonRole.AcceptRole)
        discard = question.addButton(_("Discard the changes"), QMessageBox.ButtonRole.DestructiveRole)
        question.addButton(_("Carry on"), QMessageBox.ButtonRole.RejectRole)
        question.setDefaultButton(save)
        save.clicked.connect(lambda: self.save(then))
        discard.clicked.connect(lambda: then())
        question.finished.connect(question.deleteLater)
        question.open()

    def _dialog(self, title: str, filters: str) -> QFileDialog:
        near = self.target or self.source
        is_usable = near and not near.absolute().is_relative_to(BUNDLED) and os.path.isdir(near.parent)  # noqa: PTH112
        dialog = QFileDialog(
            self._window, title, str(near.parent) if near and is_usable else QDir.homePath(), filters
        )
        dialog.finished.connect(dialog.deleteLater)
        return dialog
