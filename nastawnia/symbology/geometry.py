"""Plane geometry for the picture. A place is a complex number, in cells: x + yj, with y downwards."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

Polyline = tuple[complex, ...]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @staticmethod
    def around(places: Iterable[complex]) -> "Box":
        xs, ys = zip(*((place.real, place.imag) for place in places), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @staticmethod
    def centred(centre: complex, width: float, height: float) -> "Box":
        x, y = centre.real, centre.imag
        return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def outline(self) -> Polyline:
        left, top, right, bottom = self
        return (
            complex(left, top),
            complex(right, top),
            complex(right, bottom),
            complex(left, bottom),
            complex(left, top),
        )

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def holds(self, place: complex) -> bool:
        return self.left <= place.real <= self.right and self.top <= place.imag <= self.bottom

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def is_crossed_by(self, start: complex, end: complex) -> bool:
        """The separating-axis test: the box's own two axes, then the segment's normal."""
        left, top, right, bottom = self
        x, y, other_x, other_y = start.real, start.imag, end.real, end.imag
        # Spelt out, since placing the labels of a large station asks this ten thousand times.
        if (
            (x <= left and other_x <= left)
            or (x >= right and other_x >= right)
            or (y <= top and other_y <= top)
            or (y >= bottom and other_y >= bottom)
        ):
            return False
        along = end - start
        reach = (abs(along.imag) * (right - left) + abs(along.real) * (bottom - top)) / 2
        return abs(((self.centre - start) * along.conjugate()).imag) < reach


def unit(vector: complex) -> complex:
    return vector / abs(vector)


def length(line: Sequence[complex]) -> float:
    return sum(abs(end - start) for start, end in pairwise(line))


def stretch(line: Sequence[complex], begin: float, finish: float) -> Polyline:
    """The part of a line between two distances along it."""
    places: list[complex] = []
    passed = 0.0
    for start, end in pairwise(line):
        size = abs(end - start)
        low, high = max(begin - passed, 0), min(finish - passed, size)
        if high - low > 1e-9:
            places += [] if places else [start + unit(end - start) * low]
            places.append(start + unit(end - start) * high)
        passed += size
    return tuple(places)


def parallel(line: Sequence[complex], distance: float) -> Polyline:
    normals = [unit(end - start) * 1j for start, end in pairwise(line)]
    places = []
    for place, before, after in zip(line, [normals[0], *normals], [*normals, normals[-1]], strict=True):
        # The mitre is limited, for a bend that nearly doubles back.
        mitre = (before + after) / max(1 + (before * after.conjugate()).real, 0.3)
        places.append(place + mitre * distance)
    return tuple(places)


def distance_to(place: complex, start: complex, end: complex) -> float:
    along = end - start
    share = min(max(((place - start) / along).real, 0), 1)
    return abs(place - start - along * share)
