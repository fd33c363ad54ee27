"""The picture as a widget: it fits, zooms and pans, and tells which element the mouse is on."""

from collections.abc import Iterable, Mapping
from html import escape

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QFrame, QGraphicsView, QToolTip, QVBoxLayout, QWidget

from nastawnia.app.workstation.tags import Tag, Tags
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.statuses import SectionStatus, SignalStatus
from nastawnia.language import _
from nastawnia.symbology import header
from nastawnia.symbology.colours import GREY, UNLIT, Colour
from nastawnia.symbology.paints import MARK, SYMBOL, Paints, section_paint
from nastawnia.symbology.scene import Scene
from nastawnia.symbology.screen import Screen
from nastawnia.symbology.snapshot import fitting_cell

LARGEST_CELL = 120
CLICK_TOLERANCE = 7


class TrackView(QGraphicsView):
    clicked = Signal(object, Qt.MouseButton, QPoint)
    """The name under the mouse or None, the button, and the place on the screen."""
    hovered = Signal(object)

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        self.pixels_per_cell = 0.0
        self._scene = scene
        self.tags = Tags(scene)
        self._zoomed_cell: float | None = None
        """Unrounded, so that a touchpad's small steps add up. None while the station is fitted."""
        self._pressed_at: QPoint | None = None
        self._panning = False
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setTransformationAnchor(QGraphicsView.ViewportAnchor.NoAnchor)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setMouseTracking(True)
        self.setMinimumHeight(160)

    def fit(self) -> None:
        self._zoomed_cell = None
        self._set_cell(self._fitting_cell(), self._scene.extent.center())

    def zoom(self, factor: float, about: QPoint | None = None) -> None:
        cell = min(
            (self._zoomed_cell or self._fitting_cell()) * factor, LARGEST_CELL * self.devicePixelRatioF()
        )
        if cell <= self._fitting_cell():
            self.fit()
            return
        self._zoomed_cell = cell
        middle = self.viewport().rect().center()
        about = middle if about is None else about
        cell = round(cell) if cell >= 10 else cell
        shift = QPointF(about - middle) * self.devicePixelRatioF() / cell
        self._set_cell(cell, self.mapToScene(about) - shift)

    def pan(self, by: QPoint) -> None:
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() - by.x())
        self.verticalScrollBar().setValue(self.verticalScrollBar().value() - by.y())

    def reveal(self, names: Iterable[str]) -> None:
        """Bring elements into view, zooming out if they do not fit."""
        wanted = self._around(names)
        visible = self.mapToScene(self.viewport().rect()).boundingRect()
        if wanted.isNull() or visible.contains(wanted):
            return
        if wanted.width() < visible.width() and wanted.height() < visible.height():
            self.centerOn(wanted.center())
        else:
            self.fit()

    def frame(self, names: Iterable[str]) -> None:
        """Zoom so that these fill the view."""
        wanted = self._around(names).adjusted(-2, -2, 2, 2)
        self._zoomed_cell = fitting_cell(wanted, self.viewport().size().toSizeF(), self.devicePixelRatioF())
        self._set_cell(self._zoomed_cell, wanted.center())

    def _around(self, names: Iterable[str]) -> QRectF:
        box = QRectF()
        for name in names:
            box |= self._scene.box_of(name)
        return box

    def name_at(self, spot: QPoint) -> str | None:
        place = self.mapToScene(spot)
        return self.tags.name_at(place) or self._scene.name_at(
            place, CLICK_TOLERANCE / self.transform().m11()
        )

    def show_tags(self, tags: Mapping[str, Tag]) -> None:
        if tags != self.tags.tags:
            self.tags.tags = tags
            self._place_tags()

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:  # noqa: N802
        super().drawBackground(painter, rect)
        if self.tags.placed:
            self.tags.paint(painter)

    def _place_tags(self) -> None:
        self.tags.place(self.transform().m11(), self.viewport().size().toSizeF())
        self.viewport().update()

    def spot_of(self, name: str) -> QPoint:
        return self.mapFromScene(self._scene.box_of(name).center())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.zoom(1)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.DevicePixelRatioChange:
            self.zoom(1)
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.25 ** (event.angleDelta().y() / 120), event.position().toPoint())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at, self._panning = event.position().toPoint(), False

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        spot = event.position().toPoint()
        if self._pressed_at is None or not event.buttons():
            # Finding the element searches every track, and only a choice of ends needs it.
            if self._scene.screen.selection.offered and not self._scene.overview:
                self.hovered.emit(self.name_at(spot))
        elif self._panning or (spot - self._pressed_at).manhattanLength() > QApplication.startDragDistance():
            self.pan(spot - self._pressed_at)
            self._pressed_at, self._panning = spot, True

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed_at, self._pressed_at = self._pressed_at, None
        if pressed_at is not None and not self._panning:
            self.clicked.emit(self.name_at(pressed_at), event.button(), event.globalPosition().toPoint())

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        name = self.name_at(event.pos())
        text = tooltip(self._scene.screen, name, overview=self._scene.overview) if name else ""
        if name and (tag := self.tags.tags.get(name)):
            text += "".join(f"<br><i>{escape(line)}</i>" for line in tag.lines)
        QToolTip.showText(event.globalPos(), text, self)
        return True

    def _fitting_cell(self) -> float:
        return fitting_cell(self._scene.extent, self.viewport().size().toSizeF(), self.devicePixelRatioF())

    def _set_cell(self, cell: float, centre: QPointF) -> None:
        scale = cell / self.devicePixelRatioF()
        if cell != self.pixels_per_cell:
            self.pixels_per_cell = cell
            self._scene.set_zoom(cell, self.devicePixelRatioF())
        self.setTransform(QTransform.fromScale(scale, scale))
        # A scene larger than the view scrolls by whole pixels; a smaller one is centred by fractions.
        size = self.viewport().size().toSizeF() / scale / 2
        self.setSceneRect(
            self._scene.extent.adjusted(-size.width(), -size.height(), size.width(), size.height())
        )
        self.centerOn(centre)
        if self.tags.tags:
            self._place_tags()


