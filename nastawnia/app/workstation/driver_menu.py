"""The radio to a train's driver, opened from the timetable."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QMenu, QSpinBox, QWidget

from nastawnia.app.link import Seat
from nastawnia.interlocking.commands.entry import Reply, Submit
from nastawnia.interlocking.timetable import NUMBER_LENGTH
from nastawnia.language import _
from nastawnia.simulation.inputs import Radio
from nastawnia.simulation.instructions import WORDS, Instruction
from nastawnia.simulation.performing import perform
from nastawnia.simulation.shift import Shift

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation

Tell = Callable[..., None]


class FormationDialog(QDialog):
    """Asks for a train number, and for the length of a part that is to be left behind."""

    def __init__(self, instruction: Instruction, tell: Tell, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_(WORDS[instruction]))
        self.number = QLineEdit(maxLength=NUMBER_LENGTH)
        self.length = QSpinBox(minimum=5, maximum=2000, value=100, suffix=" m")
        buttons = QDialogButtonBox()
        self.tell_button = buttons.addButton(_("Tell the driver"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(_("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.tell_button.setEnabled(False)
        self.number.textChanged.connect(lambda text: self.tell_button.setEnabled(text.isalnum()))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.accepted.connect(lambda: tell(instruction, self.number.text(), self.length.value()))
        form = QFormLayout(self)
        form.addRow(_("Number"), self.number)
        if instruction is Instruction.DIVIDE:
            form.addRow(_("Length"), self.length)
        form.addRow(buttons)
        self.finished.connect(self.deleteLater)


def driver_menu(
    shift: Shift, seat: Seat, number: str, answer: Callable[[Reply], None], parent: "Workstation"
) -> QMenu:
    def tell(instruction: Instruction, new_number: str = "", length: float = 0) -> None:
        answer(perform(shift, Radio(number, instruction, new_number, length)))

    def ask(instruction: Instruction) -> None:
        FormationDialog(instruction, tell, parent).open()

    menu = QMenu(parent)
    menu.addAction(_("Radio to train {number}").format(number=number).replace("&", "&&")).setEnabled(False)
    menu.addSeparator()
    for instruction, words in WORDS.items():
        asks = instruction in (Instruction.DIVIDE, Instruction.NUMBER)
        menu.addAction(_(words) + "…" * asks, partial(ask if asks else tell, instruction))
    menu.addSeparator()
    # In a class, a command has to name one of the seat's own posts.
    duty = parent.desk.staff.duty
    post = next((name for name, each in duty.state.seats.items() if each.holder == duty.acting), "")
    for code, words in (("oANP", _("Take it away from ANP")), ("ANP", _("Let ANP set its routes"))):
        menu.addAction(f"{code}\t{words}", partial(seat.send, Submit(f"{post} {code} {number}".strip())))
    menu.addSeparator()
    parent.office.extend_train_menu(menu, number)
    menu.aboutToHide.connect(menu.deleteLater)
    return menu
