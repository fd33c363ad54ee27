"""Reviews the document after each change. A large one is read in a thread, so that drawing can go on."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor

from PySide6.QtCore import QObject, QTimer, Signal

from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.review import Review, review
from nastawnia.app.editor.document.storage import timetable_beside

_SMALL = 6_000
"""Characters: a station that is read within a few frames."""
_PAUSE, _POLL = 300, 40


class Reviewer(QObject):
    reviewed = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.current: Review | None = None
        """None while the latest change is being read."""
        self._document: Document | None = None
        self._pool = ThreadPoolExecutor(1)
        self._running: Future[Review] | None = None
        self._is_outdated = False
        self._waiting: Callable[[Review], object] | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._go_on)

    def ask(self, document: Document) -> None:
        self._document, self.current, self._is_outdated = document, None, True
        if len(document.text) <= _SMALL and not document.is_area:
            self._timer.stop()
            self._finish(review(document.label, document.text, timetable_beside(document)))
        else:
            self._timer.start(_PAUSE)

    def when_ready(self, then: Callable[[Review], object]) -> None:
        if self.current:
            then(self.current)
        else:
            self._waiting = then

    def stop(self) -> None:
        self._timer.stop()
        self._pool.shutdown(wait=False)

    def _go_on(self) -> None:
        if self._running and not self._running.done():
            self._timer.start(_POLL)
        elif self._is_outdated and (document := self._document):
            self._is_outdated = False
            self._running = self._pool.submit(
                review, document.label, document.text, timetable_beside(document)
            )
            self._timer.start(_POLL)
        elif self._running:
            self._finish(self._running.result())

    def _finish(self, done: Review) -> None:
        self.current, waiting, self._waiting = done, self._waiting, None
        self.reviewed.emit(done)
        if waiting:
            waiting(done)
