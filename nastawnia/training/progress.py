"""The trainees and their results.

Each record is a file of its own that is never written again. So two programs need no lock, and a file that is
damaged or newer costs no other.
"""

import json
import os
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Any, NamedTuple

from attrs import asdict, define, field, fields, frozen
from attrs.validators import ge, instance_of, le, optional

from nastawnia.language import Message, fold
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import read_text

FORMAT = 1

_KIND = "nastawnia progress"
_LARGEST = 2**20
_TEXT, _TRUTH, _WHOLE = instance_of(str), instance_of(bool), instance_of(int)


class Continued(StrEnum):
    """How a shift came to its end, in rising order of the doubt that this casts on its marks."""

    NO = ""
    RESUMED = "resumed"
    RETRIED = "retried"


def _moment(value: datetime | str) -> datetime:
    # With an offset, results keep their order when the clocks change.
    moment = datetime.fromisoformat(value) if isinstance(value, str) else value
    return moment if moment.tzinfo else moment.astimezone()


@frozen(kw_only=True)
class Result:
    exercise: str = field(validator=_TEXT)
    own: bool = field(validator=_TRUTH)
    """An instructor's file, which may be named like a bundled one."""
    title: str = field(validator=_TEXT)
    finished: datetime = field(converter=_moment)
    score: int = field(validator=[_WHOLE, ge(0), le(100)])
    passed: bool = field(validator=_TRUTH)
    continued: Continued = field(default=Continued.NO, converter=Continued)
    seed: int | None = field(default=None, validator=optional(_WHOLE))
    fingerprint: str = field(default="", validator=_TEXT)
    recording: str = field(default="", validator=_TEXT)


class Standing(NamedTuple):
    attempts: int
    best: Result | None

    @property
    def passed(self) -> bool:
        return self.best is not None and self.best.passed


@define
class Progress:
    results: dict[str, list[Result]] = field(factory=dict)
    """By trainee, the oldest first."""
    problems: list[Problem] = field(factory=list)
    """The files that cannot be read. They are left as they are."""

    @property
    def trainees(self) -> list[str]:
        return sorted(self.results, key=fold)

    def known_as(self, name: str) -> str:
        """Spacing and letter case do not make another person."""
        name = _tidy(name)
        return next((each for each in self.results if each.casefold() == name.casefold()), name)

    def of(self, trainee: str) -> list[Result]:
        return self.results.get(self.known_as(trainee), [])

    def standing(self, trainee: str, exercise: str, *, own: bool = False) -> Standing:
        """A pass is better than any failure, and one at one go is better than any other."""
        tries = [each for each in self.of(trainee) if (each.exercise, each.own) == (exercise, own)]
        best = max(tries, key=lambda it: (it.passed, it.passed and not it.continued, it.score), default=None)
        return Standing(len(tries), best)

    def next_of(self, trainee: str, exercises: Iterable[str]) -> str | None:
        return next((each for each in exercises if not self.standing(trainee, each).passed), None)


def read_progress(folder: Path) -> Progress:
    progress = Progress()
    try:
        paths = sorted(each for each in folder.iterdir() if each.suffix == ".json")
    except FileNotFoundError:
        return progress
    except OSError as error:
        return Progress({}, [Problem(folder, None, Message("cannot be read: {cause}", cause=error.strerror))])
    for path in paths:
        try:
            trainee, results = _read(path)
        except BadFileError as error:
            progress.problems += error.problems
        else:
            name = trainee if trainee in progress.results else progress.known_as(trainee)
            progress.results.setdefault(name, []).extend(results)
    for results in progress.results.values():
        results.sort(key=lambda each: each.finished)
    return progress


def store(folder: Path, trainee: str, result: Result | None = None) -> None:
    """With no result, it enrols the trainee. The file appears whole or not at all. Raises OSError."""
    record: dict[str, object] = {"kind": _KIND, "format": FORMAT, "trainee": _tidy(trainee)}
    if result is not None:
        record["result"] = asdict(result) | {"finished": result.finished.isoformat()}
    folder.mkdir(parents=True, exist_ok=True)
    draft = folder / f"{datetime.now():%Y-%m-%d-%H%M%S-%f}-{os.urandom(6).hex()}.part"
    try:
        with draft.open("x", encoding="ascii") as file:
            json.dump(record, file, indent=1)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(draft.with_suffix(".json"))
    finally:
        with suppress(OSError):
            draft.unlink()


def _tidy(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


def _read(path: Path) -> tuple[str, list[Result]]:
    try:
        record: Any = json.loads(read_text(path, _LARGEST))
        if record["kind"] == _KIND and record["format"] > FORMAT:
            raise BadFileError(Problem(path, None, Message("it was written by a newer release")))
        if (record["kind"], record["format"]) != (_KIND, FORMAT):
            raise ValueError
        trainee = _tidy(record["trainee"])
        if "result" not in record:
            return trainee, []
        # A later release may add keys without changing the format.
        known = {each.name for each in fields(Result)}
        return trainee, [Result(**{key: value for key, value in record["result"].items() if key in known})]
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
        raise BadFileError(Problem(path, None, Message("this record of progress is damaged"))) from None
