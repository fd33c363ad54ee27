"""Shows a station's route tables, and prints or saves them."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app.folders import slug
from nastawnia.app.job import Job
from nastawnia.app.office.fields import button
from nastawnia.app.tables import output
from nastawnia.app.tables.pages import landscape
from nastawnia.app.tables.records import TITLES, Records, Table
from nastawnia.app.tables.views import CardView, GridView
from nastawnia.app.workstation.theme import STYLE, mark, plain_label
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.interlocking.station import Station
from nastawnia.language import _
from nastawnia.steps import Steps

_KINDS = (None, RouteKind.TRAIN, RouteKind.SHUNT)
_OWN_STYLE = """
QTabWidget::pane { border: 0; }
QTableView { gridline-color: #30353c; }
QTableView::item:focus { background: #5a83ab; }
QTableCornerButton::section { background: #262a30; border: 0; }
QListWidget, QTextBrowser { background: #14161a; border: 1px solid #30353c; }
QListWidget { selection-background-color: #33506b; }
"""


class RouteTablesWindow(QWidget):
    def __init__(self, station: Station, parent: QWidget | None = None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(f"{_('Route tables')} — {station.name}")
        self.setStyleSheet(STYLE + _OWN_STYLE)
        self.resize(1240, 700)
        self.records = Records(station)
        self._shown: dict[Table, Records] = {}
        self._filling, self._output = Job(self), Job(self)

        self.search, self.kind = QLineEdit(), QComboBox()
        self.search.setPlaceholderText(_("Find by route, signal, point or section"))
        self.search.setClearButtonEnabled(True)
        self.kind.addItems([_("All routes"), _("Train routes"), _("Shunting routes")])
        self.summary, self.news = plain_label(), plain_label("message", wrap=True)
        self.views: dict[Table, GridView | CardView] = {
            table: CardView() if table is Table.CARDS else GridView(table) for table in Table
        }
        self.tabs = QTabWidget()
        for table, view in self.views.items():
            self.tabs.addTab(view, _(TITLES[table]))
        self.all_three = QCheckBox(_("All three tables"))
        self.all_three.setChecked(True)
        self.all_three.setToolTip(_("A CSV file always holds just the table in view."))
        self.buttons = {"print": button(_("Print…"), self.ask_for_printer)} | {
            form: button(f"{form.upper()}…", partial(self.ask_for_file, form))
            for form in ("pdf", "html", "csv")
        }
        self.stop_button = button(_("Cancel"), self.stop)
        self._lay_out()
        self.search.textChanged.connect(self._select)
        self.kind.currentIndexChanged.connect(self._select)
        self.tabs.currentChanged.connect(self._fill)
        self._filling.progressed.connect(self.summary.setText)
        self._output.progressed.connect(self._say)
        self._output.running_changed.connect(self._show_output)
        self._fill()

    def _lay_out(self) -> None:
        above, below = QHBoxLayout(), QHBoxLayout()
        for widget in (self.search, self.kind, self.summary):
            above.addWidget(widget, stretch=widget is self.search)
        for each in (self.news, self.stop_button, self.all_three, *self.buttons.values()):
            below.addWidget(each, stretch=each is self.news)
        column = QVBoxLayout(self)
        column.addLayout(above)
        column.addWidget(self.tabs, stretch=1)
        column.addLayout(below)
        self.stop_button.hide()

    @property
    def table(self) -> Table:
        return list(Table)[self.tabs.currentIndex()]

    def _select(self) -> None:
        self.records = self.records.selected(self.search.text(), _KINDS[self.kind.currentIndex()])
        self._fill()

    def _fill(self) -> None:
        """Only the table in view, since the conflicts of a large station take a moment."""
        self._filling.cancel()
        self.summary.setText(self.records.summary)
        if self._shown.get(self.table) is not self.records:
            self._shown.pop(self.table, None)
            self._filling.start(self.views[self.table].showing(self.records), self._note_shown)
            # What it shows meanwhile is another selection's.
            self.views[self.table].setEnabled(not self._filling.is_running)

    def _note_shown(self, _none: None) -> None:
        self._shown[self.table] = self.records
        self.summary.setText(self.records.summary)
        self.views[self.table].setEnabled(True)

    def _chosen(self, form: str) -> tuple[Table, ...]:
        return tuple(Table) if self.all_three.isChecked() and form != "csv" else (self.table,)

    def ask_for_file(self, form: str) -> None:
        tables = self._chosen(form)
        title = (
            f"{self.records.station.name} {_('Route tables') if len(tables) > 1 else _(TITLES[tables[0]])}"
        )
        dialog = QFileDialog(self, title, str(Path.home()), f"*.{form}")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(form)
        dialog.selectFile(f"{slug(title)}.{form}")
        dialog.fileSelected.connect(lambda name: self.save(form, Path(name)))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def save(self, form: str, out: Path) -> None:
        self._begin(
            output.save(self.records, self._chosen(form), form, out), _("{file} is written.").format(file=out)
        )

    def ask_for_printer(self) -> None:
        try:
            from PySide6.QtPrintSupport import QPrintDialog, QPrinter
        except ImportError as error:
            self._say(_("Printing is not available: {cause}").format(cause=error), failed=True)
            return

        def job() -> Steps[None]:
            for page in output.draw(self.records, self._chosen("print"), printer):
                try:
                    yield page
                except GeneratorExit:
                    printer.abort()
                    raise
            if printer.printerState() is QPrinter.PrinterState.Error:
                raise OSError(_("the printer does not answer"))

        def send(accepted: int) -> None:
            if accepted:
                self._begin(job(), _("Sent to the printer."))

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(landscape())
        printer.setDocName(self.windowTitle())
        dialog = QPrintDialog(printer, self)
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
        dialog.finished.connect(send)
        dialog.finished.connect(dialog.deleteLater)
        QDialog.open(dialog)

    @property
    def is_exporting(self) -> bool:
        return self._output.is_running

    @property
    def is_busy(self) -> bool:
        return self._filling.is_running or self.is_exporting

    def _begin(self, steps: Steps[None], when_done: str) -> None:
        self._output.start(
            steps, lambda _none: self._say(when_done), lambda error: self._say(str(error), failed=True)
        )

    def stop(self) -> None:
        if self.is_exporting:
            self._output.cancel()
            self._say("")

    def _show_output(self, is_running: bool) -> None:
        self.stop_button.setVisible(is_running)
        for each in self.buttons.values():
            each.setEnabled(not is_running)

    def _say(self, words: str, *, failed: bool = False) -> None:
        self.news.setText(words)
        mark(self.news, "alert", failed)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.stop()
        super().closeEvent(event)
