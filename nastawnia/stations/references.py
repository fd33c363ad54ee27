"""Resolves and checks the names by which one element refers to others."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from attrs import evolve, fields

from nastawnia.interlocking.layout.elements import (
    REFERS,
    Derailer,
    Distant,
    Element,
    Line,
    Movable,
    Point,
    Position,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.fittings import (
    AutomaticWorking,
    Consent,
    Crossing,
    Indicator,
    Order,
    Platform,
    ShuntingArea,
    SubordinateBox,
    Warrant,
)
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.interlocking.routes.table import RouteTable
from nastawnia.language import Message

E = TypeVar("E", bound=Element)


def renamed(element: E, rename: Callable[[str], str]) -> E:
    """The element with every name that it refers to replaced."""

    def mapped(value: object) -> object:
        if isinstance(value, tuple):
            return tuple(map(mapped, value))
        return rename(value) if isinstance(value, str) and not isinstance(value, Position) else value

    changes = {
        each.name: mapped(getattr(element, each.name))
        for each in fields(type(element))
        if REFERS in each.metadata
    }
    return evolve(element, **changes)  # type: ignore[arg-type]


def wrong_kinds(element: Element, elements: Mapping[str, Element]) -> Iterator[Message]:
    """Of names that exist. A name that is not an element's is a section's."""

    def need(names: tuple[str | None, ...], kinds: tuple[type, ...], words: Message) -> Iterator[Message]:
        for name in filter(None, names):
            if not isinstance(elements.get(name), kinds):
                yield Message("{name} is not {kind}", name=name, kind=words)

    signal, movable = Message("a signal"), Message("a point or derailer")
    if isinstance(element, Platform | Crossing | ShuntingArea):
        yield from need(element.sections, (type(None),), Message("a section"))
    match element:
        case Movable():
            yield from need((element.coupled,), (Movable,), movable)
        case Indicator():
            yield from need((element.signal,), (Signal,), signal)
        case ShuntingArea():
            yield from need(tuple(dict(element.protection)), (Movable,), movable)
        case SubordinateBox():
            yield from need(element.works, (Signal, Movable), Message("a signal, point or derailer"))
        case Warrant():
            yield from need(element.start, (Signal,), signal)


def couple_both_ways(elements: dict[str, Element]) -> Iterator[tuple[str, Message]]:
    """A file need name the partner at only one of the two."""
    for name in list(elements):
        element = elements[name]
        if not isinstance(element, Movable) or not isinstance(
            other := elements.get(element.coupled or ""), Movable
        ):
            continue
        if other is element or other.coupled not in (None, name):
            yield name, Message("{name} can be coupled to just one other point or derailer", name=other.name)
        elif other.key is not element.key:
            yield (
                name,
                Message("{name} and {other} must both have a key, or neither", name=name, other=other.name),
            )
        else:
            elements[other.name] = evolve(other, coupled=name)


def misplaced(layout: Layout, element: Element) -> Iterator[Message]:
    """What is wrong with an element, seen among the tracks."""
    name = element.name
    match element:
        case Signal(kind=SignalKind.BLOCK):
            lines = (layout.get(line, Line) for line in layout.lines_near.get(name, ()))
            if not any(line.block.has_signals for line in lines):
                yield Message(
                    "block signal {name} must stand on a line whose block is automatic or APO", name=name
                )
        case Distant() if layout.announced[name] is None:
            yield Message("{name} must face a train signal, with no facing points between them", name=name)
        case ShuntingArea():
            for way_out in dict.fromkeys(_leaks(layout, element)):
                yield Message(
                    "vehicles could leave area {name} for {section}; add a signal or its protection",
                    name=name,
                    section=way_out,
                )
        case Warrant():
            for signal in element.start:
                if isinstance(element, Consent) is (signal in layout.worked_by):
                    yield Message(
                        "an order is for a subordinate box's signal, and a consent for the dispatcher's; "
                        "{name} is not",
                        name=signal,
                    )
            if not layout.worked_by:
                yield Message("{name} needs a subordinate_box", name=name)


def _leaks(layout: Layout, area: ShuntingArea) -> Iterator[str]:
    """Ie-4 §44.7.1."""
    protection = dict(area.protection)
    steps = [
        layout.leave(*end)
        for section in area.sections
        for track in layout.sections[section]
        for end in track.ends
    ]
    inside = [step for step in steps if not _is_cut_off(layout, step, protection)]
    seen = set(inside)
    while inside:
        step = inside.pop()
        met = layout.reached(step)
        held = isinstance(met, Signal) and layout.faces(step) and met.name not in layout.areas
        if held or (
            isinstance(met, Derailer)
            and (protection.get(met.name) or layout.locked_lie(met.name)) is Position.PLUS
        ):
            continue
        for following in layout.onward(step):
            lie = protection.get(met.name) or layout.locked_lie(met.name)
            if (
                isinstance(met, Point)
                and step.target.end == "tip"
                and lie not in (None, following.origin.end)
            ):
                continue
            if following.section not in area.sections:
                yield following.section
            elif following not in seen:
                seen.add(following)
                inside.append(following)


def _is_cut_off(layout: Layout, step: Step, protection: Mapping[str, Position]) -> bool:
    """Whether no vehicle of the area can begin this step: it lies behind the area's protection."""
    name, end = step.origin
    return name in protection and (
        end == protection[name].other or isinstance(layout.elements[name], Derailer)
    )


def without_routes(layout: Layout, routes: RouteTable, element: Element) -> Iterator[Message]:
    if isinstance(element, Order | Consent):
        if not any(
            element.name in route.warrants for start in element.start for route in routes.starting_at(start)
        ):
            yield Message("{name} covers no train route", name=element.name)
    elif isinstance(element, AutomaticWorking):
        run = routes.run_between(
            element.start, element.end, RouteKind.TRAIN, [(each, None) for each in element.via]
        )
        if not run:
            yield Message(
                "there is no train route from {start} to {end}", start=element.start, end=element.end
            )
        elif any(route.warrants for route in run):
            yield Message("{name} cannot work routes that need the station block", name=element.name)
        elif run[-1].line and not layout.get(run[-1].line, Line).block.has_signals:
            yield Message("{name} must lead onto a line with block signals", name=element.name)
