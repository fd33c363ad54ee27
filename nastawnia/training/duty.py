"""The context that every procedure works in: the shift, the office and the rulebook."""

from collections.abc import Iterator
from contextlib import contextmanager

from attrs import evolve

from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.posts import SEPARATOR, STATION
from nastawnia.interlocking.seats import SIMULATION
from nastawnia.language import Message, fold
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.world import Run, Train
from nastawnia.training.geography import Geography
from nastawnia.training.office import Finding, Job, Office, Owed, Party, Working
from nastawnia.training.rulebook.model import Rulebook
from nastawnia.training.rulebook.reader import rulebook_from
from nastawnia.training.rulebook.terms import Act, Grade, Role, Rule
from nastawnia.training.words import MINUTE, SECOND

ANSWERS_IN = 4 * SECOND

_SAME_MISTAKE = 5 * MINUTE


class ObjectionError(Exception):
    """The other party does not accept a message."""

    def __init__(self, rule: Rule, place: str = "", train: str = "", detail: Message | None = None) -> None:
        self.finding = Finding(0, rule, place, train, detail)


def malformed(detail: Message) -> ObjectionError:
    return ObjectionError(Rule.MALFORMED, detail=detail)


class Duty:
    def __init__(self, shift: Shift, office: Office) -> None:
        self.shift, self.world, self.office = shift, shift.world, office
        self.layout, self.state = shift.station.layout, shift.interlocking.state
        self.box = Box(shift.station, shift.now, self.state)
        """To ask the interlocking's own questions. Nothing is changed through it."""
        self.geography = Geography(self.layout, inner_lines=bool(self.state.seats))
        self.lines: dict[str, Working] = office.lines
        self.acting = ""
        """In a class: the seat whose work is being dealt with."""
        # A class's shift may go on at one desk.
        for name in self.lines.keys() - self.geography.lines.keys():
            del self.lines[name]
        for name in self.geography.lines:
            self.lines.setdefault(name, Working())

    @property
    def rulebook(self) -> Rulebook:
        """It is read when it is first needed, which keeps it out of the start-up."""
        return rulebook_from(self.office.rulebook)

    @property
    def now(self) -> int:
        return self.world.now

    @contextmanager
    def at_seat(self, seat: str) -> Iterator[None]:
        """In a class: what happens meanwhile is this seat's work, and is signed with its name."""
        before = self.acting
        if self.state.seats:
            self.acting = self.office.on_duty = seat
        try:
            yield
        finally:
            if self.state.seats:
                self.acting = self.office.on_duty = before

    def seat_at(self, place: str = "", train: str = "") -> str:
        """In a class: who controls a place, or else who is acting, or else who has the train."""
        if not self.state.seats:
            return ""
        post = place.partition(SEPARATOR)[0] if self.layout.is_area else STATION
        if post in self.state.seats and (place or not self.layout.is_area):
            return self.state.seats[post].holder
        running = None if self.acting or not train else self.train(train)
        return self.seat_at(running.steps[-1].section) if running else self.acting

    def classmate(self, line: str) -> str | None:
        """The line's far end, if another trainee works it."""
        far = self.geography.lines[line].far
        seats = {self.seat_at(line), self.seat_at(far)} if far else set()
        return far if len(seats - {"", SIMULATION}) == 2 else None

    def has_telephone(self, line: str | None) -> bool:
        known = self.geography.lines.get(line or "")
        return known is not None and (known.far is None or self.classmate(known.name) is not None)

    def is_mute(self, line: str) -> bool:
        """A line between two posts of a class, on which only the block is worked."""
        return line in self.lines and not self.has_telephone(line)

    def is_routine(self, line: str) -> bool:
        """Whether every train on it is spoken of."""
        return self.office.calls_by_hand and self.has_telephone(line) and self.seat_at(line) != SIMULATION

    def is_due(self, time: int) -> bool:
        """If it is not, the staff will look again then."""
        if time > self.now and time < (self.office.wake_at or time + 1):
            self.office.wake_at = time
        return time <= self.now

    def later(self, wait: int, party: Party, act: Act, line: str = "", /, **values: str) -> None:
        if party.role is Role.NEIGHBOUR and self.classmate(party.name):
            return
        self.office.jobs.append(
            Job(
                self.now + wait,
                party,
                act,
                values,
                line,
                self.acting or self.seat_at(values.get("element", line)),
            )
        )

    def run(self, number: str) -> Run | None:
        """By its present number, or else by one that it has had or will have."""
        if (own := self.world.runs.get(number)) and own.number == number and not own.is_over:
            return own

        def numbers(run: Run) -> list[str]:
            return [run.service.number, *filter(None, (call.number for call in run.service.calls))]

        runs = sorted(self.world.runs.values(), key=lambda each: each.is_over)
        present = (each for each in runs if fold(each.number) == fold(number))
        other = (each for each in runs if fold(number) in map(fold, numbers(each)))
        return next(present, None) or next(other, None)

    def train(self, number: str) -> Train | None:
        run = self.run(number)
        return self.world.trains.get(run.service.number) if run else None

    def find(
        self,
        rule: Rule,
        place: str = "",
        train: str = "",
        detail: Message | None = None,
        *,
        since: int | None = None,
    ) -> None:
        """One mistake is marked once, however many ways it is seen."""
        office = self.office
        if self.rulebook.rules[rule].grade is Grade.NONE or (office.sitting and office.sitting.ended):
            return
        finding = Finding(
            self.now, rule, place, train, detail, since, self.acting or self.seat_at(place, train)
        )
        if self.state.seats and finding.seat in ("", SIMULATION):
            return
        recent = (each for each in office.findings[-20:] if self.now - each.time < _SAME_MISTAKE)
        if all(evolve(each, time=self.now, since=since) != finding for each in recent):
            office.findings.append(finding)

    def owe(
        self,
        rule: Rule,
        within: str | int,
        place: str = "",
        train: str = "",
        *,
        word: str = "",
        count: int = 0,
    ) -> None:
        """`within` is milliseconds, or one of the rulebook's times."""
        wait = self.rulebook.times[within] if isinstance(within, str) else within
        if not any((each.rule, each.place, each.train) == (rule, place, train) for each in self.office.owed):
            seat = "" if place else self.acting
            self.office.owed.append(
                Owed(rule, place, train, self.now, self.now + wait, word, count, seat=seat)
            )

    def settle(self, rule: Rule, place: str | None = None, train: str | None = None) -> None:
        self.office.owed = [
            each
            for each in self.office.owed
            if not (each.rule is rule and place in (None, each.place) and train in (None, each.train))
        ]

    def remember(self, *words: str) -> None:
        """For an exercise's conditions. Each beginning of the words is a fact too."""
        if self.office.facts is not None:
            self.office.facts |= dict.fromkeys(
                fold(" ".join(words[:count])) for count in range(2, len(words) + 1)
            )
