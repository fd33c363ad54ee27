"""The workstation: the picture, the command line under it, and the panes under that."""

from collections import deque
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QCloseEvent, QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QSplitter, QStackedWidget, QVBoxLayout, QWidget

from nastawnia.app.collector import Upkeep
from nastawnia.app.course.coach import Coach, ExerciseTools
from nastawnia.app.desk import Desk
from nastawnia.app.office.desk import OfficeDesk
from nastawnia.app.sound import Sound
from nastawnia.app.workstation.actions import with_keys
from nastawnia.app.workstation.alarm_pane import AlarmPane
from nastawnia.app.workstation.clock_bar import ClockBar
from nastawnia.app.workstation.command_line import CommandLine
from nastawnia.app.workstation.driver_menu import driver_menu
from nastawnia.app.workstation.entry import Entry
from nastawnia.app.workstation.hints import HintBar
from nastawnia.app.workstation.incident_dialog import IncidentDialog
from nastawnia.app.workstation.information_pane import InformationPane
from nastawnia.app.workstation.menus import build_menus
from nastawnia.app.workstation.monitors import Pictures, PictureWindow
from nastawnia.app.workstation.panes import Panes
from nastawnia.app.workstation.picture import Picture
from nastawnia.app.workstation.shift_files import ShiftFiles
from nastawnia.app.workstation.special_dialog import SpecialDialog
from nastawnia.app.workstation.status_corner import StatusCorner
from nastawnia.app.workstation.theme import STYLE, plain_label
from nastawnia.app.workstation.timetable_pane import TimetablePane
from nastawnia.app.workstation.tools import Tools, bring_up
from nastawnia.app.workstation.why_pane import WhyPane
from nastawnia.interlocking.commands.entry import Confirm, Reply, Request
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.language import _
from nastawnia.simulation.inputs import Ground
from nastawnia.simulation.performing import perform
from nastawnia.steps import Steps, finish
from nastawnia.symbology.colours import flash_phase
from nastawnia.symbology.scene import Scene
from nastawnia.symbology.screen import Selection

TICK = 50
"""Milliseconds. It divides the flash phase, so that the two halves of a flash are equal."""
PAUSED_TICK = 125
"""So does this. In a pause little follows the clock but the flash, and commands are shown at once."""
BACKGROUND_TEST = 3_000
"""It ends by itself, so that it is never taken for a special command."""

_PANES_SHARE = 0.36
_LEAST_BELOW = 248
"""Pixels for the command line and the panes: what a special command and the telephone need."""
_HINT_ROOM = 42


