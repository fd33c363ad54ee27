"""The catalogue's window. One wall clock flashes all of its pages."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QKeySequence
from PySide6.QtWidgets import QFileDialog, QMainWindow, QMenu, QPushButton, QTabWidget

from nastawnia.app.catalogue.alarms_page import AlarmsPage
from nastawnia.app.catalogue.colours_page import ColoursPage
from nastawnia.app.catalogue.pdf import exporting_pdf
from nastawnia.app.catalogue.quiz_page import QuizPage
from nastawnia.app.catalogue.specimen import states_of
from nastawnia.app.catalogue.specimens import SPECIMENS
from nastawnia.app.catalogue.symbols_page import SymbolsPage
from nastawnia.app.desk import real_clock
from nastawnia.app.job import Job
from nastawnia.app.link import Clock
from nastawnia.app.sound import Sound
from nastawnia.app.workstation.theme import STYLE
from nastawnia.language import _
from nastawnia.steps import Steps
from nastawnia.symbology.colours import flash_phase

_TICK = 20
"""Milliseconds. A phase is never shown later than this."""

_OWN_STYLE = """
QTabWidget::pane { border: 0; }
QListWidget { background: #14161a; border: 1px solid #30353c; selection-background-color: #33506b; }
QListWidget:focus, QTableView:focus, QSpinBox:focus { border: 1px solid #7d94ab; }
#symbols::item { padding: 3px 2px; }
#symbols::item:selected { background: #33506b; color: white; }
#choice { font-size: 16px; padding: 12px; text-align: left; }
"""


def _working_out_states() -> Steps[None]:
    """Or else the first letter typed in the search would wait for them all."""
    for specimen in SPECIMENS:
        yield None
        states_of(specimen)


def making_catalogue() -> Steps["CatalogueWindow"]:
    states_of(SPECIMENS[0])
    yield None
    return CatalogueWindow()


class CatalogueWindow(QMainWindow):
    def __init__(self, clock: Clock = real_clock, make_sound: Callable[[], Sound] = Sound) -> None:
        super().__init__()
        self._clock = clock
        self._phase = 0
        self._timer = QTimer(self, interval=_TICK, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self.tick)
        self._readying = Job(self)
        self.symbols, self.colours, self.quiz = SymbolsPage(), ColoursPage(), QuizPage()
        self.alarms = AlarmsPage(clock, make_sound)
        self._pages = (self.symbols, self.colours, self.quiz, self.alarms)
        self.tabs = QTabWidget()
        self.setCentralWidget(self.tabs)
        self.setWindowTitle(f"{_('Symbol catalogue')} — Nastawnia")
        self.setStyleSheet(STYLE + _OWN_STYLE)
        menu = self.menuBar().addMenu(_("&Catalogue"))
        titles = (_("Symbols"), _("Colours"), _("Quiz"), _("Alarms"))
        for index, (page, title) in enumerate(zip(self._pages, titles, strict=True)):
            self.tabs.addTab(page, title)
            _add(menu, title, f"Ctrl+{index + 1}", partial(self._turn_to, index))
        menu.addSeparator()
        _add(menu, _("Search the symbols"), "Ctrl+F", self._search)
        _add(menu, _("Export to PDF…"), "Ctrl+P", self._export)
        _add(menu, _("Close the catalogue"), "Ctrl+W", self.close)
        self.statusBar().setSizeGripEnabled(False)
        self.export, self.stop_button = Job(self), QPushButton(_("Cancel"))
        self.statusBar().addPermanentWidget(self.stop_button)
        self.stop_button.hide()
        self.stop_button.clicked.connect(self.export.cancel)
        self.stop_button.clicked.connect(self.statusBar().clearMessage)
        self.export.running_changed.connect(self.stop_button.setVisible)
        self.export.progressed.connect(self.statusBar().showMessage)
        self.resize(1340, 700)
        self.symbols.setFocus()

    def start_clock(self) -> None:
        self._timer.start()
        self._readying.start(_working_out_states())

    def tick(self) -> None:
        """Catch up with the wall clock."""
        if (phase := flash_phase(self._clock())) != self._phase:
            self._phase = phase
            for page in self._pages:
                page.refresh(phase)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._timer.stop()
        self.export.finish()
        self.alarms.close_sound()
        super().closeEvent(event)

    def _turn_to(self, index: int) -> None:
        self.tabs.setCurrentIndex(index)
        self._pages[index].setFocus()

    def _search(self) -> None:
        self._turn_to(0)
        self.symbols.search.selectAll()

    def _export(self) -> None:
        name, _filter = QFileDialog.getSaveFileName(self, _("Export to PDF…"), "Ie-104.pdf", "PDF (*.pdf)")
        if name:
            self.export_to(Path(name))

    def export_to(self, path: Path) -> None:
        def fail(error: Exception) -> None:
            cause = error.strerror if isinstance(error, OSError) else error
            say(_("The catalogue cannot be written to {file}: {cause}").format(file=path, cause=cause))

        say, done = self.statusBar().showMessage, _("The catalogue has been written to {file}.")
        self.export.start(exporting_pdf(path), lambda _none: say(done.format(file=path)), fail)


def _add(menu: QMenu, title: str, keys: str, act: Callable[[], object]) -> None:
    action = menu.addAction(title)
    action.setShortcut(QKeySequence(keys))
    action.triggered.connect(lambda: act())
