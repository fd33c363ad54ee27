"""A plain dispatcher works the bundled timetables, through the same commands that a person has."""

from copy import deepcopy

import pytest

from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.commands.parser import RouteCommand
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.routes.journeys import journey
from nastawnia.simulation.punctuality import delay
from nastawnia.simulation.shift import Shift
from nastawnia.stations.finder import bundled_stations, load

HOUR = 3_600_000


class Dispatcher:
    def __init__(self, name):
        station, timetable, warnings = load(name)
        assert warnings == []
        self.shift = Shift(station, timetable)
        self.to_set = {
            each.number: journey(station, each.origin, each.destination, each.track)
            for each in timetable.services
        }
        self.events = []

    def work(self, duration):
        shift = self.shift
        for _ in range(duration // 5_000):
            for line, block in shift.interlocking.state.blocks.items():
                if block.direction == "in":
                    self._give(f"{line} Ko") if block.arrived else self._give(f"{line} Pzk")
            for number in shift.world.trains:
                self._serve(shift.world.runs[number], self.to_set[number])
            shift.advance(5_000)
            self.events += shift.take_events()

    def _give(self, command):
        return self.shift.request(Submit(command), 0).accepted

    def _serve(self, run, routes):
        if not routes:
            return
        if routes[0].line:
            ahead = 45_000 if run.service.arrival else 180_000
            if self.shift.now < run.service.departure - ahead:
                return
            self._give(f"{routes[0].line} Wbl")
        if self._give(RouteCommand(routes[0]).text):
            routes.pop(0)


def test_a_passing_place_and_a_double_line_station_are_bundled():
    assert bundled_stations() == ["olszyny", "wierzbno"]


@pytest.mark.parametrize("name", bundled_stations())
def test_the_whole_shift_runs_to_time(name):
    dispatcher = Dispatcher(name)
    dispatcher.work(8 * HOUR)
    shift = dispatcher.shift
    runs = shift.world.runs.values()
    assert len(runs) >= 40
    assert [(run.left_by, run.track) for run in runs] == [
        (run.service.destination, run.service.track) for run in runs
    ]
    assert [run.service.number for run in runs if delay(run, shift.now) >= 60_000] == []
    assert [
        str(e.message) for e in dispatcher.events if e.kind in (EventKind.INCIDENT, EventKind.FAULT)
    ] == []
    state = shift.interlocking.state
    assert (state.routes, state.locks, shift.next_due()) == ({}, {}, None)
    assert not any(state.descriptions.values())


def test_a_copy_of_a_shift_runs_on_exactly_as_the_original():
    original = Dispatcher("wierzbno")
    original.work(20 * 60_000)
    copy = deepcopy(original)
    assert copy.shift.world.trains
    original.work(HOUR)
    assert original.shift.world != copy.shift.world
    copy.work(HOUR)
    assert original.shift.world == copy.shift.world
    assert original.shift.interlocking.state == copy.shift.interlocking.state
    assert original.events == copy.events
