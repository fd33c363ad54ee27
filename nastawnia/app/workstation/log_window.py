"""The whole recording at the workstation: filters, search, counters, printing and export (Ie-104 §13.11)."""

from collections.abc import Sequence
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QFocusEvent, QKeyEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHBoxLayout,
    QHeaderView,
    QSizePolicy,
    QStackedWidget,
    QTabBar,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app.workstation.log_filters import LogFilters
from nastawnia.app.workstation.log_output import LogOutput
from nastawnia.app.workstation.log_rows import LogRows
from nastawnia.app.workstation.table_pane import ALERT, NORMAL, Row, Rows
from nastawnia.app.workstation.theme import STYLE, plain_label
from nastawnia.interlocking.recorder.columns import KIND_NAMES
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.interlocking.recorder.reading import Query, Recording
from nastawnia.language import _


class _Table(QTableView):
    entered_row = Signal(QModelIndex)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(21)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered_row.emit(self.currentIndex())
        elif event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):
            row = 0 if event.key() == Qt.Key.Key_Home else self.model().rowCount() - 1
            self.setCurrentIndex(self.model().index(row, 0))
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:  # noqa: N802
        """Qt's own search would read every row of the file in one go."""

    def fit_columns(self, samples: Sequence[Sequence[str]]) -> None:
        for column, texts in enumerate(samples):
            heading = str(self.model().headerData(column, Qt.Orientation.Horizontal))
            self.setColumnWidth(
                column, max(map(self.fontMetrics().horizontalAdvance, (heading, *texts))) + 16
            )


