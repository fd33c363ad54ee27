"""`nastawnia timetable`: previews, converts and generates with no window."""

from pathlib import Path
from typing import Annotated

import typer

from nastawnia.app.terminal import BAD_INPUT, stop, warn
from nastawnia.language import _
from nastawnia.stations.bundle import find_station
from nastawnia.stations.finder import read_station, timetable_beside
from nastawnia.stations.timetable_file import is_feed, open_sheet, open_timetable, write_sheet
from nastawnia.stations.timetables.gtfs.calendar import date_in
from nastawnia.stations.timetables.headings import heading_of
from nastawnia.stations.timetables.sheet import COLUMNS, COMMENT, TRUTHS, Sheet, check, sheet_of


def timetable(
    station: Annotated[str, typer.Argument(metavar="STATION")],
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]")] = None,
    per_hour: Annotated[
        int | None, typer.Option("--generate", metavar="TRAINS_AN_HOUR", min=1, max=120)
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", min=0)] = None,
    hours: Annotated[int | None, typer.Option(metavar="N", min=1, max=24)] = None,
    date: Annotated[str | None, typer.Option("--date", metavar="YYYY-MM-DD")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
) -> None:
    path = find_station(station)
    plan = read_station(path)[0]
    if per_hour and (file or date):
        stop(BAD_INPUT, _("give either FILE or --generate"))
    if per_hour:
        from nastawnia.app.timetable.traffic import workable_traffic
        from nastawnia.stations.generator import shortfall

        trains = workable_traffic(plan, seed=seed or 0, per_hour=per_hour, hours=hours or 2)
        cause = shortfall(trains, per_hour, hours or 2)
        if not trains.services:
            stop(BAD_INPUT, str(cause))
        sheet, warnings = sheet_of(trains), [str(cause)] if cause else []
    else:
        file, day = file or timetable_beside(path), date_in(date or "")
        if seed is not None or hours:
            stop(BAD_INPUT, _("--seed and --hours need --generate"))
        if file is None:
            stop(
                BAD_INPUT,
                _("{name} has no timetable; name a FILE, or try --generate 6").format(name=plan.name),
            )
        if date and day is None:
            stop(BAD_INPUT, _("{value} is not a date such as 2026-05-07").format(value=date))
        if date and not is_feed(file):
            stop(BAD_INPUT, _("--date applies only to a GTFS feed"))
        if is_feed(file):
            sheet, notes = open_sheet(file, plan, day)
            trains = check(sheet, file, plan)[0]
        else:
            trains, notes = open_timetable(file, plan)
            # A copy keeps its repeats and comments, while a preview shows every train.
            sheet = open_sheet(file, plan)[0] if out else sheet_of(trains)
        warnings = list(map(str, notes))
    warn(warnings)
    if out:
        write_sheet(sheet, out)
    else:
        print(as_text(sheet), end="\n\n")
    print(_("Start: {start}. Trains: {count}.").format(start=sheet.start, count=len(trains.services)))


def as_text(sheet: Sheet) -> str:
    keys = [
        key for key in COLUMNS if key == "number" or (key != COMMENT and any(row[key] for row in sheet.rows))
    ]
    lines = [list(map(heading_of, keys))]
    lines += ([row[key] and "x" if key in TRUTHS else row[key] for key in keys] for row in sheet.rows)
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
