"""The train register, the route book, the fault book and the warnings book."""

from datetime import date

from PySide6.QtGui import QPagedPaintDevice, QTextDocument
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from nastawnia.app.office.documents import copying_book, page_title
from nastawnia.app.office.fields import button
from nastawnia.app.office.output import Output
from nastawnia.app.office.paper_window import PaperWindow
from nastawnia.app.office.ruled_page import RuledPage
from nastawnia.app.office.telephone_pane import Do, reasons
from nastawnia.app.workstation.actions import literal
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.simulation import inputs
from nastawnia.steps import Steps
from nastawnia.training.duty import Duty
from nastawnia.training.office import Utterance
from nastawnia.training.paper import books
from nastawnia.training.rulebook.terms import Book
from nastawnia.training.telephone import parties
from nastawnia.training.words import clock


class BooksWindow(PaperWindow):
    def __init__(self, duty: Duty, day: date, do: Do, main: QWidget) -> None:
        super().__init__(_("Books"), duty, Output(self._sheets, self._title, landscape=True), main)
        self._duty, self._day, self._do = duty, day, do
        # A station with no neighbours keeps no register. In a class, its pages come and go with the posts.
        self._books = [each for each in duty.rulebook.books if each is not Book.REGISTER or duty.lines]
        self._pages: tuple[str, ...] = ()
        self.book, self.page = self._books[0], ""
        for book in self._books:
            self.tabs.addTab(literal(str(duty.rulebook.books[book].title)))
        self.page_box = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.page_box.setAccessibleName(_("Page"))
        self.level = plain_label("small", wrap=True)
        self.sheet = RuledPage()
        self.time_button = button(_("Write the present time"), self.write_time)
        self.strike_button = button(_("Strike through"), self.strike)
        self.across = QLineEdit(maxLength=books.LONGEST_ENTRY)
        self.across.setPlaceholderText(_("An entry across the page; then Enter"))
        self.quote_button = button(_("Copy the last message"), self._quote)
        self._arrange()
        self.tabs.currentChanged.connect(self._open_book)
        self.page_box.currentIndexChanged.connect(self._open_page)
        self.page_box.activated.connect(lambda: self.sheet.setFocus())
        self.sheet.written.connect(self._write)
        self.sheet.struck.connect(self.strike)
        self.sheet.blocked.connect(self._refuse_to_overwrite)
        self.across.returnPressed.connect(self._write_across)
        self.resize(1180, 500)
        self._open_book()

    def refresh(self) -> None:
        if self._pages != books.pages_of(self._duty, self.book):
            self._open_book()
        rows = books.rows_of(self._duty, self.book, self.page)
        if len(rows) < len(self.sheet.cells.rows):
            # A class's host has gone back to its autosave, or another copy is being watched.
            self.sheet.open_at(self._duty.rulebook.books[self.book], rows)
        self.sheet.catch_up(rows)
        self.quote_button.setEnabled(self._last_message() is not None)
        self.level.setText(
            _("You keep the books: choose a cell and type. Tab goes on to the next.")
            if self._duty.office.books_by_hand
            else _("The books are being kept for you. You may still add to them.")
        )

    def write_time(self) -> None:
        """Into the text that is being typed, or else into the chosen cell."""
        now, index = clock(self._duty.now), self.sheet.currentIndex()
        if isinstance(typing := self.focusWidget(), QLineEdit):
            typing.insert(now)
            if typing is not self.across and typing.text() == now:
                self.sheet.finish(typing)
        elif self.sheet.cells.standing(index):
            self._refuse_to_overwrite()
        else:
            self.sheet.write(now, index)

    def strike(self) -> None:
        index = self.sheet.currentIndex()
        if not self.sheet.cells.standing(index):
            self.say(_("Choose the entry that is wrong."), True)
        elif not self._duty.office.on_duty:
            self.say(_("Take duty first: a correction carries your initials."), True)
        else:
            column = self.sheet.cells.column_at(index)
            self._perform(inputs.Strike(self.book, self.page, index.row() + 1, column))

    def turn_page(self) -> None:
        self.page_box.setCurrentIndex((self.page_box.currentIndex() + 1) % max(1, self.page_box.count()))

    def _arrange(self) -> None:
        rows = (
            (self.tabs, None, self.output),
            (self.page_box, self.level, self.time_button, self.strike_button),
            (self.sheet,),
            (self.across, self.quote_button),
            (self.message,),
            (self.footnote,),
        )
        column = QVBoxLayout(self)
        column.setSpacing(4)
        for widgets in rows:
            row = QHBoxLayout()
            for widget in widgets:
                if widget is None:
                    row.addStretch(1)
                else:
                    row.addWidget(widget, int(widget in (self.level, self.across)))
            column.addLayout(row, int(self.sheet in widgets))

    def _open_book(self) -> None:
        self.book = self._books[self.tabs.currentIndex()]
        self.page_box.blockSignals(True)
        self.page_box.clear()
        self._pages = books.pages_of(self._duty, self.book)
        for widget in (self.sheet, self.across, self.time_button, self.strike_button, self.output):
            widget.setEnabled(bool(self._pages))
        for page in self._pages:
            self.page_box.addItem(page_title(self._duty, self.book, page), page)
        self.page_box.blockSignals(False)
        self.page_box.setVisible(bool(self.page_box.currentData()))
        self.quote_button.setVisible(self.book is Book.REGISTER)
        self._open_page()
        self.sheet.setFocus()

    def _open_page(self) -> None:
        duty, self.page = self._duty, self.page_box.currentData() or ""
        self.sheet.setAccessibleName(self._title())
        self.sheet.open_at(duty.rulebook.books[self.book], books.rows_of(duty, self.book, self.page))
        self.say("")
        self.refresh()

    def _refuse_to_overwrite(self) -> None:
        self.say(_("Nothing is ever erased. Strike the entry through (Delete), then write again."), True)

    def _write(self, row: int, column: str, text: str) -> bool:
        return self._perform(inputs.Write(self.book, self.page, ((column, text),), row))

    def _write_across(self) -> None:
        if self.across.text().strip() and self._write(0, books.ACROSS, self.across.text()):
            self.across.clear()
            self.sheet.scrollToBottom()
            self.sheet.setFocus()

    def _perform(self, work: inputs.Input) -> bool:
        reply = self._do(work)
        self.say(reasons(reply), not reply.accepted)
        self.refresh()
        return reply.accepted

    def _last_message(self) -> Utterance | None:
        """Of those that the neighbour of this page has sent or accepted."""
        if self.book is not Book.REGISTER or not self.page:
            return None
        party, log = parties.at_line(self._duty, self.page), self._duty.office.log
        for said, answer in zip(reversed(log), (None, *reversed(log)), strict=False):
            if (
                said.party == party
                and said.formula
                and not (said.is_read_back or (answer and answer.objection))
            ):
                return said
        return None

    def _quote(self) -> None:
        """R1-41.b: with who sent it, who took it, and when."""
        if said := self._last_message():
            duty = self._duty
            names = duty.office.on_duty or duty.shift.station.name, str(parties.title(duty, said.party))
            sender, receiver = names if said.ours else names[::-1]
            self.across.setText(f"{said.text}. Nadał: {sender}, odebrał: {receiver}, {clock(said.time)}")
            self.across.setFocus()

    def _sheets(self, device: QPagedPaintDevice) -> Steps[list[QTextDocument]]:
        return copying_book(self._duty, self._day, self.book, self.page, device)

    def _title(self) -> str:
        title = self._duty.rulebook.books[self.book].title
        page = page_title(self._duty, self.book, self.page) if self._pages else ""
        return f"{title} {page}".strip()
