"""A page of a book. Its old rows are kept packed, or a shift of several days would fill the memory."""

import json
import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import chain
from math import inf
from typing import overload

from nastawnia.training.office import Office, Row

SHEAF = 25
"""Rows that are packed together. Stored shifts depend on it."""

_LARGEST_SHEAF = 2**26


class Page(Sequence[Row]):
    """A row may be changed only through `changing`."""

    def __init__(self, office: Office, name: str) -> None:
        self._office, self._name = office, name

    @property
    def sheaves(self) -> list[str]:
        return self._office.filed.get(self._name, [])

    @property
    def _loose(self) -> list[Row]:
        return self._office.pages.get(self._name, [])

    def __len__(self) -> int:
        return SHEAF * len(self.sheaves) + len(self._loose)

    def __iter__(self) -> Iterator[Row]:
        return chain(chain.from_iterable(map(_to_read, self.sheaves)), self._loose)

    @overload
    def __getitem__(self, index: int) -> Row: ...

    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...

    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return [self[each] for each in chosen]
        if (loose := chosen - SHEAF * len(self.sheaves)) >= 0:
            return self._loose[loose]
        return _to_read(self.sheaves[chosen // SHEAF])[chosen % SHEAF]

    def written_since(self, time: int) -> dict[int, Row]:
        """By their indexes. A sheaf that has none of them stays packed."""
        found: dict[int, Row] = {}
        for number, sheaf in enumerate(self.sheaves):
            if _last_written_in(sheaf) >= time:
                found.update(enumerate(_to_read(sheaf), SHEAF * number))
        found.update(enumerate(self._loose, SHEAF * len(self.sheaves)))
        return {index: row for index, row in found.items() if _last_written(row) >= time}

    def begin_row(self) -> int:
        """Returns its index."""
        loose = self._office.pages.setdefault(self._name, [])
        loose.append(Row())
        # A sheaf's worth stays loose, since those are still being filled in.
        while len(loose) >= 2 * SHEAF:
            self._office.filed.setdefault(self._name, []).append(_packed(loose[:SHEAF]))
            del loose[:SHEAF]
        return len(self) - 1

    @contextmanager
    def changing(self, index: int) -> Iterator[Row]:
        sheaves, sheaf = self.sheaves, index // SHEAF
        if sheaf >= len(sheaves):
            yield self[index]
            return
        rows = unpacked(sheaves[sheaf])
        yield rows[index % SHEAF]
        sheaves[sheaf] = _packed(rows)


def _packed(rows: list[Row]) -> str:
    from nastawnia.simulation.codec import converter

    return b64encode(zlib.compress(json.dumps(converter().unstructure(rows, list[Row])).encode())).decode()


def unpacked(sheaf: str) -> list[Row]:
    """Raises one of codec.UNREADABLE."""
    from nastawnia.simulation.codec import converter

    try:
        text = zlib.decompressobj().decompress(b64decode(sheaf), _LARGEST_SHEAF)
    except zlib.error as error:
        raise ValueError(error) from None
    if len(rows := converter().structure(json.loads(text), list[Row])) != SHEAF:
        raise ValueError("a sheaf has lost rows")
    return rows


def _last_written(row: Row) -> float:
    return max((writing.time for cell in row.cells.values() for writing in cell), default=-inf)


@lru_cache(maxsize=4096)
def _last_written_in(sheaf: str) -> float:
    return max(map(_last_written, unpacked(sheaf)))


_to_read = lru_cache(maxsize=64)(unpacked)
