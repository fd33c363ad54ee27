"""What the screen shows, worked out from nothing but the updates that it has been sent."""

from collections.abc import Iterable
from copy import copy
from typing import Self, TypeVar

from attrs import frozen

from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.statuses import PendingCommand, PointStatus, Status, Update
from nastawnia.symbology.colours import UNLIT, Colour, Look
from nastawnia.symbology.paints import FRAME, MARK, Paint, Paints, symbol_paints

S = TypeVar("S", bound=Status)

SILENCE_LIMIT = 2_000
"""Milliseconds without a heartbeat after which nothing is known (Ie-104 §4.11.5, §4.16)."""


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
        self.shows_flank_signals = False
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
            self._change([status.name, *self.layout.followers.get(status.name, ())])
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
        self.shows_flank_signals = shown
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
        return {**symbol_paints(self, name), MARK: self._mark(name)}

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
