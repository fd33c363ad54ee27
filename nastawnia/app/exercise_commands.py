"""`nastawnia exercises`, and marking an exercise with no window."""

import json
import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from nastawnia.app.arguments import Dispatcher, RecordFile
from nastawnia.app.course.report import Report, check_name, report_of, write_report
from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.display import application
from nastawnia.app.opening import prepare_qt, start_qt
from nastawnia.app.script.failure import ScriptFailedError
from nastawnia.app.script.reader import lines_of
from nastawnia.app.script.runner import DirectOperator, Runner
from nastawnia.app.terminal import BAD_INPUT, FAILED, Format, stop, warn
from nastawnia.language import Message, _
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import read_text
from nastawnia.steps import finish
from nastawnia.training.exercises import sitting
from nastawnia.training.exercises.course import course, find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise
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


def exercises(form: Annotated[Format, typer.Option("--format", case_sensitive=False)] = Format.TEXT) -> None:
    print(listing(as_json=form is Format.JSON))


def exercise(
    name: Annotated[str, typer.Argument(metavar="ID")],
    script: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
    model_answer: Annotated[bool, typer.Option("--model-answer")] = False,
    dispatcher: Dispatcher = "",
    seed: Annotated[int | None, typer.Option(metavar="N", min=0)] = None,
    record: RecordFile = None,
    report: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
) -> None:
    if script and model_answer:
        stop(BAD_INPUT, _("give either --script or --model-answer"))
    if in_window := not script and not model_answer:
        if report:
            stop(BAD_INPUT, _("--report needs --script or --model-answer; in the window, the debrief has it"))
        prepare_qt()
    chosen = read_exercise(find_exercise(name))
    warn(chosen.warnings)
    if in_window:
        launcher = start_qt()
        finish(launcher.usher.beginning(chosen, " ".join(dispatcher.split()), seed, record))
        # Or its station would outlive its window.
        del chosen
        launcher.run()
        return
    if report:
        check_name(report)
    answer = Script(read_text(script), 0) if script else chosen.answer
    if answer is None:
        raise BadFileError(Problem(chosen.path, None, Message("the key {key} is missing", key="answer")))
    marked = mark(chosen, answer, script or chosen.path, trainee=dispatcher, seed=seed, record=record)
    print(as_text(marked))
    if report:
        if report.suffix.lower() == ".pdf":
            application(on_screen=False)
        write_report(marked.report, report)
    sys.exit(0 if marked.passed else FAILED)
