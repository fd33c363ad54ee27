"""Finds the next route that a train needs, and sets it in good time (Ie-4 §39.11-13)."""

from collections.abc import Sequence

from attrs import evolve

from nastawnia.interlocking import describer, sections, station_block
from nastawnia.interlocking.alarms.listing import AlarmKind
from nastawnia.interlocking.automation import line_working
from nastawnia.interlocking.automation.round import Round
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box, Notice
from nastawnia.interlocking.commands.parser import RouteCommand
from nastawnia.interlocking.layout.elements import Signal
from nastawnia.interlocking.layout.fittings import Order
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.layout.ways import keys_along, stopping_sections, way_to
from nastawnia.interlocking.routes import setting
from nastawnia.interlocking.routes.journeys import governing, journey, leg, serves
from nastawnia.interlocking.routes.model import Role, Route, RouteKind
from nastawnia.interlocking.state import Authority, Description, Plan
from nastawnia.interlocking.statuses import Key, WarrantState
from nastawnia.interlocking.timetable import Call
from nastawnia.language import Message

LOOKS_AHEAD = 2.5
"""Braking distances from the end of the train's section: its driver then never sees a needless warning."""
# Milliseconds.
EARLIEST = 180_000
"""Before a train is due to pass, so that an early one does not take the way from others."""
PATIENCE = 120_000
"""Until another track is tried, and the dispatcher is told."""


def serve(work: Round, description: Description, plan: Plan) -> None:
    box = work.box
    calls = plan.service.calls[plan.call :]
    if not calls and plan.service.destination is None:
        return
    stop = next((call for call in calls if call.stops), None)
    way = way_to(box.layout, description.steps[-1], stop.section) if stop and stop.section else ()
    signal = _signal_at_stop(box, description, calls)
    before_signal = next(
        (index for index, step in enumerate(way) if box.layout.reached(step) is signal), len(way)
    )
    for name in keys_along(box.layout, way[: before_signal + 1]):
        _release_key(work, name)
    if signal is None or signal.name not in box.state.automation.signals:
        plan.held_since = plan.reported_at = None
        return
    ahead, passed = _calls_ahead(box, signal, calls, plan.service.destination)
    post = box.layout.post_of(signal.name).name
    own = [call for call in (*passed, *ahead[:1]) if call.post == post and not call.stops]
    if own and (own[-1] in passed or own[-1].section is None):
        earliest = (own[-1].departure or 0) - EARLIEST
        if box.state.now < earliest and (own[-1] in passed or _leads_out(box, signal, ahead, plan)):
            work.again.append(earliest)
            return
    _set_next_route(work, description, plan, signal, ahead, way)


def _leads_out(box: Box, signal: Signal, calls: Sequence[Call], plan: Plan) -> bool:
    routes = journey(box.station, signal.name, calls, plan.service.destination)
    return bool(routes and routes[0].line)


def _signal_at_stop(box: Box, description: Description, calls: Sequence[Call]) -> Signal | None:
    """The first one that the train will come to with no route set, unless it stops or must wait before."""
    layout, head = box.layout, description.steps[-1]
    stop = next((call for call in calls if call.stops), None)
    kind = RouteKind.SHUNT if calls and calls[0].shunt else RouteKind.TRAIN
    distance = 0.0
    for step in layout.walk(head, lambda name: describer.lie(box, name)):
        at_its_stop = stop is not None and serves(layout, stop, step)
        if at_its_stop or not describer.is_foremost(box, description, step):
            return None
        distance += 0 if step.section == head.section else step.length
        if (signal := governing(layout, step, kind)) and not box.in_area(signal.name):
            holders = [holder for holder, _ in box.holders(signal.name, Role.START)]
            if not holders and signal.name not in box.state.unrouted:
                return (
                    signal if distance <= LOOKS_AHEAD * layout.post_of(signal.name).braking_distance else None
                )
            if all(holder.authority is Authority.WITHDRAWN for holder in holders):
                return None
    return None


def _calls_ahead(
    box: Box, signal: Signal, calls: Sequence[Call], destination: str | None
) -> tuple[Sequence[Call], Sequence[Call]]:
    """Those still to come, and those that a train at this signal has passed or missed."""
    index = 0
    while index < len(calls) and not calls[index].stops:
        if calls[index].section and journey(box.station, signal.name, calls[index:], destination):
            break
        index += 1
    passed = [call for call in calls[:index] if call.section]
    return [*(call for call in calls[:index] if not call.section), *calls[index:]], passed


