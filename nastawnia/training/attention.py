"""Lets the staff of a control area pass over the posts at which nothing has happened."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import filterfalse

from nastawnia.training.duty import Duty

DRIVERS = ""
"""They are attended to like a line, whenever one of them has stopped or moved off."""


class Attention:
    def __init__(self, duty: Duty) -> None:
        self._duty = duty
        self._lines_of: dict[str, list[str]] = defaultdict(list)
        for line in duty.geography.lines:
            self._lines_of[duty.layout.post_of(line).name].append(line)
        self._wakes: dict[str, int] = {}

    def stir(self, names: Iterable[str]) -> None:
        """Something has changed at these elements, sections or posts."""
        layout, resting = self._duty.layout, self._duty.office.resting
        for post in {layout.post_of(name).name for name in names if name} if resting else ():
            for line in self._lines_of[post]:
                resting.pop(line, None)

    def stir_all(self) -> None:
        self._duty.office.resting.clear()

    def begin(self) -> None:
        office, now = self._duty.office, self._duty.now
        # In a class, an exercise or an emergency, anything may bear on any line.
        if self._duty.state.seats or office.sitting or office.hazards or office.troubles:
            self.stir_all()
        if office.wake_at is not None and office.wake_at <= now:
            office.resting = {name: due for name, due in office.resting.items() if not 0 < due <= now}
        office.wake_at, self._wakes = min(filter(None, office.resting.values()), default=None), {}

    def awake(self, names: Iterable[str]) -> Iterator[str]:
        """While each is dealt with, it notes when that one must be looked at again."""
        office = self._duty.office
        for name in filterfalse(office.resting.__contains__, names):
            others, office.wake_at = office.wake_at, self._wakes.get(name) or None
            yield name
            self._wakes[name] = office.wake_at or 0
            office.wake_at = min(filter(None, (others, office.wake_at)), default=None)

    def rest(self) -> None:
        """There was nothing to do."""
        if not self._duty.layout.is_area:
            return
        for name, due in self._wakes.items():
            line = self._duty.lines.get(name)
            # These wait for trains that may be anywhere.
            if not (line and (line.holds or line.closing)):
                self._duty.office.resting[name] = due
