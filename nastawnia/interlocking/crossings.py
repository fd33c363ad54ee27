"""Level crossings as the signal box knows them: commands, locking, and signals that depend on them.

Each crossing's own equipment times its lights and booms (Ie-119 §16-18, Ie-4 §61).
"""

from collections.abc import Iterator, Sequence

from nastawnia.interlocking import signals, unrouted
from nastawnia.interlocking.alarms.listing import Alarm
from nastawnia.interlocking.box import Box, RefusalError, refuse_for
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import CrossingAction, CrossingOrder, CrossingReport
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.layout.roads import sensor_distance
from nastawnia.interlocking.routes.locks import held_by
from nastawnia.interlocking.routes.model import Claim, Role, Route
from nastawnia.interlocking.state import Authority, Timer
from nastawnia.interlocking.statuses import (
    Booms,
    CrossingFault,
    CrossingStatus,
    CrossingTrack,
    Sensors,
    Severity,
)
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import N_, Message, fold

SENSOR_FAULTS = (
    CrossingFault(Severity.FIRST, N_("the switch-on sensors of the first track have failed")),
    CrossingFault(Severity.FIRST, N_("the switch-on sensors of the second track have failed")),
    CrossingFault(Severity.FIRST, N_("the switch-on sensors of the third track have failed")),
)

_BOOM_WORDS = {
    Booms.OPEN: N_("crossing {name} is open"),
    Booms.BETWEEN: N_("the booms of crossing {name} are between their ends"),
    Booms.CLOSED: N_("crossing {name} is closed"),
}
_SEVERITY_WORDS = {
    Severity.CRITICAL: N_("crossing {name}, critical fault: {fault}"),
    Severity.FIRST: N_("crossing {name}, category 1 fault: {fault}"),
    Severity.SECOND: N_("crossing {name}, category 2 fault: {fault}"),
}
_SENSOR_WORDS = {
    Sensors.ON: N_("the sensors of crossing {name} on {section} are on"),
    Sensors.OFF: N_("the sensors of crossing {name} on {section} are off"),
    Sensors.PROVING: N_("the sensors of crossing {name} on {section} await a proving train"),
    Sensors.FAILED: N_("the sensors of crossing {name} on {section} have failed"),
}


def receive(box: Box, report: CrossingReport) -> None:
    name, status = report.name, report.status
    state = box.state.crossings[name]
    before, state.status = state.status, status
    box.changed(name)
    if status is None:
        _record(box, EventKind.FAULT, name, _silent(name))
        return
    # The road may have seen nothing of a warning that was given during a fault.
    if status.warning and not (before and before.warning and not _has_failed(before)):
        state.warning_since = box.state.now
    if before is None or _words(before) != _words(status):
        _record(box, EventKind.CROSSING, name, _words(status))
    for fault in status.faults:
        if before is None or fault not in before.faults:
            _record(box, EventKind.FAULT, name, _fault_words(name, fault))
    if status.local and not (before and before.local):
        _record(box, EventKind.FAULT, name, _local(name))


def located(layout: Layout, name: str, words: Message) -> Message:
    """Ie-119 §18.16.2."""
    km = layout.get(name, Crossing).km
    return words if km is None else Message("{words} (km {km})", words=words, km=f"{km:.3f}")


def _record(box: Box, kind: EventKind, name: str, words: Message) -> None:
    box.record(kind, name, located(box.layout, name, words))


def troubles(box: Box, name: str) -> dict[str, Message | None]:
    """For the alarms, each under a code. While the transmission is lost, those already raised last."""
    if (status := box.state.crossings[name].status) is None:
        raised = (
            key.partition(" ")[2] for key, each in box.state.alarms.alarms.items() if each.subject == name
        )
        return {**dict.fromkeys(raised), "transmission": located(box.layout, name, _silent(name))}
    faults = {each.words: _fault_words(name, each) for each in status.faults}
    faults |= {"local": _local(name)} if status.local else {}
    return {code: located(box.layout, name, words) for code, words in faults.items()}


def _fault_words(name: str, fault: CrossingFault) -> Message:
    return Message(_SEVERITY_WORDS[fault.severity], name=name, fault=Message(fault.words))


def _silent(name: str) -> Message:
    return Message("there is no transmission from crossing {name}", name=name)


def _local(name: str) -> Message:
    return Message("crossing {name} is worked on the spot", name=name)


def _words(status: CrossingStatus) -> Message:
    if status.booms is Booms.OPEN and status.warning:
        return Message("crossing {name} is warning the road", name=status.name)
    return Message(_BOOM_WORDS[status.booms], name=status.name)


def _sensor_words(name: str, track: CrossingTrack) -> Message:
    return Message(_SENSOR_WORDS[track.sensors], name=name, section=track.section)


def _track(status: CrossingStatus, section: str) -> CrossingTrack:
    return next(track for track in status.tracks if track.section == section)


