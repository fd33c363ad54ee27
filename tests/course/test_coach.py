import re

import pytest
from PySide6.QtCore import QPointF, Qt

from nastawnia.app import folders, saved_shift
from nastawnia.app.course.markup import GUIDE
from nastawnia.app.workstation.actions import with_keys
from nastawnia.language import set_language
from nastawnia.symbology.colours import Colour
from shelf import loaded

LESSON = """\
lesson:
  - {say: "Type `L <Pzk>` & <b>wait</b>", point: [L, A], until: given L Pzk}
  - {say: "%s", point: [speed, alarms], until: train 44101 confirmed}
""" % ("A much longer text. " * 12)


def to_type(page):
    """What the screen sets apart from the prose."""
    found, block = [], page.document().begin()
    while block.isValid():
        found += (
            block.text()[each.start : each.start + each.length].replace("\xa0", " ").strip()
            for each in block.textFormats()
            if each.format.background().style() != Qt.BrushStyle.NoBrush
        )
        block = block.next()
    return found


@pytest.mark.parametrize(("language", "verdict"), [("en", "Passed: 100 "), ("pl", "Zaliczone: 100 ")])
def test_the_first_lesson_is_completed_by_following_only_the_screen(trainee, language, verdict):
    set_language(language)
    screen = trainee.at_start_screen()
    trainee.type("Żaneta", screen.focusWidget())
    trainee.press("Return", screen)
    trainee.press("Return", trainee.coach.brief)
    panel, followed = trainee.coach.panel, set()
    while trainee.debrief is None:
        assert not trainee.window.desk.paused
        if panel.heading.text() in followed:
            trainee.wait(5)
            continue
        followed.add(panel.heading.text())
        for command in to_type(panel.text):
            trainee.type(command)
    assert trainee.debrief.verdict.text().startswith(verdict)
    assert [(it.exercise, it.own, it.passed) for it in trainee.results["Żaneta"]] == [
        ("first-train", False, True)
    ]
    first = trainee.window
    trainee.click(trainee.debrief.next_button)
    sitting = trainee.window.desk.staff.office.sitting
    assert (trainee.window is first, sitting.name == "first-train", sitting.trainee) == (
        False,
        False,
        "Żaneta",
    )


def test_the_brief_holds_the_clock_and_the_goals_are_ticked(trainee):
    trainee.begin()
    trainee.press("Ctrl+Shift+B")
    brief, panel = trainee.coach.brief, trainee.coach.panel
    assert trainee.window.desk.paused
    assert "Take <i>the</i> train in." in brief.text.toPlainText()
    trainee.press("F5", brief)
    assert (trainee.coach.brief, trainee.window.desk.paused) == (None, False)
    trainee.wait(60)
    trainee.type("L Pzk")
    assert re.findall("[✓○]", panel.goals.toPlainText()) == ["✓", "○"]
    assert panel.time_left.text() == "Time left: 29:00"


def test_a_lesson_points_without_moving_the_picture_or_taking_the_mouse(trainee):
    trainee.begin(LESSON)
    window, pointing, text = trainee.window, trainee.coach.pointing, trainee.coach.panel.text
    view = window.picture.view
    trainee.wait(20)
    assert (to_type(text), "& <b>wait</b>" in text.toPlainText()) == (["L <Pzk>"], True)
    assert list(pointing.balloons.placed) == ["L", "A"]
    spot, (tip, body) = view.spot_of("A"), pointing.balloons.placed["A"]
    assert (tip - QPointF(spot)).manhattanLength() < 2 * view.pixels_per_cell
    drawn = view.grab().toImage().pixelColor(round(body.left()) + 4, round(body.center().y()))
    assert drawn.name() == GUIDE
    assert drawn.getRgb()[:3] not in [each.value for each in Colour]
    assert view.childAt(body.center().toPoint()) is view.viewport()
    window.panes.bring_up(window.why_pane)
    window.clock_bar.change_speed(3)
    trainee.type("L Pzk")
    trainee.qtbot.waitUntil(lambda: set(pointing.frames) == {window.clock_bar, window.alarm_pane})
    assert (pointing.balloons.placed, window.desk.speed, view.spot_of("A")) == ({}, 1, spot)


