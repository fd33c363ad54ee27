"""A movement authority: it begins with a proceed aspect, and outlives it while a train may be using it."""

from collections.abc import Collection, Iterator
from itertools import dropwhile, islice, takewhile

from attrs import define

from nastawnia.interlocking.layout.elements import Movable, SignalKind
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.statuses import Occupancy
from nastawnia.interlocking.timers import milliseconds
from nastawnia.simulation.safety.ways import Way
from nastawnia.simulation.world import World


@define(eq=False, slots=False)
class Authority:
    way: Way
    is_lit: bool = True
    entered: int = 0
    """How many of its sections a vehicle has come to, in order. Occupancy protects those."""
    lapses: int = 0
    """Once the signal is at Stop: when a driver who had seen it clear has certainly stopped."""
    swings_until: int = -1

    @property
    def ahead(self) -> list[str]:
        return self.way.sections[self.entered :]

    def is_in_use(self, layout: Layout) -> bool:
        """Whether detection has seen a vehicle run in."""
        return any(map(layout.is_detected, self.way.sections[: self.entered]))

    def is_running_in(self, world: World) -> bool:
        """Not once all that it came to shows clear again: it has backed out, or was never there."""
        layout = world.layout
        return self.is_in_use(layout) and any(
            not layout.is_detected(each) or world.detectors[each].reported is not Occupancy.CLEAR
            for each in dropwhile(
                lambda each: not layout.is_detected(each), self.way.sections[: self.entered]
            )
        )

    def put_back(self, world: World) -> None:
        self.is_lit = False
        self.lapses = world.now + milliseconds(world.layout.post_of(self.way.signal.name).times.timed_release)

    def follow(self, world: World, changed: Collection[str]) -> None:
        """False occupancy counts too: nothing can tell it from a vehicle."""

        def is_reached(section: str) -> bool:
            if not world.layout.is_detected(section):
                beyond = filter(world.layout.is_detected, self.ahead[self.ahead.index(section) :])
                return not self.is_lit or any(
                    each in changed and is_reached(each) for each in islice(beyond, 1)
                )
            return world.detectors[section].reported is Occupancy.OCCUPIED

        self.entered += len(list(takewhile(is_reached, self.ahead)))

    def has_lapsed(self, now: int, was_occupied: Collection[str]) -> bool:
        """Whether its time ran out while nothing changed. No vehicle that comes later is using it."""
        running = self.entered > 0 and self.way.sections[self.entered - 1] in was_occupied
        return not self.is_lit and now >= self.lapses and not running

    def is_over(self, world: World) -> bool:
        if self.is_lit:
            return False
        within = {step.section for step in self.way.steps[: self.way.inside]}
        if within.isdisjoint(self.ahead) or self.way.signal.kind is SignalKind.BLOCK:
            return True
        # A train that has run in keeps what lies ahead of it, for however long it stands.
        behind = self.way.sections[self.entered - 1] if self.entered else None
        running = behind is not None and world.detectors[behind].reported is Occupancy.OCCUPIED
        return world.now >= self.lapses and not running

    def held_points(self, layout: Layout, *, overlap: bool = True) -> Iterator[str]:
        way, ahead = self.way, self.ahead
        for step in way.steps[: way.inside]:
            met = layout.reached(step)
            if isinstance(met, Movable) and layout.sections_at(met.name)[0] in ahead:
                yield met.name
        within = {step.section for step in way.steps[: way.inside]}
        yield from (
            each.name
            for each in way.guards
            if each.position and each.section in ahead and each.section in within
        )
        if overlap:
            yield from (step.target.element for step in way.overlap[:-1] if step.target.end == "tip")
            yield from (each.name for each in way.overlap_guards if each.position)

    def touches(self, layout: Layout, name: str) -> bool:
        """Whether a command to release a section, addressed so, may have concerned it."""
        sections = layout.sections_at(name) if name in layout.elements else ()
        return not self.way.names.isdisjoint((name, *sections))


def meeting(layout: Layout, one: Authority, other: Authority) -> str | None:
    """The section, or the flank signal, at which they do."""
    for first, second in ((one, other), (other, one)):
        way, onward = first.way, second.way
        if not (onward.for_train and onward.signal is way.end):
            # Ie-4 §43.2.4: only a train from the end signal may use the overlap.
            taken = second.ahead
            if onward.signal is way.signal:
                # The last section of the path may reach past the end signal.
                taken = [each for each in taken if each not in way.sections]
            shared = (step.section for step in way.overlap if step.section in taken)
            if section := next(shared, None):
                return section
        guards = (*(each for each in way.guards if each.section in first.ahead), *way.overlap_guards)
        if second.is_lit and any(each.name == onward.signal.name for each in guards):
            return onward.signal.name
    if one.way.signal is other.way.signal:
        # The same driver's: the new aspect replaces the old.
        return None
    for section in one.ahead:
        if section in other.ahead and not _may_share(layout, one.way, other.way, section):
            return section
    return None


def _may_share(layout: Layout, one: Way, other: Way, section: str) -> bool:
    own, others = ({step for step in way.steps if step.section == section} for way in (one, other))
    if one.for_train or other.for_train:
        # A section may reach past a signal, and then holds the end of one way and the start of the next.
        return one.end is other.signal or other.end is one.signal
    # Ie-4 §43.5: shunting may enter a station track from both ends.
    tails = (way.sections[way.sections.index(section) :] for way in (one, other))
    return own.isdisjoint(others) and all(layout.is_plain(each) for tail in tails for each in tail)
