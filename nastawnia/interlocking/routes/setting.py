"""Sets a route or a run of routes, or refuses it whole."""

from collections.abc import Collection, Sequence

from attrs import frozen

from nastawnia.interlocking import points
from nastawnia.interlocking.box import Box, RefusalError, refuse_for
from nastawnia.interlocking.passage import Passage
from nastawnia.interlocking.routes import locks, release
from nastawnia.interlocking.routes.conditions import setting_obstacles
from nastawnia.interlocking.routes.conflicts import clash
from nastawnia.interlocking.routes.model import OVERLAP, Claim, Role, Route, RouteKind
from nastawnia.interlocking.routes.supervision import signal_obstacles
from nastawnia.interlocking.state import Authority, SetRoute, Timer
from nastawnia.language import Message


@frozen
class _Setting:
    """All that setting a route will do, worked out before anything changes."""

    route: Route
    way: int
    taken_over: list[SetRoute]
    swings: list[tuple[SetRoute, int]]
    causes: list[Message]

    @property
    def claims(self) -> tuple[Claim, ...]:
        return (*self.route.claims, *self.route.overlaps[self.way].claims)


def standing(box: Box, route: Route) -> SetRoute | None:
    """The route, if it is set and still holds its signal."""
    return next((each for each, _ in box.holders(route.start, Role.START) if each.route == route.id), None)


def obstacles(box: Box, route: Route) -> list[Message]:
    return _prepare(box, route).causes


def set_route(box: Box, route: Route) -> None:
    if already := standing(box, route):
        _clear_again(box, already)
        return
    setting = _prepare(box, route)
    refuse_for(setting.causes)
    _carry_out(box, setting)


def set_run(box: Box, routes: Sequence[Route]) -> None:
    """Several routes in a row, all or none. Those that are set already stay as they are."""
    settings: list[_Setting] = []
    for route in reversed(routes):
        if standing(box, route) is None:
            settings.append(_prepare(box, route, settings))
    if not settings:
        raise RefusalError(*(Message("route {route} is already set", route=route.id) for route in routes))
    refuse_for(cause for setting in reversed(settings) for cause in setting.causes)
    for setting in settings:
        _carry_out(box, setting)


def set_as_points_lie(box: Box, signal: str, kind: RouteKind) -> None:
    """Poc and Man move no point (Ie-104 §12.1 note 1)."""

    def lying_wrong(claims: Sequence[Claim]) -> list[Claim]:
        return [
            each for each in claims if each.position and points.position(box, each.name) is not each.position
        ]

    routes = (route for route in box.station.routes.starting_at(signal) if route.kind is kind)
    laid = (each for each in routes if not any(claim.role is Role.PATH for claim in lying_wrong(each.claims)))
    if (route := next(laid, None)) is None:
        raise RefusalError(Message("as the points lie, no such route leads from signal {name}", name=signal))
    if standing(box, route) is None:
        refuse_for(
            Message(
                "{point} must first be put in {position}",
                point=box.label(claim.name),
                position=claim.position,
            )
            for claim in lying_wrong(_prepare(box, route).claims)
        )
    set_route(box, route)


def _prepare(box: Box, route: Route, onward: Sequence[_Setting] = ()) -> _Setting:
    arriving = [
        holder
        for holder, _ in box.holders(route.start, Role.END)
        if holder.overlap is not None and box.route_of(holder).line is None
    ]
    taken_over = [holder for holder in arriving if (Timer.OVERLAP, holder.key) in box.state.timers]
    swung = [holder for holder in arriving if holder not in taken_over and _must_swing(box, holder, route)]
    yielding = [holder.key for holder in (*taken_over, *swung)]

    causes = setting_obstacles(box, route, route.claims, yielding)
    excluded = [
        other.route
        for other_id in route.extra_conflicts
        for other, _ in box.holders(box.station.routes[other_id].end_marker, Role.END)
        if other.route == other_id
    ]
    ways = list(range(len(route.overlaps)))
    for later in onward:
        fitting = [way for way in ways if _fits(route, route.overlaps[way].claims, later.route, later.claims)]
        if (
            later.route.id in route.extra_conflicts
            or not fitting
            or not _fits(route, route.claims, later.route, later.claims)
        ):
            excluded.append(later.route.id)
        ways = fitting or ways
    causes += (
        Message("the station's tables exclude it together with route {route}", route=each)
        for each in excluded
    )
    way, overlap_causes = _choose_overlap(box, route, ways, yielding)
    setting = _Setting(route, way, taken_over, [], causes + overlap_causes)
    for holder in swung:
        new_way, swing_causes = _swing(box, holder, route, setting.claims, yielding)
        setting.swings.append((holder, new_way))
        setting.causes.extend(swing_causes)
    return setting


def _carry_out(box: Box, setting: _Setting) -> None:
    for holder in setting.taken_over:
        release.release_part(box, holder, OVERLAP)
    for holder, new_way in setting.swings:
        before = locks.held_claims(box, holder)
        holder.overlap, holder.swinging = new_way, True
        _take(box, holder, before)
    _take(box, _new_set_route(box, setting.route, setting.way), ())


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


def _fits(route: Route, own: Sequence[Claim], onward: Route, claims: Sequence[Claim]) -> bool:
    return not any(
        claim.name == other.name and clash(route, claim, onward, other) for claim in own for other in claims
    )


def _must_swing(box: Box, holder: SetRoute, onward: Route) -> bool:
    """Whether the onward route may take the overlap over by another way than the locked one (Ie-4 §39.5.2).

    Never while a train is running in: it could overrun onto the moving points.
    """
    route = box.route_of(holder)
    if not holder.held[0] or any(passage is not Passage.AWAITED for passage in holder.passages):
        return False
    if holder.approach is Passage.PASSED:
        # It is on undetected track.
        return False
    fitting = [
        way
        for way, overlap in enumerate(route.overlaps)
        if _fits(route, overlap.claims, onward, onward.claims)
    ]
    return bool(fitting) and holder.overlap not in fitting


def _swing(
    box: Box, holder: SetRoute, onward: Route, claims: Sequence[Claim], yielding: Collection[str]
) -> tuple[int, list[Message]]:
    route = box.route_of(holder)
    ways = [way for way, overlap in enumerate(route.overlaps) if _fits(route, overlap.claims, onward, claims)]
    if not ways:
        return 0, [Message("route {route} would be left with no overlap", route=route.id)]
    return _choose_overlap(box, route, ways, yielding)
