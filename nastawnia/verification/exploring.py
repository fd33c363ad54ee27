"""Visits every state that a sample station can reach, with every command, fault and move of a vehicle."""

from collections import deque
from collections.abc import Callable, Iterator
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any

from attrs import fields

from nastawnia.interlocking.layout.elements import BlockType, Direction, Line
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.state import SetRoute, Timer
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import BlockStage, Sensors
from nastawnia.simulation.inputs import Executed, Fail, FarEnd, Ground, Repair, Vehicle
from nastawnia.simulation.world import CrossingGear, Fault
from nastawnia.stations.finder import read_copy
from nastawnia.verification import working
from nastawnia.verification.samples import Sample
from nastawnia.verification.trial import Prober, Step, Tally, Trial, Wait

_ALL_TIMERS = Wait(100_000)
_CLOSING = (BlockStage.CLOSURE_ASKED, BlockStage.CLOSED, BlockStage.OPENING_ASKED)
_WARNING = 46_000
_ROUTES = {Direction.IN: ("A", "K"), Direction.OUT: ("C", "W")}
_LIKE_OTHERS = (Fault.FIRE, Fault.TOP_LAMP, Fault.BELL, Fault.BATTERY, Fault.DOOR)
"""They act as a failed light does, or not at all."""

Train = tuple[Direction, int] | None
"""Its heading, and its place: 2n in the nth section of its way, and 2n + 1 in the next one too."""


