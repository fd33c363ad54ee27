"""What a seat may send to its host, and the limits on it."""

import json
from enum import StrEnum
from typing import Any, get_type_hints

from attrs import NOTHING, asdict, fields, frozen

from nastawnia.app.desk import SeatRole
from nastawnia.language import Message
from nastawnia.simulation.codec import wire_converter

VERSION = 1

LARGEST_MESSAGE = 16 * 1024
"""Bytes, from a seat."""
LARGEST_ANSWER = 64 * 2**20
MESSAGES_A_SECOND, MESSAGE_BURST = 20, 200
LARGEST_BACKLOG = 4 * 2**20
"""Bytes that wait for a seat, besides its first picture."""
HELLO_WITHIN = 5
"""Seconds, as are the two below."""
PING_EVERY, PONG_WITHIN = 0.5, 1.5
MOST_SEATS, MOST_CONNECTIONS = 64, 128
LONGEST_NAME = 40
OLDEST_BEAT = 4
"""A command that was given on a picture older than this many heartbeats is refused."""

Data = dict[str, Any]


class Form(StrEnum):
    SHARED = "shared"
    PRIVATE = "private"


class Why(StrEnum):
    """A host refuses or drops a seat."""

    VERSION = "version"
    CODE = "code"
    LOCKED = "locked"
    NAME = "name"
    FULL = "full"
    MALFORMED = "malformed"
    RATE = "rate"
    REPLACED = "replaced"
    ENDED = "ended"


class TurnedAwayError(Exception):
    def __init__(self, why: Why, words: Message) -> None:
        super().__init__(words)
        self.why, self.words = why, words


@frozen
class Hello:
    protocol: int
    code: str
    name: str = ""
    ticket: str = ""
    mirror: bool = False


@frozen
class Command:
    id: int
    text: str
    beat: int = 0


@frozen
class Confirm:
    id: int
    beat: int = 0


@frozen
class Withdraw:
    id: int


@frozen
class Acknowledge:
    id: int
    key: str
    serial: int


@frozen
class ClearAlarms:
    id: int


@frozen
class Directive:
    id: int
    text: str


@frozen
class Input:
    """Goes with the mirror: it is for seats of the host's own release."""

    id: int
    input: list  # type: ignore[type-arg]


@frozen
class SetClock:
    id: int
    paused: bool
    speed: int


@frozen
class Give:
    id: int
    post: str
    to: str


@frozen
class Watch:
    id: int
    name: str


Request = (
    Command | Confirm | Withdraw | Acknowledge | ClearAlarms | Directive | Input | SetClock | Give | Watch
)

TYPES: dict[str, type[Hello | Request]] = {
    "hello": Hello,
    "command": Command,
    "confirm": Confirm,
    "withdraw": Withdraw,
    "acknowledge": Acknowledge,
    "clear-alarms": ClearAlarms,
    "directive": Directive,
    "input": Input,
    "clock": SetClock,
    "give": Give,
    "watch": Watch,
}
_NAMES = {kind: name for name, kind in TYPES.items()}


@frozen
class Welcome:
    protocol: int
    release: str
    name: str
    role: SeatRole
    form: Form
    ticket: str
    station: str
    """The text of its file."""
    day: str


def malformed(words: Message) -> TurnedAwayError:
    return TurnedAwayError(Why.MALFORMED, words)


def read(text: str | bytes) -> Hello | Request:
    """Keys that this version does not know are passed over. Raises TurnedAwayError."""
    try:
        data = json.loads(text) if isinstance(text, str) else None
        # JSON can carry halves of surrogate pairs, which no file could then hold.
        json.dumps(data, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict) or not isinstance(name := data.get("type"), str) or name not in TYPES:
        raise malformed(
            Message("a message is a JSON object whose type is one of {known}", known=tuple(TYPES))
        )
    kind = TYPES[name]
    if kind is Hello and data.get("protocol") != VERSION:
        raise TurnedAwayError(Why.VERSION, Message("the host speaks protocol {version}", version=VERSION))
    wanted = get_type_hints(kind)
    for field in fields(kind):
        if (field.name in data or field.default is NOTHING) and type(data.get(field.name)) is not wanted[
            field.name
        ]:
            raise malformed(
                Message("{type} lacks {key}, or it is of the wrong kind", type=name, key=field.name)
            )
    return kind(**{key: data[key] for key in wanted if key in data})


def to_host(message: Hello | Request) -> str:
    return pack(_NAMES[type(message)], asdict(message))


def to_seat(name: str, message: object) -> str:
    return pack(name, wire_converter().unstructure(message))


def pack(name: str, data: Data) -> str:
    return json.dumps({"type": name, **data}, separators=(",", ":"))
