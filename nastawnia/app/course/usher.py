"""Leads from the start screen to an exercise, and from its debrief to what is chosen there."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QSettings

from nastawnia.app import folders, saved_shift
from nastawnia.app.course import syllabus
from nastawnia.app.course.skipped import show_warnings
from nastawnia.app.workstation.tools import bring_up
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.commands.table import DUTY_CODE
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.language import _
from nastawnia.stations.finder import load
from nastawnia.stations.problems import BadFileError
from nastawnia.training.exercises import sitting
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.exercises.model import Exercise
from nastawnia.training.marking.marks import Remark
from nastawnia.training.progress import Continued

if TYPE_CHECKING:
    from nastawnia.app.course.debrief import Debrief
    from nastawnia.app.course.second_look import Reel
    from nastawnia.app.course.start_screen import StartScreen
    from nastawnia.app.workstation.launcher import Launcher
    from nastawnia.app.workstation.window import Workstation

_AT_START, _TRAINEE = "course/show-at-start", "course/trainee"


class Past(NamedTuple):
    """What a shift's window cannot learn from the shift."""

    exercise: Exercise | None = None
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
        window.start_screen_chosen.connect(self.show_start_screen)
        window.closing.connect(self._dismiss)
        window.coach.debrief_made.connect(self._adopt_debrief)
        window.coach.result_stored.connect(partial(self._remember, _TRAINEE))

    def begin(
        self, exercise: Exercise, trainee: str = "", seed: int | None = None, record: Path | None = None
    ) -> "Workstation":
        window = self._launcher.begin(sitting.begin(exercise, trainee, seed), record)
        self.past = Past(exercise)
        window.coach.show_brief()
        return window

    def show_start_screen(self) -> "StartScreen":
        from nastawnia.app.course.start_screen import StartScreen

        if self.start_screen is None:
            window = self._window
            if window.coach.debrief is not None:
                window.coach.debrief.reject()
            trainee = str(self._settings.value(_TRAINEE, ""))
            self.start_screen = screen = StartScreen(trainee, window.files.other_autosaves(), window)
            screen.at_start_box.setChecked(self.shows_at_start)
            self._connect(screen)
            window.clock_bar.pause_for(screen)
        bring_up(self.start_screen)
        return self.start_screen

    def _connect(self, screen: "StartScreen") -> None:
        def choosing(take: Callable[..., None]) -> Callable[[object], None]:
            def choose(choice: object) -> None:
                # Somebody who has typed a name and gone straight on means to be that person.
                screen.add_trainee()
                self._remember(_TRAINEE, screen.trainee)
                self._leave_for(screen, partial(take, choice, screen.trainee))

            return choose

        ask, course, free = self._window.files.ask_for, screen.course_page, screen.free_page
        exercise, station, shift = map(choosing, (self._begin_file, self._work, self._resume))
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

    def _leave_for(self, dialog: "StartScreen | Debrief", go: Callable[[], object]) -> None:
        self._window.leave(partial(_trying, dialog, go))

    def _begin_file(self, path: Path, trainee: str) -> None:
        window = self.begin(exercise := read_exercise(path), trainee)
        show_warnings(exercise.warnings, window.coach.brief or window)

    def _work(self, station: str | Path, trainee: str) -> None:
        plan, trains, warnings = load(str(station))
        window = self._launcher.open(plan, trains)
        show_warnings(warnings, window)
        if trainee != sitting.NO_NAME:
            window.desk.seat.send(Submit(f"{DUTY_CODE} {trainee}"))

    def _resume(self, path: Path, _trainee: str) -> None:
        """An exercise stays with whoever began it."""
        self._launcher.resume(saved_shift.resume(path))

    def _adopt_debrief(self, debrief: "Debrief") -> None:
        debrief.replay_chosen.connect(lambda it: _trying(debrief, partial(self._replay, it)))
        debrief.retry_chosen.connect(lambda it: self._leave_for(debrief, partial(self._retry, it)))
        debrief.again_chosen.connect(partial(self._leave_for, debrief, partial(self._again, debrief)))
        debrief.next_chosen.connect(partial(self._leave_for, debrief, partial(self._next, debrief)))
        debrief.course_chosen.connect(self.show_start_screen)

    def _reels(self) -> list["Reel"]:
        from nastawnia.app.course.second_look import reels_of

        return [*self.past.reels, *reels_of(self._window.desk)]

    def _replay(self, remark: Remark) -> None:
        from nastawnia.app.course.second_look import moment_of

        reel, moment = moment_of(self._reels(), remark)
        replay = self._launcher.replay(reel.path, reel.shift, moment)
        replay.message.setText(f"{remark.clause}: {remark.what}")

    def _retry(self, remark: Remark) -> None:
        from nastawnia.app.course.second_look import just_before

        exercise, (saved, reels) = self.past.exercise, just_before(self._reels(), remark)
        window = self._launcher.resume(saved, how=Continued.RETRIED)
        self.past = Past(exercise, tuple(reels))
        window.say(_("{should} F5 starts the clock.").format(should=remark.should))

    def _again(self, debrief: "Debrief") -> None:
        sat = self._window.desk.staff.office.sitting
        assert sat is not None
        if self.past.exercise is not None:
            self.begin(self.past.exercise, debrief.report.trainee, sat.seed)
        elif path := syllabus.file_of(sat):
            self.begin(read_exercise(path), debrief.report.trainee, sat.seed)
        else:
            debrief.say(_("Open the exercise's file from the start screen to begin it again."))

    def _next(self, debrief: "Debrief") -> None:
        if following := syllabus.after(debrief.report.outcome.exercise):
            self._begin_file(following.path, debrief.report.trainee)
        else:
            self.show_start_screen()


def _trying(dialog: "StartScreen | Debrief", go: Callable[[], object]) -> None:
    """What goes wrong is said where it was chosen."""
    from nastawnia.app.course.second_look import NotRecordedError

    try:
        go()
    except (BadFileError, RecorderError, NotRecordedError) as error:
        dialog.say(str(error))
