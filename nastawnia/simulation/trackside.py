"""Detectors, point machines and signal lamps: they obey orders and report, faults permitting."""

from nastawnia.interlocking.aspects import stop_aspect
from nastawnia.interlocking.field import KeyReport, PointReport, SectionReport, SignalReport
from nastawnia.interlocking.layout.elements import Distant, Position, Signal
from nastawnia.interlocking.layout.posts import Detection
from nastawnia.interlocking.statuses import Aspect, Occupancy
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import Message
from nastawnia.simulation import crossings
from nastawnia.simulation.world import Fault, Work, World

HAND_THROW = 20_000
"""Milliseconds to unlock a point and throw it by its lever."""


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
        detector.unconfirmed = world.layout.detection[section] is Detection.CONFIRMED
    report_section(world, section)
    for track in world.layout.sections[section] if loose is not None else ():
        for road in world.layout.roads.get(track.ends[0], ()):
            crossings.react(world, road.crossing)


def reset_counter(world: World, section: str) -> None:
    detector = world.detectors[section]
    if detector.asked_to_confirm:
        # The count stays as it is, so a vehicle that has entered since still shows.
        detector.unconfirmed = detector.asked_to_confirm = False
    else:
        world.faults.get(section, set()).discard(Fault.MISCOUNT)
        detector.reset, detector.unconfirmed = True, False
    report_section(world, section)


def _occupancy(world: World, section: str) -> Occupancy:
    detector, faults = world.detectors[section], world.faults.get(section, ())
    if not world.layout.is_detected(section):
        return Occupancy.CLEAR
    if Fault.DETECTOR in faults:
        return Occupancy.FAULTY
    if detector.reset:
        return Occupancy.RESET
    if (
        (detector.has_vehicle and Fault.NO_SHUNT not in faults)
        or Fault.MISCOUNT in faults
        or Fault.BROKEN_RAIL in faults
    ):
        return Occupancy.OCCUPIED
    return Occupancy.UNCONFIRMED if detector.unconfirmed else Occupancy.CLEAR


def report_section(world: World, section: str) -> None:
    detector, occupancy = world.detectors[section], _occupancy(world, section)
    if occupancy is not detector.reported:
        detector.reported = occupancy
        detector.asked_to_confirm |= occupancy is Occupancy.UNCONFIRMED
        world.reports.append(SectionReport(section, occupancy))
    world.stirred_lines.update(dict.fromkeys(world.layout.lines_near.get(section, ())))


def cannot_start(world: World, name: str) -> bool:
    return world.blades[name].clamped or world.has_fault(name, Fault.MOTOR)


def would_jam(world: World, name: str, position: Position) -> bool:
    """Jammed blades still go back to where they came from."""
    post = world.layout.post_of(name)
    snowed_up = world.has_fault(post.name, Fault.SNOW) and not world.plant(name).reported.heating
    return position is not world.blades[name].last_lie and (world.has_fault(name, Fault.JAMMED) or snowed_up)


def throw(world: World, name: str, position: Position) -> None:
    blades = world.blades[name]
    if cannot_start(world, name):
        report_point(world, name, straining=blades.clamped and blades.lie is not position)
        return
    blades.lie, blades.wanted = None, position
    if train := world.train_across(name):
        what = Message(
            "train {number} has derailed: {name} moved under it", number=world.number(train), name=name
        )
        world.wreck(
            what,
            Message("PlusBZ and MinBZ ignore the detection: first make sure that the point is clear."),
            train,
        )
    if jams := would_jam(world, name, position):
        cut_motor(world, name)
    else:
        world.start_timer(Work.POINT, name, milliseconds(world.layout.post_of(name).times.point))
    report_point(world, name, straining=jams)


def throw_by_hand(world: World, name: str, position: Position, duration: int) -> None:
    blades = world.blades[name]
    if blades.lie is not position or world.has_fault(name, Fault.TRAILED):
        blades.lie, blades.wanted = None, position
        world.start_timer(Work.POINT, name, duration)
        report_point(world, name)


def move_key(world: World, name: str, taken: bool) -> None:
    world.key_lock(name).taken = taken
    world.reports.append(KeyReport(name, taken))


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


def report_point(world: World, name: str, *, straining: bool = False) -> None:
    blind = world.has_fault(name, Fault.NO_DETECTION) or world.has_fault(name, Fault.TRAILED)
    world.reports.append(PointReport(name, None if blind else world.lie(name), straining=straining))
    world.alert_drivers(name)


def aspect(world: World, name: str) -> Aspect:
    """What the interlocking has lit, faults on the safe side permitting."""
    shown = world.ordered_aspects[name]
    if world.is_dead(name):
        return Aspect.DARK
    if name not in world.faults:
        return shown
    if world.has_fault(name, Fault.NO_CLEAR) and shown not in (Aspect.SZ, Aspect.DARK):
        signal = world.layout.elements[name]
        assert isinstance(signal, Signal | Distant)
        shown = stop_aspect(signal)
    return Aspect.DARK if shown.is_stop and world.has_fault(name, Fault.RED_LAMP) else shown


def lamps(world: World, name: str) -> Aspect:
    """What a driver sees."""
    shown = aspect(world, name)
    return shown if world.is_dead(name) else world.stuck_aspects.get(name, shown)


def report_signal(world: World, name: str) -> None:
    if not world.has_fault(name, Fault.STUCK):
        world.stuck_aspects.pop(name, None)
    elif aspect(world, name).is_train_proceed:
        world.stuck_aspects[name] = aspect(world, name)
    lamp_failed = world.has_fault(name, Fault.RED_LAMP)
    world.reports.append(SignalReport(name, world.ordered_aspects[name], lamps(world, name), lamp_failed))
    world.alert_drivers(name)
