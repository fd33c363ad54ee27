import re
import sys
from datetime import datetime
from pathlib import Path

import pytest
from files.feeds import feed_files, zipped
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QMessageBox
from trainee import DRILL

from nastawnia.app import desktop_entry, folders
from nastawnia.app.cli import main
from nastawnia.app.language_choice import chosen_language
from nastawnia.app.workstation.launcher import Launcher
from nastawnia.stations.bundle import find_station
from nastawnia.stations.finder import load
from nastawnia.training.exercises.course import course
from nastawnia.training.progress import Result, store


def store_result(name, exercise, score, **more):
    facts = {"own": False, "title": "", "finished": datetime.now(), "passed": score >= 80}
    store(folders.progress(), name, Result(exercise=exercise, score=score, **facts | more))


def cells(item):
    return [item.text(column) for column in (1, 2, 3)]


def test_it_shows_at_a_plain_start_until_that_is_switched_off(qapp, monkeypatch):
    def shows(*arguments, untick=False):
        seen = []

        def look(launcher):
            screen, window = launcher.usher.start_screen, launcher.window
            seen.append(screen is not None and screen.isVisible() and not screen.isModal())
            assert (window.windowTitle()[:7], window.desk.paused) == ("Olszyny", seen[0])
            if untick:
                screen.at_start_box.click()
            launcher.close()
            window.deleteLater()
            qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)

        monkeypatch.setattr(Launcher, "run", look)
        with pytest.raises(SystemExit):
            main(arguments)
        return seen[0]

    assert [shows("olszyny"), shows(untick=True), shows(), shows("course")] == [False, True, False, True]


def test_esc_leaves_the_clock_as_it_was_found(trainee):
    trainee.press("Esc", trainee.at_start_screen())
    assert (trainee.launcher.usher.start_screen, trainee.window.desk.paused) == (None, False)
    trainee.press("F5")
    trainee.press("Ctrl+Shift+K")
    trainee.press("Esc", trainee.launcher.usher.start_screen)
    assert trainee.window.desk.paused


def test_each_trainee_has_their_own_marks_next_exercise_and_graph(trainee, qtbot):
    first, second = (each.id for each in course()[0].exercises[:2])
    store_result("Ala", first, 40)
    store_result("Ala", first, 95, continued="retried")
    store_result("Bartek", first, 100, own=True, title="Copy")
    screen = trainee.at_start_screen()
    page = screen.course_page
    assert (screen.trainee, cells(page.entries[0])) == ("Ala", ["✓ passed*", "95", "2"])
    assert page.tree.currentItem().path.stem == second
    assert screen.progress_page.plot is None
    trainee.press("Alt+P", screen)
    progress = screen.progress_page
    qtbot.waitUntil(lambda: progress.plot is not None, timeout=60_000)
    assert [list(each) for each in progress.plot.scores.getData()] == [[1, 2], [40, 95]]
    assert [row.cells[2:] for row in progress.trainees.model.rows] == [("0", "2"), ("0", "1")]
    assert progress.results.model.rows[0].cells[1:5] == ("Bartek", "Copy (own file)", "100", "passed")
    trainee.type(" bartek ", screen.name_line)
    assert (screen.trainee, cells(page.entries[0])) == ("Bartek", ["► do this next", "", ""])
    screen.reject()
    assert trainee.launcher.usher.show_start_screen().trainee == "Bartek"


def test_an_instructors_files_are_listed_with_their_errors_or_opened(trainee):
    folders.exercises().mkdir(parents=True)
    (folders.exercises() / "bad.yaml").write_text(DRILL.replace("given L Pzk", "given X Pzk"))
    (folders.exercises() / "good.yaml").write_text(DRILL)
    (folders.exercises() / "day.timetable.yaml").write_text("format: 1\ntrains: []\n")
    screen = trainee.at_start_screen()
    page = screen.course_page
    bad, good = (each for each in page.entries if each.own)
    page.tree.setCurrentItem(bad)
    assert ("bad.yaml:11" in page.text.toPlainText(), page.start_button.isEnabled()) == (True, False)
    trainee.click(page.file_button)
    trainee.pick(bad.path, screen)
    assert "bad.yaml:11" in screen.message.text()
    page.tree.setCurrentItem(good)
    screen.name_line.setText("Ewa")
    trainee.click(page.start_button)
    sitting = trainee.window.desk.staff.office.sitting
    assert (sitting.name, sitting.trainee, trainee.launcher.usher.start_screen) == ("good", "Ewa", None)


def test_a_station_is_worked_under_the_trainees_name_and_resumed(trainee):
    store(folders.progress(), "Ewa")
    screen = trainee.at_start_screen()
    trainee.press("Alt+F", screen)
    screen.free_page.stations.setFocus()
    trainee.press("Down", screen)
    trainee.press("Return", screen)
    assert trainee.window.windowTitle().startswith("Wierzbno")
    screen = trainee.at_start_screen()
    trainee.press("Alt+F", screen)
    trainee.click(screen.free_page.resume_button)
    shift = trainee.window.desk.shift
    assert (shift.station.name, shift.interlocking.state.dispatcher) == ("Wierzbno", "Ewa")


def test_damaged_progress_is_named(trainee):
    folders.progress().mkdir(parents=True)
    (folders.progress() / "x.json").write_text("{")
    assert "x.json: this record of progress is damaged" in trainee.at_start_screen().message.text()


def test_what_was_skipped_in_a_timetable_is_shown(trainee, tmp_path):
    (station := tmp_path / "own.yaml").write_bytes(find_station("olszyny").read_bytes())
    for suffix in ("csv", "xlsx"):
        (tmp_path / f"own.timetable.{suffix}").write_text("number,from,to,track,pass\n1,L,S,1,06:10\n")
    zipped(tmp_path / "feed.zip", feed_files(load("olszyny")[0]))
    (exercise := tmp_path / "drill.yaml").write_text(
        "format: 1\ntitle: Drill\nstation: olszyny\ntimetable: feed.zip\nminutes: 1440\n"
        "goals: [{text: Accept, when: given L Pzk}]\n"
    )
    trainee.at_start_screen().free_page.stations.chosen.emit(station)
    box = trainee.window.findChild(QMessageBox)
    assert "xlsx: is not read" in box.text()
    box.accept()
    trainee.at_start_screen().course_page.exercise_chosen.emit(exercise)
    assert "feed.zip" in trainee.coach.brief.findChild(QMessageBox).text()


@pytest.mark.skipif(sys.platform != "linux", reason="desktop entries are Linux's")
def test_this_copy_is_added_to_the_applications_menu(trainee, monkeypatch):
    monkeypatch.setattr(sys, "executable", "/my $programs/100%/python")
    screen = trainee.at_start_screen()
    trainee.click(screen.menu_button)
    entry = desktop_entry.place().read_text(encoding="utf-8")
    assert r'Exec="/my \\$programs/100%%/python" -P -m nastawnia' in entry.splitlines()
    assert chosen_language() == "en"
    assert Path(re.search("Icon=(.*)", entry)[1]).is_file()
    screen.reject()
    assert not trainee.launcher.usher.show_start_screen().menu_button.isVisible()
    monkeypatch.setattr(sys, "executable", "/moved/python")
    assert desktop_entry.is_wanted()


def test_enter_with_no_name_goes_on_to_the_course_but_add_asks_for_one(trainee):
    screen = trainee.at_start_screen()
    assert screen.focusWidget() is screen.name_line
    trainee.press("Return", screen)
    assert screen.focusWidget() is screen.course_page.tree
    trainee.click(screen.add_button)
    assert screen.focusWidget() is screen.name_line
