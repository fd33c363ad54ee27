"""What a script can ask about, and how each answer is read off the picture."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from nastawnia.interlocking.layout.elements import BlockType, Buffer, Derailer, Line, Point, ShuntEnd, Signal
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.statuses import Aspect, Direction
from nastawnia.simulation.shift import Shift
from nastawnia.symbology.colours import Colour
from nastawnia.symbology.screen import MARK, SYMBOL, Paints, section_paint

SCREEN = "screen"

_COLOURS = tuple(str(colour) for colour in Colour)
LOOKS = (*_COLOURS, *(f"{first}/{second}" for first in _COLOURS for second in _COLOURS if first != second))


class Picture(Protocol):
    """The screen model, or the Qt scene that draws it."""

    @property
    def background(self) -> Colour: ...

    def paints(self, name: str) -> Paints: ...


class Target(NamedTuple):
    values: tuple[str, ...]
    read: Callable[[Picture, Shift], str]


def targets_of(layout: Layout, name: str) -> dict[str, Target]:
    """By the word after the dot; the bare name has the empty word."""
    if name == SCREEN:
        return {"background": Target(("black", "dim-grey"), lambda picture, _: str(picture.background))}

    def look(piece: str) -> Target:
        return Target(LOOKS, lambda picture, _: str(picture.paints(name)[piece].look))

    def form(piece: str, *values: str) -> Target:
        return Target(values, lambda picture, _: str(picture.paints(name)[piece].form))

    targets = {"mark": Target(("none", "azure", "orange"), lambda picture, _: _mark(picture.paints(name)))}
    match layout.elements.get(name):
        case None:
            targets[""] = Target(LOOKS, lambda picture, _: str(section_paint(picture.paints(name)).look))
            targets["line"] = Target(("single", "double"), lambda picture, _: _line(picture.paints(name)))
        case Signal():
            targets[""] = look(SYMBOL)
            targets["aspect"] = Target(tuple(map(str, Aspect)), lambda _, shift: str(shift.aspect(name)))
        case Point() | Derailer():
            targets |= {"": look(SYMBOL), "position": form(SYMBOL, "plus", "minus", "none")}
        case Line(block=BlockType.EAP):
            targets |= {piece: look(piece) for piece in ("a", "b", "ko", "skp")}
            targets["arrow"] = form("a", *map(str, Direction))
        case Buffer() | ShuntEnd() | Line():
            targets[""] = look(SYMBOL)
    return targets


def _mark(paints: Paints) -> str:
    colour = paints[MARK].look.first
    return "none" if colour is Colour.BLACK else str(colour)


def _line(paints: Paints) -> str:
    forms = {paint.form for piece, paint in paints.items() if isinstance(piece, int)}
    return "double" if "double" in forms else "single"
