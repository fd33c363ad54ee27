"""A breach of a design rule. The station can still be worked."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil, floor

from attrs import frozen

from nastawnia.language import Message

_NAMED = 6


@frozen
class DesignWarning:
    clause: str
    """With its standard, as in `Ie-4 §7.4`."""
    elements: tuple[str, ...]
    """Elements or sections; the one to mend comes first."""
    words: Message

    def __str__(self) -> str:
        return f"{self.clause}: {self.words}"


def ie4(clause: str, elements: Iterable[str], words: Message) -> DesignWarning:
    return DesignWarning(f"Ie-4 §{clause}", tuple(dict.fromkeys(elements)), words)


def worst(found: Iterable[tuple[float, DesignWarning]]) -> Iterator[DesignWarning]:
    """Many routes meet one misplaced signal, so only its greatest miss of each rule is kept."""
    kept: dict[tuple[str, str], tuple[float, DesignWarning]] = {}
    for miss, warning in found:
        key = warning.clause, warning.elements[0]
        if key not in kept or miss > kept[key][0]:
            kept[key] = miss, warning
    return (warning for _, warning in kept.values())


def some(names: Sequence[str]) -> Message | tuple[str, ...]:
    if len(names) <= _NAMED:
        return tuple(names)
    return Message("{names} and {count} more", names=tuple(names[:_NAMED]), count=len(names) - _NAMED)


# A figure is rounded away from the limit that it misses, and so never reads as equal to it. The inner
# rounding drops the error of adding decimal lengths.
def down(figure: float) -> int:
    return floor(round(figure, 6))


def up(figure: float) -> int:
    return ceil(round(figure, 6))
