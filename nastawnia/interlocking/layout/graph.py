"""Tracks, and the ways of walking along them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple, Self, TypeVar

from attrs import frozen

from nastawnia.interlocking.layout.elements import (
    LEGS,
    Derailer,
    Diamond,
    Distant,
    Element,
    Facing,
    Line,
    Movable,
    Place,
    Point,
    Position,
    SectionMarker,
    ShuntEnd,
    Signal,
)
from nastawnia.interlocking.layout.fittings import Indicator, Platform, ShuntingArea, SubordinateBox
from nastawnia.interlocking.layout.lines import approach_of
from nastawnia.interlocking.layout.posts import SEPARATOR, STATION, Detection, Post
from nastawnia.interlocking.layout.roads import roads_of
from nastawnia.language import fold

E = TypeVar("E", bound=Element)

Lie = Callable[[str], Position | None]
"""How a point lies, by its name; None if it is in neither end position."""

ACROSS = {"left": "right", "right": "left", "a1": "a2", "a2": "a1", "b1": "b2", "b2": "b1"}


class Port(NamedTuple):
    element: str
    end: str


@frozen
class Track:
    index: int
    ends: tuple[Port, Port]
    section: str
    length: float
    shape: tuple[Place, ...]
    number: str | None = None


class Step(NamedTuple):
    """A track, run over in one direction."""

    track: int
    origin: Port
    target: Port
    section: str
    length: float


class Layout:
    """A station's graph. It never changes, so copies of a shift share it."""

    def __init__(
        self,
        elements: Iterable[Element],
        tracks: Iterable[Track],
        posts: Iterable[Post],
        detection: Mapping[str, Detection] | None = None,
    ) -> None:
        self.posts = {post.name: post for post in posts}
        self.is_area = STATION not in self.posts
        self.elements = {element.name: element for element in elements}
        self._kinds: dict[type[Element], list[Any]] = {}
        self.tracks = tuple(tracks)
        self.sections: dict[str, list[Track]] = {}
        self._steps: dict[tuple[str, str], Step] = {}
        for track in self.tracks:
            self.sections.setdefault(track.section, []).append(track)
            for origin, target in (track.ends, track.ends[::-1]):
                self._steps[origin] = Step(track.index, origin, target, track.section, track.length)
        self.detection = {name: (detection or {}).get(name, Detection.COUNTER) for name in self.sections}
        # Every walk asks these at each step, so they are worked out once.
        self._steps_from = {
            name: [self._steps[name, end] for end in element.ends] for name, element in self.elements.items()
        }
        self._onward = {step.origin: self._ways_on(step) for step in self._steps.values()}
        facing: list[Signal | ShuntEnd] = [*self.all(Signal), *self.all(ShuntEnd)]
        self._faced = {Port(each.name, each.facing.other) for each in facing}
        self._train_signals = {
            Port(each.name, each.facing.other): each for each in self.all(Signal) if each.for_trains
        }
        self._locked_lies = {each.name: Position.PLUS for each in self.all(Movable) if each.key}
        self.has_keys = bool(self._locked_lies)
        self._together = {
            each.name: (each.name, each.coupled) if each.coupled else (each.name,)
            for each in self.all(Movable)
        }
        self._inside: dict[str, list[Element]] = defaultdict(list)
        self._sections_at: dict[str, tuple[str, ...]] = {}
        self._adjoining: dict[str, dict[str, None]] = defaultdict(dict)
        self._index_sections()
        self._plain = {
            name
            for name in self.sections
            if all(point.key for point in self.inside(name, Point)) and not self.inside(name, Diamond)
        }
        self.approaches = {line.name: approach_of(self, line) for line in self.all(Line)}
        self.line_behind = {
            approach.entry_signal: line for line, approach in self.approaches.items() if approach.entry_signal
        }
        self.lines_near: dict[str, list[str]] = defaultdict(list)
        for line, approach in self.approaches.items():
            for name in dict.fromkeys((line, *approach.watched)):
                self.lines_near[name].append(line)
        self.roads = roads_of(self)
        self.areas = {name: area for area in self.all(ShuntingArea) for name in self._members(area)}
        self.worked_by = {name: box.name for box in self.all(SubordinateBox) for name in box.works}
        self.platform_tracks = {
            max(self.sections[section], key=lambda track: track.length).index
            for platform in self.all(Platform)
            for section in platform.sections
        }
        self.announced = {each.name: self._next_signal(each) for each in self.all(Distant)}
        self.followers: dict[str | None, list[str]] = defaultdict(list)
        """The distants, repeaters and indicators that depend on each signal."""
        for name, signal in (
            *self.announced.items(),
            *((each.name, each.signal) for each in self.all(Indicator)),
        ):
            self.followers[signal].append(name)
        self.markers: dict[str, list[str]] = defaultdict(list)
        for marker in self.all(SectionMarker):
            for section in self.sections_at(marker.name):
                self.markers[section].append(marker.name)
        self._spellings: dict[str, list[str]] = defaultdict(list)
        for name in self.names():
            self._spellings[fold(name)].append(name)

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def all(self, kind: type[E]) -> list[E]:
        if kind not in self._kinds:
            self._kinds[kind] = [element for element in self.elements.values() if isinstance(element, kind)]
        return self._kinds[kind]

    def get(self, name: str, kind: type[E]) -> E:
        element = self.elements[name]
        assert isinstance(element, kind)
        return element

    def names(self) -> list[str]:
        return [*self.elements, *self.sections, *filter(None, self.posts)]

    def post_of(self, name: str) -> Post:
        return self.posts[name.partition(SEPARATOR)[0] if self.is_area else STATION]

    def local(self, name: str) -> str:
        """The name as its own post knows it."""
        return name.partition(SEPARATOR)[2] if self.is_area else name

    def find(self, typed: str) -> str | None:
        """The element or section meant. Polish letters count only where they tell two names apart."""
        alike = self._spellings.get(fold(typed), [])
        if len(alike) > 1:
            alike = [name for name in alike if name.casefold() == typed.casefold()]
        return alike[0] if alike else None

    def leave(self, name: str, end: str) -> Step:
        return self._steps[name, end]

    def steps_from(self, name: str) -> list[Step]:
        return self._steps_from[name]

    def reversed(self, step: Step) -> Step:
        return self._steps[step.target]

    def heading(self, step: Step) -> Facing:
        """Which way a step runs on the picture."""
        came, went = self.elements[step.origin.element].at, self.elements[step.target.element].at
        return Facing.RIGHT if came < went else Facing.LEFT

    def beyond(self, signal: Signal | Distant) -> Step:
        return self.leave(signal.name, signal.facing)

    def before(self, signal: Signal) -> Step:
        """The track in front of the signal, walked away from it."""
        return self.leave(signal.name, signal.facing.other)

    def sections_at(self, name: str) -> tuple[str, ...]:
        """The sections that touch an element; a point's own comes first."""
        return self._sections_at[name]

    def inside(self, section: str, kind: type[E]) -> list[E]:
        """The points, derailers or diamonds of a section."""
        return [element for element in self._inside.get(section, []) if isinstance(element, kind)]

    def adjoining(self, section: str) -> Iterable[str]:
        return self._adjoining.get(section, ())

    def is_plain(self, section: str) -> bool:
        """Key-locked points do not count: to a route, they are plain track."""
        return section in self._plain

    def is_detected(self, section: str) -> bool:
        return self.detection[section] is not Detection.NONE

    def together(self, name: str) -> tuple[str, ...]:
        """A point or derailer, and the one coupled to it."""
        return self._together[name]

    def locked_lie(self, name: str) -> Position | None:
        """How a key-locked point lies for every route; None for any other."""
        return self._locked_lies.get(name)

    def turnout_speed(self, name: str, lie: Lie) -> int | None:
        """The limit over a point, if it turns a vehicle aside."""
        point = self.elements[name]
        if not isinstance(point, Point):
            return None
        straight = lie(point.slip) if point.slip else Position.PLUS
        return None if lie(name) is straight else point.minus_speed

    def reached(self, step: Step) -> Element:
        return self.elements[step.target.element]

    def faces(self, step: Step) -> bool:
        """Whether the step ends at a signal or shunt end that applies to a vehicle making it."""
        return step.target in self._faced

    def train_signal_at(self, step: Step) -> Signal | None:
        """The signal that a train must obey at the end of the step."""
        return self._train_signals.get(step.target)

    def onward(self, step: Step) -> tuple[Step, ...]:
        """The steps that can come next; at a tip, the plus way comes first."""
        return self._onward[step.origin]

    def follow(self, step: Step, lie: Lie) -> Step | None:
        """The next step as the points lie; None at the end of the track or at an open facing point."""
        ways = self._onward[step.origin]
        if len(ways) < 2:
            return ways[0] if ways else None
        position = lie(step.target.element)
        return None if position is None else self._steps[step.target.element, position]

    def walk(self, step: Step | None, lie: Lie) -> Iterator[Step]:
        """The steps from this one on, as the points lie, at most once round a loop."""
        seen = set()
        while step is not None and step.origin not in seen:
            seen.add(step.origin)
            yield step
            step = self.follow(step, lie)

    def position_for(self, step: Step, following: Step) -> Position | None:
        """What the point or derailer between two steps must be set to."""
        element = self.reached(step)
        if isinstance(element, Point):
            return LEGS[following.origin.end if step.target.end == "tip" else step.target.end]
        return Position.MINUS if isinstance(element, Derailer) else None

    def _ways_on(self, step: Step) -> tuple[Step, ...]:
        name, end = step.target
        if end == "tip":
            return tuple(self.leave(name, position) for position in Position)
        element = self.elements[name]
        if isinstance(element, Point):
            return (self.leave(name, "tip"),)
        if isinstance(element, Line) and element.far:
            return (self.leave(element.far, "end"),)
        return (self.leave(name, ACROSS[end]),) if end in ACROSS else ()

    def _index_sections(self) -> None:
        for element in self.elements.values():
            touching = Counter(step.section for step in self.steps_from(element.name))
            self._sections_at[element.name] = tuple(section for section, _ in touching.most_common())
            if isinstance(element, Movable | Diamond):
                self._inside[self.sections_at(element.name)[0]].append(element)
        for step in self._steps.values():
            for following in self.onward(step):
                if following.section != step.section:
                    self._adjoining[step.section][following.section] = None

    def _members(self, area: ShuntingArea) -> Iterator[str]:
        """Its sections, and the signals and points that lie wholly inside it and do not protect it."""
        yield from area.sections
        for section in area.sections:
            for track in self.sections[section]:
                for name, _ in track.ends:
                    if set(self.sections_at(name)) <= set(area.sections) and name not in dict(
                        area.protection
                    ):
                        yield name

    def _next_signal(self, distant: Distant) -> str | None:
        signals = map(self.train_signal_at, self.walk(self.beyond(distant), self.locked_lie))
        return next((signal.name for signal in signals if signal), None)
