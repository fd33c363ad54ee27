"""The line where commands are typed: Tab completes, and the arrows recall earlier ones."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from nastawnia.app.workstation.completion import completions
from nastawnia.interlocking.station import Station
from nastawnia.language import _


class CommandLine(QLineEdit):
    submitted = Signal(str)

    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station = station
        self._history: list[str] = []
        self._recalled = 0
        self._tab_cycle: list[str] = []
        self.setPlaceholderText(_("Type a command; Tab completes it"))
        self.setAccessibleName(_("Command line"))

    def event(self, event: QEvent) -> bool:
        # Tab would move the focus before keyPressEvent saw it. On an empty line it still does.
        is_tab = (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.key() == Qt.Key.Key_Tab
        )
        if is_tab and self.text():
            self._complete()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        match event.key():
            case Qt.Key.Key_Return | Qt.Key.Key_Enter if self.text().strip():
                self._submit()
            case Qt.Key.Key_Up:
                self._recall(-1)
            case Qt.Key.Key_Down:
                self._recall(1)
            case _:
                super().keyPressEvent(event)

    def _submit(self) -> None:
        text = self.text().strip()
        if self._history[-1:] != [text]:
            self._history.append(text)
        self.clear()
        self.submitted.emit(text)

    def _recall(self, step: int) -> None:
        if not self.text():
            self._recalled = len(self._history)
        self._recalled = min(max(self._recalled + step, 0), len(self._history))
        self.setText("".join(self._history[self._recalled : self._recalled + 1]))

    def _complete(self) -> None:
        text, cycle = self.text(), self._tab_cycle
        if text in cycle and len(cycle) > 1:
            self.setText(cycle[(cycle.index(text) + 1) % len(cycle)])
            return
        stem = text[: text.rfind(" ") + 1]
        self._tab_cycle = cycle = [stem + word for word in completions(self._station, text)]
        if cycle:
            self.setText(cycle[0] + " " * (len(cycle) == 1))
