"""The conditions of a route: one list serves both setting it and keeping its signal clear (Ie-4 §39)."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from nastawnia.interlocking import points, sections, signals, substitute
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.routes.conflicts import clash
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.routes.model import OVERLAP, Claim, Role, Route
from nastawnia.interlocking.statuses import Aspect
from nastawnia.language import Message

_NAMED_SINGLY = 5
"""More things than this, all held by one route, make a single cause that can still be read."""


def field_obstacles(box: Box, route: Route, claim: Claim, *, signal_given: bool = False) -> Iterator[Message]:
    """What is wrong with the equipment that a route claims, apart from the way that points lie."""
    name = claim.name
    if name in box.state.sections:
        if claim.role is not Role.FOULING:
            yield from sections.not_open(box, name)
        if name not in route.standing_room:
            yield from sections.not_clear(box, name)
    elif name in box.state.points:
        if claim.position is not None:
            yield from points.failures(box, name)
        if claim.role in (Role.PATH, Role.OVERLAP):
            yield from points.not_open(box, name)
    elif name in box.state.signals:
        if claim.role is not Role.END and signals.shows_substitute(box, name):
            yield Message("signal {name} shows {aspect}", name=name, aspect=Aspect.SZ)
        if claim.role is Role.START and box.state.signals[name].stopped:
            yield Message("signal {name} is stopped (Stop)", name=name)
    elif claim.role is Role.LINE:
        yield from lines.exit_obstacles(box, name, signal_given=signal_given)


def substitute_conflicts(box: Box, route: Route, claims: Sequence[Claim]) -> Iterator[Message]:
    """Sz locks nothing, but no route may be signalled across the way that it gives, or throw its points."""
    for signal in box.state.substitutes:
        path = substitute.path_of(box, signal)
        used = {name for step in path for name in (step.section, step.target.element)}
        for name, role, _part, position in claims:
            shares = role is Role.PATH or (role is Role.OVERLAP and signal != route.end)
            if name in used and (shares or points.must_move(box, name, position)):
                yield Message("signal {name} shows {aspect}", name=signal, aspect=Aspect.SZ)
                break


def dark_signals(box: Box, route: Route, claims: Sequence[Claim]) -> Iterator[Message]:
    """A dark signal stops nothing, so it can neither end a route nor protect its flank."""
    for name, role, *_ in claims:
        relied_on = role is Role.FLANK or (role is Role.END and route.line is None)
        if relied_on and name in box.state.signals and box.state.signals[name].shown is Aspect.DARK:
            yield Message("signal {name} is dark", name=name)


def setting_obstacles(
    box: Box, route: Route, claims: Sequence[Claim], yielding: Collection[str]
) -> list[Message]:
    """Why these claims cannot be taken. The overlaps of the `yielding` set routes give way."""
    found = list(substitute_conflicts(box, route, claims))
    taken: dict[str, dict[str, Claim]] = defaultdict(dict)
    for claim in claims:
        found += field_obstacles(box, route, claim)
        must_move = points.must_move(box, claim.name, claim.position)
        if must_move:
            found += points.hindrances(box, claim.name)
        for holder, held in box.holders(claim.name):
            if held.part == OVERLAP and holder.key in yielding:
                continue
            if must_move or clash(route, claim, box.route_of(holder), held):
                taken[holder.route].setdefault(held.name, held)
    for other, names in taken.items():
        if len(names) > _NAMED_SINGLY:
            found.append(Message("{names} are locked in route {route}", names=tuple(names), route=other))
        else:
            found += (held_by(box, other, held) for held in names.values())
    return list(dict.fromkeys(found))
