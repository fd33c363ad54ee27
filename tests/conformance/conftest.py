import pytest

_STATIONS = {}


@pytest.fixture
def station_from(station_from):
    """Reading a station takes longer than most of these scripts, and a shift never changes its station."""

    def read_once(*source):
        if source not in _STATIONS:
            _STATIONS[source] = station_from(*source)
        return _STATIONS[source]

    return read_once
