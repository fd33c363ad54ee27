"""The dependency table, route cards and conflict matrix (Ie-4 §81), in each of their forms."""

import csv
import io
import json
from html.parser import HTMLParser

import pytest
from plans import loop
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QFileDialog

from nastawnia.app.cli import main
from nastawnia.app.route_report import Format, report
from nastawnia.app.tables import output
from nastawnia.app.tables.records import Records, Table
from nastawnia.app.tables.window import RouteTablesWindow
from nastawnia.language import set_language
from rig import ACCEPTANCE, BRZEZINA
from shelf import loaded

PUBLISHED = {
    (each["from"], each["to"], each["kind"]): each
    for each in json.loads((ACCEPTANCE / "brzezina.routes.json").read_text(encoding="utf-8"))
}
MINUS = "\N{MINUS SIGN}"
TYPED = ("name: Loop", 'name: "<i>Loop</i> & co"'), ("Wk3", '"=1+<b>"'), ("it2", '"@x;-1"')


@pytest.fixture
def routes(capsys):
    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["routes", *map(str, arguments)])
        return stop.value.code, *capsys.readouterr()

    return call


@pytest.fixture
def window_on(qtbot):
    # qtbot holds them weakly, and one that is collected while it is being painted crashes Qt.
    windows = []

    def show(station):
        windows.append(window := RouteTablesWindow(station, None))
        qtbot.addWidget(window)
        window.show()
        return window

    return show


