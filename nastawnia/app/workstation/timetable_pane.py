"""The shift's trains, a row for each call, with where each is and how late."""

from functools import lru_cache

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView

from nastawnia.app.workstation.table_pane import ALERT, FADED, NORMAL, NOTABLE, Row, TablePane, clock_text
from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.timetable import Call, Service
from nastawnia.language import _
from nastawnia.simulation.punctuality import delay
from nastawnia.simulation.world import Run, Train, Visit, World

_FAR_AHEAD = 15 * 60_000
"""A row whose train has not set off, and is due later than this, cannot change yet."""
ELECTRIC, DANGEROUS = "\N{GREEK SMALL LETTER KOPPA}", "\N{BLACK DIAMOND}"
"""A flash and a placard, from letters that no system turns into coloured pictures."""


class TimetablePane(TablePane):
    train_chosen = Signal(str, QPoint)
    """Its present number, and the place on the screen."""

    def __init__(self, world: World) -> None:
        self._world = world
        layout = world.layout
        self._places = {line.name: _place(layout, line) for line in layout.all(Line) if line.far is None}
        widest = max(self._places.values(), key=len, default="")[:18]
        marks = max((_marks(each.service) for each in world.runs.values()), key=len, default="")
        super().__init__(
            _("Timetable"),
            {
                _("Train"): f"TM 000000 {marks}".strip(),
                _("From"): widest,
                _("To"): widest,
                _("Track"): "Www:2 → 1" if layout.is_area else "2 → 1",
                _("Arr."): "00:00",
                _("Dep."): "00:00",
                _("Delay"): "+00",
                _("State"): "",
            },
        )
        self._lines: list[tuple[Run, int]] = []
        self._runs_listed = 0
        self._unsettled: list[int] = []
        """The rows that may yet change."""
        self._first_unfinished = 0
        self._kept_to: tuple[frozenset[str], int] | None = None
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._choose_train)

    def refresh(self) -> None:
        self._list_new_runs()
        model, now = self.model, self._world.now
        self._unsettled += range(len(model.rows), len(self._lines))
        model.append([self._row(*each) for each in self._lines[len(model.rows) :]])
        for index in self._unsettled:
            run, call = self._lines[index]
            if run.started is not None or run.planned_start < now + _FAR_AHEAD:
                model.put(index, self._row(run, call))
        self._unsettled = [index for index in self._unsettled if not self._lines[index][0].is_over]
        first = next((index for index in self._unsettled if model.rows[index].colour != FADED), 0)
        if first != self._first_unfinished:
            self._first_unfinished = first
            self.table.scrollTo(
                self.model.index(max(first - 1, 0), 0), QAbstractItemView.ScrollHint.PositionAtTop
            )

    def keep_to(self, posts: frozenset[str]) -> None:
        """Only the calls at these, or with none, all."""
        if self._kept_to != (posts, len(self.model.rows)):
            self._kept_to = posts, len(self.model.rows)
            for row, (run, index) in enumerate(self._lines):
                calls = run.service.calls
                self.table.setRowHidden(row, bool(posts and calls) and calls[index].post not in posts)

    def begin_again(self) -> None:
        """The world has become another shift's."""
        self._clear()
        self.refresh()

    def _clear(self) -> None:
        self._lines, self._runs_listed, self._unsettled = [], 0, []
        self.model.replace([])

    def _list_new_runs(self) -> None:
        runs = self._world.runs.values()
        if len(runs) < self._runs_listed:
            # A class's host has gone back to its autosave.
            self._clear()
        known = {id(run) for run, _ in self._lines} if self._runs_listed else set()
        if len(runs) == self._runs_listed and all(
            id(self._world.runs[each]) in known for each in self._world.trains
        ):
            return
        self._runs_listed = len(runs)
        lines: list[tuple[int, int, Run, int]] = []
        detached_at: dict[str | None, int] = {}
        for run in sorted(runs, key=lambda each: each.service.origin is None):
            due = detached_at.get(run.service.number, 0)
            for index, call in enumerate(run.service.calls or [Call()]) if id(run) not in known else ():
                due = detached_at[call.detach] = due if call.due is None else call.due
                lines.append((due, len(lines), run, index))
        self._lines += [(run, index) for _, _, run, index in sorted(lines)]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.table.currentIndex().isValid():
            self._choose_train(self.table.visualRect(self.table.currentIndex()).center())
        else:
            super().keyPressEvent(event)

    def _choose_train(self, spot: QPoint) -> None:
        if (row := self.table.rowAt(spot.y())) >= 0:
            self.train_chosen.emit(self._lines[row][0].number, self.table.viewport().mapToGlobal(spot))

    def _row(self, run: Run, index: int) -> Row:
        service, layout = run.service, self._world.layout
        call, visit = (service.calls[index], run.visits[index]) if service.calls else (Call(), Visit())
        late = delay(run, index, self._world.now) if service.calls else None
        minutes = (late or 0) // 60_000
        state, colour = self._state(run, index, visit)
        planned = call.track or call.post
        taken = visit.track if visit.track != layout.local(planned) and call.section else None
        number = next(
            (each.number for each in reversed(service.calls[:index]) if each.number), service.number
        )
        cells = (
            f"{service.category} {number if service.calls else run.number} {_marks(service)}".strip(),
            self._places.get(service.origin or "", ""),
            self._places.get(service.destination or "", ""),
            " → ".join(filter(None, (planned or visit.track, taken))),
            clock_text(call.arrival) if call.stops else "|",
            clock_text(call.departure),
            f"+{minutes}"
            if minutes
            else "0"
            if late is not None and run.started is not None and index <= run.call
            else "",
            "; ".join(
                filter(
                    None, (state, *([] if colour == FADED else (*_work(call), *_load(service), service.note)))
                )
            ),
        )
        return Row(tuple(map(_shared, cells)), NOTABLE if minutes and colour == NORMAL else colour)

    def _state(self, run: Run, index: int, visit: Visit) -> tuple[str, str]:
        service, train = run.service, self._world.trains.get(run.service.number)
        is_last = index >= len(service.calls) - 1
        if run.left_by is not None and service.destination not in (None, run.left_by) and is_last:
            return _("sent the wrong way, onto line {line}").format(line=run.left_by), ALERT
        if run.joined is not None and visit.departed is None:
            return _("coupled into {number}").format(number=run.joined), FADED
        if run.is_over or (visit.departed is not None and not is_last):
            return _("gone"), FADED
        if train is None:
            overdue = (
                service.origin is not None and index == 0 and self._world.now > run.planned_start + 30_000
            )
            return _("still at the neighbour") if overdue else "", NORMAL
        current = run.call if train.stay is None or train.stay.visit is None else train.stay.visit
        return (
            _whereabouts(train, visit)
            if index == min(current, max(len(service.calls) - 1, 0))
            else ("", NORMAL)
        )


