"""The one narrow link between a dispatcher's seat and an interlocking."""

from collections.abc import Callable
from typing import Protocol

from nastawnia.app.seat_alarms import SeatAlarms
from nastawnia.interlocking.commands.entry import Acknowledge, ClearAlarms, Reply, Request
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Update
from nastawnia.language import Message
from nastawnia.simulation.shift import Shift
from nastawnia.symbology.screen import Screen

Clock = Callable[[], int]
"""The wall clock, in milliseconds."""


class Link(Protocol):
    def send(self, request: Request) -> None: ...

    def receive(self) -> list[Update | Reply]:
        """What has come since the last call."""


class LocalLink:
    def __init__(self, shift: Shift, clock: Clock) -> None:
        self._shift, self._clock = shift, clock
        self._replies: list[Reply] = []

    def send(self, request: Request) -> None:
        reply = self._shift.request(request, self._clock())
        if not isinstance(request, Acknowledge | ClearAlarms):
            self._replies.append(reply)

    def receive(self) -> list[Update | Reply]:
        replies, self._replies = self._replies, []
        update = self._shift.take_update(self._clock())
        return [*([update] if update else []), *replies]


class Seat:
    """The dispatcher's side of the link: it knows the station's plan, and otherwise only what it is sent."""

    def __init__(
        self, station: Station, link: Link, clock: Clock, record_alarm: Callable[[Message], None]
    ) -> None:
        """`record_alarm` is told what becomes of the seat's own alarms."""
        self.station, self.clock = station, clock
        self.screen = Screen(station.layout)
        self.alarms = SeatAlarms(clock, record_alarm)
        self.reply_listeners: list[Callable[[Reply], None]] = []
        self._link = link
        self.listen()

    def send(self, request: Request) -> None:
        if isinstance(request, Acknowledge | ClearAlarms):
            self.alarms.take(request)
        else:
            self._link.send(request)
        self.listen()

    def listen(self) -> None:
        for request in self.alarms.take_unsent():
            self._link.send(request)
        for message in self._link.receive():
            if isinstance(message, Update):
                self.screen.receive(message, self.clock())
                self.alarms.receive(message)
            else:
                for listener in self.reply_listeners:
                    listener(message)
        self.screen.check_heartbeat(self.clock())
        lost = None if self.screen.is_live else Message("there is no link to the interlocking")
        self.alarms.report("link", lost)
