"""Saving a shift, and going on with it."""

import json
from datetime import date

import pytest

from nastawnia.app import saved_shift
from nastawnia.app.saved_shift import Autosave, SavedShift, resume, save
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.simulation.shift import Shift
from nastawnia.stations.finder import load, read_copy
from nastawnia.stations.problems import BadFileError
from nastawnia.steps import finish
from pace import slow_cases
from rig import AREA, BRZEZINA, Rig

DAY = date(2026, 3, 1)


def resumed(shift, folder):
    save(SavedShift(shift, DAY), folder / "a.shift")
    saved = resume(folder / "a.shift")
    assert saved.day == DAY
    return saved.shift


@pytest.mark.parametrize("name", ["zalesie", *slow_cases("debina", "dolina")])
def test_a_resumed_shift_goes_on_exactly_as_the_original(tmp_path, name):
    original = Shift(*load(name)[:2])
    original.request(Submit("ANP"), 0)
    for _ in range(2):
        original.advance(777_777)
        original.take_events()
        copy = resumed(original, tmp_path)
        for shift in (original, copy):
            shift.advance(1_800_000)
        assert (copy.world, copy.interlocking.state) == (original.world, original.interlocking.state)
        assert copy.take_events() == original.take_events() != []


def test_timers_faults_notes_and_alarms_are_resumed_but_not_a_pending_command(rig, tmp_path):
    rig.run("A E Pociąg; A ZCZ; it3 Zmk żółw {0}; !fault B red-lamp; !wait 60; oNN; !wait 1; C SZ")
    shift = resumed(rig.shift, tmp_path)
    again = Rig(shift.station, resumed=SavedShift(shift, DAY))
    again.run("!expect screen.background black; !expect screen.alarms 1; !expect station.v grey; !wait 28")
    again.run("!expect it1 pink; !wait 1; !expect it1 grey")
    assert "section it3 is closed (żółw {0})" in again.refusal("A F Pociąg")


def test_the_file_carries_its_own_station(tmp_path):
    post = tmp_path / "post.yaml"
    post.write_text(
        "# a comment\n--- # its own marker\n" + BRZEZINA.read_text(encoding="utf-8"), encoding="utf-8"
    )
    area = tmp_path / "area.yaml"
    area.write_text("--- # Q\n" + AREA.read_text().replace("../acceptance/brzezina.yaml", "post.yaml"))
    station = load(str(area))[0]
    post.unlink()
    area.unlink()
    copy = resumed(Shift(station), tmp_path).station
    assert [route.id for route in copy.routes] == [route.id for route in station.routes]
    assert read_copy(area, copy.source).source == station.source


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: text.replace("OCCUPIED", "CLEAR"), "damaged"),
        (lambda text: text.replace('"contents"', '"x"'), "damaged"),
        (lambda text: text.replace('"format": 1', '"format": 99'), "newer release"),
        (lambda _: "format: 1", "not a saved shift"),
        (lambda _: "[" * 100_000, "not a saved shift"),
        (lambda _: "", "not a saved shift"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(rig, tmp_path, change, cause):
    rig.run("!occupy it1")
    path = tmp_path / "a.shift"
    save(SavedShift(rig.shift, DAY), path)
    path.write_text(change(path.read_text()))
    with pytest.raises(BadFileError, match=cause):
        resume(path)


@pytest.mark.parametrize("words", ["{words.__class__}", "{missing}", "{words:>999999999}"])
def test_a_stored_text_is_never_a_format_string(rig, tmp_path, words):
    rig.run("!fault A red-lamp")
    path = tmp_path / "a.shift"
    save(SavedShift(rig.shift, DAY), path)
    data = json.loads(path.read_text().replace("the Stop lamp of signal {name} has failed", words))
    path.write_text(json.dumps(data | {"checksum": saved_shift._checksum(data["contents"])}))
    with pytest.raises(BadFileError, match="damaged"):
        resume(path)


def test_a_failed_save_leaves_the_old_file(rig, tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    folder = tmp_path / "saves"
    folder.mkdir()
    resumed(rig.shift, folder)
    rig.run("!wait 5")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(OSError, match="No space"):
        save(SavedShift(rig.shift, DAY), folder / "a.shift")
    assert [resume(each).shift.now for each in folder.iterdir()] == [0]


def test_the_autosave_comes_every_half_minute_and_keeps_thirty_shifts(rig):
    autosave = Autosave(SavedShift(rig.shift, DAY), wall=0)
    walls = (29_999, 30_000, 59_999, 60_000)
    assert [autosave.is_due(wall) for wall in walls] == [False, True, False, True]
    finish(autosave.saving())
    rig.run("!wait 5")
    finish(autosave.saving())
    assert [resume(each).shift.now for each in saved_shift.autosaves()] == [5_000]
    for _ in range(31):
        finish(Autosave(SavedShift(rig.shift, DAY), wall=0).saving())
    assert len(saved_shift.autosaves()) == 30
