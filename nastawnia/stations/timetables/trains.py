"""Reads a timetable's trains from nodes, whichever format they came in."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from itertools import islice, pairwise, product
from pathlib import Path

from attrs import evolve

from nastawnia.interlocking.layout.elements import Direction, Facing
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Service, Timetable
from nastawnia.language import Message
from nastawnia.stations.fields import (
    FieldError,
    Fields,
    Findings,
    at_most,
    choice,
    fail,
    fail_with,
    items,
    number,
    opening,
    speed,
    text,
    time_of_day,
    truth,
    whole,
)
from nastawnia.stations.names import outer_line_name
from nastawnia.stations.problems import Problem
from nastawnia.stations.timetables.calls import CALL_KEYS, Readers, call_readers, read_call, train_number
from nastawnia.stations.timetables.checker import Checker, Readings
from nastawnia.stations.tracks import lines_to
from nastawnia.stations.yaml_nodes import Node

FORMAT = 1
MAX_TRAINS = 20_000
MAX_CALLS = 500
MAX_ALL_CALLS = 200_000

_DEFAULT = Service("", "")
_MOST_READINGS = 16


def timetable_from(path: Path, root: Node, station: Station) -> tuple[Timetable, list[Problem]]:
    """With the warnings. Raises BadFileError."""
    findings = Findings(path)
    top = opening(root, FORMAT, ["start", "trains"], findings)
    return timetable_in(top, findings, station), findings.warnings


def timetable_in(top: Fields, findings: Findings, station: Station) -> Timetable:
    """From the keys `start` and `trains` of any file."""
    entries: dict[str, tuple[Node, Readings]] = {}
    numbers: set[str] = set()
    readers, calls = _train_readers(station.layout), 0
    with findings.stage():
        start = findings.attempt(lambda: top.need("start", time_of_day), 0)
        for node in top.need("trains", at_most(MAX_TRAINS, items)):
            with findings.carrying_on():
                fields = Fields(node)
                with fields.reading(readers):
                    first = _readings(fields, station.layout, start)
                for readings in _repeated(fields, first):
                    for each in filter(
                        None, (readings[0].number, *(call.number for call in readings[0].calls))
                    ):
                        if each in numbers:
                            fail(node, Message("train {number} is given twice", number=each))
                        numbers.add(each)
                    entries[readings[0].number] = node, readings
                    if (calls := calls + len(readings) * len(readings[0].calls)) > MAX_ALL_CALLS:
                        break
            if len(entries) > MAX_TRAINS or calls > MAX_ALL_CALLS:
                cause = Message(
                    "with its repeats the timetable has more than {trains} trains or {calls} calls",
                    trains=MAX_TRAINS,
                    calls=MAX_ALL_CALLS,
                )
                fail(node, cause)
        services = Checker(findings, station, entries, numbers).check()
    return Timetable(start, tuple(sorted(services, key=lambda service: service.due or 0)))


_LENGTH, _ACCELERATION, _BRAKING, _STEP = number(5, 2000), number(0.05, 2), number(0.1, 2), whole(1, 1000)


def _train_readers(layout: Layout) -> Readers:
    return {
        "number": train_number,
        "from": _line(layout, Direction.IN),
        "to": _line(layout, Direction.OUT),
        "calls": items,
        **call_readers(layout),
        **dict.fromkeys(("category", "note"), text),
        **dict.fromkeys(("electric", "dangerous"), truth),
        **dict.fromkeys(("every", "until"), time_of_day),
        "step": _STEP,
        "length": _LENGTH,
        "speed": speed,
        "acceleration": _ACCELERATION,
        "braking": _BRAKING,
        "facing": choice(Facing),
    }


def _line(layout: Layout, direction: Direction) -> Callable[[Node], str]:
    """By its own name or its neighbour's."""

    def read(node: Node) -> str:
        if layout.find(text(node)) not in layout.approaches and (
            lines := lines_to(layout, text(node), direction)
        ):
            if len(lines) > 1:
                fail(
                    node,
                    Message(
                        "several lines lead to {name}; write one of {lines}", name=text(node), lines=lines
                    ),
                )
            return lines[0]
        return outer_line_name(layout)(node)

    return read


def _readings(fields: Fields, layout: Layout, start: int) -> Readings:
    short = any(key in fields for key in CALL_KEYS) or "calls" not in fields
    if short and "calls" in fields:
        fail(fields.node, Message("with calls, the track and the times go into each call"))
    entries = [fields] if short else list(map(Fields, fields.need("calls", at_most(MAX_CALLS, items))))
    if not entries:
        fail(fields.node, Message("the key {key} is missing", key="calls"))
    calls, errors = [], []
    for index, each in enumerate(entries):
        first, last = index == 0 and "from" not in fields, index == len(entries) - 1 and "to" not in fields
        try:
            with nullcontext() if short else each.reading(call_readers(layout)):
                calls.append(read_call(each, layout, start, first=first, last=last))
        except FieldError as error:
            errors.append(error)
    fail_with(errors)
    times = [time for each in calls for time in (each[0].arrival, each[0].departure) if time is not None]
    if any(later < earlier for earlier, later in pairwise(times)):
        fail(fields.node, Message("its times go backwards; after midnight, write 24:10 for 00:10"))
    service = Service(
        number=fields.need("number", train_number),
        origin=fields.get("from", _line(layout, Direction.IN), None),
        destination=fields.get("to", _line(layout, Direction.OUT), None),
        category=fields.get("category", text, _DEFAULT.category),
        length=fields.get("length", _LENGTH, _DEFAULT.length),
        speed=fields.get("speed", speed, _DEFAULT.speed),
        acceleration=fields.get("acceleration", _ACCELERATION, _DEFAULT.acceleration),
        braking=fields.get("braking", _BRAKING, _DEFAULT.braking),
        facing=fields.get("facing", choice(Facing), _DEFAULT.facing),
        note=fields.get("note", text, ""),
        electric=fields.get("electric", truth, False),
        dangerous=fields.get("dangerous", truth, False),
    )
    return [evolve(service, calls=chosen) for chosen in islice(product(*calls), _MOST_READINGS)]


def _repeated(fields: Fields, readings: Readings) -> Iterator[Readings]:
    yield readings
    if not any(key in fields for key in ("every", "until", "step")):
        return
    every, until = fields.need("every", time_of_day), fields.need("until", time_of_day)
    step, due = fields.get("step", _STEP, 2), readings[0].due
    if every < 60_000 or due is None or until < due:
        fail(fields.node, Message("a repeated train needs a time, every of 00:01 or more, and a later until"))

    def later(typed: str, count: int) -> str:
        stem = typed.rstrip("0123456789")
        if stem == typed:
            fail(fields.node, Message("{number} must end in digits, to be counted on", number=typed))
        counted = stem + str(int(typed[len(stem) :]) + count * step).zfill(len(typed) - len(stem))
        return train_number(Node(fields.node.line, counted))

    for count in range(1, (until - due) // every + 1):
        yield [
            evolve(
                service,
                number=later(service.number, count),
                calls=tuple(
                    evolve(
                        call,
                        arrival=None if call.arrival is None else call.arrival + count * every,
                        departure=None if call.departure is None else call.departure + count * every,
                        couple=call.couple and later(call.couple, count),
                        detach=call.detach and later(call.detach, count),
                        number=call.number and later(call.number, count),
                    )
                    for call in service.calls
                ),
            )
            for service in readings
        ]
