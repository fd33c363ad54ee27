"""Puts a formula into words, and finds the formula in words."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise

from attrs import frozen

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.layout.posts import SEPARATOR
from nastawnia.language import Message, fold
from nastawnia.training.duty import Duty
from nastawnia.training.office import Party, Side
from nastawnia.training.paper.books import not_one_of
from nastawnia.training.rulebook.model import Formula, Rulebook
from nastawnia.training.rulebook.pattern import SUFFIXES, Speech
from nastawnia.training.rulebook.terms import Act, Role, Suffix
from nastawnia.training.telephone.parties import is_own
from nastawnia.training.words import clock, is_named, time_in

ADDITIONS = "with"
"""The key that names the words after a train's number."""

_OF_THE_OPEN_TRACK = (Act.SINGLE_LINE, Act.ASK_SINGLE_LINE)
_TRACK = ("tor", "toru", "torze")
_LETTERS = tuple("aiouwz")
_NOUNS = ("semafor", "tarcz", "szlak", "sygnalizator", "tor")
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
    values |= {"from": f"stacji {own}", "to": f"stacji {geography.lines[line].neighbour}"}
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


def _words(duty: Duty, text: str) -> list[str]:
    words = (each.strip(",.;:!?()") for each in text.split())
    return [each for each in words if fold(each) not in duty.rulebook.fillers]


def tracks_in(duty: Duty, text: str) -> list[str]:
    """The numbers that follow the word "tor"."""
    return [number for before, number in pairwise(_words(duty, text)) if fold(before) in _TRACK]


def names_in(duty: Duty, text: str) -> list[str]:
    """The elements, sections and posts that a sentence names, the likeliest first."""
    layout, words, tracks = duty.layout, _words(duty, text), tracks_in(duty, text)
    named = [each.section for each in layout.tracks if each.number in tracks]
    if named:
        words = [each for each in words if each not in tracks]
    # Polish has words of one letter, as signals have names.
    meant = (
        word
        for before, word in pairwise(["", *words])
        if word not in _LETTERS or len(words) == 1 or fold(before).startswith(_NOUNS)
    )
    own = [post + SEPARATOR for post, each in duty.state.seats.items() if post and each.holder == duty.acting]
    named += (name for word in meant for post in ("", *own) if (name := layout.find(post + word)) is not None)
    towards = [name for name, each in duty.geography.lines.items() if is_named(text, each.neighbour)]
    named = (
        [
            each
            for each in towards
            if duty.geography.number(each) in tracks and duty.geography.other_track(each)
        ]
        + named
        + towards
    )
    named += (name for name, post in layout.posts.items() if is_named(text, post.title))
    return named + [duty.geography.line_of[name] for name in named if name in duty.geography.line_of]


def element_in(duty: Duty, call: Call, known: Iterable[str], otherwise: str | None = None) -> str:
    """Which of these the call names. Being asked which one is meant costs nothing."""
    known, spoken = {each for each in known if is_own(duty, each)}, call.values.get("element", "")
    if (found := next((name for name in names_in(duty, spoken) if name in known), otherwise)) is None:
        raise RefusalError(Message("{text} names nothing that this concerns", text=spoken))
    return found


def check_subject(duty: Duty, call: Call) -> None:
    """A notice in free words has to say what it is about."""
    words = re.findall(r"\w+", fold(call.values.get("text", "")))
    if Act.NOTICE in call.formula.acts and not any(each.startswith(duty.rulebook.subjects) for each in words):
        raise RefusalError(Message("they do not understand: say what has happened, or choose a formula"))
