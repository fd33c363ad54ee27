"""The instructor's window. Unlike the dispatcher's picture, it reads and changes the world itself."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QScrollArea, QTabWidget, QVBoxLayout, QWidget

from nastawnia.app.instructor.desks import FaultDesk, NeighbourDesk, TrainDesk
from nastawnia.app.instructor.field_view import FieldView
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.language import _
from nastawnia.simulation.inputs import Input
from nastawnia.simulation.performing import perform
from nastawnia.simulation.shift import Shift

REDRAWN_EVERY = 200
"""Milliseconds by the wall clock."""


class InstructorWindow(QWidget):
    def __init__(self, shift: Shift, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(f"{_('Instructor')} — {shift.station.name}")
        self._shift, self._due = shift, 0
        world = shift.world
        self.field = FieldView(world)
        self.faults = FaultDesk(world, self._do)
        self.trains = TrainDesk(world, self._do, self._answer)
        self.neighbours = NeighbourDesk(world, self._do)
        self.message = plain_label("failure", wrap=True)
        self.post_box = QComboBox()
        self.post_box.setAccessibleName(_("Post"))
        for post in world.layout.posts.values():
            self.post_box.addItem(post.title, post.name)
        self.post_box.currentIndexChanged.connect(lambda: self.field.show_post(self.post_box.currentData()))
        self.tabs = QTabWidget(documentMode=True)
        scrolled = QScrollArea(widgetResizable=True)
        scrolled.setWidget(self.neighbours)
        for page, title in (
            (self.faults, _("Faults")),
            (self.trains, _("Trains")),
            (scrolled, _("Neighbours")),
        ):
            self.tabs.addTab(page, title)
        self.tabs.setFixedHeight(260)
        self.field.element_chosen.connect(self._choose)
        heading = plain_label("heading")
        heading.setText(_("The field as it really is. Click an element to give it a fault."))
        row = QHBoxLayout()
        for widget, stretch in ((self.post_box, 0), (heading, 0), (self.message, 1)):
            row.addWidget(widget, stretch)
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(self.field, 1)
        column.addWidget(self.tabs)
        self.post_box.setVisible(world.layout.is_area)
        self.resize(1300, 700)

    def refresh(self, wall: int) -> None:
        if self.isVisible() and wall >= self._due:
            self._due = wall + REDRAWN_EVERY
            self._redraw()

    def _redraw(self) -> None:
        self.field.update()
        for desk in (self.faults, self.trains, self.neighbours):
            desk.refresh()

    def _choose(self, name: str) -> None:
        if self.faults.choose(name):
            self.tabs.setCurrentWidget(self.faults)

    def _do(self, what: Input) -> None:
        self._answer(perform(self._shift, what))

    def _answer(self, reply: Reply) -> None:
        self.message.setText("" if reply.accepted else str(reply.words))
        self._redraw()
