"""Finds every path that a route can take."""

from nastawnia.interlocking.layout.elements import Buffer, Line, Signal
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.language import Message
from nastawnia.memo import station_memo

Path = tuple[Step, ...]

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


@station_memo(1024)
def paths_from(layout: Layout, signal: Signal, kind: RouteKind) -> tuple[Path, ...]:
    """Cached, since a file's paths are counted before they are made into routes."""
    found: list[Path] = []
    path: dict[int, Step] = {}
    untried, forks = [(0, layout.beyond(signal))], 0
    while untried:
        depth, step = untried.pop()
        while len(path) > depth:
            path.popitem()
        path[step.track] = step
        line = at_boundary(layout, step)
        if _ends_route(layout, step, kind, line):
            found.append(tuple(path.values()))
        elif not line:
            ways = layout.onward(step)
            forks += len(ways) > 1
            if forks > MAX_FORKS:
                raise TooManyVariantsError(signal.name)
            untried += [(depth + 1, way) for way in reversed(ways) if way.track not in path]
    return tuple(found)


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
