"""The shape of each symbol, in cells, about its own place and pointing along +x.

Where Ie-104 describes a shape only in a figure, docs/picture.md gives our reading.
"""

from cmath import exp, pi
from collections.abc import Iterable

from nastawnia.interlocking.layout.elements import Direction, Facing, Lights, Signal, SignalKind
from nastawnia.symbology.geometry import Box, Polyline

Shape = tuple[Polyline, ...]

TRACK_WIDTH = 0.24
DOUBLE_OFFSET = 0.17
FIELD_Z = 1.0
ARROW_LENGTH = 3.6

_HALF = 0.55j
"""Half a signal's height."""


def placed(shape: Iterable[Polyline], at: complex, direction: complex = 1) -> Shape:
    """`direction` both turns the shape and scales it."""
    return tuple(tuple(at + place * direction for place in line) for line in shape)


def _triangle(base: float, tip: float, half: complex = _HALF) -> Polyline:
    return base - half, complex(tip), base + half


def _chevron(base: float) -> Polyline:
    return (
        base - _HALF,
        base + 0.3 - _HALF,
        base + 1.0 + 0j,
        base + 0.3 + _HALF,
        base + _HALF,
        base + 0.7 + 0j,
    )


def signal(element: Signal, *, reduced: bool = False) -> Shape:
    """Reduced, for the overview, it tells nothing of shunting (§9.3.1)."""
    shunt = element.shunt and not reduced
    if element.kind is SignalKind.SHUNT:
        return (_chevron(-0.5),)
    shape: Shape = (_triangle(-0.75, 0.05), _chevron(-0.45)) if shunt else (_triangle(-0.45, 0.45),)
    if element.shows is Lights.STOP:
        shape = (
            (Box(-0.6, -0.55, -0.25, 0.55).outline, _chevron(-0.3))
            if shunt
            else (Box.centred(0, 0.4, 1.1).outline,)
        )
    if element.kind is SignalKind.ENTRY:
        back = shape[0][0].real - 0.1
        shape += (_triangle(back, back - 0.5, _HALF * 0.6),)
    return shape


def arrow_frame(width: float) -> Shape:
    left, right = -width / 2, width / 2
    return ((left - 0.62j, right - 0.62j, right + 0.6 + 0j, right + 0.62j, left + 0.62j, left - 0.62j),)


def section_marker(facing: Facing | None) -> Shape:
    """Its arms point back to where the route begins (§8.7.1)."""
    sides = {Facing.RIGHT: (-0.3,), Facing.LEFT: (0.3,), None: (-0.3, 0.3)}[facing]
    return tuple((side - _HALF, -_HALF, _HALF, side + _HALF) for side in sides)


DISTANT = (tuple(-0.28 + 0.55 * exp(1j * pi * (step / 12 - 0.5)) for step in range(13)),)
INDICATOR = ((*_triangle(-0.45, 0.45), -0.45 - _HALF),)
WRONG_WAY = (_triangle(-0.35, 0.35, 0.38j),)
SM_ARROW = ((-1 - 0.13j, 0.3 - 0.13j, 0.3 - 0.4j, 1 + 0j, 0.3 + 0.4j, 0.3 + 0.13j, -1 + 0.13j),)
KEY = (
    tuple(-0.42 + 0.24 * exp(1j * pi * step / 6) for step in (*range(12), 0)),
    (-0.18 + 0j, 0.62 + 0j, 0.62 + 0.3j),
    (0.36 + 0j, 0.36 + 0.24j),
)
BUILDING = (
    Box.centred(0, 2.2, 1.3).outline,
    (-0.7 - 0.25j, 0.7 - 0.25j),
    Box.centred(0.22j, 0.16, 0.16).outline,
)
FLYOVER = tuple(
    (-1.3 + 0.85j * side, -0.9 + 0.5j * side, 0.9 + 0.5j * side, 1.3 + 0.85j * side) for side in (1, -1)
)
RING = ((*(exp(1j * pi * step / 16) for step in range(32)), 1 + 0j),)
TRAIN_END = (Box.centred(0, 0.55, 1.1).outline,)
SHUNT_END = ((*(-0.26j + 0.42 * exp(-1j * pi * step / 12) for step in range(13)), 0.42 - 0.26j),)
BUFFER = ((0.3 - 0.45j, -0.45j, 0.45j, 0.3 + 0.45j),)
CONTINUATION = ((0.25 + 0j, 0.6 + 0j), (0.85 + 0j, 1.2 + 0j))

_BAR, _RAIL = (-0.55j, 0.55j), (-0.45 + 0j, 0.45 + 0j)
DERAILER: dict[str, Shape] = {"plus": (_BAR,), "minus": (_RAIL,), "none": (_BAR, _RAIL)}

_END, _HEAD, _GAP = ARROW_LENGTH / 2, 1.0, 0.08
_OUTWARD_HEAD = _triangle(_END - _HEAD, _END, 0.65j)
_INWARD_HEAD = _triangle(_HEAD - _END, -_END, 0.65j)
_NECK = _END - _HEAD - _GAP

# +x points away from the station.
ARROW_A: dict[str, Shape] = {
    Direction.OUT: (_OUTWARD_HEAD,),
    Direction.IN: (_INWARD_HEAD,),
    Direction.NEUTRAL: (_OUTWARD_HEAD, _INWARD_HEAD),
}
ARROW_B: dict[str, Shape] = {
    Direction.OUT: (Box(-_END, -0.28, _NECK, 0.28).outline,),
    Direction.IN: (Box(-_NECK, -0.28, _END, 0.28).outline,),
    Direction.NEUTRAL: (Box(-_NECK, -0.28, _NECK, 0.28).outline,),
}


def _shaft(way: Direction) -> Polyline:
    neck = _END - _HEAD
    return Box(
        -_END if way is Direction.OUT else -neck, -0.28, _END if way is Direction.IN else neck, 0.28
    ).outline


# The overview's arrow is of one piece.
ARROW: dict[str, Shape] = {way: (*ARROW_A[way], _shaft(way)) for way in Direction}
