"""Keeps trains from locking one another up at the route signals of a throat.

A train that waits at one holds track and flank points that others need. So each is given only such routes as
leave the way free for all that came in before it, and the first can always go on.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import inf
from typing import NamedTuple

from nastawnia.interlocking import describer
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import SignalKind
from nastawnia.interlocking.layout.ways import is_stopping_place
from nastawnia.interlocking.routes.conflicts import clash
from nastawnia.interlocking.routes.journeys import first_stop, governing, journey, serves
from nastawnia.interlocking.routes.model import Role, Route, RouteKind
from nastawnia.interlocking.state import Description, Plan
from nastawnia.interlocking.station import Station
from nastawnia.memo import station_memo


class Passing(NamedTuple):
    """A train in the throat, and the routes that it has yet to be given."""

    number: str
    turn: float
    routes: tuple[Route, ...]
    sees: list[str]
    """From the train to its signal. Until one of these changes, it needs the same routes."""


@station_memo(16)
def inner_signals(station: Station) -> frozenset[str]:
    """Those at which a train route ends on neither a station track nor a line."""
    layout = station.layout
    ends = (
        layout.train_signal_at(route.steps[-1])
        for route in station.routes
        if route.kind is RouteKind.TRAIN and not route.line and not is_stopping_place(layout, route.steps[-1])
    )
    return frozenset(each.name for each in ends if each and each.kind is SignalKind.ROUTE)


def across(station: Station, routes: Sequence[Route]) -> tuple[Route, ...]:
    """The first routes of a journey, as far as a place where the train is in nobody's way."""
    inner = inner_signals(station)
    last = next((index for index, route in enumerate(routes) if route.end not in inner), len(routes))
    return tuple(routes[: last + 1])


@station_memo(4096)
def variants(station: Station, routes: tuple[Route, ...]) -> list[tuple[Route, ...]]:
    """The same way across, by each variant of its first route."""
    first, *rest = across(station, routes)
    alike = (
        each
        for each in (first, *station.routes.starting_at(first.start))
        if (each.end, each.kind) == (first.end, first.kind)
    )
    return [(each, *rest) for each in dict.fromkeys(alike)]


def those_passing(box: Box, trains: Iterable[Description]) -> list[Passing]:
    plans = box.state.automation.plans
    return [found for each in trains for found in _passing(box, each, plans[each.number])]


def _passing(box: Box, description: Description, plan: Plan) -> Iterator[Passing]:
    layout, calls, destination = box.layout, plan.service.calls[plan.call :], plan.service.destination
    stop = first_stop(calls)
    sees: list[str] = []
    for step in layout.walk(description.steps[-1], lambda name: describer.lie(box, name)):
        sees += step.section, step.target.element
        if stop and serves(layout, stop, step):
            return
        signal = governing(layout, step, RouteKind.TRAIN)
        if signal is None or any(box.holders(signal.name, Role.START)):
            continue
        if signal.name in inner_signals(box.station) and (
            onward := journey(box.station, signal.name, calls, destination)
            or journey(box.station, signal.name, [], destination)
        ):
            # One that ANP did not let in comes last.
            yield Passing(description.number, plan.throat_turn or inf, across(box.station, onward), sees)
        return


def first_to_pass(
    train: Description, way: tuple[Route, ...], earlier: Sequence[Passing], *, turns: bool
) -> Passing | None:
    """The train for which this one must wait. `turns` says that the track at the end is for one at a time."""
    for other in earlier:
        if _hinders(way[0], other.routes) or (turns and other.routes[-1].end == way[-1].end):
            needed = {section for route in other.routes for section in route.sections}
            # It cannot pass first over the very track that this one stands on.
            if needed.isdisjoint(step.section for step in train.steps):
                return other
    return None


@station_memo(65_536)
def _hinders(route: Route, others: tuple[Route, ...]) -> bool:
    return any(_excludes(route, other) for other in others)


@station_memo(65_536)
def _excludes(route: Route, other: Route) -> bool:
    """By any way that their overlaps may take."""
    own, others = ({*each.claims}.union(*(way.claims for way in each.overlaps)) for each in (route, other))
    by_name = defaultdict(list)
    for claim in own:
        by_name[claim.name].append(claim)
    return any(clash(route, claim, other, held) for held in others for claim in by_name.get(held.name, ()))
