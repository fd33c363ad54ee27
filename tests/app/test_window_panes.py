"""Alarms, panes, further pictures and help, through the real widgets."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QCheckBox, QMenu

from nastawnia.app.script.window_operator import WindowOperator
from nastawnia.app.workstation.actions import with_keys
from nastawnia.app.workstation.glossary import TARGET_WORDS
from nastawnia.app.workstation.help_window import HelpWindow
from nastawnia.interlocking.commands.kinds import Target
from nastawnia.interlocking.events import EventKind
from nastawnia.language import set_language
from person import LEFT, RIGHT, Person
from rig import AREA, BRZEZINA, Rig
from shelf import loaded


@pytest.fixture
def in_area(qtbot):
    rig = Rig(loaded(str(AREA))[0], make_operator=WindowOperator)
    qtbot.addWidget(rig.operator.window)
    return Person(rig, qtbot)


def markers(person):
    return [row.cells[1:4] for row in person.window.alarm_pane.model.rows]


def pixel(picture, name):
    """Of a section: beside its middle, where no number stands."""
    spot = picture.view.spot_of(name)
    return picture.view.viewport().grab().toImage().pixelColor(spot).getRgb()[:3]


def test_the_list_shows_both_markers_in_the_mandated_order(person):
    """Ie-104 §7.4-5, §7.7."""
    person.run("!fault A red-lamp; !wait 1; !fault B red-lamp; !wait 1; !fault C red-lamp; !wait 1")
    person.run("!neighbour W Wbl; !repair A; !repair C")
    for row in (1, 1):
        person.click_row(person.window.alarm_pane, row)
        person.qtbot.mouseClick(person.window.alarm_pane.acknowledge_button, LEFT)
    kept = [
        ("! NEW", "● lasts", "operating"),
        ("! NEW", "○ ended", "object"),
        ("✓ acknowledged", "● lasts", "object"),
    ]
    assert markers(person) == [*kept, ("✓ acknowledged", "○ ended", "object")]
    person.press("Shift+F9")
    assert markers(person) == kept
    person.press("F9")
    person.run("!expect screen.alarms 1")
    assert person.window.status_corner.alarm_button.text() == "New alarms: 1"


def test_clicking_an_alarm_shows_its_element(person):
    person.run("!fault A red-lamp")
    person.view.frame(["B"])
    person.click_row(person.window.alarm_pane, 0)
    person.run("!expect A.mark azure")
    assert person.view.viewport().rect().contains(person.view.spot_of("A"))


def test_a_new_alarm_comes_to_the_front_and_leaves_the_typing_alone(person):
    window = person.window
    window.panes.bring_up(window.information_pane)
    person.type("A E")
    person.run("!wait 1")
    assert window.alarm_pane.visibleRegion().isEmpty()
    person.run("!fault B red-lamp")
    person.click_row(window.alarm_pane, 0)
    assert not window.alarm_pane.visibleRegion().isEmpty()
    assert (person.line.text(), window.focusWidget()) == ("A E", person.line)


def test_information_and_diagnostics_are_apart_and_on_request(person):
    """§7.12."""
    pane = person.window.information_pane
    person.run("!wait 61; A E Pociąg; !occupy it3; !fault B red-lamp")
    assert pane.visibleRegion().isEmpty()
    person.press("Alt+3")
    assert not pane.visibleRegion().isEmpty()
    assert ("00:01:01", "route A-E is locked") in [row.cells for row in pane.model.rows]
    for asked in (False, True):
        pane.diagnostics_box.setChecked(asked)
        texts = [row.cells[1] for row in pane.model.rows]
        assert ("section it3 is occupied" in texts) is asked
        assert not any(text.startswith("alarm") for text in texts)


def test_the_background_test_dims_every_picture_for_three_seconds(person):
    """§4.18."""
    pictures = [person.window.picture, person.window.pictures.open(overview=True).picture]

    def corners():
        return {each.view.viewport().grab().toImage().pixelColor(1, 1).getRgb()[:3] for each in pictures}

    person.press("F12")
    assert corners() == {(64, 64, 64)}
    person.run("A E Pociąg; !wait 3")
    assert corners() == {(0, 0, 0)}


@pytest.mark.parametrize(("speed", "paused"), [(1, False), (60, False), (1, True)])
def test_every_picture_flashes_in_one_phase_at_one_hertz_at_any_speed(person, speed, paused):
    """§4.17."""
    person.run("!fault A red-lamp; !fault B red-lamp")
    person.rig.desk.speed, person.rig.desk.paused = speed, paused
    pictures = [person.window.picture, person.window.pictures.open().picture]
    lit = []
    for _ in range(20):
        person.window.refresh()
        lit.append({pixel(each, name) for each in pictures for name in "AB"})
        person.tick(100)
    assert lit == ([{(255, 0, 0)}] * 5 + [{(0, 0, 0)}] * 5) * 2


def test_the_overview_takes_no_commands_but_leads_to_the_detailed_picture(in_area):
    """§4.10, §11.6."""
    in_area.press("F4")
    in_area.qtbot.waitUntil(lambda: bool(in_area.window.pictures.windows))
    (overview,) = in_area.window.pictures.windows
    view = overview.picture.view
    for name, button in (("R:A", LEFT), ("R:E", LEFT), ("R:1", RIGHT)):
        in_area.qtbot.mouseClick(view.viewport(), button, pos=view.spot_of(name))
    in_area.qtbot.keyClicks(overview, "R:1 Minus")
    assert (in_area.window.entry.menu, in_area.line.text(), in_area.rig.recorded(EventKind.COMMAND)) == (
        None,
        "",
        [],
    )
    room = in_area.view.viewport().rect()
    assert [room.contains(in_area.view.spot_of(name)) for name in ("P:A", "R:A")] == [False, True]


def test_a_further_detailed_picture_takes_clicks_and_typing(in_area):
    other = in_area.window.pictures.open("Q")
    view = other.picture.view
    for name in ("Q:A", "Q:E"):
        in_area.qtbot.mouseClick(view.viewport(), LEFT, pos=view.spot_of(name))
    in_area.qtbot.keyClicks(other, "Q:3 Stop")
    in_area.qtbot.keyClick(other, Qt.Key.Key_Return)
    in_area.run("!expect Q:A green; !expect Q:3 pink")
    assert pixel(other.picture, "Q:A") == (0, 255, 0)
    other.close()
    assert in_area.window.pictures.windows == []


def test_a_typed_address_is_brought_into_view(in_area):
    """§11.6."""
    in_area.press("Ctrl+1")
    room = in_area.view.viewport().rect()
    assert not room.contains(in_area.view.spot_of("R:1"))
    in_area.type("R:1")
    assert room.contains(in_area.view.spot_of("R:1"))


def test_labels_are_switched_on_every_picture_and_the_overviews_apart(person):
    """§5.2, §9.3.3."""
    overview, detailed = person.window.pictures.open(overview=True), person.window.pictures.open()

    def has_yellow(window):
        image = window.picture.view.viewport().grab().toImage()
        data = bytes(image.constBits())
        return any(blue < 30 and red > 120 for blue, red in zip(data[::4], data[2::4], strict=True))

    assert [has_yellow(overview), has_yellow(detailed)] == [False, True]
    before = detailed.picture.view.viewport().grab().toImage()
    assert set(person.window.switches) >= {"signals", "points", "sections", "others"}
    person.window.switches["signals"].toggle()
    person.window.switches["overview"].toggle()
    assert has_yellow(overview)
    assert detailed.picture.view.viewport().grab().toImage() != before


def test_why_this_colour_by_key_by_menu_and_by_middle_click(person):
    heading = person.window.why_pane.heading
    person.run("A E Pociąg")
    person.type("1")
    person.press("F3")
    assert ("locked in a train route" in heading.text(), person.line.text()) == (True, "")
    assert "A-E" in person.window.why_pane.causes.toPlainText()
    person.click("E", Qt.MouseButton.MiddleButton)
    assert "start or end of a locked route" in heading.text()
    person.click("A", RIGHT)
    person.window.entry.menu.actions()[-1].trigger()
    assert "proceed for a train" in heading.text()


def test_an_elements_menu_and_the_ground_are_reached_by_keyboard(person):
    person.type("1")
    person.press("F2")
    assert "Minus" in person.menu()
    assert [each.title() for each in person.window.entry.menu.findChildren(QMenu)] == [
        "On the ground",
        "Reminder plates",
    ]


def test_the_radio_is_reached_by_keyboard(person_at):
    person = person_at("olszyny", timetable=loaded("olszyny")[1])
    person.press("Alt+1")
    table = person.window.timetable_pane.table
    assert table.hasFocus()
    person.qtbot.keyClick(table, Qt.Key.Key_Return)
    assert QApplication.activePopupWidget().actions()[0].text() == "Radio to train 44101"
    QApplication.activePopupWidget().close()


def test_escape_and_typing_return_from_a_pane_to_the_command_line(person):
    person.press("Alt+2")
    person.qtbot.keyClick(person.window.focusWidget(), Qt.Key.Key_Escape)
    assert person.window.focusWidget() is person.line
    person.press("Alt+2")
    person.qtbot.keyClick(person.window.focusWidget(), "a")
    assert (person.window.focusWidget(), person.line.text()) == (person.line, "a")


def test_a_pane_is_detached_by_keyboard_and_stays_during_a_special_command(person):
    dock = person.window.panes.docks[person.window.alarm_pane]
    person.press("Alt+2")
    person.press("Ctrl+D")
    person.run("A SZ")
    assert (dock.isFloating(), dock.isVisible()) == (True, True)
    person.run("!cancel")
    person.window.panes.reset()
    assert (dock.isFloating(), dock.isVisible()) == (False, True)


def test_duty_is_taken_from_the_corner(person):
    button = person.window.status_corner.duty_button
    person.qtbot.mouseClick(button, LEFT)
    person.qtbot.keyClicks(name := person.window.office.dialog.name, "A & <b>B</b>")
    person.qtbot.keyClick(name, Qt.Key.Key_Return)
    assert button.text() == "On duty: A && <b>B</b>"


@pytest.mark.parametrize(("language", "word"), [("en", "overlap"), ("pl", "droga OCHRONNA")])
def test_help_lists_commands_terms_and_keys_and_searches_them(person_at, language, word):
    set_language(language)
    person = person_at(BRZEZINA)
    person.press("F1")
    shown = person.window.findChild(HelpWindow)
    commands, terms, keys = (shown.tabs.widget(index).model for index in range(3))
    assert {"Pociąg", "ZeroLO", "dKo", "Zamk"} <= {row.cells[0] for row in commands.rows}
    assert {"F1", "F9", "Ctrl+Enter", "Alt+Left"} <= {row.cells[0] for row in keys.rows}
    person.qtbot.keyClicks(shown.search, word)
    assert (len(terms.rows), keys.rows) == (1, [])


def test_help_words_every_target():
    assert {each: each.value for each in Target} == TARGET_WORDS


@pytest.mark.parametrize("language", ["en", "pl"])
def test_every_menu_has_its_own_letter_and_every_key_one_use(person_at, language):
    set_language(language)
    bar = person_at("zalesie").window.menuBar()
    letters = [each.text().partition("&")[2][:1].lower() for each in bar.actions()]
    keys = [key.toString() for action in with_keys(bar) for key in action.shortcuts()]
    assert all(letters)
    assert (len(set(letters)), len(set(keys))) == (len(letters), len(keys))


def test_no_command_is_given_out_of_view(in_area):
    """§11.6, §11.13."""
    room, confirm = in_area.view.viewport().rect(), in_area.window.special_dialog.confirm_button
    in_area.type("R:1 Minus")
    in_area.press("Ctrl+1")
    in_area.type("", "Return")
    assert room.contains(in_area.view.spot_of("R:1"))
    in_area.type("P:A SZ", "Return")
    in_area.run("!wait 5")
    in_area.press("Ctrl+3")
    for aspect in ("S1", "Sz"):
        in_area.qtbot.mouseClick(confirm, LEFT)
        in_area.run(f"!expect P:A.aspect {aspect}")
        assert room.contains(in_area.view.spot_of("P:A"))


def test_f9_takes_the_chosen_alarm_and_only_while_it_can_be_read(person):
    person.run("!fault A red-lamp; !wait 1; !fault it3 detector")
    person.click_row(person.window.alarm_pane, 1)
    person.run("!repair A; B SZ")
    person.press("F9")
    person.run("!expect screen.alarms 2; !cancel")
    person.press("F9")
    assert [each.subject for each in person.rig.operator.unacknowledged()] == ["it3"]


def test_pointing_an_alarm_out_does_not_shorten_the_time_for_typing(person):
    person.run("!fault A red-lamp")
    person.click_row(person.window.alarm_pane, 0)
    person.run("!wait 58")
    person.type("B C")
    person.run("!wait 59")
    assert person.line.text() == "B C"


def test_every_alarm_has_the_height_that_its_words_need(person):
    table = person.window.alarm_pane.table

    def heights():
        return [table.rowHeight(row) for row in range(table.model().rowCount())]

    table.setFixedWidth(table.columnViewportPosition(4) + 110)
    person.run("!fault A red-lamp; !wait 1; !fault B red-lamp; !wait 1")
    shown = heights()
    table.resizeRowsToContents()
    assert shown == heights()
    assert min(shown) > 2 * table.fontMetrics().height()


def test_a_tall_station_takes_height_from_the_panes(person_at):
    def height_of_picture(name):
        window = person_at(name).window
        window.resize(1366, 720)
        window.share_height()
        return window.splitter.sizes()[0]

    assert height_of_picture("zalesie") > height_of_picture("olszyny")


def test_a_formula_on_the_command_line_is_sent_to_the_telephone(person_at):
    person = person_at("olszyny")
    person.type("f4a 44101", "Return")
    assert person.window.message.text().startswith("F4a is a telephone formula")
    assert "Ctrl+T" in person.window.message.text()
    person.type("F99 44101", "Return")
    assert "no element or section F99" in person.window.message.text()


def test_a_ticked_box_shows_a_white_tick(person):
    box = QCheckBox(person.window)
    box.setChecked(True)
    image = box.grab().toImage()
    assert any(
        image.pixelColor(x, y).red() > 230 for x in range(image.width()) for y in range(image.height())
    )
