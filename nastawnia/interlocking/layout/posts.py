"""A post is one station of a control area, or the station itself where it stands alone."""

from enum import StrEnum
from functools import cached_property

from attrs import frozen

STATION = ""
"""The address of the station, or of the whole control area. No element can have this name."""

SEPARATOR = ":"
"""In a control area, every name begins with its post's and this."""

_BRAKING = ((60, 400), (100, 700), (140, 1000))


class Detection(StrEnum):
    COUNTER = "counter"
    CONFIRMED = "confirmed-counter"  # its reset needs a second ZeroLO, after the first vehicle
    CIRCUIT = "circuit"
    NONE = "none"


@frozen
class Times:
    """Seconds of simulated time."""

    point: float = 3
    point_failure: float = 8
    timed_release: float = 90
    substitute: float = 90
    overlap: float = 30
    prewarning: float = 13
    boom: float = 10


@frozen
class Post:
    name: str
    title: str
    speed: int
    times: Times = Times()
    relay: bool = False

    @cached_property
    def braking_distance(self) -> int:
        """Metres (Ie-4 §6.5)."""
        return next((distance for speed, distance in _BRAKING if self.speed <= speed), 1300)
