"""Films a shift for its replay: what the picture was sent, what people did, and now and then all the state.

A replay shows the statuses that were recorded, so it stays true when a later release mends the logic.
"""

import json
import zlib
from functools import lru_cache
from typing import Any

from nastawnia.interlocking.alarms.listing import Alarm
from nastawnia.interlocking.events import Shot, ShotKind
from nastawnia.interlocking.state import State
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Status
from nastawnia.simulation.codec import converter
from nastawnia.simulation.inputs import HoldAutomation, Input
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.world import World

KEY_INTERVAL = 600_000
"""Simulated milliseconds. It bounds the film that a seek reads, and that taking over simulates."""
LARGEST_KEY = 2**28

Data = dict[str, Any]

_ENCODER = json.JSONEncoder(separators=(",", ":"), check_circular=False)


def state_as_data(shift: Shift) -> Data:
    return {
        "interlocking": converter().unstructure(shift.interlocking.state),
        "world": converter().unstructure(shift.world),
        **({"staff": shift.staff.as_data()} if shift.staff else {}),
    }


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


def _pack(data: object) -> bytes:
    return _ENCODER.encode(data).encode()


@lru_cache(maxsize=1024)
def _status_as_data(status: Status) -> object:
    """The same few statuses come back with every train."""
    return converter().unstructure(status, Status)


@lru_cache(maxsize=256)
def _alarm_as_data(alarm: Alarm) -> object:
    """The whole list is filmed whenever one of them changes."""
    return converter().unstructure(alarm)


def unpack(shot: Shot) -> Any:
    if shot.kind is not ShotKind.KEY:
        return json.loads(shot.data)
    try:
        return json.loads(zlib.decompressobj().decompress(shot.data, LARGEST_KEY))
    except zlib.error as error:
        raise ValueError(error) from None


class Camera:
    def __init__(self, shift: Shift) -> None:
        self._shift = shift
        self._feed = shift.interlocking.new_feed()
        self._shots: list[Shot] = []
        self._live = shift.link_is_up
        self.take_key()
        shift.input_listeners.append(self._note)
        shift.rest_listeners.append(self._look)

    def take_shots(self) -> list[Shot]:
        shots, self._shots = self._shots, []
        return shots

    def _add(self, kind: ShotKind, data: bytes) -> None:
        self._shots.append(Shot(self._shift.now, kind, data))

    def _note(self, done: Input) -> None:
        if not self._shift.staff_at_work:
            self._add(ShotKind.INPUT, _pack(converter().unstructure(done, Input)))

    def _frame(self, statuses: tuple[Status, ...], alarms: tuple[Alarm, ...] | None) -> Data:
        frame: Data = {"statuses": list(map(_status_as_data, statuses))}
        if alarms is not None:
            frame["alarms"] = list(map(_alarm_as_data, alarms))
        return frame

    def _look(self) -> None:
        shift = self._shift
        # While the link is down, the dispatcher sees nothing of what changes.
        statuses, alarms = shift.interlocking.take_changes(self._feed) if shift.link_is_up else ((), None)
        link = {} if self._live is shift.link_is_up else {"link": shift.link_is_up}
        self._live = shift.link_is_up
        if statuses or alarms is not None or link:
            self._add(ShotKind.FRAME, _pack(self._frame(statuses, alarms) | link))
            self._has_moved_on = True
        # As soon as it is due, so that it does not fall into the time of a command on a quiet station.
        if self._has_moved_on and self._live and shift.now >= self._key_at + KEY_INTERVAL:
            self.take_key()

    def take_key(self) -> None:
        shift = self._shift
        self._key_at: int = shift.now
        self._has_moved_on = False
        shift.interlocking.take_changes(self._feed)
        picture = self._frame(*shift.interlocking.picture()) | {"link": shift.link_is_up}
        self._add(ShotKind.KEY, zlib.compress(_pack(picture | {"state": state_as_data(shift)})))
        if shift.interlocking.awaits_confirmation:
            self._note(HoldAutomation(held=True))
