"""Turns the interlocking's state into the statuses that screens are sent."""

from functools import lru_cache
from itertools import product

from attrs import evolve

from nastawnia.interlocking import crossings, describer, points, power
from nastawnia.interlocking.automation.switches import signals_of
from nastawnia.interlocking.blocks import block_signals, lines
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Buffer, Line, SectionMarker, ShuntEnd
from nastawnia.interlocking.layout.fittings import AutomaticWorking, Device, ShuntingArea
from nastawnia.interlocking.routes.cancelling import marked_parts
from nastawnia.interlocking.routes.model import Claim, Role, RouteKind
from nastawnia.interlocking.state import Seating, SetRoute, Timer
from nastawnia.interlocking.statuses import (
    BlockStatus,
    Control,
    Hold,
    Locking,
    NoData,
    Occupancy,
    PointStatus,
    PostStatus,
    SectionStatus,
    SignalStatus,
    Status,
    SwitchStatus,
    WarrantStatus,
)

_Held = list[tuple[SetRoute, Claim]]


def status_of(box: Box, name: str) -> Status | None:
    if power.is_dead(box, name):
        return NoData(name)
    state = box.state
    # A route shows only once its points are in place and it is locked.
    held = [each for each in box.holders(name) if each[0].locked] if name in state.locks else []
    for names, status in (
        (state.sections, _section),
        (state.points, _point),
        (state.signals, _signal),
        (state.lines, _line),
        (state.crossings, _crossing),
    ):
        if name in names:
            return status(box, name, held)
    return _post(box, name) if name in state.posts else _fitting(box, name, held)


def _holds(held: _Held) -> tuple[Hold, ...]:
    return tuple(dict.fromkeys([_hold(each.route, claim.role) for each, claim in held])) if held else ()


@lru_cache(maxsize=4096)
def _hold(route: str, role: Role) -> Hold:
    return Hold(route, role.name.lower())


def _has_role(held: _Held, *roles: Role) -> bool:
    return bool(held) and any(claim.role in roles for _, claim in held)


def _fitting(box: Box, name: str, held: _Held) -> Status | None:
    if name in box.state.warrants:
        return WarrantStatus(name, box.state.warrants[name].state, _holds(held))
    match element := box.layout.elements[name]:
        case Buffer() | ShuntEnd():
            return SignalStatus(name, locked=_has_role(held, Role.END), holds=_holds(held))
        case SectionMarker():
            locked = any(each.locked for each, _ in marked_parts(box, element))
            return SignalStatus(name, locked=locked, holds=_holds(held))
        case Device() | AutomaticWorking() | ShuntingArea():
            return SwitchStatus(name, name in box.state.switched_on)
    return None


def _signal(box: Box, name: str, held: _Held) -> SignalStatus:
    signal = box.state.signals[name]
    return SignalStatus(
        name,
        signal.shown,
        locked=_has_role(held, Role.START, Role.END),
        flank=_has_role(held, Role.FLANK),
        lamp_failed=signal.lamp_failed,
        stuck=signal.stuck,
        stopped=signal.stopped,
        in_area=box.in_area(name),
        local=name in box.state.local,
        w24=signal.w24 and not signal.shown.is_stop,
        holds=_holds(held),
    )


def _line(box: Box, name: str, held: _Held) -> BlockStatus:
    status = BlockStatus(
        name,
        wrong_way=box.state.lines[name].wrong_way,
        locked=_has_role(held, Role.END),
        trains=describer.numbers_on_line(box, name) if box.layout.get(name, Line).column else (),
        holds=_holds(held),
    )
    if (block := box.state.blocks.get(name)) is None:
        return status
    return evolve(
        status,
        direction=block.direction,
        stage=lines.shown_stage(box, name),
        faulty=block.faulty,
        arrival=lines.ko_lamp(box, name),
        tail=block.tail,
        stopped=block.stopped,
        stopped_there=block.stopped_there,
        free=block.type.is_automatic and block_signals.is_free(box, name),
    )


