"""A shift worked from one seat in this process, with its recorder."""

from collections.abc import Callable
from datetime import date, datetime, time
from enum import StrEnum
from functools import partial
from pathlib import Path
from tempfile import gettempdir
from time import monotonic_ns
from typing import TYPE_CHECKING, get_args

from nastawnia.app import folders
from nastawnia.app.link import Clock, Link, LocalLink, Seat
from nastawnia.app.saved_shift import SavedShift
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.state import State
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Status
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import Message, _
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.world import World
from nastawnia.training.office import Office
from nastawnia.training.staff import at_one_desk, staff_of

if TYPE_CHECKING:
    from nastawnia.interlocking.recorder.store import Recorder
    from nastawnia.simulation.film import Camera
    from nastawnia.training.exercises.director import Director

SPEEDS = (1, 2, 5, 10, 20, 30, 60)
NO_TRAINS = Timetable(start=6 * 3_600_000)
"""For a station with no timetable, whose neighbours should still answer."""

_LONGEST_STEP = 1_000
"""A computer that has slept must not run the trains on by the hours that it slept."""
_RECORDER_CHECK = 1_000


class SeatRole(StrEnum):
    """In a class."""

    TRAINEE = "trainee"
    INSTRUCTOR = "instructor"


def real_clock() -> int:
    return monotonic_ns() // 1_000_000


def prepare_to_record() -> None:
    """The slow part of the first recording in a process. It may be done in a thread."""
    from nastawnia.app.keys import signing_key
    from nastawnia.simulation.codec import converter

    signing_key()
    for kind in (*get_args(Status), State, World, Office):
        converter().get_unstructure_hook(kind)


class VirtualClock:
    def __init__(self) -> None:
        self.now = 0

    def __call__(self) -> int:
        return self.now


class Desk:
    def __init__(
        self,
        station: Station,
        timetable: Timetable | None,
        clock: Clock,
        record: Path | Callable[[], Path] | None = None,
        *,
        resumed: SavedShift | None = None,
        begun: Shift | None = None,
        link: Link | None = None,
        is_hosted: bool = False,
    ) -> None:
        """`begun` is an exercise. Raises RecorderError if `record` is some other kind of file.

        A `record` that is called names a new file, which is begun before any time passes, but not now.
        """
        self.shift, self.day = resumed or (begun or Shift(station, timetable), date.today())
        self.staff = staff_of(self.shift) if is_hosted else at_one_desk(self.shift)
        self.role: SeatRole | None = None
        self._recorder: Recorder | None = None
        self._camera: Camera | None = None
        self._to_record = record
        if not callable(record):
            self.begin_recording()
        if resumed:
            self.shift.record(
                EventKind.DUTY, Message("a saved shift at {name} is resumed", name=station.name)
            )
            if name := self.shift.interlocking.state.dispatcher:
                self.shift.record(EventKind.DUTY, Message("{name} is on duty", name=name))
        self.seat = Seat(
            station, link or LocalLink(self.shift, clock), clock, partial(self.shift.record, EventKind.ALARM)
        )
        self.event_listeners: list[Callable[[list[Event]], None]] = []
        self.speed = 1
        self.paused = resumed is not None
        self.on_rescue: Callable[[Path], None] | None = None
        """If set, what is still unwritten at the end goes to another file, which this is told."""
        self._last_tick = self._recorder_tried = clock()

    @property
    def exercise(self) -> "Director | None":
        """The one that this seat is sitting. An instructor only watches it."""
        return None if self.role is SeatRole.INSTRUCTOR else self.staff.director

    @property
    def recorder(self) -> "Recorder | None":
        self.begin_recording()
        return self._recorder

    @property
    def is_yet_to_record(self) -> bool:
        return self._to_record is not None

    @property
    def unrecorded(self) -> int:
        """How many events wait for a recorder that has failed."""
        return self._recorder.unwritten if self._recorder else 0

    @property
    def why_unrecorded(self) -> str:
        return _("A class is recorded by its host.") if self.role else _("This shift is not being recorded.")

    @property
    def recorder_trouble(self) -> Message | None:
        failure = self._recorder and self._recorder.failure
        return Message("the recorder has failed: {cause}", cause=failure) if failure else None

    def begin_recording(self) -> None:
        if record := self._to_record:
            from nastawnia.app.keys import signing_key
            from nastawnia.interlocking.recorder.store import Recorder
            from nastawnia.simulation import film

            self._to_record, midnight = None, datetime.combine(self.day, time())
            path = record() if callable(record) else record
            self._recorder = Recorder(path, self.shift.station, midnight, signing_key())
            self._camera = film.Camera(self.shift)

    def tick(self) -> None:
        """Let the simulation catch up with the wall clock."""
        now = self.seat.clock()
        elapsed, self._last_tick = min(now - self._last_tick, _LONGEST_STEP), now
        self.advance(0 if self.paused else elapsed * self.speed, stop_at_incident=True)

    def advance(self, duration: int, *, stop_at_incident: bool = False) -> None:
        self.begin_recording()
        self.shift.advance(duration, stop_at_incident=stop_at_incident)
        self.seat.listen()
        events = self.shift.take_events()
        # Ie-104 §13: nothing is shown as recorded before it is.
        self._record(events)
        for listener in self.event_listeners if events else ():
            listener(events)

    def close(self) -> None:
        if (recorder := self.recorder) is None or self._camera is None:
            return
        self.shift.record(EventKind.DUTY, Message("duty ends at {name}", name=self.shift.station.name))
        recorder.record(self.shift.take_events(), self._camera.take_shots())
        recorder.close()
        self._recorder = None
        if recorder.unwritten and self.on_rescue:
            for folder in (folders.recordings(), Path(gettempdir())):
                if recorder.rescue(
                    path := folders.new_file(folder, self.shift.station.name, "-rescued.sqlite")
                ):
                    self.on_rescue(path)
                    return

    def discard(self) -> None:
        """Nobody has sat at it, so it begins no recording."""
        self._to_record = None
        self.close()

    def _record(self, events: list[Event]) -> None:
        recorder, camera, now = self._recorder, self._camera, self.seat.clock()
        if recorder is None or camera is None:
            return
        if not (shots := camera.take_shots()) and not events and now - self._recorder_tried < _RECORDER_CHECK:
            return
        self._recorder_tried, had_failed = now, recorder.failure is not None
        recorder.record(events, shots)
        if had_failed is not (recorder.failure is not None):
            # What follows may go to another file, and must replay by itself.
            camera.take_key()
        self.seat.alarms.report("recorder", self.recorder_trouble)
