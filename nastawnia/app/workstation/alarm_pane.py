"""The list of alarms, each with its two markers (Ie-104 §7.5)."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, Qt, Signal, SignalInstance
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QPushButton

from nastawnia.app.workstation.table_pane import ALERT, FADED, NOTABLE, Row, TablePane, clock_text
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.alarms.listing import Alarm, AlarmKind
from nastawnia.interlocking.commands.entry import Acknowledge, ClearAlarms
from nastawnia.language import _

_UNACKNOWLEDGED_GROUND = "#5c1a16"


def _row(alarm: Alarm) -> Row:
    cells = (
        clock_text(alarm.since, seconds=True),
        "✓ " + _("acknowledged") if alarm.acknowledged else "! " + _("NEW"),
        "● " + _("lasts") if alarm.lasting else "○ " + _("ended"),
        _("object") if alarm.kind is AlarmKind.OBJECT else _("operating"),
        str(alarm.words),
    )
    if not alarm.acknowledged:
        return Row(cells, "white", _UNACKNOWLEDGED_GROUND)
    return Row(cells, FADED if not alarm.lasting else ALERT if alarm.kind is AlarmKind.OBJECT else NOTABLE)


class AlarmPane(TablePane):
    requested = Signal(object)
    """An Acknowledge or a ClearAlarms."""
    element_chosen = Signal(str)

    def __init__(self, *, read_only: bool = False) -> None:
        columns = {
            _("Time"): "00:00:00",
            _("Seen"): "✓  " + max(_("acknowledged"), _("NEW"), key=len),
            _("State"): "○ " + max(_("ended"), _("lasts"), key=len),
            _("Kind"): _("operating"),
            _("Alarm"): "",
        }
        super().__init__(_("Alarms"), columns, wraps=True)
        self.alarms: list[Alarm] = []
        self.sound_label = plain_label("failure", wrap=True)
        self.acknowledge_button = QPushButton(_("Acknowledge"))
        self.clear_button = QPushButton(_("Remove ended"))
        self.acknowledge_button.clicked.connect(self.acknowledge)
        self.clear_button.clicked.connect(self.remove_ended)
        self.title_row.addWidget(self.sound_label, 1)
        for button in (self.acknowledge_button, self.clear_button):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.setEnabled(False)
            self.title_row.addWidget(button)
            if read_only:
                button.hide()
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.clicked.connect(self._choose)
        self.table.doubleClicked.connect(lambda index: self._acknowledge(self.alarms[index.row()]))

    def show_alarms(self, alarms: Sequence[Alarm]) -> None:
        """They are given in their order."""
        if list(alarms) == self.alarms:
            return
        chosen, self.alarms = self._chosen(), list(alarms)
        self._replace_rows([_row(each) for each in alarms])
        for row, each in enumerate(alarms):
            if chosen and each.key == chosen.key and each.acknowledged is chosen.acknowledged:
                self.table.selectRow(row)
        self.acknowledge_button.setEnabled(any(not each.acknowledged for each in alarms))
        self.clear_button.setEnabled(any(each.acknowledged and not each.lasting for each in alarms))

    def show_sound(self, *, available: bool) -> None:
        self.sound_label.setText("" if available else _("Sound is off: there is no sound device."))

    def acknowledge(self) -> None:
        """One at a time (§7.4): the chosen one, or else the first."""
        waiting = (each for each in (self._chosen(), *self.alarms) if each and not each.acknowledged)
        if alarm := next(waiting, None):
            self._acknowledge(alarm)

    def remove_ended(self) -> None:
        self.requested.emit(ClearAlarms())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.table.currentIndex().isValid():
            self._choose(self.table.currentIndex())
        else:
            super().keyPressEvent(event)

    def _changes_to_fit(self) -> Sequence[SignalInstance]:
        return ()

    def _replace_rows(self, rows: Sequence[Row]) -> None:
        """Only new rows are measured. Qt would measure all of them, three times over."""
        heights = {row: self.table.rowHeight(index) for index, row in enumerate(self.model.rows)}
        self.model.replace(rows)
        for index, row in enumerate(rows):
            if row in heights:
                self.table.setRowHeight(index, heights[row])
            else:
                self.table.resizeRowToContents(index)

    def _acknowledge(self, alarm: Alarm) -> None:
        self.requested.emit(Acknowledge(alarm.key, alarm.serial))

    def _chosen(self) -> Alarm | None:
        return next((self.alarms[each.row()] for each in self.table.selectionModel().selectedRows()), None)

    def _choose(self, index: QModelIndex) -> None:
        self.element_chosen.emit(self.alarms[index.row()].subject)
