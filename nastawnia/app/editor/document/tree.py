"""A YAML file as plain values that remember where they were written. Every scalar stays text."""

import re
from contextlib import suppress
from typing import TypeAlias, Union

import yaml
from attrs import define, field

from nastawnia.language import fold
from nastawnia.stations.yaml_nodes import LOADER, untabbed

Value: TypeAlias = Union[str, list["Value"], "Table"]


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
    plain: object = None
    """Its value, only to compare with. None where that needs a closer look."""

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
            name = str(key.value()) if key.text is None else key.text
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


def spaced(text: str) -> str:
    """Indented with spaces, at the width of a tab that the station's reader settles on."""
    for width in (2, 4, 8) if "\t" in text else ():
        with suppress(yaml.YAMLError):
            parse(candidate := untabbed(text, width))
            return candidate
    return text


def parse(text: str) -> Span:
    """Raises YAMLError."""
    holders = [Span(0, 0, 1)]
    anchors: dict[str | None, Span] = {}
    for event in yaml.parse(text, LOADER):
        assert event.start_mark is not None
        assert event.end_mark is not None
        span = Span(event.start_mark.index, event.end_mark.index, event.start_mark.line + 1)
        if isinstance(event, yaml.CollectionEndEvent):
            closed = holders.pop()
            closed.end = span.end if closed.is_flow else closed.children[-1].end
            if closed.is_mapping and closed.is_flow:
                _join_decimals(closed.children, text)
            closed.plain = _plain(closed)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise yaml.YAMLError(event.anchor)
            span.alias_of = anchors[event.anchor]
            holders[-1].children.append(span)
        elif isinstance(event, yaml.ScalarEvent):
            span.text = span.plain = event.value.strip()
            span.end = span.start + len(text[span.start : span.end].rstrip())
            anchors[event.anchor] = span
            holders[-1].children.append(span)
        elif isinstance(event, yaml.CollectionStartEvent):
            span.is_mapping, span.is_flow = isinstance(event, yaml.MappingStartEvent), bool(event.flow_style)
            anchors[event.anchor] = span
            holders[-1].children.append(span)
            holders.append(span)
    return next((each for each in holders[0].children if each.text != ""), Span(0, 0, 1, ""))


def _plain(holder: Span) -> object:
    values = [each.plain for each in holder.children]
    if not holder.is_mapping:
        return values
    entries = {key.text: value for key, value in zip(holder.children[::2], values[1::2], strict=True)}
    return entries if 2 * len(entries) == len(values) else None


def _join_decimals(entries: list[Span], text: str) -> None:
    """To YAML, `{length: 120,5}` is a length of 120 and a key 5 with no value."""
    for index in range(len(entries) - 2, 0, -2):
        whole, fraction, blank = entries[index - 1 : index + 2]
        if blank.text == "" and re.fullmatch(r"[-+]?\d+,\d+", typed := text[whole.start : fraction.end]):
            whole.text = whole.plain = typed
            whole.end = fraction.end
            del entries[index : index + 2]
