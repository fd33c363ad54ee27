"""Judges the commands whose safety the interlocking cannot check.

It is told of each before the field obeys it, so the world is still as the dispatcher found it.
"""

from collections.abc import Callable

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands.parser import ElementCommand, parse
from nastawnia.interlocking.commands.table import DUTY_CODE
from nastawnia.interlocking.layout.elements import Direction, Signal
from nastawnia.interlocking.sections import counted_section
from nastawnia.interlocking.statuses import BlockStage, Occupancy
from nastawnia.simulation import driver
from nastawnia.simulation.world import Fault, Train
from nastawnia.training import sightlines, working
from nastawnia.training.duty import Duty
from nastawnia.training.marking.dispatching import is_checked
from nastawnia.training.paper import clerk, handover
from nastawnia.training.rulebook.terms import Rule, Suffix

_BOOKED = ("ZeroLO", "PlusBZ", "MinBZ", "KSR", "ZDP", "ZDSP", "dPo", "dKo", "dSKP", "AZK", "OtwAw", "WyłCz")
_SUBSTITUTES = ("SZ", "NSZ", "DnSz")


def _has_vehicle(duty: Duty, sections: tuple[str, ...]) -> bool:
    return any(duty.world.detectors[each].has_vehicle for each in sections)


def _reset(duty: Duty, name: str) -> None:
    section = counted_section(duty.box, name)
    is_confirming = duty.world.detectors[section].asked_to_confirm
    if _has_vehicle(duty, (section,)) and not is_confirming:
        duty.find(Rule.RESET_OCCUPIED, section)
    elif not is_checked(duty, section) and not is_confirming:
        duty.find(Rule.PATH_UNCHECKED, section)


def _throw_regardless(duty: Duty, name: str) -> None:
    for each in duty.layout.together(name):
        section = duty.layout.sections_at(each)[0]
        if _has_vehicle(duty, (section,)):
            duty.find(Rule.THROWN_OCCUPIED, each)
        elif duty.world.detectors[section].reported is not Occupancy.CLEAR and not is_checked(duty, section):
            duty.find(Rule.THROWN_UNCHECKED, each)


def _judge_jammed(duty: Duty) -> None:
    """A route's throw is a try too."""
    for name, trouble in duty.office.troubles.items():
        if duty.world.has_fault(name, Fault.JAMMED) and duty.office.checked.get(name, -1) < trouble.since:
            blades, ordered = duty.world.blades[name], duty.state.points[name].ordered
            if ordered not in (blades.last_lie, blades.wanted):
                duty.find(Rule.THROWN_AGAIN, name)


def _cancel_trailing(duty: Duty, name: str) -> None:
    trouble = duty.office.troubles.get(name)
    if trouble and duty.office.checked.get(name, -1) < trouble.since and not duty.world.blades[name].clamped:
        duty.find(Rule.TRAILED_UNCHECKED, name)


def _power_on(duty: Duty, post: str) -> None:
    for name in duty.world.blades:
        if (
            duty.world.is_moving(name)
            and duty.layout.post_of(name).name == post
            and not duty.state.points[name].key
        ):
            duty.find(Rule.POWER_WHILE_CRANKING, name)


def _is_danger_about(duty: Duty) -> bool:
    world, office = duty.world, duty.office
    is_recalled = any(each.was_recalled or each.holds or each.closed for each in duty.lines.values())
    is_amiss = any(each.runaway or each.wrecked or each.overran for each in world.trains.values())
    return bool(
        office.hazards
        or office.troubles
        or office.restrictions
        or office.alarm
        or office.no_tail
        or office.silent
        or is_recalled
        or is_amiss
    )


def _put_back(duty: Duty, name: str) -> None:
    world = duty.world
    was_clear = world.ordered_aspects[name].is_train_proceed
    if was_clear and (coming := sightlines.approaching(world, name)) and not _is_danger_about(duty):
        train, distance = coming
        is_bound = any(each.step.target.element == name for each in sightlines.bound_for(world, train))
        has_seen_it = distance < duty.layout.post_of(name).braking_distance
        if (
            is_bound
            and has_seen_it
            and sightlines.speed_of(world, train) > 0
            and not _stops_short(duty, train, distance)
        ):
            duty.find(Rule.SIGNAL_REPLACED, name, world.number(train))


def _stops_short(duty: Duty, train: Train, distance: float) -> bool:
    """It is going to call at a platform before the signal in any case."""
    return (
        driver.look_ahead(duty.world, train).calling_distance
        < distance + train.head_at(duty.now) - train.head
    )


def _release(duty: Duty, name: str) -> None:
    layout, world = duty.layout, duty.world
    if isinstance(layout.elements.get(name), Signal):
        sections = {step.section for step in sightlines.way_beyond(world, name)}
    else:
        sections = {name} if name in layout.sections else set(layout.sections_at(name))
    for train in world.trains.values():
        steps = [*train.steps, *(each.step for each in sightlines.bound_for(world, train))]
        over_points = (
            step for step in steps if step.section in sections and step.target.element in duty.state.points
        )
        coming = sightlines.approaching(world, name) if name in world.ordered_aspects else None
        is_far = (
            coming is not None
            and coming[0] is train
            and (
                coming[1] > 2 * layout.post_of(name).braking_distance or _stops_short(duty, train, coming[1])
            )
        )
        if not train.is_standing and not train.runaway and any(over_points) and not is_far:
            duty.find(Rule.RELEASED_EARLY, name, world.number(train))


