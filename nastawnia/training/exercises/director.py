"""Runs an exercise: sets its events off, follows its lesson and its goals, and ends it."""

from contextlib import suppress

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands.parser import ElementCommand, parse
from nastawnia.language import Message
from nastawnia.simulation.performing import perform
from nastawnia.training.duty import Duty
from nastawnia.training.exercises.exercise_file import plot_of
from nastawnia.training.exercises.model import LessonStep
from nastawnia.training.marking import obligations
from nastawnia.training.words import MINUTE


class Director:
    def __init__(self, duty: Duty) -> None:
        assert duty.office.sitting is not None
        self._duty, self.sitting = duty, duty.office.sitting
        self.plot = plot_of(self.sitting, duty.shift.station, duty.office.rulebook)

    @property
    def deadline(self) -> int:
        return self.sitting.began + self.plot.lasts

    @property
    def lesson_step(self) -> LessonStep | None:
        lesson, index = self.plot.lesson, self.sitting.lesson_step
        return lesson[index] if index < len(lesson) and self.sitting.ended is None else None

    def bars(self, text: str) -> tuple[Message, ...]:
        with suppress(RefusalError):
            command = parse(self._duty.shift.station, text)
            if (
                isinstance(command, ElementCommand)
                and command.type.code == "ANP"
                and not self.plot.automation
            ):
                return (Message("this exercise is worked without automatic route setting"),)
        return ()

    def act(self) -> bool:
        """Whether it has changed anything."""
        if self.sitting.ended is not None:
            return False
        if self._do_event():
            return True
        duty, sitting = self._duty, self.sitting
        while (step := self.lesson_step) and step.until(duty):
            sitting.lesson_step += 1
        for index, goal in enumerate(self.plot.goals):
            if index not in sitting.goals and goal.when(duty):
                sitting.goals[index] = duty.now
        if duty.is_due(self.deadline):
            obligations.close(duty, grace=MINUTE)
        if duty.world.incidents or self._is_complete() or duty.is_due(self.deadline):
            sitting.ended = duty.now
        return False

    def _is_complete(self) -> bool:
        """The goals are reached, and nothing that they set going is still open."""
        office = self._duty.office
        is_running = any(each.left for line in office.lines.values() for each in line.movements)
        return len(self.sitting.goals) == len(self.plot.goals) and not (
            office.owed or office.unrepeated or is_running
        )

    def _do_event(self) -> bool:
        duty, sitting = self._duty, self.sitting
        for index, event in enumerate(self.plot.events):
            if (
                index not in sitting.triggered
                and duty.is_due(event.at)
                and (event.when is None or event.when(duty))
            ):
                sitting.triggered[index] = duty.now
            done = sitting.steps_done.get(index, 0)
            if (
                index in sitting.triggered
                and done < len(event.steps)
                and duty.is_due(sitting.triggered[index] + event.after)
            ):
                sitting.steps_done[index] = done + 1
                if not (reply := perform(duty.shift, event.steps[done])).accepted:
                    sitting.mishaps.append(
                        Message(
                            "event {number} was refused, because {causes}",
                            number=index + 1,
                            causes=reply.causes,
                        )
                    )
                return True
        return False
