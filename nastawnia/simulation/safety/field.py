"""The true state of the field, read the way that the rules need it."""

from math import inf

from nastawnia.interlocking.layout.elements import Lights, Signal
from nastawnia.interlocking.statuses import Aspect, Occupancy
from nastawnia.simulation.trackside import aspect
from nastawnia.simulation.world import Fault, World

# Ie-1, written out afresh: the km/h past each aspect, and those that it announces for the next signal.
SPEEDS = {
    Aspect(name): (here, at_next)
    for here, row in (
        (inf, "S2 S3 S4 S5"),
        (100, "S6 S7 S8 S9"),
        (60, "S10a S11a S12a S13a"),
        (40, "S10 S11 S12 S13"),
    )
    for name, at_next in zip(row.split(), (inf, 100, 40, 0), strict=True)
}
ANNOUNCED = {
    Aspect(f"{kind}{number}"): speed
    for kind in ("Os", "Sp")
    for number, speed in ((2, inf), (3, 100), (4, 40))
}


def speed_past(world: World, signal: str) -> float:
    return SPEEDS.get(aspect(world, signal), (0, 0))[0]


def is_out(world: World, name: str) -> bool:
    """Whether a signal that should show a light is dark."""
    normally_dark = world.layout.get(name, Signal).shows is Lights.SUBSTITUTE and not world.is_dead(name)
    return aspect(world, name) is Aspect.DARK and not normally_dark


def holds_vehicle(world: World, section: str) -> bool:
    """One that its detection is able to see. No interlocking can answer for any other."""
    return (
        world.detectors[section].has_vehicle
        and world.layout.is_detected(section)
        and not world.has_fault(section, Fault.NO_SHUNT)
    )


def is_clear(world: World, section: str) -> bool:
    return world.detectors[section].reported is Occupancy.CLEAR and not holds_vehicle(world, section)


def is_detected(world: World, point: str) -> bool:
    blind = world.has_fault(point, Fault.NO_DETECTION) or world.has_fault(point, Fault.TRAILED)
    return world.lie(point) is not None and not blind
