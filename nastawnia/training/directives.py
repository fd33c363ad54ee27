"""Reads the directives that do something to a shift. Scripts and the events of exercises share them."""

from collections import Counter
from collections.abc import Callable
from typing import Generic, TypeVar

from nastawnia.interlocking.blocks.moves import MOVES
from nastawnia.interlocking.layout.elements import BlockType, Line
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.routes.journeys import first_signal
from nastawnia.interlocking.timers import milliseconds
from nastawnia.interlocking.timetable import Service
from nastawnia.language import Message, fold, suggestion
from nastawnia.simulation import inputs
from nastawnia.simulation.faults import LINK, faults_of
from nastawnia.simulation.ground import actions_of
from nastawnia.simulation.instructions import Instruction
from nastawnia.stations.fields import choice, fail, number, text, whole
from nastawnia.stations.names import any_name, outer_line_name, section_name
from nastawnia.stations.timetable_file import train_number
from nastawnia.stations.yaml_nodes import Node
from nastawnia.training.happenings import HAPPENINGS
from nastawnia.training.paper.books import ACROSS, ARRIVALS, DEPARTURES
from nastawnia.training.rulebook.reader import rulebook_from
from nastawnia.training.rulebook.terms import Book
from nastawnia.training.telephone.calls import pairs_in

T = TypeVar("T")

LONGEST_WAIT = 7 * 24 * 3600
CALLS, BOOKS = "calls", "books"
MANUAL, AUTO = "manual", "auto"

Forms = dict[str, tuple[str, Callable[..., T]]]
"""For each first word: how the rest is written, and what reads it."""


def duration(word: Node) -> int:
    return milliseconds(number(0, LONGEST_WAIT)(word))


def words_of(line: int, typed: str) -> list[Node]:
    return [Node(line, word) for word in typed.partition("#")[0].split()]


def joined(words: list[Node]) -> str:
    return " ".join(map(text, words))


def _fitted(wanted: list[str], words: list[Node]) -> list[Node] | None:
    """A word in capitals stands for a value, and one that ends with dots for several."""
    for index, each in enumerate(wanted):
        if each.endswith("...") and len(words) >= len(wanted):
            end = len(words) - len(wanted) + index + 1
            words = [*words[:index], Node(words[index].line, joined(words[index:end])), *words[end:]]
    fits = len(words) == len(wanted) and all(
        not each.islower() or fold(text(word)) == each for each, word in zip(wanted, words, strict=True)
    )
    return words if fits else None


class Grammar(Generic[T]):
    def __init__(self, forms: Forms[T], unknown: str) -> None:
        self.forms, self._unknown = forms, unknown

    def read(self, words: list[Node]) -> T:
        first, *rest = words
        if (name := fold(text(first))) not in self.forms:
            fail(first, Message(self._unknown, name=first.text, hint=suggestion(name, list(self.forms))))
        usage, read = self.forms[name]
        forms = usage.split(" | ")
        fitted = next((found for form in forms if (found := _fitted(form.split(), rest)) is not None), None)
        if fitted is None:
            fail(
                first,
                Message("write it as: {usage}", usage=tuple(f"{name} {form}".strip() for form in forms)),
            )
        return read(*fitted)


def name_or_station(layout: Layout, word: Node) -> str:
    """A lone station goes by `station`, unless one of its elements does."""
    if fold(text(word)) == "station" and not layout.is_area and layout.find(text(word)) is None:
        return STATION
    return any_name(layout)(word)


