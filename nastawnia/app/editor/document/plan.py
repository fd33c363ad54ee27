"""A station file seen as a drawing. It takes whatever can be drawn, and keeps the rest as it is."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from attrs import define, field

from nastawnia.app.editor.document.tree import Table, Value
from nastawnia.language import Message, fold
from nastawnia.stations.element_reader import MAX_COORDINATE
from nastawnia.symbology.geometry import Box, distance_to, unit

IN_TRACK = ("signal", "distant", "repeater", "derailer", "joint", "section_marker", "shunt_end")
TRACK_ENDS = ("buffer", "line")
JUNCTIONS = ("point", "diamond", "slip")


class EditError(Exception):
    """A change that cannot be made. The document stays as it was."""

    def __init__(self, cause: Message) -> None:
        super().__init__(cause)


def number_in(value: Value | None) -> float | None:
    try:
        number = float(str(value).replace(",", ".").replace("\N{MINUS SIGN}", "-"))
    except ValueError:
        return None
    return number if abs(number) <= 2 * MAX_COORDINATE else None


def place_in(value: Value | None) -> complex | None:
    numbers = [number_in(each) for each in value] if isinstance(value, list) else []
    if len(numbers) != 2 or numbers[0] is None or numbers[1] is None:
        return None
    return complex(numbers[0], numbers[1])


def figure(number: float) -> str:
    return f"{round(number, 3) + 0.0:.3f}".rstrip("0").rstrip(".")


def written(place: complex) -> Value:
    return [figure(place.real), figure(place.imag)]


@define(eq=False)
class Node:
    name: str
    table: Table
    at: complex
    was: str = ""
    """Its name before this change, by which others still refer to it."""
    proposed: set[str] = field(factory=set)
    """What the editor chose and may choose again, since nobody has typed it."""
    line: int = 0

    @property
    def type(self) -> str:
        return fold(self.table.text("type"))

    @property
    def kind(self) -> str:
        """A signal's."""
        return fold(self.table.text("kind"))

    @property
    def facing(self) -> int:
        return {"left": -1, "right": 1}.get(fold(self.table.text("facing")), 0)

    def face(self, way: float) -> None:
        self.table.put("facing", "right" if way > 0 else "left")

    def move(self, to: complex) -> None:
        self.at = to
        self.table.put("at", written(to))


@define(eq=False)
class Track:
    table: Table
    nodes: list[Node]
    ports: list[str]
    via: list[complex]
    was: set[str] = field(factory=set)
    """The sections that it lay in before this change."""
    proposed: set[str] = field(factory=set)
    line: int = 0

    @property
    def section(self) -> str:
        return self.table.text("section")

    @property
    def shape(self) -> list[complex]:
        places = [self.nodes[0].at, *self.via, self.nodes[1].at]
        return [at for index, at in enumerate(places) if index == 0 or at != places[index - 1]]

    def distance(self, place: complex) -> float:
        shape = self.shape
        return min((distance_to(place, *each) for each in pairwise(shape)), default=abs(place - shape[0]))


class End(NamedTuple):
    """Where a track meets an element."""

    track: Track
    side: int

    @property
    def node(self) -> Node:
        return self.track.nodes[self.side]

    @property
    def port(self) -> str:
        return self.track.ports[self.side]

    @property
    def far(self) -> "End":
        return End(self.track, 1 - self.side)

    @property
    def shape(self) -> list[complex]:
        return self.track.shape[:: -1 if self.side else 1]

    @property
    def heading(self) -> complex:
        shape = self.shape
        return unit(shape[1] - shape[0]) if len(shape) > 1 else 1


Part = Node | Track


