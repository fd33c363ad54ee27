"""Paints the field as it really is: the trains, the blades, the lamps and the booms."""

from collections.abc import Iterator

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from nastawnia.app.instructor.field_plan import LAMP, TEXT_HEIGHT, FieldPlan, Text
from nastawnia.app.workstation.table_pane import FADED, NORMAL, NOTABLE
from nastawnia.interlocking.layout.elements import (
    Buffer,
    Derailer,
    Distant,
    Element,
    Facing,
    Line,
    Movable,
    Position,
    Signal,
)
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.statuses import Aspect, Booms
from nastawnia.language import N_, _
from nastawnia.simulation import crossings, trackside
from nastawnia.simulation.world import Fault, Phase, Train, World
from nastawnia.symbology.geometry import Box, Polyline, length, stretch

GROUND, RAIL, ROAD, TRAIN, WRONG, CHOSEN = "#14161a", "#6b7078", "#30353c", "#6fd3ff", "#ff4d40", "#33506b"
RED, GREEN, AMBER, WHITE, BLUE = "#ff3020", "#20e060", "#ffa010", "#ffffff", "#4060ff"

# The lights of Ie-1 from the top down. Flashing and light bars are left to the aspect's name.
_LIGHTS = {
    "S1": (RED,),
    "S2 S3 Os2 Os3": (GREEN,),
    "S4 S5 Os1 Os4": (AMBER,),
    "S6 S7 S10 S10a S11 S11a": (GREEN, AMBER),
    "S8 S9 S12 S12a S13 S13a": (AMBER, AMBER),
    "Sz": (RED, WHITE),
    "Ms1": (BLUE,),
    "Ms2": (WHITE,),
    "Sp1 Sp4": (AMBER, WHITE),
    "Sp2 Sp3": (GREEN, WHITE),
    "dark": (),
}
LAMPS = {Aspect(name): lights for names, lights in _LIGHTS.items() for name in names.split()}
_BOOMS = {Booms.OPEN: N_("booms up"), Booms.BETWEEN: N_("booms half way"), Booms.CLOSED: N_("booms down")}
_BOOM_WAYS = {Booms.OPEN: 1j, Booms.BETWEEN: 0.7 + 0.7j, Booms.CLOSED: 1}
_LIES = {Position.PLUS: N_("lies in plus"), Position.MINUS: N_("lies in minus"), None: N_("lies open")}
_BLADE = 11
"""Pixels."""


def state_of(world: World, element: Element) -> list[str]:
    """In words."""
    name = element.name
    match element:
        case Signal() | Distant():
            shown = trackside.lamps(world, name)
            return [_("unlit") if shown is Aspect.DARK else shown] + [_("board D1")] * (name in world.boards)
        case Movable():
            return [_(_LIES[world.lie(name)])] + [_("clamped")] * world.blades[name].clamped
        case Crossing():
            booms = [_(_BOOMS[crossings.booms(world, name)])] * bool(element.booms)
            return booms + [_("lights on")] * _flashes(world, name)
    return []


def train_lines(world: World, train: Train) -> Iterator[tuple[Step, Polyline]]:
    """From its tail to its head, to scale along each track."""
    head = train.head_at(world.now)
    for step, start in zip(train.steps, train.starts, strict=True):
        line = _line_of(world.layout, step)
        scale = length(line) / step.length
        if part := stretch(line, (head - train.length - start) * scale, (head - start) * scale):
            yield step, part


def _flashes(world: World, name: str) -> bool:
    return world.crossings[name].phase is not Phase.OPEN and not world.has_fault(name, Fault.LIGHTS)


def _line_of(layout: Layout, step: Step) -> Polyline:
    track = layout.tracks[step.track]
    line = tuple(complex(*place) for place in track.shape)
    return line if track.ends[0] == step.origin else line[::-1]


def _point(spot: complex) -> QPointF:
    return QPointF(spot.real, spot.imag)


def _rectangle(box: Box) -> QRectF:
    return QRectF(box.left, box.top, box.width, box.height)


