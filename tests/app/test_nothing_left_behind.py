"""A day of lessons opens dozens of stations, so each must be given back whole."""

import gc
import mmap
import subprocess
import sys
import weakref
from datetime import date
from itertools import count, islice
from operator import attrgetter
from pathlib import Path

import pytest
from launching import PromptLauncher
from PySide6.QtCore import QEvent
from shiboken6 import isValid

from nastawnia.app import collector, folders
from nastawnia.app.saved_shift import SUFFIX, SavedShift, save
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.simulation.shift import Shift
from nastawnia.stations.finder import load
from pace import slow_cases
from rig import TESTS

SIDE_WINDOWS = [
    *(f"tools.show_{each}" for each in ("uzk", "log", "graphs", "instructor", "route_tables")),
    *(f"office.{each}" for each in ("show_orders", "show_books", "ask_for_plates", "hand_over")),
    "pictures.open",
    "coach.show_debrief",
]


@pytest.fixture(autouse=True)
def watched():
    """In place of the usual one, which keeps every shift until the test ends."""


@pytest.fixture
def launcher(qapp):
    with collector.collecting_here():
        made = PromptLauncher(qapp)
        yield made
        made.close()


def traces(window, station):
    return [weakref.ref(each) for each in (window, station, station.layout, next(iter(station.routes)))]


def left_of(traces, qtbot):
    qtbot.waitUntil(lambda: traces[0]() is None or not isValid(traces[0]()))
    # Windows with no parent go a turn later.
    qtbot.wait(20)
    collector.review_all()
    collector.collect_if_due()
    return [type(each()).__name__ for each in traces if each() is not None]


@pytest.mark.parametrize("name", ["zalesie", *slow_cases("dolina")])
def test_a_station_that_is_left_takes_all_its_windows_with_it(launcher, qtbot, name):
    def work():
        window = launcher.open(*load(name)[:2])
        window.desk.shift.watch()
        window.desk.seat.send(Submit("ANP"))
        window.desk.advance(20 * 60_000)
        for each in SIDE_WINDOWS:
            attrgetter(each)(window)()
            window.tools.finish_opening()
        assert {"orders", "books", "graphs", "instructor", "tables", "log"} <= window.tools.windows.keys()
        return traces(window, window.desk.seat.station)

    old = work()
    launcher.window.station_chosen.emit("olszyny")
    assert left_of(old, qtbot) == []


def test_a_replay_that_is_closed_gives_its_station_back(launcher, qtbot):
    window = launcher.open(*load("olszyny")[:2])
    window.desk.advance(60_000)
    window.files.replay_own()
    old = traces(launcher.others[0], launcher.others[0].player.station)
    launcher.others[0].close()
    assert left_of(old, qtbot) == []


def test_a_timetable_editor_that_is_closed_keeps_nothing(launcher, qtbot):
    launcher.open(*load("olszyny")[:2]).timetable_chosen.emit()
    old = traces(launcher.others[0], launcher.others[0].station)
    launcher.others[0].close()
    launcher.window.station_chosen.emit("zalesie")
    qtbot.wait(150)
    assert left_of(old, qtbot) == []


def test_a_window_that_is_given_up_at_any_step_leaves_no_widget(launcher, qapp):
    def widgets():
        qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return set(qapp.allWidgets())

    station, before = load("olszyny")[0], widgets()
    for taken in count(1):
        steps = launcher.seating(launcher.new_desk(station, None))
        if len(list(islice(steps, taken))) < taken:
            break
        steps.close()
        assert widgets() <= before
    assert taken > 6


def test_a_long_shift_has_its_old_garbage_collected_every_six_hours(launcher):
    class Knot:
        pass

    window = launcher.open(load("olszyny")[0], None)
    for _watch in range(2):
        knot = Knot()
        knot.itself, trace = knot, weakref.ref(knot)
        gc.collect()
        collector.collect_if_due()
        del knot
        for minutes, is_there in ((359, True), (1, False)):
            window.desk.advance(minutes * 60_000)
            window.refresh()
            collector.collect_if_due()
            assert (trace() is not None) is is_there


@pytest.mark.skipif(sys.platform != "linux", reason="only glibc keeps freed room")
def test_the_room_that_a_shift_has_freed_goes_back_to_the_system(launcher):
    def megabytes():
        return int(Path("/proc/self/statm").read_text().split()[1]) * mmap.PAGESIZE / 2**20

    window = launcher.open(load("olszyny")[0], None)
    window.desk.advance(0)
    # What is kept between the freed pieces stops the heap from shrinking by itself.
    _kept = [b"x" * 50_000 + bytes([each % 256]) for each in range(1_000)][::50]
    before = megabytes()
    window.desk.advance(60_000)
    window.refresh()
    collector.collect_if_due()
    assert megabytes() < before - 30


@pytest.mark.parametrize("command", ["olszyny", *slow_cases("course", "exercise axle-counter", "resume")])
def test_the_station_that_the_program_starts_with_is_given_back(command):
    saved = SavedShift(Shift(*load("olszyny")[:2]), date(2026, 1, 5))
    save(saved, folders.new_file(folders.autosaves(), "olszyny", SUFFIX))
    done = subprocess.run(
        [sys.executable, TESTS / "leaving.py", *command.split()],
        capture_output=True,
        text=True,
        timeout=60,
        check=False,
    )
    assert done.stdout == "given back\n", done.stderr
