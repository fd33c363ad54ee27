"""Between them, the bundled stations hold all the equipment that a station file can describe."""

import re

import pytest

from nastawnia.interlocking.layout.elements import BlockType, Buffer, Facing, Line, Point
from nastawnia.interlocking.layout.fittings import Category, Crossing
from nastawnia.interlocking.layout.posts import Detection
from nastawnia.stations.bundle import BUNDLED, bundled_stations
from nastawnia.stations.element_reader import _TYPES
from nastawnia.stations.finder import load

HOUR = 3_600_000


@pytest.fixture(scope="module")
def bundled():
    return {name: load(name) for name in bundled_stations()}


@pytest.fixture(scope="module")
def layouts(bundled):
    return {name: station.layout for name, (station, _, _) in bundled.items()}


def test_they_hold_every_type_of_element():
    texts = (path.read_text(encoding="utf-8") for path in BUNDLED.rglob("*.yaml"))
    assert {kind for text in texts for kind in re.findall(r"\{type: (\w+)", text)} == set(_TYPES)


def test_they_hold_every_type_of_block(layouts):
    assert {line.block for each in layouts.values() for line in each.all(Line)} == set(BlockType)


def test_they_hold_every_category_of_crossing_and_each_has_its_kilometre(layouts):
    crossings = [crossing for each in layouts.values() for crossing in each.all(Crossing)]
    assert {each.category for each in crossings} == set(Category)
    assert [each.name for each in crossings if each.km is None] == []


def test_they_hold_every_kind_of_detection(layouts):
    assert {kind for each in layouts.values() for kind in each.detection.values()} == set(Detection)


def test_they_include_a_large_junction_a_control_area_and_a_terminus(layouts):
    assert len(layouts["debina"].all(Point)) >= 30
    assert len(layouts["dolina"].posts) >= 4
    terminus = layouts["zalesie"]
    assert {terminus.heading(each.steps[-1]) for each in terminus.approaches.values()} == {Facing.RIGHT}
    assert any(each.train_end for each in terminus.all(Buffer))


@pytest.mark.parametrize("name", bundled_stations())
def test_a_timetable_spans_a_whole_day(bundled, name):
    timetable = bundled[name][1]
    times = [call.due for each in timetable.services for call in each.calls if call.due is not None]
    assert min(times) < timetable.start + HOUR
    assert max(times) > timetable.start + 23 * HOUR
