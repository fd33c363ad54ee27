"""The equipment of a level crossing: its lights, booms, sensors and Top signals (Ie-119 §16-19)."""

from nastawnia.interlocking.crossings import SENSOR_FAULTS as SENSOR_WORDS
from nastawnia.interlocking.field import CrossingAction, CrossingOrder, CrossingReport
from nastawnia.interlocking.layout.elements import Facing, Signal, SignalKind
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.roads import longest_approach
from nastawnia.interlocking.statuses import (
    Booms,
    CrossingFault,
    CrossingStatus,
    CrossingTrack,
    Sensors,
    Severity,
    Top,
)
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import N_
from nastawnia.simulation.world import CrossingGear, Fault, Phase, Work, World

CLEARING = 6_000
"""Milliseconds from the last axle to the end of the warning (§17.13, §17.15.3)."""

SENSOR_FAULTS = (Fault.SENSOR, Fault.SENSOR_2, Fault.SENSOR_3)

# §18.5
FAULTS = {
    Fault.CRITICAL: CrossingFault(Severity.CRITICAL, N_("the two channels disagree")),
    Fault.BOOM: CrossingFault(Severity.FIRST, N_("a boom is broken or out of place")),
    Fault.LIGHTS: CrossingFault(Severity.FIRST, N_("a road signal has failed")),
    **dict(zip(SENSOR_FAULTS, SENSOR_WORDS, strict=True)),
    Fault.FIRE: CrossingFault(Severity.FIRST, N_("there is smoke in the container")),
    Fault.TOP_LAMP: CrossingFault(Severity.SECOND, N_("a lamp of a Top signal has failed")),
    Fault.OFF_SENSOR: CrossingFault(Severity.SECOND, N_("a switch-off sensor has failed")),
    Fault.BELL: CrossingFault(Severity.SECOND, N_("the bell has failed")),
    Fault.BATTERY: CrossingFault(Severity.SECOND, N_("the batteries are not charging")),
    Fault.DOOR: CrossingFault(Severity.SECOND, N_("the container's door is open")),
}

_OVERDUE = CrossingFault(Severity.FIRST, N_("the approach has been occupied for too long"))
_APPROACH = " approach"
"""After a crossing's name, it names its second timer. No element's name has a space."""

_MOVING = (Phase.ENTRY_BOOMS, Phase.EXIT_BOOMS, Phase.RAISING)


def new_gear(crossing: Crossing) -> CrossingGear:
    status = CrossingStatus(crossing.name, tuple(map(CrossingTrack, crossing.sections)))
    return CrossingGear(dict.fromkeys(crossing.sections, Sensors.ON), status)


def obey(world: World, order: CrossingOrder) -> None:
    name, action = order.name, order.action
    gear = world.crossings[name]
    if action is CrossingAction.HALT:
        gear.halted_with = gear.ends_at - world.now
        world.timers.cancel((Work.CROSSING, name))
    elif action in (CrossingAction.CLOSE, CrossingAction.CLOSE_AT_ONCE, CrossingAction.OPEN):
        _work_by_hand(world, name, action)
    elif action in (CrossingAction.ARM, CrossingAction.DISARM):
        gear.armed = action is CrossingAction.ARM
    elif action is CrossingAction.ACTIVATE:
        gear.activated[order.section] = None
    elif action is CrossingAction.DEACTIVATE:
        del gear.activated[order.section]
    else:
        gear.sensors[order.section] = Sensors.OFF if action is CrossingAction.SENSORS_OFF else Sensors.PROVING
        world.alert_drivers(name)
    react(world, name)


def _work_by_hand(world: World, name: str, action: CrossingAction) -> None:
    gear = world.crossings[name]
    gear.by_hand = action is not CrossingAction.OPEN
    left, gear.halted_with = gear.halted_with, None
    if left is not None and gear.by_hand is (gear.phase is not Phase.RAISING):
        _enter(world, name, gear.phase, left)
    if action is CrossingAction.OPEN:
        gear.latched, gear.activated = False, {}
    if action is CrossingAction.CLOSE_AT_ONCE and gear.phase in (Phase.OPEN, Phase.WARNING):
        _enter(world, name, Phase.ENTRY_BOOMS)