@pytest.fixture
def drawn(monkeypatch, qapp):
    """Every text that is put on a page."""
    texts, draw = [], QPainter.drawText

    def noted(painter, *arguments):
        texts.append(arguments[-1])
        draw(painter, *arguments)

    monkeypatch.setattr(QPainter, "drawText", noted)
    return texts


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(text)

    def handle_starttag(self, tag, _attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts.append(data)


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def settings(cell):
    return dict(each.split("=") for each in cell.split())


def test_the_csv_equals_the_published_table(routes):
    status, printed, _ = routes(BRZEZINA, "--format", "csv")
    table = {(row["from"], row["to"], row["kind"]): row for row in rows(printed)}
    assert (status, table.keys()) == (0, PUBLISHED.keys())
    for key, route in PUBLISHED.items():
        row = table[key]
        assert (row["sections"].split(), settings(row["points"])) == (route["sections"], route["points"])
        assert (row["overlap"].split(), settings(row["flank"])) == (
            route.get("overlap", []),
            route.get("flank", {}),
        )
        assert row["speed"] == str(route.get("speed", ""))


def test_the_dependency_table_marks_path_overlap_and_flank(routes):
    table = {
        row["id"]: row for row in rows(routes(BRZEZINA, "--format", "csv", "--table", "dependencies")[1])
    }
    assert {name: cell for name, cell in table["A-F"].items() if cell} == {
        **{"id": "A-F", "kind": "train", "from": "A", "to": "F", "speed": "40"},
        **{"1": "minus", "C": "stop", "iz1": "clear", "it3": "clear"},
        **{"iz3": "overlap clear", "Wk3": "overlap flank plus"},
    }
    assert [table["E-X"][name] for name in ("4", "Wk3", "F", "itX", "X")] == [
        "plus",
        "flank plus",
        "stop",
        "clear",
        "exit",
    ]
    assert [table["Tm2-5k/m"][name] for name in ("Wk3", "iz3", "it5")] == ["minus", "clear", "any"]


def test_the_matrix_is_mutual_and_tells_the_two_exclusions_apart(routes):
    """§43.1-3, §81.3"""
    matrix = {
        row.pop("id"): row for row in rows(routes(BRZEZINA, "--format", "csv", "--table", "conflicts")[1])
    }
    listed = json.loads(routes(BRZEZINA, "--format", "json")[1])["routes"]
    for route in listed:
        row = matrix[route["id"]]
        assert {name for name, cell in row.items() if cell} == {route["id"], *route["conflicts"]}
        assert all(matrix[name][route["id"]] == cell for name, cell in row.items())
    assert [matrix["A-E"][name] for name in ("A-E", "A-F", "C-W", "E-X")] == ["same", "points", "special", ""]


def test_a_card_lists_every_way_of_the_overlap_and_what_else_the_route_needs():
    station = loaded("debina")[0]
    card = Records(station).card(station.routes["A-M7"])
    lines = dict(card.rows)
    assert card.title.endswith("A-M7: train route from A to M7, 40 km/h")
    assert "points: 43+" in lines["Overlap"]
    assert f"points: 43{MINUS}" in lines["or"]
    assert [lines[each] for each in ("Coupled points", "Station block", "Lines")] == [
        "8+",
        "Oz7",
        "entry from the left track W2 (Eac95)",
    ]


def test_a_long_list_of_conflicts_gives_the_same_routes_by_number():
    records = Records(loaded("debina")[0])
    runs = dict(records.card(records.station.routes["A-M7"]).rows)["Excluded by points"].removeprefix(
        "by number: "
    )
    ends = ([int(end) for end in run.split("\N{EN DASH}")] for run in runs.split(", "))
    assert {number for run in ends for number in range(run[0], run[-1] + 1)} == {
        records.numbers[name] for name, mark in records.conflicts["A-M7"].items() if mark.word == "points"
    }


@pytest.mark.parametrize("table", [Table.DEPENDENCIES, Table.CONFLICTS])
def test_dividing_a_table_into_pages_loses_no_mark(table):
    def marks(grid):
        return [(row.lead, each.name) for row in grid.rows for each in grid.columns if each.name in row.marks]

    grid = Records(loaded("debina")[0]).grid(table)
    pieces = list(grid.pieces(36, whole_rows=table is Table.DEPENDENCIES))
    assert all(piece.fits() for piece in pieces)
    assert sorted(mark for piece in pieces for mark in marks(piece)) == sorted(marks(grid))
    for piece in pieces:
        assert piece.part or len(marks(piece)) == sum(len(row.marks) for row in piece.rows)


def test_the_html_has_all_three_tables_for_each_post_of_an_area(routes):
    texts = Page(routes("dolina", "--format", "HTML", "--lang", "pl")[1]).texts
    assert {"Tablica zależności", "Karty przebiegów", "Przebiegi sprzeczne"} <= set(texts)
    assert texts.count("Cisowa (Cs)") == 3
    assert "Route cards" not in routes("olszyny", "--format", "html", "--table", "conflicts")[1]


def test_a_table_cannot_be_chosen_for_text_or_json(routes):
    assert routes("olszyny", "--table", "cards") == (2, "", "--table needs --format csv or html\n")


def test_typed_names_stay_plain_text(drawn, window_on, tmp_path):
    station = loop(*TYPED)
    page = Page(report(station, Format.HTML))
    assert "i" not in page.tags
    assert {"<i>Loop</i> & co: Route tables", "=1+<b>", "@x;-1"} <= set(page.texts)
    for table in Table:
        cells = {cell for row in csv.reader(io.StringIO(report(station, Format.CSV, table))) for cell in row}
        assert not [part for cell in cells for part in cell.split(";") if part.startswith(tuple("=+-@"))]
    list(output.save(Records(station), list(Table), "pdf", tmp_path / "out.pdf"))
    assert {"<i>Loop</i> & co: Route cards", "@x;-1"} <= set(drawn)
    window = window_on(station)
    window.tabs.setCurrentIndex(1)
    assert "iz1, @x;-1" in window.views[Table.CARDS].card.toPlainText()


def test_the_pdf_has_every_route_and_a_legend(drawn, tmp_path):
    set_language("pl")
    station = loaded("olszyny")[0]
    *_, last_page, _flush = output.save(Records(station), list(Table), "pdf", tmp_path / "out.pdf")
    pages = (tmp_path / "out.pdf").read_bytes().count(b"/Type /Page\n")
    assert str(last_page) == f"Strona {pages}…"
    assert all(drawn.count(route.id) >= 3 for route in station.routes)
    assert "1. A-E: przebieg pociągowy od A do E, 40 km/h" in drawn
    assert any(f"+o {MINUS}o  utwierdzona jako ochrona boczna" in text for text in drawn)


def test_the_duty_menu_opens_the_window(person):
    (action,) = (each for each in person.window.findChildren(QAction) if each.text() == "Route tables")
    action.trigger()
    person.window.tools.finish_opening()
    assert person.window.tools.route_tables.isVisible()
    assert person.window.tools.route_tables.summary.text() == "Train routes: 8, shunting routes: 6."


def test_a_small_groups_columns_are_as_wide_as_its_title(window_on):
    view = window_on(loaded("olszyny")[0]).views[Table.DEPENDENCIES]
    title, count = view.model.grid.groups()[0]
    room = sum(view.view.columnWidth(view.model.leading + each) for each in range(count))
    assert room > view.view.fontMetrics().horizontalAdvance(title)


def test_the_window_finds_routes_and_explains_a_mark(window_on, qtbot):
    window = window_on(loaded("olszyny")[0])
    view = window.views[Table.DEPENDENCIES]
    for typed, expected in (("a-", ["A-E", "A-F"]), ("WK11 it4", ["Tm3-2k/m"]), ("zz", []), ("a-e", ["A-E"])):
        window.search.clear()
        qtbot.keyClicks(window.search, typed)
        assert [row.lead[1] for row in view.model.grid.rows] == expected
        window.grab()
    view.view.setCurrentIndex(view.model.index(0, 4))
    assert view.explanation.text() == "A-E, Wk11: (+o)  locked as flank protection (overlap)"
    window.search.clear()
    window.kind.setCurrentIndex(2)
    assert window.summary.text() == "Selected routes: 10 of 18."


@pytest.mark.parametrize(
    ("form", "begins"), [("pdf", b"%PDF"), ("html", b"<!DOCTYPE"), ("csv", b"\xef\xbb\xbfid,A-E")]
)
def test_the_window_saves_each_form(window_on, qtbot, tmp_path, form, begins):
    window, out = window_on(loaded("olszyny")[0]), tmp_path / f"out.{form}"
    window.tabs.setCurrentIndex(2)
    qtbot.mouseClick(window.buttons[form], Qt.MouseButton.LeftButton)
    dialog = window.findChild(QFileDialog)
    dialog.fileSelected.emit(str(out))
    dialog.reject()
    qtbot.waitUntil(lambda: not window.is_busy)
    assert out.read_bytes().startswith(begins)
    assert window.news.text() == f"{out} is written."


def test_the_window_prints(window_on, qtbot, tmp_path):
    dialogs = pytest.importorskip("PySide6.QtPrintSupport")
    window = window_on(loaded("olszyny")[0])
    window.buttons["print"].click()
    dialog = window.findChild(dialogs.QPrintDialog)
    dialog.printer().setOutputFileName(str(tmp_path / "paper.pdf"))
    dialog.done(1)
    qtbot.waitUntil(lambda: not window.is_busy)
    assert window.news.text() == "Sent to the printer."
    assert b"%%EOF" in (tmp_path / "paper.pdf").read_bytes()


def test_a_selection_of_nothing_can_be_saved_and_a_failure_is_told(window_on, qtbot, tmp_path):
    window = window_on(loaded("olszyny")[0])
    window.search.setText("zz")
    for form in ("pdf", "html", "csv"):
        for out, failed in ((tmp_path / "out", False), (tmp_path / "absent" / "out", True)):
            window.save(form, out)
            qtbot.waitUntil(lambda: not window.is_busy)
            assert window.news.property("alert") is failed


@pytest.mark.slow
def test_a_large_station_is_shown_and_its_pdf_can_be_cancelled(liverpool_street, window_on, qtbot, tmp_path):
    window = window_on(liverpool_street)
    qtbot.waitUntil(lambda: not window.is_busy)
    assert window.views[Table.DEPENDENCIES].model.rowCount() == 668
    window.save("pdf", tmp_path / "out.pdf")
    qtbot.waitUntil(lambda: window.news.text().startswith("Page"), timeout=60_000)
    window.stop_button.click()
    assert (window.is_busy, list(tmp_path.iterdir())) == (False, [])