def tooltip(screen: Screen, name: str, *, overview: bool = False) -> str:
    """The name, and the state that gives it its colour."""
    paints = screen.paints(name, overview=overview)
    paints.pop(MARK, None)
    is_section = name in screen.layout.sections
    states = [section_paint(paints).words] if is_section else [each.words for each in paints.values()]
    # What is in its normal state goes unsaid, unless all of the symbol is.
    notable = [each.words for each in paints.values() if each.look not in (GREY, UNLIT) and not is_section]
    lines = [_(words) for words in dict.fromkeys((*states[:1], *notable)) if words]
    if status := screen.status(name, SectionStatus):
        lines += filter(
            None, (status.note, *(f"{each.text}: {each.note}" for each in status.trains if each.note))
        )
    if (signal := screen.status(name, SignalStatus)) and signal.w24:
        lines.append("W24")
    return "<br>".join([f"<b>{escape(name)}</b>", *map(escape, lines)])


class HeaderStrip(QWidget):
    clicked = Signal(object, Qt.MouseButton, QPoint)

    def __init__(self, name: str, scene: Scene) -> None:
        super().__init__()
        self._name, self._scene = name, scene
        self._shown: object = None
        self.setFixedHeight(header.HEIGHT)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)

    def refresh(self) -> None:
        screen = self._scene.screen
        shown = (
            self._scene.phase,
            screen.beat,
            self._scene.background,
            screen.is_live,
            screen.paints(STATION),
        )
        if shown != self._shown:
            self._shown = shown
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        scene = self._scene
        with QPainter(self) as painter:
            header.paint_header(
                painter, self.width(), self._name, scene.screen, scene.phase, overview=scene.overview
            )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        on_control_symbol = event.position().x() < header.cell(6).left()
        self.clicked.emit(
            None if on_control_symbol else STATION, event.button(), event.globalPosition().toPoint()
        )

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().event(event)
        paints = self._scene.screen.paints(STATION, overview=self._scene.overview)
        boxes = {piece: header.indicator(piece.upper(), self.width()) for piece in "va"} | header.lamps(
            self.width()
        )
        piece = next((piece for piece, box in boxes.items() if box.contains(event.pos())), SYMBOL)
        QToolTip.showText(event.globalPos(), _(paints[piece].words) if piece in paints else "", self)
        return True


class Picture(QWidget):
    def __init__(self, name: str, scene: Scene) -> None:
        super().__init__()
        self.scene = scene
        self.scene.setParent(self)
        self.header = HeaderStrip(name, self.scene)
        self.view = TrackView(self.scene)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.header)
        column.addWidget(self.view)

    def refresh(self, phase: int) -> None:
        self.scene.refresh(phase)
        self.header.refresh()

    def height_to_fill(self, width: int) -> int:
        """The least at which the whole station is drawn that wide."""
        extent = self.scene.extent
        return header.HEIGHT + round(width * extent.height() / max(extent.width(), 1))

    @property
    def background(self) -> Colour:
        return self.scene.background

    def paints(self, name: str) -> Paints:
        """What is being shown: by the scene's items, or for the station itself by the strip."""
        if name == STATION:
            return self.scene.screen.paints(name, overview=self.scene.overview)
        return self.scene.paints(name)
