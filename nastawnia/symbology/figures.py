"""What the drawing is made of."""

from collections.abc import Callable, Mapping
from enum import Enum, auto

from attrs import frozen

from nastawnia.symbology.shapes import Shape

TEXT_HEIGHT = 0.95
"""A line of text, from its accents to its descenders."""
TRAIN_DISPLAY = (4.6, 1.15)

TextWidth = Callable[[str], float]
"""The width of a text as a multiple of its height."""


class Ink(Enum):
    RAIL = auto()
    EDGE = auto()
    THIN = auto()
    FILL = auto()
    DASHED_RAIL = auto()
    DASHED_THIN = auto()


@frozen
class Figure:
    forms: Mapping[str, tuple[Ink, Shape]]
