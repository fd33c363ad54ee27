"""Where along the tracks each road crosses. The place follows from the drawing."""

from collections import defaultdict
from itertools import pairwise
from math import dist
from typing import TYPE_CHECKING, NamedTuple

from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.posts import Post

if TYPE_CHECKING:
    from nastawnia.interlocking.layout.graph import Layout, Port, Track

TOP_SIGHTING_SECONDS = 9
"""A Top signal must be in view for 10 V / 4 metres (Ie-4 §9.2), which take this long at any speed."""
LONGEST_TRAIN = 750
"""Metres."""


class Road(NamedTuple):
    crossing: str
    distance: float
    """Metres from the origin of the step."""


def meeting(track: "Track", x: float) -> tuple[float, float]:
    """How far, in cells, the track is from this column; and the share of it that lies before that place."""
    total = sum(dist(*segment) for segment in pairwise(track.shape))
    passed, found = 0.0, []
    for start, end in pairwise(track.shape):
        share = 0.5 if start[0] == end[0] else min(max((x - start[0]) / (end[0] - start[0]), 0), 1)
        size = dist(start, end)
        found.append(
            (round(abs(start[0] + (end[0] - start[0]) * share - x), 6), (passed + size * share) / total)
        )
        passed += size
    return min(found)


def crossed_tracks(layout: "Layout", crossing: Crossing) -> list[tuple["Track", float]]:
    """In each of its sections the tracks under the road, or else the nearest; with the share before it."""
    crossed = []
    for section in crossing.sections:
        met = [(track, *meeting(track, crossing.at[0])) for track in layout.sections[section]]
        nearest = min(gap for _, gap, _ in met)
        crossed += [(track, min(max(share, 0.01), 0.99)) for track, gap, share in met if gap == nearest]
    return crossed


def roads_of(layout: "Layout") -> dict["Port", list[Road]]:
    roads: dict[Port, list[Road]] = defaultdict(list)
    for crossing in layout.all(Crossing):
        for track, share in crossed_tracks(layout, crossing):
            roads[track.ends[0]].append(Road(crossing.name, track.length * share))
            roads[track.ends[1]].append(Road(crossing.name, track.length * (1 - share)))
    return dict(roads)


def sensor_distance(crossing: Crossing, post: Post) -> float:
    """How far out a train is detected: in time for the warning, and for the Top (Ie-119 §15.8, §17.11)."""
    speed = post.speed / 3.6
    if crossing.is_attended:
        closing = post.times.prewarning + 2 * post.times.boom
        return speed * max(closing + crossing.warning_time / 2, crossing.warning_time)
    for_top = post.braking_distance + speed * TOP_SIGHTING_SECONDS if crossing.top else 0
    return max(speed * crossing.warning_time, for_top)


def longest_approach(crossing: Crossing, post: Post) -> float:
    """Ie-119 §17.17: the seconds in which the longest train, at 5.5 m/s, clears the approach."""
    return (sensor_distance(crossing, post) + LONGEST_TRAIN) / 5.5
