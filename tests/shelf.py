"""Stations and timetables never change, so the tests of one process share them."""

from functools import cache
from pathlib import Path

from nastawnia.stations.finder import load, read_copy, read_station

loaded = cache(load)
"""For files that no test writes, and tests that do not patch the logic."""

_stations = {}


def shelved(path, *posts):
    """An area comes with the files of those posts that tests write."""
    texts = tuple(each.read_bytes() for each in (path, *posts))
    if texts not in _stations:
        _stations[texts] = read_station(path)[0]
    return _stations[texts]


@cache
def shelved_copy(source):
    return read_copy(Path("copy"), source)
