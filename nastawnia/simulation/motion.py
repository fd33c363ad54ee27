"""Motion at constant acceleration, in metres and seconds."""

from collections.abc import Sequence
from math import inf, sqrt
from typing import NamedTuple

EMERGENCY_FACTOR = 1.6
"""Emergency braking, as a multiple of service braking."""

_CLOSE_ENOUGH = 0.5
_SAME_SPEED = 0.01


class Target(NamedTuple):
    """The train must be no faster than this when its head has run this much further."""

    distance: float
    speed: float


def from_kmh(speed: float) -> float:
    return speed / 3.6


def after(speed: float, acceleration: float, seconds: float) -> tuple[float, float]:
    """The distance run and the new speed. A braking train stops; it does not roll back."""
    if acceleration < 0 and seconds >= speed / -acceleration:
        return speed**2 / (-2 * acceleration), 0.0
    return speed * seconds + acceleration * seconds**2 / 2, speed + acceleration * seconds


def seconds_to_cover(distance: float, speed: float, acceleration: float) -> float:
    squared = speed**2 + 2 * acceleration * distance
    if squared < 0 or speed + sqrt(squared) == 0:
        return inf
    return 2 * distance / (speed + sqrt(squared))


def drive(
    speed: float, ceiling: float, targets: Sequence[Target], pull: float, brake: float
) -> tuple[float, float]:
    """The acceleration to use now, and for how many seconds it holds."""
    if speed == 0 and any(target.speed == 0 and target.distance < _CLOSE_ENOUGH for target in targets):
        return 0.0, inf

    def slack(target: Target) -> float:
        """How far the train may run on at its speed before it must brake."""
        return target.distance - (speed**2 - target.speed**2) / (2 * brake)

    pressing = [target for target in targets if target.speed < speed and slack(target) < _CLOSE_ENOUGH / 10]
    if pressing:
        rate, lowest = max(
            ((speed**2 - target.speed**2) / (2 * max(target.distance, 1e-6)), target.speed)
            for target in pressing
        )
        rate = min(max(rate, brake), brake * EMERGENCY_FACTOR)
        return -rate, (speed - lowest) / rate
    if speed > ceiling + _SAME_SPEED:
        return -brake, (speed - ceiling) / brake
    room = min(map(slack, targets), default=inf)
    if speed < ceiling - _SAME_SPEED and (speed == 0 or room > _CLOSE_ENOUGH / 10):
        until_braking = seconds_to_cover(room * brake / (pull + brake), speed, pull) if room < inf else inf
        return pull, min((ceiling - speed) / pull, until_braking)
    slower = [slack(target) for target in targets if target.speed < speed]
    return 0.0, min(slower, default=inf) / speed


def running_time(
    distance: float, start: float, ceiling: float, end: float, pull: float, brake: float
) -> float:
    """Roughly how long a stretch takes, between given speeds at its two ends."""
    losses = (ceiling - start) ** 2 / (2 * pull) + (ceiling - end) ** 2 / (2 * brake)
    return (distance + losses) / ceiling
