"""The Qt items that draw the pieces. They are stock items, so a repaint runs no Python."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QPainterPath, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem, QGraphicsRectItem, QGraphicsSimpleTextItem

from nastawnia.symbology.colours import GREY, PALE_TURQUOISE, UNLIT, Colour
from nastawnia.symbology.figures import Figure, Ink
from nastawnia.symbology.geometry import Box
from nastawnia.symbology.paints import Paint
from nastawnia.symbology.shapes import TRACK_WIDTH, Shape

FONT_SIZE = 48

_DASHED = {Ink.DASHED_RAIL: Ink.RAIL, Ink.DASHED_THIN: Ink.THIN}
_AT_REST = {GREY: 0.0, PALE_TURQUOISE: 0.25}
_DASHES = (0.55, 0.3)


def qcolour(colour: Colour) -> QColor:
    return QColor(*colour.value)


def qrect(box: Box) -> QRectF:
    return QRectF(box.left, box.top, box.width, box.height)


def qpath(shape: Shape) -> QPainterPath:
    path = QPainterPath()
    for line in shape:
        path.addPolygon(QPolygonF([QPointF(place.real, place.imag) for place in line]))
        if len(line) > 2 and line[0] == line[-1]:
            path.closeSubpath()
    return path


@cache
def panel_font() -> QFont:
    font = QFont(["DejaVu Sans", "Verdana", "Arial"])
    font.setPixelSize(FONT_SIZE)
    # Hinting at one size would space the letters wrongly at every other zoom.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return font


def text_width(text: str) -> float:
    return max(QFontMetricsF(panel_font()).horizontalAdvance(text) / FONT_SIZE, 0.1)


def fit_text(item: QGraphicsSimpleTextItem, box: Box) -> None:
    """Centre the capitals in the box, as large as fits."""
    metrics = QFontMetricsF(panel_font())
    width = text_width(item.text())
    scale = min(box.height, box.width / width) / FONT_SIZE
    left = box.centre.real - width * FONT_SIZE * scale / 2
    top = box.centre.imag - (metrics.ascent() - metrics.capHeight() / 2) * scale
    item.setTransform(QTransform(scale, 0, 0, scale, left, top))


class Pens:
    """Line widths in cells, rounded to whole device pixels so that level track is crisp."""

    def __init__(self, pixels_per_cell: float = 50) -> None:
        rail = max(2, 2 * round(TRACK_WIDTH * pixels_per_cell / 2)) if pixels_per_cell >= 3 else 1
        self.widths = {
            Ink.RAIL: rail / pixels_per_cell,
            Ink.THIN: max(1, round(rail * 0.4)) / pixels_per_cell,
            Ink.EDGE: max(1, round(rail * 0.6)) / pixels_per_cell,
        }
        self._made: dict[tuple[Ink, Colour], tuple[QPen, QBrush]] = {}

    def apply(self, item: QGraphicsPathItem, ink: Ink, colour: Colour) -> None:
        if (made := self._made.get((ink, colour))) is None:
            made = self._made[ink, colour] = self._make(ink, colour)
        item.setPen(made[0])
        item.setBrush(made[1])

    def _make(self, ink: Ink, colour: Colour) -> tuple[QPen, QBrush]:
        if ink is Ink.FILL:
            return QPen(Qt.PenStyle.NoPen), QBrush(qcolour(colour))
        width = self.widths[_DASHED.get(ink, ink)]
        pen = QPen(qcolour(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap)
        if ink in _DASHED:
            pen.setDashPattern([each / width for each in _DASHES])
        pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
        return pen, QBrush()


class Piece:
    """A figure in one of its forms. Unlit, it lets the background or the marking show."""

    def __init__(self, parent: QGraphicsItem, figure: Figure, layer: float) -> None:
        self.paint = Paint(UNLIT)
        self.marked = False
        self._figure, self._layer = figure, layer
        self._form: str | None = None
        self._item = QGraphicsPathItem(parent)

    def show(self, phase: int, pens: Pens) -> None:
        paint = self.paint
        ink, shape = self._figure.forms[paint.form]
        if paint.form != self._form:
            self._form = paint.form
            self._item.setPath(qpath(shape))
        colour = paint.look.in_phase(phase)
        pens.apply(self._item, ink, colour)
        if self.marked and ink is Ink.FILL:
            # Grey and yellow are as bright as the orange under them.
            self._item.setPen(QPen(qcolour(Colour.BLACK), pens.widths[Ink.THIN] / 2))
        self._item.setVisible(colour is not Colour.BLACK)
        # Where two tracks cross, the coloured one lies on top.
        self._item.setZValue(self._layer + _AT_REST.get(paint.look, 0.5))


class Badge:
    """A coloured text, or a text on a coloured ground: a lamp or a train number."""

    def __init__(self, parent: QGraphicsItem, box: Box, layer: float, *, hides: bool) -> None:
        self.paint = Paint(UNLIT)
        self.marked = False
        self._box = box
        self._hides = hides
        """Whether even a bare text blots out the track under it."""
        self._ground = QGraphicsRectItem(qrect(box), parent)
        self._ground.setPen(QPen(Qt.PenStyle.NoPen))
        self._ground.setZValue(layer)
        self._text = QGraphicsSimpleTextItem(self._ground)
        self._text.setFont(panel_font())

    def show_text(self, shown: bool) -> None:
        self._text.setVisible(shown)

    def show(self, phase: int, _pens: Pens) -> None:
        paint = self.paint
        colour = paint.look.in_phase(phase)
        ground = QBrush(qcolour(colour if paint.ink else Colour.BLACK))
        self._ground.setBrush(ground if paint.ink or self._hides else QBrush())
        self._text.setBrush(qcolour(paint.ink or colour))
        self._text.setText(paint.form_in(phase))
        fit_text(self._text, self._box.grown(-0.08))
        self._ground.setVisible(colour is not Colour.BLACK)
