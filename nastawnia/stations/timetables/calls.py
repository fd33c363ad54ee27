"""Reads one call of a train."""

from collections.abc import Callable

from attrs import evolve

from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.layout.ways import stopping_sections
from nastawnia.interlocking.timetable import NUMBER_LENGTH, Call
from nastawnia.language import Message, fold
from nastawnia.stations.fields import (
    Fields,
    choice,
    fail,
    text,
    time_of_day,
    truth,
    word,
)
from nastawnia.stations.tracks import places
from nastawnia.stations.yaml_nodes import Node

CALL_KEYS = (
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
)

Readers = dict[str, Callable[[Node], object]]


def train_number(node: Node) -> str:
    if len(word(node)) > NUMBER_LENGTH:
        fail(node, Message("a train number has at most {limit} characters", limit=NUMBER_LENGTH))
    return word(node)


def call_readers(layout: Layout) -> Readers:
    return {
        "track": lambda node: _track(node, layout),
        # A lone station has no use for it.
        "post": choice(layout.posts) if layout.is_area else lambda _node: None,
        **dict.fromkeys(("arrival", "departure", "pass"), time_of_day),
        **dict.fromkeys(("shunt", "reverse"), truth),
        **dict.fromkeys(("couple", "detach", "becomes"), train_number),
    }


def _track(node: Node, layout: Layout) -> tuple[str, list[str]]:
    numbered = places(layout)
    if (
        fold(text(node)) not in map(fold, numbered)
        and (section := layout.find(text(node))) in layout.sections
    ):
        return section, [section]
    label = choice(numbered or stopping_sections(layout))(node)
    return label, numbered.get(label, [label])


def read_call(fields: Fields, layout: Layout, start: int, *, first: bool, last: bool) -> list[Call]:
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
