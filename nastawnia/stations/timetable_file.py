"""Reads a timetable in any of its formats, checks it against its station, and writes it."""

import os
import re
from datetime import date
from pathlib import Path

from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import Message
from nastawnia.stations.archive import is_archive, open_archive
from nastawnia.stations.fields import Findings
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import MAX_BYTES, read_bytes, text_of, too_large, write_text
from nastawnia.stations.timetables import csv_file, table, yaml_sheet
from nastawnia.stations.timetables.calls import train_number
from nastawnia.stations.timetables.gtfs import feed
from nastawnia.stations.timetables.sheet import Sheet, check, sheet_of, stray_cells
from nastawnia.stations.timetables.trains import timetable_from, timetable_in
from nastawnia.stations.yaml_nodes import parse_yaml

__all__ = [
    "WRITTEN",
    "is_feed",
    "open_sheet",
    "open_timetable",
    "read_timetable",
    "timetable_in",
    "train_number",
    "write_sheet",
]

_YAML = (".yaml", ".yml")
WRITTEN = (*_YAML, ".csv")

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_timetable(path: Path, station: Station) -> Timetable:
    return open_timetable(path, station)[0]


def open_timetable(path: Path, station: Station, day: date | None = None) -> tuple[Timetable, list[Problem]]:
    """With the warnings. `day` chooses among the days of a GTFS feed. Raises BadFileError."""
    findings = Findings(path)
    contents = _contents(findings, station, day)
    if isinstance(contents, str):
        return timetable_from(path, parse_yaml(path, contents), station)
    try:
        timetable, warnings = check(contents, path, station)
    except BadFileError as error:
        raise BadFileError(*findings.errors, *error.problems) from None
    with findings.stage():
        return timetable, [*findings.warnings, *warnings]


def open_sheet(path: Path, station: Station, day: date | None = None) -> tuple[Sheet, list[Problem]]:
    """The table, with its trains not yet checked, and what was skipped in reading it. Raises BadFileError."""
    findings = Findings(path)
    with findings.stage():
        contents = _contents(findings, station, day)
    return yaml_sheet.sheet_in(path, contents) if isinstance(contents, str) else contents, findings.warnings


def is_feed(path: Path) -> bool:
    return os.path.isdir(path) or path.suffix.lower() == ".zip" or _is_in_feed(path)  # noqa: PTH112


def _is_in_feed(path: Path) -> bool:
    return path.name in (*feed.FILES, "agency.txt") and os.path.isfile(path.with_name("stop_times.txt"))  # noqa: PTH113


def _contents(findings: Findings, station: Station, day: date | None) -> Sheet | str:
    """A table, or the text of a YAML file. What a file holds counts for more than its name."""
    path = findings.path
    if os.path.isdir(path) or _is_in_feed(path):  # noqa: PTH112 - Path raises on odd names
        return _imported(
            feed.feed_in_folder(path.parent if _is_in_feed(path) else path), findings, station, day
        )
    data = read_bytes(path, feed.MAX_BYTES if path.suffix.lower() not in (*WRITTEN, ".xlsx") else MAX_BYTES)
    if is_archive(data):
        with open_archive(path, data) as archive:
            if "[Content_Types].xml" in archive.namelist():
                from nastawnia.stations.timetables import xlsx_file

                return table.sheet_in(xlsx_file.grid_of(archive, findings), findings)
            if "mimetype" not in archive.namelist():
                return _imported(feed.feed_in_archive(path, archive), findings, station, day)
    if is_archive(data) or data.startswith(_OLD_EXCEL):
        cause = Message("this kind of workbook is not read; save it as .xlsx with no password, or as .csv")
        raise BadFileError(Problem(path, None, cause))
    if len(data) > MAX_BYTES:
        raise too_large(path, MAX_BYTES)
    text = text_of(path, data)
    if path.suffix.lower() in _YAML or re.search(r"""(?im)^[ \t{"']*format["' ]*:[\s"']*\d""", text):
        return text
    if (separator := csv_file.separator_of(text)) or path.suffix.lower() in (".csv", ".tsv"):
        return table.sheet_in(csv_file.grid_of(path, text, separator) if separator else [], findings)
    return text


def _imported(files: feed.Feed, findings: Findings, station: Station, day: date | None) -> Sheet:
    from nastawnia.stations.timetables.gtfs.reader import read_feed

    timetable, notes = read_feed(files, station, day)
    findings.warnings += notes
    return sheet_of(timetable)


def write_sheet(sheet: Sheet, path: Path) -> None:
    """Whole or not at all, in the format that the name asks for. Raises BadFileError."""
    suffix = path.suffix.lower()
    if suffix not in WRITTEN:
        raise BadFileError(Problem(path, None, Message("a timetable's name must end in .yaml or .csv")))
    findings = Findings(path)
    with findings.stage():
        # What could not be opened again is not written.
        for rows in sheet.numbered().trains() if suffix in _YAML else ():
            calls = [row for row in rows if not row.is_blank]
            if calls and not calls[0]["number"]:
                findings.error(calls[0].line, Message("the key {key} is missing", key="number"))
            for line, cause in stray_cells(calls):
                findings.error(line, cause)
    try:
        write_text(path, yaml_sheet.as_yaml(sheet) if suffix in _YAML else csv_file.as_csv(sheet))
    except OSError as error:
        raise BadFileError(
            Problem(path, None, Message("cannot be written: {cause}", cause=error.strerror))
        ) from None
