"""Puts a formula into words, and finds the formula in words."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise

from attrs import frozen

from nastawnia.interlocking.box import RefusalError
from nastawnia.language import Message, fold
from nastawnia.training.duty import Duty, malformed
from nastawnia.training.office import Party, Side
from nastawnia.training.paper.books import not_one_of
from nastawnia.training.rulebook.model import Formula, Rulebook
from nastawnia.training.rulebook.pattern import SUFFIXES, Speech
from nastawnia.training.rulebook.terms import Act, Role, Suffix
from nastawnia.training.words import clock, time_in

ADDITIONS = "with"
"""The key that names the words after a train's number."""

_OF_THE_OPEN_TRACK = (Act.SINGLE_LINE, Act.ASK_SINGLE_LINE)
_TRACK = ("tor", "toru", "torze")
_DEFAULTED = ("time", "from", "to", "track", "post", "name", "count")


@frozen
class Call:
    party: Party
    formula: Formula
    values: Mapping[str, str]
    text: str
    ours: bool
    line: str = ""
    suffixes: frozenset[Suffix] = frozenset()
    radio: bool = False

    @property
    def side(self) -> Side:
        return Side.US if self.ours else Side.THEM

    @property
    def trains(self) -> list[str]:
        if "trains" in self.values:
            words = dict.fromkeys(re.findall(r"\w+", self.values["trains"]))
            return [each for each in words if fold(each) not in ("i", "numer", "nr")]
        return [self.values["train"]] if "train" in self.values else []

    def time(self, now: int) -> int | None:
        return time_in(self.values.get("time", ""), now)


def pairs_in(text: str) -> list[tuple[str, str]]:
    """`key=value` pairs. A value runs up to the next key, and what comes before the first has no key."""
    first, *rest = re.split(r"(?:^|\s)(\w+)=", text)
    pairs = [(fold(key), value.strip()) for key, value in zip(rest[::2], rest[1::2], strict=True)]
    return [("", first.strip())] * bool(first.strip()) + pairs


def defaults(duty: Duty, party: Party, formula: Formula, line: str = "") -> dict[str, str]:
    """What the dispatcher need not say: the time, and the names of the two posts."""
    values = {"time": clock(duty.now)}
    if party.role is Role.DRIVER:
        values["train"] = party.name
    if party.role not in (Role.NEIGHBOUR, Role.KEEPERS):
        return values
    geography, line = duty.geography, line or party.name
    if formula.acts[0] in _OF_THE_OPEN_TRACK and duty.lines[line].closed:
        line = geography.other_track(line) or line
    own = duty.layout.post_of(line).title
    values |= {"from": own, "to": geography.lines[line].neighbour}
    values["post"] = (
        f"Stacja {own}" if formula.acts[0] in (Act.POST_OPEN, Act.POST_CLOSED) else f"stacji {own}"
    )
    if formula.acts[0] is Act.SIGNAL_VOID:
        values["name"] = own
    if formula.acts[0] in (Act.SINGLE_LINE, Act.TWO_WAY) and (last := duty.lines[line].last):
        values |= {"arrived": last.train, "time": clock(last.left or 0)}
    if geography.other_track(line):
        values["track"] = geography.number(line)
    return values


def compose(rulebook: Rulebook, formula: Formula, values: Mapping[str, str]) -> str:
    """Raises RefusalError for an addition that the rulebook lacks."""
    filled = dict(values)
    if numbers := [each for each in re.findall(r"\w+", filled.get("trains", "")) if fold(each) != "i"]:
        filled |= {"trains": " i ".join(f"numer {each}" for each in numbers), "count": str(len(numbers))}
    additions = []
    for name in filled.get(ADDITIONS, "").replace(",", " ").split():
        if fold(name) not in rulebook.additions:
            raise not_one_of(name, list(rulebook.additions))
        additions.append(rulebook.additions[fold(name)].pattern.compose(filled))
    filled[SUFFIXES] = " ".join(additions) or filled.get(SUFFIXES, "")
    return formula.pattern.compose(filled)


