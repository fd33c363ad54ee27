"""Where a signal leads as the points really lie, and what guards that way from the side."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from attrs import define, field

from nastawnia.interlocking.layout.elements import (
    Buffer,
    Derailer,
    Diamond,
    Line,
    Movable,
    Point,
    Position,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.graph import Layout, Lie, Step


class Guard(NamedTuple):
    """The nearest thing that can stop a vehicle which comes from the side."""

    name: str
    position: Position | None
    """In which it does; None for a signal."""
    section: str
    """Of the way, at the place that it guards."""


@define
class Way:
    """Never changed once it has been traced."""

    signal: Signal
    for_train: bool
    steps: list[Step] = field(factory=list)
    inside: int = 0
    """How many of the steps lie within the station."""
    end: Signal | None = None
    line: Line | None = None
    limit: float = 0
    """The lowest km/h along it."""
    overlap: list[Step] = field(factory=list)
    guards: list[Guard] = field(factory=list)
    overlap_guards: list[Guard] = field(factory=list)
    sections: list[str] = field(factory=list)
    names: set[str] = field(factory=set)
    """All that it depends on."""


def trace(layout: Layout, lie: Lie, signal: Signal, *, for_train: bool) -> Way:
    way = Way(signal, for_train)
    on_line = signal.kind is SignalKind.BLOCK
    for step in layout.walk(layout.beyond(signal), lie):
        way.steps.append(step)
        way.inside += not on_line
        met = layout.reached(step)
        if layout.train_signal_at(step) or (not for_train and layout.faces(step)):
            way.end = met if isinstance(met, Signal) else None
            break
        on_line |= isinstance(met, Line) or (isinstance(met, Signal) and met.kind is SignalKind.ENTRY)
        if on_line and not for_train:
            break
    if on_line:
        starts = (way.steps[way.inside :] or way.steps[-1:])[0], layout.before(signal)
        way.line = next(filter(None, (_line_from(layout, each) for each in starts)), None)
    limits = (_limit(layout, lie, step.target.element) for step in way.steps[:-1])
    way.limit = min([layout.post_of(signal.name).speed, *filter(None, limits)])
    if for_train:
        _protect(layout, lie, way, has_overlap=way.end is not None and not on_line)
    _gather(layout, way)
    return way


def _line_from(layout: Layout, start: Step) -> Line | None:
    """None if a station comes first."""
    for step in layout.walk(start, layout.locked_lie):
        met = layout.reached(step)
        if isinstance(met, Line):
            return met
        if isinstance(met, Signal) and met.kind is SignalKind.ENTRY and layout.faces(step):
            break
    return None


def _limit(layout: Layout, lie: Lie, name: str) -> int | None:
    point = layout.elements[name]
    if not isinstance(point, Point):
        return None
    return point.minus_speed if lie(name) is not (lie(point.slip) if point.slip else Position.PLUS) else None


def _protect(layout: Layout, lie: Lie, way: Way, *, has_overlap: bool) -> None:
    if way.end and has_overlap:
        # Ie-4 §38.2: 100 m, or 50 m up to 60 km/h. Detection sees whole sections.
        left = 100.0 if way.limit > 60 else 50.0
        for step in layout.walk(layout.beyond(way.end), lie):
            if left <= 0 and step.section != way.overlap[-1].section:
                break
            way.overlap.append(step)
            left -= step.length
    found = [
        list(_guards(layout, lie, steps, {step.track for step in (*way.steps, *steps)}))
        for steps in (way.steps, way.overlap)
    ]
    facing = (step for step in way.overlap[:-1] if step.target.end == "tip")
    needed = {step.target.element for step in (*way.steps[:-1], *facing)}
    needed |= {
        each.name for guards in found for each in guards if each.position and lie(each.name) is each.position
    }

    def can_guard(guard: Guard) -> bool:
        """A point that must lie towards the way is passed over, as the search has done."""
        if guard.position is None or lie(guard.name) is guard.position:
            return True
        together = layout.together(guard.name)
        keyed = guard.position is Position.MINUS and layout.get(guard.name, Movable).key
        return not keyed and needed.isdisjoint(together)

    way.guards, way.overlap_guards = (list(filter(can_guard, guards)) for guards in found)


def _guards(layout: Layout, lie: Lie, steps: Sequence[Step], own: set[int]) -> Iterator[Guard]:
    for step, following in pairwise(steps):
        name = step.target.element
        if isinstance(layout.elements[name], Point | Diamond):
            section = step.section if step.section == layout.sections_at(name)[0] else following.section
            unused = (
                each for each in layout.steps_from(name) if each.origin not in (step.target, following.origin)
            )
            yield from _search(layout, lie, list(unused), set(own), section)


def _search(layout: Layout, lie: Lie, unsearched: list[Step], own: set[int], section: str) -> Iterator[Guard]:
    searched = set()
    while unsearched:
        step = unsearched.pop()
        if step.track in own or step in searched:
            continue
        searched.add(step)
        met = layout.reached(step)
        if isinstance(met, Signal) and not layout.faces(step):
            yield Guard(met.name, None, section)
            continue
        if isinstance(met, Derailer) or (isinstance(met, Point) and step.target.end != "tip"):
            position = Position.PLUS if isinstance(met, Derailer) else Position(step.target.end).other
            yield Guard(met.name, position, section)
            if lie(met.name) is not position.other:
                continue
        if not isinstance(met, Buffer | Line):
            unsearched += layout.onward(step)


def _gather(layout: Layout, way: Way) -> None:
    way.sections = list(dict.fromkeys(step.section for step in way.steps))
    way.names = {way.signal.name, *(guard.name for guard in (*way.guards, *way.overlap_guards))}
    for step in (*way.steps, *way.overlap):
        way.names.update((step.section, step.target.element))
        way.names.update(road.crossing for road in layout.roads.get(step.origin, ()))
        if isinstance(layout.reached(step), Diamond):
            way.names.update(layout.sections_at(step.target.element))
