"""Passes on what the trains and the signals have just done."""

from nastawnia.interlocking.layout.elements import Direction
from nastawnia.interlocking.statuses import BlockStage
from nastawnia.simulation.world import Seen, Sighting, Train
from nastawnia.training import classmates, movements, sightlines
from nastawnia.training.duty import Duty
from nastawnia.training.marking import authority, dispatching
from nastawnia.training.paper import orders
from nastawnia.training.rulebook.terms import Rule
from nastawnia.training.telephone import neighbour
from nastawnia.training.words import MINUTE


def see(duty: Duty, sighting: Sighting) -> None:
    what, place, train = sighting.what, sighting.place, duty.world.trains.get(sighting.train)
    if what is Seen.ASPECT:
        with duty.at_seat(duty.seat_at(place)):
            authority.see_aspect(duty, place)
    elif train is None or not train.steps:
        return
    elif what is Seen.ENTERED:
        _enter(duty, place, train)
    elif what is Seen.SET_OFF and not train.runaway:
        movements.begin(duty, place, train, Direction.IN)
        neighbour.send_off(duty, place, train)
    elif what is Seen.PASSED_SIGNAL:
        duty.remember("passed", duty.world.number(train), place)
        with duty.at_seat(classmates.seat_answering(duty, place, train)):
            authority.see_passing(duty, place, train)
            if not train.shunting:
                dispatching.judge_passing(duty, place, train)


def _enter(duty: Duty, section: str, train: Train) -> None:
    layout, line = duty.layout, duty.geography.line_of.get(section)
    duty.office.checked.pop(section, None)
    duty.remember("entered", duty.world.number(train), section)
    goes_out = line is not None and layout.reversed(train.steps[-1]) in layout.approaches[line].steps
    if train.runaway:
        has_platform = any(each.index in layout.platform_tracks for each in layout.sections[section])
        if goes_out or has_platform or len(sightlines.trains_on(duty.world, (section,))) > 1:
            duty.find(Rule.RUNAWAY_MISROUTED, line or section)
    elif line and goes_out and not train.shunting and section == layout.approaches[line].whole[-1]:
        # A train that has passed no exit signal.
        dispatching.depart(duty, line, train, signalled=train.caution is None)


def watch_shunting(duty: Duty, line: str) -> None:
    shunting = duty.lines[line].shunting
    if shunting is None or not shunting.train or shunting.is_back:
        return
    train, limits = duty.world.trains.get(shunting.train), list(orders.shunting_limits(duty, line))
    under = {name for step in train.steps for name in (step.origin.element, step.section)} if train else set()
    is_out = train is not None and (
        train.stops_at is not None
        or (shunting.has_gone_out and not under.isdisjoint((*limits, *duty.geography.outside[line])))
    )
    shunting.has_gone_out |= is_out
    allowed = (shunting.granted or 0) + (shunting.minutes + 1) * MINUTE
    if is_out and shunting.granted and not shunting.is_late and duty.is_due(allowed):
        shunting.is_late = True
        duty.find(Rule.SHUNT_LATE, line)
    if shunting.has_gone_out and not is_out:
        shunting.is_back = True
        duty.owe(Rule.SHUNT_NOT_ENDED, "report", line)
        for name in limits if train else ():
            duty.world.trains[shunting.train].passes.pop(name, None)


def watch_incidents(duty: Duty) -> None:
    for incident in duty.world.incidents[duty.office.incidents :]:
        duty.find(Rule.ACCIDENT, incident.place, detail=incident.what)
    duty.office.incidents = len(duty.world.incidents)


def watch_block(duty: Duty, line: str) -> None:
    block = duty.state.blocks.get(line)
    duty.lines[line].was_signalled = bool(block and block.standing == (Direction.OUT, BlockStage.SIGNALLED))
