"""The track occupation chart: a row for each track of one post, with the plan under what is and will be."""

from collections.abc import Iterator, Sequence
from typing import Any

import pyqtgraph

from nastawnia.app.graphs.time_plot import ACTUAL, FORECAST, MINUTE, PLANNED, Label, Span, TimePlot
from nastawnia.language import _
from nastawnia.simulation.traffic.occupation import Holding
from nastawnia.simulation.traffic.outlook import Outlook

_THICKEST = 22
"""Pixels."""


class OccupationPlot(TimePlot):
    def __init__(self) -> None:
        super().__init__()
        self._rows: dict[tuple[str, str | None], int] = {}
        self.planned, self.actual, self.forecast = (
            pyqtgraph.BarGraphItem(x0=[], x1=[], y=[], height=0, brush=colour, pen=colour)
            for colour in (PLANNED, ACTUAL, FORECAST)
        )
        for bars in (self.planned, self.actual, self.forecast):
            self.addItem(bars)

    def show_traffic(self, traffic: Outlook, post: str, tracks: Sequence[str], span: Span, now: int) -> None:
        self._rows = {(post, track): index for index, track in enumerate(tracks)}
        names = [(index, _("track {number}").format(number=track)) for index, track in enumerate(tracks)]
        self.frame(span, now, names, 0.9)
        thickness = min(0.26, _THICKEST * (len(tracks) + 0.8) / max(self.getViewBox().height(), 1))
        self._draw(self.planned, self._within(traffic.planned, *span), thickness * 0.9, thickness * 0.3)
        self._draw(self.actual, self._within(traffic.expected, span[0], min(now, span[1])), 0, thickness)
        self._draw(self.forecast, self._within(traffic.expected, max(now, span[0]), span[1]), 0, thickness)
        places = (
            (each.time / MINUTE, self._rows.get((each.places[0].post, each.track)))
            for each in traffic.conflicts
        )
        self.conflicts.setData(pos=[(x, row) for x, row in places if row is not None])
        self.label(self._labels(each, thickness) for each in self._within(traffic.expected, *span))

    def _within(self, holdings: Sequence[Holding], since: float, until: float) -> list[Holding]:
        cut = (each._replace(begins=max(each.begins, since), ends=min(each.ends, until)) for each in holdings)
        return [each for each in cut if each.begins < each.ends and (each.post, each.track) in self._rows]

    def _draw(self, bars: Any, holdings: Sequence[Holding], below: float, height: float) -> None:
        bars.setOpts(
            x0=[each.begins / MINUTE for each in holdings],
            x1=[each.ends / MINUTE for each in holdings],
            y=[self._rows[each.post, each.track] + below for each in holdings],
            height=height,
        )

    def _labels(self, holding: Holding, thickness: float) -> Iterator[Label]:
        text, top = (
            "/".join(dict.fromkeys(holding.numbers)),
            self._rows[holding.post, holding.track] - thickness / 2,
        )
        middle = complex((holding.begins + holding.ends) / 2 / MINUTE, top)
        for row, shift in ((0, 0), (0, 0.5), (1, 0), (0, -0.5), (1, 0.5), (1, -0.5)):
            yield Label(text, middle, shift=shift, row=row)
