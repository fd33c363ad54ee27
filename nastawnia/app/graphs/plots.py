"""The two plots. Their x axis is the simulated time in minutes."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import nan
from typing import Any

import pyqtgraph
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from nastawnia.app.workstation.table_pane import FADED, NORMAL, NOTABLE, clock_text
from nastawnia.simulation.traffic.courses import Stay
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.traffic.occupation import Holding
from nastawnia.simulation.traffic.outlook import Outlook

MINUTE = 60_000
PLANNED, ACTUAL, FORECAST, CONFLICT = FADED, "#6fd3ff", NOTABLE, "#ff4d40"

Point = tuple[float, float]


class _ClockAxis(pyqtgraph.AxisItem):  # type: ignore[misc]
    def tickSpacing(self, low: float, high: float, pixels: float) -> list[tuple[int, int]]:
        step = next((each for each in (1, 5, 10, 15, 30, 60, 120) if (high - low) / each * 70 <= pixels), 360)
        return [(step, 0)]

    def tickStrings(self, values: Sequence[float], _scale: float, _spacing: float) -> list[str]:
        return [clock_text(round(each * MINUTE)) for each in values]


class TimePlot(pyqtgraph.PlotWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(background="#14161a", axisItems={"bottom": _ClockAxis("bottom")}, enableMenu=False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseEnabled(x=False, y=False)
        self.hideButtons()
        self.invertY(True)
        self.showGrid(x=True, y=True, alpha=0.18)
        for side in ("left", "bottom"):
            self.getAxis(side).setTextPen(NORMAL)
        self.present = self.addLine(x=0, pen=pyqtgraph.mkPen("white"))
        self.conflicts = pyqtgraph.ScatterPlotItem(symbol="x", size=18, brush=CONFLICT, pen=None)
        self.conflicts.setZValue(5)
        self.addItem(self.conflicts)
        self._labels: list[Any] = []

    def frame(
        self, since: int, until: int, now: int, rows: Sequence[tuple[float, str]], margin: float
    ) -> None:
        self.setXRange(since / MINUTE, until / MINUTE, padding=0)
        self.setYRange(-margin, max((y for y, _ in rows), default=0) + margin, padding=0)
        self.getAxis("left").setTicks([list(rows)])
        self.present.setValue(now / MINUTE)

    def label(self, texts: Sequence[tuple[Point, str]], anchor: Point) -> None:
        while len(self._labels) < len(texts):
            self._labels.append(pyqtgraph.TextItem(color=NORMAL, anchor=anchor))
            self.addItem(self._labels[-1], ignoreBounds=True)
        for item, (place, text) in zip(self._labels, texts, strict=False):
            item.setText(text)
            item.setPos(*place)
        for index, item in enumerate(self._labels):
            item.setVisible(index < len(texts))


class TimeDistancePlot(TimePlot):
    def __init__(self) -> None:
        super().__init__()
        pens = (
            (PLANNED, 1, Qt.PenStyle.SolidLine),
            (ACTUAL, 2, Qt.PenStyle.SolidLine),
            (FORECAST, 2, Qt.PenStyle.DashLine),
        )
        self.planned, self.actual, self.forecast = (
            self.plot(pen=pyqtgraph.mkPen(colour, width=width, style=style), connect="finite", antialias=True)
            for colour, width, style in pens
        )

    def show_traffic(
        self, traffic: Outlook, network: Network, places: Sequence[Place], span: tuple[int, int], now: int
    ) -> None:
        metres = dict(zip(places, network.distances(places), strict=True))
        self.frame(
            *span, now, [(metres[each], network.title(each)) for each in places], max(metres.values()) / 12
        )
        planned = [each for course in traffic.courses for each in _segments(course.planned, metres)]
        expected = {course.run.number: list(_segments(course.expected, metres)) for course in traffic.courses}
        parts = [_split(each, now / MINUTE) for segments in expected.values() for each in segments]
        for curve, segments in (
            (self.planned, planned),
            *zip((self.actual, self.forecast), zip(*parts, strict=True) if parts else ((), ()), strict=True),
        ):
            points = [point for each in segments if each for point in (*each, (nan, nan))]
            curve.setData([x for x, _ in points], [y for _, y in points])
        runs = (
            (number, [each for each in segments if each[0][1] != each[1][1]])
            for number, segments in expected.items()
        )
        self.label([(_along(sloped[0], 0.3), number) for number, sloped in runs if sloped], (0, 0.5))
        marks = [
            (each.time / MINUTE, each.stretch or (Place(each.track[0] if each.track else ""),))
            for each in traffic.conflicts
        ]
        self.conflicts.setData(
            pos=[
                (x, sum(metres[each] for each in at) / len(at))
                for x, at in marks
                if all(each in metres for each in at)
            ]
        )


def _segments(stays: Sequence[Stay], metres: dict[Place, float]) -> Iterator[tuple[Point, Point]]:
    """Only those along the stretch that is shown."""
    times = ((each.place, time) for each in stays for time in (each.arrival, each.departure))
    for (one, begins), (other, ends) in pairwise(times):
        if one in metres and other in metres and (one, begins) != (other, ends):
            yield (begins / MINUTE, metres[one]), (ends / MINUTE, metres[other])


def _along(segment: tuple[Point, Point], share: float) -> Point:
    (x0, y0), (x1, y1) = segment
    return x0 + (x1 - x0) * share, y0 + (y1 - y0) * share


def _split(
    segment: tuple[Point, Point], now: float
) -> tuple[tuple[Point, Point] | None, tuple[Point, Point] | None]:
    start, end = segment
    if end[0] <= now or start[0] >= now:
        return (segment, None) if end[0] <= now else (None, segment)
    here = _along(segment, (now - start[0]) / (end[0] - start[0]))
    return (start, here), (here, end)


class OccupationPlot(TimePlot):
    def __init__(self) -> None:
        super().__init__()
        self.planned, self.actual, self.forecast = (
            pyqtgraph.BarGraphItem(x0=[], x1=[], y=[], height=0, brush=QColor(colour), pen=QColor("#14161a"))
            for colour in (PLANNED, ACTUAL, FORECAST)
        )
        for bars in (self.planned, self.actual, self.forecast):
            self.addItem(bars)

    def show_traffic(
        self, traffic: Outlook, tracks: Sequence[tuple[str, str]], span: tuple[int, int], now: int
    ) -> None:
        rows = {track: index for index, track in enumerate(tracks)}
        self.frame(
            *span, now, [(index, f"{post}:{track}".lstrip(":")) for (post, track), index in rows.items()], 0.7
        )

        def clipped(
            holdings: Sequence[Holding], since: float, until: float
        ) -> list[tuple[float, float, int, str]]:
            return [
                (
                    max(each.begins, since) / MINUTE,
                    min(each.ends, until) / MINUTE,
                    rows[each.post, each.track],
                    each.run.number,
                )
                for each in holdings
                if (each.post, each.track) in rows and each.begins < until and each.ends > since
            ]

        for bars, found, below, height in (
            (self.planned, clipped(traffic.planned, *span), 0.27, 0.1),
            (self.actual, clipped(traffic.expected, span[0], min(now, span[1])), 0.06, 0.28),
            (self.forecast, clipped(traffic.expected, max(now, span[0]), span[1]), 0.06, 0.28),
        ):
            bars.setOpts(
                x0=[each[0] for each in found],
                x1=[each[1] for each in found],
                y=[each[2] + below for each in found],
                height=height,
            )
        self.label(
            [((x, row - 0.05), number) for x, _end, row, number in clipped(traffic.expected, *span)], (0, 0.9)
        )
        self.conflicts.setData(
            pos=[(each.time / MINUTE, rows[each.track]) for each in traffic.conflicts if each.track in rows]
        )
