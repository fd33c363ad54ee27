"""Reads a station file."""

from pathlib import Path

from attrs import fields_dict

from nastawnia.interlocking.layout.posts import STATION, Post, Times
from nastawnia.interlocking.routes.derive import Override
from nastawnia.interlocking.routes.paths import TooManyVariantsError
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.stations.fields import Fields, Findings, fail, number, speed, text, top_level, truth
from nastawnia.stations.layout_reader import LayoutReader
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.references import without_routes
from nastawnia.stations.route_reader import RouteReader
from nastawnia.stations.text import read_text
from nastawnia.stations.yaml_nodes import Node, parse_yaml

FORMAT = 1

_KEYS = ["name", "speed", "relay", "times", "elements", "tracks", "detection", "routes"]


class StationFile:
    def __init__(self, path: Path, source: str | None = None) -> None:
        self.path = path
        self.source = read_text(path) if source is None else source
        self.root = parse_yaml(path, self.source)
        self.findings = Findings(path)
        self.overrides: list[Override] = []

    def read(self) -> Station:
        """Raises BadFileError."""
        findings = self.findings
        post, entries = Post(STATION, "", 1), []
        with findings.stage():
            top = top_level(self.root, FORMAT, _KEYS)
        with findings.carrying_on():
            name, line_speed = top.need("name", text), top.need("speed", speed)
            post = Post(
                STATION, name, line_speed, top.get("times", _times, Times()), top.get("relay", truth, False)
            )
            entries = top.entries("routes")
        reader = LayoutReader(findings)
        layout = reader.read(top, post)
        route_reader = RouteReader(findings, layout)
        try:
            routes = route_reader.read(entries)
        except TooManyVariantsError as error:
            raise BadFileError(Problem(self.path, reader.line_of(error.signal), error.cause)) from None
        self.overrides = route_reader.overrides
        with findings.stage():
            for element in layout.elements.values():
                for cause in without_routes(layout, routes, element):
                    findings.error(reader.line_of(element.name), cause)
        return Station(post.title, layout, routes, self.source)


def _times(node: Node) -> Times:
    keys = fields_dict(Times)
    fields = Fields(node, keys)
    times = Times(**{key: fields.need(key, number(0.1, 3600)) for key in keys if key in fields})
    if times.point_failure <= times.point:
        fail(node, Message("point_failure must be longer than point"))
    return times
