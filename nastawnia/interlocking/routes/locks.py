"""The table of what each set route holds."""

from collections.abc import Iterable

from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Diamond
from nastawnia.interlocking.routes.model import OVERLAP, Claim, Role
from nastawnia.interlocking.state import Lock, SetRoute
from nastawnia.language import Message


def held_claims(box: Box, set_route: SetRoute) -> list[Claim]:
    route = box.route_of(set_route)
    has_overlap = set_route.overlap is not None
    # The end signal stays locked for as long as its overlap does.
    kept = Role.END if has_overlap else None
    claims = [claim for claim in route.claims if set_route.held[claim.part] or claim.role is kept]
    if set_route.overlap is not None:
        claims += route.overlaps[set_route.overlap].claims
    return claims


def relock(box: Box, set_route: SetRoute, before: Iterable[Claim]) -> None:
    """Bring the table into line with what the route now holds, given what it held before."""
    locks = box.state.locks
    old, new = dict.fromkeys(before), dict.fromkeys(held_claims(box, set_route))
    for claim in old:
        if claim not in new:
            locks[claim.name].remove(Lock(set_route.key, claim))
            if not locks[claim.name]:
                del locks[claim.name]
            box.changed(claim.name)
    for claim in new:
        if claim not in old:
            locks.setdefault(claim.name, []).append(Lock(set_route.key, claim))
            box.changed(claim.name)


def drop_part(box: Box, set_route: SetRoute, part: int) -> None:
    before = held_claims(box, set_route)
    if part == OVERLAP:
        set_route.overlap = None
    else:
        set_route.held[part] = False
    relock(box, set_route, before)


def touch(box: Box, set_route: SetRoute) -> None:
    box.changed(*(claim.name for claim in held_claims(box, set_route)))


def held_by(box: Box, route: str, held: Claim) -> Message:
    """A lock, in the dispatcher's words."""
    name = held.name
    if isinstance(box.layout.elements.get(name), Diamond):
        return Message("diamond {name} is locked in route {route}", name=name, route=route)
    if name in box.state.points:
        return Message("{point} is locked in route {route}", point=box.label(name), route=route)
    if held.role in (Role.WARRANT, Role.CROSSING):
        return Message("{what} is locked in route {route}", what=box.label(name), route=route)
    if held.role is Role.END:
        return Message("signal {name} ends route {route}", name=name, route=route)
    if held.role is Role.OVERLAP:
        return Message("section {name} is in the overlap of route {route}", name=name, route=route)
    if held.role is Role.PATH:
        return Message("section {name} is locked in route {route}", name=name, route=route)
    if held.role is Role.FLANK:
        return Message("signal {name} protects the flank of route {route}", name=name, route=route)
    return Message("signal {name} starts route {route}", name=name, route=route)
