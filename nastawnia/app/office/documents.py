"""Orders and pages of the books as documents. Every text is inserted as it is, and never read as markup."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QPagedPaintDevice,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextLength,
    QTextOption,
    QTextTable,
    QTextTableFormat,
)

from nastawnia.app.office.paging import lay_out
from nastawnia.language import N_, _
from nastawnia.steps import Steps
from nastawnia.training.duty import Duty
from nastawnia.training.office import Order, Row, Writing
from nastawnia.training.paper import books
from nastawnia.training.rulebook.terms import Book
from nastawnia.training.words import DAY, clock

PAPER, PRINT, PEN, CORRECTION = "#f4efe2", "#1c1c1c", "#16308a", "#a3201a"

_PAGES = {books.ARRIVALS: N_("Arrivals"), books.DEPARTURES: N_("Departures")}
_WIDE = {"remarks": 2.4, "fault": 3.5, "reason": 2, "other": 1.6, "neighbour": 1.4, "number": 0.5}
_LOWEST_ROW = 6
"""Millimetres."""


def initials(name: str) -> str:
    return "".join(f"{word[0].upper()}." for word in name.replace("-", " ").split()[:3])


def shares(columns: Iterable[str]) -> list[float]:
    """Of the page's width."""
    weights = [_WIDE.get(each, 1) for each in columns]
    return [each / sum(weights) for each in weights]


def page_title(duty: Duty, book: Book, page: str) -> str:
    if book is Book.REGISTER:
        return f"{duty.geography.lines[page].neighbour} ({page})"
    return _(_PAGES[page]) if page else ""


