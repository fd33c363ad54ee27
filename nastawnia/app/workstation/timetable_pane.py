"""The shift's trains, with where each is and how late."""

from PySide6.QtWidgets import QAbstractItemView

from nastawnia.app.workstation.table_pane import ALERT, FADED, NORMAL, NOTABLE, Row, TablePane, clock_text
from nastawnia.interlocking.layout.elements import Line
from nastawnia.language import _
from nastawnia.simulation.punctuality import delay
from nastawnia.simulation.world import Run, World


class TimetablePane(TablePane):
    def __init__(self, world: World) -> None:
        self._world = world
        self._places = {line.name: _place(line) for line in world.layout.all(Line)}
        widest = max(self._places.values(), key=len, default="")[:18]
        super().__init__(
            _("Timetable"),
            {
                _("Train"): "TM 000000",
                _("From"): widest,
                _("To"): widest,
                _("Track"): "2 → 1",
                _("Arr."): "00:00",
                _("Dep."): "00:00",
                _("Delay"): "+00",
                _("State"): "",
            },
        )
        self._first_unfinished = 0

    def refresh(self) -> None:
        runs = list(self._world.runs.values())
        self.model.update([self._row(run) for run in runs])
        first = next((index for index, run in enumerate(runs) if run.left_by is None), 0)
        if first != self._first_unfinished:
            self._first_unfinished = first
            self.table.scrollTo(
                self.model.index(max(first - 1, 0), 0), QAbstractItemView.ScrollHint.PositionAtTop
            )

    def _row(self, run: Run) -> Row:
        service = run.service
        late = delay(run, self._world.now)
        minutes = (late or 0) // 60_000
        state, colour = self._state(run)
        tracks = dict.fromkeys(filter(None, (service.track, run.track)))
        cells = (
            f"{service.category} {service.number}".strip(),
            self._places[service.origin],
            self._places.get(service.destination or "", ""),
            " → ".join(tracks),
            clock_text(service.arrival) or ("|" if late is not None else ""),
            clock_text(service.departure),
            f"+{minutes}" if minutes else "0" if late is not None and run.started is not None else "",
            state,
        )
        return Row(cells, NOTABLE if minutes and colour == NORMAL else colour)

    def _state(self, run: Run) -> tuple[str, str]:
        service = run.service
        if run.left_by is not None and service.destination in (None, run.left_by):
            return _("gone"), FADED
        if run.left_by is not None:
            return _("sent the wrong way, onto line {line}").format(line=run.left_by), ALERT
        train = self._world.trains.get(service.number)
        if train is None:
            overdue = self._world.now > run.planned_start + 30_000
            return _("still at the neighbour") if overdue else "", NORMAL
        if train.wrecked:
            return _("wrecked"), ALERT
        if train.overran:
            return _("past {signal} at Stop; needs Sz there").format(signal=train.overran), ALERT
        if train.held_at:
            return _("held at {signal}").format(signal=train.held_at), NOTABLE
        if run.departed is not None:
            return _("departed"), NORMAL
        return _("approaching") if run.arrived is None else _("at its stop"), NORMAL


def _place(line: Line) -> str:
    return line.name if line.neighbour == line.name else f"{line.neighbour} ({line.name})"
