"""The strip over the picture: the control symbol, and a lone station's name, V and A indicators and lamps.

It stays in view however the tracks are zoomed or panned (Ie-104 §8.27.1).
"""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFont, QPainter, QPen

from nastawnia.interlocking.layout.posts import STATION
from nastawnia.symbology.colours import Colour
from nastawnia.symbology.items import panel_font, qcolour
from nastawnia.symbology.paints import MARK, SYMBOL, Paint
from nastawnia.symbology.priorities import POST_LAMPS
from nastawnia.symbology.screen import Screen

HEIGHT = 52

_CELL, _MARGIN = 24, 14
_LAMP = 40


def cell(index: int) -> QRectF:
    """A square of the control symbol: red, green, blue, white on grey, flash, heartbeat."""
    return QRectF(_MARGIN + index * _CELL + 8 * max(index - 3, 0), _MARGIN, _CELL, _CELL)


def indicator(letter: str, width: float) -> QRectF:
    return QRectF(width - _MARGIN - 28 - (42 if letter == "V" else 0), 12, 28, 28)


def lamps(width: float) -> dict[str, QRectF]:
    left = indicator("V", width).left() - 12 - _LAMP * len(POST_LAMPS)
    return {piece: QRectF(left + index * _LAMP, 12, _LAMP, 28) for index, piece in enumerate(POST_LAMPS)}


def paint_header(
    painter: QPainter, width: float, name: str, screen: Screen, phase: int, *, overview: bool = False
) -> None:
    """An overview has no lamps, V or A, and leaves out the heartbeat (Ie-104 §9.20-21, §9.24)."""
    painter.fillRect(QRectF(0, 0, width, HEIGHT), qcolour(screen.background_of(overview=overview)))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _paint_control_symbol(painter, None if overview else screen.beat, phase)
    paints = screen.paints(STATION, overview=overview)
    boxes = {} if screen.layout.is_area or overview else lamps(width)
    right = min((box.left() for box in boxes.values()), default=width)
    margin = max(cell(6).left(), width - right)
    room = QRectF(margin, 0, width - 2 * margin, HEIGHT)
    painter.setFont(_font(26))
    if painter.fontMetrics().horizontalAdvance(name) > room.width():
        room = QRectF(cell(6).left(), 0, right - cell(6).left(), HEIGHT)
    text = painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, int(room.width()))
    if not overview and (mark := paints[MARK].look.first) is not Colour.BLACK:
        ground = painter.boundingRect(room, Qt.AlignmentFlag.AlignCenter, text).adjusted(-8, -2, 8, 2)
        painter.fillRect(ground.adjusted(-5, -5, 5, 5), qcolour(mark))
        painter.fillRect(ground, qcolour(Colour.BLACK))
        if boxes:
            painter.fillRect(indicator("V", width).adjusted(-7, -7, 7, 7), qcolour(mark))
    # An area has no status of its own: its posts' names tell who controls them.
    unknown = Colour.GREY if screen.is_live else Colour.WHITE
    _paint_text(painter, room, text, paints[SYMBOL].look.in_phase(phase) if SYMBOL in paints else unknown)
    painter.setFont(_font(13))
    for piece, box in boxes.items():
        _paint_text(painter, box, paints[piece].form, paints[piece].look.in_phase(phase))
    for piece in "va" if boxes else "":
        _paint_indicator(painter, width, paints[piece], phase)


def _paint_text(painter: QPainter, box: QRectF, text: str, colour: Colour) -> None:
    if colour is not Colour.BLACK:
        painter.setPen(qcolour(colour))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _font(pixels: int, *, bold: bool = False) -> QFont:
    font = QFont(panel_font())
    font.setPixelSize(pixels)
    font.setBold(bold)
    return font


def _paint_control_symbol(painter: QPainter, beat: int | None, phase: int) -> None:
    """Ie-104 §4.16. The bar turns only with the interlocking's heartbeat, so it stops when the link does."""
    for index, colour in enumerate((Colour.RED, Colour.GREEN, Colour.BLUE, Colour.GREY)):
        painter.fillRect(cell(index), qcolour(colour))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(qcolour(Colour.WHITE))
    painter.drawEllipse(cell(3).adjusted(6, 6, -6, -6))
    if phase % 2 == 0:
        painter.fillRect(cell(4).adjusted(5, 5, -5, -5), qcolour(Colour.WHITE))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(QPen(qcolour(Colour.GREY), 1))
    painter.drawRect(cell(4).adjusted(0.5, 0.5, -0.5, -0.5))
    if beat is None:
        return
    painter.drawRect(cell(5).adjusted(0.5, 0.5, -0.5, -0.5))
    arm = QLineF.fromPolar(8, -45 * (beat % 4)).p2()
    painter.setPen(QPen(qcolour(Colour.GREY), 2))
    painter.drawLine(cell(5).center() - arm, cell(5).center() + arm)


def _paint_indicator(painter: QPainter, width: float, paint: Paint, phase: int) -> None:
    """Ie-104 §8.23."""
    box, colour = indicator(paint.form, width), paint.look.in_phase(phase)
    if colour is Colour.BLACK:
        return
    painter.setBrush(qcolour(colour if paint.ink else Colour.BLACK))
    painter.setPen(QPen(qcolour(paint.ink or colour), 2))
    painter.drawRect(box)
    painter.setFont(_font(20, bold=True))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, paint.form)
