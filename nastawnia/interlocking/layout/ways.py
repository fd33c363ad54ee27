"""Where a vehicle could go, whichever way the points lie now."""

from collections import deque
from itertools import pairwise

from nastawnia.interlocking.layout.elements import Buffer, Facing, Lights, Movable, Position, SignalKind
from nastawnia.interlocking.layout.graph import Layout, Port, Step
from nastawnia.memo import station_memo


@station_memo(4096)
def way_to(layout: Layout, start: Step, section: str) -> tuple[Step, ...]:
    """The fewest steps from this one into a section of the same or the next post; empty if none."""
    came_from, first_in = _reached_from(layout, start, layout.post_of(section).name)
    step, way = first_in.get(section), []
    while step is not None:
        way.append(step)
        step = came_from[step]
    return tuple(reversed(way))


@station_memo(32)
def _reached_from(layout: Layout, start: Step, post: str) -> tuple[dict[Step, Step | None], dict[str, Step]]:
    """The step before each, and the first in each section. One search serves all the tracks of a post."""
    posts = (layout.post_of(start.section).name, post)
    came_from: dict[Step, Step | None] = {start: None}
    first_in: dict[str, Step] = {}
    unsearched = deque([start])
    while unsearched:
        step = unsearched.popleft()
        first_in.setdefault(step.section, step)
        for each in layout.onward(step):
            if each not in came_from and layout.post_of(each.section).name in posts:
                came_from[each] = step
                unsearched.append(each)
    return came_from, first_in


def positions_along(layout: Layout, way: tuple[Step, ...]) -> dict[str, Position]:
    positions = (
        (step.target.element, layout.position_for(step, following)) for step, following in pairwise(way)
    )
    return {name: position for name, position in positions if position}


def keys_along(layout: Layout, way: tuple[Step, ...]) -> list[str]:
    """The key-locked points and derailers that must be unlocked for this way."""
    return [
        name
        for name, position in positions_along(layout, way).items()
        if position is Position.MINUS and layout.get(name, Movable).key
    ]


def behind_key(layout: Layout, point: str) -> set[str]:
    """The sections of the siding that a key-locked point leads to."""
    steps, sections = [layout.leave(point, Position.MINUS)], set()
    seen = set(steps)
    while steps:
        step = steps.pop()
        sections.add(step.section)
        if step.target.end != Position.MINUS or not layout.locked_lie(step.target.element):
            steps += (each for each in layout.onward(step) if each not in seen)
            seen.update(steps)
    return sections


def is_stopping_place(layout: Layout, step: Step) -> bool:
    """A platform track, or one before an exit signal, a fixed Stop or a buffer that ends train routes."""
    signal, end = layout.train_signal_at(step), layout.reached(step)
    at_exit = signal is not None and (
        signal.kind is SignalKind.EXIT or (signal.kind is SignalKind.ROUTE and signal.shows is Lights.STOP)
    )
    return step.track in layout.platform_tracks or at_exit or (isinstance(end, Buffer) and end.train_end)


@station_memo(16)
def stopping_places(layout: Layout) -> dict[Port, Step]:
    steps = (layout.leave(*end) for track in layout.tracks for end in track.ends)
    return {step.origin: step for step in steps if is_stopping_place(layout, step)}


@station_memo(16)
def stopping_sections(layout: Layout) -> tuple[str, ...]:
    return tuple(dict.fromkeys(step.section for step in stopping_places(layout).values()))


def ends_section(layout: Layout, step: Step) -> bool:
    """Whether a shunting movement can go no further in this section."""
    return layout.faces(step) or all(each.section != step.section for each in layout.onward(step))


def standing_step(layout: Layout, section: str, facing: Facing) -> Step:
    """The section's longest track, run over the given way."""
    track = max(layout.sections[section], key=lambda each: each.length)
    step = layout.leave(*track.ends[0])
    return step if layout.heading(step) is facing else layout.reversed(step)


@station_memo(256)
def names_of(layout: Layout, post: str) -> frozenset[str]:
    """Its elements and sections, and its own."""
    return frozenset(each for each in (post, *layout.names()) if layout.post_of(each).name == post)