class LogWindow(QWidget):
    record_chosen = Signal(object)

    def __init__(self, path: Path, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.path = path
        self._open: list[Recording] = []
        self.destroyed.connect(partial(_close_all, self._open))
        self._marked_time: datetime | None = None
        self._following = True
        self._is_fitted = False
        self._trouble = self._bad_time = ""
        self._news = "", False
        self._searching = QTimer(self, interval=1)
        self._searching.timeout.connect(self._search_on)
        self.setWindowTitle(_("Event recorder"))
        if parent is None:
            self.setStyleSheet(STYLE)
        self._build()
        self._connect()
        self.resize(1200, 640)
        if parent is None:
            self.filters.search.setFocus()
        self.refresh()

    def _build(self) -> None:
        self.tabs = QTabBar()
        self.tabs.setDrawBase(False)
        self.tabs.setUsesScrollButtons(False)
        self.tabs.addTab(_("Records"))
        self.tabs.addTab(_("Counters of special commands"))
        self.status = plain_label()
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.output = LogOutput(self.path, self._query)
        self.filters = LogFilters()
        self.rows = LogRows(self)
        self.table = _Table(_("Records"))
        self.table.setModel(self.rows)
        self.detail = plain_label(wrap=True)
        self.detail.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.detail.setMaximumHeight(70)
        self.detail.hide()
        self.news = plain_label(wrap=True)
        self.counters = Rows([_("Post"), _("Command"), _("Times used")], self)
        self.counter_table = _Table(_("Counters of special commands"))
        self.counter_table.setModel(self.counters)
        records = QWidget()
        self._pages = QStackedWidget()
        self._pages.addWidget(records)
        self._pages.addWidget(self.counter_table)
        top = QHBoxLayout()
        top.addWidget(self.tabs)
        top.addWidget(self.status, 1)
        top.addWidget(self.output)
        top.setSpacing(10)
        page, column = QVBoxLayout(records), QVBoxLayout(self)
        for widget in (self.filters, self.table, self.detail):
            page.addWidget(widget)
        page.setContentsMargins(0, 0, 0, 0)
        page.setSpacing(4)
        column.addLayout(top)
        column.addWidget(self.news)
        column.addWidget(self._pages, 1)
        column.setContentsMargins(6, 4, 6, 6)
        column.setSpacing(4)

    def _connect(self) -> None:
        self.tabs.currentChanged.connect(self._pages.setCurrentIndex)
        self.filters.changed.connect(self._filter)
        self.output.said.connect(self._report)
        self.table.clicked.connect(self._choose)
        self.table.entered_row.connect(self._choose)
        self.table.selectionModel().currentRowChanged.connect(self._show_detail)
        bar = self.table.verticalScrollBar()
        bar.valueChanged.connect(self._note_scrolling)
        bar.rangeChanged.connect(self._follow)
        for keys, action in (
            (QKeySequence.StandardKey.Find, self._go_to_search),
            (QKeySequence.StandardKey.Print, self.output.ask_for_printer),
        ):
            shortcut = QShortcut(QKeySequence(keys), self)
            shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            shortcut.activated.connect(action)

    def refresh(self) -> None:
        """Takes in what has been recorded since the last call."""
        try:
            if self._open and self._open[0].is_replaced():
                self._release()
            if not self._open:
                self._open.append(Recording(self.path))
                self.filters.offer([], self.filters.shift_id)
                self._read_shifts()
                self.rows.start(self._open[0], self._query())
            self._read_shifts()
        except RecorderError as error:
            self._fail(error)
        else:
            self._search_on()

    def show_shift(self, shift: int | None) -> None:
        self.filters.offer(self.filters.shifts, shift)
        self._filter()

    def mark(self, time: datetime) -> None:
        """Highlights the last record shown that is not later."""
        self._marked_time, self._following = time, False
        before = self.rows.marked
        self.rows.mark(self.filters.shift_at(time), time)
        if self.rows.marked != before:
            self._scroll_to_mark()

    def set_counters(self, counters: Sequence[tuple[str, str, int]]) -> None:
        rows = [Row((post, code, str(count))) for post, code, count in counters]
        if len(rows) < len(self.counters.rows):
            self.counters.drop_first(len(self.counters.rows))
        self.counters.update(rows)

    def showEvent(self, event: QShowEvent) -> None:
        """The font is final only now."""
        if not self._is_fitted:
            self._is_fitted = True
            kinds = [_(name) for name in KIND_NAMES.values()]
            self.table.fit_columns([["0000000"], ["0000-00-00 00:00:00"], [], kinds, ["M" * 8]])
            self.counter_table.fit_columns([["M" * 16], ["M" * 8]])
        self.refresh()
        self._scroll_to_mark()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """A focus proxy would do the same, but takes the tabs out of the Tab order."""
        (self.counter_table if self.tabs.currentIndex() else self.filters.search).setFocus()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._release()

    def _read_shifts(self) -> None:
        """Only the newest is read again: each holds a whole station file."""
        older = self.filters.shifts[:-1]
        self.filters.offer(older + self._open[0].shifts(older[-1].id if older else 0), self.filters.shift_id)

    def _release(self) -> None:
        self._searching.stop()
        self.rows.start(None, Query())
        _close_all(self._open)

    def _fail(self, error: RecorderError) -> None:
        self._searching.stop()
        if not self.rows.rowCount():
            self._release()
        self._trouble = str(error)
        self._show_status()

    def _query(self) -> Query:
        query, self._bad_time = self.filters.query()
        return query

    def _filter(self) -> None:
        if not self.output.busy:
            self._news = "", False
        self.detail.hide()
        if self._open:
            self.rows.start(self._open[0], self._query())
            self._following = self._marked_time is None
        self.refresh()

    def _search_on(self) -> None:
        try:
            is_done = self.rows.search_on()
        except RecorderError as error:
            self._fail(error)
            return
        self._trouble = ""
        if is_done:
            self._searching.stop()
        else:
            self._searching.start()
        if self._marked_time:
            self.mark(self._marked_time)
        self._show_status()

    def _report(self, words: str, failed: bool) -> None:
        self._news = words, failed
        self._show_status()

    def _show_status(self) -> None:
        words = _("Searching… {count}") if self._searching.isActive() else _("Records: {count}")
        self.status.setText(words.format(count=self.rows.rowCount()))
        problem = self._trouble or self._bad_time
        news, failed = (problem, True) if problem else self._news
        if news != self.news.text():
            self.news.setText(news)
            self.news.setStyleSheet(f"color: {ALERT if failed else NORMAL}")
        self.news.setVisible(bool(news))

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid() and (record := self.rows.record(index.row())):
            self.record_chosen.emit(record)

    def _show_detail(self, index: QModelIndex) -> None:
        """A text too long for its row, such as the analysis of an SZ, is given whole under the table."""
        column = self.rows.columnCount() - 1
        text = str(self.rows.index(index.row(), column).data() or "")
        self.detail.setText(text)
        self.detail.setVisible(
            self.table.fontMetrics().horizontalAdvance(text) > self.table.columnWidth(column) - 8
        )

    def _go_to_search(self) -> None:
        self.tabs.setCurrentIndex(0)
        self.filters.search.setFocus()
        self.filters.search.selectAll()

    def _scroll_to_mark(self) -> None:
        if self.rows.marked is not None:
            self.table.scrollTo(self.rows.index(self.rows.marked, 0))

    def _note_scrolling(self) -> None:
        bar = self.table.verticalScrollBar()
        self._following = self._marked_time is None and bar.value() >= bar.maximum()

    def _follow(self) -> None:
        if self._following:
            bar = self.table.verticalScrollBar()
            bar.setValue(bar.maximum())


def _close_all(recordings: list[Recording], _sender: object = None) -> None:
    while recordings:
        recordings.pop().close()