class Workstation(QMainWindow):
    station_chosen = Signal(str)
    shift_chosen = Signal(object)
    """The path of a saved shift."""
    replay_chosen = Signal(object)
    catalogue_chosen = Signal()
    start_screen_chosen = Signal()
    editor_chosen = Signal(object)
    """The station to begin with a copy of, or None."""
    timetable_chosen = Signal()
    traffic_chosen = Signal()
    hosting_chosen = Signal()
    joining_chosen = Signal()
    class_wanted = Signal()
    refreshed = Signal()
    closing = Signal()

    def __init__(self, desk: Desk, scene: Scene | None = None, *, in_steps: bool = False) -> None:
        """The scene is that of the desk's screen. One made in steps is of no use until `assembling` ends."""
        super().__init__()
        self.desk = desk
        self.sound: Sound | None = None
        seat = desk.seat
        self.setWindowTitle(f"{seat.station.name} — Nastawnia")
        self.pictures = Pictures(seat.station.name, scene or Scene(seat.screen), self)
        self.picture = self.pictures.main
        self.hint_bar = HintBar(desk)
        self.command_line = CommandLine(seat.station)
        self.message = plain_label("message", wrap=True)
        self.clock_bar = ClockBar(desk)
        self.status_corner = StatusCorner(seat)
        self.timetable_pane = TimetablePane(desk.shift.world)
        self.alarm_pane = AlarmPane()
        self.information_pane = InformationPane(desk)
        self.why_pane = WhyPane(seat.screen)
        self.office = OfficeDesk(self)
        self.coach = Coach(self)
        self.panes = Panes(
            {
                "timetable": (_("Timetable"), self.timetable_pane),
                "alarms": (_("Alarms"), self.alarm_pane),
                "information": (_("Information"), self.information_pane),
                "why": (_("Why this colour?"), self.why_pane),
                **self.office.panes,
            }
        )
        self.special_dialog = SpecialDialog()
        self.entry = Entry(seat, self.command_line)
        self.files = ShiftFiles(self)
        self.tools = ExerciseTools(self) if desk.exercise else Tools(self)
        self.incident_dialog: IncidentDialog | None = None
        self.switches: dict[str, QAction] = {}
        """The View menu's settings, by the names under which they are remembered."""
        self.splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._special_commands: deque[Event] = deque(maxlen=5)
        self._lower = QStackedWidget()
        self._timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._panes_shown_at: tuple[int, int] | None = None
        self._upkeep = Upkeep(desk.shift.now)
        self._background_test_ends = 0
        self._was_live = True
        self._answered = False
        """Whether a reply has told how the pending special command ended."""
        # At once, since parts with no parent would outlive a window that is given up.
        self._arrange()
        if not in_steps:
            finish(self.assembling())

    def assembling(self) -> Steps[None]:
        for step in (self.tools.make_uzk, partial(build_menus, self), self._connect):
            yield None
            step()
        self.command_line.setFocus()
        self.refresh()

    def start_clock(self) -> None:
        """Run by the wall clock. A script leaves this out, and moves the time itself."""
        # In a class, the answer to a command comes from the host, at a later tick.
        tick = PAUSED_TICK if self.desk.paused and self.desk.role is None else TICK
        self._timer.start(tick - self.desk.seat.clock() % tick)

    def share_height(self) -> None:
        """A station that cannot fill the width takes all the height that the panes can spare."""
        height = self.height() - self.menuBar().sizeHint().height()
        wanted = self.picture.height_to_fill(self.width())
        wanted += self.coach.panel.height() if self.coach.panel else 0
        usual = max(round(height * _PANES_SHARE), _LEAST_BELOW + _HINT_ROOM)
        below = max(min(height - wanted, usual), _LEAST_BELOW)
        self.splitter.setSizes([height - below, below])

    def refresh(self) -> None:
        seat, shift = self.desk.seat, self.desk.shift
        self.entry.check_lapse()
        phase = flash_phase(seat.clock())
        seat.screen.tests_background = seat.clock() < self._background_test_ends
        self.pictures.refresh(phase)
        self.clock_bar.refresh()
        self.why_pane.refresh(phase)
        self._show_alarms(phase)
        self._show_pending()
        self._show_link()
        for part in (self.tools, self.office, self.coach):
            part.refresh()
        if self._panes_shown_at != (shift.now // 1000, phase):
            self._panes_shown_at = (shift.now // 1000, phase)
            for pane in (self.timetable_pane, self.hint_bar, self.information_pane, self.files):
                pane.refresh()
        self._upkeep.keep_up_with(shift.now)
        self.refreshed.emit()

    def show_element(self, name: str) -> None:
        layout = self.desk.seat.station.layout
        if name in layout.elements or name in layout.sections or name in layout.posts:
            self.entry.point_out(Selection((name,)))
            self.pictures.reveal((name,))
            self.why_pane.explain(name)

    def explain(self, name: str | None = None) -> None:
        """By default, the element that is selected or typed."""
        name = next(iter(self.desk.seat.screen.selection.addresses), None) if name is None else name
        if name is not None and len(self.command_line.text().split()) == 1:
            self.command_line.clear()
            self.entry.point_out(Selection((name,)))
        self.why_pane.explain(name)
        self.panes.bring_up(self.why_pane)
        self.refresh()

    def offer_menu(self) -> None:
        """That of the element that is selected or typed, or else the station's."""
        name = next(iter(self.desk.seat.screen.selection.addresses), STATION)
        view = self.picture.view
        bring_up(self)
        view.reveal([name])
        spot = view.rect().center() if name == STATION else view.spot_of(name)
        self.entry.click(name, Qt.MouseButton.RightButton, view.mapToGlobal(spot))

    def acknowledge_alarm(self) -> None:
        """Only one that can be read."""
        if not self.alarm_pane.visibleRegion().isEmpty():
            self.alarm_pane.acknowledge()
        elif self.desk.seat.screen.pending:
            self.say(_("Confirm or cancel the special command first."))
        else:
            self.panes.bring_up(self.alarm_pane)

    def test_background(self) -> None:
        self._background_test_ends = self.desk.seat.clock() + BACKGROUND_TEST
        self.refresh()

    def say(self, text: str, *, alert: bool = False) -> None:
        self.message.setText(text)
        if self.message.property("alert") != alert:
            self.message.setProperty("alert", alert)
            self.message.style().polish(self.message)

    def leave(self, then: Callable[[], object]) -> None:
        self.files.before_leaving(then)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.entry.withdraw()
            self.command_line.setFocus()
        elif event.text().isalnum() and not self.command_line.hasFocus():
            self.command_line.setFocus()
            self.command_line.insert(event.text())
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if event.spontaneous():
            event.ignore()
            # Not from within this event, in which Qt would ignore a second close().
            self.leave(lambda: QTimer.singleShot(0, self, self.close))
            return
        self._timer.stop()
        self.closing.emit()
        self.files.save_last()
        self.pictures.close()
        for window in self.tools.windows.values():
            window.close()
        self.desk.close()

    def _arrange(self) -> None:
        self.command_line.setFixedWidth(320)
        command_row = QHBoxLayout()
        command_row.setContentsMargins(6, 2, 6, 0)
        command_row.setSpacing(12)
        command_row.addWidget(self.command_line)
        command_row.addWidget(self.message, 1)
        command_row.addWidget(self.clock_bar)
        self._lower.addWidget(self.panes)
        self._lower.addWidget(self.special_dialog)
        # Messages come and go below the splitter, so the picture never moves under the mouse.
        below = QWidget()
        column = QVBoxLayout(below)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.hint_bar)
        column.addLayout(command_row)
        column.addWidget(self._lower, 1)
        below.setMinimumHeight(_LEAST_BELOW)
        self.hint_bar.shown.connect(lambda: below.setMinimumHeight(_LEAST_BELOW + _HINT_ROOM))
        self.splitter.addWidget(self.coach.under(self.picture))
        self.splitter.addWidget(below)
        self.splitter.setSizes([round(10_000 * share) for share in (1 - _PANES_SHARE, _PANES_SHARE)])
        self.setCentralWidget(self.splitter)
        self.menuBar().setCornerWidget(self.status_corner)
        # Only now, or each part would be styled again whenever it was given a parent.
        self.setStyleSheet(STYLE)
        # A message of two lines would otherwise move the panes, and have them all repainted.
        self.message.ensurePolished()
        command_row.addStrut(2 * (self.message.fontMetrics().lineSpacing() + 1))

    def _connect(self) -> None:
        self._take_clicks(self.picture)
        self.pictures.opened.connect(self._adopt)
        self.entry.changed.connect(self.refresh)
        self.entry.advised.connect(self.say)
        self.entry.addressed.connect(self.pictures.reveal)
        self.entry.ground_asked.connect(self._work_on_ground)
        self.entry.explanation_asked.connect(self.explain)
        self.timetable_pane.train_chosen.connect(self._offer_radio)
        self.alarm_pane.requested.connect(self._send)
        self.alarm_pane.element_chosen.connect(self.show_element)
        self.status_corner.alarm_button.clicked.connect(lambda: self.panes.bring_up(self.alarm_pane))
        self.status_corner.duty_button.clicked.connect(self.entry.begin_duty)
        self.special_dialog.confirmed.connect(self._confirm)
        self.special_dialog.cancelled.connect(self.entry.withdraw)
        self._timer.timeout.connect(self._tick)
        self.desk.seat.reply_listeners.append(self._show_reply)
        self.desk.event_listeners.append(self._show_incidents)

    def _take_clicks(self, picture: Picture) -> None:
        picture.view.clicked.connect(self.entry.click)
        picture.view.hovered.connect(self.entry.hover)
        picture.header.clicked.connect(self.entry.click)

    def _adopt(self, window: PictureWindow) -> None:
        window.addActions(with_keys(self.menuBar()))
        if not window.is_overview:
            self._take_clicks(window.picture)
            window.typing_goes_to = self.command_line

    def _tick(self) -> None:
        self.start_clock()
        self.desk.tick()
        self.refresh()

    def _work_on_ground(self, name: str, action: str) -> None:
        self._show_answer(perform(self.desk.shift, Ground(name, action)))

    def _offer_radio(self, number: str, where: QPoint) -> None:
        driver_menu(self.desk.shift, self.desk.seat, number, self._show_answer, self).popup(where)

    def _show_answer(self, reply: Reply) -> None:
        self.say(str(reply.words), alert=not reply.accepted)

    def _send(self, request: Request) -> None:
        self.desk.seat.send(request)
        self.refresh()

    def _confirm(self) -> None:
        """Ie-104 §11.13: the marking must be checked first, so it must be in view."""
        marks = pending.marks if (pending := self.desk.seat.screen.pending) else ()
        if self.pictures.show_all(marks):
            self._send(Confirm())
        else:
            self.picture.view.reveal(marks)
            self.say(_("The marking was out of view. Check it, and confirm again."), alert=True)

    def _show_alarms(self, phase: int) -> None:
        alarms = self.desk.seat.alarms
        if any(each not in self.alarm_pane.alarms for each in alarms.unacknowledged()):
            self.panes.bring_up(self.alarm_pane)
        self.alarm_pane.show_alarms(alarms.listed())
        self.status_corner.refresh(phase)
        if self.sound is not None:
            self.sound.play(alarms.loudness())
            self.alarm_pane.show_sound(available=self.sound.is_available)

    def _show_pending(self) -> None:
        pending = self.desk.seat.screen.pending
        was_shown = self._lower.currentWidget() is self.special_dialog
        if pending is not None:
            self.special_dialog.show_command(pending)
        if pending is not None and not was_shown:
            self._lower.setCurrentWidget(self.special_dialog)
            self.pictures.reveal(pending.marks)
            if self.pictures.active() is not self.picture:
                bring_up(self)
            self.say("")
        elif pending is None and was_shown:
            self._lower.setCurrentIndex(0)
            if not self._answered and self.desk.seat.screen.is_live:
                self.say(_("The special command was dropped unconfirmed."))
        if (pending is not None) != was_shown:
            self._answered = False
            self.command_line.setFocus()

    def _show_reply(self, reply: Reply) -> None:
        self._answered = reply.accepted
        if advice := self.office.advice_on(reply):
            self.say(advice, alert=True)
        elif reply.text:
            self._show_answer(reply)
        elif not reply.accepted:
            self.say(str(reply.causes[0]), alert=True)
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
            if self.desk.role is None:
                self.clock_bar.pause_button.setChecked(True)
            words = _("Paused: {incident}") if self.desk.paused else "{incident}"
            self.say(words.format(incident=incident.message), alert=True)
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
