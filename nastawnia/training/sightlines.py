"""Ways and trains as they really lie, for the marking."""

from collections.abc import Iterator
from typing import NamedTuple

from nastawnia.interlocking.layout.elements import Signal
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.simulation import driver, motion
from nastawnia.simulation.world import Train, World


class Ahead(NamedTuple):
    step: Step
    distance: float
    """From the train's head to the end of the step."""


def way_beyond(world: World, signal: str) -> list[Step]:
    """To the next train signal or the line. It ends early at a facing point that lies open."""
    layout, way = world.layout, []
    for step in layout.walk(layout.beyond(layout.get(signal, Signal)), world.lie):
        way.append(step)
        if at_boundary(layout, step) or layout.train_signal_at(step):
            break
    return way


def line_beyond(world: World, signal: str) -> str | None:
    return at_boundary(world.layout, way_beyond(world, signal)[-1])


def speed_of(world: World, train: Train) -> float:
    return motion.after(train.speed, train.acceleration, (world.now - train.since) / 1000)[1]


def ahead(world: World, train: Train) -> Iterator[Ahead]:
    distance = train.starts[-1] - train.head_at(world.now)
    for step in world.layout.walk(train.steps[-1], world.lie):
        distance += step.length
        yield Ahead(step, distance)


def bound_for(world: World, train: Train) -> Iterator[Ahead]:
    """As far as the first signal at Stop that it can still stop at."""
    stopping = speed_of(world, train) ** 2 / (2 * train.service.braking * motion.EMERGENCY_FACTOR)
    for each in ahead(world, train):
        yield each
        signal = driver.signal_at(world, train, each.step)
        if signal and driver.speed_at(world, train, signal) == 0 and each.distance >= stopping:
            return


def approaching(world: World, signal: str) -> tuple[Train, float] | None:
    """The train that comes to a signal next, and how far off it is."""
    found = []
    for train in world.trains.values():
        reaching = (each for each in ahead(world, train) if world.layout.faces(each.step))
        distance = next((each.distance for each in reaching if each.step.target.element == signal), None)
        if distance is not None and not train.wrecked:
            found.append((train, distance))
    return min(found, key=lambda each: each[1], default=None)


def trains_on(world: World, sections: tuple[str, ...]) -> list[Train]:
    return [train for train in world.trains.values() if any(step.section in sections for step in train.steps)]
