"""Begins an exercise, and says how a shift stands, whether it is one or not."""

from typing import NamedTuple

from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.commands.table import DUTY_CODE
from nastawnia.language import Message
from nastawnia.simulation.shift import Shift
from nastawnia.training.exercises.exercise_file import coming_in
from nastawnia.training.exercises.model import PASS_MARK, Exercise
from nastawnia.training.marking import marks
from nastawnia.training.office import Office, Sitting
from nastawnia.training.rulebook.terms import Grade
from nastawnia.training.staff import Staff

NO_NAME = "Dyżurny"


class Outcome(NamedTuple):
    exercise: str
    """Its id; empty for free running."""
    title: str
    trainee: str
    rulebook: str
    began: int
    ended: int | None
    score: int
    pass_mark: int
    goals: list[tuple[str, int | None]]
    """With when each was reached."""
    remarks: list[marks.Remark]
    delays: list[marks.Delay]
    mishaps: list[Message]
    """Events of the exercise that could not happen."""

    @property
    def is_unsafe(self) -> bool:
        return any(each.grade is Grade.UNSAFE for each in self.remarks)

    @property
    def passed(self) -> bool:
        return (
            not self.is_unsafe
            and self.score >= self.pass_mark
            and all(time is not None for _, time in self.goals)
        )


def begin(exercise: Exercise, trainee: str = "", seed: int | None = None, *, signed: bool = True) -> Shift:
    """One that is not `signed` awaits its trainee."""
    shift = Shift(exercise.station, exercise.timetable)
    sitting = Sitting(exercise.source, exercise.id, shift.now, seed, trainee, coming_in(exercise.timetable))
    office = Office(
        exercise.rulebook,
        exercise.calls_by_hand,
        exercise.books_by_hand,
        exercise.must_sign,
        repair_time=exercise.repair_time,
        began=shift.now,
        sitting=sitting,
        facts={},
    )
    Staff(shift, office)
    if signed and not exercise.must_sign:
        shift.request(Submit(f"{DUTY_CODE} {trainee or NO_NAME}"), 0)
    shift.advance(0)
    return shift


def outcome_of(staff: Staff, seat: str = "") -> Outcome:
    """With a `seat` of a shared railway, only its own findings count."""
    duty, director = staff.duty, staff.director
    findings = [each for each in duty.office.findings if not seat or each.seat in ("", seat)]
    remarks = marks.remarks(duty.rulebook, findings)
    free = Outcome(
        exercise="",
        title=duty.shift.station.name,
        trainee=seat or duty.office.on_duty,
        rulebook=str(duty.rulebook.title),
        began=duty.office.began,
        ended=None,
        score=marks.score(remarks),
        pass_mark=PASS_MARK,
        goals=[],
        remarks=remarks,
        delays=marks.delays(duty.world),
        mishaps=[],
    )
    if director is None:
        return free
    sitting, plot = director.sitting, director.plot
    return free._replace(
        exercise=sitting.name,
        title=str(plot.title),
        trainee=sitting.trainee or free.trainee,
        ended=sitting.ended,
        score=free.score * len(sitting.goals) // len(plot.goals),
        pass_mark=plot.pass_mark,
        goals=[(str(goal.text), sitting.goals.get(index)) for index, goal in enumerate(plot.goals)],
        mishaps=sitting.mishaps,
    )
