"""Reads an exercise's events, goals and lesson."""

from collections.abc import Iterator
from random import Random

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands.parser import parse
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import N_, Message, fold
from nastawnia.simulation import inputs
from nastawnia.stations.fields import Fields, Findings, fail, items, text, time_of_day, truth, whole
from nastawnia.stations.yaml_nodes import Node
from nastawnia.training.directives import Directives, Grammar, duration, joined, name_or_station, words_of
from nastawnia.training.exercises.conditions import Condition, Conditions
from nastawnia.training.exercises.model import PANES, PASS_MARK, Event, Goal, LessonStep, Plot
from nastawnia.training.happenings import RUNAWAY
from nastawnia.training.rulebook.reader import one_or_more
from nastawnia.training.words import MINUTE, SECOND, Words, words

LONGEST_EXERCISE = 24 * 60
"""Minutes."""

_FAULTS_COME_WITHIN = 0.5
"""Of the exercise's time, so that each can be dealt with."""


class PlotReader:
    def __init__(self, findings: Findings, station: Station, rulebook: str) -> None:
        self._findings, self._station = findings, station
        self._directives = Directives(station.layout, rulebook)
        self._steps = Grammar(self._directives.forms, N_("there is no directive {name}{hint}"))
        self._conditions = Conditions(station, rulebook)

    def read(self, top: Fields, start: int, coming: list[str], seed: int | None = None) -> Plot:
        """`coming` are the trains that the neighbours have to send."""
        events, goals, lesson = [], [], []
        attempt = self._findings.attempt
        with self._findings.stage():
            lasts = attempt(lambda: top.need("minutes", whole(1, LONGEST_EXERCISE)), 1) * MINUTE
            title = attempt(lambda: top.need("title", words), Words())
            brief = attempt(lambda: top.get("brief", words, Words()), Words())
            pass_mark = attempt(lambda: top.get("pass", whole(1, 100), PASS_MARK), PASS_MARK)
            automation = attempt(lambda: top.get("automation", truth, False), False)
            for node in top.entries("events"):
                with self._findings.carrying_on():
                    events.append(self._event(Fields(node, ["at", "when", "after", "do"])))
            for node in top.need("goals", items):
                with self._findings.carrying_on():
                    fields = Fields(node, ["text", "when"])
                    goals.append(Goal(fields.need("text", words), fields.need("when", self._condition)))
            for node in top.entries("lesson"):
                with self._findings.carrying_on():
                    lesson.append(self._lesson_step(Fields(node, ["say", "point", "until"])))
            if not top.entries("goals"):
                fail(top.node, Message("an exercise needs a goal, or doing nothing would pass"))
            if "chance" in top:
                chance = top.need(
                    "chance", lambda node: Fields(node, ["seed", "delays", "longest", "faults", "among"])
                )
                events += self._by_chance(chance, start, lasts, coming, seed)
        return Plot(title, brief, lasts, pass_mark, automation, tuple(events), tuple(goals), tuple(lesson))

    def check_trains(self, plot: Plot, timetable: Timetable) -> None:
        """A condition about a train that never runs would never hold."""
        services = [*timetable.services]
        steps = [step for event in plot.events for step in event.steps]
        services += (each.service for each in steps if isinstance(each, inputs.AddTrain))
        known = {each.number for each in services} | {call.number for each in services for call in each.calls}
        known |= {each.new_number for each in steps if isinstance(each, inputs.Radio)}
        runaways = sum(isinstance(each, inputs.Happen) and each.kind == "runaway" for each in steps)
        known |= {f"{RUNAWAY}{index + 1}" for index in range(runaways)}
        with self._findings.stage():
            for word in (each for each in self._conditions.trains_named if each.text not in known):
                self._findings.error(
                    word.line, Message("the timetable has no train {number}", number=word.text)
                )

    def _condition(self, node: Node) -> Condition:
        """A list holds when all of it does."""
        if not (conditions := one_or_more(self._conditions.read)(node)):
            fail(node, Message("the value is missing"))
        return lambda duty: all(each(duty) for each in conditions)

    def _event(self, fields: Fields) -> Event:
        is_setup = not any(key in fields for key in ("at", "when", "after"))
        steps = fields.need("do", one_or_more(lambda node: self._step(node, is_setup=is_setup)))
        return Event(
            steps,
            fields.get("when", self._condition, None),
            fields.get("at", time_of_day, 0),
            fields.get("after", duration, 0),
        )

    def _step(self, node: Node, *, is_setup: bool) -> inputs.Input:
        typed = [Node(node.line, each) for each in text(node).split()]
        if text(typed[0]).startswith("!"):
            return self._steps.read(typed)
        if not is_setup:
            fail(node, Message("only an event with no trigger may give commands; a directive begins with !"))
        try:
            return inputs.Executed(parse(self._station, joined(typed)).text)
        except RefusalError as refusal:
            fail(node, refusal.causes[0])

    def _lesson_step(self, fields: Fields) -> LessonStep:
        def target(node: Node) -> str:
            return (
                fold(text(node)) if fold(text(node)) in PANES else name_or_station(self._station.layout, node)
            )

        return LessonStep(
            fields.need("say", words),
            fields.get("point", one_or_more(target), ()),
            fields.need("until", self._condition),
        )

    def _by_chance(
        self, fields: Fields, start: int, lasts: int, coming: list[str], seed: int | None
    ) -> Iterator[Event]:
        """Only `random()` is used: Python keeps its sequence, but not that of `sample` or `randint`."""
        own = fields.need("seed", whole(0, 10**9))
        draw = Random(own if seed is None else seed).random
        longest = fields.get("longest", whole(1, 240), 10) * MINUTE
        for number in sorted(sorted(coming), key=lambda _number: draw())[
            : fields.get("delays", whole(0, 1000), 0)
        ]:
            yield Event((inputs.Delay(number, MINUTE + int(draw() * (longest - MINUTE)) // SECOND * SECOND),))
        among = [self._fault(each) for each in fields.entries("among")]
        for fault in sorted(among, key=lambda _fault: draw())[
            : fields.get("faults", whole(0, len(among)), 0)
        ]:
            yield Event((fault,), at=start + int(draw() * lasts * _FAULTS_COME_WITHIN) // SECOND * SECOND)

    def _fault(self, node: Node) -> inputs.Input:
        return self._steps.read(words_of(node.line, text(node)) or [node])
