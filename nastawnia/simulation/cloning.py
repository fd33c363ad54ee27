"""Copies a shift's state much faster than deepcopy, since `verify` does that for every trial."""

from collections.abc import Callable
from enum import Enum
from functools import cache
from operator import attrgetter
from types import NoneType, UnionType
from typing import Any, TypeVar, get_args, get_origin

from attrs import fields, has, inspect

T = TypeVar("T")


def clone(value: T) -> T:
    """What cannot change is shared. Nothing that can is reached by two ways, so no memo is needed."""
    copied: T = _copier(type(value))(value)  # type: ignore[arg-type]
    return copied


def _is_fixed(kind: Any) -> bool:
    if isinstance(kind, UnionType):
        return all(map(_is_fixed, get_args(kind)))
    kind = get_origin(kind) or kind
    if has(kind):
        return bool(inspect(kind).is_frozen)
    return isinstance(kind, type) and issubclass(
        kind, str | int | float | Enum | tuple | frozenset | NoneType
    )


def _copy_dict(values: dict[Any, Any]) -> dict[Any, Any]:
    """Its values are all of one type."""
    if not values:
        return {}
    copy = _copier(type(next(iter(values.values()))))  # type: ignore[arg-type]
    return dict(zip(values, map(copy, values.values()), strict=True))


@cache
def _copier(kind: type) -> Callable[[Any], Any]:
    if _is_fixed(kind):
        return lambda value: value
    if kind is dict:
        return _copy_dict
    if kind in (list, set):
        return lambda value: kind(map(clone, value))
    values = attrgetter(*(each.name for each in fields(kind)))
    if all(_is_fixed(each.type) for each in fields(kind)):
        return lambda value: kind(*values(value))
    return lambda value: kind(*map(clone, values(value)))
