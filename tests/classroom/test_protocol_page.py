"""docs/protocol.md is a promise to other programs, so the code may not drift from it."""

import re
from enum import Enum
from typing import get_args, get_origin

from attrs import fields, has

from nastawnia.app.classroom import protocol
from nastawnia.app.classroom.roll import Roll
from nastawnia.interlocking.events import Event
from nastawnia.interlocking.statuses import Update
from nastawnia.language import Message
from nastawnia.simulation.codec import wire_converter
from rig import TESTS

PAGE = TESTS.parent / "docs" / "protocol.md"


def named_in(kind):
    if isinstance(kind, type) and kind is not Message and (has(kind) or issubclass(kind, Enum)):
        yield kind
    for each in get_args(kind):
        yield from named_in(each)


def note(kind):
    names = [each.__name__ for each in named_in(kind)]
    if get_origin(kind) in (tuple, frozenset):
        item = get_args(kind)[0]
        if get_origin(item) is tuple:
            return f" (list of pairs{''.join(f' with {each}' for each in names)})"
        return f" (list of {names[0]})" if names else " (list)"
    words = [*names, *["null"] * (type(None) in get_args(kind))]
    return f" ({' or '.join(['truth value'] * (not names) + words)})" if words else ""


def object_rows():
    waiting, rows = [Update, Event, Roll], {}
    for kind in waiting:
        if kind in rows:
            continue
        if has(kind):
            rows[kind] = ", ".join(f"`{each.name}`{note(each.type)}" for each in fields(kind))
            waiting += (named for each in fields(kind) for named in named_in(each.type))
        else:
            rows[kind] = "One of " + ", ".join(f"`{wire_converter().unstructure(each)}`" for each in kind)
    return [f"| {kind.__name__} | {row} |" for kind, row in rows.items() if kind not in (Update, Roll)]


def test_every_object_is_as_the_page_gives_it():
    assert "\n".join(object_rows()) in PAGE.read_text(encoding="utf-8")


def test_every_message_of_a_seat_is_as_the_page_gives_it():
    page = PAGE.read_text(encoding="utf-8").partition("## From the host")[0]
    listed = {
        name: set(re.findall(r"`(\w+)`", keys))
        for name, keys in re.findall(r"(?m)^\| `([\w-]+)` \|(.*?)\|", page)
    }
    known = {
        name: {each.name for each in fields(kind)} - {"id", "mirror"} for name, kind in protocol.TYPES.items()
    }
    del known["input"], listed["type"]
    assert listed == known
