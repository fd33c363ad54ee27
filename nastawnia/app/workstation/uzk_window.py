"""The UZK: supervises the automatic crossings, ten to a page (Ie-119 §18).

It is fed by the same statuses as the picture, and its special commands take the same two phases.
"""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app.desk import Desk
from nastawnia.app.link import Seat
from nastawnia.app.workstation.special_dialog import SpecialDialog
from nastawnia.app.workstation.table_pane import ALERT, NORMAL, NOTABLE, Row, TablePane, clock_text
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.commands.entry import Confirm, Reply, Submit, Withdraw
from nastawnia.interlocking.commands.table import commands_for
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.statuses import Booms, CrossingStatus, CrossingTrack, Sensors, Severity
from nastawnia.language import N_, _

PER_PAGE = 10
"""§18.26."""
KEPT_IN_VIEW = 2_000

_SEVERITIES = {
    Severity.CRITICAL: N_("Critical"),
    Severity.FIRST: N_("Category 1"),
    Severity.SECOND: N_("Category 2"),
}
_SENSORS = {
    Sensors.ON: N_("sensors on"),
    Sensors.OFF: N_("sensors off"),
    Sensors.PROVING: N_("awaits a proving train"),
    Sensors.FAILED: N_("sensors failed"),
}
_BOOMS = {
    Booms.OPEN: N_("Warning"),
    Booms.BETWEEN: N_("Warning, booms moving"),
    Booms.CLOSED: N_("Warning, booms down"),
}


def automatic_crossings(layout: Layout) -> list[Crossing]:
    return [each for each in layout.all(Crossing) if not each.is_attended]


def _mode(status: CrossingStatus | None) -> tuple[str, str]:
    """§17.3."""
    if status is None:
        return _("No transmission"), ALERT
    words = [_(_BOOMS[status.booms]) if status.warning else _("On standby")]
    words += [_("by hand")] * status.manual + [_("worked on the spot")] * status.local
    return ", ".join(words), ALERT if status.is_unfit else NOTABLE if status.warning else NORMAL


def _track_words(layout: Layout, track: CrossingTrack, *, has_top: bool) -> str:
    words = [
        _(_SENSORS[track.sensors]),
        *[_("activated by hand")] * track.activated,
        *[_("train near")] * track.approached,
    ]
    lit = (
        (arrow, top)
        for arrow, top in (("←", track.top_left), ("→", track.top_right))
        if has_top and top != "dark"
    )
    return (
        f"{layout.local(track.section)}: {', '.join([*words, *(f'Top {arrow} {top}' for arrow, top in lit)])}"
    )


class CrossingRow(QFrame):
    def __init__(self, seat: Seat, crossing: Crossing) -> None:
        super().__init__()
        self.setObjectName("card")
        self._seat, self._crossing = seat, crossing
        self._shown: object = self
        layout = seat.station.layout
        title = plain_label("words")
        title.setText(_("{name}, category {category}").format(name=crossing.name, category=crossing.category))
        self.mode, self.faults = plain_label("words"), plain_label(wrap=True)
        self.tracks = [plain_label(wrap=True) for _ in crossing.sections]
        self.buttons: dict[str, QPushButton] = {}
        grid = QGridLayout(self)
        grid.addWidget(title, 0, 0)
        grid.addWidget(self.mode, 0, 1)
        grid.setColumnMinimumWidth(0, 230)
        grid.setColumnStretch(1, 1)
        rows = [QHBoxLayout() for _ in range(len(self.tracks) + 1)]
        for index, row in enumerate(rows):
            grid.addLayout(row, index, 2, Qt.AlignmentFlag.AlignRight)
        for index, label in enumerate(self.tracks, start=1):
            grid.addWidget(label, index, 0, 1, 2)
        grid.addWidget(self.faults, len(rows), 0, 1, 3)
        for command in commands_for(layout, crossing.name):
            choices = command.parameter.choices if command.parameter else None
            for index, track in enumerate(choices(layout, crossing.name), start=1) if choices else [(0, "")]:
                text = f"{command.code} {track}".strip()
                button = self.buttons[text] = QPushButton(command.code)
                button.setToolTip(_(command.words))
                button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
                button.clicked.connect(partial(seat.send, Submit(f"{crossing.name} {text}")))
                rows[index].addWidget(button)

    def refresh(self, phase: int) -> None:
        screen, name = self._seat.screen, self._crossing.name
        status = screen.status(name, CrossingStatus)
        marked = screen.pending is not None and name in screen.pending.marks
        blinks = status is not None and status.unacknowledged and phase % 2 == 1
        if (status, marked, blinks) == self._shown:
            return
        self._shown = status, marked, blinks
        words, colour = _mode(status)
        self.mode.setText(words)
        self.mode.setStyleSheet(f"color: {colour}")
        for index, label in enumerate(self.tracks):
            label.setText(
                _track_words(screen.layout, status.tracks[index], has_top=self._crossing.top)
                if status
                else ""
            )
        faults = status.faults if status else ()
        self.faults.setText("\n".join(f"{_(_SEVERITIES[each.severity])}: {_(each.words)}" for each in faults))
        self.faults.setVisible(bool(faults))
        self.faults.setStyleSheet(
            f"color: {NORMAL if blinks else ALERT if status and status.is_unfit else NOTABLE}"
        )
        self.setStyleSheet("#card { border-color: #ffbf00; }" if marked else "")


