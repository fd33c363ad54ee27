"""SM: signals that work by themselves for one train after another (Ie-4 §39.7.1, §39.8)."""

from nastawnia.interlocking import power
from nastawnia.interlocking.box import Box, refuse_for
from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.layout.fittings import AutomaticWorking
from nastawnia.interlocking.layout.lines import Approach
from nastawnia.interlocking.routes import locks, release
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.routes.setting import standing
from nastawnia.interlocking.state import Authority, Timer
from nastawnia.interlocking.statuses import Occupancy
from nastawnia.language import Message


def _routes(box: Box, name: str) -> tuple[Route, ...]:
    element = box.layout.get(name, AutomaticWorking)
    return box.station.routes.run_between(
        element.start, element.end, RouteKind.TRAIN, [(each, None) for each in element.via]
    )


def switch_on(box: Box, name: str) -> None:
    """The dispatcher sets the routes first."""
    power.refuse_if_already(box, name, on=True)
    set_routes = {route.id: standing(box, route) for route in _routes(box, name)}
    refuse_for(
        Message("route {route} must first be set, with its signal clear", route=route)
        for route, each in set_routes.items()
        if not each
        or each.authority is not Authority.GIVEN
        or each.automatic
        or (Timer.TIMED_RELEASE, each.key) in box.state.timers
    )
    # Nobody looks at the track before each train, so the signal would clear behind one that stands there.
    refuse_for(
        Message("section {name} has no detection", name=claim.name)
        for set_route in filter(None, set_routes.values())
        for claim in locks.held_claims(box, set_route)
        if claim.name in box.state.sections and not box.layout.is_detected(claim.name)
    )
    for set_route in filter(None, set_routes.values()):
        set_route.automatic = name
        locks.touch(box, set_route)
    power.switch_device(box, name, on=True)


def switch_off(box: Box, name: str) -> None:
    """With a train near, the routes stay for it, and it releases them."""
    power.refuse_if_already(box, name, on=False)
    set_routes = [each for each in box.state.routes.values() if each.automatic == name]
    routes = _routes(box, name)
    watched = [*_approach(box, routes[0]), *(section for route in routes for section in route.sections)]
    release.end_automatic_working(box, set_routes[0])
    if all(box.occupancy(section) is Occupancy.CLEAR for section in watched):
        for set_route in set_routes:
            release.release_whole(box, set_route)


def _approach(box: Box, first: Route) -> tuple[str, ...]:
    """Two block sections before the entry signal, or three with four aspects."""
    line = box.layout.line_behind.get(first.start)
    if line is None:
        return (first.section_before,)
    approach: Approach = box.layout.approaches[line]
    signals = [index for index, step in enumerate(approach.steps[:-1]) if box.layout.train_signal_at(step)]
    wanted = box.layout.get(line, Line).aspects - 1
    begins = signals[-wanted] + 1 if len(signals) >= wanted else 0
    return tuple(step.section for step in approach.steps[begins:])
