"""Leads from the start screen to an exercise, and from its debrief to what is chosen there.

The exercises' modules are imported when one is wanted, since the first picture needs none.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QSettings
from shiboken6 import isValid

from nastawnia.app import folders, saved_shift
from nastawnia.app.background import importing, meanwhile
from nastawnia.app.course.skipped import show_warnings
from nastawnia.app.workstation.tools import bring_up
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.commands.table import DUTY_CODE
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.language import _
from nastawnia.stations.problems import BadFileError
from nastawnia.steps import Steps, finish
from nastawnia.training.marking.marks import Remark
from nastawnia.training.progress import Continued

if TYPE_CHECKING:
    from nastawnia.app.course.debrief import Debrief
    from nastawnia.app.course.report import Report
    from nastawnia.app.course.second_look import Reel
    from nastawnia.app.course.start_screen import StartScreen
    from nastawnia.app.workstation.launcher import Launcher
    from nastawnia.app.workstation.window import Workstation
    from nastawnia.training.exercises.model import Exercise

_AT_START, _TRAINEE = "course/show-at-start", "course/trainee"


class Past(NamedTuple):
    """What a shift's window cannot learn from the shift."""

    exercise: "Exercise | None" = None
    reels: tuple["Reel", ...] = ()
    """The recordings of what led up to it."""


