"""The bundled timetables, worked from start to end by automatic route setting."""

from copy import deepcopy

import pytest

from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.events import EventKind
from nastawnia.simulation.punctuality import delay
from nastawnia.simulation.shift import Shift
from nastawnia.stations.finder import load
from nastawnia.training.staff import Staff
from pace import large_stations_slow

HOUR = 3_600_000


def under_anp(name):
    station, timetable, warnings = load(name)
    assert warnings == []
    shift = Shift(station, timetable)
    assert shift.request(Submit("ANP"), 0).accepted
    return shift


@pytest.mark.parametrize("name", large_stations_slow())
def test_a_full_day_runs_to_time_and_by_the_rules(name):
    shift = under_anp(name)
    staff = Staff(shift)
    shift.advance(25 * HOUR)
    events, runs = shift.take_events(), shift.world.runs.values()
    assert [str(each.message) for each in events if each.kind in (EventKind.INCIDENT, EventKind.FAULT)] == []
    assert [run.number for run in runs if not run.joined and run.left_by != run.service.destination] == []
    calls = [(run, index) for run in runs for index in range(len(run.visits))]
    assert [
        run.number for run, index in calls if run.visits[index].arrived is run.visits[index].departed is None
    ] == []
    assert [run.number for run, index in calls if (delay(run, index, shift.now) or 0) >= 60_000] == []
    assert staff.office.findings == []
    state = shift.interlocking.state
    assert (state.routes, state.locks, shift.next_due()) == ({}, {}, None)
    assert set(state.trains) == {shift.world.number(train) for train in shift.world.trains.values()}


def test_a_copy_of_a_shift_runs_on_exactly_as_the_original():
    original = under_anp("wierzbno")
    original.advance(20 * 60_000)
    copy = deepcopy(original)
    assert copy.world.trains
    original.advance(HOUR)
    assert original.world != copy.world
    copy.advance(HOUR)
    assert original.world == copy.world
    assert original.interlocking.state == copy.interlocking.state
    assert original.take_events() == copy.take_events()
