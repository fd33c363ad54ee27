"""What is derived from the drawing: its problems and its routes."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, Signal, SignalInstance
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
)

from nastawnia.app.editor import board
from nastawnia.app.editor.canvas import WEIGHT_INKS
from nastawnia.app.editor.document.review import Remark, Review, Weight
from nastawnia.app.editor.painting import FAINT
from nastawnia.app.job import Job
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.language import N_, _, fold
from nastawnia.steps import Steps

_WEIGHTS = {Weight.ERROR: N_("Error"), Weight.WARNING: N_("Warning"), Weight.ADVICE: N_("Design rule")}
_ROWS_MEASURED = 60
_SIGNS = {Position.PLUS: "+", Position.MINUS: "\N{MINUS SIGN}", None: ""}


def _lying(elements: Mapping[str, Position | None]) -> str:
    return "  ".join(name + _SIGNS[position] for name, position in elements.items())


class Findings(QTabWidget):
    remark_chosen = Signal(object)
    remark_opened = Signal(object)
    route_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setDocumentMode(True)
        self.tabBar().setDrawBase(False)
        self.tabBar().setExpanding(False)
        self.problems, self.routes = QListWidget(), QTreeWidget()
        self.problems.setAccessibleName(_("Problems"))
        self.problems.setWordWrap(True)
        self.routes.setAccessibleName(_("Routes"))
        self.routes.setRootIsDecorated(False)
        self.routes.setUniformRowHeights(True)
        # Measuring every row of a large station would hold the window up.
        self.routes.header().setResizeContentsPrecision(_ROWS_MEASURED)
        self.routes.setHeaderLabels(
            [_("Route"), _("Kind"), "km/h", _("Points"), _("Path"), _("Overlap"), _("Flank protection")]
        )
        self.filter = QLineEdit(placeholderText=_("Find a route"), clearButtonEnabled=True)
        self.filter.setAccessibleName(_("Find a route"))
        self.addTab(self.problems, "")
        self.addTab(self.routes, "")
        self.setCornerWidget(self.filter)
        self._remarks: tuple[Remark, ...] = ()
        self._routes: list[Route] = []
        self._are_routes_listed = False
        self._listing = Job(self)
        self.problems.currentRowChanged.connect(lambda: self._tell(self.remark_chosen))
        self.problems.itemClicked.connect(lambda: self._tell(self.remark_chosen))
        self.problems.itemActivated.connect(lambda: self._tell(self.remark_opened))
        self.routes.currentItemChanged.connect(lambda: self.route_chosen.emit(self.route))
        self.filter.textChanged.connect(self._sift)
        self.filter.returnPressed.connect(lambda: self.enter(self.routes))
        self.currentChanged.connect(self._turned)

    @property
    def route(self) -> Route | None:
        row = self.routes.currentItem()
        is_shown = row is not None and self.currentWidget() is self.routes and self._are_routes_listed
        return self._routes[row.data(0, Qt.ItemDataRole.UserRole)] if row and is_shown else None

    def show_review(self, review: Review, *, is_blank: bool = False) -> None:
        """A blank sheet is no mistake."""
        self._remarks = ()
        self.problems.clear()
        remarks = () if is_blank else review.remarks
        for remark in remarks:
            line = (
                _(" (line {line})").format(line=remark.line)
                if remark.line and remark.weight is Weight.ERROR
                else ""
            )
            item = QListWidgetItem(f"{_(_WEIGHTS[remark.weight])}: {remark.words}{line}", self.problems)
            item.setForeground(QColor(WEIGHT_INKS[remark.weight]).lighter(125))
        if not remarks:
            item = QListWidgetItem(_("No problems."), self.problems)
            item.setForeground(QColor(FAINT))
            item.setFlags(Qt.ItemFlag.NoItemFlags)
        chosen = self.route
        self._listing.cancel()
        self._remarks, self._are_routes_listed = remarks, False
        self._routes = list(review.station.routes) if review.station else []
        self.setTabText(0, f"{_('Problems')} ({len(remarks)})")
        self.setTabText(1, f"{_('Routes')} ({len(self._routes)})")
        self._turned(keep=chosen.id if chosen else None)

    def enter(self, page: QListWidget | QTreeWidget) -> None:
        self.setCurrentWidget(page)
        self._listing.finish()
        page.setFocus()
        if page is self.problems and self._remarks and self.problems.currentRow() < 0:
            self.problems.setCurrentRow(0)
        elif page is self.routes and (shown := [row for row in self._rows() if not row.isHidden()]):
            self.routes.setCurrentItem(next((row for row in shown if row.isSelected()), shown[0]))

    def _tell(self, signal: SignalInstance) -> None:
        if 0 <= self.problems.currentRow() < len(self._remarks):
            signal.emit(self._remarks[self.problems.currentRow()])

    def _turned(self, _index: int = 0, keep: str | None = None) -> None:
        """A large station has a thousand routes, so they are listed only while they can be seen."""
        if self.currentWidget() is self.routes and not self._are_routes_listed:
            self._listing.start(self._list_routes(), lambda _none: self._choose(keep))
        self.route_chosen.emit(self.route)

    def _list_routes(self) -> Steps[None]:
        rows = []
        for index, route in enumerate(self._routes):
            rows.append(_row(index, route))
            yield None
        self.routes.clear()
        self.routes.addTopLevelItems(rows)
        self._are_routes_listed = True
        for column in range(self.routes.columnCount() - 1):
            self.routes.resizeColumnToContents(column)
            self.routes.setColumnWidth(column, min(self.routes.columnWidth(column) + 12, 240))

    def _choose(self, route: str | None) -> None:
        self._hide_unwanted()
        for row in self._rows():
            if row.text(0) == route:
                self.routes.setCurrentItem(row)

    def _rows(self) -> list[QTreeWidgetItem]:
        return list(filter(None, map(self.routes.topLevelItem, range(self.routes.topLevelItemCount()))))

    def _sift(self) -> None:
        if self.filter.text().strip():
            self.setCurrentWidget(self.routes)
        self._hide_unwanted()

    def _hide_unwanted(self) -> None:
        wanted = fold(self.filter.text().strip())
        for row in self._rows():
            row.setHidden(wanted not in fold(row.text(0)))


def _row(index: int, route: Route) -> QTreeWidgetItem:
    overlap = route.overlaps[0]
    row = QTreeWidgetItem(
        [
            route.id,
            _("train route") if route.kind is RouteKind.TRAIN else _("shunting route"),
            str(route.speed) if route.kind is RouteKind.TRAIN else "",
            _lying(route.points),
            " ".join(route.sections),
            " ".join(overlap.sections),
            _lying({**route.flank, **overlap.flank}),
        ]
    )
    row.setData(0, Qt.ItemDataRole.UserRole, index)
    # The columns are the drawing's legend.
    for column, ink in enumerate((board.PATH, board.OVERLAP, board.FLANK), start=4):
        row.setForeground(column, QColor(ink))
    return row
