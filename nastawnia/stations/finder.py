"""Loads a station or a control area, and the timetable beside it."""

import os
from pathlib import Path

from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import Message
from nastawnia.stations.area_file import is_area, read_area, split_source
from nastawnia.stations.bundle import TIMETABLE_SUFFIX, find_station
from nastawnia.stations.problems import Problem
from nastawnia.stations.station_file import StationFile
from nastawnia.stations.timetable_file import open_timetable


def read_station(path: Path) -> tuple[Station, list[Problem]]:
    """The station or area, and the warnings about it. Raises BadFileError."""
    file = StationFile(path)
    return read_area(file) if is_area(file) else (file.read(), file.findings.warnings)


def read_copy(holder: Path, source: str) -> Station:
    """The station that a recording or a saved shift carries. Raises BadFileError."""
    own, posts = split_source(source)
    file = StationFile(holder, own)
    return read_area(file, posts)[0] if is_area(file) else file.read()


def load(name: str, timetable: Path | None = None) -> tuple[Station, Timetable | None, list[Problem]]:
    """A station, the timetable given or the one beside it, and the warnings."""
    path = find_station(name)
    station, warnings = read_station(path)
    if timetable is None and (beside := _timetables_beside(path)):
        timetable = beside[0]
        cause = Message("is not read, since there is {file} too", file=timetable.name)
        warnings = [*warnings, *(Problem(each, None, cause) for each in beside[1:])]
    if timetable is None:
        return station, None, warnings
    trains, remarks = open_timetable(timetable, station)
    return station, trains, [*warnings, *remarks]


def timetable_beside(station: Path) -> Path | None:
    return next(iter(_timetables_beside(station)), None)


def _timetables_beside(station: Path) -> list[Path]:
    first = station.with_name(station.stem + TIMETABLE_SUFFIX)
    return list(filter(os.path.isfile, map(first.with_suffix, (".yaml", ".csv", ".xlsx"))))
