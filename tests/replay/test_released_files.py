"""Files that users may have stored, exactly as a release wrote them. They are never written again."""

import shutil
from contextlib import closing

import pytest

from nastawnia.app import saved_shift
from nastawnia.app.classroom.folder import ClassFolder
from nastawnia.app.classroom.host import Host
from nastawnia.app.cli import main
from nastawnia.app.desk import VirtualClock
from nastawnia.app.replay.player import Player
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.stations.problems import BadFileError
from nastawnia.symbology.paints import SYMBOL
from nastawnia.training.progress import read_progress
from nastawnia.training.staff import staff_of
from rig import TESTS


@pytest.fixture
def released(tmp_path):
    return shutil.copytree(TESTS / "replay" / "released", tmp_path / "released")


def test_a_saved_exercise_in_format_1_goes_on(released):
    shift = saved_shift.resume(released / "private-class" / "room-1.shift").shift
    office = staff_of(shift).office
    assert (office.sitting.trainee, office.notes, office.log[-1].text) == (
        "Anna",
        {"1": "kartka"},
        "Dzień dobry",
    )
    assert [each.rule for each in office.findings] == ["arrival-attempted"]
    shift.advance(300_000)
    assert shift.world.runs["44101"].visits[0].arrived


def test_a_recording_in_format_2_verifies_replays_and_is_taken_over(released, capsys):
    path = released / "shared-class" / "room-0.sqlite"
    with pytest.raises(SystemExit) as stop:
        main(["log", "verify", str(path)])
    assert stop.value.code == 0, capsys.readouterr()
    with closing(Recording(path)) as recording:
        player = Player(recording, recorded := recording.shifts()[0])
        player.seek(recorded.begins + 60_000)
        assert str(player.screen.paints("Md:K")[SYMBOL].look) == "green"
        assert [each.subject for each in player.alarms] == ["Cs:1"]
        shift = player.take_over().shift
    assert "45202" in staff_of(shift).office.log[-1].text


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("private-class", [("Anna", (), 0)]),
        ("shared-class", [("Anna", ("Modrzewie",), 100), ("Bartek", ("Cisowa",), 100)]),
    ],
)
def test_a_class_in_format_1_is_resumed(released, name, rows):
    host = Host(ClassFolder(released / name), VirtualClock())
    assert [(each.name, each.posts, each.score) for each in host.take_roll().trainees] == rows
    assert host.close() == []


def test_progress_in_format_1_is_read(released):
    progress = read_progress(released / "progress")
    assert (progress.problems, progress.standing("Anna", "first-train").best.score) == ([], 85)


@pytest.mark.parametrize(
    ("text", "cause"),
    [('{"format": 2}', "newer release"), ("[]", "damaged"), ('{"speed": 7,', "damaged")],
)
def test_a_class_file_that_cannot_be_trusted_is_refused(released, text, cause):
    file = released / "shared-class" / "class.json"
    file.write_text(text + file.read_text()[1:] * text.endswith(","))
    with pytest.raises(BadFileError, match=cause):
        ClassFolder(file.parent).read()
