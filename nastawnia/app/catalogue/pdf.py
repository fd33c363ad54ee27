"""The catalogue on A4 pages, with both phases of whatever flashes."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRect, Qt
from PySide6.QtGui import QFont, QPageLayout, QPageSize, QPainter, QPdfWriter

from nastawnia.app.catalogue.bench import SHAPE, Bench
from nastawnia.app.catalogue.meanings import MEANINGS, shares
from nastawnia.app.catalogue.specimen import PICTURES, Specimen, states_of
from nastawnia.app.catalogue.specimens import SPECIMENS
from nastawnia.app.display import application
from nastawnia.language import Message, _
from nastawnia.steps import Steps, finish, waiting_for
from nastawnia.symbology.colours import NAMES, in_words
from nastawnia.symbology.items import qcolour

# In dots, at 300 to the inch.
_PICTURE, _GAP, _LINE = 378, 12, 44
_HEIGHT = round(_PICTURE * SHAPE)
_HEADING = 3 * _LINE


def export_pdf(path: Path) -> None:
    """Raises OSError."""
    application(on_screen=False)
    finish(exporting_pdf(path))


def exporting_pdf(path: Path) -> Steps[None]:
    """It is drawn in memory first, since Qt does not report a failed write."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(12, 12, 12, 10), QPageLayout.Unit.Millimeter)
    writer.setResolution(300)
    writer.setTitle(_("Symbol catalogue"))
    writer.setCreator("Nastawnia")
    with QPainter(writer) as painter:
        pages = _Pages(painter, writer)
        pages.colours()
        for index, specimen in enumerate(SPECIMENS):
            yield Message("Writing… {percent}%", percent=100 * index // len(SPECIMENS))
            yield from pages.symbol(specimen)
    yield from waiting_for(partial(Path(path).write_bytes, buffer.data().data()))


class _Pages:
    def __init__(self, painter: QPainter, writer: QPdfWriter) -> None:
        self._painter, self._writer = painter, writer
        self._width, self._y, self._page = writer.width(), 0, 1
        self._footer()

    def colours(self) -> None:
        self._text(0, self._width, 2 * _LINE, f"Nastawnia: {_('Symbol catalogue')} (Ie-104)", 16, bold=True)
        self._y += 2 * _LINE
        self._text(0, self._width, _LINE, _("Two pictures side by side are the two phases of a flash."), 8)
        self._y += _LINE
        self._heading(f"{_('Colours')} · §4.12-13")
        self._y -= _LINE
        for look, meaning in MEANINGS.items():
            colours = [each for each in look if each]
            for index, colour in enumerate(colours):
                width = 240 // len(colours)
                box = QRect(index * width, self._y + 4, width, _LINE)
                self._painter.fillRect(box, qcolour(colour))
                self._painter.drawRect(box)
            name = in_words(look) if look.second else f"{_(NAMES[look.first])} ({shares(look)} %)"
            self._text(270, 560, _LINE + 8, str(name))
            self._text(840, self._width - 840, _LINE + 8, _(meaning))
            self._y += _LINE + _GAP

    def symbol(self, specimen: Specimen) -> Steps[None]:
        bench, left = Bench(specimen), self._width - 4 * (_PICTURE + _GAP)
        title = f"{_(specimen.title)} · {', '.join(specimen.clauses)}"
        for index, state in enumerate(states_of(specimen)):
            turned = self._make_room(_HEIGHT + _GAP + (0 if index else _HEADING))
            if turned or not index:
                self._heading(title, left)
            words = str(state.words)
            self._text(
                0,
                left - _GAP,
                _HEIGHT + _GAP,
                "\n".join((words[:1].upper() + words[1:], *map(str, state.captions))),
                6.5,
            )
            bench.put(state.conditions)
            for overview, caption in zip(PICTURES, state.captions, strict=True):
                for place, phase in enumerate((0, caption.second_phase) if caption.second_phase else (0,)):
                    x = left + (2 * overview + place) * (_PICTURE + _GAP) + overview * _GAP
                    bench.paint(self._painter, QRect(x, self._y, _PICTURE, _HEIGHT), phase, overview=overview)
            self._y += _HEIGHT + _GAP
            yield None

    def _heading(self, title: str, left: int | None = None) -> None:
        self._y += _LINE // 2
        self._text(0, self._width, 3 * _LINE // 2, title, 11, bold=True)
        self._y += 3 * _LINE // 2
        for overview, words in PICTURES.items() if left else ():
            self._text((left or 0) + overview * (2 * _PICTURE + 3 * _GAP), 2 * _PICTURE, _LINE, _(words))
        self._y += _LINE

    def _make_room(self, height: int) -> bool:
        """Whether that took a new page."""
        if self._y + height <= self._writer.height() - _LINE:
            return False
        self._writer.newPage()
        self._y, self._page = 0, self._page + 1
        self._footer()
        return True

    def _footer(self) -> None:
        self._set_font(7)
        box = QRect(0, self._writer.height() - _LINE, self._width, _LINE)
        self._painter.drawText(box, Qt.AlignmentFlag.AlignRight, f"{_('Symbol catalogue')} · {self._page}")

    def _text(
        self, x: int, width: int, height: int, text: str, size: float = 7, *, bold: bool = False
    ) -> None:
        self._set_font(size, bold=bold)
        flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap | Qt.TextFlag.TextDontClip
        self._painter.drawText(QRect(x, self._y, width, height), flags, text)

    def _set_font(self, size: float, *, bold: bool = False) -> None:
        font = QFont()
        font.setPointSizeF(size)
        font.setBold(bold)
        self._painter.setFont(font)
