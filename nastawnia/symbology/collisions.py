"""Finds symbols that lie over each other or over a track, and labels that have no room. It needs no Qt."""

from collections.abc import Iterator
from itertools import pairwise
from unicodedata import normalize

from nastawnia.interlocking.layout.elements import Diamond, Distant, Line, Movable, Point, Signal
from nastawnia.interlocking.layout.fittings import Crossing, Fitting, Flyover
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.language import Message
from nastawnia.steps import finish
from nastawnia.symbology.drawing import Drawing
from nastawnia.symbology.geometry import Box
from nastawnia.symbology.labels import Group, Label, placing_labels

Collision = tuple[tuple[str, ...], Message]

_MARGIN = 0.25
"""A symbol's box is this much larger than what is plainly its ink."""
_CORE = 0.3
"""The size of a point or a diamond. Their arms shorten to fit, so only their middles can collide."""
_STRAYED = 2.0
"""Cells between a label and its symbol, from which it seems to name another."""

# The widths of the picture's font, in heights. Asking Qt would make the findings depend on the machine.
_WIDTHS = {
    letter: width
    for letters, width in (
        ("ijlłIJ .,:/-'", 0.3),
        ("frt()", 0.39),
        ("cszkLŁF", 0.55),
        ("ABCKRVXZ", 0.69),
        ("DGHNOQU", 0.76),
        ("Mw+", 0.84),
        ("mW", 0.98),
    )
    for letter in letters
}


def text_width(text: str) -> float:
    return max(sum(_WIDTHS.get(normalize("NFD", letter)[0], 0.63) for letter in text), 0.1)


def collisions(layout: Layout) -> Iterator[Collision]:
    drawing = Drawing(layout, text_width)
    symbols = _symbols(drawing)
    reported: set[str] = set()
    for names, words in (*_overlapping(layout, symbols), *_over_tracks(drawing, symbols)):
        if names[0] not in reported:
            reported.update(names)
            yield names, words
    # A symbol that has to move takes its label with it.
    yield from (found for found in _crowded_labels(drawing, symbols) if found[0][0] not in reported)


def _symbols(drawing: Drawing) -> list[tuple[Box, str]]:
    """From left to right."""
    layout, symbols = drawing.layout, []
    for name, box in drawing.boxes.items():
        element = layout.elements.get(name)
        if isinstance(element, Point | Diamond):
            symbols.append((Box.centred(drawing.place(element.at), _CORE, _CORE), name))
        elif element is not None:
            margin = min(_MARGIN, box.width / 2.5, box.height / 2.5)
            symbols.append((box.grown(-margin), name))
    # The lamps of a line block stand apart from its arrow.
    for (name, piece), box in drawing.badges.items():
        if isinstance(layout.elements.get(name), Line) and not piece.endswith("-text"):
            symbols.append((box.grown(-0.1), name))
    return sorted(symbols)


def _overlapping(layout: Layout, symbols: list[tuple[Box, str]]) -> Iterator[Collision]:
    for index, (box, name) in enumerate(symbols):
        for other_box, other in symbols[index + 1 :]:
            if other_box.left >= box.right:
                break
            if name != other and box.overlaps(other_box):
                # What stands beside the track is the easier to move.
                names = (other, name) if isinstance(layout.elements[other], Fitting) else (name, other)
                yield names, Message("the symbols of {first} and {second} overlap", first=name, second=other)


def _over_tracks(drawing: Drawing, symbols: list[tuple[Box, str]]) -> Iterator[Collision]:
    layout = drawing.layout
    spans = [Box.around(line).grown(0.01) for line in drawing.lines]
    for box, name in symbols:
        element = layout.elements[name]
        if isinstance(element, Crossing | Flyover):
            continue
        own = layout.sections_at(name)
        for track, span, line in zip(layout.tracks, spans, drawing.lines, strict=True):
            if (
                box.overlaps(span)
                and track.section not in own
                and any(box.is_crossed_by(*segment) for segment in pairwise(line))
            ):
                words = Message(
                    "the symbol of {name} lies over track {section}", name=name, section=track.section
                )
                yield (name, track.section), words
                break


def _crowded_labels(drawing: Drawing, symbols: list[tuple[Box, str]]) -> Iterator[Collision]:
    """A label gives way to all else, so crowding shows in one that is lost or has strayed."""
    layout, labels = drawing.layout, finish(placing_labels(drawing, text_width))
    names = {label.name: label for label in labels if label.group is not Group.PERMANENT}
    for name, element in layout.elements.items():
        named = isinstance(element, Signal | Distant | Movable | Crossing) and name in drawing.boxes
        if named and (name not in names or _gap(names[name], drawing.boxes[name]) > _STRAYED):
            yield (name,), Message("the label of {name} has no room beside its symbol", name=name)
    # A track's number stands in its line, whatever else is there.
    for index, number in drawing.track_numbers.items():
        section = layout.tracks[index].section
        if name := next((name for box, name in symbols if box.overlaps(number)), ""):
            words = Message(
                "the symbol of {name} covers the number of track {section}", name=name, section=section
            )
            yield (name, section), words


def _gap(label: Label, symbol: Box) -> float:
    box = label.box
    across = max(box.left - symbol.right, symbol.left - box.right, 0)
    return abs(complex(across, max(box.top - symbol.bottom, symbol.top - box.bottom, 0)))
