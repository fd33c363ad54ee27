"""What people out on the ground do when they are told to: with points, keys, crossings and other panels."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from nastawnia.interlocking import control, local_working, power, station_block
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.control import Handover
from nastawnia.interlocking.core import Interlocking
from nastawnia.interlocking.layout.elements import BlockType, Line, Movable, Position, Signal
from nastawnia.interlocking.layout.fittings import Consent, Crossing
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.statuses import Supply
from nastawnia.language import N_, Message
from nastawnia.simulation import crossings, neighbours, trackside
from nastawnia.simulation.world import World

CRANKING = 60_000

Causes = tuple[Message, ...]


class Action(NamedTuple):
    words: str
    run: Callable[[World, Interlocking, str], Causes]
    """Returns why it is refused, if it is."""


def _at_panel(words: str, work: Callable[[Box, str], None]) -> Action:
    return Action(
        words, lambda _world, interlocking, name: interlocking.work_elsewhere(lambda box: work(box, name))
    )


def _in_field(
    words: str, obstacles: Callable[[World, str], Iterator[Message]], work: Callable[[World, str], None]
) -> Action:
    def run(world: World, _interlocking: Interlocking, name: str) -> Causes:
        if not (causes := tuple(obstacles(world, name))):
            work(world, name)
        return causes

    return Action(words, run)


def _nothing(_world: World, _name: str) -> Iterator[Message]:
    return iter(())


def _immovable(world: World, name: str) -> Iterator[Message]:
    if world.blades[name].clamped:
        yield Message("{name} is clamped", name=name)
    if world.train_across(name):
        yield Message("a vehicle stands on {name}", name=name)


def _cannot_crank(world: World, name: str) -> Iterator[Message]:
    """WKD A-5 §29.1."""
    plant = world.plant(name)
    if plant.switches.voltage and plant.reported.supply in (Supply.MAINS, Supply.GENERATOR):
        yield Message("the point power must be off while a point is cranked")
    yield from _immovable(world, name)


def _cannot_clamp(world: World, name: str, *, on: bool) -> Iterator[Message]:
    blades = world.blades[name]
    if blades.clamped is on:
        yield Message("{name} is clamped", name=name) if on else Message("{name} is not clamped", name=name)
    elif blades.lie is None:
        yield Message("{name} lies in neither end position", name=name)


def _clamp(world: World, name: str, *, on: bool) -> None:
    world.blades[name].clamped = on
    world.alert_drivers(name)


def _cannot_take_key(world: World, name: str) -> Iterator[Message]:
    lock = world.key_lock(name)
    if lock.taken or not lock.released:
        yield Message("the key of {name} is not free in its lock", name=name)


def _needs_key(world: World, name: str) -> Iterator[Message]:
    if not world.key_lock(name).taken:
        yield Message("the key of {name} has not been taken", name=name)


def _cannot_return_key(world: World, name: str) -> Iterator[Message]:
    yield from _needs_key(world, name)
    if any(world.lie(each) is not Position.PLUS for each in world.layout.together(name)):
        yield Message("the key comes free only with {name} in plus", name=name)


def _return_key(world: World, name: str) -> None:
    for train in world.trains.values():
        train.keys = [each for each in train.keys if each not in world.layout.together(name)]
    trackside.move_key(world, name, taken=False)


def _cannot_throw_by_key(world: World, name: str) -> Iterator[Message]:
    yield from _needs_key(world, name)
    for each in world.layout.together(name):
        yield from _immovable(world, each)


def _throw_by_key(world: World, name: str, position: Position) -> None:
    for each in world.layout.together(name):
        trackside.throw_by_hand(world, each, position, trackside.HAND_THROW)


def _work_locally(world: World, name: str, closed: bool | None) -> None:
    world.crossings[name].local = closed
    crossings.react(world, name)
    world.alert_drivers(name)


_THROWS = {
    Position.PLUS: N_("Throw it to plus on the spot"),
    Position.MINUS: N_("Throw it to minus on the spot"),
}
_CRANKS = {Position.PLUS: N_("Crank it to plus"), Position.MINUS: N_("Crank it to minus")}

_POINT = {
    **{to.value: _at_panel(words, partial(local_working.throw, to=to)) for to, words in _THROWS.items()},
    **{
        f"crank-{to}": _in_field(
            words, _cannot_crank, partial(trackside.throw_by_hand, position=to, duration=CRANKING)
        )
        for to, words in _CRANKS.items()
    },
    "clamp": _in_field(N_("Clamp it"), partial(_cannot_clamp, on=True), partial(_clamp, on=True)),
    "unclamp": _in_field(
        N_("Take the clamp off"), partial(_cannot_clamp, on=False), partial(_clamp, on=False)
    ),
}
_KEY = {
    "take-key": _in_field(N_("Take the key"), _cannot_take_key, partial(trackside.move_key, taken=True)),
    **{
        to.value: _in_field(words, _cannot_throw_by_key, partial(_throw_by_key, position=to))
        for to, words in _THROWS.items()
    },
    "return-key": _in_field(N_("Return the key"), _cannot_return_key, _return_key),
}
_SIGNAL = {
    "clear": _at_panel(N_("Show Ms2 from the local panel"), partial(local_working.show_signal, clear=True)),
    "stop": _at_panel(
        N_("Put it back from the local panel"), partial(local_working.show_signal, clear=False)
    ),
}
_CROSSING = {
    "local-close": _in_field(
        N_("Close the road from the local panel"), _nothing, partial(_work_locally, closed=True)
    ),
    "local-open": _in_field(
        N_("Open the road from the local panel"), _nothing, partial(_work_locally, closed=False)
    ),
    "local-off": _in_field(N_("Leave the local panel"), _nothing, partial(_work_locally, closed=None)),
}
_CONSENT = {"revoke": _at_panel(N_("The subordinate box revokes it"), station_block.revoke)}
_LINE = {"ask": _in_field(N_("Telephone the neighbour for the line"), _nothing, neighbours.ask)}
_POST = {
    code.value: _at_panel(words, partial(control.work, code=code, by_other=True))
    for code, words in (
        (Handover.ZPO, N_("The local panel asks for control")),
        (Handover.OZPO, N_("The local panel withdraws its request")),
        (Handover.OPO, N_("The local panel gives up control")),
        (Handover.APO, N_("The local panel takes control in an emergency")),
    )
} | {
    # AGR cannot be given once the UPS is flat.
    "start-generator": _at_panel(
        N_("Start the generator on the spot"), partial(power.set_switch, switch="generator", on=True)
    )
}


def actions_of(layout: Layout, name: str) -> dict[str, Action]:
    """By the word that a script uses."""
    match element := layout.elements.get(name):
        case Movable():
            return _KEY if element.key else _POINT
        case Signal() if element.for_shunting:
            return _SIGNAL
        case Crossing() if not element.is_attended:
            return _CROSSING
        case Consent():
            return _CONSENT
        case Line(far=None) if element.block is not BlockType.NONE and not element.block.is_automatic:
            return _LINE
    return _POST if name in layout.posts else {}
