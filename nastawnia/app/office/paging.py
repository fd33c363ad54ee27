"""Puts documents on paper as QTextDocument.print_ would, but a page at a time."""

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
    documents: Sequence[QTextDocument],
    device: QPagedPaintDevice,
    choose: Callable[[range], Sequence[int]] = list,
) -> Steps[None]:
    """They have been laid out. `choose` picks from the pages' numbers. Raises OSError."""
    pages = [(document, page) for document in documents for page in range(document.pageCount())]
    numbers, painter = choose(range(1, len(pages) + 1)), QPainter()
    if not painter.begin(device):
        raise OSError(_("the printer does not answer"))
    with painter:
        for index, number in enumerate(numbers):
            yield Message("Page {number}…", number=number)
            if index:
                device.newPage()
            _draw(painter, *pages[number - 1], number, _MARGIN * device.logicalDpiY())


def lay_out(document: QTextDocument, device: QPagedPaintDevice) -> None:
    document.setLayoutEnabled(False)
    document.documentLayout().setPaintDevice(device)
    frame = document.rootFrame().frameFormat()
    # The layout scales it from the screen's pixels to the device's.
    frame.setMargin(_MARGIN * QGuiApplication.primaryScreen().logicalDotsPerInchY())
    document.rootFrame().setFrameFormat(frame)
    document.setPageSize(QSizeF(device.width(), device.height()))
    document.setLayoutEnabled(True)


def _draw(painter: QPainter, document: QTextDocument, page: int, number: int, margin: float) -> None:
    size = document.pageSize()
    draw_part(painter, document, QRectF(QPointF(0, page * size.height()), size))
    painter.setFont(document.defaultFont())
    footer = QRectF(0, size.height() - margin, size.width() - margin, margin / 2)
    painter.drawText(footer, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, str(number))


def draw_part(painter: QPainter, document: QTextDocument, part: QRectF) -> None:
    """In black, whatever the desktop's theme."""
    context = QAbstractTextDocumentLayout.PaintContext()
    context.palette, context.clip = QPalette(Qt.GlobalColor.white), part
    painter.save()
    painter.translate(0, -part.top())
    painter.setClipRect(part)
    document.documentLayout().draw(painter, context)
    painter.restore()
