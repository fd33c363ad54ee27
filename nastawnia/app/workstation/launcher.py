"""Opens the windows on the wall clock, and leads from one to another."""

import signal
import sys
from collections.abc import Callable
from contextlib import ExitStack
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from platformdirs import user_config_path
from PySide6.QtCore import QLibraryInfo, QSettings, Qt, QTimer, QTranslator
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QWidget
from shiboken6 import isValid

from nastawnia.app import folders, saved_shift
from nastawnia.app.background import importing, meanwhile
from nastawnia.app.collector import collecting_here, review_all
from nastawnia.app.course.skipped import show_warnings
from nastawnia.app.course.usher import Usher
from nastawnia.app.desk import NO_TRAINS, Desk, real_clock
from nastawnia.app.job import Job
from nastawnia.app.saved_shift import SavedShift
from nastawnia.app.workstation import arrangement
from nastawnia.app.workstation.editors import Editors
from nastawnia.app.workstation.last_resort import LastResort
from nastawnia.app.workstation.readying import get_ready
from nastawnia.app.workstation.window import Workstation
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import _, current_language
from nastawnia.simulation.shift import Shift
from nastawnia.stations.finder import load
from nastawnia.stations.problems import BadFileError
from nastawnia.steps import Steps, finish
from nastawnia.symbology.scene import making_scene
from nastawnia.training.progress import Continued
from nastawnia.training.staff import staff_of

if TYPE_CHECKING:
    from nastawnia.app.classroom.entrance import Entrance
    from nastawnia.app.replay.window import ReplayWindow

W = TypeVar("W", bound=QWidget)
Say = Callable[[str], object]

_ICON = Path(__file__).parents[1] / "icon.svg"
_HINTS_SEEN = "hints/seen"
_DELETED_AFTER = 100
"""Milliseconds, so that the next window is drawn first."""


