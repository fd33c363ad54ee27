"""Reads a station file."""

from pathlib import Path

from attrs import fields_dict

from nastawnia.interlocking.routes.paths import TooManyVariantsError
from nastawnia.interlocking.station import Station, Times
from nastawnia.language import Message
from nastawnia.stations.fields import Fields, Findings, fail, number, speed, text, top_level
from nastawnia.stations.layout_reader import LayoutReader
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.route_reader import RouteReader
from nastawnia.stations.text import read_text
from nastawnia.stations.yaml_nodes import Node, parse_yaml

FORMAT = 1


def read_station(path: Path) -> tuple[Station, list[Problem]]:
    """The station, and the warnings about it. Raises BadFileError."""
    source = read_text(path)
    findings = Findings(path)
    with findings.stage():
        top = top_level(
            parse_yaml(path, source), FORMAT, ["name", "speed", "times", "elements", "tracks", "routes"]
        )
    with findings.carrying_on():
        name, line_speed = top.need("name", text), top.need("speed", speed)
        times = top.get("times", _times, Times())
        overrides = top.entries("routes")
    reader = LayoutReader(findings)
    layout = reader.read(top)
    try:
        routes = RouteReader(findings, layout).read(overrides, line_speed)
    except TooManyVariantsError as error:
        raise BadFileError(Problem(path, reader.lines[error.signal.casefold()], error.cause)) from None
    return Station(name, line_speed, layout, routes, times, source), findings.warnings


def _times(node: Node) -> Times:
    keys = fields_dict(Times)
    fields = Fields(node, keys)
    times = Times(**{key: fields.need(key, number(0.1, 3600)) for key in keys if key in fields})
    if times.point_failure <= times.point:
        fail(node, Message("point_failure must be longer than point"))
    return times
