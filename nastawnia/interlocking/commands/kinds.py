"""What a command is, and what it can be addressed to."""

from collections.abc import Callable, Iterable
from enum import Enum

from attrs import field, frozen

from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import (
    BlockType,
    Element,
    Lights,
    Line,
    Movable,
    SectionMarker,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.substitute import Analysis


class Target(Enum):
    SIGNAL = "signal"
    TRAIN_SIGNAL = "train signal"
    SHUNT_SIGNAL = "signal with shunting aspects"
    SUBSTITUTE = "signal with Sz"
    POST_SIGNAL = "signal of a block post"
    RELAY_TRAIN = "train signal of a relay installation"
    RELAY_SHUNT = "shunting signal of a relay installation"
    MARKER = "section marker"
    POINT = "point or derailer"
    KEY = "key-locked point"
    SECTION = "section"
    LINE = "line"
    LINE_TRACK = "line, unless its block is electronic"
    EAP = "line with an Eap block"
    C = "line with a type C block"
    APO = "line with block posts"
    EAC = "line with an Eac block"
    EAC95 = "line with an Eac95 block"
    EA = "line with an Ea block"
    ELECTRONIC = "line with an electronic block"
    SKP = "line with an SKP post"
    ORDER = "order"
    SUBSTITUTE_ORDER = "order for Sz"
    CONSENT = "consent"
    ATTENDED = "attended crossing"
    AUTOMATIC = "automatic crossing"
    AREA = "shunting area"
    SM = "automatic working"
    DEVICE = "device"
    DANGEROUS_DEVICE = "device marked special"
    STATION = "station"
    WHOLE = "station or control area"


class Access(Enum):
    """Who may give a command."""

    CONTROLLER = "the seat that controls the post"
    WORKER = "that seat, unless a subordinate box works the element"
    ANYONE = "any seat"


@frozen
class Parameter:
    prompt: str
    required: bool = False
    usual: bool = False
    """Whether the menus leave room to type it, though it may be left out."""
    choices: Callable[[Layout, str], list[str]] | None = None
    """If only some words will do. The menus list them."""
    find: Callable[[Layout, str, str], str | None] | None = None


@frozen
class CommandType:
    code: str
    target: Target
    words: str
    run: Callable[..., None]
    """Takes the box, the address, and the parameter if it has one. Raises RefusalError before any change."""
    special: bool = field(default=False, kw_only=True)
    marks: Callable[[Box, str], Iterable[str]] = field(default=lambda _box, name: [name], kw_only=True)
    analyse: Callable[[Box, str], Analysis] | None = field(default=None, kw_only=True)
    parameter: Parameter | None = field(default=None, kw_only=True)
    alias: str = field(default="", kw_only=True)
    access: Access = field(default=Access.CONTROLLER, kw_only=True)


BLOCK_TARGETS = {block: Target[block.name] for block in BlockType if block is not BlockType.NONE}

_FITTINGS: dict[type[Element], Target] = {
    SectionMarker: Target.MARKER,
    fittings.Order: Target.ORDER,
    fittings.SubstituteOrder: Target.SUBSTITUTE_ORDER,
    fittings.Consent: Target.CONSENT,
    fittings.ShuntingArea: Target.AREA,
    fittings.AutomaticWorking: Target.SM,
}


def targets_of(layout: Layout, address: str) -> set[Target]:
    element = layout.elements.get(address)
    applies = {
        Target.WHOLE: address == STATION or address in layout.posts,
        Target.STATION: address in layout.posts,
        Target.SECTION: address in layout.sections,
    }
    match element:
        case Signal():
            applies = _signal_targets(layout, element)
        case Movable():
            applies = {Target.KEY if element.key else Target.POINT: True}
        case Line():
            applies = {target: element.block is block for block, target in BLOCK_TARGETS.items()}
            applies |= {Target.LINE: True, Target.SKP: element.skp}
            applies[Target.LINE_TRACK] = element.block is not BlockType.ELECTRONIC
        case fittings.Crossing():
            applies = {Target.ATTENDED if element.is_attended else Target.AUTOMATIC: True}
        case fittings.Device():
            applies = {Target.DANGEROUS_DEVICE if element.special else Target.DEVICE: True}
        case Element() if type(element) in _FITTINGS:
            applies = {_FITTINGS[type(element)]: True}
    return {target for target, holds in applies.items() if holds}


def _signal_targets(layout: Layout, signal: Signal) -> dict[Target, bool]:
    if signal.kind is SignalKind.BLOCK:
        at_post = layout.get(layout.lines_near[signal.name][0], Line).block is BlockType.APO
        return {Target.POST_SIGNAL: at_post, Target.SUBSTITUTE: at_post}
    relay = layout.post_of(signal.name).relay
    return {
        Target.SIGNAL: True,
        Target.TRAIN_SIGNAL: signal.starts_train_routes,
        Target.SUBSTITUTE: signal.for_trains and signal.shows is not Lights.STOP,
        Target.SHUNT_SIGNAL: signal.for_shunting,
        Target.RELAY_TRAIN: relay and signal.starts_train_routes,
        Target.RELAY_SHUNT: relay and signal.for_shunting,
    }
