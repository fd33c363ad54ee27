"""The trains of a shift. Times are milliseconds since the midnight before it."""

from attrs import frozen


@frozen
class Service:
    number: str
    origin: str
    destination: str | None = None
    arrival: int | None = None
    """None for a train that does not stop."""
    departure: int | None = None
    """When it leaves or passes. None for a train outside the timetable."""
    track: str | None = None
    category: str = ""
    length: float = 200
    speed: int = 120
    acceleration: float = 0.6
    braking: float = 0.7

    @property
    def due(self) -> int | None:
        return self.departure if self.arrival is None else self.arrival


@frozen
class Timetable:
    start: int = 0
    services: tuple[Service, ...] = ()
