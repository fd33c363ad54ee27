"""Drives trains over the points as they lie. A train is woken only when something about its run changes."""

from math import ceil, inf

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import TrainReport
from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.layout.ways import standing_step
from nastawnia.interlocking.statuses import Aspect
from nastawnia.language import Message
from nastawnia.simulation import (
    calls,
    crew,
    crossings,
    driver,
    formation,
    motion,
    road_watch,
    wheels,
)
from nastawnia.simulation.world import Seen, Stay, Train, Work, World

_AT_THE_PLACE = 1.0
_WATCH_INTERVAL = 0.25
"""Seconds between looks at another train on the way ahead."""
WAITS_AT_BLOCK_SIGNAL = 120_000


def start(world: World, number: str, *, runaway: bool = False) -> None:
    """It sets off from the neighbour."""
    run = world.runs[number]
    run.started = world.now
    assert run.service.origin is not None
    line = world.layout.get(run.service.origin, Line)
    train = world.trains[number] = Train(run.service, [], [], world.now, run.service.length)
    if runaway:
        train.runaway, train.speed = True, motion.from_kmh(run.service.speed)
    world.sight(Seen.SET_OFF, line.name, train)
    world.reports.append(TrainReport(line.name, number))
    words = Message("train {number} has left {neighbour}", number=number, neighbour=line.neighbour)
    world.record(EventKind.TRAIN, number, words)
    wheels.enter(world, train, world.layout.leave(line.name, "end"), 0)
    wake(world, number)


def stand(world: World, number: str) -> None:
    """It is in the station when the shift begins."""
    run = world.runs[number]
    run.started, service = world.now, run.service
    step = standing_step(world.layout, service.calls[0].section or "", service.facing)
    head = max(driver.calling_place(step, service.length), service.length)
    train = world.trains[number] = Train(service, [], [], world.now, service.length, head)
    wheels.enter(world, train, step, 0)
    formation.report(world, train)
    calls.arrive(world, train)
    wake(world, number)


def wake(world: World, number: str) -> None:
    train = world.trains[number]
    if train.wrecked:
        return
    was = train.head
    distance, train.speed = motion.after(train.speed, train.acceleration, (world.now - train.since) / 1000)
    train.head, train.since = train.head + distance, world.now
    wheels.move_head(world, train)
    if world.crossings:
        road_watch.check_passage(world, train, was)
    wheels.move_tail(world, train)
    if not train.steps:
        formation.remove(world, train)
    elif not train.wrecked:
        _plan(world, train)


def commit_to_substitute(world: World, signal: str) -> None:
    """Sz goes out by itself. A driver who is too near to stop has accepted it, and has passed no Stop."""
    for train in (world.trains[key] for key in world.watchers.get(signal, ())):
        moved, speed = motion.after(train.speed, train.acceleration, (world.now - train.since) / 1000)
        room = (
            speed**2 / (2 * train.service.braking * motion.EMERGENCY_FACTOR)
            - train.starts[-1]
            + train.head
            + moved
        )
        for step in world.layout.walk(train.steps[-1], world.lie):
            if (room := room - step.length) < 0:
                break
            if step.target.element == signal and world.layout.faces(step):
                train.passes[signal] = driver.SUBSTITUTE_KMH


def _plan(world: World, train: Train) -> None:
    train.limits = [(until, speed) for until, speed in train.limits if until > train.head]
    _resume_after_overrun(world, train)
    was_standing = train.is_standing
    seconds = calls.attend(world, train, train.stay) if train.stay else None
    places = road_watch.update(world, train) if world.crossings else []
    outlook = driver.look_ahead(world, train)
    if outlook.obstacle and outlook.gap <= 0 and train.speed > 0:
        wheels.collide(world, train, outlook.obstacle)
        return
    heard = crew.attend(world, train, outlook) if world.key_locks or world.handed_over else []
    wheels.watch(world, train, [*outlook.watching, *heard, *filter(None, [train.overran])])
    if seconds is None and train.speed == 0 and _arrives(world, train, outlook):
        train.acceleration = 0
        world.start_timer(Work.TRAIN, train.service.number)
        return
    if seconds is None:
        seconds = _drive(world, train, outlook)
    seconds = min(seconds, _wait_at_signal(world, train, outlook, seconds))
    seconds = min(seconds, crew.seconds_to_next_try(world, train, outlook))
    if train.is_standing is not was_standing:
        world.sight(Seen.CHANGE, train=train)
        for step in train.steps:
            world.alert_drivers(step.track, other_than=train)
    if not train.is_standing:
        seconds = min(seconds, _seconds_to_next_place(train, places))
    if outlook.obstacle and train.stay is None and not (train.is_standing and outlook.obstacle.is_standing):
        seconds = min(seconds, _WATCH_INTERVAL)
    elif outlook.obstacle and train.stay and train.stay.ready and not outlook.obstacle.is_standing:
        seconds = min(seconds, 1)
    if seconds < inf:
        world.start_timer(Work.TRAIN, train.service.number, max(1, ceil(seconds * 1000)))


