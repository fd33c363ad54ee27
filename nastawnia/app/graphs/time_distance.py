"""The time-distance graph. Its y axis is the metres along one way through the posts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import copysign, nan
from typing import Any, NamedTuple

import pyqtgraph
from PySide6.QtCore import Qt

from nastawnia.app.graphs.time_plot import ACTUAL, CONFLICT, FORECAST, MINUTE, PLANNED, Label, Span, TimePlot
from nastawnia.simulation.traffic.conflicts import Conflict
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.traffic.outlook import Outlook
from nastawnia.simulation.traffic.plan import Stay
from nastawnia.symbology.geometry import Box


class _Segment(NamedTuple):
    number: str
    start: complex
    end: complex

    def at(self, share: float) -> complex:
        return self.start + (self.end - self.start) * share


class TimeDistancePlot(TimePlot):
    def __init__(self, network: Network) -> None:
        super().__init__()
        self._network = network
        self._metres: dict[Place, float] = {}
        pens = (
            pyqtgraph.mkPen(PLANNED, width=1),
            pyqtgraph.mkPen(ACTUAL, width=2),
            pyqtgraph.mkPen(FORECAST, width=2, style=Qt.PenStyle.DashLine),
        )
        self.planned, self.actual, self.forecast = (
            pyqtgraph.PlotCurveItem(pen=pen, connect="finite", antialias=True) for pen in pens
        )
        self.bands = pyqtgraph.BarGraphItem(
            x0=[], x1=[], y0=[], y1=[], brush=f"{CONFLICT}30", pen=f"{CONFLICT}30"
        )
        for item in (self.bands, self.planned, self.actual, self.forecast):
            self.addItem(item)

    def show_traffic(self, traffic: Outlook, places: Sequence[Place], span: Span, now: int) -> None:
        self._metres = metres = dict(zip(places, self._network.distances(places), strict=True))
        rows = [(y, self._network.title(place)) for place, y in metres.items()]
        self.frame(span, now, rows, max(metres.values()) / 20)
        moving = [each for each in traffic.courses if len(each.planned) > 1 or len(each.expected) > 1]
        planned, expected = [each.planned for each in moving], [each.expected for each in moving]
        _draw(self.planned, self._segments(planned, *span))
        by_number = defaultdict(list)
        for curve, since, until in (
            (self.actual, span[0], min(now, span[1])),
            (self.forecast, max(now, span[0]), span[1]),
        ):
            segments = list(self._segments(expected, since, until))
            _draw(curve, segments)
            # Standing trains share one line, so a number there could be any of them.
            for segment in (each for each in segments if each.start.imag != each.end.imag):
                by_number[segment.number, since].append(segment)
        self._mark(traffic.conflicts, span[1])
        self.label(map(_labels, by_number.values()))

    def _mark(self, conflicts: Iterable[Conflict], until: float) -> None:
        """A band over the line for as long as both need it, with the cross in its middle."""
        boxes = [
            Box.around(
                complex(time / MINUTE, self._metres[place])
                for time in (each.time, min(each.until, until))
                for place in each.places
            )
            for each in conflicts
            if each.time <= until and all(place in self._metres for place in each.places)
        ]
        self.conflicts.setData(pos=[(each.centre.real, each.centre.imag) for each in boxes])
        left, top, right, bottom = ([each[side] for each in boxes] for side in range(4))
        self.bands.setOpts(x0=left, x1=right, y0=top, y1=bottom)

    def _height(self, place: Place) -> float | None:
        """None for a place that is off the way shown."""
        ends = self._network.ends(place)
        if not all(each in self._metres for each in ends):
            return None
        post, beyond = self._metres[ends[0]], self._metres[ends[-1]]
        return post + copysign(place.metres, beyond - post)

    def _segments(self, courses: Iterable[Sequence[Stay]], since: float, until: float) -> Iterator[_Segment]:
        for stays in courses:
            corners = (
                (time, self._height(each.place), each.numbers[1])
                for each in stays
                for time in (each.arrival, each.departure)
            )
            for (begins, top, number), (ends, bottom, _number) in pairwise(corners):
                first, last = max(begins, since), min(ends, until)
                if top is not None and bottom is not None and first < last:
                    slope = (bottom - top) / (ends - begins)
                    start, end = (
                        complex(each / MINUTE, top + slope * (each - begins)) for each in (first, last)
                    )
                    yield _Segment(number, start, end)


def _draw(curve: Any, segments: Iterable[_Segment]) -> None:
    points = [point for each in segments for point in (each.start, each.end, complex(nan, nan))]
    curve.setData([each.real for each in points], [each.imag for each in points])


def _labels(segments: Sequence[_Segment]) -> Iterator[Label]:
    """Along the train's line, on its longest run if there is room. Lines cross most often half way."""
    for each in sorted(segments, key=lambda each: -round(abs((each.end - each.start).imag))):
        for share in (0.3, 0.7, 0.5):
            yield Label(each.number, each.at(share), each.end - each.start, must_fit=True)
