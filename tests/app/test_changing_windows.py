"""A window is made in steps, and all sorts of things can happen between two of them."""

import socket
from contextlib import closing
from itertools import count, islice
from threading import Event

import pytest
from PySide6.QtWidgets import QApplication

from nastawnia.app import folders
from nastawnia.app.background import abandonable
from nastawnia.app.classroom import folder
from nastawnia.app.classroom.dialogs import HostDialog, JoinDialog
from nastawnia.app.job import Job
from nastawnia.app.replay.player import Player
from nastawnia.app.workstation.launcher import Launcher
from nastawnia.app.workstation.window import Workstation
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.symbology.paints import SYMBOL
from shelf import loaded

PATIENCE = 60_000


@pytest.fixture
def launcher(qapp):
    made = Launcher(qapp)
    made.open(*loaded("olszyny")[:2])
    yield made
    made.close()


def settle(qtbot, launcher):
    qtbot.waitUntil(lambda: not launcher.changing.is_running, timeout=PATIENCE)


def titles():
    shown = (each for each in QApplication.topLevelWidgets() if each.isVisible())
    return [each.windowTitle() for each in shown if isinstance(each, Workstation)]


def test_the_old_window_works_until_the_new_one_is_there(launcher, qtbot):
    old = launcher.window
    old.station_chosen.emit("wierzbno")
    assert (launcher.window, old.isVisible()) == (old, True)
    assert QApplication.overrideCursor() is not None
    settle(qtbot, launcher)
    assert launcher.window.desk.seat.station.name == "Wierzbno"
    assert QApplication.overrideCursor() is None


def test_the_last_choice_wins(launcher, qtbot):
    before = titles()
    launcher.window.station_chosen.emit("wierzbno")
    launcher.window.station_chosen.emit("zalesie")
    settle(qtbot, launcher)
    assert (launcher.window.desk.seat.station.name, len(titles())) == ("Zalesie", len(before))


def test_a_change_of_shift_does_not_give_way_to_a_side_window(launcher, qtbot):
    launcher.window.station_chosen.emit("wierzbno")
    launcher.window.catalogue_chosen.emit()
    settle(qtbot, launcher)
    assert (launcher.window.desk.seat.station.name, launcher.others) == ("Wierzbno", [])
    launcher.window.catalogue_chosen.emit()
    settle(qtbot, launcher)
    assert len(launcher.others) == 1


def test_whoever_closes_the_window_meanwhile_gets_no_other(launcher):
    launcher.window.station_chosen.emit("wierzbno")
    launcher.window.close()
    assert (launcher.window, launcher.changing.is_running) == (None, False)


def test_a_change_that_is_given_up_at_any_step_leaves_the_old_shift_and_closes_the_new(launcher):
    old = launcher.window
    for taken in count(1):
        steps = launcher.seating(desk := launcher.new_desk(old.desk.seat.station, None))
        if len(list(islice(steps, taken))) < taken:
            break
        steps.close()
        assert (launcher.window, old.isVisible(), desk.recorder) == (old, True, None)
        assert list(folders.recordings().glob("*")) == []
    assert (taken > 3, launcher.window.desk) == (True, desk)


def test_a_file_that_cannot_be_read_is_named_in_the_old_window(launcher, qtbot, tmp_path):
    old = launcher.window
    old.station_chosen.emit(str(tmp_path / "absent.yaml"))
    settle(qtbot, launcher)
    assert (launcher.window, "absent.yaml" in old.message.text()) == (old, True)


def test_whoever_cancels_the_dialog_meanwhile_hosts_no_class(launcher, qtbot):
    old = launcher.window
    old.hosting_chosen.emit()
    settle(qtbot, launcher)
    with closing(socket.create_server(("127.0.0.1", 0))) as probe:
        port = probe.getsockname()[1]
    dialog = old.findChild(HostDialog)
    dialog.port.setValue(port)
    dialog.go_button.click()
    dialog.reject()
    assert (launcher.changing.is_running, launcher.window, launcher.classes.hosting) == (False, old, None)
    socket.create_server(("127.0.0.1", port)).close()
    assert folder.earlier() == []


def test_a_dialog_whose_attempt_has_failed_cancels_nothing_else(launcher, qtbot):
    launcher.window.joining_chosen.emit()
    settle(qtbot, launcher)
    dialog = launcher.window.findChild(JoinDialog)
    for field in (dialog.name, dialog.address, dialog.code):
        field.setText("no address")
    dialog.go_button.click()
    assert "is not an address" in dialog.message.text()
    launcher.window.station_chosen.emit("wierzbno")
    dialog.reject()
    settle(qtbot, launcher)
    assert launcher.window.desk.seat.station.name == "Wierzbno"


def test_a_wait_that_is_abandoned_holds_nobody_up_and_its_result_is_discarded(qapp, qtbot):
    answered, discarded, job = Event(), [], Job(qapp)
    job.start(abandonable(lambda: answered.wait(PATIENCE / 1000), discarded.append))
    job.cancel()
    assert discarded == []
    answered.set()
    qtbot.waitUntil(lambda: discarded == [True], timeout=PATIENCE)


def test_two_shifts_that_begin_together_have_a_recording_each(launcher):
    station = launcher.window.desk.seat.station
    with closing(launcher.new_desk(station, None)) as one, closing(launcher.new_desk(station, None)) as other:
        assert one.recorder.path != other.recorder.path


def test_the_first_clock_waits_for_the_recorder(launcher, qtbot):
    desk = launcher.window.desk
    began = desk.shift.now
    assert (desk.is_yet_to_record, list(folders.recordings().glob("*.sqlite"))) == (True, [])
    qtbot.waitUntil(lambda: desk.shift.now > began, timeout=PATIENCE)
    with closing(Recording(*folders.recordings().glob("*.sqlite"))) as recording:
        assert recording.key_shot(recording.shifts()[0].id, began) is not None


def test_a_command_given_before_the_recorder_is_on_is_recorded_and_replayed(launcher):
    desk = launcher.window.desk
    desk.seat.send(Submit("A STOP"))
    assert desk.is_yet_to_record
    launcher.close()
    with closing(Recording(*folders.recordings().glob("*.sqlite"))) as recording:
        player = Player(recording, recording.shifts()[0])
        assert str(player.screen.paints("A")[SYMBOL].look) == "pink"
        assert any("A STOP" in each.text.upper() for each in recording.records_numbered(range(1, 10)))
