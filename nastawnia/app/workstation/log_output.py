"""Printing and export from the recorder's window, in slices so that the work goes on (Ie-104 §13.13)."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QPagedPaintDevice
from PySide6.QtWidgets import QComboBox, QDialog, QFileDialog, QHBoxLayout, QPushButton, QWidget

from nastawnia.app.job import Job
from nastawnia.app.log_export import export_steps
from nastawnia.app.printing import a4, print_records
from nastawnia.interlocking.recorder.reading import EVERYTHING, Query
from nastawnia.language import _
from nastawnia.steps import Steps


class LogOutput(QWidget):
    said = Signal(str, bool)
    """What has come of a job, and whether that is a failure."""

    def __init__(self, path: Path, shown: Callable[[], Query]) -> None:
        super().__init__()
        self._path, self._shown = path, shown
        self._job = Job(self)
        self._job.progressed.connect(self._tell)
        self.scope = QComboBox()
        self.scope.setAccessibleName(_("What to print or export"))
        self.scope.addItems([_("Records shown"), _("Whole recording")])
        self.print_button = QPushButton(_("Print…"))
        self.print_button.clicked.connect(self.ask_for_printer)
        self.buttons = {
            ".pdf": QPushButton("PDF…"),
            ".txt": QPushButton(_("Text…")),
            ".csv": QPushButton("CSV…"),
        }
        for button in self.buttons.values():
            button.clicked.connect(self._ask_for_file)
        self.stop_button = QPushButton(_("Abort"))
        self.stop_button.clicked.connect(self.stop)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.scope, self.print_button, *self.buttons.values(), self.stop_button):
            row.addWidget(widget)
        self.stop_button.hide()
        self._job.running_changed.connect(self.stop_button.setVisible)

    @property
    def busy(self) -> bool:
        return self._job.is_running

    def export_to(self, out: Path) -> None:
        words = partial(_("{file} is written. Records: {count}.").format, file=out)
        self._begin(export_steps(self._path, out, self._query()), words)

    def print_on(self, printer: QPagedPaintDevice) -> None:
        words = _("Sent to the printer. Records: {count}.").format
        self._begin(print_records(self._path, printer, self._query()), words)

    def stop(self) -> None:
        self._job.cancel()
        self._tell(_("Aborted."))

    def ask_for_printer(self) -> None:
        if self.busy:
            return
        try:
            from PySide6.QtPrintSupport import QPrintDialog, QPrinter
        except ImportError as error:
            self.said.emit(_("Printing is not available: {cause}").format(cause=error), True)
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(a4())
        printer.setDocName(_("Event recorder"))
        dialog = QPrintDialog(printer, self)
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
        dialog.finished.connect(lambda accepted: self.print_on(printer) if accepted else None)
        dialog.finished.connect(dialog.deleteLater)
        QDialog.open(dialog)

    def _ask_for_file(self) -> None:
        if self.busy:
            return
        suffix = next(suffix for suffix, button in self.buttons.items() if button is self.sender())
        dialog = QFileDialog(self, _("Export the records"), str(Path.home()), f"*{suffix}")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix[1:])
        dialog.selectFile(self._path.stem + suffix)
        dialog.fileSelected.connect(self._export_to_named)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _export_to_named(self, name: str) -> None:
        self.export_to(Path(name))

    def _query(self) -> Query:
        return EVERYTHING if self.scope.currentIndex() else self._shown()

    def _begin(self, steps: Steps[int], done_words: Callable[..., str]) -> None:
        self._tell(_("Checking the seal and writing…"))
        self._job.start(
            steps,
            lambda count: self._tell(done_words(count=count)),
            lambda error: self.said.emit(str(error), True),
        )

    def _tell(self, words: str) -> None:
        self.said.emit(words, False)
