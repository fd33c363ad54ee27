"""The path that a train would take on Sz, and what is wrong with it (Ie-104 §5.3.2, §13.10.10-11)."""

from collections.abc import Iterator

from attrs import frozen

from nastawnia.interlocking import crossings, points, power, sections, signals, unrouted
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Buffer, Derailer, Direction, Line, Position, Signal
from nastawnia.interlocking.layout.fittings import Warrant
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.interlocking.statuses import Key
from nastawnia.language import Message


@frozen
class Analysis:
    details: tuple[Message, ...] = ()
    obstacles: tuple[Message, ...] = ()


def show(box: Box, name: str, *, w24: bool = False) -> None:
    """NSZ lights W24 itself; with SZ, NO does."""
    line = line_ahead(box, name)
    prepared = line is not None and Direction.OUT in box.state.lines[line].wrong_way
    signals.show_substitute(box, name, w24=w24 or prepared)


def line_ahead(box: Box, signal: str) -> str | None:
    return at_boundary(box.layout, unrouted.path_of(box, signal)[-1])


def analyse(box: Box, name: str, *, w24: bool = False) -> Analysis:
    path = unrouted.path_of(box, name)
    line = at_boundary(box.layout, path[-1])
    details = [Message("the path ends at {end}", end=box.label(line or path[-1].target.element))]
    obstacles = []
    for step in path:
        obstacles += [*sections.not_clear(box, step.section), *sections.not_open(box, step.section)]
        obstacles += (*_other_movements(box, name, step), *points.handed_over(box, step.section))
        obstacles += crossings.unprotected(box, step)
        if not box.layout.is_detected(step.section):
            details.append(Message("section {name} has no detection: look at it", name=step.section))
        met = step.target.element
        if met in box.state.points:
            obstacles += _point_obstacles(box, step)
            if position := points.position(box, met):
                details.append(Message("{point} lies in {position}", point=box.label(met), position=position))
    if line is not None:
        obstacles += (*lines.substitute_obstacles(box, line), *crossings.unprotected_outside(box, path, line))
    obstacles += _wrong_track(box, line, w24=w24)
    end = box.layout.reached(path[-1])
    if isinstance(end, Buffer) and not end.train_end:
        obstacles.append(Message("the path leads into the siding that ends at {name}", name=end.name))
    details += list(power.lacking(box, name)) or [power.words(on=True)]
    return Analysis(tuple(details), tuple(dict.fromkeys(obstacles)))


def analyse_order(box: Box, name: str) -> Analysis:
    """DnSz is answered for like the Sz that it orders."""
    return analyse(box, box.layout.get(name, Warrant).start[0])


def _wrong_track(box: Box, line: str | None, *, w24: bool) -> Iterator[Message]:
    normal = box.layout.get(line, Line).normal if line else Direction.OUT
    if w24 and normal is Direction.OUT:
        yield Message("the path does not lead onto a left track, but W24 would be lit")
    elif line and not w24 and normal is Direction.IN and Direction.OUT not in box.state.lines[line].wrong_way:
        yield Message("line {line} is the left track, but W24 would stay dark: use NSZ or NO", line=line)


def _other_movements(box: Box, signal: str, step: Step) -> Iterator[Message]:
    for set_route, claim in box.holders(step.section, Role.PATH, Role.OVERLAP):
        route = box.route_of(set_route)
        own = (route.start,) if claim.role is Role.PATH else (route.start, route.end)
        if signal not in own:
            yield held_by(box, route.id, claim)
    met = step.target.element
    opposing = isinstance(box.layout.reached(step), Signal) and not box.layout.faces(step)
    if opposing and not box.state.signals[met].shown.is_stop:
        yield Message("signal {name} shows {aspect}", name=met, aspect=box.state.signals[met].shown)


def wrongly_set(box: Box, step: Step) -> Iterator[Message]:
    name, end = step.target
    label = box.label(name)
    position = points.position(box, name)
    yield from points.failures(box, name)
    yield from points.not_open(box, name)
    if name in box.state.moving:
        yield Message("{point} is moving", point=label)
    elif isinstance(box.layout.reached(step), Derailer):
        if position is Position.PLUS:
            yield Message("{point} is on the rail", point=label)
    elif position is not None and end not in ("tip", position):
        yield Message("{point} lies against the train and would be trailed", point=label)


def _point_obstacles(box: Box, step: Step) -> Iterator[Message]:
    name = step.target.element
    yield from wrongly_set(box, step)
    point = box.state.points[name]
    if not point.stopped and point.key is not Key.LOCKED and not any(box.holders(name)):
        yield Message("{point} is neither locked nor stopped", point=box.label(name))
