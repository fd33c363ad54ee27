"""Causes and repairs faults."""

import re

from PySide6.QtWidgets import QComboBox

from nastawnia.app.instructor.desk import Do, ListDesk, button
from nastawnia.app.workstation.table_pane import ALERT, Row, TablePane
from nastawnia.interlocking.layout.elements import Derailer, Distant, Line, Point, Signal
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.language import N_, _
from nastawnia.simulation import inputs
from nastawnia.simulation.faults import FAULT_WORDS, LINK, faults_of
from nastawnia.simulation.world import Fault, World

_KINDS = (
    (Point, N_("point")),
    (Derailer, N_("derailer")),
    (Signal, N_("signal")),
    (Distant, N_("signal")),
    (Crossing, N_("crossing")),
    (Line, N_("line")),
)


def title_of(layout: Layout, name: str) -> str:
    if name == LINK:
        return _("the link to the interlocking")
    if name in layout.posts:
        return layout.posts[name].title if name else _("the station")
    element = layout.elements.get(name)
    return f"{name} ({_(next((word for kind, word in _KINDS if isinstance(element, kind)), N_('section')))})"


def sentence(fault: Fault) -> str:
    words = _(FAULT_WORDS[fault])
    return words[:1].upper() + words[1:]


def _by_number(name: str) -> str:
    """So that 2 comes before 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), name.casefold())


class FaultDesk(ListDesk):
    def __init__(self, world: World, do: Do) -> None:
        self._world, self._do, layout = world, do, world.layout
        self.element_box, self.fault_box = QComboBox(), QComboBox()
        self.cause_button, self.repair_button = (
            button(_("Cause it"), self._cause),
            button(_("Repair"), self._repair),
        )
        pane = TablePane(_("Present faults"), {_("Element"): title_of(layout, LINK), _("Fault"): ""})
        super().__init__(pane, [self.element_box, self.fault_box, self.cause_button], [self.repair_button])
        names = (name for name in (*layout.elements, *layout.sections) if faults_of(layout, name))
        for name in (*layout.posts, LINK, *sorted(names, key=_by_number)):
            self.element_box.addItem(title_of(layout, name), name)
        self.element_box.setAccessibleName(_("Element"))
        self.fault_box.setAccessibleName(_("Fault"))
        self.fault_box.setMinimumContentsLength(48)
        self.element_box.currentIndexChanged.connect(self._list_kinds)
        self._list_kinds()

    def choose(self, name: str) -> None:
        self.element_box.setCurrentIndex(self.element_box.findData(name))
        self._select(name)

    def refresh(self) -> None:
        world = self._world
        present = {
            name: "; ".join(map(sentence, sorted(each))) for name, each in world.faults.items() if each
        }
        self._list(
            {name: Row((title_of(world.layout, name), words), ALERT) for name, words in present.items()}
        )

    def _cause(self) -> None:
        name = self.element_box.currentData()
        self._do(inputs.Fail(name, Fault(self.fault_box.currentData())))
        self._select(name)

    def _repair(self) -> None:
        if (name := self.chosen()) is not None:
            self._do(inputs.Repair(name))

    def _list_kinds(self) -> None:
        self.fault_box.clear()
        for fault in faults_of(self._world.layout, self.element_box.currentData()):
            self.fault_box.addItem(sentence(fault), fault.value)
