"""What the screen shows, worked out from nothing but the updates that it has been sent."""

from collections.abc import Iterable
from copy import copy
from typing import NamedTuple, Self, TypeVar

from attrs import evolve, frozen

from nastawnia.interlocking.layout.elements import (
    BlockType,
    Buffer,
    Derailer,
    Line,
    Point,
    Position,
    ShuntEnd,
    Signal,
)
from nastawnia.interlocking.layout.graph import Layout, Track
from nastawnia.interlocking.statuses import (
    STATION,
    BlockStatus,
    Occupancy,
    PendingCommand,
    PointStatus,
    Proof,
    SectionStatus,
    SignalStatus,
    Status,
    Update,
)
from nastawnia.symbology import priorities
from nastawnia.symbology.colours import RED, UNLIT, YELLOW, Colour, Look
from nastawnia.symbology.priorities import TrackState, winner
from nastawnia.symbology.travelled import travelled_tracks

S = TypeVar("S", bound=Status)

SILENCE_LIMIT = 2_000
"""Milliseconds without a heartbeat after which nothing is known (Ie-104 §4.11.5, §4.16)."""

SYMBOL, MARK, TRAIN, NOTE = "symbol", "mark", "train", "note"
FRAME = "frame"


class Paint(NamedTuple):
    """How one piece of a symbol is to be drawn."""

    look: Look
    form: str = ""
    """Which of its shapes the piece takes, or its text."""
    words: str = ""
    """The state that gave it this colour."""
    other_form: str = ""
    """Takes turns with `form`, a second each."""

    def form_in(self, phase: int) -> str:
        return self.other_form if self.other_form and phase >= 2 else self.form


Paints = dict[str | int, Paint]
"""By piece; a section's tracks go by their index."""


@frozen
class Selection:
    """The command that is being entered."""

    addresses: tuple[str, ...] = ()
    offered: tuple[str, ...] = ()
    path: tuple[int, ...] = ()


