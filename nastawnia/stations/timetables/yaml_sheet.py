"""A YAML timetable as a table and back, with its comments."""

import json
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

import yaml

from nastawnia.language import Message
from nastawnia.stations.fields import Fields, Findings, at_most, fail, items, opening, text
from nastawnia.stations.timetables.calls import CALL_KEYS
from nastawnia.stations.timetables.sheet import COLUMNS, COMMENT, TRAIN_KEYS, Row, Sheet
from nastawnia.stations.timetables.trains import FORMAT, MAX_CALLS, MAX_TRAINS
from nastawnia.stations.yaml_nodes import LOADER, Node, parse_yaml, untabbed

_PLAIN = re.compile(r"\w([\w./ -]|:(?=\w))*(?<! )")


def sheet_in(path: Path, source: str) -> Sheet:
    """Wrong values are kept, to be mended. Raises BadFileError for what a table has no place for."""
    findings = Findings(path)
    root = parse_yaml(path, source)
    top = opening(root, FORMAT, ["start", "trains"], findings)
    rows: list[Row] = []
    with findings.stage():
        start = top.get("start", _typed, "")
        for node in top.get("trains", at_most(MAX_TRAINS, items), list[Node]()):
            with findings.carrying_on():
                rows += _rows(node)
    head = top.get("trains", lambda node: node.line, len(source)) if not rows else rows[0].line
    keys = [each.line for each in (root.children or [])[::2] if (each.text or "").lower() == "trains"]
    title, lines = [], [row.line for row in rows]
    notes: dict[int, list[str]] = defaultdict(list)
    for line, comment in _comments(source):
        if not rows or (line < head and line <= min(keys, default=head)):
            title.append(comment)
        else:
            notes[min(bisect_left(lines, line), len(rows) - 1)].append(comment)
    rows = [row.changed(COMMENT, "\n".join(notes[index]).strip()) for index, row in enumerate(rows)]
    return Sheet(start, tuple(rows), "\n".join(title), top.get("start", lambda node: node.line, 0))


def _typed(node: Node) -> str:
    return text(node) if node.text != "" else ""


def _rows(node: Node) -> list[Row]:
    def cells(fields: Fields, keys: tuple[str, ...]) -> dict[str, str]:
        return {key: typed for key in keys if (typed := fields.get(key, _typed, ""))}

    fields = Fields(node, [*TRAIN_KEYS, *CALL_KEYS, "calls"])
    fields.need("number", text)
    if "calls" not in fields:
        return [Row(cells(fields, (*TRAIN_KEYS, *CALL_KEYS)), node.line)]
    if any(key in fields for key in CALL_KEYS):
        fail(node, Message("with calls, the track and the times go into each call"))
    calls = fields.need("calls", at_most(MAX_CALLS, items))
    first, *rest = [Row(cells(Fields(each, CALL_KEYS), CALL_KEYS), each.line) for each in calls] or [Row()]
    return [Row({**cells(fields, TRAIN_KEYS), **first.cells}, first.line or node.line), *rest]


def _comments(source: str) -> Iterator[tuple[int, str]]:
    """The parser drops them, so they are sought between its tokens."""
    source = untabbed(source)
    spans = [(0, 0)]
    with suppress(yaml.YAMLError):
        for token in yaml.scan(source, LOADER):
            if isinstance(token, yaml.ScalarToken):
                spans.append((token.start_mark.index, token.end_mark.index))
    spans.append((len(source), len(source)))
    line, counted = 1, 0
    for (_, after), (before, _) in pairwise(spans):
        for found in re.compile("#.*").finditer(source, after, before):
            line, counted = line + source.count("\n", counted, found.start()), found.start()
            yield line, found[0][1:].strip()


def as_yaml(sheet: Sheet) -> str:
    """Further calls must not hold a train's own keys: YAML has no place for those."""
    lines = [*_remarks(sheet.title, ""), f"format: {FORMAT}", f"start: {_scalar(sheet.start)}", "trains:"]
    for rows in sheet.trains():
        calls = [row for row in rows if not row.is_blank]
        if len(calls) > 1:
            lines += _remarks(rows[0][COMMENT], "  ")
            own = [*_pairs(calls[0], TRAIN_KEYS), "calls:"]
            lines += [f"  {' ' if index else '-'} {each}" for index, each in enumerate(own)]
        for row in rows:
            indent, keys = ("      ", CALL_KEYS) if len(calls) > 1 else ("  ", (*TRAIN_KEYS, *CALL_KEYS))
            lines += _remarks(row[COMMENT], indent) if len(calls) < 2 or row is not rows[0] else []
            lines += [] if row.is_blank else [f"{indent}- {{{', '.join(_pairs(row, keys))}}}"]
    return "\n".join(lines) + "\n"


def _pairs(row: Row, keys: tuple[str, ...]) -> list[str]:
    return [f"{key}: {_scalar(row[key])}" for key in COLUMNS if key in keys and row[key]]


def _scalar(typed: str) -> str:
    if _PLAIN.fullmatch(typed):
        return typed
    quoted = json.dumps(typed, ensure_ascii=False)
    return re.sub("[\x7f-\x9f\u2028\u2029\ufffe\uffff]", lambda found: f"\\u{ord(found[0]):04x}", quoted)


def _remarks(comment: str, indent: str) -> list[str]:
    return [f"{indent}# {each}".rstrip() for each in re.sub("[\ufffe\uffff]", "", comment).splitlines()]
