"""Draws the whole picture into an image."""

from math import floor

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QImage, QPainter

from nastawnia.symbology import header
from nastawnia.symbology.items import qcolour
from nastawnia.symbology.scene import Scene
from nastawnia.symbology.screen import Screen

LARGEST_FITTED_CELL = 40


def fitting_cell(extent: QRectF, room: QSizeF, pixel_ratio: float = 1) -> float:
    """The device pixels per cell at which the station fits: a whole number, unless that wastes much room."""
    cell = (
        min(room.width() / extent.width(), room.height() / extent.height(), LARGEST_FITTED_CELL) * pixel_ratio
    )
    return floor(cell) if cell >= 10 else max(cell, 1e-3)


def snapshot(
    screen: Screen, name: str, width: int = 1920, height: int = 1080, *, overview: bool = False
) -> QImage:
    """In the first phase of the flash. It draws a scene of its own, so a window's zoom is left alone."""
    scene = Scene(screen, overview=overview)
    room = QRectF(0, header.HEIGHT, width, height - header.HEIGHT)
    cell = fitting_cell(scene.extent, room.size())
    scene.set_zoom(cell)
    corner = scene.extent.center() * cell - (room.center() - room.topLeft())
    source = QRectF(
        round(corner.x()) / cell, round(corner.y()) / cell, room.width() / cell, room.height() / cell
    )
    image = QImage(width, height, QImage.Format.Format_RGB32)
    image.fill(qcolour(scene.background))
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        scene.render(painter, room, source)
        header.paint_header(painter, width, name, screen, 0, overview=overview)
    return image
