"""The quiz: a symbol in one state, and four meanings to choose from."""

from functools import partial
from random import randint

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QPushButton, QSpinBox, QVBoxLayout, QWidget

from nastawnia.app.catalogue.bench import Bench, SpecimenView
from nastawnia.app.catalogue.quiz import CHOICES, LENGTH, Quiz
from nastawnia.app.catalogue.specimen import PICTURES, State
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _

_LAST_SEED = 9999


class QuizPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.quiz: Quiz | None = None
        self._index = 0
        self.seed = QSpinBox(minimum=1, maximum=_LAST_SEED, value=randint(1, _LAST_SEED))
        self.start_button = QPushButton(_("Start again"), autoDefault=True)
        self.score = plain_label("words")
        self.question = plain_label("words", wrap=True)
        self.view, self.mistaken_view = SpecimenView(), SpecimenView()
        self.choices = [QPushButton(autoDefault=True) for _index in range(CHOICES)]
        self.verdict = plain_label("words", wrap=True)
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.next_button = QPushButton(_("Next question"), autoDefault=True)
        self._arrange()
        self.setFocusProxy(self.choices[0])
        self.start_button.clicked.connect(self.start)
        self.next_button.clicked.connect(self._go_on)
        for index, button in enumerate(self.choices):
            button.setObjectName("choice")
            button.clicked.connect(partial(self._answer, index))

    def _arrange(self) -> None:
        label = QLabel(_("Quiz number (the same number gives the same questions):"))
        label.setBuddy(self.seed)
        top, buttons, grid = QHBoxLayout(), QVBoxLayout(), QGridLayout(self)
        for widget in (label, self.seed, self.start_button):
            top.addWidget(widget)
        top.addStretch()
        top.addWidget(self.score)
        for button in (*self.choices, self.next_button):
            buttons.addWidget(button)
        grid.setSpacing(12)
        grid.addLayout(top, 0, 0, 1, 2)
        grid.addWidget(self.question, 1, 0, 1, 2)
        grid.addWidget(self.view, 2, 0)
        grid.addLayout(buttons, 2, 1)
        grid.addWidget(self.mistaken_view, 3, 0)
        grid.addWidget(self.verdict, 3, 1)
        for index in (0, 1):
            grid.setColumnStretch(index, 1)
            grid.setRowStretch(index + 2, 1)

    def start(self) -> None:
        self.quiz, self._index = Quiz(self.seed.value()), 0
        self._ask(self.quiz)

    def refresh(self, phase: int) -> None:
        self.view.refresh(phase)
        self.mistaken_view.refresh(phase)

    def showEvent(self, event: QShowEvent) -> None:
        if self.quiz is None:
            self.start()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if 0 <= (index := event.key() - Qt.Key.Key_1) < CHOICES:
            self._answer(index)
        else:
            super().keyPressEvent(event)

    def _ask(self, quiz: Quiz) -> None:
        question = quiz.questions[self._index]
        self.question.setText(
            _("Question {number} of {count}. {symbol}, {picture}: what does it show?").format(
                number=self._index + 1,
                count=LENGTH,
                symbol=_(question.specimen.title),
                picture=_(PICTURES[question.overview]).lower(),
            )
        )
        self._show(self.view, quiz, question.answer)
        self.mistaken_view.hide()
        for index, (button, choice) in enumerate(zip(self.choices, question.choices, strict=True), start=1):
            button.setText(f"{index}.  {choice.words}")
        self.verdict.clear()
        self.choices[0].setFocus()
        self.next_button.setEnabled(False)
        self.next_button.setText(_("Next question"))
        self._show_score(quiz)

    def _answer(self, index: int) -> None:
        quiz = self.quiz
        if quiz is None or len(quiz.given) > self._index:
            return
        question = quiz.questions[self._index]
        given, answer = question.choices[index], question.answer
        quiz.given.append(given)
        for button, choice in zip(self.choices, question.choices, strict=True):
            button.setText(
                button.text() + ("   ✓" if choice is answer else "   ✗" if choice is given else "")
            )
        facts = {"state": answer.words, "rule": answer.captions[question.overview]}
        if given is answer:
            lines = [_("Right: {state}.\n{rule}").format_map(facts)]
        else:
            self._show(self.mistaken_view, quiz, given)
            lines = [
                _("No. It shows: {state}.\n{rule}").format_map(facts),
                _("Your answer would look as on the left: {state}.\n{rule}").format(
                    state=given.words, rule=given.captions[question.overview]
                ),
            ]
        if len(quiz.given) == LENGTH:
            lines.append(
                _("That was the last question. Score: {score} of {count}.").format(
                    score=quiz.score, count=LENGTH
                )
            )
            self.next_button.setText(_("Another quiz"))
        self.verdict.setText("\n\n".join(lines))
        self.next_button.setEnabled(True)
        self.next_button.setFocus()
        self._show_score(quiz)

    def _go_on(self) -> None:
        if self.quiz and self._index + 1 < LENGTH:
            self._index += 1
            self._ask(self.quiz)
        else:
            self.seed.setValue(self.seed.value() % _LAST_SEED + 1)
            self.start()

    def _show(self, view: SpecimenView, quiz: Quiz, state: State) -> None:
        question = quiz.questions[self._index]
        bench = Bench(question.specimen)
        bench.put(state.conditions)
        view.show_bench(bench, overview=question.overview)
        view.show()

    def _show_score(self, quiz: Quiz) -> None:
        self.score.setText(_("Score: {score} of {count}").format(score=quiz.score, count=len(quiz.given)))
