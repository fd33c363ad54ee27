"""How far apart train signals stand, and what announces them (Ie-4 §6, §10, §14, §16)."""

from collections.abc import Iterator

from attrs import evolve

from nastawnia.interlocking.layout.elements import BlockType, Distant, Line, Repeater, Signal, SignalKind
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.model import Route
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.stations.design.measures import length, signalled, train_routes
from nastawnia.stations.design.warning import DesignWarning, down, ie4, some, up, worst

_SLOWEST_ASPECT = 40
"""§6.6.4: this speed may be signalled over any distance."""
_LEAST_SPACING = 250
_MOST_REPEATERS = 3


def between_signals(station: Station) -> Iterator[DesignWarning]:
    return worst(found for route in train_routes(station) for found in _spacing(station.layout, route))


def _spacing(layout: Layout, route: Route) -> Iterator[tuple[float, DesignWarning]]:
    end = layout.train_signal_at(route.steps[-1])
    if end is None:
        return
    post, metres = layout.post_of(route.start), length(route.steps)
    ends, speed = (route.start, end.name), signalled(layout, route)
    needed = evolve(post, speed=speed).braking_distance if speed > _SLOWEST_ASPECT else 0
    if down(metres) < needed:
        words = Message(
            "signal {end} is {metres} m after {start}, but braking from {speed} km/h takes {needed} m",
            start=route.start,
            end=end.name,
            metres=down(metres),
            speed=speed,
            needed=needed,
        )
        yield needed - metres, ie4("6.1", ends, words)
    elif down(metres) < _LEAST_SPACING and not _divides_platform(layout, route):
        words = Message(
            "signal {end} is {metres} m after {start}; train signals need {needed} m between them",
            start=route.start,
            end=end.name,
            metres=down(metres),
            needed=_LEAST_SPACING,
        )
        yield -metres, ie4("6.10", ends, words)
    distants = (
        index + 1
        for index, step in enumerate(route.steps)
        if _is_distant(layout, step.target.element) and layout.announced[step.target.element] == end.name
    )
    unannounced = route.steps[max(distants, default=0) :]
    if up(length(unannounced)) > 2 * post.braking_distance:
        before = unannounced[0].origin.element
        words = Message(
            "signal {end} is {metres} m after {start}, over twice the braking distance ({limit} m); "
            "add a distant or a signal",
            start=before,
            end=end.name,
            metres=up(length(unannounced)),
            limit=2 * post.braking_distance,
        )
        yield length(unannounced), ie4("6.2", (end.name, before), words)


def _divides_platform(layout: Layout, route: Route) -> bool:
    """§6.10.3."""
    kinds = {layout.get(name, Signal).kind for name in (route.start, route.end)}
    return SignalKind.ROUTE in kinds and any(step.track in layout.platform_tracks for step in route.steps)


def _is_distant(layout: Layout, name: str) -> bool:
    element = layout.elements[name]
    return isinstance(element, Distant) and not isinstance(element, Repeater)


def to_its_signal(layout: Layout, distant: Distant) -> float:
    metres = 0.0
    for step in layout.walk(layout.beyond(distant), layout.locked_lie):
        metres += step.length
        if layout.train_signal_at(step):
            break
    return metres


def repeaters_of(layout: Layout, signal: str) -> list[Repeater]:
    """Counted from the signal, as §8.6 numbers them."""
    followers = (layout.elements[name] for name in layout.followers.get(signal, ()))
    repeaters = (each for each in followers if isinstance(each, Repeater))
    return sorted(repeaters, key=lambda each: to_its_signal(layout, each))


def distants(station: Station) -> Iterator[DesignWarning]:
    layout = station.layout
    for distant in layout.all(Distant):
        signal, post = layout.announced[distant.name], layout.post_of(distant.name)
        metres = down(to_its_signal(layout, distant))
        if signal and _is_distant(layout, distant.name) and metres < post.braking_distance:
            words = Message(
                "distant {name} is {metres} m before {signal}, "
                "but braking from {speed} km/h takes {needed} m",
                name=distant.name,
                signal=signal,
                metres=metres,
                speed=post.speed,
                needed=post.braking_distance,
            )
            yield ie4("6.1", (distant.name, signal), words)
    for line in layout.all(Line):
        approach = layout.approaches[line.name]
        posts = [each.name for each in approach.signals] if line.block is BlockType.APO else []
        # §16.6: the last signal of an automatic block is the distant.
        for name in () if line.block.is_automatic else filter(None, (approach.entry_signal, *posts)):
            if not any(_is_distant(layout, each) for each in layout.followers.get(name, ())):
                words = Message(
                    "signal {name} has no distant; add one {needed} m before it",
                    name=name,
                    needed=layout.post_of(name).braking_distance,
                )
                yield ie4("16.2", [name], words)


def repeaters(station: Station) -> Iterator[DesignWarning]:
    layout = station.layout
    for signal in layout.all(Signal):
        names = [each.name for each in repeaters_of(layout, signal.name)]
        line = layout.line_behind.get(signal.name)
        if names and line and layout.get(line, Line).block.is_automatic:
            words = Message(
                "entry signal {name} ends an automatic block, and so may have no repeater", name=signal.name
            )
            yield ie4("14.1", (*names, signal.name), words)
        elif len(names) > _MOST_REPEATERS:
            words = Message("signal {name} has more than three repeaters", name=signal.name)
            yield ie4("14.2", (*names[_MOST_REPEATERS:], signal.name), words)


def entry_signals(station: Station) -> Iterator[DesignWarning]:
    layout = station.layout
    if bare := [line for line, approach in layout.approaches.items() if approach.entry_signal is None]:
        yield ie4("10.1", bare, Message("these lines have no entry signal: {names}", names=some(bare)))
    for signal in layout.all(Signal):
        if signal.kind is SignalKind.ENTRY and signal.shunt:
            words = Message("entry signal {name} may not show shunting aspects", name=signal.name)
            yield ie4("18.2", [signal.name], words)
