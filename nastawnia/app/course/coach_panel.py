"""The strip under the picture in an exercise: what to do now, the goals, and the time left."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QTextDocument
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QPushButton, QSizePolicy, QWidget

from nastawnia.app.course import looks, markup
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.training.exercises.director import Director
from nastawnia.training.words import SECOND

_LEAST, _AROUND_TEXT = 84, 40
_LARGEST_SHARE = 0.19
"""Of the window's height. What does not fit is scrolled."""


class CoachPanel(QFrame):
    def __init__(self, director: Director) -> None:
        super().__init__()
        self._director = director
        self._shown: object = None
        self._prose = ""
        self.setObjectName("coach")
        self.setStyleSheet(looks.STYLE)
        self.heading, self.time_left = plain_label("step"), plain_label()
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.text, self.goals = markup.Page(_("What to do")), markup.Page(_("Goals"))
        self.goals.setObjectName("goals")
        self.show_button, self.end_button = QPushButton(_("Show me") + " (F11)"), QPushButton()
        self.show_button.setVisible(bool(director.plot.lesson))
        for button in (self.show_button, self.end_button):
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for page in (self.text, self.goals):
            page.document().setDocumentMargin(0)
            page.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        grid = QGridLayout(self)
        grid.setContentsMargins(12, 4, 8, 4)
        grid.setHorizontalSpacing(20)
        grid.setVerticalSpacing(2)
        grid.addLayout(top := looks.row(self.heading, self.show_button), 0, 0)
        top.setStretch(0, 1)
        grid.addLayout(looks.row(self.time_left, None, self.end_button), 0, 1)
        grid.addWidget(self.text, 1, 0)
        grid.addWidget(self.goals, 1, 1)
        grid.setRowStretch(1, 1)
        grid.setColumnStretch(0, 2)
        grid.setColumnStretch(1, 1)
        self.setFixedHeight(_LEAST)

    def refresh(self, now: int) -> None:
        director, sitting, plot = self._director, self._director.sitting, self._director.plot
        left = max(0, director.deadline - (now if sitting.ended is None else sitting.ended)) // SECOND
        self.time_left.setText(_("Time left: {time}").format(time=f"{left // 60}:{left % 60:02}"))
        if self._shown == (shown := (sitting.lesson_step, len(sitting.goals), sitting.ended)):
            return
        self._shown = shown
        heading, text, step = str(plot.title), str(plot.brief), director.lesson_step
        if step is not None:
            heading = _("{title}: step {number} of {count}").format(
                title=heading, number=sitting.lesson_step + 1, count=len(plot.lesson)
            )
            text = str(step.say)
        elif sitting.ended is not None:
            text = _("The exercise is over. The debrief says how it went.")
        elif plot.lesson:
            text = _(
                "That was the last step. The exercise ends once its goals are reached and all is settled."
            )
        self.heading.setText(heading)
        self._prose = markup.prose(text)
        self.text.show_html(self._prose)
        self.goals.show_html(self._checklist())
        self.show_button.setEnabled(bool(step and step.points_at))
        self.end_button.setText((_("Hand in") if sitting.ended is None else _("Debrief")) + "…")

    def echo_in(self, window: QWidget) -> None:
        """On a small monitor the books and the order pad cover this strip, so they repeat its text."""
        if (layout := window.layout()) is None:
            return
        if not isinstance(echo := layout.menuBar(), QLabel):
            echo = QLabel(window, wordWrap=True, textFormat=Qt.TextFormat.RichText)
            echo.setObjectName("echo")
            echo.setStyleSheet(looks.STYLE)
            layout.setMenuBar(echo)
            echo.show()
        echo.setText(self._prose)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Room for the longest step, so that the picture keeps its size from one step to the next."""
        plot = self._director.plot
        texts = [markup.prose(str(each)) for each in [step.say for step in plot.lesson] or [plot.brief]]
        heights = [_height(self.goals, self._checklist()), *(_height(self.text, each) for each in texts)]
        most = round(self.window().height() * _LARGEST_SHARE)
        self.setFixedHeight(max(_LEAST, min(max(heights) + _AROUND_TEXT, most)))

    def _checklist(self) -> str:
        """What is still to be done comes first, where a long list is not scrolled out of view."""
        reached = self._director.sitting.goals
        goals = [(str(each.text), reached.get(index)) for index, each in enumerate(self._director.plot.goals)]
        return markup.checklist(sorted(goals, key=lambda goal: len(goals) > 4 and goal[1] is not None))


def _height(page: markup.Page, html: str) -> int:
    document = QTextDocument(defaultFont=page.font(), documentMargin=0)
    document.setHtml(html)
    document.setTextWidth(page.width() - 12)
    return round(document.size().height())
