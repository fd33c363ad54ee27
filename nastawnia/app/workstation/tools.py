"""The workstation's other windows. Each is made, and its libraries loaded, when it is first asked for."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from nastawnia.app.background import importing
from nastawnia.app.desk import SeatRole
from nastawnia.app.job import Job
from nastawnia.app.workstation.actions import with_keys
from nastawnia.app.workstation.status_corner import counters
from nastawnia.app.workstation.uzk_window import UzkWindow, automatic_crossings
from nastawnia.language import _
from nastawnia.steps import Steps
from nastawnia.symbology.colours import flash_phase

if TYPE_CHECKING:
    from nastawnia.app.graphs.window import GraphWindow
    from nastawnia.app.instructor.window import InstructorWindow
    from nastawnia.app.tables.window import RouteTablesWindow
    from nastawnia.app.workstation.log_window import LogWindow
    from nastawnia.app.workstation.window import Workstation

_LOG_INTERVAL = 500


def bring_up(window: QWidget) -> None:
    window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
    window.show()
    window.raise_()
    window.activateWindow()


class Tools:
    def __init__(self, main: "Workstation") -> None:
        self._main, self._desk = main, main.desk
        self._log_due = 0
        self.uzk: UzkWindow | None = None
        self.log: LogWindow | None = None
        self.graphs: GraphWindow | None = None
        self.instructor: InstructorWindow | None = None
        self.route_tables: RouteTablesWindow | None = None
        self._others: dict[str, QWidget] = {}
        self._opening = Job(main)
        main.closing.connect(self._opening.cancel)

    @property
    def windows(self) -> dict[str, QWidget]:
        """By the names under which their places are remembered."""
        made: dict[str, QWidget | None] = {
            "uzk": self.uzk,
            "log": self.log,
            "graphs": self.graphs,
            "instructor": self.instructor,
            "tables": self.route_tables,
            **self._others,
        }
        return {name: each for name, each in made.items() if each is not None}

    @property
    def is_exporting(self) -> bool:
        tables, log = self.route_tables, self.log
        return (log is not None and log.output.busy) or (tables is not None and tables.is_exporting)

    def make_uzk(self) -> None:
        """It lists its crossings' events from the start of the shift."""
        if automatic_crossings(self._desk.seat.station.layout):
            self.uzk = UzkWindow(self._desk, self._main)

    def refresh(self) -> None:
        wall = self._desk.seat.clock()
        if self.uzk is not None:
            self.uzk.refresh(flash_phase(wall))
        # One at a tick, the seldomest first: together, they would hold the picture up.
        if (self.graphs and self.graphs.refresh(wall)) or self._refresh_log(wall):
            return
        if self.instructor:
            self.instructor.refresh(wall)

    def show_uzk(self) -> None:
        if self.uzk is not None:
            self._show(self.uzk)

    def show_log(self) -> None:
        if self.log is None and self._desk.recorder:
            from nastawnia.app.workstation.log_window import LogWindow

            self.log = LogWindow(self._desk.recorder.path, self._main)
            self.log.setWindowFlag(Qt.WindowType.Window)
            self.log.setWindowTitle(f"{_('Event recorder')} — {self._desk.seat.station.name}")
            self.log.resize(1200, 640)
            self.log.record_chosen.connect(lambda record: self._main.show_element(record.subject))
        if self.log is None:
            self._main.say(self._desk.why_unrecorded)
        else:
            self._show(self.log)

    def show_graphs(self) -> None:
        def make() -> QWidget:
            from nastawnia.app.graphs.window import GraphWindow

            self.graphs = self.graphs or GraphWindow(self._desk.shift.world, self._main)
            return self.graphs

        self._open("nastawnia.app.graphs.window", make)

    def show_instructor(self) -> None:
        def make() -> QWidget:
            from nastawnia.app.instructor.window import InstructorWindow

            self.instructor = self.instructor or InstructorWindow(self._desk.shift, self._main)
            return self.instructor

        if self._desk.role is not SeatRole.TRAINEE:
            self._open("nastawnia.app.instructor.window", make)

    def show_route_tables(self) -> None:
        def make() -> QWidget:
            from nastawnia.app.tables.window import RouteTablesWindow

            self.route_tables = self.route_tables or RouteTablesWindow(self._desk.seat.station, self._main)
            return self.route_tables

        self._open("nastawnia.app.tables.window", make)

    def finish_opening(self) -> None:
        self._opening.finish()

    def adopt(self, name: str, window: QWidget) -> None:
        """One made elsewhere, which takes the same keys, and is closed, remembered and deleted with these."""
        self._others[name] = window
        self._main.destroyed.connect(window.deleteLater)
        window.addActions(with_keys(self._main.menuBar()))

    def _refresh_log(self, wall: int) -> bool:
        if self.log is None or not self.log.isVisible() or wall < self._log_due:
            return False
        self._log_due = wall + _LOG_INTERVAL
        self.log.refresh()
        self.log.set_counters(counters(self._desk.seat.screen))
        return True

    def _open(self, module: str, make: Callable[[], QWidget]) -> None:
        """In steps, since loading a large window, making it and showing it each take a moment."""

        def steps() -> Steps[QWidget]:
            yield from importing(module)
            window = make()
            yield None
            return window

        self.finish_opening()
        self._opening.start(steps(), self._show)

    def _show(self, window: QWidget) -> None:
        window.addActions(with_keys(self._main.menuBar()))
        bring_up(window)
        self.refresh()
