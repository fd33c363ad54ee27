"""Flank protection: what keeps vehicles from running into a route from the side (Ie-4 §38.5)."""

from collections.abc import Collection

from nastawnia.interlocking.layout.elements import LEGS, Derailer, Diamond, Point, Position, Signal
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.routes.model import Flank


def protect(
    layout: Layout, step: Step, following: Step, own_tracks: Collection[int], needed: Flank
) -> dict[str, Position | None]:
    """The protection of the point or diamond between two steps, given the positions already `needed`."""
    element = layout.reached(step)
    if not isinstance(element, Point | Diamond):
        return {}
    used = (step.target, following.origin)
    unsearched = [way for way in reversed(layout.steps_from(element.name)) if way.origin not in used]
    searched = set()
    found: dict[str, Position | None] = {}
    while unsearched:
        outwards = unsearched.pop()
        if outwards.track in own_tracks or outwards in searched:
            continue
        searched.add(outwards)
        name = outwards.target.element
        protects, position = _protection(layout, outwards)
        # A point that is needed the other way leads towards the route, so the search goes past it.
        if protects and (position is None or can_lie(layout, name, position, {**needed, **found})):
            found[name] = position
        else:
            unsearched += reversed(layout.onward(outwards))
    return found


def can_lie(layout: Layout, name: str, position: Position, needed: Flank) -> bool:
    """Whether a route may have a point so, given its key lock, its partner and what is needed already."""
    lies = [layout.locked_lie(each) or needed.get(each) for each in layout.together(name)]
    return position.other not in lies


def _protection(layout: Layout, outwards: Step) -> tuple[bool, Position | None]:
    element = layout.reached(outwards)
    if isinstance(element, Derailer):
        return True, Position.PLUS
    if isinstance(element, Point) and outwards.target.end != "tip":
        return True, LEGS[outwards.target.end].other
    return isinstance(element, Signal) and not layout.faces(outwards), None
