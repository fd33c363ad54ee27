"""The state is written a few trains at a time, and must come out the same as at one go."""

import json

import pytest

from nastawnia.app import saved_shift
from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.stored_state import in_pieces, shift_from_data, state_as_data, state_to_write
from nastawnia.steps import finish
from shelf import loaded


@pytest.fixture
def desk():
    made = Desk(*loaded("dolina")[:2], VirtualClock())
    made.seat.send(Submit("ANP"))
    made.advance(15 * 60_000)
    return made


def as_json(data):
    return json.loads(json.dumps(data))


def test_the_pieces_make_the_whole_state(desk):
    pieces = list(in_pieces(state_to_write(desk.shift)))
    assert json.loads("".join(pieces)) == as_json(state_as_data(desk.shift))
    assert len(desk.shift.world.runs) > 20
    assert max(piece.count('"service"') for piece in pieces) <= 20
    assert max(map(len, pieces)) < sum(map(len, pieces)) / 3


def test_a_shift_with_no_trains_is_written_too():
    shift = Shift(loaded("olszyny")[0])
    again = shift_from_data(shift.station, json.loads("".join(in_pieces(state_to_write(shift)))))
    assert state_as_data(again) == state_as_data(shift)


def test_trains_that_run_on_during_a_save_are_saved_as_they_were(desk, tmp_path):
    before = as_json(state_as_data(desk.shift))
    steps = saved_shift.saving(saved_shift.SavedShift(desk.shift, desk.day), path := tmp_path / "mine.shift")
    next(steps)
    desk.advance(20 * 60_000)
    finish(steps)
    assert as_json(state_as_data(desk.shift))["world"]["runs"] != before["world"]["runs"]
    assert as_json(state_as_data(saved_shift.resume(path).shift)) == before
