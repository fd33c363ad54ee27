"""Why a symbol has its colours, read off the very paints that draw it. It needs no Qt."""

from collections.abc import Iterator
from typing import NamedTuple

from nastawnia.interlocking.layout.elements import Diamond, Line, Movable, Point
from nastawnia.language import Message
from nastawnia.symbology.causes import causes_of
from nastawnia.symbology.colours import UNLIT, Look, in_words
from nastawnia.symbology.paints import MARK
from nastawnia.symbology.rules import Basis, Paints, winner
from nastawnia.symbology.screen import Screen


class Row(NamedTuple):
    """One rule of a priority table."""

    look: Look
    words: str
    clause: str
    holds: bool
    wins: bool

    @property
    def verdict(self) -> Message:
        return Message(
            "{colour}: {state} ({clause})",
            colour=in_words(self.look),
            state=Message(self.words),
            clause=self.clause,
        )


class Part(NamedTuple):
    """One piece of a symbol, with its whole priority list."""

    piece: str | int
    title: Message
    rows: tuple[Row, ...]

    @property
    def winner(self) -> Row:
        return next(row for row in self.rows if row.wins)

    @property
    def outranked(self) -> tuple[Row, ...]:
        return tuple(row for row in self.rows if row.holds and not row.wins)

    @property
    def is_idle(self) -> bool:
        """A lamp or a frame that is not there at present."""
        return self.winner.look == UNLIT and self.rows[-1].wins


class Explanation(NamedTuple):
    name: str
    parts: tuple[Part, ...]
    """The main piece first."""
    causes: tuple[Message, ...]
    """What holds it in that state."""


def explain(screen: Screen, name: str, *, overview: bool = False) -> Explanation:
    """Of an element, a section or a post. One that never changes has no parts."""
    parts = tuple(part for part in parts_of(screen, name, overview=overview) if not part.is_idle)
    return Explanation(name, parts, tuple(dict.fromkeys(causes_of(screen, name))))


def parts_of(screen: Screen, name: str, *, overview: bool = False) -> list[Part]:
    """Unlit lamps and frames included."""
    layout, paints = screen.layout, screen.paints(name, overview=overview)
    element = layout.elements.get(name)
    if isinstance(element, Line) and not element.skp:
        paints.pop("skp", None)
    parts = list(_tracks(paints, None))
    parts += (
        _part(piece, _title(piece, paint.basis), paint.basis)
        for piece, paint in paints.items()
        if isinstance(piece, str) and paint.basis
    )
    # Whoever asks about a point also sees its arms, which have their section's colour.
    if isinstance(element, Movable | Diamond):
        section = layout.sections_at(name)[0]
        arms = {step.track for step in layout.steps_from(name)}
        tracks = screen.paints(section, overview=overview)
        found = _tracks({piece: paint for piece, paint in tracks.items() if piece in arms}, section)
        parts += (_as_arms(part, element, overview) for part in found)
    if overview and isinstance(element, Point) and not element.key:
        parts.sort(key=lambda part: isinstance(part.piece, str))
    return sorted(parts, key=lambda part: part.piece == MARK)


def _as_arms(part: Part, element: Movable | Diamond, overview: bool) -> Part:
    """The standard repeats the track's list for these, under a clause of their own."""
    if isinstance(element, Diamond):
        clause = "§9.2.2" if overview else "§8.2.2"
    elif isinstance(element, Point) and not element.key:
        clause = "§9.8.2b" if overview else "§8.8.2b"
    else:
        return part
    return part._replace(rows=tuple(row._replace(clause=clause) for row in part.rows))


def _title(piece: str, basis: Basis) -> Message:
    title = Message(basis.table.title)
    # The bars of a crossing's tracks share one table.
    return Message("{title} {number}", title=title, number=piece[-1]) if piece[-1].isdigit() else title


def _part(piece: str | int, title: Message, basis: Basis) -> Part:
    table, state = basis
    won = winner(table, state)

    def rows() -> Iterator[Row]:
        for rule in table.rows:
            # "No data" and the last resort hold only when nothing else does.
            holds = rule is won or (
                state is not None and rule not in (table.unknown, table.rules[-1]) and rule.holds(state)
            )
            yield Row(rule.look, rule.words, table.clause_of(rule), holds, rule is won)

    return Part(piece, title, tuple(rows()))


def _tracks(paints: Paints, section: str | None) -> Iterator[Part]:
    """One part for all the tracks that are in the same state, the highest state first."""
    title = Message("Section {name}", name=section) if section else Message("Track")
    states = {paint.basis: piece for piece, paint in paints.items() if isinstance(piece, int) and paint.basis}
    alike = {part.rows: part for part in (_part(piece, title, basis) for basis, piece in states.items())}
    parts = sorted(alike.values(), key=lambda part: part.rows.index(part.winner))
    yield from parts[:1]
    for part in parts[1:]:
        yield part._replace(title=Message("{title}, other legs", title=title))
