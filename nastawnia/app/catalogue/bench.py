"""Draws a specimen with the workstation's own scenes."""

from collections.abc import Iterable
from math import floor

from PySide6.QtCore import QRect, QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QWidget

from nastawnia.app.catalogue.specimen import Condition, Specimen, put_in_state
from nastawnia.symbology.colours import Colour
from nastawnia.symbology.items import qcolour
from nastawnia.symbology.scene import Scene
from nastawnia.symbology.screen import Screen

SHAPE = 5 / 14
"""The height of a specimen's picture, as a share of its width."""


class Bench:
    def __init__(self, specimen: Specimen) -> None:
        self.specimen = specimen
        self.screen = Screen(specimen.layout)
        self._scenes = (Scene(self.screen), Scene(self.screen, overview=True))
        self._cells = [0.0, 0.0]
        self.put(())

    def put(self, conditions: Iterable[Condition]) -> None:
        put_in_state(self.screen, self.specimen, conditions)

    def paint(self, painter: QPainter, room: QRect, phase: int, *, overview: bool, ratio: float = 1) -> None:
        """A cell is a whole number of the device's pixels, so that level track keeps its exact colour."""
        scene, specimen = self._scenes[overview], self.specimen
        width, height = room.width() * ratio, room.height() * ratio
        cell = max(floor(min(width, height / SHAPE) / specimen.width), 1)
        if cell != self._cells[overview]:
            self._cells[overview] = cell
            scene.set_zoom(cell)
        scene.refresh(phase)
        corner = complex(specimen.centre) * cell - complex(width, height) / 2
        source = QRectF(round(corner.real) / cell, round(corner.imag) / cell, width / cell, height / cell)
        painter.save()
        painter.fillRect(room, qcolour(scene.background))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        scene.render(painter, QRectF(room), source)
        painter.restore()

    def pixmap(self, size: QSize, phase: int, *, overview: bool, ratio: float = 1) -> QPixmap:
        pixmap = QPixmap(size * ratio)
        with QPainter(pixmap) as painter:
            self.paint(painter, pixmap.rect(), phase, overview=overview)
        pixmap.setDevicePixelRatio(ratio)
        return pixmap


class SpecimenView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._bench: Bench | None = None
        self._overview = False
        self._phase = 0
        self.setMinimumSize(140, 60)

    def show_bench(self, bench: Bench | None, *, overview: bool) -> None:
        self._bench, self._overview = bench, overview
        self.update()

    def refresh(self, phase: int) -> None:
        self._phase = phase
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), qcolour(Colour.BLACK))
            if self._bench:
                # Taller than its shape, it would show the ends of the sample's tracks.
                width = min(self.width(), round(self.height() / SHAPE))
                room = QRect(0, 0, width, round(width * SHAPE))
                room.moveCenter(self.rect().center())
                self._bench.paint(
                    painter, room, self._phase, overview=self._overview, ratio=self.devicePixelRatioF()
                )
