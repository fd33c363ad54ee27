"""A seat's read-only copy of the shift, which its timetable, telephone and books are drawn from.

The picture never reads it: that is drawn from the statuses alone, as at a single desk.
"""

import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from attrs import fields, fields_dict

from nastawnia.app.classroom.patches import Patch, patched
from nastawnia.app.classroom.protocol import Data
from nastawnia.app.desk import SeatRole
from nastawnia.interlocking.station import Station
from nastawnia.language import fold
from nastawnia.simulation.codec import converter
from nastawnia.simulation.world import Run
from nastawnia.stations.fields import pairs
from nastawnia.stations.yaml_nodes import Node
from nastawnia.training.exercises.exercise_file import top_of
from nastawnia.training.office import Finding, Sitting
from nastawnia.training.staff import restore, staff_of

_SECRET_KEYS = ("answer", "also", "errors", "events", "chance")
_OF_ONE_SEAT = ("log", "unrepeated")


def _without(data: Data, *keys: str) -> Data:
    return {key: value for key, value in data.items() if key not in keys}


def _plain(node: Node) -> object:
    if node.children is None:
        return node.text
    if node.is_mapping:
        return {key.text: _plain(value) for key, value in pairs(node)}
    return [_plain(each) for each in node.children]


@cache
def _without_answers(source: str) -> str:
    top = pairs(top_of(Path(), source).node)
    return json.dumps(
        {key.text: _plain(node) for key, node in top if fold(key.text or "") not in _SECRET_KEYS},
        ensure_ascii=False,
    )


def for_seats(state: Data) -> Data:
    """Each seat is sent its own findings apart."""
    return state | {"staff": _without(state["staff"], "findings")}


def for_trainees(state: Data) -> Data:
    """Without what they are there to find out."""
    staff = _without(state["staff"], "jobs", "silent", "no_tail", "facts")
    if sitting := staff.get("sitting"):
        staff["sitting"] = _without(sitting, "triggered", "steps_done") | {
            "source": _without_answers(sitting["source"])
        }
    return state | {"world": _without(state["world"], "faults"), "staff": staff}


class Mirror:
    def __init__(self, station: Station, seat: str, role: SeatRole, state: Data) -> None:
        """Raises one of codec.UNREADABLE, as do the methods."""
        self._seat, self._state = seat, state
        self.shift = restore(station, state)
        self._duty = staff_of(self.shift).duty
        self._parts: dict[str, Any] = {
            "interlocking": self._duty.state,
            "world": self.shift.world,
            "staff": self._duty.office,
        }
        self._hears_only_own = role is SeatRole.TRAINEE and bool(self._duty.state.seats)
        self._take("staff", _OF_ONE_SEAT)
        self._keep_to_own()

    def apply(self, patch: Patch) -> None:
        before, self._state = self._state, patched(self._state, patch)
        for part in self._parts:
            old, new = before[part], self._state[part]
            self._take(part, [name for name in {*old, *new} if old.get(name) != new.get(name)])
        self._keep_to_own()

    def take_findings(self, findings: list[Data]) -> None:
        self._duty.office.findings = converter().structure(findings, list[Finding])

    def _keep_to_own(self) -> None:
        if self._duty.state.seats:
            self._duty.acting = self._duty.office.on_duty = self._seat

    def _take(self, part: str, names: Iterable[str]) -> None:
        whole, data = self._parts[part], self._state[part]
        for name in names:
            field: Any = fields_dict(type(whole))[name]
            held = getattr(whole, name)
            if name not in data:
                value = field.default.factory() if hasattr(field.default, "factory") else field.default
            elif part == "staff" and name in _OF_ONE_SEAT and self._hears_only_own:
                own = [each for each in data[name] if each.get("seat") == self._seat]
                value = converter().structure(own, field.type)
            else:
                value = converter().structure(data[name], field.type)
            setattr(whole, name, _grafted(held, value))


def _grafted(held: Any, new: Any) -> Any:
    """`new`, in the objects of `held` where they can be changed: the windows hold on to what they show."""
    if isinstance(held, dict) and isinstance(new, dict):
        grafted = {key: _grafted(held.get(key), each) for key, each in new.items()}
        held.clear()
        held.update(grafted)
        return held
    if isinstance(held, Run | Sitting) and type(new) is type(held):
        for each in fields(type(held)):
            setattr(held, each.name, getattr(new, each.name))
        return held
    return new
