"""Turns clicks and typing into commands. One entry is under way at a time, and it lapses after 60 s."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtWidgets import QMenu

from nastawnia.app.link import Seat
from nastawnia.app.workstation.command_line import CommandLine
from nastawnia.app.workstation.completion import completions, typed_selection
from nastawnia.app.workstation.element_menu import MenuRow, command_rows
from nastawnia.app.workstation.route_choice import RouteChoice
from nastawnia.interlocking.commands.entry import LAPSES_AFTER, Submit, Withdraw
from nastawnia.interlocking.commands.parser import via_text
from nastawnia.interlocking.commands.table import ROUTE_CODES
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.language import N_, _
from nastawnia.simulation.ground import actions_of
from nastawnia.symbology.screen import Selection

_ROUTE_WORDS = {RouteKind.TRAIN: N_("Set the train route"), RouteKind.SHUNT: N_("Set the shunting route")}


class Entry(QObject):
    changed = Signal()
    advised = Signal(str)
    """What to do next, or why nothing happened."""
    ground_asked = Signal(str, str)
    """An element, and what someone out there is to do with it."""
    explanation_asked = Signal(str)
    addressed = Signal(tuple)
    """The names typed so far."""
    duty_asked = Signal()

    def __init__(self, seat: Seat, line: CommandLine) -> None:
        super().__init__(line)
        self.menu: QMenu | None = None
        self.menu_extensions: list[Callable[[QMenu, str], None]] = []
        """Each adds its own entries to an element's menu."""
        self._seat, self._line = seat, line
        self._choice: RouteChoice | None = None
        self._begun: int | None = None
        self._only_pointed = False
        line.textChanged.connect(self._typed)
        line.submitted.connect(self._send)

    def click(self, name: str | None, button: Qt.MouseButton, where: QPoint) -> None:
        station = self._seat.station
        # What is typed next is a command, even if the telephone had the keyboard.
        self._line.setFocus()
        if self._seat.screen.pending:
            self.advised.emit(_("Confirm or cancel the special command first."))
        elif name is None:
            self._clear()
        elif button == Qt.MouseButton.LeftButton and self._choice:
            self._continue_route(self._choice, name, where)
        elif button == Qt.MouseButton.LeftButton and station.routes.starting_at(name):
            self._clear()
            self._choose(RouteChoice(station.routes, name))
        elif button == Qt.MouseButton.MiddleButton:
            self.explanation_asked.emit(name)
        else:
            self._clear()
            self._offer_commands(name, where)

    def point_out(self, selection: Selection) -> None:
        """Frame an element as if it had been addressed. A command that is being entered is left alone."""
        if not self._line.text() and self._choice is None and not self._seat.screen.pending:
            self._select(selection)
            self._begun, self._only_pointed = self._seat.clock(), True

    def begin_duty(self) -> None:
        self._clear()
        self.duty_asked.emit()

    def hover(self, name: str | None) -> None:
        if self._choice and self.menu is None:
            self._select(self._choice.selection(name))

    def withdraw(self) -> None:
        """Ie-104 §11.17: at any stage."""
        self._clear()
        if self._seat.screen.pending:
            self._seat.send(Withdraw())
        self.changed.emit()

    def check_lapse(self) -> None:
        """Ie-104 §11.12."""
        if self._begun is not None and self._seat.clock() - self._begun >= LAPSES_AFTER:
            unfinished = not self._only_pointed
            self._clear()
            self.advised.emit(_("The unfinished command has lapsed.") if unfinished else "")

    def _select(self, selection: Selection) -> None:
        if self._begun is None or self._only_pointed:
            self._begun, self._only_pointed = self._seat.clock(), False
        self._seat.screen.select(selection)
        self.changed.emit()

    def _clear(self) -> None:
        if self._begun is None:
            return
        self._choice = self._begun = None
        menu, self.menu = self.menu, None
        if menu is not None:
            menu.close()
            menu.deleteLater()
        self._line.clear()
        self._seat.screen.select(Selection())
        self.advised.emit("")
        self.changed.emit()

    def _send(self, text: str) -> None:
        self._clear()
        if not self._seat.screen.pending:
            self.addressed.emit(typed_selection(self._seat.station, text).addresses[:1])
        self._seat.send(Submit(text))
        self.changed.emit()

    def _typed(self, text: str) -> None:
        if not text:
            self._clear()
            return
        self._choice = None
        self._select(selection := typed_selection(self._seat.station, text))
        if not self._seat.screen.pending:
            self.addressed.emit(selection.addresses)
        self.advised.emit("   ".join(completions(self._seat.station, text)[:40]))

    def _choose(self, choice: RouteChoice) -> None:
        self._choice = choice
        self._select(choice.selection())
        words = " ".join((choice.start, *map(via_text, choice.via)))
        self.advised.emit(
            _("From {start}: click a framed end, or first a point to pick a variant. Esc withdraws.").format(
                start=words
            )
        )

    def _continue_route(self, choice: RouteChoice, name: str, where: QPoint) -> None:
        commands = choice.commands_to(name)
        if len(commands) == 1:
            self._send(commands[0].text)
        elif commands:
            self._select(choice.selection(name))
            rows = [
                MenuRow(ROUTE_CODES[each.kind], _(_ROUTE_WORDS[each.kind]), each.text) for each in commands
            ]
            self._pop_up(f"{choice.start} → {name}", rows, where)
        elif name == choice.start:
            self._clear()
        elif narrowed := choice.through(name):
            self._choose(narrowed)
        else:
            self.advised.emit(
                _("No route from {start} reaches {name}. Esc withdraws.").format(
                    start=choice.start, name=name
                )
            )

    def _offer_commands(self, name: str, where: QPoint) -> None:
        station = self._seat.station
        self._select(Selection((name,)))
        self._pop_up(name or station.name, command_rows(station.layout, name), where, name)

    def _take_row(self, row: MenuRow) -> None:
        if row.unfinished:
            self._clear()
            self._line.setText(row.text)
        else:
            self._send(row.text)

    def _pop_up(self, title: str, rows: Iterable[MenuRow], where: QPoint, name: str | None = None) -> None:
        menu = self.menu = QMenu(self._line.window())
        menu.addAction(title.replace("&", "&&")).setEnabled(False)
        menu.addSeparator()
        for row in rows:
            action = menu.addAction(
                f"{row.code}\t{row.words}".replace("&", "&&"), partial(self._take_row, row)
            )
            action.setData(row.text)
        if name is not None and (actions := actions_of(self._seat.station.layout, name)):
            menu.addSeparator()
            ground = menu.addMenu(_("On the ground"))
            for word, each in actions.items():
                ground.addAction(_(each.words), partial(self.ground_asked.emit, name, word))
        if name is not None:
            for extend in self.menu_extensions:
                extend(menu, name)
            menu.addSeparator()
            menu.addAction(_("Why this colour?"), partial(self.explanation_asked.emit, name))
        menu.aboutToHide.connect(self._clear)
        # Beside the symbol, so that its marking stays in view.
        menu.popup(where + QPoint(18, 18))
