"""Puts a document on paper as QTextDocument.print_ would, but a page at a time."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QGuiApplication,
    QPagedPaintDevice,
    QPainter,
    QPalette,
    QTextDocument,
)

from nastawnia.language import Message, _
from nastawnia.steps import Steps

_MARGIN = 2 / 2.54
"""Inches."""


def drawing(
    document: QTextDocument, device: QPagedPaintDevice, choose: Callable[[range], Sequence[int]] = list
) -> Steps[None]:
    """`choose` is given the pages' numbers, and says which to draw. Raises OSError."""
    yield None
    _lay_out(document, device)
    yield None
    pages, painter = choose(range(1, document.pageCount() + 1)), QPainter()
    if not painter.begin(device):
        raise OSError(_("the printer does not answer"))
    with painter:
        for index, page in enumerate(pages):
            yield Message("Page {number}…", number=page)
            if index:
                device.newPage()
            _draw(painter, document, page, _MARGIN * device.logicalDpiY())


def _lay_out(document: QTextDocument, device: QPagedPaintDevice) -> None:
    document.setLayoutEnabled(False)
    document.documentLayout().setPaintDevice(device)
    frame = document.rootFrame().frameFormat()
    # The layout scales it from the screen's pixels to the device's.
    frame.setMargin(_MARGIN * QGuiApplication.primaryScreen().logicalDotsPerInchY())
    document.rootFrame().setFrameFormat(frame)
    document.setPageSize(QSizeF(device.width(), device.height()))
    document.setLayoutEnabled(True)


def _draw(painter: QPainter, document: QTextDocument, page: int, margin: float) -> None:
    size = document.pageSize()
    draw_part(painter, document, QRectF(QPointF(0, (page - 1) * size.height()), size))
    painter.setFont(document.defaultFont())
    footer = QRectF(0, size.height() - margin, size.width() - margin, margin / 2)
    painter.drawText(footer, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, str(page))


def draw_part(painter: QPainter, document: QTextDocument, part: QRectF) -> None:
    """In black, whatever the desktop's theme."""
    context = QAbstractTextDocumentLayout.PaintContext()
    context.palette, context.clip = QPalette(Qt.GlobalColor.white), part
    painter.save()
    painter.translate(0, -part.top())
    painter.setClipRect(part)
    document.documentLayout().draw(painter, context)
    painter.restore()
