"""The order pad, the books, the plates and the handover, through their widgets."""

import re
from itertools import chain

import pytest
from clerk import Clerk
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtGui import QColor, QPdfWriter, QTextDocument
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu

from nastawnia.app.office.documents import copying_book, copying_orders
from nastawnia.app.office.output import Output
from nastawnia.app.office.paging import lay_out
from nastawnia.app.printing import a4
from nastawnia.app.workstation.tags import MANILA
from nastawnia.steps import finish
from nastawnia.symbology.colours import Colour
from nastawnia.training.paper.books import enter, rows_of
from nastawnia.training.rulebook.terms import Book
from person import RIGHT


@pytest.fixture
def clerk(qtbot):
    return Clerk(qtbot)


def save_pdf(clerk, window, path):
    clerk.push(window.output.pdf_button)
    dialog = window.findChildren(QFileDialog)[-1]
    dialog.fileSelected.emit(str(path))
    dialog.reject()
    clerk.qtbot.waitUntil(lambda: path.name in window.message.text())


def copied(clerk, folder, copying, *what):
    """The text of each sheet, and how many pages it takes."""
    desk, paper = clerk.rig.desk, QPdfWriter(str(folder / "unused.pdf"))
    paper.setPageLayout(a4())
    sheets = finish(copying(desk.staff.duty, desk.day, *what, paper))
    return [(each.toPlainText(), each.pageCount()) for each in sheets]


def open_books(clerk):
    clerk.press("Ctrl+B")
    return clerk.turn_to(clerk.desk.books)


def written(clerk, page="L"):
    return [
        {column: [(each.text, each.struck_by) for each in cell] for column, cell in row.cells.items()}
        for row in rows_of(clerk.rig.desk.staff.duty, Book.REGISTER, page)
    ]


def test_an_order_is_filled_in_obeyed_listed_and_printed(clerk, tmp_path):
    clerk.run("Dyżur Anna")
    train = clerk.bring_to_signal_a()
    clerk.press("Ctrl+Shift+W")
    pad = clerk.turn_to(clerk.desk.orders)
    clerk.type("", "Ctrl+Tab")
    assert (pad.train_box.text, pad.form.form.name) == ("44101", "S")
    pad.form.fields["entry"].setFocus()
    clerk.type("", "Down")
    clerk.fill(pad.form.fields["speed"], "20")
    assert [bool(each.property("used")) for each in pad.form.frames] == [False, True, False, True]
    clerk.type("", "Ctrl+Return")
    assert "where its speed limit holds" in pad.message.text()
    clerk.fill(pad.form.fields["at"], "S")
    clerk.fill(pad.form.fields["other"], "<i>mgła</i>")
    clerk.type("", "Ctrl+Return")
    assert ("A" in train.passes, set(train.cautions.values())) == (True, {20})
    assert (pad.form.values(), pad.issued.model.rows[0].cells[0]) == ({}, "S 1")
    [(text, _pages)] = copied(clerk, tmp_path, copying_orders, clerk.office.orders)
    assert all(each in text for each in ("44101", "<i>mgła</i>", "Anna", "JSK-R1"))
    save_pdf(clerk, pad, tmp_path / "order.pdf")
    assert (tmp_path / "order.pdf").read_bytes().startswith(b"%PDF")
    save_pdf(clerk, pad, tmp_path / "absent" / "order.pdf")
    assert pad.message.property("alert")


def test_an_entry_is_corrected_only_by_striking_it_through(clerk):
    clerk.run("!books manual")
    books = open_books(clerk)
    clerk.type("44101", "Tab", "Tab", "Tab", "Ctrl+;")
    clerk.type("7")
    assert "Nothing is ever erased" in books.message.text()
    clerk.type("", "Del")
    assert "Take duty first" in books.message.text()
    clerk.run("Dyżur Anna Nowak")
    clerk.turn_to(books)
    clerk.type("", "Del")
    clerk.type("06:02", "Return")
    assert written(clerk)[0] == {
        "odd": [("44101", None)],
        "permission": [("06:00", "Anna Nowak"), ("06:02", None)],
    }
    cell = books.sheet.text_of(books.sheet.currentIndex(), 100)
    assert cell.toPlainText() == "06:00 A.N.\n06:02"
    assert [cell.find(each).charFormat().fontStrikeOut() for each in ("06:00", "06:02")] == [True, False]


