"""Keeps every mention of an element or section right when it is renamed, divided or deleted."""

import re
from collections import defaultdict
from collections.abc import Callable

from nastawnia.app.editor.document.plan import Node, Plan
from nastawnia.app.editor.document.tree import Table, Value

Successors = Callable[[str], list[str]]
"""What a name has become: none if it is gone, several for a divided section."""

_ELEMENT_KEYS = ("coupled", "signal", "works", "from", "to", "via", "protection", "sections")
_DERIVED = re.compile(r"(.+?)(ab|cd|/.+)")
"""The halves of a slip, and the parts of a divided line."""


def follow(plan: Plan) -> None:
    became: dict[str, dict[str, None]] = defaultdict(dict)
    for node in plan.nodes:
        became[node.was.casefold()][node.name] = None
    for track in plan.tracks:
        for name in track.was:
            became[name.casefold()][track.section] = None

    def successors(name: str) -> list[str]:
        stem, ending = name, ""
        if name.casefold() not in plan.names_before and (derived := _DERIVED.fullmatch(name)):
            stem, ending = derived.groups()
        if not stem or stem.casefold() not in plan.names_before:
            return [name]
        new = [each + ending for each in became[stem.casefold()]]
        return [name if each.casefold() == name.casefold() else each for each in new]

    for node in plan.nodes:
        follow_in_element(node, successors)
    _follow_key(plan.root, "detection", successors)
    if routes := plan.root.listed("routes"):
        kept = [each for each in routes if not isinstance(each, Table) or _follow_route(each, successors)]
        if len(kept) < len(routes):
            plan.root.put("routes", kept)


def follow_in_element(node: Node, successors: Successors) -> None:
    # A line's `sections` is a count.
    for key in () if node.type == "line" else _ELEMENT_KEYS:
        _follow_key(node.table, key, successors)
    if node.type == "platform" and node.table.find("sections") is None:
        node.table["sections"] = []


def _follow_key(table: Table, key: str, successors: Successors) -> None:
    if not (old := table.find(key)):
        return
    new: Value
    if isinstance(old, Table):
        new = Table({each: value for name, value in old.items() for each in successors(name)})
    else:
        names = [each for name in table.listed(key) if isinstance(name, str) for each in successors(name)]
        if names == table.listed(key):
            return
        new = names[0] if isinstance(old, str) and len(names) == 1 else [*dict.fromkeys(names)]
    if new != old:
        table.put(key, new)


def _follow_route(entry: Table, successors: Successors) -> bool:
    """False if one of its ends is gone."""
    if any(entry.text(key) and not successors(entry.text(key)) for key in ("from", "to")):
        return False
    for key in ("from", "to", "overlap", "flank"):
        _follow_key(entry, key, successors)
    conflicts: list[Value] = []
    for other in entry.listed("conflicts"):
        if isinstance(other, str):
            # A route's id is the names of its ends, and after a slash its variant.
            ends, slash, variant = other.partition("/")
            words = [successors(word) for word in ends.split("-")]
            conflicts += ["-".join(word[0] for word in words) + slash + variant] if all(words) else []
        elif not isinstance(other, Table) or _follow_route(other, successors):
            conflicts.append(other)
    if conflicts != entry.listed("conflicts"):
        entry.put("conflicts", conflicts)
    return True
