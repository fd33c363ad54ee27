"""A base for the enums that stand in keys and sets."""

from enum import Enum


class KeyEnum(Enum):
    # Enum's own is written in Python, and makes each look-up several times slower.
    __hash__ = object.__hash__
