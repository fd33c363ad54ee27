"""Opens the windows on the wall clock, and leads from one to another."""

import random
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from platformdirs import user_config_path
from PySide6.QtCore import QLibraryInfo, QSettings, Qt, QTimer, QTranslator
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QWidget

from nastawnia.app import folders, saved_shift
from nastawnia.app.collector import collecting_here
from nastawnia.app.course.skipped import show_warnings
from nastawnia.app.course.usher import Usher
from nastawnia.app.desk import NO_TRAINS, Desk, real_clock
from nastawnia.app.job import Job
from nastawnia.app.saved_shift import SavedShift
from nastawnia.app.sound import opening_sound
from nastawnia.app.workstation import arrangement
from nastawnia.app.workstation.last_resort import LastResort
from nastawnia.app.workstation.tools import bring_up
from nastawnia.app.workstation.window import Workstation
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.recorder.errors import RecorderError, UnreadableError
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import Message, _, current_language
from nastawnia.simulation.shift import Shift
from nastawnia.stations.finder import load
from nastawnia.stations.problems import BadFileError
from nastawnia.training.progress import Continued
from nastawnia.training.staff import staff_of

if TYPE_CHECKING:
    from nastawnia.app.classroom.entrance import Entrance
    from nastawnia.app.editor.document.document import Document
    from nastawnia.app.editor.window import Editor
    from nastawnia.app.replay.window import ReplayWindow

W = TypeVar("W", bound=QWidget)

