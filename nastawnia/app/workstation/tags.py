"""Plates and notes on a detailed picture.

They look like paper, in a colour that Ie-104 does not use. They lie in free room, and are painted before the
symbols, so that they can never cover one.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import islice, pairwise, product
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QLineF, QMargins, QPoint, QPointF, QRect, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPen, QPolygonF, QRegion, QTransform

from nastawnia.symbology.geometry import Box, Polyline
from nastawnia.symbology.items import qrect
from nastawnia.symbology.labels import Group
from nastawnia.symbology.scene import Scene
from nastawnia.symbology.sheet import Sheet

MANILA, INK = "#c9b48c", "#2b1d0c"

_TRACK_CLEARANCE = 0.4
"""Cells. It leaves room for a marking."""

# All in pixels: a tag is as legible at one zoom as at another.
_WIDEST, _PADDING, _FOLD, _STEP = 128, 4, 7, 8
_REACH, _COMPARED = 110, 30
_GAP = QMargins(3, 3, 3, 3)
_FOLDED = QSize(16, 14)
_WRAPPED = Qt.TextFlag.TextWordWrap


class Tag(NamedTuple):
    plates: tuple[str, ...]
    note: str

    @property
    def lines(self) -> list[str]:
        return [*self.plates, *filter(None, [self.note])]


class Placed(NamedTuple):
    name: str
    box: QRectF
    """In the scene."""
    is_folded: bool
    """There is no room for its words, which are left to the tooltip."""


def _font(*, is_plate: bool) -> QFont:
    font = QFont()
    font.setPixelSize(11)
    font.setBold(is_plate)
    font.setItalic(not is_plate)
    return font


def _texts(name: str, tag: Tag) -> Iterator[tuple[str, QFont, QRect]]:
    """It names its element, since its string may cross other tracks."""
    top, (first, *others) = _PADDING // 2, tag.lines
    for index, line in enumerate((f"{name}: {first}", *others)):
        font = _font(is_plate=index < len(tag.plates))
        metrics = QFontMetrics(font)
        words = (metrics.elidedText(each, Qt.TextElideMode.ElideRight, _WIDEST) for each in line.split())
        text = metrics.elidedText(" ".join(words), Qt.TextElideMode.ElideRight, 3 * _WIDEST)
        box = metrics.boundingRect(QRect(_PADDING, top, _WIDEST, 999), _WRAPPED, text)
        yield text, font, QRect(_PADDING, top, max(box.width(), 1) + 1, box.height())
        top += box.height() + 2


def _size(name: str, tag: Tag) -> QSize:
    boxes = [box for _text, _font, box in _texts(name, tag)]
    return QSize(max(each.right() for each in boxes) + _FOLD + 1, boxes[-1].bottom() + _PADDING)


def _along(line: Polyline) -> Iterator[Box]:
    """A slope goes in steps, so that the room beside it stays free."""
    for start, end in pairwise(line):
        way = end - start
        count = min(max(ceil(2 * min(abs(way.real), abs(way.imag))), 1), 200)
        places = (start + way * index / count for index in range(count + 1))
        yield from (Box.around(each).grown(_TRACK_CLEARANCE) for each in pairwise(places))


def _taken(sheet: Sheet) -> list[QRectF]:
    """All that is drawn, or may come to be, in the scene."""
    drawing = sheet.drawing
    lines = (*drawing.lines, *(line for _ink, shape in drawing.fixtures for line in shape))
    boxes = [box for line in lines for box in _along(line)]
    boxes += (*drawing.badges.values(), *(label.box for label in sheet.labels))
    boxes += (drawing.boxes[name] for name in drawing.layout.elements if name in drawing.boxes)
    for (name, piece), figure in drawing.figures.items():
        places = [place for _ink, shape in figure.forms.values() for line in shape for place in line]
        if places and not isinstance(piece, int) and name in drawing.layout.elements:
            boxes.append(Box.around(places))
    return [sheet.root.mapRectToScene(qrect(each)) for each in boxes]


@cache
def _offsets(across: int, reach: int) -> list[tuple[int, int, int]]:
    """The nearest first, and straight above or below rather than aside."""
    steps = product(range(-across, across + 1, _STEP), range(_STEP, reach, _STEP), (-1, 1))
    return sorted(steps, key=lambda each: each[1] + abs(each[0]) * 0.6)


def _round(anchor: QPoint, size: QSize, reach: int) -> Iterator[QRect]:
    width, height = size.width(), size.height()
    left, y = anchor.x() - width // 2, anchor.y()
    for x, gap, side in _offsets((width + reach) // (2 * _STEP) * _STEP, reach):
        yield QRect(left + x, y + gap if side > 0 else y - gap - height, width, height)


class Tags:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self.tags: Mapping[str, Tag] = {}
        self.placed: list[Placed] = []
        self._taken: dict[Sheet, list[QRectF]] = {}

    def place(self, scale: float, viewport: QSizeF) -> None:
        """Within what the view shows when the whole station is fitted, so that panning never moves one."""
        scene, self.placed = self._scene, []
        to_pixels, to_scene = QTransform.fromScale(scale, scale), QTransform.fromScale(1 / scale, 1 / scale)
        fitted = QRectF(QPointF(), viewport / scale)
        fitted.moveCenter(scene.extent.center())
        bounds = to_pixels.mapRect(fitted | scene.extent).toRect()
        taken = self._taken_near_tags(to_pixels)
        for name, tag in self.tags.items():
            if (symbol := scene.box_of(name)).isNull():
                continue
            anchor, whole = to_pixels.map(symbol.center()).toPoint(), _size(name, tag)
            for size, reach in ((whole, _REACH), (_FOLDED, 2 * _REACH)):
                boxes = _round(anchor, size, reach)
                free = (each for each in boxes if not taken.intersects(each) and bounds.contains(each))
                if nearest := [to_scene.mapRect(QRectF(each)) for each in islice(free, _COMPARED)]:
                    self.placed.append(Placed(name, box := self._best(nearest, symbol), size is _FOLDED))
                    taken = taken.united(to_pixels.mapRect(box).toRect().marginsAdded(_GAP))
                    break

    def name_at(self, place: QPointF) -> str | None:
        return next((each.name for each in self.placed if each.box.contains(place)), None)

    def paint(self, painter: QPainter) -> None:
        string = QPen(QColor(MANILA), 1.5, Qt.PenStyle.DotLine)
        string.setCosmetic(True)
        painter.save()
        painter.setPen(string)
        for each in self.placed:
            painter.drawLine(QLineF(each.box.center(), self._scene.box_of(each.name).center()))
        to_view = painter.transform()
        painter.resetTransform()
        for each in self.placed:
            self._paint_tag(painter, each, QRectF(to_view.mapRect(each.box).toRect()))
        painter.restore()

    def _paint_tag(self, painter: QPainter, placed: Placed, box: QRectF) -> None:
        cut = (box.topRight() - QPointF(_FOLD, 0), box.topRight() + QPointF(0, _FOLD))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(MANILA))
        painter.drawPolygon(QPolygonF([box.topLeft(), *cut, box.bottomRight(), box.bottomLeft()]))
        painter.setPen(QColor(INK))
        if placed.is_folded:
            painter.setFont(_font(is_plate=True))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, "…")
            return
        for text, font, room in _texts(placed.name, self.tags[placed.name]):
            painter.setFont(font)
            painter.drawText(QRectF(room).translated(box.topLeft()), _WRAPPED, text)

    def _taken_near_tags(self, to_pixels: QTransform) -> QRegion:
        scene, region = self._scene, QRegion()
        if scene.sheet not in self._taken:
            self._taken[scene.sheet] = _taken(scene.sheet)
        margin = (2 * _REACH + _WIDEST) / to_pixels.m11()
        near = [scene.box_of(name).adjusted(-margin, -margin, margin, margin) for name in self.tags]
        for box in self._taken[scene.sheet]:
            if any(map(box.intersects, near)):
                region = region.united(to_pixels.mapRect(box).toAlignedRect().marginsAdded(_GAP))
        return region

    def _best(self, boxes: list[QRectF], symbol: QRectF) -> QRectF:
        """The first whose string passes clear of the picture's texts."""
        sheet = self._scene.sheet
        end, *starts = (
            complex(each.center().x(), each.center().y()) / sheet.drawing.magnification
            for each in (symbol, *boxes)
        )
        near = Box.around((end, *starts))
        texts = [
            each.box for each in sheet.labels if each.group is not Group.SECTIONS and near.overlaps(each.box)
        ]
        for box, start in zip(boxes, starts, strict=True):
            if not any(each.is_crossed_by(start, end) for each in texts):
                return box
        return boxes[0]