def _open_road(duty: Duty, name: str) -> None:
    world, near = duty.world, duty.layout.post_of(name).braking_distance
    for key, train in world.trains.items():
        steps = (
            each.step
            for each in sightlines.bound_for(world, train)
            if each.distance - each.step.length < near
        )
        is_near = key in world.crossings[name].trains or any(
            road.crossing == name for step in steps for road in duty.layout.roads.get(step.origin, ())
        )
        if is_near and not train.is_standing and name not in train.cautions:
            duty.find(Rule.OPENED_BEFORE_TRAIN, name, world.number(train))


def _reverse_line(duty: Duty, line: str) -> None:
    sections = duty.layout.approaches[line].whole
    if _has_vehicle(duty, sections):
        duty.find(Rule.LINE_NOT_CLEAR, line)
    elif line in duty.lines and not all(
        is_checked(duty, each) for each in working.falsely_occupied(duty, sections)
    ):
        duty.find(Rule.PATH_UNCHECKED, line)


def _is_still_coming(duty: Duty, line: str) -> bool:
    coming = duty.lines[line].movements if line in duty.lines else []
    return _has_vehicle(duty, duty.layout.approaches[line].whole) or any(
        each.direction is Direction.IN and each.left and not each.arrived for each in coming
    )


def _free_line(duty: Duty, line: str) -> None:
    if _is_still_coming(duty, line):
        duty.find(Rule.ARRIVAL_EARLY, line)
    for each in duty.lines[line].movements if line in duty.lines else ():
        if each.arrived and each.key in duty.office.no_tail:
            duty.find(Rule.ARRIVAL_NO_TAIL, line, each.train)


def _work_permission(duty: Duty, line: str, direction: Direction) -> None:
    block = duty.state.blocks[line]
    is_for_a_train = block.direction is direction and block.stage in (BlockStage.REQUESTED, BlockStage.SET)
    if line in duty.lines and is_for_a_train and working.needs_permission(duty, line, direction):
        coming = duty.lines[line].movements
        if not any(each.direction is direction and each.permitted and not each.arrived for each in coming):
            duty.find(Rule.BLOCK_BEFORE_PHONE, line)


def _reopen(duty: Duty, name: str) -> None:
    """R1-59.2. On a line, Zmk is only a guard: formula 22 opens it."""
    if name in duty.layout.sections and name not in duty.geography.line_of and working.dangers_at(duty, name):
        duty.find(Rule.OPENED_UNFIT, name)


def _return_line(duty: Duty, line: str) -> None:
    if (
        line in duty.lines
        and duty.lines[line].was_signalled
        and not working.block_type(duty, line).has_signals
    ):
        for end in filter(None, (line, duty.classmate(line))):
            duty.lines[end].exit_cancelled = True


def _leave_block_alone(duty: Duty, line: str) -> None:
    for each in duty.lines[line].movements if line in duty.lines else ():
        if each.direction is Direction.OUT and Suffix.RETURNS in each.suffixes and not each.arrived:
            duty.find(Rule.BLOCK_WORKED, line, each.train)


def _ask_for_line(duty: Duty, line: str) -> None:
    _work_permission(duty, line, Direction.OUT)
    _leave_block_alone(duty, line)


def _give_line(duty: Duty, line: str) -> None:
    _work_permission(duty, line, Direction.IN)
    if working.dangers_at(duty, line):
        duty.find(Rule.GRANT_UNSAFE, line)


_JUDGES: dict[str, Callable[[Duty, str], None]] = {
    "ZeroLO": _reset,
    **dict.fromkeys(("PlusBZ", "MinBZ"), _throw_regardless),
    "KSR": _cancel_trailing,
    "NN": _power_on,
    **dict.fromkeys(("ZDP", "ZDSP"), _release),
    **dict.fromkeys(("OtwAw", "deAkt"), _open_road),
    "AZK": _reverse_line,
    **dict.fromkeys(("Ko", "dSKP"), _free_line),
    "Wbl": _ask_for_line,
    **dict.fromkeys(("dPo", "Po"), _leave_block_alone),
    "Pzk": _give_line,
    "oWbl": _return_line,
    "oZmk": _reopen,
}


def judge(duty: Duty, text: str) -> None:
    command = parse(duty.shift.station, text)
    duty.remember("given", command.text)
    if isinstance(command, ElementCommand) and command.type.code == DUTY_CODE:
        handover.sign(duty, duty.state.dispatcher)
        return
    judge_signature(duty)
    _judge_jammed(duty)
    if not isinstance(command, ElementCommand):
        return
    code, name = command.type.code, command.address
    if code in _JUDGES:
        _JUDGES[code](duty, name)
    for signal in duty.office.lit if code not in ("ZDP", "ZDSP") else ():
        if duty.state.signals[signal].ordered.is_stop:
            _put_back(duty, signal)
    if command.type.special and code in (*_BOOKED, *_SUBSTITUTES):
        clerk.special(duty, name, code, is_substitute=code in _SUBSTITUTES)


def judge_signature(duty: Duty) -> None:
    if duty.office.must_sign and not duty.office.on_duty:
        duty.find(Rule.UNSIGNED)


def judge_attempt(duty: Duty, text: str) -> None:
    try:
        command = parse(duty.shift.station, text)
    except RefusalError:
        return
    duty.remember("refused", command.text)
    if (
        isinstance(command, ElementCommand)
        and command.type.code == "Ko"
        and _is_still_coming(duty, command.address)
    ):
        duty.find(Rule.ARRIVAL_ATTEMPTED, command.address)
