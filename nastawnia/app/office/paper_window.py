"""What the order pad and the books share."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QTabBar, QWidget

from nastawnia.app.office.output import Output
from nastawnia.app.workstation.theme import mark, plain_label
from nastawnia.training.duty import Duty


class PaperWindow(QWidget):
    def __init__(self, title: str, duty: Duty, output: Output, main: QWidget) -> None:
        # With a parent it would always lie over the main window, and could hide an alarm or a marking there.
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setStyleSheet(main.styleSheet())
        self.setObjectName("office")
        self.setWindowTitle(f"{title} — {duty.shift.station.name}")
        self.output = output
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.message = plain_label("message", wrap=True)
        self.footnote = plain_label("small", wrap=True)
        self.footnote.setText(str(duty.rulebook.title))
        output.said.connect(self.say)

    def refresh(self) -> None:
        raise NotImplementedError

    def say(self, text: str, alert: bool = False) -> None:
        self.message.setText(text)
        mark(self.message, "alert", alert)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        turns = {Qt.Key.Key_Tab.value: 1, Qt.Key.Key_Backtab.value: -1}
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        elif event.key() in turns and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.tabs.setCurrentIndex((self.tabs.currentIndex() + turns[event.key()]) % self.tabs.count())
