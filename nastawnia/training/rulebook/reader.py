"""Reads a rulebook. A user's own is laid over JSK-R1, so it gives only what differs."""

import re
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from nastawnia.language import Message, fold
from nastawnia.stations.fields import (
    Fields,
    Findings,
    choice,
    fail,
    items,
    pairs,
    text,
    top_level,
    truth,
    whole,
    word,
)
from nastawnia.stations.text import read_text
from nastawnia.stations.yaml_nodes import Node, parse_yaml
from nastawnia.training.rulebook.model import (
    ORDER_FIELDS,
    TIMES,
    Addition,
    Box,
    Clause,
    Form,
    Formula,
    Rulebook,
    Ruling,
)
from nastawnia.training.rulebook.pattern import Pattern
from nastawnia.training.rulebook.terms import Act, Book, Grade, Role, Rule, Suffix
from nastawnia.training.words import SECOND, words

K = TypeVar("K")
T = TypeVar("T")

FORMAT = 1
MAX_BRACKETS = 100
BUNDLED = Path(__file__).with_name("jsk-r1.yaml")

_TABLES = ["formulae", "additions", "rules", "points", "times", "forms", "fields", "books", "plates"]
_ACTED_ON = {"train", "after", "element", "minutes", "speed", "digits"}
_KEYS = ["name", "title", "fillers", "subjects", "read_back", "radio_endings", *_TABLES]


def one_or_more(read: Callable[[Node], T]) -> Callable[[Node], tuple[T, ...]]:
    return lambda node: tuple(map(read, [node] if node.children is None else items(node)))


@lru_cache(maxsize=4)
def rulebook_from(own: str = "", path: Path = Path("rulebook")) -> Rulebook:
    """`own` is the text of a user's rulebook. Raises BadFileError."""
    findings = Findings(path)
    with findings.stage():
        layers = [top_level(parse_yaml(BUNDLED, read_text(BUNDLED)), FORMAT, _KEYS)]
        layers += [top_level(parse_yaml(path, own), FORMAT, _KEYS, findings)] if own else []
        layers[-1].need("name", text)
        rulebook = _Reader(findings, layers).read()
        said = {each.acts for each in rulebook.formulae.values() if each.is_plain}
        for act in (each for each in Act if (each,) not in said and not findings.errors):
            findings.error(1, Message("no formula means {act}", act=act))
    return rulebook


