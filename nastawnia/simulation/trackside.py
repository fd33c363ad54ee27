"""Detectors, point machines and signal lamps: they obey orders and report, faults permitting."""

from nastawnia.interlocking.box import stop_aspect
from nastawnia.interlocking.field import PointReport, SectionReport, SignalReport
from nastawnia.interlocking.layout.elements import Position, Signal
from nastawnia.interlocking.statuses import Aspect, Occupancy
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import Message
from nastawnia.simulation.world import Fault, Work, World


def count_vehicles(world: World, section: str, *, train_tracks: int = 0, loose: bool | None = None) -> None:
    detector = world.detectors[section]
    had_vehicle = detector.has_vehicle
    detector.train_tracks += train_tracks
    if loose is not None:
        detector.loose_vehicle = loose
    if detector.reset and detector.has_vehicle and not had_vehicle:
        detector.entered_since_reset = True
    elif detector.entered_since_reset and not detector.has_vehicle:
        detector.reset = detector.entered_since_reset = False
    report_section(world, section)


def reset_counter(world: World, section: str) -> None:
    world.faults.get(section, set()).discard(Fault.MISCOUNT)
    world.detectors[section].reset = True
    report_section(world, section)


def report_section(world: World, section: str) -> None:
    detector = world.detectors[section]
    if world.has_fault(section, Fault.DETECTOR):
        occupancy = Occupancy.FAULTY
    elif detector.reset:
        occupancy = Occupancy.RESET
    elif detector.has_vehicle or world.has_fault(section, Fault.MISCOUNT):
        occupancy = Occupancy.OCCUPIED
    else:
        occupancy = Occupancy.CLEAR
    if occupancy is not detector.reported:
        detector.reported = occupancy
        world.reports.append(SectionReport(section, occupancy))
    world.stirred_lines.update(dict.fromkeys(world.layout.lines_near.get(section, ())))


def throw(world: World, name: str, position: Position) -> None:
    blades = world.blades[name]
    blades.lie, blades.wanted = None, position
    if train := world.train_across(name):
        words = Message(
            "train {number} has derailed: {name} moved under it", number=train.service.number, name=name
        )
        world.wreck(words, train)
    # Jammed blades still go back to where they came from.
    if position is blades.last_lie or not world.has_fault(name, Fault.JAMMED):
        world.timers.start((Work.POINT, name), world.now + milliseconds(world.station.times.point))
    else:
        cut_motor(world, name)
    report_point(world, name)


def cut_motor(world: World, name: str) -> None:
    world.timers.cancel((Work.POINT, name))


def finish_throw(world: World, name: str) -> None:
    blades = world.blades[name]
    blades.lie = blades.last_lie = blades.wanted
    # Driving a trailed point home engages its machine again.
    world.faults.get(name, set()).discard(Fault.TRAILED)
    report_point(world, name)


def trail(world: World, name: str, forced_to: Position | None) -> None:
    cut_motor(world, name)
    blades = world.blades[name]
    if forced_to is not None:
        blades.lie = blades.last_lie = forced_to
    world.faults.setdefault(name, set()).add(Fault.TRAILED)
    world.reports.append(PointReport(name, None, trailed=True))
    world.alert_drivers(name)


def report_point(world: World, name: str) -> None:
    blind = world.has_fault(name, Fault.NO_DETECTION) or world.has_fault(name, Fault.TRAILED)
    world.reports.append(PointReport(name, None if blind else world.lie(name)))
    world.alert_drivers(name)


def aspect(world: World, name: str) -> Aspect:
    """What a driver sees."""
    shown = world.ordered_aspects[name]
    if world.has_fault(name, Fault.NO_CLEAR) and shown is not Aspect.SZ:
        shown = stop_aspect(world.layout.get(name, Signal))
    return Aspect.DARK if shown.is_stop and world.has_fault(name, Fault.RED_LAMP) else shown


def report_signal(world: World, name: str) -> None:
    lamp_failed = world.has_fault(name, Fault.RED_LAMP)
    world.reports.append(SignalReport(name, world.ordered_aspects[name], aspect(world, name), lamp_failed))
    world.alert_drivers(name)
