"""Marks single cases of a test as slow. The test's other cases stay in the first run."""

import pytest

from nastawnia.stations.bundle import bundled_stations

_LARGE = ("debina", "dolina", "wierzbno")


def slow_cases(*values):
    return [pytest.param(each, marks=pytest.mark.slow) for each in values]


def large_stations_slow():
    """Every bundled station."""
    return [*(name for name in bundled_stations() if name not in _LARGE), *slow_cases(*_LARGE)]
