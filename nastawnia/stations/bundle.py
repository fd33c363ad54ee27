"""Finds a station's file by its path or its bundled name."""

import os
import re
from pathlib import Path

from nastawnia.language import Message, fold
from nastawnia.stations.problems import BadFileError, Problem

BUNDLED = Path(__file__).parent / "bundled"
DEFAULT_STATION = "olszyny"
TIMETABLE_SUFFIX = ".timetable.yaml"


def bundled_stations() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.yaml") if not path.name.endswith(TIMETABLE_SUFFIX))


def bundled_titles() -> dict[str, str]:
    """Read off each file's `name` line: a menu cannot wait for all of them to be parsed."""
    texts = {name: (BUNDLED / f"{name}.yaml").read_text(encoding="utf-8") for name in bundled_stations()}
    return {name: re.findall(r"^name: (.*)", text, re.MULTILINE)[0] for name, text in texts.items()}


def find_station(name: str, folder: Path = Path()) -> Path:
    path = folder / name
    if not os.path.isfile(path) and fold(name) in bundled_stations():  # noqa: PTH113 - Path raises on odd names
        return BUNDLED / f"{fold(name)}.yaml"
    if not os.path.exists(path):  # noqa: PTH110
        cause = Message(
            "there is no such file, and the bundled stations are {names}", names=tuple(bundled_stations())
        )
        raise BadFileError(Problem(path, None, cause))
    return path
