"""The colours of Ie-104 table 1, steady or flashing."""

from enum import Enum
from typing import NamedTuple

from nastawnia.language import N_, Message

FLASH_PHASE = 500
"""Milliseconds: 1 Hz, half on and half off (Ie-104 §4.17)."""


class Colour(Enum):
    BLACK = (0, 0, 0)
    WHITE = (255, 255, 255)
    RED = (255, 0, 0)
    YELLOW = (255, 255, 0)
    GREEN = (0, 255, 0)
    TURQUOISE = (0, 255, 255)
    BLUE = (0, 0, 255)
    PINK = (255, 0, 255)
    GREY = (191, 191, 191)
    ORANGE = (255, 191, 0)
    PALE_TURQUOISE = (0, 191, 191)
    AZURE = (0, 191, 255)
    DARK_RED = (128, 0, 0)
    DIM_GREY = (64, 64, 64)  # the background during a special command (§8.27.2)

    def __str__(self) -> str:
        return self.name.lower().replace("_", "-")


class Look(NamedTuple):
    """A colour, or the two that a flashing symbol alternates between. Black is unlit."""

    first: Colour
    second: Colour | None = None

    def __str__(self) -> str:
        return "/".join(str(colour) for colour in self if colour)

    def in_phase(self, phase: int) -> Colour:
        return self.second if phase % 2 and self.second else self.first


def flashing(colour: Colour) -> Look:
    return Look(colour, Colour.BLACK)


def flash_phase(wall: int) -> int:
    """Even phases are lit. There are four, since two train numbers take turns by the second."""
    return wall // FLASH_PHASE % 4


UNLIT = Look(Colour.BLACK)
WHITE = Look(Colour.WHITE)
RED = Look(Colour.RED)
YELLOW = Look(Colour.YELLOW)
GREEN = Look(Colour.GREEN)
PINK = Look(Colour.PINK)
GREY = Look(Colour.GREY)
TURQUOISE = Look(Colour.TURQUOISE)
PALE_TURQUOISE = Look(Colour.PALE_TURQUOISE)
DARK_RED = Look(Colour.DARK_RED)
FAILED = Look(Colour.WHITE, Colour.RED)

NAMES = {
    Colour.BLACK: N_("black"),
    Colour.WHITE: N_("white"),
    Colour.RED: N_("red"),
    Colour.YELLOW: N_("yellow"),
    Colour.GREEN: N_("green"),
    Colour.TURQUOISE: N_("turquoise"),
    Colour.BLUE: N_("blue"),
    Colour.PINK: N_("pink"),
    Colour.GREY: N_("grey"),
    Colour.ORANGE: N_("orange"),
    Colour.PALE_TURQUOISE: N_("pale turquoise"),
    Colour.AZURE: N_("azure"),
    Colour.DARK_RED: N_("dark red"),
    Colour.DIM_GREY: N_("dim grey"),
}


def in_words(look: Look) -> Message:
    first = Message(NAMES[look.first])
    if look.second is None:
        return Message("not lit") if look == UNLIT else first
    if look.second is Colour.BLACK:
        return Message("flashing {colour}", colour=first)
    return Message("{first} and {second} in turn", first=first, second=Message(NAMES[look.second]))
