"""The catalogue through its real widgets, by keyboard."""

import os
import re

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QApplication, QFileDialog

from nastawnia.app.catalogue.pdf import export_pdf
from nastawnia.app.catalogue.specimens import SPECIMENS
from nastawnia.app.catalogue.symbols_page import matching
from nastawnia.app.catalogue.window import CatalogueWindow
from nastawnia.app.desk import VirtualClock
from nastawnia.app.seat_alarms import Loudness
from nastawnia.app.sound import Sound
from nastawnia.language import LANGUAGES, set_language

Key, CTRL = Qt.Key, Qt.KeyboardModifier.ControlModifier

# Ie-104 table 1, in per cent.
TABLE_1 = {
    "black": (0, 0, 0),
    "white": (100, 100, 100),
    "red": (100, 0, 0),
    "yellow": (100, 100, 0),
    "green": (0, 100, 0),
    "turquoise": (0, 100, 100),
    "blue": (0, 0, 100),
    "pink": (100, 0, 100),
    "grey": (75, 75, 75),
    "orange": (100, 75, 0),
    "pale turquoise": (0, 75, 75),
    "azure": (0, 75, 100),
    "dark red": (50, 0, 0),
}
RGB = {name: tuple({0: 0, 50: 128, 75: 191, 100: 255}[each] for each in row) for name, row in TABLE_1.items()}

# Two turn grey, and one uncovers its track.
BRIGHTER_IN_THE_SECOND_PHASE = (
    "reset to be confirmed",
    "control is being handed over",
    "left behind by its train",
)


class Lecturer:
    def __init__(self, qtbot):
        self.qtbot, self.clock = qtbot, VirtualClock()
        self.window = CatalogueWindow(self.clock, lambda: Sound(null_device=True))
        qtbot.addWidget(self.window)
        with qtbot.waitActive(self.window):
            self.window.show()
            self.window.activateWindow()
        self.page = self.window.symbols

    def press(self, *keys, modifier=Qt.KeyboardModifier.NoModifier):
        for key in keys:
            self.qtbot.keyClick(QApplication.focusWidget(), key, modifier)

    def search(self, words):
        self.press(Key.Key_F, modifier=CTRL)
        self.qtbot.keyClicks(QApplication.focusWidget(), words)
        QApplication.processEvents()

    def at(self, wall):
        self.clock.now = wall
        self.window.tick()

    def tick(self, words):
        conditions = self.page.trial.conditions
        conditions.setFocus()
        conditions.setCurrentItem(conditions.findItems(words, Qt.MatchFlag.MatchExactly)[0])
        self.press(Key.Key_Space)

    def marked(self):
        table = self.page.trial.priorities
        rows = (f"{table.item(row, 0).text()}{table.item(row, 1).text()}" for row in range(table.rowCount()))
        return [row for row in rows if row[0] in "▶✓"]

    def middles(self):
        return [pixel(view, view.rect().center()) for view in self.page.trial.views]


def pixel(widget, place):
    return widget.grab().toImage().pixelColor(place).getRgb()[:3]


def colours_in(image):
    opaque = image.convertToFormat(QImage.Format.Format_RGB32)
    return {QColor(pixel).getRgb()[:3] for pixel in set(opaque.constBits().cast("I"))}


@pytest.fixture
def lecturer(qtbot):
    return Lecturer(qtbot)


def test_4_12_the_13_colours(lecturer):
    lecturer.press(Key.Key_2, modifier=CTRL)
    table = lecturer.window.colours.table
    shown = {}
    for row in range(13):
        box = table.visualItemRect(table.item(row, 0))
        shown[table.item(row, 0).text().strip()] = pixel(
            table.viewport(), QPoint(box.left() + 50, box.center().y())
        )
    assert shown == RGB
    assert [table.item(row, 1).text().strip() for row in range(13)] == [
        " / ".join(map(str, each)) for each in TABLE_1.values()
    ]


