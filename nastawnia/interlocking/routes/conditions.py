"""The conditions of a route: one list serves both setting it and keeping its signal clear (Ie-4 §39)."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from nastawnia.interlocking import points, sections, signals, station_block, unrouted
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Direction
from nastawnia.interlocking.routes.conflicts import clash
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.routes.model import OVERLAP, Claim, Role, Route
from nastawnia.interlocking.statuses import Key
from nastawnia.language import Message

_RUN_OVER = (Role.PATH, Role.OVERLAP)
_NAMED_SINGLY = 5
"""More things than this, all held by one route, make a single cause that can still be read."""


def field_obstacles(box: Box, route: Route, claim: Claim, *, signal_given: bool = False) -> Iterable[Message]:
    """What is wrong with the equipment that a route claims, apart from the way that points lie."""
    if claim.name in box.state.points:
        return _point_obstacles(box, claim)
    if claim.name in box.state.sections:
        return _section_obstacles(box, route, claim)
    if claim.name in box.state.signals:
        return _signal_obstacles(box, claim)
    return _other_obstacles(box, claim, signal_given=signal_given)


def _other_obstacles(box: Box, claim: Claim, *, signal_given: bool) -> Iterator[Message]:
    name = claim.name
    if claim.role is Role.LINE:
        yield from lines.exit_obstacles(box, name, signal_given=signal_given)
        yield from lines.wrong_way_obstacles(box, name, Direction.OUT)
    elif claim.role is Role.ORIGIN:
        yield from lines.wrong_way_obstacles(box, name, Direction.IN)
    elif claim.role is Role.WARRANT:
        yield from station_block.obstacles(box, name, signal_given=signal_given)


def _section_obstacles(box: Box, route: Route, claim: Claim) -> Iterator[Message]:
    yield from points.handed_over(box, claim.name)
    if claim.role is not Role.FOULING:
        yield from sections.not_open(box, claim.name)
    if claim.name not in route.standing_room:
        yield from sections.not_clear(box, claim.name)


def _point_obstacles(box: Box, claim: Claim) -> Iterator[Message]:
    name = claim.name
    yield from points.handed_over(box, name)
    if claim.position is not None:
        yield from points.failures(box, name)
    if claim.role in _RUN_OVER:
        yield from points.not_open(box, name)
    if (key := box.state.points[name].key) is None:
        return
    if key is Key.OUT and claim.role is Role.KEY:
        yield Message(
            "the key of {point}, in the track that the train leaves, has yet to be returned and locked in",
            point=box.label(name),
        )
    elif key is not Key.LOCKED:
        yield Message("the key of {point} is not locked in", point=box.label(name))


def _signal_obstacles(box: Box, claim: Claim) -> Iterator[Message]:
    name, signal = claim.name, box.state.signals[claim.name]
    if claim.role in (Role.START, Role.FLANK):
        yield from points.handed_over(box, name)
        if signals.shows_substitute(box, name):
            yield Message("signal {name} shows {aspect}", name=name, aspect=signal.ordered)
    if claim.role is Role.START and signal.stopped:
        yield Message("signal {name} is stopped (Stop)", name=name)


def substitute_conflicts(box: Box, route: Route, claims: Sequence[Claim]) -> Iterator[Message]:
    """Sz locks nothing, but no route may be signalled across the way that it gives, or throw its points."""
    for signal in box.state.unrouted:
        path = unrouted.reach_of(box, signal)
        used = {name for step in path for name in (step.section, step.target.element)}
        # Ie-4 §43.2.4: only a train may go on over the overlap, not a shunting movement.
        goes_on = signal == route.end and signals.shows_substitute(box, signal)
        for name, role, _part, position in claims:
            shares = role is Role.PATH or (role is Role.OVERLAP and not goes_on)
            if name in used and (shares or points.must_move(box, name, position)):
                yield Message(
                    "signal {name} shows {aspect}", name=signal, aspect=box.state.signals[signal].ordered
                )
                break


def dark_signals(box: Box, route: Route, claims: Sequence[Claim]) -> Iterator[Message]:
    """A dark signal stops nothing, so it can neither end a route nor protect its flank."""
    for name, role, _part, _position in claims:
        is_dark = name in box.state.signals and signals.is_dark(box, name)
        if is_dark and (role in (Role.FLANK, Role.LINE) or (role is Role.END and route.line is None)):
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
        # No motor throws a key-locked point: its key is the cause.
        if must_move and box.state.points[claim.name].key is None:
            found += points.hindrances(box, claim.name)
        for holder, held in box.holders(claim.name) if claim.name in box.state.locks else ():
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
