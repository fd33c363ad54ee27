"""The signaller of a subordinate box: he attends to each block that asks something of him."""

from nastawnia.interlocking.field import SignallerReport, WarrantOrder
from nastawnia.interlocking.layout.fittings import Consent
from nastawnia.interlocking.statuses import WarrantState
from nastawnia.simulation.world import Work, World

ANSWERS_IN = 5_000


def see(world: World, order: WarrantOrder) -> None:
    world.warrants[order.name] = order.state
    world.timers.cancel((Work.SIGNALLER, order.name))
    _look_again(world, order.name)


def attend(world: World, name: str) -> None:
    world.reports.append(SignallerReport(name))
    _look_again(world, name)


def _look_again(world: World, name: str) -> None:
    state = world.warrants[name]
    ordered = state is WarrantState.GIVEN and not isinstance(world.layout.elements[name], Consent)
    if ordered or state in (WarrantState.REQUESTED, WarrantState.REVOKED):
        world.start_timer(Work.SIGNALLER, name, ANSWERS_IN)
