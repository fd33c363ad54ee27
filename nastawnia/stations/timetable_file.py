"""Reads a timetable file, and checks it against its station."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, pairwise, product
from pathlib import Path

from attrs import evolve

from nastawnia.interlocking.layout.elements import Facing
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.layout.posts import SEPARATOR, STATION
from nastawnia.interlocking.layout.ways import standing_step, stopping_sections
from nastawnia.interlocking.routes.itinerary import NoWayError, follow
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import NUMBER_LENGTH, Call, Service, Timetable
from nastawnia.language import Message, fold
from nastawnia.stations.fields import (
    Fields,
    Findings,
    choice,
    fail,
    items,
    number,
    speed,
    text,
    time_of_day,
    top_level,
    truth,
    whole,
    word,
)
from nastawnia.stations.names import outer_line_name
from nastawnia.stations.text import read_text
from nastawnia.stations.yaml_nodes import Node, parse_yaml

FORMAT = 1

_CALL_KEYS = [
    "track",
    "post",
    "arrival",
    "departure",
    "pass",
    "shunt",
    "couple",
    "detach",
    "reverse",
    "becomes",
]
_KEYS = ["number", "category", "from", "to", "calls", "facing", "note", "every", "until", "step"]
_DEFAULT = Service("", "")
_MOST_READINGS = 16

Readings = list[Service]
"""One train, read in each way that a track number which several tracks share allows."""


def read_timetable(path: Path, station: Station) -> Timetable:
    findings = Findings(path)
    with findings.stage():
        top = top_level(parse_yaml(path, read_text(path)), FORMAT, ["start", "trains"])
    return timetable_in(top, findings, station)


def timetable_in(top: Fields, findings: Findings, station: Station) -> Timetable:
    """From the keys `start` and `trains` of any file."""
    entries: dict[str, tuple[Node, Readings]] = {}
    numbers: set[str] = set()
    with findings.stage():
        start = top.need("start", time_of_day)
        for node in top.need("trains", items):
            with findings.carrying_on():
                fields = Fields(
                    node,
                    [
                        *_KEYS,
                        *_CALL_KEYS,
                        "length",
                        "speed",
                        "acceleration",
                        "braking",
                        "electric",
                        "dangerous",
                    ],
                )
                for readings in _repeated(fields, _readings(fields, station.layout, start)):
                    for each in filter(
                        None, (readings[0].number, *(call.number for call in readings[0].calls))
                    ):
                        if each in numbers:
                            fail(node, Message("train {number} is given twice", number=each))
                        numbers.add(each)
                    entries[readings[0].number] = node, readings
        services = _Checker(findings, station, entries, numbers).check()
    return Timetable(start, tuple(sorted(services, key=lambda service: service.due or 0)))


def train_number(node: Node) -> str:
    if len(word(node)) > NUMBER_LENGTH:
        fail(node, Message("a train number has at most {limit} characters", limit=NUMBER_LENGTH))
    return word(node)


def _readings(fields: Fields, layout: Layout, start: int) -> Readings:
    line = outer_line_name(layout)
    short = any(key in fields for key in _CALL_KEYS) or "calls" not in fields
    if short and "calls" in fields:
        fail(fields.node, Message("with calls, the track and the times go into each call"))
    origin = fields.get("from", line, None)
    entries = [fields] if short else [Fields(node, _CALL_KEYS) for node in fields.entries("calls")]
    if not entries:
        fail(fields.node, Message("the key {key} is missing", key="calls"))
    destination = fields.get("to", line, None)
    calls = [
        _call(
            each,
            layout,
            start,
            first=index == 0 and origin is None,
            last=index == len(entries) - 1 and destination is None,
        )
        for index, each in enumerate(entries)
    ]
    times = [time for each in calls for time in (each[0].arrival, each[0].departure) if time is not None]
    if any(later < earlier for earlier, later in pairwise(times)):
        fail(fields.node, Message("its times go backwards; after midnight, write 24:10 for 00:10"))
    service = Service(
        number=fields.need("number", train_number),
        origin=origin,
        destination=destination,
        category=fields.get("category", text, _DEFAULT.category),
        length=fields.get("length", number(5, 2000), _DEFAULT.length),
        speed=fields.get("speed", speed, _DEFAULT.speed),
        acceleration=fields.get("acceleration", number(0.05, 2), _DEFAULT.acceleration),
        braking=fields.get("braking", number(0.1, 2), _DEFAULT.braking),
        facing=fields.get("facing", choice(Facing), _DEFAULT.facing),
        note=fields.get("note", text, ""),
        electric=fields.get("electric", truth, False),
        dangerous=fields.get("dangerous", truth, False),
    )
    return [evolve(service, calls=chosen) for chosen in islice(product(*calls), _MOST_READINGS)]


@lru_cache(maxsize=4)
def _places(layout: Layout) -> dict[str, list[str]]:
    """The sections that each track number or section name stands for, those where trains stop first."""
    places: dict[str, list[str]] = {}
    stopping = stopping_sections(layout)
    for track in sorted(layout.tracks, key=lambda each: each.section not in stopping):
        if track.number:
            post = layout.post_of(track.section).name
            label = post + SEPARATOR + track.number if post else track.number
            places[label] = list(dict.fromkeys([*places.get(label, []), track.section]))
    return places


def _track(node: Node, layout: Layout) -> tuple[str, list[str]]:
    places = _places(layout)
    if fold(text(node)) not in map(fold, places) and (section := layout.find(text(node))) in layout.sections:
        return section, [section]
    label = choice(places)(node)
    return label, places[label]


def _call(fields: Fields, layout: Layout, start: int, *, first: bool, last: bool) -> list[Call]:
    """`first` and `last` say that the train begins or ends its run here."""
    call = Call(
        shunt=fields.get("shunt", truth, False),
        couple=fields.get("couple", train_number, None),
        detach=fields.get("detach", train_number, None),
        reverse=fields.get("reverse", truth, False),
        number=fields.get("becomes", train_number, None),
    )
    works = call.shunt or call.couple or call.detach or call.reverse
    call = _timed(
        fields,
        call,
        start,
        needs_arrival=not (first or call.shunt or call.couple),
        needs_departure=not (last or works),
    )
    if not call.stops and (first or last or works or call.number):
        fail(fields.node, Message("a train that passes can neither begin, end nor do any work there"))
    if "track" in fields or first or last or works:
        label, sections = fields.need("track", lambda node: _track(node, layout))
        return [
            evolve(call, post=layout.post_of(section).name, section=section, track=label)
            for section in sections
        ]
    return [evolve(call, post=fields.need("post", choice(layout.posts)) if layout.is_area else STATION)]


def _timed(fields: Fields, call: Call, start: int, *, needs_arrival: bool, needs_departure: bool) -> Call:
    if "pass" in fields and ("arrival" in fields or "departure" in fields):
        fail(fields.node, Message("a train has either pass, or arrival and departure"))
    if "pass" in fields:
        call = evolve(call, departure=fields.need("pass", time_of_day), stops=False)
    else:
        arrival = fields.need("arrival", time_of_day) if needs_arrival or "arrival" in fields else None
        departure = (
            fields.need("departure", time_of_day) if needs_departure or "departure" in fields else None
        )
        call = evolve(call, arrival=arrival, departure=departure)
    if call.arrival is not None and call.departure is not None and call.departure < call.arrival:
        fail(
            fields.node, Message("the departure is before the arrival; after midnight, write 24:10 for 00:10")
        )
    if call.due is not None and call.due < start:
        fail(fields.node, Message("the train is due before the start; after midnight, write 24:10 for 00:10"))
    return call


def _repeated(fields: Fields, readings: Readings) -> Iterator[Readings]:
    yield readings
    if not any(key in fields for key in ("every", "until", "step")):
        return
    every, until = fields.need("every", time_of_day), fields.need("until", time_of_day)
    step, due = fields.get("step", whole(1, 1000), 2), readings[0].due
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


class _Checker:
    """Follows each train along the track, and then the parts that it leaves behind."""

    def __init__(
        self,
        findings: Findings,
        station: Station,
        entries: dict[str, tuple[Node, Readings]],
        numbers: set[str],
    ) -> None:
        self._findings, self._station, self._entries, self._numbers = findings, station, entries, numbers
        self._checked: dict[str, Service] = {}
        self._standing: dict[str, str] = {}

    def check(self) -> list[Service]:
        detached = {call.detach for _, readings in self._entries.values() for call in readings[0].calls}
        for key, (_, readings) in self._entries.items():
            if readings[0].origin is not None or key not in detached:
                with self._findings.carrying_on():
                    self._follow(key, None)
        for key, (node, _) in self._entries.items():
            if key not in self._checked and not self._findings.errors:
                self._findings.error(node.line, Message("train {number} is never detached", number=key))
        return list(self._checked.values())

    def _follow(self, key: str, left_at: Step | None) -> None:
        node, readings = self._entries[key]
        causes = []
        for service in readings:
            try:
                parts = follow(self._station, service, left_at or self._start(node, service))
            except NoWayError as error:
                causes.append(error.cause)
                continue
            self._checked[key] = service
            self._check_others(node, service, parts)
            return
        fail(node, causes[0])

    def _start(self, node: Node, service: Service) -> Step:
        layout = self._station.layout
        if service.origin is not None:
            return layout.leave(service.origin, "end")
        call = service.calls[0]
        step = standing_step(layout, call.section or "", service.facing)
        if service.length > step.length - 2:
            fail(
                node,
                Message(
                    "train {number} does not fit on track {track}", number=service.number, track=call.track
                ),
            )
        if (other := self._standing.setdefault(step.section, service.number)) != service.number:
            fail(
                node,
                Message("train {number} stands on track {track} already", number=other, track=call.track),
            )
        return step

    def _check_others(self, node: Node, service: Service, parts: dict[str, Step]) -> None:
        for call in service.calls:
            if call.couple and call.couple not in self._numbers:
                fail(node, Message("the timetable has no train {number}", number=call.couple))
        for key, step in parts.items():
            if key not in self._entries:
                fail(node, Message("the timetable has no train {number}", number=key))
            part = self._entries[key][1][0]
            if part.origin is not None or key in self._checked or part.calls[0].section != step.section:
                fail(
                    node,
                    Message("train {number} must have no from, and begin where it is detached", number=key),
                )
            self._follow(key, step)
