"""The workstation through its real widgets."""

import re

import pytest
from PySide6.QtCore import QPoint, QPointF, QRect, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QLabel

from nastawnia.app.workstation.picture import tooltip
from nastawnia.interlocking.events import EventKind
from nastawnia.symbology import header
from person import LEFT, RIGHT
from rig import BRZEZINA
from shelf import loaded


def test_click_the_start_see_the_ends_see_the_path_click_the_end(person):
    person.click("A")
    person.run("!expect A.mark azure")
    assert set(person.rig.screen.selection.offered) == {"E", "F"}
    person.point_at("F")
    assert person.path() == ["iz1", "it3"]
    person.click("Tm1")
    assert "No route from A reaches Tm1" in person.window.message.text()
    person.click("F")
    person.run("!expect A.mark none; !wait 3; !expect it3 green")
    assert person.window.message.text() == "A F Pociąg: accepted"


@pytest.mark.parametrize("clicks", [["2"], ["1", "1"]])
def test_an_intermediate_point_picks_a_variant(person_at, clicks):
    person = person_at("wierzbno")
    for name in ("A", *clicks):
        person.click(name)
    person.point_at("L")
    assert person.path() == ["iz1", "iz2", "iz3", "iz4", "iz5", "it2"]
    person.click("L")
    person.run("!wait 3; !expect iz3 green")


def test_an_end_that_serves_both_kinds_of_route_asks_which(person_at):
    person = person_at(
        BRZEZINA,
        ("kind: entry, facing: left,", "kind: entry, facing: left, shunt: true,"),
        ("kind: shunt, facing: left", "kind: shunt, facing: right"),
    )
    person.click("B")
    person.click("C")
    assert person.menu() == ["Pociąg", "Manewr"]
    person.choose("Manewr")
    person.run("!expect B.aspect Ms2")


def test_right_click_gives_the_elements_commands(person):
    person.click("W", RIGHT)
    person.run("!expect W.mark azure")
    assert person.menu()[:8] == ["Wbl", "oWbl", "Pzk", "Ko", "dPo", "dKo", "NO", "oNO"]
    person.choose("Pzk")
    assert person.window.message.text() == "W Pzk: refused, because the block of line W is neutral"
    strip = person.window.picture.header
    person.qtbot.mouseClick(strip, RIGHT, pos=header.indicator("V", strip.width()).center().toPoint())
    person.choose("oNN")
    person.run("!refused 1 Minus")


def test_the_gui_runner_really_clicks(person):
    person.view.setEnabled(False)
    with pytest.raises(AssertionError, match="did not send"):
        person.run("1 Minus")


def test_esc_withdraws_at_any_stage_and_nothing_is_recorded(person):
    person.click("A")
    person.type("", "Escape")
    person.run("!expect A.mark none")
    person.click("1", RIGHT)
    person.qtbot.keyClick(person.window.entry.menu, Qt.Key.Key_Escape)
    person.run("!expect 1.mark none")
    person.type("A E", "Escape")
    assert person.line.text() == ""
    person.type("a sz", "Return", "Escape")
    person.run("!expect A.mark none; !expect screen.background black")
    assert person.window.message.text() == "The special command was withdrawn."
    assert person.rig.recorded() == ["duty begins at Brzezina"]


@pytest.mark.parametrize(
    "begin", [lambda p: p.click("A"), lambda p: p.click("A", RIGHT), lambda p: p.type("A St")]
)
def test_an_unfinished_entry_lapses_after_60_s(person, begin):
    begin(person)
    person.run("!wait 59.9; !expect A.mark azure; !wait 0.1; !expect A.mark none")
    assert (person.line.text(), person.window.entry.menu) == ("", None)


def test_the_command_line_marks_completes_and_recalls(person):
    person.type("a ", "Tab")
    assert person.line.text() == "a E"
    person.type("", "Tab")
    person.run("!expect A.mark azure; !expect F.mark azure")
    assert person.path() == ["iz1", "it3"]
    person.type(" p", "Tab", "Return")
    person.run("!wait 3; !expect A green")
    person.type("a sto", "Tab", "Return", "Up", "Up")
    assert person.line.text() == "a F Pociąg"
    person.type("", "Down")
    assert person.line.text() == "a Stój"
    person.type("", "Down")
    assert person.line.text() == ""


