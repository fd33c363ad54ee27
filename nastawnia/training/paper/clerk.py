"""Keeps the books at the beginner's level. At the other, it notes what the trainee owes them instead.

The books are Polish documents, so their stock words are Polish in any language.
"""

from nastawnia.interlocking.layout.elements import Direction
from nastawnia.training.duty import Duty
from nastawnia.training.office import Movement, Restriction
from nastawnia.training.paper import books
from nastawnia.training.rulebook.terms import Book, Rule
from nastawnia.training.words import clock


def _at(time: int | None) -> str:
    return "" if time is None else clock(time)


def keep_register(duty: Duty, line: str, movement: Movement, remark: str = "") -> None:
    movement.track = movement.track or _track_of(duty, movement) or ""
    if duty.office.books_by_hand:
        return
    leaves = movement.direction is Direction.OUT
    # With a block that detects the line, only this station's own times are entered (R1-41.7).
    cells = {
        books.train_column(Book.REGISTER, movement.train): movement.train,
        "track": movement.track,
        "permission": _at(movement.permitted),
        "departed": _at(movement.left if leaves or movement.announced else None),
        "arrived": _at(movement.arrived if not leaves or (movement.by_word and movement.confirmed) else None),
        "keepers": _at(movement.keepers_told),
        "remarks": remark or movement.words or (f"Stój {_at(movement.refused)}" if movement.refused else ""),
    }
    rows = books.rows_of(duty, Book.REGISTER, line)
    is_news = movement.row is None or not books.cell(rows[movement.row], "departed" if leaves else "arrived")
    movement.row = books.enter(duty, Book.REGISTER, line, cells, movement.row)
    if is_news and (time := movement.left if leaves else movement.arrived) is not None:
        entry = {
            "train": movement.train,
            "neighbour": duty.geography.lines[line].neighbour,
            "track": cells["track"],
        }
        books.enter(
            duty, Book.ROUTES, books.DEPARTURES if leaves else books.ARRIVALS, entry | {"done": _at(time)}
        )


def _track_of(duty: Duty, movement: Movement) -> str | None:
    """The first numbered one on its way in."""
    train = duty.world.trains.get(movement.key)
    if train is None or (movement.arrived if movement.direction is Direction.IN else movement.left) is None:
        return None
    steps = (
        duty.layout.walk(train.steps[-1], duty.world.lie)
        if movement.direction is Direction.IN
        else train.steps
    )
    tracks = (each for step in steps for each in duty.layout.sections[step.section])
    return next((each.number for each in tracks if each.number), None)


def across(duty: Duty, line: str, text: str, *, ours: bool) -> None:
    """R1-41.b."""
    if duty.office.books_by_hand:
        duty.owe(Rule.REGISTER_ACROSS, "record", line)
        return
    names = duty.office.on_duty or duty.layout.post_of(line).title, duty.geography.lines[line].neighbour
    sender, receiver = names if ours else names[::-1]
    entry = f"{text}. Nadał: {sender}, odebrał: {receiver}, {clock(duty.now)}"
    books.enter(duty, Book.REGISTER, line, {books.ACROSS: entry})


def fault(duty: Duty, name: str, words: str) -> None:
    if duty.office.books_by_hand:
        duty.owe(Rule.FAULT_UNBOOKED, "record", name)
    else:
        books.enter(
            duty, Book.FAULTS, "", {"time": clock(duty.now), "element": shown(duty, name), "fault": words}
        )


def shown(duty: Duty, name: str) -> str:
    return name or duty.shift.station.name


def add_to_fault(duty: Duty, name: str, column: str) -> None:
    """The technician signs for a repair himself (WKD A-5 §26.4)."""
    if column == "notified" and duty.office.books_by_hand:
        return
    rows = books.rows_of(duty, Book.FAULTS)
    named = (index for index, row in enumerate(rows) if books.cell(row, "element") == shown(duty, name))
    index = next((each for each in named if not books.cell(rows[each], column)), None)
    by = books.AUTOMATIC if column == "notified" else "automatyk"
    books.enter(duty, Book.FAULTS, "", {"element": shown(duty, name), column: clock(duty.now)}, index, by)


def special(duty: Duty, name: str, code: str, *, is_substitute: bool) -> None:
    count = duty.box.post(name).counters.get(code, 0)
    if duty.office.books_by_hand:
        rule = Rule.SZ_UNBOOKED if is_substitute else Rule.SPECIAL_UNBOOKED
        duty.owe(rule, "record", name, word=code, count=count)
        return
    cells = {"time": clock(duty.now), "element": shown(duty, name), "fault": f"Użyto {code}"}
    books.enter(duty, Book.FAULTS, "", cells | {"counter": str(count)})


def warning(duty: Duty, restriction: Restriction, reason: str) -> None:
    if duty.office.books_by_hand:
        duty.owe(Rule.WARNING_UNBOOKED, "record", restriction.place, word=str(restriction.speed))
        return
    number = str(len(books.rows_of(duty, Book.WARNINGS)) + 1)
    cells = {
        "number": number,
        "from": clock(duty.now),
        "place": restriction.place,
        "speed": str(restriction.speed),
    }
    books.enter(duty, Book.WARNINGS, "", cells | {"reason": reason})


def end_warning(duty: Duty, place: str) -> None:
    for index, row in enumerate([] if duty.office.books_by_hand else books.rows_of(duty, Book.WARNINGS)):
        if books.cell(row, "place") == place:
            books.enter(duty, Book.WARNINGS, "", {"revoked": clock(duty.now)}, index)
