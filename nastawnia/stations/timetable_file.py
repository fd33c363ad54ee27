"""Reads a timetable file, and checks it against its station."""

from pathlib import Path

from nastawnia.interlocking.routes.journeys import journey
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Service, Timetable
from nastawnia.language import Message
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
    word,
)
from nastawnia.stations.names import line_name
from nastawnia.stations.text import read_text
from nastawnia.stations.yaml_nodes import Node, parse_yaml

FORMAT = 1
NUMBER_LENGTH = 6
"""What the train number display holds (Ie-104 §8.26.1)."""

_KEYS = ["number", "category", "from", "to", "track", "arrival", "departure", "pass"]
_DEFAULT = Service("", "")


def read_timetable(path: Path, station: Station) -> Timetable:
    findings = Findings(path)
    services: dict[str, Service] = {}
    with findings.stage():
        top = top_level(parse_yaml(path, read_text(path)), FORMAT, ["start", "trains"])
        start = top.need("start", time_of_day)
        for node in top.need("trains", items):
            with findings.carrying_on():
                service = _service(node, station, start)
                if services.setdefault(service.number, service) is not service:
                    fail(node, Message("train {number} is given twice", number=service.number))
    return Timetable(start, tuple(sorted(services.values(), key=lambda service: service.due or 0)))


def train_number(node: Node) -> str:
    if len(word(node)) > NUMBER_LENGTH:
        fail(node, Message("a train number has at most {limit} characters", limit=NUMBER_LENGTH))
    return word(node)


def _service(node: Node, station: Station, start: int) -> Service:
    layout = station.layout
    fields = Fields(node, [*_KEYS, "length", "speed", "acceleration", "braking"])
    line = line_name(layout)
    origin, destination = fields.need("from", line), fields.need("to", line)
    track = fields.get("track", choice(each.number for each in layout.tracks if each.number), None)
    if journey(station, origin, destination, track) is None:
        via = Message(" over track {track}", track=track) if track else ""
        fail(
            node,
            Message(
                "no train routes lead from {start} to {end}{via}", start=origin, end=destination, via=via
            ),
        )
    arrival, departure = _times(fields, start)
    return Service(
        number=fields.need("number", train_number),
        origin=origin,
        destination=destination,
        arrival=arrival,
        departure=departure,
        track=track,
        category=fields.get("category", text, _DEFAULT.category),
        length=fields.get("length", number(5, 2000), _DEFAULT.length),
        speed=fields.get("speed", speed, _DEFAULT.speed),
        acceleration=fields.get("acceleration", number(0.05, 2), _DEFAULT.acceleration),
        braking=fields.get("braking", number(0.1, 2), _DEFAULT.braking),
    )


def _times(fields: Fields, start: int) -> tuple[int | None, int]:
    if "pass" in fields and ("arrival" in fields or "departure" in fields):
        fail(fields.node, Message("a train has either pass, or arrival and departure"))
    arrival = None if "pass" in fields else fields.need("arrival", time_of_day)
    departure = fields.need("pass" if arrival is None else "departure", time_of_day)
    if arrival is not None and departure < arrival:
        fail(
            fields.node, Message("the departure is before the arrival; after midnight, write 24:10 for 00:10")
        )
    if (departure if arrival is None else arrival) < start:
        fail(fields.node, Message("the train is due before the start; after midnight, write 24:10 for 00:10"))
    return arrival, departure
