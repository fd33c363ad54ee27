"""Finds what a lesson's step points at, and keeps the pointers on it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDockWidget, QWidget

from nastawnia.app.course.pointers import Balloons, Frame
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.training.exercises.model import PANES

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation


class Pointing:
    def __init__(self, main: "Workstation", show_button: QWidget) -> None:
        self._main, self._show_button = main, show_button
        self._names: tuple[str, ...] = ()
        self._widgets: list[QWidget] = []
        self.balloons = Balloons(main.picture.view)
        self.frames: dict[QWidget, Frame] = {}

    def point_at(self, names: tuple[str, ...]) -> None:
        """A pane is brought up. A window is not, since it would open under the mouse."""
        self._names = names
        self._widgets = [widget for name in names if (widget := self._widget(name)) is not None]
        for widget in self._widgets:
            if dock := self._dock_of(widget):
                dock.raise_()

    def show_targets(self) -> None:
        main = self._main
        main.picture.view.reveal(self._elements())
        for dock in filter(None, map(self._dock_of, self._widgets)):
            main.panes.bring_up(dock.widget(), focus=True)
        windows: dict[str, Callable[[], None]] = {
            "crossings": main.tools.show_uzk,
            "orders": main.office.show_orders,
            "books": main.office.show_books,
        }
        for name in self._names:
            if name in windows:
                windows[name]()

    def refresh(self) -> None:
        main = self._main
        # Ie-104 §11.13: while a special command waits, its marking is the only thing that stands out.
        is_pending = main.desk.seat.screen.pending is not None
        boxes = {name: main.picture.scene.box_of(name) for name in (() if is_pending else self._elements())}
        self.balloons.point_at({name: box for name, box in boxes.items() if not box.isNull()})
        wanted = [
            self._show_button if widget.visibleRegion().isEmpty() else widget
            for widget in (() if is_pending else self._widgets)
        ]
        for widget in [each for each in self.frames if each not in wanted]:
            self.frames[widget].hide()
            self.frames.pop(widget).deleteLater()
        for widget in wanted:
            self.frames[widget] = self.frames.get(widget) or Frame(widget)
            self.frames[widget].refresh()

    def _elements(self) -> list[str]:
        return [name for name in self._names if name not in PANES]

    def _widget(self, name: str) -> QWidget | None:
        main = self._main
        own: dict[str, QWidget | None] = {
            "alarms": main.alarm_pane,
            "timetable": main.timetable_pane,
            "duty": main.status_corner.duty_button,
            "speed": main.clock_bar,
            "crossings": main.tools.uzk,
            STATION: main.picture.header,
        }
        return main.office.widget_for(name) if name in PANES and name not in own else own.get(name)

    def _dock_of(self, widget: QWidget) -> QDockWidget | None:
        docks = self._main.panes.docks
        return next((dock for pane, dock in docks.items() if pane.isAncestorOf(widget)), None)
