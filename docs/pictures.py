"""Redraws every picture of the README and the manual: `python docs/pictures.py [FOLDER]`."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QRect
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QApplication, QWidget

from nastawnia.app.classroom import folder, hosting
from nastawnia.app.classroom.connection import Address, Connection
from nastawnia.app.classroom.defaults import DEFAULT_PORT, LOOPBACK
from nastawnia.app.classroom.door import codes_of
from nastawnia.app.classroom.protocol import Form
from nastawnia.app.classroom.remote_desk import RemoteDesk
from nastawnia.app.desk import Desk, VirtualClock, real_clock
from nastawnia.app.display import application
from nastawnia.app.editor.document.laying import lay
from nastawnia.app.editor.document.placing import place
from nastawnia.app.editor.document.signalling import propose_signals
from nastawnia.app.editor.document.templates import EMPTY
from nastawnia.app.editor.window import Editor
from nastawnia.app.workstation.launcher import Launcher
from nastawnia.app.workstation.window import Workstation
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.timetable import Timetable
from nastawnia.stations.finder import load
from nastawnia.steps import finish
from nastawnia.training.exercises import sitting
from nastawnia.training.exercises.course import find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise

Pictures = Iterator[tuple[str, QPixmap]]


def grab(window: QWidget, width: int, height: int) -> QPixmap:
    window.showNormal()
    window.resize(width, height)
    for _each in range(3):
        QApplication.processEvents()
    return window.grab()


def wait_until(condition: Callable[[], object]) -> None:
    end = time.monotonic() + 60
    while not condition():
        if time.monotonic() > end:
            raise TimeoutError
        QApplication.processEvents()
        time.sleep(0.02)


def work(window: Workstation, *steps: int | str) -> None:
    """Each is seconds to wait, or a command."""
    for step in steps:
        if isinstance(step, str):
            window.desk.seat.send(Submit(step))
        window.desk.advance(0 if isinstance(step, str) else step * 1000)
    window.refresh()


def workstation(_launcher: Launcher) -> Pictures:
    station, timetable, _warnings = load("wierzbno")
    assert timetable is not None
    start = (7 * 60 + 12) * 60_000
    trains = Timetable(start, tuple(each for each in timetable.services if (each.due or 0) > start))
    with closing(Workstation(Desk(station, trains, VirtualClock()))) as window:
        work(window, 10, "G1 Pzk", "B N Pociąg", 380, "G1 Ko", "T2 Pzk", "R F Pociąg")
        work(window, 120, "G1 Pzk", "T1 Wbl", "B M Pociąg", 10, "M T1 Pociąg", 60)
        yield "workstation", grab(window, 1500, 800)


def course(launcher: Launcher) -> Pictures:
    launcher.open(*load("olszyny")[:2])
    yield "start-screen", grab(launcher.usher.show_start_screen(), 1160, 620)
    launcher.close()
    shift = sitting.begin(read_exercise(find_exercise("first-train")))
    with closing(Workstation(Desk(shift.station, None, VirtualClock(), begun=shift))) as window:
        grab(window, 1366, 700)
        work(window, 45, "L Pzk", 1)
        yield "lesson", grab(window, 1366, 700)


def classroom(launcher: Launcher) -> Pictures:
    plan = folder.Plan(Form.SHARED, codes_of("K7PD-4MXA"), paused=True)
    kept = folder.create(hosting.free_shift(*load("dolina")[:2]), plan)
    host = hosting.Hosting(kept, hosting.open_door(LOOPBACK, 0))
    invitation = host.invitation

    def join(code: str, name: str = "") -> RemoteDesk:
        return RemoteDesk(Connection(Address(LOOPBACK, invitation.port, ""), code, name), real_clock)

    with ExitStack() as stack:
        stack.callback(host.stop)
        stack.callback(launcher.close)
        # Shown as a class that is open to a classroom's network would be.
        shown = invitation._replace(address="192.168.1.20", port=DEFAULT_PORT)
        finish(launcher.classes.taking_seat(join(invitation.instructor_code), shown))
        window = launcher.classes.class_window
        assert window is not None
        for number, post in enumerate(("Dl", "Bz", "Cs"), start=1):
            desk = stack.enter_context(closing(join(invitation.code, f"Trainee {number}")))
            box = window.post_boxes[post]
            wait_until(lambda: box.findText(f"Trainee {number}") >= 0)  # noqa: B023 - called at once
            box.activated.emit(box.findText(f"Trainee {number}"))
            desk.seat.send(Submit(f"{post} ZPO"))
        window.simulate_button.click()
        window.clock_button.click()
        wait_until(lambda: all(row.cells[1] for row in window.trainees.model.rows))
        yield "class-window", grab(window, 1100, 540)


def editor(_launcher: Launcher) -> Pictures:
    def drawing() -> QPixmap:
        canvas.select(set())
        window.findings.setFocus()
        grab(window, 1366, 620)
        return canvas.grab(QRect(0, canvas.spot_of(-7j).y(), canvas.width(), round(10.5 * canvas.zoom)))

    window = Editor(EMPTY.document())
    canvas = window.page.canvas
    grab(window, 1366, 620)
    window.change(lambda plan: [lay(plan, 0, 64), lay(plan, 16, 32 - 4j)])
    yield "editor-track", drawing()
    window.change(lambda plan: [lay(plan, 32 - 4j, 48), place(plan, "line", 0), place(plan, "line", 64)])
    yield "editor-lines", drawing()
    window.change(lambda plan: [place(plan, "platform", 32 - 2j), propose_signals(plan)])
    window.page.select_all()
    canvas.go_to(window.document.plan.named("So"))
    window.findings.filter.setText("A-")
    window.findings.enter(window.findings.routes)
    yield "editor-window", grab(window, 1366, 620)
    window.files.draft.discard()
    window.document.begin_here()
    window.close()


def main(target: Path) -> None:
    with TemporaryDirectory() as home:
        # The user's own progress and settings must not show, nor be changed.
        os.environ.update(XDG_DATA_HOME=home, XDG_CONFIG_HOME=home, QT_QPA_PLATFORM="offscreen")
        launcher = Launcher(application(on_screen=False))
        for scene in (workstation, course, classroom, editor):
            for name, picture in scene(launcher):
                if not picture.save(str(path := target / f"{name}.png")):
                    sys.exit(f"{path} cannot be written")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
