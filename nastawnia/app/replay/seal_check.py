"""Says whether the recording is as it was sealed. It checks a slice at a time, so the replay never waits."""

from contextlib import closing
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy

from nastawnia.app.job import Job
from nastawnia.app.keys import stored_key
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.interlocking.recorder.seal import Verdict, public_key
from nastawnia.interlocking.recorder.verify import check
from nastawnia.language import _
from nastawnia.steps import Steps


class SealCheck(QLabel):
    def __init__(self, path: Path) -> None:
        super().__init__(_("Checking the seal…"))
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._path = path
        self._job = Job(self)
        self._job.progressed.connect(self.setText)

    def start(self) -> None:
        self._job.start(_checking(self._path), self._show_verdict, self._show_failure)

    def stop(self) -> None:
        self._job.cancel()

    def _show_failure(self, error: Exception) -> None:
        self.setText(str(error).replace(str(self._path), self._path.name))
        self.setStyleSheet("background: #b3261e; font-weight: bold; padding: 2px 6px;")

    def _show_verdict(self, verdict: Verdict) -> None:
        own = stored_key()
        is_own = own is not None and set(verdict.signers) == {public_key(own)}
        self.setText(_("The seal is intact.") if is_own else _("The seal is intact, but another computer's."))


def _checking(path: Path) -> Steps[Verdict]:
    with closing(Recording(path)) as recording:
        return (yield from check(recording))
