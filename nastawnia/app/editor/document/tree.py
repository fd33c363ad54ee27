"""A YAML file as plain values that remember where they were written. Every scalar stays text."""

from pathlib import Path
from typing import TypeAlias, Union

import yaml
from attrs import define, field

from nastawnia.language import fold
from nastawnia.stations.yaml_nodes import parse_yaml

Value: TypeAlias = Union[str, list["Value"], "Table"]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MOST_VALUES = 1_000_000
"""Aliases of aliases multiply."""


class TooLargeError(Exception):
    pass


@define(eq=False)
class Span:
    start: int
    end: int
    line: int
    text: str | None = None
    children: list["Span"] = field(factory=list)
    """A list's items, or a mapping's keys and values in turn."""
    is_mapping: bool = False
    is_flow: bool = True
    alias_of: "Span | None" = None
    size: int = 1

    def value(self) -> Value:
        if self.alias_of:
            return copied(self.alias_of.value())
        if self.text is not None:
            return self.text
        if not self.is_mapping:
            return [each.value() for each in self.children]
        table = Table({name: value.value() for name, (_, value) in self.entries().items()})
        table.origin = self
        return table

    def entries(self) -> dict[str, tuple["Span", "Span"]]:
        """A key that is given twice gets a trailing space, so that neither entry is lost."""
        found: dict[str, tuple[Span, Span]] = {}
        for key, value in zip(self.children[::2], self.children[1::2], strict=True):
            name = str(key.value())
            while name in found:
                name += " "
            found[name] = key, value
        return found


class Table(dict[str, "Value"]):
    """A mapping whose keywords may be in any letter case."""

    origin: Span | None = None

    def spelling(self, key: str) -> str:
        return key if key in self else next((each for each in self if fold(each) == key), key)

    def find(self, key: str) -> "Value | None":
        return self.get(self.spelling(key))

    def text(self, key: str) -> str:
        value = self.find(key)
        return value if isinstance(value, str) else ""

    def flag(self, key: str, default: bool = False) -> bool:
        return fold(self.text(key)) in ("true", "yes", "tak") if self.text(key) else default

    def listed(self, key: str) -> list[Value]:
        value = self.find(key)
        return value if isinstance(value, list) else [value] if value else []

    def table(self, key: str) -> "Table":
        value = self.find(key)
        return value if isinstance(value, Table) else Table()

    def put(self, key: str, value: "Value | None") -> None:
        """An empty value removes the key."""
        if value:
            self[self.spelling(key)] = value
        else:
            self.pop(self.spelling(key), None)


def copied(value: Value) -> Value:
    """With no tie to the text."""
    if isinstance(value, Table):
        return Table({key: copied(each) for key, each in value.items()})
    return value if isinstance(value, str) else [copied(each) for each in value]


def check_yaml(path: Path, text: str) -> None:
    """Raises BadFileError, in the words that every other command uses."""
    parse_yaml(path, text)


def parse(text: str) -> Span:
    """Raises YAMLError and TooLargeError."""
    holders = [Span(0, 0, 1)]
    anchors: dict[str | None, Span] = {}
    for event in yaml.parse(text, _LOADER):
        assert event.start_mark is not None
        assert event.end_mark is not None
        span = Span(event.start_mark.index, event.end_mark.index, event.start_mark.line + 1)
        if isinstance(event, yaml.CollectionEndEvent):
            closed = holders.pop()
            closed.end = span.end if closed.is_flow else closed.children[-1].end
            closed.size += sum(each.size for each in closed.children)
            if closed.size > _MOST_VALUES:
                raise TooLargeError
            continue
        if not isinstance(event, yaml.NodeEvent):
            continue
        holders[-1].children.append(span)
        if isinstance(event, yaml.AliasEvent):
            span.alias_of = anchors.get(event.anchor)
            if span.alias_of is None or span.alias_of in holders:
                raise TooLargeError
            span.size = span.alias_of.size
            continue
        anchors[event.anchor] = span
        if isinstance(event, yaml.ScalarEvent):
            span.text = event.value.strip()
            span.end = span.start + len(text[span.start : span.end].rstrip())
        elif isinstance(event, yaml.CollectionStartEvent):
            span.is_mapping, span.is_flow = isinstance(event, yaml.MappingStartEvent), bool(event.flow_style)
            holders.append(span)
    return next((each for each in holders[0].children if each.text != ""), Span(0, 0, 1, ""))
