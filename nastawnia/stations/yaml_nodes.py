"""YAML as nodes that keep their line, and keep every scalar as the text that was typed."""

import re
from pathlib import Path
from typing import NoReturn

import yaml
from attrs import frozen

from nastawnia.language import Message
from nastawnia.stations.problems import BadFileError, Problem

MAX_DEPTH = 20
MAX_VALUES = 1_000_000
"""With all that aliases stand for: each level of them can multiply the values of the last."""

_TAB_WIDTHS = (2, 4, 8)
_INDENT = re.compile(r"^[ \t]*-\t+|^[ \t]+", re.MULTILINE)
_WHOLE = re.compile(r"[-+]?\d+", re.ASCII)

LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@frozen
class Node:
    line: int
    text: str | None = None
    children: list["Node"] | None = None
    """A list's items, or a mapping's keys and values in turn."""
    is_mapping: bool = False


def parse_yaml(path: Path, text: str, *, has_tags: bool = False) -> Node:
    """To YAML, the first word of `!fault A no-clear` is a tag. It is kept as text, unless `has_tags`."""
    documents = [node for node in _documents(path, text, has_tags) if node.text != ""]
    if not documents:
        raise BadFileError(Problem(path, 1, Message("is empty")))
    if len(documents) > 1:
        raise BadFileError(
            Problem(path, documents[1].line, Message("holds a second document; remove the ---"))
        )
    return documents[0]


def untabbed(text: str, width: int = _TAB_WIDTHS[0]) -> str:
    """YAML forbids tabs in indentation."""
    return _INDENT.sub(lambda indent: re.sub("-\t+", "- ", indent[0]).replace("\t", " " * width), text)


def _documents(path: Path, text: str, has_tags: bool) -> list[Node]:
    errors = []
    # Where tabs and spaces are mixed, the lines agree at only one width of a tab.
    widths = sorted(_TAB_WIDTHS, key=lambda each: _flattens(text, each)) if "\t" in text else _TAB_WIDTHS[:1]
    for width in widths:
        try:
            return _Composer(path, has_tags).compose(untabbed(text, width))
        except yaml.YAMLError as error:
            errors.append(_syntax_problem(path, error))
    raise BadFileError(errors[0])


def _flattens(text: str, width: int) -> bool:
    """Whether a line that a tab puts under a key would, at this width, stand level with that key."""
    nested = re.finditer(r"(?m)^( +)[^\s#].*:\n(?=( *\t[ \t]*)[^\s#-])", text)
    return any(len(each[2].replace("\t", " " * width)) <= len(each[1]) for each in nested)


def _syntax_problem(path: Path, error: yaml.YAMLError) -> Problem:
    # For an unclosed bracket or quote, the place where it was opened is the one to look at.
    context = str(getattr(error, "context", ""))
    mark = getattr(
        error, "context_mark" if "flow" in context or "quoted" in context else "problem_mark", None
    )
    cause = Message(
        "is not valid YAML ({cause}); check the brackets, colons and indentation here",
        cause=getattr(error, "problem", None) or getattr(error, "reason", ""),
    )
    if "mapping values are not allowed" in str(error):
        cause = Message(
            "a colon is out of place; check the indentation and the space after each colon, here and on "
            "the line above, and put a text that holds a colon in quotes"
        )
    if "nesting depth" in str(error):
        # The scanner looks ahead, and may meet its own limit first.
        cause = Message("nests deeper than {limit} levels", limit=MAX_DEPTH)
    return Problem(path, mark.line + 1 if mark else None, cause)


class _Composer:
    """PyYAML's own composer recurses in C, and crashes the process on deep nesting."""

    def __init__(self, path: Path, has_tags: bool) -> None:
        self._path, self._has_tags = path, has_tags
        self._open: list[tuple[Node, str | None, int]] = [(Node(1, None, []), None, 0)]
        """Each unfinished collection, with its anchor and the count of values before it."""
        self._anchors: dict[str | None, tuple[Node, int]] = {}
        self._count = 0

    def compose(self, text: str) -> list[Node]:
        for event in yaml.parse(text, LOADER):
            line = event.start_mark.line + 1 if event.start_mark else 1
            if isinstance(event, yaml.ScalarEvent):
                self._scalar(event, line, text)
            elif isinstance(event, yaml.AliasEvent):
                self._alias(event.anchor, line)
            elif isinstance(event, yaml.CollectionStartEvent):
                if len(self._open) > MAX_DEPTH:
                    self._refuse(line, Message("nests deeper than {limit} levels", limit=MAX_DEPTH))
                node = Node(line, None, [], isinstance(event, yaml.MappingStartEvent))
                self._siblings.append(node)
                self._open.append((node, event.anchor, self._count))
                self._count += 1
            elif isinstance(event, yaml.CollectionEndEvent):
                # Known only now, so that nothing can contain itself.
                node, anchor, before = self._open.pop()
                self._anchors[anchor] = node, self._count - before
            if self._count > MAX_VALUES:
                self._refuse(
                    line,
                    Message("holds more than {limit} values, counting what aliases repeat", limit=MAX_VALUES),
                )
        return self._siblings

    @property
    def _siblings(self) -> list[Node]:
        children = self._open[-1][0].children
        assert children is not None
        return children

    def _scalar(self, event: yaml.ScalarEvent, line: int, text: str) -> None:
        siblings = self._siblings
        if not event.value and self._open[-1][0].is_mapping and _is_split_number(siblings, event, text):
            siblings[-2:] = [Node(siblings[-2].line, f"{siblings[-2].text},{siblings[-1].text}")]
            return
        is_typed = (event.tag or "").startswith("!") and not (self._has_tags or event.style)
        siblings.append(Node(line, (f"{event.tag} {event.value}" if is_typed else event.value).strip()))
        size = 1 + len(event.value) // 50
        self._anchors[event.anchor] = siblings[-1], size
        self._count += size

    def _alias(self, anchor: str | None, line: int) -> None:
        if anchor not in self._anchors:
            self._refuse(line, Message("*{name} is not defined", name=anchor))
        node, size = self._anchors[anchor]
        self._siblings.append(node)
        self._count += size

    def _refuse(self, line: int, cause: Message) -> NoReturn:
        raise BadFileError(Problem(self._path, line, cause))


def _is_split_number(siblings: list[Node], blank: yaml.ScalarEvent, text: str) -> bool:
    """To YAML, `{length: 120,5}` is a length of 120 and a key 5 with no value."""
    if len(siblings) < 3 or len(siblings) % 2 == 0 or blank.start_mark is None:
        return False
    whole, fraction = (each.text or "" for each in siblings[-2:])
    before = text[max(0, blank.start_mark.index - 80) : blank.start_mark.index].rstrip()
    return bool(_WHOLE.fullmatch(whole) and fraction.isdigit() and before.endswith(f"{whole},{fraction}"))
