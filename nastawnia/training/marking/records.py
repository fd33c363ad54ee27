"""Whether the books hold what they should. It is judged by the entry's substance, never by its words."""

import re

from nastawnia.interlocking.layout.elements import Direction, Movable
from nastawnia.language import fold
from nastawnia.training.duty import Duty
from nastawnia.training.office import Movement, Owed, Row
from nastawnia.training.paper import books, clerk
from nastawnia.training.rulebook.terms import Book, Rule
from nastawnia.training.words import MINUTE, is_named, time_in

TOLERANCE = 2 * MINUTE
"""R1-41.7 tells two times apart only from this difference."""

_EARLY = 5 * MINUTE
_USED_SINCE = 3
"""A counter may have gone on by the time that it is read."""


def want_register(duty: Duty, line: str, movement: Movement) -> None:
    if not duty.office.books_by_hand or movement.row is not None:
        return
    leaves = movement.direction is Direction.OUT
    spans = {
        "permission": (movement.permitted, movement.permitted),
        "keepers": (movement.keepers_told if duty.office.calls_by_hand else None, None),
        "departed": (movement.left, movement.announced) if leaves or movement.by_word else (None, None),
        "arrived": (movement.arrived, movement.confirmed) if not leaves or movement.by_word else (None, None),
    }
    times = {
        column: (min(first, last or first), max(first, last or first))
        for column, (first, last) in spans.items()
        if first is not None
    }
    due = duty.now + duty.rulebook.times["record"]
    duty.office.owed.append(
        Owed(Rule.REGISTER, line, movement.train, duty.now, due, movement.track, times=times)
    )


def is_near(stated: int | None, first: int, last: int) -> bool:
    """Minutes are cut short when they are spoken or written."""
    return stated is not None and first - TOLERANCE - MINUTE < stated <= last + TOLERANCE


def has_register(duty: Duty, owed: Owed) -> bool:
    return any(
        all(is_near(time_in(books.cell(row, column), span[0]), *span) for column, span in owed.times.items())
        for row in books.written_since(duty, owed.since - books.SAME_RUN, Book.REGISTER, [owed.place])
        if fold(books.train_in(row)) == fold(owed.train)
        and (not owed.word or books.cell(row, "track") in ("", owed.word))
    )


def _is_fresh(row: Row, column: str, owed: Owed, early: int = _EARLY) -> bool:
    """An outgoing message is written just before it is sent (R1-41.a)."""
    writing = books.standing(row, column)
    return writing is not None and writing.time >= owed.since - early and writing.by != books.AUTOMATIC


def _mentions(text: str, name: str) -> bool:
    return re.search(rf"(?<!\w){re.escape(fold(name))}(?!\w)", fold(text)) is not None


def has_across(duty: Duty, owed: Owed) -> bool:
    rows = books.written_since(duty, owed.since - MINUTE, Book.REGISTER, duty.geography.tracks[owed.place])
    return any(
        _is_fresh(row, books.ACROSS, owed, MINUTE)
        and not books.cell(row, books.ACROSS).startswith(books.SIGNATURE)
        for row in rows
    )


def _names(duty: Duty, row: Row, column: str, owed: Owed) -> bool:
    place, text = owed.place, books.cell(row, column)
    names = [clerk.shown(duty, place), duty.layout.local(place) or place]
    names += duty.layout.sections_at(place) if place in duty.state.points else ()
    names += (each.name for each in duty.layout.inside(place, Movable))
    tracks = {each.number for each in duty.layout.sections.get(place, ()) if each.number}
    line = duty.geography.lines.get(duty.geography.line_of.get(place, place))
    return any(
        _mentions(text, each) for each in (*names, *(f"tor {each}" for each in tracks)) if each
    ) or bool(line and (is_named(text, line.neighbour) or _mentions(text, line.name)))


def has_fault(duty: Duty, owed: Owed) -> bool:
    rows = books.rows_of(duty, Book.FAULTS)
    return any(_is_fresh(row, "fault", owed) and _names(duty, row, "element", owed) for row in rows)


def has_special(duty: Duty, owed: Owed) -> bool:
    def has_count(row: Row, column: str, early: int) -> bool:
        readings = [int(each[:9]) for each in re.findall(r"[0-9]+", books.cell(row, column))]
        return _is_fresh(row, column, owed, early) and any(
            0 <= each - owed.count <= _USED_SINCE for each in readings
        )

    rows = books.rows_of(duty, Book.FAULTS)
    if any(has_count(row, "counter", MINUTE) and _names(duty, row, "element", owed) for row in rows):
        return True
    # R1-41.7: the counters of Sz and of the block go into the register's remarks.
    since = owed.since - _EARLY
    remarked = (
        row for book in (Book.REGISTER, Book.ROUTES) for row in books.written_since(duty, since, book)
    )
    word = "Sz" if owed.rule is Rule.SZ_UNBOOKED else owed.word
    return (owed.rule is Rule.SZ_UNBOOKED or owed.place in duty.lines) and any(
        has_count(row, "remarks", _EARLY) and _mentions(books.cell(row, "remarks"), word) for row in remarked
    )


def has_warning(duty: Duty, owed: Owed) -> bool:
    rows = books.rows_of(duty, Book.WARNINGS)
    return any(
        _names(duty, row, "place", owed) and _mentions(books.cell(row, "speed"), owed.word) for row in rows
    )
