"""Printing and export from the recorder's window, in slices so that the work goes on (Ie-104 §13.13)."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QElapsedTimer, QTimer, Signal
from PySide6.QtGui import QPagedPaintDevice
from PySide6.QtWidgets import QComboBox, QDialog, QFileDialog, QHBoxLayout, QPushButton, QWidget

from nastawnia.app.log_commands import export_steps
from nastawnia.app.printing import a4, print_records
from nastawnia.app.workstation.log_rows import SLICE
from nastawnia.interlocking.recorder.errors import AlteredError, RecorderError
from nastawnia.interlocking.recorder.reading import EVERYTHING, Query
from nastawnia.interlocking.recorder.verify import Steps
from nastawnia.language import _


class LogOutput(QWidget):
    said = Signal(str, bool)
    """What has come of a job, and whether that is a failure."""

    def __init__(self, path: Path, shown: Callable[[], Query]) -> None:
        super().__init__()
        self._path, self._shown = path, shown
        self._jobs: list[Steps[int]] = []
        self._done_words: Callable[..., str] = str
        self._timer = QTimer(self, interval=1)
        self._timer.timeout.connect(self._work)
        # A job left half done would keep its draft and its painter.
        self.destroyed.connect(partial(_abandon, self._jobs))
        if program := QCoreApplication.instance():
            program.aboutToQuit.connect(self.stop)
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

    @property
    def busy(self) -> bool:
        return bool(self._jobs)

    def export_to(self, out: Path) -> None:
        words = partial(_("{file} is written. Records: {count}.").format, file=out)
        self._begin(export_steps(self._path, out, self._query()), words)

    def print_on(self, printer: QPagedPaintDevice) -> None:
        words = _("Sent to the printer. Records: {count}.").format
        self._begin(print_records(self._path, printer, self._query()), words)

    def stop(self) -> None:
        self._end(_("Aborted."), failed=False)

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

    def _begin(self, job: Steps[int], done_words: Callable[..., str]) -> None:
        _abandon(self._jobs)
        self._jobs.append(job)
        self._done_words = done_words
        self.stop_button.show()
        self.said.emit(_("Checking the seal and writing…"), False)
        self._timer.start()

    def _work(self) -> None:
        clock = QElapsedTimer()
        clock.start()
        try:
            while clock.elapsed() < SLICE:
                next(self._jobs[0])
        except StopIteration as end:
            self._end(self._done_words(count=end.value), failed=False)
        except (AlteredError, RecorderError) as error:
            self._end(str(error), failed=True)

    def _end(self, words: str, *, failed: bool) -> None:
        self._timer.stop()
        _abandon(self._jobs)
        self.stop_button.hide()
        self.said.emit(words, failed)


def _abandon(jobs: list[Steps[int]], _sender: object = None) -> None:
    while jobs:
        jobs.pop().close()
