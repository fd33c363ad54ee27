"""What lies between a train and its next route: keys, other vehicles, and the time that it needs."""

from collections.abc import Iterator, Sequence

from nastawnia.interlocking import describer
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Position, Signal
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.layout.roads import TOP_SIGHTING_SECONDS
from nastawnia.interlocking.routes.conflicts import clash
from nastawnia.interlocking.routes.model import OVERLAP, Role, Route, RouteKind
from nastawnia.interlocking.state import Description
from nastawnia.interlocking.statuses import Occupancy
from nastawnia.interlocking.timers import milliseconds
from nastawnia.interlocking.timetable import Call, Service

RESERVE_SECONDS = 15
"""For the points, the station block and ANP's own rounds."""


def _steps_to(box: Box, description: Description, signal: str) -> Iterator[Step]:
    for step in box.layout.walk(description.steps[-1], lambda name: describer.lie(box, name)):
        yield step
        if step.target.element == signal:
            return


def siding_keys(box: Box, description: Description, signal: Signal) -> list[str]:
    """The key-locked points that the train must trail from their sidings, to reach the signal."""
    layout, head = box.layout, description.steps[-1]
    trailed = (
        step.target.element
        for step in _steps_to(box, description, signal.name)
        if step.target.end == Position.MINUS
    )
    return [
        name for name in trailed if layout.locked_lie(name) and layout.sections_at(name)[0] != head.section
    ]


def must_let_leave(box: Box, description: Description, calls: Sequence[Call], point: str) -> bool:
    """Whether a train that has yet to leave stands outside the siding: it has no exit with the key out."""
    plans, wanted = box.state.automation.plans, {call.couple for call in calls[:1]}
    return any(
        each is not description
        and each.number not in wanted
        and each.number in plans
        and plans[each.number].service.destination is not None
        and not each.awaited
        and not each.stranded
        for each in describer.on_section(box, box.layout.sections_at(point)[0])
    )


def barred_tracks(box: Box, description: Description, calls: Sequence[Call]) -> frozenset[str]:
    """A shunting route may be set onto other vehicles, but a movement that has to go on must not take it."""
    if not calls or not calls[0].shunt:
        return frozenset()
    layout, post = box.layout, box.layout.posts[calls[0].post]
    own = {calls[0].section, *(step.section for step in description.steps)}
    return frozenset(
        section
        for section in layout.sections
        if section not in own
        and layout.post_of(section) is post
        and layout.is_plain(section)
        and (
            box.occupancy(section) is Occupancy.OCCUPIED
            or any(not each.awaited and not each.stranded for each in describer.on_section(box, section))
        )
    )


def closing_time(box: Box, description: Description, service: Service, route: Route) -> int:
    """The latest that a route can shut a road, and still be clear before its driver sees a warning."""
    layout = box.layout
    claims = (*route.claims, *route.overlaps[0].claims)
    roads = (layout.get(claim.name, Crossing) for claim in claims if claim.role is Role.CROSSING)
    if (
        description.entered_at is None
        or route.kind is RouteKind.SHUNT
        or not any(each.is_attended for each in roads)
    ):
        return 0
    post, steps = layout.post_of(route.start), list(_steps_to(box, description, route.start))
    # It cannot be quicker than at its top speed all the way.
    speed = min(service.speed, max(layout.post_of(step.section).speed for step in steps)) / 3.6
    braking = max(post.braking_distance, speed**2 / (2 * service.braking))
    running = (sum(step.length for step in steps) - braking) / speed - TOP_SIGHTING_SECONDS
    closing = post.times.prewarning + 2 * post.times.boom + RESERVE_SECONDS
    return description.entered_at + milliseconds(running - closing)


def plain_bar(box: Box, route: Route) -> str | None:
    """A name that is occupied, or locked against the route. It is a quick look, so None proves nothing."""
    state = box.state
    for name in route.sections if route.kind is RouteKind.TRAIN else ():
        if box.occupancy(name) is not Occupancy.CLEAR:
            return name
    for claim in route.claims:
        for holder, held in state.locks.get(claim.name, ()):
            if held.part != OVERLAP and clash(route, claim, box.route_of(state.routes[holder]), held):
                return claim.name
    return None
