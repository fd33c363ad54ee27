"""Sends a document to a printer or to a PDF."""

import errno
import os
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QMarginsF, Signal
from PySide6.QtGui import (
    QHideEvent,
    QPagedPaintDevice,
    QPageLayout,
    QPdfWriter,
    QTextDocument,
)
from PySide6.QtWidgets import QDialog, QFileDialog, QHBoxLayout, QWidget

from nastawnia.app.folders import slug
from nastawnia.app.job import Job
from nastawnia.app.office.fields import button
from nastawnia.app.office.paging import drawing
from nastawnia.app.printing import a4
from nastawnia.interlocking.recorder.export import flushing, replacing
from nastawnia.language import _
from nastawnia.steps import Steps


class Output(QWidget):
    said = Signal(str, bool)
    """What has come of it, and whether that is a failure."""

    def __init__(
        self,
        sheets: Callable[[QPagedPaintDevice], Steps[list[QTextDocument]]],
        title: Callable[[], str],
        *,
        landscape: bool = False,
    ) -> None:
        super().__init__()
        self._sheets, self._title, self._page = sheets, title, a4()
        # A document brings margins of its own.
        self._page.setMargins(QMarginsF())
        if landscape:
            self._page.setOrientation(QPageLayout.Orientation.Landscape)
        self._job = Job(self)
        self._job.progressed.connect(lambda words: self.said.emit(words, False))
        self.print_button = button(_("Print…"), self.ask_for_printer)
        self.pdf_button = button("PDF…", self.ask_for_file)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.print_button)
        row.addWidget(self.pdf_button)

    def hideEvent(self, event: QHideEvent) -> None:
        """The program may be ending."""
        self._job.finish()

    def ask_for_printer(self) -> None:
        try:
            from PySide6.QtPrintSupport import QPrintDialog, QPrinter
        except ImportError as error:
            self.said.emit(_("Printing is not available: {cause}").format(cause=error), True)
            return

        def chosen(every: range) -> list[int]:
            ranges = printer.pageRanges()
            pages = [page for page in every if ranges.isEmpty() or ranges.contains(page)]
            if printer.pageOrder() is QPrinter.PageOrder.LastPageFirst:
                pages.reverse()
            return pages if printer.supportsMultipleCopies() else pages * printer.copyCount()

        def printing() -> Steps[None]:
            yield from drawing((yield from self._sheets(printer)), printer, chosen)
            if printer.printerState() is QPrinter.PrinterState.Error:
                raise OSError(_("the printer does not answer"))

        def send(accepted: int) -> None:
            if accepted:
                self._begin(printing(), _("Sent to the printer."))

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(self._page)
        printer.setDocName(self._title())
        dialog = QPrintDialog(printer, self.window())
        dialog.finished.connect(send)
        dialog.finished.connect(dialog.deleteLater)
        QDialog.open(dialog)

    def ask_for_file(self) -> None:
        dialog = QFileDialog(self.window(), self._title(), str(Path.home()), "*.pdf")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("pdf")
        dialog.selectFile(f"{slug(self._title())}.pdf")
        dialog.fileSelected.connect(self._export_to)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _export_to(self, name: str) -> None:
        self._begin(self._exporting(Path(name)), _("{file} is written.").format(file=name))

    def _begin(self, steps: Steps[None], when_done: str) -> None:
        self._job.finish()
        self._job.start(
            steps,
            lambda _none: self.said.emit(when_done, False),
            lambda error: self.said.emit(str(error), True),
        )

    def _exporting(self, out: Path) -> Steps[None]:
        with replacing(out, Path(os.devnull)) as draft:
            writer = QPdfWriter(str(draft))
            writer.setPageLayout(self._page)
            writer.setTitle(self._title())
            writer.setCreator("Nastawnia")
            yield from drawing((yield from self._sheets(writer)), writer)
            del writer
            # Qt does not report a failed write.
            if b"%%EOF" not in draft.read_bytes()[-16:]:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            yield from flushing(draft)
