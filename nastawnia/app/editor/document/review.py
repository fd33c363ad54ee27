"""What the program makes of the text: the station with its routes, or else what is wrong."""

from collections.abc import Mapping
from enum import IntEnum
from pathlib import Path

from attrs import frozen

from nastawnia.app.design import design_warnings
from nastawnia.app.editor.document.plan import Part, Plan
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.stations.area_file import is_area, read_area
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.station_file import StationFile
from nastawnia.stations.timetable_file import open_timetable

_TIMETABLE_PROBLEMS = 3
"""One renamed line spoils every train."""


class Weight(IntEnum):
    ERROR = 0
    """The station cannot be worked."""
    WARNING = 1
    ADVICE = 2
    """A design rule is not kept."""


@frozen
class Remark:
    weight: Weight
    words: Message
    line: int | None = None
    names: tuple[str, ...] = ()

    def parts(self, plan: Plan, index: Mapping[str, list[Part]] | None = None) -> list[Part]:
        """Where it shows on the drawing."""
        if self.names or self.line is None:
            return [part for name in self.names for part in plan.named(name, index)]
        begun = [part for part in plan.parts if part.line <= self.line]
        last = max(begun, key=lambda part: part.line, default=None)
        if last is None or last.table.origin is None:
            return []
        return (
            [last] if self.line <= max(last.line, *(it.line for it in last.table.origin.children), 0) else []
        )


@frozen
class Review:
    text: str
    station: Station | None
    remarks: tuple[Remark, ...]


def review(path: Path, text: str, timetable: Path | None = None) -> Review:
    def remark(weight: Weight, problem: Problem) -> Remark:
        if problem.file == path:
            return Remark(weight, problem.cause, problem.line)
        place = f"{problem.file.name}:{problem.line}" if problem.line else problem.file.name
        return Remark(weight, Message("{key}: {cause}", key=place, cause=problem.cause))

    try:
        file = StationFile(path, text)
        station, warnings = read_area(file) if is_area(file) else (file.read(), file.findings.warnings)
    except BadFileError as error:
        return Review(text, None, tuple(remark(Weight.ERROR, each) for each in error.problems))
    try:
        if timetable and timetable.is_file():
            open_timetable(timetable, station)
    except BadFileError as error:
        warnings = [*warnings, *error.problems[:_TIMETABLE_PROBLEMS]]
    advice = (
        Remark(
            Weight.ADVICE, Message("{key}: {cause}", key=it.clause, cause=it.words), names=tuple(it.elements)
        )
        for it in design_warnings(station)
    )
    return Review(text, station, (*(remark(Weight.WARNING, each) for each in warnings), *advice))
