"""Seeded random operation: commands, faults, loose vehicles, real trains and work on the ground."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from random import Random

from nastawnia.interlocking.blocks.moves import MOVES
from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.routes.journeys import first_signal
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Service
from nastawnia.memo import station_memo
from nastawnia.simulation import inputs
from nastawnia.simulation.faults import fail_safe_faults_of
from nastawnia.simulation.ground import actions_of
from nastawnia.simulation.instructions import Instruction
from nastawnia.verification import working
from nastawnia.verification.trial import Step, Tally, Trial, Wait

STEPS_A_SHIFT = 500
"""Then a new one begins, before wrecks and faults have brought everything to a stand."""

_MENDS = "oStop oZmk ZDP ZDM ZCZ KSR NN Plus Ko oSZ oLok oZwKl ZPO Po Zwbl Otw ZałCz oANP"


class Repertoire:
    """All that can be done at a station."""

    def __init__(self, station: Station) -> None:
        layout = station.layout
        names = list(dict.fromkeys((STATION, *layout.names())))
        self.routes = list(station.routes)
        self.commands = [each for name in names for each in working.commands_to(layout, name)]
        self.mends = [each for each in self.commands if each.text.split()[-1] in _MENDS.split()]
        self.faults = [
            inputs.Fail(name, each) for name in names for each in fail_safe_faults_of(layout, name)
        ]
        outer = [line for line in layout.all(Line) if line.far is None]
        self.elsewhere: list[Step] = [
            inputs.Ground(name, each) for name in names for each in actions_of(layout, name)
        ]
        self.elsewhere += (inputs.FarEnd(line.name, code) for line in outer for code in MOVES[line.block])
        self.origins = [line.name for line in outer if first_signal(layout, line.name)]
        self.destinations = [line.name for line in outer]


repertoire = station_memo(4)(Repertoire)


class Operator:
    """Each of its moves gives a few steps."""

    def __init__(self, trial: Trial, chance: Random) -> None:
        self._trial, self._chance, self._can = trial, chance, repertoire(trial.station)
        self._runs: list[Iterator[Step]] = []
        self._moves: dict[Callable[[], list[Step]], int] = {
            self._set_route: 22,
            self._run_vehicle: 22,
            lambda: self._any(self._can.mends): 16,
            lambda: self._any(self._can.commands): 10,
            lambda: [Wait(chance.choice((500, 3_000, 10_000, 40_000, 100_000)))]: 16,
            lambda: self._any(self._can.elsewhere): 4,
            lambda: self._any(self._can.faults): 2,
            self._tidy: 5,
            lambda: [inputs.Vehicle(chance.choice(list(trial.station.layout.sections)), present=True)]: 1,
            self._work_train: 2,
        }

    def steps(self) -> Iterator[Step]:
        if self._chance.random() < 0.7:
            yield inputs.NeighboursAnswer()
        moves, weights = list(self._moves), list(self._moves.values())
        while True:
            yield from self._chance.choices(moves, weights)[0]()

    def _any(self, steps: Sequence[Step]) -> list[Step]:
        return [self._chance.choice(steps)] if steps else []

    def _set_route(self) -> list[Step]:
        if not self._can.routes:
            return []
        station, route = self._trial.station, self._chance.choice(self._can.routes)
        return [*working.preparation(station, route), working.command(station, route)]

    def _run_vehicle(self) -> list[Step]:
        """One move of one that runs through a route, so that others act at every stage of it."""
        trial = self._trial
        if not self._runs or self._chance.random() < 0.15:
            routes = (
                trial.station.routes[each.route] for each in trial.shift.interlocking.state.routes.values()
            )
            if lit := [each for each in routes if working.is_cleared(trial, each)]:
                route = self._chance.choice(lit)
                steps = [step for moves, _part in working.passage(route) for step in moves]
                self._runs.append(iter([*steps, *working.departure(route)]))
        for run in self._chance.sample(self._runs, min(len(self._runs), 1)):
            if step := next(run, None):
                return [step]
            self._runs.remove(run)
        return []

    def _tidy(self) -> list[Step]:
        world = self._trial.shift.world
        steps: list[Step] = [inputs.Repair(name) for name, faults in world.faults.items() if faults]
        if not self._runs:
            steps += (
                inputs.Vehicle(name, present=False)
                for name, each in world.detectors.items()
                if each.loose_vehicle
            )
        return self._any(steps)

    def _work_train(self) -> list[Step]:
        world, chance = self._trial.shift.world, self._chance
        number = str(len(world.runs) + 1)
        if world.trains and chance.random() < 0.6:
            train, instruction = chance.choice(list(world.trains.values())), chance.choice(list(Instruction))
            new = {Instruction.DIVIDE: (number, 50), Instruction.NUMBER: (f"N{world.now // 1000}"[:6], 0)}
            return [inputs.Radio(world.number(train), instruction, *new.get(instruction, ("", 0)))]
        if not self._can.origins:
            return []
        return [
            inputs.AddTrain(
                Service(number, chance.choice(self._can.origins), chance.choice(self._can.destinations))
            )
        ]


def operate(station: Station, seed: str, steps: int = STEPS_A_SHIFT) -> Tally:
    tally, trial = Tally(), Trial(station)
    for step in islice(Operator(trial, Random(seed)).steps(), steps):
        tally.counts["steps"] += 1
        tally.counts["accepted"] += trial.do(step)
        tally.counts["under authority"] += bool(trial.monitor.authorities)
        if not tally.judge(trial):
            break
    return tally
