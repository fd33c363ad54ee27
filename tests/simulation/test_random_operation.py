"""Random commands, faults and trains on every station, under the safety monitor."""

from itertools import islice
from random import Random

import pytest

from nastawnia.simulation.cloning import clone
from nastawnia.verification.chance import Operator
from nastawnia.verification.trial import Trial
from pace import large_stations_slow
from rig import AREA, BRZEZINA, DISTRICT, EQUIPMENT, JUNCTION, YARD
from shelf import loaded


def operate(station, seed):
    """Returns how many steps were taken under some authority."""
    trial, watched = Trial(station), 0
    for index, step in enumerate(islice(Operator(trial, Random(seed)).steps(), 500)):
        shift = trial.shift
        before = (clone(shift.interlocking.state), clone(shift.world)) if index % 5 == 0 else None
        if not trial.do(step) and before:
            assert (shift.interlocking.state, shift.world) == before, (
                f"{step} was refused but changed something"
            )
        watched += any(each.way.inside for each in trial.monitor.authorities)
    assert [str(each.words) for each in trial.monitor.breaches] == []
    return watched


@pytest.mark.parametrize(
    "name", [BRZEZINA, JUNCTION, YARD, EQUIPMENT, DISTRICT, AREA, *large_stations_slow()]
)
def test_no_signal_clears_wrongly_and_a_refusal_changes_nothing(name):
    station = loaded(str(name))[0]
    assert sum(operate(station, seed) for seed in range(4)) > 200


@pytest.mark.slow
def test_the_same_on_a_large_layout(liverpool_street):
    assert sum(operate(liverpool_street, seed) for seed in range(3)) > 300
