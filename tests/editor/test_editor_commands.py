"""The commands of the menus and the mouse, as docs/editor.md describes them."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from nastawnia.interlocking.layout.elements import Point, Signal
from nastawnia.stations.bundle import BUNDLED
from person import LEFT

PLAIN = Qt.KeyboardModifier.NoModifier
AREA = """\
format: 1
name: Three
posts:
  A: {station: olszyny}
  B: {station: olszyny}
  C: {station: olszyny}
links:
  - [A:S, B:L]
  - [B:S, C:L]
"""


def choose(instructor, *titles):
    """Opens each menu on the way, since some are filled only then."""
    menu = instructor.window.menuBar()
    for title in titles:
        action = next(each for each in menu.actions() if each.text().replace("&", "") == title)
        assert action.isEnabled(), title
        if isinstance(menu := action.menu(), QMenu):
            menu.aboutToShow.emit()
    action.trigger()


def turn_wheel(board, at, holding=PLAIN):
    spot, buttons = QPointF(board.spot_of(at)), Qt.MouseButton.NoButton
    turn = QWheelEvent(
        spot, spot, QPoint(), QPoint(0, 120), buttons, holding, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(board, turn)


@pytest.fixture
def area(edit, tmp_path):
    (file := tmp_path / "area.yaml").write_text(AREA)
    return edit(file)


def test_a_signal_is_cut_from_one_track_and_pasted_into_another(edit):
    instructor = edit("Passing place")
    instructor.click("B")
    instructor.press("Ctrl+X")
    assert (23, -4) not in {each.at for each in instructor.station.layout.all(Signal)}
    instructor.click(30)
    instructor.press("Ctrl+V")
    assert (30, 0) in {each.at for each in instructor.station.layout.all(Signal) if each.kind == "exit"}


def test_a_duplicate_lies_under_its_original_and_clear_of_it(edit):
    instructor = edit("Passing place")
    routes = len(instructor.station.routes)
    instructor.press("Ctrl+A Ctrl+D")
    assert len(instructor.station.routes) == 2 * routes
    assert sorted(each.at[1] for each in instructor.station.layout.all(Point)) == [0, 0, 8, 8]


def test_a_clipboard_with_something_else_changes_nothing(edit):
    instructor = edit("Passing place")
    for text in ("", "Dear all,", "{a: [", "elements: 3"):
        QApplication.clipboard().setText(text)
        instructor.press("Ctrl+V")
        assert instructor.window.message.text() == "The clipboard holds no part of a station."
        assert not instructor.window.document.is_modified


def test_places_and_bends_are_typed(edit):
    instructor = edit("Passing place")
    instructor.click("A")
    instructor.set("at", "10, 0")
    assert instructor.station.layout.elements["A"].at == (10, 0)
    instructor.set("at", "ten")
    assert instructor.window.message.text().startswith("A place is two numbers")
    instructor.click(18 - 2j)
    instructor.set("via", "19 -3; 21 -4")
    assert "via: [[19, -3], [21, -4]]" in instructor.text


def test_detection_is_set_for_a_section_and_the_default_leaves_no_trace(edit):
    instructor = edit("Passing place")
    original = instructor.text
    instructor.click(30)
    instructor.set("detection", "none")
    layout = instructor.station.layout
    assert [name for name in layout.sections if not layout.is_detected(name)] == ["it1"]
    instructor.set("detection", "counter")
    assert instructor.text == original


def test_names_are_proposed_afresh_for_the_selection_or_for_all(edit):
    instructor = edit("Passing place")
    original = instructor.text
    for place, name in ((12, "West"), (16, "77")):
        instructor.click(place)
        instructor.set("name", name)
    instructor.press("Shift+G")
    assert {"West", "1"} <= set(instructor.station.layout.elements)
    instructor.press("Esc Shift+G")
    assert instructor.text == original


def test_a_disabled_route_is_enabled_again(edit):
    instructor = edit("Passing place")
    original = instructor.text
    instructor.press("Ctrl+F")
    instructor.type_into(instructor.window.findings.filter, "a-e")
    instructor.press("Ctrl+Shift+D")
    choose(instructor, "Station", "Enable a route again", "A-E")
    assert instructor.text == original


def test_the_legs_of_a_point_that_loses_its_tip_end_in_buffers(edit):
    instructor = edit("Passing place")
    instructor.click(14)
    instructor.press("Del")
    plan = instructor.canvas.plan
    assert [each.at for each in plan.of_type("point")] == [48]
    assert len([each for each in plan.of_type("buffer") if each.at.real > 16]) == 2


def test_the_keys_and_the_wheel_zoom_about_a_place_that_stays_put(edit):
    instructor = edit("Passing place")
    canvas = instructor.canvas
    instructor.click(30)
    spot, zoom = canvas.spot_of(30), canvas.zoom
    instructor.press("+")
    turn_wheel(canvas, 30)
    assert canvas.zoom == pytest.approx(zoom * 1.25 * 1.2)
    assert (canvas.spot_of(30) - spot).manhattanLength() <= 2
    turn_wheel(canvas, 30, Qt.KeyboardModifier.ShiftModifier)
    assert canvas.spot_of(30).x() == pytest.approx(spot.x() + 120, abs=2)
    instructor.press("0")
    assert canvas.zoom == pytest.approx(zoom)


def test_a_right_click_selects_and_offers_the_commands_and_a_double_click_leads_to_the_settings(edit):
    instructor = edit("Passing place")
    instructor.press("Esc")
    canvas, menu = instructor.canvas, instructor.window.menus.edit
    QTest.mouseClick(canvas, Qt.MouseButton.RightButton, PLAIN, canvas.spot_of(12))
    assert (instructor.selected, menu.isVisible()) == ({"A"}, True)
    menu.close()
    QTest.mouseDClick(canvas, LEFT, PLAIN, canvas.spot_of(12))
    assert instructor.window.focusWidget() is instructor.window.page.properties.fields["name"]


def test_a_new_or_another_station_replaces_this_one_only_once_its_changes_are_settled(edit, tmp_path):
    instructor = edit("Passing place")
    instructor.click("A")
    instructor.set("name", "West")
    choose(instructor, "File", "New from a template", "Control area")
    instructor.answer("Save")
    instructor.choose_file(file := tmp_path / "mine.yaml")
    assert instructor.window.document.is_area
    instructor.press("Ctrl+O")
    instructor.choose_file(file)
    assert "West" in instructor.station.layout.elements


def test_a_file_that_cannot_be_opened_leaves_the_station_in_place(edit, tmp_path):
    instructor = edit("Passing place")
    original = instructor.text
    (file := tmp_path / "broken.yaml").write_text("name: [")
    instructor.press("Ctrl+O")
    instructor.choose_file(file)
    assert "broken.yaml" in instructor.window.message.text()
    assert instructor.text == original


def test_a_post_goes_with_its_own_links_only(area):
    area.window.area.posts.setCurrentRow(2)
    area.press("Ctrl+Del")
    assert area.text == AREA.replace("  C: {station: olszyny}\n", "").replace("  - [B:S, C:L]\n", "")


def test_an_area_loses_its_links_and_posts_one_by_one_and_can_be_filled_again(area):
    page = area.window.area
    page.links.setCurrentRow(1)
    page.unlink_button.click()
    assert page.board.links == [["A:S", "B:L"]]
    page.unlink_button.click()
    assert (list(area.station.layout.posts), page.unlink_button.isEnabled()) == (["A", "B", "C"], False)
    for _ in range(3):
        page.remove_button.click()
    assert not page.remove_button.isEnabled()
    area.press("Ins")
    area.choose_file(BUNDLED / "olszyny.yaml")
    assert list(area.station.layout.posts) == ["Ol"]


def test_a_post_is_placed_by_typing_and_opened_by_a_double_click(area, launcher):
    page = area.window.area
    area.type_into(page.place, "5 -20")
    assert "A: {station: olszyny, at: [5, -20]}" in area.text
    page.board.fit()
    QTest.mouseDClick(page.board, LEFT, PLAIN, page.board.spot_of(page.board.posts[0].lines["A:S"]))
    assert launcher.others[-1].document.path.name == "olszyny.yaml"
