"""Finds the trips that come through a station, and the neighbours that they come from and go to."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise

from attrs import evolve, frozen

from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.language import Message, suggestion
from nastawnia.stations.fields import FieldError, time_of_day
from nastawnia.stations.timetables.gtfs.feed import Feed, whole_text
from nastawnia.stations.tracks import place_name
from nastawnia.stations.yaml_nodes import Node

MAX_STOP_TIMES = 2_000_000
"""Of the trips that come near the station."""


@frozen
class Stop:
    """A trip at one place."""

    place: str
    name: str
    arrival: int | None
    departure: int | None
    platform: str = ""
    passes: bool = False


@frozen
class Trip:
    """The part of a trip that lies within the station or the area."""

    name: str
    stops: tuple[Stop, ...]
    origin: str | None
    """A neighbour; None if it begins here."""
    destination: str | None
    number: str = ""
    category: str = ""
    block: str = ""

    @property
    def due(self) -> int:
        return self.stops[0].arrival or 0

    def later(self, by: int) -> "Trip":
        stops = (
            evolve(each, arrival=(each.arrival or 0) + by, departure=(each.departure or 0) + by)
            for each in self.stops
        )
        return evolve(self, stops=tuple(stops))


class SkippedError(Exception):
    def __init__(self, cause: Message) -> None:
        self.cause = cause


class Geography:
    """Which of a feed's stops are the posts, which the neighbours, and which lie beyond those."""

    def __init__(self, feed: Feed, layout: Layout) -> None:
        self.posts = {place_name(post.title): post.name for post in layout.posts.values()}
        self.neighbours = {
            place_name(line.neighbour): line.neighbour for line in layout.all(Line) if not line.far
        }
        self._beyond: dict[str, set[str]] = defaultdict(set)
        stops = {
            cells[0]: cells[1:]
            for _, cells in feed.rows("stops.txt", "stop_id stop_name", "parent_station platform_code")
        }
        self._stops = {}
        for key, (name, parent, platform) in stops.items():
            # A platform is often named after its station, with its number added.
            if place_name(name) not in (*self.posts, *self.neighbours) and parent in stops:
                name = stops[parent][0]
            self._stops[key] = Stop(place_name(name), name, None, None, whole_text(platform))
        self.found = {each.place for each in self._stops.values()}
        if self.found.isdisjoint(self.posts) and len(self.found & set(self.neighbours)) < 2:
            title = next(iter(layout.posts.values())).title
            hint = suggestion(title, [each.name for each in self._stops.values()][:20_000])
            raise feed.error(
                "stops.txt", None, Message("no stop is named {name}{hint}", name=title, hint=hint)
            )

    def read_trips(self, feed: Feed) -> dict[str, list[Stop] | Message]:
        """The stops of each trip that calls at a post or a neighbour, or why they cannot be read."""
        name = "stop_times.txt"
        near = {
            key
            for key, each in self._stops.items()
            if each.place in self.posts or each.place in self.neighbours
        }
        # Read twice, since a country's feed is too large to keep.
        wanted = {trip for _, (_stop, trip) in feed.rows(name, "stop_id trip_id", among=near)}
        calls: dict[str, list[tuple[int, list[str]]]] = defaultdict(list)
        needed = "trip_id stop_sequence stop_id arrival_time departure_time"
        rows = feed.rows(name, needed, "pickup_type drop_off_type track", wanted)
        for count, (line, cells) in enumerate(rows):
            if count >= MAX_STOP_TIMES:
                raise feed.error(name, line, Message("has more than {limit} rows", limit=MAX_STOP_TIMES))
            calls[cells[0]].append((line, cells[1:]))
        trips: dict[str, list[Stop] | Message] = {}
        for trip, own in calls.items():
            try:
                trips[trip] = stops = _interpolated(
                    [each for _, each in sorted((self._stop(*row) for row in own), key=lambda each: each[0])]
                )
                self._learn(stops)
            except FieldError as error:
                trips[trip] = Message(
                    "{key}: {cause}", key=f"{name}:{error.line}" if error.line else name, cause=error.cause
                )
        return trips

    def _stop(self, line: int, cells: list[str]) -> tuple[int, Stop]:
        order, key, arrival, departure, *rest = cells
        order, pickup, drop_off, track = map(whole_text, (order, *rest))
        if not order:
            raise FieldError(
                line, Message("{key}: {cause}", key="stop_sequence", cause=Message("the value is missing"))
            )
        if not order.isdecimal() or len(order) > 18:
            raise FieldError(line, Message("{value} is not a whole number", value=order))
        if key not in self._stops:
            raise FieldError(line, Message("stops.txt has no stop {name}", name=key))
        first, last = (
            time_of_day(Node(line, each)) if each else None
            for each in (arrival or departure, departure or arrival)
        )
        stop = self._stops[key]
        passes = pickup == drop_off == "1" and first == last
        return int(order), evolve(
            stop, arrival=first, departure=last, platform=track or stop.platform, passes=passes
        )

    def _learn(self, stops: list[Stop]) -> None:
        """An express may pass the neighbour, but stopping trains show on which side its stops lie."""
        inside = [index for index, each in enumerate(stops) if each.place in self.posts]
        for outwards in (stops[: inside[0]][::-1], stops[inside[-1] + 1 :]) if inside else ():
            if neighbour := next((each.place for each in outwards if each.place in self.neighbours), None):
                for each in outwards:
                    self._beyond[each.place].add(neighbour)

    def parts(self, name: str, stops: list[Stop]) -> Iterator[Trip]:
        """One for each time that the trip comes through. Raises SkippedError."""
        index = 0
        for is_inside, group in groupby(stops, key=lambda each: each.place in self.posts):
            own = tuple(group)
            if is_inside:
                yield Trip(name, own, self._side(stops[:index][::-1]), self._side(stops[index + len(own) :]))
            elif len(self.posts) == 1:
                yield from (self._passing(name, *pair) for pair in pairwise(own) if self._lies_between(*pair))
            index += len(own)

    def _side(self, outwards: list[Stop]) -> str | None:
        for each in outwards:
            if each.place in self.neighbours:
                return each.place
            if len(sides := self._beyond.get(each.place, set())) == 1:
                return next(iter(sides))
        if not outwards:
            return None
        raise SkippedError(
            Message(
                "it is not known beyond which neighbour ({neighbours}) {name} lies",
                name=outwards[0].name,
                neighbours=tuple(self.neighbours.values()),
            )
        )

    def _lies_between(self, before: Stop, after: Stop) -> bool:
        return before.place != after.place and {before.place, after.place} <= self.neighbours.keys()

    def _passing(self, name: str, before: Stop, after: Stop) -> Trip:
        halfway = ((before.departure or 0) + (after.arrival or 0)) // 120_000 * 60_000
        here = Stop(next(iter(self.posts)), "", halfway, halfway, passes=True)
        return Trip(name, (here,), before.place, after.place)


def _interpolated(stops: list[Stop]) -> list[Stop]:
    """GTFS needs times only at some stops."""
    timed = [index for index, each in enumerate(stops) if each.arrival is not None]
    if not timed or timed[0] != 0 or timed[-1] != len(stops) - 1:
        raise FieldError(0, Message("the first or the last stop has no time"))
    for first, last in pairwise(timed):
        leaves, arrives = stops[first].departure or 0, stops[last].arrival or 0
        for index in range(first + 1, last):
            time = leaves + (arrives - leaves) * (index - first) // (last - first) // 1000 * 1000
            stops[index] = evolve(stops[index], arrival=time, departure=time)
    times = [time or 0 for each in stops for time in (each.arrival, each.departure)]
    if times != sorted(times):
        raise FieldError(0, Message("its times go backwards; after midnight, write 24:10 for 00:10"))
    return stops
