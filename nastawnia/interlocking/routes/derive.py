"""Derives a station's routes from its graph."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise

from attrs import evolve, frozen

from nastawnia.interlocking.layout.elements import Diamond, Point, Position, Signal
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.routes import dependencies
from nastawnia.interlocking.routes.flank import can_lie, protect
from nastawnia.interlocking.routes.model import Claim, Flank, Overlap, Part, Role, Route, RouteKind
from nastawnia.interlocking.routes.overlap import overlaps
from nastawnia.interlocking.routes.paths import Path, at_boundary, paths_from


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
    stretches = [tuple(steps) for _, steps in groupby(path, key=lambda step: step.section)]
    part_of = {step: index for index, steps in enumerate(stretches) for step in steps}
    claims = list(_path_claims(layout, path, part_of))
    points = {claim.name: claim.position for claim in claims if claim.position}
    warrants = dependencies.warrants(layout, start.name, end) if kind is RouteKind.TRAIN else []
    if warrants is None or not _can_be_set(layout, points):
        return None
    limits = (layout.turnout_speed(name, points.get) for name in points)
    speed = min([layout.post_of(start.name).speed, *filter(None, limits)])
    ways: tuple[Overlap, ...] = (Overlap(),)
    if kind is RouteKind.TRAIN:
        flank = _flank_claims(layout, path, part_of, points)
        given_overlap = None
        for override in overrides:
            if override.applies_to(start.name, end, kind):
                given_overlap = given_overlap if override.overlap is None else override.overlap
                flank = (
                    flank if override.flank is None else _replaced(flank, override.flank, len(stretches) - 1)
                )
        claims += flank
        needed = points | {claim.name: claim.position for claim in flank}
        ways = overlaps(layout, path, speed, needed, given_overlap)
    last = len(stretches) - 1
    roads, road_claims = dependencies.crossings(layout, path, kind, part_of, line)
    claims += (
        *dependencies.coupled_claims(layout, claims),
        *road_claims,
        *(Claim(name, Role.WARRANT, last) for name in warrants),
        *dependencies.line_claims(layout, start.name, kind, line, last),
    )
    if kind is RouteKind.TRAIN:
        claims += list(dependencies.key_claims(layout, start, claims))
    beyond = layout.onward(path[-1])
    return Route(
        id="",
        kind=kind,
        start=start.name,
        end=end,
        steps=path,
        parts=tuple(_part(layout, steps) for steps in stretches),
        claims=tuple(claims),
        overlaps=ways,
        speed=speed,
        section_before=layout.before(start).section,
        section_beyond=beyond[0].section if beyond else None,
        line=line,
        ends_on_station_track=is_station_track(layout, stretches[-1]),
        roads=roads,
    )


def _can_be_set(layout: Layout, points: Mapping[str, Position]) -> bool:
    for name, position in points.items():
        point = layout.elements[name]
        no_curve = isinstance(point, Point) and point.no_curve and position is Position.MINUS
        if not can_lie(layout, name, position, points) or (
            no_curve and layout.turnout_speed(name, points.get)
        ):
            return False
    return True


@lru_cache(maxsize=4096)
def _part(layout: Layout, steps: Path) -> Part:
    section = steps[0].section
    passed = (layout.elements[step.origin.element] for step in steps)
    behind_signal = any(isinstance(each, Signal) and each.for_trains for each in passed)
    return Part(section, tuple(step.track for step in steps), layout.is_plain(section), behind_signal)


def _part_at(layout: Layout, step: Step, following: Step, part_of: dict[Step, int]) -> int:
    """The part that holds the element between two steps."""
    own_section = layout.sections_at(step.target.element)[0]
    return part_of[step if step.section == own_section else following]


def _path_claims(layout: Layout, path: Path, part_of: dict[Step, int]) -> Iterator[Claim]:
    yield Claim(path[0].origin.element, Role.START, 0)
    passed = {step.target.element for step in path}
    for index, section in {index: step.section for step, index in part_of.items()}.items():
        yield Claim(section, Role.PATH, index)
        group = layout.inside(section, Point)
        if len(group) > 2:
            yield from (Claim(point.name, Role.GROUP, index) for point in group if point.name not in passed)
    own_sections = {step.section for step in path}
    for step, following in pairwise(path):
        name, position = step.target.element, layout.position_for(step, following)
        if position or isinstance(layout.reached(step), Diamond):
            part = _part_at(layout, step, following, part_of)
            yield Claim(name, Role.PATH, part, position)
            crossed = () if position else layout.sections_at(name)
            yield from (
                Claim(section, Role.FOULING, part) for section in crossed if section not in own_sections
            )
    yield Claim(path[-1].target.element, Role.END, part_of[path[-1]])


def _flank_claims(layout: Layout, path: Path, part_of: dict[Step, int], points: Flank) -> list[Claim]:
    own_tracks = {step.track for step in path}
    needed = dict(points)
    claims = []
    for step, following in pairwise(path):
        if found := protect(layout, step, following, own_tracks, needed):
            needed |= found
            part = _part_at(layout, step, following, part_of)
            claims += [Claim(name, Role.FLANK, part, position) for name, position in found.items()]
    return claims


def _replaced(derived: list[Claim], given: Flank, last_part: int) -> list[Claim]:
    parts = {claim.name: claim.part for claim in derived}
    return [Claim(name, Role.FLANK, parts.get(name, last_part), position) for name, position in given.items()]


def is_station_track(layout: Layout, steps: Path) -> bool:
    """A plain track that has a number, or a train signal at each end."""
    if not layout.is_plain(steps[0].section):
        return False
    ends = [layout.elements[port.element] for port in (steps[0].origin, steps[-1].target)]
    between_signals = all(isinstance(end, Signal) and end.for_trains for end in ends)
    return between_signals or any(track.number for track in layout.sections[steps[0].section])
