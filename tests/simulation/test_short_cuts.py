"""What is passed over for speed must be what would have changed nothing."""

import pytest

from nastawnia.interlocking.automation import rounds
from nastawnia.interlocking.box import Wait
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.stored_state import state_as_data
from nastawnia.stations.finder import load
from nastawnia.stations.generator import generate
from nastawnia.training.attention import Attention
from nastawnia.training.staff import Staff
from rig import TESTS


def story(station, timetable, minutes):
    shift = Shift(station, timetable)
    office = Staff(shift).office
    shift.request(Submit("ANP"), 0)
    shift.advance(minutes * 60_000)
    office.resting.clear()
    return shift.take_events(), state_as_data(shift)


@pytest.mark.parametrize(
    ("name", "minutes"),
    [(TESTS / "stations" / "terminus.yaml", 90), pytest.param("dolina", 20, marks=pytest.mark.slow)],
)
def test_a_shift_is_the_same_if_every_train_and_line_is_looked_at_every_time(monkeypatch, name, minutes):
    station = load(str(name))[0]
    timetable = generate(station, per_hour=30, hours=1, crowded=True)
    events, state = story(station, timetable, minutes)
    monkeypatch.setattr(rounds, "Wait", lambda *_: Wait(set(), [0]))
    monkeypatch.setattr(Attention, "rest", lambda _self: None)
    assert len(events) > 300
    assert story(station, timetable, minutes) == (events, state)