class Launcher:
    def __init__(self, qt: QApplication) -> None:
        self._qt = qt
        self._settings = QSettings(
            str(user_config_path("nastawnia") / "settings.ini"), QSettings.Format.IniFormat
        )
        self.window: Workstation | None = None
        self.timetable: Timetable | None = None
        """That of the window, in free running."""
        self.others: list[QWidget] = []
        """The replays, the editors and the catalogue."""
        self.usher = Usher(self, self._settings)
        self.editors = Editors(self, qt)
        self.changing = Job(qt)
        self.changing.running_changed.connect(_show_busy)
        self._is_leaving = False
        # Setting it restyles every widget, even if it is the same.
        if qt.style().name().lower() != "fusion":
            qt.setStyle("Fusion")
        qt.setWindowIcon(QIcon(str(_ICON)))
        qt.setDesktopFileName("nastawnia")
        # For the buttons of Qt's own dialogs.
        self._translator = QTranslator()
        if self._translator.load(
            f"qtbase_{current_language()}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        ):
            qt.installTranslator(self._translator)

    @cached_property
    def classes(self) -> "Entrance":
        from nastawnia.app.classroom.entrance import Entrance

        return Entrance(self, self._settings)

    def run(self) -> None:
        """Until the last window is closed."""
        signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, self.close))
        with collecting_here(), LastResort(lambda: self.window).standing_by():
            self._qt.exec()

    def close(self) -> None:
        self.changing.cancel()
        for window in (*self.others, *filter(None, [self.window])):
            window.close()

    def change(self, steps: Steps[object], say: Say | None = None, *, of_shift: bool = False) -> None:
        """Opens a window while the others go on answering. What goes wrong is said where it was chosen.

        The last choice wins, but a change of shift gives way only to another.
        """

        def trying() -> Steps[None]:
            self._is_leaving = of_shift
            try:
                yield from steps
            except (BadFileError, RecorderError) as error:
                (say or self._alert)(str(error))

        if of_shift or not (self._is_leaving and self.changing.is_running):
            self.changing.start(trying())

    def leave_for(self, steps: Steps[object], say: Say | None = None) -> None:
        """Changes to another shift, once the present one may be left."""
        change = partial(self.change, steps, say, of_shift=True)
        self.window.leave(change) if self.window else change()

    def open(self, station: Station, timetable: Timetable | None, record: Path | None = None) -> Workstation:
        return finish(self.opening(station, timetable, record))

    def opening(
        self, station: Station, timetable: Timetable | None, record: Path | None = None
    ) -> Steps[Workstation]:
        trains = timetable or NO_TRAINS
        with_hints = not trains.services or not self._settings.contains(_HINTS_SEEN)
        window = yield from self.seating(self.new_desk(station, trains, record), with_hints=with_hints)
        self.timetable = timetable
        if saved_shift.autosaves():
            window.say(_("Earlier shifts can be resumed from the Station menu."))
        return window

    def opening_file(self, name: str) -> Steps[Workstation]:
        station, timetable, warnings = yield from meanwhile(partial(load, name))
        window = yield from self.opening(station, timetable)
        show_warnings(warnings, window)
        return window

    def resuming(
        self, saved: SavedShift, record: Path | None = None, how: Continued = Continued.RESUMED
    ) -> Steps[Workstation]:
        station, sitting = saved.shift.station, staff_of(saved.shift).office.sitting
        # Before the recording begins, so that whatever is taken from that is marked too.
        if sitting and sitting.ended is None and sitting.continued != Continued.RETRIED:
            sitting.continued = how.value
        window = yield from self.seating(self.new_desk(station, None, record, resumed=saved))
        window.coach.continued = Continued(sitting.continued) if sitting else how
        if sitting and sitting.ended is not None:
            window.coach.show_debrief()
        else:
            window.say(_("The shift is paused. F5 resumes it."))
        return window

    def resuming_file(self, path: Path) -> Steps[Workstation]:
        return (yield from self.resuming((yield from meanwhile(partial(saved_shift.resume, path)))))

    def replaying(
        self, path: Path, shift: int | None = None, moment: datetime | None = None
    ) -> Steps["ReplayWindow"]:
        """The last shift, unless another is named. Raises RecorderError and BadFileError."""
        yield from importing("nastawnia.app.replay.opening")
        from nastawnia.app.replay.opening import opening_replay

        window = yield from opening_replay(path, shift, moment, real_clock)

        def in_its_place(steps: Steps[object]) -> Steps[None]:
            yield from steps
            if isValid(window):
                window.close()

        def say(words: str) -> None:
            window.message.setText(words.partition("\n")[0]) if isValid(window) else self._alert(words)

        def change_shift(other: int, to: datetime | None) -> None:
            self.change(in_its_place(self.replaying(path, other, to)), say)

        def take_over(saved: SavedShift) -> None:
            self.leave_for(in_its_place(self.resuming(saved, how=Continued.RETRIED)), say)

        window.shift_chosen.connect(change_shift, Qt.ConnectionType.QueuedConnection)
        window.taken_over.connect(take_over, Qt.ConnectionType.QueuedConnection)
        window.start_clock()
        return (yield from self.showing(window))

    def opening_catalogue(self) -> Steps[QWidget]:
        yield from importing("nastawnia.app.catalogue.window")
        from nastawnia.app.catalogue.window import making_catalogue

        window = yield from self.showing((yield from making_catalogue()))
        window.start_clock()
        return window

    def showing(self, window: W) -> Steps[W]:
        self.others.append(window)
        window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        window.destroyed.connect(lambda: self.others.remove(window))
        window.destroyed.connect(review_all)
        window.resize(window.screen().availableSize())
        with ExitStack() as unless_shown:
            unless_shown.callback(window.close)
            yield None
            window.ensurePolished()
            yield None
            unless_shown.pop_all()
        window.showMaximized()
        return window

    def new_desk(
        self,
        station: Station,
        timetable: Timetable | None,
        record: Path | None = None,
        *,
        resumed: SavedShift | None = None,
        begun: Shift | None = None,
    ) -> Desk:
        """A file that the user has named is tried at once, since it may be refused."""
        path = record or partial(_new_recording, station)
        return Desk(station, timetable, real_clock, path, resumed=resumed, begun=begun)

    def seating(self, desk: Desk, *, with_hints: bool = False) -> Steps[Workstation]:
        """Until the last step, nothing has changed for the present window."""
        with ExitStack() as unless_seated:
            unless_seated.callback(desk.discard)
            yield None
            window = Workstation(desk, (yield from making_scene(desk.seat.screen)), in_steps=True)
            window.destroyed.connect(review_all)
            unless_seated.callback(window.deleteLater)
            yield from window.assembling()
            if with_hints:
                window.hint_bar.start()
            yield None
            unless_seated.pop_all()
        previous, self.window, self.timetable = self.window, window, None
        self._adopt(window)
        if previous is not None:
            arrangement.remember(previous, self._settings)
        arrangement.recall(window, self._settings)
        # Only now, since the last window to close ends the program.
        if previous is not None:
            previous.close()
            QTimer.singleShot(_DELETED_AFTER, previous, previous.deleteLater)
        if desk.role is None:
            window.files.start_autosave()
        get_ready(window)
        return window

    def _adopt(self, window: Workstation) -> None:
        def end() -> None:
            arrangement.remember(window, self._settings)
            if self.window is window:
                self.window = None
                self.changing.cancel()

        window.closing.connect(end, Qt.ConnectionType.SingleShotConnection)
        window.station_chosen.connect(lambda name: self.change(self.opening_file(name), of_shift=True))
        window.shift_chosen.connect(lambda path: self.change(self.resuming_file(path), of_shift=True))
        window.replay_chosen.connect(lambda path: self.change(self.replaying(path)))
        window.catalogue_chosen.connect(lambda: self.change(self.opening_catalogue()))
        window.hosting_chosen.connect(lambda: self.change(self._going_to_class(hosts=True)))
        window.joining_chosen.connect(lambda: self.change(self._going_to_class(hosts=False)))
        window.hint_bar.finished.connect(self._note_hints_seen)
        self.usher.adopt(window)
        self.editors.adopt(window)
        window.desk.on_rescue = _tell_of_rescue

    def _going_to_class(self, *, hosts: bool) -> Steps[None]:
        yield from importing("nastawnia.app.classroom.entrance")
        if hosts:
            yield from self.classes.asking_to_host()
        else:
            self.classes.ask_to_join()

    def _note_hints_seen(self) -> None:
        self._settings.setValue(_HINTS_SEEN, True)
        self._settings.sync()

    def _alert(self, words: str) -> None:
        if self.window is not None:
            self.window.say(words.partition("\n")[0], alert=True)


def _show_busy(is_busy: bool) -> None:
    if is_busy:
        QApplication.setOverrideCursor(Qt.CursorShape.BusyCursor)
    else:
        QApplication.restoreOverrideCursor()


def _new_recording(station: Station) -> Path:
    return folders.new_file(folders.recordings(), station.name, ".sqlite")


def _tell_of_rescue(path: Path) -> None:
    print(_("What the recorder could not write is in {file}.").format(file=path), file=sys.stderr)
