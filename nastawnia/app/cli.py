"""The `nastawnia` command."""

import io
import locale
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nastawnia.app import exercise_commands, folders, log_commands, route_report, saved_shift, verify_command
from nastawnia.app.bench.command import bench
from nastawnia.app.classroom import commands as classroom
from nastawnia.app.course.report import check_name, write_report
from nastawnia.app.display import NoDisplayError, application
from nastawnia.app.script.runner import ScriptFailedError, run_on
from nastawnia.app.tables.records import Table
from nastawnia.app.terminal import BAD_INPUT, FAILED, Format, stop
from nastawnia.app.timetable import command as timetable_command
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.commands.table import DUTY_CODE
from nastawnia.interlocking.layout.elements import Point, Signal
from nastawnia.interlocking.recorder.errors import AlteredError, RecorderError
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.language import LANGUAGES, N_, Message, _, set_language, suggestion
from nastawnia.stations.bundle import DEFAULT_STATION, find_station
from nastawnia.stations.finder import load, read_station
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import read_text
from nastawnia.stations.timetable_file import open_timetable
from nastawnia.training.exercises.course import find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.exercises.model import Script

if TYPE_CHECKING:
    from nastawnia.app.workstation.launcher import Launcher
    from nastawnia.app.workstation.window import Workstation


StationName = Annotated[str, typer.Argument(metavar="STATION")]
TimetableFile = Annotated[Path | None, typer.Option(metavar="FILE")]
Dispatcher = Annotated[str, typer.Option(metavar="NAME")]
RecordFile = Annotated[Path | None, typer.Option(metavar="FILE")]


def _launcher() -> "Launcher":
    qt = application(on_screen=True)
    from nastawnia.app.workstation.launcher import Launcher

    return Launcher(qt)


def _work(launcher: "Launcher", window: "Workstation", dispatcher: str) -> None:
    if dispatcher.strip():
        window.desk.seat.send(Submit(f"{DUTY_CODE} {dispatcher}"))
    launcher.run()


def open_workstation(
    station: Annotated[str | None, typer.Argument(metavar="[STATION]")] = None,
    timetable: TimetableFile = None,
    record: RecordFile = None,
    dispatcher: Dispatcher = "",
) -> None:
    plan, trains, warnings = load(DEFAULT_STATION if station is None else station, timetable)
    timetable_command.warn(warnings if timetable else [])
    launcher = _launcher()
    window = launcher.open(plan, trains, record)
    # Whoever has said what to work needs no choice of it.
    if station is None and not (timetable or record or dispatcher) and launcher.usher.shows_at_start:
        launcher.usher.show_start_screen()
    _work(launcher, window, dispatcher)


def course() -> None:
    plan, trains, _warnings = load(DEFAULT_STATION)
    launcher = _launcher()
    launcher.open(plan, trains)
    launcher.usher.show_start_screen()
    launcher.run()


def resume(
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]")] = None,
    record: RecordFile = None,
    dispatcher: Dispatcher = "",
) -> None:
    file = file or next(iter(saved_shift.autosaves()), None)
    if file is None:
        raise BadFileError(Problem(folders.autosaves(), None, Message("there is no autosave yet")))
    saved = saved_shift.resume(file)
    launcher = _launcher()
    _work(launcher, launcher.resume(saved, record), dispatcher)


def replay(file: Annotated[Path, typer.Argument(metavar="FILE")]) -> None:
    # A bad file is named even where there is no display.
    Recording(file).close()
    launcher = _launcher()
    launcher.replay(file)
    launcher.run()


def catalogue(pdf: Annotated[Path | None, typer.Option(metavar="FILE")] = None) -> None:
    if pdf is None:
        launcher = _launcher()
        launcher.catalogue()
        launcher.run()
        return
    application(on_screen=False)
    from nastawnia.app.catalogue.pdf import export_pdf

    try:
        export_pdf(pdf)
    except OSError:
        stop(BAD_INPUT, _("{file} cannot be written").format(file=pdf))


