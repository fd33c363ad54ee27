"""How each piece of each symbol is to be drawn, given the statuses that a screen holds."""

from typing import TYPE_CHECKING, NamedTuple

from attrs import evolve

from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import (
    BlockType,
    Buffer,
    Derailer,
    Direction,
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
from nastawnia.symbology.colours import GREY, RED, UNLIT, WHITE, YELLOW, Colour, Look, flashing
from nastawnia.symbology.priorities import Rule, State, Table, TrackState, winner
from nastawnia.symbology.travelled import travelled_tracks

if TYPE_CHECKING:
    from nastawnia.symbology.screen import Screen

SYMBOL, MARK, TRAIN, NOTE, INFO = "symbol", "mark", "train", "note", "info"
FRAME = "frame"
COLUMN = ("first", "between", "last")
"""The rows of a line's column of train numbers, nearest first."""


class Paint(NamedTuple):
    """How one piece of a symbol is to be drawn."""

    look: Look
    form: str = ""
    """Which of its shapes the piece takes, or its text."""
    words: str = ""
    """The state that gave it this colour."""
    other_form: str = ""
    """Takes turns with `form`, a second each."""
    ink: Colour | None = None
    """That of a text whose ground has the colour; with none, the text itself has it."""

    def form_in(self, phase: int) -> str:
        return self.other_form if self.other_form and phase >= 2 else self.form


Paints = dict[str | int, Paint]
"""By piece; a section's tracks go by their index."""


def _by(table: Table[State], state: State | None, form: str = "", ink: Colour | None = None) -> Paint:
    rule: Rule[State] = winner(table, state)
    return Paint(rule.look, form, rule.words, ink=ink)


def _lamp(look: Look, text: str) -> Paint:
    return Paint(look, text, ink=Colour.BLACK)


def symbol_paints(screen: "Screen", name: str) -> Paints:
    layout = screen.layout
    if name in layout.sections:
        return _section(screen, name)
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
            return {SYMBOL: _by(table, screen.status(name, SignalStatus))}
        case fittings.Crossing():
            return _crossing(element, screen.status(name, CrossingStatus))
    return _fitting(screen, element) if element else {}


def _signal(screen: "Screen", name: str) -> Paint:
    status = screen.status(name, SignalStatus)
    if status and status.flank and not screen.shows_flank_signals:
        status = evolve(status, flank=False)
    return _by(priorities.SIGNAL, status)


def is_line_siding(layout: Layout, name: str) -> bool:
    return any(name in layout.approaches[line].sidings for line in layout.lines_near.get(name, ()))


def _point(screen: "Screen", element: Movable) -> Paints:
    status = screen.status(element.name, PointStatus)
    if not element.key or isinstance(element, Derailer):
        table = priorities.POINT if isinstance(element, Point) else priorities.DERAILER
        paints: Paints = {SYMBOL: _by(table, status, screen.position(element.name) or "none")}
    elif is_line_siding(screen.layout, element.name):
        # §8.12.1b, §8.11.1b: field Z tells of the key, and not of the blades.
        form = "none" if status is None else Position.PLUS if status.trip is Trip.NONE else Position.MINUS
        paints = {
            SYMBOL: _by(priorities.SIDING_LOCK, status, form),
            "siding": _by(priorities.SIDING_TRACK, status),
        }
    else:
        form = Position.PLUS if status and status.key is Key.LOCKED else "none"
        paints = {SYMBOL: _by(priorities.KEY_POINT, status, form)}
    if element.key:
        paints["key"] = _by(priorities.KEY, status)
    return paints


def _line(line: Line, status: BlockStatus | None) -> Paints:
    paints: Paints = {}
    if line.block is BlockType.NONE:
        paints[SYMBOL] = _by(
            priorities.SIGNAL, SignalStatus(line.name, locked=status.locked) if status else None
        )
    else:
        arrow = block_priorities.arrow(line.block, status)
        paints |= {
            "a": Paint(arrow.a, arrow.direction, arrow.words),
            "b": Paint(arrow.b, arrow.direction, arrow.words),
        }
        paints |= {piece: _lamp(*each) for piece, each in block_priorities.lamps(line.block, status).items()}
    for piece, direction in (("no", Direction.OUT), ("np", Direction.IN)):
        look = Look(Colour.TURQUOISE) if status and direction in status.wrong_way else UNLIT
        paints |= {piece: Paint(look), f"{piece}-text": Paint(look, piece.upper())}
    if line.column:
        # §8.26.7
        trains = status.trains if status else ()
        rows = (trains[0], f"{len(trains) - 2}*", trains[-1]) if len(trains) > 3 else (*trains, "", "", "")
        paints |= {
            piece: Paint(RED if text else UNLIT, text, ink=Colour.WHITE)
            for piece, text in zip(COLUMN, rows, strict=False)
        }
    return paints


def _crossing(crossing: fittings.Crossing, status: CrossingStatus | None) -> Paints:
    if crossing.is_attended:
        return {
            SYMBOL: _by(priorities.ATTENDED, status),
            "lock": Paint(YELLOW if status and status.locked else UNLIT),
        }
    paints: Paints = {
        SYMBOL: _by(priorities.AUTOMATIC, status),
        "manual": _by(priorities.MANUAL_WARNING, status),
    }
    for index in range(len(crossing.sections)):
        paints[f"track{index + 1}"] = _by(priorities.CROSSING_TRACK, status.tracks[index] if status else None)
    return paints | {"lock": Paint(UNLIT)}


def warrant_title(layout: Layout, warrant: fittings.Warrant) -> str:
    """§8.20.3."""
    name = layout.local(warrant.name)
    prefix = {fittings.Order: "Dn", fittings.SubstituteOrder: "DnSz"}.get(type(warrant), "Oz")
    return name if name.casefold().startswith(prefix.casefold()) else prefix + name


def _fitting(screen: "Screen", element: Element) -> Paints:
    name, text = element.name, screen.layout.local(element.name)
    match element:
        case fittings.Warrant():
            return {
                SYMBOL: _by(
                    priorities.WARRANT,
                    screen.status(name, WarrantStatus),
                    warrant_title(screen.layout, element),
                )
            }
        case fittings.AutomaticWorking():
            return {SYMBOL: _by(priorities.SWITCH, screen.status(name, SwitchStatus))}
        case fittings.Device():
            return {SYMBOL: _by(priorities.SWITCH, screen.status(name, SwitchStatus), text)}
        case fittings.ShuntingArea():
            return {SYMBOL: _by(priorities.AREA, screen.status(name, SwitchStatus), text)}
    return {}


def _post(status: PostStatus | None, title: str) -> Paints:
    paints: Paints = {SYMBOL: _by(priorities.POST, status, title)}
    for piece, table in (("v", priorities.VOLTAGE), ("a", priorities.CURRENT)):
        # §8.23: when it is on, a white letter on a coloured ground.
        paint = _by(table, status, piece.upper())
        paints[piece] = paint if paint.look in (GREY, WHITE) else paint._replace(ink=Colour.WHITE)
    return paints | {
        piece: _by(table, status, text) for piece, (text, table) in priorities.POST_LAMPS.items()
    }


def _section(screen: "Screen", name: str) -> Paints:
    layout, status = screen.layout, screen.status(name, SectionStatus)
    travelled = travelled_tracks(layout, status, screen.position) if status else set()
    paints: Paints = {}
    for track in layout.sections[name]:
        closed = status is not None and (status.closed or _at_closed_point(screen, track))
        form = ("double" if closed else "single") + ("" if layout.is_detected(name) else "-dashed")
        paints[track.index] = _by(
            priorities.TRACK, _track_state(status, track, travelled) if status else None, form
        )
    in_column = any(
        layout.get(line, Line).column and name in layout.approaches[line].sections
        for line in layout.lines_near.get(name, ())
    )
    trains = status if status and status.trains and not in_column else None
    paints[TRAIN] = _train(trains, section_paint(paints).look) if trains else Paint(UNLIT)
    paints[INFO] = _lamp(YELLOW if trains and any(each.note for each in trains.trains) else UNLIT, "!")
    # §8.1.3: a yellow ground under the name says that the closure has a note.
    paints[NOTE] = _lamp(YELLOW if status and status.note else UNLIT, layout.local(name))
    return paints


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
    ranks = [rule.words for rule in (priorities.NO_DATA, *priorities.TRACK)]
    tracks = (paint for piece, paint in paints.items() if isinstance(piece, int))
    return min(tracks, key=lambda paint: ranks.index(paint.words))


def _train(status: SectionStatus, track_look: Look) -> Paint:
    """§8.26.3-5."""
    first, last = status.trains[0], status.trains[-1]
    if status.occupancy is Occupancy.OCCUPIED:
        paint = Paint(RED, ink=Colour.WHITE)
    elif any(each.stranded for each in status.trains):
        paint = Paint(flashing(track_look.first))
    else:
        paint = Paint(RED if all(each.awaited for each in status.trains) else track_look)
    if len(status.trains) == 1:
        return paint._replace(form=first.text)
    # The star stands on the side of the train whose number is hidden.
    return paint._replace(form=f"{first.text}*", other_form=f"*{last.text}")