def _crossing(box: Box, name: str, held: _Held) -> Status:
    crossing = box.state.crossings[name]
    if crossing.status is None:
        return NoData(name)
    return evolve(
        crossing.status,
        locked=crossings.is_locked(box, name),
        unacknowledged=bool(crossings.unacknowledged(box, name)),
        holds=_holds(held),
    )


def _post(box: Box, name: str) -> PostStatus:
    post, seating = box.state.posts[name], box.state.seats.get(name, Seating())
    moving = [box.state.points[each] for each in box.state.moving if box.post(each) is post]
    signals = signals_of(box.station, name)
    automatic = sum(each.name in box.state.automation.signals for each in signals)
    return PostStatus(
        name,
        voltage=post.switches.voltage and not any(power.lacking(box, name)),
        current=bool(moving),
        straining=any(point.straining for point in moving),
        supply=post.power.supply,
        generator=post.power.generator,
        earth_fault=post.power.earth_fault,
        heating=post.power.heating,
        automatic_heating=post.switches.automatic_heating,
        automatic_signals=automatic,
        manual_signals=len(signals) - automatic,
        control=Control.WE_ASK if post.control is Control.TAKING else post.control,
        counters=tuple(post.counters.items()),
        dispatcher=box.state.dispatcher,
        holder=seating.holder,
        asker=seating.asker,
    )


def _locking(box: Box, set_route: SetRoute, claim: Claim) -> Locking:
    if claim.role in (Role.FLANK, Role.GROUP, Role.COUPLED, Role.KEY):
        return Locking.FLANK
    if (Timer.TIMED_RELEASE, set_route.key) in box.state.timers:
        return Locking.TIMED_RELEASE
    if claim.role is Role.OVERLAP:
        return Locking.OVERLAP
    return Locking.TRAIN if box.route_of(set_route).kind is RouteKind.TRAIN else Locking.SHUNT


def _section(box: Box, name: str, held: _Held) -> SectionStatus:
    section = box.state.sections[name]
    locked: set[tuple[int, Locking]] = set()
    for set_route, claim in held:
        if claim.role not in (Role.PATH, Role.OVERLAP):
            continue
        route = box.route_of(set_route)
        stretch = (
            route.parts[claim.part] if claim.role is Role.PATH else route.overlaps[set_route.overlap or 0]
        )
        own = [track.index for track in box.layout.sections[name]]
        # An overlap given in the station file may name sections that no walk reaches.
        tracks = [track for track in stretch.tracks if track in own] or own
        locked.update(product(tracks, [_locking(box, set_route, claim)]))
    # Ie-104 §8.1.2: c outranks e.
    unconfirmed = section.unconfirmed and section.occupancy is Occupancy.OCCUPIED
    return SectionStatus(
        name,
        Occupancy.UNCONFIRMED if unconfirmed else section.occupancy,
        frozenset(locked),
        section.closed,
        section.note,
        trains=describer.numbers_in(box, name),
        in_area=box.in_area(name),
        unguarded=block_signals.is_unguarded(box, name),
        holds=_holds(held),
    )


def _point(box: Box, name: str, held: _Held) -> PointStatus:
    point = box.state.points[name]
    occupied = box.occupancy(box.layout.sections_at(name)[0]) is not Occupancy.CLEAR
    locking = [_locking(box, *each) for each in held]
    locking += (Locking.FLANK for _ in points.guarding(box, name))
    return PointStatus(
        name,
        position=points.position(box, name),
        # Ie-104 §8.8.2a: a loss of detection outranks the throw.
        moving=name in box.state.moving and not point.thrown_blind,
        trailed=point.trailed,
        # Ie-104 §8.8.2c: in a group, only the locked path shows occupancy.
        occupied=occupied and not _has_role(held, Role.GROUP),
        locking=frozenset(locking),
        stopped=point.stopped,
        closed=point.closed,
        in_area=box.in_area(name),
        local=name in box.state.local,
        key=point.key,
        trip=point.trip,
        holds=_holds(held),
    )
