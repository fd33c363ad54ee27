"""A debrief on A4."""

import errno
import os
from pathlib import Path

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QPainter, QPdfWriter, QTextDocument

from nastawnia.app.course import markup
from nastawnia.app.course.report import Report
from nastawnia.app.office.paging import draw_part
from nastawnia.app.printing import a4
from nastawnia.interlocking.recorder.signed_text import printable
from nastawnia.language import _

_FOOTER = 24


def write_pdf(report: Report, path: Path) -> None:
    """Raises OSError."""
    writer = QPdfWriter(str(path))
    writer.setPageLayout(a4())
    # Rich text measures its rules and paddings in a screen's pixels.
    writer.setResolution(96)
    writer.setTitle(printable(f"{_('Debrief')}: {report.outcome.title}"))
    writer.setCreator("Nastawnia")
    font = QFont()
    font.setPixelSize(11)
    width, height = writer.width(), writer.height() - _FOOTER
    document = QTextDocument(defaultFont=font, documentMargin=1)
    document.setUseDesignMetrics(True)
    document.setPageSize(QSizeF(width, height))
    document.setHtml(_html(report))
    with QPainter(writer) as painter:
        for page in range(pages := document.pageCount()):
            if page:
                writer.newPage()
            draw_part(painter, document, QRectF(0, page * height, width, height))
            painter.setFont(font)
            words = _("{file}, page {number}").format(
                file=printable(report.trainee)[:60], number=f"{page + 1}/{pages}"
            )
            corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom
            painter.drawText(QRectF(0, height, width, _FOOTER), corner, words)
    # Qt does not report a failed write.
    if b"%%EOF" not in path.read_bytes()[-16:]:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def _html(report: Report) -> str:
    def heading(text: str, size: int) -> str:
        return (
            f'<p style="font-size: {size}px; font-weight: bold; margin-bottom: 4px">{markup.plain(text)}</p>'
        )

    parts = [heading(f"Nastawnia: {report.outcome.title}", 18), heading(report.verdict, 15)]
    for each in report.tables():
        parts += (heading(each.title, 13), markup.table(each, "#999999"))
    return "".join(parts)
