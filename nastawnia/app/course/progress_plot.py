"""A trainee's scores, attempt by attempt, and how much of the course they have passed."""

from itertools import accumulate

import pyqtgraph
from PySide6.QtCore import Qt

from nastawnia.app.course.markup import GOOD, GUIDE
from nastawnia.app.graphs.time_plot import GROUND
from nastawnia.app.workstation.table_pane import ALERT, NORMAL
from nastawnia.language import _
from nastawnia.training.progress import Result


class ProgressPlot(pyqtgraph.PlotWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(background=GROUND, enableMenu=False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseEnabled(x=False, y=False)
        self.hideButtons()
        self.showGrid(y=True, alpha=0.25)
        for side, title in (("left", _("Score")), ("bottom", _("Attempts"))):
            self.getAxis(side).setTextPen(NORMAL)
            self.setLabel(side, title, color=NORMAL)
        self.getAxis("left").setTickSpacing(levels=[(20, 0)])
        self.setYRange(0, 100, padding=0.06)
        self.share = self.plot(pen=pyqtgraph.mkPen(GUIDE, width=2))
        self.scores = pyqtgraph.ScatterPlotItem(size=11)
        self.addItem(self.scores)

    def show_results(self, results: list[Result], course: set[str]) -> None:
        self.scores.setData([_spot(number, each) for number, each in enumerate(results, start=1)])
        gains = ({each.exercise} & course if each.passed and not each.own else set() for each in results)
        passed = accumulate(gains, set.union, initial=set[str]())
        self.share.setData([100 * len(each) / max(1, len(course)) for each in passed])
        attempts = max(10, len(results))
        self.getAxis("bottom").setTickSpacing(levels=[(-(-attempts // 15), 0)])
        self.setXRange(0, attempts + 0.5, padding=0)


def _spot(number: int, result: Result) -> dict[str, object]:
    colour = GOOD if result.passed else ALERT
    return {
        "pos": (number, result.score),
        "symbol": "o" if result.passed else "t",
        "pen": colour,
        "brush": GROUND if result.continued else colour,
    }
