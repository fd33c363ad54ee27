"""Reads one entry of a station file's `elements`."""

from collections.abc import Callable

from attrs import NOTHING, fields_dict

from nastawnia.interlocking.layout import elements
from nastawnia.interlocking.layout.elements import BlockType, Element, Facing, Line, Place, SignalKind
from nastawnia.language import Message, fold
from nastawnia.stations.fields import Fields, choice, fail, items, number, speed, text, truth, word
from nastawnia.stations.yaml_nodes import Node

MAX_COORDINATE = 100_000

_UNSUPPORTED = {"crossing", "c", "eac", "eac95", "ea", "electronic"}


def place(node: Node) -> Place:
    if node.children is None or len(items(node)) != 2:
        fail(node, Message("a place is written [x, y], with a decimal point if need be"))
    x, y = map(number(-MAX_COORDINATE, MAX_COORDINATE), items(node))
    return x, y


def _refuse_unsupported(node: Node) -> None:
    if fold(text(node)) in _UNSUPPORTED:
        fail(node, Message("this release does not simulate {what}", what=node.text))


def _block(node: Node) -> BlockType:
    _refuse_unsupported(node)
    return choice(BlockType)(node)


_TYPES: dict[str, tuple[type[Element], dict[str, Callable[[Node], object]]]] = {
    "signal": (elements.Signal, {"kind": choice(SignalKind), "facing": choice(Facing), "shunt": truth}),
    "point": (elements.Point, {"minus_speed": speed}),
    "derailer": (elements.Derailer, {}),
    "diamond": (elements.Diamond, {}),
    "joint": (elements.Joint, {}),
    "buffer": (elements.Buffer, {"train_end": truth}),
    "shunt_end": (elements.ShuntEnd, {"facing": choice(Facing)}),
    "line": (Line, {"neighbour": text, "block": _block, "skp": truth}),
    "platform": (
        elements.Platform,
        {"sections": lambda node: tuple(map(word, items(node))), "width": number(1, 1000)},
    ),
}


def read_element(name: str, node: Node) -> Element:
    fields = Fields(node)
    if "type" not in fields:
        fields.allow(
            dict.fromkeys(["type", "at", *(key for _, readers in _TYPES.values() for key in readers)])
        )
    fields.need("type", _refuse_unsupported)
    kind, readers = _TYPES[fields.need("type", choice(_TYPES))]
    fields.allow(["type", "at", *readers])
    required = {key for key, attribute in fields_dict(kind).items() if attribute.default is NOTHING}
    unsaid = {"neighbour": name} if kind is Line else {}
    required -= set(unsaid)
    values = {
        key: fields.need(key, read) for key, read in readers.items() if key in required or key in fields
    }
    element = kind(name, fields.need("at", place), **(unsaid | values))
    if isinstance(element, Line) and element.skp and element.block is BlockType.NONE:
        fail(node, Message("an SKP post needs a block"))
    return element
