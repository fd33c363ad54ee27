"""The start screen's graph of one trainee, and the results of all."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QHeaderView, QLabel, QWidget

from nastawnia.app.background import importing
from nastawnia.app.course import looks, markup
from nastawnia.app.course.report import CONTINUED
from nastawnia.app.job import Job
from nastawnia.app.workstation.table_pane import ALERT, NORMAL, NOTABLE, Row, TablePane
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.training.exercises.course import Listed
from nastawnia.training.progress import Progress, Result

if TYPE_CHECKING:
    from nastawnia.app.course.progress_plot import ProgressPlot


class ProgressPage(QWidget):
    def __init__(self, course: list[Listed]) -> None:
        super().__init__()
        self._titles = {each.id: str(each.title) for each in course}
        self._shown = (Progress(), "")
        self.plot: ProgressPlot | None = None
        self._loading = Job(self)
        self._heading, key = plain_label("heading", wrap=True), QLabel(wordWrap=True)
        key.setTextFormat(Qt.TextFormat.RichText)
        key.setText(
            " &nbsp; ".join(
                markup.coloured(f"{mark} {words}", colour).replace(f"{mark} ", f"{mark}&nbsp;")
                for mark, words, colour in (
                    ("●", _("passed"), markup.GOOD),
                    ("▼", _("not passed"), ALERT),
                    ("○", _("retried or resumed"), NORMAL),
                    ("—", _("% of the course passed"), markup.GUIDE),
                )
            )
        )
        columns = {_("Trainee"): "", _("Passed"): "00/00", _("At one go"): "", _("Attempts"): ""}
        self.trainees = looks.choosable(TablePane(_("Trainees"), columns))
        columns = {
            _("Date"): "0000-00-00 00:00",
            _("Trainee"): "M" * 14,
            _("Exercise"): "",
            _("Score"): "100",
            _("Result"): _("not passed"),
            _("Worked"): max(map(_, CONTINUED.values()), key=len),
        }
        self.results = looks.choosable(TablePane(_("All results, the newest first"), columns))
        for pane, stretched in ((self.trainees, 0), (self.results, 2)):
            pane.table.horizontalHeader().setStretchLastSection(False)
            pane.table.horizontalHeader().setSectionResizeMode(stretched, QHeaderView.ResizeMode.Stretch)
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(0, 8, 0, 0)
        grid.setHorizontalSpacing(18)
        grid.addWidget(self._heading, 0, 0)
        grid.addWidget(key, 2, 0)
        grid.addWidget(self.trainees, 0, 1, 3, 1)
        grid.addWidget(self.results, 3, 0, 1, 2)
        for index, stretch in enumerate((3, 2)):
            grid.setColumnStretch(index, stretch)
            grid.setRowStretch(2 * index + 1, 1)

    def show_progress(self, progress: Progress, trainee: str) -> None:
        self._shown = (progress, trainee)
        if self.isVisible():
            self._fill()

    def showEvent(self, event: QShowEvent) -> None:
        if self.plot is None and not self._loading.is_running:
            self._loading.start(importing("nastawnia.app.course.progress_plot"), self._add_plot)
        self._fill()

    def _add_plot(self, _none: None) -> None:
        from nastawnia.app.course.progress_plot import ProgressPlot

        self.plot = ProgressPlot()
        self.plot.setSizePolicy(self.plot.sizePolicy().Policy.Ignored, self.plot.sizePolicy().Policy.Ignored)
        self._grid.addWidget(self.plot, 1, 0)
        self._fill()

    def _fill(self) -> None:
        progress, trainee = self._shown
        self._heading.setText(trainee[:80])
        if self.plot is not None:
            self.plot.show_results(progress.of(trainee), set(self._titles))
        self.trainees.model.replace([self._summary(each, progress.of(each)) for each in progress.trainees])
        everybody = [(name, each) for name, results in progress.results.items() for each in results]
        everybody.sort(key=lambda pair: pair[1].finished, reverse=True)
        self.results.model.replace([self._row(*each) for each in everybody])

    def _summary(self, name: str, results: list[Result]) -> Row:
        passes = [each for each in results if each.passed and not each.own and each.exercise in self._titles]
        passed = len({each.exercise for each in passes})
        clean = len({each.exercise for each in passes if not each.continued})
        return Row((name, f"{passed}/{len(self._titles)}", str(clean), str(len(results))))

    def _row(self, name: str, result: Result) -> Row:
        title = f"{result.title} ({_('own file')})" if result.own else self._titles.get(result.exercise)
        cells = (
            f"{result.finished:%Y-%m-%d %H:%M}",
            name,
            title or result.title,
            str(result.score),
            _("passed") if result.passed else _("not passed"),
            _(CONTINUED[result.continued]),
        )
        return Row(cells, ALERT if not result.passed else NOTABLE if result.continued else NORMAL)
