"""The texts of the picture, each in its colour (Ie-104 §4.14) and in free room beside its symbol."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from itertools import chain, product
from math import dist

from attrs import frozen

from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import (
    BlockType,
    Buffer,
    Derailer,
    Diamond,
    Distant,
    Element,
    Facing,
    Line,
    Point,
    Position,
    SectionMarker,
    ShuntEnd,
    Signal,
)
from nastawnia.interlocking.layout.fittings import Platform
from nastawnia.interlocking.layout.graph import Track
from nastawnia.steps import Steps
from nastawnia.symbology.colours import Colour
from nastawnia.symbology.drawing import Drawing
from nastawnia.symbology.figures import TEXT_HEIGHT, TRAIN_DISPLAY, TextWidth
from nastawnia.symbology.geometry import Box
from nastawnia.symbology.paints import TRAIN
from nastawnia.symbology.spacing import Space, beside, in_row

ABOVE, BELOW = -1j, 1j

_DOUBLE_LINE = 7
"""Lines that end closer than this many cells are the tracks of one."""


class Group(Enum):
    """Ie-104 §5.2: only the first must always show."""

    PERMANENT = auto()
    SIGNALS = auto()
    POINTS = auto()
    SECTIONS = auto()
    OTHERS = auto()  # crossings, shunting areas, automatic working and section markers


@frozen
class Label:
    name: str
    """The element or section that it belongs to."""
    text: str
    box: Box
    colour: Colour
    group: Group


def placing_labels(drawing: Drawing, text_width: TextWidth) -> Steps[list[Label]]:
    """Those whose place carries a meaning go first."""
    placer = _Placer(drawing, text_width)
    for track in drawing.layout.tracks:
        placer.number_track(track)
    yield from (_label_overview if drawing.is_overview else _label_picture)(placer, drawing)
    return placer.labels


def _label_picture(placer: "_Placer", drawing: Drawing) -> Steps[None]:
    layout, detailed = drawing.layout, drawing.magnification == 1
    for platform in layout.all(Platform):
        placer.name_platform(platform)
    for point in (each for each in layout.all(Point) if detailed and not each.key):
        placer.mark_plus(point)
        yield None
    ends = (
        each for kind in (Signal, ShuntEnd, Buffer, Distant, fittings.Indicator) for each in layout.all(kind)
    )
    for end in (each for each in ends if each.name in drawing.boxes):
        placer.name_route_end(end)
        yield None
    for fitting in (*layout.all(fittings.Fitting), *layout.all(SectionMarker)):
        placer.name_fitting(fitting)
    for line in layout.all(Line):
        placer.name_line(line)
    if detailed:
        for element in (*layout.all(Point), *layout.all(Derailer), *layout.all(Diamond)):
            placer.name_in_track(element)
            yield None
        for section in layout.sections:
            placer.find_room_for_train_number(section)
            placer.put_beside(section, layout.local(section), ABOVE, Group.SECTIONS, height=TEXT_HEIGHT * 0.8)
            yield None


def _label_overview(placer: "_Placer", drawing: Drawing) -> Steps[None]:
    """As few as can be: neighbours outside the picture, and signals on request (§9.3.3, §9.5.3, §9.22)."""
    layout = drawing.layout
    named: list[Line] = []
    for line in sorted((each for each in layout.all(Line) if not each.far), key=lambda each: each.at[1]):
        if not any(
            each.neighbour == line.neighbour and dist(each.at, line.at) < _DOUBLE_LINE for each in named
        ):
            named.append(line)
            placer.name_neighbour(line)
    for section in layout.sections:
        placer.find_room_for_train_number(section)
        yield None
    for signal in (*layout.all(Signal), *layout.all(fittings.Indicator)):
        if signal.name in drawing.boxes:
            placer.name_route_end(signal)
            yield None


class _Placer:
    def __init__(self, drawing: Drawing, text_width: TextWidth) -> None:
        self.labels: list[Label] = []
        self._drawing = drawing
        self._layout = drawing.layout
        self._text_width = text_width
        self._space = Space()
        for line in (*drawing.lines, *(line for _, shape in drawing.fixtures for line in shape)):
            self._space.take_line(line)
        for box in drawing.badges.values():
            self._space.take_box(box)
        for (_, piece), figure in drawing.figures.items():
            if piece in ("key", "no"):
                self._space.take_box(Box.around(place for line in figure.forms[""][1] for place in line))
        for name, element in self._layout.elements.items():
            if name in drawing.boxes and not isinstance(element, Point | Diamond):
                self._space.take_box(drawing.boxes[name].grown(-0.15))

    def put(self, name: str, text: str, box: Box) -> None:
        self._space.take_box(box)
        self.labels.append(Label(name, text, box, Colour.GREY, Group.PERMANENT))

    def put_beside(
        self,
        name: str,
        text: str,
        side: complex,
        group: Group = Group.PERMANENT,
        colour: Colour = Colour.GREY,
        anchor: Box | None = None,
        height: float = TEXT_HEIGHT,
    ) -> None:
        anchor = anchor or self._drawing.boxes[name].grown(-0.15)
        if self._drawing.magnification > 1 and group is Group.SIGNALS:
            # Seen from afar, a shrunken name could not be read: one that does not fit waits for the zoom.
            height *= 0.8
            places = in_row(anchor, side, (self._text_width(text) * height, height))
        else:
            places = beside(
                anchor, side, self._text_width(text) * height, height, keep_side=group is Group.SIGNALS
            )
        if box := self._space.take_first_free(places):
            self.labels.append(Label(name, text, box, colour, group))

    def number_track(self, track: Track) -> None:
        number = self._drawing.number_of(track)
        if number and track.index in self._drawing.track_numbers:
            self.put(track.section, number, self._drawing.track_numbers[track.index])
        elif number:
            anchor = Box.centred(Box.around(self._drawing.lines[track.index]).centre, 1, 0.5)
            self.put_beside(track.section, number, ABOVE, anchor=anchor)

    def find_room_for_train_number(self, section: str) -> None:
        """Beside a track that is drawn too short to carry it."""
        drawing = self._drawing
        if self._layout.is_plain(section) and (section, TRAIN) not in drawing.badges:
            width, height = TRAIN_DISPLAY
            places = beside(drawing.boxes[section], BELOW, width, height, keep_side=False)
            if drawing.is_overview:
                places = chain(self._clear_of_other_tracks(drawing.boxes[section].centre), places)
            if box := self._space.take_first_free(places):
                drawing.badges[section, TRAIN] = box

    def _clear_of_other_tracks(self, centre: complex) -> Iterator[Box]:
        """Places for a number of legible size, each plainly nearer its own track than any other."""
        width, height = 3.4, 1.0
        for lift, side, shift in product((0.9, 1.7, 2.1, 3.3), (BELOW, ABOVE), (0, -0.5, 0.5, -1, 1)):
            place = centre + side * lift + shift
            if self._space.is_free(Box.centred(place + side * 0.6, width, height + 1.2)):
                yield Box.centred(place, width, height)

    def name_platform(self, platform: Platform) -> None:
        room, text = self._drawing.boxes[platform.name], self._layout.local(platform.name)
        height = min(room.height * 0.55, room.width * 0.9 / self._text_width(text))
        self.put(
            platform.name,
            text,
            Box.centred(self._drawing.place(platform.at), self._text_width(text) * height, height),
        )

    def name_fitting(self, element: Element) -> None:
        """§8.7.3, §8.13.3, §8.15."""
        name, text = element.name, self._layout.local(element.name)
        match element:
            case fittings.AutomaticWorking():
                self.put_beside(name, text, ABOVE, Group.OTHERS, Colour.PINK, height=TEXT_HEIGHT * 0.8)
            case SectionMarker():
                self.put_beside(name, text if text.startswith("s") else f"s{text}", BELOW, Group.OTHERS)
            case fittings.Crossing():
                self.put_beside(name, text, ABOVE, Group.OTHERS)
            case fittings.Building() | fittings.SubordinateBox():
                self.put_beside(name, text, ABOVE)

    def mark_plus(self, point: Point) -> None:
        """Beside the plus leg, on the side away from the minus leg if it can be (§8.8.1b)."""
        plus, minus = (self._drawing.heading(self._layout.leave(point.name, leg)) for leg in Position)
        away = plus * (-1j if (minus / plus).imag > 0 else 1j)

        def candidates() -> Iterator[Box]:
            for size in (0.5, 0.3):
                for along in (1.0, 1.4, 0.7, 0.4, 1.8):
                    for aside in (0.3 + size / 2, 0.4 + size * 0.75):
                        yield Box.centred(
                            self._drawing.place(point.at) + plus * along + away * aside, size, size
                        )
            for along in (1.6, 2.0, 2.4, 2.8):
                yield Box.centred(self._drawing.place(point.at) + plus * along - away * 0.46, 0.3, 0.3)

        if box := self._space.take_first_free(candidates()):
            self.labels.append(Label(point.name, "+", box, Colour.GREY, Group.PERMANENT))

    def name_route_end(self, element: Element) -> None:
        """§8.3.3: on the right as the driver sees it, and a shunt signal without its "Tm"."""
        text = self._layout.local(element.name)
        if isinstance(element, Buffer):
            leftwards = self._drawing.heading(self._layout.leave(element.name, "end")).real > 0
            for_trains = element.train_end
        else:
            assert isinstance(element, Signal | ShuntEnd | Distant | fittings.Indicator)
            leftwards = element.facing is Facing.LEFT
            for_trains = (
                element.for_trains if isinstance(element, Signal) else not isinstance(element, ShuntEnd)
            )
        if isinstance(element, fittings.Indicator):
            text = self._layout.local(element.signal)
        if isinstance(element, Signal) and not for_trains:
            text = re.sub(r"(?i)^tm(?=.)", "", text)
        colour = Colour.YELLOW if for_trains else Colour.TURQUOISE
        # A shunting marker sits above the track, and its name may have to go below it.
        symbol, axis = self._drawing.boxes[element.name].grown(-0.15), self._drawing.place(element.at)
        anchor = Box.around((*symbol.outline, axis + 0.5j, axis - 0.5j))
        self.put_beside(element.name, text, ABOVE if leftwards else BELOW, Group.SIGNALS, colour, anchor)

    def name_line(self, line: Line) -> None:
        if line.name != line.neighbour or line.block is not BlockType.NONE:
            colour = Colour.GREY if line.block is BlockType.NONE else Colour.YELLOW
            self.put_beside(line.name, self._layout.local(line.name), BELOW, colour=colour)
        self.name_neighbour(line)

    def name_neighbour(self, line: Line) -> None:
        """Over the line's own track, starting at its far end."""
        box = self._drawing.boxes[line.name].grown(-0.15)
        inwards = self._drawing.heading(self._layout.leave(line.name, "end"))
        reach = self._text_width(line.neighbour) * TEXT_HEIGHT / 2 + 0.5
        anchor = Box.centred(self._drawing.place(line.at) + inwards * reach, 1, box.height)
        self.put_beside(line.name, line.neighbour, ABOVE, anchor=anchor)

    def name_in_track(self, element: Element) -> None:
        name, at = element.name, self._drawing.place(element.at)
        text = self._layout.local(name)
        if isinstance(element, Point):
            legs = sum(self._drawing.heading(self._layout.leave(name, leg)) for leg in Position)
            tip = self._drawing.heading(self._layout.leave(name, "tip"))
            side = BELOW if (legs + tip).imag < 0 else ABOVE
            self.put_beside(
                name,
                text,
                side,
                Group.POINTS,
                anchor=Box.centred(at + tip * (-0.9 if element.slip else 0.2), 1, 0.45),
            )
        elif isinstance(element, Derailer):
            self.put_beside(name, text, ABOVE, Group.POINTS)
        elif not self._layout.inside(self._layout.sections_at(name)[0], Point):
            # §8.2.3: a diamond is named only if it has a section of its own.
            self.put_beside(name, text, ABOVE, Group.POINTS)
