"""Writes out what a station file says in short: the two points of a slip, and the signals along a line."""

from collections.abc import Iterator
from itertools import pairwise
from math import dist

from attrs import define, evolve

from nastawnia.interlocking.layout.elements import (
    BlockType,
    Element,
    Facing,
    Line,
    Place,
    Point,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.fittings import Crossing, Platform
from nastawnia.interlocking.layout.graph import Layout, Port, Step, Track
from nastawnia.interlocking.layout.lines import own_steps
from nastawnia.interlocking.layout.posts import Detection
from nastawnia.interlocking.layout.roads import meeting
from nastawnia.stations.element_reader import Slip

_SLIP_HALF = 0.3
"""Cells from the middle of a slip to each of its points."""
_SLIP_LENGTH = 5
_POST_GAP = 100
"""Metres between the two signals of a block post: each one's overlap (Ie-4 §48.12.9)."""


@define
class Plan:
    """A station's parts, while they can still be changed."""

    elements: dict[str, Element]
    tracks: list[Track]
    detection: dict[str, Detection]


def slip_halves(name: str) -> tuple[str, str]:
    """Ie-4 §21.1."""
    return f"{name}ab", f"{name}cd"


def split_slip(plan: Plan, slip: Slip) -> None:
    """Two points, tip to tip. Road a is their plus legs, and road b their minus legs."""
    del plan.elements[slip.name]
    attached = {port.end: track for track in plan.tracks for port in track.ends if port.element == slip.name}
    # The halves lie along the more level road, which would look skewed if it had to bend through them.
    shapes = (attached[end].shape for end in ("a1", "b1"))
    towards = min(
        (shape[1] if shape[0] == slip.at else shape[-2] for shape in shapes),
        key=lambda place: abs(place[1] - slip.at[1]) / dist(slip.at, place),
    )
    reach = _SLIP_HALF / dist(slip.at, towards)
    offset = [(towards[axis] - slip.at[axis]) * reach for axis in (0, 1)]
    halves = slip_halves(slip.name)
    places = [(slip.at[0] + sign * offset[0], slip.at[1] + sign * offset[1]) for sign in (1, -1)]
    for side in (0, 1):
        no_curve = slip.single and side == 0
        plan.elements[halves[side]] = Point(
            halves[side], places[side], minus_speed=slip.minus_speed, slip=halves[1 - side], no_curve=no_curve
        )
        for end, leg in ((f"a{side + 1}", "plus"), (f"b{side + 1}", "minus")):
            track = plan.tracks[attached[end].index]
            first = track.ends[0] == Port(slip.name, end)
            port = Port(halves[side], leg)
            plan.tracks[track.index] = evolve(
                track,
                ends=(port, track.ends[1]) if first else (track.ends[0], port),
                shape=(places[side], *track.shape[1:]) if first else (*track.shape[:-1], places[side]),
            )
    tips = Port(halves[0], "tip"), Port(halves[1], "tip")
    plan.tracks.append(Track(len(plan.tracks), tips, attached["a1"].section, _SLIP_LENGTH, tuple(places)))


def signal_line(plan: Plan, layout: Layout, line: Line) -> list[str]:
    """Give a line its block signals, unless the file has drawn some. Returns the new names."""
    steps, entry = own_steps(layout, line.name)
    drawn = any(
        isinstance(met := layout.reached(step), Signal) and met.kind is SignalKind.BLOCK for step in steps
    )
    if entry is None or drawn:
        return []
    total = sum(step.length for step in steps)
    one_section = len({step.section for step in steps}) == 1
    if one_section:
        count = line.sections or (2 if line.block is BlockType.APO else 3)
        places = [total * index / count for index in range(1, count)]
    else:
        ends = (sum(each.length for each in steps[: index + 1]) for index in range(len(steps)))
        places = [
            end
            for end, (step, following) in zip(ends, pairwise(steps), strict=False)
            if step.section != following.section
        ]
    at_post = line.block is BlockType.APO and one_section
    half = min(_POST_GAP if at_post else 1, total / (4 * len(places) + 1)) / 2
    cuts = []
    for index, middle in enumerate(places):
        number = len(places) - index
        cuts += [(middle - half, f"{line.name}/{number}in"), (middle + half, f"{line.name}/{number}out")]
    section = steps[0].section
    names = [f"{section}/{number}" for number in range(len(places) + 1, 1, -1)] + [section]
    if at_post:
        between = [f"{section}/{number}-{number + 1}" for number in range(len(places), 0, -1)]
    else:
        between = names[1:]
    sections = [name for pair in zip(names, between, strict=False) for name in pair] + [section]
    _cut(plan, layout, steps, cuts, sections if one_section else None, spread=1.3 if at_post else 0.02)
    new = [name for name in dict.fromkeys(sections) if name != section] if one_section else []
    plan.detection.update(dict.fromkeys(new, layout.detection[section]))
    _reassign(plan, section, [section, *new])
    return [*new, *(name for _, name in cuts)]


def _cut(
    plan: Plan,
    layout: Layout,
    steps: list[Step],
    cuts: list[tuple[float, str]],
    sections: list[str] | None,
    spread: float,
) -> None:
    """The cuts alternate: a signal for trains that come in, then one for trains that go out."""
    begins, passed = 0.0, 0
    for step in steps:
        track = layout.tracks[step.track]
        shape = track.shape if track.ends[0] == step.origin else track.shape[::-1]
        size = sum(dist(*segment) for segment in pairwise(shape))
        inwards = Facing.RIGHT if shape[-1][0] >= shape[0][0] else Facing.LEFT
        pieces, origin, last = [], step.origin, (0.0, 0.0)
        while passed < len(cuts) and cuts[passed][0] < begins + step.length:
            metres, name = max(cuts[passed][0] - begins, last[0] + 0.01), cuts[passed][1]
            drawn = metres / step.length * size + (spread if passed % 2 else -spread)
            drawn = min(max(drawn, last[1] + size / 1000), size * (1 - 0.001 * (len(cuts) - passed)))
            facing = inwards.other if passed % 2 else inwards
            part = _part(shape, last[1], drawn)
            plan.elements[name] = Signal(name, part[-1], SignalKind.BLOCK, facing)
            pieces.append(((origin, Port(name, inwards.other)), metres - last[0], part, passed))
            origin, last, passed = Port(name, inwards), (metres, drawn), passed + 1
        pieces.append(
            ((origin, step.target), max(step.length - last[0], 0.01), _part(shape, last[1], size), passed)
        )
        for ends, length, part, index in pieces:
            section = sections[index] if sections else step.section
            # The track keeps its index and its number nearest the station.
            if ends[1] == step.target:
                plan.tracks[track.index] = Track(track.index, ends, section, length, part, track.number)
            else:
                plan.tracks.append(Track(len(plan.tracks), ends, section, length, part))
        begins += step.length


def _part(shape: tuple[Place, ...], begin: float, finish: float) -> tuple[Place, ...]:
    def places() -> Iterator[Place]:
        passed = 0.0
        for start, end in pairwise(shape):
            size = dist(start, end)
            low, high = max(begin - passed, 0), min(finish - passed, size)
            for along in (low, high) if high > low else ():
                yield (
                    start[0] + (end[0] - start[0]) * along / size,
                    start[1] + (end[1] - start[1]) * along / size,
                )
            passed += size

    return tuple(dict.fromkeys((round(x, 9), round(y, 9)) for x, y in places()))


def _reassign(plan: Plan, section: str, pieces: list[str]) -> None:
    """A crossing or platform on the divided section goes to the piece that it is drawn at."""
    tracks = [track for track in plan.tracks if track.section in pieces]
    for name, element in plan.elements.items():
        if isinstance(element, Crossing | Platform) and section in element.sections:
            x = element.at[0]
            piece = min(tracks, key=lambda track: (meeting(track, x)[0], -track.length)).section
            plan.elements[name] = evolve(
                element, sections=tuple(piece if each == section else each for each in element.sections)
            )
