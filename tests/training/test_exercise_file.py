"""Exercises as an instructor writes them, and the commands that list and mark them."""

import json
from datetime import date

import pytest

from nastawnia.app.cli import main
from nastawnia.app.exercise_commands import mark
from nastawnia.app.saved_shift import SavedShift, resume, save
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.simulation import inputs
from nastawnia.simulation.performing import perform
from nastawnia.stations.problems import BadFileError
from nastawnia.training.exercises import sitting
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.exercises.model import Script
from rig import BRZEZINA, TESTS

MINUTE = 60_000
START = 6 * 60 * MINUTE
OWN = """\
format: 1
title: Own
station: brzezina.yaml
start: 06:00
trains:
  - {number: 1, from: W, to: X, track: 1, pass: 06:05}
minutes: 20
calls: auto
events:
  - {when: train 1 entered it1, after: 2, do: "!fault A red-lamp"}
  - {at: 06:01, do: ["!note A first", "!note B second"]}
goals:
  - {text: Pass it, when: train 1 gone}
answer: |
  X Wbl
  !await line W asked 300
  W Pzk
  A X Pociąg
  !until W.ko green 600
  W Ko
"""


@pytest.fixture
def own(tmp_path):
    def write(*changes):
        text = OWN
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "brzezina.yaml").write_bytes(BRZEZINA.read_bytes())
        (tmp_path / "own.yaml").write_text(text, encoding="utf-8")
        return tmp_path / "own.yaml"

    return write


@pytest.fixture
def cli(capsys):
    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(each) for each in arguments])
        return stop.value.code, *capsys.readouterr()

    return call


def test_the_course_is_listed(cli):
    status, out, _ = cli("exercises", "--format", "json")
    listed = {each["id"]: each["title"] for each in json.loads(out)}
    assert (status, len(listed) >= 30, listed["runaway"]) == (0, True, "Runaway wagons")
    assert "Zbiegnięcie wagonów" in cli("--lang", "pl", "exercises")[1]


def test_an_exercise_is_marked_with_no_window(cli, own, tmp_path):
    status, out, _ = cli("exercise", own(), "--model-answer")
    assert (status, out.splitlines()[-1]) == (0, "Passed: 100 points of 100.")
    assert "JSK-R1" in out
    script = tmp_path / "mine.txt"
    for text in ("", "!wait 10", "A X Pociąg"):
        script.write_text(text, encoding="utf-8")
        assert cli("exercise", own(), "--script", script)[0] == 1
    script.write_text("!wiat 10", encoding="utf-8")
    assert cli("exercise", own(), "--script", script)[::2] == (
        2,
        f"{script}:1: there is no directive !wiat (did you mean !wait?)\n",
    )
    status, _, error = cli("exercise", "runawya", "--model-answer")
    assert (status, "did you mean runaway" in error) == (2, True)


def test_a_finding_gives_the_time_the_rule_and_the_remedy(cli, tmp_path):
    (script := tmp_path / "s.txt").write_text("!wait 65\nA SZ\n!wait 5\n!confirm\n", encoding="utf-8")
    status, out, _ = cli("exercise", "entry-signal-fails", "--script", script)
    assert status == 1
    assert (
        "06:01:10 R1-48.a [points-unlocked] -100: Sz or an order led over 1, "
        "which was not locked.\n    Lock every point"
    ) in out


def test_events_follow_the_time_and_a_trains_position(own):
    shift = sitting.begin(read_exercise(own()))
    shift.advance(MINUTE - 1)
    assert shift.staff.office.notes == {}
    shift.advance(1)
    assert shift.staff.office.notes == {"A": "first", "B": "second"}
    shift.advance(3 * MINUTE)
    for command in ("W Pzk", "A E Pociąg"):
        assert shift.request(Submit(command), 0).accepted
    while not shift.world.detectors["it1"].has_vehicle:
        shift.advance(shift.next_due() - shift.now)
    shift.advance(1999)
    assert not shift.world.faults
    shift.advance(1)
    assert shift.world.faults == {"A": {"red-lamp"}}


def test_an_event_that_cannot_happen_is_reported(own):
    exercise = read_exercise(own(('"!note A first"', '"!happen breakdown 1"')))
    (mishap,) = mark(exercise, exercise.answer, exercise.path).outcome.mishaps
    assert str(mishap) == "event 2 was refused, because train 1 is not here"


def test_an_exercise_keeps_its_level_and_bars_anp_unless_it_says_so(own):
    shift = sitting.begin(read_exercise(own()))
    assert not perform(shift, inputs.SetLevel("calls", by_hand=True)).accepted
    assert not shift.request(Submit("ANP"), 0).accepted
    exercise = read_exercise(own(("calls: auto", "calls: auto\nautomation: true")))
    assert mark(exercise, Script("ANP", 0), exercise.path).passed