def day_of(first_day: date, time: int) -> str:
    return (first_day + timedelta(days=time // DAY)).strftime("%d.%m.%Y")


def order_state(order: Order) -> str:
    return _("cancelled") if order.cancelled else _("awaits the word to start") if order.waiting else ""


def filled_in(order: Order, field: str) -> str:
    return _("yes") if field == "after" and field in order.values else order.values.get(field, "")


def _letters(colour: str = PRINT, size: float = 0, *, bold: bool = False) -> QTextCharFormat:
    letters = QTextCharFormat()
    letters.setForeground(QColor(colour))
    letters.setFontWeight(QFont.Weight.Bold if bold else QFont.Weight.Normal)
    if size:
        letters.setFontPointSize(size)
    return letters


def new_document(font: QFont | None = None) -> QTextDocument:
    document, wrapping = QTextDocument(), QTextOption()
    if font is None:
        font = QFont()
        font.setPointSizeF(9)
    wrapping.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    document.setDefaultFont(font)
    document.setDefaultTextOption(wrapping)
    return document


def write_cell(cursor: QTextCursor, writings: Sequence[Writing]) -> None:
    """R1-7.a: what is struck through stays legible, with the initials of whoever struck it."""
    for index, each in enumerate(writings):
        if index:
            cursor.insertBlock()
        letters = _letters(PEN)
        letters.setFontStrikeOut(each.struck_by is not None)
        cursor.insertText(each.text, letters)
        if each.struck_by is not None:
            cursor.insertText(f" {initials(each.struck_by)}", _letters(CORRECTION))


def _table(cursor: QTextCursor, rows: int, widths: Sequence[float], *, headings: int = 0) -> QTextTable:
    ruling = QTextTableFormat()
    ruling.setBorder(1)
    ruling.setBorderBrush(QBrush(QColor(PRINT)))
    ruling.setBorderStyle(QTextTableFormat.BorderStyle.BorderStyle_Solid)
    ruling.setBorderCollapse(True)
    ruling.setCellPadding(3)
    ruling.setTopMargin(6)
    ruling.setBottomMargin(6)
    ruling.setHeaderRowCount(headings)
    ruling.setWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
    ruling.setColumnWidthConstraints(
        [QTextLength(QTextLength.Type.PercentageLength, 100 * each) for each in widths]
    )
    return cursor.insertTable(rows, len(widths), ruling)


def _footnote(cursor: QTextCursor, duty: Duty, clause: str) -> None:
    cursor.insertText(f"{clause}. {duty.rulebook.title}".lstrip(". "), _letters(size=7))


def copying_book(
    duty: Duty, day: date, book: Book, page: str, device: QPagedPaintDevice
) -> Steps[list[QTextDocument]]:
    """A document for each sheet, since Qt lays a whole table out in one piece."""
    rows = list(books.rows_of(duty, book, page))
    sheets: list[QTextDocument] = []
    about = (duty.shift.station.name, page_title(duty, book, page), day_of(day, duty.office.began))
    while rows or not sheets:
        offered = rows[: max(device.heightMM() // _LOWEST_ROW, 1)]
        sheet, table = yield from _ruling_sheet(duty, book, ", ".join(filter(None, about)), offered)
        lay_out(sheet, device)
        yield from _trimming(sheet, table)
        del rows[: table.rows() - 1]
        sheets.append(sheet)
    return sheets


def _ruling_sheet(
    duty: Duty, book: Book, about: str, rows: Sequence[Row]
) -> Steps[tuple[QTextDocument, QTextTable]]:
    ruling, sheet = duty.rulebook.books[book], new_document()
    cursor = QTextCursor(sheet)
    cursor.insertText(str(ruling.title), _letters(size=14, bold=True))
    cursor.insertText(f"    {about}", _letters(size=10))
    table = _table(cursor, len(rows) + 1, shares(ruling.columns), headings=1)
    for column, title in enumerate(ruling.columns.values()):
        table.cellAt(0, column).firstCursorPosition().insertText(f"{column + 1}\n{title}", _letters(size=7))
    for index, row in enumerate(rows, start=1):
        if books.ACROSS in row.cells:
            table.mergeCells(index, 0, 1, len(ruling.columns))
        for column, name in enumerate([books.ACROSS] if books.ACROSS in row.cells else ruling.columns):
            write_cell(table.cellAt(index, column).firstCursorPosition(), row.cells.get(name, ()))
        yield None
    cursor.movePosition(QTextCursor.MoveOperation.End)
    _footnote(cursor, duty, ruling.clause)
    return sheet, table


def _trimming(sheet: QTextDocument, table: QTextTable) -> Steps[None]:
    """Takes rows off the end until the rest fit one page. A row that is longer than a page stays."""

    def is_overleaf(row: int) -> bool:
        block = table.cellAt(row, 0).firstCursorPosition().block()
        return sheet.documentLayout().blockBoundingRect(block).top() > sheet.pageSize().height()

    yield None
    while sheet.pageCount() > 1 and table.rows() > 2:
        first = next(filter(is_overleaf, range(2, table.rows())), table.rows() - 1)
        table.removeRows(first, table.rows() - first)
        yield None


def copying_orders(
    duty: Duty, day: date, orders: Sequence[Order], device: QPagedPaintDevice
) -> Steps[list[QTextDocument]]:
    sheets = []
    for order in list(orders):
        sheets.append(sheet := new_document())
        _order(QTextCursor(sheet), duty, day, order)
        lay_out(sheet, device)
        yield None
    return sheets


def _blank(cursor: QTextCursor, title: str, value: str) -> None:
    cursor.insertText(f"{title}: ", _letters(size=9))
    cursor.insertText(value or "—", _letters(PEN, 11, bold=True) if value else _letters(size=9))


def _order(cursor: QTextCursor, duty: Duty, day: date, order: Order) -> None:
    form = duty.rulebook.forms[order.form]
    cursor.insertText(
        f"{form.title}    {_('no. {number}').format(number=order.number)}", _letters(size=16, bold=True)
    )
    cursor.insertBlock(QTextBlockFormat())
    _blank(cursor, _("For train"), order.train)
    _blank(cursor, "      " + _("Date"), day_of(day, order.time))
    if order.cancelled:
        cursor.insertText("      " + order_state(order), _letters(CORRECTION, 12, bold=True))
    table = _table(cursor, len(form.boxes), (0.07, 0.93))
    for row, box in enumerate(form.boxes):
        is_used = any(each in order.values for each in box.fields)
        number = table.cellAt(row, 0).firstCursorPosition()
        centred = QTextBlockFormat()
        centred.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        number.setBlockFormat(centred)
        number.insertText(str(row + 1), _letters(size=14, bold=is_used))
        inside = table.cellAt(row, 1).firstCursorPosition()
        inside.insertText(str(box.text), _letters(size=10, bold=is_used))
        for field in box.fields:
            inside.insertBlock()
            _blank(inside, str(duty.rulebook.fields[field]), filled_in(order, field))
        for column in (0, 1) if is_used else ():
            # R1-62.24: the boxes that are used are framed.
            frame = table.cellAt(row, column).format().toTableCellFormat()
            frame.setBorder(3)
            frame.setBorderBrush(QBrush(QColor(PEN)))
            frame.setBorderStyle(QTextTableFormat.BorderStyle.BorderStyle_Solid)
            table.cellAt(row, column).setFormat(frame)
    cursor.movePosition(QTextCursor.MoveOperation.End)
    signed = (
        (_("Post"), duty.shift.station.name),
        (_("Time"), clock(order.time)),
        (_("Dispatcher on duty"), order.by),
    )
    for title, value in signed:
        _blank(cursor, title, value)
        cursor.insertText("      ")
    cursor.insertText(f"\n\n{_('Received by the driver')}: {'.' * 50}\n\n", _letters(size=9))
    _footnote(cursor, duty, form.clause)