def passed(world: World, name: str, number: str, *, crossed: bool) -> None:
    """A train has left the stretch between the sensors: over the road, or back the way it came."""
    gear = world.crossings[name]
    section, _ = gear.trains.pop(number)
    if crossed:
        gear.activated.pop(section, None)
        gear.latched = world.has_fault(name, Fault.OFF_SENSOR) and gear.phase is not Phase.OPEN
        if gear.sensors[section] is Sensors.PROVING:
            gear.sensors[section] = Sensors.ON
    react(world, name)


def react(world: World, name: str) -> None:
    gear, crossing = world.crossings[name], world.layout.get(name, Crossing)
    # §17.19: after a reset the warning stays on, until a command or a train ends it.
    gear.latched |= world.has_fault(name, Fault.CRITICAL)
    if not crossing.is_attended:
        _time_approach(world, crossing)
    if gear.halted_with is None:
        if _must_warn(world, crossing):
            _close(world, name)
        elif gear.phase not in (Phase.OPEN, Phase.RAISING):
            if crossing.is_attended:
                _open(world, name)
            elif not gear.clearing:
                gear.clearing = True
                world.start_timer(Work.CROSSING, name, CLEARING)
    report(world, name)


def _is_queueing(world: World, number: str) -> bool:
    """A wait at a block signal is not timed: the fault would hold the very signal that ends the queue."""
    signal = world.trains[number].held_at
    return signal is not None and world.layout.get(signal, Signal).kind is SignalKind.BLOCK


def _time_approach(world: World, crossing: Crossing) -> None:
    """§17.17, §18.5.2e. The fault lasts until the vehicle has gone, or its track's sensors are off."""
    gear, timer = world.crossings[crossing.name], (Work.CROSSING, crossing.name + _APPROACH)
    inside = [
        (section, number) for number, (section, _) in gear.trains.items() if not _is_queueing(world, number)
    ]
    inside += [(section, "") for section in crossing.sections if world.detectors[section].loose_vehicle]
    if not inside and not gear.entered:
        return
    seen = (f"{section} {number}" for section, number in inside if gear.sensors[section] is Sensors.ON)
    gear.entered = {each: gear.entered.get(each, world.now) for each in seen}
    allowed = milliseconds(longest_approach(crossing, world.layout.post_of(crossing.name)))
    due = min(gear.entered.values(), default=world.now) + allowed
    if gear.overdue is not (due <= world.now):
        gear.overdue = not gear.overdue
        world.alert_drivers(crossing.name)
    if gear.entered and not gear.overdue:
        world.timers.start(timer, due)
    else:
        world.timers.cancel(timer)


def _close(world: World, name: str) -> None:
    gear = world.crossings[name]
    if gear.phase is Phase.OPEN:
        _enter(world, name, Phase.WARNING)
    elif gear.phase is Phase.RAISING:
        # §17.14: the lights are still on, so the booms go straight down again.
        _enter(world, name, Phase.ENTRY_BOOMS)
    elif gear.clearing:
        _enter(world, name, gear.phase, max(gear.ends_at - world.now, 0))


def _open(world: World, name: str) -> None:
    _enter(world, name, Phase.OPEN if world.crossings[name].phase is Phase.WARNING else Phase.RAISING)


def finish_phase(world: World, name: str) -> None:
    if name.endswith(_APPROACH):
        react(world, name.removesuffix(_APPROACH))
        return
    gear, booms = world.crossings[name], world.layout.get(name, Crossing).booms
    if gear.clearing:
        _open(world, name)
    elif gear.phase is Phase.WARNING:
        _enter(world, name, Phase.ENTRY_BOOMS)
    elif gear.phase is Phase.ENTRY_BOOMS and booms == 4:
        _enter(world, name, Phase.EXIT_BOOMS)
    else:
        _enter(world, name, Phase.OPEN if gear.phase is Phase.RAISING else Phase.CLOSED)
    react(world, name)


def _enter(world: World, name: str, phase: Phase, duration: int | None = None) -> None:
    gear, times = world.crossings[name], world.layout.post_of(name).times
    if gear.phase is Phase.OPEN:
        gear.warning_since = world.now
    gear.phase, gear.clearing = phase, False
    world.timers.cancel((Work.CROSSING, name))
    if phase in _MOVING or (phase is Phase.WARNING and world.layout.get(name, Crossing).booms):
        whole = milliseconds(times.prewarning if phase is Phase.WARNING else times.boom)
        gear.ends_at = world.now + (whole if duration is None else duration)
        world.timers.start((Work.CROSSING, name), gear.ends_at)


