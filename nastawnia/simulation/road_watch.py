"""Tells each crossing which trains are between its sensors, and catches one that finds the road open."""

from collections.abc import Iterator

from nastawnia.interlocking.crossings import located
from nastawnia.interlocking.layout.elements import Derailer, Facing, Position, SignalKind
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.layout.roads import sensor_distance
from nastawnia.language import Message
from nastawnia.simulation import crossings, driver
from nastawnia.simulation.motion import from_kmh
from nastawnia.simulation.world import Train, World

_FURTHEST_SENSOR = 6_000
_A_LITTLE = 1e-6


def _roads(world: World, train: Train) -> Iterator[tuple[Crossing, Step, float]]:
    """Under the train, and ahead up to the next signal of a station: that starts the warning itself."""
    layout = world.layout
    placed = list(zip(train.steps[:-1], train.starts, strict=False))
    begins, shunts = train.starts[-1], train.shunting or _is_stabled(world, train)
    for step in layout.walk(train.steps[-1], world.lie):
        placed.append((step, begins))
        begins += step.length
        signal = driver.signal_at(world, train, step)
        met = layout.reached(step)
        ends_here = (signal.kind is not SignalKind.BLOCK if signal else shunts and layout.faces(step)) or (
            isinstance(met, Derailer) and world.lie(met.name) is Position.PLUS
        )
        if ends_here or begins > train.starts[-1] + train.steps[-1].length + _FURTHEST_SENSOR:
            break
    for step, start in placed:
        for road in layout.roads.get(step.origin, ()):
            yield layout.get(road.crossing, Crossing), step, start + road.distance


def _is_stabled(world: World, train: Train) -> bool:
    """Whether it stands, and will not leave as a train: a shunt signal then holds it."""
    if train.stay is None or train.stay.visit is None:
        return False
    onward = train.service.calls[train.stay.visit + 1 :]
    return onward[0].shunt if onward else train.service.destination is None


def check_passage(world: World, train: Train, was: float) -> None:
    """The head has come from `was` to where it is."""
    for step, start in zip(train.steps, train.starts, strict=True):
        for road in world.layout.roads.get(step.origin, ()):
            if was < start + road.distance <= train.head:
                _check(world, train, road.crossing, step)


def _check(world: World, train: Train, name: str, step: Step) -> None:
    # Osp1 averts nothing if it came too late for the driver to slow.
    slow = train.speed <= from_kmh(driver.ON_SIGHT_KMH + 1)
    warned = slow and driver.crossing_speed(world, train, name, step) is not None
    unsignalled = train.caution is not None or train.overran is not None
    if not warned and not crossings.is_protected(world, name, needs_full_warning=unsignalled):
        what = Message(
            "train {number} has run over crossing {name} while the road was open",
            number=world.number(train),
            name=name,
        )
        rule = Message(
            "Close an attended crossing, or activate an automatic one, before a train may come to it."
        )
        world.report_incident(located(world.layout, name, what), rule, train)


def update(world: World, train: Train) -> list[float]:
    """Returns the places of the head at which this will next change."""
    number = train.service.number
    near: dict[str, tuple[str, Facing]] = {}
    places: list[float] = []
    ahead = set()
    for crossing, step, place in _roads(world, train):
        sensor = place - sensor_distance(crossing, world.layout.post_of(crossing.name))
        places += (sensor, place, place + train.length)
        if sensor - _A_LITTLE <= train.head < place + train.length:
            near.setdefault(crossing.name, (step.section, world.layout.heading(step)))
        if place > train.head:
            ahead.add(crossing.name)
    for name, reached in list(train.crossings.items()):
        if name not in near:
            del train.crossings[name]
            crossings.passed(world, name, number, crossed=reached)
    for name, way in near.items():
        train.crossings[name] = name not in ahead
        if world.crossings[name].trains.get(number) != way:
            world.crossings[name].trains[number] = way
            crossings.react(world, name)
    return places


def forget(world: World, train: Train) -> None:
    for name, reached in train.crossings.items():
        crossings.passed(world, name, train.service.number, crossed=reached)
    train.crossings = {}
