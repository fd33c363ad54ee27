"""The outcome of a shift: its findings, its score, and the delays."""

from typing import NamedTuple

from nastawnia.simulation import punctuality
from nastawnia.simulation.world import Run, World
from nastawnia.training.office import Finding
from nastawnia.training.rulebook.model import Rulebook
from nastawnia.training.rulebook.terms import Grade

FULL_MARKS = 100


class Remark(NamedTuple):
    """A finding in the reader's language."""

    time: int
    since: int
    """When it could still have been avoided."""
    rule: str
    clause: str
    grade: Grade
    points: int
    what: str
    should: str


class Delay(NamedTuple):
    train: str
    late: int
    inherited: int
    """What it was given by the exercise or the instructor."""

    @property
    def caused(self) -> int:
        return max(0, self.late - self.inherited)


def words_of(rulebook: Rulebook, finding: Finding) -> tuple[str, str]:
    """What happened, and what should have been done."""
    clause, values = (
        rulebook.rules[finding.rule],
        {"place": finding.place or "—", "train": finding.train or "—"},
    )
    what = clause.what.filled(**values) + (f" ({finding.detail})" if finding.detail else "")
    return what, clause.should.filled(**values)


def remarks(rulebook: Rulebook, findings: list[Finding]) -> list[Remark]:
    found = []
    for each in findings:
        clause, since = rulebook.rules[each.rule], each.time if each.since is None else each.since
        points = rulebook.points[clause.grade]
        found.append(
            Remark(
                each.time, since, each.rule, clause.clause, clause.grade, points, *words_of(rulebook, each)
            )
        )
    return found


def score(marked: list[Remark]) -> int:
    return max(0, FULL_MARKS - sum(each.points for each in marked))


def delays(world: World) -> list[Delay]:
    """Of each train that was due by now, at the last of its calls that has a time."""
    found = []
    for run in world.runs.values():
        late = [
            each
            for index in range(len(run.visits))
            if _is_due(world, run, index) and (each := punctuality.delay(run, index, world.now)) is not None
        ]
        if late:
            found.append(Delay(run.number, late[-1], run.delayed))
    return found


def _is_due(world: World, run: Run, index: int) -> bool:
    due = run.service.calls[index].due
    return due is not None and (due <= world.now or run.visits[index].arrived is not None)
