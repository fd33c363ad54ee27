"""What a route is, and what it claims while it is set."""

from collections.abc import Callable, Mapping
from enum import StrEnum, auto
from functools import cached_property
from typing import NamedTuple

from attrs import field, frozen

from nastawnia.interlocking.enums import KeyEnum
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.layout.graph import Step

OVERLAP = -1
"""The overlap's number among a route's parts."""

Flank = Mapping[str, Position | None]
"""Points and derailers with their protecting position, and signals (None) held at Stop."""


class RouteKind(StrEnum):
    TRAIN = "train"
    SHUNT = "shunt"


class Role(KeyEnum):
    START = auto()
    END = auto()
    PATH = auto()
    OVERLAP = auto()
    FLANK = auto()
    GROUP = auto()  # a point off the path, immovable because it shares a section (Ie-104 §8.8.2c)
    FOULING = auto()  # a section on the other road of a diamond
    LINE = auto()  # the line that an exit route leads to, and its first block section
    ORIGIN = auto()  # the line that an entry route comes from, against its normal direction
    COUPLED = auto()  # a point that is off the route, but moves with one of its points
    KEY = auto()  # a key-locked point in the track that a train leaves (Ie-104 §8.11.2a)
    CROSSING = auto()
    WARRANT = auto()  # an order or a consent of the station block


class Claim(NamedTuple):
    name: str
    role: Role
    part: int
    position: Position | None = None


@frozen
class Part:
    """The stretch of a route within one section: the unit of release (Ie-4 §35.2)."""

    section: str
    tracks: tuple[int, ...]
    plain: bool
    behind_signal: bool = False
    """A train signal, facing either way, stands where it begins or within it."""


@frozen
class Overlap:
    """One of the ways that an overlap can take through its facing points."""

    sections: tuple[str, ...] = ()
    tracks: tuple[int, ...] = ()
    points: Mapping[str, Position] = field(factory=dict)
    flank: Flank = field(factory=dict)
    diamonds: tuple[str, ...] = ()
    others: tuple[Claim, ...] = ()
    """On the other roads of its diamonds, on coupled points and on crossings."""

    @cached_property
    def claims(self) -> tuple[Claim, ...]:
        return (
            *(Claim(section, Role.OVERLAP, OVERLAP) for section in self.sections),
            *(Claim(name, Role.OVERLAP, OVERLAP, position) for name, position in self.points.items()),
            *(Claim(name, Role.FLANK, OVERLAP, position) for name, position in self.flank.items()),
            *(Claim(name, Role.OVERLAP, OVERLAP) for name in self.diamonds),
            *self.others,
        )


class RoadAhead(NamedTuple):
    """An automatic crossing that depends on a route."""

    section: str
    lead: float
    """Seconds of warning that must pass before the signal clears (Ie-4 §61.11)."""


class Locking(NamedTuple):
    claims: tuple[Claim, ...]
    overlaps: tuple[Overlap, ...]
    roads: Mapping[str, RoadAhead]


@frozen(eq=False)
class Route:
    id: str
    kind: RouteKind
    start: str
    end: str
    steps: tuple[Step, ...]
    parts: tuple[Part, ...]
    points: dict[str, Position]
    warrants: list[str]
    speed: int
    section_before: str
    section_beyond: str | None
    line: str | None
    ends_on_station_track: bool
    work_out: Callable[["Route"], Locking] = field(repr=False)
    """Called when the claims are first needed: a shift uses few of a large station's routes."""
    extra_conflicts: tuple[str, ...] = ()

    @cached_property
    def _locking(self) -> Locking:
        return self.work_out(self)

    @cached_property
    def claims(self) -> tuple[Claim, ...]:
        return self._locking.claims

    @cached_property
    def overlaps(self) -> tuple[Overlap, ...]:
        """Never empty: a route with no overlap has one empty way. The plus way comes first."""
        return self._locking.overlaps

    @property
    def roads(self) -> Mapping[str, RoadAhead]:
        return self._locking.roads

    @cached_property
    def sections(self) -> tuple[str, ...]:
        return tuple(part.section for part in self.parts)

    @property
    def flank(self) -> Flank:
        return {claim.name: claim.position for claim in self.claims if claim.role is Role.FLANK}

    @property
    def end_marker(self) -> str:
        """The element at which the path stops: for an exit, the entry signal if there is one."""
        return self.steps[-1].target.element

    @cached_property
    def standing_room(self) -> tuple[str, ...]:
        """The plain sections at the end of a shunting route, where vehicles may already stand."""
        if self.kind is RouteKind.TRAIN:
            return ()
        last_with_points = max((index for index, part in enumerate(self.parts) if not part.plain), default=-1)
        return self.sections[last_with_points + 1 :]

    @cached_property
    def last_track(self) -> int:
        """The part from which nothing divides the standing room: no signal, derailer or crossing."""
        signalled = (index for index, part in enumerate(self.parts) if part.behind_signal)
        equipped = (claim.part for claim in self.claims if claim.position or claim.role is Role.CROSSING)
        return max([len(self.parts) - len(self.standing_room), *signalled, *equipped])

    def passes(self, name: str, position: Position | None = None) -> bool:
        if position is not None:
            return self.points.get(name) is position
        return any(name in (step.section, step.target.element) for step in self.steps)
