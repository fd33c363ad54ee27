"""What is wrong with the way of Sz or an order, as it really lies."""

from collections.abc import Iterator

from nastawnia.interlocking import crossings as crossing_logic
from nastawnia.interlocking import signals
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Buffer, Derailer, Position
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes import setting
from nastawnia.interlocking.routes.model import Role, Route, RouteKind
from nastawnia.interlocking.statuses import Key, Occupancy
from nastawnia.simulation import driver
from nastawnia.simulation.cloning import clone
from nastawnia.simulation.world import Fault, Train
from nastawnia.training import sightlines, working
from nastawnia.training.duty import Duty
from nastawnia.training.marking import dispatching
from nastawnia.training.rulebook.terms import Rule


def route_along(duty: Duty, signal: str, way: list[Step]) -> Route | None:
    routes = duty.shift.station.routes.starting_at(signal)
    return next((each for each in routes if each.kind is RouteKind.TRAIN and list(each.steps) == way), None)


def is_secured(duty: Duty, name: str) -> bool:
    """WKD A-5 §24.2. A route holds a point only once it is locked."""
    point = duty.state.points[name]
    return (
        any(duty.state.points[each].stopped for each in duty.layout.together(name))
        or point.key is Key.LOCKED
        or duty.world.blades[name].clamped
        or not duty.box.post(name).switches.voltage
        or any(set_route.locked for set_route, _claim in duty.box.holders(name))
    )


def point_mistakes(duty: Duty, way: list[Step]) -> Iterator[tuple[Rule, str]]:
    for step in way:
        name, end = step.target
        if name not in duty.state.points:
            continue
        lie = duty.world.lie(name)
        if lie is None or (
            lie is Position.PLUS
            if isinstance(duty.layout.reached(step), Derailer)
            else end not in ("tip", lie)
        ):
            yield Rule.POINTS_WRONG, name
        elif not is_secured(duty, name):
            yield Rule.POINTS_UNLOCKED, name


def judge_suspect_points(duty: Duty, way: list[Step]) -> None:
    for name in (step.target.element for step in way if step.target.element in duty.state.points):
        trouble, point = duty.office.troubles.get(name), duty.state.points[name]
        is_blind = duty.world.has_fault(name, Fault.NO_DETECTION) or point.trailed
        if (is_blind or (trouble and trouble.trailed)) and not duty.world.blades[name].clamped:
            duty.find(Rule.POINT_UNSECURED, name)


def flank_mistakes(duty: Duty, route: Route | None) -> Iterator[tuple[Rule, str]]:
    for name, position in route.flank.items() if route else ():
        if not (duty.world.lie(name) is position if position else duty.world.ordered_aspects[name].is_stop):
            yield Rule.FLANK_OPEN, name
        elif position is not None and not is_secured(duty, name):
            yield Rule.FLANK_UNLOCKED, name


def conflicts(duty: Duty, signal: str, way: list[Step], train: Train | None) -> Iterator[tuple[Rule, str]]:
    sections = {step.section for step in way}
    for section in dict.fromkeys(step.section for step in way):
        for set_route, claim in duty.box.holders(section, Role.PATH, Role.OVERLAP):
            route = duty.box.route_of(set_route)
            if signal not in ((route.start,) if claim.role is Role.PATH else (route.start, route.end)):
                yield Rule.PATH_CONFLICT, route.id
    for other in duty.office.authorities:
        is_own = other.signal == signal or (train is not None and other.train == train.service.number)
        if not is_own and not sections.isdisjoint(other.sections):
            yield Rule.PATH_CONFLICT, other.signal
    for each in duty.world.trains.values():
        if (
            each is not train
            and not each.is_standing
            and not sections.isdisjoint(
                ahead.step.section for ahead in sightlines.bound_for(duty.world, each)
            )
        ):
            is_behind = any(
                ahead.step.target.element == signal for ahead in sightlines.ahead(duty.world, each)
            )
            yield from [] if is_behind else [(Rule.PATH_CONFLICT, duty.world.number(each))]


def judge_track(duty: Duty, signal: str, way: list[Step], train: Train | None) -> None:
    world = duty.world
    for section in dict.fromkeys(step.section for step in way):
        others = [each for each in sightlines.trains_on(world, (section,)) if each is not train]
        is_own = train is not None and any(step.section == section for step in train.steps)
        if others and train and any(each.service.dangerous for each in (train, *others)):
            duty.find(Rule.DANGEROUS_ONTO_OCCUPIED, section, world.number(train))
        elif others or world.detectors[section].loose_vehicle:
            is_station_track = duty.layout.is_plain(section) and section not in duty.geography.line_of
            if not (
                is_station_track
                and _is_cautioned(train, section)
                and all(each.is_standing for each in others)
            ):
                duty.find(Rule.PATH_OCCUPIED, section)
        elif duty.state.sections[section].closed and section not in duty.geography.line_of:
            duty.find(Rule.ONTO_CLOSED, section)
        elif (
            world.detectors[section].reported not in (Occupancy.CLEAR, Occupancy.RESET)
            and not is_own
            and not dispatching.is_checked(duty, section)
        ):
            duty.find(Rule.PATH_UNCHECKED, section)
    end = duty.layout.reached(way[-1]) if way else None
    if isinstance(end, Buffer) and not end.train_end and not _is_cautioned(train, way[-1].section):
        duty.find(Rule.SIDE_TRACK, end.name)


def _is_cautioned(train: Train | None, name: str) -> bool:
    """An order is given only to a train that stands, so it has been stopped outside too."""
    return train is not None and train.cautions.get(name, driver.ON_SIGHT_KMH + 1) <= driver.ON_SIGHT_KMH


def judge_roads(duty: Duty, way: list[Step], train: Train | None) -> None:
    for step in way:
        for road in duty.layout.roads.get(step.origin, ()):
            slowed_to = driver.crossing_speed(duty.world, train, road.crossing, step) if train else None
            is_slow = (slowed_to or driver.ON_SIGHT_KMH + 1) <= driver.ON_SIGHT_KMH or _is_cautioned(
                train, step.section
            )
            if not is_slow and any(crossing_logic.unprotected_road(duty.box, road.crossing, step.section)):
                duty.find(Rule.ROAD_OPEN, road.crossing)


def could_clear(duty: Duty, route: Route) -> bool:
    """Asks a copy of the interlocking for the route."""
    world, names = duty.world, [claim.name for claim in (*route.claims, *route.overlaps[0].claims)]
    is_barred = (
        any(world.faults.get(name) or name in duty.office.troubles or name in world.boards for name in names)
        or any(world.blades[name].clamped for name in route.points)
        or (route.line in duty.lines and working.by_word(duty, route.line or ""))
    )
    if is_barred:
        return False
    box = Box(duty.shift.station, duty.now, clone(duty.state))
    signals.end_substitute(box, route.start)
    return not setting.obstacles(box, route)
