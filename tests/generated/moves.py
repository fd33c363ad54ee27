"""What is done to a generated station.

A step must name what the station has, and is of most use if it suits the state. So Hypothesis draws moves,
each a kind and a seed, which become steps only when their turn comes. It can drop any move and keep the rest.
"""

from collections import Counter
from random import Random

from hypothesis import strategies as st

from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.interlocking.statuses import Aspect
from nastawnia.interlocking.timetable import Service
from nastawnia.simulation import inputs
from nastawnia.simulation.instructions import Instruction
from nastawnia.verification import working
from nastawnia.verification.chance import Operator, repertoire
from nastawnia.verification.trial import Wait

_AT_RANDOM = 10
_MODES = (Instruction.SHUNT, Instruction.COUPLE, Instruction.RUN)
_WAITS = (1, 700, 2_000, 9_000, 35_000, 120_000)


class Player:
    """Each move is a generator, and goes on only when its last step has been done to the trial."""

    def __init__(self, trial):
        self._station, self._shift, self._can = trial.station, trial.shift, repertoire(trial.station)
        self._chance = Random(0)
        self._random_steps = Operator(trial, self._chance).steps()

    def steps(self, moves):
        for kind, seed in moves:
            self._chance.seed(f"{kind} {seed}")
            yield from getattr(self, kind)()

    def _any(self, things):
        """One of them, or none if there is none."""
        return [self._chance.choice(things)] if things else []

    def _set(self, routes):
        for route in self._any(routes):
            yield from working.preparation(self._station, route)
            yield working.command(self._station, route)
            yield self._chance.choice((*[working.time_to_clear(self._station, route)] * 3, Wait(500)))

    def wait(self):
        yield Wait(self._chance.choice(_WAITS))

    def set_route(self):
        yield from self._set(self._can.routes)

    def go_on(self):
        """From the end of a route that is set, and so over its overlap."""
        ends = [
            self._station.routes[each.route].end for each in self._shift.interlocking.state.routes.values()
        ]
        yield from self._set([route for route in self._can.routes if route.start in ends])

    def at_random(self):
        """As `verify` does."""
        for _ in range(_AT_RANDOM):
            yield next(self._random_steps)

    def meddle(self):
        """Anything at all, to something that a route holds; perhaps it is repaired afterwards."""
        for name in self._any(list(self._shift.interlocking.state.locks)):
            if name in self._station.layout.sections:
                steps = [inputs.Vehicle(name, present=True), *working.commands_to(self._station.layout, name)]
                steps += (each for each in self._can.faults if each.name == name)
            else:
                steps = working.all_done_to(self._station, name)
            yield from self._chance.sample(steps, min(len(steps), 3))
            yield from self.wait()
            if self._chance.random() < 0.7:
                yield inputs.Repair(name)
                yield from [inputs.Vehicle(name, present=False)] * (name in self._station.layout.sections)

    def run_vehicle(self):
        """Through a route, where others may stand already. It may stop short, and other things may happen."""
        chance = self._chance
        for route in self._any(self._can.routes):
            others = [each for each in (route.section_before, *route.standing_room) if chance.random() < 0.4]
            yield from (inputs.Vehicle(each, present=True) for each in others)
            yield from self._set([route])
            steps = [step for moves, _part in working.passage(route) for step in moves]
            for step in (*steps, *working.departure(route)):
                if chance.random() < 0.15:
                    yield from chance.choice((self.set_route, self.go_on, self.meddle, self.wait))()
                if chance.random() < 0.9:
                    yield step
            yield from (inputs.Vehicle(each, present=False) for each in (*others, *route.sections))

    def bring_train(self):
        chance = self._chance
        for line in self._any(self._can.origins):
            number, destination = str(len(self._shift.world.runs) + 1), chance.choice(self._can.destinations)
            yield inputs.NeighboursAnswer()
            yield inputs.AddTrain(Service(number, line, destination))
            yield from (Wait(10_000), inputs.Executed(f"{line} Pzk"), Wait(40_000))
            yield from self.lead_train()

    def lead_train(self):
        """Past its next two signals."""
        world, layout = self._shift.world, self._station.layout
        for train in self._any([each for each in world.trains.values() if not each.wrecked]):
            kind = RouteKind.SHUNT if train.shunting else RouteKind.TRAIN
            for _ in range(2):
                ahead = layout.walk(train.steps[-1] if train.steps else None, world.lie)
                signals = (step.target.element for step in ahead if layout.faces(step))
                at_stop = (
                    [route for route in self._station.routes.starting_at(name) if route.kind is kind]
                    for name in signals
                    if name in world.ordered_aspects and self._shift.aspect(name).is_stop
                )
                yield from self._set(next(filter(None, at_stop), []))
                yield Wait(self._chance.choice((20_000, 120_000, 240_000)))

    def shunt_train(self):
        world = self._shift.world
        for train in self._any([each for each in world.trains.values() if each.is_standing]):
            if self._chance.random() < 0.5:
                yield inputs.Radio(world.number(train), Instruction.REVERSE)
            yield inputs.Radio(world.number(train), self._chance.choice(_MODES))
            yield from self.lead_train()

    def automate(self):
        yield inputs.Executed("ANP")
        yield from self.wait()


_KINDS = {
    "wait": 1,
    "set_route": 3,
    "go_on": 2,
    "at_random": 5,
    "run_vehicle": 3,
    "meddle": 3,
    "bring_train": 2,
    "lead_train": 3,
    "shunt_train": 1,
    "automate": 1,
}
_MOVE = st.tuples(st.sampled_from(list(Counter(_KINDS).elements())), st.integers(0, 255))


def moves(most):
    """Left to itself, Hypothesis draws lists of about five."""
    return st.integers(1, most).flatmap(lambda least: st.lists(_MOVE, min_size=least, max_size=most))


def happenings(trial):
    """What can be seen to be going on."""
    shift, layout = trial.shift, trial.station.layout
    shown = [shift.aspect(each.start) for each in trial.station.routes]
    trains = shift.world.trains.values()
    line_sections = {section for approach in layout.approaches.values() for section in approach.sections}
    seen = {
        "a train signal clears": any(each.is_train_proceed for each in shown),
        "a shunt signal clears": Aspect.MS2 in shown,
        "two routes are set": len(shift.interlocking.state.routes) > 1,
        "a point is thrown": bool(shift.interlocking.state.moving),
        "a train enters the station": any(
            step.section not in line_sections for train in trains for step in train.steps
        ),
        "a train leaves": any(run.left_by for run in shift.world.runs.values()),
        "something fails": any(shift.world.faults.values()),
    }
    return {words for words, holds in seen.items() if holds}
