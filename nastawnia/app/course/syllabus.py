"""The exercises on offer: the course's, and those in the instructor's folder."""

import os
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from nastawnia.app import folders
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.text import read_text
from nastawnia.training.exercises.course import FOLDER, Chapter, Listed, course, listed
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.office import Sitting

_SUFFIXES = (".yaml", ".yml")


class Offer(NamedTuple):
    chapters: list[Chapter]
    own: dict[Path, Listed | BadFileError]
    failure: str = ""
    """Why the course cannot be read."""


def on_offer() -> Offer:
    try:
        return Offer(course(), own_exercises())
    except BadFileError as error:
        return Offer([], own_exercises(), str(error))


def own_exercises() -> dict[Path, Listed | BadFileError]:
    """Each is read in full, so that its errors show before an examination and not at its start."""
    found: dict[Path, Listed | BadFileError] = {}
    for path in _own_files():
        try:
            if not _is_accessory(path):
                read_exercise(path)
                found[path] = listed(path)
        except BadFileError as error:
            found[path] = error
    return found


def in_order(chapters: list[Chapter]) -> list[Listed]:
    return [each for chapter in chapters for each in chapter.exercises]


def after(exercise: str) -> Listed | None:
    """Raises BadFileError."""
    exercises = in_order(course())
    return next((new for old, new in pairwise(exercises) if old.id == exercise), None)


def is_bundled(sitting: Sitting) -> bool:
    """By its text: an easier copy under the same name must not count for the course."""
    with suppress(BadFileError, ValueError):
        return read_text(FOLDER / f"{sitting.name}.yaml") == sitting.source
    return False


def file_of(sitting: Sitting) -> Path | None:
    """A saved shift has an exercise's text, but not its place."""
    own = [] if is_bundled(sitting) else _own_files()
    return next((each for each in (*own, *FOLDER.glob("*.yaml")) if each.stem == sitting.name), None)


def _own_files() -> list[Path]:
    with suppress(OSError):
        paths = folders.exercises().iterdir()
        return sorted(each for each in paths if each.suffix.lower() in _SUFFIXES and os.path.isfile(each))  # noqa: PTH113 - Path raises on odd names
    return []


def _is_accessory(path: Path) -> bool:
    """A station, a timetable or a rulebook, which lies beside the exercises that name it."""
    keys = {line.partition(":")[0] for line in read_text(path).splitlines()}
    return not keys & {"goals", "minutes"} and bool(
        keys & {"elements", "posts", "trains", "rules", "formulae"}
    )
