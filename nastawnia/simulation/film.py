"""Films a shift for its replay: what the picture was sent, what people did, and now and then all the state.

A replay shows the statuses that were recorded, so it stays true when a later release mends the logic.
"""

import json
import zlib
from functools import lru_cache
from typing import Any

from nastawnia.interlocking.alarms.listing import Alarm
from nastawnia.interlocking.events import Shot, ShotKind
from nastawnia.interlocking.statuses import Status
from nastawnia.simulation.codec import converter
from nastawnia.simulation.inputs import HoldAutomation, Input
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.stored_state import Data, as_json, in_pieces, state_to_write

KEY_INTERVAL = 600_000
"""Simulated milliseconds. It bounds the film that a seek reads, and that taking over simulates."""
LARGEST_KEY = 2**28


def _pack(data: object) -> bytes:
    return as_json(data).encode()


@lru_cache(maxsize=1024)
def _status_as_data(status: Status) -> object:
    """The same few statuses come back with every train."""
    return converter().unstructure(status, Status)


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
        self._alarms: dict[Alarm, object] = {}
        """As they were last filmed: the whole list is, whenever one of them changes."""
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
            self._alarms = {each: self._alarms.get(each) or converter().unstructure(each) for each in alarms}
            frame["alarms"] = list(self._alarms.values())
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
        packer, pieces = zlib.compressobj(), in_pieces(picture | {"state": state_to_write(shift)})
        packed = [packer.compress(each.encode()) for each in pieces]
        self._add(ShotKind.KEY, b"".join((*packed, packer.flush())))
        if shift.interlocking.awaits_confirmation:
            self._note(HoldAutomation(held=True))
