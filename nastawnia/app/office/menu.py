"""The Office menu. Every key of the office stands here, so that the help lists it."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from nastawnia.app.office.switchboard import ANSWER_KEYS
from nastawnia.app.workstation.actions import add
from nastawnia.language import _
from nastawnia.training.directives import BOOKS, CALLS

if TYPE_CHECKING:
    from nastawnia.app.office.desk import OfficeDesk


def fill_office_menu(menu: QMenu, office: "OfficeDesk") -> dict[str, QAction]:
    """Returns the switches of the two levels."""
    pane, switchboard = office.telephone, office.switchboard

    def on_the_telephone(run: Callable[[], object]) -> Callable[[], object]:
        return lambda: switchboard.pick_up(stay=True) and run()

    add(menu, _("Telephone: answer or call"), switchboard.pick_up, ANSWER_KEYS)
    calls = menu.addMenu(_("On the telephone"))
    add(calls, _("Choose a formula") + "…", on_the_telephone(pane.composer.offer_formulae), "Ctrl+Shift+F")
    add(calls, _("Read the message back"), switchboard.read_back, "Ctrl+Shift+T")
    add(calls, _("Call the next party"), on_the_telephone(partial(pane.step, 1)), "Ctrl+Down")
    add(calls, _("Call the previous party"), on_the_telephone(partial(pane.step, -1)), "Ctrl+Up")
    add(calls, _("Telephone or radio"), on_the_telephone(pane.radio_box.click), "Ctrl+Shift+E")
    add(menu, _("Radio Alarm") + "…", office.ask_for_alarm, "Ctrl+Shift+A")
    menu.addSeparator()
    add(menu, _("Written orders"), office.show_orders, "Ctrl+Shift+W")
    add(menu, _("Books"), office.show_books, "Ctrl+B")
    books = menu.addMenu(_("In the books"))
    add(books, _("Write the present time"), office.in_the_books(lambda each: each.write_time()), "Ctrl+;")
    add(books, _("Strike through"), office.in_the_books(lambda each: each.strike()), "Ctrl+Shift+X")
    add(
        books,
        _("Write across the page"),
        office.in_the_books(lambda each: each.across.setFocus()),
        "Ctrl+Shift+L",
    )
    add(books, _("Next page of the book"), office.in_the_books(lambda each: each.turn_page()), "Ctrl+PgDown")
    add(menu, _("Print the orders or the page") + "…", partial(office.put_out, pdf=False), "Ctrl+Shift+P")
    add(
        menu, _("Save the orders or the page as PDF") + "…", partial(office.put_out, pdf=True), "Ctrl+Shift+S"
    )
    menu.addSeparator()
    add(menu, _("Plates and notes") + "…", office.ask_for_plates, "Shift+F2")
    add(menu, _("Duty handover") + "…", office.hand_over, "Ctrl+H")
    menu.addSeparator()
    titles = {CALLS: _("Make the routine calls myself"), BOOKS: _("Keep the books myself")}
    levels = {work: add(menu, title, partial(office.switch_level, work)) for work, title in titles.items()}
    for action in levels.values():
        action.setCheckable(True)
    menu.addSeparator()
    add(menu, _("Whose procedures are these?"), office.name_rulebook)
    return levels
