"""All the Qt items of one drawing of the station."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from enum import IntEnum

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPen
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem, QGraphicsScene, QGraphicsSimpleTextItem

from nastawnia.interlocking.layout.fittings import ShuntingArea
from nastawnia.symbology.colours import UNLIT, Colour
from nastawnia.symbology.draft import Draft
from nastawnia.symbology.figures import Ink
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
)
from nastawnia.symbology.labels import Group, Label
from nastawnia.symbology.paints import INFO, MARK, NOTE, SYMBOL, TRAIN, Paint, Paints
from nastawnia.symbology.screen import Screen, Selection
from nastawnia.symbology.shapes import Shape


class _Layer(IntEnum):
    PATH = 0
    MARK = 1
    TRACK = 2
    SYMBOL = 3
    LABEL = 4
    BADGE = 5


class Sheet:
    def __init__(self, scene: QGraphicsScene, screen: Screen, draft: Draft) -> None:
        self.draft, self.drawing, self.labels = draft, draft.drawing, draft.labels
        self.root = QGraphicsPathItem()
        self.root.setScale(draft.drawing.magnification)
        scene.addItem(self.root)
        self._screen = screen
        self._phase = 0
        self._pens = Pens()
        self._pieces: dict[str, dict[str | int, Piece | Badge]] = defaultdict(dict)
        self._flashing: dict[Piece | Badge, None] = {}
        self._selection = Selection()
        self._ends, self._band = self._add_path((), _Layer.PATH), self._add_path((), _Layer.PATH)
        self._fixtures = [(ink, self._add_path(shape, _Layer.TRACK)) for ink, shape in self.drawing.fixtures]
        self._label_items: dict[Label, QGraphicsItem] = {}
        self._note_boxes = {label.name: label.box for label in self.labels if label.group is Group.SECTIONS}

    def extent(self) -> QRectF:
        drawing = self.drawing
        boxes = [*drawing.boxes.values(), *drawing.badges.values(), *(label.box for label in self.labels)]
        lines = [*drawing.lines, *(line for _, shape in drawing.fixtures for line in shape)]
        places = (place for line in (*lines, *(box.outline for box in boxes)) for place in line)
        return self.root.mapRectToScene(qrect(Box.around(places).grown(0.8)))

    def box_of(self, name: str) -> QRectF:
        box = self.drawing.boxes.get(name)
        return self.root.mapRectToScene(qrect(box)) if box else QRectF()

    def name_at(self, place: complex, tolerance: float) -> str | None:
        """A label stands for its symbol."""
        place, tolerance = place / self.drawing.magnification, tolerance / self.drawing.magnification
        shown = (label for label, item in self._label_items.items() if item.isVisible())
        labelled = next((label.name for label in shown if label.box.holds(place)), None)
        return labelled or self.drawing.name_at(place, tolerance)

    def paints(self, name: str) -> Paints:
        return {key: piece.paint for key, piece in self._pieces[name].items()}

    def refresh(self, changed: Iterable[str], phase: int) -> None:
        """All that flashes shares the one phase (Ie-104 §4.17)."""
        if phase != self._phase:
            self._phase = phase
            self._repaint(self._flashing)
        for name in changed:
            paints = self._screen.paints(name, overview=self.drawing.is_overview)
            marked = MARK in paints and paints[MARK].look.first is Colour.ORANGE
            for key, paint in paints.items():
                self._show(name, key, paint, marked=marked and key != MARK)
        if self._selection != self._screen.selection and not self.drawing.is_overview:
            self._show_selection(self._screen.selection)

    def set_zoom(self, pixels_per_cell: float) -> None:
        self._pens = Pens(pixels_per_cell * self.drawing.magnification)
        self._repaint(piece for pieces in self._pieces.values() for piece in pieces.values())
        for ink, item in self._fixtures:
            self._pens.apply(item, ink, Colour.GREY)
        azure, widths, flat = qcolour(Colour.AZURE), self._pens.widths, Qt.PenCapStyle.FlatCap
        self._ends.setPen(QPen(azure, widths[Ink.THIN], Qt.PenStyle.DotLine))
        self._band.setPen(QPen(azure, widths[Ink.RAIL] * 2.4, Qt.PenStyle.SolidLine, flat))

    def show_labels(self, groups: Collection[Group]) -> None:
        for label in self.labels:
            shown = label.group is Group.PERMANENT or label.group in groups
            if shown and label not in self._label_items:
                self._label_items[label] = self._add_label(label)
            if label in self._label_items:
                self._label_items[label].setVisible(shown)
        # §5.2.6. The frame stays, as the place to click.
        for area in self.drawing.layout.all(ShuntingArea):
            if isinstance(name := self._pieces[area.name].get(SYMBOL), Badge):
                name.show_text(Group.OTHERS in groups)

    def _repaint(self, pieces: Iterable[Piece | Badge]) -> None:
        for piece in pieces:
            piece.show(self._phase, self._pens)

    def _show(self, name: str, key: str | int, paint: Paint, *, marked: bool) -> None:
        piece = self._pieces[name].get(key)
        # Most markings and lamps are never lit, so they get their items only when they are.
        if piece is None and (paint.look != UNLIT or key == SYMBOL):
            piece = self._new_piece(name, key)
        if piece is None or (piece.paint, piece.marked) == (paint, marked):
            return
        self._pieces[name][key] = piece
        piece.paint, piece.marked = paint, marked
        self._repaint([piece])
        self._flashing.pop(piece, None)
        if paint.look.second or paint.other_form:
            self._flashing[piece] = None

    def _new_piece(self, name: str, key: str | int) -> Piece | Badge | None:
        if figure := self.drawing.figures.get((name, key)):
            layer = _Layer.TRACK if isinstance(key, int) else _Layer.MARK if key == MARK else _Layer.SYMBOL
            return Piece(self.root, figure, layer)
        box = self._note_boxes.get(name) if key == NOTE else self.drawing.badges.get((name, str(key)))
        if key == INFO and (train := self.drawing.badges.get((name, TRAIN))):
            box = Box(train.right, train.top, train.right + 0.6, train.bottom)
        if box is None:
            return None
        return Badge(
            self.root, box.grown(0.08) if key == NOTE else box, _Layer.BADGE, hides=key in (TRAIN, SYMBOL)
        )

    def _add_path(self, shape: Shape, layer: _Layer) -> QGraphicsPathItem:
        item = QGraphicsPathItem(qpath(shape), self.root)
        item.setZValue(layer)
        return item

    def _add_label(self, label: Label) -> QGraphicsItem:
        if label.text == "+":
            # Drawn, since a font's plus sign does not sit in the middle of its line.
            centre, arm = label.box.centre, label.box.width / 2
            cross = self._add_path(
                tuple((centre - way, centre + way) for way in (arm, arm * 1j)), _Layer.LABEL
            )
            cross.setPen(QPen(qcolour(label.colour), arm / 3, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
            return cross
        item = QGraphicsSimpleTextItem(label.text, self.root)
        item.setFont(panel_font())
        item.setBrush(qcolour(label.colour))
        item.setZValue(_Layer.LABEL)
        fit_text(item, label.box)
        return item

    def _show_selection(self, selection: Selection) -> None:
        """Frames round the ends that can be chosen, and a band under the chosen path (Ie-104 §5.4)."""
        self._selection = selection
        self._ends.setPath(
            qpath(
                tuple(
                    self.drawing.boxes[name].outline
                    for name in selection.offered
                    if name in self.drawing.boxes
                )
            )
        )
        self._band.setPath(
            qpath(tuple(line for track in selection.path for line in self.drawing.bands[track]))
        )
