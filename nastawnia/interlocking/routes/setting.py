"""Sets a route, or refuses it whole."""

from collections.abc import Collection, Sequence

from nastawnia.interlocking import points
from nastawnia.interlocking.box import Box, RefusalError, refuse_for
from nastawnia.interlocking.passage import Passage
from nastawnia.interlocking.routes import locks, release
from nastawnia.interlocking.routes.conditions import setting_obstacles
from nastawnia.interlocking.routes.conflicts import clash
from nastawnia.interlocking.routes.model import OVERLAP, Claim, Overlap, Role, Route
from nastawnia.interlocking.routes.supervision import signal_obstacles
from nastawnia.interlocking.state import Authority, SetRoute, Timer
from nastawnia.language import Message


def set_route(box: Box, route: Route) -> None:
    for standing, _ in box.holders(route.start, Role.START):
        if standing.route == route.id:
            _clear_again(box, standing)
            return
    arriving = [
        holder
        for holder, _ in box.holders(route.start, Role.END)
        if holder.overlap is not None and box.route_of(holder).line is None
    ]
    taken_over = [holder for holder in arriving if (Timer.OVERLAP, holder.key) in box.state.timers]
    swung = [holder for holder in arriving if holder not in taken_over and _must_swing(box, holder, route)]
    yielding = [holder.key for holder in (*taken_over, *swung)]

    causes = setting_obstacles(box, route, route.claims, yielding)
    causes += [
        Message("the station's tables exclude it together with route {route}", route=other.route)
        for other_id in route.extra_conflicts
        for other, _ in box.holders(box.station.routes[other_id].end_marker, Role.END)
        if other.route == other_id
    ]
    way, overlap_causes = _choose_overlap(box, route, range(len(route.overlaps)), yielding)
    causes += overlap_causes
    own_claims = (*route.claims, *route.overlaps[way].claims)
    swings = []
    for holder in swung:
        new_way, swing_causes = _swing(box, holder, route, own_claims, yielding)
        swings.append((holder, new_way))
        causes += swing_causes
    refuse_for(causes)

    for holder in taken_over:
        release.release_part(box, holder, OVERLAP)
    for holder, new_way in swings:
        before = locks.held_claims(box, holder)
        holder.overlap, holder.swinging = new_way, True
        _take(box, holder, before)
    _take(box, _new_set_route(box, route, way), ())


def _new_set_route(box: Box, route: Route, way: int) -> SetRoute:
    box.state.routes_set += 1
    new = SetRoute(
        key=str(box.state.routes_set),
        route=route.id,
        overlap=way if route.overlaps[way].sections else None,
        held=[True] * len(route.parts),
    )
    box.state.routes[new.key] = new
    release.await_vehicle(box, new)
    return new


def _take(box: Box, holder: SetRoute, before: Sequence[Claim]) -> None:
    locks.relock(box, holder, before)
    for claim in locks.held_claims(box, holder):
        if claim.position is not None and claim not in before:
            points.move(box, claim.name, claim.position)


def _clear_again(box: Box, standing: SetRoute) -> None:
    if standing.authority is not Authority.WITHDRAWN or not standing.locked:
        raise RefusalError(Message("route {route} is already set", route=standing.route))
    refuse_for(signal_obstacles(box, standing))
    standing.authority = Authority.PENDING
    release.await_vehicle(box, standing)
    locks.touch(box, standing)


def _choose_overlap(
    box: Box, route: Route, ways: Sequence[int], yielding: Collection[str]
) -> tuple[int, list[Message]]:
    """The way that the facing points lie, unless only another is free; and what blocks it if none is."""

    def throws(way: int) -> int:
        wanted = route.overlaps[way].points
        return sum(points.must_move(box, name, position) for name, position in wanted.items())

    blocked = []
    for way in sorted(ways, key=throws):
        causes = setting_obstacles(box, route, route.overlaps[way].claims, yielding)
        if not causes:
            return way, []
        blocked.append((way, causes))
    return blocked[0]


def _fits(route: Route, overlap: Overlap, onward: Route, claims: Sequence[Claim]) -> bool:
    return not any(
        claim.name == other.name and clash(route, claim, onward, other)
        for claim in overlap.claims
        for other in claims
    )


def _must_swing(box: Box, holder: SetRoute, onward: Route) -> bool:
    """Whether the onward route may take the overlap over by another way than the locked one (Ie-4 §39.5.2).

    Never while a train is running in: it could overrun onto the moving points.
    """
    route = box.route_of(holder)
    if not holder.held[0] or any(passage is not Passage.AWAITED for passage in holder.passages):
        return False
    fitting = [
        way for way, overlap in enumerate(route.overlaps) if _fits(route, overlap, onward, onward.claims)
    ]
    return bool(fitting) and holder.overlap not in fitting


def _swing(
    box: Box, holder: SetRoute, onward: Route, claims: Sequence[Claim], yielding: Collection[str]
) -> tuple[int, list[Message]]:
    route = box.route_of(holder)
    ways = [way for way, overlap in enumerate(route.overlaps) if _fits(route, overlap, onward, claims)]
    if not ways:
        return 0, [Message("route {route} would be left with no overlap", route=route.id)]
    return _choose_overlap(box, route, ways, yielding)
