"""All that is fixed about a station."""

from typing import Self

from attrs import frozen

from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.table import RouteTable


@frozen
class Times:
    """Seconds of simulated time."""

    point: float = 3
    point_failure: float = 8
    timed_release: float = 90
    substitute: float = 90
    overlap: float = 30


@frozen(eq=False)
class Station:
    name: str
    speed: int
    layout: Layout
    routes: RouteTable
    times: Times = Times()
    source: str = ""

    def __deepcopy__(self, memo: object) -> Self:
        return self
