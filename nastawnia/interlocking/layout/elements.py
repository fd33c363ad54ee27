"""The nodes of a station's graph."""

from enum import StrEnum
from typing import ClassVar

from attrs import frozen

Place = tuple[float, float]


class Position(StrEnum):
    PLUS = "plus"
    MINUS = "minus"

    @property
    def other(self) -> "Position":
        return Position.MINUS if self is Position.PLUS else Position.PLUS


class Facing(StrEnum):
    LEFT = "left"
    RIGHT = "right"

    @property
    def other(self) -> "Facing":
        return Facing.RIGHT if self is Facing.LEFT else Facing.LEFT


class SignalKind(StrEnum):
    ENTRY = "entry"
    EXIT = "exit"
    ROUTE = "route"
    SHUNT = "shunt"


class BlockType(StrEnum):
    NONE = "none"
    EAP = "Eap"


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

    @property
    def for_trains(self) -> bool:
        return self.kind is not SignalKind.SHUNT

    @property
    def for_shunting(self) -> bool:
        return self.shunt or self.kind is SignalKind.SHUNT


@frozen
class Point(Element):
    ends = ("tip", Position.PLUS, Position.MINUS)

    minus_speed: int = 40


@frozen
class Derailer(Element):
    """Plus is on the rail."""


@frozen
class Diamond(Element):
    ends = ("a1", "a2", "b1", "b2")


@frozen
class Joint(Element):
    pass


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


@frozen
class Platform(Element):
    ends = ()

    sections: tuple[str, ...]
    width: float = 10
