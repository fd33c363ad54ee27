"""`nastawnia verify` finds what is unsafe, says what it tried, and gives a script that shows it."""

import subprocess
import sys
from random import Random

import pytest
from attrs import evolve

from nastawnia.interlocking import crossings
from nastawnia.interlocking.blocks.end import BlockEnd
from nastawnia.interlocking.layout.elements import BlockType
from nastawnia.interlocking.routes import release
from nastawnia.language import Message
from nastawnia.simulation.inputs import Executed
from nastawnia.simulation.safety.rules import Breach, Rule
from nastawnia.testing import ScriptFailedError, run_script
from nastawnia.verification import campaign, chance, conditions, pairs, samples
from nastawnia.verification.exploring import Explorer
from nastawnia.verification.shrinking import as_script, shrink
from nastawnia.verification.trial import Finding, Tally, Trial
from rig import BRZEZINA, DISTRICT, EQUIPMENT, JUNCTION, YARD

pytestmark = pytest.mark.unsafe

NO_BLOCKS = ("block: Eap", "block: none")


def overridden(entry):
    return f"routes:\n  - {{{entry}}}\n"


def search(station, *checks):
    tally = Tally()
    for route in station.routes:
        for check in checks:
            tally.add(check(station, route))
    return tally


@pytest.mark.parametrize("name", [BRZEZINA, JUNCTION, YARD, EQUIPMENT, DISTRICT])
def test_a_sound_station_has_no_finding_and_no_warning(station_from, name):
    station = station_from(name)
    tally = search(station, conditions.check_route, pairs.check_pairs)
    assert (tally.findings, tally.notes) == ({}, [])
    assert tally.counts["routes"] == len(station.routes)
    assert 0 < tally.counts["together"] < tally.counts["stages"] == tally.counts["possible stages"]


@pytest.mark.parametrize(
    ("entry", "rules"),
    [
        ("from: A, to: E, flank: {}", {"flank"}),
        ("from: A, to: E, overlap: []", {"overlap", "meeting", "flank", "point"}),
        ("from: F, to: X, flank: {}", {"flank", "point"}),
        ("from: B, to: D, overlap: []", {"overlap", "meeting", "flank"}),
    ],
)
def test_a_route_stripped_of_its_protection_is_found_and_replayed(station_from, tmp_path, entry, rules):
    station = station_from(BRZEZINA, overridden(entry))
    findings = search(station, conditions.check_route).findings
    assert findings
    assert {rule for rule, _subject in findings} <= rules | {"barred"}
    script = tmp_path / "found.txt"
    for finding in findings.values():
        script.write_text(as_script(station, shrink(station, finding)), encoding="utf-8")
        assert run_script(tmp_path / "station.yaml", script) <= 8
        with pytest.raises(ScriptFailedError):
            run_script(BRZEZINA, script)


def test_pairs_find_two_routes_that_meet_in_a_missing_overlap(station_from):
    station = station_from(BRZEZINA, overridden("from: A, to: E, overlap: []"))
    assert ("meeting", "A") in search(station, pairs.check_pairs).findings


def test_pairs_find_a_route_that_is_released_ahead_of_its_train(station_from, monkeypatch):
    monkeypatch.setattr(release, "_is_destination", lambda set_route, *_: release._has_left_signal(set_route))
    station = station_from(BRZEZINA)
    assert search(station, pairs.check_pairs).findings


def test_a_long_random_finding_shrinks_until_every_step_is_needed(station_from, tmp_path):
    station = station_from(BRZEZINA, overridden("from: A, to: E, overlap: []"))
    found = (each for seed in range(60) for each in chance.operate(station, str(seed)).findings.values())
    finding = next(each for each in found if len(each.steps) > 30)
    short = shrink(station, finding)
    for index in range(len(short.steps)):
        trial = Trial(station)
        trial.do_all(short.steps[:index] + short.steps[index + 1 :])
        assert short.breach not in trial.monitor.breaches
    (tmp_path / "found.txt").write_text(as_script(station, short), encoding="utf-8")
    assert run_script(tmp_path / "station.yaml", tmp_path / "found.txt") < 12


