"""Turns states, statuses and inputs into JSON's types, and back.

Fields and enum members are stored by name, members of a StrEnum by value, and a field that has its default
is left out. So a field with a default can be added freely; any other change to a stored class needs a new
format and a migration.
"""

from collections.abc import Callable
from enum import Enum
from functools import cache
from string import Formatter
from types import NoneType, UnionType
from typing import Any, get_args, get_origin

from attrs import has
from cattrs import Converter
from cattrs.gen import make_dict_structure_fn, make_dict_unstructure_fn, override

from nastawnia.interlocking.timers import Timers
from nastawnia.language import Message
from nastawnia.simulation.world import World

Hook = Callable[..., Any]

UNREADABLE = (ExceptionGroup, AttributeError, LookupError, RecursionError, TypeError, ValueError)
"""What reading raises for data of the wrong shape."""


def _from_message(words: Message) -> dict[str, object]:
    return {"template": words.template, "values": {key: _from_words(each) for key, each in words.values}}


def _from_words(value: object) -> object:
    if isinstance(value, Message):
        return _from_message(value)
    if isinstance(value, tuple):
        return [_from_words(each) for each in value]
    return value if type(value) in (int, float) else str(value)


def _to_words(data: object) -> object:
    if not isinstance(data, dict):
        return tuple(map(_to_words, data)) if isinstance(data, list) else data
    template, values = data["template"], data["values"]
    # A template from a file may only name its values: a format string could reach much further.
    if any(
        spec or conversion or name not in (None, *values)
        for _, name, spec, conversion in Formatter().parse(template)
    ):
        raise ValueError(template)
    return Message(template, **{key: _to_words(each) for key, each in values.items()})


def _is_choice_of_classes(kind: object) -> bool:
    classes = [each for each in get_args(kind) if each is not NoneType]
    return isinstance(kind, UnionType) and len(classes) > 1 and all(map(has, classes))


def _is_paired(kind: object) -> bool:
    """JSON's keys are texts."""
    return get_origin(kind) is dict and get_args(kind)[0] is not str


def _name_classes(converter: Converter) -> None:
    def reader(union: Any) -> Hook:
        classes = {each.__name__: each for each in get_args(union)}
        return lambda data, _kind: converter.structure(data[1], classes[data[0]])

    converter.register_structure_hook_factory(_is_choice_of_classes, reader)
    converter.register_unstructure_hook_func(
        _is_choice_of_classes, lambda value: [type(value).__name__, converter.unstructure(value)]
    )


def _list_pairs(converter: Converter) -> None:
    def pairs(kind: Any) -> Any:
        return list[tuple[*get_args(kind)]]  # type: ignore[misc]

    converter.register_unstructure_hook_factory(
        _is_paired, lambda kind: lambda value: converter.unstructure(list(value.items()), pairs(kind))
    )
    converter.register_structure_hook_factory(
        _is_paired, lambda kind: lambda data, _kind: dict(converter.structure(data, pairs(kind)))
    )


def _list_timers(converter: Converter) -> None:
    def is_timers(kind: object) -> bool:
        return get_origin(kind) is Timers

    def rows(kind: Any) -> Any:
        return list[tuple[get_args(kind)[0], int]]  # type: ignore[misc]

    converter.register_unstructure_hook_factory(
        is_timers, lambda kind: lambda timers: converter.unstructure(timers.running(), rows(kind))
    )
    converter.register_structure_hook_factory(
        is_timers, lambda kind: lambda data, _kind: Timers.of(converter.structure(data, rows(kind)))
    )


@cache
def converter() -> Converter:
    return _converter(for_files=True)


@cache
def wire_converter() -> Converter:
    """For other programs: every field is given, unknown ones are passed over, and words come as text too."""
    made = _converter(for_files=False)
    made.register_unstructure_hook(Message, lambda words: {"text": str(words), **_from_message(words)})
    return made


def _converter(*, for_files: bool) -> Converter:
    made = Converter(
        omit_if_default=for_files,
        forbid_extra_keys=for_files,
        unstruct_collection_overrides={set: sorted, frozenset: sorted},
    )

    def is_enum(kind: object) -> bool:
        return isinstance(kind, type) and issubclass(kind, Enum)

    made.register_unstructure_hook_func(is_enum, lambda member: member.name)
    made.register_structure_hook_func(is_enum, lambda name, kind: kind[name])
    made.register_unstructure_hook(Message, _from_words)
    made.register_structure_hook(Message, lambda data, _kind: _to_words(data))
    made.register_structure_hook(str | int, lambda data, _kind: data)
    _name_classes(made)
    _list_pairs(made)
    _list_timers(made)
    # The station is stored as its own file, and is put in before the world is read.
    made.register_unstructure_hook(
        World,
        make_dict_unstructure_fn(World, made, _cattrs_omit_if_default=True, station=override(omit=True)),
    )
    given = override(struct_hook=lambda station, _kind: station)
    made.register_structure_hook_factory(
        lambda kind: kind is World, lambda _kind: make_dict_structure_fn(World, made, station=given)
    )
    return made
