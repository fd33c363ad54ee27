"""Works out what a route claims."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from nastawnia.interlocking.layout.elements import Diamond, Point, Signal
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.routes import dependencies
from nastawnia.interlocking.routes.flank import protect
from nastawnia.interlocking.routes.model import Claim, Flank, Locking, Overlap, Role, Route, RouteKind
from nastawnia.interlocking.routes.overlap import overlaps
from nastawnia.interlocking.routes.paths import Path


def locking_of(
    layout: Layout, given_overlap: tuple[str, ...] | None, given_flank: Flank | None, route: Route
) -> Locking:
    """What the station file gives replaces what would be derived."""
    path, kind, last = route.steps, route.kind, len(route.parts) - 1
    stretches = enumerate(groupby(path, key=lambda step: step.section))
    part_of = {step: index for index, (_section, steps) in stretches for step in steps}
    claims = list(_path_claims(layout, path, part_of))
    ways: tuple[Overlap, ...] = (Overlap(),)
    if kind is RouteKind.TRAIN:
        flank = _flank_claims(layout, path, part_of, route.points)
        if given_flank is not None:
            flank = _replaced(flank, given_flank, last)
        claims += flank
        needed = route.points | {claim.name: claim.position for claim in flank}
        ways = overlaps(layout, path, route.speed, needed, given_overlap)
    roads, road_claims = dependencies.crossings(layout, path, kind, part_of, route.line)
    claims += (
        *dependencies.coupled_claims(layout, claims),
        *road_claims,
        *(Claim(name, Role.WARRANT, last) for name in route.warrants),
        *dependencies.line_claims(layout, route.start, kind, route.line, last),
    )
    if kind is RouteKind.TRAIN:
        claims += list(dependencies.key_claims(layout, layout.get(route.start, Signal), claims))
    return Locking(tuple(claims), ways, roads)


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
