"""Releases a route section by section behind the vehicle that uses it (Ie-4 §41)."""

from nastawnia.interlocking import signals
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.passage import Passage, follow, follow_alone
from nastawnia.interlocking.routes import locks
from nastawnia.interlocking.routes.model import OVERLAP, Role, Route, RouteKind
from nastawnia.interlocking.state import Authority, SetRoute, Timer
from nastawnia.interlocking.statuses import Occupancy
from nastawnia.language import Message

_ON_SECTION = (Passage.ENTERED, Passage.BRIDGING)


def await_vehicle(box: Box, set_route: SetRoute) -> None:
    set_route.approach, set_route.passages = Passage.AWAITED, [Passage.AWAITED] * len(set_route.held)
    follow_detection(box, set_route, None)


def follow_detection(box: Box, set_route: SetRoute, changed: str | None) -> None:
    route = box.route_of(set_route)

    def followed(passage: Passage, here: str, ahead: str | None) -> Passage:
        # Shunting may enter an occupied track, where its arrival shows no change.
        counts = ahead == changed or ahead in route.standing_room
        if ahead and not box.layout.is_detected(ahead):
            return follow_alone(passage, box.occupancy(here))
        return follow(passage, box.occupancy(here), box.occupancy(ahead) if ahead else None, counts)

    chain = (*route.sections, route.section_beyond)
    set_route.approach = followed(set_route.approach, route.section_before, chain[0])
    for index, part in enumerate(route.parts):
        if part.section == changed or not _holds_only_others(set_route, route, index):
            set_route.passages[index] = followed(set_route.passages[index], part.section, chain[index + 1])
    _infer_undetected(box, set_route, route)
    # Ie-4 §41.3.3
    entered = changed in held_sections(box, set_route) and box.occupancy(changed) is not Occupancy.CLEAR
    if entered and (Timer.TIMED_RELEASE, set_route.key) in box.state.timers:
        words = Message("the timed release of route {route} stops: a vehicle has entered", route=route.id)
        box.record(EventKind.ROUTE, route.id, words)
        stop_timed_release(box, set_route)


def _holds_only_others(set_route: SetRoute, route: Route, index: int) -> bool:
    """Vehicles that stood in a shunting route already prove nothing by moving on (Ie-4 §41.1, §42.2)."""
    return (
        route.sections[index] in route.standing_room
        and set_route.passages[index] is Passage.AWAITED
        and Passage.PASSED not in (set_route.approach, *set_route.passages[:index])
    )


def _infer_undetected(box: Box, set_route: SetRoute, route: Route) -> None:
    """A vehicle has left undetected track once it has left the next section, or reached the route's end."""
    passages, last = set_route.passages, len(route.parts) - 1
    detected = [box.layout.is_detected(section) for section in route.sections]
    if not detected[last]:
        behind = [set_route.approach, *passages[:last]]
        seen = [box.layout.is_detected(route.section_before), *detected[:last]]
        nearest = [passage for passage, known in zip(behind, seen, strict=True) if known][-1:]
        passages[last] = Passage.ENTERED if nearest == [Passage.PASSED] else Passage.AWAITED
        line_section = route.section_beyond if route.line else None
        on_line = line_section is not None and box.occupancy(line_section) is Occupancy.OCCUPIED
        if on_line and nearest in ([], [Passage.PASSED]):
            passages[last] = Passage.PASSED

    def behind_part(index: int) -> Passage:
        if passages[index] is Passage.PASSED or (index == last and passages[index] in _ON_SECTION):
            return Passage.PASSED
        return Passage.BRIDGING if passages[index] in _ON_SECTION else Passage.AWAITED

    for index in reversed(range(last)):
        if not detected[index]:
            passages[index] = behind_part(index + 1)
    if not box.layout.is_detected(route.section_before):
        set_route.approach = behind_part(0)


def held_sections(box: Box, set_route: SetRoute) -> list[str]:
    return [name for name, held in zip(box.route_of(set_route).sections, set_route.held, strict=True) if held]


def stop_timed_release(box: Box, set_route: SetRoute) -> None:
    box.state.timers.cancel((Timer.TIMED_RELEASE, set_route.key))
    locks.touch(box, set_route)


def release_behind_vehicle(box: Box, set_route: SetRoute) -> None:
    route = box.route_of(set_route)
    for index in range(len(route.parts)):
        if set_route.held[index]:
            if set_route.passages[index] is not Passage.PASSED and not _is_destination(
                set_route, route, index
            ):
                break
            release_part(box, set_route, index)
    if set_route.overlap is not None:
        _time_overlap(box, set_route, route)


def _has_left_signal(set_route: SetRoute) -> bool:
    return not set_route.held[0] or set_route.approach is Passage.PASSED


def _is_destination(set_route: SetRoute, route: Route, index: int) -> bool:
    """Whether the vehicle stands wholly where the route ends, so that occupancy protects it from now on."""
    if not _has_left_signal(set_route):
        return False
    if route.ends_on_station_track and index >= route.last_track:
        return set_route.passages[route.last_track] in _ON_SECTION
    if not _has_arrived(set_route, route):
        return False
    if route.kind is RouteKind.SHUNT or route.section_beyond is None:
        return True
    # Points, and the track before the boundary, stay locked until the train has left them.
    return route.parts[-1].plain and route.line is None


def _time_overlap(box: Box, set_route: SetRoute, route: Route) -> None:
    timer = (Timer.OVERLAP, set_route.key)
    if not _has_arrived(set_route, route):
        box.state.timers.cancel(timer)
    elif any(box.holders(route.end, Role.START)):
        release_part(box, set_route, OVERLAP)
    elif timer not in box.state.timers:
        box.start_timer(*timer, box.times(route.start).overlap)


def _has_arrived(set_route: SetRoute, route: Route) -> bool:
    """Whether the train is wholly on its track, which may be made of several sections."""
    last = len(route.parts) - 1
    return _has_left_signal(set_route) and all(
        set_route.passages[index] in _ON_SECTION and (part.plain or index == last)
        for index, part in enumerate(route.parts)
        if set_route.held[index]
    )


def end_automatic_working(box: Box, set_route: SetRoute) -> None:
    """Its routes stay set, as ordinary ones."""
    if (name := set_route.automatic) is None:
        return
    del box.state.switched_on[name]
    box.changed(name)
    for each in box.state.routes.values():
        if each.automatic == name:
            each.automatic = None
            if each.authority is Authority.PENDING and set(each.passages) != {Passage.AWAITED}:
                each.authority = Authority.WITHDRAWN
            locks.touch(box, each)


def release_part(box: Box, set_route: SetRoute, part: int) -> None:
    end_automatic_working(box, set_route)
    signals.withdraw(box, set_route)
    locks.drop_part(box, set_route, part)
    if part == OVERLAP:
        box.state.timers.cancel((Timer.OVERLAP, set_route.key))
    if any(set_route.held) or set_route.overlap is not None:
        box.reconsider(*(claim.name for claim in locks.held_claims(box, set_route)))
        return
    box.state.timers.cancel((Timer.TIMED_RELEASE, set_route.key))
    del box.state.routes[set_route.key]
    if set_route.locked:
        box.record(
            EventKind.ROUTE, set_route.route, Message("route {route} is released", route=set_route.route)
        )


def release_whole(box: Box, set_route: SetRoute) -> None:
    for index, held in enumerate(set_route.held):
        if held:
            release_part(box, set_route, index)
    if set_route.overlap is not None:
        release_part(box, set_route, OVERLAP)
