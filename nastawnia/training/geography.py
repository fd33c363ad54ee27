"""The lines to the neighbours, as a dispatcher speaks of them."""

import re
from collections import defaultdict

from nastawnia.interlocking.layout.elements import Direction, Facing, Line
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.ways import behind_key


class Geography:
    """Lines within a control area count only in a class: one dispatcher sends no messages there (R1-34.b)."""

    def __init__(self, layout: Layout, *, inner_lines: bool = False) -> None:
        self._layout = layout
        self.lines = {line.name: line for line in layout.all(Line) if inner_lines or line.far is None}
        groups: dict[object, list[str]] = defaultdict(list)
        for name, line in self.lines.items():
            groups[layout.post_of(name), line.neighbour, self._inwards(name)].append(name)
        self.tracks = {name: tuple(group) for group in groups.values() for name in group}
        """For each line, all that lead to its neighbour."""
        self.outside = {
            name: frozenset(approach.whole).union(*(behind_key(layout, each) for each in approach.sidings))
            for name, approach in layout.approaches.items()
            if name in self.lines
        }
        """Its sections, and those of its sidings."""
        self.line_of = {section: name for name in self.lines for section in layout.approaches[name].sections}
        self._normal = {name: self._normal_of(name) for name in self.lines}

    def both_ends(self, line: str) -> list[str]:
        """Of each of its tracks. A simulated neighbour's end has no name."""
        return [end for each in self.tracks[line] for end in (each, self.lines[each].far) if end]

    def normal(self, line: str) -> Direction | None:
        """None on a single line."""
        return self._normal[line]

    def other_track(self, line: str) -> str | None:
        return next((each for each in self.tracks[line] if each != line), None)

    def is_one_way(self, line: str) -> bool:
        """Whether its block is not fitted for the left track."""
        return self.lines[line].normal is not None and not self.lines[line].block.is_automatic

    def number(self, line: str) -> str:
        """The digits that end its name, if those tell the tracks apart; or else its place among them."""
        digits = [re.split(r"\D", each)[-1] for each in self.tracks[line]]
        index = self.tracks[line].index(line)
        return digits[index] if all(digits) and len(set(digits)) == len(digits) else str(index + 1)

    def keepers(self, line: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for each in self.tracks[line] for name in self.lines[each].keepers))

    def sections(self, place: str) -> tuple[str, ...]:
        """Of a line or a section."""
        return self._layout.approaches[place].whole if place in self._layout.approaches else (place,)

    def _inwards(self, line: str) -> Facing:
        return self._layout.heading(self._layout.leave(line, "end"))

    def _normal_of(self, name: str) -> Direction | None:
        """Unless the file says otherwise, trains keep to the right (R1-27.3)."""
        line, other = self.lines[name], self.other_track(name)
        if line.normal or other is None or len(self.tracks[name]) > 2:
            return line.normal
        if given := self.lines[other].normal:
            return given.other
        is_lower = line.at[1] > self.lines[other].at[1]
        return Direction.IN if is_lower is (self._inwards(name) is Facing.RIGHT) else Direction.OUT
