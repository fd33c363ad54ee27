"""Somebody at the program as it really starts, with a short exercise of the tests' own."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from nastawnia.app import folders
from nastawnia.app.desk import VirtualClock
from nastawnia.steps import finish
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.progress import read_progress
from shelf import loaded

DRILL = """\
format: 1
title: <b>Drill</b>
brief: Take <i>the</i> train in.
station: olszyny
calls: auto
start: 06:00
trains:
  - {number: 44101, from: L, to: S, track: 1, arrival: 06:04, departure: 06:05, length: 80}
minutes: 30
goals:
  - {text: Accept the train, when: given L Pzk}
  - {text: Confirm its arrival, when: train 44101 confirmed}
"""


class Trainee:
    def __init__(self, launcher, qtbot, folder):
        self.launcher, self.qtbot, self.folder = launcher, qtbot, folder
        self.wall = VirtualClock()

    window = property(lambda self: self.launcher.window)
    coach = property(lambda self: self.window.coach)
    debrief = property(lambda self: self.coach.debrief)
    results = property(lambda self: read_progress(folders.progress()).results)

    def at_start_screen(self):
        self.launcher.open(*loaded("olszyny")[:2])
        return self.launcher.usher.show_start_screen()

    def begin(self, more="", name="Ola"):
        path = self.folder / "drill.yaml"
        path.write_text(DRILL + more, encoding="utf-8")
        finish(self.launcher.usher.beginning(read_exercise(path), name))
        self.click(self.coach.brief.begin_button)

    def click(self, button):
        assert button.isVisible()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)

    def press(self, keys, window=None):
        window = window or self.window
        window.activateWindow()
        self.qtbot.waitUntil(window.isActiveWindow)
        QTest.keySequence(window.focusWidget() or window, QKeySequence(keys))

    def type(self, text, line=None):
        line = line or self.window.command_line
        for letter in text:
            QTest.sendKeyEvent(
                QTest.KeyAction.Click, line, Qt.Key.Key_unknown, letter, Qt.KeyboardModifier.NoModifier
            )
        QTest.keyClick(line, Qt.Key.Key_Return)
        self.wait(0)

    def wait(self, seconds):
        self.window.desk.advance(seconds * 1000)
        self.window.refresh()

    def take_the_train_in(self):
        self.wait(20)
        self.type("L Pzk")
        self.type("A F Pociąg")
        self.wait(270)

    def give_sz(self, signal):
        """With nothing secured."""
        self.type(f"{signal} SZ")
        self.wall.now += 5_100
        self.wait(0)
        self.click(self.window.special_dialog.confirm_button)
        self.wait(0)

    def hand_in(self):
        self.click(self.coach.panel.end_button)
        question = self.window.findChildren(QMessageBox)[-1]
        self.click(next(each for each in question.buttons() if each.text() == "Hand in"))
        self.qtbot.waitUntil(lambda: self.debrief is not None)

    def pick(self, path, over):
        dialog = over.findChildren(QFileDialog)[-1]
        dialog.reject()
        dialog.fileSelected.emit(str(path))
