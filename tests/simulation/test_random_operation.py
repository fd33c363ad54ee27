"""Random commands, faults and trains, watched by checks that use only the track graph and the true field."""

import random
from copy import deepcopy

import pytest

from nastawnia.app.workstation.element_menu import command_rows
from nastawnia.interlocking.blocks.block_signals import set_direction
from nastawnia.interlocking.commands.entry import Confirm, Submit, Withdraw
from nastawnia.interlocking.commands.parser import RouteCommand
from nastawnia.interlocking.layout.elements import Derailer, Point, Signal
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.timetable import Service
from nastawnia.simulation import crossings
from nastawnia.simulation.faults import faults_of
from nastawnia.simulation.ground import actions_of
from nastawnia.simulation.instructions import Instruction
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.world import Fault
from nastawnia.stations.bundle import bundled_stations
from nastawnia.stations.finder import load
from rig import AREA, BRZEZINA, DISTRICT, EQUIPMENT, JUNCTION, YARD


def authority(shift, signal):
    """The tracks that a proceed aspect leads over, each checked on the way."""
    layout, world = shift.station.layout, shift.world
    for_train = shift.aspect(signal.name).is_train_proceed
    behind = layout.before(signal).section
    for step in layout.walk(layout.beyond(signal), world.lie):
        met = layout.reached(step)
        if step.section == behind:
            continue
        seen = layout.is_detected(step.section) and not world.has_fault(step.section, Fault.NO_SHUNT)
        assert not (for_train and seen and world.detectors[step.section].has_vehicle), (
            "proceed into an occupied section"
        )
        if isinstance(met, Point):
            assert world.lie(met.name), "proceed over an open point"
            assert step.target.end in ("tip", world.lie(met.name)), "proceed over a wrongly set point"
        for road in layout.roads.get(step.origin, ()) if for_train else ():
            near = step.section not in {name for each in layout.approaches.values() for name in each.whole}
            assert not near or crossings.is_protected(world, road.crossing, needs_full_warning=False), (
                "proceed over an open road"
            )
        assert not isinstance(met, Derailer) or world.lie(met.name) == "minus", "proceed over a derailer"
        yield step
        if layout.train_signal_at(step) or (not for_train and layout.faces(step)):
            return


def check(shift):
    taken = {}
    against_direction = {
        signal.name
        for line, approach in shift.station.layout.approaches.items()
        for signal in approach.signals
        if signal.is_last and set_direction(shift.interlocking.state.blocks[line]) is not signal.direction
    }
    for signal in shift.station.layout.all(Signal):
        aspect = shift.aspect(signal.name)
        # The last signal of an automatic block stays lit against the direction, where no train comes to it.
        if signal.name in against_direction:
            continue
        if aspect.is_train_proceed or aspect == "Ms2":
            for step in authority(shift, signal):
                other = taken.setdefault(step.section, (signal.name, aspect))
                assert other[0] == signal.name or other[1] == aspect == "Ms2", "two authorities meet"
    return len(taken)


def operate(station, seed, steps):
    chance, layout = random.Random(seed), station.layout
    shift = Shift(station)
    shift.let_neighbours_answer()
    routes = [RouteCommand((route,), tuple(route.points.items())).text for route in station.routes]
    names = list(dict.fromkeys((STATION, *layout.names())))
    commands = [row.text + "7" * row.unfinished for name in names for row in command_rows(layout, name)]
    mends = "oStop oZmk ZDP ZDM KSR NN Plus Wbl Pzk Ko oSZ Zamk oLok oZwKl Dn ZZ ZPO Po Zwbl NO NP"
    mending = [text for text in commands if text.split()[-1] in mends.split()]
    actions = [(name, word) for name in names for word in actions_of(layout, name)]
    lines = list(shift.world.neighbours)
    fallible = [name for name in names if faults_of(layout, name)]
    cleared = 0
    for index in range(steps):
        roll = chance.random()
        if roll < 0.7:
            give(
                shift,
                chance.choice(routes if roll < 0.25 else mending if roll < 0.63 else commands),
                index % 20 == 0,
            )
        elif roll < 0.72:
            name = chance.choice(fallible)
            shift.cause_fault(name, chance.choice(faults_of(layout, name)))
        elif roll < 0.76:
            shift.place_vehicle(chance.choice(list(layout.sections)), True)
        elif roll < 0.82:
            for name in layout.sections:
                shift.place_vehicle(name, False)
            shift.repair(chance.choice([*shift.world.faults, fallible[0]]))
        elif roll < 0.825 and lines:
            shift.add_train(Service(str(index), chance.choice(lines), chance.choice(lines)))
        elif roll < 0.845:
            shift.work_on_ground(*chance.choice(actions))
        elif roll < 0.855 and shift.world.trains:
            number = shift.world.number(chance.choice(list(shift.world.trains.values())))
            shift.tell_driver(number, chance.choice(list(Instruction)), f"n{index}", 50)
        else:
            shift.advance(chance.choice((500, 3_000, 20_000)))
        cleared += check(shift)
        shift.take_update(0)
    return cleared


def give(shift, command, compare):
    before = deepcopy((shift.interlocking.state, shift.world)) if compare else None
    reply = shift.request(Submit(command), 0)
    if reply.accepted and shift.take_update(0).pending:
        reply = shift.request(Confirm(), 5_000)
        shift.request(Withdraw(), 5_000)
    if compare and not reply.accepted:
        assert (shift.interlocking.state, shift.world) == before, (
            f"{command} was refused but changed something"
        )


@pytest.mark.parametrize("name", [BRZEZINA, JUNCTION, YARD, EQUIPMENT, DISTRICT, AREA, *bundled_stations()])
def test_no_signal_clears_wrongly_and_a_refusal_changes_nothing(name):
    station = load(str(name))[0]
    assert sum(operate(station, seed, 600) for seed in range(6)) > 200


def test_the_same_on_a_large_layout(liverpool_street):
    assert operate(liverpool_street, 1, 1500) > 300


def test_the_check_can_fail(rig):
    rig.run("A E Pociąg")
    rig.shift.world.detectors["it1"].loose_vehicle = True
    with pytest.raises(AssertionError, match="occupied"):
        check(rig.shift)
