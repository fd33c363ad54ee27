"""Draws the tables on paper or into a PDF. It draws plain text only, so nothing typed is taken for markup."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPen,
)

from nastawnia.app.tables.cards import Card
from nastawnia.app.tables.grid import PAGE_WIDTH, Grid
from nastawnia.app.tables.matrix import ITSELF
from nastawnia.app.tables.records import TITLES, Records, Table, legend, omission_note
from nastawnia.interlocking.recorder.signed_text import printable
from nastawnia.language import _

# Tenths of a millimetre, on a sheet that is scaled to whatever paper is chosen.
_MM = 10
_WIDTH, _HEIGHT = PAGE_WIDTH * _MM, 1860
_TOP, _ROW, _LINE, _GAP, _PAD = 80, 38, 32, 40, 9
_LONGEST_NAME = 260
_MOST_ZOOM, _MOST_SPREAD = 1.5, 1.2
_CARD_WIDTH, _CARD_HEADING = (_WIDTH - 2 * _GAP) / 2, 330
_SHADE, _STRIPE, _SAME = QColor("#e8e8e8"), QColor("#f4f4f4"), QColor("#b8b8b8")
_THIN, _THICK = QPen(QColor("#808080"), 1.2), QPen(QColor("black"), 3)


def landscape() -> QPageLayout:
    return QPageLayout(
        QPageSize(QPageSize.PageSizeId.A4),
        QPageLayout.Orientation.Landscape,
        QMarginsF(12, 12, 12, 12),
        QPageLayout.Unit.Millimeter,
    )


class _Face:
    def __init__(self, size: int, *, bold: bool = False) -> None:
        self.font = QFont(["DejaVu Sans", "Verdana", "Arial"])
        self.font.setPixelSize(size)
        self.font.setBold(bold)
        self.font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        self.metrics = QFontMetricsF(self.font)
        self.drop = self.metrics.capHeight() / 2
        """From the middle of a line to its baseline."""
        self._widths: dict[str, float] = {}

    def width(self, text: str) -> float:
        if text not in self._widths:
            self._widths[text] = self.metrics.horizontalAdvance(text)
        return self._widths[text]

    def wrapped(self, words: Sequence[str], room: float, space: str = " ") -> list[str]:
        """Breaks only between words, since a route's id has a hyphen in it."""
        lines: list[list[str]] = [[]]
        taken = 0.0
        for word in words:
            if lines[-1] and taken + self.width(word) > room:
                lines.append([])
                taken = 0
            lines[-1].append(word)
            taken += self.width(word) + self.width(space)
        return [space.join(line) for line in lines]


