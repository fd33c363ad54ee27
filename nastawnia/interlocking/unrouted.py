"""Where the signals that lock nothing lead, and what a lit Sz bars there."""

from collections.abc import Iterator

from nastawnia.interlocking import points, signals
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Signal
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.interlocking.statuses import Aspect
from nastawnia.language import Message


def path_of(box: Box, signal: str, *, shunting: bool = False) -> list[Step]:
    """As far as it is known: it ends at a facing point with no detection."""
    return _path_from(box, box.layout.beyond(box.layout.get(signal, Signal)), shunting=shunting)


def reach_of(box: Box, signal: str) -> list[Step]:
    return list(dict.fromkeys(step for path in _possible_paths(box, signal) for step in path))


def _possible_paths(box: Box, signal: str) -> Iterator[list[Step]]:
    """Beyond a facing point with no detection, it may lead either way."""
    layout, start = box.layout, box.layout.get(signal, Signal)
    unsearched: list[tuple[list[Step], Step]] = [([], layout.beyond(start))]
    shunting = box.state.signals[signal].ordered is Aspect.MS2
    forks = set()
    while unsearched:
        before, first = unsearched.pop()
        path = before + _path_from(box, first, shunting=shunting)
        if path[-1].target.end == "tip" and path[-1] not in forks:
            forks.add(path[-1])
            unsearched += ((path, each) for each in layout.onward(path[-1]))
        else:
            yield path


def _path_from(box: Box, first: Step, *, shunting: bool) -> list[Step]:
    layout, path = box.layout, []
    for step in layout.walk(first, lambda name: points.position(box, name)):
        path.append(step)
        if at_boundary(layout, step) or layout.train_signal_at(step) or (shunting and layout.faces(step)):
            break
    return path


def substitutes(box: Box) -> Iterator[tuple[str, list[Step], str | None]]:
    """Each signal that shows Sz, with each path that it may have and the line that this leads onto."""
    for signal in box.state.unrouted:
        for path in _possible_paths(box, signal) if signals.shows_substitute(box, signal) else ():
            yield signal, path, at_boundary(box.layout, path[-1])


def lit(signal: str) -> Message:
    return Message("signal {name} shows {aspect}", name=signal, aspect=Aspect.SZ)


def leading_over(box: Box, name: str) -> Iterator[Message]:
    """The Sz that lead over a point, or onto a line."""
    for signal, path, line in substitutes(box):
        if name == line or any(step.target.element == name for step in path):
            yield lit(signal)
