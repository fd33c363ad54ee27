"""The pad of written orders, and the copies of those that were issued."""

from datetime import date
from html import escape
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPagedPaintDevice, QShowEvent, QTextDocument
from PySide6.QtWidgets import QAbstractItemView, QFrame, QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from nastawnia.app.office.documents import copying_orders, filled_in, order_state
from nastawnia.app.office.fields import ChoiceBox, button
from nastawnia.app.office.order_form import OrderForm
from nastawnia.app.office.output import Output
from nastawnia.app.office.paper_window import PaperWindow
from nastawnia.app.office.situation import describe
from nastawnia.app.office.telephone_pane import Do, reasons
from nastawnia.app.workstation.actions import literal
from nastawnia.app.workstation.table_pane import FADED, NORMAL, NOTABLE, Row, TablePane
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.simulation import inputs
from nastawnia.simulation.world import Train
from nastawnia.steps import Steps
from nastawnia.training.duty import Duty
from nastawnia.training.office import Order
from nastawnia.training.telephone.parties import is_near
from nastawnia.training.words import clock


class OrderPad(PaperWindow):
    def __init__(self, duty: Duty, day: date, do: Do, main: QWidget) -> None:
        super().__init__(_("Written orders"), duty, Output(self._sheets, self._title), main)
        self._duty, self._day, self._do = duty, day, do
        self._blanks = list(duty.rulebook.forms.values())
        self._forms: dict[int, OrderForm] = {}
        """By their tabs. Each is made when it is first turned to."""
        self._stack = QVBoxLayout()
        self.heading = plain_label("form")
        self.train_box = ChoiceBox(_("For train"), 20)
        self.train_box.setFixedWidth(150)
        self.issue_button = button(_("Hand it to the driver") + " (Ctrl+Enter)", self.issue)
        self.issued = TablePane(_("Issued orders"), {_("Order"): "Nrob 00", _("Contents"): ""}, wraps=True)
        self.issued.table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.output.setToolTip(_("The chosen orders, or else all of them"))
        self._scrolled = QScrollArea(widgetResizable=True)
        self._arrange()
        self.tabs.currentChanged.connect(self._turn)
        self.train_box.edited.connect(self.refresh)
        self.resize(1240, 560)
        self._turn()
        self.train_box.setFocus()

    @property
    def form(self) -> OrderForm:
        return self._forms[self.tabs.currentIndex()]

    def address(self, number: str = "") -> None:
        """To the train given. A pad that is not in use goes to the likeliest one."""
        if number or not self.form.values():
            self.train_box.put(number or next(iter(self._trains()), ""))
        self.refresh()

    def refresh(self) -> None:
        duty, form = self._duty, self.form.form
        number = sum(each.form == form.name for each in duty.office.orders) + 1
        self.heading.setText(f"{form.title}    {_('no. {number}').format(number=number)}")
        self.train_box.offer(trains := self._trains())
        self.train_box.line.setPlaceholderText("" if trains else _("none is here"))
        self.form.offer(duty.world.numbered(self.train_box.text))
        self.issued.model.update([self._row(each) for each in duty.office.orders])
        self.output.setEnabled(bool(duty.office.orders))

    def issue(self) -> None:
        if not self.train_box.text:
            self.train_box.setFocus()
            self.say(_("Choose the train first."), True)
            return
        form = self.form
        reply = self._do(inputs.Issue(form.form.name, self.train_box.text, tuple(form.values().items())))
        if not reply.accepted:
            self.say(reasons(reply), True)
            return
        order = self._duty.office.orders[-1]
        form.clear()
        self.refresh()
        self.issued.table.selectRow(len(self._duty.office.orders) - 1)
        words = _("The driver of train {train} has order {form} no. {number}.")
        self.say(words.format(train=order.train, form=order.form, number=order.number))

    def showEvent(self, event: QShowEvent) -> None:
        self.address()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.issue()
        else:
            super().keyPressEvent(event)

    def _arrange(self) -> None:
        sheets = QFrame()
        sheets.setObjectName("paper")
        sheets.setLayout(self._stack)
        self._stack.setContentsMargins(0, 0, 0, 0)
        for blank in self._blanks:
            tab = self.tabs.addTab(literal(str(blank.title).removeprefix(_("Written order") + " ")))
            self.tabs.setTabToolTip(tab, "".join(f"<p>{escape(str(each.text))}</p>" for each in blank.boxes))
        self._scrolled.setFrameShape(QFrame.Shape.NoFrame)
        self._scrolled.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scrolled.setWidget(sheets)
        head, label = QFrame(), plain_label()
        head.setObjectName("paper")
        label.setText(_("For train"))
        top = QHBoxLayout(head)
        top.setContentsMargins(12, 8, 12, 8)
        for widget in (self.heading, label, self.train_box):
            top.addWidget(widget, int(widget is self.heading))
        foot = QHBoxLayout()
        foot.setContentsMargins(0, 6, 0, 2)
        foot.setSpacing(10)
        foot.addWidget(self.issue_button)
        foot.addWidget(self.message, 1)
        left = QVBoxLayout()
        left.setSpacing(0)
        for part in (self.tabs, head, self._scrolled):
            left.addWidget(part)
        left.addLayout(foot)
        left.addWidget(self.footnote)
        self.issued.title_row.addWidget(self.output)
        self.issued.setFixedWidth(330)
        row = QHBoxLayout(self)
        row.addLayout(left, 1)
        row.addWidget(self.issued)

    def _turn(self) -> None:
        if (tab := self.tabs.currentIndex()) not in self._forms:
            self._forms[tab] = OrderForm(self._duty, self._blanks[tab])
            self._stack.addWidget(self.form)
            for before, field in pairwise((self.train_box, *self.form.fields.values())):
                self.setTabOrder(before, field)
        for form in self._forms.values():
            form.setVisible(form is self.form)
        self.say("")
        self.refresh()

    def _trains(self) -> dict[str, str]:
        """An order is handed to a train that stands, and most often to one that a signal holds."""
        world = self._duty.world

        def remark(train: Train) -> str:
            signal = train.held_at or train.overran
            state = _("held at {signal}").format(signal=signal) if signal else _("standing")
            return (
                f"{state if train.is_standing else _('moving')}  {describe(self._duty, world.run_of(train))}"
            )

        near = (each for each in world.trains.values() if is_near(self._duty, each))
        here = (each for each in near if not each.wrecked and not each.runaway)
        ranked = sorted(here, key=lambda each: (not each.is_standing, not (each.held_at or each.overran)))
        return {world.number(each): remark(each) for each in ranked}

    def _row(self, order: Order) -> Row:
        about = ", ".join(filter(None, (order.train, clock(order.time), order_state(order))))
        said = (f"{self._duty.rulebook.fields[each]}: {filled_in(order, each)}" for each in order.values)
        colour = FADED if order.cancelled else NOTABLE if order.waiting else NORMAL
        return Row((f"{order.form} {order.number}", "\n".join((about, *said))), colour)

    def _chosen(self) -> list[Order]:
        orders, rows = self._duty.office.orders, self.issued.table.selectionModel().selectedRows()
        return [orders[row] for row in sorted(each.row() for each in rows)] or orders

    def _sheets(self, device: QPagedPaintDevice) -> Steps[list[QTextDocument]]:
        return copying_orders(self._duty, self._day, self._chosen(), device)

    def _title(self) -> str:
        return f"{_('Written orders')} {self._duty.shift.station.name}"
