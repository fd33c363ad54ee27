"""Leads from a workstation into a class, as its host or as one of its seats."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings, Qt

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

    def ask_to_join(self) -> JoinDialog:
        address, name = (str(self._settings.value(key, "")) for key in (_ADDRESS, _NAME))
        # Or else a whole class would try to join under the start screen's stand-in.
        name = "" if name == sitting.NO_NAME else name
        dialog = JoinDialog(
            address, name, lambda: self._try(dialog, partial(self._join, dialog)), self._window
        )
        self._window.clock_bar.pause_for(dialog)
        dialog.open()
        return dialog

    def ask_to_host(self) -> HostDialog:
        """The station that is open comes first, so that an instructor can host one of their own."""
        station, timetable = self._window.desk.seat.station, self._launcher.timetable
        stations: dict[str, object] = {station.name: (station, timetable)}
        for name, title in bundled_titles().items():
            if title != station.name or timetable is None:
                stations[title] = name
        choices: dict[Form | None, dict[str, object]] = {
            Form.SHARED: stations,
            Form.PRIVATE: {f"{each.title} ({each.id})": each.path for each in _exercises()},
            None: {each.path.name: each for each in folder.earlier()[:_EARLIER_LISTED]},
        }
        dialog = HostDialog(choices, lambda: self._try(dialog, partial(self._host, dialog)), self._window)
        self._window.clock_bar.pause_for(dialog)
        dialog.open()
        return dialog

    def _try(self, dialog: HostDialog | JoinDialog, go: Callable[[], None]) -> None:
        def attempt() -> None:
            try:
                go()
            except (BadFileError, RecorderError, CannotHostError, CannotJoinError) as error:
                dialog.say(str(error))

        self._window.leave(attempt)

    def _join(self, dialog: JoinDialog) -> None:
        address = address_of(dialog.address.text(), dialog.fingerprint.text())
        desk = RemoteDesk(Connection(address, dialog.code.text(), dialog.name.text()), real_clock)
        self._settings.setValue(_ADDRESS, dialog.address.text())
        self._settings.setValue(_NAME, desk.connection.welcome.name)
        dialog.accept()
        self.take_seat(desk)

    def _host(self, dialog: HostDialog) -> None:
        with hosting.open_door(
            EVERYWHERE if dialog.open_box.isChecked() else LOOPBACK, dialog.port.value()
        ) as listener:
            place, warnings = _folder_for(dialog)
            hosted = Hosting(place, listener.dup(), secure=dialog.tls_box.isChecked())
        invitation = hosted.invitation
        try:
            address = Address(LOOPBACK, invitation.port, invitation.fingerprint)
            desk = RemoteDesk(Connection(address, invitation.instructor_code), real_clock)
        except CannotJoinError:
            hosted.stop()
            raise
        dialog.accept()
        window, self.hosting = self.take_seat(desk, invitation), hosted
        window.files.objection = partial(_who_would_be_cut_off, desk)
        window.closing.connect(partial(self._stop, hosted), Qt.ConnectionType.SingleShotConnection)
        show_warnings(warnings, self.class_window or window)

    def _stop(self, hosted: Hosting) -> None:
        self.hosting = None if self.hosting is hosted else self.hosting
        hosted.stop()

    def take_seat(self, desk: RemoteDesk, invitation: Invitation | None = None) -> "Workstation":
        window, welcome = self._launcher.seat(desk), desk.connection.welcome
        window.setWindowTitle(f"{welcome.name} — {window.windowTitle()}")
        window.refreshed.connect(_Farewell(window, desk))
        window.refreshed.connect(lambda: window.timetable_pane.keep_to(desk.posts))
        self.class_window = None
        if desk.role is SeatRole.INSTRUCTOR:
            self.class_window = shown = ClassWindow(window, desk, invitation)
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


def _folder_for(dialog: HostDialog) -> tuple[ClassFolder, Sequence[Problem]]:
    """With the warnings about its files."""
    choice = dialog.choice
    if isinstance(choice, ClassFolder):
        return choice, ()
    if isinstance(choice, Path):
        shift = sitting.begin(exercise := read_exercise(choice), signed=False)
        return folder.create(shift, Plan(Form.PRIVATE, codes_of(), paused=True)), exercise.warnings
    station, timetable = choice if isinstance(choice, tuple) else load(str(choice))[:2]
    shift = hosting.free_shift(station, timetable, calls_by_hand=dialog.calls_box.isChecked())
    return folder.create(shift, Plan(Form.SHARED, codes_of(), paused=True)), ()


def _exercises() -> list[Listed]:
    own = (each for each in syllabus.own_exercises().values() if isinstance(each, Listed))
    return [*own, *syllabus.in_order(course())]
