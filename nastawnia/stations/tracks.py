"""A station's tracks as a timetable knows them: by number, and by how long a train they hold."""

import re

from nastawnia.interlocking.layout.elements import Direction, Facing, Line, Signal, SignalKind
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import SEPARATOR
from nastawnia.interlocking.layout.ways import standing_step, stopping_sections
from nastawnia.language import fold
from nastawnia.memo import station_memo


@station_memo(4)
def places(layout: Layout) -> dict[str, list[str]]:
    """The sections that each track number stands for, those where trains stop first."""
    found: dict[str, list[str]] = {}
    stopping = stopping_sections(layout)
    for track in sorted(layout.tracks, key=lambda each: each.section not in stopping):
        if track.number:
            post = layout.post_of(track.section).name
            label = post + SEPARATOR + track.number if post else track.number
            found[label] = list(dict.fromkeys([*found.get(label, []), track.section]))
    return found


def label_of(layout: Layout, section: str) -> str:
    """The track's number, or the section's name where the number would be read as another section."""
    return next((label for label, sections in places(layout).items() if sections[0] == section), section)


def place_name(name: str) -> str:
    """What is left of a station's name however it is spelt: no case, accents, punctuation or "station"."""
    words = re.findall(r"[^\W_]+", fold(name))
    return " ".join([each for each in words if each not in ("stacja", "station", "pkp")] or words)


def lines_to(layout: Layout, neighbour: str, direction: Direction) -> tuple[str, ...]:
    """The lines to a neighbour outside the area: of a double line, the track for this direction."""
    name = place_name(neighbour)
    lines = [
        line for line in layout.all(Line) if not line.far and name and place_name(line.neighbour) == name
    ]
    return tuple(line.name for line in [each for each in lines if each.normal is direction] or lines)


@station_memo(1024)
def room(layout: Layout, section: str) -> float:
    """Metres in which a train can stand there, clear of points and between the signals that bound it."""
    lengths = {}
    for facing in Facing:
        for step in layout.walk(standing_step(layout, section, facing), layout.locked_lie):
            if step.section != section and not layout.is_plain(step.section):
                break
            lengths[step.track] = step.length
            met = layout.reached(step)
            if isinstance(met, Signal) and met.kind in (SignalKind.ENTRY, SignalKind.EXIT):
                break
    return sum(lengths.values())
