"""The wording of a formula: `{slot}`, `[optional words]` and `(one|other)`.

Speech is compared word by word, with no letter case, Polish letters, punctuation or filler words.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from attrs import frozen

from nastawnia.language import fold

LONGEST_SPEECH = 400

_SLOTS = {
    "train": r"\w+ ",
    "arrived": r"\w+ ",
    "after": r"\w+ ",
    "trains": r"\w+ (?:i \w+ |\w*\d\w* )+",
    "time": r"\d{1,2} \d{1,2} ",
    "track": r"\w*\d\w* ",
    "count": r"\w+ ",
    "speed": r"\d{1,3} ",
    "minutes": r"\d{1,3} ",
    "km": r"\d+ (?:\d+ )?",
    "digits": r"\d ?\d ",
    **dict.fromkeys(("from", "to", "post", "name"), r"(?:\w+ ){1,5}?"),
    **dict.fromkeys(("element", "reason", "text"), r"(?:\w+ )+?"),
}
SUFFIXES = "words"
"""The slot for the words after a train's number."""


class Slot(NamedTuple):
    name: str


class Choice(NamedTuple):
    ways: tuple[tuple["Piece", ...], ...]
    optional: bool


Piece = str | Slot | Choice


class Speech:
    """A text as plain words, each of which remembers its place."""

    def __init__(self, text: str, fillers: Collection[str]) -> None:
        self.text, self.plain = text, ""
        self._starts: dict[int, int] = {}
        self._ends: dict[int, int] = {}
        for found in re.finditer(r"\w+", text):
            if (word := fold(found[0])) not in fillers:
                self._starts[len(self.plain)] = found.start()
                self.plain += word + " "
                self._ends[len(self.plain)] = found.end()

    def as_typed(self, start: int, end: int) -> str:
        return self.text[self._starts[start] : self._ends[end]] if start < end else ""


def _parse(tokens: Iterator[str], closing: str) -> tuple[tuple[Piece, ...], ...]:
    ways: list[list[Piece]] = [[]]
    for token in tokens:
        if token == closing:
            return tuple(map(tuple, ways))
        if token == "|":
            ways.append([])
        elif token in "([":
            ways[-1].append(Choice(_parse(tokens, ")" if token == "(" else "]"), optional=token == "["))
        elif token[1:-1] in (*_SLOTS, SUFFIXES) and token[0] == "{":
            ways[-1].append(Slot(token[1:-1]))
        elif token[0] in "{})]":
            raise ValueError(token)
        else:
            ways[-1].append(token)
    if closing:
        raise ValueError(closing)
    return tuple(map(tuple, ways))


def _slots(pieces: tuple[Piece, ...], *, needed: bool = False) -> Iterator[str]:
    for piece in pieces:
        if isinstance(piece, Slot):
            yield piece.name
        elif isinstance(piece, Choice) and not needed:
            yield from (name for way in piece.ways for name in _slots(way))


def _always(piece: Piece) -> set[str]:
    if isinstance(piece, Choice) and not piece.optional:
        return set.intersection(*(set().union(*map(_always, way)) for way in piece.ways))
    return {piece.name} if isinstance(piece, Slot) else set()


@frozen
class Pattern:
    root: Choice
    fillers: frozenset[str]
    suffixes: tuple["Pattern", ...] = ()

    @classmethod
    def of(cls, text: str, fillers: frozenset[str], suffixes: tuple["Pattern", ...] = ()) -> "Pattern":
        """Raises ValueError, with the token that is wrong or missing."""
        tokens = re.findall(r"\{\w*\}|[()\[\]|{}]|[^()\[\]|{}]+", text)
        return cls(Choice(_parse(iter(tokens), ""), optional=False), fillers, suffixes)

    @property
    def slots(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(_slots((self.root,))))

    @cached_property
    def needs(self) -> tuple[str, ...]:
        """The slots that no way of saying it leaves out."""
        return tuple(name for name in self.slots if name in _always(self.root) and name != SUFFIXES)

    def compose(self, values: Mapping[str, str]) -> str:
        """A value that is missing shows as an ellipsis."""
        return re.sub(r" (?=[,.:])", "", " ".join(self._spoken(self.root, values).split()))

    def match(
        self, speech: Speech, start: int = 0, *, whole: bool = True
    ) -> tuple[dict[str, str], int] | None:
        """The values as they were typed, and where the match ends."""
        found = (self._regex.fullmatch if whole else self._regex.match)(speech.plain, start)
        if found is None:
            return None
        filled = (group for group, value in found.groupdict().items() if value)
        return {
            group.rstrip("0123456789"): speech.as_typed(*found.span(group)) for group in filled
        }, found.end()

    def _spoken(self, piece: Piece, values: Mapping[str, str]) -> str:
        if isinstance(piece, Slot):
            return values.get(piece.name) or ("" if piece.name == SUFFIXES else "…")
        if not isinstance(piece, Choice):
            return piece

        def is_given(way: tuple[Piece, ...]) -> bool:
            needed = [name for name in _slots(way, needed=True) if name != SUFFIXES]
            return all(values.get(name) for name in needed) and (bool(needed) or not piece.optional)

        way = next(filter(is_given, piece.ways), () if piece.optional else piece.ways[0])
        return "".join(self._spoken(each, values) for each in way)

    @cached_property
    def _regex(self) -> re.Pattern[str]:
        return re.compile(self._source(self.root, []))

    def _source(self, piece: Piece, groups: list[str] | None) -> str:
        if isinstance(piece, Choice):
            ways = ("".join(self._source(each, groups) for each in way) for way in piece.ways)
            return f"(?:{'|'.join(ways)})" + "?" * piece.optional
        if not isinstance(piece, Slot):
            return Speech(piece, self.fillers).plain
        inner = _SLOTS.get(piece.name) or (
            f"(?:{'|'.join(each._source(each.root, None) for each in self.suffixes)}){{0,4}}"
        )
        if groups is None:
            return f"(?:{inner})"
        groups.append(piece.name)
        return f"(?P<{piece.name}{len(groups)}>{inner})"
