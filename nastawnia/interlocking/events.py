"""What the recorder is told (Ie-104 §13.9)."""

from enum import StrEnum

from attrs import frozen

from nastawnia.language import Message


class EventKind(StrEnum):
    """The values are stored in recordings: never change one."""

    DUTY = "duty"
    COMMAND = "command"
    SPECIAL = "special"
    REFUSED = "refused"
    ROUTE = "route"
    SIGNAL = "signal"
    POINT = "point"
    SECTION = "section"
    BLOCK = "block"
    POWER = "power"
    FAULT = "fault"
    TRAIN = "train"
    INCIDENT = "incident"
    CROSSING = "crossing"
    AUTOMATION = "automation"
    GROUND = "ground"
    ALARM = "alarm"
    CALL = "call"
    PAPER = "paper"


@frozen
class Event:
    time: int
    """Simulated milliseconds since the midnight before the shift."""
    kind: EventKind
    subject: str
    message: Message


class ShotKind(StrEnum):
    """The values are stored in recordings: never change one."""

    KEY = "key"  # the whole picture and the whole state: a replay can begin here
    FRAME = "frame"  # the statuses that have changed
    INPUT = "input"  # what somebody did


@frozen
class Shot:
    """A piece of the film that is recorded beside the events, for replay. The recorder does not read it."""

    time: int
    kind: ShotKind
    data: bytes
