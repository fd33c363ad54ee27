"""Overlaps: the track kept free beyond a route's end signal (Ie-4 §38.2-3)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from attrs import evolve

from nastawnia.interlocking.layout.elements import LEGS, Diamond, Position, Signal
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.routes.dependencies import attended_claims, coupled_claims
from nastawnia.interlocking.routes.flank import can_lie, protect
from nastawnia.interlocking.routes.model import OVERLAP, Claim, Flank, Overlap, Role
from nastawnia.interlocking.routes.paths import MAX_FORKS, Path, TooManyVariantsError
from nastawnia.memo import station_memo

_LONGEST = 100


def overlap_length(speed: int) -> int:
    return _LONGEST if speed > 60 else 50


def overlaps(
    layout: Layout, path: Path, speed: int, needed: Flank, given: Sequence[str] | None = None
) -> tuple[Overlap, ...]:
    """Every way that the overlap can take. `given` sections replace the rule of length."""
    signal = layout.reached(path[-1])
    if given is not None and not given:
        return (Overlap(),)
    if not isinstance(signal, Signal) or not layout.faces(path[-1]):
        return (Overlap(tuple(given or ())),)
    own_tracks = {step.track for step in path}
    ways = [
        _overlap(layout, way, own_tracks, needed)
        for way in _ways(layout, signal, overlap_length(speed), needed, given)
    ]
    if given is None:
        return tuple(ways)
    best = max(len(set(given) & set(way.sections)) for way in ways)
    return tuple(
        evolve(way, sections=tuple(given)) for way in ways if len(set(given) & set(way.sections)) == best
    )


@station_memo(1024)
def may_branch_too_often(layout: Layout, last: Step) -> bool:
    """For any route that ends with this step: the longest overlap, with no point held, has the most ways."""
    signal = layout.train_signal_at(last)
    try:
        list(_ways(layout, signal, _LONGEST, {}, None) if signal else ())
    except TooManyVariantsError:
        return True
    return False


def _ways(
    layout: Layout, signal: Signal, length: float, needed: Flank, given: Sequence[str] | None
) -> Iterator[Path]:
    def extends(way: Path, step: Step) -> bool:
        if any(step.track == earlier.track for earlier in way):
            return False
        name, end = step.origin
        if end in LEGS and not can_lie(layout, name, LEGS[end], {**needed, **_facing(way)}):
            return False
        if given is not None:
            return step.section in given
        # Detection sees whole sections, so the overlap runs on to the end of its last one.
        return step.section == way[-1].section or sum(earlier.length for earlier in way) < length

    unfinished: list[Path] = [(layout.beyond(signal),)]
    forks = 0
    while unfinished:
        way = unfinished.pop()
        onward = [step for step in layout.onward(way[-1]) if extends(way, step)]
        forks += len(onward) > 1
        if forks > MAX_FORKS:
            raise TooManyVariantsError(signal.name)
        unfinished += [(*way, step) for step in reversed(onward)]
        if not onward:
            yield way


def _facing(way: Path) -> dict[str, Position]:
    """Ie-4 §39.5.3: trailing points in an overlap need no locking."""
    return {
        step.target.element: LEGS[following.origin.end]
        for step, following in pairwise(way)
        if step.target.end == "tip"
    }


def _overlap(layout: Layout, way: Path, path_tracks: set[int], needed: Flank) -> Overlap:
    points = _facing(way)
    tracks = tuple(step.track for step in way)
    own_tracks = path_tracks.union(tracks)
    flank: dict[str, Position | None] = {}
    for step, following in pairwise(way):
        flank |= protect(layout, step, following, own_tracks, {**needed, **points, **flank})
    sections = tuple(dict.fromkeys(step.section for step in way))
    diamonds = tuple(step.target.element for step in way[:-1] if isinstance(layout.reached(step), Diamond))
    crossed = (section for name in diamonds for section in layout.sections_at(name))
    return Overlap(
        sections=sections,
        tracks=tracks,
        points=points,
        flank=flank,
        diamonds=diamonds,
        others=(
            *(Claim(section, Role.FOULING, OVERLAP) for section in crossed if section not in sections),
            *coupled_claims(layout, Overlap(points=points, flank=flank).claims),
            *attended_claims(layout, {step.section: OVERLAP for step in way}),
        ),
    )
