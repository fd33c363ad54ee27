"""Works a script through the real window, with the clicks and keys that a dispatcher would use."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from nastawnia.app.desk import Desk
from nastawnia.app.script.runner import StepError
from nastawnia.app.workstation.element_menu import command_rows
from nastawnia.app.workstation.route_choice import RouteChoice
from nastawnia.app.workstation.window import Workstation
from nastawnia.interlocking.alarms.listing import Alarm
from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands.entry import Acknowledge, ClearAlarms, Confirm, Reply, Request, Submit
from nastawnia.interlocking.commands.parser import ElementCommand, RouteCommand, parse
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.language import Message


class WindowOperator:
    """Uses the mouse for a command that is spelt as the menus spell it, and types any other."""

    def __init__(self, desk: Desk) -> None:
        self.window = Workstation(desk)
        self.window.resize(1600, 900)
        self.window.show()
        QTest.qWaitForWindowExposed(self.window)
        self.picture = self.window.picture
        self._seat = desk.seat
        self._replies: list[Reply] = []
        desk.seat.reply_listeners.append(self._replies.append)

    def close(self) -> None:
        self.window.close()
        self.window.deleteLater()

    def look_again(self) -> None:
        self.window.refresh()
        QApplication.processEvents()

    def unacknowledged(self) -> list[Alarm]:
        return [each for each in self.window.alarm_pane.alarms if not each.acknowledged]

    def give(self, request: Request) -> Reply:
        self._replies.clear()
        if isinstance(request, Submit):
            self._enter(request.text)
        elif isinstance(request, Confirm):
            button = self.window.special_dialog.confirm_button
            if button.isVisible():
                self.window.pictures.reveal(pending.marks if (pending := self._seat.screen.pending) else ())
                QTest.mouseClick(button, Qt.MouseButton.LeftButton)
            if not self._replies:
                return Reply("", (Message("the Confirm button is not available"),))
        elif isinstance(request, Acknowledge | ClearAlarms):
            pane = self.window.alarm_pane
            button = pane.clear_button if isinstance(request, ClearAlarms) else pane.acknowledge_button
            QTest.mouseClick(button, Qt.MouseButton.LeftButton)
            return Reply("")
        else:
            QTest.keyClick(self.window.command_line, Qt.Key.Key_Escape)
            return Reply("")
        if not self._replies:
            raise StepError(Message("the window did not send the command"))
        return self._replies[-1]

    def _enter(self, text: str) -> None:
        try:
            command = parse(self._seat.station, text)
        except RefusalError:
            command = None
        if (
            command is None
            or command.text != text
            or self._seat.screen.pending
            or not self._click_through(command)
        ):
            self._type(text)

    def _type(self, text: str) -> None:
        line = self.window.command_line
        for letter in text:
            QTest.sendKeyEvent(
                QTest.KeyAction.Click, line, Qt.Key.Key_unknown, letter, Qt.KeyboardModifier.NoModifier
            )
        QTest.keyClick(line, Qt.Key.Key_Return)

    def _click_through(self, command: ElementCommand | RouteCommand) -> bool:
        """False, with nothing done, if the mouse cannot say it."""
        if isinstance(command, RouteCommand):
            names = [command.address, *(name for name, _ in command.via), command.routes[-1].end]
            choice = RouteChoice(self._seat.station.routes, command.address)
            ends = {name for name in names[1:-1] if choice.commands_to(name)}
            if any(position or name in ends for name, position in command.via) or len(set(names)) < len(
                names
            ):
                return False
            if any(self._spot(name) is None for name in names):
                return False
            for name in names:
                self._click(name, Qt.MouseButton.LeftButton)
        elif (
            not self._is_in_menu(command) or command.address == STATION or self._spot(command.address) is None
        ):
            return False
        else:
            self._click(command.address, Qt.MouseButton.RightButton)
        if (menu := self.window.entry.menu) is not None:
            _choose(menu, command.text)
        return True

    def _is_in_menu(self, command: ElementCommand) -> bool:
        return any(
            row.text == command.text for row in command_rows(self._seat.station.layout, command.address)
        )

    def _spot(self, name: str) -> QPoint | None:
        """Where to click, zooming in as a person would if the symbol is too small to hit."""
        view = self.window.picture.view
        if self.picture.scene.box_of(name).isNull():
            return None
        for _ in range(8):
            view.reveal([name])
            if view.name_at(spot := view.spot_of(name)) == name:
                return spot
            view.zoom(2)
        view.fit()
        return None

    def _click(self, name: str, button: Qt.MouseButton) -> None:
        viewport, spot = self.window.picture.view.viewport(), self._spot(name)
        assert spot is not None
        QTest.mouseClick(viewport, button, pos=spot)


def _choose(menu: QMenu, command: str) -> None:
    for action in menu.actions():
        if action.data() == command:
            QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
