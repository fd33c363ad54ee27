"""The recorder's records on paper and as a PDF (Ie-104 §13.11)."""

import errno
import os
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QFont,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextLayout,
    QTextOption,
)

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.recorder.columns import KIND_NAMES, headings, readable_cells
from nastawnia.interlocking.recorder.errors import ExportError
from nastawnia.interlocking.recorder.export import Extract, extract, flushing, opened, replacing
from nastawnia.interlocking.recorder.reading import EVERYTHING, Query
from nastawnia.interlocking.recorder.signed_text import printable
from nastawnia.language import Message, _
from nastawnia.steps import Steps


def a4() -> QPageLayout:
    return QPageLayout(
        QPageSize(QPageSize.PageSizeId.A4),
        QPageLayout.Orientation.Portrait,
        QMarginsF(15, 12, 12, 12),
        QPageLayout.Unit.Millimeter,
    )


def export_pdf(path: Path, out: Path, query: Query = EVERYTHING, *, thorough: bool = False) -> Steps[int]:
    with replacing(out, path) as draft:
        writer = QPdfWriter(str(draft))
        writer.setPageLayout(a4())
        writer.setResolution(300)
        writer.setTitle(_("Event recorder"))
        writer.setCreator("Nastawnia")
        count = yield from print_records(path, writer, query, thorough=thorough)
        # Qt does not report a failed write.
        with draft.open("rb") as file:
            file.seek(max(0, draft.stat().st_size - 16))
            if b"%%EOF" not in file.read():
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        yield from flushing(draft)
    return count


def print_records(
    path: Path, device: QPagedPaintDevice, query: Query = EVERYTHING, *, thorough: bool = False
) -> Steps[int]:
    with opened(path, thorough=thorough) as recording:
        part = yield from extract(recording, query)
        painter = QPainter()
        if not painter.begin(device):
            raise ExportError(path, Message("the printer does not answer"))
        try:
            return (yield from _Pages(painter, device, path.name).fill(part))
        finally:
            painter.end()


class _Pages:
    """Draws plain text only, so that nothing typed is taken for markup."""

    def __init__(self, painter: QPainter, device: QPagedPaintDevice, name: str) -> None:
        self._painter, self._device, self._name = painter, device, printable(name)
        self._font = QFont()
        self._font.setPointSizeF(7.5)
        self._bold = QFont(self._font)
        self._bold.setBold(True)
        painter.setFont(self._bold)
        advance = painter.fontMetrics().horizontalAdvance
        self._gap = advance("00")
        self._line = painter.fontMetrics().height() * 1.12
        widest: tuple[list[str], ...] = (
            ["000000"],
            ["0000-00-00 00:00:00"],
            [],
            [_(each) for each in KIND_NAMES.values()],
            ["M" * 6],
            [],
        )
        self._widths = [
            max(map(advance, (title, *texts))) + self._gap
            for title, texts in zip(headings(), widest, strict=True)
        ]
        self._widths[-1] = max(device.width() - sum(self._widths[:-1]), 8 * self._gap)
        self._page, self._y = 1, 0.0
        self._in_table = False

    def fill(self, part: Extract) -> Steps[int]:
        whole = [self._device.width()]
        self._footer()
        self._row([f"Nastawnia: {_('Event recorder')}"], whole, self._bold)
        for note in (
            *part.notes,
            _("A printout has no seal. Only a text or CSV export can be verified."),
            "",
        ):
            self._row([note], whole, self._font)
        self._headings()
        count = 0
        for batch, progress in part.batches():
            for record in batch:
                self._row(
                    readable_cells(record),
                    self._widths,
                    self._bold if record.kind == EventKind.SPECIAL else self._font,
                )
                yield None
            count += len(batch)
            yield progress
        self._in_table = False
        for words in ("", _("End of the printout. Records: {count}.").format(count=count)):
            self._row([words], whole, self._font)
        return count

    def _headings(self) -> None:
        self._row(headings(), self._widths, self._bold)
        self._painter.drawLine(QLineF(0, self._y, self._device.width(), self._y))
        self._y += self._line / 4
        self._in_table = True

    def _footer(self) -> None:
        box = QRectF(0, self._device.height() - self._line, self._device.width(), self._line)
        self._painter.setFont(self._font)
        words = _("{file}, page {number}").format(file=self._name, number=self._page)
        self._painter.drawText(box, Qt.AlignmentFlag.AlignRight, words)

    def _row(self, texts: Sequence[str], widths: Sequence[int], font: QFont) -> None:
        layouts = [self._wrapped(text, width, font) for text, width in zip(texts, widths, strict=True)]
        height = max(1, *(layout.lineCount() for layout in layouts))
        # A row stays on one page, unless it is too long for that.
        self._make_room(height if height < 20 else 1)
        for index in range(height):
            self._make_room(1)
            x = 0
            for layout, width in zip(layouts, widths, strict=True):
                if index < layout.lineCount():
                    layout.lineAt(index).draw(self._painter, QPointF(x, self._y))
                x += width
            self._y += self._line

    def _make_room(self, lines: int) -> None:
        if self._y + (lines + 2) * self._line > self._device.height() and self._y > 2 * self._line:
            self._device.newPage()
            self._page, self._y = self._page + 1, 0.0
            self._footer()
            if self._in_table:
                self._headings()

    def _wrapped(self, text: str, width: int, font: QFont) -> QTextLayout:
        layout = QTextLayout(printable(text), font, self._device)
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width - self._gap / 2)
        layout.endLayout()
        return layout
