"""What waits in memory for the file. Like the file, it overwrites its oldest records (Ie-104 §13.7)."""

from collections import deque
from collections.abc import Iterable
from itertools import islice

from nastawnia.interlocking.events import Event, EventKind, Shot, ShotKind
from nastawnia.language import Message

MOST_EVENTS = 50_000
MOST_FILM = 32 * 2**20

_SHOT_OVERHEAD = 128
# A retry that fails again must not cost more as the backlog grows.
_BATCH_EVENTS, _BATCH_FILM = 250, 2**17


class Backlog:
    def __init__(self) -> None:
        self.events: deque[Event] = deque()
        self.shots: deque[Shot] = deque()
        self._film = 0
        self._awaiting_key = False
        self._lost_events = self._lost_shots = 0
        self._lost_at = 0

    def __bool__(self) -> bool:
        return bool(self.events or self.shots or self._lost_events or self._lost_shots)

    def add(self, events: Iterable[Event], shots: Iterable[Shot]) -> None:
        self.events += events
        for shot in shots:
            self._awaiting_key &= shot.kind is not ShotKind.KEY
            if not self._awaiting_key:
                self.shots.append(shot)
                self._film += _size(shot)

    def trim(self) -> None:
        while len(self.events) > MOST_EVENTS:
            self._lost_at = self.events.popleft().time
            self._lost_events += 1
        if self._film > MOST_FILM:
            # Frames after a gap would replay as a picture that never was, so the film resumes at a key.
            while self.shots and (self._film > MOST_FILM or self.shots[0].kind is not ShotKind.KEY):
                shot = self.shots.popleft()
                self._film -= _size(shot)
                self._lost_shots += 1
            self._awaiting_key = not self.shots
            if not self._lost_events:
                self._lost_at = self.events[0].time if self.events else shot.time

    def batch(self) -> tuple[list[Event], list[Shot]]:
        """The oldest that wait, after a note of any gap. They stay here until `written`."""
        shots, size = [], 0
        for shot in self.shots:
            shots.append(shot)
            if (size := size + _size(shot)) > _BATCH_FILM:
                break
        return [*self._gap(), *islice(self.events, _BATCH_EVENTS)], shots

    def written(self, events: list[Event], shots: list[Shot]) -> None:
        for _event in events[len(self._gap()) :]:
            self.events.popleft()
        for _shot in shots:
            self._film -= _size(self.shots.popleft())
        self._lost_events = self._lost_shots = 0

    def _gap(self) -> list[Event]:
        if not (self._lost_events or self._lost_shots):
            return []
        words = Message(
            "gap in the recording while the file could not be written; events lost: {events}, "
            "pieces of film lost: {shots}",
            events=self._lost_events,
            shots=self._lost_shots,
        )
        return [Event(self._lost_at, EventKind.FAULT, "", words)]


def _size(shot: Shot) -> int:
    return len(shot.data) + _SHOT_OVERHEAD
