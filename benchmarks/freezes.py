"""The longest that the windows go without answering, in each kind of long work.

python benchmarks/freezes.py [STATION] [--only PART ...]

A timer beats every millisecond in the real event loop, and the longest gap between two beats is the freeze.
"Own" leaves out the time for which Linux kept the window's thread waiting for a core, so other load hardly
changes it. The recording of 30 days is built on the first run, and stays in the temporary folder.
"""

import argparse
import gc
import os
import sqlite3
import sys
import tempfile
import traceback
from contextlib import closing
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from time import perf_counter

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog
from shiboken6 import isValid

from nastawnia.app.collector import collecting_here, set_aside
from nastawnia.app.desk import Desk, VirtualClock, real_clock
from nastawnia.app.display import application
from nastawnia.app.keys import signing_key
from nastawnia.app.saved_shift import AUTOSAVE_INTERVAL, SavedShift, save
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.recorder.seal import Seal
from nastawnia.interlocking.recorder.spans import stamp
from nastawnia.language import set_language
from nastawnia.simulation.inputs import HandIn
from nastawnia.stations.bundle import find_station
from nastawnia.stations.finder import load
from nastawnia.stations.generator import generate
from nastawnia.steps import finish
from nastawnia.training.paper.books import enter
from nastawnia.training.rulebook.terms import Book
from nastawnia.tuning import tune_python

LIMIT = 100
MINUTE, HOUR = 60_000, 3_600_000
RECORDS, DAYS = 1_700_000, 30
MONTH = Path(tempfile.gettempdir()) / "nastawnia-30-days.sqlite"
WAITS = Path("/proc/thread-self/schedstat")


def give_up(_kind, error, _trace):
    """Qt would carry on after an error in a slot, and wait for ever for the work to end."""
    traceback.print_exception(error)
    os._exit(2)


def now():
    """Milliseconds: by the wall clock, and less the waits for a core."""
    wall = perf_counter() * 1000
    return wall, wall - (int(WAITS.read_text().split()[1]) / 1e6 if WAITS.exists() else 0)


def watch(title, *acts, until=lambda: True, seconds=0.3, pause=0.25, least=0):
    """Does the acts with a pause after each, and goes on until the work is done and `seconds` have passed.

    A gap under `least` is not printed.
    """
    loop, timer = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    waiting, worst, began = list(acts), [0, 0], perf_counter()
    last, acted, done = now(), 0, None

    def beat():
        nonlocal last, acted, done
        before, last = last, now()
        worst[:] = (max(most, end - start) for most, start, end in zip(worst, before, last, strict=True))
        if waiting:
            if perf_counter() > acted + pause:
                waiting.pop(0)()
                acted = perf_counter()
        elif done is None:
            done = perf_counter() if until() else None
        elif perf_counter() > done + seconds:
            loop.quit()

    timer.timeout.connect(beat)
    timer.start()
    loop.exec()
    timer.stop()
    took = perf_counter() - began
    if worst[1] >= least:
        print(
            f"{title:48}{worst[1]:8.0f}{worst[0]:8.0f}{took:9.1f}{'  missed' * (worst[1] > LIMIT)}",
            flush=True,
        )


def shown(window):
    window.resize(1920, 1080)
    window.show()
    qt.processEvents()
    return window


def choose(window, path):
    """In the file dialog that the window has opened."""
    dialog = next(each for each in window.findChildren(QFileDialog) if each.isVisible())
    dialog.fileSelected.emit(str(path))
    dialog.reject()


def export(title, name, act, *before):
    watch(title, *before, partial(act, folder / name), until=(folder / name).exists)
    (folder / name).unlink()


def scrolling(view):
    bar = view.verticalScrollBar()
    return [lambda share=share: bar.setValue(int(bar.maximum() * share)) for share in (0.5, 0, 0.9, 0.2, 1)]


def build_month():
    """Three hours of the control area under ANP, over and over, sealed as the recorder would."""
    station, draft = load("dolina")[0], folder / "month.sqlite"
    with closing(Desk(station, generate(station, per_hour=60, hours=3), VirtualClock(), draft)) as desk:
        desk.seat.send(Submit("ANP"))
        for _minute in range(180):
            desk.advance(MINUTE)
    with closing(sqlite3.connect(draft)) as store, store:
        seal = Seal.read(store)
        events = store.execute("SELECT shift, time, kind, subject, text, message FROM events").fetchall()
        film = store.execute("SELECT shift, time, kind, data FROM film").fetchall()
        start, copies = datetime.fromisoformat(events[0][1]), RECORDS // len(events)
        each_takes = (DAYS * 24 - 3) * HOUR // copies
        squeezed = each_takes / (3 * HOUR + 1)
        offsets = [(datetime.fromisoformat(row[1]) - start) * squeezed for row in events]
        for copy in range(copies):
            later = 3 * HOUR + copy * each_takes
            times = (stamp(start + timedelta(milliseconds=later) + offset) for offset in offsets)
            seal.append(store, "events", ((1, at, *row[2:]) for at, row in zip(times, events, strict=True)))
            begins = film[0][1]
            shots = ((1, begins + later + int((row[1] - begins) * squeezed), *row[2:]) for row in film)
            seal.append(store, "film", shots)
        seal.write(store, signing_key())
    draft.replace(MONTH)


