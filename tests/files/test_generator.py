import pytest
from attrs import evolve

from nastawnia.app.cli import main
from nastawnia.app.timetable import traffic
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.timetable import Timetable
from nastawnia.simulation.punctuality import delay
from nastawnia.simulation.shift import Shift
from nastawnia.stations.generator import generate
from nastawnia.stations.timetable_file import open_timetable, write_sheet
from nastawnia.stations.timetables.sheet import sheet_of
from pace import large_stations_slow
from rig import YARD
from shelf import loaded

HOUR = 3_600_000


def assert_workable(station, timetable):
    shift = Shift(station, timetable)
    shift.request(Submit("ANP"), 0)
    shift.advance(3 * HOUR)
    runs = shift.world.runs.values()
    assert [run.number for run in runs if run.left_by != run.service.destination] == []
    assert [each for each in shift.take_events() if each.kind is EventKind.INCIDENT] == []
    assert max(delay(run, at, shift.now) or 0 for run in runs for at in range(len(run.visits))) < 180_000


@pytest.mark.parametrize("name", large_stations_slow())
def test_dense_traffic_over_midnight_is_a_valid_timetable_and_runs_under_anp(name, tmp_path):
    station = loaded(name)[0]
    timetable = generate(station, seed=3, per_hour=20, start=47 * HOUR // 2, hours=0.7)
    assert len(timetable.services) >= 3
    write_sheet(sheet_of(timetable), tmp_path / "a.yaml")
    assert open_timetable(tmp_path / "a.yaml", station) == (timetable, [])
    assert_workable(station, timetable)


@pytest.mark.slow
def test_a_large_terminus_is_filled_without_locking_up(liverpool_street):
    timetable = generate(liverpool_street, per_hour=60, hours=0.5)
    assert len(timetable.services) >= 5
    assert_workable(liverpool_street, timetable)


def test_a_train_that_would_stick_under_anp_is_left_out(monkeypatch):
    station = loaded("olszyny")[0]
    first, *rest = generate(station, hours=0.5).services
    # No train routes turn a train round without a reversal.
    lost = evolve(first, destination=first.origin)
    monkeypatch.setattr(traffic, "generate", lambda *_, **__: Timetable(6 * HOUR, (lost, *rest)))
    assert traffic.workable_traffic(station).services == tuple(rest)


def test_the_seed_alone_decides():
    station = loaded("olszyny")[0]
    assert len(generate(station).services) == 12
    assert generate(station, seed=1) == generate(station, seed=1) != generate(station, seed=2)


def test_a_station_with_no_way_in_gets_no_trains(station_from):
    assert generate(station_from(YARD)).services == ()


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as ended:
        main(["timetable", "olszyny", *map(str, arguments)])
    return ended.value.code, *capsys.readouterr()


def test_the_command_generates_converts_and_previews(capsys, tmp_path):
    assert run(capsys, "--generate", 4, "--out", tmp_path / "a.csv") == (0, "Start: 06:00. Trains: 8.\n", "")
    assert run(capsys, tmp_path / "a.csv", "--out", tmp_path / "a.yaml")[0] == 0
    assert run(capsys, tmp_path / "a.yaml") == run(capsys, "--generate", 4)
    assert "has room for" in run(capsys, "--generate", 60)[2]
    assert run(capsys, tmp_path / "a.csv", "--date", "2026-05-07")[::2] == (
        2,
        "--date applies only to a GTFS feed\n",
    )
    assert run(capsys, "--out", tmp_path / "a.xlsx")[0] == 2