@pytest.mark.parametrize("pane", ["telephone", "orders", "books"])
def test_show_me_leads_to_what_is_out_of_sight(trainee, pane):
    trainee.begin(f"lesson:\n  - {{say: Look, point: [{pane}, S], until: given L Pzk}}\n")
    window, view = trainee.window, trainee.window.picture.view
    view.frame(["L"])
    trainee.wait(0)
    assert view.rect().contains(trainee.coach.pointing.balloons.placed["S"][1].toRect())
    trainee.press("F11")
    trainee.qtbot.waitUntil(lambda: list(trainee.coach.pointing.frames) == [window.office.widget_for(pane)])
    assert view.rect().contains(view.spot_of("S"))
    # Whichever window is on top has the step in it.
    top = window.office.widget_for(pane).window()
    assert top is window or top.layout().menuBar().text() == "Look"


def test_nothing_competes_with_the_marking_of_a_special_command(trainee):
    trainee.begin(LESSON)
    trainee.type("A SZ")
    assert not trainee.coach.pointing.balloons.isVisible()


def test_an_exercise_gives_nothing_away(trainee):
    tools = trainee.launcher.open(*loaded("olszyny")[:2]).tools
    tools.show_instructor()
    tools.finish_opening()
    trainee.begin()
    window = trainee.window
    for keys, words in (("Ctrl+I", "not available"), ("Ctrl+Shift+D", "when the exercise ends")):
        trainee.press(keys)
        assert words in window.message.text()
    assert (window.tools.instructor, trainee.debrief, window.hint_bar.isVisible()) == (None, None, False)


def test_no_two_commands_share_a_key(trainee):
    trainee.begin()
    keys = [key.toString() for each in with_keys(trainee.window.menuBar()) for key in each.shortcuts()]
    assert sorted(keys) == sorted(set(keys))


@pytest.mark.unsafe
def test_an_accident_ends_the_exercise_and_is_explained_over_the_debrief(trainee):
    trainee.begin()
    trainee.wait(20)
    trainee.type("L Pzk")
    trainee.type("A E Pociąg")
    trainee.wait(300)
    trainee.give_sz("E")
    trainee.wait(200)
    assert trainee.debrief.verdict.text().startswith("Not passed")
    trainee.qtbot.waitUntil(trainee.window.incident_dialog.isActiveWindow)


def test_the_end_stops_the_clock_and_is_stored_once(trainee):
    trainee.begin()
    trainee.take_the_train_in()
    trainee.type("L Ko")
    trainee.click(trainee.debrief.close_button)
    trainee.press("F5")
    assert trainee.window.desk.paused
    trainee.window.files.resume(saved_shift.autosaves()[0])
    assert trainee.debrief.verdict.text() == "Passed: 100 points of 100."
    assert [(each.own, each.continued) for each in trainee.results["Ola"]] == [(True, "")]


def test_a_saved_exercise_resumes_as_one_and_its_result_says_so(trainee):
    trainee.begin()
    trainee.take_the_train_in()
    trainee.window.files.change_station("olszyny")
    trainee.window.files.resume(*saved_shift.autosaves())
    assert (trainee.coach.panel.heading.text(), trainee.window.desk.paused) == ("<b>Drill</b>", True)
    trainee.type("L Ko")
    assert "resumed from a saved shift" in trainee.debrief.details.toPlainText()
    assert [(each.passed, each.continued) for each in trainee.results["Ola"]] == [(True, "resumed")]
    trainee.click(trainee.debrief.again_button)
    assert "Open the exercise's file" in trainee.debrief.message.text()


def test_a_result_that_cannot_be_stored_is_not_lost_in_silence(trainee):
    trainee.begin()
    folders.progress().write_text("a file in the way")
    trainee.hand_in()
    assert "cannot be stored" in trainee.debrief.message.text()
