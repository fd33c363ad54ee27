"""Writes changed values into a file's text, and leaves every other character as it was.

A library that loads and dumps, even one that keeps comments, respaces the aligned columns and the wrapped
lines of a hand-written file. So the parser only says where each value stands, and that place is rewritten.
"""

import io
import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher
from typing import NamedTuple

import yaml
from yaml.emitter import Emitter

from nastawnia.app.editor.document.tree import Span, Table, Value, parse

_LISTS = {"elements": 6, "tracks": 0, "routes": 0, "posts": 0, "links": 0}
"""The top-level keys that get one line for each entry, and the width to which their names are padded."""
_EMITTER = Emitter(io.StringIO(), allow_unicode=True)


class _Edit(NamedTuple):
    start: int
    end: int
    text: str = ""


class _Old(NamedTuple):
    key: Span | None
    value: Span

    @property
    def start(self) -> int:
        return (self.key or self.value).start


class _New(NamedTuple):
    key: str | None
    value: Value
    old: _Old | None


def flow(value: Value) -> str:
    if isinstance(value, Table):
        return "{" + ", ".join(_entry(key, each) for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow, value)) + "]"
    is_plain = value and _EMITTER.analyze_scalar(value).allow_flow_plain
    return value if is_plain else json.dumps(value, ensure_ascii=False)


def tidy(root: Table) -> str:
    return "".join(_top_entry(key, value, "") for key, value in root.items()).lstrip("\n")


def rewrite(text: str, root: Span, wanted: Table) -> tuple[str, Span]:
    """The text that holds the wanted values, and its tree. Each attempt is read back before it is trusted."""
    for attempt in (_Splicer(text, root, wanted, expands=each) for each in (False, True)):
        with suppress(yaml.YAMLError):
            tree = parse(written := attempt.result())
            if tree.plain == wanted or _canonical(tree.value()) == _canonical(wanted):
                return written, tree
    written = "".join(f"{each}\n" for each in re.findall(r"(?m)(?:^|(?<=\s))#.*", text)) + tidy(wanted)
    return written, parse(written)


def _canonical(value: Value) -> object:
    if isinstance(value, Table) and value:
        return sorted(((key.strip(), _canonical(each)) for key, each in value.items()), key=lambda it: it[0])
    return [_canonical(each) for each in value] if isinstance(value, list) and value else value or ""


def _entry(key: str | None, value: Value, width: int = 0) -> str:
    return flow(value) if key is None else f"{flow(key.strip())}: ".ljust(width) + flow(value)


def _block(key: str, value: Value, indent: str) -> str:
    if isinstance(value, Table):
        return "".join(f"\n{indent}  {_entry(*each, _LISTS[key])}" for each in value.items())
    return "".join(f"\n{indent}  - {flow(each)}" for each in value)


def _top_entry(key: str, value: Value, indent: str) -> str:
    if key in _LISTS and not isinstance(value, str):
        return f"\n{indent}{key}:{_block(key, value, indent)}\n"
    return f"{indent}{_entry(key, value)}\n"


def _paired_entries(span: Span, wanted: Table) -> list[_New]:
    """A renamed entry is known by its value, and so keeps its line and its comment."""
    free = {name: _Old(*pair) for name, pair in span.entries().items()}
    names = {old.value: name for name, old in free.items()}
    found = {
        key: free.pop(names[value.origin])
        for key, value in wanted.items()
        if isinstance(value, Table) and value.origin is not None and names.get(value.origin) in free
    }
    found |= {key: free.pop(key) for key in wanted if key not in found and key in free}
    for key, value in wanted.items():
        if key not in found and isinstance(value, str):
            name = next((name for name, old in free.items() if old.value.text == value), None)
            found |= {} if name is None else {key: free.pop(name)}
    return [_New(key, value, found.get(key)) for key, value in wanted.items()]


def _paired_items(span: Span, wanted: list[Value]) -> list[_New]:
    before = [each if each.is_mapping else flow(each.value()) for each in span.children]
    after = [each.origin if isinstance(each, Table) and each.origin else flow(each) for each in wanted]
    found: dict[int, _Old] = {}
    for change, first, last, start, end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        for old, index in zip(span.children[first:last], range(start, end), strict=False):
            if change == "equal" or not old.is_mapping:
                found[index] = _Old(None, old)
    return [_New(None, value, found.get(index)) for index, value in enumerate(wanted)]


