"""The detailed picture or the overview. It repaints only what has changed, and what flashes."""

from collections import defaultdict
from collections.abc import Collection
from math import floor

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtWidgets import QGraphicsScene

from nastawnia.interlocking.layout.graph import Layout
from nastawnia.steps import Steps, finish
from nastawnia.symbology.colours import UNLIT, Colour
from nastawnia.symbology.draft import Draft, drafting
from nastawnia.symbology.geometry import Box
from nastawnia.symbology.items import qcolour
from nastawnia.symbology.labels import Group
from nastawnia.symbology.paints import Paint, Paints
from nastawnia.symbology.screen import Screen
from nastawnia.symbology.sheet import Sheet

LEGIBLE_CELL = 9
"""Pixels. Below this, a large station is drawn with magnified symbols and without its point numbers."""

_USUAL_SCREEN = (1800, 600)
_SMALL_SCREEN = (1300, 400)
_LARGEST_MAGNIFICATION = 2.5
_OVERVIEW_CELL = 16
"""Pixels. The overview's symbols and texts keep about this size however small the track plan is drawn."""


def _overview_magnification(pixels_per_cell: float) -> float:
    """In quarters, since each takes a sheet of its own."""
    return max(floor(4 * _OVERVIEW_CELL / pixels_per_cell) / 4, 1)


def _magnification_of(layout: Layout, *, overview: bool) -> float:
    """With the whole station in view."""
    span = Box.around(complex(*place) for track in layout.tracks for place in track.shape)
    crowding = max(span.width / _USUAL_SCREEN[0], span.height / _USUAL_SCREEN[1]) * LEGIBLE_CELL
    magnification = min(crowding, _LARGEST_MAGNIFICATION) if crowding > 1.3 else 1
    if not overview:
        return magnification
    cell = min(_SMALL_SCREEN[0] / max(span.width, 1), _SMALL_SCREEN[1] / max(span.height, 1))
    return max(magnification, min(_overview_magnification(cell), 2))


def making_scene(screen: Screen, *, overview: bool = False) -> Steps["Scene"]:
    magnification = _magnification_of(screen.layout, overview=overview)
    _held_for_the_scene = yield from drafting(screen.layout, magnification, overview=overview)
    yield None
    scene = Scene(screen, overview=overview)
    yield None
    return scene


class Scene(QGraphicsScene):
    """Its coordinates are the station file's cells."""

    def __init__(self, screen: Screen, *, overview: bool = False) -> None:
        super().__init__()
        self.screen = screen
        self.overview = overview
        self._changes = screen.watch()
        self.phase = 0
        self.background = Colour.BLACK
        self._groups: Collection[Group] = () if overview else (Group.SIGNALS, Group.POINTS, Group.OTHERS)
        self._magnification = _magnification_of(screen.layout, overview=overview)
        self._close_up: Draft | None = None
        self.sheet = self._new_sheet(self._magnification)
        self._sheets = {self._magnification: self.sheet}
        self.extent = self.sheet.extent()
        self.setSceneRect(self.extent)
        self.setBackgroundBrush(qcolour(self.background))
        self.refresh(0)

    def refresh(self, phase: int) -> None:
        """Catch up with the screen."""
        self.phase = phase
        self.sheet.refresh(self._changes.take(), phase)
        if self.background is not (background := self.screen.background_of(overview=self.overview)):
            self.background = background
            self.setBackgroundBrush(qcolour(self.background))

    def paints(self, name: str) -> Paints:
        """What the items are showing now."""
        return defaultdict(lambda: Paint(UNLIT), self.sheet.paints(name))

    def set_zoom(self, pixels_per_cell: float, pixel_ratio: float = 1) -> None:
        """The pixels are the device's, of which `pixel_ratio` make one of the usual size."""
        magnification = self._magnification if pixels_per_cell / pixel_ratio < LEGIBLE_CELL else 1
        if self.overview:
            magnification = min(self._magnification, _overview_magnification(pixels_per_cell / pixel_ratio))
        if magnification not in self._sheets:
            self._sheets[magnification] = self._new_sheet(magnification)
        if self.sheet is not self._sheets[magnification]:
            self.sheet.root.hide()
            self.sheet = self._sheets[magnification]
            self.sheet.root.show()
            self.sheet.refresh(self.screen.layout.names(), self.phase)
        self.sheet.set_zoom(pixels_per_cell)
        self.sheet.show_labels(self._groups)

    def drafting_close_up(self) -> Steps[None]:
        """A large station is drawn anew when it is zoomed into. This does most of that beforehand."""
        self._close_up = yield from drafting(self.screen.layout, 1, overview=self.overview)

    def show_labels(self, groups: Collection[Group]) -> None:
        self._groups = groups
        self.sheet.show_labels(groups)

    def name_at(self, place: QPointF, tolerance: float) -> str | None:
        return self.sheet.name_at(complex(place.x(), place.y()), tolerance)

    def box_of(self, name: str) -> QRectF:
        """Where an element is marked; a null rectangle for one that has no symbol."""
        return self.sheet.box_of(name)

    def _new_sheet(self, magnification: float) -> Sheet:
        draft = finish(drafting(self.screen.layout, magnification, overview=self.overview))
        return Sheet(self, self.screen, draft)
