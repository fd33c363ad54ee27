"""Reads typed values out of YAML nodes, and gathers a file's problems so that they are reported together."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import NoReturn, TypeVar

from nastawnia.language import Message, fold, suggestion
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.yaml_nodes import Node

T = TypeVar("T")
Word = TypeVar("Word", bound=str)

MAX_ERRORS = 200
"""A file with more is of the wrong kind, or has one slip throughout."""

_TRUTH = {"true": True, "yes": True, "tak": True, "false": False, "no": False, "nie": False}
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}( \d{3})+([.,]\d*)?", re.ASCII)
_TIME = re.compile(
    r"(\d{1,2})[:.,]([0-5]\d)(?:[:.]([0-5]\d)(?:[.,]0+)?)?(?: ?([ap])\.?m\.?)?", re.ASCII | re.I
)
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[-./]\d\d?[-./]\d{4}|\d\d?[-. ][^\W\d]{3}$")


class FieldError(Exception):
    def __init__(self, line: int, cause: Message, *more: "FieldError") -> None:
        self.line, self.cause, self.more = line, cause, more

    @property
    def all(self) -> list["FieldError"]:
        return [FieldError(self.line, self.cause), *self.more]


def fail_with(errors: Iterable[FieldError]) -> None:
    """Raises them as one, if there are any."""
    found = {(each.line, each.cause): each for error in errors for each in error.all}
    if found:
        first, *more = found.values()
        raise FieldError(first.line, first.cause, *more)


def fail(node: Node, cause: Message) -> NoReturn:
    raise FieldError(node.line, cause)


class Findings:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.errors: list[Problem] = []
        self.warnings: list[Problem] = []

    def error(self, line: int, cause: Message) -> None:
        self.errors.append(Problem(self.path, line, cause))
        if len(self.errors) >= MAX_ERRORS:
            stopped = Message("reading stopped after {limit} errors", limit=MAX_ERRORS)
            raise BadFileError(Problem(self.path, None, stopped), *self.errors)

    def warn(self, line: int, cause: Message) -> None:
        self.warnings.append(Problem(self.path, line, cause))

    def warn_of_repeats(self, names: Node) -> None:
        """For a mapping from elements' names to their positions."""
        seen = set()
        for key, _value in pairs(names):
            if (name := text(key).casefold()) in seen:
                self.warn(key.line, Message("{key} is given twice, and the last counts", key=key.text))
            seen.add(name)

    @contextmanager
    def carrying_on(self) -> Iterator[None]:
        """Note a bad value and go on to the next entry."""
        try:
            yield
        except FieldError as error:
            for each in error.all:
                self.error(each.line, each.cause)

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Note the errors of a part that is read on its own, such as another file."""
        try:
            yield
        except BadFileError as error:
            self.errors = list(dict.fromkeys((*self.errors, *error.problems)))

    def attempt(self, read: Callable[[], T], instead: T) -> T:
        """The value; or, with its error noted, a stand-in with which the rest of the file can be checked."""
        with self.carrying_on():
            return read()
        return instead

    @contextmanager
    def stage(self) -> Iterator[None]:
        """Stop after this stage if it finds errors: the next would only report their echoes."""
        with self.carrying_on():
            yield
        if self.errors:
            raise BadFileError(*self.errors)


class Fields:
    """A mapping with a known set of keys, in any letter case."""

    def __init__(
        self, node: Node, known: Iterable[str] | None = None, findings: Findings | None = None
    ) -> None:
        """With `findings`, wrong keys are noted there and the others can still be read."""
        self.node = node
        self._keys: dict[str, Node] = {}
        self._values: dict[str, Node] = {}
        self._misspelt: dict[str, FieldError] = {}
        errors = []
        for key, value in pairs(node):
            name = fold(text(key))
            if name in self._keys:
                errors.append(FieldError(key.line, Message("{key} is given twice", key=key.text)))
            else:
                self._keys[name], self._values[name] = key, value
        errors += self._unknown(known) if known is not None else ()
        with findings.carrying_on() if findings else nullcontext():
            fail_with(errors)

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def allow(self, known: Iterable[str]) -> None:
        fail_with(self._unknown(known))

    def _unknown(self, known: Iterable[str]) -> list[FieldError]:
        known, errors = list(known), []
        for name in [each for each in self._keys if each not in known][:MAX_ERRORS]:
            key, close = self._keys[name], suggestion(name, known)
            if (meant := name.partition(":")[0]) in known:
                cause = Message("{value} needs a space after its colon", value=key.text)
                errors.append(self._misspelt.setdefault(meant, FieldError(key.line, cause)))
                continue
            hint = close or Message("; known here: {keys}", keys=tuple(known))
            errors.append(FieldError(key.line, Message("unknown key {key}{hint}", key=key.text, hint=hint)))
            if isinstance(close, Message):
                self._misspelt[str(dict(close.values)["name"])] = errors[-1]
        return errors

    @contextmanager
    def reading(self, readers: Mapping[str, Callable[[Node], object]]) -> Iterator[None]:
        """Allows only these keys. If anything is wrong, every value is tried, to tell all at once."""
        errors = self._unknown(readers)
        if not errors:
            try:
                yield
                return
            except FieldError as error:
                errors.append(error)
        for key in (each for each in self._values if each in readers):
            try:
                self.need(key, readers[key])
            except FieldError as error:
                errors.append(error)
        fail_with(errors)

    def need(self, key: str, read: Callable[[Node], T]) -> T:
        if key not in self._values:
            # A misspelt key is one slip, and not also a missing one.
            raise self._misspelt.get(key) or FieldError(
                self.node.line, Message("the key {key} is missing", key=key)
            )
        try:
            return read(self._values[key])
        except FieldError as error:
            first, *more = (
                FieldError(each.line, Message("{key}: {cause}", key=key, cause=each.cause))
                for each in error.all
            )
            raise FieldError(first.line, first.cause, *more) from None

    def entries(self, key: str) -> list[Node]:
        return self.need(key, items) if key in self else []

    def get(self, key: str, read: Callable[[Node], T], default: T) -> T:
        return self.need(key, read) if key in self._values else default


def top_level(node: Node, version: int, known: Iterable[str], findings: Findings | None = None) -> Fields:
    """The version is read first, so that a newer file is not blamed for its newer keys."""

    def check_version(value: Node) -> None:
        if text(value) != str(version):
            fail(
                value,
                Message("this release reads format {known}, not {found}", known=version, found=value.text),
            )

    for key, value in pairs(node):
        if fold(key.text or "") == "format":
            Fields(Node(node.line, None, [key, value], is_mapping=True)).need("format", check_version)
            return Fields(node, ["format", *known], findings)
    fail(node, Message("the key {key} is missing", key="format"))


def opening(node: Node, version: int, known: Iterable[str], findings: Findings) -> Fields:
    """The top level, with any wrong keys noted. Raises BadFileError only if nothing more can be read."""
    with findings.carrying_on():
        return top_level(node, version, known, findings)
    raise BadFileError(*findings.errors)


def at_most(limit: int, read: Callable[[Node], list[T]]) -> Callable[[Node], list[T]]:
    def read_counted(node: Node) -> list[T]:
        if len(found := read(node)) > limit:
            fail(node, Message("there are {count}, and the limit is {limit}", count=len(found), limit=limit))
        return found

    return read_counted


def _is_blank(node: Node) -> bool:
    return node.text in ("", "~", "null", "Null", "NULL") or node.children == []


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


def one_or_list(node: Node) -> list[Node]:
    return [node] if node.children is None and not _is_blank(node) else items(node)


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
        if _GROUPED.fullmatch(typed):
            typed = "".join(typed.split())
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
    if match is None and _DATE.match(text(node)):
        fail(
            node,
            Message(
                "{value} is a date, perhaps made by a spreadsheet; write the time as 07:05", value=node.text
            ),
        )
    if match is None or int(match[1]) > 47 or (match[4] and not 1 <= int(match[1]) <= 12):
        fail(node, Message("{value} is not a time such as 07:05 or 07:05:30", value=node.text))
    hours = int(match[1]) % 12 + 12 * (match[4].lower() == "p") if match[4] else int(match[1])
    return (hours * 3600 + int(match[2]) * 60 + int(match[3] or 0)) * 1000


def time_text(time: int) -> str:
    """As `time_of_day` reads it."""
    minutes, seconds = divmod(time // 1000, 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
