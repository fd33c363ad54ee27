"""The strip over the picture: the control symbol, the post's name, and the V and A indicators.

It stays in view however the tracks are zoomed or panned (Ie-104 §8.27.1).
"""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFont, QPainter, QPen

from nastawnia.interlocking.statuses import STATION, PowerStatus
from nastawnia.symbology.colours import Colour
from nastawnia.symbology.items import panel_font, qcolour
from nastawnia.symbology.screen import MARK, Screen

HEIGHT = 52

_CELL, _MARGIN = 24, 14


def cell(index: int) -> QRectF:
    """A square of the control symbol: red, green, blue, white on grey, flash, heartbeat."""
    return QRectF(_MARGIN + index * _CELL + 8 * max(index - 3, 0), _MARGIN, _CELL, _CELL)


def indicator(letter: str, width: float) -> QRectF:
    return QRectF(width - _MARGIN - 28 - (42 if letter == "V" else 0), 12, 28, 28)


def paint_header(painter: QPainter, width: float, name: str, screen: Screen, phase: int) -> None:
    painter.fillRect(QRectF(0, 0, width, HEIGHT), qcolour(screen.background))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _paint_control_symbol(painter, screen.beat, phase)

    # §8.22.1: yellow while this seat can give commands, white while nothing is known.
    painter.setPen(qcolour(Colour.YELLOW if screen.is_live else Colour.WHITE))
    painter.setFont(_font(26))
    room = QRectF(cell(6).left(), 0, width - 2 * cell(6).left(), HEIGHT)
    text = painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, int(room.width()))
    painter.drawText(room, Qt.AlignmentFlag.AlignCenter, text)

    mark = screen.paints(STATION)[MARK].look.first
    if mark is not Colour.BLACK:
        painter.fillRect(indicator("V", width).adjusted(-7, -7, 7, 7), qcolour(mark))
    power = screen.status(STATION, PowerStatus)
    _paint_indicator(painter, "V", width, power.voltage if power else None, Colour.GREEN)
    _paint_indicator(painter, "A", width, power.current if power else None, Colour.RED)


def _font(pixels: int, *, bold: bool = False) -> QFont:
    font = QFont(panel_font())
    font.setPixelSize(pixels)
    font.setBold(bold)
    return font


def _paint_control_symbol(painter: QPainter, beat: int, phase: int) -> None:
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
    for index in (4, 5):
        painter.drawRect(cell(index).adjusted(0.5, 0.5, -0.5, -0.5))
    arm = QLineF.fromPolar(8, -45 * (beat % 4)).p2()
    painter.setPen(QPen(qcolour(Colour.GREY), 2))
    painter.drawLine(cell(5).center() - arm, cell(5).center() + arm)


def _paint_indicator(painter: QPainter, letter: str, width: float, on: bool | None, fill: Colour) -> None:
    """Ie-104 §8.23. `on` is None while nothing is known."""
    box = indicator(letter, width)
    painter.setBrush(qcolour(fill if on else Colour.BLACK))
    painter.setPen(QPen(qcolour(Colour.GREY if on is False else Colour.WHITE), 2))
    painter.drawRect(box)
    painter.setFont(_font(20, bold=True))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, letter)
