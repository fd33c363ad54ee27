"""The instructor's window. Unlike the dispatcher's picture, it reads and changes the world itself."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QScrollArea,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app.instructor.desk import button
from nastawnia.app.instructor.fault_desk import FaultDesk
from nastawnia.app.instructor.field_view import FieldView
from nastawnia.app.instructor.happening_desk import HappeningDesk
from nastawnia.app.instructor.neighbour_desk import NeighbourDesk
from nastawnia.app.instructor.train_desk import TrainDesk
from nastawnia.app.instructor.voice_desk import VoiceDesk
from nastawnia.app.office.telephone_pane import reasons
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.language import _
from nastawnia.simulation.faults import LINK
from nastawnia.simulation.inputs import Input
from nastawnia.simulation.performing import perform
from nastawnia.simulation.shift import Shift
from nastawnia.training.duty import Duty
from nastawnia.training.staff import staff_of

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
        # Its own, since a seat's is held to that seat's posts.
        duty = Duty(shift, staff_of(shift).office)
        self.happenings = HappeningDesk(duty, self._ask)
        self.voice = VoiceDesk(duty, self._ask)
        self.message = plain_label("failure", wrap=True)
        self.fit_button = button(_("Whole station"), self.field.fit)
        self.post_box = QComboBox()
        self.post_box.setAccessibleName(_("Post"))
        for post in world.layout.posts.values():
            self.post_box.addItem(post.title, post.name)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setDrawBase(False)
        scrolled = QScrollArea(widgetResizable=True)
        scrolled.setFrameShape(QFrame.Shape.NoFrame)
        scrolled.setWidget(self.neighbours)
        for page, title in (
            (self.faults, _("Faults")),
            (self.trains, _("Trains")),
            (scrolled, _("Neighbours")),
            (self.happenings, _("Happenings")),
            (self.voice, _("Telephone")),
        ):
            self.tabs.addTab(page, title)
        self._arrange()
        self.post_box.setVisible(world.layout.is_area)
        self.post_box.currentIndexChanged.connect(lambda: self.field.show_post(self.post_box.currentData()))
        self.field.element_chosen.connect(self._choose)
        self.faults.element_box.currentIndexChanged.connect(self._mark)
        self.tabs.currentChanged.connect(self.message.clear)
        self.tabs.currentChanged.connect(self._redraw)
        self.voice.composer.advised.connect(self.message.setText)
        self.resize(1300, 690)

    def refresh(self, wall: int) -> None:
        if self.isVisible() and wall >= self._due:
            self._due = wall + REDRAWN_EVERY
            self._redraw()

    def _arrange(self) -> None:
        heading = plain_label("heading")
        heading.setText(_("The field as it really is. Click an element to give it a fault."))
        row = QHBoxLayout()
        for widget in (self.post_box, heading):
            row.addWidget(widget)
        row.addStretch()
        row.addWidget(self.fit_button)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.field)
        splitter.addWidget(self.tabs)
        splitter.setStretchFactor(0, 3)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([420, 220])
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 6, 8, 2)
        column.setSpacing(4)
        column.addLayout(row)
        column.addWidget(splitter, 1)
        column.addWidget(self.message)

    def _redraw(self) -> None:
        self.field.update()
        self.fit_button.setEnabled(self.field.zoom > 1)
        for desk in (self.faults, self.trains, self.neighbours):
            desk.refresh()
        for page in (self.happenings, self.voice):
            if page is self.tabs.currentWidget():
                page.refresh()

    def _choose(self, name: str) -> None:
        self.faults.choose(name)
        self.tabs.setCurrentWidget(self.faults)

    def _mark(self) -> None:
        name = self.field.chosen = self.faults.element_box.currentData()
        if name != LINK:
            self.post_box.setCurrentIndex(self.post_box.findData(self._shift.world.layout.post_of(name).name))
        self.field.update()

    def _do(self, what: Input) -> None:
        self._ask(what)

    def _ask(self, what: Input) -> Reply:
        self._answer(reply := perform(self._shift, what))
        return reply

    def _answer(self, reply: Reply) -> None:
        self.message.setText("" if reply.accepted else str(reply.words) if reply.text else reasons(reply))
        self._redraw()
