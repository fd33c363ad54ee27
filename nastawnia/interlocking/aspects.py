"""Ie-1: a proceed aspect tells the speed past this signal and at the next."""

from enum import Enum

from nastawnia.interlocking.layout.elements import Distant, Lights, Repeater, Signal
from nastawnia.interlocking.statuses import Aspect


class Speed(Enum):
    LINE = None
    V100 = 100
    V60 = 60
    V40 = 40
    STOP = 0


_COLUMN = {Speed.LINE: 0, Speed.V100: 1, Speed.V60: 2, Speed.V40: 2, Speed.STOP: 3}
_ROWS = {
    Speed.LINE: (Aspect.S2, Aspect.S3, Aspect.S4, Aspect.S5),
    Speed.V100: (Aspect.S6, Aspect.S7, Aspect.S8, Aspect.S9),
    Speed.V60: (Aspect.S10A, Aspect.S11A, Aspect.S12A, Aspect.S13A),
    Speed.V40: (Aspect.S10, Aspect.S11, Aspect.S12, Aspect.S13),
}
_DISTANT = (Aspect.OS2, Aspect.OS3, Aspect.OS4, Aspect.OS1)
_REPEATER = (Aspect.SP2, Aspect.SP3, Aspect.SP4, Aspect.SP1)
_SPEED_PAST = {aspect: speed for speed, row in _ROWS.items() for aspect in row}


def signalled_speed(route_speed: int, line_speed: int) -> Speed:
    """The highest speed that a signal can show without exceeding the route's."""
    if route_speed >= line_speed:
        return Speed.LINE
    if route_speed >= 100:
        return Speed.V100
    return Speed.V60 if route_speed >= 60 else Speed.V40


def speed_past(aspect: Aspect) -> Speed:
    """Sz and Ms2 count as Stop: the signal before must not promise more."""
    return _SPEED_PAST.get(aspect, Speed.STOP)


def proceed_aspect(here: Speed, at_next: Speed) -> Aspect:
    return _ROWS[here][_COLUMN[at_next]]


def speed_at_block_signal(aspect: Aspect, aspects: int) -> Speed:
    """With four aspects, steady green needs three clear sections, so a warning is announced (Ie-4 §49.5)."""
    return Speed.V100 if aspects == 4 and aspect in (Aspect.S4, Aspect.S5) else speed_past(aspect)


def announcement(distant: Distant, aspect: Aspect) -> Aspect:
    return (_REPEATER if isinstance(distant, Repeater) else _DISTANT)[_COLUMN[speed_past(aspect)]]


def stop_aspect(signal: Signal | Distant) -> Aspect:
    if isinstance(signal, Distant):
        return announcement(signal, Aspect.S1)
    if signal.shows is Lights.SUBSTITUTE:
        return Aspect.DARK
    return Aspect.S1 if signal.for_trains else Aspect.MS1
