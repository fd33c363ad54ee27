"""Judges each authority to move as it is given. Sz and orders prove nothing, so their whole way is judged."""

from nastawnia.interlocking.layout.elements import Direction, Signal, SignalKind
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.locks import held_claims
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.interlocking.statuses import Aspect
from nastawnia.simulation.world import Train
from nastawnia.training import movements, sightlines, working
from nastawnia.training.duty import Duty
from nastawnia.training.marking import dispatching, ways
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
    if not is_sz and not aspect.is_stop:
        _judge_route(duty, signal)
    if not is_sz and not (aspect.is_train_proceed and duty.state.signals[signal].shown.is_train_proceed):
        office.lit.pop(signal, None)
        office.authorities = [
            each for each in office.authorities if each.signal != signal or each.passed or each.by_order
        ]
        return
    if signal in office.lit and office.lit[signal].is_substitute is is_sz:
        return
    office.lit[signal] = Lit(duty.now, is_sz)
    if is_sz:
        coming = sightlines.approaching(world, signal)
        train = next(
            (each for each in world.trains.values() if each.overran == signal), coming[0] if coming else None
        )
        _judge_unsignalled(duty, signal, train, by_order=False)
        _owe_a_word(duty, train)
        return
    way = sightlines.way_beyond(world, signal)
    ways.judge_suspect_points(duty, way)
    dispatching.judge_dangers(duty, way, None)
    if (line := at_boundary(duty.layout, way[-1])) in duty.lines and line:
        dispatching.judge_line(duty, line, None, signalled=True)


def _judge_route(duty: Duty, signal: str) -> None:
    """The interlocking knows nothing of an order, nor of an Sz that has gone out behind its train."""
    for set_route, _claim in duty.box.holders(signal, Role.START):
        held = {
            each.name for each in held_claims(duty.box, set_route) if each.role in (Role.PATH, Role.OVERLAP)
        }
        for other in duty.office.authorities:
            if (
                other.signal != signal
                and not held.isdisjoint(other.sections)
                and not _leads_to(duty, signal, other)
            ):
                duty.find(Rule.PATH_CONFLICT, set_route.route)


def _leads_to(duty: Duty, signal: str, other: Authority) -> bool:
    """Its overlap may lie on the way that the same train takes next."""
    return sightlines.way_beyond(duty.world, signal)[-1].target.element == other.signal


def _owe_a_word(duty: Duty, train: Train | None) -> None:
    number = duty.world.number(train) if train else ""
    is_told = duty.now - duty.office.told_of_sz.get(number, -_TOLD_LATELY) < _TOLD_LATELY
    if train and duty.office.calls_by_hand and not is_told and number not in duty.office.silent:
        duty.owe(Rule.DRIVER_UNTOLD, MINUTE, train=number)


def judge_order(duty: Duty, order: Order, train: Train) -> None:
    if line := order.values.get("shunt"):
        _judge_shunting(duty, line, order)
    if duty.has_telephone(line := order.values.get("void", "")) and not working.by_word(duty, line):
        duty.find(Rule.AUTOMATIC_BLOCK, line)
    # A train does not become a shunting movement by being called one.
    is_train = not train.shunting or any(movements.is_on(duty, line, train) for line in duty.lines)
    for signal in orders.signals_of(order) if is_train and not order.waiting else ():
        _judge_unsignalled(duty, signal, train, by_order=True)


def _judge_shunting(duty: Duty, line: str, order: Order) -> None:
    """R1-15.4. Behind the normal direction of a one-way track, no permission is needed (R1-15.b)."""
    if not duty.has_telephone(line):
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
    route = ways.route_along(duty, signal, way)
    ahead = [step for step in way if not (train and train.overran == signal and step in train.steps[:-1])]
    points = [step.target.element for step in ahead if step.target.element in duty.state.points]
    points = [name for name in points if ways.is_secured(duty, name)]
    for rule, place in (
        *ways.point_mistakes(duty, ahead),
        *ways.flank_mistakes(duty, route),
        *ways.conflicts(duty, signal, way, train),
    ):
        duty.find(rule, place)
    ways.judge_suspect_points(duty, ahead)
    ways.judge_track(duty, signal, ahead, train)
    ways.judge_roads(duty, ahead, train)
    dispatching.judge_dangers(duty, way, train)
    line = at_boundary(duty.layout, way[-1])
    if line and duty.has_telephone(line) and duty.layout.get(signal, Signal).kind is not SignalKind.BLOCK:
        dispatching.judge_line(duty, line, train, signalled=False)
        dispatching.judge_block(duty, line)
    elif line:
        ways.judge_track(
            duty,
            signal,
            [
                each
                for each in duty.layout.approaches[line].steps
                if each.section in duty.layout.approaches[line].departure.sections
            ],
            train,
        )
    if route and not (train and train.overran) and ways.could_clear(duty, route):
        duty.find(Rule.SZ_NEEDLESS, signal)
    key, sections = train.service.number if train else "", list(dict.fromkeys(step.section for step in ahead))
    duty.office.authorities.append(Authority(signal, points, key, by_order, sections=sections))


def see_passing(duty: Duty, signal: str, train: Train) -> None:
    way = sightlines.way_beyond(duty.world, signal)
    own = [each for each in duty.office.authorities if each.signal == signal and not each.passed]
    for each in own:
        each.passed, each.train = True, train.service.number
    if not train.shunting:
        ways.judge_suspect_points(duty, way)
    elif not own and duty.state.signals[signal].shown.is_stop and not train.must_stand:
        _judge_shunting_past(duty, signal, way, train)
    # The train whose head put the signal back is not to blame.
    trouble, had_route = duty.office.troubles.get(signal), signal in duty.office.lit
    if trouble and duty.state.signals[signal].stays_clear and not (own or had_route or train.must_stand):
        duty.find(Rule.STUCK_SIGNAL_PASSED, signal, duty.world.number(train))


def _judge_shunting_past(duty: Duty, signal: str, way: list[Step], train: Train) -> None:
    """On an order, up to its next signal. Shunting needs its points set, but not locked (R1-14.a)."""
    end = next((index for index, step in enumerate(way) if duty.layout.faces(step)), len(way))
    for rule, place in (
        *ways.point_mistakes(duty, way[: end + 1]),
        *ways.conflicts(duty, signal, way[: end + 1], train),
    ):
        if rule is not Rule.POINTS_UNLOCKED:
            duty.find(rule, place)


def watch(duty: Duty) -> None:
    """The points of Sz or an order stay locked until the tail has passed them."""
    for each in list(duty.office.authorities):
        train = duty.world.trains.get(each.train)
        if each.passed:
            under = train.steps if train else []
            ahead = [place.step for place in sightlines.ahead(duty.world, train)] if train else []
            each.points = [
                name for name in each.points if any(step.target.element == name for step in (*under, *ahead))
            ]
            unreached = {step.section for step in ahead} - {step.section for step in under}
            each.sections = [name for name in each.sections if name in unreached]
        for name in [name for name in each.points if not ways.is_secured(duty, name)]:
            each.points.remove(name)
            duty.find(Rule.UNLOCKED_EARLY, name)
        if (each.passed and not each.points and not each.sections) or (each.by_order and train is None):
            duty.office.authorities.remove(each)