class Plan:
    def __init__(self, root: Table) -> None:
        self.root = root
        self.nodes: list[Node] = []
        self.tracks: list[Track] = []
        self.selected: set[Part] = set()
        self.cut: set[str] = set()
        """The sections that this change may have divided."""
        self._stray_elements: dict[str, Value] = {}
        self._stray_tracks: list[tuple[int, Value]] = []
        self._read_elements()
        named = {node.name.casefold(): node for node in reversed(self.nodes)}
        for index, entry in enumerate(root.listed("tracks")):
            if isinstance(entry, Table) and (track := _track(entry, named)):
                self.tracks.append(track)
            else:
                self._stray_tracks.append((index, entry))
        self.names_before = {*named, *(track.section.casefold() for track in self.tracks)}

    @property
    def parts(self) -> list[Part]:
        return [*self.nodes, *self.tracks]

    def of_type(self, *types: str) -> list[Node]:
        return [node for node in self.nodes if node.type in types]

    def named(self, name: str, index: Mapping[str, list[Part]] | None = None) -> list[Part]:
        """An element, or the tracks of a section. A derived name leads to what it is derived from."""
        index = index or self.index()
        spellings = (name, name.partition("/")[0], name.removesuffix("ab").removesuffix("cd"))
        return next(filter(None, (index.get(each.casefold()) for each in spellings)), [])

    def index(self) -> dict[str, list[Part]]:
        """For `named`, if it is to be asked many times."""
        found: dict[str, list[Part]] = {}
        for part in self.parts:
            found.setdefault((part.name if isinstance(part, Node) else part.section).casefold(), []).append(
                part
            )
        return found

    def ends_at(self, node: Node) -> list[End]:
        return [End(track, side) for track in self.tracks for side in (0, 1) if track.nodes[side] is node]

    def ends(self) -> dict[Node, list[End]]:
        found: dict[Node, list[End]] = {node: [] for node in self.nodes}
        for track in self.tracks:
            for side in (0, 1):
                found[track.nodes[side]].append(End(track, side))
        return found

    def node_near(self, place: complex, reach: float) -> Node | None:
        node = min(self.nodes, key=lambda each: abs(each.at - place), default=None)
        return node if node and abs(node.at - place) <= reach else None

    def track_near(self, place: complex, reach: float) -> Track | None:
        track = min(self.tracks, key=lambda each: each.distance(place), default=None)
        return track if track and track.distance(place) <= reach else None

    def extent(self) -> Box | None:
        places = [*(node.at for node in self.nodes), *(at for track in self.tracks for at in track.via)]
        return Box.around(places) if places else None

    def add(self, table: Table, at: complex) -> Node:
        """The file lists elements from left to right. The name comes when the change is complete."""
        node = Node("", table, at, proposed={"name"})
        node.move(at)
        before = [index + 1 for index, each in enumerate(self.nodes) if each.at.real <= at.real]
        self.nodes.insert(before[-1] if before else 0, node)
        return node

    def join(self, start: Node, end: Node, via: list[complex]) -> Track:
        table = Table({"from": "", "to": "", "section": "", "length": ""})
        track = Track(table, [start, end], ["", ""], via, proposed={"section", "length", "number"})
        self.tracks.append(track)
        return track

    def write(self) -> Table:
        """The file's values, with the drawing written back into them."""
        elements = Table({node.name: node.table for node in self.nodes} | self._stray_elements)
        tracks: list[Value] = [track.table for track in self.tracks]
        for track in self.tracks:
            for key, node, port in zip(("from", "to"), track.nodes, track.ports, strict=True):
                end = f"{node.name.strip()}.{port}" if port else node.name.strip()
                if track.table.text(key).casefold() != end.casefold() or node.name != node.was:
                    track.table.put(key, end)
            if track.via != _bends(track.table):
                track.table.put("via", [written(each) for each in track.via])
        for index, entry in self._stray_tracks:
            tracks.insert(index, entry)
        for key, value in (("elements", elements), ("tracks", tracks)):
            old = self.root.find(key)
            if old and not isinstance(old, type(value)):
                if self.nodes if key == "elements" else self.tracks:
                    raise EditError(Message("Mend {key} in the file's text first.", key=key))
            elif old or value:
                self.root[self.root.spelling(key)] = value
        return self.root

    def _read_elements(self) -> None:
        entries = self.root.table("elements")
        lines = entries.origin.entries() if entries.origin else {}
        homeless = []
        for name, entry in entries.items():
            if not isinstance(entry, Table):
                self._stray_elements[name] = entry
                continue
            at = place_in(entry.find("at"))
            self.nodes.append(Node(name, entry, at or 0j, name, line=lines[name][0].line if lines else 0))
            homeless += self.nodes[-1:] if at is None else []
        # With no place, an element waits in a row under the rest, from where it can be dragged.
        below = max((node.at.imag for node in self.nodes), default=0) + 6
        for index, node in enumerate(homeless):
            node.at = complex(5 * index, below)


def _bends(table: Table) -> list[complex]:
    return [at for at in map(place_in, table.listed("via")) if at is not None]


def _track(table: Table, named: dict[str, Node]) -> Track | None:
    nodes, ports = [], []
    for key in ("from", "to"):
        name, port = table.text(key).casefold(), ""
        if name not in named:
            name, _, port = name.rpartition(".")
        if name not in named:
            return None
        nodes.append(named[name])
        ports.append(port)
    line = table.origin.line if table.origin else 0
    return Track(table, nodes, ports, _bends(table), {table.text("section")}, line=line)


def onward(ends: dict[Node, list[End]], start: End) -> Iterator[End]:
    """The far end of each track from this one on, as far as a junction or the end of the track."""
    seen: set[Track] = set()
    end: End | None = start
    while end and end.track not in seen:
        seen.add(end.track)
        yield end.far
        others = [each for each in ends[end.far.node] if each != end.far]
        end = others[0] if len(others) == 1 else None