class FieldPainter:
    def __init__(self, painter: QPainter, world: World, plan: FieldPlan) -> None:
        self._painter, self._world, self._plan = painter, world, plan
        self.remarks: list[Text] = []
        """The texts that come and go: train numbers, aspects and the state of crossings."""

    def paint(self, chosen: str | None) -> None:
        world, plan = self._world, self._plan
        self._mark(chosen)
        for crossing in (each for each in plan.elements if isinstance(each, Crossing)):
            self._crossing(crossing)
        for track in plan.tracks:
            self._line(plan.lines[track.index], WRONG if world.faults.get(track.section) else RAIL, 2)
            if world.detectors[track.section].loose_vehicle:
                self._line(plan.lines[track.index], TRAIN, 4, Qt.PenStyle.DotLine)
        for element in plan.elements:
            self._element(element)
        for name, text in plan.names.items():
            self._text(text, WRONG if world.faults.get(name) else NORMAL)
        for text in plan.numbers:
            self._text(text, FADED)
        for train in world.trains.values():
            self._train(train)
        for element in plan.elements:
            self._remark(element)

    def _mark(self, chosen: str | None) -> None:
        for track in (each for each in self._plan.tracks if each.section == chosen):
            self._line(self._plan.lines[track.index], CHOSEN, 12)
        if chosen in self._plan.symbols:
            self._painter.fillRect(_rectangle(self._plan.symbols[chosen].grown(6)), QColor(CHOSEN))

    def _line(
        self, line: Polyline, colour: str, width: int, style: Qt.PenStyle = Qt.PenStyle.SolidLine
    ) -> None:
        self._painter.setPen(QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap))
        self._painter.drawPolyline(QPolygonF([_point(each) for each in line]))

    def _dot(self, spot: complex, colour: str, radius: float, rim: str = GROUND) -> None:
        self._painter.setPen(QColor(rim))
        self._painter.setBrush(QColor(colour))
        self._painter.drawEllipse(_point(spot), radius, radius)

    def _text(self, text: Text, colour: str) -> None:
        self._painter.setPen(QColor(colour))
        self._painter.drawText(_rectangle(text.box.grown(4)), Qt.AlignmentFlag.AlignCenter, text.words)

    def _element(self, element: Element) -> None:
        at, faulty = self._plan.spot(complex(*element.at)), bool(self._world.faults.get(element.name))
        match element:
            case Signal() | Distant():
                side = 1 if element.facing is Facing.RIGHT else -1
                foot = at + 9j * side
                self._line((at + 4j * side, foot, foot + 4 * side), WRONG if faulty else RAIL, 1 + 2 * faulty)
                lights = LAMPS[trackside.lamps(self._world, element.name)]
                for index, light in enumerate(reversed(lights or ("black",))):
                    self._dot(foot + (index * LAMP + 6) * side, light, LAMP / 2, GROUND if lights else RAIL)
                if element.name in self._world.boards:
                    self._board(at)
            case Movable():
                self._blades(element, at, WRONG if faulty else NORMAL)
            case Buffer():
                self._line((at - 5j, at + 5j), RAIL, 2)
            case Line():
                self._dot(at, WRONG if faulty else GROUND, 4, RAIL)

    def _board(self, at: complex) -> None:
        """D1 is a red oblong with a white rim. It stands in the track, where no lamp is drawn."""
        self._painter.setPen(QPen(QColor(WHITE), 1.5))
        self._painter.setBrush(QColor(RED))
        self._painter.drawRect(_rectangle(Box.centred(at, 12, 8)))

    def _blades(self, element: Movable, at: complex, colour: str) -> None:
        """Both legs, in yellow, while it lies in neither."""
        layout, lie = self._world.layout, self._world.lie(element.name)
        colour = colour if lie else NOTABLE
        if isinstance(element, Derailer):
            self._line((at + 3j, at + 7j) if lie is Position.MINUS else (at - 5j, at + 5j), colour, 4)
            return
        for leg in (lie,) if lie else Position:
            line = self._plan.line(_line_of(layout, layout.leave(element.name, leg)))
            self._line(stretch(line, 0, _BLADE), colour, 4)

    def _crossing(self, crossing: Crossing) -> None:
        world, road = self._world, self._plan.symbols[crossing.name]
        middle, booms = road.centre.real, crossings.booms(world, crossing.name)
        self._line((complex(middle, road.top), complex(middle, road.bottom)), ROAD, 10)
        for side, y in ((-1, road.top + 10), (1, road.bottom - 10)):
            post = complex(middle + 7 * side, y)
            if crossing.booms:
                way = _BOOM_WAYS[booms]
                arm = (post, post + complex(-way.real * 14, way.imag * 10) * side)
                self._line(arm, RAIL if booms is Booms.OPEN else WHITE, 2 + (booms is not Booms.OPEN))
            self._dot(post, RED if _flashes(world, crossing.name) else GROUND, 3, RAIL)

    def _train(self, train: Train) -> None:
        plan, colour = self._plan, WRONG if train.wrecked else TRAIN
        parts = {
            step: plan.line(line)
            for step, line in train_lines(self._world, train)
            if step.track in plan.lines
        }
        for line in parts.values():
            self._line(line, colour, 7)
        if not parts:
            return
        last, line = list(parts.items())[-1]
        if last in train.steps[-2:]:
            self._dot(line[-1], WHITE, 4)
        number, longest = self._world.number(train), max(parts.values(), key=length)
        anchor = Box.centred((longest[0] + longest[-1]) / 2, 10, 10)
        # A train's number matters more than whatever it may hide.
        width = self._painter.fontMetrics().horizontalAdvance(number)
        if (text := plan.room_for(number, anchor, -1, self.remarks, rings=2)) is None:
            self.remarks.append(text := Text(number, Box.centred(anchor.centre - 12j, width, TEXT_HEIGHT)))
        self._painter.fillRect(_rectangle(text.box).adjusted(-2, 0, 2, 0), QColor(colour))
        self._text(text, GROUND)

    def _remark(self, element: Element) -> None:
        """Only what is out of the ordinary, and only where there is room; the tooltip has the rest."""
        world, name, side = self._world, element.name, 1
        match element:
            case Signal() if name in world.boards:
                words, side = "D1", 1 if element.facing is Facing.RIGHT else -1
            case Signal() | Distant() if not trackside.lamps(world, name).is_stop:
                words, side = state_of(world, element)[0], 1 if element.facing is Facing.RIGHT else -1
            case Movable() if world.blades[name].clamped:
                words = _("clamped")
            case Crossing() if world.crossings[name].phase is not Phase.OPEN and state_of(world, element):
                words = state_of(world, element)[0]
            case _:
                return
        # Further off, or across the track, an aspect would be read as another signal's.
        anchor = self._plan.symbols[name]
        if named := self._plan.names.get(name) if isinstance(element, Signal | Distant) else None:
            anchor = Box.around((*anchor.outline, *named.box.outline))
        if text := self._plan.room_for(words, anchor, side, self.remarks, rings=1):
            self._text(text, NOTABLE)
