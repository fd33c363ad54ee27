"""Steps the world and the interlocking together. The same station and inputs always give the same shift."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Protocol

from nastawnia.interlocking import field, seats
from nastawnia.interlocking.aspects import stop_aspect
from nastawnia.interlocking.blocks.end import BlockEnd
from nastawnia.interlocking.blocks.moves import BlockCode
from nastawnia.interlocking.commands.entry import Acknowledge, ClearAlarms, Reply, Request, Submit
from nastawnia.interlocking.core import Interlocking
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.layout.elements import BlockType, Distant, Line, Movable, Signal
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.state import State
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Aspect, Update
from nastawnia.interlocking.timetable import Service, Timetable
from nastawnia.language import Message
from nastawnia.simulation import (
    crossings,
    faults,
    ground,
    inputs,
    instructions,
    neighbours,
    obeying,
    power,
    punctuality,
    signallers,
    trackside,
    trains,
)
from nastawnia.simulation.instructions import Instruction
from nastawnia.simulation.world import (
    Blades,
    Detector,
    Fault,
    KeyLock,
    Neighbour,
    PowerPlant,
    Run,
    Seen,
    Visit,
    Work,
    World,
)

if TYPE_CHECKING:
    from nastawnia.simulation.safety.monitor import Monitor

_WORK = {
    Work.POINT: trackside.finish_throw,
    Work.TRAIN: trains.wake,
    Work.NEIGHBOUR: neighbours.act,
    Work.OFFER: neighbours.offer,
    Work.CROSSING: crossings.finish_phase,
    Work.GENERATOR: power.start_generator,
    Work.UPS: power.drain_ups,
    Work.SIGNALLER: signallers.attend,
}


def _new_world(station: Station, now: int) -> World:
    layout = station.layout
    signals: list[Signal | Distant] = [*layout.all(Signal), *layout.all(Distant)]
    return World(
        station,
        now,
        detectors={name: Detector() for name in layout.sections},
        blades={each.name: Blades() for each in layout.all(Movable)},
        ordered_aspects={signal.name: stop_aspect(signal) for signal in signals},
        neighbours={
            line.name: Neighbour(None if line.block is BlockType.NONE else BlockEnd.of(line, far=True))
            for line in layout.all(Line)
            if line.far is None
        },
        crossings={each.name: crossings.new_gear(each) for each in layout.all(Crossing)},
        plants={name: PowerPlant(field.PowerOrder(name), field.PowerReport(name)) for name in layout.posts},
        key_locks={min(layout.together(each.name)): KeyLock() for each in layout.all(Movable) if each.key},
    )


class Staff(Protocol):
    """The people at the ends of the telephones, the paperwork and the marking."""

    def next_due(self) -> int | None: ...

    def bars(self, command: str) -> tuple[Message, ...]: ...

    def stir(self, names: Iterable[str]) -> None:
        """The interlocking has seen these change."""

    def note(self, done: inputs.Input) -> None:
        """The interlocking has carried out a command, but the field has yet to obey it."""

    def take(self, work: inputs.OfficeWork) -> Reply: ...

    def attend(self) -> bool:
        """Whether there was anything to attend to."""

    def as_data(self) -> dict[str, Any]: ...


class Shift:
    def __init__(
        self,
        station: Station,
        timetable: Timetable | None = None,
        *,
        saved: tuple[State, World] | None = None,
    ) -> None:
        """With a timetable, the neighbours answer by themselves; without one, they wait to be told."""
        start = timetable.start if timetable else 0
        self.station = station
        self.interlocking = Interlocking(station, start, saved[0] if saved else None)
        self.world = saved[1] if saved else _new_world(station, start)
        self.input_listeners: list[Callable[[inputs.Input], None]] = []
        self.rest_listeners: list[Callable[[], None]] = []
        """Called whenever all that takes no time has happened."""
        self.monitor: Monitor | None = None
        self.remote: Callable[[inputs.Input], Reply] | None = None
        """Set in a seat's copy of a class's shift: every input goes to the host instead."""
        self.staff: Staff | None = None
        self.staff_at_work = False
        """What they do follows from the other inputs, so it is not filmed."""
        self._events: list[Event] = []
        if saved is None:
            self._begin(timetable)

    def _begin(self, timetable: Timetable | None) -> None:
        self.world.neighbours_answer = timetable is not None
        # The block signals light up before duty begins.
        self._advance_to(self.now)
        self._events = []
        self.record(EventKind.DUTY, Message("duty begins at {name}", name=self.station.name))
        services = timetable.services if timetable else ()
        detached = {call.detach for service in services for call in service.calls}
        for service in services:
            self.add_train(service, stands=service.origin is None and service.number not in detached)

    @property
    def now(self) -> int:
        return self.world.now

    @property
    def link_is_up(self) -> bool:
        return not self.world.has_fault(faults.LINK, Fault.DOWN)

    def request(self, request: Request, wall: int) -> Reply:
        if not self.link_is_up:
            return Reply(getattr(request, "text", ""), (Message("there is no link to the interlocking"),))
        if isinstance(request, Submit) and self.staff and (causes := self.staff.bars(request.text)):
            return Reply(request.text, causes)
        held, seat = self.interlocking.awaits_confirmation, self.world.actor
        reply = self.interlocking.handle(request, wall, seat)
        if isinstance(request, Acknowledge | ClearAlarms):
            self._note(request)
        elif reply.accepted and reply.text and not self.interlocking.is_waiting(seat):
            self._note(inputs.Executed(request.text if isinstance(request, Submit) else reply.text))
        elif self.staff is None:
            # Nothing has been done that the field could answer.
            self._note_hold(held)
            self._events += self.interlocking.take_events()
            return reply
        elif isinstance(request, Submit) and not reply.accepted:
            self._note(inputs.Attempted(request.text))
        self._note_hold(held)
        self._come_to_rest()
        return reply

    def change_seats(self, change: inputs.Actor | inputs.Assign | inputs.Leave) -> None:
        with self._settling(change):
            if isinstance(change, inputs.Actor):
                self.world.actor = change.seat
            elif isinstance(change, inputs.Assign):
                self.interlocking.work_elsewhere(lambda box: seats.assign(box, change.post, change.to))
            else:
                self.interlocking.work_elsewhere(lambda box: seats.leave(box, change.seat))

    def hand_to_staff(self, work: inputs.OfficeWork) -> Reply:
        if self.staff is None:
            return Reply("", (Message("this shift has no telephones"),))
        with self._settling(work):
            return self.staff.take(work)

    def take_update(self, wall: int) -> Update | None:
        held = self.interlocking.awaits_confirmation
        update = self.interlocking.take_update(wall) if self.link_is_up else None
        self._note_hold(held)
        return update

    def watch(self, monitor: "Monitor | None" = None) -> "Monitor":
        """Have a safety monitor follow the shift from now on."""
        from nastawnia.simulation.safety.monitor import Monitor

        self.monitor = monitor = monitor or Monitor(self.world)
        self.input_listeners.append(monitor.note)
        self.rest_listeners.append(monitor.look)
        monitor.look()
        return monitor

    def record(self, kind: EventKind, message: Message) -> None:
        """Something that has happened at the desk."""
        self._events.append(Event(self.now, kind, STATION, message))

    def take_events(self) -> list[Event]:
        events, self._events = self._events, []
        return events

    def next_due(self) -> int | None:
        dues = (
            self.world.timers.next_due(),
            self.interlocking.next_due(),
            self.staff.next_due() if self.staff else None,
        )
        return min([due for due in dues if due is not None], default=None)

    def advance(self, duration: int, *, stop_at_incident: bool = False) -> None:
        """Let this many simulated milliseconds pass."""
        end, incidents = self.now + duration, len(self.world.incidents)
        while (due := self.next_due()) is not None and due < end:
            self._advance_to(due)
            if stop_at_incident and len(self.world.incidents) > incidents:
                return
        self._advance_to(end)

    def aspect(self, signal: str) -> Aspect:
        return trackside.lamps(self.world, signal)

    def shows_w24(self, signal: str) -> bool:
        return self.world.w24.get(signal, False) and not self.aspect(signal).is_stop

    def is_running(self, number: str) -> bool:
        return any(number in (key, run.number) and not run.is_over for key, run in self.world.runs.items())

    def add_train(self, service: Service, *, stands: bool = False) -> None:
        world, number = self.world, service.number
        with self._settling(inputs.AddTrain(service, stands)):
            visits = [Visit() for _ in service.calls]
            world.runs[number] = Run(service, punctuality.planned_start(world, service), number, visits)
            world.reports.append(field.PlanReport(service))
            if stands:
                trains.stand(world, number)
            elif service.origin is not None:
                neighbours.queue(world, service.origin, number)

    def work_on_ground(self, name: str, word: str) -> Reply:
        action = ground.actions_of(self.station.layout, name)[word]
        with self._settling(inputs.Ground(name, word)):
            reply = Reply(f"{name} {word}".strip(), action.run(self.world, self.interlocking, name))
            if reply.accepted:
                words = Message(
                    "{name}, on the ground: {action}",
                    name=name or self.station.name,
                    action=Message(action.words),
                )
                self.world.record(EventKind.GROUND, name, words)
            return reply

    def tell_driver(
        self, number: str, instruction: Instruction, new_number: str = "", length: float = 0
    ) -> Reply:
        with self._settling(inputs.Radio(number, instruction, new_number, length)):
            return Reply(
                f"{number} {instruction}",
                instructions.tell(self.world, number, instruction, new_number, length),
            )

    def delay_train(self, number: str, duration: int) -> Reply:
        with self._settling(inputs.Delay(number, duration)):
            return Reply(number, instructions.delay(self.world, number, duration))

    def play_neighbour(self, line: str, by_hand: bool) -> None:
        with self._settling(inputs.PlayNeighbour(line, by_hand)):
            self.world.neighbours[line].by_hand = by_hand
            self.world.stirred_lines[line] = None

    def place_vehicle(self, section: str, present: bool) -> None:
        with self._settling(inputs.Vehicle(section, present)):
            trackside.count_vehicles(self.world, section, loose=present)

    def cause_fault(self, name: str, fault: Fault) -> None:
        with self._settling(inputs.Fail(name, fault)):
            faults.cause(self.world, name, fault)
            if fault is Fault.DOWN:
                # Nobody can check a marking that cannot be seen.
                held = self.interlocking.awaits_confirmation
                self.interlocking.drop_special_commands()
                self._note_hold(held)
                self.world.record(EventKind.FAULT, STATION, Message("there is no link to the interlocking"))

    def repair(self, name: str) -> None:
        with self._settling(inputs.Repair(name)):
            if name == faults.LINK and not self.link_is_up:
                self.interlocking.resend_all()
                self.world.record(EventKind.DUTY, STATION, Message("the link to the interlocking is back"))
            faults.repair(self.world, name)

    def work_far_end(self, line: str, code: BlockCode) -> Reply:
        with self._settling(inputs.FarEnd(line, code)):
            return Reply(f"{line} {code}", tuple(neighbours.work(self.world, line, code)))

    def let_neighbours_answer(self) -> None:
        with self._settling(inputs.NeighboursAnswer()):
            self.world.neighbours_answer = True
            self.world.stirred_lines.update(dict.fromkeys(self.world.neighbours))

    def _advance_to(self, now: int) -> None:
        self.world.now = now
        self.interlocking.advance(now)
        self._come_to_rest()

    def _note(self, done: inputs.Input) -> None:
        for listener in self.input_listeners:
            listener(done)
        if self.staff:
            self.staff.note(done)

    def _note_hold(self, held: bool) -> None:
        if held is not self.interlocking.awaits_confirmation:
            self._note(inputs.HoldAutomation(not held))

    @contextmanager
    def _settling(self, done: inputs.Input) -> Iterator[None]:
        self._note(done)
        yield
        self._come_to_rest()

    def _come_to_rest(self) -> None:
        """After a change, let everything that takes no time happen."""
        self._rest()
        if self.staff and not self.staff_at_work:
            self.staff_at_work = True
            try:
                while self.staff.attend():
                    self._rest()
            finally:
                self.staff_at_work = False

    def _rest(self) -> None:
        events = len(self._events)
        self._settle()
        changed = self.interlocking.review_alarms()
        if self.staff and changed:
            self.staff.stir(changed)
        self._events += self.interlocking.take_events()
        if len(self._events) > events:
            self.world.sight(Seen.CHANGE)
        for listener in self.rest_listeners:
            listener()

    def _settle(self) -> None:
        world = self.world
        while True:
            self._events += (*world.events, *self.interlocking.take_events())
            world.events.clear()
            if orders := self.interlocking.take_orders():
                for order in orders:
                    obeying.obey(world, order)
            elif world.reports:
                self.interlocking.receive(world.reports.pop(0))
            elif world.stirred_lines:
                line = next(iter(world.stirred_lines))
                del world.stirred_lines[line]
                if line in world.neighbours:
                    neighbours.reconsider(world, line)
            elif due := world.timers.pop_due(world.now):
                _WORK[due[0]](world, due[1])
            else:
                return
