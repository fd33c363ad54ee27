"""How each piece of each symbol is to be drawn, given the statuses that a screen holds."""

from functools import lru_cache
from typing import TYPE_CHECKING

from attrs import evolve

from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import (
    BlockType,
    Buffer,
    Derailer,
    Distant,
    Element,
    Line,
    Movable,
    Point,
    Position,
    SectionMarker,
    ShuntEnd,
    Signal,
)
from nastawnia.interlocking.layout.graph import Layout, Track
from nastawnia.interlocking.statuses import (
    BlockStatus,
    CrossingStatus,
    Key,
    Occupancy,
    PointStatus,
    PostStatus,
    SectionStatus,
    SignalStatus,
    SwitchStatus,
    Trip,
    WarrantStatus,
)
from nastawnia.symbology import block_priorities, priorities
from nastawnia.symbology.colours import GREY, UNLIT, WHITE, Colour, Look
from nastawnia.symbology.priorities import TrackState
from nastawnia.symbology.rules import Paint as Paint
from nastawnia.symbology.rules import Paints as Paints
from nastawnia.symbology.rules import Table, paint_by
from nastawnia.symbology.travelled import travelled_tracks

if TYPE_CHECKING:
    from nastawnia.symbology.screen import Screen

SYMBOL, MARK, TRAIN, NOTE, INFO = "symbol", "mark", "train", "note", "info"
FRAME = "frame"
COLUMN = ("first", "between", "last")
"""The rows of a line's column of train numbers, nearest first."""


def symbol_paints(screen: "Screen", name: str) -> Paints:
    layout = screen.layout
    if name in layout.sections:
        return section_paints(screen, name, priorities.TRACK)
    if name in layout.posts:
        return _post(screen.status(name, PostStatus), layout.posts[name].title)
    match element := layout.elements.get(name):
        case Movable():
            return _point(screen, element)
        case Line():
            return _line(element, screen.status(name, BlockStatus))
        case Signal() | Buffer() | ShuntEnd():
            return {SYMBOL: _signal(screen, name)}
        case fittings.Indicator():
            return {SYMBOL: _signal(screen, element.signal)}
        case Distant() | SectionMarker():
            table = priorities.DISTANT if isinstance(element, Distant) else priorities.MARKER
            return {SYMBOL: paint_by(table, screen.status(name, SignalStatus))}
        case fittings.Crossing():
            return crossing_paints(element, screen.status(name, CrossingStatus))
    return fitting_paints(screen, element) if element else {}


def _signal(screen: "Screen", name: str) -> Paint:
    status = screen.status(name, SignalStatus)
    if status and status.flank and not screen.shows_flank_signals:
        status = evolve(status, flank=False)
    return paint_by(priorities.SIGNAL, status)


def is_line_siding(layout: Layout, name: str) -> bool:
    return any(name in layout.approaches[line].sidings for line in layout.lines_near.get(name, ()))


def _point(screen: "Screen", element: Movable) -> Paints:
    status = screen.status(element.name, PointStatus)
    if not element.key or isinstance(element, Derailer):
        table = priorities.POINT if isinstance(element, Point) else priorities.DERAILER
        paints: Paints = {SYMBOL: paint_by(table, status, screen.position(element.name) or "none")}
    elif is_line_siding(screen.layout, element.name):
        # §8.12.1b, §8.11.1b: field Z tells of the key, and not of the blades.
        form = "none" if status is None else Position.PLUS if status.trip is Trip.NONE else Position.MINUS
        paints = {
            SYMBOL: paint_by(priorities.SIDING_LOCK, status, form),
            "siding": paint_by(priorities.SIDING_TRACK, status),
        }
    else:
        form = Position.PLUS if status and status.key is Key.LOCKED else "none"
        paints = {SYMBOL: paint_by(priorities.KEY_POINT, status, form)}
    if element.key:
        paints["key"] = paint_by(priorities.KEY, status)
    return paints


def _line(line: Line, status: BlockStatus | None) -> Paints:
    paints: Paints = {}
    if line.block is BlockType.NONE:
        paints[SYMBOL] = paint_by(
            priorities.SIGNAL, SignalStatus(line.name, locked=status.locked) if status else None
        )
    else:
        paints |= block_priorities.arrow(line.block, status) | block_priorities.lamps(line.block, status)
    for piece, table in block_priorities.WRONG_WAY.items():
        paint = paint_by(table, status)
        paints |= {piece: paint, f"{piece}-text": Paint(paint.look, table.title)}
    return paints | column_paints(line, status)


def column_paints(line: Line, status: BlockStatus | None) -> Paints:
    """§8.26.7."""
    if not line.column:
        return {}
    trains = status.trains if status else ()
    rows = (trains[0], f"{len(trains) - 2}*", trains[-1]) if len(trains) > 3 else (*trains, "", "", "")
    return {
        piece: paint_by(priorities.COLUMN_ROW, text, text, Colour.WHITE)
        for piece, text in zip(COLUMN, rows, strict=False)
    }


