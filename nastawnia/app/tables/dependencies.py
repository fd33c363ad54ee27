"""The dependency table (Ie-4 §81.2.1): what each route needs of each element."""

import re
from collections.abc import Callable, Mapping, Sequence

from nastawnia.app.tables.grid import Column, Grid, Mark, Row
from nastawnia.interlocking.layout.elements import Line, Movable, Position, Signal
from nastawnia.interlocking.layout.fittings import Crossing, Warrant
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.model import Claim, Role, Route, RouteKind
from nastawnia.language import N_, _

SIGNS = {Position.PLUS: "+", Position.MINUS: "\N{MINUS SIGN}"}
_CROSS = "\N{MULTIPLICATION SIGN}"


def _either_way(form: str, word: str, meaning: str) -> dict[Position, Mark]:
    return {
        position: Mark(form.format(sign), f"{word} {position}".strip(), meaning)
        for position, sign in SIGNS.items()
    }


_PATH = _either_way("{}", "", N_("locked in this position (a derailer in plus is on the rail)"))
_FLANK = _either_way("{}o", "flank", N_("locked as flank protection"))
_COUPLED = _either_way("{}s", "coupled", N_("locked with its coupled partner"))
_KEY = _either_way("{}k", "key", N_("its key is held"))
_GROUP = Mark("z", "held", N_("locked as it lies"))
_STOP = Mark("o", "stop", N_("held at Stop as flank protection"))
_CLEAR = Mark(_CROSS, "clear", N_("must be clear"))
_STANDING = Mark("m", "any", N_("in the path, but may be occupied"))
_CLOSED = Mark("Z", "closed", N_("the crossing must be closed or warning"))
_EXIT = Mark("W", "exit", N_("the line must allow a departure"))
_WRONG_WAY = Mark("L", "left-track", N_("an entry from the left track must be allowed"))
_GIVEN = Mark("D", "given", N_("the order or consent must be given"))
_OVERLAP = Mark("( )", "", N_("the same, for the overlap by its plus way"))
_ORDER = (
    *(mark for marks in (_PATH, _FLANK, _COUPLED, _KEY) for mark in marks.values()),
    *(_GROUP, _STOP, _CLEAR, _STANDING, _CLOSED, _EXIT, _WRONG_WAY, _GIVEN),
)
_POSITIONED = {Role.FLANK: _FLANK, Role.COUPLED: _COUPLED, Role.KEY: _KEY}
_PLAIN = {
    Role.GROUP: _GROUP,
    Role.FLANK: _STOP,
    Role.CROSSING: _CLOSED,
    Role.ORIGIN: _WRONG_WAY,
    Role.WARRANT: _GIVEN,
}
_GROUPS = (
    (Movable, N_("Points and derailers")),
    (Signal, N_("Signals")),
    (None, N_("Sections")),
    (Crossing, N_("Crossings")),
    (Line, N_("Lines")),
    (Warrant, N_("Station block")),
)


def natural(name: str) -> list[tuple[str, int]]:
    """Orders 2 before 11."""
    return [(text.casefold(), int(digits or -1)) for text, digits in re.findall(r"(\D*)(\d{0,18})", name)]


def _mark(layout: Layout, route: Route, claim: Claim) -> Mark | None:
    if claim.position:
        return _POSITIONED.get(claim.role, _PATH)[claim.position]
    if claim.name in layout.sections:
        return _STANDING if claim.name in route.standing_room else _CLEAR
    return _EXIT if claim.role is Role.LINE and claim.name == route.line else _PLAIN.get(claim.role)


def marks_of(layout: Layout, route: Route) -> dict[str, Mark]:
    """Of two claims on one element, a position counts before none, and the path before the overlap."""
    marks: dict[str, Mark] = {}
    claims = [*((each, False) for each in route.claims), *((each, True) for each in route.overlaps[0].claims)]
    for claim, in_overlap in sorted(claims, key=lambda each: each[0].position is None):
        if claim.name not in marks and (mark := _mark(layout, route, claim)):
            marks[claim.name] = (
                Mark(f"({mark.sign})", f"overlap {mark.word}", mark.meaning) if in_overlap else mark
            )
    return marks


def dependency_table(
    layout: Layout,
    routes: Sequence[Route],
    numbers: Mapping[str, int],
    marks: Callable[[Route], Mapping[str, Mark]],
) -> Grid:
    rows = [
        Row(
            (str(numbers[route.id]), route.id, route.start, route.end, _speed(route)),
            marks(route),
        )
        for route in routes
    ]
    columns = [
        Column(_(title), name)
        for kind, title in _GROUPS
        for name in sorted([each.name for each in layout.all(kind)] if kind else layout.sections, key=natural)
    ]
    used = {mark for row in rows for mark in row.marks.values()}
    meanings = {mark.meaning for mark in used}
    legend = [mark for mark in _ORDER if mark.meaning in meanings]
    legend += [_OVERLAP] if any(mark.sign.startswith("(") for mark in used) else []
    headings = _("No."), _("Route"), _("From"), _("To"), "km/h"
    return Grid(_("Dependency table"), headings, columns, rows, legend).trimmed()


def _speed(route: Route) -> str:
    """A shunting route signals no speed."""
    return str(route.speed) if route.kind is RouteKind.TRAIN else ""