def test_every_kind_of_random_step_can_be_written_as_a_script(station_from, rig_on):
    station = station_from(EQUIPMENT)
    kinds = set()
    for seed in range(4):
        trial = Trial(station)
        steps = chance.Operator(trial, Random(seed)).steps()
        for _ in range(500):
            trial.do(next(steps))
        kinds |= {type(each).__name__ for each in trial.steps}
        breach = Message("x")
        text = as_script(station, Finding(Breach(Rule.PATH, "A", breach), tuple(trial.steps)))
        rig = rig_on(EQUIPMENT)
        rig.run("\n".join(line for line in text.splitlines()[:-1] if not line.startswith("#")))
        # Only a script's shift has a staff to see things.
        assert (evolve(rig.shift.world, sightings=None), rig.shift.interlocking.state) == (
            trial.shift.world,
            trial.shift.interlocking.state,
        )
    assert len(kinds) == 10


def test_routes_that_cannot_be_set_or_do_not_release_are_reported(station_from, monkeypatch):
    station = station_from(BRZEZINA)
    monkeypatch.setattr(release, "release_behind_vehicle", lambda *_: None)
    monkeypatch.setattr(BlockEnd, "refusals", lambda *_: iter([Message("the command is empty")]))
    notes = [str(each) for each in search(station, conditions.check_route).notes]
    assert "route A-E is not released by a vehicle that runs through it" in notes
    assert "route E-X could not be set on an empty station: the block of line X is neutral" in notes


def test_sampled_pairs_are_all_tried_once_and_counted_as_a_sample(station_from):
    station = station_from(BRZEZINA)
    whole = search(station, pairs.check_pairs).counts
    part = search(station, lambda *each: pairs.check_pairs(*each, every_stage=False)).counts
    assert (part["pairs"], part["possible stages"]) == (whole["pairs"], whole["stages"])
    assert part["pairs"] < part["stages"] < 2 * part["pairs"] < whole["stages"]


@pytest.mark.slow
def test_exploring_a_block_visits_its_stages_and_finds_a_broken_one(monkeypatch):
    sample = samples.of_block(BlockType.C)
    sound = Explorer(sample).explore()
    assert (sound.findings, sound.counts["states"] > 100) == ({}, True)
    monkeypatch.setattr(BlockEnd, "needs_clear_line", lambda *_: False)
    assert ("block", "W") in Explorer(sample).explore().findings


def test_exploring_a_crossing_finds_a_broken_one(monkeypatch):
    sample = samples.of_crossing("A", 4)
    assert Explorer(sample).explore().findings == {}
    monkeypatch.setattr(crossings, "_routes_over", lambda *_: [])
    (finding,) = Explorer(sample).explore().findings.values()
    assert (Executed("P Otw") in finding.steps, finding.sample) == (True, sample.source)


def test_one_sample_stands_for_each_kind_of_equipment(station_from):
    assert [str(each.title) for each in samples.samples_for(station_from(EQUIPMENT).layout)] == [
        "block Eap",
        "crossing of category A, booms: 4",
        "crossing of category C, booms: 0",
        "crossing of category B, booms: 2",
    ]


@pytest.mark.slow
def test_the_outcome_does_not_depend_on_the_workers(station_from):
    station = station_from(BRZEZINA, NO_BLOCKS, overridden("from: A, to: E, overlap: []"))
    one, two = (
        campaign.verify(station, campaign.Options(steps=1_200, workers=each)).total for each in (1, 2)
    )
    assert one == two
    assert one.findings


def verify(*arguments):
    command = [sys.executable, "-m", "nastawnia", "verify", "--steps", "500", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)


@pytest.mark.slow
def test_the_command_reports_and_exits_by_what_it_found(station_from, tmp_path):
    station, script = tmp_path / "station.yaml", tmp_path / "found.txt"
    station_from(BRZEZINA, NO_BLOCKS)
    done = verify(station, "--counterexample", script)
    exhaustive, _, sampled = done.stdout.partition("Sampled:")
    assert (done.returncode, script.exists(), "Searching: " in done.stderr) == (0, False, True)
    assert ("Routes: 14" in exhaustive, "Random steps with faults: 500," in sampled) == (True, True)
    assert "prove" not in done.stdout.lower()
    station_from(BRZEZINA, NO_BLOCKS, overridden("from: A, to: F, flank: {}"))
    done = verify(station, "--counterexample", script)
    assert (done.returncode, "protected from the side" in script.read_text(encoding="utf-8")) == (1, True)
    assert run_script(station, script) > 1
    assert [verify(station, "--counterexample", each).returncode for each in (station, tmp_path)] == [2, 2]
