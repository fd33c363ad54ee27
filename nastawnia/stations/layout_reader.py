"""Reads a station file's `elements` and `tracks`, and checks that they join into a graph."""

from collections import defaultdict
from math import dist

from attrs import frozen

from nastawnia.interlocking.layout.elements import (
    Diamond,
    Element,
    Place,
    Platform,
    Point,
    ShuntEnd,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.graph import Layout, Port, Track
from nastawnia.language import Message, fold, suggestion
from nastawnia.stations.element_reader import place, read_element
from nastawnia.stations.fields import Fields, Findings, fail, items, number, pairs, text, word
from nastawnia.stations.yaml_nodes import Node

RESERVED = ("screen", "link")
"""Scripts use these as targets of their own."""


@frozen
class _TrackEntry:
    line: int
    ends: tuple[Port, Port]
    """The end of a two-ended element is blank until the drawing tells left from right."""
    section: str
    length: float
    shape: tuple[Place, ...]
    number: str | None


class LayoutReader:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._elements: dict[str, Element] = {}
        self._sections: dict[str, str] = {}
        self.lines: dict[str, int] = {}
        """Where each name is first written, by its case-folded form."""

    def read(self, top: Fields) -> Layout:
        findings = self._findings
        with findings.stage():
            for key, node in top.need("elements", pairs):
                with findings.carrying_on():
                    name = self._new_name(key)
                    self._elements[name.casefold()] = read_element(name, node)
            entries = []
            for node in top.need("tracks", items):
                with findings.carrying_on():
                    entries += self._track(node)
            if not entries and not findings.errors:
                fail(top.node, Message("the station has no tracks"))
        with findings.stage():
            ports = self._join(entries)
            platforms = self._platforms()
        tracks = [
            Track(
                index,
                (ports[index, 0], ports[index, 1]),
                entry.section,
                entry.length,
                entry.shape,
                entry.number,
            )
            for index, entry in enumerate(entries)
        ]
        layout = Layout({**self._elements, **platforms}.values(), tracks)
        self._warn(layout)
        return layout

    def _new_name(self, node: Node) -> str:
        name = word(node)
        if fold(name) in RESERVED:
            fail(node, Message("the name {name} is reserved for scripts", name=name))
        if name.casefold() in self.lines:
            first = self.lines[name.casefold()]
            fail(node, Message("the name {name} is already used on line {line}", name=name, line=first))
        self.lines[name.casefold()] = node.line
        return name

    def _section(self, node: Node) -> str:
        key = word(node).casefold()
        if key not in self._sections:
            self._sections[key] = self._new_name(node)
        return self._sections[key]

    def _port(self, node: Node) -> Port | None:
        """None where the element has errors of its own."""
        typed = text(node)
        name, end = typed, ""
        if typed.casefold() not in self.lines and "." in typed:
            name, _, end = typed.rpartition(".")
        element = self._elements.get(name.casefold())
        if element is None and name.casefold() in self.lines and name.casefold() not in self._sections:
            return None
        if element is None:
            hint = suggestion(name, [each.name for each in self._elements.values()])
            fail(node, Message("there is no element {name}{hint}", name=name, hint=hint))
        if isinstance(element, Point | Diamond):
            if end.lower() not in element.ends:
                ends = tuple(f"{element.name}.{each}" for each in element.ends)
                fail(node, Message("{value} is not an end; write one of {ends}", value=typed, ends=ends))
        elif not element.ends:
            fail(node, Message("no track can end at {name}", name=element.name))
        elif end:
            fail(node, Message("{name} has no named ends; write just {name}", name=element.name))
        return Port(element.name, end.lower())

    def _track(self, node: Node) -> list[_TrackEntry]:
        fields = Fields(node, ["from", "to", "section", "length", "via", "number"])
        section = fields.need("section", self._section)
        length = fields.need("length", number(0.1, 200_000))
        bends = [place(bend) for bend in fields.entries("via")]
        shown = fields.get("number", text, None)
        start, end = fields.need("from", self._port), fields.need("to", self._port)
        if start is None or end is None:
            return []
        places = [self._element(start).at, *bends, self._element(end).at]
        shape = tuple(at for index, at in enumerate(places) if index == 0 or at != places[index - 1])
        if len(shape) < 2:
            fail(node, Message("both ends of this track are drawn at one place; move one of them"))
        return [_TrackEntry(node.line, (start, end), section, length, shape, shown)]

    def _element(self, port: Port) -> Element:
        return self._elements[port.element.casefold()]

    def _error_at(self, element: Element, cause: Message) -> None:
        self._findings.error(self.lines[element.name.casefold()], cause)

    def _join(self, entries: list[_TrackEntry]) -> dict[tuple[int, int], Port]:
        """The port at each end (0 or 1) of each track."""
        attached: dict[Port, list[tuple[int, int]]] = defaultdict(list)
        for index, entry in enumerate(entries):
            for side, port in enumerate(entry.ends):
                attached[port].append((index, side))

        def heading(track_end: tuple[int, int]) -> float:
            shape = entries[track_end[0]].shape
            here, there = shape[:2] if track_end[1] == 0 else shape[:-3:-1]
            return round((there[0] - here[0]) / dist(here, there), 6)

        ports = {}
        for element in self._elements.values():
            named = isinstance(element, Point | Diamond)
            for ends in [(end,) for end in element.ends] if named else [element.ends]:
                label = f"{element.name}.{ends[0]}" if named else element.name
                found = sorted(attached[Port(element.name, ends[0] if named else "")], key=heading)
                if len(found) != len(ends):
                    self._miscounted(
                        element, label, len(ends), sorted(entries[index].line for index, _ in found)
                    )
                    continue
                if isinstance(element, Signal | ShuntEnd) and heading(found[0]) == heading(found[1]):
                    self._error_at(
                        element,
                        Message("{name} needs one track to its left and one to its right", name=label),
                    )
                ports.update({at: Port(element.name, end) for at, end in zip(found, ends, strict=True)})
        return ports

    def _miscounted(self, element: Element, label: str, needed: int, lines: list[int]) -> None:
        if not lines:
            self._error_at(element, Message("no track ends at {name}; add one to the tracks", name=label))
            return
        cause = Message(
            "tracks ending at {name}: {needed} needed, {count} found (lines: {lines})",
            name=label,
            needed=needed,
            count=len(lines),
            lines=tuple(lines),
        )
        self._findings.error(lines[-1] if len(lines) > needed else self.lines[element.name.casefold()], cause)

    def _platforms(self) -> dict[str, Platform]:
        """The platforms, with their sections spelt as the tracks spell them."""
        platforms = {}
        for key, element in self._elements.items():
            if isinstance(element, Platform):
                for name in element.sections:
                    if name.casefold() not in self._sections:
                        hint = suggestion(name, list(self._sections.values()))
                        self._error_at(
                            element, Message("there is no section {name}{hint}", name=name, hint=hint)
                        )
                sections = tuple(self._sections.get(name.casefold(), name) for name in element.sections)
                platforms[key] = Platform(element.name, element.at, sections, element.width)
        return platforms

    def _warn(self, layout: Layout) -> None:
        for element in layout.elements.values():
            name, line = element.name, self.lines[element.name.casefold()]
            sections = layout.sections_at(name)
            if (
                isinstance(element, Signal)
                and element.kind is SignalKind.ENTRY
                and name not in layout.line_behind
            ):
                cause = Message(
                    "entry signal {name} has no line behind it; check its facing and kind", name=name
                )
                self._findings.warn(line, cause)
            if isinstance(element, Signal) and len(sections) == 1:
                cause = Message("signal {name} should divide two sections, but stands inside one", name=name)
                self._findings.warn(line, cause)
            if isinstance(element, Point | Diamond) and len(sections) > 1:
                cause = Message(
                    "{name} lies in several sections ({sections}); add a joint", name=name, sections=sections
                )
                self._findings.warn(line, cause)
        for name, tracks in layout.sections.items():
            if _pieces(tracks) > 1:
                cause = Message("the tracks of section {name} do not all join up", name=name)
                self._findings.warn(self.lines[name.casefold()], cause)


def _pieces(tracks: list[Track]) -> int:
    pieces: list[set[str]] = []
    for track in tracks:
        ends = {port.element for port in track.ends}
        joined = ends.union(*(piece for piece in pieces if piece & ends))
        pieces = [*(piece for piece in pieces if not piece & ends), joined]
    return len(pieces)