class Screen:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.beat = 0
        self.pending: PendingCommand | None = None
        self.selection = Selection()
        self._shows_flank_signals = False
        self._statuses: dict[str, Status] = {}
        self._last_heard: int | None = None
        self._changed = dict.fromkeys((STATION, *layout.names()))

    @property
    def is_live(self) -> bool:
        return self._last_heard is not None

    @property
    def background(self) -> Colour:
        return Colour.BLACK if self.pending is None else Colour.DIM_GREY

    def receive(self, update: Update, wall: int) -> None:
        if not self.is_live:
            self._change_all()
        self._last_heard, self.beat = wall, update.beat
        self._set_pending(update.pending)
        for status in update.statuses:
            self._statuses[status.name] = status
            self._change([status.name])
            if isinstance(status, PointStatus):
                self._change(self.layout.sections_at(status.name))

    def check_heartbeat(self, wall: int) -> None:
        if self._last_heard is not None and wall - self._last_heard >= SILENCE_LIMIT:
            self._last_heard = None
            self._set_pending(None)
            self._change_all()

    def select(self, selection: Selection) -> None:
        self._change((*self.selection.addresses, *selection.addresses))
        self.selection = selection

    def show_flank_signals(self, shown: bool) -> None:
        """Off by default: Ie-104 §8.3.2 advises against it where overlaps are shown."""
        self._shows_flank_signals = shown
        self._change_all()

    def copy(self) -> Self:
        """The same screen for a second scene to draw from the start."""
        twin = copy(self)
        twin._changed = {}
        twin._change_all()
        return twin

    def take_changes(self) -> list[str]:
        names, self._changed = list(self._changed), {}
        return names

    def status(self, name: str, kind: type[S]) -> S | None:
        status = self._statuses.get(name) if self.is_live else None
        return status if isinstance(status, kind) else None

    def position(self, point: str) -> Position | None:
        status = self.status(point, PointStatus)
        return status.position if status else None

    def paints(self, name: str) -> Paints:
        return {**self._symbol_paints(name), MARK: self._mark(name)}

    def _change(self, names: Iterable[str]) -> None:
        self._changed.update(dict.fromkeys(names))

    def _change_all(self) -> None:
        self._change((STATION, *self.layout.names()))

    def _set_pending(self, pending: PendingCommand | None) -> None:
        before, after = (each.marks if each else () for each in (self.pending, pending))
        if before != after:
            self._change((*before, *after))
        self.pending = pending

    def _mark(self, name: str) -> Paint:
        # Ie-104 §5.3.2: marking outranks selection.
        if self.pending and name in self.pending.marks:
            return Paint(Look(Colour.ORANGE))
        return Paint(Look(Colour.AZURE), FRAME) if name in self.selection.addresses else Paint(UNLIT)

    def _symbol_paints(self, name: str) -> Paints:
        if name in self.layout.sections:
            return self._section_paints(name)
        match self.layout.elements.get(name):
            case Point() | Derailer() as element:
                table = priorities.POINT if isinstance(element, Point) else priorities.DERAILER
                rule = winner(table, self.status(name, PointStatus))
                return {SYMBOL: Paint(rule.look, self.position(name) or "none", rule.words)}
            case Line(block=BlockType.EAP):
                return self._block_paints(name)
            case Signal() | Buffer() | ShuntEnd() | Line():
                status = self.status(name, SignalStatus)
                if status and status.flank and not self._shows_flank_signals:
                    status = evolve(status, flank=False)
                signal_rule = winner(priorities.SIGNAL, status)
                return {SYMBOL: Paint(signal_rule.look, "", signal_rule.words)}
        return {}

    def _block_paints(self, name: str) -> Paints:
        status = self.status(name, BlockStatus)
        arrow = priorities.eap_arrow(status)
        arrival, tail = (
            (status.arrival, status.tail) if status and not status.faulty else (Proof.NONE, Proof.NONE)
        )
        return {
            "a": Paint(arrow.a, arrow.direction, arrow.words),
            "b": Paint(arrow.b, arrow.direction, arrow.words),
            "ko": Paint(priorities.KO_LAMP[arrival], "Ko"),
            "skp": Paint(priorities.SKP_LAMP[tail], "SKP"),
        }

    def _section_paints(self, name: str) -> Paints:
        status = self.status(name, SectionStatus)
        travelled = travelled_tracks(self.layout, status, self.position) if status else set()
        paints: Paints = {}
        for track in self.layout.sections[name]:
            rule = winner(priorities.TRACK, _track_state(status, track, travelled) if status else None)
            closed = status is not None and (status.closed or self._at_closed_point(track))
            paints[track.index] = Paint(rule.look, "double" if closed else "single", rule.words)
        paints[TRAIN] = _train_paint(status, section_paint(paints).look)
        # §8.1.3: a yellow ground under the name says that the closure has a note.
        paints[NOTE] = Paint(YELLOW if status and status.note else UNLIT, name)
        return paints

    def _at_closed_point(self, track: Track) -> bool:
        statuses = (self.status(port.element, PointStatus) for port in track.ends)
        return any(status.closed for status in statuses if status)


def _track_state(status: SectionStatus, track: Track, travelled: set[int]) -> TrackState:
    if track.index not in travelled:
        return TrackState(Occupancy.CLEAR, frozenset())
    return TrackState(
        status.occupancy, frozenset(each for index, each in status.locked_tracks if index == track.index)
    )


def section_paint(paints: Paints) -> Paint:
    """The paint of a section's travelled path: that of its track with the highest priority."""
    ranks = [rule.words for rule in (priorities.NO_DATA, *priorities.TRACK)]
    tracks = (paint for piece, paint in paints.items() if isinstance(piece, int))
    return min(tracks, key=lambda paint: ranks.index(paint.words))


def _train_paint(status: SectionStatus | None, track_look: Look) -> Paint:
    """§8.26.3-5. Red stands for white on red; any other colour is the text's own, on black."""
    if status is None or not status.trains:
        return Paint(UNLIT)
    look = track_look if status.occupancy is Occupancy.CLEAR else RED
    if len(status.trains) == 1:
        return Paint(look, status.trains[0])
    # The star stands on the side of the train whose number is hidden.
    return Paint(look, f"{status.trains[0]}*", other_form=f"*{status.trains[-1]}")
