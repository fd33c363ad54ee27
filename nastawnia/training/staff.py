"""Joins the telephones, the paperwork, the marking and an exercise to a shift."""

from collections.abc import Iterable
from itertools import chain
from typing import TYPE_CHECKING, Any

from nastawnia.interlocking import seats
from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.simulation import inputs
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.world import Seen
from nastawnia.stations.problems import BadFileError
from nastawnia.training import classmates, happenings, hazards, movements
from nastawnia.training.attention import DRIVERS, Attention
from nastawnia.training.directives import CALLS
from nastawnia.training.duty import Duty
from nastawnia.training.marking import authority, commands, obligations, troubles, watching
from nastawnia.training.office import Office
from nastawnia.training.paper import books, orders, pages, plates
from nastawnia.training.telephone import closures, drivers, exchange, neighbour, parties, readback

if TYPE_CHECKING:
    from nastawnia.training.exercises.director import Director


class Staff:
    def __init__(self, shift: Shift, office: Office | None = None) -> None:
        self.office = office or Office(
            began=shift.now, on_duty=shift.interlocking.state.dispatcher, incidents=len(shift.world.incidents)
        )
        self.duty = Duty(shift, self.office)
        self.director: Director | None = None
        if self.office.sitting:
            from nastawnia.training.exercises import director

            self.director = director.Director(self.duty)
        self._world, self._attention = shift.world, Attention(self.duty)
        shift.staff = self
        if shift.world.sightings is None:
            shift.world.sightings = []
            shift.world.sight(Seen.CHANGE)

    def as_data(self) -> dict[str, Any]:
        from nastawnia.simulation.codec import converter

        data: dict[str, Any] = converter().unstructure(self.office)
        return data

    def next_due(self) -> int | None:
        return self._world.now if self._world.sightings else self.office.wake_at

    def bars(self, command: str) -> tuple[Message, ...]:
        if self.duty.state.seats:
            return classmates.bars(self.duty, command)
        return self.director.bars(command) if self.director and not self.duty.shift.staff_at_work else ()

    def stir(self, names: Iterable[str]) -> None:
        self._attention.stir(names)

    def note(self, done: inputs.Input) -> None:
        self._attention.stir_all()
        self._world.sight(Seen.CHANGE)
        if isinstance(done, inputs.Executed) and not self.duty.shift.staff_at_work:
            with self.duty.at_seat(self._world.actor):
                commands.judge(self.duty, done.text)
        elif isinstance(done, inputs.Attempted):
            with self.duty.at_seat(self._world.actor):
                commands.judge_attempt(self.duty, done.text)
        elif isinstance(done, inputs.Repair):
            troubles.end(self.duty, done.name)
        elif isinstance(done, inputs.Ground):
            self.duty.remember("ground", done.name, done.action)

    def take(self, work: inputs.OfficeWork) -> Reply:
        text = work.text if isinstance(work, inputs.Say | inputs.Prompt) else ""
        try:
            with self.duty.at_seat(self._world.actor):
                self._do(work)
        except RefusalError as refusal:
            return Reply(text, refusal.causes)
        return Reply(text)

    def _do(self, work: inputs.OfficeWork) -> None:
        duty = self.duty
        if isinstance(work, inputs.Say | inputs.Issue) and not duty.shift.staff_at_work:
            commands.judge_signature(duty)
        if isinstance(work, inputs.Issue):
            order = orders.issue(duty, work)
            train = self._world.trains[order.key]
            orders.obey(duty, order, train)
            authority.judge_order(duty, order, train)
        elif isinstance(work, inputs.SetLevel):
            self._set_level(work)
        elif isinstance(work, inputs.HandIn):
            self._hand_in()
        elif not isinstance(work, inputs.Attempted):
            _WORK[type(work)](duty, work)

    def _hand_in(self) -> None:
        if (sitting := self.office.sitting) and sitting.ended is None:
            obligations.close(self.duty)
            sitting.ended = self.duty.now

    def _set_level(self, work: inputs.SetLevel) -> None:
        if self.director and not self.duty.shift.staff_at_work:
            raise RefusalError(Message("an exercise sets its own level"))
        if work.work == CALLS:
            self.office.calls_by_hand = work.by_hand
            words = (
                Message("routine calls are made by hand")
                if work.by_hand
                else Message("routine calls are left out")
            )
        else:
            self.office.books_by_hand = work.by_hand
            words = (
                Message("the books are kept by hand")
                if work.by_hand
                else Message("the books are kept automatically")
            )
        self._world.record(EventKind.DUTY, "", words)

    def attend(self) -> bool:
        world, office = self._world, self.office
        if not world.sightings and (office.wake_at is None or office.wake_at > world.now):
            return False
        self._attention.begin()
        seen = []
        while world.sightings:
            seen.append(world.sightings.pop(0))
            watching.see(self.duty, seen[-1])
        self._attention.follow(seen)
        self._look()
        if self._act():
            self._attention.stir_all()
            world.sight(Seen.CHANGE)
        else:
            self._attention.rest()
        return True

    def _look(self) -> None:
        duty = self.duty
        if duty.state.seats:
            classmates.review(duty)
        watching.watch_incidents(duty)
        troubles.watch(duty)
        hazards.watch(duty)
        authority.watch(duty)
        for _drivers in self._attention.awake([DRIVERS]):
            drivers.call_in(duty)
        for line in self._attention.awake(duty.lines):
            watching.watch_block(duty, line)
            movements.follow(duty, line)
            closures.begin_closure(duty, line)
            watching.watch_shunting(duty, line)
            if line in duty.world.neighbours:
                neighbour.regulate(duty, line)
        readback.review(duty)
        obligations.review(duty)

    def _act(self) -> bool:
        """One thing at a time, since each may change what the next should be."""
        duty = self.duty
        if job := next((each for each in self.office.jobs if duty.is_due(each.due)), None):
            self.office.jobs.remove(job)
            with duty.at_seat(job.seat):
                exchange.do_job(duty, job)
            return True
        for line in self._attention.awake(duty.world.neighbours):
            if remark := neighbour.next_remark(duty, line):
                duty.lines[line].spoke = duty.now
                exchange.hear(duty, parties.at_line(duty, line), remark.act, line, remark.values)
                return True
        return self.director is not None and self.director.act()


