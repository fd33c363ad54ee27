"""The traffic graphs, live, with the coming conflicts in words."""

from collections import Counter
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QPushButton, QTabWidget, QVBoxLayout, QWidget

from nastawnia.app.graphs import plots
from nastawnia.app.workstation.table_pane import ALERT, Row, TablePane, clock_text
from nastawnia.language import _
from nastawnia.simulation.traffic.courses import course_of
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.traffic.outlook import outlook
from nastawnia.simulation.world import World

HOURS = (1, 2, 4)
REDRAWN_EVERY = 1_000
"""Milliseconds by the wall clock."""

_HOUR = 3_600_000


def corridors(world: World, network: Network) -> list[tuple[Place, ...]]:
    """From neighbour to neighbour, the busiest first. A terminus has only the way in."""
    courses = filter(None, (course_of(world, network, run) for run in world.runs.values()))
    used = Counter(frozenset((each.planned[0].place, each.planned[-1].place)) for each in courses)
    outer = list(dict.fromkeys(one for one, _other in network.lines if one.neighbour))
    ways = [network.between(one, other) for index, one in enumerate(outer) for other in outer[index + 1 :]]
    ways = [*filter(None, ways)] or [[one, other] for one, other in network.lines][:1]
    return sorted(map(tuple, ways), key=lambda way: -used[frozenset((way[0], way[-1]))])


def _tracks(world: World, post: str) -> list[tuple[str, str]]:
    """The numbered ones, in their order on the picture."""
    layout = world.layout
    lines = {section for each in layout.approaches.values() for section in each.whole}
    numbered = (each for each in layout.tracks if each.number and each.section not in lines)
    own = (each for each in numbered if layout.post_of(each.section).name == post)
    return list(
        dict.fromkeys((post, each.number or "") for each in sorted(own, key=lambda each: each.shape[0][1]))
    )


class GraphWindow(QWidget):
    def __init__(self, world: World, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(f"{_('Traffic graphs')} — {world.station.name}")
        self._world, self._network = world, Network(world.station)
        self._corridors = corridors(world, self._network)
        self._posts = list(world.layout.posts.values())
        self._offset = self._due = 0
        self.time_distance, self.occupation = plots.TimeDistancePlot(), plots.OccupationPlot()
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(self.time_distance, _("Time and distance"))
        self.tabs.addTab(self.occupation, _("Track occupation"))
        self.tabs.setTabEnabled(0, bool(self._corridors))
        self.corridor_box, self.post_box, self.hours_box = QComboBox(), QComboBox(), QComboBox()
        self.corridor_box.addItems(
            [" → ".join(map(self._network.title, (way[0], way[-1]))) for way in self._corridors]
        )
        self.post_box.addItems([each.title for each in self._posts])
        self.hours_box.addItems([f"{each} h" for each in HOURS])
        self.conflict_pane = TablePane(_("Coming conflicts"), {_("Time"): "00:00", _("Conflict"): ""})
        self.conflict_pane.setFixedHeight(130)
        column = QVBoxLayout(self)
        column.addLayout(self._controls())
        column.addWidget(self.tabs, 1)
        column.addWidget(self.conflict_pane)
        self.tabs.currentChanged.connect(self.redraw)
        self.resize(1200, 680)

    def refresh(self, wall: int) -> None:
        if self.isVisible() and wall >= self._due:
            self._due = wall + REDRAWN_EVERY
            self.redraw()

    def redraw(self) -> None:
        world, width = self._world, HOURS[self.hours_box.currentIndex()] * _HOUR
        since = world.now - width // 3 + self._offset
        span = since, since + width
        traffic = outlook(world, self._network, *span)
        is_graph = self.tabs.currentWidget() is self.time_distance and bool(self._corridors)
        self.corridor_box.setVisible(is_graph)
        self.post_box.setVisible(not is_graph and len(self._posts) > 1)
        if is_graph:
            places = self._corridors[self.corridor_box.currentIndex()]
            self.time_distance.show_traffic(traffic, self._network, places, span, world.now)
        else:
            tracks = _tracks(world, self._posts[self.post_box.currentIndex()].name)
            self.occupation.show_traffic(traffic, tracks, span, world.now)
        rows = [Row((clock_text(int(each.time)), str(each.words)), ALERT) for each in traffic.conflicts]
        if rows != self.conflict_pane.model.rows:
            self.conflict_pane.model.replace(rows)

    def look(self, direction: int) -> None:
        """Earlier, later, or with no direction, at the present."""
        self._offset = (
            self._offset + direction * HOURS[self.hours_box.currentIndex()] * _HOUR // 2 if direction else 0
        )
        self.redraw()

    def _controls(self) -> QHBoxLayout:
        row = QHBoxLayout()
        for box, name in (
            (self.corridor_box, _("Line")),
            (self.post_box, _("Post")),
            (self.hours_box, _("Time")),
        ):
            box.setAccessibleName(name)
            box.activated.connect(self.redraw)
            row.addWidget(box)
        for title, keys, direction in (
            (_("Earlier"), "PgUp", -1),
            (_("Now"), "Home", 0),
            (_("Later"), "PgDown", 1),
        ):
            button = QPushButton(title)
            button.clicked.connect(partial(self.look, direction))
            QShortcut(QKeySequence(keys), self).activated.connect(button.click)
            row.addWidget(button)
        row.addStretch()
        key = (
            (f"─ {_('planned')}", plots.PLANNED),
            (f"━ {_('actual')}", plots.ACTUAL),
            (f"╍ {_('forecast')}", plots.FORECAST),
            (f"✖ {_('conflict')}", plots.CONFLICT),
        )
        for text, colour in key:
            label = QLabel(text)
            label.setStyleSheet(f"color: {colour}; padding-left: 10px")
            row.addWidget(label)
        return row
