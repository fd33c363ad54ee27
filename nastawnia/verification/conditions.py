"""Every route by itself: each of its conditions broken in turn, and then its release."""

from collections.abc import Iterator

from nastawnia.interlocking.layout.elements import Line, Movable, Position, Signal
from nastawnia.interlocking.layout.fittings import Crossing, Warrant
from nastawnia.interlocking.routes.model import Route
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import Message
from nastawnia.memo import station_memo
from nastawnia.simulation.faults import fail_safe_faults_of
from nastawnia.simulation.inputs import Executed, Fail, Vehicle
from nastawnia.simulation.performing import perform
from nastawnia.simulation.world import Fault
from nastawnia.verification import working
from nastawnia.verification.trial import Prober, Step, Tally, Trial, Wait


def _breakers(lit: Trial, route: Route, name: str) -> Iterator[tuple[Step | None, Step | None]]:
    """What breaks one condition before the route is set, and what does once its signal is clear."""
    layout = lit.station.layout
    faults = fail_safe_faults_of(layout, name)
    steps: list[Step] = []
    match element := layout.elements.get(name):
        case None if name in layout.sections:
            steps = [
                Vehicle(name, present=True),
                Executed(f"{name} Zmk"),
                *(Fail(name, each) for each in faults[:1]),
            ]
        case Movable():
            steps = [Fail(name, each) for each in faults if each in (Fault.TRAILED, Fault.NO_DETECTION)]
            steps += [Executed(f"{name} Zmk")] * route.passes(name) + [Executed(f"{name} ZwKl")] * element.key
            # All start in plus: one that is needed so is thrown, and any other is held there.
            if lit.shift.world.lie(name) is Position.PLUS:
                steps.append(Executed(f"{name} Minus"))
            else:
                yield from (
                    (Executed(f"{name} Stop"), Executed(f"{name} Plus")),
                    (Fail(name, Fault.JAMMED), None),
                )
        case Signal():
            steps = [Fail(name, Fault.RED_LAMP), Executed(f"{name} SZ"), Executed(f"{name} Lok")]
            steps += [Executed(f"{name} Stop")] * (name == route.start)
        case Line() | Crossing() | Warrant():
            steps = working.all_done_to(lit.station, name)
    yield from ((each, each) for each in steps)


@station_memo(400)
def _broken(station: Station, preparation: tuple[Step, ...], breaker: Step) -> Prober | None:
    """Neighbouring routes share most of these."""
    trial = _prepared(station, preparation).fork()
    return Prober(trial) if trial.do(breaker) else None


@station_memo(8)
def _prepared(station: Station, preparation: tuple[Step, ...]) -> Trial:
    trial = Trial(station)
    trial.do_all(preparation)
    return trial


def check_route(station: Station, route: Route) -> Tally:
    tally, preparation = Tally(), working.preparation(station, route)
    lit = working.cleared(station, route)
    tally.counts["routes"] += 1
    if not tally.judge(lit):
        return tally
    if not working.is_cleared(lit, route):
        tally.notes.append(_why_not_set(_prepared(station, preparation), route))
        return tally
    # What the monitor expects counts too, so that a condition which the route lacks is broken as well.
    expected = (each.way.names for each in lit.monitor.authorities if each.way.signal.name == route.start)
    names = working.footprint(route) | dict.fromkeys(sorted(set[str]().union(*expected)))
    prober = Prober(lit)
    for before, after in (each for name in names for each in _breakers(lit, route, name)):
        tally.counts["conditions"] += 1
        broken = _broken(station, preparation, before) if before else None
        if broken and (trial := broken.after(working.command(station, route))):
            trial.do(working.time_to_clear(station, route))
            tally.judge(trial)
        if after and (trial := prober.after(after)):
            tally.judge(trial)
    _check_release(tally, lit, route)
    return tally


def _why_not_set(prepared: Trial, route: Route) -> Message:
    causes = perform(prepared.fork().shift, working.command(prepared.station, route)).causes
    if route.start in prepared.station.layout.worked_by and not causes:
        causes = (Message("the subordinate box takes another route for its order"),)
    return Message(
        "route {route} could not be set on an empty station: {causes}",
        route=route.id,
        causes=causes or Message("its signal stays at Stop"),
    )


def _check_release(tally: Tally, trial: Trial, route: Route) -> None:
    overlap = Wait(milliseconds(trial.station.layout.post_of(route.start).times.overlap) + 1)
    trial.do_all(step for moves, _part in working.passage(route) for step in moves)
    trial.do_all((overlap, *working.departure(route), overlap))
    if tally.judge(trial) and trial.shift.interlocking.state.routes:
        tally.notes.append(
            Message("route {route} is not released by a vehicle that runs through it", route=route.id)
        )
