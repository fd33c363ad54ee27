"""Tiny layouts with one symbol near the origin. Their ends lie outside the part that is shown."""

from itertools import pairwise

from nastawnia.interlocking.layout import fittings
from nastawnia.interlocking.layout.elements import (
    BlockType,
    Buffer,
    Diamond,
    Element,
    Facing,
    Line,
    Place,
    Point,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.graph import Layout, Port, Track
from nastawnia.interlocking.layout.posts import STATION, Detection, Post

SECTION, BRANCH, POST = "it1", "it2", "Lp"
TITLE = "Lipnik"

_WEST, _EAST = Buffer("w", (-10, 0)), Buffer("e", (10, 0))


class _Plan:
    def __init__(self, *fixed: Element) -> None:
        self._elements = {each.name: each for each in fixed}
        self._tracks: list[Track] = []

    def join(
        self,
        start: Element,
        end: Element,
        section: str = SECTION,
        ports: tuple[str, str] = ("", ""),
        via: tuple[Place, ...] = (),
        number: str | None = None,
    ) -> "_Plan":
        """From left to right. Only a point or a diamond needs its port named."""
        self._elements |= {start.name: start, end.name: end}
        ends = (Port(start.name, ports[0] or start.ends[-1]), Port(end.name, ports[1] or end.ends[0]))
        self._tracks.append(Track(len(self._tracks), ends, section, 100, (start.at, *via, end.at), number))
        return self

    def layout(self, *undetected: str, post: str = STATION) -> Layout:
        detection = dict.fromkeys(undetected, Detection.NONE)
        return Layout(self._elements.values(), self._tracks, [Post(post, TITLE, 120)], detection)


def track(*beside: Element, detected: bool = True) -> Layout:
    plan = _Plan(*beside).join(Buffer("w", (-7.6, 0)), Buffer("e", (7.6, 0)), number=None if beside else "1")
    return plan.layout() if detected else plan.layout(SECTION)


def in_track(*elements: Element, beside: tuple[Element, ...] = (), divides: bool = True) -> Layout:
    plan = _Plan(*beside)
    for index, (start, end) in enumerate(pairwise((_WEST, *elements, _EAST)), start=1):
        plan.join(start, end, f"it{index}" if divides else SECTION)
    return plan.layout()


def far_signal(name: str) -> Signal:
    """For a symbol that refers to one."""
    return Signal(name, (9, 0), SignalKind.EXIT, Facing.RIGHT)


def track_end(buffer: Buffer) -> Layout:
    return _Plan().join(_WEST, buffer).layout()


def point(element: Point, *, on_line: bool = False) -> Layout:
    west = Line("W", (-16, 0), TITLE, BlockType.EAP) if on_line else _WEST
    east = Signal("A", (10, 0), SignalKind.ENTRY, Facing.RIGHT) if on_line else _EAST
    plan = _Plan().join(west, element).join(element, east, ports=("plus", ""))
    plan.join(element, Buffer("n", (10, -2)), BRANCH if element.key else SECTION, ("minus", ""), ((2, -2),))
    if on_line:
        plan.join(east, Buffer("e", (20, 0)), "it3")
    return plan.layout(BRANCH)


def slip() -> Layout:
    left, right = Point("7ab", (-0.3, 0), slip="7cd"), Point("7cd", (0.3, 0), slip="7ab")
    plan = _Plan().join(_WEST, left, ports=("", "plus")).join(left, right, ports=("tip", "tip"))
    plan.join(right, _EAST, ports=("plus", "")).join(Buffer("s", (-5, 5)), left, ports=("", "minus"))
    return plan.join(right, Buffer("n", (5, -5)), ports=("minus", "")).layout()


def diamond() -> Layout:
    middle, plan = Diamond("K1", (0, 0)), _Plan()
    for road, rise in (("a", 5), ("b", -5)):
        plan.join(Buffer(f"w{road}", (-5, rise)), middle, ports=("", f"{road}1"))
        plan.join(middle, Buffer(f"e{road}", (5, -rise)), ports=(f"{road}2", ""))
    return plan.layout()


def line(block: BlockType, *, x: float = -1.5, column: bool = False) -> Layout:
    entry = Signal("A", (max(-x, 12), 0), SignalKind.ENTRY, Facing.RIGHT)
    plan = _Plan().join(Line("1", (x, 0), TITLE, block, skp=True, column=column), entry)
    return plan.join(entry, Buffer("e", (20, 0)), BRANCH).layout()


def post() -> Layout:
    """In a control area, where its name and lamps are part of the scene."""
    return (
        _Plan()
        .join(Buffer(f"{POST}:w", (-9, 4)), Buffer(f"{POST}:e", (9, 4)), f"{POST}:it")
        .layout(post=POST)
    )


def fixtures() -> Layout:
    plan = _Plan(
        fittings.Building("Lp", (6, -1.6)),
        fittings.Platform("Pe1", (-2.5, 1.4), (SECTION,), 6),
        fittings.Flyover("Wd", (3, 0)),
    )
    plan.join(Line(TITLE, (-6.5, 0), TITLE), Buffer("1k", (7.5, 0)))
    return plan.join(Buffer("n", (-2, -5)), Buffer("s", (8, 5)), BRANCH).layout()
