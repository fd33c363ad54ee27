"""The subcommands that open a window."""

from pathlib import Path
from typing import Annotated

import typer

from nastawnia.app import folders, saved_shift
from nastawnia.app.arguments import Dispatcher, RecordFile, TimetableFile
from nastawnia.app.display import application
from nastawnia.app.opening import open_station, prepare_qt, start_qt, take_duty
from nastawnia.app.terminal import BAD_INPUT, stop
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.language import Message, _
from nastawnia.stations.bundle import DEFAULT_STATION, find_station
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.steps import finish


def open_workstation(
    station: Annotated[str | None, typer.Argument(metavar="[STATION]")] = None,
    timetable: TimetableFile = None,
    record: RecordFile = None,
    dispatcher: Dispatcher = "",
) -> None:
    open_station(station, timetable, record, dispatcher).run()


def course() -> None:
    launcher = open_station(DEFAULT_STATION)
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
    prepare_qt()
    saved = saved_shift.resume(file)
    launcher = start_qt()
    take_duty(finish(launcher.resuming(saved, record)), dispatcher)
    del saved
    launcher.run()


def replay(file: Annotated[Path, typer.Argument(metavar="FILE")]) -> None:
    # A bad file is named even where there is no display.
    Recording(file).close()
    launcher = start_qt()
    finish(launcher.replaying(file))
    launcher.run()


def catalogue(pdf: Annotated[Path | None, typer.Option(metavar="FILE")] = None) -> None:
    if pdf is None:
        launcher = start_qt()
        finish(launcher.opening_catalogue())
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

    prepare_qt()
    document = None if station is None else open_document(find_station(station))
    launcher = start_qt()
    finish(launcher.editors.editing(document))
    del document
    launcher.run()
