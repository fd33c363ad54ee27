"""Turns a day's trips into trains. Those that end here must not be left to block their tracks."""

from collections.abc import Callable

from attrs import evolve

from nastawnia.interlocking.timetable import Service
from nastawnia.language import Message
from nastawnia.stations.timetables.gtfs.trips import Trip
from nastawnia.stations.timetables.gtfs.working import MINUTE, Working

LAST_TIME = 48 * 60 * MINUTE - 1000

_LONGEST_TURNROUND = 90 * MINUTE
_EMPTY_STAND = 8 * MINUTE

Tell = Callable[[Message, str], None]
"""Notes what became of the trip with this name."""


def plan(trips: list[Trip], working: Working, tell: Tell) -> list[Service]:
    services: list[Service] = []

    def take(service: Service, trip: Trip) -> None:
        working.book(service)
        services.append(service)
        for stop, call in zip(trip.stops, service.calls, strict=True):
            if stop.platform and call.section and call.section not in working.named(stop):
                cause = Message(
                    "put on another track, since platform {name} is no track that they can use",
                    name=stop.platform,
                )
                tell(cause, trip.name)

    trips = sorted(trips, key=lambda each: each.due)
    starting = [each for each in trips if each.origin is None]
    loose = []
    for trip in (each for each in trips if each.origin is not None):
        if trip.destination is not None:
            service = working.service(trip)
            take(service, trip) if service else tell(_no_way(), trip.name)
        elif turned := _turned_round(trip, starting, working):
            take(*turned)
        else:
            loose.append(trip)
    # The first to leave and the last to come can best be left standing.
    for trip in (*starting, *reversed(loose)):
        service = working.service(trip)
        if service and not working.is_free(service):
            service = working.service(_with_empty_run(trip), empty=True) or (service if trip.origin else None)
            if service and (service.origin, service.destination).count(None) == 0:
                tell(Message("brought in or taken away empty, to keep their tracks free"), trip.name)
        take(service, trip) if service else tell(_no_way(), trip.name)
    return sorted(services, key=lambda each: each.due or 0)


def _no_way() -> Message:
    return Message("skipped, since no train routes lead their way")


def _turned_round(trip: Trip, starting: list[Trip], working: Working) -> tuple[Service, Trip] | None:
    """With the next trip of its block; if the feed has no blocks, with the next to leave its platform."""
    last = trip.stops[-1]
    for onward in starting:
        first = onward.stops[0]
        wait = (first.departure or 0) - (last.arrival or 0)
        if first.place != last.place or onward.destination is None or onward.block != trip.block or wait < 0:
            continue
        if not trip.block and not (
            first.platform == last.platform and 2 * MINUTE <= wait <= _LONGEST_TURNROUND
        ):
            continue
        stand = evolve(
            last, departure=first.departure, platform=last.platform or first.platform, passes=False
        )
        both = evolve(
            trip, stops=(*trip.stops[:-1], stand, *onward.stops[1:]), destination=onward.destination
        )
        if service := working.service(both):
            starting.remove(onward)
            calls, at = list(service.calls), len(trip.stops) - 1
            calls[at] = evolve(calls[at], number=onward.number)
            return evolve(service, calls=tuple(calls)), both
    return None


def _with_empty_run(trip: Trip) -> Trip:
    stops = list(trip.stops)
    if trip.origin is None:
        stops[0] = evolve(stops[0], arrival=max(0, (stops[0].departure or 0) - _EMPTY_STAND), passes=False)
    if trip.destination is None:
        stops[-1] = evolve(
            stops[-1], departure=min(LAST_TIME, (stops[-1].arrival or 0) + _EMPTY_STAND), passes=False
        )
    return evolve(trip, stops=tuple(stops))