def test_handing_in_charges_what_is_still_owed(own):
    shift = sitting.begin(read_exercise(own(("calls: auto", "calls: manual"))))
    shift.cause_fault("1", inputs.Fault.NO_DETECTION)
    perform(shift, inputs.HandIn())
    outcome = sitting.outcome_of(shift.staff)
    assert (outcome.ended, outcome.passed) == (START, False)
    assert "technician-uncalled" in [each.rule for each in outcome.remarks]


def test_chance_follows_its_seed(own):
    chance = (
        "chance: {seed: 1, delays: 1, faults: 1, among: ['!fault it3 miscount', '!fault "
        "4 no-detection', '!fault C red-lamp']}\nevents:"
    )
    exercise = read_exercise(own(("events:", chance)))

    def drawn(seed):
        shift = sitting.begin(exercise, seed=seed)
        shift.advance(10 * MINUTE)
        assert len(shift.world.faults) == 1
        assert MINUTE <= shift.world.runs["1"].delayed <= 10 * MINUTE
        return *shift.world.faults, shift.world.runs["1"].delayed

    assert drawn(None) == drawn(1)
    assert len({drawn(seed) for seed in range(5)}) == 5


def test_an_exercise_goes_on_from_a_saved_shift_without_its_files(own, tmp_path):
    rulebook = tmp_path / "book.yaml"
    rulebook.write_text(
        "format: 1\nname: Other\nrules: {request-unanswered: {clause: X-9}}\n", encoding="utf-8"
    )
    path = own(("calls: auto", "calls: manual\nrulebook: book.yaml"))
    shift = sitting.begin(read_exercise(path))
    shift.advance(30_000)
    save(SavedShift(shift, date(2026, 1, 1)), tmp_path / "a.shift")
    for file in (path, rulebook, tmp_path / "brzezina.yaml"):
        file.unlink()
    copy = resume(tmp_path / "a.shift").shift
    for each in (shift, copy):
        each.advance(20 * MINUTE)
    assert copy.staff.office == shift.staff.office
    assert [each.clause for each in sitting.outcome_of(copy.staff).remarks] == ["X-9"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format: 1", "format: 2", "own.yaml:1: format: this release reads format 1, not 2"),
        ("minutes: 20", "minuets: 20", "own.yaml:7: unknown key minuets (did you mean minutes?)"),
        ("station: brzezina.yaml", "station: nowhere", "there is no such file"),
        ("from: W", "from: Q", "own.yaml:6: from: there is no line Q"),
        (
            "train 1 gone",
            "trian 1 gone",
            "own.yaml:13: when: there is no condition trian (did you mean train?)",
        ),
        ("train 1 gone", "train 1 away", "away is not one of"),
        ("train 1 gone", "train 7 gone", "the timetable has no train 7"),
        ("train 1 gone", "train 1 gone and", "the value is missing"),
        ("train 1 gone", "given A Q Pociąg", "there is no element or section Q"),
        ("entered it1", "entered it9", "own.yaml:10: when: there is no section it9"),
        ("A red-lamp", "A jammed", "jammed is not one of"),
        ('"!fault A red-lamp"', "A Stop", "only an event with no trigger may give commands"),
        ("  - {text: Pass it, when: train 1 gone}\n", "", "an exercise needs a goal"),
        (
            "answer: |",
            "errors: [{what: x, rule: unsigned, replace: W Po}]\nanswer: |",
            "the answer has no such lines: W Po",
        ),
    ],
)
def test_a_bad_exercise_is_refused_with_its_line_and_cause(own, old, new, words):
    with pytest.raises(BadFileError) as error:
        read_exercise(own((old, new)))
    assert words in str(error.value)


def test_the_manuals_example_passes(tmp_path):
    page = (TESTS.parent / "docs" / "exercises.md").read_text(encoding="utf-8")
    (path := tmp_path / "example.yaml").write_text(
        page.split("```yaml\n")[1].split("```")[0], encoding="utf-8"
    )
    exercise = read_exercise(path)
    assert mark(exercise, exercise.answer, path).outcome.score == 100
    (error,) = exercise.errors
    assert error.rule in [each.rule for each in mark(exercise, error.script, path).outcome.remarks]


@pytest.mark.parametrize("opening", ["answer:\n", "answer: >\n", "answer: X Stop\n"])
def test_an_answer_whose_lines_run_together_is_told_so_once_it_is_used(cli, own, opening):
    path = own(("answer: |\n", opening))
    assert read_exercise(path).answer
    status, _, error = cli("exercise", path, "--model-answer")
    assert (status, "begin it with `answer: |`" in error) == (2, True)
    with pytest.raises(BadFileError, match="run together"):
        read_exercise(own(("answer: |\n", f"also: [{{replace: W Ko}}]\n{opening}")))
