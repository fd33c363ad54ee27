"""Lays out what stands beside the tracks: arrows, crossings, the station block, lamps and buildings."""

from math import copysign
from typing import TYPE_CHECKING

from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import BlockType, Facing, Line, Signal
from nastawnia.interlocking.layout.graph import Track
from nastawnia.interlocking.layout.roads import crossed_tracks
from nastawnia.symbology import shapes
from nastawnia.symbology.block_priorities import LAMPS
from nastawnia.symbology.figures import TEXT_HEIGHT, TRAIN_DISPLAY, Ink
from nastawnia.symbology.geometry import Box, length, stretch
from nastawnia.symbology.paints import COLUMN, SYMBOL, warrant_title
from nastawnia.symbology.priorities import POST_LAMPS
from nastawnia.symbology.shapes import Shape, placed

if TYPE_CHECKING:
    from nastawnia.symbology.drawing import Drawing

_ROAD = 0.6
"""Half a road's width."""
_ROAD_END = 1.15
"""How far a road runs past the outer tracks."""
_PANEL_ABOVE = 5.5
_REDUCED = 0.65
"""The size of the overview's arrows and crossings, which must still fit when they are magnified."""


def _sign(facing: Facing) -> int:
    return 1 if facing is Facing.RIGHT else -1


def draw_line(drawing: "Drawing", line: Line, at: complex) -> None:
    """The arrow stands in the track's axis at its far end, so never beside the entry signal (§4.15.4)."""
    name = line.name
    outwards = -drawing.heading(drawing.layout.leave(name, "end"))
    normal = outwards * (1j if outwards.real < 0 else -1j)
    above = normal * (1.4 + 0.5 * abs(normal.real))
    reach = 0.56
    if line.block is BlockType.NONE:
        drawing.add(name, SYMBOL, Ink.THIN, {"": placed(shapes.TRAIN_END, at + outwards * 0.28, outwards)})
    elif drawing.is_overview:
        reach = shapes.ARROW_LENGTH * _REDUCED + 0.2
        middle = at + outwards * (reach / 2 + 0.05)
        forms = {form: placed(each, middle, outwards * _REDUCED) for form, each in shapes.ARROW.items()}
        drawing.add(name, SYMBOL, Ink.FILL, forms)
    else:
        reach = shapes.ARROW_LENGTH + 0.3
        middle = at + outwards * (reach / 2 + 0.08)
        for piece, ways in (("a", shapes.ARROW_A), ("b", shapes.ARROW_B)):
            drawing.add(
                name, piece, Ink.FILL, {form: placed(each, middle, outwards) for form, each in ways.items()}
            )
        lamps = [piece for piece in LAMPS[line.block] if piece != "skp" or line.skp]
        for piece, along, width in zip(
            lamps, (-1.1, 1.0), (1.7 if line.block is not BlockType.APO else 2.3, 2.3), strict=False
        ):
            drawing.badges[name, piece] = Box.centred(middle + outwards * along + above, width, TEXT_HEIGHT)
    # §9.27: on the overview, a line to another post of the area leads nowhere that is not shown.
    if not (drawing.is_overview and line.far):
        drawing.fixtures.append((Ink.RAIL, placed(shapes.CONTINUATION, at + outwards * reach, outwards)))
    if line.column:
        _draw_column(drawing, line, at, outwards)
    if drawing.is_overview:
        return
    # §8.21: NO and NP are never on together, so they share their place.
    spot = at - outwards * 0.7 - above * 0.72
    for piece, direction in (("no", outwards), ("np", -outwards)):
        drawing.add(name, piece, Ink.FILL, {"": placed(shapes.WRONG_WAY, spot, direction)}, covers=False)
        drawing.badges[name, f"{piece}-text"] = Box.centred(spot - outwards * 1.3, 1.5, TEXT_HEIGHT * 0.9)


def _draw_column(drawing: "Drawing", line: Line, end: complex, outwards: complex) -> None:
    """Above the line and past the neighbour's name, unless another line is there."""
    name, at = line.name, end - outwards * 5.5
    others = (drawing.place(each.at) - at for each in drawing.layout.all(Line))
    side = 1j if any(-7 < each.imag < 0 and abs(each.real) < 12 for each in others) else -1j
    if side == -1j:
        at = end - outwards * max(
            5.5, drawing.text_width(line.neighbour) * TEXT_HEIGHT + 1.2 + TRAIN_DISPLAY[0] / 2
        )
    for row, piece in enumerate(COLUMN):
        drawing.badges[name, piece] = Box.centred(at + side * (1.2 + row * 1.25), *TRAIN_DISPLAY)


