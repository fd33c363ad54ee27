"""Whether level crossings can warn the road in time (Ie-4 §58.4, §60.3; Ie-119 §15.4)."""

from collections.abc import Iterator

from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.stations.design.warning import DesignWarning, down, ie4, up, worst

_LEAST_PREWARNING = 13


def closing_times(station: Station) -> Iterator[DesignWarning]:
    layout = station.layout
    for crossing in layout.all(Crossing):
        times = layout.post_of(crossing.name).times
        closing = up(times.prewarning + times.boom * (crossing.booms // 2))
        if crossing.is_attended and times.prewarning < _LEAST_PREWARNING:
            words = Message(
                "crossing {name} warns for {seconds} s before its booms fall; it needs {needed} s",
                name=crossing.name,
                seconds=down(times.prewarning),
                needed=_LEAST_PREWARNING,
            )
            yield ie4("58.4", [crossing.name], words)
        if not crossing.is_attended and crossing.booms and closing > crossing.warning_time:
            words = Message(
                "crossing {name} takes {seconds} s to close, but a train may come after {limit} s",
                name=crossing.name,
                seconds=closing,
                limit=crossing.warning_time,
            )
            yield ie4("60.3", [crossing.name], words)


def approaches(station: Station) -> Iterator[DesignWarning]:
    """Within a post a route starts the warning (§60.4), but nothing does beyond the end of an open line."""
    layout = station.layout
    return worst(found for line in layout.all(Line) if not line.far for found in _too_near(layout, line))


def _too_near(layout: Layout, line: Line) -> Iterator[tuple[float, DesignWarning]]:
    post, begins = layout.post_of(line.name), 0.0
    for step in layout.approaches[line.name].steps:
        for road in layout.roads.get(step.origin, ()):
            crossing, metres = layout.get(road.crossing, Crossing), begins + road.distance
            seconds, names = down(metres / (post.speed / 3.6)), (crossing.name, line.name)
            if crossing.is_attended:
                continue
            if seconds < crossing.warning_time:
                words = Message(
                    "crossing {name} is {metres} m from the end of line {line}, which gives {seconds} s "
                    "of warning at {speed} km/h; it needs {needed} s",
                    name=crossing.name,
                    line=line.name,
                    metres=down(metres),
                    seconds=seconds,
                    speed=post.speed,
                    needed=crossing.warning_time,
                )
                yield -metres, ie4("60.3", names, words)
            elif crossing.top and down(metres) < post.braking_distance:
                words = Message(
                    "crossing {name} is {metres} m from the end of line {line}, but its Top signal "
                    "must stand {needed} m before it",
                    name=crossing.name,
                    line=line.name,
                    metres=down(metres),
                    needed=post.braking_distance,
                )
                yield -metres, DesignWarning("Ie-119 §15.4", names, words)
        begins += step.length
