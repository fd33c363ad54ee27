"""All that is fixed about a station or a control area."""

from typing import Self

from attrs import frozen

from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.table import RouteTable


@frozen(eq=False)
class Station:
    name: str
    layout: Layout
    routes: RouteTable
    source: str = ""

    def __deepcopy__(self, memo: object) -> Self:
        return self