def spelt_out(duty: Duty, party: Party, line: str, typed: str, formulae: Iterable[Formula]) -> str:
    """`F1a 44101` as its sentence. Any other text stays as it is. Raises RefusalError."""
    name, _, rest = typed.partition(" ")
    formula = next((each for each in formulae if fold(each.id) == fold(name)), None)
    if formula is None:
        return typed
    values, slots = defaults(duty, party, formula, line), formula.pattern.slots
    of_additions = (slot for each in duty.rulebook.additions.values() for slot in each.pattern.slots)
    known = [*dict.fromkeys((*slots, *((ADDITIONS, *of_additions) if SUFFIXES in slots else ())))]
    unfilled = [each for each in slots if each not in (*values, *_DEFAULTED, SUFFIXES)]
    blanks = formula.pattern.compose(values).count("…")
    needed = (each for each in unfilled if formula.pattern.compose(values | {each: "x"}).count("…") < blanks)
    unnamed = next(needed, next(iter((*unfilled, *slots)), ""))
    for key, value in pairs_in(rest):
        if (key or unnamed) not in known:
            raise not_one_of(key or value, [each for each in known if each != SUFFIXES])
        values[key or unnamed] = value
    text = compose(duty.rulebook, formula, values)
    if "…" in text:
        raise RefusalError(Message("something is missing: {text}", text=text))
    return text


def understand(
    rulebook: Rulebook, text: str, formulae: Iterable[Formula]
) -> tuple[Formula, dict[str, str]] | None:
    speech = Speech(text, rulebook.fillers)
    for formula in formulae:
        if found := formula.pattern.match(speech):
            return formula, found[0]
    return None


def additions_in(rulebook: Rulebook, words: str) -> tuple[frozenset[Suffix], dict[str, str]]:
    speech, start = Speech(words, rulebook.fillers), 0
    suffixes: set[Suffix] = set()
    values: dict[str, str] = {}
    while start < len(speech.plain):
        found = (
            (each, each.pattern.match(speech, start, whole=False)) for each in rulebook.additions.values()
        )
        matches = [(match[1], each.means, match[0]) for each, match in found if match]
        end, means, slots = max(
            matches, key=lambda each: each[0], default=(speech.plain.index(" ", start) + 1, Suffix.OTHER, {})
        )
        start = end
        suffixes.add(means)
        values |= slots
    return frozenset(suffixes), values


def is_named(spoken: str, name: str) -> bool:
    """Polish bends the ends of names: Olszyny, z Olszyn; Lipnik, do Lipnika; Borowiec, do Borowca."""
    heard = re.findall(r"\w+", fold(spoken))
    stems = (each[: max(3, len(each) - 3)] for each in re.findall(r"\w+", fold(name)))
    return all(any(word.startswith(stem) for word in heard) for stem in stems)


def element_in(duty: Duty, call: Call, known: Iterable[str], otherwise: str | None = None) -> str:
    """Which of these the call names, in any sentence."""
    layout, known, spoken = duty.layout, list(known), call.values.get("element", "")
    words = [spoken, *(each.strip(",.;:!?()") for each in spoken.split())]
    tracks = [number for before, number in pairwise(words[1:]) if fold(before) in _TRACK]
    named = [each.section for each in layout.tracks if each.number in tracks]
    named += (name for word in words if word not in tracks and (name := layout.find(word)) is not None)
    named += (
        name
        for name in known
        if name in duty.lines and is_named(spoken, duty.geography.lines[name].neighbour)
    )
    named += (name for name, post in layout.posts.items() if is_named(spoken, post.title))
    named += (duty.geography.line_of[name] for name in list(named) if name in duty.geography.line_of)
    if (found := next((name for name in named if name in known), otherwise)) is None:
        raise malformed(Message("{text} names nothing that this concerns", text=spoken))
    return found
