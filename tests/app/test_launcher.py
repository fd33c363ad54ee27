"""The program as it really starts: on the wall clock, with its recorder, its autosave and its settings."""

from pathlib import Path

import pytest
from launching import PromptLauncher
from PySide6.QtWidgets import QFileDialog, QMessageBox

from nastawnia.app import folders, saved_shift
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.symbology.labels import Group
from nastawnia.symbology.paints import SYMBOL
from person import LEFT
from shelf import loaded


@pytest.fixture
def launch(qtbot, qapp):
    launchers = []

    def open_station(name="olszyny", record=None):
        launchers.append(PromptLauncher(qapp))
        launchers[-1].open(*loaded(name)[:2], record)
        return launchers[-1]

    yield open_station
    for each in launchers:
        each.close()


def give(window, command):
    window.desk.seat.send(Submit(command))
    window.desk.tick()
    window.refresh()


def colour(window, name):
    return str(window.picture.paints(name)[SYMBOL].look)


def block(folder):
    folder.parent.mkdir(parents=True, exist_ok=True)
    folder.write_text("a file in the way")


def test_a_first_start_runs_records_and_shows_the_hints_until_dismissed(launch, qtbot):
    window = launch().window
    started = window.desk.shift.now
    qtbot.waitUntil(lambda: window.desk.shift.now > started)
    assert window.hint_bar.isVisible()
    assert len(list(folders.recordings().glob("*-olszyny.sqlite"))) == 1
    qtbot.mouseClick(window.hint_bar.dismiss_button, LEFT)
    assert not launch().window.hint_bar.isVisible()


def test_an_unwritable_store_is_an_alarm_and_stops_nothing(launch, qtbot):
    """Ie-104 §13.8."""
    block(folders.recordings())
    window = launch().window
    give(window, "A F Pociąg")
    assert colour(window, "A") == "green"
    assert "the recorder has failed" in window.alarm_pane.model.rows[-1].cells[-1]
    assert "not recorded yet" in window.information_pane.failure.text()
    folders.recordings().unlink()
    folders.recordings().mkdir()
    qtbot.waitUntil(lambda: not window.information_pane.failure.text())
    assert not window.alarm_pane.alarms[-1].lasting


def test_a_corrupt_store_is_an_alarm_and_its_events_are_rescued(launch, tmp_path, capsys):
    store = tmp_path / "store.sqlite"
    launch(record=store).close()
    store.write_bytes(store.read_bytes()[:4096] + b"\xff" * 30_000)
    running = launch(record=store)
    give(running.window, "A F Pociąg")
    assert colour(running.window, "A") == "green"
    assert "the recorder has failed" in running.window.alarm_pane.model.rows[-1].cells[-1]
    running.close()
    (rescued,) = folders.recordings().glob("*-rescued.sqlite")
    assert str(rescued) in capsys.readouterr().err
    recording = Recording(rescued)
    assert "route A-F is locked" in [each.text for each in recording.records()]
    recording.close()


def test_another_station_replaces_the_window_unless_its_file_is_bad(launch):
    running = launch()
    running.window.station_chosen.emit("missing.yaml")
    assert "no such file" in running.window.message.text()
    running.window.station_chosen.emit("wierzbno")
    assert running.window.windowTitle().startswith("Wierzbno")


def test_a_worked_shift_is_autosaved_on_leaving_and_resumes_paused(launch):
    running = launch()
    running.window.files.change_station("olszyny")
    assert saved_shift.autosaves() == []
    give(running.window, "A F Pociąg")
    running.window.files.change_station("wierzbno")
    running.window.files.resume(*saved_shift.autosaves())
    assert (colour(running.window, "A"), running.window.desk.paused) == ("green", True)


def test_a_shift_that_cannot_be_autosaved_is_not_ended_without_asking(launch, qtbot):
    block(folders.autosaves())
    window = launch().window
    give(window, "A F Pociąg")
    for answer, stays in (("Carry on", True), ("End the shift", False)):
        window.leave(window.close)
        question = window.findChildren(QMessageBox)[-1]
        assert "cannot be saved" in question.text()
        qtbot.mouseClick(next(each for each in question.buttons() if each.text() == answer), LEFT)
        assert window.isVisible() is stays


def test_save_and_resume_through_the_dialogs(launch, tmp_path):
    running = launch()
    give(running.window, "A F Pociąg")

    def answer(name):
        dialog = running.window.findChildren(QFileDialog)[-1]
        dialog.fileSelected.emit(str(tmp_path / name))
        dialog.reject()

    running.window.files.ask_where_to_save()
    answer("mine.shift")
    give(running.window, "A Stój")
    (tmp_path / "bad.shift").write_text("no")
    running.window.files.ask_what_to_resume()
    answer("bad.shift")
    assert (colour(running.window, "A"), "not a saved shift" in running.window.message.text()) == (
        "red",
        True,
    )
    running.window.files.ask_what_to_resume()
    answer("mine.shift")
    assert colour(running.window, "A") == "green"


def test_the_running_shift_is_replayed_and_taken_over(launch, qtbot):
    running = launch()
    first = running.window
    give(first, "A F Pociąg")
    first.desk.advance(5_000)
    give(first, "A Stój")
    first.files.replay_own()
    (replay,) = running.others
    replay.seek(replay.player.recorded.begins + 4_000)
    qtbot.mouseClick(replay.transport.take_over_button, LEFT)
    qtbot.waitUntil(lambda: running.window is not first and not running.others)
    assert colour(running.window, "A") == "green"


def test_the_arrangement_is_remembered_for_each_station(launch):
    running = launch("dolina")
    window = running.window
    window.pictures.open(overview=True).resize(500, 400)
    window.pictures.open("Rz").resize(600, 300)
    window.panes.docks[window.timetable_pane].setFloating(True)
    window.switches["sections"].setChecked(True)
    window.tools.show_uzk()
    window.tools.show_log()
    running.close()
    assert launch().window.pictures.windows == []
    window = launch("dolina").window
    found = [(each.is_overview, each.post, each.size().toTuple()) for each in window.pictures.windows]
    assert found == [(True, "", (500, 400)), (False, "Rz", (600, 300))]
    assert window.panes.docks[window.timetable_pane].isFloating()
    assert (
        window.tools.uzk.isVisible(),
        window.tools.log.isVisible(),
        Group.SECTIONS in window.pictures.labels,
    ) == (True,) * 3


def test_damaged_settings_are_ignored(launch):
    running = launch()
    running.close()
    (settings,) = Path(running._settings.fileName()).parent.glob("settings.ini")
    settings.write_text(
        "[arrangement-olszyny]\ngeometry=@ByteArray(x)\npanes=3\npictures\\size=1\npictures\\1\\post=Z"
    )
    window = launch().window
    assert (window.isVisible(), window.pictures.windows) == (True, [])


def test_traffic_is_planned_while_the_present_shift_goes_on(launch, qtbot):
    running = launch()
    first = running.window
    first.traffic_chosen.emit()
    assert (running.window, first.message.text()) == (first, "Planning the trains…")
    qtbot.waitUntil(lambda: running.window is not first, timeout=60_000)
    assert running.timetable.services


def test_planned_traffic_does_not_replace_a_station_opened_meanwhile(launch):
    running = launch()
    running.window.traffic_chosen.emit()
    running.window.station_chosen.emit("wierzbno")
    running.editors.planning.finish()
    assert running.window.windowTitle().startswith("Wierzbno")
