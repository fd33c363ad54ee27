"""Works a route as a dispatcher would: asks for what it needs, sets it, and has a vehicle run through it."""

from collections.abc import Iterator

from nastawnia.interlocking.blocks.moves import MOVES, BlockCode
from nastawnia.interlocking.commands.parser import RouteCommand
from nastawnia.interlocking.commands.table import commands_for
from nastawnia.interlocking.layout.elements import BlockType, Direction, Line
from nastawnia.interlocking.layout.fittings import Crossing, Order
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.model import Role, Route, RouteKind
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Aspect
from nastawnia.interlocking.timers import milliseconds
from nastawnia.memo import station_memo
from nastawnia.simulation.faults import fail_safe_faults_of
from nastawnia.simulation.ground import actions_of
from nastawnia.simulation.inputs import Executed, Fail, FarEnd, Ground, Vehicle
from nastawnia.verification.trial import Step, Trial, Wait

_LONGEST_WARNING = 47
_SIGNALLER = 10


def at_far_end(station: Station, line: str, code: BlockCode) -> Step:
    far = station.layout.get(line, Line).far
    return Executed(f"{far} {code}") if far else FarEnd(line, code)


def commands_to(layout: Layout, name: str) -> Iterator[Executed]:
    """Each that needs no typed parameter."""
    for each in commands_for(layout, name):
        if (parameter := each.parameter) and parameter.choices:
            yield from (Executed(f"{name} {each.code} {word}") for word in parameter.choices(layout, name))
        elif not parameter or not parameter.required:
            yield Executed(f"{name} {each.code}".strip())


def all_done_to(station: Station, name: str) -> list[Step]:
    """Its commands, its faults, what is done to it on the ground, and a line's commands at the far end."""
    layout = station.layout
    steps: list[Step] = [
        *commands_to(layout, name),
        *(Fail(name, each) for each in fail_safe_faults_of(layout, name)),
    ]
    if isinstance(line := layout.elements[name], Line):
        return [*steps, *(at_far_end(station, name, code) for code in MOVES[line.block])]
    return [*steps, *(Ground(name, each) for each in actions_of(layout, name))]


def footprint(route: Route) -> dict[str, None]:
    claims = (*route.claims, *(claim for overlap in route.overlaps for claim in overlap.claims))
    return dict.fromkeys(claim.name for claim in claims)


@station_memo(4096)
def preparation(station: Station, route: Route) -> tuple[Step, ...]:
    """Some of these are refused where they are not needed."""
    layout = station.layout
    steps: list[Step] = []
    claims = dict.fromkeys((*route.claims, *(each for overlap in route.overlaps for each in overlap.claims)))
    # A consent is given only once all else is ready.
    for claim in sorted(claims, key=lambda each: each.role is Role.WARRANT):
        element = layout.elements.get(claim.name)
        if isinstance(element, Line) and claim.role is Role.LINE:
            steps += [Executed(f"{claim.name} NO")] * (element.normal is Direction.IN)
            steps += [Executed(f"{claim.name} Wbl")] * (element.block not in (BlockType.NONE, BlockType.C))
            steps += [at_far_end(station, claim.name, BlockCode.PZK)] * (element.block is not BlockType.NONE)
        elif claim.role is Role.ORIGIN:
            steps.append(Executed(f"{claim.name} NP"))
        elif isinstance(element, Crossing) and element.is_attended:
            steps.append(Executed(f"{claim.name} Zamk"))
        elif claim.role is Role.WARRANT and not isinstance(element, Order):
            steps += (Executed(f"{claim.name} ZZ"), Wait(milliseconds(_SIGNALLER)))
    return tuple(steps)


@station_memo(4096)
def command(station: Station, route: Route) -> Executed:
    """As short as it can be said. A subordinate box's route takes its order."""
    if route.kind is RouteKind.TRAIN and route.start in station.layout.worked_by:
        return Executed(f"{route.warrants[0]} Dn")
    via = list(route.points.items())
    for each in list(via):
        fewer = [other for other in via if other != each]
        via = fewer if station.routes.between(route.start, route.end, route.kind, fewer) is route else via
    return Executed(RouteCommand((route,), tuple(via)).text)


@station_memo(4096)
def time_to_clear(station: Station, route: Route) -> Wait:
    times = station.layout.post_of(route.start).times
    claims = (*route.claims, *route.overlaps[0].claims)
    roads = max(times.prewarning + 2 * times.boom, _LONGEST_WARNING) * any(
        each.role is Role.CROSSING for each in claims
    )
    return Wait(milliseconds(times.point_failure + roads + _SIGNALLER * bool(route.warrants)))


def is_cleared(trial: Trial, route: Route) -> bool:
    shown = trial.shift.aspect(route.start)
    is_set = any(each.route == route.id for each in trial.shift.interlocking.state.routes.values())
    return is_set and (shown.is_train_proceed or shown is Aspect.MS2)


def cleared(station: Station, route: Route) -> Trial:
    """A new trial, in which the route has been asked for and has had time to clear."""
    trial = Trial(station)
    trial.do_all((*preparation(station, route), command(station, route), time_to_clear(station, route)))
    return trial


def passage(route: Route) -> Iterator[tuple[list[Step], int]]:
    """A short vehicle's moves from before the signal to the end, each with the part that its tail is in."""
    behind = route.section_before
    yield [Vehicle(behind, present=True)], 0
    for part, section in enumerate(route.sections):
        if section != behind:
            yield [Vehicle(section, present=True), Vehicle(behind, present=False)], part
            behind = section


def departure(route: Route) -> list[Step]:
    """It goes on beyond the end, and is taken away."""
    last, beyond = route.sections[-1], route.section_beyond or route.sections[-1]
    return [Vehicle(beyond, present=True), Vehicle(last, present=False), Vehicle(beyond, present=False)]
