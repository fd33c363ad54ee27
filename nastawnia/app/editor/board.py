"""A sheet of squared paper that pans and zooms, and shows a route on whatever is drawn."""

from math import ceil, floor

from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from nastawnia.app.editor.painting import PAPER, Brush
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.model import Route
from nastawnia.language import _
from nastawnia.symbology.geometry import Box

PATH, OVERLAP, FLANK = "#3ddc6a", "#5fe3e3", "#ffa733"
DRAG = 5
"""Pixels that the mouse may slip in a click."""

_ZOOMS = (0.5, 60.0)
_WIDEST_FIT = 18
_EMPTY_SHEET = Box(0, -12, 64, 12)
_PANNING = (Qt.MouseButton.MiddleButton, Qt.MouseButton.RightButton)


class Board(QWidget):
    menu_wanted = Signal(QPoint)

    def __init__(self) -> None:
        super().__init__()
        self.origin, self.zoom = 0j, 12.0
        """The place at the top left corner, and pixels to a cell."""
        self.route: tuple[Layout, Route] | None = None
        self._still: QPixmap | None = None
        """All that does not follow the mouse."""
        self._grip: tuple[QPointF, complex] | None = None
        self._is_fitted = True
        self.setMouseTracking(True)
        self.setMinimumSize(300, 200)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setAccessibleName(_("Drawing"))

    def extent(self) -> Box | None:
        return None

    def paint_still(self, brush: Brush) -> None:
        pass

    def paint_moving(self, brush: Brush) -> None:
        pass

    @property
    def view(self) -> Box:
        return Box.around((self.origin, self.origin + complex(self.width(), self.height()) / self.zoom))

    def place_of(self, spot: QPointF | QPoint) -> complex:
        return self.origin + complex(spot.x(), spot.y()) / self.zoom

    def spot_of(self, at: complex) -> QPoint:
        pixel = (at - self.origin) * self.zoom
        return QPoint(round(pixel.real), round(pixel.imag))

    def redraw(self) -> None:
        self._still = None
        self.update()

    def fit(self) -> None:
        self._look_at(self.extent() or _EMPTY_SHEET, _WIDEST_FIT)
        self._is_fitted = True

    def hold_still(self) -> None:
        """From now on, a change of the window's size does not move the drawing."""
        self._is_fitted = False

    def reveal(self, box: Box) -> None:
        view = self.view.grown(-20 / self.zoom)
        if not all(map(view.holds, box.outline)):
            self._look_at(box, self.zoom)
            self._is_fitted = False

    def zoom_by(self, factor: float, about: complex | None = None) -> None:
        about = self.view.centre if about is None else about
        zoom = min(max(self.zoom * factor, _ZOOMS[0]), _ZOOMS[1])
        self.origin, self.zoom = about - (about - self.origin) * self.zoom / zoom, zoom
        self.pan(0)

    def pan(self, by: complex) -> None:
        self.origin += by
        self._is_fitted = False
        self.redraw()

    def show_route(self, layout: Layout | None, route: Route | None) -> None:
        if route is None and self.route is None:
            return
        self.route = (layout, route) if layout and route else None
        if layout and route:
            self.reveal(
                Box.around(complex(*at) for step in route.steps for at in layout.tracks[step.track].shape)
            )
        self.redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        if self._still is None or self._still.devicePixelRatio() != ratio:
            self._still = QPixmap(self.size() * ratio)
            self._still.setDevicePixelRatio(ratio)
            self._still.fill(QColor(PAPER))
            with QPainter(self._still) as painter:
                self._paint_grid(painter)
                brush = Brush(painter, self.origin, self.zoom)
                if self.route:
                    _paint_route(brush, *self.route)
                self.paint_still(brush)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._still)
            self.paint_moving(Brush(painter, self.origin, self.zoom))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit() if self._is_fitted else self.redraw()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier or abs(turn.x()) > abs(turn.y()):
            self.pan(-(turn.x() or turn.y()) / self.zoom)
        else:
            self.zoom_by(1.2 ** (turn.y() / 120), self.place_of(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in _PANNING:
            self._grip = event.position(), self.place_of(event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip:
            self.pan(self._grip[1] - self.place_of(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() in _PANNING and self._grip:
            has_slipped = (event.position() - self._grip[0]).manhattanLength() > DRAG
            self._grip = None
            if event.button() == Qt.MouseButton.RightButton and not has_slipped:
                self.menu_wanted.emit(event.position().toPoint())

    def _look_at(self, box: Box, widest: float) -> None:
        zoom = min((self.width() - 90) / max(box.width, 1), (self.height() - 70) / max(box.height, 1), widest)
        self.zoom = max(zoom, _ZOOMS[0])
        self.origin = box.centre - complex(self.width(), self.height()) / 2 / self.zoom
        self.redraw()

    def _paint_grid(self, painter: QPainter) -> None:
        """Every fourth line is stronger: that is how far apart tracks read well."""
        view = self.view
        for step, ink in ((1, "#16191d"), (4, "#21252b")):
            if step * self.zoom >= 7:
                painter.setPen(QColor(ink))
                for x in range(ceil(view.left / step), floor(view.right / step) + 1):
                    pixel = self.spot_of(x * step).x()
                    painter.drawLine(pixel, 0, pixel, self.height())
                for y in range(ceil(view.top / step), floor(view.bottom / step) + 1):
                    pixel = self.spot_of(y * step * 1j).y()
                    painter.drawLine(0, pixel, self.width(), pixel)


def _paint_route(brush: Brush, layout: Layout, route: Route) -> None:
    overlap = route.overlaps[0]
    for tracks, ink in ((overlap.tracks, OVERLAP), ([step.track for step in route.steps], PATH)):
        for index in tracks:
            brush.line((complex(*at) for at in layout.tracks[index].shape), ink, brush.rail + 7)
    brush.ring(complex(*layout.elements[route.start].at), brush.size * 0.95, PATH)
    for name in {**route.flank, **overlap.flank}:
        brush.ring(complex(*layout.elements[name].at), brush.size * 0.95, FLANK)