class Explorer:
    def __init__(self, sample: Sample) -> None:
        self._sample = sample
        self._station: Station = read_copy(Path("sample"), sample.source)
        layout, name = self._station.layout, sample.subject
        self._is_block = isinstance(layout.elements[name], Line)
        inwards = list(
            dict.fromkeys(step.section for step in layout.walk(layout.leave("W", "end"), lambda _: None))
        )
        self._ways = {Direction.IN: inwards, Direction.OUT: inwards[::-1]}
        steps = (each for each in working.all_done_to(self._station, name) if _is_explored(each, layout))
        self._steps = {each: _abnormality(each) for each in steps}

    def explore(self) -> Tally:
        tally, start = Tally(), Trial(self._station)
        unvisited: deque[tuple[Trial, Train]] = deque([(start, None)])
        seen: dict[object, int] = {(self._key(start), None): self._strictness(start)}
        while unvisited:
            trial, train = unvisited.popleft()
            tally.counts["states"] += 1
            prober, choices = Prober(trial), list(self._choices(trial, train))
            for count, (step, moved) in enumerate(choices, start=1):
                tally.counts["transitions"] += 1
                reached = prober.after(step, is_last=count == len(choices))
                if reached is None or not tally.judge(reached, self._sample.source):
                    continue
                key, strictness = (self._key(reached), moved), self._strictness(reached)
                if seen.get(key, -1) < strictness:
                    seen[key] = strictness
                    unvisited.append((reached, moved))
        return tally

    def _choices(self, trial: Trial, train: Train) -> Iterator[tuple[Step, Train]]:
        shift, name = trial.shift, self._sample.subject
        gear, block = shift.world.crossings.get(name), shift.interlocking.state.blocks.get(name)
        has_fault = bool(shift.world.faults.get(name))
        present = {
            "fault": has_fault,
            "local": gear and gear.local is not None,
            "WyłCz": gear and Sensors.ON not in gear.sensors.values(),
            "Stop": block and (block.stopped or block.stopped_there),
            "Zmk": block and block.stage in _CLOSING,
        }
        abnormal = {each for each, holds in present.items() if holds}
        for step, begins in self._steps.items():
            if begins is None or not abnormal or (begins in abnormal and begins in ("local", "Zmk")):
                yield step, train
        if has_fault:
            yield Repair(name), train
        yield from ((step, train) for step in self._route_commands(train))
        due = shift.next_due()
        if self._is_block or due is None or due - shift.now > _WARNING:
            yield _ALL_TIMERS, train
        else:
            yield Wait(due - shift.now), train
        yield from self._entries(trial) if train is None else self._moves(trial, *train)

    def _route_commands(self, train: Train) -> Iterator[Step]:
        """A route is set or put back only while no train, or its own, is on the way to it."""
        for heading, (signal, end) in _ROUTES.items():
            if heading is Direction.IN or self._is_block:
                yield Executed(f"{signal} ZDP")
                if train is None or (train[0] is heading and train[1] < self._signal_place(heading)):
                    yield from (Executed(f"{signal} {end} Pociąg"), Executed(f"{signal} Stój"))

    def _signal_place(self, heading: Direction) -> int:
        """That of a train whose head has just passed the station's signal."""
        return 2 * self._ways[heading].index("itA") - 1

    def _entries(self, trial: Trial) -> Iterator[tuple[Step, Train]]:
        far_end = trial.shift.world.neighbours["W"].block
        if far_end is None or far_end.standing == (Direction.OUT, BlockStage.SET):
            yield Vehicle(self._ways[Direction.IN][0], present=True), (Direction.IN, 0)
        if self._is_block:
            yield Vehicle(self._ways[Direction.OUT][0], present=True), (Direction.OUT, 0)

    def _moves(self, trial: Trial, heading: Direction, place: int) -> Iterator[tuple[Step, Train]]:
        way = self._ways[heading]
        here = way[place // 2]
        if place % 2 or here == way[-1]:
            yield Vehicle(here, present=False), (heading, place + 1) if place % 2 else None
        elif place + 1 != self._signal_place(heading) or self._may_pass(trial, _ROUTES[heading][0]):
            yield Vehicle(way[place // 2 + 1], present=True), (heading, place + 1)

    def _may_pass(self, trial: Trial, signal: str) -> bool:
        """With no route set at all, it passes at Stop, as on a written order."""
        return trial.shift.aspect(signal).is_train_proceed or not trial.shift.interlocking.state.routes

    def _strictness(self, trial: Trial) -> int:
        """At a crossing, an authority that outlives its signal only adds to what the monitor demands.

        So a state need not be visited again with one that has lapsed, or with none.
        """
        put_back = [] if self._is_block else [each for each in trial.monitor.authorities if not each.is_lit]
        return sum(1 + (each.lapses > trial.shift.now) for each in put_back)

    def _key(self, trial: Trial) -> tuple[object, ...]:
        """The whole state but for the counters, the alarms, and how long the running timers have left."""
        state, world, monitor = trial.shift.interlocking.state, trial.shift.world, trial.monitor
        now = world.now
        routes = frozenset(
            (_route_values(each), tuple(each.held), tuple(each.passages)) for each in state.routes.values()
        )
        timers = sorted(kind.value for (kind, _), _due in state.timers.running())
        if not routes and not self._is_block:
            # The crossing's only wakes the routes over it.
            timers = [each for each in timers if each != Timer.CROSSING.value]
        crossings = [
            (
                _gear_values(gear),
                gear.halted_with and 1,
                tuple(gear.sensors.values()),
                tuple(gear.activated),
                state.crossings[name].armed,
            )
            for name, gear in world.crossings.items()
        ]
        watched = [
            (each.way.signal.name, each.is_lit, each.entered, each.lapses > now)
            for each in monitor.authorities
            if each.is_lit or self._is_block
        ]
        lines = [(each.sent_from, each.allowed, each.waived) for each in monitor.lines]
        far_end, faults = world.neighbours["W"], sorted(world.faults.get(self._sample.subject, ()))
        own = (
            *state.blocks.values(),
            *state.lines.values(),
            *state.signals.values(),
            *state.sections.values(),
        )
        return (
            *map(_values, (*own, far_end.block)),
            routes,
            *timers,
            *crossings,
            *faults,
            *watched,
            *lines,
        )


def _values(state: Any) -> object:
    return _getter(state.__class__)(state) if state else None


@cache
def _getter(kind: Any, but: tuple[str, ...] = ()) -> Callable[[object], object]:
    return attrgetter(*(each.name for each in fields(kind) if each.name not in but))


_route_values = _getter(SetRoute, ("key", "held", "passages"))
# The sample's trains are loose vehicles, so `trains` stays empty.
_gear_values = _getter(
    CrossingGear, ("ends_at", "warning_since", "entered", "halted_with", "sensors", "activated", "trains")
)


def _abnormality(step: Step) -> str | None:
    """The abnormal condition that it begins. Only one is present at a time."""
    if isinstance(step, Fail | Ground):
        return "fault" if isinstance(step, Fail) else "local"
    code = _code(step)
    return code if code in ("WyłCz", "Stop", "Zmk") else None


def _code(step: Step) -> str:
    return (
        step.text.split()[1] if isinstance(step, Executed) else step.code if isinstance(step, FarEnd) else ""
    )


def _is_explored(step: Step, layout: Layout) -> bool:
    if isinstance(step, Fail):
        return step.fault not in _LIKE_OTHERS
    # Only the electronic block has a part in closing its line.
    closing = () if layout.get("W", Line).block is BlockType.ELECTRONIC else ("Zmk", "oZmk")
    return _code(step) not in ("NO", "oNO", "NP", "oNP", "Potw", *closing)
