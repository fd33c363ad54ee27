"""Finds the next route that a train needs, and sets it in good time (Ie-4 §39.11-13)."""

from collections.abc import Sequence
from typing import NamedTuple

from attrs import evolve, frozen

from nastawnia.interlocking import describer, keys, sections, station_block
from nastawnia.interlocking.alarms.listing import AlarmKind
from nastawnia.interlocking.automation import approach, diversion, line_working, switches, throat
from nastawnia.interlocking.automation.round import Round
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box, Causes, Notice
from nastawnia.interlocking.commands.parser import RouteCommand
from nastawnia.interlocking.layout.elements import Line, Signal
from nastawnia.interlocking.layout.fittings import Order
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.layout.ways import keys_along, names_of, way_to
from nastawnia.interlocking.routes import setting
from nastawnia.interlocking.routes.journeys import first_stop, governing, journey, leg, serves
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.routes.model import Role, Route, RouteKind
from nastawnia.interlocking.routes.room import longest_train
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


@frozen
class _Need:
    """A train's need of a route from one signal."""

    description: Description
    plan: Plan
    signal: Signal
    calls: Sequence[Call]
    call: Call | None
    """At the signal's post."""
    way: tuple[Step, ...]
    """To its next stop."""
    siding_keys: list[str]
    """Those that it needs to come out of a siding, before the signal."""


class _Choice(NamedTuple):
    routes: tuple[Route, ...]
    """The one to set, and those that would follow it across the throat."""
    diverted_to: str | None = None


def serve(work: Round, description: Description, plan: Plan) -> None:
    box = work.box
    calls = plan.service.calls[plan.call :]
    if not calls and plan.service.destination is None:
        return
    signal = _signal_at_stop(work, description, calls)
    way, siding_keys = _free_keys(work, description, calls, signal) if box.layout.has_keys else ((), [])
    if signal is None or signal.name not in box.state.automation.signals:
        _end_wait(box, plan)
        return
    ahead, passed = _calls_ahead(box, signal, calls, plan.service.destination)
    post = box.layout.post_of(signal.name).name
    own = [call for call in (*passed, *ahead[:1]) if call.post == post and not call.stops]
    if own and (own[-1] in passed or own[-1].section is None):
        earliest = (own[-1].departure or 0) - EARLIEST
        if box.state.now < earliest and (own[-1] in passed or _leads_out(box, signal, ahead, plan)):
            work.again.append(earliest)
            return
    call = next((each for each in leg(ahead)[0] if each.post == post), None)
    _set_next_route(work, _Need(description, plan, signal, ahead, call, way, siding_keys))


def _free_keys(
    work: Round, description: Description, calls: Sequence[Call], signal: Signal | None
) -> tuple[tuple[Step, ...], list[str]]:
    """Those before the signal. Returns the way to the next stop, and the keys for coming out of a siding."""
    box, stop = work.box, first_stop(calls)
    way = way_to(box.layout, description.steps[-1], stop.section) if stop and stop.section else ()
    before_signal = next(
        (index for index, step in enumerate(way) if box.layout.reached(step) is signal), len(way)
    )
    siding_keys = approach.siding_keys(box, description, signal) if signal else []
    for name in dict.fromkeys((*keys_along(box.layout, way[: before_signal + 1]), *siding_keys)):
        work.watched = None
        if name not in siding_keys or not approach.must_let_leave(box, description, calls, name):
            _release_key(work, name)
    return way, siding_keys


def _end_wait(box: Box, plan: Plan) -> None:
    switches.review_alarm_of(box, plan)
    plan.held_since = plan.reported_at = None


def _leads_out(box: Box, signal: Signal, calls: Sequence[Call], plan: Plan) -> bool:
    routes = journey(box.station, signal.name, calls, plan.service.destination)
    return bool(routes and routes[0].line)


def _signal_at_stop(work: Round, description: Description, calls: Sequence[Call]) -> Signal | None:
    """The first one that the train will come to with no route set, unless it stops or must wait before."""
    box, layout, head = work.box, work.box.layout, description.steps[-1]
    stop = first_stop(calls)
    kind = RouteKind.SHUNT if calls and calls[0].shunt else RouteKind.TRAIN
    distance = 0.0
    for step in layout.walk(head, lambda name: describer.lie(box, name)):
        work.watch(step.section, step.target.element)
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
            if any(holder.authority is Authority.PENDING for holder in holders):
                # It may be withdrawn with no change of aspect.
                work.watched = None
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


def _set_next_route(work: Round, need: _Need) -> None:
    box, now, plan, signal = work.box, work.box.state.now, need.plan, need.signal
    plan.held_since = now if plan.held_since is None else plan.held_since
    impatient = now >= plan.held_since + PATIENCE
    barred = approach.barred_tracks(box, need.description, need.calls)
    if need.calls and need.calls[0].shunt:
        work.watched = None
    choices = _choices(work, need, barred, impatient=impatient)
    for choice in choices:
        route = choice.routes[0]
        is_open = barred.isdisjoint(route.sections) and not _in_the_way(work, need, choice)
        if is_open and _try(work, route, need):
            _keep_to(box, need, choice)
            _end_wait(box, plan)
            return
    if not impatient:
        work.again.append(plan.held_since + PATIENCE)
    elif plan.reported_at is None:
        plan.reported_at = signal.name
        causes = (
            _causes(work, need, choices[0], barred)
            if choices
            else [Message("no route leads to where it is due")]
        )
        words = Message(
            "ANP cannot set a route for train {number} at signal {name}: {causes}",
            number=need.description.number,
            name=signal.name,
            causes=tuple(causes) or Message("the next post has no track for it"),
        )
        box.report_fault(Notice(signal.name, "anp", AlarmKind.OPERATING, words))


