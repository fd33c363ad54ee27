"""Causes and repairs the faults of the equipment."""

from nastawnia.interlocking.field import BlockFaultReport
from nastawnia.interlocking.layout.elements import (
    BlockType,
    Distant,
    Lights,
    Line,
    Movable,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import Detection
from nastawnia.language import N_
from nastawnia.simulation import crossings, power, trackside
from nastawnia.simulation.world import Fault, World

LINK = "link"

FAULT_WORDS = {
    Fault.DETECTOR: N_("The detection fails"),
    Fault.MISCOUNT: N_("The axle counter miscounts"),
    Fault.BROKEN_RAIL: N_("A broken rail interrupts the track circuit"),
    Fault.NO_SHUNT: N_("Rusty rails hide vehicles from the track circuit"),
    Fault.TRAILED: N_("It is trailed"),
    Fault.NO_DETECTION: N_("It loses its detection"),
    Fault.JAMMED: N_("It jams when it is next thrown"),
    Fault.MOTOR: N_("Its motor does not run"),
    Fault.RED_LAMP: N_("The Stop lamp fails"),
    Fault.NO_CLEAR: N_("It will not clear"),
    Fault.STUCK: N_("Once clear, it will not return to Stop"),
    Fault.BLOCK: N_("The block fails"),
    **{fault: each.words for fault, each in crossings.FAULTS.items()},
    Fault.TRANSMISSION: N_("The transmission is lost"),
    Fault.MAINS: N_("The mains fail"),
    Fault.GENERATOR: N_("The generator will not start by itself"),
    Fault.UPS: N_("The UPS fails"),
    Fault.EARTH: N_("There is an earth fault"),
    Fault.SNOW: N_("It snows: unheated points jam"),
    Fault.DOWN: N_("The link to the interlocking is lost"),
}

_OF_DETECTION = {
    Detection.COUNTER: (Fault.DETECTOR, Fault.MISCOUNT),
    Detection.CONFIRMED: (Fault.DETECTOR, Fault.MISCOUNT),
    Detection.CIRCUIT: (Fault.DETECTOR, Fault.BROKEN_RAIL, Fault.NO_SHUNT),
    Detection.NONE: (),
}


def faults_of(layout: Layout, name: str) -> tuple[Fault, ...]:
    if name == LINK:
        return (Fault.DOWN,)
    if name in layout.posts:
        return Fault.MAINS, Fault.GENERATOR, Fault.UPS, Fault.EARTH, Fault.SNOW
    if name in layout.sections:
        return _OF_DETECTION[layout.detection[name]]
    match element := layout.elements.get(name):
        case Movable(key=True):
            return (Fault.NO_DETECTION,)
        case Movable():
            return Fault.TRAILED, Fault.NO_DETECTION, Fault.JAMMED, Fault.MOTOR
        case Signal(kind=SignalKind.ENTRY, shows=Lights.ALL):
            return Fault.RED_LAMP, Fault.NO_CLEAR, Fault.STUCK
        case Signal() | Distant():
            return Fault.RED_LAMP, Fault.NO_CLEAR
        case Line() if element.block is not BlockType.NONE:
            return (Fault.BLOCK,)
        case Crossing():
            return _of_crossing(element)
    return ()


def fail_safe_faults_of(layout: Layout, name: str) -> list[Fault]:
    """No interlocking can answer for a lamp that stays lit."""
    return [each for each in faults_of(layout, name) if each is not Fault.STUCK]


def _of_crossing(crossing: Crossing) -> tuple[Fault, ...]:
    common = (
        *([Fault.BOOM] if crossing.booms else []),
        Fault.LIGHTS,
        Fault.FIRE,
        Fault.BATTERY,
        Fault.TRANSMISSION,
    )
    if crossing.is_attended:
        return common
    sensors = crossings.SENSOR_FAULTS[: len(crossing.sections)]
    tops = [Fault.TOP_LAMP] if crossing.top else []
    return *common, Fault.CRITICAL, *sensors, *tops, Fault.OFF_SENSOR, Fault.BELL, Fault.DOOR


def cause(world: World, name: str, fault: Fault) -> None:
    if fault is Fault.TRAILED:
        trackside.trail(world, name, None)
    elif not world.has_fault(name, fault):
        world.faults.setdefault(name, set()).add(fault)
        _report(world, name)


def repair(world: World, name: str) -> None:
    if world.faults.pop(name, None):
        _report(world, name)


def _report(world: World, name: str) -> None:
    if name in world.detectors:
        trackside.report_section(world, name)
    elif name in world.blades:
        trackside.report_point(world, name)
    elif name in world.ordered_aspects:
        trackside.report_signal(world, name)
    elif name in world.crossings:
        crossings.react(world, name)
        world.alert_drivers(name)
    elif name in world.plants:
        power.react(world, name)
    elif name in world.layout.approaches:
        ends = (name, world.layout.get(name, Line).far or name)
        faulty = any(world.has_fault(end, Fault.BLOCK) for end in ends)
        world.reports.append(BlockFaultReport(name, faulty))
        if name in world.neighbours and (block := world.neighbours[name].block):
            block.faulty = faulty
            world.stirred_lines[name] = None