def test_the_special_dialog(person):
    dialog = person.window.special_dialog
    person.run("!occupy it1; A SZ")
    assert dialog.isVisible()
    assert dialog.words.text() == "Signal A: Show the substitute signal Sz"
    assert "• section it1 is occupied" in dialog.findings.toPlainText()
    assert (dialog.confirm_button.text(), dialog.confirm_button.isEnabled()) == ("Confirm in 5 s", False)
    person.click("1", RIGHT)
    assert person.window.entry.menu is None
    person.run("!wait 5")
    assert (dialog.countdown.text(), dialog.confirm_button.isEnabled()) == ("It lapses in 55 s.", True)
    person.type("", "Return")
    person.run("!expect A.aspect S1; !confirm; !expect A.aspect Sz")
    assert not dialog.isVisible()
    assert person.window.message.text() == "A SZ: accepted"


def test_the_marked_element_is_in_view_and_clear_of_the_dialog(person):
    person.view.zoom(4, person.view.spot_of("A"))
    person.type("b sz", "Return")
    dialog, viewport = person.window.special_dialog, person.view.viewport()
    assert viewport.rect().contains(person.view.spot_of("B"))
    assert not QRect(dialog.mapToGlobal(QPoint()), dialog.size()).intersects(
        QRect(viewport.mapToGlobal(QPoint()), viewport.size())
    )


def test_enabling_the_button_early_does_not_skip_the_rule(person):
    person.run("A SZ")
    person.window.special_dialog.confirm_button.setEnabled(True)
    person.run("!refused !confirm; !expect A.aspect S1")


def test_speed_and_pause_change_simulated_time_but_not_the_wall_clock(person):
    bar, shift, scene = person.window.clock_bar, person.rig.shift, person.window.picture.scene
    person.tick(1000)
    assert (bar.speed_box.currentText(), bar.time.text()) == ("1\N{MULTIPLICATION SIGN}", "00:00:01")
    bar.change_speed(99)
    person.type("a sz", "Return")
    person.tick(1000)
    assert (shift.now, person.window.special_dialog.confirm_button.isEnabled()) == (61_000, False)
    person.qtbot.mouseClick(bar.pause_button, LEFT)
    phases = []
    for _ in range(8):
        person.tick(500)
        phases.append(scene.phase % 2)
    assert (shift.now, phases) == (61_000, [1, 0] * 4)
    assert person.window.special_dialog.confirm_button.isEnabled()


def test_the_picture_fits_zooms_about_the_mouse_and_pans(person):
    view = person.view

    def all_in_view():
        return (
            view.mapToScene(view.viewport().rect())
            .boundingRect()
            .contains(person.window.picture.scene.extent)
        )

    person.window.resize(1000, 700)
    QApplication.processEvents()
    assert all_in_view()
    spot = view.spot_of("1")
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
    QApplication.sendEvent(
        view.viewport(), QWheelEvent(QPointF(spot), QPointF(spot), QPoint(), QPoint(0, 480), *none)
    )
    assert not all_in_view()
    assert (view.spot_of("1") - spot).manhattanLength() <= 3
    person.qtbot.mousePress(view.viewport(), LEFT, pos=spot)
    person.qtbot.mouseMove(view.viewport(), spot + QPoint(80, 30))
    person.qtbot.mouseRelease(view.viewport(), LEFT, pos=spot + QPoint(80, 30))
    assert (view.spot_of("1") - spot - QPoint(80, 30)).manhattanLength() <= 3
    assert person.window.entry.menu is None
    view.zoom(0.01)
    assert all_in_view()


def test_level_track_has_no_blurred_edge(person):
    image = person.view.viewport().grab().toImage()
    spot = person.view.spot_of("it1")
    assert {image.pixelColor(spot.x(), spot.y() + dy).red() for dy in range(-9, 10)} == {0, 191}


