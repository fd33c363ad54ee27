"""Why this colour? The pieces of one symbol, what holds it, and the priority list of each piece."""

from collections.abc import Sequence
from functools import cache

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import (
    QGridLayout,
    QHeaderView,
    QListWidget,
    QPlainTextEdit,
    QSizePolicy,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.symbology.colours import Colour, in_words
from nastawnia.symbology.explanation import Explanation, Part, Row, explain
from nastawnia.symbology.items import qcolour
from nastawnia.symbology.screen import Screen

SWATCH = QSize(24, 12)
WINS, ALSO_HOLDS = "▶", "✓"

_ROW = 16
_ROOM_FOR_COLOURS = 520
_WINNER_GROUND, _IDLE_TEXT = QColor("#33506b"), QColor("#9aa0a8")


@cache
def swatch(colour: Colour) -> QIcon:
    """The same in a selected row, which Qt would otherwise tint."""
    pixmap = QPixmap(SWATCH)
    pixmap.fill(qcolour(Colour.BLACK))
    with QPainter(pixmap) as painter:
        painter.fillRect(pixmap.rect().adjusted(2, 2, -2, -2), qcolour(colour))
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


class PriorityList(QTableWidget):
    """Highest first. The winner is marked, and so are the rules that hold but rank lower."""

    MARKER, STATE, COLOUR, CLAUSE = range(4)

    def __init__(self, row_height: int = _ROW) -> None:
        super().__init__(0, 4)
        self.rules: tuple[Row, ...] = ()
        self._phase = 0
        self.setAccessibleName(_("Priority list"))
        self.setIconSize(SWATCH)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(row_height)
        self.verticalHeader().setDefaultSectionSize(row_height)
        columns = self.horizontalHeader()
        columns.hide()
        columns.setMinimumSectionSize(22)
        columns.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        columns.setSectionResizeMode(self.STATE, QHeaderView.ResizeMode.Stretch)

    def show_rules(self, rules: tuple[Row, ...]) -> None:
        if rules == self.rules:
            return
        self.rules = rules
        self.setRowCount(len(rules))
        for index, rule in enumerate(rules):
            marker = WINS if rule.wins else ALSO_HOLDS if rule.holds else ""
            for column, text in enumerate((marker, _(rule.words), str(in_words(rule.look)), rule.clause)):
                item = QTableWidgetItem(text)
                item.setToolTip(str(rule.verdict))
                if column == self.STATE:
                    item.setIcon(swatch(rule.look.in_phase(self._phase)))
                if rule.wins:
                    item.setBackground(_WINNER_GROUND)
                item.setForeground(qcolour(Colour.WHITE) if rule.holds else _IDLE_TEXT)
                self.setItem(index, column, item)
            if rule.wins:
                self.scrollTo(self.model().index(index, 0))

    def refresh(self, phase: int) -> None:
        if phase != self._phase:
            self._phase = phase
            for index, rule in enumerate(self.rules):
                if rule.look.second and (item := self.item(index, self.STATE)):
                    item.setIcon(swatch(rule.look.in_phase(phase)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.setColumnHidden(self.COLOUR, self.width() < _ROOM_FOR_COLOURS)
        super().resizeEvent(event)


class WhyPane(QWidget):
    def __init__(self, screen: Screen) -> None:
        super().__init__()
        self.explanation: Explanation | None = None
        self._screen = screen
        self._name: str | None = None
        self._changes = screen.watch()
        self._phase = 0
        self.heading = plain_label("heading", wrap=True)
        self.parts = QListWidget()
        self.parts.setAccessibleName(_("Parts of the symbol"))
        self.parts.setIconSize(SWATCH)
        self.parts.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.parts.setStyleSheet("QListWidget { background: #14161a; selection-background-color: #33506b; }")
        self.parts.currentRowChanged.connect(self._show_part)
        self.causes = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.causes.setAccessibleName(_("What holds it"))
        self.priorities = PriorityList()
        grid = QGridLayout(self)
        grid.setContentsMargins(4, 3, 4, 3)
        grid.setSpacing(3)
        grid.addWidget(self.heading, 0, 0, 1, 2)
        grid.addWidget(self.parts, 1, 0)
        grid.addWidget(self.causes, 2, 0)
        grid.addWidget(self.priorities, 1, 1, 2, 1)
        for index, (column, row) in enumerate(((1, 2), (2, 3))):
            grid.setColumnStretch(index, column)
            grid.setRowStretch(index + 1, row)
        for widget in (self.parts, self.causes, self.priorities):
            widget.setMinimumSize(100, 36)
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.explain(None)

    def explain(self, name: str | None) -> None:
        """An element, a section or a post; None clears the pane."""
        self._name, self.explanation = name, None
        self.parts.clear()
        if name is None:
            self.causes.clear()
            self._show_part()
        else:
            self._catch_up(name)

    def refresh(self, phase: int) -> None:
        """It works anything out only after a status has changed."""
        if self._changes.take() and self._name is not None:
            self._catch_up(self._name)
        if phase != self._phase:
            self._phase = phase
            self.priorities.refresh(phase)
            self._show_swatches()

    @property
    def _parts(self) -> Sequence[Part]:
        return self.explanation.parts if self.explanation else ()

    def _catch_up(self, name: str) -> None:
        explanation = explain(self._screen, name)
        if explanation == self.explanation:
            return
        chosen = self.parts.currentItem().text() if self.parts.currentRow() >= 0 else None
        self.explanation = explanation
        titles = [str(part.title) for part in explanation.parts]
        self.parts.clear()
        self.parts.addItems(titles)
        self.parts.setCurrentRow(titles.index(chosen) if chosen in titles else 0)
        self.causes.setPlainText("\n".join(map(str, explanation.causes)) or _("Nothing holds it."))
        self._show_swatches()
        self._show_part()

    def _show_swatches(self) -> None:
        for index, part in enumerate(self._parts):
            self.parts.item(index).setIcon(swatch(part.winner.look.in_phase(self._phase)))

    def _show_part(self) -> None:
        index, name = self.parts.currentRow(), self._name
        part = self._parts[index] if 0 <= index < len(self._parts) else None
        self.priorities.show_rules(part.rows if part else ())
        if name is None:
            self.heading.setText(_("Choose an element to see why it has its colour."))
        elif part is None:
            self.heading.setText(_("{name} has no colour that changes.").format(name=self._title(name)))
        else:
            self.heading.setText(f"{self._title(name)} · {part.title} · {part.winner.verdict}")

    def _title(self, name: str) -> str:
        post = self._screen.layout.posts.get(name)
        return post.title if post else name or _("The control area")