class _Splicer:
    def __init__(self, text: str, root: Span, wanted: Table, *, expands: bool) -> None:
        self._text = text if text.endswith("\n") else text + "\n"
        self._root, self._wanted = root, wanted
        self._expands = expands
        """Whether aliases are written out, since what they stand for has changed or gone."""

    def result(self) -> str:
        pieces, done = [], 0
        for edit in sorted(self._changes(self._root, self._wanted), key=lambda each: each[:2]):
            pieces += [self._text[done : edit.start], edit.text]
            done = max(done, edit.end)
        return "".join(pieces) + self._text[done:]

    def _changes(self, span: Span, wanted: Value) -> Iterator[_Edit]:
        if span.plain == wanted:
            return
        if span.children and span.is_mapping and isinstance(wanted, Table):
            olds, news = [_Old(*each) for each in span.entries().values()], _paired_entries(span, wanted)
        elif span.children and not span.is_mapping and isinstance(wanted, list):
            olds, news = [_Old(None, each) for each in span.children], _paired_items(span, wanted)
        else:
            if (span.alias_of and self._expands) or _canonical(span.value()) != _canonical(wanted):
                yield self._replaced(span, wanted)
            return
        if span.is_flow and not any(new.old for new in news):
            yield self._replaced(span, wanted)
            return
        width = self._width(olds) if not span.is_flow else 0
        for new in news:
            yield from self._kept(span, new, width)
        if len(olds) != len(news) or not all(new.old for new in news):
            yield from self._in_flow(olds, news) if span.is_flow else self._in_block(span, olds, news, width)

    def _kept(self, holder: Span, new: _New, width: int) -> Iterator[_Edit]:
        if new.old is None:
            return
        key, value = new.old
        if key and new.key is not None and str(key.value()) != new.key.strip():
            if width and key.line == value.line and value.end > value.start:
                yield _Edit(key.start, value.start, f"{flow(new.key)}: ".ljust(width))
            else:
                yield _Edit(key.start, key.end, flow(new.key))
        is_list = holder is self._root and not holder.is_flow and new.key in _LISTS
        if key and is_list and not value.children and new.value and not isinstance(new.value, str):
            end = self._line_end(value.end) - 1
            yield _Edit(len(self._text[: value.start].rstrip()), value.end)
            yield _Edit(end, end, _block(new.key or "", new.value, self._before(key.start)))
        else:
            yield from self._changes(value, new.value)

    def _replaced(self, span: Span, wanted: Value) -> _Edit:
        return _Edit(span.start, span.end, " " * (span.start == span.end) + flow(wanted))

    def _width(self, olds: list[_Old]) -> int:
        """The column of the values, if they are aligned."""
        pairs = [(key, value) for key, value in olds if key and key.line == value.line]
        padded = Counter(value.start - key.start for key, value in pairs if value.start - key.end > 2)
        return padded.most_common(1)[0][0] if padded else 0

    def _in_flow(self, olds: list[_Old], news: list[_New]) -> Iterator[_Edit]:
        kept = {new.old for new in news}
        last = max(index for index, old in enumerate(olds) if old in kept)
        for index, old in enumerate(olds):
            if old not in kept and index < last:
                yield _Edit(old.start, olds[index + 1].start)
            elif old not in kept:
                start = olds[index - 1].value.end
                yield _Edit(old.start if "#" in self._text[start : old.start] else start, old.value.end)
        previous = None
        for new in news:
            if new.old:
                previous = new.old
            elif previous:
                yield _Edit(previous.value.end, previous.value.end, ", " + _entry(new.key, new.value))
            else:
                yield _Edit(olds[0].start, olds[0].start, _entry(new.key, new.value) + ", ")

    def _in_block(self, span: Span, olds: list[_Old], news: list[_New], width: int) -> Iterator[_Edit]:
        """A comment at the end of a line goes with its entry. One on a line of its own always stays."""

        def start_of(old: _Old) -> int:
            return old.start if old.key else self._text.rfind("-", 0, old.start)

        kept = {new.old for new in news}
        for old, following in zip(olds, [*olds[1:], None], strict=True):
            if old in kept:
                continue
            before = self._before(start_of(old))
            if before.strip() and following:
                yield _Edit(start_of(old), start_of(following))
            else:
                start = start_of(old) - len(before)
                is_list = span is self._root and old.key and str(old.key.value()) in _LISTS
                if is_list and self._text.endswith("\n\n", 0, start):
                    # A list takes along the blank line that it came with.
                    start -= 1
                yield _Edit(start, self._line_end(old.value.end))
        indent = " " * len(self._before(start_of(olds[0])))
        at = start_of(olds[0]) - len(indent)
        for new in news:
            if new.old:
                at = self._line_end(new.old.value.end)
            elif span is self._root and new.key:
                yield _Edit(at, at, _top_entry(new.key, new.value, indent))
            else:
                yield _Edit(
                    at, at, f"{indent}{'- ' * (new.key is None)}{_entry(new.key, new.value, width)}\n"
                )

    def _before(self, index: int) -> str:
        return self._text[self._text.rfind("\n", 0, index) + 1 : index]

    def _line_end(self, index: int) -> int:
        return self._text.index("\n", index) + 1
