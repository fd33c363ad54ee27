"""A train's stays as they have really been, and as they will be if nothing holds it up."""

from collections.abc import Iterator, Sequence
from math import inf

from nastawnia.simulation import motion
from nastawnia.simulation.calls import SHORTEST_DWELL
from nastawnia.simulation.progress import track_under
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.traffic.plan import Stay, in_proportion, running
from nastawnia.simulation.world import Run, Train, World


def expected_stays(
    world: World, network: Network, run: Run, planned: Sequence[Stay], begins: float
) -> list[Stay]:
    """What lies before the present has happened, and the rest is the forecast."""
    if run.started is None:
        return list(_forecast(world, run, planned, max(begins, run.not_before, world.now)))
    past, ahead = _seen(network, run, planned)
    train = world.trains.get(run.service.number)
    if train is None:
        return _joined(network, past)
    if past and past[-1].departure == inf and not train.wrecked:
        stop = past.pop()
        stays = _forecast(
            world, run, [planned[-len(ahead) - 1]._replace(track=stop.track), *ahead], stop.arrival
        )
        return [*_joined(network, past), *_renumbered(run, list(stays))]
    here = _present(world, network, train, past[-1].departure if past else 0)
    if train.wrecked or not ahead:
        # A wreck never moves again, and a train with no more calls may not.
        stays_put = [] if past and past[-1].departure == inf else [here._replace(departure=inf)]
        return _joined(network, [*past, *stays_put])
    return _under_way(world, network, train, planned, past, here, len(planned) - len(ahead))


def _seen(network: Network, run: Run, planned: Sequence[Stay]) -> tuple[list[Stay], Sequence[Stay]]:
    """The stays whose times are known, and the plan beyond the last of them."""
    past, made = [], 0
    if run.service.origin and run.started is not None:
        past, made = [planned[0]._replace(arrival=run.started, departure=run.started)], 1
    for index, stay in enumerate(planned):
        if (visit := stay.visit) and (times := [t for t in (visit.arrived, visit.departed) if t is not None]):
            left = next((each for each in (visit.departed, run.ended) if each is not None), inf)
            track = None if stay.place.line else visit.track
            past.append(stay._replace(arrival=times[0], departure=left, track=track))
            made = index + 1
    if run.left_by and run.ended is not None:
        past.append(Stay(network.beyond(run.left_by), (run.number,) * 2, run.ended, run.ended))
    return past, planned[made:]


def _present(world: World, network: Network, train: Train, earliest: float) -> Stay:
    place = network.place_along(train.steps[-1], train.head_at(world.now) - train.starts[-1])
    stopped = (train.held_since if train.held_at else train.since) if train.is_standing else world.now
    track = track_under(world, train) if train.is_standing and not place.line else None
    return Stay(place, (world.number(train),) * 2, min(max(stopped, earliest), world.now), world.now, track)


def _under_way(
    world: World,
    network: Network,
    train: Train,
    planned: Sequence[Stay],
    past: list[Stay],
    here: Stay,
    first: int,
) -> list[Stay]:
    """`first` is the first stay that it has not been seen to make."""
    run, index = world.run_of(train), _next_stay(network, planned, first, here.place)
    if index is None:
        # It has been sent the wrong way, and nobody can say how it will go on.
        return _joined(network, [*past, here])
    ahead, before = list(planned[index:]), planned[index - 1]
    has_come = here.place == ahead[0].place != before.place
    if has_come:
        ahead[0] = ahead[0]._replace(track=track_under(world, train) or ahead[0].track)
    speed = motion.after(train.speed, train.acceleration, (world.now - train.since) / 1000)[1]
    soonest = world.now + running(world, run, here.place, network.metres(here.place, ahead[0].place), speed)
    by_plan = ahead[0].arrival + past[-1].departure - planned[first - 1].departure
    arrival = soonest if has_come else max(soonest, by_plan)
    # In a throat it is neither on the line nor yet at its track, and only the distance would be shown.
    known = [*past, here] if here.place.line or train.is_standing else past
    return _joined(network, [*known, *_renumbered(run, list(_forecast(world, run, ahead, arrival)))])


def _next_stay(network: Network, planned: Sequence[Stay], first: int, place: Place) -> int | None:
    """A post where it has no call leaves no record, so only its place tells whether that is behind it."""
    for index in range(first, len(planned)):
        stretch = {end for each in planned[index - 1 : index + 1] for end in network.ends(each.place)}
        if stretch.issuperset(network.ends(place)):
            return index
        if planned[index].call:
            break
    return None


def _forecast(world: World, run: Run, planned: Sequence[Stay], arrival: float) -> Iterator[Stay]:
    """A late train keeps its running times, and makes up what it can at its stops."""
    for index, plan in enumerate(planned):
        departure = arrival
        if plan.call and plan.call.stops:
            dwell = 0 if plan.call.shunt and plan.call.departure else SHORTEST_DWELL
            due = inf if plan.departure == inf else plan.call.departure or 0
            departure = max(arrival + dwell, due, run.not_before, world.now)
        yield plan._replace(arrival=arrival, departure=departure)
        if index + 1 < len(planned):
            arrival = departure + planned[index + 1].arrival - plan.departure


def _renumbered(run: Run, stays: list[Stay]) -> list[Stay]:
    """A number given by radio stands in for the timetable's."""
    if run.number in stays[0].numbers:
        return stays
    old = stays[0].numbers[0]
    new = ([run.number if number == old else number for number in each.numbers] for each in stays)
    return [each._replace(numbers=(comes, goes)) for each, (comes, goes) in zip(stays, new, strict=True)]


def _joined(network: Network, stays: Sequence[Stay]) -> list[Stay]:
    """With the posts that the train has passed unrecorded, each at its share of the time."""
    joined = list(stays[:1])
    for stay in stays[1:]:
        before = joined[-1]
        way = network.between(before.place, stay.place)
        if stay.place == before.place and stay.place.neighbour:
            way.insert(1, Place(stay.place.post))
        metres = network.distances(way)
        for place, at in zip(way[1:-1], metres[1:-1], strict=True):
            time = in_proportion((before.departure, stay.arrival), (0, metres[-1]), at)
            joined.append(Stay(place, (before.numbers[1],) * 2, time, time))
        joined.append(stay)
    return joined
