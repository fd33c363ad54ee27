"""The lengths of block sections (Ie-4 §48.12.1, §49.4-6)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nastawnia.interlocking.layout.elements import BlockType, Line, SignalKind
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.routes.model import Route
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.stations.design.measures import length, train_routes
from nastawnia.stations.design.warning import DesignWarning, down, ie4, up, worst


class _Section(NamedTuple):
    start: str
    end: str
    metres: float
    is_last: bool
    is_whole: bool
    """If not, one of its signals is a neighbour's, and it may be longer than the file shows."""


def block_sections(station: Station) -> Iterator[DesignWarning]:
    layout = station.layout
    exits: dict[str | None, list[Route]] = defaultdict(list)
    for route in train_routes(station):
        exits[route.line].append(route)
    for line in layout.all(Line):
        approach = layout.approaches[line.name]
        if not line.block.has_signals or approach.entry_signal is None:
            continue
        # §6.1: by the highest speed on the line.
        braking = max(layout.post_of(name).braking_distance for name in (line.name, line.far or line.name))
        outwards = [layout.reversed(step) for step in reversed(approach.steps)]
        ways = [(*route.steps, *outwards) for route in exits[line.name]]
        # A linked line is walked the other way from its far post.
        ways += [] if line.far else [approach.steps]
        sections = {section: None for way in ways for section in _sections(layout, way)}
        yield from worst(found for section in sections for found in _judge(line, section, braking))


def _sections(layout: Layout, way: Sequence[Step]) -> Iterator[_Section]:
    begins = 0
    for index, step in enumerate(way, 1):
        signal, is_last = layout.train_signal_at(step), index == len(way)
        if is_last or (signal and signal.kind is SignalKind.BLOCK):
            ends = way[begins].origin.element, step.target.element
            is_whole = not any(isinstance(layout.elements[name], Line) for name in ends)
            yield _Section(*ends, length(way[begins:index]), is_last, is_whole)
            begins = index


def _judge(line: Line, section: _Section, braking: int) -> Iterator[tuple[float, DesignWarning]]:
    names = line.name, section.start, section.end
    if line.block is BlockType.APO:
        clause, least = "48.12.1", 2 * braking + 1
    elif line.aspects == 4:
        clause, least = "49.5", braking if section.is_last else braking // 2
    else:
        clause, least = "49.4", braking
    if section.is_whole and down(section.metres) < least:
        words = Message(
            "on line {line}, the block section from {start} to {end} is {metres} m; it needs {needed} m",
            line=line.name,
            start=section.start,
            end=section.end,
            metres=down(section.metres),
            needed=least,
        )
        yield least - section.metres, ie4(clause, names, words)
    if line.block.is_automatic and up(section.metres) > 2 * braking:
        words = Message(
            "on line {line}, the block section from {start} to {end} is {metres} m, "
            "over twice the braking distance ({limit} m)",
            line=line.name,
            start=section.start,
            end=section.end,
            metres=up(section.metres),
            limit=2 * braking,
        )
        yield section.metres, ie4("49.6", names, words)