def test_an_automatic_entry_leaves_a_half_typed_one_alone(clerk):
    books = open_books(clerk)
    clerk.type("991")
    clerk.run("!call L F9")
    clerk.type("03", "Return")
    assert [list(row) for row in written(clerk)] == [["across"], ["odd"]]
    assert written(clerk)[1]["odd"] == [("99103", None)]
    assert books.sheet.columnSpan(0, 0) == 10


def test_a_message_is_copied_across_the_page_and_the_page_is_printed(clerk, tmp_path):
    clerk.run("Dyżur <u>Jan; !books manual; !call S F9")
    books = open_books(clerk)
    clerk.type("", "Ctrl+PgDown")
    clerk.push(books.quote_button)
    clerk.type("", "Return")
    entry = "Nie wyprawiać pociągów od 06:00 aż do odwołania. Nadał: <u>Jan, odebrał: Sosnówka, 06:00"
    assert written(clerk, "S")[-1] == {"across": [(entry, None)]}
    [(text, _pages)] = copied(clerk, tmp_path, copying_book, Book.REGISTER, "S")
    assert entry in text
    save_pdf(clerk, books, tmp_path / "register.pdf")
    assert b"%%EOF" in (tmp_path / "register.pdf").read_bytes()
    clerk.turn_to(books)
    clerk.type("", "Ctrl+Tab")
    assert (books.book, books.page, books.sheet.cells.columnCount()) == (Book.ROUTES, "arrivals", 8)


def test_a_long_page_opens_at_its_end_and_follows_every_entry(clerk, monkeypatch):
    def fill(count):
        for number in range(count):
            enter(duty, Book.REGISTER, "L", {"odd": str(number), "remarks": "a long remark " * 5})

    # A row at a time, as on a slow computer.
    monkeypatch.setattr("nastawnia.app.job.SLICE", 0)
    duty = clerk.rig.desk.staff.duty
    fill(60)
    books = open_books(clerk)
    sheet, bar = books.sheet, books.sheet.verticalScrollBar()
    for count in (0, 3):
        fill(count)
        books.refresh()
        clerk.qtbot.waitUntil(lambda: len({*map(sheet.rowHeight, range(len(sheet.cells.rows)))}) == 1)
        assert (sheet.rowHeight(0) > 40, bar.value()) == (True, bar.maximum())
    enter(duty, Book.REGISTER, "L", {"track": "7"}, 2)
    books.refresh()
    assert sheet.cells.standing(sheet.cells.index(2, 2)) == "7"


@pytest.mark.parametrize("count", [0, 1, 130])
def test_a_book_is_printed_on_full_sheets_with_every_row_once(clerk, tmp_path, count):
    numbers = [str(70000 + each) for each in range(count)]
    for index, number in enumerate(numbers):
        cells = {"across": number} if index % 7 == 3 else {"odd": number, "remarks": "mgła " * (index % 5)}
        enter(clerk.rig.desk.staff.duty, Book.REGISTER, "S", cells)
    sheets = copied(clerk, tmp_path, copying_book, Book.REGISTER, "S")
    rows = [re.findall(r"70\d{3}", text) for text, _pages in sheets]
    assert list(chain(*rows)) == numbers
    assert {(pages, "Sosnówka (S)" in text) for text, pages in sheets} == {(1, True)}
    assert all(len(each) > 15 for each in rows[:-1])


def test_an_entry_longer_than_a_page_is_printed_whole(clerk, tmp_path):
    for text in ("first", "word " * 5000 + "end", "last"):
        enter(clerk.rig.desk.staff.duty, Book.REGISTER, "S", {"across": text})
    sheets = copied(clerk, tmp_path, copying_book, Book.REGISTER, "S")
    found = [(re.findall("first|word end|last", text), pages > 1) for text, pages in sheets]
    assert found == [(["first"], False), (["word end"], True), (["last"], False)]


def test_plates_and_notes_are_hung_by_mouse_and_keyboard_and_taken_down(clerk):
    person, view = clerk.person, clerk.person.view
    person.click("S", RIGHT)
    plates = next(each for each in person.window.entry.menu.findChildren(QMenu) if "plates" in each.title())
    plates.aboutToShow.emit()
    next(each for each in plates.actions() if each.text().startswith("Tor zamknięty")).trigger()
    person.window.entry.menu.close()
    person.type("12")
    clerk.press("Shift+F2")
    clerk.turn_to(clerk.desk.dialog)
    clerk.type("<b>spona", "Return")
    assert (clerk.office.plates, clerk.office.notes) == ({"S": ["closed"]}, {"12": "<b>spona"})
    assert [view.name_at(view.mapFromScene(each.box.center())) for each in view.tags.placed] == ["S", "12"]
    other, overview = person.window.pictures.open(), person.window.pictures.open(overview=True)
    assert (len(other.picture.view.tags.placed), overview.picture.view.tags.placed) == (2, [])
    person.click("12", RIGHT)
    next(each for each in person.window.entry.menu.actions() if "note down" in each.text()).trigger()
    person.window.entry.menu.close()
    assert [each.name for each in view.tags.placed] == ["S"]