def edit(station: Annotated[str | None, typer.Argument(metavar="[STATION]")] = None) -> None:
    from nastawnia.app.editor.document.storage import open_document

    # A bad file is named even where there is no display.
    document = None if station is None else open_document(find_station(station))
    launcher = _launcher()
    launcher.edit(document)
    launcher.run()


def check(
    station: StationName,
    timetable: TimetableFile = None,
    everything: Annotated[bool, typer.Option("--all")] = False,
) -> None:
    from nastawnia.app.design import design_report

    plan, trains, warnings = load(station, timetable)
    for warning in warnings:
        print(_("warning: {problem}").format(problem=warning))
    for line in design_report(plan, find_station(station), everything=everything):
        print(line)
    layout = plan.layout
    print(
        _(
            "{name} is valid. Points: {points}, signals: {signals}, sections: {sections}, routes: "
            "{routes}, trains: {trains}."
        ).format(
            name=plan.name,
            points=len(layout.all(Point)),
            signals=len(layout.all(Signal)),
            sections=len(layout.sections),
            routes=len(plan.routes),
            trains=len(trains.services) if trains else 0,
        )
    )


def routes(
    station: StationName,
    form: Annotated[
        route_report.Format, typer.Option("--format", case_sensitive=False)
    ] = route_report.Format.TEXT,
    table: Annotated[Table | None, typer.Option(case_sensitive=False)] = None,
) -> None:
    if table and not form.has_tables:
        stop(BAD_INPUT, _("--table needs --format csv or html"))
    plan, _warnings = read_station(find_station(station))
    if form.has_tables and isinstance(sys.stdout, io.TextIOWrapper):
        # These are files, whatever the console's encoding.
        sys.stdout.reconfigure(encoding="utf-8")
    print(route_report.report(plan, form, table), end="")


def run(
    station: StationName,
    script: Annotated[Path, typer.Argument(metavar="SCRIPT")],
    record: RecordFile = None,
    gui: Annotated[bool, typer.Option("--gui")] = False,
    timetable: TimetableFile = None,
) -> None:
    plan, _warnings = read_station(find_station(station))
    trains, warnings = open_timetable(timetable, plan) if timetable else (None, [])
    timetable_command.warn(warnings)
    steps = run_on(plan, trains, script, gui=gui, record=record)
    print(_("{file}: passed. Steps: {count}.").format(file=script, count=steps))


def exercises(form: Annotated[Format, typer.Option("--format", case_sensitive=False)] = Format.TEXT) -> None:
    print(exercise_commands.listing(as_json=form is Format.JSON))


def exercise(
    name: Annotated[str, typer.Argument(metavar="ID")],
    script: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
    model_answer: Annotated[bool, typer.Option("--model-answer")] = False,
    dispatcher: Dispatcher = "",
    seed: Annotated[int | None, typer.Option(metavar="N", min=0)] = None,
    record: RecordFile = None,
    report: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
) -> None:
    chosen = read_exercise(find_exercise(name))
    if script and model_answer:
        stop(BAD_INPUT, _("give either --script or --model-answer"))
    timetable_command.warn(chosen.warnings)
    if not script and not model_answer:
        if report:
            stop(BAD_INPUT, _("--report needs --script or --model-answer; in the window, the debrief has it"))
        launcher = _launcher()
        launcher.usher.begin(chosen, " ".join(dispatcher.split()), seed, record)
        launcher.run()
        return
    if report:
        check_name(report)
    answer = Script(read_text(script), 0) if script else chosen.answer
    if answer is None:
        raise BadFileError(Problem(chosen.path, None, Message("the key {key} is missing", key="answer")))
    marked = exercise_commands.mark(
        chosen, answer, script or chosen.path, trainee=dispatcher, seed=seed, record=record
    )
    print(exercise_commands.as_text(marked))
    if report:
        if report.suffix.lower() == ".pdf":
            application(on_screen=False)
        write_report(marked.report, report)
    sys.exit(0 if marked.passed else FAILED)


