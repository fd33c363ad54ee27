"""Reads typed values out of YAML nodes, and gathers a file's problems so that they are reported together."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn, TypeVar

from nastawnia.language import Message, fold, suggestion
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.yaml_nodes import Node

T = TypeVar("T")
Word = TypeVar("Word", bound=str)

_TRUTH = {"true": True, "yes": True, "tak": True, "false": False, "no": False, "nie": False}
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_TIME = re.compile(r"(\d{1,2})[:.]([0-5]\d)(?:[:.]([0-5]\d))?", re.ASCII)


class FieldError(Exception):
    def __init__(self, line: int, cause: Message) -> None:
        self.line, self.cause = line, cause


def fail(node: Node, cause: Message) -> NoReturn:
    raise FieldError(node.line, cause)


class Findings:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.errors: list[Problem] = []
        self.warnings: list[Problem] = []

    def error(self, line: int, cause: Message) -> None:
        self.errors.append(Problem(self.path, line, cause))

    def warn(self, line: int, cause: Message) -> None:
        self.warnings.append(Problem(self.path, line, cause))

    @contextmanager
    def carrying_on(self) -> Iterator[None]:
        """Note a bad value and go on to the next entry."""
        try:
            yield
        except FieldError as error:
            self.error(error.line, error.cause)

    @contextmanager
    def stage(self) -> Iterator[None]:
        """Stop after this stage if it finds errors: the next would only report their echoes."""
        with self.carrying_on():
            yield
        if self.errors:
            raise BadFileError(*self.errors)


class Fields:
    """A mapping with a known set of keys, in any letter case."""

    def __init__(self, node: Node, known: Iterable[str] | None = None) -> None:
        self.node = node
        self._keys: dict[str, Node] = {}
        self._values: dict[str, Node] = {}
        for key, value in pairs(node):
            name = fold(text(key))
            if name in self._keys:
                fail(key, Message("{key} is given twice", key=key.text))
            self._keys[name], self._values[name] = key, value
        if known is not None:
            self.allow(known)

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def allow(self, known: Iterable[str]) -> None:
        known = list(known)
        for name, key in self._keys.items():
            if name not in known:
                hint = suggestion(name, known) or Message("; known here: {keys}", keys=tuple(known))
                fail(key, Message("unknown key {key}{hint}", key=key.text, hint=hint))

    def need(self, key: str, read: Callable[[Node], T]) -> T:
        if key not in self._values:
            fail(self.node, Message("the key {key} is missing", key=key))
        try:
            return read(self._values[key])
        except FieldError as error:
            raise FieldError(error.line, Message("{key}: {cause}", key=key, cause=error.cause)) from None

    def entries(self, key: str) -> list[Node]:
        return self.need(key, items) if key in self else []

    def get(self, key: str, read: Callable[[Node], T], default: T) -> T:
        return self.need(key, read) if key in self._values else default


def top_level(node: Node, version: int, known: Iterable[str]) -> Fields:
    """The version is read first, so that a newer file is not blamed for its newer keys."""

    def check_version(value: Node) -> None:
        if text(value) != str(version):
            fail(
                value,
                Message("this release reads format {known}, not {found}", known=version, found=value.text),
            )

    fields = Fields(node)
    fields.need("format", check_version)
    fields.allow(["format", *known])
    return fields


def _is_blank(node: Node) -> bool:
    return node.text in ("", "~", "null") or node.children == []


def pairs(node: Node) -> list[tuple[Node, Node]]:
    if _is_blank(node):
        return []
    if not node.is_mapping or node.children is None:
        fail(node, Message("keys and values are expected here, written as key: value"))
    return list(zip(node.children[::2], node.children[1::2], strict=True))


def items(node: Node) -> list[Node]:
    if _is_blank(node):
        return []
    if node.is_mapping or node.children is None:
        fail(node, Message("a list is expected here"))
    return node.children


def text(node: Node) -> str:
    if node.text is None:
        fail(node, Message("a single value is expected here"))
    if not node.text:
        fail(node, Message("the value is missing"))
    return " ".join(node.text.split())


def word(node: Node) -> str:
    """A name that can be typed in a command or a script."""
    name = text(node)
    if " " in name or "#" in name:
        fail(node, Message("the name {name} must not hold a space or #", name=name))
    return name


def truth(node: Node) -> bool:
    return _TRUTH[choice(_TRUTH)(node)]


def choice(options: Iterable[Word]) -> Callable[[Node], Word]:
    spellings = {fold(option): option for option in options}

    def read(node: Node) -> Word:
        if fold(text(node)) not in spellings:
            known = tuple(map(str, spellings.values()))
            hint = suggestion(text(node), list(known))
            fail(
                node, Message("{value} is not one of {known}{hint}", value=node.text, known=known, hint=hint)
            )
        return spellings[fold(text(node))]

    return read


def number(low: float, high: float) -> Callable[[Node], float]:
    def read(node: Node) -> float:
        typed = text(node).replace("\N{MINUS SIGN}", "-")
        if not _NUMBER.fullmatch(typed):
            fail(node, Message("{value} is not a number", value=typed))
        if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", typed):
            fail(
                node,
                Message("{value} is ambiguous; write it with a decimal point or with no comma", value=typed),
            )
        value = float(typed.replace(",", "."))
        if not low <= value <= high:
            fail(node, Message("{value} is not between {low} and {high}", value=typed, low=low, high=high))
        return value

    return read


def whole(low: int, high: int) -> Callable[[Node], int]:
    def read(node: Node) -> int:
        value = number(low, high)(node)
        if not value.is_integer():
            fail(node, Message("{value} is not a whole number", value=node.text))
        return int(value)

    return read


speed = whole(5, 400)


def time_of_day(node: Node) -> int:
    """Milliseconds since midnight. Hours from 24 on are the next day's."""
    match = _TIME.fullmatch(text(node))
    if match is None or int(match[1]) > 47:
        fail(node, Message("{value} is not a time such as 07:05 or 07:05:30", value=node.text))
    return (int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)) * 1000
