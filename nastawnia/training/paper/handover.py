"""Taking over the duty (R1-9.5-7)."""

from collections.abc import Iterator

from nastawnia.interlocking.statuses import Occupancy
from nastawnia.language import Message
from nastawnia.simulation import punctuality
from nastawnia.training.duty import Duty
from nastawnia.training.office import Danger
from nastawnia.training.paper import books
from nastawnia.training.rulebook.terms import Book, Rule
from nastawnia.training.words import MINUTE, clock


def open_matters(duty: Duty) -> list[Message]:
    """What the relief must be told before signing."""
    return [*_trains(duty), *_lines(duty), *_equipment(duty)]


def _trains(duty: Duty) -> Iterator[Message]:
    for run in duty.world.runs.values():
        is_coming = not run.is_over and run.next_call is not None
        if is_coming and (late := (punctuality.delay(run, run.call, duty.now) or 0) // MINUTE) >= 3:
            yield Message("train {number} is {minutes} min late", number=run.number, minutes=late)
    for name, section in duty.state.sections.items():
        if section.occupancy is not Occupancy.CLEAR:
            yield Message("section {name} does not show clear", name=name)
        if section.closed:
            yield Message("section {name} is closed", name=name)


def _lines(duty: Duty) -> Iterator[Message]:
    for line, working in duty.lines.items():
        if working.announcing:
            yield Message("telephone announcement is in force on line {line}", line=line)
        if working.closed:
            yield Message("line {line} is closed", line=line)
        if working.two_way:
            yield Message("line {line} is worked both ways", line=line)
        if working.no_electric:
            yield Message("line {line} is barred to electric trains", line=line)
        if working.holds:
            yield Message("trains are being held on line {line}", line=line)
        if working.shunting:
            yield Message("shunting goes out onto line {line}", line=line)
        for each in working.movements:
            yield Message("train {number} is announced on line {line}", number=each.train, line=line)


def _equipment(duty: Duty) -> Iterator[Message]:
    office = duty.office
    for name in office.troubles:
        yield Message("{what} has a fault", what=duty.box.label(name))
    for hazard in office.hazards:
        if hazard.danger is Danger.WORKS:
            yield Message("there are works on {place}", place=hazard.place)
        else:
            yield Message("{place} is unfit for traffic", place=hazard.place)
    for each in office.restrictions:
        yield Message("{place} is limited to {speed} km/h", place=each.place, speed=each.speed)
    for name, plates in office.plates.items():
        yield Message(
            "plate on {name}: {text}", name=name, text=tuple(duty.rulebook.plates[each].pl for each in plates)
        )
    for name, text in office.notes.items():
        yield Message("note on {name}: {text}", name=name, text=text)
    for post in duty.state.posts.values():
        if post.counters:
            yield Message(
                "counters: {counts}", counts=tuple(f"{code} {count}" for code, count in post.counters.items())
            )


def sign(duty: Duty, name: str) -> None:
    """Both sign every register and the route book, where the open matters go too (R1-9.6)."""
    office = duty.office
    before, office.on_duty = office.on_duty, name
    entry = f"{books.SIGNATURE}: {before or '—'}, przyjął: {name}, {clock(duty.now)}"
    for line, working in duty.lines.items():
        books.enter(duty, Book.REGISTER, line, {books.ACROSS: entry}, by=name)
        for each in working.movements if before else ():
            if each.row is not None:
                signed = {"signed4" if each.left is None else "signed6": name}
                books.enter(duty, Book.REGISTER, line, signed, each.row, name)
        if office.must_sign and office.calls_by_hand and duty.geography.keepers(line):
            duty.owe(Rule.KEEPERS_UNCHECKED, "report", duty.geography.tracks[line][0])
    matters = "; ".join(map(str, open_matters(duty)))
    books.enter(duty, Book.ROUTES, books.ARRIVALS, {books.ACROSS: f"{entry}. {matters}".strip()}, by=name)
