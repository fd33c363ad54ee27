"""Lets a test work the office as a dispatcher would."""

from bundled import person_on_duty
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from person import LEFT


class Clerk:
    def __init__(self, qtbot, station="olszyny"):
        self.person, self.qtbot = person_on_duty(station, qtbot), qtbot
        self.window, self.run, self.press = self.person.window, self.person.run, self.person.press
        self.desk, self.rig = self.window.office, self.person.rig
        self.phone, self.composer = self.desk.telephone, self.desk.telephone.composer
        self.office, self.world = self.rig.desk.staff.office, self.rig.shift.world

    def push(self, button):
        assert not button.visibleRegion().isEmpty()
        self.qtbot.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))

    def turn_to(self, window):
        window.activateWindow()
        self.qtbot.waitUntil(window.isActiveWindow)
        return window

    def type(self, text, *keys):
        """Into whatever has the keyboard."""
        assert QApplication.focusWidget() is not None
        for letter in text:
            key = Qt.Key(ord(letter.upper())) if letter.isascii() else Qt.Key.Key_unknown
            QTest.sendKeyEvent(
                QTest.KeyAction.Click, QApplication.focusWidget(), key, letter, Qt.KeyboardModifier.NoModifier
            )
        for key in keys:
            QTest.keySequence(QApplication.focusWidget(), QKeySequence(key))
            QApplication.processEvents()

    def listed(self):
        return [self.phone.party_list.item(row).text() for row in range(self.phone.party_list.count())]

    def call(self, name):
        self.press("Ctrl+T")
        parties = self.phone.party_list
        item = parties.item(
            next(row for row, text in enumerate(self.listed()) if name in text.split("\n")[0])
        )
        parties.scrollToItem(item)
        self.qtbot.mouseClick(parties.viewport(), LEFT, pos=parties.visualItemRect(item).center())

    def pick(self, formula, composer=None):
        box = (composer or self.composer).formula_box
        assert box.findData(formula) > 0
        box.setCurrentIndex(box.findData(formula))

    def fill(self, field, text):
        field.setFocus()
        field.line.selectAll()
        self.type(text)

    def said(self):
        return [each.text for each in self.office.log if each.ours]

    def talk(self):
        return self.phone.conversation.toPlainText()

    def bring_to_signal_a(self):
        """Train 44101 comes from Lipnik, and is held outside."""
        self.run("!wait 5; L Pzk; !wait 420")
        assert self.world.numbered("44101").held_at == "A"
        return self.world.numbered("44101")
