"""Reminder plates and notes: what they read, and their entries in an element's menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu

from nastawnia.app.office.conversation import gloss
from nastawnia.app.office.telephone_pane import Do
from nastawnia.app.workstation.actions import add, add_switch, literal
from nastawnia.app.workstation.tags import Tag
from nastawnia.language import _
from nastawnia.simulation import inputs
from nastawnia.training.duty import Duty


def plate_title(duty: Duty, plate: str) -> str:
    words = duty.rulebook.plates[plate]
    return f"{words.pl} ({words.en})" if gloss(words.en) not in ("", words.pl) else words.pl


def tags_of(duty: Duty) -> dict[str, Tag]:
    plates, notes = duty.office.plates, duty.office.notes
    return {
        name: Tag(
            tuple(str(duty.rulebook.plates[each]) for each in plates.get(name, ())), notes.get(name, "")
        )
        for name in (*plates, *notes)
    }


def extend_menu(duty: Duty, do: Do, write_note: Callable[[str], None], menu: QMenu, name: str) -> None:
    def hang(plate: str, on: bool) -> None:
        do(inputs.Plate(name, plate, on))

    def fill() -> None:
        plates.clear()
        for each in duty.rulebook.plates:
            is_hung = each in duty.office.plates.get(name, ())
            add_switch(plates, literal(plate_title(duty, each)), partial(hang, each), on=is_hung)

    if name not in duty.layout.elements and name not in duty.layout.sections:
        return
    menu.addSeparator()
    plates = menu.addMenu(_("Reminder plates"))
    plates.aboutToShow.connect(fill)
    add(menu, _("Note") + "…", partial(write_note, name))
    if name in duty.office.notes:
        add(menu, _("Take the note down"), partial(do, inputs.Note(name, "")))
