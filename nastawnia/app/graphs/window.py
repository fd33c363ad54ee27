"""The traffic graphs, live, with the coming conflicts in words."""

from collections import Counter
from functools import partial

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut, QWheelEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QTabWidget, QVBoxLayout, QWidget

from nastawnia.app.graphs import time_plot
from nastawnia.app.graphs.occupation import OccupationPlot
from nastawnia.app.graphs.time_distance import TimeDistancePlot
from nastawnia.app.workstation.table_pane import ALERT, FADED, Row, TablePane, clock_text
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.simulation.traffic.conflicts import Conflict
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.traffic.occupation import station_tracks
from nastawnia.simulation.traffic.outlook import outlook
from nastawnia.simulation.world import World

HOURS = (1, 2, 4)
REDRAWN_EVERY = 1_000
"""Milliseconds by the wall clock."""

_HOUR = 3_600_000
_WHEEL_NOTCH = 120


def _busiest_first(world: World, network: Network) -> list[tuple[Place, ...]]:
    ends = ((run.service.origin, run.service.destination) for run in world.runs.values())
    used = Counter(frozenset(map(network.beyond, filter(None, each))) for each in ends)
    return sorted(network.corridors(), key=lambda way: -used[frozenset((way[0], way[-1]))])


class GraphWindow(QWidget):
    def __init__(self, world: World, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(f"{_('Traffic graphs')} — {world.station.name}")
        self._world, self._network = world, Network(world.station)
        self._corridors = _busiest_first(world, self._network)
        tracks = {post: station_tracks(world, self._network, post) for post in world.layout.posts}
        self._tracks = {post: each for post, each in tracks.items() if each}
        self._conflicts: tuple[Conflict, ...] = ()
        self._due = 0
        self._looks_at: float | None = None
        """None while it follows the clock."""
        self.time_distance, self.occupation = TimeDistancePlot(self._network), OccupationPlot()
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.addTab(self.time_distance, _("Time and distance"))
        self.tabs.addTab(self.occupation, _("Track occupation"))
        self.tabs.setTabEnabled(0, bool(self._corridors))
        self.corridor_box, self.post_box, self.hours_box = QComboBox(), QComboBox(), QComboBox()
        for way in self._corridors:
            self.corridor_box.addItem(f"{self._network.title(way[0])} — {self._network.title(way[-1])}")
        for post in self._tracks:
            self.post_box.addItem(self._network.title(Place(post)), post)
        self.hours_box.addItems([f"{each} h" for each in HOURS])
        self.earlier_button, self.later_button = QPushButton(_("Earlier")), QPushButton(_("Later"))
        self.now_button = QPushButton(_("Now"))
        self.now_button.setCheckable(True)
        self.conflict_pane = TablePane(_("Coming conflicts"), {_("Time"): "00:00", _("Conflict"): ""})
        self.conflict_pane.setFixedHeight(140)
        self.conflict_pane.table.clicked.connect(self._show_conflict)
        self.conflict_pane.table.activated.connect(self._show_conflict)
        column = QVBoxLayout(self)
        column.addLayout(self._controls())
        column.addWidget(self.tabs, 1)
        column.addWidget(self.conflict_pane)
        self.tabs.currentChanged.connect(self.redraw)
        self.resize(1200, 680)

    def refresh(self, wall: int) -> bool:
        """Whether it was time to."""
        if is_due := self.isVisible() and wall >= self._due:
            self._due = wall + REDRAWN_EVERY
            self.redraw()
        return is_due

    def redraw(self) -> None:
        world, span = self._world, self._span()
        # Wherever the user looks, the list keeps the coming hour.
        traffic = outlook(world, self._network, min(span[0], world.now), max(span[1], world.now + _HOUR))
        is_graph = self.tabs.currentWidget() is self.time_distance and bool(self._corridors)
        self.corridor_box.setVisible(is_graph)
        self.post_box.setVisible(not is_graph and len(self._tracks) > 1)
        self.now_button.setChecked(self._looks_at is None)
        if is_graph:
            places = self._corridors[self.corridor_box.currentIndex()]
            self.time_distance.show_traffic(traffic, places, span, world.now)
        else:
            post = self.post_box.currentData()
            self.occupation.show_traffic(traffic, post, self._tracks.get(post, ()), span, world.now)
        self._conflicts = traffic.conflicts
        self._list_conflicts()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The numbers' places and slants depend on the size."""
        self._due = 0

    def wheelEvent(self, event: QWheelEvent) -> None:
        # The list passes on the turns that it has no use for.
        if self.tabs.geometry().contains(event.position().toPoint()):
            self._look(-(event.angleDelta().y() + event.angleDelta().x()) / _WHEEL_NOTCH / 12)

    def _span(self) -> tuple[float, float]:
        width = HOURS[self.hours_box.currentIndex()] * _HOUR
        since = (self._world.now if self._looks_at is None else self._looks_at) - width / 3
        return since, since + width

    def _look(self, widths: float) -> None:
        """Never further than the shift's trains."""
        world, (since, until) = self._world, self._span()
        times = [world.now, *(run.setting_off for run in world.runs.values())]
        times += (
            call.departure for run in world.runs.values() for call in run.service.calls if call.departure
        )
        self._look_at(min(max(since + (until - since) * (widths + 1 / 3), min(times)), max(times)))

    def _look_at(self, time: float | None) -> None:
        self._looks_at = None if time is None or abs(time - self._world.now) < 1 else time
        self.redraw()

    def _list_conflicts(self) -> None:
        rows = [Row((clock_text(int(each.time)), str(each.words)), ALERT) for each in self._conflicts]
        rows, model = rows or [Row(("", _("none in the coming hour")), FADED)], self.conflict_pane.model
        # A reset would scroll the list back under the reader.
        (model.update if len(rows) >= len(model.rows) else model.replace)(rows)

    def _show_conflict(self, index: QModelIndex) -> None:
        if not self._conflicts:
            return
        conflict, (since, until) = self._conflicts[index.row()], self._span()
        if conflict.track:
            self.post_box.setCurrentIndex(self.post_box.findData(conflict.places[0].post))
        else:
            ways = [at for at, way in enumerate(self._corridors) if {*conflict.places} <= {*way}]
            if ways and self.corridor_box.currentIndex() not in ways:
                self.corridor_box.setCurrentIndex(ways[0])
        self.tabs.setCurrentWidget(self.occupation if conflict.track else self.time_distance)
        self._look_at(self._looks_at if since < conflict.time < until else conflict.time)

    def _controls(self) -> QHBoxLayout:
        row = QHBoxLayout()
        self.hours_box.setAccessibleName(_("Time"))
        self.hours_box.activated.connect(self.redraw)
        row.addWidget(self.hours_box)
        for button, keys, look in (
            (self.earlier_button, "PgUp", partial(self._look, -0.5)),
            (self.now_button, "Home", partial(self._look_at, None)),
            (self.later_button, "PgDown", partial(self._look, 0.5)),
        ):
            button.setToolTip(keys)
            button.clicked.connect(lambda _checked=False, look=look: look())
            QShortcut(QKeySequence(keys), self).activated.connect(button.click)
            row.addWidget(button)
        # These come and go with the tabs, so they stand where they move no button.
        for box, name in ((self.corridor_box, _("Line")), (self.post_box, _("Post"))):
            box.setAccessibleName(name)
            box.setMaximumWidth(360)
            box.activated.connect(self.redraw)
            row.addWidget(box)
        row.addStretch()
        for text, colour in (
            (f"─ {_('planned')}", time_plot.PLANNED),
            (f"━ {_('actual')}", time_plot.ACTUAL),
            (f"╍ {_('forecast')}", time_plot.FORECAST),
            (f"✖ {_('conflict')}", time_plot.CONFLICT),
        ):
            label = plain_label()
            label.setText(text)
            label.setStyleSheet(f"color: {colour}; padding-left: 10px")
            row.addWidget(label)
        return row
