"""Copies a shift's state much faster than deepcopy, since `verify` does that for every trial."""

from collections.abc import Callable
from enum import Enum
from functools import cache
from itertools import starmap
from operator import attrgetter
from types import NoneType, UnionType
from typing import Any, TypeVar, get_args, get_origin

from attrs import fields, has, inspect

T = TypeVar("T")
_Copier = Callable[[Any], Any]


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
    return kind is None or issubclass(kind, str | int | float | Enum | tuple | frozenset | NoneType)


@cache
def _copier(kind: Any) -> _Copier:
    """Made from the declared types, so that no value needs to be looked at."""
    if isinstance(kind, UnionType):
        (present,) = set(get_args(kind)) - {NoneType}
        copy = _copier(present)
        return lambda value: None if value is None else copy(value)
    origin = get_origin(kind) or kind
    if origin not in (dict, list, set):
        return _record_copier(origin)
    if _is_fixed(held := get_args(kind)[-1]):
        shallow: _Copier = origin.copy
        return shallow
    copy_all = _many_copier(held)
    if origin is dict:
        return lambda values: dict(zip(values, copy_all(values.values()), strict=True)) if values else {}
    return lambda values: origin(copy_all(values))


def _many_copier(kind: Any) -> _Copier:
    if has(kind) and all(_is_fixed(each.type) for each in fields(kind)):
        getter = _getter(kind)
        return lambda values: starmap(kind, map(getter, values))
    copy = _copier(kind)
    return lambda values: map(copy, values)


def _getter(kind: Any) -> _Copier:
    get = attrgetter(*(each.name for each in fields(kind)))
    return get if len(fields(kind)) > 1 else lambda record: (get(record),)


def _record_copier(kind: Any) -> _Copier:
    getter = _getter(kind)
    changeable = [
        (at, _copier(each.type)) for at, each in enumerate(fields(kind)) if not _is_fixed(each.type)
    ]

    def copy(record: object) -> object:
        values = list(getter(record))
        for at, copy_field in changeable:
            values[at] = copy_field(values[at])
        return kind(*values)

    return copy
