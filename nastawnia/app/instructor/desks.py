"""The instructor's three sets of controls: faults, trains and neighbours."""

from collections.abc import Callable
from functools import partial
from itertools import count

from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app.workstation.table_pane import ALERT, FADED, NORMAL, Row, TablePane, clock_text
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.blocks.moves import MOVES, BlockCode
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.routes.journeys import first_signal
from nastawnia.interlocking.timetable import NUMBER_LENGTH, Service
from nastawnia.language import Message, _
from nastawnia.simulation import inputs, motion
from nastawnia.simulation.faults import FAULT_WORDS, LINK, faults_of
from nastawnia.simulation.world import Fault, Run, World

Do = Callable[[inputs.Input], object]

_FIRST_EXTRA_NUMBER = 99001


def _title(name: str) -> str:
    return _("the link to the interlocking") if name == LINK else name or _("the station")


def _sentence(fault: Fault) -> str:
    words = _(FAULT_WORDS[fault])
    return words[:1].upper() + words[1:]


def _line_title(line: Line) -> str:
    return f"{line.neighbour} ({line.name})"


def _button(title: str, run: Callable[[], object]) -> QPushButton:
    button = QPushButton(title)
    button.clicked.connect(lambda: run())
    return button


class _Desk(QWidget):
    """A row of controls over a list, one row of which can be chosen."""

    def __init__(self, pane: TablePane, controls: list[QWidget]) -> None:
        super().__init__()
        self.pane = pane
        self._keys: list[str] = []
        pane.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        pane.title_row.addStretch()
        row = QHBoxLayout()
        for control in controls:
            row.addWidget(control)
        row.addStretch()
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(pane)

    def chosen(self) -> str | None:
        return next(
            (self._keys[each.row()] for each in self.pane.table.selectionModel().selectedRows()), None
        )

    def _list(self, rows: dict[str, Row]) -> None:
        if list(rows) == self._keys:
            self.pane.model.update(list(rows.values()))
            return
        chosen, self._keys = self.chosen(), list(rows)
        self.pane.model.replace(list(rows.values()))
        if rows:
            self.pane.table.selectRow(self._keys.index(chosen) if chosen in rows else 0)


class FaultDesk(_Desk):
    def __init__(self, world: World, do: Do) -> None:
        self.element_box, self.fault_box = QComboBox(), QComboBox()
        self.cause_button = _button(
            _("Cause it"),
            lambda: do(inputs.Fail(self.element_box.currentData(), Fault(self.fault_box.currentData()))),
        )
        self.repair_button = _button(
            _("Repair"), lambda: (name := self.chosen()) is not None and do(inputs.Repair(name))
        )
        pane = TablePane(_("Present faults"), {_("Element"): _title(LINK), _("Fault"): ""})
        super().__init__(pane, [self.element_box, self.fault_box, self.cause_button])
        pane.title_row.addWidget(self.repair_button)
        self._world, layout = world, world.layout
        names = (name for name in dict.fromkeys((*layout.posts, *layout.names())) if faults_of(layout, name))
        for name in (*sorted(names, key=str.casefold), LINK):
            self.element_box.addItem(_title(name), name)
        self.element_box.setAccessibleName(_("Element"))
        self.fault_box.setAccessibleName(_("Fault"))
        self.fault_box.setMinimumContentsLength(44)
        self.element_box.currentIndexChanged.connect(self._list_kinds)
        self._list_kinds()

    def choose(self, name: str) -> bool:
        if (index := self.element_box.findData(name)) >= 0:
            self.element_box.setCurrentIndex(index)
        return index >= 0

    def refresh(self) -> None:
        present = ((name, sorted(faults)) for name, faults in self._world.faults.items() if faults)
        self._list(
            {name: Row((_title(name), "; ".join(map(_sentence, faults))), ALERT) for name, faults in present}
        )
        self.repair_button.setEnabled(self.chosen() is not None)

    def _list_kinds(self) -> None:
        self.fault_box.clear()
        for fault in faults_of(self._world.layout, self.element_box.currentData()):
            self.fault_box.addItem(_sentence(fault), fault.value)


