"""Which tracks of a section show its state (Ie-104 §8.2.2, §8.8.2b-c)."""

from nastawnia.interlocking.layout.elements import Diamond, Point
from nastawnia.interlocking.layout.graph import Layout, Lie
from nastawnia.interlocking.statuses import Locking, SectionStatus


def travelled_tracks(layout: Layout, section: SectionStatus, lie: Lie) -> set[int]:
    tracks = {track.index for track in layout.sections[section.name]}
    if layout.is_plain(section.name):
        return tracks
    if on_route := {track for track, locking in section.locked_tracks if locking is not Locking.OVERLAP}:
        return on_route
    points = layout.inside(section.name, Point)
    if len(points) <= 2:
        for point in points:
            tracks -= _unset_leg(layout, point, lie)
    return tracks or {layout.sections[section.name][0].index}


def _unset_leg(layout: Layout, point: Point, lie: Lie) -> set[int]:
    """The track off a point's unset leg, unless another point or a diamond leads a vehicle onto it."""
    position = lie(point.name)
    if position is None:
        return set()
    leg = layout.leave(point.name, position.other)
    tracks = set()
    for step in layout.walk(leg, lie):
        if step.section != leg.section:
            break
        tracks.add(step.track)
        met = layout.reached(step)
        if isinstance(met, Point | Diamond) and layout.sections_at(met.name)[0] == leg.section:
            other = lie(met.name) if isinstance(met, Point) else None
            return tracks if other is not None and step.target.end == other.other else set()
    return tracks
