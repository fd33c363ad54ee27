"""A table of marks with a row for each route, and its division into pieces that fit a page."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from attrs import evolve, frozen

from nastawnia.language import _

# Millimetres, on a sheet of A4 that lies on its side.
PAGE_WIDTH = 273
_LETTER, _PADDING = 1.45, 2.2
_FEWEST_ROWS = 6
_MARK_WIDTHS = (3.7, 3.7, 4.3, 5.2, 6.3)


class Mark(NamedTuple):
    sign: str
    word: str
    """Stands for it in CSV, in any language."""
    meaning: str
    """Not yet translated."""


class Column(NamedTuple):
    group: str
    name: str


class Row(NamedTuple):
    lead: tuple[str, ...]
    marks: Mapping[str, Mark]
    """By the column's name."""


@frozen
class Grid:
    title: str
    headings: tuple[str, ...]
    """Of the rows' leading cells."""
    columns: Sequence[Column]
    rows: Sequence[Row]
    legend: Sequence[Mark]
    part: str = ""
    """Says so if the rows go on in another piece, since they would otherwise pass for complete."""

    def groups(self) -> list[tuple[str, int]]:
        """Each group's title, with the number of its columns."""
        return [(title, len(list(run))) for title, run in groupby(column.group for column in self.columns)]

    def lead_widths(self) -> list[float]:
        """A very long name is cut short on paper, rather than leave no room for the marks."""
        columns = zip(self.headings, *(row.lead for row in self.rows), strict=True)
        return [min(max(map(len, texts)), 24) * _LETTER + _PADDING for texts in columns]

    @cached_property
    def mark_widths(self) -> dict[str, float]:
        """Of the columns that may need more than the narrowest width."""
        if all(len(mark.sign) == 1 for mark in self.legend):
            return {}
        longest: dict[str, int] = {}
        for row in self.rows:
            for name, mark in row.marks.items():
                if len(mark.sign) > longest.get(name, 0):
                    longest[name] = len(mark.sign)
        return {name: _MARK_WIDTHS[min(size, 4)] for name, size in longest.items()}

    def widths(self) -> list[float]:
        return [self.mark_widths.get(column.name, _MARK_WIDTHS[0]) for column in self.columns]

    def trimmed(self) -> "Grid":
        used = set[str]().union(*(row.marks for row in self.rows))
        return evolve(self, columns=[column for column in self.columns if column.name in used])

    def fits(self) -> bool:
        return sum(self.lead_widths()) + sum(self.widths()) <= PAGE_WIDTH

    def pieces(self, most_rows: int, *, whole_rows: bool) -> Iterator["Grid"]:
        """A table that is too wide loses the columns that a piece's rows leave empty, and is then cut.

        With `whole_rows`, a piece has fewer rows if that saves cutting them, unless it would have very few.
        """
        fits, first = self.fits(), 0
        while first < len(self.rows):
            count = most_rows
            if whole_rows and not fits:
                fitting = next((n for n in range(most_rows) if not self._band(first, n + 1).fits()), count)
                count = fitting if fitting >= _FEWEST_ROWS else count
            if fits:
                yield evolve(self, rows=self.rows[first : first + count])
            else:
                yield from self._band(first, count)._cut()
            first += count

    def _band(self, first: int, count: int) -> "Grid":
        return evolve(self, rows=self.rows[first : first + count]).trimmed()

    def _cut(self) -> Iterator["Grid"]:
        room, taken, cuts = PAGE_WIDTH - sum(self.lead_widths()), 0.0, [0]
        for index, width in enumerate(self.widths()):
            if taken + width > room:
                cuts.append(index)
                taken = 0
            taken += width
        for number, (first, last) in enumerate(pairwise((*cuts, len(self.columns))), 1):
            part = _("Part {number} of {count}").format(number=number, count=len(cuts)) if cuts[1:] else ""
            yield evolve(self, columns=self.columns[first:last], part=part)
