"""Runs `nastawnia verify` in a process of its own, and shows how it goes."""

import re
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QProcess, QProcessEnvironment
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QProgressBar, QVBoxLayout, QWidget

import nastawnia
from nastawnia.app.course.looks import button, fit, row
from nastawnia.app.workstation.theme import mark, plain_label
from nastawnia.language import _, current_language


class VerifyDialog(QDialog):
    OPTIONS: tuple[str, ...] = ("--jobs", "1")
    """One process: the editor keeps a core, and cancelling leaves no workers behind."""

    def __init__(self, text: str, parent: QWidget) -> None:
        """Raises OSError."""
        self._folder = TemporaryDirectory(ignore_cleanup_errors=True)
        file = Path(self._folder.name) / "station.yaml"
        file.write_text(text, encoding="utf-8")
        super().__init__(parent)
        self.setWindowTitle(_("Verify the station"))
        self.verdict, self.progress = (
            plain_label("verdict", wrap=True),
            QProgressBar(textVisible=False, maximum=0),
        )
        self.verdict.setText(_("Searching for unsafe states…"))
        self.report = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.report.setAccessibleName(self.windowTitle())
        self.report.setPlaceholderText(
            _("Every route is set, run through and disturbed. You can go on drawing meanwhile.")
        )
        self.button = button(_("Cancel"), self.reject)
        column = QVBoxLayout(self)
        for widget in (self.verdict, self.progress, self.report):
            column.addWidget(widget)
        column.addLayout(row(None, self.button))
        fit(self, 760, 380)
        self._complaints = ""
        self.process = QProcess(self)
        environment = QProcessEnvironment.systemEnvironment()
        environment.insert("PYTHONIOENCODING", "utf-8")
        self.process.setProcessEnvironment(environment)
        # From there a checkout finds itself, installed or not.
        self.process.setWorkingDirectory(str(Path(nastawnia.__file__).parent.parent))
        self.process.readyReadStandardError.connect(self._show_progress)
        self.process.finished.connect(self._show_result)
        self.process.errorOccurred.connect(lambda: self._show_result(-1))
        self.process.start(
            sys.executable,
            ["-m", "nastawnia", "--lang", current_language(), "verify", str(file), *self.OPTIONS],
        )

    def done(self, result: int) -> None:
        self.process.blockSignals(True)
        self.process.kill()
        self.process.waitForFinished()
        self._folder.cleanup()
        super().done(result)

    def _show_progress(self) -> None:
        for line in bytes(self.process.readAllStandardError().data()).decode(errors="replace").splitlines():
            if counts := re.fullmatch(r"[^\d/\\]+(\d+)\D+(\d+)", line.strip()):
                self.verdict.setText(line.strip())
                # Until the first job is done, the bar shows only that work is going on.
                self.progress.setMaximum(int(counts[2]) if int(counts[1]) else 0)
                self.progress.setValue(int(counts[1]))
            else:
                self._complaints += f"{line}\n"

    def _show_result(self, status: int) -> None:
        report = bytes(self.process.readAllStandardOutput().data()).decode(errors="replace")
        verdicts = {0: _("No unsafe state was found"), 1: _("The station is unsafe")}
        unfinished = _("The search could not be finished")
        self.verdict.setText(verdicts.get(status, unfinished) if report else unfinished)
        mark(self.verdict, "passed", status == 0 and bool(report))
        self.report.setPlainText(report + self._complaints)
        self.progress.hide()
        self.button.setText(_("Close"))