@lru_cache(maxsize=512)
def _shared(text: str) -> str:
    """A timetable of days has thousands of rows, and few different texts. `intern` would swell its table."""
    return text


def _whereabouts(train: Train, visit: Visit) -> tuple[str, str]:
    if train.wrecked:
        return _("wrecked"), ALERT
    if train.overran:
        return _("past {signal} at Stop; needs Sz there").format(signal=train.overran), ALERT
    if train.stay and train.stay.parked:
        return _("stabled"), FADED
    if train.held_at:
        return _("held at {signal}").format(signal=train.held_at), NOTABLE
    if train.shunting and not train.stay:
        return _("shunting"), NORMAL
    if visit.departed is not None:
        return _("departed"), NORMAL
    return _("approaching") if visit.arrived is None else _("at its stop"), NORMAL


def _marks(service: Service) -> str:
    return ELECTRIC * service.electric + DANGEROUS * service.dangerous


def _load(service: Service) -> list[str]:
    return [_("dangerous goods")] * service.dangerous + [_("electric")] * service.electric


def _work(call: Call) -> list[str]:
    tasks = (
        (call.shunt, _("gets here by shunting")),
        (call.couple, _("couples to {number}").format(number=call.couple)),
        (call.detach, _("leaves {number} behind").format(number=call.detach)),
        (call.reverse, _("reverses")),
        (call.number, _("becomes {number}").format(number=call.number)),
    )
    return [words for wanted, words in tasks if wanted]


def _place(layout: Layout, line: Line) -> str:
    return (
        line.name
        if line.neighbour == layout.local(line.name)
        else f"{line.neighbour} ({layout.local(line.name)})"
    )
