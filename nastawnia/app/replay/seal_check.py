"""Says whether the recording is as it was sealed. It checks a slice at a time, so the replay never waits."""

from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from time import monotonic

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy

from nastawnia.app.keys import stored_key
from nastawnia.interlocking.recorder.errors import AlteredError, RecorderError
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.interlocking.recorder.seal import public_key
from nastawnia.interlocking.recorder.verify import check
from nastawnia.language import _

_SLICE = 0.02


class SealCheck(QLabel):
    def __init__(self, path: Path) -> None:
        super().__init__(_("Checking the seal…"))
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._steps = self._check(path)

    def refresh(self) -> None:
        end = monotonic() + _SLICE
        for _step in self._steps:
            if monotonic() > end:
                return

    def stop(self) -> None:
        self._steps.close()

    def _check(self, path: Path) -> Generator[object, None, None]:
        try:
            with closing(Recording(path)) as recording:
                verdict = yield from check(recording)
        except (AlteredError, RecorderError) as error:
            self.setText(str(error).replace(str(path), path.name))
            self.setStyleSheet("background: #b3261e; font-weight: bold; padding: 2px 6px;")
            return
        own = stored_key()
        is_own = own is not None and set(verdict.signers) == {public_key(own)}
        self.setText(_("The seal is intact.") if is_own else _("The seal is intact, but another computer's."))
