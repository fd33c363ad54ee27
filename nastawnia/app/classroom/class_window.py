"""The instructor's view of a class: how to join it, who works what, and the marks."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QDir, Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QFileDialog,
    QGridLayout,
    QHBoxLayout,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app.classroom import protocol, roll
from nastawnia.app.classroom.hosting import Invitation
from nastawnia.app.classroom.remote_desk import RemoteDesk
from nastawnia.app.classroom.roll import PostRow, Roll, Trainee
from nastawnia.app.course import looks
from nastawnia.app.instructor.desk import button
from nastawnia.app.office.telephone_pane import reasons
from nastawnia.app.workstation.table_pane import ALERT, FADED, NORMAL, Row, TablePane, clock_text
from nastawnia.app.workstation.theme import mark, plain_label
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.interlocking.seats import SIMULATION
from nastawnia.language import _

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation

_SAMPLES = (
    "Aleksandra Kowalska-Nowak",
    "Dębina Zachodnia",
    "10 of 10",
    "100",
    "100",
    "not passed, unsafe act",
)

_STYLE = """
#clock { padding: 0; }
QPushButton[leads="true"] { background: #4b3a78; color: white; font-weight: bold; }
"""


class ClassWindow(QWidget):
    def __init__(self, main: "Workstation", desk: RemoteDesk, invitation: Invitation | None) -> None:
        super().__init__(main, Qt.WindowType.Window)
        self.setWindowTitle(f"{_('Class')} — {desk.seat.station.name}")
        self.setStyleSheet(_STYLE)
        self._main, self._desk, self._shown = main, desk, Roll()
        self.invitation = plain_label("clock", wrap=True)
        self.invitation.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        # The instructor's own code is left out, since this goes on the projector.
        self.invitation.setText("\n".join(invitation.for_trainees() if invitation else ()))
        self.invitation.setVisible(invitation is not None)
        self.reach = plain_label("failure", wrap=True)
        only = _(
            "Only this computer can join. For others, host again with “Other computers may join” ticked."
        )
        self.reach.setText(invitation.caution(only) if invitation else "")
        self.reach.setVisible(bool(self.reach.text()))
        self.advice = plain_label(wrap=True)
        self.trainees = TablePane(
            _("Trainees"), dict(zip((*roll.headings(), _("Link")), (*_SAMPLES, ""), strict=True))
        )
        self.trainees.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.trainees.table.selectionModel().selectionChanged.connect(self._show_findings)
        columns = {
            _("Time"): "00:00:00",
            _("Rule"): "WKD A-5 §29.10",
            _("Points lost"): "100",
            _("What happened"): "",
        }
        self.findings = TablePane(_("Findings of the chosen trainee"), columns, wraps=True)
        self.post_boxes: dict[str, QComboBox] = {}
        self._holders = {
            name: plain_label("holder", wrap=True) for name in desk.shift.interlocking.state.seats
        }
        self.message = plain_label("message", wrap=True)
        self.clock_button = button("", main.clock_bar.pause_button.toggle)
        self.simulate_button = button(_("Leave the free posts to the simulation"), self._simulate_free)
        self.watch_button = button(_("Watch this trainee"), self._watch)
        self.save_button = button(_("Save the marks") + "…", self._ask_where_to_save)
        self._arrange()
        self.trainees.table.doubleClicked.connect(self.watch_button.click)
        looks.fit(self, 1100, 680)
        self._show_findings()

    def _arrange(self) -> None:
        posts, layout = QGridLayout(), self._desk.seat.station.layout
        heading = plain_label("heading")
        heading.setText(_("Who may take each post") if self._holders else "")
        posts.addWidget(heading, 0, 0, 1, 3)
        for row, (name, holder) in enumerate(self._holders.items(), start=1):
            title, box = plain_label(), QComboBox()
            title.setText(layout.posts[name].title)
            box.setAccessibleName(layout.posts[name].title)
            box.setMinimumWidth(220)
            holder.setMinimumWidth(200)
            box.activated.connect(partial(self._give, name))
            self.post_boxes[name] = box
            for column, widget in enumerate((title, box, holder)):
                posts.addWidget(widget, row, column)
        posts.setColumnStretch(2, 1)
        posts.setRowStretch(posts.rowCount(), 1)
        posts.setVerticalSpacing(4)
        joining, top = QVBoxLayout(), QHBoxLayout()
        for label in (self.invitation, self.reach, self.advice):
            joining.addWidget(label)
        joining.addStretch()
        top.setContentsMargins(6, 0, 6, 0)
        top.setSpacing(24)
        joining.setSpacing(6)
        posts.setHorizontalSpacing(8)
        top.addLayout(joining, 1)
        top.addLayout(posts, 1 if self._holders else 0)
        buttons = QHBoxLayout()
        faults = button(_("Faults and trains") + "…", self._main.tools.show_instructor)
        for widget in (self.clock_button, faults, self.simulate_button, self.watch_button, self.save_button):
            buttons.addWidget(widget)
        buttons.addStretch()
        whole = QVBoxLayout(self)
        whole.addLayout(top)
        whole.addWidget(self.trainees, 3)
        whole.addWidget(self.findings, 2)
        whole.addWidget(self.message)
        whole.addLayout(buttons)
        self.watch_button.setVisible(not self._holders)
        self.simulate_button.setVisible(bool(self._holders))
        then = (
            _("Give them their posts, leave the rest to the simulation, and start the clock.")
            if self._holders
            else _("Start the clock when all are in the list.")
        )
        self.advice.setText(f"{_('Trainees choose “Join a class” on the start screen.')} {then}")

    def refresh(self) -> None:
        self.clock_button.setText(_("Start the clock") if self._desk.paused else _("Pause"))
        mark(self.clock_button, "leads", self._desk.paused)
        if (called := self._desk.link.roll) == self._shown:
            return
        before, self._shown = self._shown, called
        self.trainees.model.update([_row(each) for each in called.trainees])
        self._show_findings()
        for post in called.posts:
            self._show_post(post)
        if called.troubles != before.troubles:
            self._say("; ".join(map(str, called.troubles)), alert=True)

    def save_marks(self, path: Path) -> None:
        try:
            roll.write_marks(self._shown.trainees, path)
        except RecorderError as error:
            self._say(str(error), alert=True)
        else:
            self._say(_("The marks are in {file}.").format(file=path))

    def _show_post(self, post: PostRow) -> None:
        box = self.post_boxes[post.name]
        choices = {"": _("whoever asks for it"), SIMULATION: _("the simulation")}
        names = (
            *(each.name for each in self._shown.trainees),
            self._desk.connection.welcome.name,
            post.kept_for,
        )
        choices |= {name: name for name in names if name not in choices}
        # Only added to, so that a list that is open stays as it is.
        for name, words in choices.items():
            if box.findData(name) < 0:
                box.addItem(words, name)
        box.setCurrentIndex(box.findData(post.kept_for))
        words = _("{name} controls it") if post.holder else _("nobody controls it")
        if post.kept_for and not (post.holder or post.asker):
            words = _("not yet taken with ZPO")
        asked = _("{name} asks for it").format(name=post.asker) if post.asker else ""
        held = _("it works by itself") if post.holder == SIMULATION else words.format(name=post.holder)
        self._holders[post.name].setText("; ".join(filter(None, (held, asked))))

    def _chosen(self) -> Trainee | None:
        rows = self.trainees.table.selectionModel().selectedRows()
        return self._shown.trainees[rows[0].row()] if rows else None

    def _show_findings(self) -> None:
        chosen = self._chosen()
        self.watch_button.setEnabled(chosen is not None)
        rows = [
            Row(
                (
                    clock_text(each.time, seconds=True),
                    each.clause,
                    str(each.points),
                    f"{each.what} {each.should}",
                )
            )
            for each in (chosen.findings if chosen else ())
        ]
        if rows != self.findings.model.rows:
            self.findings.model.replace(rows)

    def _give(self, post: str, index: int) -> None:
        self._answer(
            self._desk.link.ask(partial(protocol.Give, post=post, to=self.post_boxes[post].itemData(index)))
        )

    def _simulate_free(self) -> None:
        for post in self._shown.posts:
            if not (post.holder or post.asker or post.kept_for):
                self._give(post.name, self.post_boxes[post.name].findData(SIMULATION))

    def _watch(self) -> None:
        if (chosen := self._chosen()) and not self._holders:
            self._answer(reply := self._desk.link.ask(partial(protocol.Watch, name=chosen.name)))
            if reply.accepted:
                words = _("The workstation shows the copy of {name}.").format(name=chosen.name)
                self._main.setWindowTitle(f"{chosen.name} — {self._desk.seat.station.name} — Nastawnia")
                self._main.timetable_pane.begin_again()
                self._main.say(words)
                self._say(words)

    def _answer(self, reply: Reply) -> None:
        self._say(reasons(reply), alert=not reply.accepted)
        self.refresh()

    def _say(self, text: str, *, alert: bool = False) -> None:
        self.message.setText(text)
        mark(self.message, "alert", alert)

    def _ask_where_to_save(self) -> None:
        dialog = QFileDialog(self, _("Save the marks"), QDir.homePath(), "CSV (*.csv)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("csv")
        dialog.fileSelected.connect(lambda name: self.save_marks(Path(name)))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()


def _row(trainee: Trainee) -> Row:
    colour = ALERT if trainee.unsafe else NORMAL if trainee.connected else FADED
    return Row((*roll.cells(trainee), _("connected") if trainee.connected else _("not connected")), colour)
