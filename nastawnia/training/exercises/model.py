"""An exercise, once it is read."""

from pathlib import Path

from attrs import frozen

from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import Message
from nastawnia.simulation.inputs import Input
from nastawnia.stations.problems import Problem
from nastawnia.training.exercises.conditions import Condition
from nastawnia.training.rulebook.terms import Rule
from nastawnia.training.words import Words

PASS_MARK = 80
PANES = ("telephone", "orders", "books", "alarms", "timetable", "duty", "speed", "crossings")
"""What a lesson can point at, besides the elements of the picture."""


@frozen
class Event:
    steps: tuple[Input, ...]
    when: Condition | None = None
    at: int = 0
    after: int = 0


@frozen
class Goal:
    text: Words
    when: Condition


@frozen
class LessonStep:
    say: Words
    points_at: tuple[str, ...]
    until: Condition


@frozen
class Plot:
    """All that is needed to go on with an exercise once it has begun."""

    title: Words
    brief: Words
    lasts: int
    pass_mark: int
    automation: bool
    events: tuple[Event, ...]
    goals: tuple[Goal, ...]
    lesson: tuple[LessonStep, ...]


@frozen
class Script:
    text: str
    line: int
    """The line of the file before its first."""
    is_folded: bool = False
    """YAML has joined its lines into one. That is an error only once the script is used."""


FOLDED = Message("the lines of this script run together; begin it with `answer: |`")


@frozen
class TypicalError:
    what: Words
    rule: Rule
    script: Script


@frozen
class Exercise:
    id: str
    path: Path
    source: str
    station: Station
    timetable: Timetable
    rulebook: str
    calls_by_hand: bool
    books_by_hand: bool
    must_sign: bool
    repair_time: int
    plot: Plot
    answer: Script | None
    other_ways: tuple[Script, ...]
    errors: tuple[TypicalError, ...]
    warnings: tuple[Problem, ...]
    """Of its timetable."""