def working():
    tools, speed = main.tools, main.clock_bar.speed_box
    watch("60x: opening the graphs", tools.show_graphs, until=lambda: tools.graphs)
    watch("60x: opening the recorder", tools.show_log)
    watch("60x: opening the instructor's window", tools.show_instructor, until=lambda: tools.instructor)
    watch("60x: opening the books", main.office.show_books)
    overview = partial(main.pictures.ask_for, overview=True)
    watch("60x: opening the overview", overview, until=lambda: main.pictures.windows)
    main.panes.bring_up(main.information_pane)
    speed.setCurrentIndex(speed.count() - 1)
    watch("60x: all of them open, with two autosaves", seconds=2 * AUTOSAVE_INTERVAL / 1000 + 2)
    watch("60x: collecting the oldest generation", gc.collect)
    speed.setCurrentIndex(0)
    for window in (*tools.windows.values(), *main.pictures.windows):
        window.close()


def another_launcher():
    # The window of the other parts is not this one's to search.
    set_aside()
    launcher = Launcher(qt)
    shown(launcher.open(station, trains))
    watch("a new window: getting ready", seconds=1.5)
    return launcher


def has_opened(launcher):
    return not launcher.changing.is_running and not launcher.editors.planning.is_running


def menus():
    """Every entry but Quit, each for the first time, and then the first zoom."""
    launcher = another_launcher()
    is_idle = partial(has_opened, launcher)

    def entries():
        return {each.text(): each for each in launcher.window.findChildren(QAction) if not each.menu()}

    view = launcher.window.picture.view
    watch("zooming in, and out again", *[partial(view.zoom, 2)] * 4, view.fit)
    # From the last, so that those which change the station come at the end.
    for title in reversed(entries()):
        if title and title != "Quit" and (entry := entries().get(title)) and entry.isEnabled():
            before = {each for each in qt.topLevelWidgets() if each.isVisible()}
            watch(f"menu: {title[:40]}", entry.trigger, until=is_idle, seconds=0.6, least=LIMIT / 2)
            for each in set(qt.topLevelWidgets()) - before - {launcher.window}:
                if isValid(each):
                    each.close()
    launcher.close()


def course():
    launcher = another_launcher()
    is_idle = partial(has_opened, launcher)
    watch("course: the start screen", launcher.window.start_screen_chosen.emit, until=is_idle)
    watch(
        "course: beginning an exercise",
        launcher.usher.start_screen.course_page.start_button.click,
        until=is_idle,
    )
    coach = launcher.window.coach
    watch("course: handing in", coach.brief.accept, partial(launcher.window.office.do, HandIn()))
    watch("course: beginning it again", coach.debrief.again_chosen.emit, until=is_idle)
    saved = folder / "resumed.shift"
    save(SavedShift(main.desk.shift, main.desk.day), saved)
    watch("resuming a saved shift", partial(launcher.window.files.resume, saved), until=is_idle)
    watch(
        "opening the station's file",
        partial(launcher.window.files.change_station, arguments.station),
        until=is_idle,
    )
    launcher.close()


def tables():
    def window():
        return main.tools.route_tables

    watch(
        "route tables: opening", main.tools.show_route_tables, until=lambda: window() and not window().is_busy
    )
    tabs = window().tabs
    for index, name in ((1, "cards"), (2, "conflicts")):
        watch(
            f"route tables: {name}", partial(tabs.setCurrentIndex, index), until=lambda: not window().is_busy
        )
    typing = [partial(window().search.setText, text) for text in ("1", "1-", "")]
    watch("route tables: searching", *typing, until=lambda: not window().is_busy)
    for form in ("csv", "html", "pdf"):
        export(f"route tables: {form}", f"tables.{form}", partial(window().save, form))
    window().close()


def papers():
    from nastawnia.app.catalogue.window import CatalogueWindow
    from nastawnia.app.timetable.window import TimetableWindow

    export("saving the shift", "saved.shift", main.files.save_to)
    duty = main.desk.staff.duty
    for number in range(300):
        enter(
            duty,
            Book.REGISTER,
            next(iter(duty.lines)),
            {"even": str(number), "track": "1", "arrived": "06:00"},
        )
    watch("a long book: opening", main.office.show_books, seconds=1)
    books = main.office.books
    watch("a long book: resizing", partial(books.resize, 1500, 800), seconds=1)
    books.output.ask_for_file()
    export(f"a book of {len(books.sheet.cells.rows)} rows: pdf", "book.pdf", partial(choose, books))
    books.close()
    watch("debrief: opening", main.coach.show_debrief)
    for form in ("csv", "pdf"):
        export(f"debrief: {form}", f"report.{form}", main.coach.debrief.save_to)
    main.coach.debrief.reject()
    editor = TimetableWindow(station)
    editor.show_timetable(trains)
    shown(editor)
    for form in ("csv", "yaml"):
        export(f"timetable of {len(trains.services)} trains: {form}", f"trains.{form}", editor.files.save_to)
    editor.close()
    catalogue = shown(CatalogueWindow())
    export("catalogue: pdf", "catalogue.pdf", catalogue.export_to)
    catalogue.close()