_ICON = Path(__file__).parents[1] / "icon.svg"
_HINTS_SEEN = "hints/seen"
_SOUND_AFTER = 400
"""Milliseconds."""
_TRIAL_LEAD = 90_000
"""Milliseconds before its first train is due that a trial is shown."""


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
        self.planning = Job(qt)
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
        signal.signal(signal.SIGINT, lambda *_: self.close())
        with collecting_here(), LastResort(lambda: self.window).standing_by():
            self._qt.exec()

    def close(self) -> None:
        for window in (*self.others, *filter(None, [self.window])):
            window.close()

    def open(self, station: Station, timetable: Timetable | None, record: Path | None = None) -> Workstation:
        trains = timetable or NO_TRAINS
        window = self.seat(Desk(station, trains, real_clock, record or _new_recording(station)))
        self.timetable = timetable
        if not trains.services or not self._settings.contains(_HINTS_SEEN):
            window.hint_bar.start()
        if saved_shift.autosaves():
            window.say(_("Earlier shifts can be resumed from the Station menu."))
        return window

    def begin(self, exercise: Shift, record: Path | None = None) -> Workstation:
        station = exercise.station
        return self.seat(Desk(station, None, real_clock, record or _new_recording(station), begun=exercise))

    def resume(
        self, saved: SavedShift, record: Path | None = None, how: Continued = Continued.RESUMED
    ) -> Workstation:
        station, sitting = saved.shift.station, staff_of(saved.shift).office.sitting
        # Before the recording begins, so that whatever is taken from that is marked too.
        if sitting and sitting.ended is None and sitting.continued != Continued.RETRIED:
            sitting.continued = how.value
        window = self.seat(Desk(station, None, real_clock, record or _new_recording(station), resumed=saved))
        window.coach.continued = Continued(sitting.continued) if sitting else how
        if sitting and sitting.ended is not None:
            window.coach.show_debrief()
        else:
            window.say(_("The shift is paused. F5 resumes it."))
        return window

    def replay(self, path: Path, shift: int | None = None, moment: datetime | None = None) -> "ReplayWindow":
        """The last shift, unless another is named. Raises RecorderError and BadFileError."""
        from nastawnia.app.replay.window import ReplayWindow

        with ExitStack() as on_failure:
            recording = on_failure.enter_context(closing(Recording(path)))
            if not (shifts := [each for each in recording.shifts() if shift in (None, each.id)]):
                raise UnreadableError(path, Message("it holds no shift"))
            window = ReplayWindow(recording, shifts[-1], real_clock)
            on_failure.pop_all()

        def change_shift(other: int, to: datetime | None) -> None:
            try:
                self.replay(path, other, to)
            except (RecorderError, BadFileError) as error:
                window.message.setText(str(error).partition("\n")[0])
            else:
                window.close()

        def take_over(saved: SavedShift) -> None:
            def swap() -> None:
                self.resume(saved, how=Continued.RETRIED)
                window.close()

            self.window.leave(swap) if self.window else swap()

        window.shift_chosen.connect(change_shift, Qt.ConnectionType.QueuedConnection)
        window.taken_over.connect(take_over, Qt.ConnectionType.QueuedConnection)
        if moment:
            window.seek(window.player.time_of(moment))
        window.start_clock()
        return self._show(window)

    def catalogue(self) -> QWidget:
        from nastawnia.app.catalogue.window import CatalogueWindow

        window = CatalogueWindow()
        window.start_clock()
        return self._show(window)

    def edit(self, document: "Document | None" = None) -> "Editor":
        """With no document, an empty sheet."""
        from nastawnia.app.editor.document.templates import EMPTY
        from nastawnia.app.editor.window import Editor

        editor = self._show(Editor(document or EMPTY.document()))
        editor.trial_wanted.connect(partial(self._try_out, editor))
        editor.shift_wanted.connect(self._run_timetable)
        editor.post_opened.connect(partial(self._edit_post, editor))
        editor.files.offer_rescue()
        return editor

    def _editors(self) -> list["Editor"]:
        from nastawnia.app.editor.window import Editor

        return [each for each in self.others if isinstance(each, Editor) and each.isVisible()]

    def _edit_copy(self, station: Station | None) -> None:
        """From a trial, both ways lead back to the editor that began it."""
        from nastawnia.app.editor.document.storage import copy_of

        assert self.window is not None
        self.window.clock_bar.pause_button.setChecked(True)
        for editor in reversed(self._editors()):
            if station is None or station.source.startswith(editor.document.text):
                bring_up(editor)
                return
        if station is None or (document := copy_of(station)):
            self.edit(document if station else None)
        else:
            self.window.say(
                _("Open this area's file from the editor, so that its posts are found."), alert=True
            )

    def _edit_post(self, area: "Editor", path: Path) -> None:
        from nastawnia.app.editor.document.storage import open_document

        if opened := [each for each in self._editors() if each.document.path == path.absolute()]:
            bring_up(opened[0])
            return
        try:
            self.edit(open_document(path))
        except BadFileError as error:
            area.say(str(error).partition("\n")[0], alert=True)

    def _try_out(self, editor: "Editor", station: Station, timetable: Timetable) -> None:
        def begin() -> None:
            try:
                window = self.seat(Desk(station, timetable, real_clock, _new_recording(station)))
            except RecorderError as error:
                editor.say(str(error).partition("\n")[0], alert=True)
                return
            window.desk.seat.send(Submit("ANP"))
            # Nobody should watch an empty station, and wonder whether it works.
            first = min((each.due for each in timetable.services if each.due), default=timetable.start)
            window.desk.advance(max(first - timetable.start - _TRIAL_LEAD, 0))
            window.say(_("ANP works the trains; oANP hands them to you. Shift+F4 returns to the editor."))
            bring_up(window)

        self.window.leave(begin) if self.window else begin()

    def edit_timetable(self) -> QWidget:
        """It begins with the trains of the present shift."""
        from nastawnia.app.timetable.window import TimetableWindow

        assert self.window is not None
        editor = TimetableWindow(self.window.desk.seat.station)
        if self.timetable:
            editor.show_timetable(self.timetable)
        editor.shift_wanted.connect(self._run_timetable)
        return self._show(editor)

    def _generate_traffic(self) -> None:
        from nastawnia.app.elsewhere import elsewhere
        from nastawnia.app.timetable.traffic import workable_traffic
        from nastawnia.stations.generator import shortfall

        window = self.window
        assert window is not None

        def take(timetable: Timetable) -> None:
            if timetable.services:
                window.say("")
                self._run_timetable(station, timetable)
            else:
                window.say(str(shortfall(timetable, 1, 1)), alert=True)

        station = window.desk.seat.station
        traffic = partial(workable_traffic, station, seed=random.randrange(10**9), hours=4)
        window.say(_("Planning the trains…"))
        self.planning.start(elsewhere(traffic), take)

    def _run_timetable(self, station: Station, timetable: Timetable) -> None:
        def begin() -> None:
            with self._saying_why_not():
                bring_up(self.open(station, timetable))

        self.window.leave(begin) if self.window else begin()

    def _show(self, window: W) -> W:
        self.others.append(window)
        window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        window.destroyed.connect(lambda: self.others.remove(window))
        window.resize(window.screen().availableSize())
        window.showMaximized()
        return window

    def seat(self, desk: Desk) -> Workstation:
        previous, window = self.window, Workstation(desk)
        self.window, self.timetable = window, None

        # The picture does not wait for the sound device.
        sound_timer, sound_job = QTimer(window, singleShot=True), Job(window)
        sound_timer.timeout.connect(
            lambda: sound_job.start(opening_sound(), partial(setattr, window, "sound"))
        )
        sound_timer.start(_SOUND_AFTER)

        def end() -> None:
            arrangement.remember(window, self._settings)
            sound_timer.stop()
            sound_job.cancel()
            self.planning.cancel()
            if window.sound:
                window.sound.close()
            self.window = None if self.window is window else self.window

        window.closing.connect(end, Qt.ConnectionType.SingleShotConnection)
        window.station_chosen.connect(self._change_station)
        window.shift_chosen.connect(self._resume_file)
        window.replay_chosen.connect(self._replay_file)
        window.catalogue_chosen.connect(self.catalogue)
        window.editor_chosen.connect(self._edit_copy)
        window.timetable_chosen.connect(self.edit_timetable)
        window.traffic_chosen.connect(self._generate_traffic)
        window.hosting_chosen.connect(lambda: self.classes.ask_to_host())
        window.joining_chosen.connect(lambda: self.classes.ask_to_join())
        window.hint_bar.finished.connect(self._note_hints_seen)
        self.usher.adopt(window)
        desk.on_rescue = _tell_of_rescue
        if previous is not None:
            arrangement.remember(previous, self._settings)
        arrangement.recall(window, self._settings)
        # Only now, since the last window to close ends the program.
        if previous is not None:
            previous.close()
            previous.deleteLater()
        if desk.role is None:
            window.files.start_autosave()
        window.start_clock()
        return window

    def _note_hints_seen(self) -> None:
        self._settings.setValue(_HINTS_SEEN, True)
        self._settings.sync()

    @contextmanager
    def _saying_why_not(self) -> Iterator[None]:
        try:
            yield
        except (BadFileError, RecorderError) as error:
            assert self.window is not None
            self.window.say(str(error).partition("\n")[0], alert=True)

    def _change_station(self, name: str) -> None:
        with self._saying_why_not():
            station, timetable, warnings = load(name)
            show_warnings(warnings, self.open(station, timetable))

    def _resume_file(self, path: Path) -> None:
        with self._saying_why_not():
            self.resume(saved_shift.resume(path))

    def _replay_file(self, path: Path) -> None:
        with self._saying_why_not():
            self.replay(path)


def _new_recording(station: Station) -> Path:
    return folders.new_file(folders.recordings(), station.name, ".sqlite")


def _tell_of_rescue(path: Path) -> None:
    print(_("What the recorder could not write is in {file}.").format(file=path), file=sys.stderr)
