"""Reads one entry of a station file's `elements`."""

from collections.abc import Callable

from attrs import NOTHING, fields_dict, frozen

from nastawnia.interlocking.layout import elements, fittings
from nastawnia.interlocking.layout.elements import (
    BlockType,
    Direction,
    Element,
    Facing,
    Lights,
    Line,
    Place,
    Position,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.fittings import Category, Crossing
from nastawnia.language import Message
from nastawnia.stations.fields import (
    Fields,
    choice,
    fail,
    items,
    number,
    one_or_list,
    pairs,
    speed,
    text,
    truth,
    whole,
    word,
)
from nastawnia.stations.yaml_nodes import Node

MAX_COORDINATE = 100_000
MOST_AUTOMATIC_TRACKS = 3
"""Ie-4 §60.1."""


@frozen
class Slip(elements.Diamond):
    """Stands for its two points until the tracks are joined."""

    minus_speed: int = 40
    single: bool = False


def place(node: Node) -> Place:
    if node.children is None or len(items(node)) != 2:
        fail(node, Message("a place is written [x, y], with a decimal point if need be"))
    x, y = map(number(-MAX_COORDINATE, MAX_COORDINATE), items(node))
    return x, y


def _names(node: Node) -> tuple[str, ...]:
    """One name, or a list of them."""
    names = tuple(map(word, [node] if node.children is None else items(node)))
    if not names:
        fail(node, Message("the value is missing"))
    return names


def _counted(*allowed: int) -> Callable[[Node], int]:
    return lambda node: int(choice(map(str, allowed))(node))


_FACING = {"facing": choice(Facing)}
_MOVABLE = {"key": truth, "coupled": word}
_WAY = choice([Direction.IN, Direction.OUT])
_WARRANT = {"from": _names, "to": _names}

_TYPES: dict[str, tuple[type[Element], dict[str, Callable[..., object]]]] = {
    "signal": (Signal, {"kind": choice(SignalKind), **_FACING, "shunt": truth, "shows": choice(Lights)}),
    "distant": (elements.Distant, {**_FACING}),
    "repeater": (elements.Repeater, {**_FACING}),
    "indicator": (fittings.Indicator, {"signal": word, **_FACING}),
    "point": (elements.Point, {"minus_speed": speed, **_MOVABLE}),
    "slip": (Slip, {"minus_speed": speed, "single": truth}),
    "derailer": (elements.Derailer, {**_MOVABLE}),
    "diamond": (elements.Diamond, {}),
    "joint": (elements.Joint, {}),
    "section_marker": (elements.SectionMarker, {**_FACING}),
    "buffer": (elements.Buffer, {"train_end": truth}),
    "shunt_end": (elements.ShuntEnd, {**_FACING}),
    "line": (
        Line,
        {
            "neighbour": text,
            "block": choice(BlockType),
            "skp": truth,
            "aspects": _counted(3, 4),
            "sections": whole(1, 20),
            "normal": _WAY,
            "direction": _WAY,
            "column": truth,
            "keepers": _names,
        },
    ),
    "crossing": (
        Crossing,
        {
            "category": choice(Category),
            "sections": _names,
            "booms": _counted(0, 2, 4),
            "top": truth,
            "shunting": truth,
            "km": number(-100, 10_000),
        },
    ),
    "platform": (
        fittings.Platform,
        {"sections": lambda node: tuple(map(word, one_or_list(node))), "width": number(1, 1000)},
    ),
    "building": (fittings.Building, {}),
    "flyover": (fittings.Flyover, {}),
    "device": (fittings.Device, {"special": truth}),
    "automatic_working": (fittings.AutomaticWorking, {"from": word, "to": word, "via": _names}),
    "shunting_area": (
        fittings.ShuntingArea,
        {
            "sections": _names,
            "protection": lambda node: tuple(
                (word(key), choice(Position)(value)) for key, value in pairs(node)
            ),
        },
    ),
    "subordinate_box": (fittings.SubordinateBox, {"works": _names}),
    "order": (fittings.Order, {**_WARRANT}),
    "substitute_order": (fittings.SubstituteOrder, {"from": lambda node: (word(node),)}),
    "consent": (fittings.Consent, {**_WARRANT}),
}
_ATTRIBUTES = {"from": "start", "to": "end"}


def read_element(name: str, node: Node) -> Element:
    fields = Fields(node)
    if "type" not in fields:
        fields.allow(
            dict.fromkeys(["type", "at", *(key for _, readers in _TYPES.values() for key in readers)])
        )
    kind, readers = _TYPES[fields.need("type", choice(_TYPES))]
    required = {key for key, attribute in fields_dict(kind).items() if attribute.default is NOTHING}
    values: dict[str, object] = {"neighbour": name} if kind is Line else {}
    with fields.reading({"type": text, "at": place, **readers}):
        for key, read in readers.items():
            attribute = _ATTRIBUTES.get(key, key)
            if key in fields or (attribute in required and attribute not in values):
                values[attribute] = fields.need(key, read)
        element = kind(name, fields.need("at", place), **values)
    if cause := _contradiction(element, fields):
        fail(node, cause)
    return element


def _contradiction(element: Element, fields: Fields) -> Message | None:
    if isinstance(element, Line):
        return _line_contradiction(element, fields)
    if isinstance(element, Crossing) and (element.booms == 0) is not (element.category is Category.C):
        return Message("a crossing of category C has no booms, and the others have 2 or 4")
    if (
        isinstance(element, Crossing)
        and not element.is_attended
        and len(element.sections) > MOST_AUTOMATIC_TRACKS
    ):
        return Message("an automatic crossing covers at most {limit} tracks", limit=MOST_AUTOMATIC_TRACKS)
    if (
        isinstance(element, Signal)
        and element.kind in (SignalKind.SHUNT, SignalKind.BLOCK)
        and "shows" in fields
    ):
        return Message("{key} does not apply to this kind of signal", key="shows")
    if isinstance(element, Signal) and element.kind is SignalKind.BLOCK and element.shunt:
        return Message("{key} does not apply to this kind of signal", key="shunt")
    return None


def _line_contradiction(line: Line, fields: Fields) -> Message | None:
    if line.skp and line.block not in (BlockType.EAP, BlockType.C):
        return Message("an SKP post needs a block of type Eap or C")
    applies = {
        "aspects": line.block.is_automatic,
        "sections": line.block.has_signals,
        "direction": line.block is BlockType.C,
    }
    key = next((key for key, fits in applies.items() if key in fields and not fits), None)
    return (
        Message("{key} does not apply to a block of type {block}", key=key, block=line.block) if key else None
    )
