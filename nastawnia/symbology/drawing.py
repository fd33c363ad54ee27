"""Lays a station's symbols out: where every piece lies in each of its forms. It needs no Qt."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from enum import Enum, auto
from itertools import pairwise
from math import copysign

from attrs import frozen

from nastawnia.interlocking.layout.elements import (
    BlockType,
    Buffer,
    Derailer,
    Diamond,
    Element,
    Joint,
    Line,
    Place,
    Platform,
    Point,
    Position,
    ShuntEnd,
    Signal,
)
from nastawnia.interlocking.layout.graph import Layout, Port, Step, Track
from nastawnia.symbology import shapes
from nastawnia.symbology.geometry import Box, Polyline, distance_to, length, parallel, stretch, unit
from nastawnia.symbology.screen import FRAME, MARK, SYMBOL, TRAIN
from nastawnia.symbology.shapes import Shape, placed

TEXT_HEIGHT = 0.95
"""A line of text, from its accents to its descenders."""

TextWidth = Callable[[str], float]
"""The width of a text as a multiple of its height."""

_GAP = 0.08
_END_OF_TRACK = 1.7
"""Kept free of the track's number, for a buffer's marker."""
_SEAM = 0.03
_SMALLEST_SIGNAL = 0.75
TRAIN_DISPLAY = (4.6, 1.15)


class Ink(Enum):
    RAIL = auto()
    THIN = auto()
    FILL = auto()


@frozen
class Figure:
    forms: Mapping[str, tuple[Ink, Shape]]


class Drawing:
    def __init__(self, layout: Layout, text_width: TextWidth, magnification: float = 1) -> None:
        """Symbols are magnified by shrinking the track plan round them."""
        self.layout, self.magnification = layout, magnification
        self.figures: dict[tuple[str, str | int], Figure] = {}
        self.badges: dict[tuple[str, str], Box] = {}
        """The pieces that show a text."""
        self.fixtures: list[tuple[Ink, Shape]] = []
        """What never changes (Ie-104 §8.28)."""
        self.boxes: dict[str, Box] = {}
        """Where each element or section is clicked and marked."""
        self.track_numbers: dict[int, Box] = {}
        self.bands: dict[int, Shape] = {}
        """Each track as a chosen path shows it: unbroken at points, whichever way they lie."""
        self.lines = [tuple(self.place(place) for place in track.shape) for track in layout.tracks]
        self._text_width = text_width
        self._clearance: dict[Port, float] = defaultdict(float)
        self._has_shunting = any(signal.for_shunting for signal in layout.all(Signal))
        for element in layout.elements.values():
            self._draw_element(element, self.place(element.at))
        for name, tracks in layout.sections.items():
            self._draw_section(name, tracks)
        for name, box in self.boxes.items():
            self.figures[name, MARK] = Figure(
                {"": (Ink.FILL, (box.outline,)), FRAME: (Ink.THIN, (box.outline,))}
            )

    def place(self, at: Place) -> complex:
        return complex(*at) / self.magnification

    def name_at(self, place: complex, tolerance: float) -> str | None:
        """The element, or else the section, at or near a place."""
        elements = [
            (abs(box.centre - place), name)
            for name, box in self.boxes.items()
            if name in self.layout.elements and box.grown(tolerance / 2).holds(place)
        ]
        tracks = (
            (distance, track.section)
            for track, line in zip(self.layout.tracks, self.lines, strict=True)
            for segment in pairwise(line)
            if (distance := distance_to(place, *segment)) <= max(tolerance, 0.5)
        )
        return min(elements or tracks, default=(0, None))[1]

    def line_of(self, step: Step) -> Polyline:
        line = self.lines[step.track]
        return line if self.layout.tracks[step.track].ends[0] == step.origin else line[::-1]

    def heading(self, step: Step) -> complex:
        start, end = self.line_of(step)[:2]
        return unit(end - start)

    def _room(self, step: Step) -> float:
        """How much of a track the symbol at its origin may take."""
        return length(self.lines[step.track]) * (
            0.85 if isinstance(self.layout.reached(step), Joint) else 0.45
        )

    def _add(self, name: str, piece: str, ink: Ink, forms: Mapping[str, Shape]) -> None:
        self.figures[name, piece] = Figure({form: (ink, shape) for form, shape in forms.items()})
        self._cover(name, (line for shape in forms.values() for line in shape))

    def _cover(self, name: str, lines: Iterable[Polyline]) -> None:
        box = Box.around(place for line in lines for place in line).grown(0.2)
        self.boxes[name] = Box.around((*box.outline, *self.boxes.get(name, box).outline))

    def _draw_element(self, element: Element, at: complex) -> None:
        steps = self.layout.steps_from(element.name)
        match element:
            case Signal():
                self._draw_signal(element, at)
            case Point():
                self._draw_point(element, steps)
            case Derailer():
                scale = min(1, *(self._room(step) / 0.5 for step in steps))
                direction = self.heading(steps[1]) * scale
                forms = {form: placed(shape, at, direction) for form, shape in shapes.DERAILER.items()}
                self._add(element.name, SYMBOL, Ink.RAIL, forms)
                self._clearance.update({step.origin: 0.45 * scale + _GAP for step in steps})
            case Buffer():
                self._draw_buffer(element, at, steps[0])
            case Line():
                self._draw_line(element, at, steps[0])
            case Platform():
                self._draw_platform(element, at)
            case Diamond():
                self.boxes[element.name] = Box.centred(at, 0.8, 0.8)
            case ShuntEnd():
                self._add(element.name, SYMBOL, Ink.THIN, {"": placed(shapes.SHUNT_END, at)})
        if isinstance(element, Joint | ShuntEnd) and steps[0].section != steps[1].section:
            self._clearance.update({step.origin: _GAP for step in steps})

    def _draw_signal(self, signal: Signal, at: complex) -> None:
        ahead, behind = self.layout.beyond(signal), self.layout.before(signal)
        shape = shapes.signal(signal)
        extent = Box.around(place for line in shape for place in line)
        scale = min(1, self._room(ahead) / extent.right, self._room(behind) / -extent.left)
        scale = max(scale, _SMALLEST_SIGNAL)
        self._add(signal.name, SYMBOL, Ink.FILL, {"": placed(shape, at, self.heading(ahead) * scale)})
        self._clearance[ahead.origin] = extent.right * scale + _GAP
        self._clearance[behind.origin] = -extent.left * scale + _GAP

    def _draw_point(self, point: Point, steps: list[Step]) -> None:
        """Field Z joins the tip to the set leg; with no position known, it shows both legs."""
        arms = {}
        for step in steps:
            # A magnified field Z would swallow the crossovers.
            size = shapes.FIELD_Z / self.magnification
            reach = min(size * (0.45 if step.origin.end == "tip" else 1), self._room(step))
            arms[step.origin.end] = stretch(self.line_of(step), 0, reach + _SEAM)
            self._clearance[step.origin] = reach
        ways = {leg.value: (*arms["tip"][::-1], *arms[leg][1:]) for leg in Position}
        forms: dict[str, Shape] = {leg: (way,) for leg, way in ways.items()}
        self.boxes[point.name] = Box.centred(self.place(point.at), 1.2, 1.2)
        self._add(point.name, SYMBOL, Ink.RAIL, {**forms, "none": tuple(ways.values())})

    def _draw_buffer(self, buffer: Buffer, at: complex, step: Step) -> None:
        inwards = self.heading(step)
        if buffer.train_end:
            self._add(buffer.name, SYMBOL, Ink.THIN, {"": placed(shapes.TRAIN_END, at, inwards)})
            self._clearance[step.origin] = 0.28
            return
        self.fixtures.append((Ink.THIN, placed(shapes.BUFFER, at, -inwards)))
        self._cover(buffer.name, self.fixtures[-1][1])
        if self._has_shunting:
            self._add(buffer.name, SYMBOL, Ink.THIN, {"": placed(shapes.SHUNT_END, at + inwards * 1.0)})

    def _draw_line(self, line: Line, at: complex, step: Step) -> None:
        """The arrow stands in the track's axis at its far end, so never beside the entry signal (§4.15.4)."""
        outwards = -self.heading(step)
        if line.block is BlockType.NONE:
            self._add(
                line.name, SYMBOL, Ink.THIN, {"": placed(shapes.TRAIN_END, at + outwards * 0.28, outwards)}
            )
            reach = 0.56
        else:
            reach = shapes.ARROW_LENGTH + 0.3
            middle = at + outwards * (reach / 2 + _GAP)
            for piece, forms in (("a", shapes.ARROW_A), ("b", shapes.ARROW_B)):
                self._add(
                    line.name,
                    piece,
                    Ink.FILL,
                    {form: placed(each, middle, outwards) for form, each in forms.items()},
                )
            normal = outwards * (1j if outwards.real < 0 else -1j)
            above = normal * (1.4 + 0.5 * abs(normal.real))
            self.badges[line.name, "ko"] = Box.centred(middle - outwards * 1.1 + above, 1.5, TEXT_HEIGHT)
            if line.skp:
                self.badges[line.name, "skp"] = Box.centred(middle + outwards * 0.8 + above, 2, TEXT_HEIGHT)
        self.fixtures.append((Ink.RAIL, placed(shapes.CONTINUATION, at + outwards * reach, outwards)))

    def _draw_platform(self, platform: Platform, at: complex) -> None:
        """An edge at which trains stop is drawn twice."""
        places = (
            [place for track in self.layout.sections[each] for place in self.lines[track.index]]
            for each in platform.sections
        )
        offsets = [Box.around(each).centre.imag - at.imag for each in places]
        # Between close tracks it narrows, to keep off their signals and train numbers.
        height = max(min([1.3 / self.magnification, *(2 * (abs(offset) - 0.7) for offset in offsets)]), 0.4)
        box = self.boxes[platform.name] = Box.centred(at, platform.width / self.magnification, height)
        rows = (at.imag + copysign(height * 0.37, offset) for offset in offsets)
        edges = [(complex(box.left, y), complex(box.right, y)) for y in rows]
        self.fixtures.append((Ink.THIN, (box.outline, *edges)))

    def _draw_section(self, name: str, tracks: list[Track]) -> None:
        visible = {}
        for track in tracks:
            line = self.lines[track.index]
            begin, finish = self._clearance[track.ends[0]], length(line) - self._clearance[track.ends[1]]
            visible[track.index] = stretch(line, begin, finish)
            self._draw_track(track, visible[track.index])
        segments = [segment for line in visible.values() for segment in pairwise(line)]
        start, end = max(segments or pairwise(self.lines[tracks[0].index]), key=_width)
        middle = (start + end) / 2
        self.boxes[name] = Box.centred(
            middle, min(_width((start, end)) + 0.2, 5.4), 1.5 if abs(end - start) > 5 else 0.9
        )
        width = min(TRAIN_DISPLAY[0], abs(end - start) - 0.2)
        if self.layout.is_plain(name) and width > 1.5:
            self.badges[name, TRAIN] = Box.centred(middle, width, TRAIN_DISPLAY[1])

    def _draw_track(self, track: Track, line: Polyline) -> None:
        pieces = [piece for piece in self._broken_for_number(track, line) if piece]
        doubled = tuple(parallel(piece, side * shapes.DOUBLE_OFFSET) for piece in pieces for side in (1, -1))
        forms = {"single": (Ink.RAIL, tuple(pieces)), "double": (Ink.THIN, doubled)}
        self.figures[track.section, track.index] = Figure(forms)
        steps = (self.layout.leave(*port) for port in track.ends)
        arms = (
            step for step in steps if isinstance(self.layout.elements[step.origin.element], Point | Joint)
        )
        stubs = (stretch(self.line_of(step), 0, self._clearance[step.origin] + 0.05) for step in arms)
        self.bands[track.index] = (*pieces, *stubs)

    def _broken_for_number(self, track: Track, line: Polyline) -> list[Polyline]:
        """A track's number stands in its line (§8.25.1), to the left of the train number if there is room."""
        if not track.number or not line:
            return [line]
        index, (start, end) = max(enumerate(pairwise(line)), key=lambda each: _width(each[1]))
        width, size = self._text_width(track.number) * TEXT_HEIGHT, abs(end - start)
        if abs(start.imag - end.imag) > 1e-6 or size < width + 2 * _END_OF_TRACK:
            return [line]
        spare = (size - TRAIN_DISPLAY[0]) / 2
        from_left = (
            max(spare / 2, _END_OF_TRACK + width / 2) if spare > _END_OF_TRACK + width + 0.7 else size / 2
        )
        along = from_left if start.real < end.real else size - from_left
        self.track_numbers[track.index] = Box.centred(start + unit(end - start) * along, width, TEXT_HEIGHT)
        along += length(line[: index + 1])
        return [
            stretch(line, 0, along - width / 2 - 0.3),
            stretch(line, along + width / 2 + 0.3, length(line)),
        ]


def _width(segment: tuple[complex, complex]) -> float:
    """Level track is preferred for texts, so a slope counts against a segment."""
    along = segment[1] - segment[0]
    return abs(along.real) if along.imag == 0 else abs(along) / 3
