"""A shift worked from one seat in this process, with its recorder."""

from collections.abc import Callable
from datetime import date, datetime, time
from pathlib import Path
from time import monotonic_ns

from nastawnia.app.keys import signing_key
from nastawnia.app.link import Clock, LocalLink, Seat
from nastawnia.interlocking.events import Event
from nastawnia.interlocking.recorder.store import Recorder
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.simulation.shift import Shift

SPEEDS = (1, 2, 5, 10, 20, 30, 60)

_LONGEST_STEP = 1_000
"""A computer that has slept must not run the trains on by the hours that it slept."""


def real_clock() -> int:
    return monotonic_ns() // 1_000_000


class VirtualClock:
    def __init__(self) -> None:
        self.now = 0

    def __call__(self) -> int:
        return self.now


class Desk:
    def __init__(
        self, station: Station, timetable: Timetable | None, clock: Clock, record: Path | None = None
    ) -> None:
        self.shift = Shift(station, timetable)
        self.seat = Seat(station, LocalLink(self.shift, clock), clock)
        midnight = datetime.combine(date.today(), time())
        self.recorder = Recorder(record, station, midnight, signing_key()) if record else None
        self.event_listeners: list[Callable[[list[Event]], None]] = []
        self.speed = 1
        self.paused = False
        self._last_tick = clock()

    def tick(self) -> None:
        """Let the simulation catch up with the wall clock."""
        now = self.seat.clock()
        elapsed, self._last_tick = min(now - self._last_tick, _LONGEST_STEP), now
        self.advance(0 if self.paused else elapsed * self.speed, stop_at_incident=True)

    def advance(self, duration: int, *, stop_at_incident: bool = False) -> None:
        self.shift.advance(duration, stop_at_incident=stop_at_incident)
        self.seat.listen()
        if events := self.shift.take_events():
            if self.recorder:
                self.recorder.record(events)
            for listener in self.event_listeners:
                listener(events)

    def close(self) -> None:
        if self.recorder:
            self.recorder.record(self.shift.take_events())
            self.recorder.close()
            self.recorder = None
