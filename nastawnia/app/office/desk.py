"""Joins the office's panes and windows to the workstation."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QMenu, QWidget
from shiboken6 import isValid

from nastawnia.app.desk import SeatRole
from nastawnia.app.office import plates
from nastawnia.app.office.dialogs import AlarmDialog, HandoverDialog, PlatesDialog
from nastawnia.app.office.menu import fill_office_menu
from nastawnia.app.office.switchboard import ANSWER_KEYS, Switchboard
from nastawnia.app.office.telephone_pane import TelephonePane, reasons
from nastawnia.app.workstation.actions import add
from nastawnia.app.workstation.tools import bring_up
from nastawnia.interlocking.commands.entry import Reply, Submit
from nastawnia.interlocking.commands.table import DUTY_CODE
from nastawnia.language import N_, Message, _
from nastawnia.simulation import inputs
from nastawnia.simulation.performing import perform
from nastawnia.training.directives import BOOKS, CALLS
from nastawnia.training.office import Party
from nastawnia.training.rulebook.terms import Role
from nastawnia.training.words import MINUTE

if TYPE_CHECKING:
    from nastawnia.app.office.books_window import BooksWindow
    from nastawnia.app.office.order_pad import OrderPad
    from nastawnia.app.workstation.window import Workstation

_LEVEL_WORDS = {
    (CALLS, True): N_("You now offer and accept trains by telephone, and read messages back."),
    (CALLS, False): N_("The telephone is now needed only when something is out of the ordinary."),
    (BOOKS, True): N_("You now keep the books yourself (Ctrl+B)."),
    (BOOKS, False): N_("The books are now kept for you."),
}
_NO_SUCH_NAME = N_("there is no element or section {name}{hint}")


class OfficeDesk:
    def __init__(self, main: "Workstation") -> None:
        self._main, self._duty = main, main.desk.staff.duty
        self.telephone = TelephonePane(self._duty, self.do)
        self.switchboard = Switchboard(main, self.telephone)
        self.panes: dict[str, tuple[str, QWidget]] = {"telephone": (_("Telephone"), self.telephone)}
        self.orders: OrderPad | None = None
        self.books: BooksWindow | None = None
        self.dialog: QDialog | None = None
        self.levels: dict[str, QAction] = {}
        self._shown: object = None

    def attach(self, menu: QMenu) -> None:
        """Once the rest of the workstation is built."""
        main = self._main
        self.levels = fill_office_menu(menu, self)
        # Beside the timetable, so that the telephone and a new alarm never cover each other.
        main.panes.keep_left(self.telephone)
        main.panes.docks[self.telephone].visibilityChanged.connect(self._follow_tab)
        main.entry.menu_extensions.append(
            partial(plates.extend_menu, self._duty, self.do, self.ask_for_plates)
        )
        main.entry.duty_asked.connect(self.hand_over)
        main.status_corner.call_button.clicked.connect(lambda: self.switchboard.pick_up())
        main.status_corner.radio_button.clicked.connect(self.ask_for_alarm)
        main.desk.event_listeners.append(self._outdate)
        main.desk.shift.input_listeners.append(self._outdate)
        main.closing.connect(self._close_dialog)
        self.telephone.turned.connect(self.switchboard.review)

    def refresh(self) -> None:
        """The office changes only with an input, an event or a deadline, so a quiet tick costs nothing."""
        main, office = self._main, self._duty.office
        counts = len(office.unrepeated), len(office.owed), len(office.held_calls)
        state = (
            office.spoken,
            *counts,
            office.calls_by_hand,
            office.books_by_hand,
            self._duty.now // MINUTE,
            main.desk.seat.screen.pending is None,
        )
        if state == self._shown:
            return
        self._shown = state
        self.switchboard.review()
        main.pictures.show_tags(plates.tags_of(self._duty))
        main.status_corner.show_radio_alarm(office.alarm)
        for work, by_hand in ((CALLS, office.calls_by_hand), (BOOKS, office.books_by_hand)):
            self.levels[work].setChecked(by_hand)
            self.levels[work].setEnabled(
                main.desk.staff.director is None and main.desk.role is not SeatRole.TRAINEE
            )
        for window in (self.orders, self.books):
            if window is not None and window.isVisible():
                window.refresh()
        if isinstance(self.dialog, HandoverDialog):
            self.dialog.refresh()

    def widget_for(self, name: str) -> QWidget | None:
        """What a lesson points at for `telephone`, `orders` or `books`. A window may still be shut."""
        if name == "telephone":
            return self.telephone
        return self._order_pad() if name == "orders" else self._books() if name == "books" else None

    def do(self, work: inputs.Input) -> Reply:
        reply = perform(self._main.desk.shift, work)
        self._main.say(reasons(reply), alert=not reply.accepted)
        self._outdate()
        self.refresh()
        return reply

    def advice_on(self, reply: Reply) -> str:
        """For a command that was refused because it is a formula. A signal may have a formula's name."""
        if reply.accepted or reply.causes[0].template != _NO_SUCH_NAME:
            return ""
        if (formula := self._duty.rulebook.formula(reply.text.partition(" ")[0])) is None:
            return ""
        words = _("{formula} is a telephone formula, not a command. Type it on the telephone ({keys}).")
        return words.format(formula=formula.id, keys=ANSWER_KEYS)

    def switch_level(self, work: str) -> None:
        by_hand = self.levels[work].isChecked()
        if self.do(inputs.SetLevel(work, by_hand)).accepted:
            self._main.say(_(_LEVEL_WORDS[work, by_hand]))

    def name_rulebook(self) -> None:
        self._main.say(str(self._duty.rulebook.title))

    def show_orders(self, train: str = "") -> None:
        bring_up(pad := self._order_pad())
        pad.address(train)

    def show_books(self) -> None:
        bring_up(self._books())

    def in_the_books(self, run: Callable[["BooksWindow"], object]) -> Callable[[], object]:
        """Nothing is written in a book that is out of sight: the key then only opens it."""
        return lambda: run(self.books) if self.books and self.books.isActiveWindow() else self.show_books()

    def put_out(self, *, pdf: bool) -> None:
        shown = [each for each in (self.orders, self.books) if each is not None and each.isVisible()]
        if not shown:
            self._main.say(_("Open the written orders or the books first."))
            return
        output = max(shown, key=lambda each: each.isActiveWindow()).output
        (output.pdf_button if pdf else output.print_button).click()

    def extend_train_menu(self, menu: QMenu, number: str) -> None:
        is_here = self._duty.world.numbered(number) is not None
        call = partial(self.switchboard.pick_up, Party(Role.DRIVER, number))
        add(menu, _("Speak to the driver") + "…", call).setEnabled(is_here)
        add(menu, _("Written order") + "…", partial(self.show_orders, number)).setEnabled(is_here)

    def ask_for_alarm(self) -> None:
        self._open(AlarmDialog(self._duty, self.do, self._main))

    def hand_over(self) -> None:
        if self._duty.state.seats:
            self._main.say(_("in a class, a seat is on duty under the name that it joined with"))
            return
        self._open(HandoverDialog(self._duty, self._sign, self._main))

    def ask_for_plates(self, name: str = "") -> None:
        """By default, for the element that is selected or typed."""
        main, layout = self._main, self._duty.layout
        name = name or next(iter(main.desk.seat.screen.selection.addresses), "")
        if len(main.command_line.text().split()) == 1:
            main.command_line.clear()
        everything = dict.fromkeys((*self._duty.lines, *layout.elements, *layout.sections))
        names = [each for each in everything if each == name or not main.picture.scene.box_of(each).isNull()]
        self._open(PlatesDialog(self._duty, self.do, names, name, main))

    def _order_pad(self) -> "OrderPad":
        if self.orders is None:
            from nastawnia.app.office.order_pad import OrderPad

            self.orders = OrderPad(self._duty, self._main.desk.day, self.do, self._main)
            self._main.tools.adopt("orders", self.orders)
        return self.orders

    def _books(self) -> "BooksWindow":
        if self.books is None:
            from nastawnia.app.office.books_window import BooksWindow

            self.books = BooksWindow(self._duty, self._main.desk.day, self.do, self._main)
            self._main.tools.adopt("books", self.books)
        return self.books

    def _sign(self, name: str) -> Reply:
        seat = self._main.desk.seat
        replies: list[Reply] = []
        seat.reply_listeners.append(replies.append)
        seat.send(Submit(f"{DUTY_CODE} {name}"))
        seat.reply_listeners.remove(replies.append)
        self._main.refresh()
        return replies[-1] if replies else Reply("", (Message("there is no link to the interlocking"),))

    def _open(self, dialog: QDialog) -> None:
        self._close_dialog()
        self.dialog = dialog
        dialog.finished.connect(self._forget_dialog)
        dialog.finished.connect(dialog.deleteLater)
        bring_up(dialog)

    def _close_dialog(self) -> None:
        if self.dialog is not None:
            self.dialog.reject()

    def _forget_dialog(self) -> None:
        self.dialog = None

    def _follow_tab(self, is_on_top: bool) -> None:
        """Nothing is typed into a telephone that is out of sight."""
        self._outdate()
        # Qt also hides the tab while it destroys a window that was never closed.
        if (
            not is_on_top
            and isValid(self._main)
            and self.telephone.isAncestorOf(self._main.focusWidget() or self._main)
        ):
            self._main.command_line.setFocus()

    def _outdate(self, _cause: object = None) -> None:
        self._shown = None
