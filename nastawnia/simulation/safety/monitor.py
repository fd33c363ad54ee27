"""Looks at the field whenever a shift has come to rest, and notes each rule that is broken."""

from collections.abc import Iterator
from itertools import combinations
from typing import Self, TypeVar

from nastawnia.interlocking.layout.elements import BlockType, Distant, Line, Movable, Signal, SignalKind
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.statuses import Aspect
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import Message
from nastawnia.simulation import inputs
from nastawnia.simulation.safety import aspects, field
from nastawnia.simulation.safety.authority import Authority, meeting
from nastawnia.simulation.safety.changes import Changes
from nastawnia.simulation.safety.deeds import Deed, deed_of
from nastawnia.simulation.safety.lines import LineWatch, line_track
from nastawnia.simulation.safety.rules import Breach, Rule
from nastawnia.simulation.safety.ways import Way, trace
from nastawnia.simulation.trackside import aspect
from nastawnia.simulation.world import World

T = TypeVar("T")

_RELEASES = ("zdp", "zdm", "zdsp", "zdsm")


class Monitor:
    def __init__(self, world: World) -> None:
        """`note` must be told of each input, and `look` called at each rest."""
        layout = world.layout
        self.world = world
        self.breaches: list[Breach] = []
        self.authorities: list[Authority] = []
        blocked = (line for line in layout.all(Line) if line.block is not BlockType.NONE)
        self.lines = [
            LineWatch(line_track(layout, line))
            for line in blocked
            if line.name < (line.far or line.name + " ")
        ]
        self.barred: frozenset[str] = frozenset()
        """Closed sections and points, and stopped signals."""
        self._stopped_points: frozenset[str] = frozenset()
        self._unlocked: dict[str, Way] = {}
        """Sz, and Ms2 from a local panel: they lock nothing, but nothing may be cleared across them."""
        self._changes = Changes()
        self._deed: Deed | None = None

    def copy_for(self, world: World) -> Self:
        """For a copy of the shift."""
        twin = _shallow(self)
        twin.world, twin.breaches, twin._unlocked = world, list(self.breaches), dict(self._unlocked)
        twin.authorities, twin.lines = list(map(_shallow, self.authorities)), list(map(_shallow, self.lines))
        twin._changes = _shallow(self._changes)
        return twin

    def note(self, done: inputs.Input) -> None:
        self._deed = deed = deed_of(self.world.layout, done) or self._deed
        if deed is None:
            return
        name, element = deed.address, self.world.layout.elements.get(deed.address)
        if deed.code == "azk":
            for watch in self.lines:
                watch.waived |= name in (watch.track.line.name, watch.track.line.far)
        elif deed.code in ("stop", "ostop") and isinstance(element, Movable):
            self._stopped_points = self._stopped_points - {name} | ({name} if deed.code == "stop" else set())
        elif deed.code in ("stop", "zmk") and not isinstance(element, Line):
            self.barred |= {name}
        elif deed.code in ("ostop", "ozmk"):
            # Reopening a line reopens its sections.
            opened = line_track(self.world.layout, element).sections if isinstance(element, Line) else (name,)
            self.barred -= set(opened)

    def look(self) -> None:
        deed, self._deed = self._deed, None
        world = self.world
        before = self._changes.occupied
        changed = self._changes.take(world)
        if deed:
            changed.add(deed.address)
        if not changed:
            return
        if self.authorities:
            self.authorities = [each for each in self.authorities if not each.has_lapsed(world.now, before)]
            self._put_back(changed, deed)
        found = list(self._moves(before, deed)) if self._changes.started else []
        found += self._openings(deed) if self._changes.opened else ()
        found += self._aspects(changed)
        found += self._meetings(changed) if self.authorities else ()
        for watch in self.lines:
            if cause := watch.look(world, self.authorities):
                found.append(Breach(Rule.BLOCK, watch.track.line.name, cause))
        if found:
            self.breaches += (each for each in dict.fromkeys(found) if each not in self.breaches)

    def _is_lit(self, name: str, *, for_train: bool) -> bool:
        shown = aspect(self.world, name)
        return (
            shown in field.SPEEDS if for_train else shown is Aspect.MS2 and name not in self.world.handed_over
        )

    def _put_back(self, changed: set[str], deed: Deed | None) -> None:
        world = self.world
        for each in self.authorities:
            if each.is_lit and not self._is_lit(each.way.signal.name, for_train=each.way.for_train):
                each.put_back(world)
            # A shunt signal stays clear until its last axle has passed.
            if not (each.is_lit and each.way.for_train) and not changed.isdisjoint(each.way.names):
                each.follow(world, changed)

        def is_waived(authority: Authority) -> bool:
            if deed is None or deed.code not in _RELEASES or authority.is_lit:
                return False
            whole = deed.code in ("zdp", "zdm")
            return (
                authority.way.signal.name == deed.address
                if whole
                else authority.touches(world.layout, deed.address)
            )

        self.authorities = [
            each for each in self.authorities if not each.is_over(world) and not is_waived(each)
        ]

    def _moves(self, was_occupied: frozenset[str], deed: Deed | None) -> Iterator[Breach]:
        world, layout = self.world, self.world.layout
        for name in self._changes.started:
            point = layout.get(name, Movable)
            addressed = deed is not None and deed.address in layout.together(name)
            if deed and addressed and deed.code.startswith("crank"):
                continue
            section = layout.sections_at(name)[0]
            # Ie-4 §44.8: whoever works a point on the spot sees it.
            on_the_spot = point.key or name in world.handed_over
            overruled = on_the_spot or (deed is not None and addressed and deed.code in ("plusbz", "minbz"))
            if section in was_occupied and not field.is_clear(world, section) and not overruled:
                yield Breach(
                    Rule.POINT, name, Message("it moves while section {name} is not clear", name=section)
                )
            if name in self._stopped_points and not point.key:
                yield Breach(Rule.BARRED, name, Message("it moves though it is stopped"))
            for each in self.authorities:
                if name in each.held_points(layout) and not self._swings(each, name, deed):
                    words = Message(
                        "it moves within the authority of signal {name}", name=each.way.signal.name
                    )
                    yield Breach(Rule.POINT, name, words)

    def _swings(self, authority: Authority, point: str, deed: Deed | None) -> bool:
        """Ie-4 §39.5.2: an onward train route may take the overlap another way, until the train runs in."""
        layout = self.world.layout
        by_route = deed is None or deed.code in ("pociag", "poc", "wlacz")
        if (
            not by_route
            or authority.is_running_in(self.world)
            or point in authority.held_points(layout, overlap=False)
        ):
            return False
        authority.swings_until = self.world.now + milliseconds(layout.post_of(point).times.point_failure)
        if not authority.is_lit:
            self.authorities = [each for each in self.authorities if each is not authority]
        return True

    def _openings(self, deed: Deed | None) -> Iterator[Breach]:
        world, layout = self.world, self.world.layout
        for name in self._changes.opened:
            if world.crossings[name].local is not None or (
                deed and (deed.address, deed.code) == (name, "otwaw")
            ):
                continue
            for each in self.authorities:
                steps = (step for step in each.way.steps[: each.way.inside] if step.section in each.ahead)
                crossed = any(
                    road.crossing == name for step in steps for road in layout.roads.get(step.origin, ())
                )
                if crossed and (each.way.for_train or layout.get(name, Crossing).shunting):
                    yield Breach(
                        Rule.CROSSING, each.way.signal.name, Message("crossing {name} opens", name=name)
                    )

    def _aspects(self, changed: set[str]) -> Iterator[Breach]:
        world, layout = self.world, self.world.layout
        new = self._light(changed)
        moved = any(name in world.blades for name in changed)
        for each in self.authorities:
            if not each.is_lit or changed.isdisjoint(each.way.names):
                continue
            if moved and each not in new:
                each.way = trace(layout, world.lie, each.way.signal, for_train=each.way.for_train)
            swinging = world.now <= each.swings_until
            for rule, cause in aspects.check(
                world, each.way, self.barred, is_new=each in new, swinging=swinging
            ):
                yield Breach(rule, each.way.signal.name, cause)
        if any(name in world.ordered_aspects for name in changed):
            for distant in layout.all(Distant):
                if aspect(world, distant.name) in field.ANNOUNCED and aspects.announces_too_much(
                    world, distant
                ):
                    yield Breach(
                        Rule.ASPECT, distant.name, Message("it announces more than its signal allows")
                    )

    def _light(self, changed: set[str]) -> list[Authority]:
        """The authorities that begin now."""
        world, layout = self.world, self.world.layout
        new = []
        for name in sorted(changed.union(self._unlocked)):
            if not isinstance(signal := layout.elements.get(name), Signal):
                continue
            shown = aspect(world, name)
            self._unlocked.pop(name, None)
            if self._is_lit(name, for_train=shown is not Aspect.MS2):
                if not any(each.is_lit and each.way.signal is signal for each in self.authorities):
                    new.append(Authority(trace(layout, world.lie, signal, for_train=shown is not Aspect.MS2)))
            elif shown in (Aspect.SZ, Aspect.MS2):
                self._unlocked[name] = trace(layout, world.lie, signal, for_train=shown is Aspect.SZ)
        relit = {each.way.signal.name for each in new}
        self.authorities = [
            each for each in self.authorities if each.is_in_use(layout) or each.way.signal.name not in relit
        ] + new
        return new

    def _meetings(self, changed: set[str]) -> Iterator[Breach]:
        layout = self.world.layout
        # An automatic block's last signal stays lit against the direction, so LineWatch judges the lines.
        counted = [each for each in self.authorities if each.way.signal.kind is not SignalKind.BLOCK]
        for one, other in combinations(counted, 2):
            concerned = not (changed.isdisjoint(one.way.names) and changed.isdisjoint(other.way.names))
            if (
                concerned
                and not one.way.names.isdisjoint(other.way.names)
                and (place := meeting(layout, one, other))
            ):
                yield _met(one.way, other.way, place)
        for way in self._unlocked.values():
            within = [step.section for step in way.steps[: way.inside]]
            for each in counted:
                overlap = () if each.way.end is way.signal and way.for_train else each.way.overlap
                taken = (step.section for step in (*each.way.steps[: each.way.inside], *overlap))
                shared = next((section for section in taken if section in within), None)
                if each.is_lit and shared and (way.for_train or each.way.for_train):
                    yield _met(each.way, way, shared)


def _met(one: Way, other: Way, place: str) -> Breach:
    words = Message(
        "its authority meets that of signal {name} at {place}", name=other.signal.name, place=place
    )
    return Breach(Rule.MEETING, one.signal.name, words)


def _shallow(original: T) -> T:
    """Several times quicker than `copy.copy`."""
    twin = object.__new__(type(original))
    twin.__dict__.update(original.__dict__)
    return twin
