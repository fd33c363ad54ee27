"""One shift on the host, and what its seats have yet to be told of it."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from nastawnia.app import saved_shift
from nastawnia.app.classroom import mirror
from nastawnia.app.classroom.patches import difference
from nastawnia.app.classroom.protocol import Data, pack
from nastawnia.app.desk import Desk, SeatRole
from nastawnia.app.link import Clock
from nastawnia.app.saved_shift import SavedShift
from nastawnia.interlocking import seats
from nastawnia.interlocking.commands.entry import Reply, Request, Withdraw
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.statuses import PostStatus, Status
from nastawnia.language import Message
from nastawnia.simulation import inputs
from nastawnia.simulation.performing import perform
from nastawnia.simulation.stored_state import state_as_data

SAVED_EVERY = 10_000
"""Milliseconds by the wall clock."""


class News(NamedTuple):
    statuses: tuple[Status, ...]
    alarms_changed: bool
    events: list[Event]


class Room:
    def __init__(self, desk: Desk, clock: Clock, file: Path | None) -> None:
        """It is saved in `file`."""
        self.desk, self.shift, self.duty = desk, desk.shift, desk.staff.duty
        self.failure: Message | None = None
        self._clock, self._file = clock, file
        self._feed = self.shift.interlocking.new_feed()
        self._events: list[Event] = []
        self._mirrors: dict[SeatRole, Data] = {}
        self._saved_at = clock()
        desk.event_listeners.append(self._events.extend)

    @property
    def is_over(self) -> bool:
        sitting = self.duty.office.sitting
        return sitting is not None and sitting.ended is not None

    @property
    def troubles(self) -> list[Message]:
        return [each for each in (self.failure, self.desk.recorder_trouble) if each]

    def request(self, seat: str, request: Request) -> Reply:
        return self._at(seat, lambda: self.shift.request(request, self._clock()))

    def perform(self, seat: str, work: inputs.Input) -> Reply:
        return self._at(seat, lambda: perform(self.shift, work))

    def lose(self, seat: str) -> None:
        """Ie-4 §51.1.4: nobody can check a marking that cannot be seen. All else stays as it is."""
        if self.shift.interlocking.is_waiting(seat):
            self.request(seat, Withdraw())

    def _at(self, seat: str, do: Callable[[], Reply]) -> Reply:
        if self.duty.state.seats and self.shift.world.actor != seat:
            self.shift.change_seats(inputs.Actor(seat))
        reply = do()
        # Ie-104 §13: it is on record before anybody is told.
        self.desk.advance(0)
        return reply

    def take_news(self) -> News:
        statuses, alarms = self.shift.interlocking.take_changes(self._feed)
        events, self._events[:] = self._events[:], []
        return News(statuses, alarms is not None, events)

    def seen_by(self, seat: str, statuses: tuple[Status, ...]) -> tuple[Status, ...]:
        if not self.duty.state.seats:
            return statuses
        return tuple(seats.seen_by(each, seat) if isinstance(each, PostStatus) else each for each in statuses)

    def concerns(self, seat: str, event: Event) -> bool:
        if not self.duty.state.seats or event.kind is EventKind.INCIDENT:
            return True
        return self.duty.seat_at(event.subject, event.subject) == seat

    def whole_mirror(self, role: SeatRole) -> str:
        """As the others last had it, so that the next patch fits all."""
        if role not in self._mirrors:
            self._mirrors[role] = self._mirror_for(role, state_as_data(self.shift))
        return pack("mirror", {"patch": {"is": self._mirrors[role]}})

    def take_patches(self, roles: set[SeatRole]) -> dict[SeatRole, str]:
        self._mirrors = {role: each for role, each in self._mirrors.items() if role in roles}
        state, patches = state_as_data(self.shift) if self._mirrors else {}, {}
        for role, old in self._mirrors.items():
            if (new := self._mirror_for(role, state)) != old:
                self._mirrors[role], patches[role] = new, pack("mirror", {"patch": difference(old, new)})
        return patches

    @staticmethod
    def _mirror_for(role: SeatRole, state: Data) -> Data:
        return mirror.for_seats(mirror.for_trainees(state) if role is SeatRole.TRAINEE else state)

    @property
    def is_due_to_be_saved(self) -> bool:
        return self._clock() - self._saved_at >= SAVED_EVERY

    def save(self) -> None:
        self._saved_at, self.failure = self._clock(), None
        if self._file is not None:
            try:
                saved_shift.save(SavedShift(self.shift, self.desk.day), self._file)
            except OSError as error:
                self.failure = saved_shift.unsaved(self._file, error)
