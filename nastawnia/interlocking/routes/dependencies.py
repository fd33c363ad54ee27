"""What a route claims besides its track: coupled points, crossings, the station block and its lines."""

from collections.abc import Iterator, Mapping, Sequence

from nastawnia.interlocking.layout.elements import (
    Diamond,
    Direction,
    Line,
    Movable,
    Point,
    Position,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.fittings import Consent, Crossing, Order
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.layout.roads import sensor_distance
from nastawnia.interlocking.routes.model import Claim, RoadAhead, Role, RouteKind


def coupled_claims(layout: Layout, claims: Sequence[Claim]) -> list[Claim]:
    set_already = {claim.name for claim in claims if claim.position}
    return [
        Claim(name, Role.COUPLED, claim.part, claim.position)
        for claim in claims
        if claim.position
        for name in layout.together(claim.name)
        if name not in set_already
    ]


def key_claims(layout: Layout, start: Signal, claims: Sequence[Claim]) -> Iterator[Claim]:
    """Ie-104 §8.11.2a: the train has yet to run over the key-locked points of the track that it leaves."""
    if start.kind is SignalKind.ENTRY:
        return
    claimed = {claim.name for claim in claims}
    for step in layout.walk(layout.before(start), layout.locked_lie):
        met = layout.reached(step)
        if isinstance(met, Point) and met.key and step.target.end != Position.MINUS:
            names = (name for name in layout.together(met.name) if name not in claimed)
            yield from (Claim(name, Role.KEY, 0, Position.PLUS) for name in names)
        elif isinstance(met, Movable | Diamond) or (isinstance(met, Signal) and met.for_trains):
            return


def _roads_over(layout: Layout, section: str) -> list[Crossing]:
    names = (
        road.crossing for track in layout.sections[section] for road in layout.roads.get(track.ends[0], ())
    )
    return [layout.get(name, Crossing) for name in dict.fromkeys(names)]


def attended_claims(layout: Layout, parts: Mapping[str, int]) -> list[Claim]:
    """Ie-4 §61.4: an attended crossing stays closed for an overlap too."""
    found = {
        crossing.name: part
        for section, part in parts.items()
        for crossing in _roads_over(layout, section)
        if crossing.is_attended
    }
    return [Claim(name, Role.CROSSING, part) for name, part in found.items()]


def crossings(
    layout: Layout, path: Sequence[Step], kind: RouteKind, part_of: Mapping[Step, int], line: str | None
) -> tuple[dict[str, RoadAhead], list[Claim]]:
    """Those on the path, and those on the line too near the signal for sensors of their own (Ie-4 §60.2)."""
    if not layout.roads:
        return {}, []
    post = layout.post_of(path[0].section)
    outwards = [layout.reversed(step) for step in reversed(layout.approaches[line].steps)] if line else []
    roads: dict[str, RoadAhead] = {}
    parts: dict[str, int] = {}
    begins = 0.0
    for step in dict.fromkeys((*path, *outwards)):
        on_step = {road.crossing: road.distance for road in layout.roads.get(step.origin, ())}
        for crossing in _roads_over(layout, step.section):
            distance = begins + on_step.get(crossing.name, 0)
            near = crossing.name in on_step and distance < sensor_distance(crossing, post)
            if (step in part_of or near) and (kind is RouteKind.TRAIN or crossing.shunting):
                parts[crossing.name] = part_of.get(step, part_of[path[-1]])
                if crossing.name in on_step or crossing.name not in roads:
                    lead = max(0, crossing.warning_time - distance / (post.speed / 3.6))
                    roads[crossing.name] = RoadAhead(step.section, lead)
        begins += step.length
    return roads, [Claim(name, Role.CROSSING, part) for name, part in parts.items()]


def warrants(layout: Layout, start: str, end: str) -> list[str] | None:
    """None for a route of a subordinate box that no order covers (Ie-4 §45.3.1)."""
    if not layout.worked_by:
        return []
    orders = [each.name for each in layout.all(Order) if each.covers(start, end)]
    if start in layout.worked_by and not orders:
        return None
    return [*orders[:1], *(each.name for each in layout.all(Consent) if each.covers(start, end))]


def line_claims(layout: Layout, start: str, kind: RouteKind, line: str | None, last: int) -> Iterator[Claim]:
    origin = layout.line_behind.get(start)
    if origin and kind is RouteKind.TRAIN and layout.get(origin, Line).normal is Direction.OUT:
        yield Claim(origin, Role.ORIGIN, 0)
    if line is not None:
        departure = layout.approaches[line].departure
        yield from (Claim(name, Role.LINE, last) for name in (line, *departure.sections))
        if departure.signal and layout.get(line, Line).block.is_automatic:
            yield Claim(departure.signal, Role.LINE, last)
