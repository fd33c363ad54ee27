"""Scheduled work, as plain data. Times are whole milliseconds, so that limits compare exactly."""

from heapq import heappop, heappush
from typing import Generic, TypeVar

from attrs import define, field

Key = TypeVar("Key")


def milliseconds(seconds: float) -> int:
    return round(seconds * 1000)


@define
class Timers(Generic[Key]):
    """At most one timer per key. Those due together fire in the order of starting."""

    _queue: list[tuple[int, int, Key]] = field(factory=list, eq=False)
    _running: dict[Key, tuple[int, int]] = field(factory=dict)
    _started: int = 0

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
