"""A list of alarms, each with its two markers (Ie-104 §7.4-8)."""

from collections.abc import Collection, Iterable
from enum import Enum, auto

from attrs import define, evolve, field, frozen

from nastawnia.language import Message


class AlarmKind(Enum):
    OBJECT = auto()  # the equipment can do less than it should
    OPERATING = auto()  # the dispatcher has something to do


@frozen
class Alarm:
    key: str
    """Names its cause, which has one row however often it comes back."""
    kind: AlarmKind
    subject: str
    words: Message
    since: int
    serial: int
    """Tells one coming of the cause from the next."""
    lasting: bool = True
    acknowledged: bool = False


def in_order(alarms: Iterable[Alarm]) -> list[Alarm]:
    """§7.5, and the newest first within each group."""

    def rank(alarm: Alarm) -> tuple[int, int, int]:
        return 0 if not alarm.acknowledged else 1 if alarm.lasting else 2, -alarm.since, -alarm.serial

    return sorted(alarms, key=rank)


@define
class AlarmList:
    """Each change returns the alarm if it is news."""

    alarms: dict[str, Alarm] = field(factory=dict)
    raised: int = 0

    def begin(self, key: str, kind: AlarmKind, subject: str, words: Message, now: int) -> Alarm | None:
        if (known := self.alarms.get(key)) and known.lasting:
            self.alarms[key] = evolve(known, words=words)
            return None
        self.raised += 1
        self.alarms[key] = Alarm(key, kind, subject, words, now, self.raised)
        return self.alarms[key]

    def end(self, key: str) -> Alarm | None:
        """An operating alarm leaves the list with its cause (§7.4)."""
        if not (known := self.alarms.get(key)) or not known.lasting:
            return None
        if known.kind is AlarmKind.OPERATING:
            return self.alarms.pop(key)
        self.alarms[key] = evolve(known, lasting=False)
        return known

    def acknowledge(self, key: str, serial: int) -> Alarm | None:
        """The serial keeps a late acknowledgement from silencing a cause that has come again."""
        if not (known := self.alarms.get(key)) or known.acknowledged or known.serial != serial:
            return None
        self.alarms[key] = evolve(known, acknowledged=True)
        return known

    def remove_finished(self, among: Collection[str] | None = None) -> None:
        """§7.7."""
        self.alarms = {
            key: each
            for key, each in self.alarms.items()
            if each.lasting or not each.acknowledged or (among is not None and key not in among)
        }