def _in_the_way(work: Round, need: _Need, choice: _Choice) -> Causes:
    box = work.box
    if not throat.inner_signals(box.station) or choice.routes[0].kind is not RouteKind.TRAIN:
        return ()
    passing = work.in_throat(box.layout.post_of(need.signal.name).name)
    own = next((each for each in passing if each.number == need.description.number), None)
    # The track that a train in the throat is bound for has been kept for it.
    is_kept = own is not None and own.routes[-1].end == choice.routes[-1].end
    work.watch(track := choice.routes[-1].sections[-1])
    turns = not is_kept and _shares_way_out(box, need, track)
    earlier = passing if own is None else [each for each in passing if each.turn < own.turn]
    if first := throat.first_to_pass(need.description, choice.routes, earlier, turns=turns):
        work.watch(*first.sees)
        return (Message("train {number} must pass first", number=first.number),)
    if not turns or len(choice.routes) == 1:
        return ()
    held = (held_by(box, holder.route, claim) for holder, claim in box.holders(track, Role.PATH))
    return (*sections.not_clear(box, track), *held)


def _shares_way_out(box: Box, need: _Need, track: str) -> bool:
    """Whether a train on that track may have to come out past this one."""
    call = need.call
    if call and (call.reverse or (call is need.calls[-1] and need.plan.service.destination is None)):
        return True
    standing = describer.on_section(box, track)
    return any(box.layout.heading(each.steps[-1]) is not need.signal.facing for each in standing)


def _keep_to(box: Box, need: _Need, choice: _Choice) -> None:
    plan = need.plan
    if len(choice.routes) == 1:
        plan.throat_turn = 0
        return
    if need.signal.name not in throat.inner_signals(box.station):
        plan.throat_turn = box.state.routes_set
    if choice.diverted_to and need.call:
        # At the next signals it must not wait for its old track again.
        moved = evolve(need.call, section=choice.diverted_to)
        calls = tuple(moved if each is need.call else each for each in plan.service.calls)
        plan.service = evolve(plan.service, calls=calls)


def _causes(work: Round, need: _Need, choice: _Choice, barred: frozenset[str]) -> list[Message]:
    box, route = work.box, choice.routes[0]
    causes = setting.obstacles(box, route)
    causes += (Message("section {name} is occupied", name=name) for name in route.sections if name in barred)
    causes += (cause for name in need.siding_keys for cause in keys.release_obstacles(box, name))
    return list(dict.fromkeys(causes or _in_the_way(work, need, choice)))


def _choices(work: Round, need: _Need, barred: frozenset[str], *, impatient: bool) -> list[_Choice]:
    """The basic route and its variants; then other tracks, if none is planned or it stays unusable."""
    box = work.box
    station, signal, calls, service = box.station, need.signal, need.calls, need.plan.service
    basic = journey(station, signal.name, calls, service.destination, barred)
    basic = basic or journey(station, signal.name, calls, service.destination)
    journeys: list[tuple[str | None, tuple[Route, ...]]] = [(None, basic)] if basic else []
    planned = need.call.section if need.call else None
    work.watch(*filter(None, [planned]))
    unusable = planned is None or any(sections.not_open(box, planned)) or not basic
    unusable |= planned is not None and impatient and any(sections.not_clear(box, planned))
    if unusable and not (need.call and need.call.shunt) and not (basic and basic[0].line):
        work.watch(*diversion.tracks_of(station, box.layout.post_of(signal.name).name))
        journeys += diversion.journeys(box, need.description.number, service, signal, calls, need.call)
    choices: dict[tuple[Route, ...], _Choice] = {}
    for track, routes in journeys:
        for way in throat.variants(station, routes):
            if not choices or longest_train(way) > service.length:
                choices.setdefault(way, _Choice(way, track))
    return list(choices.values())


def _try(work: Round, route: Route, need: _Need) -> bool:
    """True once the route is set, is in the subordinate box's hands, or only waits for its time."""
    box, plan, way = work.box, need.plan, need.way
    if any(claim.name in need.siding_keys for claim in route.claims):
        # The route would lock the train into its siding.
        return False
    if route.line is not None and _is_worked_for(box, route.line):
        work.watched = None
        due = _due_out(plan, box.layout.post_of(route.start).name, box.state.now)
        work.lines[route.line] = min(due, work.lines.get(route.line, due))
        for name in keys_along(box.layout, way):
            if lines.siding_line(box, name) == route.line:
                _release_key(work, name)
        if not line_working.may_send(box, route.line):
            return False
    if not route.warrants and (bar := approach.plain_bar(box, route)):
        work.watch(bar)
        return False
    missing = [name for name in route.warrants if station_block.state_of(box, name) is not WarrantState.GIVEN]
    if set(setting.obstacles(box, route)) - {station_block.words(box, name) for name in missing}:
        if route.warrants:
            work.watched = None
        work.watch(*names_of(box.layout, box.layout.post_of(route.start).name))
        return False
    work.watched = None
    if (due := approach.closing_time(box, need.description, plan.service, route)) > box.state.now:
        work.again.append(due)
        return True
    for name in missing:
        work.give(f"{name} Dn" if isinstance(box.layout.elements[name], Order) else f"{name} ZZ")
    if route.kind is RouteKind.TRAIN and route.start in box.layout.worked_by:
        return not missing
    return not missing and work.give(RouteCommand((route,)))


def _is_worked_for(box: Box, line: str) -> bool:
    """Whether a train that waits for the line needs more than its route."""
    return line in box.state.blocks or box.layout.get(line, Line).far is not None or box.layout.has_keys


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