def crossing_paints(crossing: fittings.Crossing, status: CrossingStatus | None) -> Paints:
    if crossing.is_attended:
        return {
            SYMBOL: paint_by(priorities.ATTENDED, status),
            "lock": paint_by(priorities.CROSSING_LOCK, status),
        }
    paints: Paints = {
        SYMBOL: paint_by(priorities.AUTOMATIC, status),
        "manual": paint_by(priorities.MANUAL_WARNING, status),
    }
    for index in range(len(crossing.sections)):
        paints[f"track{index + 1}"] = paint_by(
            priorities.CROSSING_TRACK, status.tracks[index] if status else None
        )
    return paints | {"lock": Paint(UNLIT)}


def warrant_title(layout: Layout, warrant: fittings.Warrant) -> str:
    """§8.20.3."""
    name = layout.local(warrant.name)
    prefix = {fittings.Order: "Dn", fittings.SubstituteOrder: "DnSz"}.get(type(warrant), "Oz")
    return name if name.casefold().startswith(prefix.casefold()) else prefix + name


def fitting_paints(screen: "Screen", element: Element) -> Paints:
    name, text = element.name, screen.layout.local(element.name)
    match element:
        case fittings.Warrant():
            return {
                SYMBOL: paint_by(
                    priorities.WARRANT,
                    screen.status(name, WarrantStatus),
                    warrant_title(screen.layout, element),
                )
            }
        case fittings.AutomaticWorking():
            return {SYMBOL: paint_by(priorities.AUTOMATIC_WORKING, screen.status(name, SwitchStatus))}
        case fittings.Device():
            return {SYMBOL: paint_by(priorities.DEVICE, screen.status(name, SwitchStatus), text)}
        case fittings.ShuntingArea():
            return {SYMBOL: paint_by(priorities.AREA, screen.status(name, SwitchStatus), text)}
    return {}


def _post(status: PostStatus | None, title: str) -> Paints:
    paints: Paints = {SYMBOL: paint_by(priorities.POST, status, title)}
    for piece, table in (("v", priorities.VOLTAGE), ("a", priorities.CURRENT)):
        # §8.23: when it is on, a white letter on a coloured ground.
        paint = paint_by(table, status, piece.upper())
        paints[piece] = paint if paint.look in (GREY, WHITE) else evolve(paint, ink=Colour.WHITE)
    return paints | {
        piece: paint_by(table, status, table.title) for piece, table in priorities.POST_LAMPS.items()
    }


def section_paints(screen: "Screen", name: str, table: Table[TrackState]) -> Paints:
    layout, status = screen.layout, screen.status(name, SectionStatus)
    travelled = travelled_tracks(layout, status, screen.position) if status else set()
    paints: Paints = {}
    dashes = "" if layout.is_detected(name) else "-dashed"
    for track in layout.sections[name]:
        closed = status is not None and (status.closed or _at_closed_point(screen, track))
        form = ("double" if closed else "single") + dashes
        paints[track.index] = _track_paint(
            table, _track_state(status, track, travelled) if status else None, form
        )
    in_column = any(
        layout.get(line, Line).column and name in layout.approaches[line].sections
        for line in layout.lines_near.get(name, ())
    )
    trains = status if status and status.trains and not in_column else None
    paints[TRAIN] = _train(trains, section_paint(paints).look) if trains else Paint(UNLIT)
    paints[INFO] = paint_by(priorities.TRAIN_NOTE, trains, "!", Colour.BLACK)
    paints[NOTE] = paint_by(priorities.CLOSURE_NOTE, status, layout.local(name), Colour.BLACK)
    return paints


@lru_cache(maxsize=1024)
def _track_paint(table: Table[TrackState], state: TrackState | None, form: str) -> Paint:
    """A long route changes a hundred tracks, which are in only a few states."""
    return paint_by(table, state, form)


def _at_closed_point(screen: "Screen", track: Track) -> bool:
    statuses = (screen.status(port.element, PointStatus) for port in track.ends)
    return any(status.closed for status in statuses if status)


def _track_state(status: SectionStatus, track: Track, travelled: set[int]) -> TrackState:
    if track.index not in travelled:
        return TrackState(Occupancy.CLEAR, frozenset(), status.in_area)
    locking = frozenset(each for index, each in status.locked_tracks if index == track.index)
    return TrackState(status.occupancy, locking, status.in_area, status.unguarded)


def section_paint(paints: Paints) -> Paint:
    """The paint of a section's travelled path: that of its track with the highest priority."""
    ranks = [rule.words for rule in priorities.TRACK.rows]
    tracks = (paint for piece, paint in paints.items() if isinstance(piece, int))
    return min(tracks, key=lambda paint: ranks.index(paint.words))


def _train(status: SectionStatus, track_look: Look) -> Paint:
    """§8.26.3-5."""
    first, last = status.trains[0], status.trains[-1]
    ink = Colour.WHITE if status.occupancy is Occupancy.OCCUPIED else None
    paint = paint_by(priorities.train_number(track_look), status, first.text, ink)
    if len(status.trains) == 1:
        return paint
    # The star stands on the side of the train whose number is hidden.
    return evolve(paint, form=f"{first.text}*", other_form=f"*{last.text}")
