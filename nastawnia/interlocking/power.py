"""A post's power and its technical switches (Ie-4 §73, Ie-104 §12.15)."""

from collections.abc import Iterator

from attrs import evolve

from nastawnia.interlocking.box import Box, RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import PowerReport
from nastawnia.interlocking.statuses import Supply
from nastawnia.language import N_, Message

_SWITCH_WORDS = {
    "voltage": (N_("the point power is off"), N_("the point power is on")),
    "heating": (N_("the point heating is off"), N_("the point heating is on")),
    "automatic_heating": (N_("the automatic point heating is off"), N_("the automatic point heating is on")),
    "generator": (N_("the generator is not started by hand"), N_("the generator is started by hand")),
}
_SUPPLY_WORDS = {
    Supply.MAINS: N_("the equipment runs on the mains"),
    Supply.GENERATOR: N_("the mains have failed, and the equipment runs on the generator"),
    Supply.UPS: N_("the mains have failed, and the UPS feeds the signals but not the points"),
    Supply.NONE: N_("the equipment has no power at all"),
}


def words(switch: str = "voltage", *, on: bool) -> Message:
    return Message(_SWITCH_WORDS[switch][on])


def is_dead(box: Box, name: str) -> bool:
    return box.post(name).power.supply is Supply.NONE


def supply_words(box: Box, name: str) -> Message:
    return Message(_SUPPLY_WORDS[box.post(name).power.supply])


def lacking(box: Box, point: str) -> Iterator[Message]:
    """Why the point's motor cannot run."""
    post = box.post(point)
    if not post.switches.voltage:
        yield words(on=False)
    if post.power.supply in (Supply.UPS, Supply.NONE):
        yield supply_words(box, point)


def set_switch(box: Box, name: str, switch: str, on: bool) -> None:
    post = box.state.posts[name]
    if getattr(post.switches, switch) is on:
        raise RefusalError(words(switch, on=on))
    post.switches = evolve(post.switches, name=name, **{switch: on})
    box.orders.append(post.switches)
    box.record(EventKind.POWER, name, words(switch, on=on))
    box.changed(name)


def switch_device(box: Box, name: str, on: bool) -> None:
    refuse_if_already(box, name, on)
    if on:
        box.state.switched_on[name] = None
    else:
        del box.state.switched_on[name]
    box.changed(name)


def refuse_if_already(box: Box, name: str, on: bool) -> None:
    if on and name in box.state.switched_on:
        raise RefusalError(Message("{name} is on already", name=name))
    if not on and name not in box.state.switched_on:
        raise RefusalError(Message("{name} is not on", name=name))


def receive(box: Box, report: PowerReport) -> None:
    post = box.state.posts[report.name]
    before, post.power = post.power, report
    if report.supply is not before.supply:
        kind = EventKind.POWER if report.supply is Supply.MAINS else EventKind.FAULT
        box.record(kind, report.name, supply_words(box, report.name))
    if report.earth_fault and not before.earth_fault:
        box.record(EventKind.FAULT, report.name, Message("there is an earth fault"))
    if Supply.NONE in (before.supply, report.supply):
        box.changed(*(name for name in box.layout.names() if box.post(name) is post))
    box.changed(report.name)
