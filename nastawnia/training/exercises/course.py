"""The bundled exercises, in the order in which they are taught."""

import os
from pathlib import Path
from typing import NamedTuple

from nastawnia.language import Message, fold, suggestion
from nastawnia.stations.fields import Fields, Findings, items, whole, word
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import read_text
from nastawnia.stations.yaml_nodes import parse_yaml
from nastawnia.training.exercises.exercise_file import top_of
from nastawnia.training.words import Words, words

FOLDER = Path(__file__).with_name("bundled")
INDEX = Path(__file__).with_name("course.yaml")


class Listed(NamedTuple):
    id: str
    path: Path
    title: Words
    brief: Words
    minutes: int
    is_lesson: bool


class Chapter(NamedTuple):
    title: Words
    exercises: list[Listed]


def listed(path: Path) -> Listed:
    """Without reading its station. Raises BadFileError."""
    top = top_of(path, read_text(path))
    with Findings(path).stage():
        title, brief = top.need("title", words), top.get("brief", words, Words())
        return Listed(path.stem, path, title, brief, top.need("minutes", whole(1, 24 * 60)), "lesson" in top)


def course() -> list[Chapter]:
    chapters = (Fields(each) for each in items(parse_yaml(INDEX, read_text(INDEX))))
    return [
        Chapter(
            each.need("title", words),
            [listed(FOLDER / f"{word(name)}.yaml") for name in each.entries("exercises")],
        )
        for each in chapters
    ]


def find_exercise(name: str) -> Path:
    """By its file, or by the id of a bundled one. Raises BadFileError."""
    ids = sorted(each.stem for each in FOLDER.glob("*.yaml"))
    if not os.path.isfile(name) and fold(name) in ids:  # noqa: PTH113 - Path raises on odd names
        return FOLDER / f"{fold(name)}.yaml"
    if not os.path.exists(name):  # noqa: PTH110
        cause = Message(
            "there is no such file or exercise{hint}; `nastawnia exercises` lists them",
            hint=suggestion(name, ids),
        )
        raise BadFileError(Problem(Path(name), None, cause))
    return Path(name)
