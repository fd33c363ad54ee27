"""Reviews the document after each change. A large one is read elsewhere, so that drawing can go on."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.review import Review, review
from nastawnia.app.editor.document.storage import timetable_beside
from nastawnia.app.elsewhere import elsewhere
from nastawnia.app.job import Job

_SMALL = 6_000
"""Characters: a station that is read within a few frames."""
_PAUSE = 150


class Reviewer(QObject):
    reviewed = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.current: Review | None = None
        """None while the latest change is being read."""
        self._reading: Callable[[], Review] | None = None
        self._job = Job(self)
        self._waiting: Callable[[Review], object] | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._send_off)

    def ask(self, document: Document) -> None:
        self.stop()
        self.current = None
        self._reading = partial(review, document.label, document.text, timetable_beside(document))
        if len(document.text) <= _SMALL and not document.is_area:
            self._finish(self._reading())
        else:
            self._timer.start(_PAUSE)

    def when_ready(self, then: Callable[[Review], object]) -> None:
        if self.current:
            then(self.current)
        else:
            self._waiting = then

    def stop(self) -> None:
        self._timer.stop()
        self._job.cancel()

    def _send_off(self) -> None:
        assert self._reading is not None
        self._job.start(elsewhere(self._reading), self._finish)

    def _finish(self, done: Review) -> None:
        self.current, waiting, self._waiting = done, self._waiting, None
        self.reviewed.emit(done)
        if waiting:
            waiting(done)
