"""Whatever is said, written or commanded: no crash, and the shift can be saved and gone through again."""

from datetime import date
from random import Random

import pytest

from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.replay.player import Player
from nastawnia.app.saved_shift import SavedShift, resume, save
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.simulation import inputs
from nastawnia.simulation.performing import perform
from nastawnia.stations.finder import load
from nastawnia.training.exercises.course import find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.exercises.sitting import outcome_of
from nastawnia.training.happenings import HAPPENINGS, subjects
from nastawnia.training.telephone import parties
from nastawnia.verification.chance import repertoire
from nastawnia.verification.working import command


def office_work(draw, duty):
    rulebook, pick = duty.rulebook, draw.choice
    trains = [each.number for each in duty.world.runs.values() if not each.is_over][:5] or ["1"]
    names = duty.layout.names()
    party = pick(parties.everyone(duty)[: pick((2, 99))])
    values = {
        **{key: pick(trains) for key in ("train", "arrived", "after")},
        **{
            "trains": f"{pick(trains)} {pick(trains)}",
            "element": pick((*names, *duty.lines)),
            "track": pick("12"),
        },
        **{"speed": "20", "minutes": "2", "km": "5", "digits": "12", "reason": "x", "text": "x"},
    }
    formula = pick(rulebook.said_to(party.role))
    speech = " ".join(
        (formula.id, *(f"{key}={text}" for key, text in values.items() if key in formula.pattern.slots))
    )
    if "words" in formula.pattern.slots and draw.random() < 0.2:
        speech += f" with={pick(list(rulebook.additions))} km=5 minutes=2"
    kind = pick(list(HAPPENINGS))
    form = pick(list(rulebook.forms.values()))
    boxes = tuple(
        (key, "20" if key == "speed" else pick((*names, *duty.lines))) for key in draw.sample(form.fields, 1)
    )
    return pick(
        [
            *[inputs.Say(party.address, speech, radio=draw.random() < 0.1)] * 12,
            *[inputs.Prompt(party.address, speech)] * 2,
            *[inputs.Issue(form.name, pick(trains), boxes)] * 4,
            inputs.ReadBack(party.address),
            inputs.Happen(kind, pick(subjects(duty, HAPPENINGS[kind].subject) or ["x"]), "20"),
            inputs.Write("register", pick(list(duty.lines)), (("train", pick(trains)), ("arrived", "now"))),
            inputs.Strike("register", pick(list(duty.lines)), draw.randint(0, 3)),
            inputs.Plate(pick(names), "closed", draw.random() < 0.7),
            inputs.SetLevel(pick(("calls", "books")), draw.random() < 0.7),
        ]
    )


def work_at_random(desk, seed, steps):
    draw, station = Random(seed), desk.shift.station
    can = repertoire(station)
    routes = [command(station, each) for each in can.routes]
    lines = [each for each in can.commands if each.text.split()[0] in desk.staff.duty.lines]
    for _ in range(steps):
        others = draw.choice(
            (routes, routes, lines, can.commands, can.mends, can.faults[:: draw.choice((1, 7))])
        )
        perform(
            desk.shift, draw.choice(others) if draw.random() < 0.4 else office_work(draw, desk.staff.duty)
        )
        desk.advance(draw.choice((0, 3_000, 30_000)))


def station_and_trains(name):
    if name in ("zalesie", "dolina", "olszyny", "debina", "wierzbno"):
        return load(name)[:2]
    exercise = read_exercise(find_exercise(name))
    return exercise.station, exercise.timetable


@pytest.mark.parametrize(
    ("name", "seed"),
    [
        ("left-track-run", 1),
        ("wire-down", 2),
        ("zalesie", 3),
        pytest.param("dolina", 4, marks=pytest.mark.slow),
    ],
)
def test_a_shift_of_random_office_work_is_saved_and_taken_over_whole(tmp_path, name, seed):
    desk = Desk(*station_and_trains(name), VirtualClock(), tmp_path / "r.sqlite")
    work_at_random(desk, seed, 250)
    office = desk.staff.office
    assert len(office.log) > 50
    assert outcome_of(desk.staff).remarks
    save(SavedShift(desk.shift, date(2026, 1, 1)), tmp_path / "a.shift")
    assert resume(tmp_path / "a.shift").shift.staff.as_data() == desk.staff.as_data()
    desk.close()
    recording = Recording(tmp_path / "r.sqlite")
    player = Player(recording, recording.shifts()[0])
    player.seek(desk.shift.now)
    assert player.take_over().shift.staff.as_data() == desk.staff.as_data()
    recording.close()
