"""Every exercise of the course: its answer passes, doing nothing fails, and its typical errors are caught."""

from functools import cache

import pytest

from nastawnia.app.exercise_commands import as_text, mark
from nastawnia.training.exercises.course import FOLDER, course, find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.exercises.model import Script

IDS = [each.id for chapter in course() for each in chapter.exercises]

# The situations of the operating rules, with the clause under which each of their errors falls.
SITUATIONS = {
    "taking-duty": ["R1-9.7"],
    "announced-departure": ["R1-29.4", "R1-88.6", "R1-28.9"],
    "cannot-accept": ["R1-29.10", "R1-31.6"],
    "permission-recalled": ["R1-29.15"],
    "semi-automatic-block": ["R1-32.a"],
    "exit-signal-drops": ["R1-32.9", "R1-48.a"],
    "block-failure": ["R1-32.26"],
    "entry-signal-fails": ["R1-48.a"],
    "automatic-block-stuck": ["R1-33.4"],
    "signal-stuck-clear": ["R1-51.8"],
    "part-occupied-track": ["R1-42.7"],
    "shunt-beyond-limit": ["R1-15.4"],
    "broken-rail": ["R1-56.7"],
    "neighbours-closure": ["R1-56.8", "R1-57.a", "R1-57.17"],
    "single-line-working": ["R1-57.a", "R1-57.17"],
    "left-track-run": ["R1-60.2"],
    "works-train": ["R1-58.2", "R1-32.16"],
    "siding-service": ["R1-38.10"],
    "no-tail-signal": ["R1-81.4"],
    "overdue-train": ["R1-27.10", "R1-31.a"],
    "keeper-silent": ["R1-88.c"],
    "new-speed-limit": ["R1-64.14"],
    "runaway": ["R1-75.a"],
    "wire-down": ["R1-82.2"],
    "phones-dead": ["R1-36.a"],
}


@cache
def exercise(name):
    return read_exercise(find_exercise(name))


def marked(name, script):
    return mark(exercise(name), script, exercise(name).path)


def test_the_course_lists_every_exercise_once():
    assert sorted(IDS) == sorted(each.stem for each in FOLDER.glob("*.yaml"))
    assert set(SITUATIONS) <= set(IDS)
    assert sum(bool(exercise(name).other_ways) for name in IDS) >= 5


@pytest.mark.parametrize("name", IDS)
def test_each_lawful_way_gets_full_marks(name):
    for script in (exercise(name).answer, *exercise(name).other_ways):
        result = marked(name, script)
        assert (result.passed, result.outcome.score, result.outcome.mishaps) == (True, 100, []), as_text(
            result
        )


@pytest.mark.parametrize("name", IDS)
def test_doing_nothing_fails(name):
    assert not marked(name, Script("", 0)).passed


@pytest.mark.parametrize("name", IDS)
def test_each_typical_error_is_caught_under_its_rule(name):
    clauses = set()
    for error in exercise(name).errors:
        result = marked(name, error.script)
        found = [each for each in result.outcome.remarks if each.rule == error.rule]
        assert found, f"{error.what}\n{as_text(result)}"
        assert found[0].grade != "unsafe" or not result.outcome.passed
        clauses.add(found[0].clause)
    assert clauses
    assert clauses >= set(SITUATIONS.get(name, ()))


@pytest.mark.parametrize("name", IDS)
def test_it_speaks_both_languages(name):
    plot = exercise(name).plot
    texts = [plot.title, plot.brief, *(each.text for each in plot.goals), *(each.say for each in plot.lesson)]
    texts += (each.what for each in exercise(name).errors)
    assert [each for each in texts if not each.pl or each.pl == each.en] == []
