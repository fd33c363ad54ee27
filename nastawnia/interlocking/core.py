"""The interlocking as the rest of the program sees it.

In go commands, the field's reports and the time; out come orders, events and statuses.
"""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from nastawnia.interlocking import (
    control,
    crossings,
    describer,
    field,
    keys,
    local_working,
    points,
    power,
    sections,
    signals,
    station_block,
    subordinate,
    unrouted,
)
from nastawnia.interlocking.alarms import watch
from nastawnia.interlocking.alarms.listing import Alarm
from nastawnia.interlocking.automation import rounds, switches
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box, RefusalError
from nastawnia.interlocking.commands.entry import (
    Acknowledge,
    ClearAlarms,
    CommandEntry,
    Reply,
    Request,
    Withdraw,
)
from nastawnia.interlocking.events import Event
from nastawnia.interlocking.reporting import status_of
from nastawnia.interlocking.routes import release
from nastawnia.interlocking.routes.model import OVERLAP, Role
from nastawnia.interlocking.routes.supervision import supervise
from nastawnia.interlocking.seats import CONTROL_TAKEN
from nastawnia.interlocking.state import State, Timer
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import PendingCommand, Status, Update
from nastawnia.language import Message

HEARTBEAT_INTERVAL = 500


def _detect(box: Box, report: field.SectionReport) -> None:
    sections.receive(box, report)
    describer.follow_detection(box, report.name)
    for line in box.layout.lines_near.get(report.name, ()):
        lines.follow_detection(box, line, report.name)
    # A route also follows the sections just before and beyond it.
    nearby = (report.name, *box.layout.adjoining(report.name))
    for set_route in {each.key: each for name in nearby for each, _ in box.holders(name, Role.PATH)}.values():
        release.follow_detection(box, set_route, report.name)
        box.reconsider(*release.held_sections(box, set_route))


def _see_signal(box: Box, report: field.SignalReport) -> None:
    signals.receive(box, report)
    lines.note_exit_signal(box, report.name)
    station_block.note_signal(box, report.name)


def _take_offer(box: Box, report: field.OfferReport) -> None:
    box.state.lines[report.name].offer = report.number
    box.changed(report.name)


def _take_train(box: Box, report: field.TrainReport) -> None:
    box.state.lines[report.name].offer = None
    describer.place(box, report.number, [box.layout.leave(report.name, "end")])


def _hear_crew(box: Box, report: field.CrewReport) -> None:
    switches.hear_crew(box, report)
    describer.place(box, report.number, report.steps, report.replaces)


_RECEIVERS: dict[type, Callable[[Box, Any], None]] = {
    field.SectionReport: _detect,
    field.PointReport: points.receive,
    field.KeyReport: keys.receive,
    field.SignalReport: _see_signal,
    field.PowerReport: power.receive,
    field.CrossingReport: crossings.receive,
    field.SignallerReport: lambda box, report: subordinate.attend(box, report.name),
    field.ShunterReport: local_working.hear_shunter,
    field.BlockFaultReport: lines.receive_fault,
    field.BlockTelegram: lambda box, report: lines.receive_telegram(box, report.name, report),
    field.TailReport: lambda box, report: lines.receive_tail(box, report.name),
    field.TrainReport: _take_train,
    field.OfferReport: _take_offer,
    field.PlanReport: lambda box, report: switches.learn(box, report.service),
    field.CrewReport: _hear_crew,
}
_TIMERS: dict[Timer, Callable[[Box, str], None]] = {
    Timer.POINT_FAILURE: points.give_up,
    Timer.SUBSTITUTE: signals.end_substitute,
    Timer.TIMED_RELEASE: lambda box, key: release.release_whole(box, box.state.routes[key]),
    Timer.OVERLAP: lambda box, key: release.release_part(box, box.state.routes[key], OVERLAP),
    Timer.BLOCK: lines.finish_change,
    Timer.CROSSING: Box.changed,
    Timer.WARRANT: station_block.finish_change,
    Timer.HANDOVER: control.finish_handover,
    Timer.ALARM: lambda box, key: box.unreviewed.update({key.partition(" ")[0]: None}),
}


class Feed:
    """What one listener has yet to be told."""

    def __init__(self) -> None:
        self.statuses: dict[str, Status] = {}
        self.alarms: tuple[Alarm, ...] | None = None
        """As it last heard them."""
        self.listed: tuple[object, ...] = ()
        """What those were picked by."""