def _has_failed(status: CrossingStatus) -> bool:
    """Ie-119 §17.5: failed sensors bar only their own track."""
    return any(each.severity is not Severity.SECOND and each not in SENSOR_FAULTS for each in status.faults)


def _unfit(status: CrossingStatus, section: str | None) -> Iterator[Message]:
    if status.local:
        yield _local(status.name)
    if _has_failed(status):
        yield Message("crossing {name} has failed", name=status.name)
    if section and (track := _track(status, section)).sensors is not Sensors.ON:
        yield _sensor_words(status.name, track)


def route_obstacles(box: Box, route: Route, claims: Sequence[Claim]) -> Iterator[Message]:
    """What a locked route's signal waits for."""
    for name in dict.fromkeys(claim.name for claim in claims if claim.role is Role.CROSSING):
        state = box.state.crossings[name]
        if (status := state.status) is None:
            yield _silent(name)
        elif box.layout.get(name, Crossing).is_attended:
            yield from _unfit(status, None)
            yield from [] if status.booms is Booms.CLOSED else [_words(status)]
        else:
            road = route.roads[name]
            yield from _unfit(status, road.section)
            if not status.warning or box.state.now < state.warning_since + milliseconds(road.lead):
                yield Message("crossing {name} has not warned the road for long enough", name=name)


def unprotected(box: Box, step: Step) -> Iterator[Message]:
    """For the analysis of an Sz (Ie-104 §13.10.10f)."""
    for road in box.layout.roads.get(step.origin, ()):
        yield from unprotected_road(box, road.crossing, step.section)


def unprotected_outside(box: Box, path: Sequence[Step], line: str) -> Iterator[Message]:
    """The same for the crossings on the line that an exit route would depend on."""
    for name, section in _roads_outside(box.layout, path, line):
        yield from unprotected_road(box, name, section)


def _roads_outside(layout: Layout, path: Sequence[Step], line: str) -> Iterator[tuple[str, str]]:
    begins = sum(step.length for step in path)
    for step in map(layout.reversed, reversed(layout.approaches[line].steps)):
        if step not in path:
            for road in layout.roads.get(step.origin, ()):
                near = sensor_distance(layout.get(road.crossing, Crossing), layout.post_of(line))
                if begins + road.distance < near:
                    yield road.crossing, step.section
            begins += step.length


def _substitutes_over(box: Box, name: str, section: str | None = None) -> Iterator[str]:
    """The signals whose Sz leads over the road: on one track, or on any."""
    for signal, path, line in unrouted.substitutes(box):
        roads = [
            (road.crossing, step.section) for step in path for road in box.layout.roads.get(step.origin, ())
        ]
        roads += _roads_outside(box.layout, path, line) if line else ()
        if any(crossing == name and section in (None, track) for crossing, track in roads):
            yield signal


def unprotected_road(box: Box, name: str, section: str) -> Iterator[Message]:
    status = box.state.crossings[name].status
    if status is None:
        yield _silent(name)
    elif box.layout.get(name, Crossing).is_attended:
        yield from [] if status.booms is Booms.CLOSED else [_words(status)]
    else:
        yield from _unfit(status, section)
        yield from [] if status.warning else [Message("crossing {name} is open: give Akt", name=name)]


def is_locked(box: Box, name: str) -> bool:
    status = box.state.crossings[name].status
    closed = status is not None and status.booms is Booms.CLOSED
    return closed and any(set_route.locked for set_route, _ in box.holders(name))


def settle(box: Box, name: str) -> None:
    """A locked route starts an automatic crossing's warning (Ie-4 §61.11)."""
    if box.layout.get(name, Crossing).is_attended:
        return
    state = box.state.crossings[name]
    routes = [box.route_of(set_route) for set_route, _ in box.holders(name) if set_route.locked]
    if state.armed is not bool(routes):
        state.armed = bool(routes)
        box.orders.append(CrossingOrder(name, CrossingAction.ARM if routes else CrossingAction.DISARM))
    ends = [state.warning_since + milliseconds(route.roads[name].lead) for route in routes]
    if due := min((end for end in ends if end > box.state.now), default=None):
        box.state.timers.start((Timer.CROSSING, name), due)


def _status(box: Box, name: str) -> CrossingStatus:
    status = box.state.crossings[name].status
    if status is None:
        raise RefusalError(_silent(name))
    if status.local:
        raise RefusalError(_local(name))
    return status


def _trains_near(status: CrossingStatus, *tracks: CrossingTrack) -> Iterator[Message]:
    """Ie-119 §16.5, §17.10."""
    for track in tracks or status.tracks:
        if track.approached:
            yield Message(
                "a train on {section} is near crossing {name}", section=track.section, name=status.name
            )


