"""The smallest station that has a given kind of block or crossing, so that all its states can be visited."""

from collections.abc import Iterator
from typing import NamedTuple

from nastawnia.interlocking.layout.elements import BlockType, Line
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.language import Message

_STATION = """\
format: 1
name: Sample
speed: {speed}
elements:
  W: {{type: line, at: [0, 0], neighbour: West, {line}}}
  A: {{type: signal, kind: entry, facing: right, at: [30, 0]}}
  C: {{type: signal, kind: exit, facing: left, at: [40, 0]}}
  K: {{type: buffer, train_end: true, at: [50, 0]}}
{crossing}tracks:
  - {{from: W, to: A, section: itW, length: 6000}}
  - {{from: A, to: C, section: itA, length: 200}}
  - {{from: C, to: K, section: it1, length: 600}}
"""


class Sample(NamedTuple):
    title: Message
    subject: str
    """The line W or the crossing P."""
    source: str
    effort: int = 1
    """Roughly how many thousand states it has, so that the longest can be begun first."""


def of_block(block: BlockType, *, skp: bool = False) -> Sample:
    line = f"block: {block}" + ", skp: true" * skp + ", sections: 2" * block.has_signals
    title = Message("block {type}", type=f"{block}{' + SKP' * skp}")
    return Sample(
        title, "W", _STATION.format(speed=120, line=line, crossing=""), 4 if block.has_signals else 1
    )


def of_crossing(category: str, booms: int) -> Sample:
    crossing = (
        f"  P: {{type: crossing, category: {category}, booms: {booms}, sections: [itA], at: [35, 0]}}\n"
    )
    title = Message("crossing of category {category}, booms: {booms}", category=category, booms=booms)
    source = _STATION.format(speed=120, line="block: none", crossing=crossing)
    return Sample(title, "P", source, 1 if category == "A" else 4 + 2 * booms)


def samples_for(layout: Layout) -> list[Sample]:
    def each_kind() -> Iterator[Sample]:
        blocked = (line for line in layout.all(Line) if line.block is not BlockType.NONE)
        yield from (of_block(line.block, skp=line.skp) for line in blocked)
        yield from (of_crossing(each.category.value, each.booms) for each in layout.all(Crossing))

    return list(dict.fromkeys(each_kind()))