@pytest.mark.parametrize(
    ("search", "colour"),
    [
        ("track section no current", "white"),
        ("track section 8.1.2e", "red"),
        ("track section overlap", "yellow"),
        ("8.1.2g", "green"),
        ("shunt signal locally", "turquoise"),
        ("8.1.2f", "pink"),
        ("8.1.2j", "grey"),
        ("marked special", "orange"),
        ("8.1.2i", "pale turquoise"),
        ("selected", "azure"),
        ("8.1.2d", "dark red"),
    ],
)
def test_4_12_symbols_keep_their_exact_colours_even_in_the_chosen_row(lecturer, search, colour):
    lecturer.search(search)
    gallery = lecturer.page.gallery
    assert RGB[colour] in colours_in(
        gallery.viewport().grab(gallery.visualItemRect(gallery.item(0, 1))).toImage()
    )
    assert RGB[colour] in colours_in(lecturer.page.trial.views[0].grab().toImage())


def test_4_17_every_flashing_state_is_lit_in_the_same_half_second(lecturer):
    lecturer.search("flashing")
    page, seen = lecturer.page, 0
    for row in range(page.symbols.count()):
        page.symbols.setCurrentRow(row)
        shots = []
        for wall in (0, 499, 500, 999, 1000):
            lecturer.at(wall)
            icons = (page.gallery.item(each, 1).icon() for each in range(page.gallery.rowCount()))
            shots.append([icon.pixmap(196, 70).toImage() for icon in icons])
        for state, first, still, dark, still_dark, again in zip(page.gallery.states, *shots, strict=True):
            assert first == still == again != dark == still_dark
            exempt = state.words.template in BRIGHTER_IN_THE_SECOND_PHASE
            assert (sum(first.constBits()) > sum(dark.constBits())) is not exempt
            seen += 1
    assert seen > 50


def test_the_timer_flashes_by_the_wall_clock(lecturer, qtbot):
    lecturer.tick("detection failed")
    lecturer.window.start_clock()
    assert lecturer.middles() == [RGB["white"], RGB["red"]]
    lecturer.clock.now = 500
    qtbot.waitUntil(lambda: lecturer.middles() == [RGB["red"], RGB["red"]])


def test_ticking_conditions_shows_the_priorities_at_work(lecturer):
    assert lecturer.marked() == ["▶normal state"]
    lecturer.tick("locked in a shunting route")
    assert lecturer.middles() == [RGB["yellow"], RGB["grey"]]
    lecturer.tick("occupied")
    assert lecturer.marked() == ["▶occupied", "✓locked in a shunting route"]
    assert lecturer.middles() == [RGB["red"], RGB["red"]]
    lecturer.tick("awaiting the first vehicle")
    assert lecturer.marked() == ["▶awaiting the first vehicle", "✓locked in a shunting route"]
    lecturer.tick("awaiting the first vehicle")
    assert lecturer.marked() == ["▶locked in a shunting route"]


def test_the_priority_list_goes_to_the_part_that_changed(lecturer):
    lecturer.search("key-locked")
    lecturer.tick("the key is out")
    assert lecturer.page.trial.part.currentText() == "Detailed picture: Key symbol"


def test_search_and_choose_by_keyboard(lecturer):
    page = lecturer.page
    lecturer.search("trailed")
    assert [each.title for each in page.listed] == ["Point", "Slip", "Derailer"]
    lecturer.press(Key.Key_Down, Key.Key_Down)
    assert page.title.text().startswith("Derailer")
    assert lecturer.marked() == ["▶trailed"]
    lecturer.search("8.13")
    lecturer.press(Key.Key_Return, Key.Key_Down, Key.Key_Down)
    assert lecturer.marked() == ["▶open to the road"]
    lecturer.search("xyzzy")
    assert (page.title.text(), page.gallery.rowCount(), lecturer.marked()) == ("No symbol matches.", 0, [])


def test_a_letter_that_narrows_nothing_leaves_the_trial_as_it_is(lecturer):
    lecturer.search("derai")
    lecturer.tick("trailed")
    lecturer.page.search.insert("l")
    assert lecturer.marked() == ["▶trailed"]


def found(words):
    return [each.title for each in SPECIMENS if matching(each, words)]


@pytest.mark.parametrize(("language", "words"), [("pl", "zwrotnica rozprucie"), ("en", "turnout trailed")])
def test_a_point_is_found_by_its_everyday_name(language, words):
    set_language(language)
    assert found(words) == ["Point", "Slip"]


