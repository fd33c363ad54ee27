"""A shift's whole state as JSON, for the film's keys, saved shifts and a class's mirrors."""

import json
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from attrs import evolve

from nastawnia.interlocking.state import State
from nastawnia.interlocking.station import Station
from nastawnia.simulation.cloning import clone
from nastawnia.simulation.codec import converter
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.world import World

Data = dict[str, Any]

_BATCH = 20
_DIVIDED = {"state", "interlocking", "automation", "plans", "world", "runs", "staff", "pages", "filed"}
"""The keys that lead to what grows with the length of a shift."""

as_json = json.JSONEncoder(
    separators=(",", ":"), check_circular=False, default=lambda record: converter().unstructure(record)
).encode


class _Records(Data):
    """One for each train of the timetable, not yet turned into JSON's types."""


def state_as_data(shift: Shift) -> Data:
    return _as_data(shift, shift.interlocking.state, shift.world)


def state_to_write(shift: Shift, *, as_copy: bool = False) -> Data:
    """For `in_pieces`, since a timetable of days, made into JSON at one go, would take megabytes.

    Only a copy stays true while the shift goes on.
    """

    def put_off(records: Mapping[str, object]) -> _Records:
        return _Records({key: clone(each) for key, each in records.items()} if as_copy else records)

    state, world = shift.interlocking.state, shift.world
    without_plans = evolve(state, automation=evolve(state.automation, plans={}))
    data = _as_data(shift, without_plans, evolve(world, runs={}))
    data["world"]["runs"] = put_off(world.runs)
    data["interlocking"].setdefault("automation", {})["plans"] = put_off(state.automation.plans)
    return data


def in_pieces(data: Data) -> Iterator[str]:
    """Joined, they are its JSON, with no spaces."""
    yield "{"
    if isinstance(data, _Records):
        records, comma = iter(data.items()), ""
        while batch := dict(islice(records, _BATCH)):
            yield comma + as_json(batch)[1:-1]
            comma = ","
    else:
        for index, (key, value) in enumerate(data.items()):
            yield f"{',' if index else ''}{as_json(key)}:"
            yield from in_pieces(value) if key in _DIVIDED and isinstance(value, dict) else [as_json(value)]
    yield "}"


def shift_from_data(station: Station, data: Data) -> Shift:
    """Raises one of codec.UNREADABLE."""
    state = converter().structure(data["interlocking"], State)
    world = converter().structure({**data["world"], "station": station}, World)
    layout = station.layout
    fits = state.sections.keys() == layout.sections.keys() and state.posts.keys() == layout.posts.keys()
    known = {route.id for route in station.routes}
    if not fits or any(each.route not in known for each in state.routes.values()):
        raise ValueError("the state is not this station's")
    return Shift(station, saved=(state, world))


def _as_data(shift: Shift, state: State, world: World) -> Data:
    return {
        "interlocking": converter().unstructure(state),
        "world": converter().unstructure(world),
        **({"staff": shift.staff.as_data()} if shift.staff else {}),
    }
