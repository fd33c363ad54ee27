"""The instructor's way into the simulation: extra trains, faults and repairs."""

from functools import partial
from itertools import count

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QMenu, QWidget

from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.routes.journeys import first_signal
from nastawnia.interlocking.timetable import Service
from nastawnia.language import _
from nastawnia.simulation.faults import FAULT_WORDS, LINK, faults_of
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.world import Fault

_FIRST_EXTRA_NUMBER = 99001


def _title(name: str) -> str:
    return _("the link to the interlocking") if name == LINK else name or _("the station")


class FaultDialog(QDialog):
    def __init__(self, shift: Shift, parent: QWidget) -> None:
        super().__init__(parent)
        self._shift = shift
        self.setWindowTitle(_("Cause a fault"))
        layout = shift.station.layout
        self.element_box, self.fault_box = QComboBox(), QComboBox()
        names = (name for name in dict.fromkeys((*layout.posts, *layout.names())) if faults_of(layout, name))
        for name in (*sorted(names, key=str.casefold), LINK):
            self.element_box.addItem(_title(name), name)
        self.element_box.currentIndexChanged.connect(self._list_faults)
        self._list_faults()
        self.fault_box.setMinimumContentsLength(32)
        buttons = QDialogButtonBox()
        self.cause_button = buttons.addButton(_("Cause it"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(_("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self._cause)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(_("Element"), self.element_box)
        form.addRow(_("Fault"), self.fault_box)
        form.addRow(buttons)
        self.finished.connect(self.deleteLater)

    def _list_faults(self) -> None:
        self.fault_box.clear()
        for fault in faults_of(self._shift.station.layout, self.element_box.currentData()):
            words = _(FAULT_WORDS[fault])
            self.fault_box.addItem(words[:1].upper() + words[1:], fault.value)

    def _cause(self) -> None:
        self._shift.cause_fault(self.element_box.currentData(), Fault(self.fault_box.currentData()))
        self.accept()


class InstructorMenu(QMenu):
    def __init__(self, shift: Shift, parent: QWidget) -> None:
        super().__init__(_("&Instructor"), parent)
        self._shift = shift
        self.train_menu = self.addMenu(_("Send a train from"))
        for line in shift.station.layout.all(Line):
            if line.far is None and first_signal(shift.station.layout, line.name):
                title = f"{line.neighbour} ({line.name})".replace("&", "&&")
                self.train_menu.addAction(title, partial(self._send_train, line.name))
        self.addAction(_("Cause a fault") + "…", lambda: FaultDialog(shift, parent).open())
        self.repair_menu = self.addMenu(_("Repair"))
        self.aboutToShow.connect(self._list_repairs)

    def _send_train(self, line: str) -> None:
        number = next(
            each for each in map(str, count(_FIRST_EXTRA_NUMBER)) if each not in self._shift.world.runs
        )
        self._shift.add_train(Service(number, line))

    def _list_repairs(self) -> None:
        self.repair_menu.clear()
        for name, faults in self._shift.world.faults.items():
            if faults:
                self.repair_menu.addAction(_title(name).replace("&", "&&"), partial(self._shift.repair, name))
        self.repair_menu.setEnabled(not self.repair_menu.isEmpty())
