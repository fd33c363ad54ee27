"""Reads a station file."""

from pathlib import Path

from attrs import fields_dict

from nastawnia.interlocking.layout.elements import Buffer, Signal
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import STATION, Post, Times
from nastawnia.interlocking.routes.derive import Override
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.interlocking.routes.paths import TooManyVariantsError, at_boundary, paths_from
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.stations.fields import Fields, Findings, fail, number, opening, speed, text, truth
from nastawnia.stations.layout_reader import LayoutReader
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.references import without_routes
from nastawnia.stations.route_reader import RouteReader
from nastawnia.stations.text import read_text
from nastawnia.stations.yaml_nodes import Node, parse_yaml

FORMAT = 1
MAX_ROUTES = 50_000
MAX_ROUTE_TRACKS = 1000

_KEYS = ["name", "speed", "relay", "times", "elements", "tracks", "detection", "routes"]


class StationFile:
    def __init__(self, path: Path, source: str | None = None) -> None:
        self.path = path
        self.source = read_text(path) if source is None else source
        self.root = parse_yaml(path, self.source, has_tags=True)
        self.findings = Findings(path)
        self.overrides: list[Override] = []

    def read(self) -> Station:
        """Raises BadFileError."""
        findings = self.findings
        top = opening(self.root, FORMAT, _KEYS, findings)
        post = Post(
            STATION,
            findings.attempt(lambda: top.need("name", text), ""),
            findings.attempt(lambda: top.need("speed", speed), 1),
            findings.attempt(lambda: top.get("times", _times, Times()), Times()),
            findings.attempt(lambda: top.get("relay", truth, False), False),
        )
        entries: list[Node] = findings.attempt(lambda: top.entries("routes"), [])
        reader = LayoutReader(findings)
        layout = reader.read(top, post)
        route_reader = RouteReader(findings, layout)
        try:
            _count_routes(self.path, layout)
            routes = route_reader.read(entries)
        except TooManyVariantsError as error:
            raise BadFileError(Problem(self.path, reader.line_of(error.signal), error.cause)) from None
        self.overrides = route_reader.overrides
        with findings.stage():
            for element in layout.elements.values():
                for cause in without_routes(layout, routes, element):
                    findings.error(reader.line_of(element.name), cause)
        return Station(post.title, layout, routes, self.source)


def _count_routes(path: Path, layout: Layout) -> None:
    """Finding the paths is quick, and making routes of them is not."""
    for signal in layout.all(Signal):
        if _plain_route_length(layout, signal) > MAX_ROUTE_TRACKS:
            raise _too_long(path, signal.name)
    paths = (
        each
        for signal in layout.all(Signal)
        for kind, starts in (
            (RouteKind.TRAIN, signal.starts_train_routes),
            (RouteKind.SHUNT, signal.for_shunting),
        )
        if starts
        for each in paths_from(layout, signal, kind)
    )
    for count, way in enumerate(paths, 1):
        if count > MAX_ROUTES:
            cause = Message(
                "has more than {limit} route variants; add signals to divide them", limit=MAX_ROUTES
            )
            raise BadFileError(Problem(path, None, cause))
        if len(way) > MAX_ROUTE_TRACKS:
            raise _too_long(path, way[0].origin.element)


def _plain_route_length(layout: Layout, signal: Signal) -> int:
    """In tracks, of the train route that meets no facing point; else 0. A search is slow on a long one."""
    steps = layout.walk(layout.beyond(signal), lambda _point: None) if signal.starts_train_routes else ()
    for count, step in enumerate(steps, 1):
        met = layout.reached(step)
        if (
            layout.train_signal_at(step)
            or at_boundary(layout, step)
            or (isinstance(met, Buffer) and met.train_end)
        ):
            return count
    return 0


def _too_long(path: Path, signal: str) -> BadFileError:
    cause = Message(
        "a route from signal {name} runs over more than {limit} tracks", name=signal, limit=MAX_ROUTE_TRACKS
    )
    return BadFileError(Problem(path, None, cause))


def _times(node: Node) -> Times:
    keys = fields_dict(Times)
    fields, seconds = Fields(node), number(0.1, 3600)
    with fields.reading(dict.fromkeys(keys, seconds)):
        times = Times(**{key: fields.need(key, seconds) for key in keys if key in fields})
    if times.point_failure <= times.point:
        fail(node, Message("point_failure must be longer than point"))
    return times
