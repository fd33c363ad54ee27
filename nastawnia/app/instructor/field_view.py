"""The field as it really is: the trains, the blades, the lamps and the booms."""

from collections.abc import Iterator

from PySide6 import QtCore
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from nastawnia.app.workstation.table_pane import FADED, NORMAL, NOTABLE
from nastawnia.interlocking.layout.elements import (
    Derailer,
    Distant,
    Facing,
    Movable,
    Point,
    Position,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.statuses import Aspect, Booms
from nastawnia.language import N_, _
from nastawnia.simulation import crossings, trackside
from nastawnia.simulation.world import Phase, Train, World
from nastawnia.symbology.geometry import Box, Polyline, length, stretch

RAIL, TRAIN, WRONG = "#6b7078", "#6fd3ff", "#ff4d40"

_RED, _GREEN, _AMBER, _WHITE, _BLUE = "#ff3020", "#20e060", "#ffa010", "#ffffff", "#4060ff"
# The lights of Ie-1 from the top down. Flashing and light bars are left to the aspect's name.
_LIGHTS = {
    "S1": (_RED,),
    "S2 S3 Os2 Os3": (_GREEN,),
    "S4 S5 Os1 Os4": (_AMBER,),
    "S6 S7 S10 S10a S11 S11a": (_GREEN, _AMBER),
    "S8 S9 S12 S12a S13 S13a": (_AMBER, _AMBER),
    "Sz": (_RED, _WHITE),
    "Ms1": (_BLUE,),
    "Ms2": (_WHITE,),
    "Sp1 Sp4": (_AMBER, _WHITE),
    "Sp2 Sp3": (_GREEN, _WHITE),
    "dark": (),
}
LAMPS = {Aspect(name): lights for names, lights in _LIGHTS.items() for name in names.split()}
_BOOMS = {Booms.OPEN: N_("up"), Booms.BETWEEN: N_("between"), Booms.CLOSED: N_("down")}
_MARGIN = 36


def line_of(layout: Layout, step: Step) -> Polyline:
    track = layout.tracks[step.track]
    line = tuple(complex(*place) for place in track.shape)
    return line if track.ends[0] == step.origin else line[::-1]


def train_lines(world: World, train: Train) -> Iterator[Polyline]:
    """From its tail to its head, to scale along each track."""
    head = train.head_at(world.now)
    for step, start in zip(train.steps, train.starts, strict=True):
        line = line_of(world.layout, step)
        scale = length(line) / step.length
        if part := stretch(line, (head - train.length - start) * scale, (head - start) * scale):
            yield part


class FieldView(QWidget):
    element_chosen = QtCore.Signal(str)

    def __init__(self, world: World) -> None:
        super().__init__()
        self._world = world
        self._span = Box(0, 0, 1, 1)
        self._names: list[str] = []
        self.setMinimumHeight(220)
        self.show_post(next(iter(world.layout.posts)))

    def show_post(self, post: str) -> None:
        layout = self._world.layout
        self._names = [name for name in layout.elements if layout.post_of(name).name == post]
        self._tracks = [each for each in layout.tracks if layout.post_of(each.section).name == post]
        self._span = Box.around(complex(*place) for track in self._tracks for place in track.shape).grown(1)
        self.update()

    def spot(self, place: complex) -> QPointF:
        """The plan is stretched upwards where there is room, so that the texts fit between the tracks."""
        span = self._span
        across = (self.width() - 2 * _MARGIN) / span.width
        down = min((self.height() - 2 * _MARGIN) / span.height, across * 2.5)
        offset = place - span.centre
        return QPointF(self.width() / 2 + offset.real * across, self.height() / 2 + offset.imag * down)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        layout = self._world.layout
        middles = (
            (track.section, Box.around(complex(*each) for each in track.shape).centre)
            for track in self._tracks
        )
        places = [*((name, complex(*layout.elements[name].at)) for name in self._names), *middles]
        self.element_chosen.emit(
            min(places, key=lambda each: (self.spot(each[1]) - event.position()).manhattanLength())[0]
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        world = self._world
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor("#14161a"))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            font = painter.font()
            font.setPixelSize(11)
            painter.setFont(font)
            for track in self._tracks:
                detector, line = world.detectors[track.section], tuple(complex(*each) for each in track.shape)
                faulty = bool(world.faults.get(track.section))
                self._line(painter, line, TRAIN if detector.loose_vehicle else WRONG if faulty else RAIL, 2)
            for name in self._names:
                self._element(painter, name)
            shown = {track.index for track in self._tracks}
            for train in world.trains.values():
                if any(step.track in shown for step in train.steps):
                    self._train(painter, train)

    def _line(self, painter: QPainter, line: Polyline, colour: str, width: int) -> None:
        painter.setPen(QPen(QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
        painter.drawPolyline(QPolygonF([self.spot(each) for each in line]))

    def _text(self, painter: QPainter, spot: QPointF, text: str, colour: str) -> None:
        painter.setPen(QColor(colour))
        painter.drawText(QRectF(spot.x() - 90, spot.y() - 8, 180, 16), Qt.AlignmentFlag.AlignCenter, text)

    def _element(self, painter: QPainter, name: str) -> None:
        world, element = self._world, self._world.layout.elements[name]
        at, local = self.spot(complex(*element.at)), world.layout.local(name)
        colour = WRONG if world.faults.get(name) else NORMAL
        match element:
            case Signal() | Distant():
                self._signal(painter, element, at, colour)
            case Movable():
                self._blades(painter, element)
                clamp = f" ({_('clamped')})" * world.blades[name].clamped
                self._text(painter, at - QPointF(0, 14), local + clamp, colour if colour == WRONG else FADED)
            case Crossing():
                warns = world.crossings[name].phase is not Phase.OPEN
                state = [_(_BOOMS[crossings.booms(world, name)])] * bool(element.booms) + [
                    _("lights on")
                ] * warns
                top = QPointF(at.x(), _MARGIN)
                painter.setPen(QPen(QColor(NOTABLE if warns else RAIL), 2, Qt.PenStyle.DashLine))
                painter.drawLine(top, QPointF(at.x(), at.y() + 24))
                self._text(painter, top - QPointF(0, 24), local, colour)
                self._text(painter, top - QPointF(0, 10), ", ".join(state), NOTABLE if warns else FADED)

    def _signal(self, painter: QPainter, signal: Signal | Distant, at: QPointF, colour: str) -> None:
        """On the right of its track, as the driver sees it."""
        side, shown = (1 if signal.facing is Facing.RIGHT else -1), trackside.aspect(self._world, signal.name)
        painter.setPen(QColor(RAIL))
        for index, light in enumerate(reversed(LAMPS[shown] or ("black",))):
            painter.setBrush(QColor(light))
            painter.drawEllipse(at + QPointF(index * 9 * side, 9 * side), 4, 4)
        if not isinstance(signal, Signal) or signal.kind is not SignalKind.BLOCK:
            self._text(painter, at + QPointF(0, 21 * side), self._world.layout.local(signal.name), colour)
        if not shown.is_stop:
            self._text(painter, at + QPointF(0, 33 * side), shown, NOTABLE)

    def _blades(self, painter: QPainter, element: Movable) -> None:
        layout, lie = self._world.layout, self._world.lie(element.name)
        at = complex(*element.at)
        if isinstance(element, Derailer) and lie is not Position.MINUS:
            self._line(painter, (at - 0.3j, at + 0.3j), NORMAL if lie else WRONG, 4)
        for leg in () if not isinstance(element, Point) else (lie,) if lie else tuple(Position):
            self._line(
                painter,
                stretch(line_of(layout, layout.leave(element.name, leg)), 0, 1.2),
                NORMAL if lie else WRONG,
                4,
            )

    def _train(self, painter: QPainter, train: Train) -> None:
        lines, colour = list(train_lines(self._world, train)), WRONG if train.wrecked else TRAIN
        for line in lines:
            self._line(painter, line, colour, 7)
        if lines:
            head = self.spot(lines[-1][-1])
            painter.setBrush(QColor("white"))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.drawEllipse(head, 4, 4)
            self._text(
                painter,
                (head + self.spot(lines[0][0])) / 2 - QPointF(0, 13),
                self._world.number(train),
                colour,
            )
