"""Lets the staff pass over the lines on which nothing has happened."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import filterfalse

from nastawnia.simulation.world import Seen, Sighting
from nastawnia.training.duty import Duty
from nastawnia.training.office import Working

DRIVERS = ""
"""They are attended to like a line, whenever one of them has stopped or moved off."""


class Attention:
    def __init__(self, duty: Duty) -> None:
        self._duty = duty
        tracks = duty.geography.tracks
        self._lines_near = {
            name: {each for line in lines for each in tracks.get(line, ())}
            for name, lines in duty.layout.lines_near.items()
        }
        self._wakes: dict[str, int] = {}

    def stir(self, names: Iterable[str]) -> None:
        """Something has changed at these elements or sections."""
        for name in filter(self._lines_near.__contains__, names):
            for line in self._lines_near[name]:
                self._duty.office.resting.pop(line, None)

    def follow(self, sightings: Sequence[Sighting]) -> None:
        """After they have been seen to, since that may put a train on a line."""
        resting = self._duty.office.resting
        self.stir(each.place for each in sightings)
        if any(each.train and each.what is Seen.CHANGE for each in sightings):
            resting.pop(DRIVERS, None)
        if trains := {each.train for each in sightings if each.train}:
            for line in [
                name for name, each in self._duty.lines.items() if each.movements and name in resting
            ]:
                if any(each.key in trains for each in self._duty.lines[line].movements):
                    self.stir([line])

    @property
    def _is_busy(self) -> bool:
        """In a class, an exercise or an emergency, anything may bear on any line."""
        office = self._duty.office
        return bool(self._duty.state.seats or office.sitting or office.hazards or office.troubles)

    def stir_all(self) -> None:
        self._duty.office.resting.clear()

    def begin(self) -> None:
        office, now = self._duty.office, self._duty.now
        if self._is_busy:
            self.stir_all()
        if office.wake_at is not None and office.wake_at <= now:
            office.resting = {name: due for name, due in office.resting.items() if not 0 < due <= now}
        office.wake_at, self._wakes = None, {}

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
        for name, due in () if self._is_busy else self._wakes.items():
            tracks = self._duty.geography.tracks.get(name, ())
            if not any(_looks_far(self._duty.lines[each]) for each in tracks):
                self._duty.office.resting[name] = due
        if first := min(filter(None, self._duty.office.resting.values()), default=None):
            self._duty.is_due(first)


def _looks_far(line: Working) -> bool:
    """Whether it waits for trains or points that may be anywhere."""
    return bool(line.holds or line.closing or line.shunting or any(each.arrived for each in line.movements))
