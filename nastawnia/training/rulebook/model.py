"""A rulebook, once it is read."""

from attrs import frozen

from nastawnia.language import fold
from nastawnia.training.rulebook.pattern import Pattern
from nastawnia.training.rulebook.terms import Act, Book, Grade, Role, Rule, Suffix
from nastawnia.training.words import Words

ORDER_FIELDS = (
    *("at", "km", "speed", "reason", "exit", "entry", "after", "void", "last"),
    *("closed", "left", "shunt", "return", "other"),
)
TIMES = ("answer", "report", "notify", "record", "request_ahead", "keepers_valid", "overdue", "headway")


@frozen
class Formula:
    id: str
    acts: tuple[Act, ...]
    to: tuple[Role, ...]
    """Whom the dispatcher may say it to. With none, only others say it."""
    pattern: Pattern
    gloss: str
    """Its meaning, in English."""
    clause: str
    """Empty where the rulebook prescribes no wording."""
    read_back: bool

    @property
    def is_plain(self) -> bool:
        """It is about one train at most, so the other parties can use it."""
        return not {"trains", "arrived"} & set(self.pattern.needs)


@frozen
class Addition:
    """Words after a train's number."""

    id: str
    means: Suffix
    pattern: Pattern
    gloss: str


@frozen
class Clause:
    clause: str
    grade: Grade
    what: Words
    should: Words


@frozen
class Box:
    text: Words
    fields: tuple[str, ...]


@frozen
class Form:
    name: str
    title: Words
    clause: str
    boxes: tuple[Box, ...]

    @property
    def fields(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for box in self.boxes for name in box.fields))


@frozen
class Ruling:
    """How a book's pages are laid out."""

    title: Words
    clause: str
    columns: dict[str, Words]


@frozen(eq=False)
class Rulebook:
    name: str
    title: Words
    fillers: frozenset[str]
    subjects: tuple[str, ...]
    read_back: str
    radio_endings: tuple[str, ...]
    formulae: dict[str, Formula]
    additions: dict[str, Addition]
    rules: dict[Rule, Clause]
    points: dict[Grade, int]
    times: dict[str, int]
    """Milliseconds."""
    forms: dict[str, Form]
    fields: dict[str, Words]
    books: dict[Book, Ruling]
    plates: dict[str, Words]

    def formula(self, name: str) -> Formula | None:
        return next((each for each in self.formulae.values() if fold(each.id) == fold(name)), None)

    def saying(self, act: Act) -> Formula:
        return next(each for each in self.formulae.values() if each.acts == (act,) and each.is_plain)

    def said_to(self, role: Role) -> list[Formula]:
        return [each for each in self.formulae.values() if role in each.to]
