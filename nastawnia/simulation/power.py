"""A post's mains, UPS, generator and point heating (Ie-4 §73)."""

from nastawnia.interlocking.field import PowerOrder, PowerReport
from nastawnia.interlocking.statuses import Supply
from nastawnia.simulation import trackside
from nastawnia.simulation.world import Fault, Work, World

# Milliseconds.
GENERATOR_STARTS = 20_000
UPS_LASTS = 2 * 3_600_000


def obey(world: World, order: PowerOrder) -> None:
    world.plants[order.name].switches = order
    react(world, order.name)


def start_generator(world: World, post: str) -> None:
    world.plants[post].generator_runs = True
    react(world, post)


def drain_ups(world: World, post: str) -> None:
    world.plants[post].ups_flat = True
    react(world, post)


def react(world: World, post: str) -> None:
    plant = world.plants[post]
    mains = not world.has_fault(post, Fault.MAINS)
    wanted = plant.switches.generator or (not mains and not world.has_fault(post, Fault.GENERATOR))
    plant.generator_runs &= wanted
    _keep_timer(world, Work.GENERATOR, post, GENERATOR_STARTS, running=wanted and not plant.generator_runs)
    supply = Supply.MAINS if mains else Supply.GENERATOR
    if mains or plant.generator_runs:
        plant.ups_flat = False
    else:
        supply = Supply.NONE if plant.ups_flat or world.has_fault(post, Fault.UPS) else Supply.UPS
    _keep_timer(world, Work.UPS, post, UPS_LASTS, running=supply is Supply.UPS)
    heats = plant.switches.heating or (plant.switches.automatic_heating and world.has_fault(post, Fault.SNOW))
    report = PowerReport(
        post, supply, plant.generator_runs, heats and mains, world.has_fault(post, Fault.EARTH)
    )
    before, plant.reported = plant.reported, report
    if report != before:
        world.reports.append(report)
    if (supply is Supply.NONE) is not (before.supply is Supply.NONE):
        for name in world.ordered_aspects:
            if world.plant(name) is plant:
                trackside.report_signal(world, name)


def _keep_timer(world: World, work: Work, post: str, duration: int, *, running: bool) -> None:
    if not running:
        world.timers.cancel((work, post))
    elif (work, post) not in world.timers:
        world.start_timer(work, post, duration)
