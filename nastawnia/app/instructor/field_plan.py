"""Where the tracks, symbols and names of one post lie in the field view. Places are x + yj, in pixels."""

from collections.abc import Callable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

from nastawnia.interlocking.layout.elements import Distant, Facing, Line, Movable, Signal, SignalKind
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout, Track
from nastawnia.interlocking.layout.roads import crossed_tracks
from nastawnia.simulation.faults import faults_of
from nastawnia.steps import Steps
from nastawnia.symbology.geometry import Box, Polyline, distance_to, length, stretch
from nastawnia.symbology.spacing import Space

LAMP = 8
TEXT_HEIGHT = 12
ROAD_REACH = 17
"""How far a road is drawn beyond its outer tracks."""

_MARGIN = 44
_REACH = 14
"""How near a click must be."""
_CELL = 10
"""Pixels to one unit of `Space`."""


class Text(NamedTuple):
    words: str
    box: Box


class FieldPlan:
    def __init__(self, layout: Layout, post: str, size: complex, width_of: Callable[[str], float]) -> None:
        self._layout, self._size, self._width_of = layout, size, width_of
        self.elements = [each for each in layout.elements.values() if layout.post_of(each.name).name == post]
        self.tracks = [each for each in layout.tracks if layout.post_of(each.section).name == post]
        self._span = Box.around(
            [complex(*place) for track in self.tracks for place in track.shape] or [0j]
        ).grown(0.5)
        self._across = max(size.real - 2 * _MARGIN, 1) / self._span.width
        # The plan is stretched upwards where there is room, so that the texts fit between the tracks.
        self._down = min(max(size.imag - 2 * _MARGIN, 1) / self._span.height, max(self._across, 20))
        self.lines = {each.index: self.line(tuple(complex(*at) for at in each.shape)) for each in self.tracks}
        self.symbols: dict[str, Box] = {}
        self.names: dict[str, Text] = {}
        self.numbers: list[Text] = []
        self._space = Space()
        self._to_name = self._place_symbols()

    def spot(self, place: complex) -> complex:
        offset = place - self._span.centre
        return self._size / 2 + complex(offset.real * self._across, offset.imag * self._down)

    def place(self, spot: complex) -> complex:
        offset = spot - self._size / 2
        return self._span.centre + complex(offset.real / self._across, offset.imag / self._down)

    @property
    def extent(self) -> Box:
        return Box.around(self.line(self._span.outline)).grown(_MARGIN)

    def line(self, line: Polyline) -> Polyline:
        return tuple(map(self.spot, line))

    def name_at(self, spot: complex) -> str | None:
        """The nearest thing that can fail. A symbol comes before the track under it."""
        boxes = (*self.symbols.items(), *((name, text.box) for name, text in self.names.items()))
        near = [(abs(box.centre - spot) / 100, name) for name, box in boxes if box.grown(2).holds(spot)]
        near += (
            (2 + distance_to(spot, start, end), track.section)
            for track in self.tracks
            for start, end in pairwise(self.lines[track.index])
            if start != end
        )
        return next(
            (name for gap, name in sorted(near) if gap < _REACH and faults_of(self._layout, name)), None
        )

    def room_for(
        self, words: str, anchor: Box, side: int, others: list[Text], *, rings: int = 3
    ) -> Text | None:
        """Beside the anchor, above it if `side` is -1, and clear of all else. It is added to the others."""
        for box in self._beside(anchor, side, self._width_of(words), rings):
            within = box.left >= 0 and box.right <= self._size.real
            if (
                within
                and self._space.is_free(_cells(box))
                and not any(box.grown(1).overlaps(t.box) for t in others)
            ):
                others.append(Text(words, box))
                return others[-1]
        return None

    def _beside(self, anchor: Box, side: int, width: float, rings: int) -> Iterator[Box]:
        across, down = (anchor.width + width) / 2 + 4, (anchor.height + TEXT_HEIGHT) / 2 + 1.5
        for ring in range(rings):
            for way, shift in product((side, 0, -side), (0, 0.5, -0.5, 1, -1)):
                offset = complex(shift * (across + ring * 3), way * (down + ring * 6))
                if way or abs(shift) == 1:
                    yield Box.centred(anchor.centre + offset, width, TEXT_HEIGHT)

    def placing_names(self) -> Steps[None]:
        """Most of the work, on a large station. Until it ends, `room_for` may give a name's place away."""
        for line in self.lines.values():
            self._space.take_line(tuple(each / _CELL for each in line))
            yield None
        for name, words, side in self._to_name:
            if text := self._place(words, self.symbols[name], side):
                self.names[name] = text
            yield None
        for track in self.tracks:
            if track.number and (
                text := self._place(track.number, Box.centred(self._middle(track), 0, 10), 1)
            ):
                self.numbers.append(text)
                yield None

    def _place_symbols(self) -> list[tuple[str, str, int]]:
        """Returns those that want a name, with its words and its side."""
        wanted: list[tuple[str, str, int]] = []
        for element in self.elements:
            name, at, words, side = (
                element.name,
                self.spot(complex(*element.at)),
                self._layout.local(element.name),
                -1,
            )
            match element:
                case Signal() | Distant():
                    # On the right of its track, as the driver sees it.
                    side = 1 if element.facing is Facing.RIGHT else -1
                    self.symbols[name] = Box.centred(at + (LAMP + 9j) * side, 2 * LAMP + 2, LAMP + 2)
                    # A block signal's name is long, and its neighbours are close.
                    words *= not (isinstance(element, Signal) and element.kind is SignalKind.BLOCK)
                case Movable():
                    self.symbols[name] = Box.centred(at, 8, 8)
                case Line():
                    self.symbols[name], words = Box.centred(at, 8, 12), f"{element.neighbour} ({words})"
                case Crossing():
                    self.symbols[name] = self._road(element)
                case _:
                    continue
            # Narrower, since `Space` keeps a text a letter's width away from any box.
            box = self.symbols[name]
            self._space.take_box(_cells(Box.centred(box.centre, max(box.width - 4, 1), box.height)))
            wanted += [(name, words, side)] if words else []
        return wanted

    def _place(self, words: str, anchor: Box, side: int) -> Text | None:
        if text := self.room_for(words, anchor, side, []):
            self._space.take_box(_cells(text.box))
        return text

    def _middle(self, track: Track) -> complex:
        line = self.lines[track.index]
        return (stretch(line, 0, length(line) / 2) or line)[-1]

    def _road(self, crossing: Crossing) -> Box:
        lines = ((self.lines[track.index], share) for track, share in crossed_tracks(self._layout, crossing))
        box = Box.around((stretch(line, 0, length(line) * share) or line)[-1] for line, share in lines)
        return Box.centred(box.centre, 16, box.height + 2 * ROAD_REACH)


def _cells(box: Box) -> Box:
    return Box(*(each / _CELL for each in box))
