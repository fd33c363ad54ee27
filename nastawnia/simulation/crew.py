"""The points that a train's own crew works: key-locked ones, and those handed over for shunting."""

from math import inf

from nastawnia.interlocking.field import ShunterReport
from nastawnia.interlocking.layout.elements import Movable, Position
from nastawnia.interlocking.layout.ways import behind_key, keys_along
from nastawnia.simulation import driver, trackside
from nastawnia.simulation.world import Train, World

_AT_THE_POINT = 1.0
_TRIES_EVERY = 10
"""Seconds."""


def attend(world: World, train: Train, outlook: driver.Outlook) -> list[str]:
    """Returns the elements whose changes the crew must hear of."""
    wanted = keys_along(world.layout, driver.way_to_stop(world, train))
    on_lines = [name for name in wanted if _line_of(world, name)]
    if train.speed == 0:
        # A line siding's key is kept at the station, and goes with the train.
        for name in on_lines if not _is_out_on_line(world, train, on_lines) else ():
            _take_key(world, train, name)
    if point := _waits_at(train, outlook):
        _throw(world, train, point, outlook.hand_points[point])
    for name in list(train.keys):
        _put_back(world, train, name, {*outlook.hand_points, *wanted})
    return [*wanted, *(each for name in train.keys for each in world.layout.together(name))]


def seconds_to_next_try(world: World, train: Train, outlook: driver.Outlook) -> float:
    """Nothing on the ground tells the crew that the interlocking has stopped refusing a point."""
    point = _waits_at(train, outlook)
    if point is None or world.layout.get(point, Movable).key or trackside.cannot_start(world, point):
        return inf
    return _TRIES_EVERY


def _waits_at(train: Train, outlook: driver.Outlook) -> str | None:
    return outlook.hand_stop if train.speed == 0 and outlook.stop_distance < _AT_THE_POINT else None


def _line_of(world: World, name: str) -> str | None:
    layout = world.layout
    lines = ((line, each) for each in layout.together(name) for line in layout.lines_near.get(each, ()))
    return next((line for line, each in lines if each in layout.approaches[line].sidings), None)


def _is_out_on_line(world: World, train: Train, sidings: list[str]) -> bool:
    """Anywhere beyond the station: on the line or in its siding."""
    layout = world.layout
    outside: set[str] = set()
    for line in filter(None, (_line_of(world, name) for name in sidings)):
        outside.update(
            layout.approaches[line].whole,
            *(behind_key(layout, each) for each in layout.approaches[line].sidings),
        )
    return any(step.section in outside for step in train.steps)


def _has_key(world: World, train: Train, name: str) -> bool:
    return any(each in train.keys for each in world.layout.together(name))


def _take_key(world: World, train: Train, name: str) -> None:
    lock = world.key_lock(name)
    if lock.released and not lock.taken:
        trackside.move_key(world, name, taken=True)
        train.keys.append(name)


def _throw(world: World, train: Train, name: str, position: Position) -> None:
    if world.is_moving(name):
        return
    if not world.layout.get(name, Movable).key:
        # Each try at blades that have jammed would raise another alarm.
        if world.lie(name) or not trackside.would_jam(world, name, position):
            world.reports.append(ShunterReport(name, position))
        return
    if not _line_of(world, name):
        _take_key(world, train, name)
    if _has_key(world, train, name):
        for each in world.layout.together(name):
            trackside.throw_by_hand(world, each, position, trackside.HAND_THROW)


def _put_back(world: World, train: Train, name: str, needed: set[str]) -> None:
    group = world.layout.together(name)
    if any(each in needed or world.train_across(each) for each in group):
        return
    for each in group:
        if world.lie(each) is Position.MINUS:
            trackside.throw_by_hand(world, each, Position.PLUS, trackside.HAND_THROW)
    if all(world.lie(each) is Position.PLUS for each in group) and not _is_out_on_line(world, train, [name]):
        train.keys.remove(name)
        trackside.move_key(world, name, taken=False)
