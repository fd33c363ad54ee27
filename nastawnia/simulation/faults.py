"""Causes and repairs the faults of the equipment."""

from nastawnia.interlocking.field import BlockFaultReport
from nastawnia.interlocking.layout.elements import BlockType, Derailer, Line, Point, Signal
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.language import N_
from nastawnia.simulation import trackside
from nastawnia.simulation.world import Fault, World

LINK = "link"

FAULT_WORDS = {
    Fault.DETECTOR: N_("The detection fails"),
    Fault.MISCOUNT: N_("The axle counter miscounts"),
    Fault.TRAILED: N_("It is trailed"),
    Fault.NO_DETECTION: N_("It loses its detection"),
    Fault.JAMMED: N_("It jams when it is next thrown"),
    Fault.RED_LAMP: N_("The Stop lamp fails"),
    Fault.NO_CLEAR: N_("It will not clear"),
    Fault.BLOCK: N_("The block fails"),
    Fault.DOWN: N_("The link to the interlocking is lost"),
}


def faults_of(layout: Layout, name: str) -> tuple[Fault, ...]:
    if name == LINK:
        return (Fault.DOWN,)
    if name in layout.sections:
        return Fault.DETECTOR, Fault.MISCOUNT
    match layout.elements[name]:
        case Point() | Derailer():
            return Fault.TRAILED, Fault.NO_DETECTION, Fault.JAMMED
        case Signal():
            return Fault.RED_LAMP, Fault.NO_CLEAR
        case Line(block=BlockType.EAP):
            return (Fault.BLOCK,)
    return ()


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
    elif name in world.neighbours and (block := world.neighbours[name].block):
        block.faulty = world.has_fault(name, Fault.BLOCK)
        world.reports.append(BlockFaultReport(name, block.faulty))
        world.stirred_lines[name] = None
