"""Reads a control area: several stations, joined by their lines into one."""

from collections.abc import Callable, Iterator, Mapping

from attrs import evolve, frozen

from nastawnia.interlocking.layout.elements import BlockType, Element, Line, Place
from nastawnia.interlocking.layout.graph import Layout, Port, Track
from nastawnia.interlocking.layout.posts import SEPARATOR, STATION
from nastawnia.interlocking.routes.derive import Override, derive_routes
from nastawnia.interlocking.routes.table import RouteTable
from nastawnia.interlocking.station import Station
from nastawnia.language import Message, fold, suggestion
from nastawnia.stations.bundle import find_station
from nastawnia.stations.element_reader import place
from nastawnia.stations.fields import Fields, at_most, fail, items, opening, pairs, text, word
from nastawnia.stations.layout_reader import MAX_ELEMENTS, RESERVED
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.references import renamed
from nastawnia.stations.station_file import FORMAT, MAX_ROUTES, StationFile
from nastawnia.stations.yaml_nodes import Node

MAX_POSTS = 200

_POST_MARK = "--- # "
_ROW_GAP = 12
"""Cells between posts that are given no place, and so are drawn one under another."""


@frozen
class _Member:
    name: str
    file: StationFile
    station: Station
    at: Place

    def qualified(self, name: str) -> str:
        return f"{self.name}{SEPARATOR}{name}"

    def moved(self, at: Place) -> Place:
        return at[0] + self.at[0], at[1] + self.at[1]


def is_area(file: StationFile) -> bool:
    keys = (file.root.children or [])[::2] if file.root.is_mapping else []
    return any(fold(key.text or "") == "posts" for key in keys)


def split_source(source: str) -> tuple[str, dict[str, str]]:
    """Takes a station's `source` apart: its own file, and those of an area's posts."""
    files, name, has_content = {STATION: list[str]()}, STATION, False
    for line in source.split("\n"):
        # A file may itself begin with such a line, but can have none after its content.
        if has_content and line.startswith(_POST_MARK):
            name, has_content = line.removeprefix(_POST_MARK), False
            files[name] = []
        else:
            files[name].append(line)
            has_content |= bool(line.removeprefix("---").partition("#")[0].strip()) and line[0] != "%"
    texts = {name: "\n".join(lines) for name, lines in files.items()}
    return texts.pop(STATION), texts


def read_area(file: StationFile, copies: Mapping[str, str] | None = None) -> tuple[Station, list[Problem]]:
    """With copies of the posts' files, no other file is opened."""
    findings = file.findings
    members: dict[str, _Member] = {}
    top = opening(file.root, FORMAT, ["name", "posts", "links"], findings)
    with findings.stage():
        title = findings.attempt(lambda: top.need("name", text), "")
        for key, node in top.need("posts", at_most(MAX_POSTS, pairs)):
            with findings.carrying_on(), findings.gathering():
                name = _post_name(key, members)
                members[name] = _member(file, name, node, list(members.values()), copies)
            _check_size(node, members)
        if not members and not findings.errors:
            fail(top.node, Message("the area has no posts"))
    elements = {each.name: each for member in members.values() for each in _elements(member)}
    with findings.stage():
        for node in top.entries("links"):
            with findings.carrying_on():
                _link(node, members, elements)
    layout = Layout(
        elements.values(),
        _tracks(list(members.values())),
        [evolve(each.station.layout.posts[STATION], name=each.name) for each in members.values()],
        {
            each.qualified(name): kind
            for each in members.values()
            for name, kind in each.station.layout.detection.items()
        },
    )
    source = file.source + "".join(
        f"\n{_POST_MARK}{each.name}\n{each.file.source}" for each in members.values()
    )
    warnings = [warning for each in members.values() for warning in each.file.findings.warnings]
    return Station(title, layout, _routes(layout, list(members.values())), source), list(
        dict.fromkeys(warnings)
    )


def _check_size(node: Node, members: dict[str, _Member]) -> None:
    stations = [each.station for each in members.values()]
    elements, routes = (
        sum(len(each.layout.elements) for each in stations),
        sum(len(each.routes) for each in stations),
    )
    if elements > MAX_ELEMENTS or routes > MAX_ROUTES:
        cause = Message(
            "with this post the area has more than {elements} elements or {routes} routes",
            elements=MAX_ELEMENTS,
            routes=MAX_ROUTES,
        )
        fail(node, cause)


def _post_name(node: Node, members: dict[str, _Member]) -> str:
    name = word(node)
    if SEPARATOR in name or "." in name or fold(name) in RESERVED:
        fail(node, Message("{name} cannot be a post's name", name=name))
    if fold(name) in map(fold, members):
        fail(node, Message("{key} is given twice", key=name))
    return name


