"""Lays out the overview picture: the same track plan, with the reduced symbols of Ie-104 §9."""

from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import Buffer, Diamond, Element, Line, Point, Signal
from nastawnia.interlocking.layout.graph import Step, Track
from nastawnia.symbology import shapes
from nastawnia.symbology.drawing import Drawing
from nastawnia.symbology.figures import TEXT_HEIGHT, Ink
from nastawnia.symbology.geometry import Box, Polyline, length, stretch
from nastawnia.symbology.overview_paints import is_on_overview
from nastawnia.symbology.paints import FRAME, SYMBOL, is_line_siding
from nastawnia.symbology.shapes import placed

_GAP = 0.08
_RING = 0.8
_BRANCH = 2.0
"""How much of its branch the symbol of a key-locked point takes."""

_ALWAYS = (Buffer, Diamond, fittings.Platform, fittings.Building, fittings.SubordinateBox, fittings.Flyover)
"""§9.2, §9.26."""


class OverviewDrawing(Drawing):
    is_overview = True

    def number_of(self, track: Track) -> str | None:
        """A line's name stands in for the number that its track lacks (§9.16.3, §9.22.1)."""
        layout = self.layout
        for name, _ in track.ends:
            if isinstance(layout.elements[name], Line):
                steps = layout.approaches[name].steps
                if not any(layout.tracks[step.track].number for step in steps):
                    return layout.local(name)
        return track.number

    def _broken_for_number(self, track: Track, line: Polyline) -> list[Polyline]:
        return super()._broken_for_number(track, line) if track.number else [line]

    def _make_room_for_name(self, step: Step) -> None:
        """Next to the line's arrow, and out of reach of train numbers, which it would seem to lengthen."""
        track, line = self.layout.tracks[step.track], self.line_of(step)
        name = None if track.number else self.number_of(track)
        width = self.text_width(name or "") * TEXT_HEIGHT
        if name and track.index not in self.track_numbers and length(line) > width + 1.2:
            middle = stretch(line, 0, width / 2 + 0.25)[-1]
            self.track_numbers[track.index] = Box.centred(middle, width, TEXT_HEIGHT)
            self._clearance[step.origin] = width + 0.5

    def _draw_element(self, element: Element, at: complex) -> None:
        name, steps = element.name, self.layout.steps_from(element.name)
        if isinstance(element, Point):
            self._draw_reduced_point(element, at, steps)
        elif is_on_overview(self.layout, element) or isinstance(element, _ALWAYS):
            super()._draw_element(element, at)
            if isinstance(element, Line):
                self._make_room_for_name(steps[0])
            if isinstance(element, Signal) and name in self.boxes:
                symbol = self.boxes[name]
                self._add_frame(name, symbol.centre, max(_RING, symbol.width / 2 + 0.1))
        elif len({step.section for step in steps}) > 1:
            self._clearance.update({step.origin: _GAP for step in steps})

    def _add_frame(self, name: str, at: complex, radius: float = _RING) -> None:
        self.add(name, FRAME, Ink.EDGE, {"": placed(shapes.RING, at, radius)}, covers=False)

    def _draw_reduced_point(self, point: Point, at: complex, steps: list[Step]) -> None:
        """With no field Z, the arms meet (§9.8.1a)."""
        name = point.name
        self.boxes[name] = Box.centred(at, 1.2, 1.2)
        if not point.key:
            self._add_frame(name, at)
            return
        branch = steps[2]
        leg, reach = self.line_of(branch), min(_BRANCH, self._room(branch) * 2)
        self._clearance[branch.origin] = reach + _GAP
        # Clear of the main track, whose colour it must not break.
        start, middle = reach * 0.18, reach * 0.6
        if is_line_siding(self.layout, name):
            away = 1j if self.heading(branch).imag < 0 else -1j
            self.add(name, "siding", Ink.RAIL, {"": (stretch(leg, start, reach),)})
            self.add(name, "key", Ink.EDGE, {"": placed(shapes.KEY, at + away * 0.7)})
            self._add_frame(name, at + away * 0.15, 1.25)
        else:
            self.add(name, SYMBOL, Ink.RAIL, {"": (stretch(leg, start, middle),)})
            self.add(name, "branch", Ink.RAIL, {"": (stretch(leg, middle, reach),)}, covers=False)
            self._add_frame(name, at + self.heading(branch) * 0.5, 1.05)
