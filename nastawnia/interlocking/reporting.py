"""Turns the interlocking's state into the statuses that screens are sent."""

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


def status_of(box: Box, name: str) -> Status | None:
    status = _status(box, name)
    if (
        name not in box.state.locks
        or status is None
        or isinstance(status, SwitchStatus | PostStatus | NoData)
    ):
        return status
    holds = (Hold(set_route.route, claim.role.name.lower()) for set_route, claim in _locked_by(box, name))
    return evolve(status, holds=tuple(dict.fromkeys(holds)))


def _status(box: Box, name: str) -> Status | None:
    state = box.state
    if power.is_dead(box, name):
        return NoData(name)
    for names, status in (
        (state.sections, _section),
        (state.points, _point),
        (state.signals, _signal),
        (state.lines, _line),
        (state.crossings, _crossing),
        (state.posts, _post),
    ):
        if name in names:
            return status(box, name)
    if name in state.warrants:
        return WarrantStatus(name, state.warrants[name].state)
    match element := box.layout.elements[name]:
        case Buffer() | ShuntEnd():
            return SignalStatus(name, locked=bool(_locked_by(box, name, Role.END)))
        case SectionMarker():
            return SignalStatus(name, locked=any(each.locked for each, _ in marked_parts(box, element)))
        case Device() | AutomaticWorking() | ShuntingArea():
            return SwitchStatus(name, name in state.switched_on)
    return None


def _signal(box: Box, name: str) -> SignalStatus:
    signal = box.state.signals[name]
    return SignalStatus(
        name,
        signal.shown,
        locked=bool(_locked_by(box, name, Role.START, Role.END)),
        flank=bool(_locked_by(box, name, Role.FLANK)),
        lamp_failed=signal.lamp_failed,
        stuck=signal.stuck,
        stopped=signal.stopped,
        in_area=box.in_area(name),
        local=name in box.state.local,
        w24=signal.w24 and not signal.shown.is_stop,
    )


def _line(box: Box, name: str) -> BlockStatus:
    status = BlockStatus(
        name,
        wrong_way=box.state.lines[name].wrong_way,
        locked=bool(_locked_by(box, name, Role.END)),
        trains=describer.numbers_on_line(box, name) if box.layout.get(name, Line).column else (),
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


def _crossing(box: Box, name: str) -> Status:
    crossing = box.state.crossings[name]
    if crossing.status is None:
        return NoData(name)
    return evolve(
        crossing.status,
        locked=crossings.is_locked(box, name),
        unacknowledged=bool(crossings.unacknowledged(box, name)),
    )


def _post(box: Box, name: str) -> PostStatus:
    post, seating = box.state.posts[name], box.state.seats.get(name, Seating())
    moving = [box.state.points[each] for each in box.state.moving if box.post(each) is post]
    automatic = sum(box.post(each) is post for each in box.state.automation.signals)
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
        manual_signals=len(signals_of(box.station, name)) - automatic,
        control=Control.WE_ASK if post.control is Control.TAKING else post.control,
        counters=tuple(post.counters.items()),
        dispatcher=box.state.dispatcher,
        holder=seating.holder,
        asker=seating.asker,
    )


def _locked_by(box: Box, name: str, *roles: Role) -> list[tuple[SetRoute, Claim]]:
    """A route shows only once its points are in place and it is locked."""
    return [(set_route, claim) for set_route, claim in box.holders(name, *roles) if set_route.locked]


def _locking(box: Box, set_route: SetRoute, claim: Claim) -> Locking:
    if claim.role in (Role.FLANK, Role.GROUP, Role.COUPLED, Role.KEY):
        return Locking.FLANK
    if (Timer.TIMED_RELEASE, set_route.key) in box.state.timers:
        return Locking.TIMED_RELEASE
    if claim.role is Role.OVERLAP:
        return Locking.OVERLAP
    return Locking.TRAIN if box.route_of(set_route).kind is RouteKind.TRAIN else Locking.SHUNT


def _section(box: Box, name: str) -> SectionStatus:
    section = box.state.sections[name]
    locked: set[tuple[int, Locking]] = set()
    for set_route, claim in _locked_by(box, name, Role.PATH, Role.OVERLAP):
        route = box.route_of(set_route)
        stretch = (
            route.parts[claim.part] if claim.role is Role.PATH else route.overlaps[set_route.overlap or 0]
        )
        own = [track.index for track in box.layout.sections[name]]
        # An overlap given in the station file may name sections that no walk reaches.
        tracks = [track for track in stretch.tracks if track in own] or own
        locked.update((track, _locking(box, set_route, claim)) for track in tracks)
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
    )


def _point(box: Box, name: str) -> PointStatus:
    point = box.state.points[name]
    occupied = box.occupancy(box.layout.sections_at(name)[0]) is not Occupancy.CLEAR
    guarding = {Locking.FLANK for _ in points.guarding(box, name)}
    return PointStatus(
        name,
        position=points.position(box, name),
        # Ie-104 §8.8.2a: a loss of detection outranks the throw.
        moving=name in box.state.moving and not point.thrown_blind,
        trailed=point.trailed,
        # Ie-104 §8.8.2c: in a group, only the locked path shows occupancy.
        occupied=occupied and not _locked_by(box, name, Role.GROUP),
        locking=frozenset(_locking(box, *held) for held in _locked_by(box, name)) | guarding,
        stopped=point.stopped,
        closed=point.closed,
        in_area=box.in_area(name),
        local=name in box.state.local,
        key=point.key,
        trip=point.trip,
    )
