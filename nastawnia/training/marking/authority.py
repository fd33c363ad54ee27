"""Judges each authority to move as it is given. Sz and orders prove nothing, so their whole way is judged."""

from collections.abc import Iterator

from nastawnia.interlocking import crossings as crossing_logic
from nastawnia.interlocking import signals
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Buffer, Derailer, Direction, Position, Signal, SignalKind
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes import setting
from nastawnia.interlocking.routes.model import Role, Route, RouteKind
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.interlocking.statuses import Aspect, Key, Occupancy
from nastawnia.simulation import driver
from nastawnia.simulation.cloning import clone
from nastawnia.simulation.world import Fault, Train
from nastawnia.training import sightlines, working
from nastawnia.training.duty import Duty
from nastawnia.training.marking import dispatching
from nastawnia.training.office import Authority, Lit, Order, Shunting, Side
from nastawnia.training.paper import orders
from nastawnia.training.rulebook.terms import Rule
from nastawnia.training.words import MINUTE

_TOLD_LATELY = 10 * MINUTE


def see_aspect(duty: Duty, signal: str) -> None:
    office, world, element = duty.office, duty.world, duty.layout.elements[signal]
    aspect = duty.state.signals[signal].ordered
    is_sz = aspect is Aspect.SZ
    if not isinstance(element, Signal) or (element.kind is SignalKind.BLOCK and not is_sz):
        return
    if not is_sz and not (aspect.is_train_proceed and duty.state.signals[signal].shown.is_train_proceed):
        office.lit.pop(signal, None)
        office.authorities = [
            each for each in office.authorities if each.signal != signal or each.passed or each.by_order
        ]
        return
    if signal in office.lit and office.lit[signal].is_substitute is is_sz:
        return
    office.lit[signal] = Lit(duty.now, is_sz)
    coming = sightlines.approaching(world, signal)
    train = next(
        (each for each in world.trains.values() if each.overran == signal), coming[0] if coming else None
    )
    if is_sz:
        _judge_unsignalled(duty, signal, train, by_order=False)
        _owe_a_word(duty, train)
        return
    way = sightlines.way_beyond(world, signal)
    _judge_suspect_points(duty, way)
    dispatching.judge_dangers(duty, way, None)
    if (line := at_boundary(duty.layout, way[-1])) in duty.lines and line:
        dispatching.judge_line(duty, line, None, signalled=True)


def _owe_a_word(duty: Duty, train: Train | None) -> None:
    number = duty.world.number(train) if train else ""
    is_told = duty.now - duty.office.told_of_sz.get(number, -_TOLD_LATELY) < _TOLD_LATELY
    if train and duty.office.calls_by_hand and not is_told and number not in duty.office.silent:
        duty.owe(Rule.DRIVER_UNTOLD, MINUTE, train=number)


def judge_order(duty: Duty, order: Order, train: Train) -> None:
    if line := order.values.get("shunt"):
        _judge_shunting(duty, line, order)
    for signal in [] if order.waiting or train.shunting else orders.signals_of(order):
        _judge_unsignalled(duty, signal, train, by_order=True)


def _judge_shunting(duty: Duty, line: str, order: Order) -> None:
    """R1-15.4. Behind the normal direction of a one-way track, no permission is needed (R1-15.b)."""
    if line not in duty.lines:
        return
    state = duty.lines[line]
    if "return" not in order.values:
        duty.find(Rule.SHUNT_NO_RETURN, line)
    if state.shunting and state.shunting.granted and state.shunting.by is Side.US:
        state.shunting.train = order.key
    elif duty.geography.normal(line) is not Direction.OUT or state.two_way:
        duty.find(Rule.SHUNT_UNPERMITTED, line)
        state.shunting = state.shunting or Shunting(Side.US, duty.now, 0, train=order.key)


def _judge_unsignalled(duty: Duty, signal: str, train: Train | None, *, by_order: bool) -> None:
    way = sightlines.way_beyond(duty.world, signal)
    route = _route_along(duty, signal, way)
    ahead = [step for step in way if not (train and train.overran == signal and step in train.steps[:-1])]
    points = [step.target.element for step in ahead if step.target.element in duty.state.points]
    points = [name for name in points if is_secured(duty, name)]
    for rule, place in (*_points(duty, ahead), *_flank(duty, route), *_conflicts(duty, signal, way, train)):
        duty.find(rule, place)
    _judge_suspect_points(duty, ahead)
    _judge_track(duty, signal, ahead, train)
    _judge_roads(duty, ahead, train)
    dispatching.judge_dangers(duty, way, train)
    line = at_boundary(duty.layout, way[-1])
    if line in duty.lines and line and duty.layout.get(signal, Signal).kind is not SignalKind.BLOCK:
        dispatching.judge_line(duty, line, train, signalled=False)
        dispatching.judge_block(duty, line)
    elif line:
        _judge_track(
            duty,
            signal,
            [
                each
                for each in duty.layout.approaches[line].steps
                if each.section in duty.layout.approaches[line].departure.sections
            ],
            train,
        )
    if route and not (train and train.overran) and _could_clear(duty, route):
        duty.find(Rule.SZ_NEEDLESS, signal)
    duty.office.authorities.append(Authority(signal, points, train.service.number if train else "", by_order))


