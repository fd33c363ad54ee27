"""Random commands, faults and trains, watched by checks that use only the track graph and the true field."""

import random
from copy import deepcopy

import pytest

from nastawnia.interlocking.commands.entry import Confirm, Submit, Withdraw
from nastawnia.interlocking.commands.parser import ElementCommand, RouteCommand
from nastawnia.interlocking.commands.table import commands_for
from nastawnia.interlocking.layout.elements import Derailer, Point, Signal
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.timetable import Service
from nastawnia.simulation.faults import faults_of
from nastawnia.simulation.shift import Shift
from rig import BRZEZINA, JUNCTION, YARD


def authority(shift, signal):
    """The tracks that a proceed aspect leads over, each checked on the way."""
    layout, world = shift.station.layout, shift.world
    for_train = shift.aspect(signal.name).is_train_proceed
    for step in layout.walk(layout.beyond(signal), world.lie):
        met = layout.reached(step)
        assert not (for_train and world.detectors[step.section].has_vehicle), (
            "proceed into an occupied section"
        )
        if isinstance(met, Point):
            assert world.lie(met.name), "proceed over an open point"
            assert step.target.end in ("tip", world.lie(met.name)), "proceed over a wrongly set point"
        assert not isinstance(met, Derailer) or world.lie(met.name) == "minus", "proceed over a derailer"
        yield step
        if layout.train_signal_at(step) or (not for_train and layout.faces(step)):
            return


def check(shift):
    taken = {}
    for signal in shift.station.layout.all(Signal):
        aspect = shift.aspect(signal.name)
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
    commands = [
        ElementCommand(each, name).text
        for name in (STATION, *layout.names())
        for each in commands_for(layout, name)
    ]
    mending = [
        text
        for text in commands
        if text.split()[-1] in ["oStop", "oZmk", "ZDP", "ZDM", "KSR", "NN", "Plus", "Wbl", "Pzk", "Ko", "oSZ"]
    ]
    fallible = [name for name in layout.names() if faults_of(layout, name)]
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
        elif roll < 0.825 and layout.approaches:
            shift.add_train(Service(str(index), chance.choice(list(layout.approaches))))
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


@pytest.mark.parametrize("name", [BRZEZINA, JUNCTION, YARD, "olszyny", "wierzbno"])
def test_no_signal_clears_wrongly_and_a_refusal_changes_nothing(station_from, name):
    station = station_from(name)
    assert sum(operate(station, seed, 600) for seed in range(8)) > 300


def test_the_same_on_a_large_layout(liverpool_street):
    assert operate(liverpool_street, 1, 1500) > 300


def test_the_check_can_fail(rig):
    rig.run("A E Pociąg")
    rig.shift.world.detectors["it1"].loose_vehicle = True
    with pytest.raises(AssertionError, match="occupied"):
        check(rig.shift)
