"""Priority tables, and the paint that one gives a piece of a symbol."""

from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

from attrs import evolve, field, frozen

from nastawnia.language import N_
from nastawnia.symbology.colours import GREY, UNLIT, WHITE, Colour, Look

State = TypeVar("State")


@frozen
class Rule(Generic[State]):
    look: Look
    words: str
    holds: Callable[[State], bool]
    item: str = ""
    """Its letter in the table's clause, or a whole clause if it comes from another."""

    def at(self, item: str) -> "Rule[State]":
        return evolve(self, item=item)


def otherwise(look: Look, words: str) -> Rule[Any]:
    return Rule(look, words, lambda _: True)


NO_DATA = otherwise(WHITE, N_("no current data"))
NORMAL = otherwise(GREY, N_("normal state"))
NOT_SHOWN = otherwise(UNLIT, N_("normal state"))


class Table(Generic[State]):
    """Highest priority first. The first rule that holds gives the colour, and one always holds."""

    def __init__(self, clause: str, title: str, *rules: Rule[State]) -> None:
        self.clause, self.title, self.rules = clause, title, rules
        # A piece that is normally unlit has no white state: lit, it would look switched on.
        self.unknown: Rule[State] = rules[-1] if rules[-1].look == UNLIT else NO_DATA
        # Where the standard letters a whole list, "no data" is its first item.
        if self.unknown is NO_DATA and rules[-1].item:
            self.unknown = NO_DATA.at("a")

    @property
    def rows(self) -> tuple[Rule[State], ...]:
        return self.rules if self.unknown is self.rules[-1] else (self.unknown, *self.rules)

    def clause_of(self, rule: Rule[State]) -> str:
        return rule.item if rule.item.startswith("§") else self.clause + rule.item


def winner(table: Table[State], state: State | None) -> Rule[State]:
    return table.unknown if state is None else next(rule for rule in table.rules if rule.holds(state))


class Basis(NamedTuple):
    table: Table[Any]
    state: object


@frozen
class Paint:
    """How one piece of a symbol is to be drawn."""

    look: Look
    form: str = ""
    """Which of its shapes the piece takes, or its text."""
    words: str = ""
    """The state that gave it this colour."""
    other_form: str = ""
    """Takes turns with `form`, a second each."""
    ink: Colour | None = None
    """That of a text whose ground has the colour; with none, the text itself has it."""
    basis: Basis | None = field(default=None, eq=False, repr=False)
    """What it was worked out from. A change that leaves the look alone needs no repaint."""

    def form_in(self, phase: int) -> str:
        return self.other_form if self.other_form and phase >= 2 else self.form


Paints = dict[str | int, Paint]
"""By piece; a section's tracks go by their index."""


def paint_by(table: Table[State], state: State | None, form: str = "", ink: Colour | None = None) -> Paint:
    rule = winner(table, state)
    return Paint(rule.look, form, rule.words, ink=ink, basis=Basis(table, state))
