"""Derailers, the protection of sidings, and detection (Ie-4 §24, §30, §69)."""

from collections.abc import Iterator

from nastawnia.interlocking.layout.elements import Derailer, Line, Point, Position
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.stations.design.measures import fouling, passed_by_trains, train_routes
from nastawnia.stations.design.warning import DesignWarning, down, ie4, some, up

_NEAREST, _FARTHEST = 4, 6
"""§24.2: metres before the fouling point. Farther is allowed over detected track."""


def derailers(station: Station) -> Iterator[DesignWarning]:
    layout, main = station.layout, passed_by_trains(station)
    for derailer in layout.all(Derailer):
        if derailer.name in main:
            words = Message("derailer {name} lies in a main track; use a trap point", name=derailer.name)
            yield ie4("24.4", [derailer.name], words)
        else:
            for first in layout.steps_from(derailer.name):
                yield from _placing(layout, first, main)


def _placing(layout: Layout, first: Step, main: set[str]) -> Iterator[DesignWarning]:
    name, metres, detected = first.origin.element, 0.0, True
    for step in layout.walk(first, lambda _point: None):
        metres += step.length
        detected &= layout.is_detected(step.section)
        if step.target.element in main or isinstance(layout.reached(step), Derailer):
            break
    point = step.target.element
    if point not in main or not fouling(layout, step):
        return
    metres -= fouling(layout, step)
    if down(metres) < _NEAREST:
        words = Message(
            "derailer {name} must lie {needed} m before the fouling point of {point}; "
            "move it back {missing} m",
            name=name,
            point=point,
            needed=_NEAREST,
            missing=_NEAREST - down(metres),
        )
        yield ie4("24.2", (name, point), words)
    elif up(metres) > _FARTHEST and not detected:
        words = Message(
            "derailer {name} lies {metres} m before the fouling point of {point}; "
            "over {limit} m, the track between them needs detection",
            name=name,
            point=point,
            metres=up(metres),
            limit=_FARTHEST,
        )
        yield ie4("24.2", (name, point), words)


def sidings(station: Station) -> Iterator[DesignWarning]:
    layout, main = station.layout, passed_by_trains(station)
    for point in layout.all(Point):
        if point.key and point.name in main and _is_open(layout, layout.leave(point.name, Position.MINUS)):
            words = Message("the siding at point {name} needs a derailer or a trap point", name=point.name)
            yield ie4("69.2", [point.name], words)


def _is_open(layout: Layout, first: Step) -> bool:
    """Whether a wagon could roll out by some way."""
    steps, seen = [first], {first}
    while steps:
        step = steps.pop()
        met = layout.reached(step)
        if isinstance(met, Derailer) or (isinstance(met, Point) and step.target.end != "tip"):
            continue
        if not layout.onward(step):
            return True
        steps += (each for each in layout.onward(step) if each not in seen)
        seen.update(steps)
    return False


def detection(station: Station) -> Iterator[DesignWarning]:
    layout = station.layout
    automatic = (layout.approaches[line.name] for line in layout.all(Line) if line.block.is_automatic)
    needed = {name for approach in automatic for name in approach.sections}
    needed.update(name for route in train_routes(station) for name in route.sections)
    if blind := [name for name in layout.sections if name in needed and not layout.is_detected(name)]:
        words = Message("trains are signalled over sections with no detection: {names}", names=some(blind))
        yield ie4("30.2", blind, words)
