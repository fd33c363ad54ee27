"""The workstation: the picture, the command line under it, and the panes under that."""

from collections import deque
from collections.abc import Callable

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QKeyEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMainWindow,
    QMessageBox,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app.desk import Desk
from nastawnia.app.workstation.clock_bar import ClockBar
from nastawnia.app.workstation.command_line import CommandLine
from nastawnia.app.workstation.driver_menu import driver_menu
from nastawnia.app.workstation.entry import Entry
from nastawnia.app.workstation.hints import HintBar
from nastawnia.app.workstation.incident_dialog import IncidentDialog
from nastawnia.app.workstation.menus import build_menus
from nastawnia.app.workstation.picture import Picture
from nastawnia.app.workstation.recorder_pane import RecorderPane
from nastawnia.app.workstation.special_dialog import SpecialDialog
from nastawnia.app.workstation.theme import STYLE, plain_label
from nastawnia.app.workstation.timetable_pane import TimetablePane
from nastawnia.app.workstation.uzk_window import UzkWindow, automatic_crossings
from nastawnia.interlocking.commands.entry import Confirm, Reply
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.language import _
from nastawnia.symbology.colours import flash_phase

TICK = 50
"""Milliseconds. It divides the flash phase, so that the two halves of a flash are equal."""


class Workstation(QMainWindow):
    station_chosen = Signal(str)

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        seat = desk.seat
        self.setWindowTitle(f"{seat.station.name} — Nastawnia")
        self.setStyleSheet(STYLE)
        self.picture = Picture(seat.station.name, seat.screen)
        self.hint_bar = HintBar(desk)
        self.command_line = CommandLine(seat.station)
        self.message = plain_label("message", wrap=True)
        self.clock_bar = ClockBar(desk)
        self.timetable_pane = TimetablePane(desk.shift.world)
        self.recorder_pane = RecorderPane(desk)
        self.special_dialog = SpecialDialog()
        self.entry = Entry(seat, self.command_line)
        self.uzk = UzkWindow(desk, self) if automatic_crossings(seat.station.layout) else None
        self.incident_dialog: IncidentDialog | None = None
        self._special_commands: deque[Event] = deque(maxlen=5)
        self._lower = QStackedWidget()
        self._timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._panes_shown_at: tuple[int, int] | None = None
        self._worked = False
        self._was_live = True
        self._answered = False
        """Whether a reply has told how the pending special command ended."""
        self._arrange()
        build_menus(self)

        self.picture.view.clicked.connect(self.entry.click)
        self.picture.view.hovered.connect(self.entry.hover)
        self.picture.header.clicked.connect(self.entry.click)
        self.entry.changed.connect(self.refresh)
        self.entry.advised.connect(self.say)
        self.entry.ground_asked.connect(self._work_on_ground)
        self.timetable_pane.train_chosen.connect(self._offer_radio)
        self.special_dialog.confirmed.connect(self._confirm)
        self.special_dialog.cancelled.connect(self.entry.withdraw)
        self._timer.timeout.connect(self._tick)
        seat.reply_listeners.append(self._show_reply)
        desk.event_listeners.append(self._show_incidents)
        self.command_line.setFocus()
        self.refresh()

    def start_clock(self) -> None:
        """Run by the wall clock. A script leaves this out, and moves the time itself."""
        self._timer.start(TICK - self.desk.seat.clock() % TICK)

    def refresh(self) -> None:
        seat, shift = self.desk.seat, self.desk.shift
        self.entry.check_lapse()
        phase = flash_phase(seat.clock())
        self.picture.refresh(phase)
        self.clock_bar.refresh()
        self._show_pending()
        self._show_link()
        if self.uzk is not None:
            self.uzk.refresh(phase)
        if self._panes_shown_at != (shift.now // 1000, phase):
            self._panes_shown_at = (shift.now // 1000, phase)
            self.timetable_pane.refresh()
            self.hint_bar.refresh()

    def show_uzk(self) -> None:
        if self.uzk is not None:
            self.uzk.show()
            self.uzk.raise_()
            self.refresh()

    def say(self, text: str, *, alert: bool = False) -> None:
        self.message.setText(text)
        if self.message.property("alert") != alert:
            self.message.setProperty("alert", alert)
            self.message.style().polish(self.message)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.entry.withdraw()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if event.spontaneous() and self._worked:
            event.ignore()
            self.leave(self.close)
            return
        self._timer.stop()
        self.desk.close()

    def leave(self, then: Callable[[], object]) -> None:
        """A shift cannot be resumed, so one that has been worked is not dropped on a single click."""
        if not self._worked:
            then()
            return
        question = QMessageBox(
            QMessageBox.Icon.NoIcon, "Nastawnia", _("End this shift? It cannot be resumed."), parent=self
        )
        end = question.addButton(_("End the shift"), QMessageBox.ButtonRole.AcceptRole)
        question.setDefaultButton(question.addButton(_("Carry on"), QMessageBox.ButtonRole.RejectRole))
        end.clicked.connect(lambda: then())
        question.finished.connect(question.deleteLater)
        question.open()

    def _arrange(self) -> None:
        self.command_line.setFixedWidth(320)
        command_row = QHBoxLayout()
        command_row.setContentsMargins(6, 2, 6, 0)
        command_row.setSpacing(12)
        command_row.addWidget(self.command_line)
        command_row.addWidget(self.message, 1)
        command_row.addWidget(self.clock_bar)
        panes = QSplitter(childrenCollapsible=False)
        panes.addWidget(self.timetable_pane)
        panes.addWidget(self.recorder_pane)
        panes.setSizes([5800, 4200])
        self._lower.addWidget(panes)
        self._lower.addWidget(self.special_dialog)
        # Messages come and go below the splitter, so the picture never moves under the mouse.
        below = QWidget()
        column = QVBoxLayout(below)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.hint_bar)
        column.addLayout(command_row)
        column.addWidget(self._lower, 1)
        below.setMinimumHeight(290)
        whole = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        whole.addWidget(self.picture)
        whole.addWidget(below)
        whole.setSizes([6400, 3600])
        self.setCentralWidget(whole)

    def _tick(self) -> None:
        self.start_clock()
        self.desk.tick()
        self.refresh()

    def _work_on_ground(self, name: str, action: str) -> None:
        self._show_answer(self.desk.shift.work_on_ground(name, action))

    def _offer_radio(self, number: str, where: QPoint) -> None:
        driver_menu(self.desk.shift, self.desk.seat, number, self._show_answer, self).popup(where)

    def _show_answer(self, reply: Reply) -> None:
        self._worked |= reply.accepted
        self.say(str(reply.words), alert=not reply.accepted)

    def _confirm(self) -> None:
        self.desk.seat.send(Confirm())
        self.refresh()

    def _show_pending(self) -> None:
        pending = self.desk.seat.screen.pending
        was_shown = self._lower.currentWidget() is self.special_dialog
        if pending is not None:
            self.special_dialog.show_command(pending)
        if pending is not None and not was_shown:
            self._lower.setCurrentWidget(self.special_dialog)
            self.picture.view.reveal(pending.marks)
            self.say("")
        elif pending is None and was_shown:
            self._lower.setCurrentIndex(0)
            if not self._answered and self.desk.seat.screen.is_live:
                self.say(_("The special command was dropped unconfirmed."))
        if (pending is not None) != was_shown:
            self._answered = False
            self.command_line.setFocus()

    def _show_reply(self, reply: Reply) -> None:
        self._worked |= reply.accepted
        self._answered = reply.accepted
        if reply.text or not reply.accepted:
            self.say(str(reply.words), alert=not reply.accepted)
        else:
            self.say(_("The special command was withdrawn."))

    def _show_link(self) -> None:
        if self._was_live is not (live := self.desk.seat.screen.is_live):
            self._was_live = live
            words = (
                _("the link to the interlocking is back")
                if live
                else _("there is no link to the interlocking")
            )
            self.say(words, alert=not live)

    def _show_incidents(self, events: list[Event]) -> None:
        self._special_commands += (event for event in events if event.kind is EventKind.SPECIAL)
        if incident := next((event for event in events if event.kind is EventKind.INCIDENT), None):
            self.clock_bar.pause_button.setChecked(True)
            self.say(_("Paused: {incident}").format(incident=incident.message), alert=True)
            explained = next(
                each for each in reversed(self.desk.shift.world.incidents) if each.what == incident.message
            )
            self.incident_dialog = IncidentDialog(explained, self._special_commands, self)
            self.incident_dialog.show()
            return
        for event in events:
            if event.kind is EventKind.FAULT or (
                event.kind is EventKind.GROUND and event.subject in self.desk.shift.world.neighbours
            ):
                self.say(str(event.message), alert=event.kind is EventKind.FAULT)
