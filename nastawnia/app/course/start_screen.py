"""Where a trainee says who they are, and chooses an exercise, a station or a shift to go on with."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QLabel,
    QLineEdit,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app import desktop_entry, folders
from nastawnia.app.course import looks, syllabus
from nastawnia.app.course.course_page import CoursePage
from nastawnia.app.course.free_page import FreePage
from nastawnia.app.course.progress_page import ProgressPage
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.training.exercises.sitting import NO_NAME
from nastawnia.training.progress import read_progress, store
from nastawnia.training.rulebook.reader import rulebook_from

_MOST_LINES = 3


class StartScreen(QDialog):
    joining_wanted = Signal()
    hosting_wanted = Signal()

    def __init__(self, trainee: str, offer: syllabus.Offer, autosaves: list[Path], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"{_('Start screen')} — Nastawnia")
        self.setStyleSheet(looks.STYLE)
        self._progress = read_progress(folders.progress())
        self.trainee_box = QComboBox(minimumContentsLength=20)
        self.trainee_box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.name_line = QLineEdit(placeholderText=_("New here? Type your name"))
        self.name_line.setAccessibleName(_("A new trainee's name"))
        self.name_line.setFixedWidth(260)
        self.add_button = looks.button(_("&Add"), self._add_and_go_on)
        self.course_page, self.free_page = CoursePage(offer), FreePage(autosaves)
        self.progress_page = ProgressPage(syllabus.in_order(self.course_page.chapters))
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.addTab(self.course_page, _("&Course"))
        self.tabs.addTab(self.free_page, _("&Free running"))
        self.tabs.addTab(self.progress_page, _("&Progress"))
        self.message = plain_label("failure", wrap=True)
        self.at_start_box = QCheckBox(_("&Show this screen at start"))
        self.menu_button = looks.button(_("Add to the applications menu"), self._add_to_menu)
        self.join_button = looks.button(_("Join a class") + "…", self.joining_wanted.emit)
        self.host_button = looks.button(_("Host a class") + "…", self.hosting_wanted.emit)
        self.close_button = looks.button(_("To the workstation") + " (Esc)", self.reject)
        self._arrange()
        self._list_trainees(trainee)
        self.trainee_box.currentIndexChanged.connect(self._show_progress)
        self._tell_of_problems()

    @property
    def trainee(self) -> str:
        return self.trainee_box.currentText()

    def add_trainee(self) -> None:
        """Whoever is typed in the line. A name that is known already is only chosen."""
        if not (name := self._progress.known_as(self.name_line.text())):
            return
        if name not in self._progress.results:
            self._progress.results[name] = []
            try:
                store(folders.progress(), name)
            except OSError as error:
                words = _("Progress cannot be stored in {folder}: {cause}.")
                self.say(words.format(folder=folders.progress(), cause=error.strerror))
        self.name_line.clear()
        self._list_trainees(name)

    def say(self, text: str) -> None:
        self.message.setText("\n".join(text.splitlines()[:_MOST_LINES]))
        self.message.setVisible(bool(text))

    def _add_and_go_on(self) -> None:
        """Enter in the empty line passes the name over."""
        goes_on = bool(self.name_line.text().strip()) or self.focusWidget() is self.name_line
        self.add_trainee()
        (self.course_page.tree if goes_on else self.name_line).setFocus()

    def _add_to_menu(self) -> None:
        try:
            desktop_entry.install()
        except OSError:
            self.say(_("{file} cannot be written").format(file=desktop_entry.place()))
        else:
            self.menu_button.setText(_("It is in the applications menu"))
            self.menu_button.setEnabled(False)

    def _list_trainees(self, chosen: str) -> None:
        chosen = self._progress.known_as(chosen) or next(iter(self._progress.trainees), NO_NAME)
        self.trainee_box.blockSignals(True)
        self.trainee_box.clear()
        self.trainee_box.addItems(names := list(dict.fromkeys((*self._progress.trainees, chosen))))
        self.trainee_box.setCurrentIndex(names.index(chosen))
        self.trainee_box.blockSignals(False)
        self._show_progress()

    def _show_progress(self) -> None:
        for page in (self.course_page, self.progress_page):
            page.show_progress(self._progress, self.trainee)

    def _tell_of_problems(self) -> None:
        lines = [self.course_page.failure]
        if problems := self._progress.problems:
            words = _("Records of progress that cannot be read, and are left as they are: {count}.")
            lines += (words.format(count=len(problems)), *map(str, problems))
        self.say("\n".join(filter(None, lines)))

    def _arrange(self) -> None:
        title, rulebook, who = plain_label("name"), plain_label("note", wrap=True), QLabel(_("&Trainee:"))
        title.setText("Nastawnia")
        rulebook.setText(str(rulebook_from("").title))
        who.setBuddy(self.trainee_box)
        column = QVBoxLayout(self)
        column.setContentsMargins(18, 12, 18, 12)
        column.addLayout(looks.row(title, None, who, self.trainee_box, self.name_line, self.add_button))
        for widget, stretch in ((self.tabs, 1), (self.message, 0), (rulebook, 0)):
            column.addWidget(widget, stretch)
        onward = (self.join_button, self.host_button, self.close_button)
        column.addLayout(looks.row(self.at_start_box, self.menu_button, None, *onward))
        self.menu_button.setObjectName("quiet")
        self.menu_button.setVisible(desktop_entry.is_wanted())
        self.add_button.setDefault(True)
        (self.course_page.tree if self._progress.results else self.name_line).setFocus()
        looks.fit(self, 1160, 760)
