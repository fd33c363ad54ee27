"""Messages as JSON, and back."""

import json
from functools import cache, lru_cache
from string import Formatter

from nastawnia.language import Message, catalogue


def to_json(message: Message) -> str:
    return json.dumps(_as_data(message))


@lru_cache(maxsize=20_000)
def from_json(stored: str, text: str) -> Message:
    """The file may be anybody's: what is not a well-formed message of ours gives way to its `text`."""
    try:
        message = _from_data(json.loads(stored))
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        message = None
    return message if isinstance(message, Message) else Message("{text}", text=text)


def storable(text: str) -> str:
    """A lone surrogate, as from a wrongly decoded argument, has no UTF-8."""
    return text.encode(errors="replace").decode()


def _as_data(value: object) -> object:
    if isinstance(value, Message):
        return {"template": value.template, "values": {key: _as_data(each) for key, each in value.values}}
    return [_as_data(each) for each in value] if isinstance(value, tuple) else str(value)


def _from_data(data: object) -> object:
    if isinstance(data, list):
        return tuple(map(_from_data, data))
    if not isinstance(data, dict):
        return storable(str(data))
    template, values = data["template"], data["values"]
    if not _fields(template) <= values.keys():
        raise ValueError(template)
    return Message(template, **{key: _from_data(each) for key, each in values.items()})


@cache
def _fields(template: str) -> frozenset[str]:
    """The Polish catalogue lists every text of this release."""
    parts = [part for part in Formatter().parse(template) if part[1] is not None]
    # Values are stored as text, which a format such as `.1f` would not take.
    if template not in catalogue("pl") or any(spec for _text, _name, spec, _conversion in parts):
        raise ValueError(template)
    return frozenset(name or "" for _text, name, _spec, _conversion in parts)
