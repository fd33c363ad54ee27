"""The nodes of a station's graph: what tracks end at."""

from enum import StrEnum
from functools import cached_property
from typing import Any, ClassVar

from attrs import field, frozen

Place = tuple[float, float]

REFERS = "refers"
"""Marks a field that holds the names of other elements or sections."""


def reference(**options: Any) -> Any:
    return field(metadata={REFERS: True}, **options)


class Position(StrEnum):
    PLUS = "plus"
    MINUS = "minus"

    @cached_property
    def other(self) -> "Position":
        return Position.MINUS if self is Position.PLUS else Position.PLUS


LEGS = {position.value: position for position in Position}
"""A point's ends other than its tip, with the position that leads to each."""


class Facing(StrEnum):
    LEFT = "left"
    RIGHT = "right"

    @cached_property
    def other(self) -> "Facing":
        return Facing.RIGHT if self is Facing.LEFT else Facing.LEFT


class Direction(StrEnum):
    """Along a line, as the station sees it."""

    NEUTRAL = "neutral"
    IN = "in"
    OUT = "out"

    @cached_property
    def other(self) -> "Direction":
        return {Direction.IN: Direction.OUT, Direction.OUT: Direction.IN}.get(self, self)


class SignalKind(StrEnum):
    ENTRY = "entry"
    EXIT = "exit"
    ROUTE = "route"
    SHUNT = "shunt"
    BLOCK = "block"


class Lights(StrEnum):
    """What a train signal can show to a train (Ie-104 §8.3.1)."""

    ALL = "all"
    STOP = "stop"
    SUBSTITUTE = "substitute"


class BlockType(StrEnum):
    NONE = "none"
    EAP = "Eap"
    C = "C"
    APO = "APO"  # Eap with automatic block posts (Ie-4 §48.12)
    EAC = "Eac"
    EAC95 = "Eac95"
    EA = "Ea"
    ELECTRONIC = "electronic"

    @cached_property
    def is_automatic(self) -> bool:
        return self in (BlockType.EAC, BlockType.EAC95, BlockType.EA, BlockType.ELECTRONIC)

    @cached_property
    def has_signals(self) -> bool:
        """Whether signals divide the line, so that trains may follow each other."""
        return self.is_automatic or self is BlockType.APO


@frozen
class Element:
    ends: ClassVar[tuple[str, ...]] = (Facing.LEFT, Facing.RIGHT)

    name: str
    at: Place


@frozen
class Signal(Element):
    kind: SignalKind
    facing: Facing
    shunt: bool = False
    shows: Lights = Lights.ALL

    @property
    def for_trains(self) -> bool:
        return self.kind is not SignalKind.SHUNT

    @property
    def for_shunting(self) -> bool:
        return self.shunt or self.kind is SignalKind.SHUNT

    @property
    def starts_train_routes(self) -> bool:
        return self.kind not in (SignalKind.SHUNT, SignalKind.BLOCK) and self.shows is Lights.ALL


@frozen
class Distant(Element):
    """Announces the next train signal (Ie-4 §16)."""

    facing: Facing


@frozen
class Repeater(Distant):
    """Repeats the next train signal where it cannot be seen in time (Ie-4 §14)."""


@frozen
class Movable(Element):
    key: bool = field(default=False, kw_only=True)
    """Worked by hand, and locked in plus by a key that the interlocking holds."""
    coupled: str | None = reference(default=None, kw_only=True)


@frozen
class Point(Movable):
    ends = ("tip", Position.PLUS, Position.MINUS)

    minus_speed: int = 40
    slip: str | None = reference(default=None, kw_only=True)
    """The other half of a slip. With both halves alike, a vehicle runs straight."""
    no_curve: bool = field(default=False, kw_only=True)
    """In a single slip, the half whose minus leg does not lead to the other's plus leg."""


@frozen
class Derailer(Movable):
    """Plus is on the rail."""


@frozen
class Diamond(Element):
    ends = ("a1", "a2", "b1", "b2")


@frozen
class Joint(Element):
    pass


@frozen
class SectionMarker(Element):
    """Where a section of a route begins with no signal (Ie-104 §8.7). With no facing, it serves both ways."""

    facing: Facing | None = None


@frozen
class Buffer(Element):
    ends = ("end",)

    train_end: bool = False


@frozen
class ShuntEnd(Element):
    facing: Facing


@frozen
class Line(Element):
    ends = ("end",)

    neighbour: str
    block: BlockType = BlockType.NONE
    skp: bool = False
    aspects: int = 3
    sections: int | None = None
    """Into how many block sections a line of one section is divided."""
    normal: Direction | None = None
    """The normal direction of a track of a double line."""
    direction: Direction = Direction.IN
    """How a type C block, which has no neutral state, stands when the shift begins."""
    column: bool = False
    keepers: tuple[str, ...] = ()
    """The crossing keepers along it, who are told of trains by telephone."""
    far: str | None = None
    """In a control area, the line of the next post that this one joins."""
