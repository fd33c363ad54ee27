"""Caches of what has been worked out about stations. Their keys would keep a closed station alive."""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from functools import _lru_cache_wrapper

Result = TypeVar("Result")

_clearers: list[Callable[[], None]] = []


def station_memo(size: int) -> Callable[[Callable[..., Result]], "_lru_cache_wrapper[Result]"]:
    """An `lru_cache` for a function that takes a station, or any part of one."""

    def remembering(function: Callable[..., Result]) -> "_lru_cache_wrapper[Result]":
        cached = lru_cache(maxsize=size)(function)
        _clearers.append(cached.cache_clear)
        return cached

    return remembering


def forget_stations() -> None:
    for clear in _clearers:
        clear()