class Directives:
    def __init__(self, layout: Layout, rulebook: str = "") -> None:
        self._layout, self._rulebook = layout, rulebook
        self._line, section = outer_line_name(layout), section_name(layout)
        self.forms: Forms[inputs.Input] = {
            "!occupy": ("SECTION", lambda name: inputs.Vehicle(section(name), present=True)),
            "!clear": ("SECTION", lambda name: inputs.Vehicle(section(name), present=False)),
            "!fault": ("NAME KIND", self.fault),
            "!repair": ("NAME", lambda name: inputs.Repair(self._fallible(name))),
            "!neighbour": ("LINE CODE", self._far_end),
            "!neighbours": ("auto", lambda _auto: inputs.NeighboursAnswer()),
            "!train": ("NUMBER from LINE | NUMBER from LINE to LINE", self._train),
            "!delay": (
                "NUMBER SECONDS",
                lambda word, seconds: inputs.Delay(train_number(word), duration(seconds)),
            ),
            "!ground": ("NAME ACTION", self._ground),
            "!driver": ("NUMBER INSTRUCTION | NUMBER number NEW | NUMBER divide NEW METRES", self._instruct),
            "!call": ("PARTY TEXT...", lambda party, words: inputs.Say(text(party), text(words))),
            "!radio": (
                "PARTY TEXT...",
                lambda party, words: inputs.Say(text(party), text(words), radio=True),
            ),
            "!readback": ("PARTY", lambda party: inputs.ReadBack(text(party))),
            "!hear": ("PARTY TEXT...", lambda party, words: inputs.Prompt(text(party), text(words))),
            "!order": ("FORM NUMBER KEY=VALUE...", self._order),
            "!entry": ("BOOK KEY=VALUE...", self._entry),
            "!strike": ("BOOK ROW...", self._strike),
            "!plate": ("NAME PLATE | NAME PLATE off", self._plate),
            "!note": ("NAME | NAME TEXT...", self._note),
            f"!{CALLS}": (
                f"{MANUAL} | {AUTO}",
                lambda how: inputs.SetLevel(CALLS, fold(text(how)) == MANUAL),
            ),
            f"!{BOOKS}": (
                f"{MANUAL} | {AUTO}",
                lambda how: inputs.SetLevel(BOOKS, fold(text(how)) == MANUAL),
            ),
            "!happen": ("KIND SUBJECT | KIND SUBJECT NUMBER", self._happen),
        }

    def fault(self, word: Node, kind: Node) -> inputs.Fail:
        name = self._fallible(word)
        return inputs.Fail(name, choice(faults_of(self._layout, name))(kind))

    def _ground(self, word: Node, action: Node) -> inputs.Ground:
        name = name_or_station(self._layout, word)
        if not (actions := actions_of(self._layout, name)):
            fail(word, Message("there is nothing to do on the ground at {name}", name=name))
        return inputs.Ground(name, choice(actions)(action))

    def _instruct(
        self, word: Node, order: Node, new: Node | None = None, length: Node | None = None
    ) -> inputs.Radio:
        instruction = choice(Instruction)(order)
        if new is None and instruction in (Instruction.NUMBER, Instruction.DIVIDE):
            usage = ("!driver NUMBER number NEW", "!driver NUMBER divide NEW METRES")
            fail(order, Message("write it as: {usage}", usage=usage))
        metres = number(5, 2000)(length) if length else 0
        return inputs.Radio(train_number(word), instruction, train_number(new) if new else "", metres)

    def _fallible(self, word: Node) -> str:
        name = LINK if fold(text(word)) == LINK else name_or_station(self._layout, word)
        if not faults_of(self._layout, name):
            fail(word, Message("{name} has no equipment that can fail", name=name))
        return name

    def _far_end(self, word: Node, code: Node) -> inputs.FarEnd:
        line = self._layout.get(self._line(word), Line)
        if line.block is BlockType.NONE:
            fail(word, Message("line {name} has no block", name=line.name))
        return inputs.FarEnd(line.name, choice(MOVES[line.block])(code))

    def _train(
        self, word: Node, _from: Node, line: Node, _to: Node | None = None, end: Node | None = None
    ) -> inputs.AddTrain:
        if first_signal(self._layout, self._line(line)) is None:
            fail(line, Message("no signal guards the way in from line {name}", name=self._line(line)))
        return inputs.AddTrain(
            Service(train_number(word), self._line(line), self._line(end) if end else None)
        )

    def _order(self, name: Node, train: Node, rest: Node) -> inputs.Issue:
        forms = rulebook_from(self._rulebook).forms
        form = forms[choice(forms)(name)]
        return inputs.Issue(form.name, train_number(train), _pairs(rest, text(rest), list(form.fields)))

    def _page(self, book: Book, rest: Node) -> tuple[str, str]:
        """The page, if the book has several, and what follows it."""
        first, _, after = text(rest).partition(" ")
        if book is Book.REGISTER:
            # In a class, a line between two posts has a register too.
            line = self._layout.find(first) or ""
            return line if line in self._layout.approaches else self._line(Node(rest.line, first)), after
        return (
            (choice((ARRIVALS, DEPARTURES))(Node(rest.line, first)), after)
            if book is Book.ROUTES
            else ("", text(rest))
        )

    def _entry(self, name: Node, rest: Node) -> inputs.Write:
        book = choice(Book)(name)
        page, typed = self._page(book, rest)
        values = dict(
            _pairs(rest, typed, [*rulebook_from(self._rulebook).books[book].columns, "train", ACROSS, "row"])
        )
        row = values.pop("row", None)
        index = None if row is None else 0 if fold(row) == "new" else whole(1, 100_000)(Node(rest.line, row))
        return inputs.Write(book, page, tuple(values.items()), index)

    def _strike(self, name: Node, rest: Node) -> inputs.Strike:
        book = choice(Book)(name)
        page, typed = self._page(book, rest)
        row, _, column = typed.partition(" ")
        columns = choice((*rulebook_from(self._rulebook).books[book].columns, ACROSS))
        return inputs.Strike(
            book, page, whole(1, 100_000)(Node(rest.line, row)), column and columns(Node(rest.line, column))
        )

    def _plate(self, name: Node, plate: Node, off: Node | None = None) -> inputs.Plate:
        return inputs.Plate(
            any_name(self._layout)(name), choice(rulebook_from(self._rulebook).plates)(plate), on=off is None
        )

    def _note(self, name: Node, words: Node | None = None) -> inputs.Note:
        return inputs.Note(any_name(self._layout)(name), text(words) if words else "")

    def _happen(self, kind: Node, subject: Node, value: Node | None = None) -> inputs.Happen:
        return inputs.Happen(
            choice(HAPPENINGS)(kind), text(subject), str(whole(1, 300)(value)) if value else ""
        )


def _pairs(node: Node, typed: str, known: list[str]) -> inputs.Values:
    pairs = pairs_in(typed)
    if not pairs or not pairs[0][0]:
        fail(node, Message("write it as: {usage}", usage=tuple(f"{key}=…" for key in known)))
    for key in (key for key, count in Counter(key for key, _value in pairs).items() if count > 1):
        fail(node, Message("{key} is given twice", key=key))
    return tuple((choice(known)(Node(node.line, key)), value) for key, value in pairs)
