"""A specimen is one symbol with the conditions that can be ticked on it. It needs no Qt."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from attrs import evolve, field, fields_dict, frozen

from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import Diamond, Line, Movable, Position
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.statuses import (
    BlockStatus,
    CrossingStatus,
    CrossingTrack,
    Locking,
    NoData,
    Occupancy,
    PendingCommand,
    PointStatus,
    PostStatus,
    SectionStatus,
    SignalStatus,
    Status,
    SwitchStatus,
    Update,
    WarrantStatus,
)
from nastawnia.language import N_, Message
from nastawnia.symbology.colours import UNLIT, in_words
from nastawnia.symbology.explanation import Part, parts_of
from nastawnia.symbology.paints import MARK
from nastawnia.symbology.screen import Screen, Selection
from nastawnia.symbology.travelled import travelled_tracks

Facts = Mapping[str, Any]
"""Values for the fields of that name, in whichever statuses have one. Sets add up."""

PICTURES = {False: N_("Detailed picture"), True: N_("Overview picture")}


@frozen(eq=False)
class Condition:
    words: Message
    facts: Facts
    context: tuple["Condition", ...] = ()
    """What else holds when it is shown as a state of its own."""
    clause: str = ""
    """For one that changes a shape, and so has no rule in a priority table."""

    def excludes(self, other: "Condition") -> bool:
        return any(
            other.facts.get(key, value) != value and not isinstance(value, frozenset)
            for key, value in self.facts.items()
        )

    def given(self, *context: "Condition") -> "Condition":
        return evolve(self, context=context)


def condition(words: str, clause: str = "", **facts: object) -> Condition:
    return Condition(Message(words), facts, clause=clause)


NORMAL = Message("normal state")
NO_DATA = condition(N_("no current data"), unknown=True)


@frozen(eq=False)
class Specimen:
    title: str
    clauses: tuple[str, str]
    """For the detailed picture, and for the overview."""
    layout: Layout
    focus: str
    conditions: tuple[Condition, ...]
    normal: Message = NORMAL
    base: Facts = field(factory=dict)
    centre: complex = 0
    width: float = 11
    """Cells."""
    on_overview: bool = True
    pieces: tuple[str, ...] = ()
    """Where it stands for only some pieces of its element."""
    other_names: str = ""
    """For the search, where the standard's title is not the everyday word."""


def _blank(layout: Layout, name: str) -> Status:
    if name in layout.sections:
        return SectionStatus(name)
    if name in layout.posts:
        return PostStatus(name, voltage=False)
    match element := layout.elements[name]:
        case Movable():
            return PointStatus(name)
        case Line():
            return BlockStatus(name)
        case fittings.Crossing():
            return CrossingStatus(name, tuple(map(CrossingTrack, element.sections)))
        case fittings.Warrant():
            return WarrantStatus(name)
        case fittings.Device() | fittings.AutomaticWorking() | fittings.ShuntingArea():
            return SwitchStatus(name)
    return SignalStatus(name)


def _subjects(specimen: Specimen) -> set[str]:
    """The names that the facts are about."""
    layout = specimen.layout
    match element := layout.elements.get(specimen.focus):
        case Movable() | Diamond():
            section = layout.sections_at(element.name)[0]
            return {section, *(each.name for each in layout.inside(section, Movable))}
        case fittings.Indicator():
            return {element.signal}
    return {specimen.focus}


def _facts(specimen: Specimen, conditions: Iterable[Condition]) -> dict[str, Any]:
    facts = dict(specimen.base)
    for each in conditions:
        for key, value in each.facts.items():
            facts[key] = facts.get(key, value) | value if isinstance(value, frozenset) else value
    return facts | {"occupied": facts.get("occupancy", Occupancy.CLEAR) is not Occupancy.CLEAR}


def _status(layout: Layout, name: str, facts: Facts) -> Status:
    if facts.get("unknown"):
        return NoData(name)
    blank = _blank(layout, name)
    status = evolve(blank, **{key: facts[key] for key in fields_dict(type(blank)) if key in facts})
    if isinstance(status, SectionStatus):
        lie = facts.get("position") or Position.PLUS
        # A route takes one road of a diamond, and the set leg of a point.
        path = {0, 1} if layout.all(Diamond) else travelled_tracks(layout, status, lambda _: lie)
        lockings = facts.get("locking", frozenset()) - {Locking.FLANK}
        return evolve(status, locked_tracks=frozenset((each, kind) for each in path for kind in lockings))
    return status


