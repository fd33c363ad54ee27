"""Takes the steps of long work between two turns of the event loop, so that no window freezes."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from threading import Thread
from time import monotonic
from typing import Any

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from nastawnia.app.collector import held_off
from nastawnia.interlocking.recorder.errors import AlteredError, RecorderError
from nastawnia.language import Message
from nastawnia.steps import Errand, Result, Steps

SLICE = 12
"""Milliseconds of work between two turns of the event loop."""

_BREATH = 0.0005
"""Seconds. Less than the pause between two slices of one job."""
_POLL = 10
_FILE_TROUBLE = (OSError, RecorderError, AlteredError)


class Slices:
    """Work that comes inside other work, or straight after it, shares its time instead of adding to it."""

    def __init__(self) -> None:
        self._until = self._left_at = 0.0
        self._depth = 0

    @contextmanager
    def __call__(self) -> Iterator[Callable[[], bool]]:
        """It gives a test of whether the time is up."""
        if not self._depth and monotonic() - self._left_at > _BREATH:
            self._until = monotonic() + SLICE / 1000
        self._depth += 1
        try:
            yield lambda: monotonic() >= self._until
        finally:
            self._depth -= 1
            self._left_at = monotonic() if self._until <= monotonic() else 0


time_slice = Slices()


class Job(QObject):
    """One piece of work at a time. It is cancelled with its parent, and when the program ends."""

    progressed = Signal(str)
    running_changed = Signal(bool)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._steps: Steps[Any] | None = None
        self._then: Callable[[Any], object] | None = None
        self._on_failure: Callable[[Exception], object] | None = None
        self._thread: Thread | None = None
        self._errand_end, self._work_end = ExitStack(), ExitStack()
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._work)
        # Work left half done would keep its draft, its painter or its process.
        self.destroyed.connect(partial(_unwind, self._errand_end, self._work_end))
        if program := QCoreApplication.instance():
            program.aboutToQuit.connect(self.cancel)

    @property
    def is_running(self) -> bool:
        return self._steps is not None

    def start(
        self,
        steps: Steps[Result],
        then: Callable[[Result], object] | None = None,
        on_failure: Callable[[Exception], object] | None = None,
    ) -> None:
        """In place of any earlier work. The first slice is done at once. A failure is a file's trouble."""
        self.cancel()
        self._steps, self._then, self._on_failure = (
            self._work_end.enter_context(closing(steps)),
            then,
            on_failure,
        )
        self.running_changed.emit(True)
        self._work()

    def cancel(self) -> None:
        if self.is_running:
            self._timer.stop()
            _unwind(self._errand_end, self._work_end)
            self._steps = self._then = self._on_failure = self._thread = None
            self.running_changed.emit(False)

    def finish(self) -> None:
        """Here and now, for work that must not be lost."""
        while self.is_running:
            if self._thread:
                self._thread.join()
            self._work()

    def _work(self) -> None:
        if self._steps is None or (self._thread and self._thread.is_alive()):
            return
        self._errand_end.close()
        then, on_failure = self._then, self._on_failure
        try:
            self._take_slice(self._steps)
        except StopIteration as end:
            self.cancel()
            if then:
                then(end.value)
        except Exception as error:
            self.cancel()
            if not (on_failure and isinstance(error, _FILE_TROUBLE)):
                raise
            on_failure(error)

    def _take_slice(self, steps: Steps[Any]) -> None:
        news, self._thread = None, None
        with time_slice() as is_over:
            while True:
                step = next(steps)
                if isinstance(step, Message):
                    news = step
                elif isinstance(step, Errand):
                    self._send_on(step)
                if self._thread or is_over():
                    break
        self._timer.start(_POLL if self._thread else 1)
        if news:
            self.progressed.emit(str(news))

    def _send_on(self, errand: Errand) -> None:
        self._errand_end.enter_context(held_off())
        self._thread = Thread(target=errand.run, name="errand")
        self._thread.start()
        self._errand_end.callback(self._thread.join)
        if errand.interrupt:
            self._errand_end.callback(errand.interrupt)


def _unwind(errand_end: ExitStack, work_end: ExitStack, _sender: object = None) -> None:
    with work_end:
        errand_end.close()
