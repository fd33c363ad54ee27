"""A slider over a recorded shift, with a mark at each notable event."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractSlider, QSizePolicy

from nastawnia.app.workstation.table_pane import FADED, NORMAL, clock_text
from nastawnia.language import _

_MARGIN = 24
_LABEL_WIDTH = 80
_STEPS = (1, 5, 10, 30, 60, 300, 600, 1800, 3600, 7200, 21_600, 86_400, 604_800)


class Timeline(QAbstractSlider):
    """Its value is in seconds since the midnight before the shift."""

    def __init__(self) -> None:
        super().__init__()
        self._marks: list[tuple[int, str]] = []
        self.setAccessibleName(_("Timeline"))
        self.setOrientation(Qt.Orientation.Horizontal)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(44)
        self.setSingleStep(10)
        self.setPageStep(300)

    def set_marks(self, marks: Iterable[tuple[int, str]]) -> None:
        """Each a second and a colour."""
        self._marks = list(dict.fromkeys(marks))
        self.update()

    def place_of(self, second: int) -> float:
        return _MARGIN + (second - self.minimum()) / self._span() * (self.width() - 2 * _MARGIN)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        share = (event.position().x() - _MARGIN) / (self.width() - 2 * _MARGIN)
        self.setValue(self.minimum() + round(share * self._span()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        here = self.place_of(self.value())
        with QPainter(self) as painter:
            painter.fillRect(QRectF(_MARGIN, 14, self.width() - 2 * _MARGIN, 6), QColor("#4a5058"))
            painter.fillRect(QRectF(_MARGIN, 14, here - _MARGIN, 6), QColor("#7d94ab"))
            # A month has many marks to each pixel.
            left, scale = self.place_of(0), self.place_of(1) - self.place_of(0)
            for x, colour in dict.fromkeys((round(left + at * scale), colour) for at, colour in self._marks):
                painter.fillRect(QRectF(x - 1, 3, 2, 9), QColor(colour))
            self._paint_scale(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(QColor("white" if self.hasFocus() else NORMAL))
            painter.drawEllipse(QPointF(here, 17), 7, 7)

    def _span(self) -> int:
        return max(self.maximum() - self.minimum(), 1)

    def _paint_scale(self, painter: QPainter) -> None:
        shortest = self._span() * _LABEL_WIDTH / max(self.width(), 1)
        step = next((each for each in _STEPS if each >= shortest), _STEPS[-1])
        painter.setPen(QColor(FADED))
        for second in range(-(-self.minimum() // step) * step, self.maximum() + 1, step):
            x = self.place_of(second)
            painter.drawLine(QPointF(x, 20), QPointF(x, 25))
            text = (
                f"+{second // 86_400} d" if step >= 86_400 else clock_text(second * 1000, seconds=step < 60)
            )
            box = QRectF(min(max(x - 30, 0), self.width() - 60), 26, 60, 18)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
