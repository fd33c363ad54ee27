"""The path that a train would take on Sz, and what is wrong with it (Ie-104 §5.3.2, §13.10.10-11)."""

from collections.abc import Iterator

from attrs import frozen

from nastawnia.interlocking import points, sections
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Buffer, Derailer, Position, Signal
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.language import Message


@frozen
class Analysis:
    details: tuple[Message, ...] = ()
    obstacles: tuple[Message, ...] = ()


def analyse(box: Box, name: str) -> Analysis:
    path = path_of(box, name)
    line = at_boundary(box.layout, path[-1])
    details = [Message("the path ends at {end}", end=box.label(line or path[-1].target.element))]
    obstacles = []
    for step in path:
        obstacles += [*sections.not_clear(box, step.section), *sections.not_open(box, step.section)]
        obstacles += _other_movements(box, name, step)
        met = step.target.element
        if met in box.state.points:
            obstacles += _point_obstacles(box, step)
            if position := points.position(box, met):
                details.append(Message("{point} lies in {position}", point=box.label(met), position=position))
    if line is not None:
        obstacles += lines.substitute_obstacles(box, line)
    end = box.layout.reached(path[-1])
    if isinstance(end, Buffer) and not end.train_end:
        obstacles.append(Message("the path leads into the siding that ends at {name}", name=end.name))
    details.append(points.power_words(box.state.point_power))
    return Analysis(tuple(details), tuple(dict.fromkeys(obstacles)))


def path_of(box: Box, signal: str) -> list[Step]:
    layout = box.layout
    path = []
    for step in layout.walk(
        layout.beyond(layout.get(signal, Signal)), lambda name: points.position(box, name)
    ):
        path.append(step)
        if at_boundary(layout, step) or layout.train_signal_at(step):
            break
    return path


def _other_movements(box: Box, signal: str, step: Step) -> Iterator[Message]:
    for set_route, claim in box.holders(step.section, Role.PATH, Role.OVERLAP):
        route = box.route_of(set_route)
        own = (route.start,) if claim.role is Role.PATH else (route.start, route.end)
        if signal not in own:
            yield held_by(box, route.id, claim)
    met = step.target.element
    if met in box.state.signals and not box.layout.faces(step) and not box.state.signals[met].shown.is_stop:
        yield Message("signal {name} shows {aspect}", name=met, aspect=box.state.signals[met].shown)


def _point_obstacles(box: Box, step: Step) -> Iterator[Message]:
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
    if not box.state.points[name].stopped and not any(box.holders(name)):
        yield Message("{point} is neither locked nor stopped", point=label)
