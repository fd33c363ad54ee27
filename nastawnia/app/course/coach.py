"""Shows an exercise in the workstation, from its brief to its debrief."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QDialog, QMenu, QMessageBox, QVBoxLayout, QWidget

from nastawnia.app import folders
from nastawnia.app.workstation.actions import add, with_keys
from nastawnia.app.workstation.incident_dialog import IncidentDialog
from nastawnia.app.workstation.tools import Tools, bring_up
from nastawnia.language import _
from nastawnia.simulation.inputs import HandIn
from nastawnia.simulation.performing import perform
from nastawnia.training import progress
from nastawnia.training.progress import Continued

if TYPE_CHECKING:
    from nastawnia.app.course.brief import Brief
    from nastawnia.app.course.debrief import Debrief
    from nastawnia.app.course.report import Report
    from nastawnia.app.workstation.window import Workstation


class ExerciseTools(Tools):
    def show_instructor(self) -> None:
        """Not even if it was open when the station was last left: the marks could not be trusted."""
        self._main.say(_("The instructor's window is not available in an exercise."))


class Coach(QObject):
    """In free running it has only the debrief to give."""

    debrief_made = Signal(object)
    result_stored = Signal(str)
    """Whose it is."""

    def __init__(self, main: "Workstation") -> None:
        super().__init__(main)
        self._main, self._desk = main, main.desk
        self._director = director = main.desk.exercise
        self.panel = self.pointing = None
        if director:
            from nastawnia.app.course.coach_panel import CoachPanel
            from nastawnia.app.course.pointing import Pointing

            self.panel = CoachPanel(director)
            self.pointing = Pointing(main, self.panel.show_button)
        self.brief: Brief | None = None
        self.debrief: Debrief | None = None
        self.continued = Continued.NO
        self._step: int | None = None
        self._is_over = director is not None and director.sitting.ended is not None
        """One that is opened after its end has had its result stored."""
        self._final: Report | None = None
        if self.panel and self.pointing:
            self.panel.show_button.clicked.connect(self.pointing.show_targets)
            self.panel.end_button.clicked.connect(self.ask_to_hand_in)
        main.closing.connect(self._close_dialogs)

    def under(self, picture: QWidget) -> QWidget:
        """The picture gives the room, since the telephone and the books have none to spare."""
        if self.panel is None:
            return picture
        both = QWidget()
        column = QVBoxLayout(both)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(picture, 1)
        column.addWidget(self.panel)
        return both

    def attach(self, menu: QMenu) -> None:
        menu.addSeparator()
        if self.panel is not None:
            add(menu, _("The brief"), lambda: self.show_brief(has_begun=True), "Ctrl+Shift+B")
            add(menu, _("Go to the exercise's text"), self.panel.text.setFocus, "Alt+0")
            add(menu, _("Show me"), self.panel.show_button.click, "F11")
            add(menu, _("Hand in") + "…", self.ask_to_hand_in, "Ctrl+Shift+H")
        add(menu, _("Debrief"), self.show_debrief, "Ctrl+Shift+D")

    def refresh(self) -> None:
        if self._director is None or self.panel is None or self.pointing is None:
            return
        sitting, step = self._director.sitting, self._director.lesson_step
        if self._step != (index := sitting.lesson_step if sitting.ended is None else -1):
            self._step = index
            self._main.clock_bar.speed_box.setCurrentIndex(0)
            self.pointing.point_at(step.points_at if step else ())
        self.panel.refresh(self._desk.shift.now)
        self.pointing.refresh()
        if self._director.plot.lesson:
            office = self._main.office
            for window in filter(None, (office.orders, office.books, office.dialog, self._main.tools.uzk)):
                self.panel.echo_in(window)
        if sitting.ended is not None:
            self._main.clock_bar.stop()
            if not self._is_over:
                self._is_over = True
                self._conclude()

    def show_brief(self, *, has_begun: bool = False) -> None:
        from nastawnia.app.course.brief import Brief
        from nastawnia.training.exercises.sitting import outcome_of

        if self._director is not None and self.brief is None:
            outcome = outcome_of(self._desk.staff)
            self.brief = Brief(self._director.plot, outcome, self._main, has_begun=has_begun)
            self.brief.addActions(with_keys(self._main.menuBar()))
            self.brief.finished.connect(lambda: setattr(self, "brief", None))
            self._main.clock_bar.pause_for(self.brief)
        if self.brief is not None:
            bring_up(self.brief)

    def ask_to_hand_in(self) -> None:
        if self._is_over:
            self.show_debrief()
            return
        words = _("Hand the exercise in as it stands? What is left undone counts against you.")
        question = QMessageBox(QMessageBox.Icon.NoIcon, "Nastawnia", words, parent=self._main)
        end = question.addButton(_("Hand in"), QMessageBox.ButtonRole.AcceptRole)
        question.setDefaultButton(question.addButton(_("Carry on"), QMessageBox.ButtonRole.RejectRole))
        end.clicked.connect(self._hand_in, Qt.ConnectionType.QueuedConnection)
        self._main.clock_bar.pause_for(question)
        question.open()

    def show_debrief(self) -> None:
        from nastawnia.app.course.debrief import Debrief
        from nastawnia.app.course.report import report_of

        if self._director is not None and not self._is_over:
            self._main.say(_("The findings are shown when the exercise ends, or when you hand it in."))
            return
        self._close_dialogs()
        self.debrief = debrief = Debrief(self._final or report_of(self._desk, self.continued), self._main)
        debrief.finished.connect(lambda: setattr(self, "debrief", None))
        if self._desk.role is not None:
            debrief.keep_to_class()
        self._main.clock_bar.pause_for(debrief)
        self.debrief_made.emit(debrief)
        bring_up(debrief)

    def _hand_in(self) -> None:
        perform(self._desk.shift, HandIn())
        self._desk.advance(0)
        self._main.refresh()

    def _conclude(self) -> None:
        from nastawnia.app.course.report import report_of

        self._final = report = report_of(self._desk, self.continued)
        self._main.entry.withdraw()
        # Or else the newest autosave would be one from just before the end.
        self._main.files.save_last()
        self.show_debrief()
        assert self.debrief is not None
        if self._desk.role is not None:
            self.debrief.say(_("The instructor has your result."), alert=False)
            return
        try:
            progress.store(folders.progress(), report.trainee, report.result())
        except OSError as error:
            words = _("The result cannot be stored in {folder}: {cause}. Save the report to keep it.")
            self.debrief.say(words.format(folder=folders.progress(), cause=error.strerror))
        else:
            self.result_stored.emit(report.trainee)
        for accident in self._main.findChildren(IncidentDialog):
            accident.raise_()
            accident.activateWindow()

    def _close_dialogs(self) -> None:
        dialogs: tuple[QDialog | None, ...] = (self.brief, self.debrief)
        for dialog in filter(None, dialogs):
            dialog.reject()
