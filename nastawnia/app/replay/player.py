"""Brings a screen to any moment of a recorded shift."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any

from nastawnia.app.saved_shift import SavedShift
from nastawnia.interlocking.alarms.listing import Alarm, in_order
from nastawnia.interlocking.events import Shot, ShotKind
from nastawnia.interlocking.recorder.errors import DamagedError
from nastawnia.interlocking.recorder.reading import RecordedShift, Recording
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Status, Update
from nastawnia.language import Message
from nastawnia.simulation.codec import UNREADABLE, converter
from nastawnia.simulation.film import unpack
from nastawnia.simulation.inputs import Input
from nastawnia.simulation.performing import perform
from nastawnia.stations.finder import read_copy
from nastawnia.symbology.screen import SILENCE_LIMIT, Screen
from nastawnia.training.staff import restore


class Player:
    """Its methods raise RecorderError for a recording that cannot be read."""

    def __init__(self, recording: Recording, recorded: RecordedShift, station: Station | None = None) -> None:
        """The station is the recorded one, if it has been read already."""
        self.recorded, self.recording = recorded, recording
        self.station = station or read_copy(recording.path, recorded.station_file)
        self.screen = Screen(self.station.layout)
        self.alarms: list[Alarm] = []
        self.time = recorded.begins
        self.has_film = recording.key_shot(recorded.id, recorded.ends) is not None
        self._last_shot = 0
        self._live = False
        self._shown: dict[str, object] = {}
        self.seek(recorded.begins)

    @property
    def moment(self) -> datetime:
        return self.recorded.midnight + timedelta(milliseconds=self.time)

    def time_of(self, moment: datetime) -> int:
        return (moment - self.recorded.midnight) // timedelta(milliseconds=1)

    def seek(self, time: int) -> None:
        """To the picture after all that had happened by then."""
        recorded = self.recorded
        before, self.time = self.time, min(max(time, recorded.begins), recorded.ends)
        if (key := self.recording.key_shot(recorded.id, self.time)) is None:
            self._last_shot, self._live = 0, False
            self._show([])
            return
        shots = []
        if self.time < before or key[0] > self._last_shot:
            self._last_shot = key[0]
            shots.append(key)
        shots += self.recording.shots(recorded.id, self._last_shot, self.time)
        with self._reading():
            self._show([unpack(shot) for _, shot in shots if shot.kind is not ShotKind.INPUT])
        self._last_shot = shots[-1][0] if shots else self._last_shot

    def step(self, *, forwards: bool) -> None:
        """To the next or the last moment at which something was recorded."""
        before, after = self.recording.times_around(self.recorded.id, self.moment)
        found, end = (after, self.recorded.ends) if forwards else (before, self.recorded.begins)
        self.seek(self.time_of(found) if found else end)

    def take_over(self, *, with_inputs: bool = True) -> SavedShift:
        """The last state that was filmed, and all that people did from then until now."""
        key = self.recording.key_shot(self.recorded.id, self.time)
        with self._reading():
            if key is None:
                raise ValueError
            shift = restore(self.station, unpack(key[1])["state"])
            for _, shot in self.recording.shots(self.recorded.id, key[0], self.time):
                if shot.kind is ShotKind.INPUT and with_inputs:
                    shift.advance(shot.time - shift.now)
                    perform(shift, _input(shot))
        shift.advance(self.time - shift.now)
        shift.interlocking.holds_automation = False
        shift.take_events()
        return SavedShift(shift, self.recorded.midnight.date())

    def _show(self, frames: list[Any]) -> None:
        # Only the last status of each element is worth decoding.
        latest = {each[1].get("name", ""): each for frame in frames for each in frame["statuses"]}
        changed = {name: each for name, each in latest.items() if self._shown.get(name) != each}
        statuses = converter().structure(list(changed.values()), tuple[Status, ...])
        self._shown |= changed
        for frame in frames:
            self._live = frame.get("link", self._live)
        if listed := [frame["alarms"] for frame in frames if "alarms" in frame]:
            self.alarms = in_order(converter().structure(listed[-1], list[Alarm]))
        self.screen.receive(Update(self.time // 500 if self._live else self.screen.beat, statuses), 0)
        if not self._live:
            self.screen.check_heartbeat(SILENCE_LIMIT)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except UNREADABLE:
            raise DamagedError(self.recording.path, Message("its picture cannot be read here")) from None


def _input(shot: Shot) -> Input:
    found: Input = converter().structure(unpack(shot), Input)  # type: ignore[arg-type]
    return found
