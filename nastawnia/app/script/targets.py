"""What a script can ask about, and how each answer is read off the picture."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from nastawnia.interlocking.alarms.listing import Alarm
from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import (
    BlockType,
    Buffer,
    Direction,
    Distant,
    Facing,
    Line,
    Movable,
    SectionMarker,
    ShuntEnd,
    Signal,
)
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.statuses import Aspect, Booms, Top
from nastawnia.simulation import crossings
from nastawnia.simulation.safety.rules import Rule
from nastawnia.simulation.shift import Shift
from nastawnia.symbology.block_priorities import LAMPS
from nastawnia.symbology.colours import UNLIT, Colour
from nastawnia.symbology.paints import (
    COLUMN,
    INFO,
    MARK,
    SYMBOL,
    TRAIN,
    Paints,
    is_line_siding,
    section_paint,
)
from nastawnia.symbology.priorities import POST_LAMPS

SCREEN = "screen"
NONE = "none"

_COLOURS = tuple(str(colour) for colour in Colour)
LOOKS = (*_COLOURS, *(f"{first}/{second}" for first in _COLOURS for second in _COLOURS if first != second))
ANY_TEXT: tuple[str, ...] = ()

_SHOWN = (Signal, Distant, Movable, Buffer, ShuntEnd, SectionMarker, fittings.Indicator, fittings.Crossing)
_SWITCHED = (fittings.Warrant, fittings.Device, fittings.AutomaticWorking, fittings.ShuntingArea)


class Picture(Protocol):
    """The screen model, or the Qt scene that draws it."""

    @property
    def background(self) -> Colour: ...

    def paints(self, name: str) -> Paints: ...


class Observer(Protocol):
    @property
    def picture(self) -> Picture: ...

    def unacknowledged(self) -> list[Alarm]: ...


class Target(NamedTuple):
    values: tuple[str, ...]
    read: Callable[[Observer, Shift], str]


Targets = dict[str, Target]
"""By the word after the dot; the bare name has the empty word."""


def _first_breach(_seen: Observer, shift: Shift) -> str:
    assert shift.monitor is not None
    return next((each.rule for each in shift.monitor.breaches), NONE)


UNSAFE = Target((NONE, *map(str, Rule)), _first_breach)
"""A script that asks this runs under the safety monitor."""


def _read(name: str, values: tuple[str, ...], read: Callable[[Paints], object]) -> Target:
    return Target(values, lambda seen, _: str(read(seen.picture.paints(name))))


def _look(name: str, piece: str) -> Target:
    return _read(name, LOOKS, lambda paints: paints[piece].look if piece in paints else UNLIT)


def _looks(name: str, *pieces: str) -> Targets:
    return {piece: _look(name, piece) for piece in pieces}


def targets_of(layout: Layout, name: str) -> Targets:
    if name == SCREEN:
        return {
            "background": Target(("black", "dim-grey"), lambda seen, _: str(seen.picture.background)),
            "alarms": Target(ANY_TEXT, lambda seen, _: str(len(seen.unacknowledged()))),
            "unsafe": UNSAFE,
            "incidents": Target(ANY_TEXT, lambda _, shift: str(len(shift.world.incidents))),
        }
    element = layout.elements.get(name)
    targets = {"mark": _read(name, (NONE, "azure", "orange"), _mark)}
    if name in layout.posts or isinstance(element, (*_SHOWN, *_SWITCHED)):
        targets[""] = _look(name, SYMBOL)
    if name in layout.posts:
        targets |= _looks(name, "v", "a", *POST_LAMPS)
    match element:
        case None if name in layout.sections:
            targets |= _of_section(name)
        case Signal() | Distant():
            targets["aspect"] = Target(tuple(map(str, Aspect)), lambda _, shift: str(shift.aspect(name)))
            targets["w24"] = Target(("on", "off"), lambda _, shift: "on" if shift.shows_w24(name) else "off")
        case Movable():
            targets["position"] = _read(name, ("plus", "minus", NONE), lambda paints: paints[SYMBOL].form)
            targets |= _looks(name, *["key"] * element.key, *["siding"] * is_line_siding(layout, name))
        case Line():
            targets |= _of_line(element)
        case fittings.Crossing():
            targets |= _of_crossing(element)
    return targets


def _of_section(name: str) -> Targets:
    def stroke(paints: Paints, word: str) -> bool:
        return any(word in paint.form for piece, paint in paints.items() if isinstance(piece, int))

    def shown(paints: Paints) -> str:
        return (
            "/".join(filter(None, (paints[TRAIN].form, paints[TRAIN].other_form))) if TRAIN in paints else ""
        )

    def colours(paints: Paints) -> str:
        paint = paints.get(TRAIN)
        return "black" if paint is None else f"{paint.ink}-on-{paint.look}" if paint.ink else str(paint.look)

    return {
        "": _read(name, LOOKS, lambda paints: section_paint(paints).look),
        "line": _read(
            name, ("single", "double"), lambda paints: "double" if stroke(paints, "double") else "single"
        ),
        "stroke": _read(
            name, ("solid", "dashed"), lambda paints: "dashed" if stroke(paints, "dashed") else "solid"
        ),
        "train": _read(name, ANY_TEXT, lambda paints: shown(paints) or NONE),
        "train-colour": _read(name, (*LOOKS, "white-on-red"), colours),
        "info": _look(name, INFO),
    }


def _of_line(line: Line) -> Targets:
    name = line.name
    targets = _looks(name, "no", "np")
    if line.column:
        targets["column"] = _read(name, ANY_TEXT, _column)
    if line.block is BlockType.NONE:
        return targets | {"": _look(name, SYMBOL)}
    targets["arrow"] = _read(name, tuple(map(str, Direction)), lambda paints: paints["a"].form)
    return targets | _looks(name, "a", "b", "ko", *LAMPS[line.block])


def _column(paints: Paints) -> str:
    return "/".join(filter(None, (paints[each].form for each in COLUMN if each in paints))) or NONE


def _of_crossing(crossing: fittings.Crossing) -> Targets:
    name = crossing.name

    def road(_seen: Observer, shift: Shift) -> str:
        status = crossings.status(shift.world, name)
        return "closed" if status.booms is Booms.CLOSED else "warning" if status.warning else "open"

    def top(sections: tuple[str, ...], headings: tuple[Facing, ...]) -> Target:
        def read(_seen: Observer, shift: Shift) -> str:
            shown = (
                crossings.top(shift.world, name, section, heading)
                for section in sections
                for heading in headings
            )
            return max(shown, key=list(Top).index)

        return Target(tuple(map(str, Top)), read)

    targets = {"road": Target(("open", "warning", "closed"), road), **_looks(name, "lock")}
    if not crossing.is_attended:
        targets |= {"top": top(crossing.sections, tuple(Facing)), **_looks(name, "manual")}
        for number, section in enumerate(crossing.sections, start=1):
            targets |= _looks(name, f"track{number}")
            targets |= {f"top{number}-{heading}": top((section,), (heading,)) for heading in Facing}
    return targets


def _mark(paints: Paints) -> str:
    colour = paints[MARK].look.first
    return NONE if colour is Colour.BLACK else str(colour)
