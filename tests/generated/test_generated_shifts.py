"""What holds for any station, whatever is done to it."""

import json
from collections import Counter
from datetime import date

from drawing import sketches
from effort import examples
from hypothesis import given, note
from hypothesis import strategies as st
from moves import Player, happenings, moves

from nastawnia.app.saved_shift import SavedShift, resume, save
from nastawnia.interlocking.statuses import Status
from nastawnia.simulation.codec import converter
from nastawnia.simulation.performing import perform
from nastawnia.simulation.stored_state import shift_from_data, state_as_data
from nastawnia.verification.shrinking import as_script, shrink
from nastawnia.verification.trial import Finding, Trial, Wait

_MIRRORED = {"left": "right", "LEFT": "RIGHT", "top_left": "top_right"}
_MIRRORED |= {right: left for left, right in _MIRRORED.items()}


def outcome(shift, step):
    """The reply, and what is recorded."""
    reply = shift.advance(step.duration) if isinstance(step, Wait) else perform(shift, step)
    return reply, shift.take_events()


def everything(shift):
    statuses, alarms = shift.interlocking.picture()
    return shift.interlocking.state, shift.world, {each.name: each for each in statuses}, alarms


def test_the_monitor_sees_no_breach_while_signals_clear_and_trains_run():
    seen = Counter()

    @examples(40)
    @given(sketches(), moves(40))
    def check(sketch, moves):
        trial, happened = Trial(sketch.read()), {"a shift"}
        for step in Player(trial).steps(moves):
            trial.do(step)
            happened |= happenings(trial)
            for breach in trial.monitor.breaches:
                finding = shrink(trial.station, Finding(breach, tuple(trial.steps)))
                raise AssertionError(as_script(trial.station, finding))
        seen.update(happened)

    check()
    assert len(seen) == 8, seen
    assert min(seen.values()) >= seen["a shift"] // 20, seen


@examples(15)
@given(sketches(), moves(15))
def test_a_refused_step_changes_nothing(sketch, moves):
    """It goes on just as a shift that was never given those steps."""
    trial = Trial(sketch.read())
    spared = Trial(trial.station)
    for step in Player(trial).steps(moves):
        note(step)
        if trial.do(step):
            assert spared.do(step)
        assert everything(trial.shift) == everything(spared.shift)


@examples(10)
@given(sketches(), moves(15), st.integers(0, 39))
def test_saving_and_resuming_changes_nothing(tmp_path_factory, sketch, moves, first):
    """One copy goes through JSON before every step, and another through a file now and then."""
    trial, path = Trial(sketch.read()), tmp_path_factory.getbasetemp() / "generated.shift"
    original, always, sometimes = trial.shift, Trial(trial.station).shift, Trial(trial.station).shift
    for shift in (original, sometimes):
        shift.take_events()
    for index, step in enumerate(Player(trial).steps(moves)):
        note(step)
        always = shift_from_data(trial.station, json.loads(json.dumps(state_as_data(always))))
        if index % 40 == first:
            save(SavedShift(sometimes, date(2026, 3, 1)), path)
            sometimes = resume(path).shift
        assert outcome(original, step) == outcome(always, step) == outcome(sometimes, step)
        assert everything(original) == everything(always) == everything(sometimes)


def as_data(shift):
    statuses = converter().unstructure(shift.interlocking.picture()[0], tuple[Status, ...])
    return {**state_as_data(shift), "statuses": statuses}


def in_mirror(data, key=None):
    """Left and right change places, and so do the train numbers that share a section."""
    if isinstance(data, dict) and key == "descriptions":
        return {section: numbers[::-1] for section, numbers in data.items()}
    if isinstance(data, dict):
        return {_MIRRORED.get(key, key): in_mirror(each, key) for key, each in data.items()}
    if isinstance(data, list | tuple):
        return [in_mirror(each) for each in (data[::-1] if key == "trains" else data)]
    return _MIRRORED.get(data, data)


@examples(8)
@given(sketches(), moves(15))
def test_a_mirrored_station_behaves_as_the_mirror_image(sketch, moves):
    trial, mirrored = Trial(sketch.read()), Trial(sketch.mirrored().read()).shift
    for step in Player(trial).steps(moves):
        note(step)
        assert outcome(trial.shift, step) == outcome(mirrored, step)
        assert in_mirror(as_data(trial.shift)) == json.loads(json.dumps(as_data(mirrored)))
