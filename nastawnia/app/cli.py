"""The `nastawnia` command. A subcommand's module is imported only when it is called for."""

import io
import locale
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from nastawnia.app.display import NoDisplayError, is_on_screen
from nastawnia.app.language_choice import chosen_language
from nastawnia.app.script.failure import ScriptFailedError
from nastawnia.app.terminal import BAD_INPUT, FAILED, stop
from nastawnia.interlocking.recorder.errors import AlteredError, RecorderError
from nastawnia.language import LANGUAGES, N_, _, set_language, suggestion
from nastawnia.stations.problems import BadFileError
from nastawnia.tuning import tune_python

if TYPE_CHECKING:
    import typer

_Commands = dict[str, tuple[str, str]]
"""Each with its function, as `module:name` within this package, and its help."""

_COMMANDS: _Commands = {
    "open": (
        "window_commands:open_workstation",
        N_("Open the workstation. This is the default: `nastawnia [STATION]`."),
    ),
    "edit": ("window_commands:edit", N_("Draw or change a station in the editor.")),
    "check": ("station_commands:check", N_("Validate a station and its timetable.")),
    "routes": ("station_commands:routes", N_("Print a station's route table.")),
    "timetable": ("timetable.command:timetable", N_("Preview, convert or generate a timetable.")),
    "run": ("station_commands:run", N_("Run a script in virtual time; with --gui, through the real window.")),
    "verify": ("verify_command:verify", N_("Search a station for unsafe states.")),
    "bench": ("bench.command:bench", N_("Measure the workstation's speed and memory on a station.")),
    "course": (
        "window_commands:course",
        N_("Open the start screen, with the course and the trainees' progress."),
    ),
    "exercises": ("exercise_commands:exercises", N_("List the exercises of the course.")),
    "exercise": (
        "exercise_commands:exercise",
        N_("Open an exercise; with --script or --model-answer, mark it with no window."),
    ),
    "serve": ("classroom.commands:serve", N_("Host a class.")),
    "join": ("classroom.commands:join", N_("Take a seat in a class; with --script, work it with no window.")),
    "resume": (
        "window_commands:resume",
        N_("Go on with a saved shift; with no FILE, with the newest autosave."),
    ),
    "replay": ("window_commands:replay", N_("Play a recording back.")),
    "catalogue": (
        "window_commands:catalogue",
        N_("Show every symbol in every state; with --pdf, write them to a file."),
    ),
}
_LOG_COMMANDS: _Commands = {
    "verify": ("log_commands:verify", N_("Check that a recording or an export has not been altered.")),
    "export": ("log_commands:export", N_("Write a recording's events to a .txt, .csv or .pdf file.")),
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
    language = chosen_language() or system_language()
    while found := [index for index, each in enumerate(arguments) if each.partition("=")[0] == "--lang"]:
        _option, joined, language = arguments.pop(found[0]).partition("=")
        if not joined and found[0] < len(arguments):
            language = arguments.pop(found[0])
    return language.lower()


def _names_no_command(arguments: list[str]) -> bool:
    """Then `open` is meant."""
    return not arguments or arguments[0] not in (*_COMMANDS, "log", "--help")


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
    if argv is None:
        tune_python(opens_window=_names_no_command(arguments) or arguments[0] == "open")
    try:
        _dispatch(arguments)
    except (ScriptFailedError, AlteredError) as failure:
        stop(FAILED, str(failure))
    except (BadFileError, RecorderError, NoDisplayError) as error:
        stop(BAD_INPUT, str(error))
    except Exception as error:
        if not is_on_screen():
            raise
        from nastawnia.app.workstation.last_resort import tell_of_failed_start

        tell_of_failed_start(error)
        sys.exit(FAILED)


def _dispatch(arguments: list[str]) -> None:
    if _names_no_command(arguments):
        plain = [each for each in arguments[:2] if not each.startswith("-")]
        if len(plain) == 2:
            hint = suggestion(arguments[0], [*_COMMANDS, "log"])
            stop(BAD_INPUT, _("there is no command {name}{hint}").format(name=arguments[0], hint=hint))
        if plain == arguments:
            from nastawnia.app.opening import open_station

            open_station(arguments[0] if arguments else None).run()
            sys.exit(0)
        arguments.insert(0, "open")
    _program(arguments[0])(arguments, prog_name="nastawnia")


def _program(called: str) -> "typer.Typer":
    import typer

    def group(commands: _Commands, summary: str) -> typer.Typer:
        made = typer.Typer(
            add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False, help=summary
        )
        for name, (place, words) in commands.items():
            module, _colon, function = place.partition(":")
            made.command(name, help=_(words))(getattr(import_module(f"nastawnia.app.{module}"), function))
        return made

    program = group(
        {name: each for name, each in _COMMANDS.items() if called in (name, "--help")},
        _(
            "A dispatcher's workstation trainer. STATION is a file or a bundled station's name. "
            "--lang pl|en sets the language."
        ),
    )
    program.add_typer(
        group(_LOG_COMMANDS if called == "log" else {}, _("Check or export a recording.")), name="log"
    )
    return program