def _sensors(world: World, crossing: Crossing, section: str) -> Sensors:
    sensors = world.crossings[crossing.name].sensors[section]
    if not world.faults.get(crossing.name):
        return sensors
    faults = SENSOR_FAULTS[crossing.sections.index(section) :][:1]
    failed = any(world.has_fault(crossing.name, fault) for fault in faults)
    return Sensors.FAILED if failed and sensors is not Sensors.OFF else sensors


def _is_approached(world: World, name: str, section: str) -> bool:
    trains = world.crossings[name].trains.values()
    return any(each == section for each, _ in trains) or world.detectors[section].loose_vehicle


def _must_warn(world: World, crossing: Crossing) -> bool:
    gear = world.crossings[crossing.name]
    if crossing.is_attended:
        return gear.by_hand
    if gear.local is not None:
        return gear.local
    for section in crossing.sections:
        sensors = _sensors(world, crossing, section)
        if sensors is Sensors.FAILED or (
            sensors is Sensors.ON and _is_approached(world, crossing.name, section)
        ):
            return True
    return gear.by_hand or gear.armed or gear.latched or bool(gear.activated)


def top(world: World, name: str, section: str, heading: Facing) -> Top:
    """§15.3-5, §17.4, §18.21.1, §19.3."""
    gear, crossing = world.crossings[name], world.layout.get(name, Crossing)
    if crossing.is_attended or not crossing.top:
        return Top.DARK
    faults = world.faults.get(name, set())
    always = (Fault.CRITICAL, *SENSOR_FAULTS)
    failed = gear.overdue or faults.intersection(always)
    if gear.local is not None or gear.sensors[section] is not Sensors.ON or failed:
        return Top.OSP1
    if (section, heading) not in gear.trains.values():
        return Top.DARK
    unfit = any(FAULTS[fault].severity is Severity.FIRST for fault in faults if fault in FAULTS)
    return Top.OSP1 if unfit else Top.OSP2


def booms(world: World, name: str) -> Booms:
    phase = world.crossings[name].phase
    if phase in (Phase.OPEN, Phase.WARNING):
        return Booms.OPEN
    return Booms.CLOSED if phase is Phase.CLOSED and not world.has_fault(name, Fault.BOOM) else Booms.BETWEEN


def is_protected(world: World, name: str, *, needs_full_warning: bool) -> bool:
    """Whether the road is safe from a train that comes now."""
    gear, crossing = world.crossings[name], world.layout.get(name, Crossing)
    if crossing.is_attended:
        return gear.phase in (Phase.EXIT_BOOMS, Phase.CLOSED) and not world.has_fault(name, Fault.BOOM)
    lit = gear.phase is not Phase.OPEN and not world.has_fault(name, Fault.LIGHTS)
    return lit and (not needs_full_warning or world.now - gear.warning_since >= crossing.warning_time * 1000)


def status(world: World, name: str) -> CrossingStatus:
    gear, crossing = world.crossings[name], world.layout.get(name, Crossing)
    faults = world.faults.get(name)
    return CrossingStatus(
        name,
        tracks=tuple(
            CrossingTrack(
                section,
                _sensors(world, crossing, section),
                section in gear.activated,
                _is_approached(world, name, section),
                top(world, name, section, Facing.LEFT),
                top(world, name, section, Facing.RIGHT),
            )
            for section in crossing.sections
        ),
        booms=booms(world, name),
        lowering=gear.phase not in (Phase.OPEN, Phase.RAISING),
        halted=gear.halted_with is not None,
        warning=gear.phase is not Phase.OPEN,
        manual=gear.by_hand and not crossing.is_attended,
        local=gear.local is not None,
        faults=(
            *([words for fault, words in FAULTS.items() if fault in faults] if faults else []),
            *([_OVERDUE] if gear.overdue else []),
        ),
    )


def report(world: World, name: str) -> None:
    gear = world.crossings[name]
    now = None if world.has_fault(name, Fault.TRANSMISSION) else status(world, name)
    if now != gear.reported:
        gear.reported = now
        world.reports.append(CrossingReport(name, now))