class _Reader:
    def __init__(self, findings: Findings, layers: list[Fields]) -> None:
        self._findings, self._layers = findings, layers
        self._fillers = frozenset(map(fold, self._last("fillers", one_or_more(word))))
        self._suffixes: tuple[Pattern, ...] = ()

    def read(self) -> Rulebook:
        additions = self._table("additions", word, self._addition)
        self._suffixes = tuple(each.pattern for each in additions.values())
        return Rulebook(
            name=self._last("name", text),
            title=self._last("title", words),
            fillers=self._fillers,
            subjects=tuple(map(fold, self._last("subjects", one_or_more(word)))),
            read_back=self._last("read_back", text),
            radio_endings=self._last("radio_endings", one_or_more(text)),
            formulae=self._table("formulae", word, self._formula),
            additions=additions,
            rules=self._table("rules", choice(Rule), self._clause),
            points=self._table("points", choice(Grade), lambda _grade, node: whole(0, 100)(node)),
            times=self._table("times", choice(TIMES), lambda _key, node: whole(10, 7200)(node) * SECOND),
            forms=self._table("forms", word, _form),
            fields=self._table("fields", choice(ORDER_FIELDS), lambda _key, node: words(node)),
            books=self._table("books", choice(Book), _ruling),
            plates=self._table("plates", word, lambda _key, node: words(node)),
        )

    def _last(self, key: str, read: Callable[[Node], T]) -> T:
        return next(layer for layer in reversed(self._layers) if key in layer).need(key, read)

    def _table(self, key: str, name: Callable[[Node], K], read: Callable[[K, Node], T]) -> dict[K, T]:
        table: dict[K, T] = {}
        for layer in self._layers:
            # Fields refuses a key that is given twice.
            for named, node in pairs(layer.need(key, Fields).node) if key in layer else ():
                with self._findings.carrying_on():
                    # An entry replaces the one of its name in any letter case.
                    typed = name(named)
                    same = next((each for each in table if fold(str(each)) == fold(str(typed))), typed)
                    table[same] = read(same, node)
        return table

    def _pattern(self, node: Node) -> Pattern:
        if (count := len(re.findall(r"[(\[{]", text(node)))) > MAX_BRACKETS:
            fail(
                node,
                Message("it has {count} brackets, and the limit is {limit}", count=count, limit=MAX_BRACKETS),
            )
        try:
            return Pattern.of(text(node), self._fillers, self._suffixes)
        except ValueError as error:
            fail(node, Message("{token} is unknown, unmatched or missing", token=str(error)))

    def _addition(self, name: str, node: Node) -> Addition:
        fields = Fields(node, ["means", "text", "en"])
        means = fields.get("means", choice(Suffix), Suffix.OTHER)
        return Addition(name, means, fields.need("text", self._pattern), fields.get("en", text, ""))

    def _formula(self, name: str, node: Node) -> Formula:
        fields = Fields(node, ["means", "to", "text", "en", "clause", "read_back"])
        formula = Formula(
            name,
            fields.need("means", one_or_more(choice(Act))),
            fields.get("to", one_or_more(choice(Role)), ()),
            fields.need("text", self._pattern),
            fields.get("en", text, ""),
            fields.get("clause", text, ""),
            fields.get("read_back", truth, "clause" in fields),
        )
        given = {"train" if each == "trains" else each for each in formula.pattern.needs}
        for act in formula.acts if len(self._layers) > 1 else ():
            wanted = set(rulebook_from().saying(act).pattern.needs)
            for slot in sorted(wanted & _ACTED_ON - given):
                fail(node, Message("the key {key} is missing", key=slot))
        return formula

    def _clause(self, rule: Rule, node: Node) -> Clause:
        """A user's rulebook may change a rule's clause or grade alone."""
        keys = ["clause", "grade", "what", "should"]
        usual = Fields(self._layers[0].need("rules", Fields).need(rule, lambda each: each), keys)
        own = Fields(node, keys)

        def value(key: str, read: Callable[[Node], T]) -> T:
            return (own if key in own else usual).need(key, read)

        return Clause(
            value("clause", text), value("grade", choice(Grade)), value("what", words), value("should", words)
        )


def _form(name: str, node: Node) -> Form:
    fields = Fields(node, ["title", "clause", "boxes"])
    boxes = (Fields(each, ["text", "fields"]) for each in fields.need("boxes", items))
    return Form(
        name,
        fields.need("title", words),
        fields.get("clause", text, ""),
        tuple(
            Box(each.need("text", words), each.get("fields", one_or_more(choice(ORDER_FIELDS)), ()))
            for each in boxes
        ),
    )


def _ruling(book: Book, node: Node) -> Ruling:
    fields = Fields(node, ["title", "clause", "columns"])
    columns = {fold(word(key)): words(value) for key, value in fields.need("columns", pairs)}
    if missing := [each for each in _NEEDED[book] if each not in columns]:
        fail(node, Message("the key {key} is missing", key=missing[0]))
    return Ruling(fields.need("title", words), fields.get("clause", text, ""), columns)


_NEEDED = {
    Book.REGISTER: ("odd", "even", "track", "permission", "departed", "arrived", "remarks", "keepers"),
    Book.ROUTES: ("train", "neighbour", "track", "signal", "done", "remarks"),
    Book.FAULTS: ("time", "element", "fault", "counter", "notified", "repaired"),
    Book.WARNINGS: ("number", "from", "place", "speed", "reason", "revoked"),
}
"""The columns that the marking reads, or that are filled in automatically."""