def _routes_over(box: Box, name: str) -> list[Message]:
    return [held_by(box, set_route.route, claim) for set_route, claim in box.holders(name)]


def close(box: Box, name: str, *, at_once: bool = False) -> None:
    status = _status(box, name)
    under_way = status.lowering and not status.halted and (status.booms is Booms.BETWEEN or not at_once)
    if status.booms is Booms.CLOSED:
        raise RefusalError(_words(status))
    if under_way:
        raise RefusalError(Message("crossing {name} is closing", name=name))
    box.orders.append(CrossingOrder(name, CrossingAction.CLOSE_AT_ONCE if at_once else CrossingAction.CLOSE))


def halt(box: Box, name: str) -> None:
    status = _status(box, name)
    if status.booms is not Booms.BETWEEN or status.halted:
        raise RefusalError(Message("the booms of crossing {name} are not moving", name=name))
    box.orders.append(CrossingOrder(name, CrossingAction.HALT))


def open_road(box: Box, name: str, *, in_emergency: bool = False) -> None:
    """Opening in an emergency puts the signals back (Ie-4 §61.5), since the booms leave their place."""
    status = _status(box, name)
    if not status.warning:
        raise RefusalError(_words(status))
    if not status.lowering and not status.halted:
        raise RefusalError(Message("crossing {name} is opening", name=name))
    lit = list(_substitutes_over(box, name))
    if not in_emergency:
        # Closing may be given up only while no signal can have cleared for it.
        waiting = all(
            each.authority is Authority.PENDING and not each.signalled for each, _ in box.holders(name)
        )
        unlocked = waiting and status.booms is not Booms.CLOSED and not _has_failed(status)
        routes = [] if unlocked else _routes_over(box, name)
        refuse_for([*routes, *map(unrouted.lit, lit), *_trains_near(status)])
    for signal in lit:
        signals.end_substitute(box, signal)
    box.orders.append(CrossingOrder(name, CrossingAction.OPEN))


def start_warning(box: Box, name: str) -> None:
    if _status(box, name).manual:
        raise RefusalError(Message("the warning of crossing {name} is switched on by hand", name=name))
    box.orders.append(CrossingOrder(name, CrossingAction.CLOSE))


def end_warning(box: Box, name: str) -> None:
    status = _status(box, name)
    if not status.warning:
        raise RefusalError(_words(status))
    critical = (fault for fault in status.faults if fault.severity is Severity.CRITICAL)
    causes = [_fault_words(name, each) for each in critical]
    causes += (_sensor_words(name, track) for track in status.tracks if track.sensors is Sensors.FAILED)
    causes += map(unrouted.lit, _substitutes_over(box, name))
    refuse_for([*causes, *_trains_near(status), *_routes_over(box, name)])
    box.orders.append(CrossingOrder(name, CrossingAction.OPEN))


def track_choices(layout: Layout, name: str) -> list[str]:
    return [layout.local(section) for section in layout.get(name, Crossing).sections]


def find_track(layout: Layout, name: str, word: str) -> str | None:
    """A track by its section or the number on it. A crossing of one track needs no word."""
    sections = layout.get(name, Crossing).sections
    if not word:
        return layout.local(sections[0]) if len(sections) == 1 else None
    for section in sections:
        names = (section, layout.local(section), *(track.number or "" for track in layout.sections[section]))
        if fold(word) in map(fold, names):
            return layout.local(section)
    return None


def work_track(box: Box, name: str, word: str, action: CrossingAction) -> None:
    status = _status(box, name)
    track = status.tracks[track_choices(box.layout, name).index(word)]
    if action is CrossingAction.ACTIVATE and track.activated:
        raise RefusalError(Message("crossing {name} is activated for {section}", name=name, section=word))
    if action is CrossingAction.DEACTIVATE:
        if not track.activated:
            raise RefusalError(
                Message("crossing {name} is not activated for {section}", name=name, section=word)
            )
        lit = map(unrouted.lit, _substitutes_over(box, name, track.section))
        refuse_for([*lit, *_trains_near(status, track)])
    if action in (CrossingAction.SENSORS_OFF, CrossingAction.SENSORS_ON) and (
        (track.sensors is Sensors.OFF) is (action is CrossingAction.SENSORS_OFF)
    ):
        raise RefusalError(_sensor_words(name, track))
    box.orders.append(CrossingOrder(name, action, track.section))


def unacknowledged(box: Box, name: str) -> list[Alarm]:
    alarms = box.state.alarms.alarms.values()
    return [each for each in alarms if each.subject == name and not each.acknowledged]


def acknowledge(box: Box, name: str) -> None:
    """Ie-119 §18.8."""
    if not (alarms := unacknowledged(box, name)):
        raise RefusalError(Message("crossing {name} has no new fault", name=name))
    for alarm in alarms:
        box.acknowledge(alarm.key, alarm.serial)
