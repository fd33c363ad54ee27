"""The books. Nothing in them is ever erased: a mistake is struck through and stays legible (R1-7.a)."""

from collections.abc import Iterable, Iterator, Mapping

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.language import Message, fold, suggestion
from nastawnia.simulation import inputs
from nastawnia.training.duty import Duty
from nastawnia.training.office import Row, Writing
from nastawnia.training.paper.pages import Page
from nastawnia.training.rulebook.terms import Book
from nastawnia.training.words import MINUTE, clock

ACROSS = "across"
"""Stands for a column, in an entry that goes across the page."""
ARRIVALS, DEPARTURES = "arrivals", "departures"
LONGEST_ENTRY = 500
AUTOMATIC = "auto"
SIGNATURE = "Dyżur zdał"

_TRAIN_COLUMNS = ("train", "odd", "even")
SAME_RUN = 180 * MINUTE


def pages_of(duty: Duty, book: Book) -> tuple[str, ...]:
    lines = tuple(each for each in duty.lines if duty.acting in ("", duty.seat_at(each)))
    return {Book.REGISTER: lines, Book.ROUTES: (ARRIVALS, DEPARTURES)}.get(book, ("",))


def rows_of(duty: Duty, book: Book, page: str = "") -> Page:
    return Page(duty.office, f"{book} {page}")


def written_since(duty: Duty, time: int, book: Book, pages: Iterable[str] | None = None) -> Iterator[Row]:
    """On all of the book's pages, unless some are named."""
    for page in pages_of(duty, book) if pages is None else pages:
        yield from rows_of(duty, book, page).written_since(time).values()


def standing(row: Row, column: str) -> Writing | None:
    """What is not struck through."""
    return next((each for each in row.cells.get(column, ()) if each.struck_by is None), None)


def cell(row: Row, column: str) -> str:
    return writing.text if (writing := standing(row, column)) else ""


def train_in(row: Row) -> str:
    return next(filter(None, (cell(row, column) for column in _TRAIN_COLUMNS)), "")


def train_column(book: Book, number: str) -> str:
    if book is not Book.REGISTER:
        return "train"
    return "even" if number[-1:] in tuple("02468") else "odd"


def enter(
    duty: Duty, book: Book, page: str, cells: Mapping[str, str], row: int | None = None, by: str = AUTOMATIC
) -> int:
    """Fills the cells that are empty, of a new row unless one is given. Returns the row's index."""
    rows = rows_of(duty, book, page)
    with rows.changing(row := rows.begin_row() if row is None else row) as written:
        for column, text in cells.items():
            if text and standing(written, column) is None:
                written.cells.setdefault(column, []).append(Writing(text, duty.now, by))
    return row


def write(duty: Duty, work: inputs.Write) -> None:
    book, page = _page(duty, work.book, work.page)
    cells = dict(_cell(duty, book, key, text) for key, text in work.values if text.strip())
    if not cells or (ACROSS in cells and len(cells) > 1):
        raise RefusalError(Message("an entry fills some columns, or else goes across the page"))
    rows = rows_of(duty, book, page)
    index = (
        _train_row(duty, rows, cells) if work.row is None else _index(rows, work.row) if work.row else None
    )
    if index is not None:
        row = rows[index]
        # A row is either across the page or in columns.
        clashing = row.cells if (ACROSS in cells) is not (ACROSS in row.cells) else ()
        for column in (*clashing, *(each for each in cells if cell(row, each) not in ("", cells[each]))):
            raise RefusalError(
                Message(
                    "row {row} has an entry in {column}: strike it out first", row=index + 1, column=column
                )
            )
    index = enter(duty, book, page, cells, index, duty.office.on_duty)
    entry = "; ".join(f"{column}: {text}" for column, text in cells.items())
    _record(
        duty,
        page,
        Message("{book}, row {row}: {entry}", book=_title(duty, book, page), row=index + 1, entry=entry),
    )
    for column in cells:
        duty.remember("entry", book, column)


def strike(duty: Duty, work: inputs.Strike) -> None:
    book, page = _page(duty, work.book, work.page)
    rows = rows_of(duty, book, page)
    with rows.changing(_index(rows, work.row)) as row:
        columns = [fold(work.column)] if work.column else row.cells
        if not (struck := list(filter(None, (standing(row, each) for each in columns)))):
            raise RefusalError(Message("there is nothing there to strike out"))
        for writing in struck:
            writing.struck_by = duty.office.on_duty
    entry = "; ".join(each.text for each in struck)
    _record(
        duty,
        page,
        Message(
            "{book}, row {row}: struck out: {entry}", book=_title(duty, book, page), row=work.row, entry=entry
        ),
    )
    duty.remember("struck", book)


def _title(duty: Duty, book: Book, page: str) -> str:
    return f"{duty.rulebook.books[book].title.pl} {page if book is Book.REGISTER else ''}".strip()


def _record(duty: Duty, subject: str, words: Message) -> None:
    duty.world.record(EventKind.PAPER, subject if subject in duty.lines else "", words)


def not_one_of(value: str, known: list[str]) -> RefusalError:
    return RefusalError(
        Message(
            "{value} is not one of {known}{hint}",
            value=value,
            known=tuple(known),
            hint=suggestion(value, known),
        )
    )


def _page(duty: Duty, name: str, page: str) -> tuple[Book, str]:
    if name not in tuple(Book):
        raise not_one_of(name, list(map(str, Book)))
    if page not in (pages := pages_of(duty, Book(name))):
        raise not_one_of(page, list(pages))
    return Book(name), page


def _cell(duty: Duty, book: Book, key: str, typed: str) -> tuple[str, str]:
    text, column = " ".join(typed.split()), fold(key)
    column = train_column(book, text) if column == "train" else column
    if column not in (known := [*duty.rulebook.books[book].columns, ACROSS]):
        raise not_one_of(key, known)
    if len(text) > LONGEST_ENTRY:
        raise RefusalError(Message("the text is longer than {limit} characters", limit=LONGEST_ENTRY))
    return column, clock(duty.now) if fold(text) in ("now", "teraz") and column not in (
        "remarks",
        ACROSS,
    ) else text


def _index(rows: Page, number: int) -> int:
    if not 1 <= number <= len(rows):
        raise RefusalError(Message("the page has no row {row}", row=number))
    return number - 1


def _train_row(duty: Duty, rows: Page, cells: Mapping[str, str]) -> int | None:
    number = next((cells[each] for each in _TRAIN_COLUMNS if each in cells), None)
    for index, row in reversed(rows.written_since(duty.now - SAME_RUN).items() if number else ()):
        begun = min(each[0].time for each in row.cells.values())
        if train_in(row) == number and duty.now - begun < SAME_RUN:
            return index
    return None
