"""YAML as nodes that keep their line, and keep every scalar as the text that was typed."""

import re
from pathlib import Path

import yaml
from attrs import frozen

from nastawnia.language import Message
from nastawnia.stations.problems import BadFileError, Problem

MAX_DEPTH = 20

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@frozen
class Node:
    line: int
    text: str | None = None
    children: list["Node"] | None = None
    """A list's items, or a mapping's keys and values in turn."""
    is_mapping: bool = False


def parse_yaml(path: Path, text: str) -> Node:
    text = re.sub(r"(?m)^[ \t]+", lambda indent: indent[0].replace("\t", "  "), text)
    try:
        documents = [node for node in _compose(path, text) if node.text != ""]
    except yaml.YAMLError as error:
        # For an unclosed bracket or quote, the place where it was opened is the one to look at.
        opened = "flow" in str(getattr(error, "context", "")) or "quoted" in str(
            getattr(error, "context", "")
        )
        mark = getattr(error, "context_mark" if opened else "problem_mark", None)
        cause = Message(
            "is not valid YAML ({cause}); check the brackets, colons and indentation here",
            cause=getattr(error, "problem", None) or getattr(error, "reason", ""),
        )
        raise BadFileError(Problem(path, mark.line + 1 if mark else None, cause)) from None
    if not documents:
        raise BadFileError(Problem(path, 1, Message("is empty")))
    if len(documents) > 1:
        raise BadFileError(
            Problem(path, documents[1].line, Message("holds a second document; remove the ---"))
        )
    return documents[0]


def _compose(path: Path, text: str) -> list[Node]:
    """PyYAML's own composer recurses in C, and crashes the process on deep nesting."""
    open_lists: list[list[Node]] = [[]]
    anchors: dict[str | None, Node] = {}
    for event in yaml.parse(text, _LOADER):
        line = event.start_mark.line + 1 if event.start_mark else 1
        if isinstance(event, yaml.CollectionEndEvent):
            open_lists.pop()
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise BadFileError(Problem(path, line, Message("*{name} is not defined", name=event.anchor)))
            open_lists[-1].append(anchors[event.anchor])
        elif isinstance(event, yaml.ScalarEvent):
            anchors[event.anchor] = Node(line, event.value.strip())
            open_lists[-1].append(anchors[event.anchor])
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(open_lists) > MAX_DEPTH:
                raise BadFileError(
                    Problem(path, line, Message("nests deeper than {limit} levels", limit=MAX_DEPTH))
                )
            children: list[Node] = []
            anchors[event.anchor] = Node(line, None, children, isinstance(event, yaml.MappingStartEvent))
            open_lists[-1].append(anchors[event.anchor])
            open_lists.append(children)
    return open_lists[0]
