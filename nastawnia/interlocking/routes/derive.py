"""Derives a station's routes from its graph."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby, pairwise
from operator import attrgetter

from attrs import evolve, frozen

from nastawnia.interlocking.layout.elements import Point, Position, Signal
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes import dependencies
from nastawnia.interlocking.routes.flank import can_lie
from nastawnia.interlocking.routes.locking import locking_of
from nastawnia.interlocking.routes.model import Flank, Part, Route, RouteKind
from nastawnia.interlocking.routes.overlap import may_branch_too_often
from nastawnia.interlocking.routes.paths import Path, at_boundary, paths_from
from nastawnia.memo import station_memo


@frozen
class Override:
    """A station file's correction to the derived routes between two elements."""

    start: str
    end: str
    kind: RouteKind | None = None
    disabled: bool = False
    overlap: tuple[str, ...] | None = None
    flank: Flank | None = None

    def applies_to(self, start: str, end: str, kind: RouteKind) -> bool:
        return (self.start, self.end) == (start, end) and self.kind in (None, kind)


def derive_routes(layout: Layout, overrides: Sequence[Override] = ()) -> list[Route]:
    """All routes, disabled ones too. Of the variants between two elements, the basic one comes first."""
    routes = []
    ids: set[str] = set()
    for signal in layout.all(Signal):
        for kind, starts in (
            (RouteKind.TRAIN, signal.starts_train_routes),
            (RouteKind.SHUNT, signal.for_shunting),
        ):
            paths = paths_from(layout, signal, kind) if starts else ()
            found = (_route(layout, path, kind, overrides) for path in paths)
            for route in sorted(filter(None, found), key=_preference):
                routes.append(evolve(route, id=_free_id(layout, route, ids)))
                ids.add(routes[-1].id)
    return routes


def _preference(route: Route) -> tuple[str, int, int, float]:
    turns = sum(position is Position.MINUS for position in route.points.values())
    return route.end, -route.speed, turns, sum(step.length for step in route.steps)


def _free_id(layout: Layout, route: Route, taken: set[str]) -> str:
    stem = f"{route.start}-{layout.local(route.end)}" + ("/m" if route.kind is RouteKind.SHUNT else "")
    candidate, variant = stem, 1
    while candidate in taken:
        variant += 1
        candidate = f"{stem}/{variant}"
    return candidate


def _route(layout: Layout, path: Path, kind: RouteKind, overrides: Sequence[Override]) -> Route | None:
    """None for a path that its points, or the station block, can never give."""
    start = layout.get(path[0].origin.element, Signal)
    line = at_boundary(layout, path[-1])
    end = line or path[-1].target.element
    points = {
        step.target.element: position
        for step, following in pairwise(path)
        if (position := layout.position_for(step, following))
    }
    warrants = dependencies.warrants(layout, start.name, end) if kind is RouteKind.TRAIN else []
    if warrants is None or not _can_be_set(layout, points):
        return None
    limits = (layout.turnout_speed(name, points.get) for name in points)
    stretches = [tuple(steps) for _, steps in groupby(path, key=attrgetter("section"))]
    given_overlap = given_flank = None
    for override in overrides:
        if override.applies_to(start.name, end, kind):
            given_overlap = given_overlap if override.overlap is None else override.overlap
            given_flank = given_flank if override.flank is None else override.flank
    beyond = layout.onward(path[-1])
    route = Route(
        id="",
        kind=kind,
        start=start.name,
        end=end,
        steps=path,
        parts=tuple(_part(layout, steps) for steps in stretches),
        points=points,
        warrants=warrants,
        speed=min([layout.post_of(start.name).speed, *filter(None, limits)]),
        section_before=layout.before(start).section,
        section_beyond=beyond[0].section if beyond else None,
        line=line,
        ends_on_station_track=is_station_track(layout, stretches[-1]),
        work_out=partial(locking_of, layout, given_overlap, given_flank),
    )
    if given_overlap or may_branch_too_often(layout, path[-1]):
        # TooManyVariantsError must come while the file is read, and never during a shift.
        route.work_out(route)
    return route


def _can_be_set(layout: Layout, points: Mapping[str, Position]) -> bool:
    for name, position in points.items():
        point = layout.elements[name]
        no_curve = isinstance(point, Point) and point.no_curve and position is Position.MINUS
        if not can_lie(layout, name, position, points) or (
            no_curve and layout.turnout_speed(name, points.get)
        ):
            return False
    return True


@station_memo(4096)
def _part(layout: Layout, steps: Path) -> Part:
    section = steps[0].section
    passed = (layout.elements[step.origin.element] for step in steps)
    behind_signal = any(isinstance(each, Signal) and each.for_trains for each in passed)
    return Part(section, tuple(step.track for step in steps), layout.is_plain(section), behind_signal)


def is_station_track(layout: Layout, steps: Path) -> bool:
    """A plain track that has a number, or a train signal at each end."""
    if not layout.is_plain(steps[0].section):
        return False
    ends = [layout.elements[port.element] for port in (steps[0].origin, steps[-1].target)]
    between_signals = all(isinstance(end, Signal) and end.for_trains for end in ends)
    return between_signals or any(track.number for track in layout.sections[steps[0].section])
