"""`nastawnia exercises`, and marking an exercise with no window."""

import json
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from nastawnia.app.course.report import Report, report_of
from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.script.reader import lines_of
from nastawnia.app.script.runner import DirectOperator, Runner, ScriptFailedError
from nastawnia.language import _
from nastawnia.training.exercises import sitting
from nastawnia.training.exercises.course import course
from nastawnia.training.exercises.model import Exercise, Script
from nastawnia.training.words import clock


class Marked(NamedTuple):
    outcome: sitting.Outcome
    failure: ScriptFailedError | None
    report: Report

    @property
    def passed(self) -> bool:
        return self.report.passed


def listing(*, as_json: bool) -> str:
    chapters = course()
    if as_json:
        rows = [
            {"id": each.id, "title": str(each.title), "chapter": str(chapter.title), "minutes": each.minutes}
            for chapter in chapters
            for each in chapter.exercises
        ]
        return json.dumps(rows, indent=1)
    return "\n\n".join(
        "\n".join((str(chapter.title), *(f"  {each.id:24}{each.title}" for each in chapter.exercises)))
        for chapter in chapters
    )


def mark(
    exercise: Exercise,
    script: Script,
    path: Path,
    *,
    trainee: str = "",
    seed: int | None = None,
    record: Path | None = None,
) -> Marked:
    """Once the script has ended or failed, the exercise runs on to its end with nobody at the desk."""
    lines = lines_of(path, script, exercise.station, exercise.rulebook)
    wall, failure = VirtualClock(), None
    shift = sitting.begin(exercise, trainee, seed)
    with closing(Desk(exercise.station, None, wall, record, begun=shift)) as desk:
        director = desk.staff.director
        assert director is not None
        try:
            Runner(desk, wall, DirectOperator(desk)).run(path, lines)
        except ScriptFailedError as error:
            failure = error
        while director.sitting.ended is None:
            desk.advance(min(shift.next_due() or director.deadline, director.deadline) - shift.now)
        report = report_of(desk)._replace(failure=str(failure or ""))
        return Marked(report.outcome, failure, report)


def as_text(marked: Marked) -> str:
    outcome = marked.outcome
    lines = [outcome.title, outcome.rulebook, *map(str, filter(None, (marked.failure, *outcome.mishaps)))]
    lines += (f"[{'x' if time else ' '}] {text}" for text, time in outcome.goals)
    for each in outcome.remarks:
        heading = f"{clock(each.time, seconds=True)} {each.clause} [{each.rule}] -{each.points}"
        lines.append(f"{heading}: {each.what}\n    {each.should}")
    for delay in (each for each in outcome.delays if each.caused >= 60_000):
        lines.append(
            _("Train {number}: {minutes} min of delay caused.").format(
                number=delay.train, minutes=delay.caused // 60_000
            )
        )
    return "\n".join((*lines, marked.report.verdict))
