"""`nastawnia serve` and `nastawnia join`."""

import gc
import signal
from contextlib import ExitStack
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING, Annotated

import typer

from nastawnia.app.classroom.defaults import DEFAULT_PORT, LOOPBACK
from nastawnia.app.desk import SPEEDS, real_clock
from nastawnia.app.opening import prepare_qt, start_qt
from nastawnia.app.terminal import BAD_INPUT, stop, warn
from nastawnia.language import _
from nastawnia.stations.finder import load
from nastawnia.steps import finish
from nastawnia.training.exercises import sitting
from nastawnia.training.exercises.course import find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise

if TYPE_CHECKING:
    from nastawnia.app.classroom.hosting import Hosting


Code = Annotated[str | None, typer.Option(metavar="CODE")]


def serve(
    station: Annotated[str | None, typer.Argument(metavar="[STATION]")] = None,
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535)] = DEFAULT_PORT,
    code: Code = None,
    instructor_code: Code = None,
    listen: Annotated[str, typer.Option(metavar="ADDRESS")] = LOOPBACK,
    tls: Annotated[bool, typer.Option("--tls")] = False,
    timetable: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
    exercise: Annotated[str | None, typer.Option(metavar="ID")] = None,
    calls: Annotated[bool, typer.Option("--calls")] = False,
    simulate: Annotated[list[str] | None, typer.Option(metavar="POST")] = None,
    paused: Annotated[bool, typer.Option("--paused")] = False,
    speed: Annotated[int, typer.Option(metavar="N")] = 1,
    resume: Annotated[str | None, typer.Option(metavar="FOLDER|last")] = None,
) -> None:
    from nastawnia.app.classroom import folder, hosting
    from nastawnia.app.classroom.door import codes_of
    from nastawnia.app.classroom.protocol import Form

    if [station, exercise, resume].count(None) != 2:
        stop(BAD_INPUT, _("give one of STATION, --exercise and --resume"))
    if (station is None and (timetable or calls or simulate)) or (
        resume and (code or instructor_code or paused or speed != 1)
    ):
        stop(
            BAD_INPUT,
            _("an exercise has its own trains and calls, and a resumed class its own codes and clock too"),
        )
    if speed not in SPEEDS:
        stop(BAD_INPUT, _("--speed takes one of {speeds}").format(speeds=", ".join(map(str, SPEEDS))))
    try:
        plan = folder.Plan(
            Form.PRIVATE if exercise else Form.SHARED, codes_of(code, instructor_code), paused, speed
        )
    except ValueError as error:
        stop(BAD_INPUT, error)
    try:
        shift = None
        if exercise is not None:
            chosen = read_exercise(find_exercise(exercise))
            warn(chosen.warnings)
            shift = sitting.begin(chosen, signed=False)
        elif station is not None:
            railway, trains, warnings = load(station, timetable)
            warn(warnings)
            shift = hosting.free_shift(railway, trains, calls_by_hand=calls, simulated=simulate or ())
        with hosting.open_door(listen, port) as listener:
            if shift is not None:
                place = folder.create(shift, plan)
            else:
                place = folder.newest() if resume == "last" else folder.ClassFolder(Path(resume or ""))
            _host(hosting.Hosting(place, listener, secure=tls))
    except hosting.CannotHostError as error:
        stop(BAD_INPUT, error)


def _host(hosting: "Hosting") -> None:
    # A full collection of all that is loaded would hold every seat up.
    gc.freeze()
    stopped = Event()
    hosting.ended.add_done_callback(lambda _ended: stopped.set())
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_signal: hosting.ask_to_stop())
    invitation = hosting.invitation
    caution = invitation.caution(_("Only this computer can join. --listen 0.0.0.0 lets others in."))
    print(
        *filter(None, (*invitation.for_trainees(), caution)),
        _("Instructor's code: {code}").format(code=invitation.instructor_code),
        _("The class is kept in {folder}. Ctrl+C ends it.").format(folder=hosting.folder.path),
        sep="\n",
        flush=True,
    )
    # Windows does not interrupt an endless wait.
    while not stopped.wait(0.2):
        pass
    if troubles := hosting.stop():
        stop(BAD_INPUT, "\n".join(map(str, troubles)))
    print(_("The marks are in {file}.").format(file=hosting.folder.marks))


def join(
    address: Annotated[str, typer.Argument(metavar="HOST:PORT")],
    code: Annotated[str, typer.Option(metavar="CODE")],
    dispatcher: Annotated[str, typer.Option(metavar="NAME")] = "",
    fingerprint: Annotated[str, typer.Option(metavar="TEXT")] = "",
    script: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
) -> None:
    from nastawnia.app.classroom.connection import CannotJoinError, Connection, address_of
    from nastawnia.app.classroom.remote_desk import RemoteDesk
    from nastawnia.app.classroom.seat_script import run_at

    if script is None:
        prepare_qt()
    try:
        desk = RemoteDesk(Connection(address_of(address, fingerprint), code, dispatcher), real_clock)
    except CannotJoinError as error:
        stop(BAD_INPUT, _("The class cannot be joined: {cause}").format(cause=error))
    with ExitStack() as unless_seated:
        unless_seated.callback(desk.close)
        if script is not None:
            print(_("{file}: passed. Steps: {count}.").format(file=script, count=run_at(desk, script)))
            return
        launcher = start_qt()
        finish(launcher.classes.taking_seat(desk))
        # The window closes the desk, and gives its station back then.
        unless_seated.pop_all()
    del desk
    launcher.run()
