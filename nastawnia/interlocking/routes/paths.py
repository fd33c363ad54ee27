"""Finds every path that a route can take."""

from collections.abc import Iterator
from operator import attrgetter

from nastawnia.interlocking.layout.elements import Buffer, Line, Signal
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.language import Message

Path = tuple[Step, ...]

_TRACK = attrgetter("track")

MAX_FORKS = 5000
"""Each crossover in a row doubles the variants; real stations stay far below this for one signal."""


class TooManyVariantsError(Exception):
    def __init__(self, signal: str) -> None:
        self.signal = signal
        self.cause = Message(
            "the track beyond signal {name} branches more than {limit} ways; add signals to divide it",
            name=signal,
            limit=MAX_FORKS,
        )


def paths_from(layout: Layout, signal: Signal, kind: RouteKind) -> Iterator[Path]:
    unfinished: list[Path] = [(layout.beyond(signal),)]
    forks = 0
    while unfinished:
        path = unfinished.pop()
        line = at_boundary(layout, path[-1])
        if _ends_route(layout, path[-1], kind, line):
            yield path
        elif not line:
            ways = layout.onward(path[-1])
            forks += len(ways) > 1
            if forks > MAX_FORKS:
                raise TooManyVariantsError(signal.name)
            unfinished += [(*path, way) for way in reversed(ways) if way.track not in map(_TRACK, path)]


def at_boundary(layout: Layout, step: Step) -> str | None:
    """The line that begins where this step ends, if one does."""
    element = layout.reached(step)
    if isinstance(element, Line):
        return element.name
    return None if layout.faces(step) else layout.line_behind.get(element.name)


def _ends_route(layout: Layout, step: Step, kind: RouteKind, line: str | None) -> bool:
    element = layout.reached(step)
    if kind is RouteKind.SHUNT:
        return isinstance(element, Buffer) or layout.faces(step)
    if isinstance(element, Buffer):
        return element.train_end
    return layout.train_signal_at(step) is not None or line is not None
