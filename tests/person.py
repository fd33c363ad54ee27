"""Lets a test click and type as a dispatcher would."""

from itertools import groupby

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton


def shown(window, kind):
    return next((each for each in window.findChildren(kind) if each.isVisible()), None)


def choose_file(window, path):
    dialog = shown(window, QFileDialog)
    dialog.setDirectory(str(path.parent))
    dialog.focusWidget().setText(path.name)
    dialog.accept()


class Person:
    def __init__(self, rig, qtbot):
        self.rig, self.qtbot, self.run = rig, qtbot, rig.run
        self.window = rig.operator.window
        self.view, self.line = self.window.picture.view, self.window.command_line

    def click(self, name, button=LEFT):
        self.qtbot.mouseClick(self.view.viewport(), button, pos=self.view.spot_of(name))

    def point_at(self, name):
        for spot in (QPoint(1, 1), self.view.spot_of(name)):
            self.qtbot.mouseMove(self.view.viewport(), spot)

    def menu(self):
        return [
            action.text().partition("\t")[0] for action in self.window.entry.menu.actions() if action.data()
        ]

    def choose(self, code):
        menu = self.window.entry.menu
        action = next(action for action in menu.actions() if action.text().startswith(f"{code}\t"))
        self.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())

    def type(self, text, *keys):
        self.qtbot.keyClicks(self.line, text)
        for key in keys:
            self.qtbot.keyClick(self.line, getattr(Qt.Key, f"Key_{key}"))

    def press(self, keys, window=None):
        """A shortcut, in the active window."""
        window = window or self.window
        window.activateWindow()
        self.qtbot.waitUntil(window.isActiveWindow)
        QTest.keySequence(window, QKeySequence(keys))

    def click_row(self, pane, row):
        spot = pane.table.visualRect(pane.model.index(row, 0)).center()
        self.qtbot.mouseClick(pane.table.viewport(), LEFT, pos=spot)

    def path(self):
        tracks = self.rig.station.layout.tracks
        return [
            name for name, _ in groupby(tracks[index].section for index in self.rig.screen.selection.path)
        ]

    def tick(self, milliseconds):
        """As the window's own timer would."""
        self.rig.clock.now += milliseconds
        self.rig.desk.tick()
        self.window.refresh()
