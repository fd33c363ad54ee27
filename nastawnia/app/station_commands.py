"""The subcommands that check a station, print its routes, and run a script on it."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from nastawnia.app import route_report
from nastawnia.app.arguments import RecordFile, StationName, TimetableFile
from nastawnia.app.tables.records import Table
from nastawnia.app.terminal import BAD_INPUT, stop, warn
from nastawnia.interlocking.layout.elements import Point, Signal
from nastawnia.language import _
from nastawnia.stations.bundle import find_station
from nastawnia.stations.finder import load, read_station
from nastawnia.stations.timetable_file import open_timetable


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
    from nastawnia.app.script.runner import run_on

    plan, _warnings = read_station(find_station(station))
    trains, warnings = open_timetable(timetable, plan) if timetable else (None, [])
    warn(warnings)
    steps = run_on(plan, trains, script, gui=gui, record=record)
    print(_("{file}: passed. Steps: {count}.").format(file=script, count=steps))
