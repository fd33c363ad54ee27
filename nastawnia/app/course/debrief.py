"""How a shift went, with the ways to look at each mistake again and to mend it."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QFileDialog, QHeaderView, QVBoxLayout, QWidget

from nastawnia.app import folders
from nastawnia.app.course import looks, markup
from nastawnia.app.course.report import CONTINUED, Report, write_report
from nastawnia.app.workstation.table_pane import ALERT, NORMAL, NOTABLE, Row, TablePane
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.language import _
from nastawnia.training.marking.marks import Remark
from nastawnia.training.rulebook.terms import Grade


class Debrief(QDialog):
    replay_chosen = Signal(object)
    """A Remark."""
    retry_chosen = Signal(object)
    again_chosen = Signal()
    next_chosen = Signal()
    course_chosen = Signal()

    def __init__(self, report: Report, parent: QWidget) -> None:
        super().__init__(parent)
        self.report = report
        self.setWindowTitle(f"{_('Debrief')} — {report.outcome.title}")
        self.setStyleSheet(looks.STYLE)
        self.verdict, self.summary = plain_label("verdict", wrap=True), plain_label("words", wrap=True)
        self.message, self.rulebook = plain_label("message", wrap=True), plain_label("note", wrap=True)
        self.details = markup.Page(_("Goals"))
        found = report.findings()
        samples = ("00:00:00", "WKD A-5 §000.00", _("wrong procedure"), "100", "", "")
        columns = dict(zip(found.headings, samples, strict=True))
        self.findings = looks.choosable(TablePane(found.title, columns, wraps=True))
        self.replay_button = looks.button(
            _("Show in the &replay"), lambda: self.replay_chosen.emit(self.remark)
        )
        self.retry_button = looks.button(
            _("Retry from just &before"), lambda: self.retry_chosen.emit(self.remark)
        )
        self.pdf_button = looks.button(_("Report as &PDF") + "…", partial(self._ask_for_file, ".pdf"))
        self.csv_button = looks.button(_("Report as &CSV") + "…", partial(self._ask_for_file, ".csv"))
        self.again_button = looks.button(_("Start &again"), self.again_chosen.emit, leads=not report.passed)
        self.next_button = looks.button(_("&Next exercise"), self.next_chosen.emit, leads=report.passed)
        self.course_button = looks.button(_("&Start screen"), self.course_chosen.emit)
        self.close_button = looks.button(_("Close"), self.reject)
        self._fill()
        self._arrange()

    @property
    def remark(self) -> Remark:
        return self.report.outcome.remarks[max(0, self.findings.table.currentIndex().row())]

    def say(self, text: str, *, alert: bool = True) -> None:
        self.message.setText(text)
        self.message.setProperty("alert", alert)
        self.message.style().polish(self.message)

    def keep_to_class(self) -> None:
        """The recording is the host's, and every way onward would leave the class."""
        for button in (
            self.replay_button,
            self.retry_button,
            self.again_button,
            self.next_button,
            self.course_button,
        ):
            button.setEnabled(False)
            button.hide()
        self.pdf_button.setDefault(True)

    def save_to(self, path: Path) -> None:
        try:
            write_report(self.report, path)
        except RecorderError as error:
            self.say(str(error))
        else:
            self.say(_("The report is in {file}.").format(file=path), alert=False)

    def _fill(self) -> None:
        report, outcome = self.report, self.report.outcome
        self.verdict.setText(report.verdict)
        if outcome.exercise:
            self.verdict.setProperty("passed", report.passed)
        self.summary.setText(" ".join((f"{outcome.title} — {report.trainee[:80]}.", *report.reasons())))
        self.rulebook.setText(outcome.rulebook)
        parts = []
        if report.continued:
            words = f"{_('Worked')}: {_(CONTINUED[report.continued])}."
            parts.append(f"<p>{markup.coloured(words, NOTABLE)}</p>")
        if outcome.goals:
            parts += (_heading(_("Goals")), markup.checklist(outcome.goals))
        for table in (*report.own_delays(), *([report.mishaps()] if outcome.mishaps else [])):
            parts += (_heading(table.title), markup.table(table, "#4a5058"))
        if not outcome.remarks:
            parts += (_heading(_("Findings")), f"<div>{markup.plain(_('No rule was broken.'))}</div>")
        self.details.show_html("".join(parts))
        rows = zip(report.findings().rows, outcome.remarks, strict=True)
        self.findings.model.replace(
            [Row(cells, ALERT if each.grade is Grade.UNSAFE else NORMAL) for cells, each in rows]
        )
        self.findings.table.selectRow(0)

    def _arrange(self) -> None:
        outcome, table = self.report.outcome, self.findings.table
        table.horizontalHeader().setSectionResizeMode(4, QHeaderView.ResizeMode.Stretch)
        table.horizontalHeader().setSectionResizeMode(5, QHeaderView.ResizeMode.Stretch)
        table.setVerticalScrollMode(table.ScrollMode.ScrollPerPixel)
        table.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        table.doubleClicked.connect(self.replay_button.click)
        column = QVBoxLayout(self)
        column.setContentsMargins(18, 14, 18, 14)
        column.setSpacing(8)
        widget: QWidget
        for widget, stretch in ((self.verdict, 0), (self.summary, 0), (self.findings, 3)):
            column.addWidget(widget, stretch)
        column.addLayout(looks.row(self.replay_button, self.retry_button, None))
        for widget, stretch in ((self.details, 2), (self.message, 0), (self.rulebook, 0)):
            column.addWidget(widget, stretch)
        onward = (self.again_button, self.next_button, self.course_button, self.close_button)
        column.addLayout(looks.row(self.pdf_button, self.csv_button, None, *onward))
        for widget in (self.findings, self.replay_button, self.retry_button):
            widget.setVisible(bool(outcome.remarks))
        self.again_button.setVisible(bool(outcome.exercise))
        self.next_button.setVisible(bool(outcome.exercise) and not self.report.own)
        # It opens by itself, perhaps under the fingers of one who is typing: Enter must not leave it.
        (self.replay_button if outcome.remarks else self.pdf_button).setDefault(True)
        (table if outcome.remarks else self.details).setFocus()
        looks.fit(self, *((1180, 680) if outcome.remarks else (900, 460)))

    def _ask_for_file(self, suffix: str) -> None:
        dialog = QFileDialog(self, _("Save the report"), str(Path.home()), f"*{suffix}")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix[1:])
        report = self.report
        names = map(folders.slug, (report.trainee, report.outcome.exercise or report.station))
        dialog.selectFile("-".join((f"{report.made:%Y-%m-%d}", *names)) + suffix)
        dialog.fileSelected.connect(lambda name: self.save_to(Path(name)))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()


def _heading(title: str) -> str:
    return f'<p style="margin-bottom: 2px"><b>{markup.coloured(title, markup.MUTED)}</b></p>'