class Usher:
    def __init__(self, launcher: "Launcher", settings: QSettings) -> None:
        self._launcher, self._settings = launcher, settings
        self.start_screen: StartScreen | None = None
        self.past = Past()

    @property
    def _window(self) -> "Workstation":
        assert self._launcher.window is not None
        return self._launcher.window

    @property
    def shows_at_start(self) -> bool:
        return bool(self._settings.value(_AT_START, True, bool))

    def adopt(self, window: "Workstation") -> None:
        self.past = Past()
        self._dismiss()
        window.start_screen_chosen.connect(self._ask_for_start_screen)
        window.closing.connect(self._dismiss)
        window.coach.debrief_made.connect(self._adopt_debrief)
        window.coach.result_stored.connect(partial(self._remember, _TRAINEE))

    def beginning(
        self, exercise: "Exercise", trainee: str = "", seed: int | None = None, record: Path | None = None
    ) -> Steps["Workstation"]:
        from nastawnia.training.exercises.sitting import begin

        shift = yield from meanwhile(partial(begin, exercise, trainee, seed))
        desk = self._launcher.new_desk(exercise.station, None, record, begun=shift)
        window = yield from self._launcher.seating(desk)
        self.past = Past(exercise)
        window.coach.show_brief()
        return window

    def show_start_screen(self) -> "StartScreen":
        return finish(self._showing_start_screen())

    def _ask_for_start_screen(self) -> None:
        self._launcher.change(self._showing_start_screen())

    def _showing_start_screen(self) -> Steps["StartScreen"]:
        if self.start_screen is None:
            yield from importing("nastawnia.app.course.start_screen")
            from nastawnia.app.course.start_screen import StartScreen
            from nastawnia.app.course.syllabus import on_offer

            offer = yield from meanwhile(on_offer)
            window = self._window
            if window.coach.debrief is not None:
                window.coach.debrief.reject()
            trainee = str(self._settings.value(_TRAINEE, ""))
            self.start_screen = screen = StartScreen(trainee, offer, window.files.other_autosaves(), window)
            screen.at_start_box.setChecked(self.shows_at_start)
            self._connect(screen)
            window.clock_bar.pause_for(screen)
        bring_up(self.start_screen)
        return self.start_screen

    def _connect(self, screen: "StartScreen") -> None:
        def choosing(take: Callable[..., Steps[object]]) -> Callable[[object], None]:
            def choose(choice: object) -> None:
                # Somebody who has typed a name and gone straight on means to be that person.
                screen.add_trainee()
                self._remember(_TRAINEE, screen.trainee)
                self._leave_for(screen, take(choice, screen.trainee))

            return choose

        ask, course, free = self._window.files.ask_for, screen.course_page, screen.free_page
        exercise, station, shift = map(choosing, (self._beginning_file, self._working, self._resuming))
        course.exercise_chosen.connect(exercise)
        free.stations.chosen.connect(station)
        free.shifts.chosen.connect(shift)
        yaml, saves = "*.yaml *.yml", f"*{saved_shift.SUFFIX}"
        own = folders.exercises() if folders.exercises().is_dir() else Path.home()
        course.file_wanted.connect(partial(ask, _("Open an exercise"), own, yaml, exercise, screen))
        free.station_file_wanted.connect(partial(ask, _("Open a station"), Path(), yaml, station, screen))
        free.shift_file_wanted.connect(partial(ask, _("Resume a shift"), Path.home(), saves, shift, screen))
        screen.joining_wanted.connect(partial(self._go_to_class, screen, self._window.joining_chosen.emit))
        screen.hosting_wanted.connect(partial(self._go_to_class, screen, self._window.hosting_chosen.emit))
        screen.host_button.setEnabled(self._window.desk.role is None)
        screen.at_start_box.toggled.connect(partial(self._remember, _AT_START))
        screen.finished.connect(lambda: self._remember(_TRAINEE, screen.trainee))
        screen.finished.connect(lambda: setattr(self, "start_screen", None))

    def _go_to_class(self, screen: "StartScreen", ask: Callable[[], None]) -> None:
        screen.add_trainee()
        screen.reject()
        ask()

    def _dismiss(self) -> None:
        if self.start_screen is not None:
            self.start_screen.reject()

    def _remember(self, key: str, value: object) -> None:
        self._settings.setValue(key, value)
        self._settings.sync()

    def _leave_for(self, dialog: "StartScreen | Debrief", steps: Steps[object]) -> None:
        self._launcher.leave_for(_trying(dialog, steps))

    def _beginning_file(self, path: Path, trainee: str) -> Steps[None]:
        exercise = yield from _reading(path)
        window = yield from self.beginning(exercise, trainee)
        show_warnings(exercise.warnings, window.coach.brief or window)

    def _working(self, station: str | Path, trainee: str) -> Steps[None]:
        from nastawnia.training.exercises.sitting import NO_NAME

        window = yield from self._launcher.opening_file(str(station))
        if trainee != NO_NAME:
            window.desk.seat.send(Submit(f"{DUTY_CODE} {trainee}"))

    def _resuming(self, path: Path, _trainee: str) -> Steps[object]:
        """An exercise stays with whoever began it."""
        return self._launcher.resuming_file(path)

    def _adopt_debrief(self, debrief: "Debrief") -> None:
        debrief.replay_chosen.connect(lambda it: self._launcher.change(_trying(debrief, self._replaying(it))))
        debrief.retry_chosen.connect(lambda it: self._leave_for(debrief, self._retrying(it)))
        debrief.again_chosen.connect(lambda: self._leave_for(debrief, self._repeating(debrief)))
        debrief.next_chosen.connect(lambda: self._leave_for(debrief, self._going_on(debrief.report)))
        debrief.course_chosen.connect(self._ask_for_start_screen)

    def _reels(self) -> list["Reel"]:
        from nastawnia.app.course.second_look import reels_of

        return [*self.past.reels, *reels_of(self._window.desk)]

    def _replaying(self, remark: Remark) -> Steps[None]:
        from nastawnia.app.course.second_look import moment_of

        reel, moment = moment_of(self._reels(), remark)
        replay = yield from self._launcher.replaying(reel.path, reel.shift, moment)
        replay.message.setText(f"{remark.clause}: {remark.what}")

    def _retrying(self, remark: Remark) -> Steps[None]:
        from nastawnia.app.course.second_look import just_before

        exercise = self.past.exercise
        saved, reels = yield from meanwhile(partial(just_before, self._reels(), remark))
        window = yield from self._launcher.resuming(saved, how=Continued.RETRIED)
        self.past = Past(exercise, tuple(reels))
        window.say(_("{should} F5 starts the clock.").format(should=remark.should))

    def _repeating(self, debrief: "Debrief") -> Steps[None]:
        from nastawnia.app.course.syllabus import file_of

        sat, exercise = self._window.desk.staff.office.sitting, self.past.exercise
        assert sat is not None
        if exercise is None and (path := file_of(sat)):
            exercise = yield from _reading(path)
        if exercise is None:
            debrief.say(_("Open the exercise's file from the start screen to begin it again."))
        else:
            yield from self.beginning(exercise, debrief.report.trainee, sat.seed)

    def _going_on(self, report: "Report") -> Steps[None]:
        from nastawnia.app.course.syllabus import after

        if following := (yield from meanwhile(partial(after, report.outcome.exercise))):
            yield from self._beginning_file(following.path, report.trainee)
        else:
            yield from self._showing_start_screen()


def _reading(path: Path) -> Steps["Exercise"]:
    from nastawnia.training.exercises.exercise_file import read_exercise

    return meanwhile(partial(read_exercise, path))


def _trying(dialog: "StartScreen | Debrief", steps: Steps[object]) -> Steps[None]:
    """What goes wrong is said where it was chosen, unless that has been closed meanwhile."""
    from nastawnia.app.course.second_look import NotRecordedError

    try:
        yield from steps
    except (BadFileError, RecorderError, NotRecordedError) as error:
        if isValid(dialog):
            dialog.say(str(error))
