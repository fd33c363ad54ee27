"""The editor's window. It holds one document, a station's or a control area's."""

from pathlib import Path

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QSplitter, QStackedWidget, QVBoxLayout, QWidget

from nastawnia.app.course import looks
from nastawnia.app.editor import guide
from nastawnia.app.editor.area_page import AreaPage
from nastawnia.app.editor.board import Board
from nastawnia.app.editor.canvas import Change
from nastawnia.app.editor.dialogs import TextDialog
from nastawnia.app.editor.document import area, kinds, settings
from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.plan import EditError
from nastawnia.app.editor.document.review import Remark, Review
from nastawnia.app.editor.files import Files
from nastawnia.app.editor.findings import Findings
from nastawnia.app.editor.menus import Menus
from nastawnia.app.editor.reviewer import Reviewer
from nastawnia.app.editor.station_page import StationPage
from nastawnia.app.editor.trials import Trials
from nastawnia.app.workstation import theme
from nastawnia.interlocking.routes.model import Route
from nastawnia.language import _
from nastawnia.stations.problems import BadFileError

_STYLE = """
QToolBar { border: 0; padding: 3px 4px; spacing: 4px; }
QToolBar::separator { width: 12px; background: none; }
QToolBar > QToolButton { background: #30353c; border: 1px solid #4a5058; padding: 3px 7px; }
QToolBar > QToolButton:hover { border-color: #9db4cb; }
QToolBar > QToolButton:disabled { background: #1d2024; border-color: #30353c; }
QToolButton::menu-indicator { image: none; }
#work QLineEdit { font-size: 13px; padding: 3px; }
#work QComboBox { padding: 3px 0 3px 5px; combobox-popup: 0; }
#work QTreeWidget::item { padding: 1px 2px; }
#work #hint { padding: 4px 10px; }
#work #message { font-size: 13px; padding: 3px 8px; }
#work #message[alert="false"] { color: #aab0b8; }
"""


