"""The trains of a shift. Times are milliseconds since the midnight before it."""

from attrs import frozen

from nastawnia.interlocking.layout.elements import Facing
from nastawnia.interlocking.layout.posts import STATION

NUMBER_LENGTH = 6
"""What the train number display holds (Ie-104 §8.26.1)."""


@frozen
class Call:
    """A place that a train passes or stops at, and the work that it does there, in this order."""

    post: str = STATION
    section: str | None = None
    track: str | None = None
    """The place as the timetable names it."""
    arrival: int | None = None
    departure: int | None = None
    stops: bool = True
    shunt: bool = False
    """It gets there by a shunting movement."""
    couple: str | None = None
    detach: str | None = None
    reverse: bool = False
    number: str | None = None

    @property
    def due(self) -> int | None:
        return self.departure if self.arrival is None else self.arrival


@frozen
class Service:
    number: str
    origin: str | None
    """None for one that stands at its first call from the start, or is detached there."""
    destination: str | None = None
    calls: tuple[Call, ...] = ()
    category: str = ""
    length: float = 200
    speed: int = 120
    acceleration: float = 0.6
    braking: float = 0.7
    facing: Facing = Facing.RIGHT
    note: str = ""
    electric: bool = False
    dangerous: bool = False
    """It carries dangerous goods."""

    @property
    def due(self) -> int | None:
        return next((call.due for call in self.calls if call.due is not None), None)


@frozen
class Timetable:
    start: int = 0
    services: tuple[Service, ...] = ()
