"""What the instructor is told of a class: who works what, and everybody's marks."""

from collections.abc import Iterable
from pathlib import Path

from attrs import frozen

from nastawnia.interlocking.recorder.export import replacing
from nastawnia.interlocking.recorder.signed_text import CSV
from nastawnia.language import Message, _
from nastawnia.training.exercises.sitting import outcome_of
from nastawnia.training.staff import Staff
from nastawnia.training.words import clock


@frozen
class Mark:
    time: int
    rule: str
    clause: str
    points: int
    what: str
    should: str


@frozen
class Trainee:
    name: str
    connected: bool
    posts: tuple[str, ...]
    score: int
    unsafe: bool
    passed: bool | None
    """None until an exercise has ended, and always in free running."""
    goals_reached: int
    goals: int
    findings: tuple[Mark, ...]


@frozen
class PostRow:
    name: str
    title: str
    holder: str
    asker: str
    kept_for: str


@frozen
class Roll:
    trainees: tuple[Trainee, ...] = ()
    posts: tuple[PostRow, ...] = ()
    troubles: tuple[Message, ...] = ()
    """Of the host's recorder and autosave."""


def trainee_of(staff: Staff, name: str, *, connected: bool) -> Trainee:
    outcome = outcome_of(staff, name)
    return Trainee(
        name,
        connected,
        tuple(post.title for post in posts_of(staff) if post.holder == name),
        outcome.score,
        outcome.is_unsafe,
        None if outcome.ended is None else outcome.passed,
        sum(time is not None for _text, time in outcome.goals),
        len(outcome.goals),
        tuple(
            Mark(each.time, str(each.rule), each.clause, each.points, each.what, each.should)
            for each in outcome.remarks
        ),
    )


def posts_of(staff: Staff) -> tuple[PostRow, ...]:
    titles = staff.duty.layout.posts
    return tuple(
        PostRow(name, titles[name].title, each.holder, each.asker, each.kept_for)
        for name, each in staff.duty.state.seats.items()
    )


def headings() -> tuple[str, ...]:
    return _("Trainee"), _("Posts"), _("Goals"), _("Findings"), _("Score"), _("Result")


def cells(trainee: Trainee) -> tuple[str, ...]:
    goals = (
        _("{reached} of {all}").format(reached=trainee.goals_reached, all=trainee.goals)
        if trainee.goals
        else ""
    )
    verdict = {None: "", True: _("passed"), False: _("not passed")}[trainee.passed]
    result = ", ".join(filter(None, (verdict, _("unsafe act") if trainee.unsafe else "")))
    return (
        trainee.name,
        ", ".join(trainee.posts),
        goals,
        str(len(trainee.findings)),
        str(trainee.score),
        result,
    )


def write_marks(trainees: Iterable[Trainee], out: Path) -> None:
    """One row for each trainee. Raises ExportError."""
    rows = [(*headings(), _("What happened"))]
    for each in trainees:
        found = (
            f"{clock(mark.time, seconds=True)} {mark.clause} -{mark.points}: {mark.what}"
            for mark in each.findings
        )
        rows.append((*cells(each), "; ".join(found)))
    with replacing(out) as draft:
        text = "".join(CSV.row(row).removesuffix(",") + "\n" for row in rows)
        draft.write_text(text, encoding=CSV.encoding, newline="\r\n")