_WORK: dict[type, Any] = {
    inputs.Say: exchange.say,
    inputs.ReadBack: readback.read_back,
    inputs.Prompt: exchange.prompt,
    inputs.Write: books.write,
    inputs.Strike: books.strike,
    inputs.Plate: plates.hang,
    inputs.Note: plates.pin,
    inputs.Happen: happenings.happen,
}


def staff_of(shift: Shift) -> Staff:
    """A shift that has none is given one."""
    return shift.staff if isinstance(shift.staff, Staff) else Staff(shift)


def at_one_desk(shift: Shift) -> Staff:
    """A class's shift goes on with one dispatcher at all its posts."""
    staff = staff_of(shift)
    if not shift.interlocking.state.seats:
        return staff
    shift.world.actor = ""
    shift.interlocking.work_elsewhere(seats.unshare)
    office = staff.office
    inner = office.lines.keys() - shift.world.neighbours.keys()
    office.log = [each for each in office.log if each.party.name not in inner]
    office.unrepeated = []
    office.jobs = [each for each in office.jobs if each.party.name not in inner]
    office.owed = [each for each in office.owed if each.place not in inner]
    return Staff(shift, office)


def restore(station: Station, data: dict[str, Any]) -> Shift:
    """From a saved state. Raises one of codec.UNREADABLE."""
    from nastawnia.simulation.codec import converter
    from nastawnia.simulation.stored_state import shift_from_data

    shift = shift_from_data(station, data)
    try:
        if "staff" in data:
            office = converter().structure(data["staff"], Office)
            # Damage must show now, and not when somebody turns to that page.
            for sheaf in chain.from_iterable(office.filed.values()):
                pages.unpacked(sheaf)
            Staff(shift, office)
    except BadFileError as error:
        raise ValueError(error) from None
    return shift
