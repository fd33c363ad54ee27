"""The traffic of a stretch of time, with the conflicts that are coming."""

from attrs import frozen

from nastawnia.simulation.traffic.conflicts import Conflict, on_lines, on_tracks
from nastawnia.simulation.traffic.courses import Course, courses_of
from nastawnia.simulation.traffic.network import Network
from nastawnia.simulation.traffic.occupation import Holding, holdings
from nastawnia.simulation.world import World


@frozen
class Outlook:
    courses: tuple[Course, ...]
    planned: tuple[Holding, ...]
    expected: tuple[Holding, ...]
    conflicts: tuple[Conflict, ...]


def outlook(world: World, network: Network, since: float, until: float) -> Outlook:
    begun = (run for run in world.runs.values() if run.planned_start <= until)
    courses = courses_of(world, network, [run for run in begun if run.ended is None or run.ended >= since])
    planned = [holding for each in courses for holding in holdings(each.run, each.planned)]
    expected = [holding for each in courses for holding in holdings(each.run, each.expected)]
    conflicts = (*on_lines(world, network, courses), *on_tracks(world, network, expected))
    coming = sorted((each for each in conflicts if each.time <= until), key=lambda each: each.time)
    return Outlook(tuple(courses), tuple(planned), tuple(expected), tuple(coming))
