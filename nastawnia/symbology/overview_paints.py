"""How each piece of the overview's reduced symbols is to be drawn (Ie-104 §9)."""

from typing import TYPE_CHECKING

from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import BlockType, Buffer, Direction, Element, Line, Point, Signal
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.statuses import (
    BlockStage,
    BlockStatus,
    CrossingStatus,
    Occupancy,
    PointStatus,
    PostStatus,
    SectionStatus,
    SignalStatus,
)
from nastawnia.symbology import overview_priorities as tables
from nastawnia.symbology import priorities
from nastawnia.symbology.block_priorities import row_of
from nastawnia.symbology.paints import (
    FRAME,
    NOTE,
    SYMBOL,
    column_paints,
    crossing_paints,
    fitting_paints,
    is_line_siding,
    section_paints,
)
from nastawnia.symbology.rules import Paints, paint_by

if TYPE_CHECKING:
    from nastawnia.symbology.screen import Screen

# During an emergency change, neither direction can be relied on.
_NOT_SET = (BlockStage.NEUTRAL, BlockStage.REQUESTED, BlockStage.REVERSAL_ASKED, BlockStage.REVERSING)


def is_on_overview(layout: Layout, element: Element) -> bool:
    """Whether it has a symbol that changes (§9.3.1a, §9.4, §9.6.1b, §9.7, §9.10, §9.17, §9.21)."""
    match element:
        case Signal():
            return element.for_trains
        case fittings.Indicator():
            return is_on_overview(layout, layout.elements[element.signal])
        case Buffer():
            return element.train_end
    return isinstance(element, Point | Line | fittings.Crossing | fittings.AutomaticWorking)


def overview_paints(screen: "Screen", name: str) -> Paints:
    layout = screen.layout
    if name in layout.sections:
        return _section(screen, name)
    if name in layout.posts:
        return {SYMBOL: paint_by(priorities.POST, screen.status(name, PostStatus), layout.posts[name].title)}
    element = layout.elements.get(name)
    return _element(screen, element) if element and is_on_overview(layout, element) else {}


def _element(screen: "Screen", element: Element) -> Paints:
    name = element.name
    match element:
        case Point():
            return _point(screen, element)
        case Line():
            return _line(screen, element)
        case Signal():
            signal = screen.status(name, SignalStatus)
            return {SYMBOL: paint_by(tables.SIGNAL, signal), FRAME: paint_by(tables.SIGNAL_FRAME, signal)}
        case Buffer() | fittings.Indicator():
            shown = element.signal if isinstance(element, fittings.Indicator) else name
            return {SYMBOL: paint_by(tables.SIGNAL, screen.status(shown, SignalStatus))}
        case fittings.Crossing():
            crossing = screen.status(name, CrossingStatus)
            if element.is_attended:
                return crossing_paints(element, crossing)
            return {SYMBOL: paint_by(tables.AUTOMATIC, crossing)}
    return fitting_paints(screen, element)


def _section(screen: "Screen", name: str) -> Paints:
    layout = screen.layout
    # §9.16.2b: the sections of a line with block signals look as they do in detail.
    in_block = any(
        layout.get(line, Line).block.has_signals and name in layout.approaches[line].sections
        for line in layout.lines_near.get(name, ())
    )
    paints = section_paints(screen, name, priorities.TRACK if in_block else tables.TRACK)
    del paints[NOTE]
    # With no field Z here, only its arms can tell that nothing is known of a point.
    for point in layout.inside(name, Point):
        if not point.key and screen.status(point.name, PointStatus) is None:
            for track in (step.track for step in layout.steps_from(point.name) if step.section == name):
                paints[track] = paint_by(tables.TRACK, None, paints[track].form)
    return paints


def _point(screen: "Screen", point: Point) -> Paints:
    status = screen.status(point.name, PointStatus)
    if not point.key:
        return {FRAME: paint_by(tables.POINT_FRAME, status)}
    if is_line_siding(screen.layout, point.name):
        pieces = {"key": tables.SIDING_KEY, "siding": tables.SIDING_TRACK, FRAME: tables.SIDING_FRAME}
    else:
        pieces = {SYMBOL: tables.KEY_POINT, "branch": tables.KEY_BRANCH, FRAME: tables.KEY_FRAME}
    return {piece: paint_by(table, status) for piece, table in pieces.items()}


def _line(screen: "Screen", line: Line) -> Paints:
    block = screen.status(line.name, BlockStatus)
    if line.block is BlockType.NONE:
        paint = paint_by(tables.SIGNAL, SignalStatus(line.name) if block else None)
    elif block is None or block.faulty:
        # §9.16 has no colour for a failed block; its state is not known (§4.11.5).
        paint = paint_by(tables.BLOCK, None, Direction.NEUTRAL)
    else:
        is_set = block.direction is not Direction.NEUTRAL and row_of(line.block, block) not in _NOT_SET
        state = tables.LineState(is_set, not line.block.has_signals and _is_occupied(screen, block))
        paint = paint_by(tables.BLOCK, state, block.direction if is_set else Direction.NEUTRAL)
    return {SYMBOL: paint, **column_paints(line, block)}


def _is_occupied(screen: "Screen", block: BlockStatus) -> bool:
    """A line with no detection is occupied from the train's departure until the block is given back."""
    sections = (screen.status(name, SectionStatus) for name in screen.layout.approaches[block.name].whole)
    return block.stage in (BlockStage.DEPARTED, BlockStage.USED) or any(
        section.occupancy is not Occupancy.CLEAR for section in sections if section
    )
