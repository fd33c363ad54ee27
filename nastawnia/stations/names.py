"""Readers of the names that a station has given, for the files that refer to them."""

from collections.abc import Callable, Collection

from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.language import N_, Message, suggestion
from nastawnia.stations.fields import fail, text
from nastawnia.stations.yaml_nodes import Node

NameReader = Callable[[Node], str]


def any_name(layout: Layout) -> NameReader:
    return _one_of(layout, layout.names(), N_("there is no element or section {name}{hint}"))


def element_name(layout: Layout) -> NameReader:
    return _one_of(layout, layout.elements, N_("there is no element {name}{hint}"))


def section_name(layout: Layout) -> NameReader:
    return _one_of(layout, layout.sections, N_("there is no section {name}{hint}"))


def line_name(layout: Layout) -> NameReader:
    return _one_of(layout, layout.approaches, N_("there is no line {name}{hint}"))


def outer_line_name(layout: Layout) -> NameReader:
    """A line that leads to a neighbour, and not to another post of the area."""

    def read(node: Node) -> str:
        name = line_name(layout)(node)
        if far := layout.get(name, Line).far:
            fail(node, Message("line {name} leads to {far}, within the area", name=name, far=far))
        return name

    return read


def _one_of(layout: Layout, names: Collection[str], error: str) -> NameReader:
    def read(node: Node) -> str:
        name = layout.find(text(node))
        if name is None or name not in names:
            fail(node, Message(error, name=node.text, hint=suggestion(text(node), list(names))))
        return name

    return read
