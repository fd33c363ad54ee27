"""Plays the dispatchers at the far ends of the lines."""

from functools import partial

from attrs import evolve
from PySide6.QtWidgets import QCheckBox, QGridLayout, QHBoxLayout, QPushButton, QWidget

from nastawnia.app.instructor.desk import Do, button, line_title
from nastawnia.app.workstation.actions import literal
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.blocks.moves import COMMAND_WORDS, MOVES, BlockCode
from nastawnia.interlocking.layout.elements import Line
from nastawnia.language import _
from nastawnia.simulation import inputs
from nastawnia.simulation.world import Neighbour, World


def _state(line: str, neighbour: Neighbour) -> str:
    if block := neighbour.block:
        # The block's words call the other end "the neighbour", so they are true only of the station's end.
        words = str(next(block.failures(line), evolve(block, direction=block.direction.other).words(line)))
    else:
        words = _("no line block")
    return "; ".join(
        (words, *(_("next train: {number}").format(number=each) for each in neighbour.waiting[:1]))
    )


class NeighbourDesk(QWidget):
    def __init__(self, world: World, do: Do) -> None:
        super().__init__()
        self._world = world
        self.by_hand: dict[str, QCheckBox] = {}
        self.buttons: dict[tuple[str, BlockCode], QPushButton] = {}
        self.states = {name: plain_label(wrap=True) for name in world.neighbours}
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(16)
        grid.setVerticalSpacing(4)
        for index, title in enumerate(
            (_("Played by hand"), _("Its commands"), _("As the dispatcher sees it"))
        ):
            heading = plain_label("heading")
            heading.setText(title)
            grid.addWidget(heading, 0, index)
        for index, name in enumerate(world.neighbours, start=1):
            line = world.layout.get(name, Line)
            box = self.by_hand[name] = QCheckBox(literal(line_title(line)))
            box.clicked.connect(
                lambda _on=False, name=name, box=box: do(inputs.PlayNeighbour(name, box.isChecked()))
            )
            row = QHBoxLayout()
            row.setSpacing(4)
            for code in MOVES[line.block]:
                made = self.buttons[name, code] = button(code, partial(do, inputs.FarEnd(name, code)))
                made.setToolTip(_(COMMAND_WORDS[code]))
                row.addWidget(made)
            row.addStretch()
            grid.addWidget(box, index, 0)
            grid.addLayout(row, index, 1)
            grid.addWidget(self.states[name], index, 2)
        grid.setColumnStretch(2, 1)
        grid.setRowStretch(grid.rowCount(), 1)

    def refresh(self) -> None:
        for name, neighbour in self._world.neighbours.items():
            self.by_hand[name].setChecked(neighbour.by_hand)
            self.states[name].setText(_state(name, neighbour))
        for (name, code), made in self.buttons.items():
            block = self._world.neighbours[name].block
            made.setEnabled(block is not None and not any(block.refusals(code, name)))