def _set_next_route(
    work: Round,
    description: Description,
    plan: Plan,
    signal: Signal,
    calls: Sequence[Call],
    way: tuple[Step, ...],
) -> None:
    box, now = work.box, work.box.state.now
    plan.held_since = now if plan.held_since is None else plan.held_since
    impatient = now >= plan.held_since + PATIENCE
    routes = _candidates(box, plan, signal, calls, impatient=impatient)
    for route in routes:
        if _try(work, route, plan, way):
            plan.held_since = plan.reported_at = None
            return
    if not impatient:
        work.again.append(plan.held_since + PATIENCE)
    elif plan.reported_at is None:
        plan.reported_at = signal.name
        causes = (
            setting.obstacles(box, routes[0]) if routes else [Message("no route leads to where it is due")]
        )
        words = Message(
            "ANP cannot set a route for train {number} at signal {name}: {causes}",
            number=description.number,
            name=signal.name,
            causes=tuple(causes) or Message("the next post has no track for it"),
        )
        box.report_fault(Notice(signal.name, "anp", AlarmKind.OPERATING, words))


def _candidates(
    box: Box, plan: Plan, signal: Signal, calls: Sequence[Call], *, impatient: bool
) -> list[Route]:
    """The basic route and its variants; then other tracks, if none is planned or it stays unusable."""
    station, destination = box.station, plan.service.destination
    basic = journey(station, signal.name, calls, destination)
    firsts = list(basic[:1]) if basic else []
    post = box.layout.post_of(signal.name).name
    call = next((each for each in leg(calls)[0] if each.post == post), None)
    planned = call.section if call else None
    unusable = planned is None or any(sections.not_open(box, planned)) or not basic
    unusable |= planned is not None and impatient and any(sections.not_clear(box, planned))
    if unusable and not (call and call.shunt) and not (basic and basic[0].line):
        for section in _other_tracks(
            box, post, plan.service.length, needs_platform=bool(call and call.stops)
        ):
            changed = [evolve(each, section=section) if each is call else each for each in calls]
            other = journey(
                station, signal.name, changed if call else [Call(post, section), *calls], destination
            )
            firsts += other[:1] if other else ()
    from_signal = station.routes.starting_at(signal.name)
    variants = (
        each
        for first in firsts
        for each in (first, *from_signal)
        if (each.end, each.kind) == (first.end, first.kind)
    )
    return list(dict.fromkeys(variants))


def _other_tracks(box: Box, post: str, length: float, *, needs_platform: bool) -> list[str]:
    """Those that are free and long enough; for a train that stops, those with a platform first."""
    layout = box.layout
    free = [
        section
        for section in stopping_sections(layout)
        if layout.post_of(section).name == post
        and sum(track.length for track in layout.sections[section]) >= length
        and not any((*sections.not_clear(box, section), *sections.not_open(box, section)))
    ]

    def lacks_platform(section: str) -> bool:
        return needs_platform and not any(
            track.index in layout.platform_tracks for track in layout.sections[section]
        )

    return sorted(free, key=lacks_platform)


def _try(work: Round, route: Route, plan: Plan, way: tuple[Step, ...]) -> bool:
    """True once the route is set, or is in the subordinate box's hands."""
    box = work.box
    if route.line is not None:
        due = _due_out(plan, box.layout.post_of(route.start).name, box.state.now)
        work.lines[route.line] = min(due, work.lines.get(route.line, due))
        for name in keys_along(box.layout, way):
            if lines.siding_line(box, name) == route.line:
                _release_key(work, name)
        if not line_working.may_send(box, route.line):
            return False
    missing = [name for name in route.warrants if station_block.state_of(box, name) is not WarrantState.GIVEN]
    if set(setting.obstacles(box, route)) - {station_block.words(box, name) for name in missing}:
        return False
    for name in missing:
        work.give(f"{name} Dn" if isinstance(box.layout.elements[name], Order) else f"{name} ZZ")
    if route.kind is RouteKind.TRAIN and route.start in box.layout.worked_by:
        return not missing
    return not missing and work.give(RouteCommand((route,)))


def _due_out(plan: Plan, post: str, now: int) -> int:
    nearby = plan.service.calls[max(plan.call - 1, 0) :]
    return next((call.departure for call in nearby if call.post == post and call.departure is not None), now)


def _release_key(work: Round, name: str) -> None:
    box = work.box
    group = box.layout.together(name)
    post = box.layout.post_of(name)
    work.keys.update(group)
    automatic = any(box.layout.post_of(signal) is post for signal in box.state.automation.signals)
    if automatic and box.state.points[name].key is Key.LOCKED and work.give(f"{name} ZwKl"):
        box.state.automation.keys[name] = None
