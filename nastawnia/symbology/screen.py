"""What the screen shows, worked out from nothing but the updates that it has been sent."""

from collections.abc import Iterable
from functools import cache
from typing import TypeVar
from weakref import WeakSet

from attrs import frozen

from nastawnia.interlocking.layout.elements import Movable, Position
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.statuses import NoData, PendingCommand, PointStatus, SectionStatus, Status, Update
from nastawnia.symbology.colours import Colour
from nastawnia.symbology.overview_paints import overview_paints
from nastawnia.symbology.paints import FRAME, MARK, symbol_paints
from nastawnia.symbology.priorities import MARKING, Attention
from nastawnia.symbology.rules import Paint, Paints, paint_by

S = TypeVar("S", bound=Status)

SILENCE_LIMIT = 2_000
"""Milliseconds without a heartbeat after which nothing is known (Ie-104 §4.11.5, §4.16)."""


@frozen
class Selection:
    """The command that is being entered."""

    addresses: tuple[str, ...] = ()
    offered: tuple[str, ...] = ()
    path: tuple[int, ...] = ()


class Changes:
    """What one scene has yet to redraw."""

    def __init__(self) -> None:
        self.names: dict[str, None] = {}

    def take(self) -> list[str]:
        names, self.names = list(self.names), {}
        return names


class Screen:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.beat = 0
        self.pending: PendingCommand | None = None
        self.selection = Selection()
        self.shows_flank_signals = False
        self.tests_background = False
        """Ie-104 §4.18: the dispatcher may check at any time that the monitor has not frozen."""
        self._statuses: dict[str, Status] = {}
        self._last_heard: int | None = None
        self._watchers: WeakSet[Changes] = WeakSet()

    @property
    def is_live(self) -> bool:
        return self._last_heard is not None

    @property
    def background(self) -> Colour:
        return self.background_of(overview=False)

    def background_of(self, *, overview: bool) -> Colour:
        """An overview shows nothing of command entry (Ie-104 §4.10)."""
        dimmed = self.tests_background or (self.pending and not overview)
        return Colour.DIM_GREY if dimmed else Colour.BLACK

    def receive(self, update: Update, wall: int) -> None:
        if not self.is_live:
            self._change_all()
        self._last_heard, self.beat = wall, update.beat
        self._set_pending(update.pending)
        for status in update.statuses:
            self._statuses[status.name] = status
            self._change([status.name, *self.layout.followers.get(status.name, ())])
            if isinstance(self.layout.elements.get(status.name), Movable):
                self._change(self.layout.sections_at(status.name))
            elif isinstance(status, SectionStatus):
                self._change(self.layout.lines_near.get(status.name, ()))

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

    def watch(self) -> Changes:
        """For a scene that draws this screen, starting with all of it."""
        changes = Changes()
        changes.names = dict.fromkeys((STATION, *self.layout.names()))
        self._watchers.add(changes)
        return changes

    def status(self, name: str, kind: type[S]) -> S | None:
        status = self._statuses.get(name) if self.is_live else None
        return status if isinstance(status, kind) else None

    def lacks_data(self, name: str) -> bool:
        """Whether the interlocking has said that it knows nothing of this."""
        return isinstance(self._statuses.get(name), NoData)

    def position(self, point: str) -> Position | None:
        status = self.status(point, PointStatus)
        return status.position if status else None

    def paints(self, name: str, *, overview: bool = False) -> Paints:
        if overview:
            return overview_paints(self, name)
        return {**symbol_paints(self, name), MARK: self._mark(name)}

    def _change(self, names: Iterable[str]) -> None:
        changed = dict.fromkeys(names)
        for watcher in self._watchers:
            watcher.names |= changed

    def _change_all(self) -> None:
        self._change((STATION, *self.layout.names()))

    def _set_pending(self, pending: PendingCommand | None) -> None:
        before, after = (each.marks if each else () for each in (self.pending, pending))
        if before != after:
            self._change((*before, *after))
        self.pending = pending

    def _mark(self, name: str) -> Paint:
        marked = self.pending is not None and name in self.pending.marks
        selected = name in self.selection.addresses
        return _marking(marked, selected)


@cache
def _marking(marked: bool, selected: bool) -> Paint:
    return paint_by(MARKING, Attention(marked, selected), FRAME if selected and not marked else "")
