import pytest

from nastawnia.stations.finder import read_station
from rig import Rig


@pytest.fixture
def linked(station_from, tmp_path):
    """An area in which line X of post P is line W of post Q. Each post is a station with its changes."""

    def link(first, second):
        for post, source in (("P", first), ("Q", second)):
            station_from(*source)
            (tmp_path / "station.yaml").replace(tmp_path / f"{post}.yaml")
        path = tmp_path / "area.yaml"
        posts = "posts: {P: {station: P.yaml}, Q: {station: Q.yaml}}"
        path.write_text(f"format: 1\nname: Two\n{posts}\nlinks:\n  - [P:X, Q:W]\n", encoding="utf-8")
        return Rig(read_station(path)[0])

    return link
