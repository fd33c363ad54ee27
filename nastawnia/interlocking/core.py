"""The interlocking as the rest of the program sees it.

In go commands, the field's reports and the time; out come orders, events and statuses.
"""

from nastawnia.interlocking import describer, field, points, sections, signals, substitute
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.commands.entry import CommandEntry, Reply, Request
from nastawnia.interlocking.events import Event
from nastawnia.interlocking.reporting import status_of
from nastawnia.interlocking.routes import release
from nastawnia.interlocking.routes.model import OVERLAP, Role
from nastawnia.interlocking.routes.supervision import supervise
from nastawnia.interlocking.state import State, Timer
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import STATION, Status, Update

HEARTBEAT_INTERVAL = 500


class Interlocking:
    def __init__(self, station: Station, now: int = 0) -> None:
        self._box = Box(station, now)
        self._entry = CommandEntry(self._box)
        self._sent: dict[str, Status] = {}
        self.resend_all()

    @property
    def state(self) -> State:
        return self._box.state

    def handle(self, request: Request, wall: int) -> Reply:
        reply = self._entry.handle(request, wall)
        self._settle()
        return reply

    def receive(self, report: field.Report) -> None:
        box = self._box
        match report:
            case field.SectionReport():
                self._detect(report)
            case field.PointReport():
                points.receive(box, report)
            case field.SignalReport():
                signals.receive(box, report)
                lines.note_exit_signal(box, report.name)
            case field.BlockTelegram():
                lines.receive_telegram(box, report)
            case field.BlockFaultReport():
                lines.receive_fault(box, report)
            case field.TailReport():
                lines.receive_tail(box, report.name)
            case field.TrainReport():
                describer.receive(box, report)
        self._settle()

    def next_due(self) -> int | None:
        return self.state.timers.next_due()

    def advance(self, now: int) -> None:
        """Move simulated time on, no further than `next_due`."""
        box = self._box
        box.state.now = now
        while due := box.state.timers.pop_due(now):
            timer, name = due
            match timer:
                case Timer.POINT_FAILURE:
                    points.give_up(box, name)
                case Timer.SUBSTITUTE:
                    signals.end_substitute(box, name)
                case Timer.TIMED_RELEASE:
                    release.release_whole(box, box.state.routes[name])
                case Timer.OVERLAP:
                    release.release_part(box, box.state.routes[name], OVERLAP)
                case Timer.BLOCK_RELEASE:
                    lines.finish_release(box, name)
            self._settle()

    def take_orders(self) -> list[field.Order]:
        orders, self._box.orders = self._box.orders, []
        return orders

    def take_events(self) -> list[Event]:
        events, self._box.events = self._box.events, []
        return events

    def take_update(self, wall: int) -> Update:
        """The statuses that have changed since the last update, with the heartbeat."""
        names, self._box.unreported = self._box.unreported, {}
        changed = []
        for name in names:
            status = status_of(self._box, name)
            if status is not None and status != self._sent.get(name):
                self._sent[name] = status
                changed.append(status)
        return Update(wall // HEARTBEAT_INTERVAL, tuple(changed), self._entry.pending(wall))

    def resend_all(self) -> None:
        self._sent.clear()
        self._box.unreported = dict.fromkeys((STATION, *self._box.layout.names()))

    def _detect(self, report: field.SectionReport) -> None:
        box = self._box
        sections.receive(box, report)
        describer.follow_detection(box, report.name)
        for line in box.layout.lines_near.get(report.name, ()):
            lines.follow_detection(box, line, report.name)
        # A route also follows the sections just before and beyond it.
        nearby = (report.name, *box.layout.adjoining(report.name))
        for set_route in {
            each.key: each for name in nearby for each, _ in box.holders(name, Role.PATH)
        }.values():
            release.follow_detection(box, set_route, report.name)
            box.changed(*release.held_sections(box, set_route))

    def _settle(self) -> None:
        """Evaluate what the changes touch, and what that changes in turn."""
        box = self._box
        while box.unsettled:
            names, box.unsettled = box.unsettled, {}
            for signal in box.state.substitutes:
                names |= dict.fromkeys(step.section for step in substitute.path_of(box, signal))
            for key in dict.fromkeys(lock.holder for name in names for lock in box.state.locks.get(name, ())):
                if key in box.state.routes:
                    supervise(box, box.state.routes[key])
            for line in dict.fromkeys(line for name in names for line in box.layout.lines_near.get(name, ())):
                lines.settle(box, line)
