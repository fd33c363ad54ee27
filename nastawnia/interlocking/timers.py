"""Scheduled work, as plain data. Times are whole milliseconds, so that limits compare exactly."""

from collections.abc import Iterable
from heapq import heappop, heappush
from typing import Generic, Self, TypeVar

from attrs import define, field

Key = TypeVar("Key")


def milliseconds(seconds: float) -> int:
    return round(seconds * 1000)


@define(eq=False)
class Timers(Generic[Key]):
    """At most one timer per key. Those due together fire in the order of starting."""

    _queue: list[tuple[int, int, Key]] = field(factory=list)
    _running: dict[Key, tuple[int, int]] = field(factory=dict)
    _started: int = 0

    @classmethod
    def of(cls, running: Iterable[tuple[Key, int]]) -> Self:
        timers = cls()
        for key, due in running:
            timers.start(key, due)
        return timers

    def running(self) -> list[tuple[Key, int]]:
        """With their due times, in the order in which they will fire."""
        return [(key, due) for key, (due, _) in sorted(self._running.items(), key=lambda each: each[1])]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Timers) and self.running() == other.running()

    def __contains__(self, key: Key) -> bool:
        return key in self._running

    def start(self, key: Key, due: int) -> None:
        self._started += 1
        self._running[key] = (due, self._started)
        heappush(self._queue, (due, self._started, key))

    def cancel(self, key: Key) -> None:
        self._running.pop(key, None)

    def next_due(self) -> int | None:
        while self._queue and self._running.get(self._queue[0][2]) != self._queue[0][:2]:
            heappop(self._queue)
        return self._queue[0][0] if self._queue else None

    def pop_due(self, now: int) -> Key | None:
        due = self.next_due()
        if due is None or due > now:
            return None
        key = heappop(self._queue)[2]
        del self._running[key]
        return key
