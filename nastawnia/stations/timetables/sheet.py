"""A timetable as a table of texts, one row to a call. It can hold whatever was typed, right or wrong."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from attrs import evolve, field, frozen

from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Call, Service, Timetable
from nastawnia.language import Message
from nastawnia.stations.fields import time_text
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.timetables.calls import CALL_KEYS
from nastawnia.stations.timetables.trains import FORMAT, timetable_from
from nastawnia.stations.yaml_nodes import Node

COMMENT = "comment"
"""Kept with its row, and never read: in YAML it follows a #."""

COLUMNS = (
    *("number", "category", "from", "to", "track", "arrival", "departure", "pass", "length", "speed"),
    *("reverse", "becomes", "shunt", "couple", "detach", "post", "every", "until", "step", "note"),
    *("facing", "electric", "dangerous", "acceleration", "braking", COMMENT),
)
TRAIN_KEYS = tuple(key for key in COLUMNS if key not in (*CALL_KEYS, COMMENT))
TIMES = ("arrival", "departure", "pass")
TRUTHS = ("shunt", "reverse", "electric", "dangerous")


@frozen
class Row:
    cells: Mapping[str, str] = field(factory=dict)
    """Only those that are filled."""
    line: int = field(default=0, eq=False)

    def __getitem__(self, key: str) -> str:
        return self.cells.get(key, "")

    def changed(self, key: str, text: str) -> "Row":
        return evolve(self, cells={name: each for name, each in {**self.cells, key: text}.items() if each})

    @property
    def is_blank(self) -> bool:
        return not any(key != COMMENT for key in self.cells)


@frozen
class Sheet:
    start: str = "06:00"
    rows: tuple[Row, ...] = ()
    title: str = ""
    """The lines above the headings, or the comment that opens a YAML file."""
    start_line: int = field(default=0, eq=False)

    def numbered(self) -> "Sheet":
        """With each row's place in the table for its line, so that a problem names the row."""
        rows = tuple(evolve(row, line=index) for index, row in enumerate(self.rows, 1))
        return evolve(self, rows=rows, start_line=0)

    def trains(self) -> list[list[Row]]:
        """A row with no number is a further call of the train above."""
        trains: list[list[Row]] = []
        for row in self.rows:
            if trains and not row["number"]:
                trains[-1].append(row)
            else:
                trains.append([row])
        return trains


def check(sheet: Sheet, path: Path, station: Station) -> tuple[Timetable, list[Problem]]:
    """With the warnings. Raises BadFileError."""
    problems: list[Problem] = []
    trains = []
    for rows in sheet.trains():
        if calls := [row for row in rows if not row.is_blank]:
            strays = [Problem(path, line, cause) for line, cause in stray_cells(calls)]
            problems += strays
            trains += [] if strays else [_train(calls)]
    line = sheet.start_line
    top = {
        "format": Node(line, str(FORMAT)),
        "start": Node(line, sheet.start),
        "trains": Node(line, None, trains),
    }
    try:
        checked = timetable_from(path, _mapping(line, top), station)
    except BadFileError as error:
        raise BadFileError(*problems, *error.problems) from None
    if problems:
        raise BadFileError(*problems)
    return checked


def stray_cells(rows: list[Row]) -> Iterator[tuple[int, Message]]:
    """What further calls say that only a train's first row can."""
    for row in rows[1:]:
        if keys := tuple(key for key in TRAIN_KEYS if row[key]):
            cause = Message(
                "a row with no number is a further call of train {number}, and cannot give {keys}",
                number=rows[0]["number"],
                keys=keys,
            )
            yield row.line, cause


def _mapping(line: int, values: Mapping[str, Node]) -> Node:
    return Node(line, None, [node for key, each in values.items() for node in (Node(line, key), each)], True)


def _train(rows: list[Row]) -> Node:
    def values(row: Row, keys: tuple[str, ...]) -> dict[str, Node]:
        return {key: Node(row.line, row[key]) for key in keys if row[key]}

    first = rows[0]
    calls = [_mapping(row.line, values(row, CALL_KEYS)) for row in rows]
    return _mapping(first.line, {**values(first, TRAIN_KEYS), "calls": Node(first.line, None, calls)})


def sheet_of(timetable: Timetable) -> Sheet:
    rows = (row for service in timetable.services for row in _rows(service))
    return Sheet(time_text(timetable.start), tuple(rows)).numbered()


def _rows(service: Service) -> Iterator[Row]:
    usual = Service("", "")
    train = {"number": service.number, "from": service.origin, "to": service.destination}
    for key in (each for each in TRAIN_KEYS if each not in train and hasattr(usual, each)):
        if (value := getattr(service, key)) != getattr(usual, key):
            train[key] = "true" if value is True else str(value).removesuffix(".0" * isinstance(value, float))
    for index, call in enumerate(service.calls):
        cells = {**(train if index == 0 else {}), **_call_cells(call)}
        yield Row({key: text for key, text in cells.items() if text})


def _call_cells(call: Call) -> dict[str, str | None]:
    times = {"arrival": call.arrival, "departure" if call.stops else "pass": call.departure}
    return {
        "track": call.track or call.section,
        "post": None if call.section else call.post,
        **{key: time_text(time) for key, time in times.items() if time is not None},
        "shunt": "true" * call.shunt,
        "couple": call.couple,
        "detach": call.detach,
        "reverse": "true" * call.reverse,
        "becomes": call.number,
    }
