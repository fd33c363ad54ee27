"""The alarms at one seat, the interlocking's and its own, and how loud they are."""

from collections.abc import Callable
from enum import Enum, auto

from nastawnia.interlocking.alarms.listing import Alarm, AlarmKind, AlarmList, in_order
from nastawnia.interlocking.commands.entry import Acknowledge, ClearAlarms
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.statuses import Update
from nastawnia.language import Message

LOUD_AFTER = 60_000
"""Milliseconds by the wall clock (Ie-104 §7.6)."""


class Loudness(Enum):
    SILENT = auto()
    QUIET = auto()
    LOUD = auto()


class SeatAlarms:
    def __init__(self, clock: Callable[[], int], recorded: Callable[[Message], None]) -> None:
        self.own = AlarmList()
        """Of the link and the recorder, which the interlocking cannot tell of."""
        self.recorded = recorded
        """Told of each change to those."""
        self._clock = clock
        self._sent = AlarmList()
        self._requests: list[Acknowledge | ClearAlarms] = []
        """Kept until an update shows that the link has carried them."""
        self._unsent = 0
        self._time = 0
        self._sounding_since: dict[tuple[str, int], int] = {}

    def listed(self) -> list[Alarm]:
        return in_order((*self._sent.alarms.values(), *self.own.alarms.values()))

    def unacknowledged(self) -> list[Alarm]:
        return [each for each in self.listed() if not each.acknowledged]

    def loudness(self) -> Loudness:
        if not self._sounding_since:
            return Loudness.SILENT
        waited = self._clock() - min(self._sounding_since.values())
        return Loudness.LOUD if waited >= LOUD_AFTER else Loudness.QUIET

    def receive(self, update: Update) -> None:
        self._time = update.time
        if update.alarms is not None:
            self._sent.alarms = {each.key: each for each in update.alarms}
            # After a lost link, the list comes back as it was before these.
            self._requests = [each for each in self._requests if self._apply(self._sent, each)]
            self._unsent = len(self._requests)
            self._note_sounding()

    def report(self, key: str, trouble: Message | None) -> None:
        """Raise one of the seat's own alarms, or with no trouble, end it."""
        if trouble is None:
            if ended := self.own.end(key):
                self.recorded(Message("alarm ended: {words}", words=ended.words))
        elif self.own.begin(key, AlarmKind.OBJECT, STATION, trouble, self._time):
            self.recorded(Message("alarm: {words}", words=trouble))
            self._note_sounding()

    def take(self, request: Acknowledge | ClearAlarms) -> None:
        """It acts here at once, so that an alarm can be silenced while the link is down."""
        if self._apply(self.own, request) and isinstance(request, Acknowledge):
            self.recorded(Message("alarm acknowledged: {words}", words=self.own.alarms[request.key].words))
        if self._apply(self._sent, request):
            self._requests.append(request)
            self._unsent += 1
        self._note_sounding()

    def take_unsent(self) -> list[Acknowledge | ClearAlarms]:
        count, self._unsent = self._unsent, 0
        return self._requests[len(self._requests) - count :]

    @staticmethod
    def _apply(alarms: AlarmList, request: Acknowledge | ClearAlarms) -> bool:
        """Whether it has changed anything."""
        if isinstance(request, Acknowledge):
            return alarms.acknowledge(request.key, request.serial) is not None
        before = len(alarms.alarms)
        alarms.remove_finished()
        return len(alarms.alarms) < before

    def _note_sounding(self) -> None:
        waiting = ((each.key, each.serial) for each in self.unacknowledged())
        self._sounding_since = {each: self._sounding_since.get(each, self._clock()) for each in waiting}
