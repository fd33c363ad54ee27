"""What both plots share. Their x axis is the simulated time in minutes."""

from cmath import phase
from collections.abc import Iterable, Sequence
from math import degrees
from typing import Any, NamedTuple

import pyqtgraph
from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent

from nastawnia.app.workstation.table_pane import FADED, NORMAL, NOTABLE, clock_text
from nastawnia.symbology.geometry import Box

MINUTE = 60_000
PLANNED, ACTUAL, FORECAST, CONFLICT, GROUND = FADED, "#6fd3ff", NOTABLE, "#ff4d40", "#14161a"

Span = tuple[float, float]

# Pixels.
_BETWEEN_TIMES = 70
_WIDEST_NAME = 160
_CROSS = 20


class Label(NamedTuple):
    """It stands on a line through `at`, which runs in the direction `along`. Both are x + yj in the plot."""

    text: str
    at: complex
    along: complex = 1
    shift: float = 0
    """By how many of its own widths it is moved along."""
    row: int = 0
    """By how many of its own heights it is raised."""
    must_fit: bool = False
    """It is left out if it is much longer than `along`."""


class _ClockAxis(pyqtgraph.AxisItem):  # type: ignore[misc]
    def tickSpacing(self, low: float, high: float, pixels: float) -> list[tuple[int, int]]:
        steps = (each for each in (1, 5, 10, 15, 30, 60) if (high - low) / each * _BETWEEN_TIMES <= pixels)
        return [(next(steps, 120), 0)]

    def tickStrings(self, values: Sequence[float], _scale: float, _spacing: float) -> list[str]:
        return [clock_text(round(each * MINUTE)) for each in values]


class TimePlot(pyqtgraph.PlotWidget):  # type: ignore[misc]
    """Only the window's controls move it, so no slip of the mouse can lose the trains."""

    def __init__(self) -> None:
        super().__init__(background=GROUND, axisItems={"bottom": _ClockAxis("bottom")}, enableMenu=False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseEnabled(x=False, y=False)
        self.hideButtons()
        self.invertY(True)
        self.showGrid(x=True, y=True, alpha=0.25)
        for side in ("left", "bottom"):
            self.getAxis(side).setTextPen(NORMAL)
        self.present = self.addLine(x=0, pen=pyqtgraph.mkPen("white"))
        self.conflicts = pyqtgraph.ScatterPlotItem(symbol="x", size=_CROSS, brush=CONFLICT, pen=GROUND)
        self.conflicts.setZValue(5)
        self.addItem(self.conflicts)
        self.labels: list[Any] = []

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The window takes it."""
        event.ignore()

    def frame(self, span: Span, now: int, rows: Sequence[tuple[float, str]], margin: float) -> None:
        self.setXRange(span[0] / MINUTE, span[1] / MINUTE, padding=0)
        self.setYRange(-margin, max((y for y, _name in rows), default=0) + margin, padding=0)
        self.present.setValue(now / MINUTE)
        axis, font = self.getAxis("left"), self.fontMetrics()
        names = [(y, font.elidedText(name, Qt.TextElideMode.ElideRight, _WIDEST_NAME)) for y, name in rows]
        axis.setTicks([names])
        # The axis leaves out a name that does not fit, and so never widens for it by itself.
        axis.setTickFont(self.font())
        axis.setWidth(max((font.horizontalAdvance(name) for _y, name in names), default=0) + 20)
        self.getPlotItem().layout.activate()

    def label(self, choices: Iterable[Iterable[Label]]) -> None:
        """Of each set of choices, the first that has room."""
        box, (across, down) = self.getViewBox(), self.viewRange()
        scale = complex(box.width() / (across[1] - across[0]), box.height() / (down[1] - down[0]))
        font, corner = self.fontMetrics(), complex(across[0], down[0])

        def pixels(vector: complex) -> complex:
            return complex(vector.real * scale.real, vector.imag * scale.imag)

        crosses = (complex(x, y) - corner for x, y in zip(*self.conflicts.getData(), strict=True))
        taken, count = [Box.centred(pixels(each), _CROSS, _CROSS) for each in crosses], 0
        for each in choices if scale.real and scale.imag else ():
            for label in each:
                way = pixels(label.along) / abs(pixels(label.along))
                width, height = font.horizontalAdvance(label.text) + 6, font.height()
                offsets = (
                    complex((label.shift + x) * width, -(label.row + y) * height)
                    for x in (-0.5, 0.5)
                    for y in (0.05, 0.95)
                )
                room = Box.around(pixels(label.at - corner) + offset * way for offset in offsets)
                inside = room.left >= -1 and room.right <= box.width() and room.top >= 0
                fits = not label.must_fit or abs(pixels(label.along)) >= width / 2
                if inside and fits and not any(map(room.overlaps, taken)):
                    self._write(count, label, -degrees(phase(way)))
                    taken.append(room)
                    count += 1
                    break
        for index, item in enumerate(self.labels):
            item.setVisible(index < count)

    def _write(self, index: int, label: Label, angle: float) -> None:
        if index == len(self.labels):
            self.labels.append(pyqtgraph.TextItem(color=NORMAL))
            self.labels[index].textItem.document().setDocumentMargin(0)
            self.addItem(self.labels[index], ignoreBounds=True)
        item = self.labels[index]
        item.setFont(self.font())
        item.setPlainText(label.text)
        item.setAnchor((0.5 - label.shift, 1 + label.row))
        item.setAngle(angle)
        item.setPos(label.at.real, label.at.imag)
