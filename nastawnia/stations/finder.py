"""Finds a station by its path or its bundled name, and the timetable beside it."""

import os
from pathlib import Path

from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import Message, fold
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.station_file import read_station
from nastawnia.stations.timetable_file import read_timetable

BUNDLED = Path(__file__).parent / "bundled"
DEFAULT_STATION = "olszyny"

_TIMETABLE_SUFFIX = ".timetable.yaml"


def bundled_stations() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.yaml") if not path.name.endswith(_TIMETABLE_SUFFIX))


def find_station(name: str) -> Path:
    path = Path(name)
    if not os.path.isfile(path) and fold(name) in bundled_stations():  # noqa: PTH113 - Path raises on odd names
        return BUNDLED / f"{fold(name)}.yaml"
    if not os.path.exists(path):  # noqa: PTH110
        cause = Message(
            "there is no such file, and the bundled stations are {names}", names=tuple(bundled_stations())
        )
        raise BadFileError(Problem(path, None, cause))
    return path


def load(name: str, timetable: Path | None = None) -> tuple[Station, Timetable | None, list[Problem]]:
    """A station, the timetable given or the one beside it, and the warnings."""
    path = find_station(name)
    station, warnings = read_station(path)
    beside = path.with_name(path.stem + _TIMETABLE_SUFFIX)
    if timetable is None and beside.is_file():
        timetable = beside
    return station, read_timetable(timetable, station) if timetable else None, warnings
