"""Locks a route once its points are in place, and keeps its signal clear only while every condition holds."""

from collections.abc import Iterator

from nastawnia.interlocking import crossings, points, sections, signals
from nastawnia.interlocking.alarms.listing import AlarmKind
from nastawnia.interlocking.aspects import Speed, proceed_aspect, signalled_speed, speed_past
from nastawnia.interlocking.blocks import block_signals, lines
from nastawnia.interlocking.box import Box, Notice
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.passage import Passage
from nastawnia.interlocking.routes import locks, release
from nastawnia.interlocking.routes.conditions import dark_signals, field_obstacles, substitute_conflicts
from nastawnia.interlocking.routes.model import OVERLAP, Claim, Role, Route, RouteKind
from nastawnia.interlocking.state import Authority, SetRoute, Timer
from nastawnia.interlocking.statuses import Aspect, Occupancy
from nastawnia.language import Message


def supervise(box: Box, set_route: SetRoute) -> None:
    if not set_route.locked and not _lock(box, set_route):
        return
    if set_route.swinging:
        set_route.swinging = any(
            claim.name in box.state.moving for claim in locks.held_claims(box, set_route)
        )
    if set_route.authority is not Authority.WITHDRAWN:
        _control_signal(box, set_route)
    if set_route.automatic is None:
        release.release_behind_vehicle(box, set_route)


def _lock(box: Box, set_route: SetRoute) -> bool:
    names = [claim.name for claim in locks.held_claims(box, set_route) if claim.position is not None]
    states = box.state.points
    unsettled = [
        name for name in names if states[name].trailed or states[name].detected is not states[name].ordered
    ]
    if failures := tuple(dict.fromkeys(cause for name in unsettled for cause in points.failures(box, name))):
        words = Message("route {route} could not be set: {causes}", route=set_route.route, causes=failures)
        box.record(EventKind.FAULT, set_route.route, words)
        release.release_whole(box, set_route)
    elif not any(name in box.state.moving for name in names):
        set_route.locked = True
        box.record(
            EventKind.ROUTE, set_route.route, Message("route {route} is locked", route=set_route.route)
        )
        locks.touch(box, set_route)
    return set_route.locked


def _control_signal(box: Box, set_route: SetRoute) -> None:
    route = box.route_of(set_route)
    given = set_route.authority is Authority.GIVEN
    if given and _is_passed(set_route, route):
        _put_back(box, set_route)
        return
    causes = tuple(dict.fromkeys(signal_obstacles(box, set_route)))
    awaited = tuple(crossings.route_obstacles(box, route, locks.held_claims(box, set_route)))
    if not causes and not awaited:
        if not given:
            release.await_vehicle(box, set_route)
        set_route.authority, set_route.signalled = Authority.GIVEN, True
        w24 = route.line is not None and lines.is_wrong_way(box, route.line)
        signals.show(box, route.start, _aspect(box, route), w24=w24)
    elif given or (causes and set_route.automatic is None):
        words = Message("signal {name} is held at Stop: {causes}", name=route.start, causes=causes + awaited)
        claimed = tuple(claim.name for claim in locks.held_claims(box, set_route))
        far = box.layout.get(route.line, Line).far if route.line else None
        depends_on = (*claimed, *filter(None, [far]))
        box.report_fault(Notice(route.start, "held", AlarmKind.OPERATING, words, depends_on))
        _put_back(box, set_route)


def _put_back(box: Box, set_route: SetRoute) -> None:
    signals.withdraw(box, set_route)
    if set_route.automatic is not None:
        set_route.authority = Authority.PENDING


def _is_passed(set_route: SetRoute, route: Route) -> bool:
    """A train's head puts the signal back (Ie-4 §40); in shunting, only the last axle does (§42.2)."""
    if route.kind is RouteKind.TRAIN:
        return set_route.approach in (Passage.BRIDGING, Passage.PASSED)
    # Vehicles may have been left before the signal.
    return Passage.PASSED in (set_route.approach, set_route.passages[0])


def signal_obstacles(box: Box, set_route: SetRoute) -> Iterator[Message]:
    route = box.route_of(set_route)
    if not all(set_route.held) or (set_route.overlap is None and route.overlaps[0].sections):
        yield Message("route {route} is partly released", route=route.id)
    if (Timer.TIMED_RELEASE, set_route.key) in box.state.timers:
        yield Message("route {route} is being released (ZCZ)", route=route.id)
    given = set_route.authority is Authority.GIVEN
    claims = locks.held_claims(box, set_route)
    is_passable = given and route.kind is RouteKind.SHUNT
    for claim in claims:
        if is_passable and _under_passing_shunt(box, set_route, claim):
            yield from sections.not_open(box, claim.name)
        else:
            yield from field_obstacles(box, route, claim, signal_given=given)
        swings = given and set_route.swinging and claim.part == OVERLAP
        if claim.name in box.state.moving and claim.position is not None and not swings:
            yield Message("{point} is moving", point=box.label(claim.name))
    yield from substitute_conflicts(box, route, claims)
    yield from dark_signals(box, route, claims)


def _under_passing_shunt(box: Box, set_route: SetRoute, claim: Claim) -> bool:
    """Whether a section's occupancy is that of the vehicles which are passing the shunt signal."""
    if claim.role is not Role.PATH or claim.name not in box.state.sections:
        return False
    behind = (set_route.approach, *set_route.passages[: claim.part])
    return box.occupancy(claim.name) is Occupancy.OCCUPIED and all(
        each is Passage.BRIDGING for each in behind
    )


def _aspect(box: Box, route: Route) -> Aspect:
    if route.kind is RouteKind.SHUNT:
        return Aspect.MS2
    if route.line is not None:
        at_next = block_signals.speed_on_line(box, route.line)
    elif route.end in box.state.signals:
        at_next = speed_past(box.state.signals[route.end].shown)
    else:
        at_next = Speed.STOP
    return proceed_aspect(signalled_speed(route.speed, box.layout.post_of(route.start).speed), at_next)
