"""The newest events of the recorder, under the picture (Ie-104 §13.11)."""

from nastawnia.app.desk import Desk
from nastawnia.app.workstation.table_pane import ALERT, FADED, NORMAL, NOTABLE, Row, TablePane, clock_text
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.language import _

KEPT_IN_VIEW = 20_000

_COLOURS = {
    EventKind.SPECIAL: NOTABLE,
    EventKind.REFUSED: ALERT,
    EventKind.FAULT: ALERT,
    EventKind.INCIDENT: ALERT,
    EventKind.SECTION: FADED,
    EventKind.POINT: FADED,
}


class RecorderPane(TablePane):
    def __init__(self, desk: Desk) -> None:
        super().__init__(_("Event recorder"), {_("Time"): "00:00:00", _("Event"): ""})
        self._desk = desk
        self.failure = plain_label("failure", wrap=True)
        self.title_row.addWidget(self.failure, 1)
        self._following = True
        bar = self.table.verticalScrollBar()
        bar.actionTriggered.connect(self._note_scrolling)
        bar.rangeChanged.connect(self._follow)
        desk.event_listeners.append(self._add)

    def _note_scrolling(self) -> None:
        bar = self.table.verticalScrollBar()
        self._following = bar.sliderPosition() >= bar.maximum()

    def _follow(self) -> None:
        if self._following:
            bar = self.table.verticalScrollBar()
            bar.setValue(bar.maximum())

    def _add(self, events: list[Event]) -> None:
        self.model.append(
            [
                Row((clock_text(each.time, seconds=True), str(each.message)), _COLOURS.get(each.kind, NORMAL))
                for each in events
            ]
        )
        if len(self.model.rows) > KEPT_IN_VIEW:
            self.model.drop_first(len(self.model.rows) - KEPT_IN_VIEW * 9 // 10)
        if (recorder := self._desk.recorder) and recorder.failure:
            self.failure.setText(str(recorder.failure))
        elif recorder:
            self.failure.clear()