class UzkWindow(QWidget):
    def __init__(self, desk: Desk, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        seat = self._seat = desk.seat
        crossings = automatic_crossings(seat.station.layout)
        self.setWindowTitle(f"UZK — {seat.station.name}")
        self.rows = {each.name: CrossingRow(seat, each) for each in crossings}
        self.pages = QTabWidget(tabBarAutoHide=True, documentMode=True)
        self.pages.tabBar().setDrawBase(False)
        for first in range(0, len(crossings), PER_PAGE):
            self.pages.addTab(self._page(crossings[first : first + PER_PAGE]), f"UZK {first // PER_PAGE + 1}")
        self.message = plain_label("message", wrap=True)
        self.log = TablePane(_("Event recorder"), {_("Time"): "00:00:00", _("Event"): ""})
        self.special_dialog = SpecialDialog()
        self.special_dialog.confirmed.connect(partial(seat.send, Confirm()))
        self.special_dialog.cancelled.connect(self._withdraw)
        self._lower = QStackedWidget()
        self._lower.addWidget(self.log)
        self._lower.addWidget(self.special_dialog)
        self._lower.setFixedHeight(230)
        column = QVBoxLayout(self)
        for widget in (self.pages, self.message, self._lower):
            column.addWidget(widget)
        self.resize(900, min(330 + 130 * len(crossings), 720))
        desk.event_listeners.append(self._add_events)
        seat.reply_listeners.append(self._show_reply)

    def refresh(self, phase: int) -> None:
        if not self.isVisible():
            return
        for row in self.rows.values():
            row.refresh(phase)
        pending = self._seat.screen.pending
        own = pending is not None and any(name in self.rows for name in pending.marks)
        if pending is not None and own:
            self.special_dialog.show_command(pending)
        self._lower.setCurrentWidget(self.special_dialog if own else self.log)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._withdraw()
        else:
            super().keyPressEvent(event)

    def _withdraw(self) -> None:
        if self._seat.screen.pending:
            self._seat.send(Withdraw())

    def _page(self, crossings: Sequence[Crossing]) -> QScrollArea:
        page = QWidget()
        column = QVBoxLayout(page)
        for crossing in crossings:
            column.addWidget(self.rows[crossing.name])
        column.addStretch()
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setWidget(page)
        return area

    def _show_reply(self, reply: Reply) -> None:
        own = reply.text.partition(" ")[0] in self.rows
        self.message.setText(
            str(reply.words) if own and not (reply.accepted and self._seat.screen.pending) else ""
        )

    def _add_events(self, events: list[Event]) -> None:
        colours = {EventKind.FAULT: ALERT, EventKind.REFUSED: ALERT, EventKind.SPECIAL: NOTABLE}
        own = (each for each in events if each.subject in self.rows)
        rows = [
            Row((clock_text(each.time, seconds=True), str(each.message)), colours.get(each.kind, NORMAL))
            for each in own
        ]
        self.log.model.append(rows)
        if len(self.log.model.rows) > KEPT_IN_VIEW:
            self.log.model.drop_first(KEPT_IN_VIEW // 10)
        if rows:
            self.log.table.scrollToBottom()
