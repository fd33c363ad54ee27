"""The window in which a timetable is previewed, edited, generated and saved."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from attrs import evolve
from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction, QCloseEvent, QColor
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QMainWindow,
    QMenu,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from nastawnia.app.elsewhere import elsewhere
from nastawnia.app.job import Job
from nastawnia.app.timetable.draft import Draft, Remark
from nastawnia.app.timetable.files import Files
from nastawnia.app.timetable.generate_dialog import GenerateDialog
from nastawnia.app.timetable.model import ERROR_MARK, WARNING_MARK
from nastawnia.app.timetable.table import SheetTable
from nastawnia.app.timetable.traffic import workable_traffic
from nastawnia.app.workstation.actions import add
from nastawnia.app.workstation.theme import STYLE, mark, plain_label
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import _
from nastawnia.stations.bundle import TIMETABLE_SUFFIX
from nastawnia.stations.finder import timetable_beside
from nastawnia.stations.generator import shortfall
from nastawnia.stations.text import cell_text
from nastawnia.stations.timetables.gtfs.calendar import date_in
from nastawnia.stations.timetables.sheet import COLUMNS, Sheet, sheet_of

_STYLE = """
QLineEdit { background: #0e1012; border: 1px solid #4a5058; padding: 3px; font-size: 13px; }
QTableView QLineEdit { padding: 0; }
QTableView::indicator:unchecked { border-color: #4a5058; }
QTableCornerButton::section { background: #262a30; }
QListWidget { background: #14161a; border: 1px solid #30353c; selection-background-color: #33506b; }
"""


class TimetableWindow(QMainWindow):
    shift_wanted = Signal(object, object)
    """The station and the timetable."""

    def __init__(self, station: Station, path: Path | None = None, parent: QWidget | None = None) -> None:
        """A file that does not exist yet is where the timetable will be saved."""
        super().__init__(parent)
        self.setStyleSheet(STYLE + _STYLE)
        self.resize(1280, 680)
        self.station, self.draft, self.files = station, Draft(station, Sheet()), Files(self)
        self._notes: list[Remark] = []
        self._may_close = False
        self.planning = Job(self)
        self.table = SheetTable(self.draft, self.refresh)
        self.remarks = QListWidget()
        self.remarks.setWordWrap(True)
        self.start, self.day = QLineEdit(), QLineEdit(placeholderText=_("YYYY-MM-DD"))
        self.message, self.summary, self._day_label = (
            plain_label("message", wrap=True),
            plain_label("heading"),
            plain_label(),
        )
        self.commands: dict[str, QAction] = {}
        self._build_menus()
        self._lay_out()
        self.start.editingFinished.connect(self.finish_typing)
        self.day.returnPressed.connect(self._change_day)
        self.remarks.itemClicked.connect(self._go_to_remark)
        self.remarks.itemActivated.connect(self._go_to_remark)
        self.begin(self.draft)
        if path and not os.path.lexists(path) and path.name.endswith(TIMETABLE_SUFFIX):
            path = (
                timetable_beside(path.with_name(path.name.removesuffix(TIMETABLE_SUFFIX) + ".yaml")) or path
            )
        if path and os.path.lexists(path):
            self.files.open(path)
        else:
            self.files.target = path
            self.begin(self.draft)

    def begin(self, draft: Draft, notes: list[Remark] | None = None, *, is_feed: bool = False) -> None:
        self.planning.cancel()
        self.draft = self.table.cells.draft = draft
        self._notes = notes or []
        self.day.setVisible(is_feed)
        self._day_label.setVisible(is_feed)
        self.refresh()
        self.table.fit_columns()
        self.table.setFocus()
        if not draft.sheet.rows:
            self.say(_("Add a train, open a file, or generate traffic."))

    def show_timetable(self, timetable: Timetable) -> None:
        self.begin(Draft(self.station, sheet_of(timetable)))

    def show_notes(self, notes: list[Remark]) -> None:
        self._notes = notes
        self.refresh()

    def generate(self, *, seed: int, per_hour: int, start: int, hours: int) -> None:
        def take(timetable: Timetable) -> None:
            if timetable.services:
                self.finish_typing()
                self.draft.change(sheet_of(timetable))
                self.begin(self.draft)
            if cause := shortfall(timetable, per_hour, hours):
                self.say(str(cause), alert=not timetable.services)

        traffic = partial(
            workable_traffic, self.station, seed=seed, per_hour=per_hour, start=start, hours=hours
        )
        self.say(_("Planning the trains…"))
        self.planning.start(elsewhere(traffic), take)

    def finish_typing(self) -> None:
        self.table.finish_typing()
        if (start := cell_text(self.start.text())) != self.draft.sheet.start:
            self.draft.change(evolve(self.draft.sheet, start=start))
            self.refresh()

    def say(self, text: str, *, alert: bool = False) -> None:
        self.message.setText(text)
        mark(self.message, "alert", alert)

    def show_title(self) -> None:
        path = self.files.target or self.files.source
        name = f"{path.name if path else _('Timetable')}{' *' * self.draft.is_changed}"
        self.setWindowTitle(f"{name} — {self.station.name} — Nastawnia".replace("[*]", "[*][*]"))

    def refresh(self) -> None:
        draft = self.draft
        self.table.cells.refresh()
        self.start.setText(draft.sheet.start)
        self.show_title()
        self.remarks.clear()
        for remark in (*draft.remarks, *self._notes):
            if remark.row is not None:
                words = f"{_('Row {row}').format(row=remark.row + 1)}: {remark.problem.cause}"
            else:
                words = str(
                    evolve(remark.problem, file=Path(remark.problem.file.name))
                    if remark in self._notes
                    else remark.problem.cause
                )
            item = QListWidgetItem(
                f"{ERROR_MARK if remark.is_error else WARNING_MARK}  {words}", self.remarks
            )
            item.setForeground(QColor("#ff8f85" if remark.is_error else "#ffcf4d"))
        if draft.timetable:
            words = _("Trains: {count}. Warnings: {warnings}.")
            self.summary.setText(
                words.format(count=len(draft.timetable.services), warnings=self.remarks.count())
            )
        else:
            self.summary.setText(
                _("Errors: {count}. Click one to go to its row.").format(count=len(draft.remarks))
            )
        self.commands["undo"].setEnabled(draft.can_step(-1))
        self.commands["redo"].setEnabled(draft.can_step(1))
        self.say("")

    def closeEvent(self, event: QCloseEvent) -> None:
        self.planning.cancel()
        self.finish_typing()
        if self.draft.is_changed and not self._may_close:
            event.ignore()
            self.files.before_leaving(self._close_all_the_same)

    def _close_all_the_same(self) -> None:
        self._may_close = True
        QTimer.singleShot(0, self, self.close)

    def _build_menus(self) -> None:
        def command(menu: QMenu, name: str, title: str, run: Callable[[], object], *keys: str) -> None:
            def finish_and_run() -> None:
                self.finish_typing()
                run()

            self.commands[name] = add(menu, title, finish_and_run, *keys)

        file, edit, table = self.menuBar().addMenu(_("&File")), self.menuBar().addMenu(_("&Edit")), self.table
        command(file, "open", _("Open") + "…", self.files.ask_what_to_open, "Ctrl+O")
        command(file, "generate", _("Generate traffic") + "…", self._ask_what_to_generate, "Ctrl+G")
        command(file, "save", _("Save"), self.files.save, "Ctrl+S")
        command(file, "save as", _("Save as") + "…", self.files.ask_where_to_save, "Ctrl+Shift+S")
        file.addSeparator()
        command(file, "run", _("Run the shift"), self._run, "F5")
        command(file, "close", _("Close"), self.close, "Ctrl+W")
        command(edit, "undo", _("Undo"), partial(self._step, -1), "Ctrl+Z")
        command(edit, "redo", _("Redo"), partial(self._step, 1), "Ctrl+Shift+Z", "Ctrl+Y")
        edit.addSeparator()
        command(edit, "copy", _("Copy"), table.copy_cells, "Ctrl+C")
        command(edit, "paste", _("Paste"), table.paste_cells, "Ctrl+V")
        command(edit, "clear", _("Clear the cells"), table.clear_cells, "Del")
        edit.addSeparator()
        command(edit, "train", _("Add a train"), table.add_train, "Ctrl+N")
        command(edit, "call", _("Add a call"), table.add_call, "Ctrl+Shift+N")
        command(edit, "duplicate", _("Duplicate the train"), table.copy_train, "Ctrl+D")
        command(edit, "remove", _("Remove the rows"), table.remove_rows, "Ctrl+Del")
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        table.customContextMenuRequested.connect(lambda at: edit.popup(table.viewport().mapToGlobal(at)))

    def _lay_out(self) -> None:
        def button(name: str) -> QPushButton:
            action = self.commands[name]
            made = QPushButton(action.text())
            made.setToolTip(action.shortcut().toString())
            made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            made.clicked.connect(action.trigger)
            return made

        bar, start_label, self.run_button = QHBoxLayout(), plain_label(), button("run")
        for name in ("open", "generate", "save", "train", "call", "remove"):
            bar.addWidget(button(name))
        bar.addStretch()
        for label, words, field, width in (
            (self._day_label, _("Date"), self.day, 108),
            (start_label, _("Start of the shift"), self.start, 72),
        ):
            label.setText(words)
            field.setAccessibleName(words)
            field.setFixedWidth(width)
            bar.addWidget(label)
            bar.addWidget(field)
        bar.addWidget(self.run_button)
        status = QHBoxLayout()
        status.addWidget(self.summary)
        status.addWidget(self.message, 1)
        panes = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        panes.addWidget(self.table)
        panes.addWidget(self.remarks)
        panes.setStretchFactor(0, 1)
        panes.setSizes([500, 110])
        self.setCentralWidget(body := QWidget())
        column = QVBoxLayout(body)
        column.addLayout(bar)
        column.addWidget(panes, 1)
        column.addLayout(status)

    def _step(self, by: int) -> None:
        before, column = self.draft.sheet.rows, self.table.currentIndex().column()
        self.draft.step(by)
        self.refresh()
        pairs = enumerate(zip((*before, None), (*self.draft.sheet.rows, None), strict=False))
        if (row := next((index for index, (old, new) in pairs if old != new), None)) is not None:
            self.table.go_to(row, COLUMNS[max(column, 0)])

    def _go_to_remark(self, item: QListWidgetItem) -> None:
        for remark in self.draft.remarks[self.remarks.row(item) :][:1]:
            self.start.setFocus() if remark.row is None else self.table.go_to(remark.row, remark.column)

    def _change_day(self) -> None:
        if (day := date_in(self.day.text())) is None:
            self.say(_("{value} is not a date such as 2026-05-07").format(value=self.day.text()), alert=True)
        elif self.files.source:
            self.files.before_leaving(partial(self.files.open, self.files.source, day))

    def _ask_what_to_generate(self) -> None:
        dialog = GenerateDialog(self)
        dialog.accepted.connect(
            lambda: self.generate(
                seed=dialog.seed.value(),
                per_hour=dialog.per_hour.value(),
                start=dialog.start.time().msecsSinceStartOfDay(),
                hours=dialog.hours.value(),
            )
        )
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _run(self) -> None:
        if self.draft.timetable is None:
            self.say(_("Mend the errors first."), alert=True)
            self._go_to_remark(self.remarks.item(0))
        else:
            self.shift_wanted.emit(self.station, self.draft.timetable)
