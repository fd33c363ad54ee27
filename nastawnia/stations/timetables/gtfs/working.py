"""A feed says where passengers go. This finds the lines, tracks and turn-rounds that take them there."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice, product
from math import inf

from attrs import evolve

from nastawnia.interlocking.layout.elements import Direction, Facing, Line, Position
from nastawnia.interlocking.layout.posts import SEPARATOR
from nastawnia.interlocking.layout.ways import standing_step, stopping_sections
from nastawnia.interlocking.routes.itinerary import NoWayError, follow
from nastawnia.interlocking.routes.journeys import first_signal, journey
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Call, Service
from nastawnia.language import fold
from nastawnia.stations.timetables.gtfs.trips import Stop, Trip
from nastawnia.stations.tracks import label_of, lines_to, places, room

MINUTE = 60_000

_APART = 2 * MINUTE
"""Between two trains on one track."""
_MOST_TRIES = 2000


class Working:
    def __init__(self, station: Station, posts: dict[str, str]) -> None:
        self._station, self._layout, self._posts = station, station.layout, posts
        self._taken: dict[str, list[tuple[float, float]]] = defaultdict(list)
        self._leads = cache(self._follow)
        self._tries = 0

    def named(self, stop: Stop) -> list[str]:
        """The sections that a platform code stands for. In II/3, the track follows the platform."""
        post = self._posts[stop.place]
        prefix = post + SEPARATOR if post else ""
        for code in (stop.platform, re.split(r"[/ ]", stop.platform)[-1]):
            for label, sections in places(self._layout).items():
                if fold(label) == fold(prefix + code):
                    return sections
            if (section := self._layout.find(prefix + code)) in self._layout.sections:
                return [section]
        return []

    def service(self, trip: Trip, *, empty: bool = False) -> Service | None:
        """None if no way leads there. An `empty` train uses any line where the trip names none."""
        origins = self._lines(trip.origin, Direction.IN, trip.destination if empty else None, empty)
        destinations = self._lines(trip.destination, Direction.OUT, trip.origin if empty else None, empty)
        facings = [Facing.RIGHT] if origins != [None] else list(Facing)
        # Running through comes before turning round.
        for may_turn, origin, destination, facing in product((False, True), origins, destinations, facings):
            train = Service(trip.number, origin, destination, (), trip.category, facing=facing)
            self._tries = _MOST_TRIES
            if calls := next(self._ways(train, trip.stops, (), may_turn), None):
                return evolve(train, calls=calls, length=self._length(train, calls))
        return None

    def is_free(self, service: Service) -> bool:
        return all(self._is_free(section, *span) for section, span in _spans(service))

    def book(self, service: Service) -> None:
        for section, span in _spans(service):
            self._taken[section].append(span)

    def _is_free(self, section: str, start: float, end: float) -> bool:
        return all(end + _APART <= first or last + _APART <= start for first, last in self._taken[section])

    def _lines(
        self, neighbour: str | None, way: Direction, best: str | None, any_line: bool
    ) -> list[str | None]:
        if neighbour is None and not any_line:
            return [None]
        outer = [
            line.name for line in self._layout.all(Line) if not line.far and line.normal is not way.other
        ]
        return [
            *dict.fromkeys(
                (*lines_to(self._layout, neighbour or best or "", way), *(() if neighbour else outer))
            )
        ]

    def _ways(
        self, train: Service, stops: tuple[Stop, ...], made: tuple[Call, ...], may_turn: bool
    ) -> Iterator[tuple[Call, ...]]:
        if len(made) == len(stops):
            yield made
            return
        stop, is_last = stops[len(made)], len(made) == len(stops) - 1
        begins, ends = not made and train.origin is None, is_last and train.destination is None
        passes = stop.passes and not (begins or ends)
        timed = Call(
            self._posts[stop.place],
            arrival=None if begins or passes else stop.arrival,
            departure=None if ends else stop.departure,
            stops=not passes,
        )
        turns = (False, True) if may_turn and not (passes or begins or ends) else (False,)
        for section, reverse in product(self._sections(train, stop, timed, made), turns):
            if (section is None and (reverse or begins or ends)) or (tries := self._tries) <= 0:
                continue
            self._tries = tries - 1
            call = evolve(
                timed, section=section, track=section and label_of(self._layout, section), reverse=reverse
            )
            route = tuple(Call(each.post, each.section, reverse=each.reverse) for each in (*made, call))
            if self._leads(train.origin, train.destination if is_last else None, route, train.facing):
                yield from islice(self._ways(train, stops, (*made, call), may_turn), 1)

    def _sections(self, train: Service, stop: Stop, call: Call, made: tuple[Call, ...]) -> list[str | None]:
        """The feed's own track; then those that are free, have a platform, and are reached most directly."""
        layout = self._layout
        start = -inf if call.stops and call.arrival is None else call.due or 0
        end = inf if call.departure is None else call.departure
        signal = first_signal(layout, train.origin) if train.origin else None

        def drawbacks(section: str) -> tuple[bool, bool, int]:
            routes = journey(self._station, signal, [*made, Call(section=section)], None) if signal else None
            return (
                not self._is_free(section, start, end),
                call.stops
                and not any(each.index in layout.platform_tracks for each in layout.sections[section]),
                sum(lie is Position.MINUS for route in routes or () for lie in route.points.values()),
            )

        own = [each for each in stopping_sections(layout) if layout.post_of(each).name == call.post]
        return [*dict.fromkeys((*self.named(stop), *sorted(own, key=drawbacks)))] or [None]

    def _follow(
        self, origin: str | None, destination: str | None, calls: tuple[Call, ...], facing: Facing
    ) -> bool:
        layout = self._layout
        start = (
            layout.leave(origin, "end") if origin else standing_step(layout, calls[0].section or "", facing)
        )
        try:
            follow(self._station, Service("", origin, destination, calls), start)
        except NoWayError:
            return False
        return bool(origin) or start.length >= 10

    def _length(self, train: Service, calls: tuple[Call, ...]) -> float:
        """A feed gives none, so it is the usual one unless the tracks are shorter."""
        rooms = [room(self._layout, call.section) for call in calls if call.section and call.stops]
        if train.origin is None:
            rooms.append(standing_step(self._layout, calls[0].section or "", train.facing).length)
        return max(5, min([train.length, *((each - 10) // 10 * 10 for each in rooms)]))


def _spans(service: Service) -> Iterator[tuple[str, tuple[float, float]]]:
    for call in service.calls:
        start = -inf if call.stops and call.arrival is None else call.due or 0
        if call.section:
            yield call.section, (start, inf if call.departure is None else call.departure)
