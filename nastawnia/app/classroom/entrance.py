"""Leads from a workstation into a class, as its host or as one of its seats."""

import shutil
from collections.abc import Sequence
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings, Qt
from shiboken6 import isValid

from nastawnia.app.background import abandonable, meanwhile
from nastawnia.app.classroom import folder, hosting
from nastawnia.app.classroom.class_window import ClassWindow
from nastawnia.app.classroom.connection import Address, CannotJoinError, Connection, address_of
from nastawnia.app.classroom.defaults import EVERYWHERE, LOOPBACK
from nastawnia.app.classroom.dialogs import HostDialog, JoinDialog
from nastawnia.app.classroom.door import codes_of
from nastawnia.app.classroom.folder import ClassFolder, Plan
from nastawnia.app.classroom.hosting import CannotHostError, Hosting, Invitation
from nastawnia.app.classroom.orientation import Orientation
from nastawnia.app.classroom.protocol import Form
from nastawnia.app.classroom.remote_desk import RemoteDesk
from nastawnia.app.course import syllabus
from nastawnia.app.course.skipped import show_warnings
from nastawnia.app.desk import SeatRole, real_clock
from nastawnia.app.workstation.tools import bring_up
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.language import Message
from nastawnia.stations.bundle import bundled_titles
from nastawnia.stations.finder import load
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.steps import Steps
from nastawnia.training.exercises import sitting
from nastawnia.training.exercises.course import Listed, course
from nastawnia.training.exercises.exercise_file import read_exercise

if TYPE_CHECKING:
    from nastawnia.app.workstation.launcher import Launcher
    from nastawnia.app.workstation.window import Workstation

_ADDRESS, _NAME = "class/address", "course/trainee"
_EARLIER_LISTED = 12