def put_in_state(screen: Screen, specimen: Specimen, conditions: Iterable[Condition]) -> None:
    """Through the same updates that an interlocking would send."""
    layout, facts, subjects = specimen.layout, _facts(specimen, conditions), _subjects(specimen)
    statuses = tuple(_status(layout, name, facts if name in subjects else {}) for name in layout.names())
    pending = PendingCommand("", specimen.normal, (specimen.focus,), (), (), 0, 0)
    screen.show_flank_signals(True)
    screen.receive(Update(0, statuses, pending if facts.get("marked") else None), 0)
    screen.select(Selection((specimen.focus,) if facts.get("selected") else ()))


def parts_shown(screen: Screen, specimen: Specimen, *, overview: bool) -> list[Part]:
    if overview and not specimen.on_overview:
        return []
    parts = parts_of(screen, specimen.focus, overview=overview)
    if specimen.pieces:
        return [part for part in parts if part.piece in specimen.pieces]
    return [part for part in parts if part.piece != MARK]


def changed_part(before: Sequence[Part], after: Sequence[Part]) -> Part | None:
    winners = {part.title: part.winner for part in before}
    return next((part for part in after if winners.get(part.title) != part.winner), None)


class Caption(NamedTuple):
    clause: str
    colour: Message
    appearance: tuple[object, ...]
    """Equal for two states of one specimen that look alike."""
    second_phase: int | None
    """A phase of the flash in which it looks different from the first."""

    def __str__(self) -> str:
        return f"{self.clause}: {self.colour}"


class State(NamedTuple):
    words: Message
    conditions: tuple[Condition, ...]
    captions: tuple[Caption, Caption]
    """For the detailed picture, and for the overview."""
    holding: frozenset[str]
    """The words of every rule that holds for any piece."""


@cache
def states_of(specimen: Specimen) -> tuple[State, ...]:
    """The normal state, and then each condition."""
    screen = Screen(specimen.layout)

    def state(words: Message, conditions: tuple[Condition, ...]) -> State:
        detailed, overview = (_caption(screen, specimen, conditions, overview=each) for each in PICTURES)
        rows = (row for part in parts_shown(screen, specimen, overview=False) for row in part.rows)
        return State(
            words, conditions, (detailed, overview), frozenset(row.words for row in rows if row.holds)
        )

    each = (state(each.words, (*each.context, each)) for each in specimen.conditions)
    return (state(specimen.normal, ()), *each)


def _caption(
    screen: Screen, specimen: Specimen, conditions: tuple[Condition, ...], *, overview: bool
) -> Caption:
    """It tells of the piece that the last condition changes."""
    put_in_state(screen, specimen, conditions[:-1])
    before = parts_shown(screen, specimen, overview=overview)
    put_in_state(screen, specimen, conditions)
    parts = parts_shown(screen, specimen, overview=overview)
    paints = [
        (name, piece, paint)
        for name in specimen.layout.names()
        for piece, paint in screen.paints(name, overview=overview).items()
        if paint.look != UNLIT
    ]
    flashes = any(paint.look.second for *_, paint in paints)
    second = 1 if flashes else 2 if any(paint.other_form for *_, paint in paints) else None
    appearance = tuple((name, piece, paint.look, paint.form, paint.ink) for name, piece, paint in paints)
    named = (each for each in parts if conditions and each.winner.words == conditions[-1].words.template)
    part = next(named, None) or changed_part(before, parts) or next(iter(parts), None)
    if part is None:
        shown = specimen.on_overview or not overview
        return Caption(
            specimen.clauses[overview], Message("grey") if shown else Message("left out"), appearance, second
        )
    colour = in_words(part.winner.look)
    if isinstance(specimen.layout.elements.get(specimen.focus), Line) and part.piece in ("a", "b"):
        head, shaft = (each.winner.look for each in parts[:2])
        if head != shaft:
            colour = Message("{head} head, {shaft} shaft", head=in_words(head), shaft=in_words(shaft))
    elif part is not parts[0]:
        colour = Message("{colour} ({part})", colour=colour, part=part.title)
    of_shape = conditions[-1].clause if conditions and not overview else ""
    return Caption(of_shape or part.winner.clause, colour, appearance, second)
