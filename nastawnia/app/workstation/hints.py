"""Hints that take a newcomer through the first train of any timetable."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from nastawnia.app.desk import Desk
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.layout.elements import BlockType, Direction, Line
from nastawnia.interlocking.routes.journeys import first_signal, journey
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import BlockStage, BlockStatus, Proof, SignalStatus
from nastawnia.interlocking.timetable import Service
from nastawnia.language import _
from nastawnia.simulation.driver import speed_allowed_by
from nastawnia.simulation.world import Run


class Guide:
    """Says what one train needs next, going by where it is and what the screen shows."""

    def __init__(self, desk: Desk, run: Run) -> None:
        self._run, self._screen, self._station = run, desk.seat.screen, desk.seat.station
        self._world, self._origin = desk.shift.world, run.service.origin or ""

    def hint(self) -> str | None:
        """None once there is no more to do."""
        if not self._screen.is_live:
            return _(
                "White means that nothing is known: the link is lost. "
                "Repair it in the instructor's window (Ctrl+I)."
            )
        service = self._run.service
        words = {
            "number": service.number,
            "line": self._origin,
            "neighbour": self._neighbour(self._origin),
        }
        block = self._block(self._origin)
        if block and self._run.started is None and block.stage is BlockStage.NEUTRAL:
            return _(
                "You are the dispatcher. {neighbour} will soon offer train {number}: watch arrow {line}."
            ).format(**words)
        if (
            block
            and self._run.started is None
            and (block.direction, block.stage) == (Direction.IN, BlockStage.REQUESTED)
        ):
            return _(
                "{neighbour} asks for the line, so arrow {line} flashes. "
                "Right-click it and choose Pzk to accept train {number}."
            ).format(**words)
        if block and block.arrival is Proof.PROVED:
            return _(
                "Train {number} is in, and the Ko lamp is green. "
                "Right-click arrow {line} and choose Ko to free the line."
            ).format(**words)
        if route_hint := self._route_hint():
            return route_hint
        if self._run.left_by is None:
            return _(
                "The way is set for train {number}. Red track shows where it is. "
                "The box beside the clock speeds time up."
            ).format(**words)
        return None

    def _block(self, line: str) -> BlockStatus | None:
        has_block = self._station.layout.get(line, Line).block is not BlockType.NONE
        return self._screen.status(line, BlockStatus) if has_block else None

    def _neighbour(self, line: str) -> str:
        return self._station.layout.get(line, Line).neighbour

    def _signal_at_stop(self) -> str | None:
        """The first one on the train's way."""
        layout, service = self._station.layout, self._run.service
        train = self._world.trains.get(service.number)
        head = train.steps[-1] if train else layout.leave(self._origin, "end")
        for signal in filter(None, map(layout.train_signal_at, layout.walk(head, self._screen.position))):
            status = self._screen.status(signal.name, SignalStatus)
            if status and signal.starts_train_routes and speed_allowed_by(status.aspect) == 0:
                return signal.name
        return None

    def _route_hint(self) -> str | None:
        start, destination = self._signal_at_stop(), self._run.service.destination
        if start is None or destination is None or self._run.left_by is not None:
            return None
        calls = self._run.service.calls[self._run.call :]
        routes = journey(self._station, start, calls, destination) or journey(
            self._station, start, (), destination
        )
        if not routes:
            return None
        route = routes[0]
        words = {"start": start, "end": route.end, "number": self._run.service.number}
        if route.line is None:
            return _("Set the route for train {number}: click signal {start}, then signal {end}.").format(
                **words
            )
        block = self._block(route.line)
        words["neighbour"] = self._neighbour(route.line)
        if block and block.direction is not Direction.OUT:
            return _(
                "Train {number} goes on to {neighbour}. "
                "Right-click arrow {end} and choose Wbl to ask for that line."
            ).format(**words)
        if block and block.stage is BlockStage.SIGNALLED:
            return _(
                "The block allows one exit signal only. Give SZ at signal {start}, then dPo at arrow {end}."
            ).format(**words)
        if block and block.stage is BlockStage.REQUESTED:
            return _("Arrow {end} flashes until {neighbour} gives you the line.").format(**words)
        return _(
            "The line is yours. Set the exit route: click signal {start}, then {end} at the end of the line."
        ).format(**words)


def _is_simple(station: Station, service: Service) -> bool:
    """The hints know only a lone station between Eap blocks, with no crossing or subordinate box."""
    layout = station.layout
    routes = journey(
        station, first_signal(layout, service.origin or "") or "", service.calls, service.destination
    )
    blocks = {layout.get(line, Line).block for line in (service.origin, service.destination) if line}
    plain = routes and routes[-1].line and not any(route.roads or route.warrants for route in routes)
    return bool(plain) and not layout.is_area and blocks <= {BlockType.EAP, BlockType.NONE}


def _general_hint(desk: Desk) -> str:
    """Where no train can be guided."""
    if not any(run.service.origin and not run.is_over for run in desk.shift.world.runs.values()):
        none_due = _("No train is due. Send one from the instructor's window (Ctrl+I).")
        return f"{none_due} {_('The Station menu can generate traffic.')}"
    sentences = [_("Right-click anything for its commands.")]
    if not desk.shift.interlocking.state.automation.signals:
        sentences.append(_("To watch the trains being worked first, type ANP."))
    if desk.seat.station.layout.is_area:
        sentences.append(_("Ctrl+1, Ctrl+2… enlarge one post, and Ctrl+0 shows them all."))
    return " ".join(sentences)


class HintBar(QFrame):
    shown = Signal()
    finished = Signal()
    """The newcomer has dismissed the hints, or needs no more."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.setObjectName("hint")
        self._desk = desk
        self._guide: Guide | None = None
        self.text = plain_label(wrap=True)
        self.dismiss_button = QPushButton(_("Hide the hints"))
        self.dismiss_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.dismiss_button.clicked.connect(self._finish)
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 6, 8, 6)
        row.addWidget(self.text, 1)
        row.addWidget(self.dismiss_button)
        self.hide()

    def start(self) -> None:
        """Guide the next train that has yet to set off."""
        runs = self._desk.shift.world.runs.values()
        due = [run for run in runs if run.started is None and run.service.origin]
        run = next((run for run in due[:1] if _is_simple(self._desk.seat.station, run.service)), None)
        self._guide = Guide(self._desk, run) if run else None
        self.show()
        self.shown.emit()
        self.refresh()

    def refresh(self) -> None:
        if self.isHidden():
            return
        if hint := self._guide.hint() if self._guide else _general_hint(self._desk):
            self.text.setText(hint)
        else:
            self._finish()

    def _finish(self) -> None:
        self._guide = None
        self.hide()
        self.finished.emit()