def draw_fitting(drawing: "Drawing", element: fittings.Fitting, at: complex) -> None:
    name, layout = element.name, drawing.layout
    match element:
        case fittings.Platform():
            _draw_platform(drawing, element, at)
        case fittings.Crossing():
            _draw_crossing(drawing, element, at.real)
        case fittings.Indicator():
            drawing.add(name, SYMBOL, Ink.THIN, {"": placed(shapes.INDICATOR, at, _sign(element.facing))})
        case fittings.AutomaticWorking():
            facing = layout.get(element.start, Signal).facing
            drawing.add(name, SYMBOL, Ink.FILL, {"": placed(shapes.SM_ARROW, at, _sign(facing))})
        case fittings.Warrant():
            box = _text(drawing, name, SYMBOL, warrant_title(layout, element), at, TEXT_HEIGHT * 0.85)
            facing = layout.get(element.start[0], Signal).facing
            drawing.fixture(name, Ink.THIN, placed(shapes.arrow_frame(box.width + 0.3), at, _sign(facing)))
        case fittings.Device() | fittings.ShuntingArea():
            box = _text(drawing, name, SYMBOL, layout.local(name), at, TEXT_HEIGHT * 0.85)
            drawing.fixture(name, Ink.THIN, (box.grown(0.15).outline,))
        case fittings.Flyover():
            drawing.fixture(name, Ink.THIN, placed(shapes.FLYOVER, at))
        case _:
            drawing.fixture(name, Ink.THIN, placed(shapes.BUILDING, at))


def _text(drawing: "Drawing", name: str, piece: str, text: str, at: complex, height: float) -> Box:
    box = drawing.badges[name, piece] = Box.centred(at, drawing.text_width(text) * height + 0.2, height + 0.1)
    return box


def _draw_platform(drawing: "Drawing", platform: fittings.Platform, at: complex) -> None:
    """An edge at which trains stop is drawn twice."""
    places = (
        [place for track in drawing.layout.sections[each] for place in drawing.lines[track.index]]
        for each in platform.sections
    )
    offsets = [Box.around(each).centre.imag - at.imag for each in places]
    # Between close tracks it narrows, to keep off their signals and train numbers.
    height = max(min([1.3 / drawing.magnification, *(2 * (abs(offset) - 0.7) for offset in offsets)]), 0.4)
    box = drawing.boxes[platform.name] = Box.centred(at, platform.width / drawing.magnification, height)
    rows = (at.imag + copysign(height * 0.37, offset) for offset in offsets)
    edges = [(complex(box.left, y), complex(box.right, y)) for y in rows]
    drawing.fixtures.append((Ink.THIN, (box.outline, *edges)))


def _height_at(drawing: "Drawing", track: Track, share: float) -> float:
    line = drawing.lines[track.index]
    return stretch(line, 0, length(line) * share)[-1].imag


def _draw_crossing(drawing: "Drawing", crossing: fittings.Crossing, x: float) -> None:
    """Two road edges across the tracks, bars across its ends and, if automatic, a pair at each track."""
    name = crossing.name
    rows = [
        (track.section, _height_at(drawing, track, share))
        for track, share in crossed_tracks(drawing.layout, crossing)
    ]
    size = _REDUCED if drawing.is_overview else 1
    road, flare = _ROAD * size, 0.3 * size
    top, bottom = min(y for _, y in rows) - _ROAD_END * size, max(y for _, y in rows) + _ROAD_END * size

    def bars(*heights: float, half: float) -> Shape:
        return tuple((complex(x - half, y), complex(x + half, y)) for y in heights)

    edges = tuple(
        (
            complex(x + side * (road + flare), top - flare),
            complex(x + side * road, top),
            complex(x + side * road, bottom),
            complex(x + side * (road + flare), bottom + flare),
        )
        for side in (-1, 1)
    )
    drawing.add(name, SYMBOL, Ink.EDGE, {"": edges})
    if drawing.is_overview and not crossing.is_attended:
        return
    ends = bars(top + 0.1, bottom - 0.1, half=road - 0.15)
    drawing.add(name, "lock" if crossing.is_attended else "manual", Ink.RAIL, {"": ends})
    for index, section in enumerate(() if crossing.is_attended else crossing.sections):
        heights = (y + side * 0.5 for each, y in rows if each == section for side in (-1, 1))
        drawing.add(name, f"track{index + 1}", Ink.RAIL, {"": bars(*heights, half=0.22)})


def draw_posts(drawing: "Drawing") -> None:
    """In a control area, each post has over it what a lone station has in the strip."""
    layout = drawing.layout
    places: dict[str, list[complex]] = {name: [] for name in layout.posts}
    for element in layout.elements.values():
        places[layout.post_of(element.name).name].append(drawing.place(element.at))
    for post in layout.posts.values():
        span = Box.around(places[post.name])
        y = span.top - _PANEL_ABOVE / drawing.magnification**0.5 + 1.5
        title = drawing.boxes[post.name] = _text(
            drawing, post.name, SYMBOL, post.title, complex(span.centre.real, y), 1.7
        )
        if drawing.is_overview:
            continue
        x = title.right + 1
        for piece, text in (
            ("v", "V"),
            ("a", "A"),
            *((piece, table.title) for piece, table in POST_LAMPS.items()),
        ):
            width = 1.1 if len(text) == 1 else drawing.text_width(text) * 0.8 + 0.3
            box = drawing.badges[post.name, piece] = Box.centred(
                complex(x + width / 2, y), width, 1.1 if len(text) == 1 else 0.9
            )
            if len(text) == 1:
                drawing.fixtures.append((Ink.THIN, (box.outline,)))
            x += width + 0.35