class Pages:
    def __init__(self, painter: QPainter, device: QPagedPaintDevice, records: Records) -> None:
        self._painter, self._device, self._records = painter, device, records
        self._plain, self._bold, self._large = _Face(22), _Face(22, bold=True), _Face(36, bold=True)
        self._page, self._x, self._y = 0, 0.0, 0.0
        self._title, self._notes = "", list[str]()
        scale = min(device.width() / _WIDTH, device.height() / _HEIGHT)
        painter.scale(scale, scale)

    def fill(self, tables: Sequence[Table]) -> Iterator[int]:
        """Gives the page's number after each piece, so that a window can stay alive."""
        for table in tables:
            for post, part in list(self._records.by_post()) or [("", self._records)]:
                self._title = ": ".join(filter(None, (self._records.station.name, post, _(TITLES[table]))))
                yield from self._cards(part) if table is Table.CARDS else self._grid(part.grid(table), table)

    @property
    def _bottom(self) -> float:
        return _HEIGHT - (len(self._notes) + 1) * _LINE - _GAP / 2

    def _new_page(self) -> None:
        """Each has the title and the legend, so that it can be read alone."""
        if self._page:
            self._device.newPage()
        self._page, self._x, self._y = self._page + 1, 0, _TOP
        self._text(self._title, 0, 25, _WIDTH, self._large)
        for index, line in enumerate(self._notes):
            self._text(line, 0, self._bottom + _GAP / 2 + (index + 0.5) * _LINE, _WIDTH)
        self._text(f"Nastawnia. Ie-4 §81. {self._records.summary}", 0, _HEIGHT - _LINE / 2, _WIDTH)
        number = _("Page {number}").format(number=self._page)
        self._text(number, _WIDTH - self._plain.width(number) - _PAD, _HEIGHT - _LINE / 2, _WIDTH)

    def _text(self, text: str, left: float, middle: float, room: float, face: _Face | None = None) -> None:
        """What is too long is narrowed: a name cut short could be taken for another."""
        face, text, painter = face or self._plain, printable(text), self._painter
        painter.setPen(Qt.GlobalColor.black)
        painter.setFont(face.font)
        if (width := face.metrics.horizontalAdvance(text)) <= room:
            painter.drawText(QPointF(left, middle + face.drop), text)
            return
        painter.save()
        painter.translate(left, middle + face.drop)
        painter.scale(room / width, 1)
        painter.drawText(QPointF(), text)
        painter.restore()

    def _lines(self, pen: QPen, lines: Sequence[QLineF]) -> None:
        self._painter.setPen(pen)
        self._painter.drawLines(lines)

    def _frame(self, box: QRectF) -> None:
        self._painter.setPen(_THICK)
        self._painter.drawRect(box)

    def _grid(self, grid: Grid, table: Table) -> Iterator[int]:
        entries = [f"{sign}  {meaning}" for sign, meaning in legend(grid)]
        self._notes = self._plain.wrapped(entries, _WIDTH, ";     ") + (
            [] if grid.fits() else [omission_note()]
        )
        self._new_page()
        rows = int((self._bottom - _TOP - self._heading_height(grid)) // _ROW)
        if grid.fits() and len(grid.rows) <= rows:
            self._enlarged(grid)
            yield self._page
            return
        for piece in grid.pieces(rows, whole_rows=table is Table.DEPENDENCIES):
            if self._y + self._heading_height(piece) + len(piece.rows) * _ROW > self._bottom:
                self._new_page()
            self._piece(piece)
            yield self._page

    def _enlarged(self, grid: Grid) -> None:
        """A small station's table has room for larger type."""
        height = self._heading_height(grid) + len(grid.rows) * _ROW
        width = sum(grid.lead_widths()) + sum(grid.widths())
        zoom = min(PAGE_WIDTH / width, (self._bottom - _TOP) / height, _MOST_ZOOM)
        self._painter.save()
        self._painter.scale(zoom, zoom)
        self._y = _TOP / zoom
        self._piece(grid, PAGE_WIDTH / zoom)
        self._painter.restore()

    def _heading_height(self, grid: Grid) -> float:
        longest = max((self._plain.width(printable(column.name)) for column in grid.columns), default=0)
        return _ROW + min(longest, _LONGEST_NAME) + 2 * _PAD

    def _piece(self, grid: Grid, room: float = PAGE_WIDTH) -> None:
        painter, top, leading = self._painter, self._y, len(grid.headings)
        widths = [*grid.lead_widths(), *grid.widths()]
        spread = min(room / sum(widths), _MOST_SPREAD) * _MM
        edges = [0.0, *accumulate(width * spread for width in widths)]
        body, right = top + self._heading_height(grid), edges[-1]
        bottom = body + len(grid.rows) * _ROW
        painter.fillRect(QRectF(0, top, right, body - top), _SHADE)
        starts = list(accumulate((count for _title, count in grid.groups()), initial=leading))
        self._headings(grid, edges, starts, top, body)
        centres = {column.name: (edges[at], edges[at + 1]) for at, column in enumerate(grid.columns, leading)}
        for index, row in enumerate(grid.rows):
            y = body + index * _ROW
            if index % 2:
                painter.fillRect(QRectF(0, y, right, _ROW), _STRIPE)
            for at, text in enumerate(row.lead):
                cell = edges[at + 1] - edges[at] - 2 * _PAD
                self._text(text, edges[at] + _PAD, y + _ROW / 2, cell, self._bold if at == 1 else None)
            painter.setFont(self._plain.font)
            for name, (left, end) in centres.items():
                if mark := row.marks.get(name):
                    if mark is ITSELF:
                        painter.fillRect(QRectF(left, y, end - left, _ROW), _SAME)
                    x = (left + end - self._plain.width(mark.sign)) / 2
                    painter.drawText(QPointF(x, y + _ROW / 2 + self._plain.drop), mark.sign)
        self._lines(
            _THIN,
            [
                QLineF(0, top + _ROW, right, top + _ROW),
                *(QLineF(x, top + _ROW, x, bottom) for x in edges),
                *(QLineF(0, body + at * _ROW, right, body + at * _ROW) for at in range(len(grid.rows))),
            ],
        )
        self._lines(
            _THICK,
            [QLineF(0, body, right, body), *(QLineF(edges[at], top, edges[at], bottom) for at in starts)],
        )
        self._frame(QRectF(0, top, right, bottom - top))
        self._y = bottom + _GAP

    def _headings(self, grid: Grid, edges: list[float], starts: list[int], top: float, body: float) -> None:
        painter = self._painter
        self._text(grid.part, _PAD, top + _ROW / 2, edges[starts[0]] - 2 * _PAD, self._bold)
        for at, heading in enumerate(grid.headings):
            self._text(heading, edges[at] + _PAD, body - _ROW / 2, edges[at + 1] - edges[at] - 2 * _PAD)
        for (title, count), start in zip(grid.groups(), starts, strict=False):
            room = edges[start + count] - edges[start] - _PAD
            title = self._plain.metrics.elidedText(title, Qt.TextElideMode.ElideRight, room * 1.4)
            self._text(title, edges[start] + _PAD / 2, top + _ROW / 2, room)
        painter.save()
        painter.translate(0, body)
        painter.rotate(-90)
        for at, column in enumerate(grid.columns, len(grid.headings)):
            self._text(column.name, _PAD, (edges[at] + edges[at + 1]) / 2, _LONGEST_NAME)
        painter.restore()

    def _cards(self, records: Records) -> Iterator[int]:
        self._notes = []
        self._new_page()
        for route in records.routes:
            self._card(records.card(route))
            yield self._page

    def _card(self, card: Card) -> None:
        room = _CARD_WIDTH - _CARD_HEADING - 2 * _PAD
        lines = [
            ("" if index else heading, line)
            for heading, text in card.rows
            for index, line in enumerate(self._plain.wrapped(printable(text).split(" "), room))
        ]
        whole_column = int((self._bottom - _TOP - _ROW) // _LINE)
        while lines:
            # A card stays in one column, unless it is too long for that.
            count = min(len(lines), whole_column)
            if self._y + _ROW + count * _LINE > self._bottom:
                if self._x:
                    self._new_page()
                else:
                    self._x, self._y = _WIDTH - _CARD_WIDTH, _TOP
            self._card_part(card.title, lines[:count], room)
            lines = lines[count:]

    def _card_part(self, title: str, lines: Sequence[tuple[str, str]], room: float) -> None:
        left, top = self._x, self._y
        divide, bottom = left + _CARD_HEADING, top + _ROW + len(lines) * _LINE
        self._painter.fillRect(QRectF(left, top, _CARD_WIDTH, _ROW), _SHADE)
        self._text(title, left + _PAD, top + _ROW / 2, _CARD_WIDTH - 2 * _PAD, self._bold)
        rules = [QLineF(divide, top + _ROW, divide, bottom)]
        for index, (heading, text) in enumerate(lines):
            y = top + _ROW + index * _LINE
            if heading:
                rules.append(QLineF(left, y, left + _CARD_WIDTH, y))
                self._text(heading, left + _PAD, y + _LINE / 2, _CARD_HEADING - 2 * _PAD)
            self._text(text, divide + _PAD, y + _LINE / 2, room)
        self._lines(_THIN, rules)
        self._frame(QRectF(left, top, _CARD_WIDTH, bottom - top))
        self._y = bottom + _GAP
