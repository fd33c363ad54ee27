"""The window's side of opening and saving: the dialogs, the questions and the draft."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFileDialog

from nastawnia.app import folders
from nastawnia.app.editor.dialogs import ask
from nastawnia.app.editor.document import area, storage
from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.plan import EditError
from nastawnia.app.editor.drafts import Draft, abandoned
from nastawnia.language import _
from nastawnia.stations.problems import BadFileError

if TYPE_CHECKING:
    from nastawnia.app.editor.window import Editor

Then = Callable[[], object]

_DRAFT_DELAY = 500
"""Milliseconds: the most work that a crash can take."""


class Files:
    def __init__(self, window: "Editor") -> None:
        self._window = window
        self.draft = Draft()
        self._timer = QTimer(window, singleShot=True, interval=_DRAFT_DELAY)
        self._timer.timeout.connect(self.keep_draft)

    def note_change(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def keep_draft(self) -> None:
        self._timer.stop()
        try:
            self.draft.keep(self._window.document)
        except OSError as error:
            words = _("Unsaved work cannot be kept safe: {cause}. Save it soon.").format(cause=error.strerror)
            self._window.say(words, alert=True)

    def offer_rescue(self) -> None:
        """Cancel leaves the draft for another time."""
        if (found := abandoned()) is None:
            return
        draft, document = found

        def restore() -> None:
            self.draft.discard()
            self.draft = draft
            draft.claim()
            self._window.show_document(document)

        words = _("The editor was closed with unsaved work on {name}. Restore it?")
        question = ask(
            self._window,
            words.format(name=document.plan.root.text("name") or document.label.name),
            {_("Restore it"): restore, _("Discard it"): draft.discard},
        )
        question.finished.connect(lambda: None if self.draft is draft else draft.release())

    def before_leaving(self, then: Then) -> None:
        """It asks only if work would be lost."""

        def discard() -> None:
            self._window.document.saved_text = self._window.document.text
            self.draft.discard()
            then()

        self._window.commit()
        if self._window.document.is_modified:
            words = _("Save the changes to {name}?").format(name=self._window.station_name)
            ask(self._window, words, {_("Save"): partial(self.save, then), _("Discard them"): discard})
        else:
            then()

    def begin(self, make: Callable[[], Document]) -> None:
        def replace() -> None:
            try:
                self._window.show_document(make())
            except BadFileError as error:
                self._window.say(str(error).partition("\n")[0], alert=True)

        self.before_leaving(replace)

    def open(self, path: Path) -> None:
        self.begin(partial(storage.open_document, path))

    def ask_what_to_open(self) -> None:
        self._dialog(_("Open a station"), self.open).open()

    def ask_for_post(self) -> None:
        self._dialog(_("Add a post"), self.add_post).open()

    def add_post(self, path: Path) -> None:
        self._window.change(lambda _plan: area.add_post(self._window.document, path))

    def save(self, then: Then | None = None) -> None:
        self._window.commit()
        document = self._window.document
        if document.path is None or document.is_bundled:
            self.ask_where_to_save(then)
        elif storage.has_changed_on_disk(document):
            answers = {
                _("Save a copy") + "…": partial(self.ask_where_to_save, then),
                _("Overwrite it"): partial(self.save_to, document.path, then),
            }
            ask(self._window, _("Something else has changed {file}.").format(file=document.path), answers)
        else:
            self.save_to(document.path, then)

    def ask_where_to_save(self, then: Then | None = None) -> None:
        self._window.commit()
        title = _("Save a copy") if self._window.document.is_bundled else _("Save the station")
        dialog = self._dialog(title, lambda path: self.save_to(path, then))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setFileMode(QFileDialog.FileMode.AnyFile)
        dialog.setDefaultSuffix("yaml")
        dialog.selectFile(f"{folders.slug(self._window.station_name).strip('-') or 'station'}.yaml")
        dialog.open()

    def save_to(self, path: Path, then: Then | None = None) -> None:
        try:
            storage.save(self._window.document, path)
        except EditError as error:
            self._window.say(str(error), alert=True)
        except OSError as error:
            words = _("{file} cannot be written").format(file=path)
            self._window.say(f"{words}: {error.strerror}", alert=True)
        else:
            self.keep_draft()
            self._window.say(_("Saved in {file}.").format(file=path))
            if then:
                then()

    def _dialog(self, title: str, take: Callable[[Path], object]) -> QFileDialog:
        document = self._window.document
        folder = document.path.parent if document.path and not document.is_bundled else Path.home()
        dialog = QFileDialog(self._window, title, str(folder), "Nastawnia (*.yaml *.yml);;* (*)")
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.fileSelected.connect(lambda name: take(Path(name)))
        dialog.finished.connect(dialog.deleteLater)
        return dialog