def test_typed_text_stays_text(person_at):
    person = person_at(BRZEZINA, ("name: Brzezina", "name: <b>Big</b>"))
    person.run("it1 Zmk <i>work</i>; !refused A E Pociąg")
    assert "(<i>work</i>)" in person.window.message.text()
    assert {label.textFormat() for label in person.window.findChildren(QLabel)} == {Qt.TextFormat.PlainText}
    assert "&lt;i&gt;work" in tooltip(person.rig.screen, "it1")


def test_the_timetable_pane_shows_delays(person_at):
    person = person_at("olszyny", timetable=loaded("olszyny")[1])
    person.run("!wait 5; L Pzk; !wait 600")
    row = person.window.timetable_pane.model.rows[0]
    assert row.cells == ("R 44101", "Lipnik (L)", "Sosnówka (S)", "1", "06:03", "06:04", "+7", "held at A")


def test_an_incident_pauses_the_shift_and_is_named(person):
    person.run("!train 1 from W; !wait 5; W Pzk; A F Pociąg; !wait 400; !special F SZ; !until 4 red/black 99")
    assert person.rig.desk.paused
    assert person.window.message.text() == "Paused: train 1 has trailed point 4"


@pytest.mark.parametrize("name", ["olszyny", "wierzbno"])
def test_doing_what_the_hints_say_gets_the_first_train_through(person_at, name):
    person = person_at(name, timetable=loaded(name)[1])
    bar = person.window.hint_bar
    bar.start()
    for _ in range(300):
        if not bar.isVisible():
            break
        if command := re.search(r"arrow (\S+) .*choose (\w+)", bar.text.text()):
            person.click(command[1], RIGHT)
            person.choose(command[2])
        elif route := re.search(r"click signal (\S+), then (?:signal )?(\w+)", bar.text.text()):
            person.click(route[1])
            person.click(route[2])
        person.run("!wait 2")
    first = next(iter(person.rig.shift.world.runs.values()))
    assert (bar.isVisible(), first.left_by) == (False, first.service.destination)
    assert person.rig.recorded(EventKind.REFUSED) == []


def test_small_zoom_steps_add_up(person):
    fitted = person.view.pixels_per_cell
    for _ in range(70):
        person.view.zoom(1.01)
    assert person.view.pixels_per_cell == pytest.approx(2 * fitted, abs=1)


def test_the_hints_go_back_to_a_signal_that_has_been_put_to_stop(person_at):
    person = person_at("olszyny", timetable=loaded("olszyny")[1])
    hint = person.window.hint_bar
    hint.start()
    person.run("!wait 5; L Pzk; A F Pociąg; S Wbl; !wait 5; F S Pociąg; A Stój; F Stój; !wait 1")
    assert "click signal A, then signal F" in hint.text.text()
    person.run("A F Pociąg; !wait 1")
    assert "Give SZ at signal F" in hint.text.text()


def test_the_general_hint_follows_the_traffic_and_anp(person):
    bar = person.window.hint_bar
    bar.start()
    assert bar.text.text().startswith("No train is due.")
    person.run("!train 1 from W; !wait 1")
    assert bar.text.text().endswith("type ANP.")
    person.run("ANP; !wait 1")
    assert bar.text.text() == "Right-click anything for its commands."


def test_the_window_tells_of_a_lost_link_and_of_its_return(person):
    person.run("A SZ; !fault link down; !wait 2")
    assert person.window.message.text() == "there is no link to the interlocking"
    person.run("!repair link")
    assert person.window.message.text() == "the link to the interlocking is back"
    assert person.rig.recorded(EventKind.DUTY)[-1] == "the link to the interlocking is back"


def test_the_information_pane_follows_the_newest_event_until_it_is_scrolled_back(person):
    pane = person.window.information_pane
    person.window.panes.bring_up(pane)
    pane.diagnostics_box.setChecked(True)
    bar = pane.table.verticalScrollBar()
    for scrolled_back in (False, True):
        person.run("!occupy it1; !clear it1;" * 20 + "!wait 1")
        assert (bar.maximum() > 0, bar.value() < bar.maximum()) == (True, scrolled_back)
        bar.triggerAction(bar.SliderAction.SliderPageStepSub)
