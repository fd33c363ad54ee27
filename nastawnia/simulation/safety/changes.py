"""Finds what has changed in the field since the last look, so that only that is judged again."""

from operator import attrgetter

from nastawnia.interlocking.statuses import Occupancy
from nastawnia.simulation.world import Phase, World

_DETECTOR = attrgetter("reported", "train_tracks", "loose_vehicle")
_BLADES = attrgetter("lie", "wanted")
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
        layout, first = world.layout, not self._seen
        now: dict[str, list[object]] = {
            "detectors": list(map(_DETECTOR, world.detectors.values())),
            "blades": list(map(_BLADES, world.blades.values())),
            "ordered_aspects": list(world.ordered_aspects.values()),
            "crossings": [
                (each.phase in _OPEN, each.phase, each.local, *each.sensors.values())
                for each in world.crossings.values()
            ],
            "key_locks": [each.released for each in world.key_locks.values()],
            "neighbours": [
                each.block and (each.block.direction, each.block.stage) for each in world.neighbours.values()
            ],
            "plants": [each.reported.supply for each in world.plants.values()],
        }
        before, self._seen = self._seen, now
        differing = {
            kind: {
                name: old
                for name, old, new in zip(
                    getattr(world, kind), before.get(kind, [None] * len(values)), values, strict=True
                )
                if old != new
            }
            if values != before.get(kind)
            else {}
            for kind, values in now.items()
        }
        changed = {name for names in differing.values() for name in names}
        freed = [
            name
            for lock in differing["key_locks"]
            if world.key_locks[lock].released
            for name in layout.together(lock)
        ]
        moving = [name for name in differing["blades"] if world.lie(name) is None]
        self.started = [] if first else moving + freed
        changed.update(freed)
        self.opened = [
            name
            for name, old in differing["crossings"].items()
            if isinstance(old, tuple) and not old[0] and world.crossings[name].phase in _OPEN
        ]
        if differing["detectors"]:
            shown = world.detectors.items()
            self.occupied = frozenset(name for name, each in shown if each.reported is not Occupancy.CLEAR)
        if differing["plants"]:
            changed.update(world.ordered_aspects)
        if world.faults != self._faults:
            changed.update(
                name
                for name in {*world.faults, *self._faults}
                if world.faults.get(name) != self._faults.get(name)
            )
            self._faults = {name: frozenset(faults) for name, faults in world.faults.items()}
        return changed
