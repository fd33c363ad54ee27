import pytest

from nastawnia.interlocking.timetable import Timetable
from nastawnia.stations.timetable_file import read_timetable
from nastawnia.training.exercises.course import FOLDER
from rig import Rig

STATIONS = {name: FOLDER / "stations" / f"{name}.yaml" for name in ("klony", "borki")}


class OfficeRig(Rig):
    @property
    def office(self):
        return self.desk.staff.office

    @property
    def findings(self):
        return [str(each.rule) for each in self.office.findings]

    def heard(self):
        return [each.text for each in self.office.log if not each.ours]

    def speeds(self, number, seconds):
        """The section under its head and its km/h, each second."""
        world, seen = self.shift.world, []
        for _ in range(seconds):
            self.desk.advance(1000)
            if train := world.numbered(number):
                speed = max(0, train.speed + train.acceleration * (world.now - train.since) / 1000)
                seen.append((train.steps[-1].section, speed * 3.6))
        return seen


@pytest.fixture
def office_at(station_from, tmp_path):
    """A shift from 06:00 with these timetable entries, and the routine calls made by hand."""

    def begin(name, *trains, changes=(), calls="manual", books="auto", **options):
        station = station_from(STATIONS.get(name, name), *changes)
        path = tmp_path / "trains.yaml"
        path.write_text(
            "format: 1\nstart: 06:00\ntrains:\n" + "".join(f"  - {each}\n" for each in trains),
            encoding="utf-8",
        )
        rig = OfficeRig(
            station,
            read_timetable(path, station) if trains else Timetable(6 * 3_600_000),
            **options,
        )
        rig.run(f"Dyżur A; !calls {calls}; !books {books}")
        return rig

    return begin
