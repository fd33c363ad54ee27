"""Route cards (Ie-4 §81.2.2): all that one route needs, in running order."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from nastawnia.app.tables.dependencies import SIGNS
from nastawnia.app.tables.grid import Mark
from nastawnia.app.tables.matrix import BY_POINTS, SPECIAL
from nastawnia.interlocking.layout.elements import BlockType, Line
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.model import Claim, Flank, Overlap, Role, Route, RouteKind
from nastawnia.language import _

_NONE = "\N{EM DASH}"
_MOST_IDS = 60


class Card(NamedTuple):
    title: str
    rows: tuple[tuple[str, str], ...]


def card_of(layout: Layout, route: Route, numbers: Mapping[str, int], conflicts: Mapping[str, Mark]) -> Card:
    title = _("{id}: shunting route from {start} to {end}")
    if route.kind is RouteKind.TRAIN:
        title = _("{id}: train route from {start} to {end}, {speed} km/h")
    title = title.format(id=route.id, start=route.start, end=route.end, speed=route.speed)
    exclusions = (
        (heading, _routes([name for name, mark in conflicts.items() if mark is kind], numbers))
        for heading, kind in ((_("Excluded by points"), BY_POINTS), (_("Special exclusions"), SPECIAL))
    )
    return Card(f"{numbers[route.id]}. {title}", (*_rows(layout, route), *exclusions))


def _routes(names: Sequence[str], numbers: Mapping[str, int]) -> str:
    """Hundreds of ids would fill pages, so a long list gives runs of the routes' numbers."""
    if len(names) <= _MOST_IDS:
        return ", ".join(names) or _NONE
    runs = []
    for _offset, run in groupby(
        enumerate(sorted(numbers[name] for name in names)), lambda each: each[1] - each[0]
    ):
        first, *rest = (number for _index, number in run)
        runs.append(f"{first}\N{EN DASH}{rest[-1]}" if rest else str(first))
    return _("by number: {runs}").format(runs=", ".join(runs))


def claimed(claims: Iterable[Claim], *roles: Role) -> Flank:
    return {claim.name: claim.position for claim in claims if claim.role in roles}


def _rows(layout: Layout, route: Route) -> Iterator[tuple[str, str]]:
    """What every route of its kind could have is listed even when empty, to show that it is not forgotten."""
    yield _("Path"), _stretch(route.sections, sum(step.length for step in route.steps))
    yield _("Points and derailers"), _settings(route.points) or _NONE
    if route.kind is RouteKind.TRAIN:
        yield _("Flank protection"), _settings(route.flank) or _NONE
        first, *others = dict.fromkeys(_overlap(layout, way) for way in route.overlaps)
        yield _("Overlap"), first or _NONE
        yield from ((_("or"), other) for other in others)
    claims = route.claims
    beyond = (name for name in claimed(claims, Role.FOULING, Role.LINE) if name in layout.sections)
    lines = (layout.elements.get(name) for name in claimed(claims, Role.LINE, Role.ORIGIN))
    occasional = {
        _("May be occupied"): ", ".join(route.standing_room),
        _("Must also be clear"): ", ".join(beyond),
        _("Coupled points"): _settings(claimed(claims, Role.COUPLED)),
        _("Keys held"): _settings(claimed(claims, Role.KEY)),
        _("Locked as they lie"): ", ".join(claimed(claims, Role.GROUP)),
        _("Crossings"): _crossings(layout, claims),
        _("Lines"): ", ".join(_line(route, line) for line in lines if isinstance(line, Line)),
        _("Station block"): ", ".join(route.warrants),
    }
    yield from ((heading, text) for heading, text in occasional.items() if text)


def _stretch(sections: Iterable[str], metres: float) -> str:
    return f"{', '.join(sections)} ({metres:.0f} m)"


def _settings(held: Flank) -> str:
    return ", ".join(
        f"{name}{SIGNS[position]}" if position else _("{name} at Stop").format(name=name)
        for name, position in held.items()
    )


def _overlap(layout: Layout, way: Overlap) -> str:
    if not way.sections:
        return ""
    tracks = (layout.tracks[index] for index in way.tracks)
    parts = {
        _("points"): _settings({**way.points, **claimed(way.others, Role.COUPLED)}),
        _("flank"): _settings(way.flank),
        _("crossings"): _crossings(layout, way.others),
    }
    stretch = _stretch(way.sections, sum(track.length for track in tracks if track.section in way.sections))
    return "; ".join((stretch, *(f"{heading}: {text}" for heading, text in parts.items() if text)))


def _crossings(layout: Layout, claims: Iterable[Claim]) -> str:
    return ", ".join(
        _("{name} (category {category})").format(name=name, category=layout.get(name, Crossing).category)
        for name in claimed(claims, Role.CROSSING)
    )


def _line(route: Route, line: Line) -> str:
    words = (
        _("departure onto {name} ({block})")
        if line.name == route.line
        else _("entry from the left track {name} ({block})")
    )
    return words.format(name=line.name, block=_("no block") if line.block is BlockType.NONE else line.block)
