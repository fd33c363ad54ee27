"""The one narrow link between a dispatcher's seat and an interlocking."""

from collections.abc import Callable
from typing import Protocol

from nastawnia.interlocking.commands.entry import Reply, Request
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Update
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
        self._replies.append(self._shift.request(request, self._clock()))

    def receive(self) -> list[Update | Reply]:
        replies, self._replies = self._replies, []
        update = self._shift.take_update(self._clock())
        return [*([update] if update else []), *replies]


class Seat:
    """The dispatcher's side of the link: it knows the station's plan, and otherwise only what it is sent."""

    def __init__(self, station: Station, link: Link, clock: Clock) -> None:
        self.station, self.clock = station, clock
        self.screen = Screen(station.layout)
        self.reply_listeners: list[Callable[[Reply], None]] = []
        self._link = link
        self.listen()

    def send(self, request: Request) -> None:
        self._link.send(request)
        self.listen()

    def listen(self) -> None:
        for message in self._link.receive():
            if isinstance(message, Update):
                self.screen.receive(message, self.clock())
            else:
                for listener in self.reply_listeners:
                    listener(message)
        self.screen.check_heartbeat(self.clock())