class Entrance:
    def __init__(self, launcher: "Launcher", settings: QSettings) -> None:
        self._launcher, self._settings = launcher, settings
        self.hosting: Hosting | None = None
        self.class_window: ClassWindow | None = None

    @property
    def _window(self) -> "Workstation":
        assert self._launcher.window is not None
        return self._launcher.window

    def ask_to_join(self) -> None:
        address, name = (str(self._settings.value(key, "")) for key in (_ADDRESS, _NAME))
        # Or else a whole class would try to join under the start screen's stand-in.
        name = "" if name == sitting.NO_NAME else name
        dialog: JoinDialog = JoinDialog(
            address, name, lambda: self._try(dialog, self._joining(dialog)), self._window
        )
        self._window.clock_bar.pause_for(dialog)
        dialog.open()

    def asking_to_host(self) -> Steps[None]:
        """The station that is open comes first, so that an instructor can host one of their own."""
        exercises = yield from meanwhile(_exercises)
        station, timetable = self._window.desk.seat.station, self._launcher.timetable
        stations: dict[str, object] = {station.name: (station, timetable)}
        for name, title in bundled_titles().items():
            if title != station.name or timetable is None:
                stations[title] = name
        choices: dict[Form | None, dict[str, object]] = {
            Form.SHARED: stations,
            Form.PRIVATE: {f"{each.title} ({each.id})": each.path for each in exercises},
            None: {each.path.name: each for each in folder.earlier()[:_EARLIER_LISTED]},
        }
        dialog: HostDialog = HostDialog(
            choices, lambda: self._try(dialog, self._hosting(dialog)), self._window
        )
        self._window.clock_bar.pause_for(dialog)
        dialog.open()

    def _try(self, dialog: HostDialog | JoinDialog, steps: Steps[None]) -> None:
        def trying() -> Steps[None]:
            # Whoever cancels the dialog meanwhile must not find themselves in the class.
            dialog.rejected.connect(changing.cancel)
            try:
                yield from steps
            except (BadFileError, RecorderError, CannotHostError, CannotJoinError) as error:
                dialog.say(str(error))
            finally:
                if isValid(dialog):
                    dialog.rejected.disconnect(changing.cancel)

        if not (changing := self._launcher.changing).is_running:
            self._launcher.leave_for(trying())

    def _joining(self, dialog: JoinDialog) -> Steps[None]:
        typed, code, name = dialog.address.text(), dialog.code.text(), dialog.name.text()
        address = address_of(typed, dialog.fingerprint.text())
        desk = yield from abandonable(partial(_connect, address, code, name), RemoteDesk.close)
        self._settings.setValue(_ADDRESS, typed)
        self._settings.setValue(_NAME, desk.connection.welcome.name)
        dialog.accept()
        yield from self.taking_seat(desk)

    def _hosting(self, dialog: HostDialog) -> Steps[None]:
        door = EVERYWHERE if dialog.open_box.isChecked() else LOOPBACK, dialog.port.value()
        choice, secure, by_hand = dialog.choice, dialog.tls_box.isChecked(), dialog.calls_box.isChecked()

        def host() -> tuple[Hosting, RemoteDesk, Sequence[Problem]]:
            with hosting.open_door(*door) as listener:
                place, warnings = _folder_for(choice, calls_by_hand=by_hand)
                if place is not choice:
                    unless_seated.callback(shutil.rmtree, place.path, ignore_errors=True)
                hosted = Hosting(place, listener.dup(), secure=secure)
            unless_seated.callback(hosted.stop)
            invitation = hosted.invitation
            address = Address(LOOPBACK, invitation.port, invitation.fingerprint)
            desk = unless_seated.enter_context(closing(_connect(address, invitation.instructor_code, "")))
            return hosted, desk, warnings

        with ExitStack() as unless_seated:
            hosted, desk, warnings = yield from meanwhile(host)
            dialog.accept()
            window = yield from self.taking_seat(desk, hosted.invitation)
            unless_seated.pop_all()
        self.hosting, window.files.objection = hosted, partial(_who_would_be_cut_off, desk)
        window.closing.connect(partial(self._stop, hosted), Qt.ConnectionType.SingleShotConnection)
        show_warnings(warnings, self.class_window or window)

    def _stop(self, hosted: Hosting) -> None:
        self.hosting = None if self.hosting is hosted else self.hosting
        hosted.stop()

    def taking_seat(self, desk: RemoteDesk, invitation: Invitation | None = None) -> Steps["Workstation"]:
        window, welcome = (yield from self._launcher.seating(desk)), desk.connection.welcome
        window.setWindowTitle(f"{welcome.name} — {window.windowTitle()}")
        window.refreshed.connect(_Farewell(window, desk))
        window.refreshed.connect(lambda: window.timetable_pane.keep_to(desk.posts))
        self.class_window = None
        if desk.role is SeatRole.INSTRUCTOR:
            self.class_window = shown = ClassWindow(window, desk, invitation)
            window.closing.connect(lambda: setattr(self, "class_window", None))
            window.tools.adopt("class", shown)
            window.refreshed.connect(shown.refresh)
            window.class_wanted.connect(partial(bring_up, shown))
            shown.refresh()
            bring_up(shown)
        elif welcome.form is Form.PRIVATE:
            window.coach.show_brief()
        else:
            window.refreshed.connect(orient := Orientation(window, desk))
            orient()
        return window


class _Farewell:
    """Says once why the host has turned the seat away."""

    def __init__(self, window: "Workstation", desk: RemoteDesk) -> None:
        self._window, self._desk = window, desk
        self._said: Message | None = None

    def __call__(self) -> None:
        words = None if self._desk.seat.screen.is_live else self._desk.connection.farewell
        if words and words != self._said:
            self._window.say(str(words), alert=True)
        self._said = words


def _who_would_be_cut_off(desk: RemoteDesk) -> Message | None:
    count = sum(each.connected for each in desk.link.roll.trainees)
    return (
        Message("This ends the class, which can be resumed later. Trainees connected: {count}", count=count)
        if count
        else None
    )


def _connect(address: Address, code: str, name: str) -> RemoteDesk:
    return RemoteDesk(Connection(address, code, name), real_clock)


def _folder_for(choice: object, *, calls_by_hand: bool) -> tuple[ClassFolder, Sequence[Problem]]:
    """With the warnings about its files."""
    if isinstance(choice, ClassFolder):
        return choice, ()
    if isinstance(choice, Path):
        shift = sitting.begin(exercise := read_exercise(choice), signed=False)
        return folder.create(shift, Plan(Form.PRIVATE, codes_of(), paused=True)), exercise.warnings
    station, timetable = choice if isinstance(choice, tuple) else load(str(choice))[:2]
    shift = hosting.free_shift(station, timetable, calls_by_hand=calls_by_hand)
    return folder.create(shift, Plan(Form.SHARED, codes_of(), paused=True)), ()


def _exercises() -> list[Listed]:
    own = (each for each in syllabus.own_exercises().values() if isinstance(each, Listed))
    return [*own, *syllabus.in_order(course())]
