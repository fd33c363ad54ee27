"""How a lesson points: a balloon beside an element, and a frame round a pane. The mouse goes through both.

On the picture a frame, a ground or a flash would be an Ie-104 marking, so the balloon has none of them.
"""

from cmath import phase, rect
from collections.abc import Iterator
from math import pi

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from nastawnia.app.course.markup import GUIDE
from nastawnia.app.workstation.picture import TrackView

_TAILS = (24, 44)
_TURNS = tuple(pi * each / 4 for each in (-2, 2, -1, -3, 1, 3, 0, 4))
_TAIL_WIDTH = 6


class _Overlay(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setStyleSheet("background: transparent; font-size: 14px; font-weight: bold;")
        self.hide()


class Frame(_Overlay):
    def __init__(self, target: QWidget) -> None:
        super().__init__(target)
        self.target = target
        self.refresh()
        self.show()

    def refresh(self) -> None:
        if self.geometry() != self.target.rect():
            self.setGeometry(self.target.rect())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(GUIDE), 3))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5), 5, 5)


class Balloons(_Overlay):
    def __init__(self, view: TrackView) -> None:
        super().__init__(view)
        self._view = view
        self._boxes: dict[str, QRectF] = {}
        self.placed: dict[str, tuple[QPointF, QRectF]] = {}
        """By name: the tip, and the body."""

    def point_at(self, boxes: dict[str, QRectF]) -> None:
        """The boxes are the scene's."""
        view = self._view
        boxes = {name: view.viewportTransform().mapRect(box) for name, box in boxes.items()}
        if boxes == self._boxes and self.geometry() == view.viewport().geometry():
            return
        self._boxes, self.placed = boxes, {}
        self.setGeometry(view.viewport().geometry())
        self.ensurePolished()
        for name, box in boxes.items():
            self.placed[name] = min(self._places(name, box), key=lambda place: self._cost(*place))
        self.setVisible(bool(boxes))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(QColor(GUIDE))
            for name, (tip, body) in self.placed.items():
                way = body.center() - tip
                across = _point(rect(_TAIL_WIDTH, phase(complex(way.x(), way.y())) + pi / 2))
                painter.setPen(Qt.PenStyle.NoPen)
                painter.drawPolygon(QPolygonF([tip, body.center() + across, body.center() - across]))
                painter.drawRoundedRect(body, body.height() / 2, body.height() / 2)
                painter.setPen(QColor("#1a1230"))
                painter.drawText(body, Qt.AlignmentFlag.AlignCenter, name)

    def _places(self, name: str, box: QRectF) -> Iterator[tuple[QPointF, QRectF]]:
        size = QSizeF(self.fontMetrics().horizontalAdvance(name) + 22, self.fontMetrics().height() + 8)
        for tail in _TAILS:
            for turn in _TURNS:
                way = rect(1, turn)
                edge = QPointF(round(way.real) * box.width() / 2, round(way.imag) * box.height() / 2)
                # The picture is never panned for a lesson: what is out of view is pointed at from the edge.
                tip = self._within(box.center() + edge + _point(way * 2))
                body = QRectF(QPointF(), size)
                body.moveCenter(
                    tip + QPointF(way.real * (tail + size.width() / 2), way.imag * (tail + size.height() / 2))
                )
                yield tip, body

    def _within(self, spot: QPointF) -> QPointF:
        return QPointF(min(max(spot.x(), 0), self.width()), min(max(spot.y(), 0), self.height()))

    def _cost(self, tip: QPointF, body: QRectF) -> int:
        """How much it would hide."""
        if not QRectF(self.rect()).contains(body):
            return 1_000
        taken = (*self._boxes.values(), *(other for _tip, other in self.placed.values()))
        tail = QRectF(0, 0, 2 * _TAIL_WIDTH, 2 * _TAIL_WIDTH)
        tail.moveCenter(tip + (body.center() - tip) * 0.35)
        hidden = 2 * len(self._view.items(body.toRect())) + len(self._view.items(tail.toRect()))
        return hidden + 100 * sum(body.intersects(each) for each in taken)


def _point(place: complex) -> QPointF:
    return QPointF(place.real, place.imag)
