"""Who is on duty, the calls and alarms that wait, and the radio Alarm: where no dialog covers them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from nastawnia.app.link import Seat
from nastawnia.app.workstation.actions import literal
from nastawnia.app.workstation.theme import mark
from nastawnia.interlocking.statuses import PostStatus
from nastawnia.language import _
from nastawnia.symbology.screen import Screen

_DUTY_WIDTH = 250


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
        self.call_button, self.radio_button = QPushButton(), QPushButton()
        self._calls = 0
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(4)
        for button, name, width in (
            (self.duty_button, "duty", _DUTY_WIDTH),
            (self.call_button, "calls", 140),
            (self.alarm_button, "alarms", 150),
            (self.radio_button, "radio", 150),
        ):
            button.setObjectName(name)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setFixedWidth(width)
            row.addWidget(button)

    def show_calls(self, count: int) -> None:
        self._calls = count
        self.call_button.setText("\N{BLACK TELEPHONE} " + _("Calls: {count}").format(count=count))

    def show_radio_alarm(self, is_on: bool) -> None:
        self.radio_button.setText((_("End the Alarm") if is_on else _("Radio Alarm")) + "…")
        mark(self.radio_button, "sounding", is_on)

    def refresh(self, phase: int) -> None:
        # It outlasts a lost link.
        name = self._name = dispatcher(self._seat.screen) or self._name
        duty = _("On duty: {name}").format(name=name) if name else _("Take duty") + "…"
        self.duty_button.setText(
            literal(self.fontMetrics().elidedText(duty, Qt.TextElideMode.ElideRight, _DUTY_WIDTH - 26))
        )
        waiting = len(self._seat.alarms.unacknowledged())
        self.alarm_button.setText(_("New alarms: {count}").format(count=waiting))
        mark(self.alarm_button, "sounding", waiting > 0 and phase % 2 == 0)
        mark(self.call_button, "ringing", self._calls > 0 and phase % 2 == 0)
