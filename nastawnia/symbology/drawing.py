"""Lays a station's symbols out: where every piece lies in each of its forms. It needs no Qt."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise

from nastawnia.interlocking.layout.elements import (
    BlockType,
    Buffer,
    Derailer,
    Diamond,
    Distant,
    Element,
    Joint,
    Line,
    Movable,
    Place,
    Point,
    Position,
    SectionMarker,
    ShuntEnd,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.fittings import Crossing, Fitting, Flyover
from nastawnia.interlocking.layout.graph import Layout, Port, Step, Track
from nastawnia.symbology import fitting_drawing, shapes
from nastawnia.symbology.figures import TEXT_HEIGHT, TRAIN_DISPLAY, Figure, Ink, TextWidth
from nastawnia.symbology.geometry import Box, Polyline, distance_to, length, parallel, stretch, unit
from nastawnia.symbology.paints import FRAME, MARK, SYMBOL, TRAIN, is_line_siding
from nastawnia.symbology.shapes import Shape, placed

_GAP = 0.08
_END_OF_TRACK = 1.7
"""Kept free of the track's number, for a buffer's marker."""
_SEAM = 0.03
_UNDER_BRIDGE = 0.75
_SMALLEST_SIGNAL = 0.75


class Drawing:
    is_overview = False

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
        self.text_width = text_width
        self._clearance: dict[Port, float] = defaultdict(float)
        self._has_shunting = any(signal.for_shunting for signal in layout.all(Signal))
        for element in layout.elements.values():
            self._draw_element(element, self.place(element.at))
        for name, tracks in layout.sections.items():
            self._draw_section(name, tracks)
        if layout.is_area:
            fitting_drawing.draw_posts(self)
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
            if name not in self.layout.sections and box.grown(tolerance / 2).holds(place)
        ]
        tracks = (
            (distance, track.section)
            for track, line in zip(self.layout.tracks, self.lines, strict=True)
            for segment in pairwise(line)
            if (distance := distance_to(place, *segment)) <= max(tolerance, 0.5)
        )
        return min(elements or tracks, default=(0, None))[1]

    def number_of(self, track: Track) -> str | None:
        return track.number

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

    def add(
        self, name: str, piece: str, ink: Ink, forms: Mapping[str, Shape], *, covers: bool = True
    ) -> None:
        self.figures[name, piece] = Figure({form: (ink, shape) for form, shape in forms.items()})
        if covers:
            self._cover(name, (line for shape in forms.values() for line in shape))

    def fixture(self, name: str, ink: Ink, shape: Shape) -> None:
        self.fixtures.append((ink, shape))
        self._cover(name, shape)

    def _cover(self, name: str, lines: Iterable[Polyline]) -> None:
        box = Box.around(place for line in lines for place in line).grown(0.2)
        self.boxes[name] = Box.around((*box.outline, *self.boxes.get(name, box).outline))

    def _draw_element(self, element: Element, at: complex) -> None:
        steps = self.layout.steps_from(element.name)
        divides = (
            isinstance(element, Joint | ShuntEnd | SectionMarker) and steps[0].section != steps[1].section
        )
        if divides or self._is_hidden(element):
            self._clearance.update({step.origin: _GAP * (1 if divides else 2) for step in steps})
        match element:
            case Signal() | Distant() if not self._is_hidden(element):
                self._draw_signal(element, at)
            case Movable():
                self._draw_movable(element, at, steps)
            case Buffer():
                self._draw_buffer(element, at, steps[0])
            case Line():
                fitting_drawing.draw_line(self, element, at)
            case Fitting():
                fitting_drawing.draw_fitting(self, element, at)
            case Diamond():
                self.boxes[element.name] = Box.centred(at, 0.8, 0.8)
            case ShuntEnd():
                self.add(element.name, SYMBOL, Ink.THIN, {"": placed(shapes.SHUNT_END, at)})
            case SectionMarker():
                self.add(
                    element.name, SYMBOL, Ink.EDGE, {"": placed(shapes.section_marker(element.facing), at)}
                )

    def _is_hidden(self, element: Element) -> bool:
        """An automatic block shows its sections, but not its signals (§8.16)."""
        if not isinstance(element, Signal) or element.kind is not SignalKind.BLOCK:
            return False
        return self.layout.get(self.layout.lines_near[element.name][0], Line).block is not BlockType.APO

    def _draw_signal(self, signal: Signal | Distant, at: complex) -> None:
        ahead, behind = (self.layout.leave(signal.name, end) for end in (signal.facing, signal.facing.other))
        shape = (
            shapes.signal(signal, reduced=self.is_overview) if isinstance(signal, Signal) else shapes.DISTANT
        )
        extent = Box.around(place for line in shape for place in line)
        scale = min(1, self._room(ahead) / extent.right, self._room(behind) / -extent.left)
        scale = max(scale, _SMALLEST_SIGNAL)
        self.add(signal.name, SYMBOL, Ink.FILL, {"": placed(shape, at, self.heading(ahead) * scale)})
        self._clearance[ahead.origin] = extent.right * scale + _GAP
        self._clearance[behind.origin] = -extent.left * scale + _GAP

    def _draw_movable(self, element: Movable, at: complex, steps: list[Step]) -> None:
        name, away = element.name, 1j
        if isinstance(element, Point):
            self._draw_point(element, steps)
            away = 1j if self.heading(steps[2]).imag < 0 else -1j
        else:
            scale = min(1, *(self._room(step) / 0.5 for step in steps))
            direction = self.heading(steps[1]) * scale
            self.add(
                name,
                SYMBOL,
                Ink.RAIL,
                {form: placed(shape, at, direction) for form, shape in shapes.DERAILER.items()},
            )
            self._clearance.update({step.origin: 0.45 * scale + _GAP for step in steps})
        if is_line_siding(self.layout, name):
            leg = self.line_of(steps[2])
            self.add(
                name,
                "siding",
                Ink.RAIL,
                {"": (stretch(leg, self._clearance[steps[2].origin], self._room(steps[2]) * 2),)},
                covers=False,
            )
        # A derailer that shares a point's key shows none of its own.
        if element.key and not (isinstance(element, Derailer) and element.coupled):
            self.add(name, "key", Ink.EDGE, {"": placed(shapes.KEY, at + away * 0.85)})

    def _draw_point(self, point: Point, steps: list[Step]) -> None:
        """Field Z joins the tip to the set leg; with no position known, it shows both legs."""
        arms = {}
        for step in steps:
            # A magnified field Z would swallow the crossovers.
            size = shapes.FIELD_Z / self.magnification
            reach = min(size * (0.45 if step.origin.end == "tip" else 1), self._room(step))
            if point.slip and step.origin.end == "tip":
                # §8.9: the two halves meet, with no arms between them.
                reach = length(self.lines[step.track]) / 2
            arms[step.origin.end] = stretch(self.line_of(step), 0, reach + _SEAM)
            self._clearance[step.origin] = reach
        ways = {leg.value: (*arms["tip"][::-1], *arms[leg][1:]) for leg in Position}
        forms: dict[str, Shape] = {leg: (way,) for leg, way in ways.items()}
        self.boxes[point.name] = Box.centred(self.place(point.at), 1.2, 1.2)
        self.add(point.name, SYMBOL, Ink.RAIL, {**forms, "none": tuple(ways.values())})

    def _draw_buffer(self, buffer: Buffer, at: complex, step: Step) -> None:
        inwards = self.heading(step)
        if buffer.train_end:
            self.add(buffer.name, SYMBOL, Ink.THIN, {"": placed(shapes.TRAIN_END, at, inwards)})
            self._clearance[step.origin] = 0.28
            return
        self.fixture(buffer.name, Ink.THIN, placed(shapes.BUFFER, at, -inwards))
        if self._has_shunting and not self.is_overview:
            self.add(buffer.name, SYMBOL, Ink.THIN, {"": placed(shapes.SHUNT_END, at + inwards * 1.0)})

    def _draw_section(self, name: str, tracks: list[Track]) -> None:
        visible = {}
        for track in tracks:
            line = self.lines[track.index]
            begin, finish = self._clearance[track.ends[0]], length(line) - self._clearance[track.ends[1]]
            visible[track.index] = stretch(line, begin, finish)
            self._draw_track(track, visible[track.index])
        segments = [
            part
            for line in visible.values()
            for each in pairwise(line)
            for part in self._off_roads(name, each)
        ]
        start, end = max(segments or pairwise(self.lines[tracks[0].index]), key=_width)
        middle = (start + end) / 2
        self.boxes[name] = Box.centred(
            middle, min(_width((start, end)) + 0.2, 5.4), 1.5 if abs(end - start) > 5 else 0.9
        )
        width = min(TRAIN_DISPLAY[0], abs(end - start) - 0.2)
        if self.layout.is_plain(name) and width > (3 if self.is_overview else 1.5):
            self.badges[name, TRAIN] = Box.centred(middle, width, TRAIN_DISPLAY[1])

    def _off_roads(self, section: str, segment: tuple[complex, complex]) -> list[tuple[complex, complex]]:
        """The parts of a level segment that no crossing covers, and so can carry a train number."""
        start, end = sorted(segment, key=lambda place: place.real)
        parts = []
        roads = [self.boxes[each.name] for each in self.layout.all(Crossing) if section in each.sections]
        for road in sorted(roads) if start.imag == end.imag else ():
            if start.real < road.right and road.left < end.real:
                parts.append((start, complex(max(road.left, start.real + _SEAM), start.imag)))
                start = complex(min(road.right, end.real - _SEAM), start.imag)
        return [*parts, (start, end)]

    def _draw_track(self, track: Track, line: Polyline) -> None:
        pieces = [piece for piece in self._broken_for_number(track, line) if piece]
        for flyover in self.layout.all(Flyover):
            pieces = [
                part for piece in pieces for part in _broken_under(self.place(flyover.at), piece) if part
            ]
        doubled = tuple(parallel(piece, side * shapes.DOUBLE_OFFSET) for piece in pieces for side in (1, -1))
        forms = {"single": (Ink.RAIL, tuple(pieces)), "double": (Ink.THIN, doubled)}
        forms |= {
            "single-dashed": (Ink.DASHED_RAIL, tuple(pieces)),
            "double-dashed": (Ink.DASHED_THIN, doubled),
        }
        self.figures[track.section, track.index] = Figure(forms)
        steps = (self.layout.leave(*port) for port in track.ends)
        arms = (
            step for step in steps if isinstance(self.layout.elements[step.origin.element], Point | Joint)
        )
        stubs = (stretch(self.line_of(step), 0, self._clearance[step.origin] + 0.05) for step in arms)
        self.bands[track.index] = (*pieces, *stubs)

    def _broken_for_number(self, track: Track, line: Polyline) -> list[Polyline]:
        """A track's number stands in its line (§8.25.1), to the left of the train number if there is room."""
        number = self.number_of(track)
        if not number or not line:
            return [line]
        index, (start, end) = max(enumerate(pairwise(line)), key=lambda each: _width(each[1]))
        width, size = self.text_width(number) * TEXT_HEIGHT, abs(end - start)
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


def _broken_under(bridge: complex, line: Polyline) -> list[Polyline]:
    """A flyover's parapets are level, so the track that slopes through it is the lower (§8.28.1e)."""
    for index, (start, end) in enumerate(pairwise(line)):
        if min(start.imag, end.imag) < bridge.imag < max(start.imag, end.imag):
            per_rise = abs(end - start) / abs(end.imag - start.imag)
            along = abs(bridge.imag - start.imag) * per_rise
            if abs(start + unit(end - start) * along - bridge) < 1:
                along += length(line[: index + 1])
                gap = _UNDER_BRIDGE * per_rise
                return [stretch(line, 0, along - gap), stretch(line, along + gap, length(line))]
    return [line]


def _width(segment: tuple[complex, complex]) -> float:
    """Level track is preferred for texts, so a slope counts against a segment."""
    along = segment[1] - segment[0]
    return abs(along.real) if along.imag == 0 else abs(along) / 3
