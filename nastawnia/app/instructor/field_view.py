"""The view of the field: it zooms, pans, and names what is pointed at."""

from html import escape

from PySide6 import QtCore
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

from nastawnia.app.instructor.fault_desk import sentence, title_of
from nastawnia.app.instructor.field_painter import GROUND, FieldPainter, state_of
from nastawnia.app.instructor.field_plan import FieldPlan, Text
from nastawnia.app.job import Job
from nastawnia.simulation.world import World

_CLOSEST = 8


def _spot(point: QPointF) -> complex:
    return complex(point.x(), point.y())


class FieldView(QWidget):
    element_chosen = QtCore.Signal(str)

    def __init__(self, world: World) -> None:
        super().__init__()
        self._world, self._post = world, next(iter(world.layout.posts))
        self._plan: FieldPlan | None = None
        self.naming = Job(self)
        self._pressed: complex | None = None
        self._dragged = False
        self.zoom, self.corner = 1.0, 0j
        self.chosen: str | None = None
        self.remarks: list[Text] = []
        self.setMinimumHeight(200)
        self.setMouseTracking(True)

    @property
    def plan(self) -> FieldPlan:
        if self._plan is None:
            size, width_of = self._size() * self.zoom, QFontMetrics(self._font()).horizontalAdvance
            self._plan = FieldPlan(self._world.layout, self._post, size, width_of)
            self.naming.start(self._plan.placing_names(), lambda _end: self.update())
        return self._plan

    def show_post(self, post: str) -> None:
        self._post = post
        self.fit()

    def fit(self) -> None:
        self._plan, self.zoom = None, 1
        self._move_to(0j)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._plan = None
        self._move_to(self.corner)

    def wheelEvent(self, event: QWheelEvent) -> None:
        zoom = min(max(self.zoom * 1.25 ** (event.angleDelta().y() / 120), 1), _CLOSEST)
        if zoom == self.zoom:
            return
        pointer = _spot(event.position())
        place = self.plan.place(self.corner + pointer)
        self._plan, self.zoom = None, zoom
        self._move_to(self.plan.spot(place) - pointer)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.LeftButton:
            self._pressed, self._dragged = self.corner + _spot(event.position()), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pointer = _spot(event.position())
        if self._pressed is None:
            self.setToolTip(self._describe(self.plan.name_at(self.corner + pointer)))
            return
        self._dragged |= abs(self.corner + pointer - self._pressed) >= QApplication.startDragDistance()
        if self._dragged:
            self._move_to(self._pressed - pointer)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, None
        if pressed is not None and not self._dragged and (name := self.plan.name_at(pressed)):
            self.element_chosen.emit(name)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(GROUND))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(self._font())
            painter.translate(-round(self.corner.real), -round(self.corner.imag))
            field = FieldPainter(painter, self._world, self.plan)
            field.paint(self.chosen)
            self.remarks = field.remarks

    def _size(self) -> complex:
        return complex(self.width(), self.height())

    def _font(self) -> QFont:
        font = self.font()
        font.setPixelSize(11)
        return font

    def _move_to(self, corner: complex) -> None:
        """Never off the tracks."""
        tracks, size = self.plan.extent, self._size()

        def within(wanted: float, low: float, high: float, room: float) -> float:
            return (low + high - room) / 2 if high - low <= room else min(max(wanted, low), high - room)

        self.corner = complex(
            within(corner.real, tracks.left, tracks.right, size.real),
            within(corner.imag, tracks.top, tracks.bottom, size.imag),
        )
        self.update()

    def _describe(self, name: str | None) -> str:
        if name is None:
            return ""
        world, element = self._world, self._world.layout.elements.get(name)
        state = state_of(world, element) if element else ()
        lines = (title_of(world.layout, name), *state, *map(sentence, sorted(world.faults.get(name, ()))))
        return f"<p style='white-space: pre'>{'<br>'.join(map(escape, lines))}</p>"
