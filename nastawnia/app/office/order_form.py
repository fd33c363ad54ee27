"""One blank written order, as it looks on paper."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFrame, QGridLayout, QHBoxLayout, QVBoxLayout

from nastawnia.app.office.fields import ChoiceBox
from nastawnia.app.office.situation import CAUSES, SPEEDS, Choices, glossed
from nastawnia.app.workstation.actions import literal
from nastawnia.app.workstation.theme import mark, plain_label
from nastawnia.interlocking.layout.elements import Signal
from nastawnia.language import _
from nastawnia.simulation.world import Train
from nastawnia.training import sightlines
from nastawnia.training.duty import Duty
from nastawnia.training.paper import orders
from nastawnia.training.paper.books import LONGEST_ENTRY
from nastawnia.training.rulebook.model import Box, Form
from nastawnia.training.words import MINUTE, clock


def _signals(duty: Duty, train: Train | None) -> list[str]:
    """Those that it will meet as the points lie, the nearest first."""
    layout = duty.layout
    if train is None or train.shunting:
        return [each.name for each in layout.all(Signal)]
    met = (layout.train_signal_at(each.step) for each in sightlines.ahead(duty.world, train))
    return [*filter(None, [train.overran]), *(each.name for each in met if each)]


def choices_for(duty: Duty, field: str, train: Train | None) -> Choices:
    lines = {name: each.neighbour for name, each in duty.geography.lines.items()}
    if field in orders.SIGNAL_FIELDS:
        holding = train and (train.overran or train.held_at)
        return {each: _("the train waits here") if each == holding else "" for each in _signals(duty, train)}
    if field in orders.LINE_FIELDS:
        return lines
    match field:
        case "at":
            limits = {each.place: f"{each.speed} km/h" for each in duty.office.restrictions}
            inside = (each for each in duty.layout.sections if each not in duty.geography.line_of)
            crossings = dict.fromkeys(duty.state.crossings, _("crossing"))
            return limits | lines | crossings | dict.fromkeys(inside, _("section")) | limits
        case "last":
            return {each.last.train: lines[name] for name, each in duty.lines.items() if each.last}
        case "return":
            return {clock(duty.now + each * MINUTE): f"+{each} min" for each in (5, 10, 15, 30, 60)}
        case "reason":
            return glossed(CAUSES)
    return SPEEDS if field == "speed" else {}


class OrderForm(QFrame):
    def __init__(self, duty: Duty, form: Form) -> None:
        super().__init__()
        self.setObjectName("paper")
        self._duty, self.form = duty, form
        self.fields: dict[str, ChoiceBox | QCheckBox] = {}
        self.frames: list[QFrame] = []
        column = QVBoxLayout(self)
        column.setContentsMargins(12, 0, 12, 8)
        column.setSpacing(3)
        for number, box in enumerate(form.boxes, start=1):
            column.addWidget(self._frame(number, box))
        column.addStretch()

    def values(self) -> dict[str, str]:
        typed = {
            name: orders.YES * each.isChecked() if isinstance(each, QCheckBox) else each.text
            for name, each in self.fields.items()
        }
        return {name: text for name, text in typed.items() if text}

    def offer(self, train: Train | None) -> None:
        for name, field in self.fields.items():
            if isinstance(field, ChoiceBox):
                field.offer(choices_for(self._duty, name, train))

    def clear(self) -> None:
        for field in self.fields.values():
            if isinstance(field, QCheckBox):
                field.setChecked(False)
            else:
                field.put("")

    def _frame(self, number: int, box: Box) -> QFrame:
        frame, figure, text = QFrame(), plain_label("figure"), plain_label("printed", wrap=True)
        frame.setObjectName("box")
        self.frames.append(frame)
        figure.setText(str(number))
        figure.setFixedWidth(26)
        figure.setAlignment(Qt.AlignmentFlag.AlignCenter)
        text.setText(str(box.text))
        grid = QGridLayout()
        grid.setSpacing(2)
        grid.setHorizontalSpacing(8)
        grid.addWidget(text, 0, 0, 1, 4)
        own = [each for each in box.fields if each not in self.fields]
        for index, name in enumerate(own):
            self._blank(name, grid, 1 + index // 2, index % 2 * 2, 4 if len(own) == 1 else 2)
        for column in (1, 3):
            grid.setColumnStretch(column, 1)
        row = QHBoxLayout(frame)
        row.setContentsMargins(2, 3, 8, 4)
        row.addWidget(figure)
        row.addLayout(grid, 1)
        return frame

    def _blank(self, name: str, grid: QGridLayout, row: int, column: int, span: int) -> None:
        title = str(self._duty.rulebook.fields[name])
        if name == "after":
            self.fields[name] = tick = QCheckBox(literal(title))
            tick.toggled.connect(self._frame_used)
            grid.addWidget(tick, row, column, 1, span)
            return
        self.fields[name] = field = ChoiceBox(title, LONGEST_ENTRY)
        field.setMinimumWidth(90)
        field.editTextChanged.connect(self._frame_used)
        label = plain_label()
        label.setText(title)
        grid.addWidget(label, row, column)
        grid.addWidget(field, row, column + 1, 1, span - 1)

    def _frame_used(self) -> None:
        """R1-62.24."""
        values = self.values()
        for frame, box in zip(self.frames, self.form.boxes, strict=True):
            mark(frame, "used", any(each in values for each in box.fields))