def traffic():
    from nastawnia.app.timetable.window import TimetableWindow

    editor = shown(TimetableWindow(station))
    generating = partial(editor.generate, seed=0, per_hour=6, start=6 * HOUR, hours=4)
    watch("traffic: for the timetable editor", generating, until=lambda: editor.draft.sheet.rows)
    editor.draft.saved = editor.draft.sheet
    editor.close()
    launcher = another_launcher()
    first = launcher.window
    watch("traffic: planning a new shift", first.traffic_chosen.emit)
    watch("traffic: opening that shift's window", until=lambda: launcher.window is not first, seconds=1.5)
    launcher.close()


def editing():
    from nastawnia.app.editor.document.storage import open_document
    from nastawnia.app.editor.window import Editor

    editor = shown(Editor(open_document(find_station(arguments.station))))

    def is_checked():
        return editor.reviewer.current is not None

    def rename():
        editor.change(lambda plan: plan.root.put("name", "Another name"))

    watch("editor: the live check", until=is_checked)
    watch("editor: a change", rename, seconds=0.1)
    watch("editor: its check, while panning", *[partial(editor.board.pan, 1)] * 12, until=is_checked)
    watch("editor: listing the routes", partial(editor.findings.setCurrentIndex, 1))
    watch("editor: undo", editor.undo, seconds=0.1)
    watch("editor: its check, with the routes in view", until=is_checked)
    watch("editor: verify, for five seconds", editor.trials.verify, seconds=5)
    watch("editor: cancelling verify", editor.trials.close)
    editor.close()


def recorder():
    from nastawnia.app.workstation.log_window import LogWindow

    windows = []

    def is_found():
        return windows[0].status.text().startswith("Records")

    def typing(field, text):
        return partial(field.setText, text), field.returnPressed.emit

    def open_log():
        windows.append(LogWindow(MONTH))
        windows[0].show()

    watch("30 days: opening", open_log, until=is_found)
    log, filters = windows[0], windows[0].filters
    watch(f"30 days: scrolling {log.rows.rowCount():,} records", *scrolling(log.table))
    watch("30 days: one kind", partial(filters.group.setCurrentIndex, 3), until=is_found)
    filters.group.setCurrentIndex(0)
    watch("30 days: one element", *typing(filters.element, "Dl:A"), until=is_found)
    filters.element.clear()
    watch("30 days: searching for words", *typing(filters.search, "route locked"), until=is_found)
    filters.search.clear()
    day = filters.shifts[0].midnight.date() + timedelta(days=DAYS // 2)
    hours = *typing(filters.since, f"{day} 08"), *typing(filters.until, f"{day} 11")
    watch("30 days: four hours of one day", *hours, until=is_found)
    export("30 days: those hours as pdf", "log.pdf", log.output.export_to)
    export("30 days: those hours as txt", "log.txt", log.output.export_to)
    log.output.scope.setCurrentIndex(1)
    export("30 days: all as csv", "log.csv", log.output.export_to)
    log.close()


def replay():
    launcher = Launcher(qt)
    opening = partial(launcher.change, launcher.replaying(MONTH))
    watch("30 days: opening the replay", opening, until=partial(has_opened, launcher))
    window = launcher.others[0]
    watch("30 days: checking the seal", until=lambda: not window.seal.text().startswith("Checking"))
    seeks = [partial(window.seek, day * 24 * HOUR) for day in (29, 3, 15)]
    watch("30 days: seeking", *seeks)
    watch("30 days: stepping", *(partial(window.step, forwards=way) for way in (True, False)))
    window.close()


PARTS = {
    each.__name__: each
    for each in (working, tables, papers, menus, course, traffic, editing, recorder, replay)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("station", nargs="?", default="dolina")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    arguments, sys.excepthook = parser.parse_args(), give_up
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ.update(XDG_DATA_HOME=name, XDG_CONFIG_HOME=name)
        set_language("en")
        if {"recorder", "replay"} & {*arguments.only} and not MONTH.exists():
            build_month()
        tune_python(opens_window=True)
        qt = application(on_screen=False)
        qt.setStyle("Fusion")
        from nastawnia.app.workstation.launcher import Launcher
        from nastawnia.app.workstation.readying import looking_ahead
        from nastawnia.app.workstation.window import Workstation

        station = load(arguments.station)[0]
        set_aside()
        trains = generate(station, per_hour=60, hours=8)
        main = shown(Workstation(Desk(station, trains, real_clock, folder / "shift.sqlite")))
        finish(looking_ahead(main))
        main.desk.seat.send(Submit("ANP"))
        for _minute in range(120):
            main.desk.advance(MINUTE)
        main.refresh()
        qt.processEvents()
        main.files.start_autosave()
        main.start_clock()
        print(f"{'Longest gap':48}{'own ms':>8}{'wall ms':>8}{'took s':>9}")
        with collecting_here():
            for part in arguments.only:
                PARTS[part]()
        main.close()
