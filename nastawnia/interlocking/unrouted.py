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
    layout = box.layout
    path = []
    start = layout.get(signal, Signal)
    shunting |= box.state.signals[signal].ordered is Aspect.MS2 or not start.for_trains
    for step in layout.walk(layout.beyond(start), lambda name: points.position(box, name)):
        path.append(step)
        if at_boundary(layout, step) or layout.train_signal_at(step) or (shunting and layout.faces(step)):
            break
    return path


def substitutes(box: Box) -> Iterator[tuple[str, list[Step], str | None]]:
    """Each signal that shows Sz, with its path and the line that it leads onto."""
    for signal in box.state.unrouted:
        if signals.shows_substitute(box, signal):
            path = path_of(box, signal)
            yield signal, path, at_boundary(box.layout, path[-1])


def lit(signal: str) -> Message:
    return Message("signal {name} shows {aspect}", name=signal, aspect=Aspect.SZ)


def leading_over(box: Box, name: str) -> Iterator[Message]:
    """The Sz that lead over a point, or onto a line."""
    for signal, path, line in substitutes(box):
        if name == line or any(step.target.element == name for step in path):
            yield lit(signal)