class TrainDesk(_Desk):
    def __init__(self, world: World, do: Do, answer: Callable[[Reply], None]) -> None:
        self.number = QLineEdit(maxLength=NUMBER_LENGTH, placeholderText=_("Number"))
        self.number.setFixedWidth(100)
        self.origin_box, self.destination_box = QComboBox(), QComboBox()
        self.length = QSpinBox(minimum=10, maximum=750, value=200, singleStep=50, suffix=" m")
        self.speed = QSpinBox(minimum=10, maximum=250, value=120, singleStep=10, suffix=" km/h")
        self.send_button = _button(_("Send the train"), self._send)
        self.minutes = QSpinBox(minimum=1, maximum=600, value=5, suffix=" min")
        self.delay_button = _button(
            _("Delay it"),
            lambda: (number := self.chosen()) and do(inputs.Delay(number, self.minutes.value() * 60_000)),
        )
        columns = {_("Train"): "000000", _("Due"): "00:00", _("Speed"): "000 km/h", _("Where it is"): ""}
        pane = TablePane(_("Trains"), columns)
        ends = [self.origin_box, self.destination_box]
        super().__init__(pane, [self.number, *ends, self.length, self.speed, self.send_button])
        for widget in (self.minutes, self.delay_button):
            pane.title_row.addWidget(widget)
        self._world, self._do, self._answer = world, do, answer
        for line in (each for each in world.layout.all(Line) if each.far is None):
            self.destination_box.addItem(_("to {line}").format(line=_line_title(line)), line.name)
            if first_signal(world.layout, line.name):
                self.origin_box.addItem(_("from {line}").format(line=_line_title(line)), line.name)
        self.destination_box.setCurrentIndex(self.destination_box.count() - 1)
        self.send_button.setEnabled(self.origin_box.count() > 0)

    def refresh(self) -> None:
        world = self._world
        runs = (
            run
            for run in world.runs.values()
            if not run.is_over and run.planned_start < world.now + 7_200_000
        )
        self._list({run.number: self._row(run) for run in sorted(runs, key=lambda each: each.planned_start)})
        self.delay_button.setEnabled(self.chosen() is not None)

    def _row(self, run: Run) -> Row:
        world, train = self._world, self._world.trains.get(run.service.number)
        held = (
            _("held until {time}").format(time=clock_text(run.not_before))
            if run.not_before > world.now
            else ""
        )
        if train is None:
            where = (
                _("at {neighbour}").format(neighbour=world.layout.get(run.service.origin, Line).neighbour)
                if run.service.origin
                else ""
            )
            return Row(
                (run.number, clock_text(run.service.due), "", ", ".join(filter(None, (where, held)))), FADED
            )
        speed = motion.after(train.speed, train.acceleration, (world.now - train.since) / 1000)[1] * 3.6
        where = ", ".join(filter(None, (*dict.fromkeys(step.section for step in train.steps), held)))
        return Row(
            (run.number, clock_text(run.service.due), f"{speed:.0f} km/h", where),
            ALERT if train.wrecked else NORMAL,
        )

    def _send(self) -> None:
        runs = self._world.runs
        taken = {
            *runs,
            *(run.number for run in runs.values()),
            *(call.number for run in runs.values() for call in run.service.calls),
        }
        number = self.number.text().strip() or next(
            each for each in map(str, count(_FIRST_EXTRA_NUMBER)) if each not in taken
        )
        if number in taken or not number.isalnum():
            self._answer(Reply(number, (Message("the number must be new, and of letters and digits"),)))
            return
        ends = self.origin_box.currentData(), self.destination_box.currentData()
        self._do(
            inputs.AddTrain(Service(number, *ends, length=self.length.value(), speed=self.speed.value()))
        )
        self.number.clear()


class NeighbourDesk(QWidget):
    def __init__(self, world: World, do: Do) -> None:
        super().__init__()
        self._world = world
        self.by_hand: dict[str, QCheckBox] = {}
        self.buttons: dict[tuple[str, str], QPushButton] = {}
        self._states = {name: plain_label(wrap=True) for name in world.neighbours}
        grid = QGridLayout(self)
        for index, name in enumerate(world.neighbours):
            line = world.layout.get(name, Line)
            box = self.by_hand[name] = QCheckBox(
                _("{line} by hand").format(line=_line_title(line)).replace("&", "&&")
            )
            box.clicked.connect(lambda on, name=name: do(inputs.PlayNeighbour(name, on)))
            row = QHBoxLayout()
            for code in MOVES[line.block]:
                self.buttons[name, code] = _button(code, partial(do, inputs.FarEnd(name, code)))
                row.addWidget(self.buttons[name, code])
            row.addStretch()
            grid.addWidget(box, index, 0)
            grid.addLayout(row, index, 1)
            grid.addWidget(self._states[name], index, 2)
        grid.setColumnStretch(2, 1)
        grid.setRowStretch(grid.rowCount(), 1)

    def refresh(self) -> None:
        for name, neighbour in self._world.neighbours.items():
            self.by_hand[name].setChecked(neighbour.by_hand)
            block = neighbour.block
            words = [str(next(block.failures(name), block.words(name)))] if block else []
            words += (_("next train: {number}").format(number=each) for each in neighbour.waiting[:1])
            self._states[name].setText("; ".join(words))
        for (name, code), button in self.buttons.items():
            block = self._world.neighbours[name].block
            button.setEnabled(block is not None and not any(block.refusals(BlockCode(code), name)))
