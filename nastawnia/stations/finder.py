"""Loads a station or a control area, and the timetable beside it."""

from pathlib import Path

from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.stations.area_file import is_area, read_area, split_source
from nastawnia.stations.bundle import TIMETABLE_SUFFIX, find_station
from nastawnia.stations.problems import Problem
from nastawnia.stations.station_file import StationFile
from nastawnia.stations.timetable_file import read_timetable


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
    beside = path.with_name(path.stem + TIMETABLE_SUFFIX)
    if timetable is None and beside.is_file():
        timetable = beside
    return station, read_timetable(timetable, station) if timetable else None, warnings
