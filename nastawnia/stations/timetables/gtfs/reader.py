"""Reads one day of a feed, and tells what was left out or changed, and why."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import count

from attrs import evolve

from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import NUMBER_LENGTH, Timetable
from nastawnia.language import Message
from nastawnia.stations.fields import FieldError, time_of_day, whole
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.timetables.gtfs.calendar import Calendar
from nastawnia.stations.timetables.gtfs.feed import Feed, whole_text
from nastawnia.stations.timetables.gtfs.planning import LAST_TIME, plan
from nastawnia.stations.timetables.gtfs.trips import Geography, SkippedError, Stop, Trip
from nastawnia.stations.timetables.gtfs.working import Working
from nastawnia.stations.timetables.midnight import start_before
from nastawnia.stations.yaml_nodes import Node

MAX_TRIPS = 5000
"""Through the station in one day."""

_RAIL = re.compile(r"|1|2|1[01]\d|40[0-5]")
"""The route types of railways and metros, basic and extended."""
_NAMED = 5


def read_feed(feed: Feed, station: Station, day: date | None) -> tuple[Timetable, list[Problem]]:
    """Raises BadFileError."""
    reader = _Reader(feed, station)
    trips = reader.numbered(reader.trips_on(day))
    services = plan(trips, Working(station, reader.geography.posts), reader.tell)
    if not services:
        raise BadFileError(
            Problem(feed.path, None, Message("none of its trips makes a train here")), *reader.notes()
        )
    return Timetable(start_before(min(each.due or 0 for each in services)), tuple(services)), reader.notes()


class _Reader:
    def __init__(self, feed: Feed, station: Station) -> None:
        self._feed = feed
        self.geography = geography = Geography(feed, station.layout)
        self._stops = geography.read_trips(feed)
        self._told: dict[Message, dict[str, None]] = defaultdict(dict)
        self._remarks = []
        titles = {place: station.layout.posts[post].title for place, post in geography.posts.items()}
        names = {**titles, **geography.neighbours}
        if absent := tuple(name for place, name in names.items() if place not in geography.found):
            self._remarks.append(Message("no stop is named {name}{hint}", name=absent, hint=""))

    def tell(self, cause: Message, trip: str) -> None:
        self._told[cause][trip] = None

    def notes(self) -> list[Problem]:
        told = [
            Message(
                "trips {cause}: {count} ({names})",
                cause=cause,
                count=len(trips),
                names=(*list(trips)[:_NAMED], *["…"] * (len(trips) > _NAMED)),
            )
            for cause, trips in self._told.items()
        ]
        return [Problem(self._feed.path, None, each) for each in (*self._remarks, *told)]

    def trips_on(self, day: date | None) -> list[Trip]:
        found = list(self._trips())
        calendar = Calendar(self._feed, {service for service, _ in found})
        if day is None and (day := calendar.busiest(Counter(service for service, _ in found))):
            self._remarks.append(Message("no date was given, so the busiest is taken: {date}", date=day))
        running = []
        for service, trip in found:
            if calendar.runs(service, day or date.min):
                running.append(trip)
            elif day:
                self.tell(Message("skipped, since they do not run on {date}", date=day), trip.name)
            else:
                self.tell(Message("skipped, since the calendar gives them no day"), trip.name)
        if not running and (span := calendar.span()):
            self._remarks.append(
                Message("its calendar runs from {first} to {last}", first=span[0], last=span[1])
            )
        return list(self._repeated(running))

    def _trips(self) -> Iterator[tuple[str, Trip]]:
        """Each with its service."""
        feed = self._feed
        routes = {
            cells[0]: cells[1:]
            for _, cells in feed.rows("routes.txt", "route_id", "route_type route_short_name")
        }
        unlisted = dict(self._stops)
        for _, cells in feed.rows("trips.txt", "trip_id service_id", "route_id trip_short_name block_id"):
            name, service, route, number, block = cells
            kind, category = routes.get(route, ("", ""))
            if name in self._stops and name not in unlisted:
                self.tell(Message("given twice in trips.txt, where only the first row counts"), name)
            stops = unlisted.pop(name, [])
            try:
                if isinstance(stops, Message):
                    raise SkippedError(stops)
                if not _RAIL.fullmatch(whole_text(kind)):
                    if any(each.place in self.geography.posts for each in stops):
                        self.tell(Message("skipped, since they are not trains"), name)
                    continue
                for trip in list(self.geography.parts(name, stops)):
                    yield service, evolve(trip, number=number, category=category, block=block)
            except SkippedError as error:
                self.tell(Message("skipped, since {cause}", cause=error.cause), name)
        for name in unlisted:
            self.tell(Message("skipped, since trips.txt lacks them"), name)

    def _repeated(self, trips: list[Trip]) -> Iterator[Trip]:
        starts = self._frequencies({trip.name for trip in trips})
        total = 0
        for trip in trips:
            stops = self._stops[trip.name]
            leaves = _first_departure(stops) if isinstance(stops, list) else 0
            for start in (
                time for each in starts.get(trip.name, [range(leaves, leaves + 1)]) for time in each
            ):
                if (total := total + 1) > MAX_TRIPS:
                    cause = Message(
                        "more than {limit} trips come through the station in a day", limit=MAX_TRIPS
                    )
                    raise BadFileError(Problem(self._feed.path, None, cause))
                moved = trip.later(start - leaves)
                if (moved.stops[-1].departure or 0) > LAST_TIME or moved.due < 0:
                    self.tell(Message("skipped, since they run after 47:59"), trip.name)
                    continue
                if not trip.stops[0].name:
                    self.tell(Message("taken to pass halfway between the two neighbours"), trip.name)
                yield moved

    def _frequencies(self, trips: set[str]) -> dict[str, list[range]]:
        name, starts = "frequencies.txt", defaultdict(list)
        for line, (trip, first, last, every) in self._feed.rows(
            name, "trip_id start_time end_time headway_secs"
        ):
            try:
                if trip in trips:
                    step = whole(1, 200_000)(Node(line, every)) * 1000
                    starts[trip].append(
                        range(time_of_day(Node(line, first)), time_of_day(Node(line, last)), step)
                    )
            except FieldError as error:
                raise self._feed.error(name, line, error.cause) from None
        return starts

    def numbered(self, trips: list[Trip]) -> list[Trip]:
        """A number that is taken is counted on by two, so that it keeps its direction."""
        trips = sorted(trips, key=lambda each: each.due)
        wanted = [_number_in(trip.number) or _number_in(trip.name, whole_only=True) for trip in trips]
        reserved, given = set(wanted), set[str]()
        spare = (str(each) for each in count(90_001) if str(each) not in reserved)
        counting: dict[str, Iterator[str]] = {}
        numbered = []
        for trip, number in zip(trips, wanted, strict=True):
            if not number or number in given:
                others = counting.setdefault(number, _counted_on(number))
                number = next((each for each in others if each not in reserved), None) or next(spare)
                self.tell(
                    Message("given new numbers, since theirs are missing, too long or repeated"), trip.name
                )
            reserved.add(number)
            given.add(number)
            numbered.append(evolve(trip, number=number))
        return numbered


def _first_departure(stops: list[Stop]) -> int:
    return stops[0].departure or 0


def _number_in(typed: str, *, whole_only: bool = False) -> str:
    """Feeds write 5301 as "IC 5301 Wawel" or "5301/0" too."""
    if re.fullmatch(rf"[\w-]{{1,{NUMBER_LENGTH}}}", typed):
        return typed
    found = None if whole_only else re.search(rf"(?<![0-9])[0-9]{{1,{NUMBER_LENGTH}}}(?![0-9])", typed)
    return found[0] if found else ""


def _counted_on(number: str) -> Iterator[str]:
    stem = number.rstrip("0123456789")
    digits = number[len(stem) :]
    for each in range(int(digits) + 2, 10 ** (NUMBER_LENGTH - len(stem)), 2) if digits else ():
        yield stem + str(each).zfill(len(digits))
