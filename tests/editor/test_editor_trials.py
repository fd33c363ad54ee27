"""The ways into the editor, and from it to trains, verification and tables."""

import pytest
from PySide6.QtCore import QProcess

from nastawnia.app.cli import main
from nastawnia.app.editor.verifying import VerifyDialog
from nastawnia.app.workstation.actions import with_keys
from nastawnia.language import set_language
from shelf import loaded


def test_one_key_sets_trains_running_and_another_leads_back(edit, launcher):
    instructor = edit("Passing place")
    instructor.press("F5")
    desk = launcher.window.desk
    events = []
    desk.event_listeners.append(events.extend)
    desk.advance(10 * 60_000)
    assert {"itLi", "iz1", "iz11", "itSo"} <= {event.subject for event in events}
    next(it for it in with_keys(launcher.window.menuBar()) if it.shortcut() == "Shift+F4").trigger()
    assert launcher.others == [instructor.window]
    assert launcher.window.clock_bar.pause_button.isChecked()


def test_verification_runs_apart_and_can_be_cancelled(edit, qtbot):
    instructor = edit("Terminus")
    instructor.press("F6")
    dialog = instructor.window.trials.verification
    process = dialog.process
    qtbot.waitUntil(lambda: dialog.verdict.text().startswith("Searching: "), timeout=30_000)
    assert process.state() is QProcess.ProcessState.Running
    dialog.button.click()
    assert process.state() is QProcess.ProcessState.NotRunning
    assert instructor.shown(VerifyDialog) is None


@pytest.mark.parametrize(
    ("report", "status", "verdict"),
    [
        ("Safe", 0, "No unsafe state was found"),
        ("<b>", 1, "The station is unsafe"),
        ("", 1, "The search could not"),
    ],
)
def test_the_verdict_follows_the_command(edit, qtbot, monkeypatch, report, status, verdict):
    start, script = QProcess.start, f"print(end={report!r}); raise SystemExit({status})"
    monkeypatch.setattr(
        QProcess, "start", lambda process, program, _: start(process, program, ["-S", "-c", script])
    )
    instructor = edit("Terminus")
    instructor.press("F6")
    dialog = instructor.window.trials.verification
    qtbot.waitUntil(dialog.progress.isHidden)
    assert dialog.verdict.text().startswith(verdict)
    assert dialog.report.toPlainText() == report


def test_the_tables_and_the_timetable_open_on_what_is_drawn(edit):
    instructor = edit("Terminus")
    instructor.set("name", "Mine")
    instructor.press("F7")
    instructor.press("F8")
    assert ["Mine" in each.windowTitle() for each in instructor.window.trials.windows] == [True, True]


def test_the_start_screen_and_the_station_menu_lead_to_the_editor(launcher):
    window = launcher.open(*loaded("olszyny")[:2])
    launcher.usher.show_start_screen().free_page.editor_button.click()
    assert launcher.usher.start_screen is None
    menu = window.menuBar().actions()[0].menu()
    next(each for each in menu.actions() if each.text() == "Edit a copy of this station").trigger()
    assert [each.station_name for each in launcher.others] == ["New station", "Olszyny"]


def test_it_fits_a_small_screen_and_no_key_is_taken_twice(edit):
    set_language("pl")
    window = edit("Junction").window
    assert window.minimumSizeHint().width() < 1100
    assert window.minimumSizeHint().height() < 600
    keys = [key.toString() for action in with_keys(window.menuBar()) for key in action.shortcuts()]
    assert len(keys) == len(set(keys))


def test_a_file_that_is_not_yaml_is_named_on_the_command_line(tmp_path, capsys):
    (file := tmp_path / "bad.yaml").write_text("a: [")
    with pytest.raises(SystemExit, match="2"):
        main(["edit", str(file)])
    assert "bad.yaml:" in capsys.readouterr().err
