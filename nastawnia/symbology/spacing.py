"""Finds free room for labels, so that none lies over a track, a symbol or another label."""

from cmath import exp, pi
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from math import ceil, floor

from nastawnia.symbology.geometry import Box, Polyline
from nastawnia.symbology.shapes import DOUBLE_OFFSET

_BUCKET = 4
_MOST_PIECES = 200
_TRACK_CLEARANCE = DOUBLE_OFFSET + 0.1
_TEXT_CLEARANCE = 0.08


class Space:
    def __init__(self) -> None:
        self._boxes: dict[tuple[int, int], list[Box]] = defaultdict(list)
        self._segments: dict[tuple[int, int], list[tuple[complex, complex]]] = defaultdict(list)
        self._very_long: list[tuple[complex, complex]] = []

    def take_box(self, box: Box) -> None:
        for bucket in _buckets(box):
            self._boxes[bucket].append(box)

    def take_line(self, line: Polyline) -> None:
        for start, end in pairwise(line):
            # In pieces, so that a long diagonal fills only the buckets that it runs through.
            count = ceil(abs(end - start) / _BUCKET)
            if count > _MOST_PIECES:
                self._very_long.append((start, end))
                continue
            places = (start + (end - start) * index / count for index in range(count + 1))
            for bucket in {bucket for piece in pairwise(places) for bucket in _buckets(Box.around(piece))}:
                self._segments[bucket].append((start, end))

    def is_free(self, box: Box) -> bool:
        near_track = box.grown(_TRACK_CLEARANCE)
        # Ie-104 §4.15.2: neighbouring texts are a space apart.
        left, top, right, bottom = Box.centred(
            box.centre, box.width + box.height * 0.55, box.height + 2 * _TEXT_CLEARANCE
        )
        # Spelt out, since the labels of a large station ask this thousands of times.
        for bucket in _buckets(near_track):
            for start, end in self._segments.get(bucket, ()):
                if near_track.is_crossed_by(start, end):
                    return False
            for other_left, other_top, other_right, other_bottom in self._boxes.get(bucket, ()):
                if left < other_right and other_left < right and top < other_bottom and other_top < bottom:
                    return False
        return not any(near_track.is_crossed_by(*segment) for segment in self._very_long)

    def take_first_free(self, candidates: Iterable[Box]) -> Box | None:
        box = next(filter(self.is_free, candidates), None)
        if box is not None:
            self.take_box(box)
        return box


def beside(anchor: Box, side: complex, width: float, height: float, *, keep_side: bool) -> Iterator[Box]:
    """Places for a label, best first, starting on the given side (-1j above, 1j below).

    A label shrinks rather than moves far, since it must be plain which symbol it names (Ie-104 §4.15.5).
    """
    for scale in (1, 0.75, 0.55):
        size = width * scale, height * scale
        yield from in_row(anchor, side, size)
        yield from _round(anchor, side, size, () if keep_side else (0.4, 0.6, 0.8))
    yield from _round(anchor, side, size, (ring * 0.3 for ring in range(1, 40)))


def in_row(anchor: Box, side: complex, size: tuple[float, float]) -> Iterator[Box]:
    row = anchor.centre + side * ((anchor.height + size[1]) / 2 + 0.1)
    for shift, lift in product((0, 0.4, -0.4, 0.8, -0.8), (0, 0.25)):
        yield Box.centred(row + shift * max(size[0] / 1.5, 1) + side * lift, *size)
    # Between close tracks: next to the symbol, and as near its own track as can be.
    for shift in (-1, 1):
        aside = shift * ((anchor.width + size[0]) / 2 + size[1] * 0.3)
        yield Box.centred(anchor.centre + aside + side * (_TRACK_CLEARANCE + size[1] / 2 + 0.01), *size)


def _round(
    anchor: Box, side: complex, size: tuple[float, float], distances: Iterable[float]
) -> Iterator[Box]:
    for distance, turn in product(distances, (0, 8, 1, -1, 7, -7, 2, -2, 6, -6, 3, -3, 5, -5, 4, -4)):
        way = side * exp(1j * pi * turn / 8)
        reach = complex(way.real * (distance + size[0] / 2), way.imag * (distance + size[1] / 2))
        yield Box.centred(anchor.centre + reach, *size)


def _buckets(box: Box) -> Iterable[tuple[int, int]]:
    columns = range(floor(box.left / _BUCKET), floor(box.right / _BUCKET) + 1)
    return product(columns, range(floor(box.top / _BUCKET), floor(box.bottom / _BUCKET) + 1))
