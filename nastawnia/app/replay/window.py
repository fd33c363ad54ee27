"""A recorded shift on the workstation's picture. It takes no commands, and is marked as a replay."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QFrame, QHBoxLayout, QMainWindow, QSplitter, QVBoxLayout, QWidget

from nastawnia.app.job import Job
from nastawnia.app.link import Clock
from nastawnia.app.replay.player import Player
from nastawnia.app.replay.seal_check import SealCheck
from nastawnia.app.replay.transport import Transport
from nastawnia.app.workstation.actions import add, with_keys
from nastawnia.app.workstation.alarm_pane import AlarmPane
from nastawnia.app.workstation.help_window import show_help
from nastawnia.app.workstation.log_window import LogWindow
from nastawnia.app.workstation.monitors import Pictures, PictureWindow
from nastawnia.app.workstation.panes import Panes
from nastawnia.app.workstation.status_corner import counters
from nastawnia.app.workstation.table_pane import ALERT, NOTABLE
from nastawnia.app.workstation.theme import STYLE, plain_label
from nastawnia.app.workstation.view_menu import fill_view_menu, fill_window_menu
from nastawnia.app.workstation.why_pane import WhyPane
from nastawnia.app.workstation.window import TICK
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.interlocking.recorder.reading import Query, Record, RecordedShift
from nastawnia.language import _
from nastawnia.steps import Steps
from nastawnia.symbology.colours import flash_phase
from nastawnia.symbology.scene import Scene
from nastawnia.symbology.screen import Selection

_MARKS: dict[str, str] = {EventKind.SPECIAL: NOTABLE, EventKind.FAULT: ALERT, EventKind.INCIDENT: ALERT}
_MOST_MARKS = 5_000
_RECORDS_A_STEP = 2_000
_LONGEST_STEP = 1_000
_SURVEYED_AFTER = 60
"""Milliseconds, in which the first picture is drawn."""


class ReplayWindow(QMainWindow):
    taken_over = Signal(object)
    """A SavedShift."""
    shift_chosen = Signal(int, object)
    """Another shift of the recording, and the moment to go to or None."""

    def __init__(self, player: Player, clock: Clock, scene: Scene | None = None) -> None:
        """It closes the player's recording when it is closed itself."""
        super().__init__()
        self.player, recording = player, player.recording
        self._recording, self._clock = recording, clock
        self._last_tick = clock()
        self._shown_time: int | None = None
        self.setWindowTitle(f"{_('REPLAY')}: {player.station.name} — Nastawnia")
        self.pictures = Pictures(f"{_('REPLAY')}: {player.station.name}", scene or Scene(player.screen), self)
        self.picture = self.pictures.main
        self.transport = Transport()
        self.banner, self.message = plain_label("title"), plain_label(wrap=True)
        self.seal = SealCheck(recording.path)
        self.shift_box = QComboBox()
        self.log = LogWindow(recording.path, self)
        self.alarm_pane = AlarmPane(read_only=True)
        self.why_pane = WhyPane(player.screen)
        panes = {
            "log": (_("Event recorder"), self.log),
            "alarms": (_("Alarms"), self.alarm_pane),
            "why": (_("Why this colour?"), self.why_pane),
        }
        self.panes = Panes(panes, left_share=64)
        self._timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._marking = Job(self)
        self._survey_timer = QTimer(self, singleShot=True, interval=_SURVEYED_AFTER)
        self._describe(player.recorded)
        self._arrange()
        self._build_menus()
        self._connect()
        self.transport.timeline.setFocus()
        self.refresh()

    def start_clock(self) -> None:
        self._timer.start(TICK - self._clock() % TICK)

    def tick(self) -> None:
        now = self._clock()
        elapsed, self._last_tick = min(now - self._last_tick, _LONGEST_STEP), now
        if speed := self.transport.speed:
            self.seek(self.player.time + round(elapsed * speed))
            if self.player.time == self.player.recorded.ends:
                self.transport.play_button.setChecked(False)
        self.refresh()

    def seek(self, time: int) -> None:
        self._move(partial(self.player.seek, time))

    def step(self, *, forwards: bool) -> None:
        self.transport.play_button.setChecked(False)
        self._move(partial(self.player.step, forwards=forwards))

    def refresh(self) -> None:
        player, phase = self.player, flash_phase(self._clock())
        self.pictures.refresh(phase)
        self.why_pane.refresh(phase)
        if self._shown_time != player.time:
            self._shown_time = player.time
            self.transport.time.setText(f"{player.moment:%Y-%m-%d  %H:%M:%S}")
            with QSignalBlocker(self.transport.timeline):
                self.transport.timeline.setValue(player.time // 1000)
            self.alarm_pane.show_alarms(player.alarms)
            self.log.set_counters(counters(player.screen))
            self.log.mark(player.moment)

    def showEvent(self, event: QShowEvent) -> None:
        self._survey_timer.start()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._timer.stop()
        self._survey_timer.stop()
        self.pictures.close()
        self.log.close()
        self.seal.stop()
        self._marking.cancel()
        self._recording.close()

    def _move(self, move: Callable[[], None]) -> None:
        try:
            move()
        except RecorderError as error:
            self.transport.play_button.setChecked(False)
            self.message.setText(str(error))
        self.refresh()

    def _describe(self, recorded: RecordedShift) -> None:
        player, timeline = self.player, self.transport.timeline
        self.banner.setText(_("REPLAY"))
        self.message.setText(
            _("Nothing here takes commands.")
            if player.has_film
            else _("This shift was recorded without its picture, so only its events can be shown.")
        )
        self.transport.take_over_button.setEnabled(player.has_film)
        timeline.setRange(recorded.begins // 1000, -(-recorded.ends // 1000))
        for number, each in enumerate(self._recording.shifts(), start=1):
            self.shift_box.addItem(f"{number}. {each.station[:30]}, {each.midnight:%Y-%m-%d}", each.id)
        self.shift_box.setAccessibleName(_("Shift"))
        self.shift_box.setCurrentIndex(self.shift_box.findData(recorded.id))
        self.log.show_shift(recorded.id)

    def _survey(self) -> None:
        """Both of these read the whole recording."""
        self.seal.start()
        self._marking.start(
            self._notable(), self.transport.timeline.set_marks, lambda error: self.message.setText(str(error))
        )

    def _notable(self) -> Steps[list[tuple[int, str]]]:
        """The timeline's marks."""
        query, position = Query(shift=self.player.recorded.id, kinds=frozenset(_MARKS)), 0
        marks: list[tuple[int, str]] = []
        while len(marks) < _MOST_MARKS:
            ids, last = self._recording.ids(query, position, _RECORDS_A_STEP)
            if last == position:
                break
            records, position = self._recording.records_numbered(ids), last
            marks += ((self.player.time_of(each.time) // 1000, _MARKS[each.kind]) for each in records)
            yield None
        return marks

    def _arrange(self) -> None:
        banner = QFrame()
        banner.setObjectName("replay")
        row = QHBoxLayout(banner)
        row.setContentsMargins(12, 3, 12, 3)
        row.setSpacing(18)
        for widget, stretch in ((self.banner, 0), (self.message, 1), (self.seal, 1), (self.shift_box, 0)):
            row.addWidget(widget, stretch)
        self.shift_box.setVisible(self.shift_box.count() > 1)
        above, below = QFrame(), QWidget()
        above.setObjectName("filmed")
        for part, widgets in ((above, (banner, self.picture)), (below, (self.transport, self.panes))):
            column = QVBoxLayout(part)
            column.setContentsMargins(0, 0, 0, 0)
            column.setSpacing(0)
            column.addWidget(widgets[0])
            column.addWidget(widgets[1], 1)
        whole = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        whole.addWidget(above)
        whole.addWidget(below)
        whole.setSizes([5800, 4200])
        self.setCentralWidget(whole)
        self.setStyleSheet(STYLE)

    def _build_menus(self) -> None:
        bar, transport, recorded = self.menuBar(), self.transport, self.player.recorded
        menu = bar.addMenu(_("&Replay"))
        add(menu, _("Play or pause"), transport.play_button.toggle, "F5")
        add(menu, _("Slower"), partial(transport.change_speed, -1), "F6")
        add(menu, _("Faster"), partial(transport.change_speed, 1), "F7")
        add(menu, _("Previous event"), transport.back_button.click, "F8")
        add(menu, _("Next event"), transport.next_button.click, "F9")
        add(menu, _("To the beginning"), partial(self.seek, recorded.begins), "Ctrl+Home")
        add(menu, _("To the end"), partial(self.seek, recorded.ends), "Ctrl+End")
        add(menu, _("Go to the timeline"), transport.timeline.setFocus, "Alt+0")
        menu.addSeparator()
        add(menu, _("Take over from here"), transport.take_over_button.click, "Ctrl+T")
        add(menu, _("Close"), self.close, "Ctrl+W")
        fill_view_menu(bar.addMenu(_("&View")), self.pictures)
        fill_window_menu(bar.addMenu(_("&Windows")), self.pictures, self.panes, self.message.setText)
        add(bar.addMenu(_("&Help")), _("Commands, glossary and keys"), partial(show_help, self), "F1")

    def _connect(self) -> None:
        transport = self.transport
        self._timer.timeout.connect(self.start_clock)
        self._timer.timeout.connect(self.tick)
        self._survey_timer.timeout.connect(self._survey, Qt.ConnectionType.SingleShotConnection)
        transport.timeline.valueChanged.connect(lambda second: self.seek(second * 1000))
        transport.back_button.clicked.connect(lambda: self.step(forwards=False))
        transport.next_button.clicked.connect(lambda: self.step(forwards=True))
        transport.take_over_button.clicked.connect(partial(self._move, self._take_over))
        self.shift_box.activated.connect(lambda: self.shift_chosen.emit(self.shift_box.currentData(), None))
        self.log.record_chosen.connect(self._go_to)
        self.alarm_pane.element_chosen.connect(self._point_out)
        self.picture.view.clicked.connect(self._explain)
        self.pictures.opened.connect(self._adopt)

    def _adopt(self, window: PictureWindow) -> None:
        window.addActions(with_keys(self.menuBar()))
        if not window.is_overview:
            window.picture.view.clicked.connect(self._explain)

    def _take_over(self) -> None:
        self.transport.play_button.setChecked(False)
        self.taken_over.emit(self.player.take_over())

    def _go_to(self, record: Record) -> None:
        if record.shift != self.player.recorded.id:
            self.shift_chosen.emit(record.shift, record.time)
            return
        self.transport.play_button.setChecked(False)
        self._point_out(record.subject)
        self.seek(self.player.time_of(record.time))

    def _point_out(self, name: str | None) -> None:
        layout = self.player.station.layout
        names = (name,) if name and (name in layout.elements or name in layout.sections) else ()
        self.player.screen.select(Selection(names))
        self.pictures.reveal(names)
        self.why_pane.explain(next(iter(names), None))
        self.refresh()

    def _explain(self, name: str | None, _button: Qt.MouseButton, _where: QPoint) -> None:
        self._point_out(name)
        if name:
            self.panes.bring_up(self.why_pane)
