"""Steps the world and the interlocking together. The same station and inputs always give the same shift."""

from collections.abc import Iterator
from contextlib import contextmanager

from nastawnia.interlocking import field
from nastawnia.interlocking.blocks.eap import EapCode, EapEnd
from nastawnia.interlocking.box import stop_aspect
from nastawnia.interlocking.commands.entry import Reply, Request, Withdraw
from nastawnia.interlocking.core import Interlocking
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.layout.elements import BlockType, Line, Signal
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import STATION, Aspect, Update
from nastawnia.interlocking.timetable import Service, Timetable
from nastawnia.language import Message
from nastawnia.simulation import driver, faults, neighbours, punctuality, trackside, trains
from nastawnia.simulation.world import Blades, Detector, Fault, Neighbour, Run, Work, World

_WORK = {Work.POINT: trackside.finish_throw, Work.TRAIN: trains.wake, Work.NEIGHBOUR: neighbours.act}


class Shift:
    def __init__(self, station: Station, timetable: Timetable | None = None) -> None:
        """With a timetable, the neighbours answer by themselves; without one, they wait to be told."""
        start = timetable.start if timetable else 0
        layout = station.layout
        self.station = station
        self.interlocking = Interlocking(station, start)
        self.world = World(
            station,
            start,
            detectors={name: Detector() for name in layout.sections},
            blades={name: Blades() for name in self.interlocking.state.points},
            ordered_aspects={signal.name: stop_aspect(signal) for signal in layout.all(Signal)},
            neighbours={
                line.name: Neighbour(EapEnd() if line.block is BlockType.EAP else None)
                for line in layout.all(Line)
            },
            platform_tracks=driver.platform_tracks(layout),
            neighbours_answer=timetable is not None,
        )
        self._events = [
            Event(start, EventKind.DUTY, STATION, Message("duty begins at {name}", name=station.name))
        ]
        for service in timetable.services if timetable else ():
            self.add_train(service)

    @property
    def now(self) -> int:
        return self.world.now

    @property
    def link_is_up(self) -> bool:
        return not self.world.has_fault(faults.LINK, Fault.DOWN)

    def request(self, request: Request, wall: int) -> Reply:
        if not self.link_is_up:
            return Reply(getattr(request, "text", ""), (Message("there is no link to the interlocking"),))
        with self._settling():
            return self.interlocking.handle(request, wall)

    def take_update(self, wall: int) -> Update | None:
        return self.interlocking.take_update(wall) if self.link_is_up else None

    def take_events(self) -> list[Event]:
        events, self._events = self._events, []
        return events

    def next_due(self) -> int | None:
        dues = (self.world.timers.next_due(), self.interlocking.next_due())
        return min((due for due in dues if due is not None), default=None)

    def advance(self, duration: int) -> None:
        """Let this many simulated milliseconds pass."""
        end = self.now + duration
        while (due := self.next_due()) is not None and due < end:
            self._advance_to(due)
        self._advance_to(end)

    def aspect(self, signal: str) -> Aspect:
        return trackside.aspect(self.world, signal)

    def is_running(self, number: str) -> bool:
        return number in self.world.runs and self.world.runs[number].left_by is None

    def add_train(self, service: Service) -> None:
        world = self.world
        with self._settling():
            world.runs[service.number] = Run(service, punctuality.planned_start(world, service))
            neighbour = world.neighbours[service.origin]
            neighbour.waiting.append(service.number)
            neighbour.waiting.sort(key=lambda number: world.runs[number].planned_start)
            if neighbour.waiting[0] == service.number:
                neighbour.intention = None
            world.stirred_lines[service.origin] = None

    def place_vehicle(self, section: str, present: bool) -> None:
        with self._settling():
            trackside.count_vehicles(self.world, section, loose=present)

    def cause_fault(self, name: str, fault: Fault) -> None:
        with self._settling():
            faults.cause(self.world, name, fault)
            if fault is Fault.DOWN:
                # Nobody can check a marking that cannot be seen.
                self.interlocking.handle(Withdraw(), 0)
                self.world.record(EventKind.FAULT, STATION, Message("there is no link to the interlocking"))

    def repair(self, name: str) -> None:
        with self._settling():
            if name == faults.LINK and not self.link_is_up:
                self.interlocking.resend_all()
                self.world.record(EventKind.DUTY, STATION, Message("the link to the interlocking is back"))
            faults.repair(self.world, name)

    def work_far_end(self, line: str, code: EapCode) -> Reply:
        with self._settling():
            return Reply(f"{line} {code}", tuple(neighbours.work(self.world, line, code)))

    def let_neighbours_answer(self) -> None:
        with self._settling():
            self.world.neighbours_answer = True
            self.world.stirred_lines.update(dict.fromkeys(self.world.neighbours))

    def _advance_to(self, now: int) -> None:
        with self._settling():
            self.world.now = now
            self.interlocking.advance(now)

    @contextmanager
    def _settling(self) -> Iterator[None]:
        """After a change, let everything that takes no time happen."""
        yield
        world = self.world
        while True:
            self._events += (*world.events, *self.interlocking.take_events())
            world.events.clear()
            if orders := self.interlocking.take_orders():
                for order in orders:
                    self._obey(order)
            elif world.reports:
                self.interlocking.receive(world.reports.pop(0))
            elif world.stirred_lines:
                line = next(iter(world.stirred_lines))
                del world.stirred_lines[line]
                neighbours.reconsider(world, line)
            elif due := world.timers.pop_due(world.now):
                _WORK[due[0]](world, due[1])
            else:
                return

    def _obey(self, order: field.Order) -> None:
        world = self.world
        match order:
            case field.ThrowPoint():
                trackside.throw(world, order.name, order.position)
            case field.CutPointMotor():
                trackside.cut_motor(world, order.name)
            case field.ShowAspect():
                world.ordered_aspects[order.name] = order.aspect
                trackside.report_signal(world, order.name)
            case field.ResetCounter():
                trackside.reset_counter(world, order.name)
            case field.ClaimLine():
                world.neighbours[order.name].claimed = order.claimed
                world.stirred_lines[order.name] = None
            case field.BlockTelegram():
                neighbours.receive(world, order)
