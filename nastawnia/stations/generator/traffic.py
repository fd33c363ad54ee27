"""Draws trains by chance, and books each only where the track is free, so that none can block another."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator
from random import Random

from attrs import evolve, frozen

from nastawnia.interlocking.layout.elements import Facing, Position
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.itinerary import NoWayError, follow
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Service, Timetable
from nastawnia.language import Message
from nastawnia.stations.generator.runs import CLEARANCE, SHORTEST_TRAIN, Run, runs_of
from nastawnia.stations.generator.timing import MINUTE, Hold, Timing, calling_places, timing
from nastawnia.stations.tracks import room

HOUR = 60 * MINUTE
MOST_PER_HOUR = 120
MOST_HOURS = 24

_LAST_TIME = 48 * HOUR
"""No timetable file can hold a later one."""
_PATIENCE = 20
"""Minutes by which a train is put off before it is given up."""
_RUNS_TRIED = 24


@frozen
class _Kind:
    train: Service
    first_number: int
    dwell: int
    turnround: int


_REGIONAL = _Kind(Service("", "", category="R", length=100, speed=120), 40_000, 1, 6)
_EXPRESS = _Kind(Service("", "", category="IC", length=220, speed=160, acceleration=0.5), 10_000, 0, 9)
_GOODS = _Kind(
    Service("", "", category="TM", length=450, speed=80, acceleration=0.25, braking=0.4), 410_000, 0, 0
)
_MIX = (_REGIONAL, _REGIONAL, _REGIONAL, _REGIONAL, _EXPRESS, _GOODS)


def generate(
    station: Station,
    *,
    seed: int = 0,
    per_hour: float = 6,
    start: int = 6 * HOUR,
    hours: float = 2,
    crowded: bool = False,
) -> Timetable:
    """Fewer trains than asked for where the track holds no more, and none where no route leads in.

    `crowded` books only the tracks on which trains turn round, and leaves the rest to queue.
    """
    # Python keeps the sequence of `random()` from release to release, but not that of `choice` or `shuffle`.
    planner = _Planner(station, Random(seed).random, start, crowded)
    per_hour, hours = min(per_hour, MOST_PER_HOUR), min(hours, MOST_HOURS)
    count = round(per_hour * hours) if per_hour > 0 else 0
    for index in range(count):
        planner.add(index / count * hours * 60, 60 / per_hour, hours * 60)
    return Timetable(start, tuple(sorted(planner.services, key=lambda service: service.due or 0)))


def shortfall(timetable: Timetable, per_hour: float, hours: float) -> Message | None:
    """Why there are fewer trains than were asked for, if there are."""
    count, wanted = len(timetable.services), round(per_hour * hours)
    if not count:
        return Message(
            "no train can run here: that needs a line for arrivals, and a train route from its first signal"
        )
    if count < wanted:
        return Message("the track has room for {count} of the {wanted} trains", count=count, wanted=wanted)
    return None


class _Planner:
    def __init__(self, station: Station, draw: Callable[[], float], start: int, crowded: bool) -> None:
        self._crowded = crowded
        self._station, self._draw, self._start = station, draw, -(-start // MINUTE)
        self._runs = runs_of(station)
        self._drawbacks = {origin: _drawbacks(station.layout, runs) for origin, runs in self._runs.items()}
        self._timings: dict[tuple[str, int, str], tuple[Service, Timing] | None] = {}
        self._booked: dict[tuple[str, Position | None], list[tuple[float, float]]] = defaultdict(list)
        self._sent = dict.fromkeys(self._runs, 0)
        self.services: list[Service] = []

    def add(self, minute: float, spread: float, last: float) -> None:
        """One train, due soon after this minute of the shift and before the last."""
        kind = _MIX[int(self._draw() * len(_MIX))]
        wanted = int(minute + self._draw() * spread / 2)
        origins = sorted(self._runs, key=lambda origin: self._sent[origin] + 2 * self._draw())
        for chosen in dict.fromkeys((kind, _REGIONAL)):
            choices = [each for origin in origins for each in self._choices(origin, chosen)]
            # A train rather waits a little for a good track than takes a poor one at once.
            for delay, _rank, train, timed in sorted(
                ((delay, *choice) for delay in range(_PATIENCE) for choice in choices),
                key=lambda each: each[0] + each[1],
            ):
                due = max(wanted, int(-timed.holds[0].start // 60)) + delay
                if due < last and self._book(train, timed, chosen, due):
                    return

    def _choices(self, origin: str, kind: _Kind) -> Iterator[tuple[float, Service, Timing]]:
        """Each with the minutes that it is worth waiting to avoid it."""
        runs = self._runs[origin]
        ends = {end: 4 * self._draw() for end in dict.fromkeys(run.destination for run in runs)}
        unfair = 3 * (self._sent[origin] - min(self._sent.values()))
        ranked = sorted(
            (ends[run.destination] + detour + (0 if kind is _GOODS else 4 * bare) + 2 * self._draw(), index)
            for index, (run, (detour, bare)) in enumerate(zip(runs, self._drawbacks[origin], strict=True))
        )
        for worth, index in ranked[:_RUNS_TRIED]:
            key = origin, index, kind.train.category
            if key not in self._timings:
                self._timings[key] = self._timed(runs[index], kind)
            if found := self._timings[key]:
                yield worth - ranked[0][0] + unfair, *found

    def _timed(self, run: Run, kind: _Kind) -> tuple[Service, Timing] | None:
        layout = self._station.layout
        rooms = [room(layout, step.section) for _, step, _ in calling_places(layout, run) if step]
        length = min(kind.train.length, min([run.longest_train, *rooms]) - CLEARANCE) // 10 * 10
        if length < (SHORTEST_TRAIN if kind is _REGIONAL else kind.train.length / 2) or (
            run.turn and not kind.turnround
        ):
            return None
        train = evolve(kind.train, origin=run.origin, destination=run.destination, length=length)
        timed = timing(layout, run, train, kind.dwell, kind.turnround)
        try:
            follow(self._station, evolve(train, calls=timed.calls), layout.leave(run.origin, "end"))
        except NoWayError:
            return None
        return train, timed

    def _is_free(self, hold: Hold, zero: int) -> bool:
        booked = self._booked[hold.name, hold.position and hold.position.other]
        index = bisect_left(booked, (zero + hold.end,))
        return index == 0 or booked[index - 1][1] <= zero + hold.start

    def _take(self, hold: Hold, zero: int) -> None:
        """Spans that overlap are joined, so that each list can be searched by halving."""
        booked, start, end = self._booked[hold.name, hold.position], zero + hold.start, zero + hold.end
        first = last = bisect_left(booked, (end,))
        while first and booked[first - 1][1] > start:
            first -= 1
            start, end = min(start, booked[first][0]), max(end, booked[first][1])
        booked[first:last] = [(start, end)]

    def _book(self, train: Service, timed: Timing, kind: _Kind, minute: int) -> bool:
        zero, last = (self._start + minute) * MINUTE, timed.calls[-1]
        if zero + (last.departure or last.arrival or 0) >= _LAST_TIME:
            return False
        holds = [each for each in timed.holds if each.is_stay] if self._crowded else timed.holds
        if not all(self._is_free(hold, minute * 60) for hold in holds):
            return False
        for hold in holds:
            self._take(hold, minute * 60)
        layout, origin = self._station.layout, train.origin or ""
        odd = layout.heading(layout.leave(origin, "end")) is Facing.RIGHT
        even = kind.first_number + 2 * len(self.services) + 100
        calls = tuple(
            evolve(
                call,
                arrival=None if call.arrival is None else zero + call.arrival,
                departure=None if call.departure is None else zero + call.departure,
                number=str(even + (not odd)) if call.reverse else None,
            )
            for call in timed.calls
        )
        self.services.append(evolve(train, number=str(even + odd), calls=calls))
        self._sent[origin] += 1
        return True


def _drawbacks(layout: Layout, runs: list[Run]) -> list[tuple[float, int]]:
    """For each run: how far it strays from the straightest, and how many of its stops have no platform."""
    turnouts = [run.turnouts for run in runs]
    fewest: dict[str | None, int] = {}
    for run, count in zip(runs, turnouts, strict=True):
        fewest[run.destination] = min(count, fewest.get(run.destination, count))
    return [
        (
            # A branch is served however many turnouts lead to it, but a train that turns round has a choice.
            (count - (min(turnouts) if run.turn else fewest[run.destination])) * 0.7,
            sum(
                step.track not in layout.platform_tracks for _, step, _ in calling_places(layout, run) if step
            ),
        )
        for run, count in zip(runs, turnouts, strict=True)
    ]
