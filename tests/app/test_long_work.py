"""What the windows do while a file is being written, and when they are closed meanwhile."""

import os
import threading

import pytest
from PySide6.QtWidgets import QMessageBox

from nastawnia.app import saved_shift
from nastawnia.app.catalogue.window import CatalogueWindow
from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.workstation.window import Workstation
from nastawnia.interlocking.commands.entry import Submit
from shelf import loaded


@pytest.fixture
def clock():
    return VirtualClock()


@pytest.fixture
def window(clock, qtbot, tmp_path):
    made = Workstation(Desk(*loaded("olszyny")[:2], clock, tmp_path / "shift.sqlite"))
    qtbot.addWidget(made)
    return made


@pytest.fixture
def disk(window, monkeypatch):
    """No file is flushed until this is set."""
    ready = threading.Event()
    monkeypatch.setattr(os, "fsync", lambda _file: ready.wait(10))
    yield ready
    ready.set()


def test_a_save_holds_the_shift_as_it_was_and_outlives_the_window(window, disk, tmp_path):
    then = window.desk.shift.now
    window.files.save_to(path := tmp_path / "mine.shift")
    window.desk.advance(60_000)
    assert not path.exists()
    disk.set()
    window.close()
    assert saved_shift.resume(path).shift.now == then


def test_an_autosave_under_way_does_not_overwrite_the_last(window, disk, clock):
    window.files.start_autosave()
    window.desk.seat.send(Submit("ANP"))
    clock.now += 30_500
    window.refresh()
    window.desk.advance(60_000)
    assert not window.files.autosave.path.exists()
    disk.set()
    window.close()
    assert [saved_shift.resume(each).shift.now for each in saved_shift.autosaves()] == [window.desk.shift.now]


def test_leaving_during_an_export_asks_first(window, disk, qtbot, tmp_path):
    window.tools.show_log()
    window.tools.log.output.export_to(path := tmp_path / "log.txt")
    window.leave(window.close)
    question = window.findChild(QMessageBox)
    assert question.text() == "An export is not finished yet. End it all the same?"
    question.reject()
    disk.set()
    qtbot.waitUntil(path.exists)


def test_the_end_of_a_pause_is_not_running_time(window, clock):
    then = window.desk.shift.now
    window.clock_bar.pause_button.setChecked(True)
    clock.now += 100
    window.clock_bar.pause_button.setChecked(False)
    clock.now += 20
    window.desk.tick()
    assert window.desk.shift.now == then + 20


def test_the_catalogues_pdf_can_be_cancelled(qtbot, tmp_path):
    catalogue = CatalogueWindow()
    qtbot.addWidget(catalogue)
    catalogue.export_to(tmp_path / "a.pdf")
    qtbot.waitUntil(lambda: catalogue.statusBar().currentMessage().startswith("Writing… "))
    catalogue.stop_button.click()
    catalogue.close()
    assert (list(tmp_path.iterdir()), catalogue.statusBar().currentMessage()) == ([], "")
