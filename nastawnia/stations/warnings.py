"""What is probably a slip in a station file, though the station can be worked."""

from collections import defaultdict
from collections.abc import Iterator

from nastawnia.interlocking.layout.elements import Diamond, Point, Signal, SignalKind
from nastawnia.interlocking.layout.graph import Layout, Track
from nastawnia.language import Message


def warnings(layout: Layout) -> Iterator[tuple[str, Message]]:
    """Each with the element or section that it is about."""
    for name, element in layout.elements.items():
        sections = layout.sections_at(name)
        if (
            isinstance(element, Signal)
            and element.kind is SignalKind.ENTRY
            and name not in layout.line_behind
        ):
            yield (
                name,
                Message("entry signal {name} has no line behind it; check its facing and kind", name=name),
            )
        if isinstance(element, Signal) and element.kind is not SignalKind.BLOCK and len(sections) == 1:
            yield name, Message("signal {name} should divide two sections, but stands inside one", name=name)
        if isinstance(element, Point | Diamond) and len(sections) > 1 and not layout.locked_lie(name):
            yield (
                name,
                Message(
                    "{name} lies in several sections ({sections}); add a joint", name=name, sections=sections
                ),
            )
    for name, tracks in layout.sections.items():
        if _pieces(tracks) > 1:
            yield name, Message("the tracks of section {name} do not all join up", name=name)


def _pieces(tracks: list[Track]) -> int:
    beside: dict[str, list[str]] = defaultdict(list)
    for one, other in (track.ends for track in tracks):
        beside[one.element].append(other.element)
        beside[other.element].append(one.element)
    count = 0
    while beside:
        count, reached = count + 1, beside.popitem()[1]
        while reached:
            reached += beside.pop(reached.pop(), ())
    return count
