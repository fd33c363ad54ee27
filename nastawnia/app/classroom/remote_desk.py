"""A desk whose shift runs on a host."""

from collections.abc import Callable
from contextlib import ExitStack
from datetime import date
from functools import partial
from importlib.metadata import version
from pathlib import Path

from nastawnia.app.classroom import protocol
from nastawnia.app.classroom.connection import CannotJoinError, Connection
from nastawnia.app.classroom.mirror import Mirror
from nastawnia.app.classroom.protocol import Data
from nastawnia.app.classroom.roll import Roll
from nastawnia.app.desk import Desk, SeatRole
from nastawnia.app.link import Clock
from nastawnia.interlocking.commands import entry
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.interlocking.events import Event
from nastawnia.interlocking.statuses import Update
from nastawnia.language import Message
from nastawnia.simulation import inputs
from nastawnia.simulation.codec import UNREADABLE, converter, wire_converter
from nastawnia.stations.finder import read_copy
from nastawnia.stations.problems import BadFileError

_LONGEST = 1000
"""Characters. Even as JSON's escapes they stay within a message's limit."""


class RemoteLink:
    def __init__(self, connection: Connection) -> None:
        """Raises CannotJoinError."""
        self._connection = connection
        self._messages: list[Update | Reply] = []
        self._beat = 0
        self.events: list[Event] = []
        self.has_news = False
        """The mirror may change after the events that tell of it."""
        self.roll = Roll()
        self.clock = (False, 1)
        """Whether the host is paused, and its speed."""
        welcome, first = connection.welcome, list[Data]()
        if welcome.release != version("nastawnia"):
            raise CannotJoinError(
                Message(
                    "the host has Nastawnia {theirs}, and this is {ours}: install the same",
                    theirs=welcome.release,
                    ours=version("nastawnia"),
                )
            )
        while not any(each["type"] == "findings" for each in first) and (
            more := connection.take(protocol.HELLO_WITHIN)
        ):
            first += more
        try:
            state = next(each["patch"]["is"] for each in first if each["type"] == "mirror")
            self.mirror = Mirror(
                read_copy(Path("station"), welcome.station), welcome.name, welcome.role, state
            )
            self._sort(first)
        except (StopIteration, BadFileError, *UNREADABLE):
            raise CannotJoinError(Message("what the host has sent cannot be read")) from None

    def ask(self, request: Callable[[int], protocol.Request], text: str = "") -> Reply:
        answer = self._connection.ask(request)
        self._sort(self._connection.take())
        if answer is None:
            return Reply(text, (Message("there is no link to the interlocking"),))
        return wire_converter().structure(answer, Reply)

    def send(self, request: entry.Request) -> None:
        match request:
            case entry.Submit():
                reply = self.ask(
                    partial(protocol.Command, text=request.text[:_LONGEST], beat=self._beat), request.text
                )
                self._messages.append(reply)
            case entry.Confirm():
                reply = self.ask(partial(protocol.Confirm, beat=self._beat))
                self._messages.append(reply)
            case entry.Withdraw():
                reply = self.ask(protocol.Withdraw)
                self._messages.append(reply)
            case entry.Acknowledge():
                self.ask(partial(protocol.Acknowledge, key=request.key, serial=request.serial))
            case entry.ClearAlarms():
                self.ask(protocol.ClearAlarms)

    def perform(self, work: inputs.Input) -> Reply:
        request = partial(protocol.Input, input=converter().unstructure(work, inputs.Input))
        if len(protocol.to_host(request(0))) > protocol.LARGEST_MESSAGE - 100:
            return Reply("", (Message("the text is longer than {limit} characters", limit=_LONGEST),))
        return self.ask(request)

    def receive(self) -> list[Update | Reply]:
        self._sort(self._connection.take())
        messages, self._messages = self._messages, []
        return messages

    def _sort(self, messages: list[Data]) -> None:
        for data in messages:
            match data["type"]:
                case "update":
                    self._messages.append(update := wire_converter().structure(data, Update))
                    self._beat = update.beat
                case "events":
                    self.events += wire_converter().structure(data["events"], list[Event])
                case "mirror":
                    self.mirror.apply(data["patch"])
                    self.has_news = True
                case "findings":
                    self.mirror.take_findings(data["findings"])
                case "clock":
                    self.clock = data["paused"], data["speed"]
                case "class":
                    self.roll = wire_converter().structure(data, Roll)


class RemoteDesk(Desk):
    def __init__(self, connection: Connection, clock: Clock) -> None:
        """It owns the connection. Raises CannotJoinError."""
        with ExitStack() as on_failure:
            on_failure.callback(connection.close)
            self.connection, self.link = connection, RemoteLink(connection)
            on_failure.pop_all()
        shift = self.link.mirror.shift
        super().__init__(shift.station, None, clock, begun=shift, link=self.link, is_hosted=True)
        shift.remote = self.link.perform
        self.role, self.day = connection.welcome.role, date.fromisoformat(connection.welcome.day)
        self.seat.alarms.recorded = lambda _words: None
        self.paused, self.speed = self._shown_clock = self.link.clock

    @property
    def posts(self) -> frozenset[str]:
        """Those that it controls on a shared railway."""
        seats = self.shift.interlocking.state.seats
        return frozenset(post for post, each in seats.items() if each.holder == self.connection.welcome.name)

    def tick(self) -> None:
        """An instructor's `paused` and `speed` go to the host, and everybody's follow it."""
        if self.role is SeatRole.INSTRUCTOR and (self.paused, self.speed) != self._shown_clock:
            self.link.ask(partial(protocol.SetClock, paused=self.paused, speed=self.speed))
        self.advance(0)
        self.paused, self.speed = self._shown_clock = self.link.clock

    def advance(self, duration: int, *, stop_at_incident: bool = False) -> None:
        """Only the host lets time pass."""
        self.seat.listen()
        events, self.link.events = self.link.events, []
        has_news, self.link.has_news = self.link.has_news, False
        for listener in self.event_listeners if events or has_news else ():
            listener(events)

    def close(self) -> None:
        self.connection.close()