def test_tags_lie_only_on_empty_background_in_a_colour_of_their_own(qtbot):
    clerk = Clerk(qtbot, "debina")
    view, names = clerk.person.view, list(clerk.rig.shift.interlocking.state.points)[::3]
    before, spot = view.viewport().grab().toImage(), view.spot_of(names[0])
    clerk.run(";".join(f"!plate {name} technician" for name in names))
    after = view.viewport().grab().toImage()
    assert ([each.name for each in view.tags.placed], view.spot_of(names[0])) == (names, spot)
    for tag in view.tags.placed:
        box = view.mapFromScene(tag.box).boundingRect()
        under = before.copy(box)
        assert {under.pixel(x, y) for x in range(box.width()) for y in range(box.height())} == {0xFF000000}
        assert after.pixelColor((QPointF(box.topLeft()) + QPointF(2, 2)).toPoint()).name() == MANILA
    assert QColor(MANILA).getRgb()[:3] not in [each.value for each in Colour]


def test_the_relief_reads_the_open_matters_and_signs(clerk):
    clerk.run("Dyżur Anna; !note A <b>lampa")
    clerk.press("Ctrl+H")
    dialog = clerk.turn_to(clerk.desk.dialog)
    clerk.run("!call S F21 reason=robót")
    assert dialog.intro.text().startswith("Anna hands over.")
    assert all(each in dialog.matters.toPlainText() for each in ("Line S is closed", "Note on A: <b>lampa"))
    assert not dialog.do_button.isEnabled()
    clerk.type("Jan Nowak", "Return")
    QApplication.processEvents()
    assert (clerk.office.on_duty, clerk.desk.dialog) == ("Jan Nowak", None)
    assert "Dyżur zdał: Anna, przyjął: Jan Nowak" in written(clerk)[-1]["across"][0][0]


def test_a_lesson_can_point_at_each_part_and_the_windows_close_with_the_workstation(clerk):
    parts = [clerk.desk.widget_for(name) for name in ("telephone", "orders", "books")]
    assert parts == [clerk.phone, clerk.desk.orders, clerk.desk.books]
    assert not clerk.desk.books.isVisible()
    books = open_books(clerk)
    clerk.window.close()
    assert not books.isVisible()


def test_a_trains_menu_leads_to_its_driver_and_to_the_pad(clerk):
    clerk.bring_to_signal_a()
    for title in ("Speak to the driver…", "Written order…"):
        clerk.window.timetable_pane.train_chosen.emit("44101", QPoint(50, 50))
        menu = QApplication.activePopupWidget()
        next(each for each in menu.actions() if each.text() == title).trigger()
        menu.close()
    assert (clerk.phone.party.address, clerk.desk.orders.train_box.text) == ("driver:44101", "44101")


def test_only_the_chosen_pages_are_printed(qtbot, tmp_path):
    def sheets(printer):
        documents = [QTextDocument("line\n" * count) for count in (70, 1, 1)]
        for each in documents:
            yield lay_out(each, printer)
        return documents

    dialogs = pytest.importorskip("PySide6.QtPrintSupport")
    output, path = Output(sheets, str), tmp_path / "paper.pdf"
    qtbot.addWidget(output)
    output.ask_for_printer()
    dialog = output.findChild(dialogs.QPrintDialog)
    dialog.printer().setOutputFileName(str(path))
    dialog.printer().setFromTo(2, 3)
    with qtbot.waitSignal(output.said, check_params_cb=lambda words, _failed: words.startswith("Sent")):
        dialog.done(1)
    assert path.read_bytes().count(b"/Type /Page\n") == 2


def test_tab_leads_from_the_train_through_the_form_to_its_button(clerk):
    clerk.desk.show_orders()
    pad = clerk.turn_to(clerk.desk.orders)
    for tab in (0, 2, 1, 0):
        pad.tabs.setCurrentIndex(tab)
        pad.train_box.setFocus()
        for expected in (*pad.form.fields.values(), pad.issue_button):
            pad.focusNextChild()
            assert pad.focusWidget() is expected or expected.isAncestorOf(pad.focusWidget())