def _post_file(area: StationFile, node: Node, typed: str) -> StationFile:
    try:
        path = find_station(typed, area.path.parent)
    except BadFileError as error:
        fail(node, Message("{key}: {cause}", key=error.problems[0].file, cause=error.problems[0].cause))
    return StationFile(path)


def _member(
    area: StationFile, name: str, node: Node, before: list[_Member], copies: Mapping[str, str] | None
) -> _Member:
    fields = Fields(node, ["station", "at"])
    typed = fields.need("station", text)
    file = _post_file(area, node, typed) if copies is None else StationFile(area.path, copies.get(name, ""))
    if is_area(file):
        fail(node, Message("{file} is a control area, and a post must be a station", file=file.path))
    station = file.read()
    bottom = max(
        (each.moved(element.at)[1] for each in before for element in each.station.layout.elements.values()),
        default=None,
    )
    top = min(element.at[1] for element in station.layout.elements.values())
    below: Place = (0, 0 if bottom is None else bottom + _ROW_GAP - top)
    return _Member(name, file, station, fields.get("at", place, below))


def _elements(member: _Member) -> Iterator[Element]:
    for element in member.station.layout.elements.values():
        yield evolve(
            renamed(element, member.qualified),
            name=member.qualified(element.name),
            at=member.moved(element.at),
        )


def _tracks(members: list[_Member]) -> list[Track]:
    tracks: list[Track] = []
    for member in members:
        for track in member.station.layout.tracks:
            first, second = (Port(member.qualified(port.element), port.end) for port in track.ends)
            shape = tuple(map(member.moved, track.shape))
            tracks.append(
                Track(
                    len(tracks),
                    (first, second),
                    member.qualified(track.section),
                    track.length,
                    shape,
                    track.number,
                )
            )
    return tracks


def _line(node: Node, members: dict[str, _Member], elements: dict[str, Element]) -> tuple[_Member, Line]:
    lines = {fold(name): element for name, element in elements.items() if isinstance(element, Line)}
    if (line := lines.get(fold(text(node)))) is None:
        hint = suggestion(text(node), [each.name for each in lines.values()])
        fail(node, Message("there is no line {name}{hint}", name=node.text, hint=hint))
    post, _, local = line.name.partition(SEPARATOR)
    if line.far:
        fail(node, Message("line {name} is joined twice", name=line.name))
    if members[post].station.layout.approaches[local].entry_signal is None:
        fail(node, Message("no signal guards the way in from line {name}", name=line.name))
    return members[post], line


def _link(node: Node, members: dict[str, _Member], elements: dict[str, Element]) -> None:
    if len(items(node)) != 2:
        fail(node, Message("a link is two lines, written [Post:line, Post:line]"))
    (near, first), (far, second) = (_line(each, members, elements) for each in items(node))
    if near is far:
        fail(node, Message("a link joins two different posts"))
    if (first.block, first.aspects) != (second.block, second.aspects):
        fail(
            node,
            Message(
                "lines {first} and {second} must have the same block", first=first.name, second=second.name
            ),
        )
    if first.normal is not None and first.normal is second.normal:
        fail(
            node,
            Message(
                "lines {first} and {second} must have opposite normal directions",
                first=first.name,
                second=second.name,
            ),
        )
    normal = first.normal or (second.normal.other if second.normal else None)
    elements[first.name] = evolve(first, far=second.name, neighbour=far.station.name, normal=normal)
    elements[second.name] = evolve(
        second,
        far=first.name,
        neighbour=near.station.name,
        normal=normal.other if normal else None,
        direction=first.direction.other if first.block is BlockType.C else second.direction,
    )


def _override(override: Override, qualified: Callable[[str], str]) -> Override:
    return evolve(
        override,
        start=qualified(override.start),
        end=qualified(override.end),
        overlap=None if override.overlap is None else tuple(map(qualified, override.overlap)),
        flank=None
        if override.flank is None
        else {qualified(name): to for name, to in override.flank.items()},
    )


def _routes(layout: Layout, members: list[_Member]) -> RouteTable:
    """Derived afresh, since an exit now looks across to the next post. Each post's own choices hold."""
    overrides = [_override(each, member.qualified) for member in members for each in member.file.overrides]
    conflicts = {
        member.qualified(route.id): tuple(map(member.qualified, route.extra_conflicts))
        for member in members
        for route in member.station.routes
    }
    routes = derive_routes(layout, overrides)
    return RouteTable(
        evolve(route, extra_conflicts=conflicts[route.id]) for route in routes if route.id in conflicts
    )
