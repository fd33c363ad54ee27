"""Measures the workstation on a station, beside a baseline from the same run."""

import json
import multiprocessing
import tempfile
from contextlib import closing
from pathlib import Path
from time import perf_counter
from typing import Annotated

import typer

from nastawnia.app.bench.figures import BASELINE, Figures
from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.terminal import BAD_INPUT, Format, stop
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import _, current_language
from nastawnia.stations.bundle import find_station
from nastawnia.stations.finder import read_station
from nastawnia.stations.timetable_file import write_sheet
from nastawnia.stations.timetables.sheet import sheet_of

TRAINS_AN_HOUR = 60


def bench(
    station: Annotated[str, typer.Argument(metavar="STATION")],
    form: Annotated[Format, typer.Option("--format", case_sensitive=False)] = Format.TEXT,
) -> None:
    from nastawnia.stations.generator import generate

    path = find_station(station)
    plan = read_station(path)[0]
    trains = generate(plan, per_hour=TRAINS_AN_HOUR, hours=1, crowded=True)
    with tempfile.TemporaryDirectory() as name:
        folder, timetable = Path(name), Path(name) / "trains.yaml" if trains.services else None
        if timetable:
            write_sheet(sheet_of(trains), timetable)
        figures = _with_window(path, timetable, folder) | _simulated_hour(plan, trains, folder)
    rounded = {key: value if value is None else round(value, 2) for key, value in figures.items()}
    print(
        json.dumps({"station": plan.name, **rounded}, indent=1) if form is Format.JSON else _as_text(rounded)
    )


def _with_window(station: Path, timetable: Path | None, folder: Path) -> Figures:
    """In a new process, so that its start and its memory are its own."""
    from nastawnia.app.bench.window import measure

    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=measure, args=(station, timetable, folder, current_language(), theirs))
    start: Figures = {}
    began = perf_counter()
    process.start()
    theirs.close()
    try:
        with ours:
            for key in ("first_frame_ms", "first_record_ms"):
                ours.recv()
                start[key] = (perf_counter() - began) * 1000
            figures: Figures = ours.recv()
    except EOFError:
        stop(BAD_INPUT, _("The window could not be measured."))
    finally:
        process.join()
    return figures | start


def _simulated_hour(station: Station, trains: Timetable, folder: Path) -> Figures:
    with closing(Desk(station, trains, VirtualClock(), folder / "hour.sqlite")) as desk:
        began = perf_counter()
        desk.seat.send(Submit("ANP"))
        for _minute in range(60):
            desk.advance(60_000)
        return {
            "simulated_hour_ms": (perf_counter() - began) * 1000,
            "trains_generated": len(trains.services),
            "trains_completed": sum(run.is_over for run in desk.shift.world.runs.values()),
        }


def _as_text(figures: Figures) -> str:
    def row(key: str, value: float | None) -> str:
        baseline = figures[BASELINE]
        ratio = (
            f"{value / baseline:10.1f} \N{MULTIPLICATION SIGN}"
            if value and baseline and key.endswith("_ms")
            else ""
        )
        return f"{key:26}{'—' if value is None else value:>10}{ratio}"

    return "\n".join(row(key, value) for key, value in figures.items())
