"""Long work in steps: its progress, its waits, its failures and its end."""

import gc
import os
import sys
import threading
import time
from functools import partial

import pytest
from PySide6.QtCore import QObject
from shiboken6 import delete

from nastawnia.app import collector
from nastawnia.app.background import importing
from nastawnia.app.elsewhere import elsewhere
from nastawnia.app.job import Job, Slices
from nastawnia.language import Message, current_language, set_language
from nastawnia.steps import finish, waiting_for


@pytest.fixture
def owner(qapp):
    return QObject()


def endless(ends):
    try:
        while True:
            yield Message("Page {number}…", number=7)
    finally:
        ends.append("closed")


def test_work_tells_of_its_progress_until_it_is_cancelled(owner, qtbot):
    job, ends = Job(owner), []
    job.start(endless(ends), ends.append)
    with qtbot.waitSignal(job.progressed) as told:
        assert job.is_running
    job.cancel()
    assert (told.args, ends, job.is_running) == (["Page 7…"], ["closed"], False)


def test_work_ends_with_its_successor_and_with_its_window(owner):
    job, ends = Job(owner), []
    job.start(endless(ends))
    job.start(endless(ends))
    assert ends == ["closed"]
    delete(owner)
    assert ends == ["closed", "closed"]


def test_work_inside_other_work_has_no_time_of_its_own(monkeypatch):
    clock = [1e9]
    monkeypatch.setattr("nastawnia.app.job.monotonic", lambda: clock[0])
    time_slice = Slices()
    with time_slice():
        clock[0] += 1
        with time_slice() as is_over:
            assert is_over()
    with time_slice() as is_over:
        assert is_over()
    clock[0] += 0.001
    with time_slice() as is_over:
        assert not is_over()


def test_the_event_loop_turns_during_a_wait_and_no_garbage_is_collected(owner, qtbot):
    job, gate, results = Job(owner), threading.Event(), []
    job.start(waiting_for(partial(gate.wait, 30)), results.append)
    qtbot.wait(20)
    assert (job.is_running, gc.isenabled()) == (True, False)
    gate.set()
    job.finish()
    assert (results, gc.isenabled()) == ([True], True)


def test_a_wait_needs_no_window():
    assert finish(waiting_for(threading.current_thread)) is threading.main_thread()


def test_only_the_trouble_of_a_file_is_a_failure(owner, tmp_path):
    job, failures = Job(owner), []
    job.start(waiting_for((tmp_path / "absent").read_text), on_failure=failures.append)
    job.finish()
    job.start(waiting_for(partial(int, "x")), on_failure=failures.append)
    with pytest.raises(ValueError, match="invalid literal"):
        job.finish()
    assert ([type(each) for each in failures], job.is_running) == ([FileNotFoundError], False)


def test_another_process_computes_in_the_same_language():
    set_language("pl")
    assert finish(elsewhere(os.getpid)) != os.getpid()
    assert finish(elsewhere(current_language)) == "pl"


def test_cancelling_ends_the_other_process(owner):
    job, results = Job(owner), []
    job.start(elsewhere(partial(time.sleep, 3600)), results.append)
    job.cancel()
    assert (results, job.is_running) == ([], False)


def test_what_another_process_cannot_do_is_done_here(monkeypatch, tmp_path):
    with pytest.raises(ValueError, match="invalid literal"):
        finish(elsewhere(partial(int, "x")))
    monkeypatch.setattr("sys.executable", str(tmp_path / "absent"))
    assert finish(elsewhere(os.getpid)) == os.getpid()


def test_old_garbage_is_collected_once_its_station_is_left(qapp):
    class Knot:
        def __del__(self):
            ends.append("collected")

    ends, knot = [], Knot()
    knot.itself = knot
    with collector.collecting_here():
        gc.collect()
        del knot
        collector.collect_if_due()
        assert ends == []
        collector.review_all()
        collector.collect_if_due()
        assert ends == ["collected"]


def test_a_module_is_imported_in_another_thread(qapp, tmp_path, monkeypatch):
    (tmp_path / "large_library.py").write_text("import threading\nwhere = threading.current_thread().name")
    monkeypatch.syspath_prepend(tmp_path)
    job, usual = Job(qapp), sys.getswitchinterval()
    job.start(importing("large_library"))
    job.finish()
    assert sys.modules.pop("large_library").where == "errand"
    assert sys.getswitchinterval() == pytest.approx(usual, abs=2e-6)
