"""Draws trains by chance, and books each only where the track is free, so that none can block another."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable, Iterator
from random import Random

from attrs import evolve, frozen

from nastawnia.interlocking.layout.elements import Facing
from nastawnia.interlocking.routes.itinerary import NoWayError, follow
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Service, Timetable
from nastawnia.stations.generator.runs import Run, runs_of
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
_CLEARANCE = 20
"""Metres of a track that a train leaves free."""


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
    station: Station, *, seed: int = 0, per_hour: float = 6, start: int = 6 * HOUR, hours: float = 2
) -> Timetable:
    """Fewer trains than asked for where the track holds no more, and none where no route leads in."""
    # Python keeps the sequence of `random()` from release to release, but not that of `choice` or `shuffle`.
    planner = _Planner(station, Random(seed).random, start)
    per_hour, hours = min(per_hour, MOST_PER_HOUR), min(hours, MOST_HOURS)
    count = round(per_hour * hours) if per_hour > 0 else 0
    for index in range(count):
        planner.add(index / count * hours * 60, 60 / per_hour, hours * 60)
    return Timetable(start, tuple(sorted(planner.services, key=lambda service: service.due or 0)))


class _Planner:
    def __init__(self, station: Station, draw: Callable[[], float], start: int) -> None:
        self._station, self._draw, self._start = station, draw, -(-start // MINUTE)
        self._runs = runs_of(station)
        self._timings: dict[tuple[str, int, str], tuple[Service, Timing] | None] = {}
        self._booked: dict[str, list[tuple[float, float]]] = defaultdict(list)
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
        runs, layout = self._runs[origin], self._station.layout
        ends = {end: 6 * self._draw() for end in dict.fromkeys(run.destination for run in runs)}
        fewest = {end: min(run.turnouts for run in runs if run.destination == end) for end in ends}
        unfair = 3 * (self._sent[origin] - min(self._sent.values()))

        def rank(run: Run) -> float:
            stops = [step for _, step, _ in calling_places(layout, run) if step]
            bare = sum(step.track not in layout.platform_tracks for step in stops)
            turnouts = min(run.turnouts - fewest[run.destination], 4)
            return ends[run.destination] + turnouts / 2 + (0 if kind is _GOODS else 4 * bare)

        ranked = sorted((rank(run) + 2 * self._draw(), index) for index, run in enumerate(runs))
        for worth, index in ranked[:_RUNS_TRIED]:
            key = origin, index, kind.train.category
            if key not in self._timings:
                self._timings[key] = self._timed(runs[index], kind)
            if found := self._timings[key]:
                yield worth - ranked[0][0] + unfair, *found

    def _timed(self, run: Run, kind: _Kind) -> tuple[Service, Timing] | None:
        layout = self._station.layout
        rooms = [room(layout, step.section) for _, step, _ in calling_places(layout, run) if step]
        length = min([kind.train.length, *((each - _CLEARANCE) // 10 * 10 for each in rooms)])
        if length < (20 if kind is _REGIONAL else kind.train.length / 2) or (run.turn and not kind.turnround):
            return None
        train = evolve(kind.train, origin=run.origin, destination=run.destination, length=length)
        timed = timing(layout, run, train, kind.dwell, kind.turnround)
        try:
            follow(self._station, evolve(train, calls=timed.calls), layout.leave(run.origin, "end"))
        except NoWayError:
            return None
        return train, timed

    def _is_free(self, hold: Hold, zero: int) -> bool:
        booked = self._booked[hold.section]
        index = bisect_left(booked, (zero + hold.end,))
        return index == 0 or booked[index - 1][1] <= zero + hold.start

    def _book(self, train: Service, timed: Timing, kind: _Kind, minute: int) -> bool:
        zero, last = (self._start + minute) * MINUTE, timed.calls[-1]
        if zero + (last.departure or last.arrival or 0) >= _LAST_TIME:
            return False
        if not all(self._is_free(hold, minute * 60) for hold in timed.holds):
            return False
        # A train that turns round frees the throat while it stands, so its holds are not simply joined.
        for section in dict.fromkeys(hold.section for hold in timed.holds):
            for start, end in _merged([each for each in timed.holds if each.section == section]):
                insort(self._booked[section], (minute * 60 + start, minute * 60 + end))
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


def _merged(holds: list[Hold]) -> list[tuple[float, float]]:
    spans: list[tuple[float, float]] = []
    for hold in sorted(holds, key=lambda each: each.start):
        if spans and hold.start <= spans[-1][1]:
            spans[-1] = spans[-1][0], max(spans[-1][1], hold.end)
        else:
            spans.append((hold.start, hold.end))
    return spans
