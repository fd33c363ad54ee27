"""The newest events, apart from the alarms. Diagnostics show only on request (Ie-104 §7.12)."""

from collections import deque
from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from nastawnia.app.desk import Desk
from nastawnia.app.workstation.table_pane import ALERT, FADED, NORMAL, NOTABLE, Row, TablePane, clock_text
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.language import _

KEPT_IN_VIEW = 3_000
"""Some hours of work. The recorder's window has the rest."""

_DIAGNOSTIC = (EventKind.SECTION, EventKind.POINT)
_COLOURS = {
    EventKind.SPECIAL: NOTABLE,
    EventKind.REFUSED: ALERT,
    EventKind.FAULT: ALERT,
    EventKind.INCIDENT: ALERT,
    **dict.fromkeys(_DIAGNOSTIC, FADED),
}


class InformationPane(TablePane):
    def __init__(self, desk: Desk) -> None:
        super().__init__(_("Information"), {_("Time"): "00:00:00", _("Event"): ""})
        self._desk = desk
        self._events: deque[Event] = deque(maxlen=KEPT_IN_VIEW)
        self.failure = plain_label("failure", wrap=True)
        self.diagnostics_box = QCheckBox(_("With diagnostics"))
        self.diagnostics_box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.diagnostics_box.toggled.connect(lambda: self.model.replace(self._rows(self._events)))
        self.title_row.addWidget(self.failure, 1)
        self.title_row.addWidget(self.diagnostics_box)
        self._following = True
        bar = self.table.verticalScrollBar()
        bar.actionTriggered.connect(self._note_scrolling)
        bar.rangeChanged.connect(self._follow)
        desk.event_listeners.append(self._add)

    def refresh(self) -> None:
        unwritten = self._desk.unrecorded
        words = _("The newest events are not recorded yet: {count}.").format(count=unwritten)
        self.failure.setText(words if unwritten else "")

    def _note_scrolling(self) -> None:
        bar = self.table.verticalScrollBar()
        self._following = bar.sliderPosition() >= bar.maximum()

    def _follow(self) -> None:
        if self._following:
            bar = self.table.verticalScrollBar()
            bar.setValue(bar.maximum())

    def _rows(self, events: Iterable[Event]) -> list[Row]:
        hidden = (EventKind.ALARM, *(() if self.diagnostics_box.isChecked() else _DIAGNOSTIC))
        return [
            Row((clock_text(each.time, seconds=True), str(each.message)), _COLOURS.get(each.kind, NORMAL))
            for each in events
            if each.kind not in hidden
        ]

    def _add(self, events: list[Event]) -> None:
        self._events += events
        self.model.append(self._rows(events))
        if len(self.model.rows) > KEPT_IN_VIEW:
            self.model.drop_first(len(self.model.rows) - KEPT_IN_VIEW * 9 // 10)
        self.refresh()