def _route_along(duty: Duty, signal: str, way: list[Step]) -> Route | None:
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


def _points(duty: Duty, way: list[Step]) -> Iterator[tuple[Rule, str]]:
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


def _judge_suspect_points(duty: Duty, way: list[Step]) -> None:
    for name in (step.target.element for step in way if step.target.element in duty.state.points):
        trouble, point = duty.office.troubles.get(name), duty.state.points[name]
        is_blind = duty.world.has_fault(name, Fault.NO_DETECTION) or point.trailed
        if (is_blind or (trouble and trouble.trailed)) and not duty.world.blades[name].clamped:
            duty.find(Rule.POINT_UNSECURED, name)


def _flank(duty: Duty, route: Route | None) -> Iterator[tuple[Rule, str]]:
    for name, position in route.flank.items() if route else ():
        if not (duty.world.lie(name) is position if position else duty.world.ordered_aspects[name].is_stop):
            yield Rule.FLANK_OPEN, name
        elif position is not None and not is_secured(duty, name):
            yield Rule.FLANK_UNLOCKED, name


def _conflicts(duty: Duty, signal: str, way: list[Step], train: Train | None) -> Iterator[tuple[Rule, str]]:
    sections = {step.section for step in way}
    for section in dict.fromkeys(step.section for step in way):
        for set_route, claim in duty.box.holders(section, Role.PATH, Role.OVERLAP):
            route = duty.box.route_of(set_route)
            if signal not in ((route.start,) if claim.role is Role.PATH else (route.start, route.end)):
                yield Rule.PATH_CONFLICT, route.id
    for other in duty.office.authorities:
        is_own = other.signal == signal or (train is not None and other.train == train.service.number)
        if (
            not is_own
            and not other.passed
            and any(step.section in sections for step in sightlines.way_beyond(duty.world, other.signal))
        ):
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


def _judge_track(duty: Duty, signal: str, way: list[Step], train: Train | None) -> None:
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


def _judge_roads(duty: Duty, way: list[Step], train: Train | None) -> None:
    for step in way:
        for road in duty.layout.roads.get(step.origin, ()):
            slowed_to = driver.crossing_speed(duty.world, train, road.crossing, step) if train else None
            is_slow = (slowed_to or driver.ON_SIGHT_KMH + 1) <= driver.ON_SIGHT_KMH or _is_cautioned(
                train, step.section
            )
            if not is_slow and any(crossing_logic.unprotected_road(duty.box, road.crossing, step.section)):
                duty.find(Rule.ROAD_OPEN, road.crossing)


def _could_clear(duty: Duty, route: Route) -> bool:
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


def see_passing(duty: Duty, signal: str, train: Train) -> None:
    if not train.shunting:
        _judge_suspect_points(duty, sightlines.way_beyond(duty.world, signal))
    own = [each for each in duty.office.authorities if each.signal == signal and not each.passed]
    for each in own:
        each.passed, each.train = True, train.service.number
    # The train whose head put the signal back is not to blame.
    trouble, had_route = duty.office.troubles.get(signal), signal in duty.office.lit
    if trouble and duty.state.signals[signal].stays_clear and not (own or had_route or train.must_stand):
        duty.find(Rule.STUCK_SIGNAL_PASSED, signal, duty.world.number(train))


def watch(duty: Duty) -> None:
    """The points of Sz or an order stay locked until the tail has passed them."""
    for each in list(duty.office.authorities):
        train = duty.world.trains.get(each.train)
        if each.passed:
            steps = (
                [*train.steps, *(ahead.step for ahead in sightlines.ahead(duty.world, train))]
                if train
                else []
            )
            each.points = [name for name in each.points if any(step.target.element == name for step in steps)]
        for name in [name for name in each.points if not is_secured(duty, name)]:
            each.points.remove(name)
            duty.find(Rule.UNLOCKED_EARLY, name)
        if (each.passed and not each.points) or (each.by_order and train is None):
            duty.office.authorities.remove(each)
