"""Sends extra trains, and delays any."""

from collections import Counter
from collections.abc import Callable
from itertools import count

from PySide6.QtWidgets import QComboBox, QLineEdit, QSpinBox

from nastawnia.app.instructor.desk import Do, ListDesk, button, line_title
from nastawnia.app.workstation.table_pane import ALERT, FADED, NORMAL, NOTABLE, Row, TablePane, clock_text
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.routes.journeys import first_signal, journey
from nastawnia.interlocking.timetable import NUMBER_LENGTH, Service
from nastawnia.language import Message, _
from nastawnia.simulation import inputs, motion
from nastawnia.simulation.world import Run, World

LISTED_AHEAD = 7_200_000
"""Milliseconds."""

_FIRST_EXTRA_NUMBER = 99001


class TrainDesk(ListDesk):
    def __init__(self, world: World, do: Do, answer: Callable[[Reply], None]) -> None:
        self._world, self._do, self._answer = world, do, answer
        self.number = QLineEdit(maxLength=NUMBER_LENGTH, placeholderText=_("Number"))
        self.number.setFixedWidth(100)
        self.number.setStyleSheet("font-size: 13px; padding: 4px")
        self.origin_box, self.destination_box = QComboBox(), QComboBox()
        self.length = QSpinBox(minimum=10, maximum=750, value=200, singleStep=50, suffix=" m")
        self.speed = QSpinBox(minimum=10, maximum=250, value=120, singleStep=10, suffix=" km/h")
        self.minutes = QSpinBox(minimum=1, maximum=600, value=5, suffix=" min")
        self.send_button = button(_("Send the train"), self._send)
        self.delay_button = button(_("Delay it"), self._delay)
        self.number.returnPressed.connect(self.send_button.click)
        new = {
            self.number: _("Number"),
            self.origin_box: _("From"),
            self.destination_box: _("To"),
            self.length: _("Length"),
            self.speed: _("Top speed"),
        }
        for control, name in (*new.items(), (self.minutes, _("Delay it"))):
            control.setAccessibleName(name)
            control.setToolTip(name)
        lines = [each for each in world.layout.all(Line) if each.far is None]
        widest = max((each.neighbour[:24] for each in lines), key=len, default="") + "00"
        columns = {
            _("Train"): "0000000",
            _("Due"): "00:00",
            _("From"): widest,
            _("To"): widest,
            "km/h": "00000",
        }
        pane = TablePane(_("Trains"), columns | {_("Where it is"): ""})
        super().__init__(pane, [*new, self.send_button], [self.minutes, self.delay_button])
        self._usual = Counter((run.service.origin, run.service.destination) for run in world.runs.values())
        for line in lines:
            self.destination_box.addItem(_("to {line}").format(line=line_title(line)), line.name)
            if first_signal(world.layout, line.name):
                self.origin_box.addItem(_("from {line}").format(line=line_title(line)), line.name)
        busiest = (
            self.origin_box.findData(origin) for (origin, _to), _count in self._usual.most_common() if origin
        )
        self.origin_box.setCurrentIndex(max(next(busiest, 0), 0))
        self.origin_box.currentIndexChanged.connect(self._suggest_destination)
        self._suggest_destination()
        self.send_button.setEnabled(self.origin_box.count() > 0)

    def refresh(self) -> None:
        world = self._world
        coming = (run for run in world.runs.values() if run.started is None and run.service.origin)
        soon = sorted((run for run in coming if run.planned_start < world.now + LISTED_AHEAD), key=_due)
        here = (run for run in map(world.run_of, world.trains.values()) if not run.is_over)
        self._list({run.service.number: self._row(run) for run in (*here, *soon)})

    def _row(self, run: Run) -> Row:
        world, service, train = self._world, run.service, self._world.trains.get(run.service.number)
        origin, destination = (
            world.layout.get(name, Line).neighbour if name else ""
            for name in (service.origin, service.destination)
        )
        speed, where, colour = "", _("at {neighbour}").format(neighbour=origin), FADED
        if train is not None:
            seconds = (world.now - train.since) / 1000
            speed = f"{motion.after(train.speed, train.acceleration, seconds)[1] * 3.6:.0f}"
            where = ", ".join(dict.fromkeys(step.section for step in train.steps))
            colour = ALERT if train.wrecked else NORMAL
        if run.not_before > world.now:
            where, colour = (
                f"{where}, {_('held until {time}').format(time=clock_text(run.not_before))}",
                NOTABLE,
            )
        return Row((run.number, clock_text(_due(run)), origin, destination, speed, where), colour)

    def _suggest_destination(self) -> None:
        """Where the timetable sends trains from there, or else where they can go without reversing."""
        origin, box = self.origin_box.currentData(), self.destination_box
        if origin and (signal := first_signal(self._world.layout, origin)):
            ranks = [
                (journey(self._world.station, signal, (), line) is not None, self._usual[origin, line])
                for line in map(box.itemData, range(box.count()))
            ]
            box.setCurrentIndex(ranks.index(max(ranks)))

    def _send(self) -> None:
        runs = self._world.runs
        taken = {*runs, *(run.number for run in runs.values())}
        taken.update(call.number for run in runs.values() for call in run.service.calls if call.number)
        free = (each for each in map(str, count(_FIRST_EXTRA_NUMBER)) if each not in taken)
        number = self.number.text().strip() or next(free)
        if number in taken or not number.isalnum():
            self._answer(Reply(number, (Message("the number must be new, and of letters and digits"),)))
            return
        ends = self.origin_box.currentData(), self.destination_box.currentData()
        self._do(
            inputs.AddTrain(Service(number, *ends, length=self.length.value(), speed=self.speed.value()))
        )
        self._select(number)
        self.number.clear()

    def _delay(self) -> None:
        if (key := self.chosen()) is not None:
            self._do(inputs.Delay(self._world.runs[key].number, self.minutes.value() * 60_000))


def _due(run: Run) -> int:
    """At the call that it is making, or the next that has a time."""
    times = (call.due for call in (*run.service.calls[run.call :], *run.service.calls[::-1]))
    return next((each for each in times if each is not None), run.planned_start)
