"""What the panel of a subordinate box does when its signaller attends to a block."""

from contextlib import suppress

from nastawnia.interlocking import points, station_block, substitute
from nastawnia.interlocking.box import Box, RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.layout.fittings import Consent, Order, Warrant
from nastawnia.interlocking.routes import cancelling, setting
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.statuses import Occupancy, WarrantState
from nastawnia.language import Message


def attend(box: Box, name: str) -> None:
    """Whatever is refused now, he tries again later."""
    warrant, state = box.layout.get(name, Warrant), station_block.state_of(box, name)
    with suppress(RefusalError):
        if state is WarrantState.REVOKED:
            _clear_away(box, warrant)
        elif state is WarrantState.REQUESTED:
            _consent(box, warrant)
        elif state is WarrantState.GIVEN and isinstance(warrant, Order):
            _set_route(box, warrant)
        elif state is WarrantState.GIVEN and not isinstance(warrant, Consent):
            _show_substitute(box, warrant)


def _routes(box: Box, warrant: Warrant) -> list[Route]:
    """Those with a train before their signal come first."""
    routes = (route for start in warrant.start for route in box.station.routes.starting_at(start))
    covered = (route for route in routes if warrant.name in route.warrants and route.kind is RouteKind.TRAIN)
    return sorted(covered, key=lambda route: box.occupancy(route.section_before) is Occupancy.CLEAR)


def _set_route(box: Box, order: Order) -> None:
    if any(box.holders(order.name)):
        return
    routes = _routes(box, order)
    for route in routes:
        if route.start == routes[0].start and not setting.obstacles(box, route):
            setting.set_route(box, route)
            words = Message("{box} sets route {route}", box=box.layout.worked_by[route.start], route=route.id)
            box.record(EventKind.ROUTE, route.id, words)
            return


def _consent(box: Box, consent: Warrant) -> None:
    """He agrees if nothing but the station block itself stands in the way."""
    for route in _routes(box, consent):
        missing = [station_block.words(box, name) for name in route.warrants]
        if all(cause in missing for cause in setting.obstacles(box, route)):
            station_block.change_to(box, consent.name, WarrantState.GIVEN)
            return


def _show_substitute(box: Box, warrant: Warrant) -> None:
    """First he lays the way of the order that he could not carry out, if there is one."""
    signal = warrant.start[0]
    for order in box.layout.all(Order):
        if signal in order.start and station_block.state_of(box, order.name) is WarrantState.GIVEN:
            for route in [each for each in _routes(box, order) if each.start == signal][:1]:
                for name, position in route.points.items():
                    if points.must_move(box, name, position):
                        points.throw(box, name, position)
                if not all(_is_ready(box, name) for name in route.points):
                    return
    analysis = substitute.analyse(box, signal)
    substitute.show(box, signal)
    findings = (*analysis.details, *analysis.obstacles)
    box.record(
        EventKind.SPECIAL, signal, Message("{command}: {findings}", command=f"{signal} SZ", findings=findings)
    )


def _is_ready(box: Box, point: str) -> bool:
    """One with no detection may lie open. Stop tells him that it has been secured (WKD A-5 §29.4)."""
    sound = not any(points.failures(box, point))
    return point not in box.state.moving and (sound or box.state.points[point].stopped)


def _clear_away(box: Box, warrant: Warrant) -> None:
    holders = [set_route for set_route, _ in box.holders(warrant.name)]
    if not holders:
        station_block.change_to(box, warrant.name, WarrantState.NONE)
    for set_route in holders if isinstance(warrant, Order) else ():
        cancelling.start_timed_release(box, box.route_of(set_route).start)