def _resume_after_overrun(world: World, train: Train) -> None:
    if train.overran and train.speed == 0:
        aspect = driver.aspect_for(world, train, train.overran)
        if train.passes.pop(train.overran, None) or aspect is (Aspect.MS2 if train.shunting else Aspect.SZ):
            world.sight(Seen.PASSED_SIGNAL, train.overran, train)
            train.overran, train.caution = None, driver.speed_allowed_by(Aspect.SZ)


def _arrives(world: World, train: Train, outlook: driver.Outlook) -> bool:
    """Whether the standing train is where its next stop, or its next coupling, is."""
    touches = outlook.couples and outlook.gap < _AT_THE_PLACE
    if not touches and outlook.calling_distance >= _AT_THE_PLACE:
        return False
    if train.stay:
        calls.move_off(world, train, train.stay)
    call = driver.next_stop(world, train)
    timetabled = not touches or (
        call is not None and outlook.obstacle is not None and call.couple == world.number(outlook.obstacle)
    )
    if touches and outlook.obstacle:
        formation.couple(world, train, outlook.obstacle)
    if timetabled:
        calls.arrive(world, train, coupled=touches)
    else:
        train.stay = Stay(None, [], world.now, parked=True)
    return True


def _drive(world: World, train: Train, outlook: driver.Outlook) -> float:
    """For how many seconds the new acceleration holds."""
    service = train.service
    if train.runaway:
        return inf
    if train.must_stand:
        outlook.targets.append(motion.Target(0, 0))
    # A train stays at its platform until its signal clears.
    waits = outlook.stop_signal and outlook.signals_seen == 1 and not train.shunting and not outlook.couples
    at_platform = train.steps[-1].track in world.layout.platform_tracks and outlook.calling_distance == inf
    if (
        train.stay
        and train.stay.visit is not None
        and waits
        and at_platform
        and not _is_block_signal(world, outlook.stop_signal)
    ):
        train.acceleration = 0
        return inf
    ceiling = driver.ceiling(world, train)
    train.acceleration, seconds = motion.drive(
        train.speed, ceiling, outlook.targets, service.acceleration, service.braking
    )
    if train.stay and train.acceleration > 0:
        calls.move_off(world, train, train.stay)
    return seconds


def _is_block_signal(world: World, name: str | None) -> bool:
    lines = world.layout.lines_near.get(name or "", ())
    automatic = (line for line in lines if world.layout.get(line, Line).block.is_automatic)
    return any(each.name == name for line in automatic for each in world.layout.approaches[line].signals)


def _wait_at_signal(world: World, train: Train, outlook: driver.Outlook, seconds: float) -> float:
    """At an automatic block signal the driver goes on, on sight, after a wait; but not behind a train."""
    held = (
        train.is_standing
        and seconds == inf
        and not train.must_stand
        and not (train.stay and train.stay.parked)
    )
    signal = outlook.stop_signal if held else None
    if signal != train.held_at:
        train.held_at, train.held_since = signal, world.now
        world.sight(Seen.CHANGE, train=train)
        for name in train.crossings:
            crossings.react(world, name)
    if signal is None or outlook.stop_distance >= _AT_THE_PLACE or not _is_block_signal(world, signal):
        return inf
    if train.shunting:
        # No wait lets a shunting movement pass it.
        return inf
    ahead = next(
        each.ahead.sections
        for line in world.layout.lines_near[signal]
        for each in world.layout.approaches[line].signals
        if each.name == signal
    )
    if any(world.detectors[section].has_vehicle for section in ahead):
        train.held_since = world.now
    left = train.held_since + WAITS_AT_BLOCK_SIGNAL - world.now
    if left <= 0:
        train.may_pass = signal
    return max(left, 0) / 1000


def _seconds_to_next_place(train: Train, others: list[float]) -> float:
    """Until the head or the tail changes track, a speed limit ends, or a crossing's sensor is reached."""
    places = (
        train.starts[-1] + train.steps[-1].length,
        train.starts[0] + train.steps[0].length + train.length,
        *(until for until, _ in train.limits),
        *others,
    )
    distance = min((place - train.head for place in places if place > train.head), default=0)
    return motion.seconds_to_cover(distance, train.speed, train.acceleration)
