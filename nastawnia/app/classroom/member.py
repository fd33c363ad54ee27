"""Somebody who has joined a class, and what they have been sent."""

from typing import Protocol

from attrs import define

from nastawnia.app.classroom.protocol import TurnedAwayError, pack, to_seat
from nastawnia.app.classroom.room import News, Room
from nastawnia.app.desk import SeatRole
from nastawnia.interlocking.alarms.listing import Alarm
from nastawnia.interlocking.core import HEARTBEAT_INTERVAL
from nastawnia.interlocking.events import Event
from nastawnia.interlocking.statuses import Update
from nastawnia.simulation.codec import converter, wire_converter


class Wire(Protocol):
    """Neither method ever waits."""

    def send(self, text: str) -> None: ...

    def turn_away(self, error: TurnedAwayError) -> None: ...


@define(eq=False)
class Member:
    name: str
    role: SeatRole
    room: Room
    wire: Wire
    ticket: str
    has_mirror: bool
    last_id: int = -1
    has_picture: bool = False
    beat: int = -1
    alarms: tuple[Alarm, ...] | None = None
    findings: int = -1
    """How many it has been sent."""

    def show_room(self, room: Room) -> None:
        self.room, self.has_picture, self.findings = room, False, -1
        if self.has_mirror:
            self.wire.send(room.whole_mirror(self.role))

    def tell(self, news: News, wall: int, *, at_once: bool = False) -> None:
        room, beat = self.room, wall // HEARTBEAT_INTERVAL
        if not room.shift.link_is_up:
            self.has_picture = False
        elif at_once or news.statuses or news.alarms_changed or beat != self.beat or not self.has_picture:
            self._update(news, wall)

    def tell_events(self, news: News) -> None:
        room = self.room
        if events := [
            each for each in news.events if self.role is SeatRole.INSTRUCTOR or room.concerns(self.name, each)
        ]:
            self.wire.send(pack("events", {"events": wire_converter().unstructure(events, list[Event])}))

    def _update(self, news: News, wall: int) -> None:
        room, interlocking = self.room, self.room.shift.interlocking
        statuses, heard = (
            (news.statuses, self.alarms) if self.has_picture else (interlocking.picture()[0], None)
        )
        self.has_picture, self.beat = True, wall // HEARTBEAT_INTERVAL
        self.alarms = interlocking.alarms_of(self.name)
        is_watching = self.role is SeatRole.INSTRUCTOR and not interlocking.state.seats
        update = Update(
            self.beat,
            room.seen_by(self.name, statuses),
            None if is_watching else interlocking.pending(self.name, wall),
            None if heard == self.alarms else self.alarms,
            room.shift.now,
        )
        self.wire.send(to_seat("update", update))

    def tell_findings(self) -> None:
        """Those of an exercise are kept back until it ends."""
        office = self.room.duty.office
        is_open = office.sitting is None or self.room.is_over or self.role is SeatRole.INSTRUCTOR
        own = [each for each in office.findings if is_open and each.seat in ("", self.name)]
        if self.has_mirror and len(own) != self.findings:
            self.findings = len(own)
            self.wire.send(pack("findings", {"findings": converter().unstructure(own)}))
