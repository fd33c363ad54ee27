"""Sample alarms to raise, end and acknowledge, with the workstation's own list and sound (Ie-104 §7)."""

from collections.abc import Callable
from datetime import datetime
from functools import partial

from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from nastawnia.app.catalogue.trial import heading
from nastawnia.app.link import Clock
from nastawnia.app.seat_alarms import LOUD_AFTER, Loudness, SeatAlarms
from nastawnia.app.sound import Sound
from nastawnia.app.workstation.alarm_pane import AlarmPane
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.alarms.listing import AlarmKind, AlarmList
from nastawnia.interlocking.commands.entry import Acknowledge, ClearAlarms
from nastawnia.interlocking.statuses import Update
from nastawnia.language import N_, Message, _

_SAMPLES = {
    AlarmKind.OBJECT: (
        N_("Object alarms: the equipment can do less"),
        (
            N_("Point 1 is trailed"),
            N_("The Stop lamp of signal A has failed"),
            N_("The mains supply has failed"),
        ),
    ),
    AlarmKind.OPERATING: (
        N_("Operating alarms: you have something to do"),
        (N_("Lipnik asks for the line"), N_("Another seat asks for control")),
    ),
}
_RULES = (
    N_("Tick a cause to raise its alarm, and clear the tick to end it."),
    N_(
        "§7.5: each alarm has two markers, for whether it is acknowledged and whether it lasts. "
        "The unacknowledged come first, then those that last, then those that have ended."
    ),
    N_(
        "§7.4: alarms are acknowledged one by one. An operating alarm goes by itself "
        "once you have done what it asks."
    ),
    N_("§7.6: it sounds while any alarm is unacknowledged, quietly at first and loudly after a minute."),
    N_("§7.7: one command removes all that are both acknowledged and ended."),
)
_SOUNDS = {
    Loudness.SILENT: N_("Sound: silent"),
    Loudness.QUIET: N_("Sound: quiet"),
    Loudness.LOUD: N_("Sound: loud"),
}


class AlarmsPage(QWidget):
    def __init__(self, clock: Clock, make_sound: Callable[[], Sound]) -> None:
        super().__init__()
        self.sound: Sound | None = None
        self._make_sound = make_sound
        self._skipped = 0
        self._list = AlarmList()
        self._seat = SeatAlarms(lambda: clock() + self._skipped, recorded=lambda _words: None)
        self.causes: list[QCheckBox] = []
        self.loudness = plain_label("words")
        self.skip_button = QPushButton(_("Let a minute pass"))
        self.pane = AlarmPane()
        left, row = QVBoxLayout(), QHBoxLayout(self)
        row.addLayout(left, 2)
        row.addWidget(self.pane, 3)
        for kind, (title, samples) in _SAMPLES.items():
            left.addWidget(heading(_(title)))
            for words in samples:
                self.causes.append(box := QCheckBox(_(words)))
                box.toggled.connect(partial(self._set_cause, kind, words))
                left.addWidget(box)
            left.addSpacing(10)
        rules = plain_label(wrap=True)
        rules.setText("\n\n".join(map(_, _RULES)))
        for widget in (self.loudness, self.skip_button, rules):
            left.addWidget(widget)
        left.addStretch()
        self.setFocusProxy(self.causes[0])
        self.skip_button.clicked.connect(self._skip)
        self.pane.requested.connect(self._take)
        self._show()

    def refresh(self, _phase: int = 0) -> None:
        loudness = self._seat.loudness()
        self.loudness.setText(_(_SOUNDS[loudness]))
        self.skip_button.setEnabled(loudness is Loudness.QUIET)
        # The device is opened only for someone who tries the alarms.
        if self.sound is None and loudness is not Loudness.SILENT:
            self.sound = self._make_sound()
        if self.sound:
            self.sound.play(loudness)
            self.pane.show_sound(available=self.sound.is_available)

    def close_sound(self) -> None:
        if self.sound:
            self.sound.close()

    def _set_cause(self, kind: AlarmKind, words: str, lasting: bool) -> None:
        if lasting:
            now = datetime.now()
            self._list.begin(
                words, kind, "", Message(words), ((now.hour * 60 + now.minute) * 60 + now.second) * 1000
            )
        else:
            self._list.end(words)
        self._show()

    def _take(self, request: Acknowledge | ClearAlarms) -> None:
        if isinstance(request, Acknowledge):
            self._list.acknowledge(request.key, request.serial)
        else:
            self._list.remove_finished()
        self._show()

    def _skip(self) -> None:
        self._skipped += LOUD_AFTER
        self.refresh()

    def _show(self) -> None:
        self._seat.receive(Update(0, alarms=tuple(self._list.alarms.values())))
        self.pane.show_alarms(self._seat.listed())
        self.refresh()
