"""Draws a plan. Unlike the workstation's picture, it needs no valid station and shows the sections."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from nastawnia.app.editor.document.plan import End, Node, Part, Plan, Track, number_in
from nastawnia.app.editor.document.sections import tracks_beside
from nastawnia.symbology.geometry import Box, stretch

PAPER, INK, FAINT, CHOSEN = "#0e1012", "#e6e8eb", "#8f97a1", "#4db8ff"
_SECTION_INKS = ("#b9bec5", "#7f9cc0", "#b5a17a", "#9c8ab8")
_INKS = {
    "entry": "#ff7a6e",
    "exit": "#ff7a6e",
    "route": "#ff7a6e",
    "block": INK,
    "shunt": "#7aa7ff",
    "distant": "#e8c95a",
    "repeater": "#e8c95a",
}
LEGIBLE, _ROOMY = 4, 7
"""Pixels to a cell, below which all names are left out, and those of lesser things."""

_TRIANGLE = (-0.55 - 0.6j, 0.65, -0.55 + 0.6j, -0.55 - 0.6j)
_CHEVRON = (-0.4 - 0.6j, 0.5, -0.4 + 0.6j)
_BOX = Box.centred(0, 1.6, 1.1).outline
_SHAPES: dict[str, tuple[tuple[complex, ...], ...]] = {
    "signal": (_TRIANGLE,),
    "shunt": (_CHEVRON,),
    "distant": (_TRIANGLE,),
    "repeater": (_TRIANGLE, (-0.9 - 0.6j, -0.9 + 0.6j)),
    "indicator": (_TRIANGLE,),
    "joint": ((-0.45j, 0.45j),),
    "section_marker": (Box.centred(0, 0.7, 0.7).outline,),
    "shunt_end": ((-0.3 - 0.5j, 0.2 - 0.5j, 0.2 + 0.5j, -0.3 + 0.5j),),
    "derailer": ((-0.35 + 0.6j, 0.35 - 0.6j), (0.35 - 0.6j, 0.8 - 0.6j)),
    "buffer": ((-0.4 - 0.6j, -0.6j, 0.6j, -0.4 + 0.6j),),
    "line": ((-0.6 - 0.6j, -1.4, -0.6 + 0.6j), (-0.6j, -0.8, 0.6j), (0, -0.8)),
    "diamond": ((-0.4, -0.4j, 0.4, 0.4j, -0.4),),
    "slip": ((-0.7, -0.7j, 0.7, 0.7j, -0.7),),
    "point": (),
    "building": ((-0.8 + 0.6j, -0.8 - 0.2j, -0.9j, 0.8 - 0.2j, 0.8 + 0.6j, -0.8 + 0.6j),),
    "flyover": (
        (-1.2 - 1j, -0.8 - 0.6j, 0.8 - 0.6j, 1.2 - 1j),
        (-1.2 + 1j, -0.8 + 0.6j, 0.8 + 0.6j, 1.2 + 1j),
    ),
    "crossing": ((-0.5 - 0.9j, -0.5 + 0.9j), (0.5 - 0.9j, 0.5 + 0.9j)),
    "platform": (Box.centred(0, 2.2, 0.9).outline,),
}
_ABOVE, _BELOW = -1, 1
_LABEL_GAP = 3
_NUDGES = (0, 8, -8)
"""Pixels sideways, for a name that has no room straight above or below its symbol."""
_NO_BRUSH = QBrush()


@lru_cache(maxsize=256)
def _pen(ink: str, width: float, style: Qt.PenStyle) -> QPen:
    return QPen(QColor(ink), width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


class Brush:
    """A painter that takes places in cells."""

    def __init__(self, painter: QPainter, origin: complex, zoom: float) -> None:
        self.painter, self.origin, self.zoom = painter, origin, zoom
        self.size = min(max(zoom, 6), 22)
        """Pixels to a cell of a symbol, which stays legible at any zoom."""
        self._labelled: dict[tuple[int, int], list[Box]] = defaultdict(list)
        """The pixels that labels have taken, by squares of the sheet."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def point(self, at: complex, aside: complex = 0) -> QPointF:
        pixel = (at - self.origin) * self.zoom + aside
        return QPointF(pixel.real, pixel.imag)

    def pen(self, ink: str, width: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> None:
        self.painter.setPen(_pen(ink, width, style))
        self.painter.setBrush(_NO_BRUSH)

    def line(self, shape: Iterable[complex], ink: str, width: float, *, dashed: bool = False) -> None:
        self.pen(ink, width, Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine)
        self.painter.drawPolyline([self.point(at) for at in shape])

    def ring(self, at: complex, radius: float, ink: str, *, filled: bool = False) -> None:
        self.pen(ink, 2)
        if filled:
            self.painter.setBrush(QColor(ink))
        self.painter.drawEllipse(self.point(at), radius, radius)

    def _set_font(self, pixels: int) -> None:
        font = self.painter.font()
        font.setPixelSize(pixels - 2 * (self.zoom < _ROOMY))
        self.painter.setFont(font)

    def words(self, at: complex, text: str, ink: str, aside: complex = 0, pixels: int = 12) -> None:
        self._set_font(pixels)
        self.painter.setPen(QColor(ink))
        middle = self.point(at, aside)
        self.painter.drawText(
            QRectF(middle.x() - 200, middle.y() - 20, 400, 40), Qt.AlignmentFlag.AlignCenter, text
        )

    def label(self, at: complex, text: str, ink: str, asides: Iterable[complex], pixels: int = 12) -> None:
        """At the first of the places that is free. With none, it waits for a closer zoom."""
        self._set_font(pixels)
        width = self.painter.fontMetrics().horizontalAdvance(text)
        for aside in asides if text else ():
            middle = (at - self.origin) * self.zoom + aside
            box = Box.centred(middle, width + _LABEL_GAP, pixels - 1)
            squares = {(int(corner.real // 200), int(corner.imag // 200)) for corner in box.outline}
            if not any(box.overlaps(other) for square in squares for other in self._labelled[square]):
                for square in squares:
                    self._labelled[square].append(box)
                self.words(at, text, ink, aside, pixels)
                return

    def symbol(self, kind: str, at: complex, way: complex = 1, ink: str | None = None) -> None:
        """The kind is as the tools name it."""
        of_type, _, signal = kind.partition(":")
        ink = ink or _INKS.get(signal or of_type, INK)
        for shape in _SHAPES.get("shunt" if signal == "shunt" else of_type, (_BOX,)):
            self.pen(ink, 2 if self.size > 7 else 1.4)
            points = [self.point(at, each * way * self.size) for each in shape]
            if shape[0] == shape[-1]:
                self.painter.setBrush(QColor(ink if of_type == "signal" else PAPER))
                self.painter.drawPolygon(points)
            else:
                self.painter.drawPolyline(points)

    @property
    def rail(self) -> float:
        return min(max(self.zoom / 4, 1.5), 5)

    def glow(self, parts: Iterable[Part], ink: str, by: complex = 0) -> None:
        for part in parts:
            if isinstance(part, Track):
                self.line((at + by for at in part.shape), ink, self.rail + 1.5)
            else:
                self.ring(part.at + by, self.size * 0.95, ink)


def paint_plan(brush: Brush, plan: Plan, view: Box, *, sections: bool = True) -> None:
    ends, view = plan.ends(), view.grown(12)
    nodes = [node for node in plan.nodes if view.holds(node.at)]
    for node in nodes:
        if node.type in ("platform", "crossing"):
            _paint_ground(brush, plan, node)
    inks = _section_inks(ends) if sections else {}
    longest: dict[str, Track] = {}
    for track in plan.tracks:
        if Box.around(shape := track.shape).grown(0.1).overlaps(view):
            brush.line(shape, inks.get(track.section, _SECTION_INKS[0]), brush.rail)
            rival = longest.get(track.section, track)
            longest[track.section] = max(rival, track, key=lambda each: _level_stretch(each)[0])
    for node in nodes:
        _paint_node(brush, node, ends[node])
    if brush.zoom >= LEGIBLE:
        for node in nodes:
            _label_node(brush, node, ends[node])
        for track in plan.tracks:
            name = track.section if sections and longest.get(track.section) is track else ""
            _label_track(brush, track, name, inks.get(track.section, FAINT))


def middle_of(part: Part) -> complex:
    if isinstance(part, Node) or len(part.shape) < 2:
        return part.at if isinstance(part, Node) else part.shape[0]
    start, end = max(pairwise(part.shape), key=lambda each: abs(each[1] - each[0]))
    return (start + end) / 2


def platform_box(node: Node) -> Box:
    return Box.centred(node.at, number_in(node.table.find("width")) or 10, 1.3)


def _section_inks(ends: dict[Node, list[End]]) -> dict[str, str]:
    """Neighbours differ, so that the eye sees where a section ends."""
    neighbours: dict[str, set[str]] = defaultdict(set)
    for meeting in ends.values():
        for end in meeting:
            neighbours[end.track.section] |= {each.track.section for each in meeting}
    inks: dict[str, str] = {}
    for section, others in neighbours.items():
        used = {inks.get(each) for each in others}
        inks[section] = next((ink for ink in _SECTION_INKS if ink not in used), _SECTION_INKS[0])
    return inks


def _paint_ground(brush: Brush, plan: Plan, node: Node) -> None:
    if node.type == "platform":
        box = platform_box(node)
    else:
        listed = {str(each).casefold() for each in node.table.listed("sections")}
        crossed = [y for track, y in tracks_beside(plan, node).items() if track.section.casefold() in listed]
        levels = [node.at.imag, *crossed]
        box = Box(node.at.real - 0.6, min(levels) - 1.3, node.at.real + 0.6, max(levels) + 1.3)
    brush.pen(FAINT, 1)
    brush.painter.setBrush(QColor("#2a2e34"))
    brush.painter.drawPolygon([brush.point(at) for at in box.outline])


def _paint_node(brush: Brush, node: Node, ends: Sequence[End]) -> None:
    if node.type == "point":
        # The minus leg stands off, as it does on the workstation's picture.
        for end in ends:
            if end.port == "minus" and len(gap := stretch(end.shape, 0.45, 0.85)) > 1:
                brush.line(gap, PAPER, brush.rail + 1)
        brush.ring(node.at, brush.rail * 0.8, INK, filled=True)
    elif node.type not in ("platform", "crossing"):
        way = ends[0].heading if len(ends) == 1 else node.facing or 1
        brush.symbol(f"signal:{node.kind}" if node.type == "signal" else node.type, node.at, way)


def _label_node(brush: Brush, node: Node, ends: Sequence[End]) -> None:
    if node.type == "joint" or (brush.zoom < _ROOMY and node.type not in ("signal", "line")):
        return
    side = _ABOVE if node.type != "platform" else 0
    if node.type == "point":
        side = _BELOW if sum(end.heading.imag for end in ends) < 0 else _ABOVE
    gap = (brush.size * 0.6 + (6 if brush.zoom < _ROOMY else 9)) * 1j
    if node.type == "crossing":
        brush.label(node.at, node.name, INK, [brush.size + 14 - gap, brush.size + 14 + gap])
        return
    # A distant stands close to its signal, whose name is above.
    side = _BELOW if node.type in ("distant", "repeater", "shunt_end", "derailer") else side
    ink = FAINT if node.type in ("buffer", "shunt_end") else INK
    places = [side * gap, -side * gap]
    brush.label(node.at, node.name.strip(), ink, [each + nudge for nudge in _NUDGES for each in places])
    if node.type == "line":
        brush.label(node.at, node.table.text("neighbour"), FAINT, [gap], 11)


def _level_stretch(track: Track) -> tuple[float, complex]:
    """The length and the middle of its longest."""
    level = [
        (abs(end - start), (start + end) / 2)
        for start, end in pairwise(track.shape)
        if start.imag == end.imag
    ]
    return max(level, key=lambda each: each[0], default=(0, 0j))


def _label_track(brush: Brush, track: Track, section: str, ink: str) -> None:
    number, (room, at) = track.table.text("number"), _level_stretch(track)
    if number and room * brush.zoom > 30:
        corner = 4 * len(number) + 5 + 8j
        brush.painter.fillRect(QRectF(brush.point(at, -corner), brush.point(at, corner)), QColor(PAPER))
        brush.words(at, number, INK, pixels=14)
    if room * brush.zoom > 7 * len(section) + 25 + 60 * bool(number):
        shift = 8 * len(number) + 24 if number else 0
        brush.label(at, section, ink, [shift - 10j, shift + 11j], 11)
