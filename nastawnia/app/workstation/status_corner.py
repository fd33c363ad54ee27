"""Who is on duty, and how many alarms wait: in the menu bar's corner, where no dialog covers them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from nastawnia.app.link import Seat
from nastawnia.app.workstation.actions import literal
from nastawnia.interlocking.statuses import PostStatus
from nastawnia.language import _
from nastawnia.symbology.screen import Screen


def _posts(screen: Screen) -> list[PostStatus]:
    return [status for name in screen.layout.posts if (status := screen.status(name, PostStatus))]


def counters(screen: Screen) -> list[tuple[str, str, int]]:
    """Of special commands: the post, the code and the count."""
    return [
        (screen.layout.posts[each.name].title, *counter)
        for each in _posts(screen)
        for counter in each.counters
    ]


def dispatcher(screen: Screen) -> str:
    return next((each.dispatcher for each in _posts(screen)), "")


class StatusCorner(QWidget):
    def __init__(self, seat: Seat) -> None:
        super().__init__()
        self._seat, self._name = seat, ""
        self.duty_button, self.alarm_button = QPushButton(), QPushButton()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for button, name, width in ((self.duty_button, "duty", 330), (self.alarm_button, "alarms", 170)):
            button.setObjectName(name)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setFixedWidth(width)
            row.addWidget(button)

    def refresh(self, phase: int) -> None:
        # It outlasts a lost link.
        name = self._name = dispatcher(self._seat.screen) or self._name
        duty = _("On duty: {name}").format(name=name) if name else _("Take duty") + "…"
        self.duty_button.setText(
            literal(self.fontMetrics().elidedText(duty, Qt.TextElideMode.ElideRight, 300))
        )
        waiting = len(self._seat.alarms.unacknowledged())
        self.alarm_button.setText(_("New alarms: {count}").format(count=waiting))
        sounding = waiting > 0 and phase % 2 == 0
        if self.alarm_button.property("sounding") != sounding:
            self.alarm_button.setProperty("sounding", sounding)
            self.alarm_button.style().polish(self.alarm_button)