class Editor(QMainWindow):
    trial_wanted = Signal(object, object)
    """A station and generated traffic, for ANP to work."""
    shift_wanted = Signal(object, object)
    """A station and its own timetable, for a person to work."""
    post_opened = Signal(Path)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setStyleSheet(theme.STYLE + looks.STYLE + _STYLE)
        self.document = document
        self.hint, self.message = (
            theme.plain_label("hint", wrap=True),
            theme.plain_label("message", wrap=True),
        )
        self.page, self.area = StationPage(document, self.change, self), AreaPage(self.change, self)
        self.findings, self.reviewer = Findings(), Reviewer(self)
        self.files, self.trials = Files(self), Trials(self)
        self.menus = Menus(self)
        self._boards = QStackedWidget()
        self._reviewed: tuple[str, Path | None] | None = None
        self._posts_seen: list[object] = []
        self._is_drawing_alone = False
        self._arrange()
        self._connect()
        self.show_document(document)

    @property
    def board(self) -> Board:
        return self.area.board if self.document.is_area else self.page.canvas

    @property
    def station_name(self) -> str:
        return self.document.plan.root.text("name") or self.document.label.stem

    def show_document(self, document: Document) -> None:
        self.document = self.page.canvas.document = document
        document.listeners.append(self._refresh)
        self._reviewed = None
        self._refresh()
        self.page.use(kinds.SELECT if document.plan.nodes else kinds.TRACK)
        self.board.fit()
        self.board.setFocus()
        if document.is_bundled:
            self.say(_("This is a bundled station. Saving makes a copy of your own."))

    def change(self, change: Change) -> None:
        try:
            with self.document.editing() as plan:
                change(plan)
        except (EditError, BadFileError) as error:
            self.say(str(error).partition("\n")[0], alert=True)
        else:
            self._show_use()

    def commit(self) -> None:
        """Takes what is still being typed in a field."""
        self.area.commit() if self.document.is_area else self.page.properties.commit()

    def undo(self) -> None:
        self.document.undo()
        self._show_use()

    def redo(self) -> None:
        self.document.redo()
        self._show_use()

    def nudge(self, way: complex) -> None:
        (self.area if self.document.is_area else self.page).nudge(way)

    def zoom(self, factor: float) -> None:
        caret = self.page.canvas.caret
        self.board.zoom_by(
            factor, caret if self.board is self.page.canvas and self.board.view.holds(caret) else None
        )

    def show_drawing_alone(self, alone: bool) -> None:
        self._is_drawing_alone, is_area = alone, self.document.is_area
        self.page.palette.setVisible(not alone and not is_area)
        self.page.properties.setVisible(not alone and not is_area)
        self.area.panel.setVisible(not alone and is_area)
        self.findings.setVisible(not alone)

    def disable_route(self) -> None:
        if route := self.findings.route:
            self.change(lambda plan: settings.disable_route(plan, route))
        else:
            self.say(_("Choose a route in the list first."), alert=True)

    def show_text(self, line: int | None = None) -> None:
        self.commit()
        chosen = min((part.line for part in self.document.plan.selected), default=None)
        TextDialog(self.document, line or chosen, self).open()

    def say(self, text: str, *, alert: bool = False) -> None:
        self.message.setText(text)
        theme.mark(self.message, "alert", alert)

    def leave(self) -> None:
        # Not from within a close event, in which Qt would ignore a second close().
        self.files.before_leaving(lambda: QTimer.singleShot(0, self, self.close))

    def closeEvent(self, event: QCloseEvent) -> None:
        """Closed by the program and not by a person, it asks nothing, and leaves its draft."""
        if event.spontaneous():
            event.ignore()
            self.leave()
        elif not self.trials.close():
            event.ignore()
        else:
            self.files.keep_draft()
            self.files.draft.release()
            self.reviewer.stop()

    def changeEvent(self, event: QEvent) -> None:
        # A post may have been saved in another window.
        is_back = event.type() == QEvent.Type.ActivationChange and self.isActiveWindow()
        if (
            is_back
            and self.document.is_area
            and self._posts_seen != [it.plan for it in area.posts(self.document)]
        ):
            self._reviewed = None
            self._refresh()
        super().changeEvent(event)

    def _refresh(self) -> None:
        document, is_area = self.document, self.document.is_area
        file = f" ({document.path.name})" if document.path else ""
        title = f"{'• ' * document.is_modified}{self.station_name}{file} — {_('Station editor')}"
        # Qt keeps [*] in a title for its own mark.
        self.setWindowTitle(title.replace("[*]", "[*][*]"))
        self._boards.setCurrentWidget(self.board)
        self.show_drawing_alone(self._is_drawing_alone)
        self.area.refresh(document) if is_area else self.page.refresh()
        self._posts_seen = [post.plan for post in self.area.board.posts]
        self.menus.refresh()
        self.files.note_change()
        if self._reviewed != (document.text, document.path):
            self._reviewed = document.text, document.path
            self.board.show_route(None, None)
            self.reviewer.ask(document)
        elif self.reviewer.current:
            self.page.show_review(self.reviewer.current)
        self._show_step()

    def _show_review(self, review: Review) -> None:
        root = self.document.plan.root
        is_blank = not self.document.path and not any(map(root.find, ("elements", "tracks", "posts")))
        self.findings.show_review(review, is_blank=is_blank)
        self.page.show_review(review)
        self._show_step()

    def _show_step(self) -> None:
        self.hint.setText(
            _("Add stations as posts, drag them into place and link their lines. A double click opens one.")
            if self.document.is_area
            else guide.next_step(self.document.plan, self.reviewer.current)
        )

    def _show_use(self) -> None:
        self.say("" if self.document.is_area else guide.use_of(self.page.canvas.tool))

    def _show_route(self, route: Route | None) -> None:
        station = self.reviewer.current.station if self.reviewer.current else None
        self.board.show_route(station.layout if station else None, route)

    def _point_out(self, remark: Remark) -> None:
        if self.reviewer.current and not self.document.is_area:
            self.page.canvas.go_to(remark.parts(self.document.plan))

    def _open_remark(self, remark: Remark) -> None:
        if remark.parts(self.document.plan):
            self._point_out(remark)
            self.page.properties.enter()
        elif remark.line:
            self.show_text(remark.line)

    def _offer_menu(self, spot: QPoint) -> None:
        canvas = self.page.canvas
        part = canvas.part_at(canvas.place_of(spot)) if self.board is canvas else None
        if part and part not in canvas.plan.selected:
            canvas.select({part})
        self.menus.edit.popup(self.board.mapToGlobal(spot))

    def _arrange(self) -> None:
        self._boards.addWidget(self.page.canvas)
        self._boards.addWidget(self.area.board)
        # Their heights are fixed, so that the sheet never moves under the mouse.
        self.hint.setFixedHeight(46)
        self.message.setFixedHeight(26)
        self.message.setWordWrap(False)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self._boards)
        splitter.addWidget(self.findings)
        splitter.setSizes([7000, 3000])
        middle = QVBoxLayout()
        middle.addWidget(self.hint)
        middle.addWidget(splitter, 1)
        across = QHBoxLayout()
        across.addWidget(self.page.palette)
        across.addLayout(middle, 1)
        across.addWidget(self.page.properties)
        across.addWidget(self.area.panel)
        work = QWidget()
        work.setObjectName("work")
        column = QVBoxLayout(work)
        column.setContentsMargins(4, 0, 0, 0)
        column.setSpacing(4)
        column.addLayout(across, 1)
        column.addWidget(self.message)
        self.setCentralWidget(work)

    def _connect(self) -> None:
        self.reviewer.reviewed.connect(self._show_review)
        self.page.tool_changed.connect(self._show_use)
        self.findings.route_chosen.connect(self._show_route)
        self.findings.remark_chosen.connect(self._point_out)
        self.findings.remark_opened.connect(self._open_remark)
        self.area.post_opened.connect(self.post_opened)
        self.area.post_wanted.connect(self.files.ask_for_post)
        for board in (self.page.canvas, self.area.board):
            board.menu_wanted.connect(self._offer_menu)
