"""Hands each of the interlocking's orders to the part of the field that it is for."""

from collections.abc import Callable
from typing import Any

from nastawnia.interlocking import field
from nastawnia.interlocking.statuses import Aspect
from nastawnia.simulation import crossings, neighbours, power, signallers, trackside, trains
from nastawnia.simulation.world import Seen, World


def _show_aspect(world: World, order: field.ShowAspect) -> None:
    if world.ordered_aspects[order.name] is Aspect.SZ and order.aspect.is_stop:
        trains.commit_to_substitute(world, order.name)
    world.ordered_aspects[order.name], world.w24[order.name] = order.aspect, order.w24
    trackside.report_signal(world, order.name)
    world.sight(Seen.ASPECT, order.name)


def _release_key(world: World, order: field.ReleaseKey) -> None:
    world.key_lock(order.name).released = order.released
    for name in world.layout.together(order.name):
        world.alert_drivers(name)


def _hand_over(world: World, order: field.HandOver) -> None:
    for name in order.names:
        (world.handed_over.add if order.on else world.handed_over.discard)(name)
        world.alert_drivers(name)


def _claim_line(world: World, order: field.ClaimLine) -> None:
    if neighbour := world.neighbours.get(order.name):
        neighbour.claimed = order.claimed
        world.stirred_lines[order.name] = None


def _hold_trains(world: World, order: field.HoldTrains) -> None:
    world.neighbours[order.name].held = order.held
    world.stirred_lines[order.name] = None


_ORDERS: dict[type, Callable[[World, Any], None]] = {
    field.ThrowPoint: lambda world, order: trackside.throw(world, order.name, order.position),
    field.CutPointMotor: lambda world, order: trackside.cut_motor(world, order.name),
    field.ShowAspect: _show_aspect,
    field.ResetCounter: lambda world, order: trackside.reset_counter(world, order.name),
    field.ReleaseKey: _release_key,
    field.PowerOrder: power.obey,
    field.CrossingOrder: crossings.obey,
    field.WarrantOrder: signallers.see,
    field.HandOver: _hand_over,
    field.ClaimLine: _claim_line,
    field.HoldTrains: _hold_trains,
    field.AskForLine: lambda world, order: neighbours.ask(world, order.name),
    field.BlockTelegram: neighbours.receive,
}


def obey(world: World, order: field.Order) -> None:
    _ORDERS[type(order)](world, order)