class Interlocking:
    def __init__(self, station: Station, now: int = 0, state: State | None = None) -> None:
        """It starts afresh, or goes on from a state that was saved."""
        self._box = Box(station, now, state)
        self._entry = CommandEntry(self._box)
        self._entries: dict[str, CommandEntry] = {}
        """Where there are several seats, each has its own special command."""
        self._statuses: dict[str, Status] = {}
        self._seat = Feed()
        self._feeds = [self._seat]
        self.holds_automation = False
        """Stands for a special command that waited, when a shift is gone through again."""
        if state is None:
            self._box.changed(*station.layout.approaches)
            self._settle()

    @property
    def state(self) -> State:
        return self._box.state

    @property
    def awaits_confirmation(self) -> bool:
        return self._entry.is_waiting or self.holds_automation

    def is_waiting(self, seat: str) -> bool:
        return self._entry_of(seat).is_waiting

    def pending(self, seat: str, wall: int) -> PendingCommand | None:
        return self._entry_of(seat).pending(wall)

    def alarms_of(self, seat: str) -> tuple[Alarm, ...]:
        with self._at(seat):
            return watch.own_alarms(self._box)

    def handle(self, request: Request, wall: int, seat: str = "") -> Reply:
        self._box.waits.clear()
        with self._at(seat) if self.state.seats else nullcontext():
            reply = self._entry_of(seat).handle(request, wall)
        self._settle()
        if not isinstance(request, Withdraw | Acknowledge | ClearAlarms):
            # The dispatcher needs no alarm for a signal that their own command has put back.
            self._box.notices = [each for each in self._box.notices if each.code == CONTROL_TAKEN]
        return reply

    def drop_special_commands(self) -> None:
        for entry in (self._entry, *self._entries.values()):
            entry.handle(Withdraw(), 0)

    def _entry_of(self, seat: str) -> CommandEntry:
        if not self.state.seats:
            return self._entry
        if seat not in self._entries:
            self._entries[seat] = CommandEntry(self._box)
        return self._entries[seat]

    @contextmanager
    def _at(self, seat: str) -> Iterator[None]:
        self._box.seat = seat if self.state.seats else None
        try:
            yield
        finally:
            self._box.seat = None

    def work_elsewhere(self, action: Callable[[Box], None]) -> tuple[Message, ...]:
        """Something is done at another panel: a shunter's, or the post's own. Returns why it is refused."""
        self._box.waits.clear()
        try:
            action(self._box)
        except RefusalError as refusal:
            return refusal.causes
        self._settle()
        return ()

    def receive(self, report: field.Report) -> None:
        _RECEIVERS[type(report)](self._box, report)
        self._settle()

    def next_due(self) -> int | None:
        return self._box.state.timers.next_due()

    def advance(self, now: int) -> None:
        """Move simulated time on, no further than `next_due`."""
        box = self._box
        box.state.now = now
        while due := box.state.timers.pop_due(now):
            timer, name = due
            if timer is not Timer.AUTOMATION:
                _TIMERS[timer](box, name)
            elif self.awaits_confirmation:
                # Ie-104 §11.16: no other command is given while a special one waits.
                rounds.wake(box)
            else:
                rounds.work_round(box)
            self._settle()

    def take_orders(self) -> list[field.Order]:
        orders, self._box.orders = self._box.orders, []
        return orders

    def take_events(self) -> list[Event]:
        events, self._box.events = self._box.events, []
        return events

    def review_alarms(self) -> Collection[str]:
        """Returns what has changed since the last review."""
        changed = self._box.unreviewed
        watch.review(self._box)
        return changed

    def take_update(self, wall: int) -> Update:
        """What has changed since the last update, with the heartbeat."""
        statuses, alarms = self.take_changes(self._seat)
        return Update(wall // HEARTBEAT_INTERVAL, statuses, self._entry.pending(wall), alarms, self.state.now)

    def resend_all(self) -> None:
        self._seat.statuses, self._seat.alarms = dict(self._statuses), None

    def new_feed(self) -> Feed:
        self._feeds.append(feed := Feed())
        return feed

    def picture(self) -> tuple[tuple[Status, ...], tuple[Alarm, ...]]:
        self._report()
        return tuple(self._statuses.values()), watch.own_alarms(self._box)

    def take_changes(self, feed: Feed) -> tuple[tuple[Status, ...], tuple[Alarm, ...] | None]:
        self._report()
        statuses, feed.statuses = tuple(feed.statuses.values()), {}
        listed = (*self.state.alarms.alarms.values(), *[each.control for each in self.state.posts.values()])
        if listed == feed.listed and feed.alarms is not None:
            return statuses, None
        heard, feed.alarms, feed.listed = feed.alarms, watch.own_alarms(self._box), listed
        return statuses, None if heard == feed.alarms else feed.alarms

    def _report(self) -> None:
        box = self._box
        names, box.unreported = box.unreported, {}
        if not self._statuses:
            names = dict.fromkeys((*box.layout.posts, *box.layout.names()))
        elif box.layout.markers:
            # A section marker shows the locking of the section behind it.
            names |= dict.fromkeys(marker for name in names for marker in box.layout.markers.get(name, ()))
        for name in names:
            status = status_of(box, name)
            if status is not None and status != self._statuses.get(name):
                self._statuses[name] = status
                for feed in self._feeds:
                    feed.statuses[name] = status

    def _settle(self) -> None:
        """Evaluate what the changes touch, and what that changes in turn."""
        box, state = self._box, self.state
        if box.unsettled:
            rounds.wake(box)
        while box.unsettled:
            names, box.unsettled = box.unsettled, {}
            points.stop_unpowered(box)
            if state.unrouted:
                local_working.supervise(box)
                paths = [unrouted.reach_of(box, signal) for signal in state.unrouted]
                names |= dict.fromkeys(step.section for path in paths for step in path)
            for key in {lock.holder: None for name in names for lock in state.locks.get(name, ())}:
                if key in state.routes:
                    supervise(box, state.routes[key])
            self._settle_lines(names)
            for name in names:
                if name in state.crossings:
                    crossings.settle(box, name)
                elif name in state.warrants:
                    station_block.settle(box, name)

    def _settle_lines(self, names: dict[str, None]) -> None:
        box, state = self._box, self.state
        near = [line for name in names for line in box.layout.lines_near.get(name, ())]
        if state.unrouted or state.substitute_lines:
            on_substitute = [line for _signal, _path, line in unrouted.substitutes(box) if line]
            near += (line for line in state.substitute_lines if line not in on_substitute)
            state.substitute_lines = dict.fromkeys(on_substitute)
        for line in dict.fromkeys((*near, *state.substitute_lines)):
            lines.settle(box, line)
