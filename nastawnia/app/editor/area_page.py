"""The editor's page for a control area: its posts on one sheet, and the links between their lines."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QListWidget, QWidget

from nastawnia.app.course.looks import button, row
from nastawnia.app.editor.board import Board
from nastawnia.app.editor.canvas import ARROWS, Change
from nastawnia.app.editor.document import area, form, kinds
from nastawnia.app.editor.document.area import Post
from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.plan import Plan, figure
from nastawnia.app.editor.painting import CHOSEN, FAINT, INK, Brush, paint_plan
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.symbology.geometry import Box


def _frame(post: Post) -> Box:
    box = post.plan.extent() or Box(0, 0, 20, 4)
    return Box.centred(box.centre + post.at, box.width + 4, box.height + 7)


class AreaBoard(Board):
    post_chosen = Signal(int)
    moved = Signal(complex)
    opened = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.posts: list[Post] = []
        self.links: list[list[str]] = []
        self.chosen: Post | None = None
        self._drag: tuple[complex, complex] | None = None
        """Where it began, and how far it has come."""

    def extent(self) -> Box | None:
        return Box.around(at for post in self.posts for at in _frame(post).outline) if self.posts else None

    def paint_still(self, brush: Brush) -> None:
        for post in self.posts:
            frame, view = _frame(post), self.view
            own = Brush(brush.painter, self.origin - post.at, self.zoom)
            paint_plan(
                own, post.plan, Box.centred(view.centre - post.at, view.width, view.height), sections=False
            )
            brush.line(frame.outline, "#3a4048", 1)
            title = f"{post.name}  {post.plan.root.text('name')}"
            brush.words(complex(frame.centre.real, frame.top), title, INK, -10j, 13)
        lines = {name.casefold(): at for post in self.posts for name, at in post.lines.items()}
        for link in self.links:
            brush.line(
                [lines[end.casefold()] for end in link if end.casefold() in lines], FAINT, 1.5, dashed=True
            )

    def paint_moving(self, brush: Brush) -> None:
        if self.chosen:
            by = self._drag[1] if self._drag else 0
            brush.line((at + by for at in _frame(self.chosen).outline), CHOSEN, 2)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        at = self.place_of(event.position())
        under = [index for index, post in enumerate(self.posts) if _frame(post).holds(at)]
        if event.button() == Qt.MouseButton.LeftButton and under:
            self._drag = at, 0j
            self.post_chosen.emit(under[-1])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._drag:
            by = self.place_of(event.position()) - self._drag[0]
            self._drag = self._drag[0], complex(round(by.real), round(by.imag))
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        drag, self._drag = self._drag, None
        if drag and drag[1]:
            self.moved.emit(drag[1])

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.chosen and _frame(self.chosen).holds(self.place_of(event.position())):
            self.opened.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ARROWS:
            self.pan(ARROWS[event.key()] * 60 / self.zoom)
        else:
            super().keyPressEvent(event)


class AreaPage(QObject):
    post_opened = Signal(Path)
    post_wanted = Signal()

    def __init__(self, change: Callable[[Change], object], parent: QObject) -> None:
        super().__init__(parent)
        self._change = change
        self.board, self.panel = AreaBoard(), QWidget()
        self.title, self.name, self.place = QLineEdit(), QLineEdit(), QLineEdit()
        self.posts, self.links = QListWidget(), QListWidget()
        self.ends = QComboBox(), QComboBox()
        self.open_button = button(_("Open the post"), self.open_post, leads=True)
        self.link_button = button(_("Link"), self._link)
        self.unlink_button = button(_("Remove"), self._unlink)
        self.remove_button = button(_("Remove"), self.remove_post)
        self._arrange()
        self.posts.currentRowChanged.connect(self._show_post)
        self.posts.itemActivated.connect(self.open_post)
        self.board.post_chosen.connect(self.posts.setCurrentRow)
        self.board.opened.connect(self.open_post)
        self.board.moved.connect(self.nudge)
        for field in (self.title, self.name, self.place):
            field.editingFinished.connect(self.commit)

    def refresh(self, document: Document) -> None:
        board, chosen = self.board, max(self.posts.currentRow(), 0)
        self.posts.clear()
        board.posts, board.links = area.posts(document), area.links(document.plan)
        self.title.setText(document.plan.root.text("name"))
        self.posts.addItems([f"{post.name}   {post.typed}" for post in board.posts])
        self.posts.setCurrentRow(min(chosen, len(board.posts) - 1))
        self.links.clear()
        self.links.addItems([" — ".join(link) for link in board.links])
        self.links.setCurrentRow(0)
        linked = {end.casefold() for link in board.links for end in link}
        free = [name for post in board.posts for name in post.lines if name.casefold() not in linked]
        for index, end in enumerate(self.ends):
            end.clear()
            end.addItems(free)
            end.setCurrentIndex(len(free) - 1 if index else 0)
        self.link_button.setEnabled(len(free) > 1)
        self.unlink_button.setEnabled(bool(board.links))
        self._show_post()
        board.redraw()

    def commit(self) -> None:
        """Takes what has been typed."""
        post = self.board.chosen
        changes: dict[QLineEdit, Callable[[Plan, str], None]] = {
            self.title: lambda plan, typed: form.write(plan, kinds.NAME, typed)
        }
        if post:
            changes[self.name] = lambda plan, typed: area.rename_post(plan, post.name, typed)
            changes[self.place] = lambda plan, typed: area.move_post(plan, post.name, form.place_typed(typed))
        if field := next((each for each in changes if each.isModified()), None):
            field.setModified(False)
            typed = field.text().strip()
            self._change(lambda plan: changes[field](plan, typed))

    def nudge(self, by: complex) -> None:
        if post := self.board.chosen:
            self._change(lambda plan: area.move_post(plan, post.name, post.at + by))

    def open_post(self) -> None:
        if (post := self.board.chosen) and post.path:
            self.post_opened.emit(post.path)

    def remove_post(self) -> None:
        if post := self.board.chosen:
            self._change(lambda plan: area.remove_post(plan, post.name))

    def _link(self) -> None:
        one, other = (end.currentText() for end in self.ends)
        self._change(lambda plan: area.add_link(plan, one, other))

    def _unlink(self) -> None:
        if (index := self.links.currentRow()) >= 0:
            self._change(lambda plan: area.remove_link(plan, index))

    def _show_post(self) -> None:
        index = self.posts.currentRow()
        self.board.chosen = post = self.board.posts[index] if 0 <= index < len(self.board.posts) else None
        self.name.setText(post.name if post else "")
        self.place.setText(f"{figure(post.at.real)} {figure(post.at.imag)}" if post else "")
        for widget in (self.name, self.place, self.open_button, self.remove_button):
            widget.setEnabled(post is not None)
        self.board.update()

    def _arrange(self) -> None:
        def heading(title: str, of: QListWidget) -> None:
            rows.addRow(label := plain_label("heading"))
            label.setText(title)
            of.setAccessibleName(title)
            rows.addRow(of)

        self.panel.setFixedWidth(350)
        rows = QFormLayout(self.panel)
        rows.setContentsMargins(8, 4, 8, 4)
        rows.addRow(_("Control area"), self.title)
        heading(_("Posts"), self.posts)
        rows.addRow(row(self.open_button, button(_("Add") + "…", self.post_wanted.emit), self.remove_button))
        rows.addRow(_(kinds.NAME.title), self.name)
        rows.addRow(_(kinds.PLACE.title), self.place)
        heading(_("Links between lines"), self.links)
        for end in self.ends:
            end.setAccessibleName(_("Line"))
        rows.addRow(row(*self.ends))
        rows.addRow(row(self.link_button, self.unlink_button))
