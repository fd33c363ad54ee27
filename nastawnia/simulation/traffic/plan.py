"""A train's timetable, filled out with the places and the times that it leaves unsaid."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from nastawnia.interlocking.timers import milliseconds
from nastawnia.interlocking.timetable import Call
from nastawnia.simulation.calls import SHORTEST_DWELL
from nastawnia.simulation.motion import from_kmh, running_time
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.world import Run, Visit, World

SHUNTING = 90_000
"""Milliseconds for a shunting movement that has no times."""


class Stay(NamedTuple):
    """A train that passes arrives and departs at once; one that is stabled departs at infinity."""

    place: Place
    numbers: tuple[str, str]
    """The train's, as it comes and as it goes."""
    arrival: float = 0
    departure: float = 0
    track: str | None = None
    call: Call | None = None
    visit: Visit | None = None


def planned_stays(world: World, network: Network, run: Run, begins: float) -> list[Stay]:
    """`begins` is when the train comes into being, or leaves the neighbour."""
    stays = list(_with_posts_between(network, list(_named(world, network, run))))
    metres = network.distances([each.place for each in stays])
    for index, stay in enumerate(stays):
        call = stay.call or Call(stops=False)
        if index == 0:
            arrival = begins
        elif (due := _due(stay)) is not None:
            arrival = due
        else:
            arrival = min(_untimed_arrival(world, run, stays, metres, index), call.departure or inf)
        if index == len(stays) - 1 and not stay.place.neighbour:
            departure = inf
        else:
            departure = max(arrival, call.departure or arrival + SHORTEST_DWELL * call.stops)
        stays[index] = stay._replace(arrival=arrival, departure=departure)
    return stays


def running(world: World, run: Run, place: Place, metres: float, speed: float = 0) -> int:
    """The least milliseconds in which the train covers so far, near this place."""
    service = run.service
    top = from_kmh(min(service.speed, world.layout.posts[place.post].speed))
    seconds = running_time(metres, min(speed, top), top, top, service.acceleration, service.braking)
    return milliseconds(seconds) if metres else 0


def in_proportion(times: tuple[float, float], metres: tuple[float, float], at: float) -> float:
    share = (at - metres[0]) / (metres[1] - metres[0]) if metres[1] > metres[0] else 0
    return times[0] + (times[1] - times[0]) * share


def station_track(world: World, network: Network, section: str | None) -> str | None:
    if section is None or network.place_of(section).line:
        return None
    return next((each.number for each in world.layout.sections[section] if each.number), None)


def _due(stay: Stay) -> int | None:
    """A stop that has only a departure may begin long before it."""
    if stay.call is None:
        return None
    return stay.call.arrival if stay.call.stops else stay.call.due


def _untimed_arrival(
    world: World, run: Run, stays: Sequence[Stay], metres: Sequence[float], index: int
) -> float:
    before, stay = stays[index - 1 : index + 1]
    if stay.place == before.place:
        return before.departure + SHUNTING
    following = next((each for each in range(index, len(stays)) if stays[each].call), index)
    if (due := _due(stays[following])) is not None:
        return in_proportion((before.departure, due), (metres[index - 1], metres[following]), metres[index])
    speed = inf if index > 1 and not (before.call and before.call.stops) else 0
    return before.departure + running(world, run, stay.place, metres[index] - metres[index - 1], speed)


def _named(world: World, network: Network, run: Run) -> Iterator[Stay]:
    service, number = run.service, run.service.number
    if service.origin:
        yield Stay(network.beyond(service.origin), (number, number))
    for call, visit in zip(service.calls, run.visits, strict=True):
        place = network.place_of(call.section) if call.section else Place(call.post)
        track = station_track(world, network, call.section)
        yield Stay(place, (number, call.number or number), track=track, call=call, visit=visit)
        number = call.number or number
    if end := service.destination:
        yield Stay(network.beyond(end), (number, number))


def _with_posts_between(network: Network, stays: Sequence[Stay]) -> Iterator[Stay]:
    yield from stays[:1]
    for one, other in pairwise(stays):
        if not (way := network.between(one.place, other.place)):
            return
        turns_back = one.place == other.place and one.place.neighbour
        for place in [Place(one.place.post)] if turns_back else way[1:-1]:
            yield Stay(place, (one.numbers[1],) * 2)
        yield other
