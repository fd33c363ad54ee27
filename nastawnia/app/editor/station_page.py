"""The editor's page for a station: its tools, drawing and form, and the commands that work on them."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication

from nastawnia.app.editor.canvas import Canvas, Change
from nastawnia.app.editor.document import arranging, kinds
from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.kinds import Kind
from nastawnia.app.editor.document.plan import Part, Plan
from nastawnia.app.editor.document.review import Remark, Review
from nastawnia.app.editor.painting import middle_of
from nastawnia.app.editor.palette import Palette
from nastawnia.app.editor.properties import Properties
from nastawnia.symbology.geometry import Box


class StationPage(QObject):
    tool_changed = Signal()

    def __init__(self, document: Document, change: Callable[[Change], object], parent: QObject) -> None:
        super().__init__(parent)
        self._change = change
        self.palette, self.canvas, self.properties = Palette(), Canvas(document), Properties()
        self.palette.chosen.connect(self.use)
        self.canvas.change_wanted.connect(change)
        self.canvas.selection_changed.connect(self._show_selection)
        self.canvas.escaped.connect(self._escape)
        self.canvas.opened.connect(self.properties.enter)
        self.properties.change_wanted.connect(change)
        self.properties.left.connect(self._return_to_drawing)

    @property
    def plan(self) -> Plan:
        return self.canvas.plan

    def refresh(self) -> None:
        self.canvas.remarks = {}
        self.canvas.abandon()
        self.canvas.redraw()
        self._show_selection()

    def show_review(self, review: Review) -> None:
        remarks: dict[Part, list[Remark]] = {}
        index = self.plan.index()
        for remark in review.remarks:
            for part in remark.parts(self.plan, index)[:1]:
                remarks.setdefault(part, []).append(remark)
        self.canvas.remarks = remarks
        self.canvas.redraw()

    def use(self, tool: Kind) -> None:
        self.canvas.tool = tool
        self.canvas.abandon()
        self.canvas.setFocus()
        self.palette.setCurrentItem(self.palette.rows[tool.id])
        self.tool_changed.emit()

    def select_all(self) -> None:
        self.use(kinds.SELECT)
        self.canvas.select(set(self.plan.parts))

    def select_next(self, step: int) -> None:
        """Elements and tracks, from left to right."""
        parts = sorted(self.plan.parts, key=lambda part: (middle_of(part).real, middle_of(part).imag))
        here = next((index for index, part in enumerate(parts) if part in self.plan.selected), -(step > 0))
        self.canvas.go_to([parts[(here + step) % len(parts)]] if parts else [])

    def nudge(self, way: complex) -> None:
        self._change(lambda plan: arranging.move(plan, way * self.canvas.grid))

    def copy(self) -> None:
        if self.plan.selected:
            QApplication.clipboard().setText(arranging.copy(self.plan))

    def cut(self) -> None:
        self.copy()
        self._change(arranging.delete)

    def paste(self) -> None:
        self._paste(QApplication.clipboard().text(), self.canvas.caret)

    def duplicate(self) -> None:
        """The copy goes under the original, clear of it."""
        if places := [node.at for node in arranging.carried(self.plan)]:
            first = min(places, key=lambda at: (at.real, at.imag))
            self._paste(arranging.copy(self.plan), first + (Box.around(places).height + 4) * 1j)

    def _paste(self, text: str, at: complex) -> None:
        self.use(kinds.SELECT)
        self._change(lambda plan: arranging.paste(plan, text, at))
        if self.plan.selected:
            self.canvas.reveal(Box.around(map(middle_of, self.plan.selected)))

    def _show_selection(self) -> None:
        self.properties.show_plan(self.plan)

    def _return_to_drawing(self) -> None:
        self._show_selection()
        self.canvas.setFocus()

    def _escape(self) -> None:
        self.canvas.select(set()) if self.canvas.tool is kinds.SELECT else self.use(kinds.SELECT)
