"""What a debrief says, as plain text for the window, the PDF and the CSV file alike."""

from datetime import datetime
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from nastawnia.app.course.syllabus import is_bundled
from nastawnia.app.desk import Desk
from nastawnia.interlocking.recorder.errors import ExportError
from nastawnia.interlocking.recorder.export import replacing
from nastawnia.interlocking.recorder.signed_text import CSV
from nastawnia.language import N_, Message, _
from nastawnia.training.exercises.sitting import NO_NAME, Outcome, outcome_of
from nastawnia.training.progress import Continued, Result
from nastawnia.training.rulebook.terms import Grade
from nastawnia.training.words import MINUTE, clock

SUFFIXES = (".pdf", ".csv")
CONTINUED = {
    Continued.NO: N_("at one go"),
    Continued.RESUMED: N_("resumed from a saved shift"),
    Continued.RETRIED: N_("after a retry or a take-over"),
}

_GRADES = {
    Grade.UNSAFE: N_("unsafe act"),
    Grade.SEQUENCE: N_("wrong procedure"),
    Grade.RECORD: N_("wrong record"),
    Grade.WORDING: N_("wrong wording"),
}


class Table(NamedTuple):
    title: str
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]


class Report(NamedTuple):
    outcome: Outcome
    station: str
    until: int
    made: datetime
    continued: Continued
    own: bool
    seed: int | None
    fingerprint: str
    """Of the exercise's text, so that an instructor can tell that it was not edited."""
    recording: Path | None
    is_shared: bool = False
    failure: str = ""
    """The step at which a script stopped."""

    @property
    def passed(self) -> bool:
        return self.outcome.passed and not self.failure

    @property
    def trainee(self) -> str:
        return self.outcome.trainee or NO_NAME

    @property
    def verdict(self) -> str:
        if not self.outcome.exercise:
            words = _("So far: {score} points of 100.")
        elif self.passed:
            words = _("Passed: {score} points of 100.")
        else:
            words = _("Not passed: {score} points of 100.")
        return words.format(score=self.outcome.score)

    def reasons(self) -> list[str]:
        """Why it is not a pass."""
        outcome, found = self.outcome, [self.failure] if self.failure else []
        if outcome.is_unsafe:
            found.append(_("An unsafe act fails a shift, whatever else was done."))
        elif outcome.score < outcome.pass_mark:
            found.append(_("The pass mark is {mark}.").format(mark=outcome.pass_mark))
        if any(time is None for _text, time in outcome.goals):
            found.append(_("Not every goal was reached, and each that was not costs its share of the score."))
        return found

    def particulars(self) -> Table:
        outcome = self.outcome
        rows = (
            (_("Trainee"), self.trainee),
            (_("Exercise"), f"{outcome.title} ({outcome.exercise})" if outcome.exercise else ""),
            (_("Station"), self.station),
            (_("Date"), f"{self.made:%Y-%m-%d %H:%M}"),
            (_("Simulated time"), f"{clock(outcome.began)}\N{EN DASH}{clock(self.until)}"),
            (_("Result"), " ".join((self.verdict, *self.reasons()))),
            (_("Score"), str(outcome.score)),
            (_("Pass mark"), str(outcome.pass_mark)),
            (_("Worked"), _(CONTINUED[self.continued])),
            (_("Seed"), "" if self.seed is None else str(self.seed)),
            (_("Exercise's fingerprint"), self.fingerprint),
            (_("Recording"), self.recording.name if self.recording else ""),
            (_("Procedures"), outcome.rulebook),
        )
        return Table(_("Debrief"), (), [each for each in rows if each[1]])

    def goals(self) -> Table:
        rows: list[tuple[str, ...]] = [
            (text, _("not reached") if time is None else clock(time, seconds=True))
            for text, time in self.outcome.goals
        ]
        return Table(_("Goals"), (_("Goal"), _("Reached")), rows)

    def findings(self) -> Table:
        headings = (_("Time"), _("Clause"), _("Grade"), _("Points lost"))
        rows: list[tuple[str, ...]] = [
            (
                clock(it.time, seconds=True),
                it.clause,
                _(_GRADES[it.grade]),
                str(it.points),
                it.what,
                it.should,
            )
            for it in self.outcome.remarks
        ]
        return Table(_("Findings"), (*headings, _("What happened"), _("What should have been done")), rows)

    def delays(self) -> Table:
        rows: list[tuple[str, ...]] = [
            (each.train, str(each.late // MINUTE), str(each.caused // MINUTE))
            for each in self.outcome.delays
            if each.caused >= MINUTE
        ]
        return Table(_("Delays caused"), (_("Train"), _("Minutes late"), _("Of those, caused here")), rows)

    def own_delays(self) -> list[Table]:
        """On a shared railway they are the whole class's doing."""
        return [] if self.is_shared else [self.delays()]

    def mishaps(self) -> Table:
        rows: list[tuple[str, ...]] = [(str(each),) for each in self.outcome.mishaps]
        return Table(_("Events of the exercise that could not happen"), (), rows)

    def tables(self) -> list[Table]:
        """That there are no findings and no delays is worth saying."""
        goals, mishaps = ([each] if each.rows else [] for each in (self.goals(), self.mishaps()))
        return [self.particulars(), *goals, self.findings(), *self.own_delays(), *mishaps]

    def result(self) -> Result:
        return Result(
            exercise=self.outcome.exercise,
            own=self.own,
            title=self.outcome.title,
            finished=self.made,
            score=self.outcome.score,
            passed=self.passed,
            continued=self.continued,
            seed=self.seed,
            fingerprint=self.fingerprint,
            recording=str(self.recording or ""),
        )


def report_of(desk: Desk, continued: Continued = Continued.NO) -> Report:
    outcome, sitting = outcome_of(desk.staff), desk.staff.office.sitting
    return Report(
        outcome,
        desk.shift.station.name,
        desk.shift.now if outcome.ended is None else outcome.ended,
        datetime.now().astimezone(),
        continued,
        own=sitting is not None and not is_bundled(sitting),
        seed=sitting.seed if sitting else None,
        fingerprint=sha256(sitting.source.encode()).hexdigest()[:16] if sitting else "",
        recording=desk.recorder.path.absolute() if desk.recorder else None,
        is_shared=bool(desk.staff.duty.state.seats),
    )


def check_name(out: Path) -> None:
    if out.suffix.lower() not in SUFFIXES:
        raise ExportError(out, Message("a report's name must end in .pdf or .csv"))


def write_report(report: Report, out: Path) -> None:
    """A PDF needs Qt to be running. Raises ExportError."""
    check_name(out)
    with replacing(out, report.recording) as draft:
        if out.suffix.lower() == ".pdf":
            from nastawnia.app.course.report_pdf import write_pdf

            write_pdf(report, draft)
        else:
            draft.write_text(_as_csv(report), encoding=CSV.encoding, newline="\r\n")


def _as_csv(report: Report) -> str:
    """Every row begins with its table's title, so that a spreadsheet can filter them."""
    rows = [(each.title, *row) for each in report.tables() for row in (each.headings, *each.rows) if row]
    width = max(map(len, rows))
    return "".join(CSV.row((*row, *[""] * (width - len(row)))).removesuffix(",") + "\n" for row in rows)
