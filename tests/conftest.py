import gc
import os
from inspect import signature
from itertools import count
from pathlib import Path

import pytest
from hypothesis import settings

from nastawnia.app.script.window_operator import WindowOperator
from nastawnia.language import set_language
from nastawnia.simulation.shift import Shift
from nastawnia.stations.bundle import find_station
from nastawnia.stations.finder import read_station
from nastawnia.stations.timetable_file import read_timetable
from nastawnia.tuning import tune_python
from person import Person
from rig import BRZEZINA, DISTRICT, EQUIPMENT, JUNCTION, YARD, Rig
from shelf import shelved

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
tune_python()

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.register_profile("long", max_examples=2_000, derandomize=False, deadline=None, print_blob=True)
settings.load_profile("repeatable")


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_xdist_auto_num_workers():
    """A spare worker keeps the cores busy while another waits on a real clock."""
    return (yield) + 1


def pytest_collection_modifyitems(items):
    """Left to the end, those that wait would keep every core idle."""
    items.sort(key=lambda item: item.get_closest_marker("waits") is None)


def pytest_collection_finish():
    """The modules and the tests last to the end, so no search for garbage needs to go through them."""
    gc.freeze()


@pytest.fixture(autouse=True)
def in_english(monkeypatch):
    monkeypatch.setenv("LANGUAGE", "en")
    set_language("en")


@pytest.fixture(scope="session")
def homes(tmp_path_factory):
    """pytest would list all its folders to number each new one."""
    parent = tmp_path_factory.mktemp("homes")
    return (parent / str(number) for number in count())


@pytest.fixture(autouse=True)
def own_folders(monkeypatch, homes):
    """No test reads or writes the user's settings, key or recordings. The program makes the folders."""
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(name, str(next(homes)))


@pytest.fixture(autouse=True)
def watched(request, monkeypatch):
    """The safety monitor follows every shift that a test begins."""
    monitors, begin = [], Shift._begin

    def begin_watched(shift, timetable):
        monitors.append(shift.watch())
        begin(shift, timetable)

    if not request.node.get_closest_marker("unsafe"):
        monkeypatch.setattr(Shift, "_begin", begin_watched)
    yield
    assert [str(breach.words) for monitor in monitors for breach in monitor.breaches] == []


@pytest.fixture
def station_from(request, tmp_path):
    """A station by path or bundled name, with text appended to its file or (old, new) pairs replaced."""
    # What is worked out about a station is remembered, and must not come from another test's patches.
    is_own = "monkeypatch" in signature(request.function).parameters

    def read(name, *changes):
        text = find_station(str(name)).read_text(encoding="utf-8")
        for change in changes:
            assert isinstance(change, str) or change[0] in text
            text = text + change if isinstance(change, str) else text.replace(*change)
        path = tmp_path / "station.yaml"
        path.write_text(text, encoding="utf-8")
        return read_station(path)[0] if is_own else shelved(path)

    return read


@pytest.fixture
def rig_on(station_from):
    return lambda name, *changes, **options: Rig(station_from(name, *changes), **options)


@pytest.fixture
def rig_with_trains(tmp_path):
    """A shift from 06:00. Each train is the keys of its entry in a timetable file."""

    def begin(station, *trains):
        path, entries = tmp_path / "trains.yaml", "".join(f"  - {{{each}}}\n" for each in trains)
        path.write_text(f"format: 1\nstart: 06:00\ntrains:\n{entries}")
        return Rig(station, read_timetable(path, station))

    return begin


@pytest.fixture
def rig(rig_on):
    return rig_on(BRZEZINA)


@pytest.fixture
def junction(rig_on):
    return rig_on(JUNCTION)


@pytest.fixture
def yard(rig_on):
    return rig_on(YARD)


@pytest.fixture
def equipment(rig_on):
    return rig_on(EQUIPMENT)


@pytest.fixture
def district(rig_on):
    return rig_on(DISTRICT)


@pytest.fixture(scope="session")
def large_layouts():
    folder = Path(os.environ.get("NASTAWNIA_LAYOUTS", "absent"))
    if not (folder / "liverpool-street.yaml").is_file():
        pytest.skip("NASTAWNIA_LAYOUTS does not name a folder with liverpool-street.yaml")
    return folder


@pytest.fixture(scope="session")
def liverpool_street(large_layouts):
    return read_station(large_layouts / "liverpool-street.yaml")[0]


@pytest.fixture
def person_at(rig_on, qtbot):
    def sit(name, *changes, **options):
        rig = rig_on(name, *changes, make_operator=WindowOperator, **options)
        qtbot.addWidget(rig.operator.window)
        return Person(rig, qtbot)

    return sit


@pytest.fixture
def person(person_at):
    return person_at(BRZEZINA)
