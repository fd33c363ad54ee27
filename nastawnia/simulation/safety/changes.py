"""Finds what has changed in the field since the last look, so that only that is judged again."""

from collections.abc import Collection
from itertools import compress, repeat
from operator import attrgetter, ne

from nastawnia.interlocking.statuses import Occupancy
from nastawnia.simulation.world import Phase, World

_RELEASED, _SUPPLY = attrgetter("released"), attrgetter("reported.supply")
_OPEN = (Phase.OPEN, Phase.RAISING)


class Changes:
    """It replaces its values and never alters one, so a shallow copy is a copy."""

    def __init__(self) -> None:
        self.started: list[str] = []
        """The points that have begun to move, or whose keys have been freed."""
        self.opened: list[str] = []
        self.occupied: frozenset[str] = frozenset()
        """The sections that did not show clear."""
        self._seen: dict[str, list[object]] = {}
        self._faults: dict[str, frozenset[object]] = {}

    def take(self, world: World) -> set[str]:
        layout, before, now = world.layout, self._seen, _picture(world)
        self._seen, self.started, self.opened = now, [], []
        changed: set[str] = set()
        for kind, values in now.items():
            if values == (earlier := before.get(kind)):
                continue
            olds = zip(getattr(world, kind), earlier or repeat(None), strict=False)
            differing = dict(compress(olds, map(ne, earlier or repeat(None), values)))
            changed.update(differing)
            if kind == "detectors":
                self._note_occupancy(world, differing)
            elif kind == "blades" and before:
                self.started += (name for name in differing if world.lie(name) is None)
            elif kind == "key_locks":
                locks = (lock for lock in differing if world.key_locks[lock].released)
                changed.update(freed := [name for lock in locks for name in layout.together(lock)])
                self.started += freed if before else ()
            elif kind == "crossings":
                closed = (name for name, old in differing.items() if isinstance(old, tuple) and not old[0])
                self.opened = [name for name in closed if world.crossings[name].phase in _OPEN]
            elif kind == "plants":
                changed.update(world.ordered_aspects)
        if world.faults != self._faults:
            changed.update(
                name
                for name in {*world.faults, *self._faults}
                if world.faults.get(name) != self._faults.get(name)
            )
            self._faults = {name: frozenset(faults) for name, faults in world.faults.items()}
        return changed

    def _note_occupancy(self, world: World, sections: Collection[str]) -> None:
        shown = (name for name in sections if world.detectors[name].reported is not Occupancy.CLEAR)
        self.occupied = self.occupied.difference(sections).union(shown)


def _picture(world: World) -> dict[str, list[object]]:
    """By the names of the world's own fields. Most things are at rest, and need no tuple."""
    return {
        "detectors": [
            (each.reported, each.train_tracks, each.loose_vehicle)
            if each.train_tracks or each.loose_vehicle
            else each.reported
            for each in world.detectors.values()
        ],
        "blades": [
            each.lie if each.lie is each.wanted else (each.lie, each.wanted) for each in world.blades.values()
        ],
        "ordered_aspects": list(world.ordered_aspects.values()),
        "crossings": [
            (each.phase in _OPEN, each.phase, each.local, *each.sensors.values())
            for each in world.crossings.values()
        ],
        "key_locks": list(map(_RELEASED, world.key_locks.values())),
        "neighbours": [
            each.block and (each.block.direction, each.block.stage) for each in world.neighbours.values()
        ],
        "plants": list(map(_SUPPLY, world.plants.values())),
    }
