"""The station's drawing, and what the mouse and the keys do on it."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from nastawnia.app.editor.board import DRAG, Board
from nastawnia.app.editor.document import arranging, form, kinds, laying, placing
from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.plan import IN_TRACK, JUNCTIONS, TRACK_ENDS, Node, Part, Plan, Track
from nastawnia.app.editor.document.review import Remark, Weight
from nastawnia.app.editor.painting import CHOSEN, PAPER, Brush, middle_of, paint_plan, platform_box
from nastawnia.language import _
from nastawnia.symbology.geometry import Box

Change = Callable[[Plan], object]

WEIGHT_INKS = {Weight.ERROR: "#ff5a4d", Weight.WARNING: "#ffbf00", Weight.ADVICE: "#9db4cb"}
ARROWS: dict[int, complex] = {
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Up: -1j,
    Qt.Key.Key_Down: 1j,
}
_ADDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
_REACH = 8
"""Pixels."""


class Canvas(Board):
    change_wanted = Signal(object)
    selection_changed = Signal()
    escaped = Signal()
    opened = Signal()
    """The selection was double-clicked."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.tool = kinds.SELECT
        self.grid = 1.0
        self.caret = 0j
        """Where a click or Enter would act. The mouse and the arrow keys both move it."""
        self.remarks: dict[Part, list[Remark]] = {}
        self._anchor: complex | None = None
        """Where the track, the frame or the move that is under way began."""
        self._held: Part | None = None
        self._bend: tuple[Track, int] | None = None
        self._pressed_at: QPoint | None = None
        self._is_dragging = False

    @property
    def plan(self) -> Plan:
        return self.document.plan

    def extent(self) -> Box | None:
        return self.plan.extent()

    def abandon(self) -> None:
        """Whatever is under way."""
        self._anchor = self._held = self._bend = self._pressed_at = None
        self._is_dragging = False
        self.update()

    def select(self, parts: set[Part]) -> None:
        self.plan.selected = parts
        self.selection_changed.emit()
        self.update()

    def go_to(self, parts: list[Part]) -> None:
        self.select(set(parts))
        if parts:
            self.caret = middle_of(parts[0])
            self.reveal(Box.around(map(middle_of, parts)))

    def part_at(self, at: complex) -> Part | None:
        reach = max(_REACH / self.zoom, 0.6)
        platforms = (node for node in self.plan.of_type("platform") if platform_box(node).holds(at))
        return self.plan.node_near(at, reach) or self.plan.track_near(at, reach) or next(platforms, None)

    def paint_still(self, brush: Brush) -> None:
        paint_plan(brush, self.plan, self.view)
        for part, remarks in self.remarks.items():
            at = middle_of(part) + (1.4 - 0.9j) * brush.size / self.zoom
            brush.ring(at, 5.5 if self.zoom > 5 else 3, WEIGHT_INKS[remarks[0].weight], filled=True)
            if self.zoom > 5:
                brush.words(at, "!", PAPER, pixels=11)

    def paint_moving(self, brush: Brush) -> None:
        brush.glow(self.plan.selected, CHOSEN)
        for track, index in self._bends():
            brush.ring(track.via[index], 3.5, CHOSEN, filled=True)
        if self._anchor is not None:
            self._paint_under_way(brush, self._anchor)
        if self.hasFocus() or self.underMouse():
            if self.tool not in (kinds.SELECT, kinds.TRACK):
                brush.symbol(self.tool.id, self.caret, ink=CHOSEN)
            for way in (1, -1, 1j, -1j):
                brush.line([self.caret + way * pixels / self.zoom for pixels in (3, 9)], CHOSEN, 1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() != Qt.MouseButton.LeftButton:
            return
        at = self.place_of(event.position())
        self.hold_still()
        self.caret = self._snapped(at)
        if self.tool is kinds.SELECT:
            self._take_hold(at, adding=bool(event.modifiers() & _ADDING))
        else:
            self._use_tool()
        self._pressed_at = event.position().toPoint()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._pressed_at is not None:
            self._is_dragging |= (event.position().toPoint() - self._pressed_at).manhattanLength() > DRAG
            if not self.rect().contains(event.position().toPoint()):
                self._keep_in_view(self.place_of(event.position()), 0.1)
        self.caret = self._snapped(self.place_of(event.position()))
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() != Qt.MouseButton.LeftButton or self._pressed_at is None:
            return
        has_moved = (
            self._is_dragging or (event.position().toPoint() - self._pressed_at).manhattanLength() > DRAG
        )
        self.caret = self._snapped(self.place_of(event.position()))
        self._pressed_at, self._is_dragging = None, False
        if self.tool is kinds.SELECT:
            self._let_go(has_moved=has_moved, adding=bool(event.modifiers() & _ADDING))
        elif self.tool is kinds.TRACK and has_moved and self._anchor is not None:
            self._use_tool()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.tool is kinds.SELECT and self.plan.selected and event.button() == Qt.MouseButton.LeftButton:
            self.opened.emit()
        else:
            self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        has_shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        if event.key() in ARROWS:
            self.hold_still()
            self.caret = self._on_grid(self.caret + ARROWS[event.key()] * (4 if has_shift else self.grid))
            self._keep_in_view(self.caret)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self._enter(adding=has_shift)
        elif event.key() == Qt.Key.Key_Escape:
            self.escaped.emit() if self._anchor is None else self.abandon()
        elif event.key() == Qt.Key.Key_Menu:
            self.menu_wanted.emit(self.spot_of(self.caret))
        else:
            super().keyPressEvent(event)
        self.update()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), self.tip_at(self.place_of(event.pos())), self)
            return True
        return super().event(event)

    def tip_at(self, at: complex) -> str:
        """Escaped, since a tooltip takes whatever looks like markup for markup."""
        if (part := self.part_at(at)) is None:
            return ""
        name = part.name if isinstance(part, Node) else f"{part.section}, {part.table.text('length')} m"
        lines = [f"{form.title_of(part)} {name}", *(str(each.words) for each in self.remarks.get(part, ()))]
        return "<qt>" + "<br>".join(map(escape, lines)) + "</qt>"

    def _paint_under_way(self, brush: Brush, anchor: complex) -> None:
        if self.tool is kinds.TRACK:
            brush.line(laying.course(self.plan, anchor, self.caret), CHOSEN, brush.rail)
            brush.ring(anchor, 3.5, CHOSEN, filled=True)
            cells = _("Cells: {count}").format(count=f"{abs((self.caret - anchor).real):g}")
            brush.words(self.caret, cells, CHOSEN, -24j)
        elif self._bend:
            track, index = self._bend
            via = [*track.via[:index], self.caret, *track.via[index + 1 :]]
            brush.line([track.nodes[0].at, *via, track.nodes[1].at], CHOSEN, 2, dashed=True)
        elif self._held is None:
            brush.line(Box.around((anchor, self.caret)).outline, CHOSEN, 1, dashed=True)
        elif self._is_dragging:
            brush.glow(self.plan.selected, "#a0ffffff", self.caret - anchor)

    def _on_grid(self, at: complex) -> complex:
        return complex(round(at.real / self.grid), round(at.imag / self.grid)) * self.grid

    def _snapped(self, at: complex) -> complex:
        plan, tool, reach = self.plan, self.tool.id.partition(":")[0], max(_REACH / self.zoom, 0.7)
        if self._held and self._anchor is not None:
            # A single element sticks to a track, even where that is off the grid.
            sticks = isinstance(self._held, Node) and self._held.type in IN_TRACK and len(plan.selected) == 1
            if sticks and (track := plan.track_near(at, reach)):
                return laying.spot_on(track, at, self.grid)
            return self._anchor + self._on_grid(at - self._anchor)
        if tool in (*TRACK_ENDS, *JUNCTIONS):
            near = plan.of_type(*(TRACK_ENDS if tool in TRACK_ENDS else ("diamond", "slip")))
            node = min(near, key=lambda each: abs(each.at - at), default=None)
            return node.at if node and abs(node.at - at) < 3 * reach else self._on_grid(at)
        if tool == "track" or tool in IN_TRACK:
            if node := laying.rail_node_at(plan, at, reach if tool == "track" else 0.4):
                return node.at
            if track := plan.track_near(at, reach if tool == "track" else 2 * reach):
                return laying.spot_on(track, at, self.grid)
        if tool == "track" and self._anchor is not None and abs((at - self._anchor).imag) < 1.4:
            # A hand that drifts still means a level track.
            return complex(self._on_grid(at).real, self._anchor.imag)
        return self._on_grid(at)

    def _keep_in_view(self, at: complex, share: float = 1) -> None:
        view = self.view.grown(-25 / self.zoom)
        inside = complex(min(max(at.real, view.left), view.right), min(max(at.imag, view.top), view.bottom))
        if inside != at:
            self.pan((at - inside) * share)

    def _bends(self) -> list[tuple[Track, int]]:
        tracks = [part for part in self.plan.selected if isinstance(part, Track)]
        return [(tracks[0], index) for index in range(len(tracks[0].via))] if len(tracks) == 1 else []

    def _use_tool(self) -> None:
        start, at = self._anchor, self.caret
        if self.tool is not kinds.TRACK:
            self.change_wanted.emit(lambda plan: placing.place(plan, self.tool.id, at))
        elif start is None or start == at:
            self._anchor = at
            self.select(set())
        else:
            self.abandon()
            self.change_wanted.emit(lambda plan: laying.lay(plan, start, at))

    def _enter(self, *, adding: bool) -> None:
        if self.tool is not kinds.SELECT:
            self.caret = self._snapped(self.caret)
            self._use_tool()
        elif self._anchor is not None:
            self._let_go(has_moved=True, adding=adding)
        else:
            self._take_hold(self.caret, adding=adding)
            if self._held or self._bend:
                self.abandon()

    def _take_hold(self, at: complex, *, adding: bool) -> None:
        near = [each for each in self._bends() if abs(each[0].via[each[1]] - at) * self.zoom < _REACH]
        self._bend = near[0] if near else None
        self._held = part = None if near else self.part_at(at)
        self._anchor = self.caret = (
            part.at if isinstance(part, Node) and abs(part.at - at) < 1 else self.caret
        )
        if part and adding:
            self.select(self.plan.selected ^ {part})
        elif not near and not adding and part not in self.plan.selected:
            self.select({part} if part else set())

    def _let_go(self, *, has_moved: bool, adding: bool) -> None:
        anchor, held, bend, at = self._anchor, self._held, self._bend, self.caret
        self.abandon()
        if anchor is None or not has_moved:
            if held and not adding:
                self.select({held})
        elif bend:
            self.change_wanted.emit(lambda _plan: bend[0].via.__setitem__(bend[1], at))
        elif held is None:
            self.select(self.plan.selected | arranging.within(self.plan, Box.around((anchor, at))))
        elif at != anchor:
            self.change_wanted.emit(lambda plan: arranging.move(plan, at - anchor))
