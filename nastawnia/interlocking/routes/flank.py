"""Flank protection: what keeps vehicles from running into a route from the side (Ie-4 §38.5)."""

from collections.abc import Collection

from nastawnia.interlocking.layout.elements import Derailer, Diamond, Point, Position, Signal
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
        if protects and found.get(name, needed.get(name, position)) is position:
            found[name] = position
        else:
            unsearched += reversed(layout.onward(outwards))
    return found


def _protection(layout: Layout, outwards: Step) -> tuple[bool, Position | None]:
    element = layout.reached(outwards)
    if isinstance(element, Derailer):
        return True, Position.PLUS
    if isinstance(element, Point) and outwards.target.end != "tip":
        return True, Position(outwards.target.end).other
    return isinstance(element, Signal) and not layout.faces(outwards), None
