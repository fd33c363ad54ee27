"""The detailed picture. It repaints only the pieces whose statuses have changed, and those that flash."""

from collections import defaultdict
from collections.abc import Collection
from enum import IntEnum

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainterPath, QPen
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem, QGraphicsScene, QGraphicsSimpleTextItem

from nastawnia.symbology.colours import UNLIT, Colour
from nastawnia.symbology.drawing import Drawing, Ink
from nastawnia.symbology.geometry import Box
from nastawnia.symbology.items import (
    Badge,
    Pens,
    Piece,
    fit_text,
    panel_font,
    qcolour,
    qpath,
    qrect,
    text_width,
)
from nastawnia.symbology.labels import Group, Label, place_labels
from nastawnia.symbology.screen import MARK, NOTE, SYMBOL, TRAIN, Paint, Paints, Screen, Selection

LEGIBLE_CELL = 5
"""Device pixels. Below this, names would only blur the tracks."""


class _Layer(IntEnum):
    PATH = 0
    MARK = 1
    TRACK = 2
    SYMBOL = 3
    LABEL = 4
    BADGE = 5


class Scene(QGraphicsScene):
    def __init__(self, screen: Screen) -> None:
        super().__init__()
        self.screen = screen
        self.drawing = Drawing(screen.layout, text_width)
        self.labels = place_labels(self.drawing, text_width)
        self.phase = 0
        self.background = Colour.BLACK
        self._pens = Pens()
        self._legible = True
        self._groups: Collection[Group] = (Group.SIGNALS, Group.POINTS)
        self._pieces: dict[str, dict[str | int, Piece | Badge]] = defaultdict(dict)
        self._flashing: dict[Piece | Badge, None] = {}
        self._selection = Selection()
        self._selection_items: list[QGraphicsItem] = []
        self._fixtures = [
            (ink, self._add_path(qpath(shape), _Layer.TRACK)) for ink, shape in self.drawing.fixtures
        ]
        self._label_items: dict[Label, QGraphicsItem] = {}
        self._note_boxes = {label.name: label.box for label in self.labels if label.group is Group.SECTIONS}
        boxes = [
            *self.drawing.boxes.values(),
            *self.drawing.badges.values(),
            *(label.box for label in self.labels),
        ]
        lines = [*self.drawing.lines, *(line for _, shape in self.drawing.fixtures for line in shape)]
        places = [place for line in (*lines, *(box.outline for box in boxes)) for place in line]
        self.extent: QRectF = qrect(Box.around(places).grown(0.8))
        self.setSceneRect(self.extent)
        self.setBackgroundBrush(qcolour(self.background))
        self.set_zoom(50)
        self.refresh(0)

    def refresh(self, phase: int) -> None:
        """Catch up with the screen. All that flashes shares the one phase (Ie-104 §4.17)."""
        if phase != self.phase:
            self.phase = phase
            for piece in self._flashing:
                piece.show(piece.paint, phase, self._pens)
        for name in self.screen.take_changes():
            for key, paint in self.screen.paints(name).items():
                self._show(name, key, paint)
        if self.background is not self.screen.background:
            self.background = self.screen.background
            self.setBackgroundBrush(qcolour(self.background))
        if self._selection != self.screen.selection:
            self._selection = self.screen.selection
            self._draw_selection()

    def paints(self, name: str) -> Paints:
        """What the items are showing now."""
        return defaultdict(
            lambda: Paint(UNLIT), {key: piece.paint for key, piece in self._pieces[name].items()}
        )

    def set_zoom(self, pixels_per_cell: float) -> None:
        self._pens, self._legible = Pens(pixels_per_cell), pixels_per_cell >= LEGIBLE_CELL
        for pieces in self._pieces.values():
            for piece in pieces.values():
                piece.show(piece.paint, self.phase, self._pens)
        for ink, item in self._fixtures:
            self._pens.apply(item, ink, Colour.GREY)
        self.show_labels(self._groups)
        self._draw_selection()

    def show_labels(self, groups: Collection[Group]) -> None:
        self._groups = groups
        for label in self.labels:
            if label.group is Group.PERMANENT:
                shown = self._legible or label.text != "+"
            else:
                shown = self._legible and label.group in groups
            if shown and label not in self._label_items:
                self._label_items[label] = self._add_label(label)
            if label in self._label_items:
                self._label_items[label].setVisible(shown)

    def name_at(self, place: complex, tolerance: float) -> str | None:
        """A label stands for its symbol."""
        shown = (label for label, item in self._label_items.items() if item.isVisible())
        labelled = next((label.name for label in shown if label.box.holds(place)), None)
        return labelled or self.drawing.name_at(place, tolerance)

    def _show(self, name: str, key: str | int, paint: Paint) -> None:
        piece = self._pieces[name].get(key)
        # Most markings and lamps are never lit, so they get their items only when they are.
        if piece is None and (paint.look != UNLIT or key == SYMBOL):
            piece = self._new_piece(name, key)
        if piece is None or piece.paint == paint:
            return
        self._pieces[name][key] = piece
        piece.show(paint, self.phase, self._pens)
        self._flashing.pop(piece, None)
        if paint.look.second:
            self._flashing[piece] = None

    def _new_piece(self, name: str, key: str | int) -> Piece | Badge | None:
        if figure := self.drawing.figures.get((name, key)):
            layer = _Layer.TRACK if isinstance(key, int) else _Layer.MARK if key == MARK else _Layer.SYMBOL
            return Piece(self, figure, layer)
        box = self._note_boxes.get(name) if key == NOTE else self.drawing.badges.get((name, str(key)))
        return box and Badge(
            self, box.grown(0.06) if key == NOTE else box, _Layer.BADGE, is_train=key == TRAIN
        )

    def _add_path(self, path: QPainterPath, layer: _Layer) -> QGraphicsPathItem:
        item = QGraphicsPathItem(path)
        item.setZValue(layer)
        self.addItem(item)
        return item

    def _add_label(self, label: Label) -> QGraphicsItem:
        if label.text == "+" and label.name in self.screen.layout.elements:
            # Drawn, since a font's plus sign does not sit in the middle of its line.
            centre, arm = label.box.centre, label.box.width / 2
            cross = self._add_path(
                qpath(((centre - arm, centre + arm), (centre - arm * 1j, centre + arm * 1j))), _Layer.LABEL
            )
            cross.setPen(QPen(qcolour(label.colour), arm / 3, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
            return cross
        item = QGraphicsSimpleTextItem(label.text)
        item.setFont(panel_font())
        item.setBrush(qcolour(label.colour))
        item.setZValue(_Layer.LABEL)
        fit_text(item, label.box)
        self.addItem(item)
        return item

    def _draw_selection(self) -> None:
        """Frames round the ends that can be chosen, and a band under the chosen path (Ie-104 §5.4)."""
        for item in self._selection_items:
            self.removeItem(item)
        self._selection_items = []
        frames = tuple(self.drawing.boxes[name].outline for name in self._selection.offered)
        path = tuple(self.drawing.lines[track] for track in self._selection.path)
        widths = self._pens.widths
        for shape, width in ((frames, widths[Ink.THIN]), (path, widths[Ink.RAIL] * 2.4)):
            if shape:
                item = self._add_path(qpath(shape), _Layer.PATH)
                item.setPen(
                    QPen(qcolour(Colour.AZURE), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap)
                )
                self._selection_items.append(item)
