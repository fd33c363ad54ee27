"""Reads a station file's `elements` and `tracks`, and checks that they join into a graph."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from math import dist

from attrs import frozen

from nastawnia.interlocking.layout.elements import (
    Diamond,
    Distant,
    Element,
    Line,
    Place,
    Point,
    SectionMarker,
    ShuntEnd,
    Signal,
)
from nastawnia.interlocking.layout.graph import Layout, Port, Track
from nastawnia.interlocking.layout.posts import Detection, Post
from nastawnia.language import Message, fold, suggestion
from nastawnia.stations.element_reader import Slip, place, read_element
from nastawnia.stations.expansion import Plan, signal_line, slip_halves, split_slip
from nastawnia.stations.fields import (
    Fields,
    Findings,
    at_most,
    choice,
    fail,
    items,
    number,
    pairs,
    text,
    word,
)
from nastawnia.stations.references import couple_both_ways, misplaced, renamed, wrong_kinds
from nastawnia.stations.warnings import warnings
from nastawnia.stations.yaml_nodes import Node

MAX_ELEMENTS = 10_000
MAX_TRACKS = 20_000
_HINTED = 20
"""Errors that get a suggestion: each means comparing every name."""

_THOUSANDS = re.compile(r"[1-9]\d?\.\d{3}")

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


def _bends(node: Node) -> list[Place]:
    return [place(bend) for bend in items(node)]


class LayoutReader:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._elements: dict[str, Element] = {}
        self._sections: dict[str, str] = {}
        self.lines: dict[str, int] = {}
        """Where each name is first written, by its case-folded form."""

    def line_of(self, name: str) -> int:
        return self.lines[name.casefold()]

    def read(self, top: Fields, post: Post) -> Layout:
        findings = self._findings
        with findings.stage():
            for key, node in top.need("elements", at_most(MAX_ELEMENTS, pairs)):
                with findings.carrying_on():
                    name = self._new_name(key)
                    self._elements[name.casefold()] = read_element(name, node)
                    Fields(node).get("protection", findings.warn_of_repeats, None)
            entries = []
            for node in top.need("tracks", at_most(MAX_TRACKS, items)):
                with findings.carrying_on():
                    entries += self._track(node)
            if not entries and not findings.errors:
                fail(top.node, Message("the station has no tracks"))
        with findings.stage():
            ports = self._join(entries)
            detection = self._detection(top)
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
        plan = Plan({element.name: element for element in self._elements.values()}, tracks, detection)
        with findings.stage():
            for slip in [element for element in plan.elements.values() if isinstance(element, Slip)]:
                self._add_names(slip, slip_halves(slip.name))
                split_slip(plan, slip)
            self._resolve(plan)
        layout = Layout(plan.elements.values(), plan.tracks, [post], plan.detection)
        with findings.stage():
            if lines := [line for line in layout.all(Line) if line.block.has_signals]:
                for line in lines:
                    self._add_names(line, signal_line(plan, layout, line))
        if lines:
            layout = Layout(plan.elements.values(), plan.tracks, [post], plan.detection)
        with findings.stage():
            for element in layout.elements.values():
                for cause in misplaced(layout, element):
                    self._error_at(element, cause)
        for name, cause in warnings(layout):
            findings.warn(self.line_of(name), cause)
        return layout

    def _hint(self, typed: str, names: Iterable[str]) -> Message | str:
        return suggestion(typed, list(names)) if len(self._findings.errors) < _HINTED else ""

    def _add_names(self, source: Element, names: Iterable[str]) -> None:
        for name in names:
            if name.casefold() in self.lines:
                cause = Message(
                    "{source} needs the name {name} for one of its parts", source=source.name, name=name
                )
                self._findings.error(self.line_of(name), cause)
            self.lines[name.casefold()] = self.line_of(source.name)

    def _detection(self, top: Fields) -> dict[str, Detection]:
        detection = {}
        for key, node in top.need("detection", pairs) if "detection" in top else ():
            with self._findings.carrying_on():
                if (section := self._sections.get(word(key).casefold())) is None:
                    hint = self._hint(word(key), self._sections.values())
                    fail(key, Message("there is no section {name}{hint}", name=key.text, hint=hint))
                if section in detection:
                    fail(key, Message("{key} is given twice", key=key.text))
                detection[section] = choice(Detection)(node)
        return detection

    def _resolve(self, plan: Plan) -> None:
        """Spell each name that an element refers to as its owner spells it."""
        spellings = {name.casefold(): name for name in (*plan.elements, *self._sections.values())}

        def spelt(element: Element, name: str) -> str:
            if name.casefold() not in spellings:
                hint = self._hint(name, spellings.values())
                self._error_at(
                    element, Message("there is no element or section {name}{hint}", name=name, hint=hint)
                )
            return spellings.get(name.casefold(), name)

        for name, element in plan.elements.items():
            plan.elements[name] = renamed(element, partial(spelt, element))
        if not self._findings.errors:
            for element in plan.elements.values():
                for cause in wrong_kinds(element, plan.elements):
                    self._error_at(element, cause)
            for name, cause in couple_both_ways(plan.elements):
                self._findings.error(self.line_of(name), cause)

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
            hint = self._hint(name, (each.name for each in self._elements.values()))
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
        fields, metres = Fields(node), number(0.1, 200_000)
        ends = {"from": self._port, "to": self._port}
        with fields.reading(
            {**ends, "section": self._section, "length": metres, "via": _bends, "number": text}
        ):
            section, length = fields.need("section", self._section), fields.need("length", metres)
            bends = fields.need("via", _bends) if "via" in fields else []
            shown = fields.get("number", text, None)
            start, end = fields.need("from", self._port), fields.need("to", self._port)
        if _THOUSANDS.fullmatch(typed := fields.need("length", text)):
            cause = Message(
                "the length {value} is read as {metres} m; write thousands with no point",
                value=typed,
                metres=f"{length:g}",
            )
            self._findings.warn(node.line, cause)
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
            for ends in [(end,) for end in element.ends] if named else filter(None, [element.ends]):
                label = f"{element.name}.{ends[0]}" if named else element.name
                found = sorted(attached[Port(element.name, ends[0] if named else "")], key=heading)
                if len(found) != len(ends):
                    self._miscounted(
                        element, label, len(ends), sorted(entries[index].line for index, _ in found)
                    )
                    continue
                if isinstance(element, Signal | ShuntEnd | Distant | SectionMarker) and heading(
                    found[0]
                ) == heading(found[1]):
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