_COMMANDS: dict[str, tuple[Callable[..., None], str]] = {
    "open": (open_workstation, N_("Open the workstation. This is the default: `nastawnia [STATION]`.")),
    "edit": (edit, N_("Draw or change a station in the editor.")),
    "check": (check, N_("Validate a station and its timetable.")),
    "routes": (routes, N_("Print a station's route table.")),
    "timetable": (timetable_command.timetable, N_("Preview, convert or generate a timetable.")),
    "run": (run, N_("Run a script in virtual time; with --gui, through the real window.")),
    "verify": (verify_command.verify, N_("Search a station for unsafe states.")),
    "bench": (bench, N_("Measure the workstation's speed and memory on a station.")),
    "course": (course, N_("Open the start screen, with the course and the trainees' progress.")),
    "exercises": (exercises, N_("List the exercises of the course.")),
    "exercise": (exercise, N_("Open an exercise; with --script or --model-answer, mark it with no window.")),
    "serve": (classroom.serve, N_("Host a class.")),
    "join": (classroom.join, N_("Take a seat in a class; with --script, work it with no window.")),
    "resume": (resume, N_("Go on with a saved shift; with no FILE, with the newest autosave.")),
    "replay": (replay, N_("Play a recording back.")),
    "catalogue": (catalogue, N_("Show every symbol in every state; with --pdf, write them to a file.")),
}
_LOG_COMMANDS: dict[str, tuple[Callable[..., None], str]] = {
    "verify": (log_commands.verify, N_("Check that a recording or an export has not been altered.")),
    "export": (log_commands.export, N_("Write a recording's events to a .txt, .csv or .pdf file.")),
}


def system_language() -> str:
    names = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    try:
        name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    except ValueError:
        name = ""
    return "pl" if name.lower().startswith(("pl", "polish")) else "en"


def _take_language(arguments: list[str]) -> str:
    """`--lang` may stand anywhere, and must be known before even the help is built."""
    language = system_language()
    while found := [index for index, each in enumerate(arguments) if each.partition("=")[0] == "--lang"]:
        _option, joined, language = arguments.pop(found[0]).partition("=")
        if not joined and found[0] < len(arguments):
            language = arguments.pop(found[0])
    return language.lower()


def main(argv: Sequence[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console that lacks Polish letters must not turn a message into a traceback.
            stream.reconfigure(errors="backslashreplace")
    arguments = list(sys.argv[1:] if argv is None else argv)
    language = _take_language(arguments)
    if language not in LANGUAGES:
        stop(BAD_INPUT, _("--lang takes pl or en"))
    set_language(language)
    if arguments == ["--version"]:
        from importlib.metadata import version

        print(f"nastawnia {version('nastawnia')}")
        return
    if not arguments or arguments[0] not in (*_COMMANDS, "log", "--help"):
        if len(arguments) > 1 and not arguments[0].startswith("-") and not arguments[1].startswith("-"):
            hint = suggestion(arguments[0], [*_COMMANDS, "log"])
            stop(BAD_INPUT, _("there is no command {name}{hint}").format(name=arguments[0], hint=hint))
        arguments.insert(0, "open")
    try:
        _program()(arguments, prog_name="nastawnia")
    except (ScriptFailedError, AlteredError) as failure:
        stop(FAILED, str(failure))
    except (BadFileError, RecorderError, NoDisplayError) as error:
        stop(BAD_INPUT, str(error))


def _program() -> typer.Typer:
    def group(commands: dict[str, tuple[Callable[..., None], str]], summary: str) -> typer.Typer:
        made = typer.Typer(
            add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False, help=summary
        )
        for name, (function, words) in commands.items():
            made.command(name, help=_(words))(function)
        return made

    program = group(
        _COMMANDS,
        _(
            "A dispatcher's workstation trainer. STATION is a file or a bundled station's name. "
            "--lang pl|en sets the language."
        ),
    )
    program.add_typer(group(_LOG_COMMANDS, _("Check or export a recording.")), name="log")
    return program
