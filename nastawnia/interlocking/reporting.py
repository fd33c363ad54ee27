"""Turns the interlocking's state into the statuses that screens are sent."""

from nastawnia.interlocking import describer, points
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Buffer, Line, ShuntEnd
from nastawnia.interlocking.routes.model import Claim, Role, RouteKind
from nastawnia.interlocking.state import SetRoute, Timer
from nastawnia.interlocking.statuses import (
    STATION,
    BlockStatus,
    Locking,
    Occupancy,
    PointStatus,
    PowerStatus,
    SectionStatus,
    SignalStatus,
    Status,
)


def status_of(box: Box, name: str) -> Status | None:
    state = box.state
    if name == STATION:
        return PowerStatus(voltage=state.point_power, current=bool(state.moving))
    if name in state.sections:
        return _section(box, name)
    if name in state.points:
        return _point(box, name)
    if block := state.blocks.get(name):
        return BlockStatus(
            name, block.direction, block.stage, block.faulty, lines.ko_lamp(box, name), block.tail
        )
    locked = bool(_locked_by(box, name, Role.START, Role.END))
    if signal := state.signals.get(name):
        flank = bool(_locked_by(box, name, Role.FLANK))
        return SignalStatus(name, signal.shown, locked, flank, signal.lamp_failed, signal.stopped)
    if isinstance(box.layout.elements[name], Buffer | ShuntEnd | Line):
        return SignalStatus(name, locked=locked)
    return None


def _locked_by(box: Box, name: str, *roles: Role) -> list[tuple[SetRoute, Claim]]:
    """A route shows only once its points are in place and it is locked."""
    return [(set_route, claim) for set_route, claim in box.holders(name, *roles) if set_route.locked]


def _locking(box: Box, set_route: SetRoute, claim: Claim) -> Locking:
    if claim.role in (Role.FLANK, Role.GROUP):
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
    trains = describer.numbers_in(box, name)
    return SectionStatus(name, section.occupancy, frozenset(locked), section.closed, section.note, trains)


def _point(box: Box, name: str) -> PointStatus:
    point = box.state.points[name]
    occupied = box.occupancy(box.layout.sections_at(name)[0]) is not Occupancy.CLEAR
    return PointStatus(
        name,
        position=points.position(box, name),
        moving=name in box.state.moving,
        trailed=point.trailed,
        # Ie-104 §8.8.2c: in a group, only the locked path shows occupancy.
        occupied=occupied and not _locked_by(box, name, Role.GROUP),
        locking=frozenset(_locking(box, *held) for held in _locked_by(box, name)),
        stopped=point.stopped,
        closed=point.closed,
    )
