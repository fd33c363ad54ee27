"""When a train must leave the neighbour to be on time, and how late it is."""

from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.journeys import first_signal, journey, serves
from nastawnia.interlocking.timers import milliseconds
from nastawnia.interlocking.timetable import Service
from nastawnia.simulation import driver
from nastawnia.simulation.calls import earliest_departure
from nastawnia.simulation.motion import from_kmh, running_time
from nastawnia.simulation.world import Run, World

MARGIN = 15_000


def planned_start(world: World, service: Service) -> int:
    layout = world.layout
    if service.origin is None or service.due is None:
        return world.now
    call, signal = service.calls[0], first_signal(layout, service.origin) or ""
    outside: list[Step] = []
    for step in layout.walk(layout.leave(service.origin, "end"), layout.locked_lie):
        outside.append(step)
        if step.target.element == signal or serves(layout, call, step):
            break
    top = entry = from_kmh(min(service.speed, layout.post_of(service.origin).speed))
    inside: list[Step] = []
    routes = (
        ()
        if serves(layout, call, outside[-1])
        else journey(world.station, signal, service.calls, service.destination)
    )
    for route in routes or ():
        inside += route.steps
        entry = min(entry, from_kmh(route.speed))
        if any(serves(layout, call, step) for step in route.steps) or (
            route.line and layout.post_of(route.line).name == call.post
        ):
            break
        inside += reversed(layout.approaches[route.line].steps) if route.line else ()
    within = sum(step.length for step in inside)
    last = (*outside, *inside)[-1]
    if call.stops and last.track in layout.platform_tracks:
        within -= last.length - driver.calling_place(last, service.length)
    pull, brake = service.acceleration, service.braking
    seconds = running_time(sum(step.length for step in outside), 0, top, entry, pull, brake)
    seconds += running_time(within, entry, entry, 0 if call.stops else entry, pull, brake)
    return service.due - milliseconds(seconds) - MARGIN


def delay(run: Run, index: int, now: int) -> int | None:
    """Milliseconds late at one call, as far as is known now; None where the timetable gives no time."""
    call, visit = run.service.calls[index], run.visits[index]
    if call.due is None:
        return None
    if visit.departed is not None and call.departure is not None:
        return max(0, visit.departed - call.departure)
    if visit.arrived is not None and call.departure is None:
        return max(0, visit.arrived - call.due)
    if visit.arrived is not None and call.departure is not None:
        return max(
            0,
            earliest_departure(call, visit.arrived) - call.departure,
            0 if run.is_over else now - call.departure,
        )
    if run.is_over:
        return None
    waiting = run.service.origin is not None and index == 0
    started = now if run.started is None else run.started
    return max(0, started - run.planned_start - MARGIN if waiting else 0, now - call.due)
