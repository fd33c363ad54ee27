"""The row of filters over the recorder's records (Ie-104 §13.16, §7.12)."""

import re
from datetime import date, datetime, time, timedelta

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QWidget

from nastawnia.interlocking.events import EventKind as Kind
from nastawnia.interlocking.recorder.reading import Query, RecordedShift
from nastawnia.interlocking.recorder.signed_text import printable
from nastawnia.language import N_, _

_COMMANDS = (Kind.COMMAND, Kind.SPECIAL, Kind.REFUSED, Kind.AUTOMATION)
GROUPS: dict[str, tuple[Kind, ...] | None] = {
    N_("All events"): None,
    N_("Mandatory (Ie-104 §13.10)"): (
        Kind.DUTY,
        *_COMMANDS,
        Kind.SIGNAL,
        Kind.SECTION,
        Kind.FAULT,
        Kind.CROSSING,
    ),
    N_("Commands"): _COMMANDS,
    N_("Special commands"): (Kind.SPECIAL,),
    N_("Alarms"): (Kind.ALARM,),
    N_("Faults"): (Kind.FAULT, Kind.INCIDENT),
    N_("Information"): (
        Kind.DUTY,
        Kind.ROUTE,
        Kind.SIGNAL,
        Kind.BLOCK,
        Kind.CROSSING,
        Kind.TRAIN,
        Kind.GROUND,
    ),
    N_("Calls and paperwork"): (Kind.CALL, Kind.PAPER),
    N_("Diagnostics"): (Kind.POINT, Kind.SECTION, Kind.POWER),
}

_TYPING_PAUSE = 200
_DAY = 86_400_000
_MOMENT = re.compile(
    r"(?:(?P<iso>\d{4}-\d\d?-\d\d?)|(?P<polish>\d\d?\.\d\d?\.\d{4}))?[ T]*"
    r"(?P<clock>(?<!\d)\d\d?(?:[:.]\d\d){0,2})?"
)


def _start(shift: RecordedShift) -> datetime:
    return shift.midnight + timedelta(milliseconds=shift.begins)


def _period(text: str, shift: RecordedShift | None) -> tuple[datetime, datetime]:
    """The first and the last moment of the day, hour, minute or second that the text names."""
    found = _MOMENT.fullmatch(text)
    if not found or not any(found.groups()):
        raise ValueError(text)
    clock = [int(each) for each in re.findall(r"\d+", found["clock"] or "")]
    length = timedelta(seconds=(86_400, 3_600, 60, 1)[len(clock)], milliseconds=-1)
    hour, minute, second = (*clock, 0, 0, 0)[:3]
    if found["iso"] or found["polish"]:
        parts = found["iso"].split("-") if found["iso"] else found["polish"].split(".")[::-1]
        first = datetime.combine(date(*map(int, parts)), time(hour, minute, second))
    else:
        first = datetime.combine(_start(shift) if shift else date.today(), time(hour, minute, second))
        # In a night shift, 02:00 is the next morning.
        if shift and first + length < _start(shift) and shift.ends // _DAY > shift.begins // _DAY:
            first += timedelta(days=1)
    return first, first + length


class LogFilters(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.shifts: list[RecordedShift] = []
        self.shift_id: int | None = None
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE)
        self._pause.timeout.connect(self.changed)
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self.search = self._field(_("Search"), _("Words that must all occur (Ctrl+F)"), 3)
        self.group = self._choice(_("Kind"), 20)
        self.group.addItems([_(name) for name in GROUPS])
        self.group.currentIndexChanged.connect(self._announce)
        self.shift = self._choice(_("Shift"), 22)
        self.shift.addItem(_("All shifts"))
        self.shift.currentIndexChanged.connect(self._choose_shift)
        self.element = self._field(_("Element"), _("The name of an element, a route or a train"), 1)
        self.since = self._field(_("From time"), _time_hint(), 2)
        self.until = self._field(_("To time"), _time_hint(), 2)

    def _field(self, name: str, hint: str, stretch: int) -> QLineEdit:
        field = QLineEdit(placeholderText=name)
        field.setAccessibleName(name)
        field.setToolTip(hint)
        field.setStyleSheet("QLineEdit { font-size: 13px; padding: 3px; }")
        field.textChanged.connect(self._wait_for_more)
        field.returnPressed.connect(self._announce)
        self._row.addWidget(field, stretch)
        return field

    def _choice(self, name: str, letters: int) -> QComboBox:
        choice = QComboBox()
        choice.setAccessibleName(name)
        choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        choice.setMinimumContentsLength(letters)
        choice.setMinimumWidth(110)
        self._row.addWidget(choice)
        return choice

    def _wait_for_more(self) -> None:
        self._pause.start()

    def _announce(self) -> None:
        self._pause.stop()
        self.changed.emit()

    def _choose_shift(self) -> None:
        self.shift_id = self.shift.currentData()
        self._announce()

    def offer(self, shifts: list[RecordedShift], chosen: int | None) -> None:
        """Announces nothing."""
        is_same = [(each.id, each.begins) for each in shifts] == [
            (each.id, each.begins) for each in self.shifts
        ]
        self.shifts, self.shift_id = shifts, chosen
        self.shift.blockSignals(True)
        if not is_same:
            self.shift.clear()
            self.shift.addItem(_("All shifts"))
            for each in shifts:
                name = f"{each.id}. {printable(each.station)}, {_start(each):%Y-%m-%d %H:%M}"
                self.shift.addItem(name, each.id)
        if chosen is None or not is_same or self.shift.currentData() != chosen:
            self.shift.setCurrentIndex(0 if chosen is None else self.shift.findData(chosen))
        self.shift.blockSignals(False)

    def shift_at(self, moment: datetime) -> int:
        """The shift shown, or else the newest that had begun by then."""
        return self.shift_id or max((each.id for each in self.shifts if _start(each) <= moment), default=0)

    def query(self) -> tuple[Query, str]:
        """Also what is wrong with a time, which is then left out."""
        shift = next((each for each in self.shifts[::-1] if self.shift_id in (None, each.id)), None)
        limits: list[datetime | None] = [None, None]
        problem = ""
        for end, field in enumerate((self.since, self.until)):
            if text := field.text().strip():
                try:
                    limits[end] = _period(text, shift)[end]
                except (ValueError, OverflowError):
                    problem = f"{field.placeholderText()}: {_time_hint()}"
        kinds = list(GROUPS.values())[self.group.currentIndex()]
        query = Query(
            shift=self.shift_id,
            kinds=None if kinds is None else frozenset(kinds),
            since=limits[0],
            until=limits[1],
            element=self.element.text().strip(),
            search=self.search.text().strip(),
        )
        return query, problem


def _time_hint() -> str:
    return _("type a time as 06:30, 06:30:15 or 2026-12-20 06:30")