def test_the_search_follows_a_change_of_language():
    assert ("Derailer" in found("derailer"), found("wykolejnica")) == (True, [])
    set_language("pl")
    assert (found("derailer"), "Derailer" in found("wykolejnica")) == ([], True)


def test_tab_reaches_every_control(lecturer):
    page, reached = lecturer.page, set()
    for _step in range(8):
        lecturer.press(Key.Key_Tab)
        reached.add(QApplication.focusWidget())
    assert reached >= {page.symbols, page.gallery, page.trial.conditions, page.trial.part, page.search}


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_page_and_symbol_fits_a_small_screen(qtbot, language):
    set_language(language)
    lecturer = Lecturer(qtbot)
    for row in range(lecturer.page.symbols.count()):
        lecturer.page.symbols.setCurrentRow(row)
    for key in (Key.Key_2, Key.Key_3, Key.Key_4):
        lecturer.press(key, modifier=CTRL)
    assert lecturer.window.size().toTuple() == (1340, 700)
    lecturer.search("zajetosc" if language == "pl" else "occupied")
    assert lecturer.page.listed[0].title == "Track section"


def test_the_quiz_scores_and_explains_a_wrong_answer(lecturer):
    lecturer.press(Key.Key_3, modifier=CTRL)
    page = lecturer.window.quiz
    for number, question in enumerate(page.quiz.questions):
        right = question.choices.index(question.answer)
        chosen = right if number else (right + 1) % 4
        lecturer.press(str(chosen + 1), str(right + 1))
        assert str(question.answer.captions[question.overview]) in page.verdict.text()
        assert page.mistaken_view.isVisible() is (number == 0)
        assert page.score.text() == f"Score: {number} of {number + 1}"
        last = page.verdict.text()
        lecturer.press(Key.Key_Return)
    assert last.endswith("Score: 9 of 10.")
    assert page.score.text() == "Score: 0 of 0"


def test_7_sample_alarms_are_raised_acknowledged_ended_and_removed(lecturer):
    lecturer.press(Key.Key_4, modifier=CTRL)
    page = lecturer.window.alarms

    def markers():
        return [(each.acknowledged, each.lasting) for each in page.pane.alarms]

    def use(control):
        control.setFocus()
        lecturer.press(Key.Key_Space)

    lecturer.press(Key.Key_Space)
    assert (markers(), page.sound.is_available, page.sound.loudness) == (
        [(False, True)],
        True,
        Loudness.QUIET,
    )
    lecturer.at(59_500)
    assert page.sound.loudness is Loudness.QUIET
    lecturer.at(60_000)
    assert page.sound.loudness is Loudness.LOUD
    use(page.pane.acknowledge_button)
    assert (markers(), page.sound.loudness) == ([(True, True)], Loudness.SILENT)
    use(page.causes[0])
    use(page.causes[3])
    use(page.skip_button)
    assert (markers(), page.loudness.text()) == ([(False, True), (True, False)], "Sound: loud")
    use(page.causes[3])
    assert (markers(), page.sound.loudness) == ([(True, False)], Loudness.SILENT)
    use(page.pane.clear_button)
    assert markers() == []
    use(page.causes[1])
    lecturer.window.close()
    assert not page.sound.is_available


def test_export_from_the_window(lecturer, tmp_path, monkeypatch):
    for path, words in (
        (tmp_path / "a.pdf", "has been written"),
        (tmp_path / "no" / "a.pdf", "cannot be written"),
    ):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, path=path: (str(path), ""))
        lecturer.press(Key.Key_P, modifier=CTRL)
        lecturer.window.export.finish()
        assert words in lecturer.window.statusBar().currentMessage()
    pdf = (tmp_path / "a.pdf").read_bytes()
    assert pdf.startswith(b"%PDF")
    assert pdf.rstrip().endswith(b"%%EOF")
    assert len(re.findall(rb"/Type /Page\b", pdf)) > 10


def test_a_pdf_that_cannot_be_written_raises(qtbot, tmp_path):
    with pytest.raises(IsADirectoryError if os.name == "posix" else PermissionError):
        export_pdf(tmp_path)
