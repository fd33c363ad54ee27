"""The context that every procedure works in: the shift, the office and the rulebook."""

from attrs import evolve

from nastawnia.interlocking.box import Box
from nastawnia.language import Message, fold
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.world import Run, Train
from nastawnia.training.geography import Geography
from nastawnia.training.office import Finding, Job, Office, Owed, Party, Working
from nastawnia.training.rulebook.model import Rulebook
from nastawnia.training.rulebook.reader import rulebook_from
from nastawnia.training.rulebook.terms import Act, Grade, Rule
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
        self.geography = Geography(self.layout)
        self.lines: dict[str, Working] = office.lines
        for name in self.geography.lines:
            self.lines.setdefault(name, Working())

    @property
    def rulebook(self) -> Rulebook:
        """It is read when it is first needed, which keeps it out of the start-up."""
        return rulebook_from(self.office.rulebook)

    @property
    def now(self) -> int:
        return self.world.now

    def is_due(self, time: int) -> bool:
        """If it is not, the staff will look again then."""
        if time > self.now and time < (self.office.wake_at or time + 1):
            self.office.wake_at = time
        return time <= self.now

    def later(self, wait: int, party: Party, act: Act, line: str = "", /, **values: str) -> None:
        self.office.jobs.append(Job(self.now + wait, party, act, values, line))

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
        finding = Finding(self.now, rule, place, train, detail, since)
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
            self.office.owed.append(Owed(rule, place, train, self.now, self.now + wait, word, count))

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
